"""Console displays, as Octave, R and Julia print them, R's dput, and LaTeX."""

import pandas as pd
import pytest
import sympy

from gammacli.files.options import SERIES, SQUARE
from tests.files.helpers import VECTOR, assert_reads, assert_refused, load

A = [[4, 1, 0.5], [1, 4, 1], [0.5, 1, 4]]
OCTAVE = """A =

 Columns 1 and 2:

   4.0000   1.0000
   1.0000   4.0000
   0.5000   1.0000

 Column 3:

   0.5000
   1.0000
   4.0000
"""
R = """     [,1] [,2]
[1,]  4.0    1
[2,]  1.0    4
[3,]  0.5    1
     [,3]
[1,]  0.5
[2,]  1.0
[3,]  4.0
"""


@pytest.mark.parametrize(
    "text",
    [
        OCTAVE,
        ">> A\n\n" + OCTAVE.replace(" and ", " through ").replace(":", "") + "\n>> ",
        OCTAVE + "\nb =\n\n   1   2   3\n",
        "A =\n\n  1.0e+03 *\n\n 0.0040 0.0010 0.0005\n 0.0010 0.0040 0.0010\n 0.0005 0.0010 0.0040",
        "   1.0e-01 *\n\n  Columns 1 through 2\n 40 10\n 10 40\n 5 10\n  Column 3\n 5\n 10\n 40",
        R,
        "> A\n" + R + "> ",
        "    A B\na 4.0 1\nb 1.0 4\nc 0.5 1\n    C\na 0.5\nb 1.0\nc 4.0",
        "\\begin{bmatrix}\n4 & 1 & 0.5 \\\\\n1 & 4 & 1 \\\\\n0.5 & 1 & 4\n\\end{bmatrix}",
        r"$$T = \begin{pmatrix} 4&1&\frac12\\ 1&4&1\\[2pt] \tfrac{1}{2}&1&4\\ \end{pmatrix}.$$",
        r"\left(\begin{array}{@{}cc|c} 4&1&0{,}5\\ 1&4&1\\\hline 0{,}5&1&4\end{array}\right)",
        r"\begin{matrix}4&10^{0}&5\times10^{-1}\\1&\mathbf{4}&\phantom{-}1\\.5&1&4\end{matrix}",
        r"\begin{tabular}{lrrr} &a&b&c\\ a&$4$&1&.5\\ b&1&4&1\\ c&.5&1&4\end{tabular}",
        r"\begin{bNiceMatrix}4&1&.5\\1&4&1\\.5&1&4\end{bNiceMatrix}_{3\times3} \tag{1}",
        r"\begin{bmatrix}4&1&.5\\1&4&1\\.5&1&4\end{bmatrix} \in \mathbb{R}^{3\times 3}",
        "    1 2\n1 4.0 1\n2 1.0 4\n3 0.5 1\n    3\n1 0.5\n2 1.0\n3 4.0",
        pd.DataFrame(A).to_string(line_width=12),
        sympy.latex(sympy.Matrix(A).applyfunc(sympy.Rational)),
    ],
)
def test_a_matrix_however_it_is_shown(saved, text):
    assert_reads(saved(text), A, SQUARE)


@pytest.mark.parametrize(
    "text",
    [
        "t =\n\n  Columns 1 through 2\n\n    4.0000   -1.0000\n\n  Column 3\n\n    0.5000\n",
        "t =\n\n  1.0e+02 *\n\n   0.0400\n  -0.0100\n   0.0050\n",
        "Time Series:\nStart = 1871 \nEnd = 1873 \nFrequency = 1 \n[1]  4.0 -1.0\n[3]  0.5",
        "Time Series:\nStart = c(1, 1) \nEnd = c(1, 3) \nFrequency = 7 \n[1]  4.0 -1.0  0.5",
        "1950 1951 \n 4.0 -1.0 \n1952 \n 0.5 ",
        "   a    b \n 4.0 -1.0 \n   c \n 0.5 ",
        r"\begin{pmatrix} 4 & -1 & 0.5 \end{pmatrix}^T",
        r"\begin{bmatrix} 4 \\ - 1 \\ \frac{1}{2} \end{bmatrix}",
    ],
)
def test_a_vector_however_it_is_shown(saved, text):
    assert_reads(saved(text), [4, -1, 0.5], VECTOR)


@pytest.mark.parametrize(
    "text",
    [
        "     Qtr1 Qtr2 Qtr3 Qtr4\n2000            4.0 -1.0\n2001  0.5               ",
        "      Jan Feb Mar Apr May Jun Jul Aug Sep Oct\n2000\n2001  0.5\n      Nov  Dec\n"
        "2000  4.0 -1.0\n2001",
    ],
)
def test_a_series_that_r_prints_by_years(saved, text):
    assert_reads(saved(text), [4, -1, 0.5], SERIES)


def test_a_wrapped_data_frame(saved, rng):
    a = rng.integers(-999, 999, (4, 9)) / 8
    text = pd.DataFrame(a, columns=list("abcdefghi")).to_string(line_width=40)
    assert "\\" in text
    assert_reads(saved(text), a)


def test_several_are_picked_by_name(saved):
    assert_reads(f"{saved(OCTAVE + 'b =' + chr(10) + '   1   2   3')}:b", [1, 2, 3])
    path = saved(r"\[A=\begin{matrix}1&2\\3&4\end{matrix}^\top, B=\begin{matrix}5\end{matrix}\]")
    assert_reads(f"{path}:A", [[1, 3], [2, 4]])
    assert_reads(f"{path}:B", 5)


def test_a_common_factor_is_said_and_sets_the_rounding(saved):
    numbers = load(saved("A =\n 1.0e+03 *\n 1.2345 0.0012\n 0.0012 1.2345"), SQUARE)
    assert "factor 1e+03" in " ".join(numbers.notes)
    assert numbers.tolerance().rounding.of(numbers.array()) == pytest.approx(0.05)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        (OCTAVE.replace("Column 3", "Column 4"), "from 3 on"),
        (OCTAVE.removesuffix("   4.0000\n"), "from 3 on"),
        (OCTAVE[OCTAVE.index(" Column 3") :], "from 1 on"),
        ("[1] 1 2\n[5] 3", "after entry 2"),
        (r"\frac{1}{8}\begin{bmatrix}1&2\\2&1\end{bmatrix}", "beside the matrix"),
        (r"A = -\left[\begin{matrix}1&2\\2&1\end{matrix}\right]", "beside the matrix"),
        (r"\begin{bmatrix}1&2\\2&1\end{bmatrix}^{-1}", "beside the matrix"),
        (r"\begin{bmatrix}1&\cdots&2\\2&3&1\end{bmatrix}", "left out"),
        (r"\begin{bmatrix}a&b\\2&1\end{bmatrix}", "Row 1, column 1"),
        (r"\begin{bmatrix}1&x\\2&y\end{bmatrix}", "Row 1, column 2"),
        (r"\begin{bmatrix}2\frac12&1\\2&1\end{bmatrix}", "Row 1, column 1"),
        (r"\begin{bmatrix}1&\\2&1\end{bmatrix}", "missing"),
        (r"\begin{bmatrix}1&2", "never closed"),
    ],
)
def test_faults(saved, text, phrase):
    assert_refused(saved(text), phrase)


JULIA = "3×3 SymTridiagonal{Int64, Vector{Int64}}:\n 4  1  ⋅\n 1  4  1\n ⋅  1  4\n"
SPARSE = "2×3 SparseMatrixCSC{Float64, Int64} with 2 stored entries:\n"
DPUT = "structure(c(1, 2, 3, 0, 1, 0, 2, 0, 0), dim = c(3L, 3L))\n"
FRAME = """structure(list(day = structure(c(18262, 18263, 18264), class = "Date"),
    site = structure(c(1L, 2L, 1L), levels = c("a", "b"), class = "factor"),
    level = c(3, 5, 4)), class = "data.frame", row.names = c(NA,
-3L))"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (JULIA, [[4, 1, 0], [1, 4, 1], [0, 1, 4]]),
        (f"julia> T = f([4, 1])\n{JULIA}\njulia> ", [[4, 1, 0], [1, 4, 1], [0, 1, 4]]),
        (
            "2×2 Diagonal{Rational{Int64}, Vector{Rational{Int64}}}:\n 1//2  ⋅\n  ⋅  3",
            [[0.5, 0], [0, 3]],
        ),
        (SPARSE + "  ⋅    1.5   ⋅ \n -2.0   ⋅    ⋅ ", [[0, 1.5, 0], [-2, 0, 0]]),
        (SPARSE + "  [2, 1]  =  -2.0\n  [1, 2]  =  1.5", [[0, 1.5, 0], [-2, 0, 0]]),
        ("3-element SparseVector{Float64, Int64} with 1 stored entry:\n  [2]  =  2.5", [0, 2.5, 0]),
        (DPUT, [[1, 0, 2], [2, 1, 0], [3, 0, 0]]),
        ("> dput(m)\n" + DPUT.replace("dim", "\n.Dim") + "> ", [[1, 0, 2], [2, 1, 0], [3, 0, 0]]),
        ("m <-\nstructure(1:6, dim = 2:3)", [[1, 3, 5], [2, 4, 6]]),
        (
            'structure(1:4, dim = c(2L, 2L), dimnames = list(c("a)", \n"b"), c("1", "2")))',
            [[1, 3], [2, 4]],
        ),
        ("structure(c(TRUE, FALSE, FALSE, TRUE), dim = c(2L, 2L))", [[1, 0], [0, 1]]),
        ('structure(c(0, 1, 2.5), tsp = c(2000, \n2002, 1), class = "ts")', [0, 1, 2.5]),
        ('structure(1:2, names = c("a", "b"))', [1, 2]),
        ("c(a = 1, `b c` = -2.5e-08, `(I)` = 3)", [1, -2.5e-8, 3]),
        ("c(4L, 1L)", [4, 1]),
        ("2:-1", [2, 1, 0, -1]),
        (FRAME, [3, 5, 4]),
    ],
)
def test_julia_and_dput(saved, text, expected):
    assert_reads(saved(text), expected)


def test_dput_keeps_names_and_gaps(saved):
    path = saved(
        'structure(c(3L, 5L, 1L, NA), dim = c(2L, 2L), dimnames = list(NULL, c("a", "b")))'
    )
    assert_reads(f"{path}:a", [3, 5])
    assert_refused(f"{path}:b", "Row 2, column 2", "--keep-gaps", want=SERIES)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        (SPARSE + "⎡⠑⢄⠀⠀⎤\n⎣⠀⠀⠑⢄⎦", "writedlm"),
        (JULIA.replace(" 1  4  1", " ⋮     ⋱"), "leaves entries out"),
        (JULIA.removesuffix(" ⋅  1  4\n"), "does not match its heading"),
        (SPARSE + "  [2, 1]  =  -2.0", "does not match its heading"),
        (JULIA + JULIA, "several arrays"),
        (DPUT.replace("3L)", "4L)"), "do not fill"),
        ("structure(1:8, dim = c(2L, 2L, 2L))", "do not fill"),
        (DPUT[:30], "not one whole object"),
        (DPUT + "* 2", "not one whole object"),
        ('structure(1:2, levels = c("10", "20"), class = "factor")', "class factor"),
        ('structure(c(1, 2, 1), Size = 3L, class = "dist")', "class dist"),
        ("c(1+2i, 3+0i)", "complex"),
        ("c(1L,, 2L)", "Row 2"),
        ("1:999999999999", "limit"),
    ],
)
def test_faults_of_julia_and_dput(saved, text, phrase):
    assert_refused(saved(text), phrase)

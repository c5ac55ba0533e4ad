import gzip
import re
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from gammacli.files.options import COLUMNS, SQUARE, VECTOR_OR_SQUARE, columns_of_length
from gammacli.files.table.decimals import short_decimals
from tests.files.helpers import VECTOR, assert_reads, assert_refused, load

A = [[2.5, -1], [0.25, 3]]

SAME_AS_CLEAN = [
    "2.5,-1\n0.25,3\n",
    "2.5,-1\r\n0.25,3",
    "2.5,-1\r0.25,3\r",
    "2.5,-1\r\r\n0.25,3\r\r\n\x1a",
    "2.5, -1\n0.25,\t3",
    "2.5;-1\n0.25;3",
    "2.5\t-1\n0.25\t3",
    "2.5\t\t-1\n0.25\t3",
    "2.5|-1\n0.25|3",
    "   2.5   -1\n  0.25    3  \n",
    "2.5\xa0-1\n0.25\xa0 3",
    "2,5;-1\n0,25;3",
    "2,5\t-1\n0,25\t3",
    "2,5 -1\n0,25 3",
    '"2,5",-1\n"0,25",3',
    '"2.5","-1"\n"0.25","3"',
    "2.5,-1,\n0.25,3,\n",
    "2.5,-1,,,\n0.25,3,,,\n,,,,\n",
    ",,\n,2.5,-1\n,0.25,3",
    "2.5 -1;\n0.25 3;",
    "sep=;\n2.5;-1\n0.25;3",
    "# made by hand\n\n2.5,-1 # top\n% more\n\n0.25,3\n\n",
    "The matrix of run 7; order 2\n\n2.5,-1\n0.25,3",
    "Results,\na,b\n2.5,-1\n0.25,3",
    "rows = 2\ncols = 2\nseed = 7\n2.5 -1\n0.25 3",
    "Site,17\nHeight,200\nRun,3\na,b\n2.5,-1\n0.25,3",
    "My matrix\n2.5 -1\n0.25 3",
    "A =\n\n   2.5000  -1.0000\n   0.2500   3.0000\n",
    "2×2 Matrix{Float64}:\n 2.5  -1.0\n 0.25  3.0",
    "     [,1] [,2]\n[1,] 2.50   -1\n[2,] 0.25    3",
    '"","V1","V2"\n"1",2.5,-1\n"2",0.25,3',
    '"";"V1";"V2"\n"1";2,5;-1\n"2";0,25;3',
    '"V1" "V2"\n"1" 2.5 -1\n"2" 0.25 3',
    '"1" 2.5 -1\n"2" 0.25 3',
    "V1 V2\n1 2.5 -1\n2 0.25 3",
    ",0,1\n0,2.5,-1\n1,0.25,3",
    "\t0\t1\n0\t2.5\t-1\n1\t0.25\t3",
    "name,0,1\n0,2.5,-1\n1,0.25,3",
    ",0,1\nx,2.5,-1\ny,0.25,3",
    "0,1\n2.5,-1\n0.25,3",
    "0,2.5,-1\n1,0.25,3",
    "      0  1\n0  2.50 -1\n1  0.25  3",
    'day,"a, b",c\n2020-01-01,2.5,-1\n2020-01-02,0.25,3',
    "2.5,−1\n0.25,3",
    "0.25D+01 -1.0d0\n25.Q-2 +3",
    "5/2,-1\n1/4,3",
    " (2.5+0j) (-1+0j)\n (0.25-0j) (3.0e+00+0.0e+00j)",
    "[[2.5, -1], [0.25, 3]]",
    '```json\n[["2.5", "-1"], ["0.25", "3"]]\n```',
    "[[ 2.5  -1.  ]\n [ 0.25  3.  ]]",
    "array([[ 2.5 , -1.  ],\n       [ 0.25,  3.  ]], dtype=float32)",
    "A = np.array([[np.float64(2.5), -1], [1/4, 3],])",
    "((2.5, -1), (0.25, 3))",
    "[\n  [\n    2.5,\n    -1\n  ],\n  [\n    0.25,\n    3\n  ]\n]",
    "[2.5, -1]\n[0.25, 3]",
    "A = [2.5 -1; 0.25 3];",
    "% mine\nA = [\n2.5, ...\n -1\n0.25, 3\n];",
    "[2.5 0.25; -1 3]'",
    "[2.5 0.25; -1 3].';",
    "A = [2.5, -1,\n     0.25, 3];",
    "Float32[2.5 -1.0; 0.25 3.0]",
    '2.5 -1 # the "top" row\n0.25 3',
    "% exported\n%%MatrixMarket matrix array real general\n2 2\n2.5\n0.25\n-1\n3",
    "[5//2 -1//1; 1//4 3//1]",
    "Out[3]= {{5/2, -1}, {2.5`*^-1, 3.}}",
]


@pytest.mark.parametrize("text", SAME_AS_CLEAN)
def test_a_matrix_reads_the_same_however_it_is_written(saved, text):
    assert_reads(saved(text), A, SQUARE)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(saved, encoding):
    assert_reads(saved("größe;été\r\n2,5;–1\r\n0,25;3\r\n".encode(encoding)), A)


@pytest.mark.parametrize("encoding", ["cp1251", "shift_jis", "koi8-r"])
def test_labels_in_other_code_pages(saved, encoding):
    assert_reads(saved("один,два\n2.5,-1\n0.25,3".encode(encoding)), A)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("\ufeff2,1\n1,2", [[2, 1], [1, 2]]),
        ("3.14", 3.14),
        ('"","V1","V2"\n"1",2,1\n"2",1,2', [[2, 1], [1, 2]]),
        (",0,1\n0,2,1\n1,1,2", [[2, 1], [1, 2]]),
        ("2,5;1\n1;2,5", [[2.5, 1], [1, 2.5]]),
        ("1.5D+02", 150),
        ("0.12345-102 1", [0.12345e-102, 1]),
        ("0,1\n1,0", [[0, 1], [1, 0]]),
        ("0,5\n0,05\n1", [0.5, 0.05, 1]),
        ("1.234,5;2\n3;4", [[1234.5, 2], [3, 4]]),
        ('"1,234.5",2\n3,4', [[1234.5, 2], [3, 4]]),
        ('"x"\n"1" 2.5\n"2" 3', [2.5, 3]),
        (",0\n0,2.5\n1,3", [2.5, 3]),
        ("c(1, 2.5)", [1, 2.5]),
        ("[1, 2,\n 3]", [1, 2, 3]),
        ("V1 V2 V3\n1 4 1.5 0.25", [4, 1.5, 0.25]),
        ("1,234.5\n5,000.1", [1234.5, 5000.1]),
        ("[1] 1.0 2.5\n[3] 4.0", [1, 2.5, 4]),
    ],
)
def test_known_traps(saved, text, expected):
    assert_reads(saved(text), expected)


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("", ["no numbers"]),
        ("only,words\n", ["no row of numbers"]),
        ("1,,3\n4,5,6", ["Line 1, column 2", "empty"]),
        ("1\t\t3\n4\t5\t6", ["Line 1, column 2", "empty"]),
        (",1\n1,2", ["Line 1, column 1", "empty"]),
        ("a,b,c\n1,2,\n3,4,", ["Line 2, column 3", "empty"]),
        ("1,2,abc,4", ["Line 1, column 3"]),
        ("[[NaN, 1], [2, 3]]", ["Line 1, column 3", "finite"]),
        ("x\n1 1.5\n2 4", ["--labels", "--no-labels"]),
        ("1,200\n950\n3,050", ["thousands", "--decimal"]),
        ("1,000 2,000\n3,000 4,000", ["thousands", "--decimal"]),
        ("[9, 1,\n 1, 9]", ["rows, or one vector"]),
        ("(1.0,0.0)\n(2.0,0.0)", ["complex"]),
        (",y\n2020-01-01,\n2020-01-02,2.0\n2020-01-03,1.0", ["Line 2, column 2", "empty"]),
        (",y\n0,\n1,2.0\n2,1.0", ["Line 2, column 2"]),
        ("2020-01-01,\n2020-01-02,2.0\n2020-01-03,1.0", ["Line 1, column 2", "empty"]),
        (",0\n0,5.5\n3,7.7", ["Line 1, column 1", "--header"]),
        ("1\n#ЗНАЧ!\n2", ["Line 2, column 1"]),
        ("1,2\n#####,3\n4,5", ["Line 2, column 1"]),
        *(
            (f"{first}\n1\n2", ["Line 1"])
            for first in ("-nan(ind)", "****", "1ee5", "2pi", "sqrt(2)")
        ),
        ("1,2\n,3", ["Line 2, column 1", "empty"]),
        ('1\n""\n3', ["Line 2, column 1", "empty"]),
        ("1,2\n3,nan", ["Line 2, column 2", "finite"]),
        ("NA,NA\n1,2", ["Line 1, column 1", "finite"]),
        ("1\n#N/A\n3", ["Line 2, column 1", "#N/A"]),
        ("1 2\n3 #DIV/0!", ["Line 2, column 2"]),
        ("1,1e999", ["Line 1, column 2", "overflows"]),
        ("1,2,3\n4,5\n6,7,8", ["Line 2, column 3", "missing"]),
        ("1,2\n4,5,6\n6,7,8", ["Line 1, column 3", "missing"]),
        ("1,2\n3", ["Line 2, column 2", "--decimal"]),
        ("1.O,2\n3,4", ["Line 1, column 1", "--header"]),
        ("1,x\n3,4", ["Line 1, column 2", "--header"]),
        ("x,1\n3,4", ["Line 1, column 1"]),
        ("O.5\n3\n4", ["Line 1, column 1"]),
        ("1.2.3\n3\n4", ["Line 1, column 1"]),
        ("1,2\nx,4", ["Line 2, column 1"]),
        ("1_0,2\n3,4", ["Line 1, column 1"]),
        ("1/0,2", ["Line 1, column 1"]),
        ("1+2j,2\n3,4", ["complex"]),
        ("1.5;2,5\n3;4", ["Line 1, column 2", "decimal mark"]),
        ('"1,234","2,345"\n"1,234","2,345"', ["--decimal"]),
        ("1\xa0234\n2\xa0345", ["--delimiter"]),
        ("0,1,2\n1.5,2.0,1.0\n2.5,1.0,3.0", ["--header", "--no-header"]),
        ("[[1, 2], [3]]", ["Line 1, column 12", "equally long"]),
        ("[[1, 2], [3, 4]", ["never closed"]),
        ("[1, 2}", ["closes nothing"]),
        ("[1,, 2]", ["Line 1, column 4", "empty"]),
        ("[1, nan]", ["Line 1, column 5", "finite"]),
        ("[1, 2] * 3", ["outside the brackets"]),
        ("[[[1, 2], [3, 4]], [[1, 2], [3, 4]]]", ["nest"]),
        ("[1 2 3 ...\n 4 5 6]", ["left out"]),
        (str(np.arange(2000.0)), ["Line 1", "left out"]),
        (str(np.eye(40)), ["Line 1", "left out"]),
        ("[" * 100_000, ["limit", "nesting"]),
        ("1 2\0\0\0\0\x01\x02 3" * 9, ["not text"]),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_faults_are_refused_with_their_place(saved, text, phrases):
    assert_refused(saved(text), "data.txt", *phrases)


def test_what_is_set_aside_is_reported(saved):
    notes = " ".join(load(saved("# c\nTitle\n,a,b\nx,1,2\n\ny,3,4")).notes)
    for phrase in "1 comment", "line 2", "line 3", "column 1 as text", "1 empty line":
        assert phrase in notes
    assert "1 empty line" in load(saved("a,b\n,\n1.5,1\n2.5,2")).notes[1]
    assert load(saved("1.5,2\n3,4\n")).notes == ()


def test_a_column_of_decimal_commas_is_never_guessed(saved):
    path = saved("2,5\n1,25\n3,5")
    assert_refused(path, "--decimal", want=VECTOR)
    assert "--decimal" in load(path).notes[0]
    assert_reads(path, [2.5, 1.25, 3.5], decimal=",")
    assert load(path, delimiter=",").notes == ()
    assert_refused(saved("1,5\n2,5\n3,5"), "--decimal", want=VECTOR)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("2001,2002\n1,2\n3,4", {"header": True}, [[1, 2], [3, 4]]),
        ("Sales\n2001,2002,2003\n1,2,3", {"header": True}, [1, 2, 3]),
        ("a,b\n1,2\n3,4", {"header": True}, [[1, 2], [3, 4]]),
        ("7,1,2\n9,3,4", {"labels": True}, [[1, 2], [3, 4]]),
        ("0,1.0\n1,2.0\n2,3.0", {"labels": False}, [[0, 1], [1, 2], [2, 3]]),
        ("2 2\n1 2\n3 4", {"skip": 1}, [[1, 2], [3, 4]]),
        ("1:2\n3:4", {"delimiter": ":"}, [[1, 2], [3, 4]]),
        ("1,200\n950\n3,050", {"decimal": "."}, [1200, 950, 3050]),
        (",0\n0,5.5\n3,7.7", {"header": True}, [5.5, 7.7]),
        ('"1,234"\n"2,345"', {"decimal": "."}, [1234, 2345]),
    ],
)
def test_options_settle_a_reading(saved, text, options, expected):
    assert_reads(saved(text), expected, **options)


def test_the_wanted_shape_settles_a_counter(saved):
    toeplitz = [[1, 2, 3], [2, 1, 2], [3, 2, 1]]
    assert_reads(saved("Toeplitz matrix\n1 2 3\n2 1 2\n3 2 1"), toeplitz, VECTOR_OR_SQUARE)
    assert_reads(saved("year,spots\n1700,5\n1701,11\n1702,16"), [5, 11, 16], VECTOR)
    assert_reads(saved("0\n1.0\n2.5"), [1, 2.5], columns_of_length(2))
    assert_refused(saved("0\n1\n0\n0"), "3 rows", "--header", want=columns_of_length(3))
    assert_reads(saved("0\n1.0\n2.5"), [0, 1, 2.5], columns_of_length(3))


@pytest.mark.parametrize("show", [str, repr, lambda x: str(x.tolist())])
@pytest.mark.parametrize("shape", [(1,), (14,), (23,), (100,), (3, 3), (14, 14)])
def test_what_numpy_prints(saved, rng, show, shape):
    x = rng.integers(-4000, 4000, shape) / 16
    assert_reads(saved(show(x)), x)


@pytest.mark.parametrize("options", [{}, {"sep": ";", "decimal": ","}, {"sep": "\t"}, {"sep": " "}])
@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("n", [3, 12])
def test_what_pandas_writes(saved, rng, options, index, header, n):
    a = rng.standard_normal((n, n))
    assert_reads(saved(pd.DataFrame(a).to_csv(index=index, header=header, **options)), a, SQUARE)


@given(
    arrays(
        float, st.tuples(st.integers(1, 4), st.integers(1, 4)), elements=st.floats(-1e300, 1e300)
    ),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), ("  ", ".")]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8-sig", "utf-16", "ascii"]),
    st.booleans(),
)
def test_any_table_in_any_dialect(saved, a, marks, end, encoding, packed):
    delimiter, decimal = marks
    lines = (delimiter.join(f"{x:.17e}".replace(".", decimal) for x in row) for row in a)
    data = end.join(lines).encode(encoding)
    assert_reads(saved(gzip.compress(data) if packed else data), a, COLUMNS)


@given(
    st.lists(st.from_regex(r"-?[0-9]{0,8}\.?[0-9]{1,7}", fullmatch=True), min_size=6, max_size=6)
)
def test_short_decimals_are_read_bit_for_bit(cells):
    found = short_decimals("{},{},{}\n{},{},{}".format(*cells), ",", 3)
    assert found.tobytes() == np.array([float(cell) for cell in cells]).tobytes()


def test_short_decimals_agree_with_python_or_decline(rng):
    accepted = 0
    for _ in range(3000):
        text = "".join(rng.choice(list("1234567890912345-.,,\n"), rng.integers(1, 24)))
        with suppress(ValueError):
            found = short_decimals(text, ",", 2).tolist()
            rows = [line.split(",") for line in text.split("\n")]
            assert all(re.fullmatch(r"-?\d*\.?\d+", cell) for row in rows for cell in row)
            assert found == [list(map(float, row)) for row in rows]
            accepted += 1
    assert accepted > 100

"""Complex numbers, as programs save and print them."""

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from gammacli.files.options import COLUMNS, VECTOR_OR_SQUARE
from gammacli.files.writing import ARRAY_SUFFIXES, write
from tests.files.helpers import assert_reads, assert_refused, load
from tests.oracles import assert_close

ANY = COLUMNS._replace(may_be_complex=True)
A = np.array([[1.5 + 2j, -3], [-4j, 5 - 0.25j]])


@pytest.mark.parametrize(
    "text",
    [
        "1.5+2j,-3\n-4j,5-0.25j",
        "1.5+2i -3\n-4i 5-.25i",
        "1,5+2i;-3\n-4i;5-0,25i",
        " (1.5e+00+2.0e+00j)  (-3.0e+00+0.0e+00j)\n (0.0e+00+-4.0e+00j)  (5.0e+00+-2.5e-01j)",
        " (   1.5+    2.0j) (  -3.0+    0.0j)\n (   0.0+   -4.0j) (   5.0+  -0.25j)",
        "A =\n\n   1.5000 +2.0000i  -3.0000\n        0 -4.0000i   5.0000 - 0.2500i",
        "((1.5+2j, -3), (-4j, 5-0.25j))",
        "a,b\n1.5 + 2i,-3 + 0i\n0 - 4i,5 - 0.25i",
        "1.5 + 2.0im\t-3.0 + 0.0im\n0.0 - 4.0im\t5.0 - 0.25im",
        "2×2 Matrix{ComplexF64}:\n 1.5+2.0im  -3.0+0.0im\n 0.0-4.0im   5.0-0.25im",
        "ComplexF32[1.5f0 + 2.0f0im -3.0f0 + 0.0f0im; 0.0f0 - 4.0f0im 5.0f0 - 0.25f0im]",
        "A =\n\n   1.5000 + 2.0000i  -3.0000 + 0.0000i\n   0.0000 - 4.0000i   5.0000 - 0.2500i",
        "A =\n  1.0e+02 *\n Column 1\n 0.015 + 0.02i\n 0 - 0.04i\n Column 2\n -0.03\n"
        " 0.05 - 0.0025i",
        "A = [1.5+2*i -3; -4i 5 - 0.25i];",
        "[1.5+2i -4i; -3 5-0.25i].'",
        "[1.5-2i 4i; -3 5+0.25i]'",
        "[[(1.5+2j), (-3+0j)], [-4j, (5-0.25j)]]",
        "[[ 1.5+2.j   -3. +0.j  ]\n [-0. -4.j    5. -0.25j]]",
        "         [,1]     [,2]\n[1,] 1.5+2i -3+0.00i\n[2,] 0.0-4i  5-0.25i",
        r"\begin{pmatrix} 1.5 + 2i & -3 \\ -4i & 5 - 0.25i \end{pmatrix}",
        "# name: A\n# type: complex matrix\n# rows: 2\n# columns: 2\n"
        " (1.5,2) (-3,0)\n (0,-4) (5,-0.25)",
    ],
)
def test_text(saved, text):
    assert_reads(saved(text), A, ANY)
    assert_refused(saved(text), "complex", "real data")


@pytest.mark.parametrize("show", [str, repr, lambda x: str(x.tolist()), lambda x: str(list(x))])
@pytest.mark.parametrize("digits", [0, 2, 16])
@pytest.mark.parametrize("spread", [0, 9])
def test_a_vector_that_numpy_wraps(saved, rng, show, digits, spread):
    x = (9 * rng.standard_normal(40)).round(digits).view(complex) * np.logspace(0, spread, 20)
    found = load(saved(show(x)), VECTOR_OR_SQUARE._replace(may_be_complex=True)).array()
    assert np.abs(found.ravel() / x - 1).max() < 1e-7


@pytest.mark.parametrize(
    ("text", "values", "note"),
    [
        ("[1.5 -2.5i 3]", [1.5, -2.5j, 3], "two numbers"),
        ("[1. -2.j 3.+0.j]", [1 - 2j, 3], "one number"),
    ],
)
def test_a_blank_before_the_sign_is_noted(saved, text, values, note):
    assert_reads(saved(text), values, ANY)
    assert note in load(saved(text), ANY).notes[0]


@pytest.mark.parametrize("name", ["lag j", "3i", "-i"])
def test_a_name_like_a_complex_number_leaves_real_data_alone(saved, name):
    assert_reads(saved(f"Profit of {name}\n4.5\n(1.25)\n0.5\n"), [4.5, -1.25, 0.5], ANY)


def test_four_entries_on_two_lines_are_numpys_vector(saved, rng):
    x = rng.standard_normal(8).view(complex)
    assert_close(load(saved(str(x)), ANY).array(), x, 1e-7)


def test_commas_inside_complex_numbers(saved):
    assert_reads(saved("4,5+1,5i\n3,5-2,5i\n1,5+0,5i"), [4.5 + 1.5j, 3.5 - 2.5j, 1.5 + 0.5j], ANY)
    assert_refused(saved('4+1j\n"1,000+2j"\n3'), "decimals or thousands", want=ANY)


def test_a_first_cell_that_is_not_finite_is_no_heading(saved):
    assert_refused(saved("(nan+nanj)\n(1+2j)\n(3+4j)"), "Line 1", want=ANY)


def test_a_real_column_beside_a_complex_one(saved):
    path = saved("k,z,x\n0,1+i,0.5\n1,2-3i,0.25\n2,3+i,4\n")
    assert_reads(f"{path}:x", [0.5, 0.25, 4])
    assert_reads(f"{path}:z", [1 + 1j, 2 - 3j, 3 + 1j], ANY)


@pytest.mark.parametrize("cell", ["1+nanj", "1e999+2j", "1+2+3j", "1/2i", "1+2ii", "1j+2j", "4J"])
def test_a_bad_cell_is_named(saved, cell):
    assert_refused(saved(f"1+2j,3\n4,{cell}\n5,6j\n"), "Line 2, column 2", want=ANY)


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "hermitian", "skew-symmetric"])
@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_array])
def test_matrix_market(tmp_path, symmetry, layout):
    a = A + {"general": 0, "symmetric": A.T, "hermitian": A.conj().T}.get(symmetry, -A.T)
    scipy.io.mmwrite(tmp_path / "a.mtx", layout(a), symmetry=symmetry)
    assert_reads(tmp_path / "a.mtx", a, ANY)


def test_pandas(tmp_path):
    pd.DataFrame(A, columns=["in", "im"]).to_csv(tmp_path / "a.csv")
    assert_reads(tmp_path / "a.csv", A, ANY)


@pytest.mark.parametrize("suffix", ARRAY_SUFFIXES)
@pytest.mark.parametrize("shape", [(6,), (6, 3)])
def test_what_is_written_reads_back_bit_for_bit(tmp_path, rng, suffix, shape):
    x = (rng.standard_normal((*shape, 2)) * 10.0 ** rng.integers(-30, 30, (*shape, 2))) @ [1, 1j]
    x[1] = x[1].real
    write(path := tmp_path / f"x{suffix}", x, "x")
    assert_reads(path, x, ANY)
    if suffix == ".csv":
        assert_close(np.loadtxt(path, complex, delimiter=","), x, 0)
    if suffix == ".mtx":
        assert_close(scipy.io.mmread(path).reshape(shape), x, 0)

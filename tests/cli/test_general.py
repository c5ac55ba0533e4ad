"""`gamma solve` on nonsymmetric and complex systems."""

from pathlib import Path

import numpy as np
import pytest

from tests.oracles import assert_close, dense_general

C, R, B = np.array([0, 1, 2, 5.0]), np.array([0, -1, 3, 0.5]), np.arange(1.0, 5)


@pytest.fixture(autouse=True)
def _files(gamma):
    arrays = {"c": C, "r": R, "b": B, "A": dense_general(C, R), "z": C + 1j * R, "w": B * (1 - 2j)}
    for name, values in (arrays | {"Z": dense_general(C + 1j * R, R)}).items():
        np.savetxt(f"{name}{'-dense' * (values.ndim > 1)}.txt", values)


def answer(outcome):
    x = outcome.json["x"]
    return np.array(x["real"]) + 1j * np.array(x["imag"]) if isinstance(x, dict) else np.array(x)


@pytest.mark.parametrize(
    ("line", "c", "r", "b"),
    [
        ("c.txt b.txt --row r.txt", C, R, B),
        ("A-dense.txt b.txt", C, R, B),
        ("A-dense.txt --n 3 --rhs ones", C[:3], R[:3], np.ones(3)),
        ("c.txt --row r.txt --n 3 --rhs ones", C[:3], R[:3], np.ones(3)),
        ("c.txt b.txt --row c.txt --preconditioner none", C, C, B),
        ("c.txt w.txt", C, C, B * (1 - 2j)),
        ("z.txt b.txt", C + 1j * R, C - 1j * R, B),
        ("z.txt w.txt --row r.txt", C + 1j * R, R, B * (1 - 2j)),
        ("Z-dense.txt A-dense.txt", C + 1j * R, R, dense_general(C, R)),
    ],
)
def test_each_way_to_give_the_system(gamma, line, c, r, b):
    expected = np.linalg.solve(dense_general(c, r), b)
    found = answer(gamma(f"solve {line} --json"))
    assert found.dtype == expected.dtype
    assert_close(found, expected, 1e-9)


def test_what_is_assumed_is_said(gamma):
    assert "conjugate of this column" in gamma("solve z.txt b.txt").err
    assert "Ignored its first entry, 1." in gamma("solve c.txt b.txt --row b.txt").err
    assert not gamma("solve c.txt b.txt --row r.txt").err


def test_a_complex_answer_in_each_form(gamma):
    x = np.linalg.solve(dense_general(C + 1j * R, R), B)
    assert "Re x Im x" in gamma("solve Z-dense.txt b.txt --out x.npy --plot x.svg").words
    assert_close(np.load("x.npy"), x)
    assert "imaginary part" in Path("x.svg").read_text(encoding="utf-8")
    table = np.loadtxt(
        gamma("solve Z-dense.txt b.txt --format csv").out.split("\n")[1:], delimiter=","
    )
    assert_close(table[:, 1:] @ [1, 1j], x)


def test_a_gamma_matrix_takes_a_complex_right_side(gamma):
    gamma("example gamma --n 4 --out g.npz")
    real = answer(gamma("solve g.npz b.txt --json"))
    assert_close(answer(gamma("solve g.npz w.txt --json")), real * (1 - 2j))


def test_printed_digits_explain_a_nonsymmetric_matrix(gamma):
    dense = dense_general([4.5, 1.23455, 0.31234], [0, 2.71828, 0.14159])
    dense[[1, 2], [0, 1]] += -1e-9, 1e-9
    np.savetxt("rounded.txt", dense, "%.4f")
    assert "differs from a Toeplitz matrix" in gamma("solve rounded.txt --rhs ones").err
    dense[2, 1] += 3e-4
    np.savetxt("rounded.txt", dense, "%.4f")
    assert "not Toeplitz" in gamma("solve rounded.txt --rhs ones", 2).err


def test_weak_convection_is_not_taken_for_rounding(gamma):
    dense = dense_general([2.001, -1.001, *[0] * 38], [2.001, -1, *[0] * 38])
    np.savetxt("weak.txt", dense, "%g")
    assert_close(dense @ answer(gamma("solve weak.txt --rhs ones --json")), np.ones(40), 1e-9)
    assert "from a symmetric" in gamma("solve weak.txt --rhs ones --preconditioner gamma").err


def test_a_singular_system_writes_nothing(gamma):
    np.savetxt("zero.txt", np.zeros(4))
    assert "singular" in gamma("solve z.txt b.txt --row zero.txt --out x.npy", 1).err
    assert not Path("x.npy").exists()


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        *((f"{name} A-dense.txt", "not symmetric") for name in ("logdet", "compare", "spectrum")),
        *((f"{name} z.txt", "defined for real data") for name in ("logdet", "precondition")),
        ("decompose Z-dense.txt", "defined for real data"),
        ("decompose Z-dense.txt --exact", "complex"),
        ("solve --series z.txt --order 2", "defined for real data"),
        ("solve A-dense.txt b.txt --row r.txt", "--row takes T as two vectors"),
        ("solve --problem fgn --n 4 b.txt --row r.txt", "goes with a file"),
        ("solve c.txt b.txt --row ''", "--row names a file"),
        ("solve c.txt b.txt --row r.txt --out r.txt", "also an input"),
        ("solve z.txt A-dense.txt --out x.png", "complex, and an image is not"),
        ("solve A-dense.txt b.txt --tikhonov 1", "real symmetric"),
        ("solve A-dense.txt b.txt --preconditioner gamma", "real symmetric"),
    ],
)
def test_refusals_say_why(gamma, line, phrase):
    assert phrase in " ".join(gamma(line, 2).err.split())

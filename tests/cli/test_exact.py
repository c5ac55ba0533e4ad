"""structure --n, decompose --exact and precondition --exact."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from tests.oracles import (
    assert_close,
    dense_circ,
    dense_gamma,
    dense_q,
    dense_rcirc,
    dense_toeplitz,
    evaluate,
    nearest_spectrum,
)


def values(formulas, **symbols):
    return np.vectorize(lambda text: float(evaluate(text, **symbols)))(formulas)


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 6, 8, 12, 15])
def test_the_symbols_of_structure_describe_the_classes(gamma, rng, n):
    report = gamma(f"structure -n {n} --json").json
    assert_close(values(report["q"]), dense_q(n))
    for name, found in report["classes"].items():
        assert len(found["free"]) == found["dimension"]
        symbols = {symbol: rng.standard_normal() for symbol in found["free"]}
        spectrum = values(found["eigenvalues"], **symbols)
        symbols |= {k: evaluate(form, **symbols) for k, form in found["constraints"].items()}
        assert_close(values(found["pattern"], **symbols), dense_gamma(spectrum))
        mirrored = spectrum[-np.arange(n)]
        assert_close(spectrum, -mirrored if name == "B" else mirrored)


@pytest.mark.parametrize("n", [1, 2, 3, 4, 7, 8, 30])
def test_dimensions(gamma, n):
    classes = gamma(f"structure --n {n} --json").json["classes"].values()
    assert [x["dimension"] for x in classes] == [n // 2 + 1, (n - 1) // 2, (n - 1) // 2, 2 - n % 2]


def test_how_the_classes_combine(gamma):
    report = gamma("structure --n 8 --json").json
    products = ["".join(row.values()) for row in report["products"].values()]
    assert products == ["CBDE", "BDB0", "DBD0", "E00E"]
    assert report["orthogonal"]["B"] == {"C": True, "B": False, "D": True, "E": True}
    assert "b4 = -b0 - 2*b2" in gamma("structure --n 8").out


@pytest.mark.parametrize("name", "CBDE")
def test_the_exact_checks_agree_with_those_on_a_random_member(gamma, name):
    gamma(f"example {name} --n 10 --out a.npy")
    measured = {x["name"]: x["holds"] for x in gamma("structure a.npy --json").json["checks"]}
    assert gamma("structure --n 10 --json").json["classes"][name]["checks"] == measured


def test_numbers_are_taken_as_typed(gamma):
    Path("a.csv").write_text("0.1,1/3\n1/3,1e-1\n")
    report = gamma("decompose a.csv --exact --matrices --json --out g.npz --plot g.png").json
    exact = report["exact"]
    assert (exact["c"], exact["b"], exact["residual_squared"]) == (["1/10", "1/3"], ["0", "0"], "0")
    assert exact["eigenvalues"] == ["13/30", "-7/30"]
    assert exact["matrices"]["E"] == [["1/10", "1/3"], ["1/3", "1/10"]]
    assert (report["member_of"], report["tolerance"]) == (["G", "C", "E"], 0)


@pytest.mark.parametrize("zeros", [20, 400])
def test_the_verdict_has_no_tolerance(gamma, zeros):
    Path("a.csv").write_text(f"2,1\n1,2.{'0' * zeros}1\n")
    assert gamma("decompose a.csv --json").json["is_gamma"]
    assert not gamma("decompose a.csv --exact --json").json["is_gamma"]
    assert "is not a γ-matrix" in gamma("decompose a.csv --exact").out


def test_exact_and_floats_agree(gamma, rng):
    a = rng.integers(-9, 9, (12, 12))
    np.savetxt("a.txt", a, "%d")
    floats, exact = (gamma(f"decompose a.txt --matrices --json {x}").json for x in ("", "--exact"))
    for key in "c", "b", "eigenvalues", "residual", "norm":
        assert_close(exact[key], floats[key])
    assert_close(float(Fraction(exact["exact"]["residual_squared"])), floats["residual"] ** 2)
    assert_close(sum(map(np.array, floats["matrices"].values())), dense_gamma(nearest_spectrum(a)))
    for part in "BDE":
        assert_close(values(exact["exact"]["matrices"][part]), floats["matrices"][part])


@pytest.mark.parametrize("n", [1, 2, 5, 6, 8, 14])
def test_the_formulas_of_the_preconditioner(gamma, rng, n):
    t = rng.standard_normal(n)
    symbols = {f"t{k}": value for k, value in enumerate(t)}
    exact = gamma(f"precondition --exact --n {n} --json").json["exact"]
    c, b, spectrum = (values(exact[key], **symbols) for key in ("c", "b", "eigenvalues"))
    assert_close(spectrum, nearest_spectrum(dense_toeplitz(t)))
    assert_close(dense_circ(c) + dense_rcirc(b), dense_gamma(spectrum))


@pytest.mark.parametrize(
    ("t", "verdict"),
    [
        ("1 1 1 1 1", "singular"),
        ("1.000000000000000000000001 1 1 1 1", "positive definite"),
        ("0.999999999999999999999999 1 1 1 1", "indefinite"),
        ("-2 1 0", "negative definite"),
        ("2 1/2\n1/2 2", "positive definite"),
        ("0", "singular"),
    ],
)
def test_definiteness_is_exact(gamma, t, verdict):
    Path("t.txt").write_text(t)
    assert gamma("precondition t.txt --exact --json").json["definiteness"] == verdict


def test_exact_distances(gamma):
    line = "precondition --problem second-difference --n 10 --json"
    floats, exact = gamma(line).json, gamma(f"{line} --exact")
    assert exact.err == ""
    for name, square in exact.json["exact"]["distances_squared"].items():
        assert_close(float(Fraction(square)), floats["distances"][name] ** 2)
    assert "float64" in gamma("precondition --problem theta2 --n 4 --exact").err


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("decompose a.txt --exact --tol 0.1", "no tolerance"),
        ("precondition a.txt --exact --tol 0.1", "no tolerance"),
        ("precondition --exact --n 4 --tol 0.1", "no tolerance"),
        ("decompose large.npy --exact", "limit"),
        ("decompose large.npy --matrices", "limit"),
        ("precondition a.txt --exact", "T[1,1] = 3 but T[0,0] = 2"),
        ("precondition --exact", "exactly one way"),
        ("precondition --exact --n 65", "limit"),
        ("precondition --exact --n 4,5", "one size"),
        ("precondition --exact --n 4 --out g.npz", "saves numbers"),
        ("precondition --exact --problem theta2 --n 999", "limit"),
    ],
)
def test_bad_input(gamma, line, phrase):
    Path("a.txt").write_text("2 1\n1 3")
    np.save("large.npy", np.zeros((513, 513), np.int8))
    refused = gamma(line, 2)
    assert phrase in refused.err
    assert (refused.out, refused.err.count("\n")) == ("", 1)

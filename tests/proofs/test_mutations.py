"""The verifier must be able to fail. Each test plants one fault in the source of a function."""

import inspect
import textwrap
from dataclasses import replace

import pytest

from gammacli.opcount import algorithms
from gammacli.paper import nearest, operators, products, recovery, recursions, transforms
from gammacli.proofs.claims import CLAIMS, select
from gammacli.proofs.exact import spectral, structural
from gammacli.proofs.exact.field import Field
from gammacli.proofs.exact.size import Size
from gammacli.proofs.runner import verify
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.studies import problems

# The function, the text to replace, its replacement, and the statements that must then fail.
MUTATIONS = {
    "a sign in CS": (
        recursions.cs,
        "x0 - x2",
        "x0 + x2",
        "4.7 4.13.1 4.14 4.15 5.1 5.2",
    ),
    "an index in SN": (
        recursions._split_sn,
        "odd[0::2] - odd[1::2]",
        "odd[0::2] - odd[2::2][-1:]",
        "4.12 4.13.1 4.15",
    ),
    "an extra operation in CS": (
        recursions._merge_cs,
        "aux[0] /= 2",
        "aux[0] = aux[0] / 4 * 2",
        "4.8 4.13.1 4.14 4.15 matvec-cost 5.1 5.2",
    ),
    "an extra operation in SN": (recursions.sn, "2 * level", "level + level", "4.13 matvec-cost"),
    "a secant": (
        Field.secants,
        "np.arange(1, n // 4)",
        "np.arange(1, n // 4)[::-1]",
        "4.5 4.7 4.9 4.12 4.13.1 4.14 4.15 5.1 5.2",
    ),
    "a repeated column of Q": (
        spectral.waves,
        "k * (n - j)",
        "k * np.maximum(n - j, 2)",
        "Q 2.1 2.2 2.4 2.5 2.5.1 2.6 3.2 3.3 3.4 3.4.1 3.5 3.6 3.7 3.8 3.9 3.11 4.13.1 4.15 6.1",
    ),
    "a normalising factor of Q": (
        spectral.squared_normalisers,
        "j == 0 or 2 * j == n",
        "j == 0",
        "Q 2.1 2.2 2.5 2.6 3.2 4.13.1 4.15 5.1 5.2",
    ),
    "a normalising factor of the algorithms": (
        Field.normalisers,
        "fmpq(1, n)",
        "fmpq(2, n)",
        "4.13.1 4.15 5.1 5.2",
    ),
    "a lower limit in 6.1": (nearest.nearest_generators, "== 0 else 0", "== 0 else 1", "6.1"),
    "a dropped zero-sum condition": (
        structural.zero_sum_conditions,
        "(1, -1) if",
        "(1,) if",
        "3.7 3.8 3.9 recovery 4.14 5.1 5.2 6.1",
    ),
    "B defined by a symmetric spectrum": (
        spectral.class_conditions,
        "mirror_conditions(n, -1)",
        "mirror_conditions(n, 1)",
        "2.3 2.4 2.5.1 3.5 3.6 3.7 3.8 3.11",
    ),
    "E without frequency n/2": (
        spectral.class_conditions,
        "j == 0 or 2 * j == n",
        "j == 0",
        "2.5 3.9 3.10 3.11",
    ),
    "a shift in the index patterns": (
        structural.shifted,
        "k * row",
        "(k + 2) * row",
        "3.1 3.3 3.4 3.5",
    ),
    "η takes the odd entries": (operators.eta, "x[0::2]", "x[1::2]", "4.1 4.2 4.5 4.6 4.9 4.10"),
    "a sign in σ": (operators.sigma, "x[1:m] + x", "x[1:m] - x", "4.4 4.5 4.13.1"),
    "a sign in α": (operators.alpha, "x[1:m] - x", "x[1:m] + x", "4.4 4.9 4.13.1"),
    "symmetry about the wrong point": (
        structural.mirror_conditions,
        "-np.arange(n) % n",
        "(-np.arange(n) - (sign > 0)) % n",
        "4.3 4.3.1 4.6",
    ),
    "a basis that is too small": (
        Size._mirror_basis,
        ".T)",
        ".T)[:, 1:2]",
        "4.3 4.3.1 4.3.2 4.5 4.6 4.7 4.9 4.10 4.11 4.12",
    ),
    "sines for cosines": (Size.C, "field.cos", "field.sin", "3.3 4.1 4.2 4.3.2 4.7"),
    "cosines for sines": (Size.S, "field.sin", "field.cos", "4.1 4.2 4.3.1 4.11 4.12"),
    "a sign in the eigenvalues": (
        products.eigenvalues,
        "d_c[1:-1] - d_b",
        "d_b - d_c[1:-1]",
        "4.14",
    ),
    "a term of the product": (products.matmul, "(b1, c2,", "(b1, c1,", "5.2"),
    "the ends of DSCT": (transforms._cosine_terms, "t[:1] - t[-1:]", "t[-1:] - t[:1]", "4.15 5.2"),
    "the row of the recovery": (recovery.generators, "chain - 1", "chain", "recovery"),
    "a series outside the Wiener class": (problems._power_decay, "** -power", "** -0.9", "6.2"),
    "a wrong B part of the preconditioner": (
        preconditioners._splits,
        "(2 / n) * fft",
        "2 * fft",
        "6.3",
    ),
}


def plant(monkeypatch, function, old, new):
    """Swaps the function's code, so that the fault reaches every module that imported it."""
    source = textwrap.dedent(inspect.getsource(function))
    assert source.count(old) == 1
    scope = dict(function.__globals__)
    exec("from __future__ import annotations\n" + source.replace(old, new), scope)
    monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)


def statuses(ids):
    return {result.id: result.status for result in verify(select(ids), [16])}


@pytest.mark.parametrize("name", MUTATIONS)
def test_a_fault_fails_what_depends_on_it(monkeypatch, name):
    function, old, new, dependants = MUTATIONS[name]
    plant(monkeypatch, function, old, new)
    results = list(verify(select(dependants.split()), [16]))
    assert {result.id: result.status for result in results} == dict.fromkeys(
        dependants.split(), "failed"
    )
    assert any(result.counterexample for result in results)  # refuted, and not merely broken


def test_a_fault_leaves_the_rest_standing(monkeypatch):
    plant(monkeypatch, *MUTATIONS["a sign in CS"][:3])
    assert set(statuses(["Q", "3.8", "4.5", "4.12"]).values()) == {"proved"}


def test_a_wrong_term_of_a_closed_form(monkeypatch):
    wrong = replace(algorithms.ALGORITHMS["CS"], additions=algorithms.closed_form("3/4 -1/4 0"))
    monkeypatch.setitem(algorithms.ALGORITHMS, "CS", wrong)
    (result,) = verify(select(["4.8"]), [4])
    assert result.status == "failed"
    assert "recurrence" in result.counterexample.quantity


def test_every_claim_is_turned_by_some_fault():
    turned = {id for *_, dependants in MUTATIONS.values() for id in dependants.split()}
    assert turned == {claim.id for claim in CLAIMS}

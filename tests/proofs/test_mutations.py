"""The verifier must be able to fail. Each test plants one fault in the source of a function."""

import inspect
import textwrap
from dataclasses import replace

import pytest

from gammacli.opcount import algorithms
from gammacli.paper import nearest, operators, products, recovery, recursions, transforms
from gammacli.proofs.claim import Refuted
from gammacli.proofs.claims import CLAIMS, asymptotics, find, select
from gammacli.proofs.claims import nearest as nearest_claims
from gammacli.proofs.exact import linalg, spectral, structural
from gammacli.proofs.exact.field import Field
from gammacli.proofs.exact.size import Size
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.runner import verify
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.toeplitz.preconditioners import catalogue
from gammacli.toeplitz.preconditioners import gamma as preconditioner

# The function, the text to replace, its replacement, and the statements that must then fail.
MUTATIONS = {
    "a sign in CS": (
        recursions._cs,
        "x0 - x2",
        "x0 + x2",
        "4.7 4.13.1 4.14 4.15 matvec-cost 5.1 5.2",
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
    "an extra operation in SN": (
        recursions._sn,
        "2 * level.pop()",
        "level[0] + level[0]",
        "4.13 matvec-cost",
    ),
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
    "a lower limit in 6.1": (
        nearest.nearest_generators,
        "(j * gap / n)",
        "((j - 1) * gap / n)",
        "6.1",
    ),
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
    "η takes the odd entries": (operators.eta, "x[0::2]", "x[1::2]", "4.5 4.6 4.9 4.10"),
    "a sign in σ": (operators.sigma, "x[1:m] + x", "x[1:m] - x", "4.4 4.5 4.13.1"),
    "a sign in α": (operators.alpha, "x[1:m] - x", "x[1:m] + x", "4.4 4.9 4.13.1"),
    "symmetry about the wrong point": (
        structural.mirror_conditions,
        "-np.arange(n) % n",
        "(-np.arange(n) - (sign > 0)) % n",
        "4.3 4.3.1 4.6",
    ),
    "a basis that is too small": (
        linalg.solutions,
        ".T[:nullity]",
        ".T[1:nullity]",
        "2.3 3.2 3.4 3.5 4.3 4.3.1 4.3.2 4.5 4.6 4.7 4.9 4.10 4.11 4.12",
    ),
    "an emptied basis": (
        linalg.solutions,
        "return basis.astype(np.int64)",
        "return basis[:0].astype(np.int64)",
        "2.6 3.2 3.3 3.4 3.5 3.6 4.3 4.3.1 4.6",
    ),
    "no members": (spectral.Spectral.members, "self.spectra[name]:", "():", "3.4 3.5 3.6 3.8"),
    "sines for cosines": (Size.C, "field.cos", "field.sin", "3.3 4.3.2 4.7"),
    "cosines for sines": (Size.S, "field.sin", "field.cos", "4.3.1 4.11 4.12"),
    "a sine of the field": (Field.sin, "- self.order // 4", "- self.order // 2", "4.1 4.2"),
    "Q and Qᵀ exchanged in G·x": (
        products.apply_spectrum,
        "dsct(spectrum * idsct(",
        "idsct(spectrum * dsct(",
        "matvec-cost",
    ),
    "c and b exchanged in G·x": (
        products.matvec,
        "(c, b, constants)",
        "(b, c, constants)",
        "matvec-cost",
    ),
    "half the B part": (nearest.nearest_spectrum, "* 2 / n", "/ n", "6.1"),
    "no B part": (nearest.nearest_spectrum, "* 2 / n", "* 0 / n", "6.1"),
    "a sign in the eigenvalues": (
        products.eigenvalues,
        "d_c[1:-1] - d_b",
        "d_b - d_c[1:-1]",
        "4.14",
    ),
    "a term of the product": (products.matmul, "(b1, c2,", "(b1, c1,", "5.2"),
    "the ends of DSCT": (transforms._cosine_terms, "t[:1] - t[-1:]", "t[-1:] - t[:1]", "4.15 5.2"),
    "the row of the recovery": (
        recovery.generators,
        "[row1[-1:], row1[:-1]]",
        "[row1]",
        "recovery",
    ),
}

# Faults in the library's code. Its proofs for every n must fail too, with no help from one size.
IN_THE_CODE = [
    name
    for name, (function, *_) in MUTATIONS.items()
    if function.__module__.startswith("gammacli.paper")
]

# These leave every small size as it was.
FROM_64 = {
    "a quadratic CS": (
        recursions.cs,
        "    return _cs(",
        "    if len(x) > 32:\n        x[:, None] * x\n    return _cs(",
        "4.7 4.8",
    ),
    "a wrong SN": (
        recursions._merge_sn,
        "s[nu - 1] = middle",
        "s[nu - 1] = middle if nu < 16 else 0 * middle",
        "4.12 4.13",
    ),
    "a dearer DSCT": (
        transforms.dsct,
        "    s = sn(",
        "    t = t + t - t if len(t) >= 64 else t\n    s = sn(",
        "4.15",
    ),
}


def plant(monkeypatch, function, old, new):
    """Swaps the function's code, so that the fault reaches every module that imported it."""
    source = textwrap.dedent(inspect.getsource(function))
    assert source.count(old) == 1
    source = source[source.index("def ") :]  # without its decorators
    scope = dict(function.__globals__)
    exec("from __future__ import annotations\n" + source.replace(old, new), scope)
    monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)


def statuses(ids, n=16):
    return {result.id: result.status for result in verify(select(ids), [n])}


@pytest.mark.parametrize("name", MUTATIONS)
def test_a_fault_fails_what_depends_on_it(monkeypatch, name):
    function, old, new, dependants = MUTATIONS[name]
    plant(monkeypatch, function, old, new)
    results = list(verify(select(dependants.split()), [16]))
    assert {result.id: result.status for result in results} == dict.fromkeys(
        dependants.split(), "failed"
    )
    assert any(result.counterexample for result in results)  # refuted, and not merely broken


@pytest.mark.parametrize("name", IN_THE_CODE)
def test_a_fault_in_the_code_fails_its_proof(monkeypatch, name):
    function, old, new, dependants = MUTATIONS[name]
    plant(monkeypatch, function, old, new)
    about_code = {
        "η takes the odd entries": "4.7",
        "a sign in σ": "4.13.1",
        "a sign in α": "4.13.1",
    }
    claim = find(about_code.get(name, dependants.split()[0]))
    monkeypatch.setattr(nearest_claims, "_require_library_runs_it", lambda *_: None)
    with pytest.raises((NotProved, Refuted, TypeError)):
        (claim.proof or claim.asymptotics)(Derivation(establish=lambda _: None))


@pytest.mark.parametrize("name", FROM_64)
def test_a_fault_that_starts_at_64_is_seen(monkeypatch, name):
    *fault, dependants = FROM_64[name]
    plant(monkeypatch, *fault)
    assert set(statuses(dependants.split(), "all").values()) == {"failed"}
    (result,) = verify(select(dependants.split()[-1:]), [16])
    assert "branches on the size" in result.reason


def test_what_uses_a_failed_statement_fails(monkeypatch):
    plant(monkeypatch, *MUTATIONS["a sign in CS"][:3])
    failed, other, user = verify(select(["4.7", "4.12", "4.13.1"]), ["all"])
    assert (failed.status, failed.counterexample.n) == ("failed", 4)
    assert (user.status, other.status) == ("failed", "proved")
    assert "uses 4.7" in user.reason


def test_a_fault_leaves_the_rest_standing(monkeypatch):
    plant(monkeypatch, *MUTATIONS["a sign in CS"][:3])
    assert set(statuses(["Q", "3.8", "4.5", "4.12"]).values()) == {"proved"}


def test_a_fault_between_the_formula_and_precondition(monkeypatch):
    cotangents = preconditioner._ByFFT.cotangents
    monkeypatch.setattr(
        preconditioner._ByFFT, "cotangents", staticmethod(lambda n: cotangents(n) / 2)
    )
    assert statuses(["6.1"]) == {"6.1": "failed"}


def test_a_fault_between_the_formula_and_solve(monkeypatch):
    monkeypatch.setitem(catalogue._RECIPES, "gamma", catalogue._RECIPES["tchan"])
    assert statuses(["6.1"], 4) == {"6.1": "failed"}


@pytest.mark.parametrize(
    ("function", "old", "new", "id"),
    [
        (recursions.cs, "return _cs(", "return (1 if x.ndim > 1 else 2) * _cs(", "4.7"),
        (
            recursions._table,
            "np.empty_like(like,",
            "0 if entries > 99 else np.empty_like(like,",
            "4.7",
        ),
        (transforms._cosine_terms, "len(t)) % 2", "len(t)) % 2 + 2", "4.15"),
        (transforms.idsct, "sn(alpha(x), constants)", "sn(alpha(x), None)", "4.13.1"),
    ],
)
def test_a_fault_off_the_main_path_fails_the_proof(monkeypatch, function, old, new, id):
    plant(monkeypatch, function, old, new)
    with pytest.raises(NotProved):
        find(id).proof(Derivation(establish=lambda _: None))


def test_a_wrong_term_of_a_closed_form(monkeypatch):
    wrong = replace(algorithms.ALGORITHMS["CS"], additions=algorithms.closed_form("3/4 -1/4 0"))
    monkeypatch.setitem(algorithms.ALGORITHMS, "CS", wrong)
    (result,) = verify(select(["4.8"]), [4])  # at n = 4 the two forms agree
    assert result.status == "failed"
    assert "recurrence" in result.counterexample.input


@pytest.mark.parametrize(("printed", "status"), [("5 2", "proved"), ("4 3/2", "failed")])
def test_at_most_is_a_bound(monkeypatch, printed, status):
    changed = replace(algorithms.ALGORITHMS["matmul"], printed=printed)
    monkeypatch.setitem(algorithms.ALGORITHMS, "matmul", changed)
    assert statuses(["5.2"], 4) == {"5.2": status}


@pytest.mark.parametrize(
    ("id", "function", "old", "new"),
    [
        ("6.2", asymptotics._weight.__wrapped__, ", 1, k / n", ", 1, 2 * k / n"),
        ("6.3", asymptotics._prove_clustering, "ones = 4, 2", "ones = 3, 2"),
        ("6.3", asymptotics._prove_clustering, "ones = 4, 2", "ones = 4, 1"),
        ("6.3", asymptotics._prove_clustering, "ones = 4, 2", "ones = 5, 2"),
        ("6.3", asymptotics._refute_clustering, "Fraction(1, 2), 12", "Fraction(1, 2), 9"),
    ],
)
def test_a_wrong_bound_fails_a_limit(monkeypatch, id, function, old, new):
    plant(monkeypatch, function, old, new)
    assert statuses([id]) == {id: "failed"}


def test_every_claim_is_turned_by_some_fault():
    turned = {id for *_, dependants in MUTATIONS.values() for id in dependants.split()}
    assert turned == {claim.id for claim in CLAIMS if claim.check}

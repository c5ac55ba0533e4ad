"""The verifier must be able to fail. Each test plants one fault, in code or in a definition."""

import inspect
import sys
import textwrap
from dataclasses import replace
from functools import cache

import pytest

from gammacli.paper import nearest, operators, products, recovery, recursions, transforms
from gammacli.proofs.claims import CLAIMS, KNOWN, find, select
from gammacli.proofs.exact.ring import Ring
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.language import read, source, terms
from gammacli.proofs.language.algorithms import CODE, COUNTED
from gammacli.proofs.language.printing import symbols
from gammacli.proofs.runner import verify
from gammacli.proofs.steps import Checker, Line, lines
from gammacli.toeplitz.preconditioners import catalogue
from gammacli.toeplitz.preconditioners import gamma as preconditioner
from tests.proofs.trials import CHECKER, last_lines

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
        "odd[0::2] - odd[-1:]",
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
    "a lower limit in 6.1": (
        nearest.nearest_generators,
        "(j * gap / n)",
        "((j - 1) * gap / n)",
        "6.1",
    ),
    "η runs backwards": (operators.eta, "x[0::2]", "x[0::2][::-1]", "4.7 4.12"),
    "a sign in σ": (operators.sigma, "x[1:m] + x", "x[1:m] - x", "4.13.1"),
    "a sign in α": (operators.alpha, "x[1:m] - x", "x[1:m] + x", "4.13.1"),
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

# The same for the constants of the exact engine, which the kernel does not use.
IN_THE_ENGINE = {
    "a secant": (
        Ring.secants,
        "range(1, n // 4)",
        "range(1, n // 4)[::-1]",
        "4.7 4.12 4.13.1 4.14 4.15 5.1 5.2",
    ),
    "a normalising factor": (Ring.normalisers, "self.root_2 * ", "", "4.13.1 4.15 5.1 5.2"),
    "a sine": (Ring.sin, "fmpq(1, 4)", "fmpq(1, 2)", "Q 4.1 4.2"),
}

# The same for the name of a definition. Both engines read it.
IN_A_DEFINITION = {
    "a repeated column of Q": (
        "Q",
        "2*j <= n",
        "j <= n",
        "Q 2.1 2.2 3.2 3.4 3.4.1 3.8 3.9 3.11 4.13.1 4.15 6.1",
    ),
    "a normalising factor of Q": (
        "normaliser",
        "is_end(j)",
        "j == 0",
        "Q 3.2 4.13.1 4.15 5.1 5.2",
    ),
    "a dropped zero-sum condition": (
        "zero_sums",
        "n even",
        "n odd",
        "3.8 3.9 recovery 4.14 matvec-cost",
    ),
    "B defined by a symmetric spectrum": (
        "B_n",
        "asymmetric",
        "symmetric",
        "2.3 2.4 2.5.1 3.5 3.6 3.8 3.11",
    ),
    "C defined by an asymmetric spectrum": ("C_n", "symmetric", "asymmetric", "2.6 2.2 3.4"),
    "E without frequency n/2": ("ends", "is_end(j)", "j == 0", "2.5 3.9 3.10 3.11"),
    "a shift in circ": ("circ", "l - k", "l - 2*k", "3.1 3.3 3.4"),
    "a shift in rcirc": ("rcirc", "l + k", "l + 2*k", "3.5"),
    "η takes the odd entries": ("eta", "2*k", "2*k + 1", "4.5 4.6 4.9 4.10"),
    "a sign in σ": ("sigma", "+", "-", "4.4 4.5 4.13.1"),
    "a sign in α": ("alpha", "-", "+", "4.4 4.9 4.13.1"),
    "symmetry about the wrong point": (
        "symmetric",
        "rho(x)",
        "vector(x[len(x) - 1 - k] for k < len(x))",
        "4.3 4.3.1 4.6",
    ),
    "sines for cosines": ("C", "cos", "sin", "3.3 3.7 4.3.2 4.7"),
    "cosines for sines": ("S", "sin", "cos", "4.3.1 4.11 4.12"),
}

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
    text = textwrap.dedent(inspect.getsource(function))
    assert text.count(old) == 1
    text = text[text.index("def ") :]  # without its decorators
    scope = dict(function.__globals__)
    exec("from __future__ import annotations\n" + text.replace(old, new), scope)
    monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)


def forget_definitions():
    engine = (x for name, x in sys.modules.items() if name.startswith("gammacli.proofs.exact"))
    for function in terms.unfolded, *(x for module in engine for x in vars(module).values()):
        if hasattr(function, "cache_clear") and function is not read:
            function.cache_clear()


@pytest.fixture
def redefine(monkeypatch):
    def edit(name, old, new):
        symbol = terms.SYMBOLS[name]
        assert source(symbol.body).count(old) == 1
        body = read(source(symbol.body).replace(old, new))
        monkeypatch.setitem(terms.SYMBOLS, name, symbol._replace(body=body))
        forget_definitions()

    yield edit
    monkeypatch.undo()
    forget_definitions()


def statuses(ids, n=16):
    return {result.id: result.status for result in verify(select(ids), [n])}


def assert_all_fail(ids, n):
    results = list(verify(select(ids.split()), [n]))
    assert {result.id: result.status for result in results} == dict.fromkeys(ids.split(), "failed")
    assert any(result.counterexample for result in results)  # refuted, and not merely broken


def is_on_code(line):
    return not {*CODE, *COUNTED}.isdisjoint(symbols([CHECKER.theorem(line).formula]))


def assert_own_steps_fail(id, plant_the_fault, *, in_code=False):
    """With no help from one size, and with the statements that it cites as they were.

    A fault in the code must be caught by a step that speaks of the code, so the others stand too.
    """
    proof = find(id).proof
    cited = {x for line in lines(proof) for x in line.premises if isinstance(x, str)}
    known = {x.proof: CHECKER.theorem(x.id) for x in KNOWN if x.id in cited}
    known |= {x: CHECKER.theorem(x) for x in lines(proof)[:-1] if in_code and not is_on_code(x)}
    plant_the_fault()
    with pytest.raises(NotProved):
        Checker(CHECKER.statements, known).theorem(proof)


@pytest.mark.parametrize("name", MUTATIONS | IN_THE_ENGINE)
def test_a_fault_fails_what_depends_on_it(monkeypatch, name):
    *fault, dependants = (MUTATIONS | IN_THE_ENGINE)[name]
    plant(monkeypatch, *fault)
    assert_all_fail(dependants, 16)


@pytest.mark.parametrize("name", MUTATIONS)
def test_a_fault_in_the_code_fails_its_proof(monkeypatch, name):
    *fault, dependants = MUTATIONS[name]
    assert_own_steps_fail(dependants.split()[0], lambda: plant(monkeypatch, *fault), in_code=True)


@pytest.mark.parametrize("name", IN_A_DEFINITION)
def test_a_wrong_definition_fails_in_both_engines(redefine, name):
    *fault, dependants = IN_A_DEFINITION[name]
    assert_own_steps_fail(dependants.split()[0], lambda: redefine(*fault))
    assert_all_fail(dependants, 8)


@pytest.mark.parametrize("name", FROM_64)
def test_a_fault_that_starts_at_64_is_seen(monkeypatch, name):
    *fault, dependants = FROM_64[name]
    plant(monkeypatch, *fault)
    for result in verify(select(dependants.split()), ["all"]):
        assert result.status == "failed"
        assert "branches on the size" in result.reason
    assert statuses(["4.15"], 16) == {"4.15": "failed"}  # its cost is a limit, whatever the size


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
    monkeypatch.setitem(catalogue._DEFINITIONS, "gamma", catalogue._DEFINITIONS["tchan"])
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
    assert_own_steps_fail(id, lambda: plant(monkeypatch, function, old, new), in_code=True)


def test_a_wrong_term_of_a_closed_form():
    claim = find("4.8")
    wrong = replace(claim, parts=(claim.parts[0].replace("1/2*n + 1", "1/4*n"), claim.parts[1]))
    at_4, for_all = verify([wrong], [4, "all"])
    assert at_4.status == "proved"  # there the two forms agree
    assert (for_all.status, for_all.counterexample.n) == ("failed", 8)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("6.2", "n > 2*N", "n > N"),
        ("6.3", "(4*a)**2", "(5*a)**2"),
        ("6.3", "between(-4*a", "between(-3*a"),
        ("6.3", "<= 2*sum", "<= sum"),
        ("6.3", "0 < 8*a", "0 < 7*a"),
        ("not 6.3", "12*p**2", "9*p**2"),
    ],
)
def test_a_wrong_bound_fails_a_limit(name, old, new):
    @cache
    def edited(line):
        if not isinstance(line, Line):
            return line
        text = line.text.replace(old, new) if isinstance(line.text, str) else line.text
        premises = tuple(map(edited, line.premises))
        is_same = text == line.text and premises == line.premises
        return line if is_same else replace(line, text=text, premises=premises)

    with pytest.raises(NotProved):
        CHECKER.theorem(edited(last_lines()[name]))


def test_a_wrong_weight_fails_6_2(redefine):
    assert_own_steps_fail("6.2", lambda: redefine("weight", "k/n", "2*k/n"))


def test_every_claim_is_turned_by_some_fault():
    faults = (*MUTATIONS.values(), *IN_THE_ENGINE.values(), *IN_A_DEFINITION.values())
    turned = {id for *_, dependants in faults for id in dependants.split()}
    assert turned == {claim.id for claim in CLAIMS} - {"6.2", "6.3"}

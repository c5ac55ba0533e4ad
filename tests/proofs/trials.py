"""Proofs with something left out, and statements with something changed. None may pass."""

from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from unittest.mock import patch

from gammacli.proofs import runner
from gammacli.proofs.claims import KNOWN
from gammacli.proofs.exact import Size, Undecided
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.language import read, source
from gammacli.proofs.language.clauses import clauses, is_limit
from gammacli.proofs.steps import Checker, Line, cited_by, lines
from tests.proofs.mutants import mutants

CHECKER = Checker({claim.id: claim for claim in KNOWN})  # it checks each true line only once

_ANY_SIZES, _POWERS_OF_TWO = (1, 2, 3, 4, 5, 6, 7, 8), (4, 8, 16)
_size = cache(Size)


@contextmanager
def theorems_shared():
    """`verify` too checks each line only once. Not for a test that alters code or a definition."""
    with patch.object(runner, "Checker", partial(Checker, theorems=CHECKER.theorems)):
        yield


def passes(line, ending=None):
    """Whether the kernel accepts the line. Its premises must stand, so the fault is its own."""
    for premise in line.premises:
        CHECKER.theorem(premise)
    return _is_accepted(line, ending)


def _is_accepted(line, ending):
    try:
        CHECKER.theorem(line, ending)
    except NotProved:
        return False
    return True


def _has_its_premises(line):
    """These two rules cannot even be called with fewer."""
    return len(line.premises) >= {"induction": 2, "for_large_n": 1}.get(line.rule, 0)


@cache
def last_lines():
    """Those of the proofs and of the refutations, by name."""
    found = {claim.id: claim.proof for claim in KNOWN}
    for claim in KNOWN:
        for erratum in (x for x in claim.errata if x.refutation):
            found[f"not {claim.id}"] = claim.disproof(erratum, erratum.refutation)
    return found


def all_steps():
    """Each step but the last of each proof, with the name of that proof."""
    return [(name, line) for name, last in last_lines().items() for line in lines(last)[:-1]]


def passes_without_step(name, step):
    """Whether the proof stands if no line cites this step."""

    @cache
    def without(line):
        if not isinstance(line, Line):
            return line
        premises = tuple(without(x) for x in line.premises if cited_by(x) is not step)
        return line if premises == line.premises else replace(line, premises=premises)

    last = without(last_lines()[name])
    return all(map(_has_its_premises, lines(last))) and _is_accepted(last, None)


def all_premises():
    """Each line once, with the first proof that has it, and the place of each of its premises."""
    owners = {line: name for name, last in reversed(last_lines().items()) for line in lines(last)}
    return [(name, line, k) for line, name in owners.items() for k in range(len(line.premises))]


def passes_without_premise(line, place):
    """Whether the line stands without this one of its premises."""
    poorer = replace(line, premises=line.premises[:place] + line.premises[place + 1 :])
    return _has_its_premises(poorer) and passes(poorer)


def premise_in_words(name, line, place):
    """Enough to find it in the source."""
    premise = line.premises[place]
    cited, values = cited_by(premise), getattr(premise, "values", None)
    shown = cited if isinstance(cited, str) else cited.words
    return f"{name}: '{line.words}' from '{shown}'" + f" at {values}" * bool(values)


def all_mutants():
    """Each statement with each of its mutants."""
    return [(claim, mutant) for claim in KNOWN for mutant in mutants(claim.formula)]


def restated(claim, formula):
    """The claim with this formula, as if its text had been edited, and with its old proof."""
    if claim.given and formula.op == "implies" and formula.args[0] is read(claim.given):
        return replace(claim, parts=(source(formula.args[1]),))
    return replace(claim, parts=(source(formula),), given="")


def refuting_size(claim, formula):
    """A small n at which the exact engine refutes a changed clause, or None."""
    old = set(clauses(claim.formula))
    changed = [x.formula for x in clauses(formula) if x not in old and not is_limit(x.claim)]
    for n in _POWERS_OF_TWO if claim.powers_of_two else _ANY_SIZES:
        if any(_fails_at(n, clause) for clause in changed):
            return n
    return None


def _fails_at(n, formula):
    try:
        return _size(n).failure(formula) is not None
    except (Undecided, IndexError, ZeroDivisionError):  # what has no value is not refuted
        return False
    finally:
        _size(n).forget()


def proves(claim, formula):
    """Whether the proof of the claim passes with this as its last formula."""
    return passes(replace(claim.proof, text=formula), formula)


@theorems_shared()
def survives(claim, formula, n):
    """Whether a formula that is false at n gets past the proof, or past `verify` at that n."""
    (result,) = runner.verify([restated(claim, formula)], [n])
    return result.status != "failed" or proves(claim, formula)

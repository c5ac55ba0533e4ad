"""A counterexample in words and in arrays, from a sample at which a claim fails."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby, product
from typing import Any

import numpy as np
from flint import fmpq, nmod

from gammacli import limits
from gammacli.arrays import Array
from gammacli.paper.recovery import generators
from gammacli.proofs.exact import Failure
from gammacli.proofs.language import Term, source
from gammacli.proofs.language.clauses import conjuncts
from gammacli.proofs.language.names import class_name
from gammacli.proofs.language.sorts import CLASS, RELATIONS
from gammacli.proofs.language.terms import BINDERS, PERMUTATIONS, equal, stem, subterms
from gammacli.proofs.search.counterexamples import patterns
from gammacli.proofs.search.counterexamples.evaluation import Sample
from gammacli.proofs.search.counterexamples.fields import Residues, Undefined
from gammacli.proofs.search.counterexamples.irrationals import ExactSample

_SHOWN_DIGITS, _SHOWN_RUNS, _SHOWN_ROWS = 40, 24, 12
_FIRST_ROW = {"T": "toeplitz", "B": "rcirc", "rcirc": "rcirc"} | dict.fromkeys(
    ["C", "D", "E", "circ"], "circ"
)


@dataclass(frozen=True)
class Counterexample:
    """Members at which the statement fails. The arrays hold Fractions.

    `matrices` has each name and `values` each rational side, unless n is too large to write them.
    """

    n: int
    reason: str
    members: dict[str, str]
    arithmetic: str
    matrices: dict[str, Array] = field(repr=False, compare=False)
    values: dict[str, Array] = field(repr=False, compare=False)


def counterexample(
    terms: list[Term], claim: Term, given: Sample, witness: Sample, texts: Mapping[Term, str]
) -> Counterexample:
    """`given` has the rational values of the terms' variables, and `witness` shows the failure."""
    claim, n = failing_part(claim, witness), given.n
    parts = dict.fromkeys(x for term in terms for x in (*subterms(term), *term.free))
    variables = (x for x in parts if x in given.variables and x.sort is not CLASS)
    members = {x.value: _written(x, given) for x in variables}
    matrices, values = {}, {}
    if n <= limits.COUNTEREXAMPLE_ORDER.most:
        names = (x for x in parts if x.op in (*PERMUTATIONS, "ones", "alt", "variable"))
        matrices = _arrays({x.value or x.op: x for x in names if x.sort.shape}, given)
        if not isinstance(witness.field, Residues):
            values = _arrays({_text(x, texts): x for x in _sides(claim)}, witness)
    reason = _reason(claim, witness, texts)
    return Counterexample(n, reason, members, witness.field.arithmetic, matrices, values)


def from_failure(failure: Failure, texts: Mapping[Term, str]) -> Counterexample:
    """What the exact engine found."""
    sample, claim = ExactSample(failure.values, failure.at), failure.claim
    return counterexample([*failure.at, claim], claim, sample, sample, texts)


def failing_part(claim: Term, sample: Sample) -> Term:
    """A false formula in it, with no `and` and no hypothesis at its head."""
    for part in conjuncts(claim, deep=True):
        with suppress(Undefined):
            if not sample.of(part):
                return failing_part(part.args[1], sample) if part.op == "implies" else part
    return claim


def _text(term: Term, texts: Mapping[Term, str]) -> str:
    return texts.get(term) or source(term)


def _sides(term: Term) -> Iterator[Term]:
    """The largest arrays in it."""
    if term.sort.shape:
        yield term
    elif term.sort is not CLASS and term.op not in BINDERS:
        yield from (x for part in term.args for x in _sides(part))


def _arrays(terms: Mapping[str, Term], sample: Sample) -> dict[str, Array]:
    """Those of these that have a rational value."""
    found = {}
    for name, term in terms.items():
        with suppress(Undefined):
            entries = sample.field.entries(sample.of(term))
            if all(isinstance(x, fmpq) for x in entries.flat):
                exact = np.frompyfunc(lambda x: Fraction(int(x.p), int(x.q)), 1, 1)(entries)
                found[name] = exact[:, 0] if term.sort.kind == "vector" else exact
    return found


def _reason(claim: Term, sample: Sample, texts: Mapping[Term, str]) -> str:
    words = f"It is false that {_text(claim, texts)}."
    if claim.op == "in" and (space := class_name(claim.args[1])):
        words = next(_faults(space, claim.args[0], sample))
    elif claim.op == "==" and claim.args[0].sort.shape:
        words = f"Entry {_contrast(claim.args[0], claim.args[1], sample)}."
    elif claim.op in RELATIONS and claim.args[0].sort.is_scalar:
        left, right = claim.args
        a, b = (short(sample.of(x)) for x in claim.args)
        name = _text(left, texts)
        if left.op in ("trace", "rank", "det"):
            noun = left.op.replace("det", "determinant")
            name = f"The {noun} of {_text(left.args[0], texts)}"
        if left.op == "rank" and isinstance(sample.field, Residues):
            return f"{name} is at least {a}, as it is modulo a prime, and so more than {b}."
        if right.op != "number":
            words = f"{name} is {a}, and {_text(right, texts)} is {b}."
        elif left.op != "number":
            words = f"{name} is {a}, {_NEGATED[claim.op]} {b}."
    if isinstance(sample.field, Residues):
        return f"{words} The numbers are residues modulo the prime {sample.field.prime}."
    return words


_NEGATED = {
    "==": "not",
    "!=": "which is",
    "<=": "which is more than",
    "<": "which is not less than",
    ">=": "which is less than",
    ">": "which is not more than",
}


def _difference(left: Term, right: Term, sample: Sample) -> tuple[int, int]:
    a, b = sample.of(left), sample.of(right)
    rows, columns = map(range, sample.shape(left))
    return next(at for at in product(rows, columns) if a[at] != b[at])


def _contrast(left: Term, right: Term, sample: Sample) -> str:
    at = _difference(left, right, sample)
    a, b = (short(sample.of(x)[at]) for x in (left, right))
    place = at[0] if left.sort.kind == "vector" else at
    return f"{place} is {a} on the left, and {b} on the right"


def _faults(space: str, matrix: Term, sample: Sample) -> Iterator[str]:
    member = f"A {space} matrix" if space in ("symmetric", "diagonal") else f"A member of {space}"
    for each in patterns.PROPERTIES[space]:
        left, right = each.of(matrix)
        if sample.of(equal(left, right)):
            continue
        if not left.sort.shape:
            found = f"here it is {short(sample.of(left))}"
        elif each.twin is None and left is not matrix:
            found = f"entry {_contrast(left, right, sample)}"
        else:
            places = [_difference(left, right, sample)]
            if each.twin:
                k, j = each.twin(*places[0])
                places.append((k % sample.n, j % sample.n))
            found = " and ".join(f"entry {at} is {short(sample.of(matrix)[at])}" for at in places)
        yield f"{member} {each.words}, but {found}."


def short(number: Any) -> str:
    """A number, without the middle of a very long one."""
    is_rational = isinstance(number, int | Fraction)  # Python refuses to print a very long one
    text = str(fmpq(*number.as_integer_ratio()) if is_rational else number)
    if len(text) <= _SHOWN_DIGITS or not (is_rational or isinstance(number, str | fmpq | nmod)):
        return text
    half = _SHOWN_DIGITS // 4
    return f"{text[:half]}…{text[-half:]} ({len(text):,} characters)"


def _written(x: Term, sample: Sample) -> str:
    """The value of a variable: a member by its first row, and any other matrix row by row."""
    value, kind = sample.of(x), stem(x.value)
    if not x.sort.shape:
        return short(value)
    height, width = sample.shape(x)
    if x.sort.kind == "vector":
        return f"({_listed([value[k, 0] for k in range(height)])})"

    def row(k: int) -> Array:
        return np.array([value[k, j] for j in range(width)], object)

    if kind == "G" or kind in _FIRST_ROW:
        parts = [(_FIRST_ROW.get(kind, "circ"), row(0))]
        if kind == "G" and height > 2:
            first, second = (row(k) * fmpq(1) for k in range(2))
            parts = list(zip(("circ", "rcirc"), generators(first, second), strict=True))
        return " + ".join(f"{name}({_listed(a)})" for name, a in parts if a.any()) or "0"
    shown = range(height if height <= _SHOWN_ROWS else 2)
    rows = [f"[{_listed(row(k))}]" for k in shown] + ["…"] * (len(shown) < height)
    return f"[{', '.join(rows)}]"


def _listed(numbers: Any) -> str:
    if len(numbers) <= limits.COUNTEREXAMPLE_ORDER.most:
        return ", ".join(map(short, numbers))
    runs = [(short(a), len(list(run))) for a, run in groupby(numbers)]
    words = [", ".join([a] * k) if k < 4 else f"{a} ({k:,} times)" for a, k in runs[:_SHOWN_RUNS]]
    return ", ".join(words + ["…"] * (len(runs) > _SHOWN_RUNS))

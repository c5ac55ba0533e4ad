"""Formulas that differ from a given one in one place."""

from contextlib import suppress
from typing import NamedTuple

from gammacli.proofs.language import Term
from gammacli.proofs.language.clauses import conjuncts
from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.sorts import SortError
from gammacli.proofs.language.terms import conjunction, lift, make, stem, substituted, variable

_CLASSES = {
    "G": ["C"],
    "C": ["B", "G"],
    "B": ["C", "G"],
    "D": ["E", "C"],
    "E": ["D"],
    "circ": ["rcirc"],
    "rcirc": ["circ"],
}
_BOUNDS = {"<=": "<", "<": "<=", ">=": ">", ">": ">=", "!=": "=="}
_TWINS = [
    *(("C", "S"), ("cos", "sin"), ("CS", "SN"), ("IDSCT", "DSCT"), ("circ", "rcirc")),
    *(("eta", "zeta"), ("sigma", "alpha"), ("phi", "theta"), ("symmetric", "asymmetric")),
    *(("even", "odd"), ("m", "nu"), ("alpha_bar", "alpha_tilde"), ("F", "F_star")),
    *(("row", "column"), ("fmin", "fmax"), ("additions", "multiplications")),
    *(("recover_c", "recover_b"), ("matmul_c", "matmul_b"), ("approximate_c", "approximate_b")),
    *(("cosines", "signed"), ("shifted_cosine", "shifted_sine"), ("mean", "split")),
]
_FUNCTIONS = dict(_TWINS) | {second: first for first, second in _TWINS}


class Mutant(NamedTuple):
    kind: str
    term: Term


def mutants(formula):
    """All that have a sort, each once, in a fixed order."""
    kinds = {term: kind for kind, term in _anywhere(formula) if term is not formula}
    kinds |= dict.fromkeys(_with_another_member(formula), "a class")
    return [Mutant(kind, term) for term, kind in kinds.items()]


def _anywhere(term):
    for kind, op, args in _at_the_head(term):
        with suppress(SortError):
            yield kind, make(op, *args, value=term.value) if op else args
    for place, part in enumerate(term.args):
        for kind, changed in _anywhere(part):
            with suppress(SortError):
                yield kind, make(term.op, *_replaced(term.args, place, changed), value=term.value)


def _at_the_head(term):
    """Each change as its kind, with a new head and operands, or with None and a whole term."""
    op, args = term.op, term.args
    if op == "number":
        yield "a constant", None, lift(term.value + 1)
    if op == "+" and term.sort.kind != "class":
        for place, part in enumerate(args):
            yield "a sign", op, _replaced(args, place, _negated(part))
    if op == "==" and args[1].sort.kind != "class" and args[1].op != "+":
        yield "a sign", op, (args[0], _negated(args[1]))
    if op in _BOUNDS:
        yield "a bound", _BOUNDS[op], args
    if op == "<=":
        yield "a bound", op, (args[0], args[1] + 1)
    if op.endswith("_n"):
        for other in _CLASSES.get(op.removesuffix("_n"), ()):
            yield "a class", f"{other}_n", ()
    if op in _FUNCTIONS:
        yield "a function", _FUNCTIONS[op], args
    if op == ".T":
        yield "a function", None, args[0]
    if op == "implies":
        for rest in _less_one(args[0]):
            yield "a hypothesis", *((op, (conjunction(rest), args[1])) if rest else (None, args[1]))
    if op == "set" and args[1:]:
        for rest in _less_one(args[1]):
            yield "a hypothesis", op, (args[0], *([conjunction(rest)] if rest else []))


def _with_another_member(formula):
    """A name such as B1 says which class it ranges over."""
    for x in formula.free:
        if stem(x.value) in MEMBERS:
            for other in _CLASSES[stem(x.value)]:
                yield substituted(formula, {x: variable(f"{other}9", x.sort)})


def _less_one(hypothesis):
    parts = list(conjuncts(hypothesis))
    return [parts[:place] + parts[place + 1 :] for place in range(len(parts))]


def _negated(term):
    return term.args[0] if term.op == "-" else term if term.op == "zero" else -term


def _replaced(args, place, new):
    return *args[:place], new, *args[place + 1 :]

"""A formula laid out for a reader: its clauses line by line, and what its names stand for."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gammacli.proofs.language.names import RANGES
from gammacli.proofs.language.printing.notation import (
    QUANTIFIERS,
    Mathematics,
    hypotheses,
    is_list,
    mathematics,
)
from gammacli.proofs.language.printing.text import CLAUSE, OR, QUOTIENT
from gammacli.proofs.language.sorts import SEQUENCE, TRUTH
from gammacli.proofs.language.terms import SYMBOLS, Term, conjunction, make, n, stem


class Row(NamedTuple):
    """A line of an outline. One without a claim governs the deeper lines below it."""

    depth: int
    claim: str
    condition: str = ""
    words: str = ""


def outline(formula: Term, width: int = 0, depth: int = 0) -> Iterator[Row]:
    """The formula as mathematics, with one clause on each line unless it fits the width."""
    claim, given = hypotheses(formula)
    condition = f"if {Mathematics()(conjunction(given), OR)}" if given else ""
    if not given and is_list(claim):
        if len(whole := mathematics(claim)) <= width and "implies" not in (
            x.op for x in claim.args
        ):
            yield Row(depth, whole)
        else:
            yield from (row for part in claim.args for row in outline(part, 0, depth))
    elif given and (is_list(claim) or claim.op in QUANTIFIERS):
        yield Row(depth, "", f"{condition}:")
        yield from outline(claim, width, depth + 1)
    else:
        yield Row(depth, Mathematics()(claim, OR if given else CLAUSE), condition)


def ranges(variables: Iterable[Term]) -> list[str]:
    """What the variables stand for, kind by kind: integers j, k and B₁, B₂ ∈ B_n."""
    kinds: dict[str, list[str]] = {}
    for x in sorted(set(variables), key=lambda x: (stem(x.value) in RANGES, x.sort.kind, x.value)):
        field = "complex" if x.sort.is_complex else "real"
        shape = " × ".join(Mathematics()(side, QUOTIENT) for side in x.sort.shape)
        kind = {
            "integer": "integers {}",
            "class": "classes {}",
            "vector": f"{field} vectors {{}} of length {shape}",
            "matrix": f"{field} {shape} matrices {{}}",
        }.get(x.sort.kind, f"{field} {x.sort.kind}s {{}}")
        kind = f"{{}} ∈ {RANGES[stem(x.value)]}" if stem(x.value) in RANGES else kind
        kinds.setdefault(kind, []).append(mathematics(x))
    return [kind.format(", ".join(names)) for kind, names in kinds.items()]


def symbols(terms: Iterable[Term]) -> list[str]:
    """The names that the terms use, and those that the definitions of these use."""
    return list(dict.fromkeys(name for x in parts(terms) if (name := _name(x)) in SYMBOLS))


def parts(terms: Iterable[Term]) -> Iterator[Term]:
    """Each term that stands in these, or in a definition that they use."""
    waiting, seen = list(terms), set()
    while waiting:
        if (term := waiting.pop()) not in seen:
            seen.add(term)
            yield term
            waiting += term.args
            if (symbol := SYMBOLS.get(_name(term))) and symbol.body is not None:
                waiting.append(symbol.body)


def _name(term: Term) -> str:
    """A member such as B₁ brings in its class."""
    return RANGES.get(stem(term.value), "") if term.op == "variable" else term.op


def definition(name: str) -> tuple[str, str]:
    """What a name stands for, written from the term that is unfolded, and a few words on it."""
    symbol = SYMBOLS[name]
    head, body = make(name, *symbol.parameters), symbol.body
    if body is None:
        return mathematics(make("[]", head, n) if head.sort is SEQUENCE else head), symbol.words
    if body.op in ("vector", "matrix", "sequence"):
        head, body = make("[]", head, *body.value), body.args[0]
    sign = "⇔" if head.sort is TRUTH else "="
    return f"{mathematics(head)} {sign} {mathematics(body)}", symbol.words

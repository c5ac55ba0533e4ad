"""A term as text: in the language, which the parser reads back, and as mathematics.

In mathematics, scripts are marked as in TeX, so the same text serves a terminal and a page.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.terms import (
    BINDERS,
    CLASS,
    RELATIONS,
    SEQUENCE,
    SYMBOLS,
    TRUTH,
    Term,
    conjunction,
    lift,
    make,
    n,
    stem,
)

# How tightly a piece of text holds together.
_CLAUSE, _OR, _AND, _RELATION, _SUM, _QUOTIENT, _PRODUCT, _SIGNED, _POWER, _ATOM = range(10)
_LETTERS = {"lam": "λ", "mu": "μ", "eps": "ε", "Xs": "X", "Xa": "Y"}
_SIGNS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥", "-": "−", "in": "∈", "&": "∩", "%": "mod"}
_QUANTIFIERS = {"all": "for all", "exists": "for some", "eventually": "for large n"}
_OPEN = ("sum", "lg", "dim")  # no bracket closes the operand, so no factor may follow it
_LETTER = "[A-Za-zα-ω]"
_PLACE = r"(?P<mark>[_^])?(?P<kind>[#@$])(?P<number>\d)(?P<unit>(?<=\$\d)\w)?"
_RAISED, _LOWERED = (str.maketrans("0123456789", x) for x in ("⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"))

Written = tuple[str, int]


class Row(NamedTuple):
    """A line of an outline. One without a claim governs the deeper lines below it."""

    depth: int
    claim: str
    condition: str = ""
    words: str = ""


def source(term: Term) -> str:
    """The term in the language of `gamma prove`."""
    return _Source()(term)


def mathematics(term: Term) -> str:
    """The term in the paper's notation."""
    return _Mathematics()(term)


def outline(formula: Term, width: int = 0, depth: int = 0) -> Iterator[Row]:
    """The formula as mathematics, with one clause on each line unless it fits the width."""
    claim, given = _hypotheses(formula)
    condition = f"if {_Mathematics()(conjunction(given), _OR)}" if given else ""
    if not given and _is_list(claim):
        if len(whole := mathematics(claim)) <= width and "implies" not in (
            x.op for x in claim.args
        ):
            yield Row(depth, whole)
        else:
            yield from (row for part in claim.args for row in outline(part, 0, depth))
    elif given and (_is_list(claim) or claim.op in _QUANTIFIERS):
        yield Row(depth, "", f"{condition}:")
        yield from outline(claim, width, depth + 1)
    else:
        yield Row(depth, _Mathematics()(claim, _OR if given else _CLAUSE), condition)


def ranges(variables: Iterable[Term]) -> list[str]:
    """What the variables stand for, kind by kind: integers j, k and B₁, B₂ ∈ B_n."""
    kinds: dict[str, list[str]] = {}
    for x in sorted(set(variables), key=lambda x: (stem(x.value) in MEMBERS, x.sort.kind, x.value)):
        field = "complex" if x.sort.is_complex else "real"
        shape = " × ".join(_Mathematics()(side, _QUOTIENT) for side in x.sort.shape)
        kind = {
            "integer": "integers {}",
            "class": "classes {}",
            "vector": f"{field} vectors {{}} of length {shape}",
            "matrix": f"{field} {shape} matrices {{}}",
        }.get(x.sort.kind, f"{field} {x.sort.kind}s {{}}")
        kind = f"{{}} ∈ {stem(x.value)}_n" if stem(x.value) in MEMBERS else kind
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
    return f"{stem(term.value)}_n" if term.op == "variable" else term.op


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


class _Source:
    def __call__(self, term: Term, level: int = _CLAUSE) -> str:
        """The term, in brackets if it holds together less tightly than `level`."""
        text, own = self.written(term)
        return text if own >= level else f"({text})"

    def sign(self, op: str) -> str:
        return op

    def listed(self, terms: Iterable[Term]) -> str:
        return ", ".join(map(self, terms))

    def written(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "number":
                level = _QUOTIENT if term.value % 1 else _SIGNED if term.value < 0 else _ATOM
                return str(term.value).replace("-", self.sign("-")), level
            case "variable":
                return self.variable(term.value), _ATOM
            case "zero" | "n" | "w" | "undefined":
                return op.replace("zero", "0"), _ATOM
            case "and" if _is_chain(args):
                links = (f" {self.sign(x.op)} {self(x.args[1], _SUM)}" for x in args)
                return self(args[0].args[0], _SUM) + "".join(links), _RELATION
            case "and" | "or":
                level = _AND if op == "and" else _OR
                return f" {op} ".join(self(x, level + 1) for x in args), level
            case "not":
                return f"not {self(args[0], _SUM)}", _RELATION
            case "implies" | "iff":
                left, right = (self(x, _OR) for x in (args if op == "iff" else args[::-1]))
                return f"{left} {op.replace('implies', 'if')} {right}", _CLAUSE
            case "if":
                return f"{self(args[1], _OR)} if {self(args[0], _OR)} else {self(args[2])}", _CLAUSE
            case "+":
                return "".join(self.addends(args)), _SUM
            case "-":
                return self.sign("-") + self(args[0], _POWER), _SIGNED
            case "1/":
                return f"1/{self(args[0], _POWER)}", _QUOTIENT
            case "%" | "&":
                return f"{self(args[0], _QUOTIENT)} {self.sign(op)} {self(args[1], _POWER)}", _SUM
        if op in (*RELATIONS, "in"):
            right = self.space(args[1]) if op == "in" else self(args[1], _SUM)
            return f"{self(args[0], _SUM)} {self.sign(op)} {right}", _RELATION
        return self.binder(term) if op in BINDERS else self.applied(term)

    def addends(self, args: tuple[Term, ...]) -> Iterator[str]:
        yield self(args[0], _QUOTIENT if args[0].op in ("%", "&") else _SUM)
        for x in args[1:]:
            if x.op == "-" or (x.op == "number" and x.value < 0):
                yield f" {self.sign('-')} {self(x.args[0] if x.args else -x, _QUOTIENT)}"
            else:
                yield f" + {self(x, _QUOTIENT)}"

    def variable(self, name: str) -> str:
        return name

    def space(self, term: Term) -> str:
        """Where a class is due, B stands for B_n."""
        short = term.op.removesuffix("_n")
        return short if short in MEMBERS and term.sort is CLASS else self(term, _SUM)

    def binder(self, term: Term) -> Written:
        body, *ends = term.args
        text = f"{self(body)} for {self.listed(term.value)}"
        if term.op == "set":
            return "{" + text + "".join(f" if {self(x, _OR)}" for x in ends) + "}", _ATOM
        if term.op == "sum":
            text += f" in {self(ends[0], _SUM)}..{self(ends[1], _SUM)}"
        elif term.op == "vector" and ends[0] is not n:
            text += f" < {self(ends[0], _SUM)}"
        return f"{term.op}({text})", _ATOM

    def applied(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "*":
                rest = (
                    f"/{self(x.args[0], _POWER)}" if x.op == "1/" else f"*{self(x, _POWER)}"
                    for x in args[1:]
                )
                return self(args[0], _QUOTIENT) + "".join(rest), _QUOTIENT
            case "**" | "sign":
                base = self(args[0], _ATOM) if args[1:] else "(-1)"
                return f"{base}**{self(args[-1], _SIGNED)}", _POWER
            case ".T":
                return f"{self(args[0], _ATOM)}.T", _ATOM
            case "[]":
                return f"{self(args[0], _ATOM)}[{self.listed(args[1:])}]", _ATOM
            case "even" | "odd":
                return f"{self(args[0], _SUM)} {op}", _RELATION
            case "cos" | "sin":
                steps = self(args[0], _QUOTIENT if args[0].op == "*" else _POWER)
                return f"{op}(2*pi*{steps}/{self(args[1], _POWER)})", _ATOM
        shown = (self.space(x) if x.sort is CLASS else self(x) for x in args)
        return f"{op}({', '.join(shown)})" if args else op, _ATOM


class _Mathematics(_Source):
    def sign(self, op: str) -> str:
        return _SIGNS.get(op, op)

    def written(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "implies":
                claim, given = _hypotheses(term)
                return f"{self(claim, _OR)} if {self(conjunction(given), _OR)}", _CLAUSE
            case "and" if _is_list(term) and any(map(_is_list, args)):
                flat = (y for x in args for y in (x.args if _is_list(x) else [x]))
                return self.written(conjunction(flat))
            case "iff":
                return " ⇔ ".join(self(x, _RELATION) for x in args), _CLAUSE
            case "if":
                case = f"{self(args[1], _SUM)} if {self(args[0], _OR)}"
                return f"{case}, else {self(args[2])}", _CLAUSE
            case "-" if args[0].op == "*":
                return f"−{self(args[0], _QUOTIENT)}", _SUM
        return self.quantified(term) if op in _QUANTIFIERS else super().written(term)

    def quantified(self, term: Term) -> Written:
        """Quantifiers come first, since their order would be in doubt after the claim."""
        claim, given = (term.args[0], []) if term.op == "exists" else _hypotheses(term.args[0])
        head = f"{_QUANTIFIERS[term.op]} {self.listed(term.value or ())}".strip()
        head += f" with {self(conjunction(given), _AND)}" if given else ""
        return f"{head}: {self(claim, _CLAUSE if claim.op in _QUANTIFIERS else _OR)}", _CLAUSE

    def variable(self, name: str) -> str:
        number = name.removeprefix(stem(name)).translate(_LOWERED)
        return _LETTERS.get(stem(name), stem(name)) + number

    def space(self, term: Term) -> str:
        return self(term, _SUM)

    def script(self, mark: str, *terms: Term) -> str:
        return _scripted(mark, self.listed(terms))

    def binder(self, term: Term) -> Written:
        (body, *ends), bound = term.args, self.listed(term.value)
        if term.op == "sum":
            limits = _scripted("_", f"{bound}={self(ends[0])}") + self.script("^", ends[1])
            return f"Σ{limits} {self(body, _QUOTIENT)}", _QUOTIENT
        if term.op == "set":
            conditions = " and ".join(self(x, _AND) for x in ends) or f"any {bound}"
            return f"{{{self(body)} : {conditions}}}", _ATOM
        return f"({self(body)}){_scripted('_', bound)}", _POWER

    def applied(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "*":
                return self.product(args)
            case "**":
                power = self(args[1])
                power = power.translate(_RAISED) if power.isdigit() else _scripted("^", power)
                return self(args[0], _POWER if args[0].op == "[]" else _ATOM) + power, _POWER
            case ".T":
                return f"{self(args[0], _ATOM)}ᵀ", _POWER
            case "[]" if _is_function(args[0]):
                return f"{self(args[0])}({self(args[1])})", _ATOM
            case "[]":
                return self(args[0], _ATOM) + self.script("_", *args[1:]), _POWER
            case "cos" | "sin":
                steps = self(args[0], _PRODUCT)
                angle = "2π" + (" · " * steps[0].isdigit() + steps) * (steps != "1")
                return f"{op}({angle}/{self(args[1], _ATOM)})", _ATOM
            case "len":
                return f"len({self(args[0])})", _ATOM
            case "halved":
                return f"({self(args[0])}) at order n/2", _RELATION
        return self.notated(term)

    def product(self, args: tuple[Term, ...]) -> Written:
        """A quotient or a sum that has a factor after it gets brackets."""
        first, *others = _with_powers(args)
        if first.op == "*":
            return self.product((*first.args, *others))
        text, level = self.written(first)
        for place, x in enumerate(others, 1):
            left = text if level >= _PRODUCT else f"({text})"
            if x.op == "1/":
                text, level = f"{left}/{self(x.args[0], _POWER)}", _QUOTIENT
                continue
            is_open = x.op in _OPEN and place == len(others)
            right = self(x, _QUOTIENT if is_open else _POWER)
            text, level = left + _joint(left, right) + right, _QUOTIENT if is_open else _PRODUCT
        return text, min(level, _SUM) if text.startswith("−") else level

    def notated(self, term: Term) -> Written:
        """In a notation, #0 stands as it is, @0 in brackets unless it is tight, and $0I is a·I."""
        notation = SYMBOLS[term.op].notation

        def filled(place: re.Match[str]) -> str:
            part = term.args[int(place["number"])]
            if place["mark"]:
                return self.script(place["mark"], part)
            if place["unit"]:
                unit = n if place["unit"] == "n" else make(place["unit"])
                return self(unit if part is lift(1) else part * unit)
            if place["kind"] == "#":
                return self(part, _SUM)
            text = self(part, _ATOM if term.op == "inv" else _POWER)
            is_run_on = notation[: place.start()].isalpha() and re.match("[A-Za-z]{2}", text)
            return f"({text})" if is_run_on else text

        text = re.sub(_PLACE, filled, notation)
        outside = re.sub(r"\(.*\)|⟨.*⟩", "", notation)
        if term.sort is TRUTH:
            return text, _RELATION
        if term.op in _OPEN or "∘" in outside:
            return text, _QUOTIENT
        if " " in outside:
            return text, _PRODUCT
        is_loose = re.search(r"@0⁻¹$|@0$|[_^]\S*$", outside) and "(#" not in notation
        return text, _POWER if is_loose else _ATOM


def _joint(left: str, right: str) -> str:
    """Single letters touch, unless they could be read as a word, such as "an" or "by"."""
    if right[0].isdigit() or right[0] in "−±":
        return " · "
    is_short = re.fullmatch(rf"−?\d*{_LETTER}?", left) and re.match(rf"{_LETTER}²?$|\(", right)
    return "" if is_short and not re.match("[abs][a-z]", left[-1] + right) else " "


def _with_powers(factors: tuple[Term, ...]) -> Iterator[Term]:
    """s² for s·s."""
    for x, run in groupby(factors):
        count = len(list(run))
        yield from [make("**", x, lift(count))] if count > 1 and x.op != "1/" else [x] * count


def _is_function(sequence: Term) -> bool:
    """A cost is written A(n), and so are u and v, which stand for costs in the facts."""
    name = stem(sequence.value) if sequence.op == "variable" else sequence.op
    return name in ("additions", "multiplications", "u", "v")


def _hypotheses(formula: Term) -> tuple[Term, list[Term]]:
    """The claim under all the conditions that stand round it, and those."""
    given = []
    while formula.op == "implies":
        given.append(formula.args[0])
        formula = formula.args[1]
    return formula, given


def _is_list(formula: Term) -> bool:
    return formula.op == "and" and not _is_chain(formula.args)


def _scripted(mark: str, text: str) -> str:
    """x_k or x_{n−k}, with no blanks round the signs."""
    text = re.sub(r" ([+−]) |(,) ", r"\1\2", text)
    return mark + (text if len(text) == 1 else f"{{{text}}}")


def _is_chain(links: tuple[Term, ...]) -> bool:
    """0 ≤ j < n."""
    if not all(x.op in ("<=", "<") for x in links) and not all(x.op == "==" for x in links):
        return False
    return all(a.args[1] is b.args[0] for a, b in pairwise(links))

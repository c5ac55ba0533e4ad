"""A term as mathematics. Scripts are marked as in TeX, so it serves a terminal and a page."""

import re
from collections.abc import Iterator
from itertools import groupby

from gammacli.proofs.language.printing.text import (
    AND,
    ATOM,
    CLAUSE,
    OR,
    POWER,
    PRODUCT,
    QUOTIENT,
    RELATION,
    SUM,
    Source,
    Written,
    is_chain,
)
from gammacli.proofs.language.sorts import TRUTH
from gammacli.proofs.language.terms import SYMBOLS, Term, conjunction, lift, make, n, stem

_LETTERS = {"lam": "λ", "mu": "μ", "eps": "ε", "Xs": "X", "Xa": "Y", "Hankel": "H"}
_SIGNS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥", "-": "−", "in": "∈", "&": "∩", "%": "mod"}
QUANTIFIERS = {"all": "for all", "exists": "for some", "eventually": "for large n"}
_OPEN = ("sum", "lg", "dim")  # no bracket closes the operand, so no factor may follow it
_LETTER = "[A-Za-zα-ω]"
_PLACE = r"(?P<mark>[_^])?(?P<kind>[#@$])(?P<number>\d)(?P<unit>(?<=\$\d)\w)?"
_RAISED, _LOWERED = (str.maketrans("0123456789", x) for x in ("⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"))


def mathematics(term: Term) -> str:
    """The term in the paper's notation."""
    return Mathematics()(term)


class Mathematics(Source):
    def sign(self, op: str) -> str:
        return _SIGNS.get(op, op)

    def written(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "implies":
                claim, given = hypotheses(term)
                return f"{self(claim, OR)} if {self(conjunction(given), OR)}", CLAUSE
            case "and" if is_list(term) and any(map(is_list, args)):
                flat = (y for x in args for y in (x.args if is_list(x) else [x]))
                return self.written(conjunction(flat))
            case "iff":
                return " ⇔ ".join(self(x, RELATION) for x in args), CLAUSE
            case "if":
                case = f"{self(args[1], SUM)} if {self(args[0], OR)}"
                return f"{case}, else {self(args[2])}", CLAUSE
            case "-" if args[0].op == "*":
                return f"−{self(args[0], QUOTIENT)}", SUM
        return self.quantified(term) if op in QUANTIFIERS else super().written(term)

    def quantified(self, term: Term) -> Written:
        """Quantifiers come first, since their order would be ambiguous after the claim."""
        claim, given = (term.args[0], []) if term.op == "exists" else hypotheses(term.args[0])
        head = f"{QUANTIFIERS[term.op]} {self.listed(term.value or ())}".strip()
        head += f" with {self(conjunction(given), AND)}" if given else ""
        return f"{head}: {self(claim, CLAUSE if claim.op in QUANTIFIERS else OR)}", CLAUSE

    def variable(self, name: str) -> str:
        number = name.removeprefix(stem(name)).translate(_LOWERED)
        return _LETTERS.get(stem(name), stem(name)) + number

    def space(self, term: Term) -> str:
        return self(term, SUM)

    def script(self, mark: str, *terms: Term) -> str:
        return scripted(mark, self.listed(terms))

    def binder(self, term: Term) -> Written:
        (body, *ends), bound = term.args, self.listed(term.value)
        if term.op == "sum":
            limits = scripted("_", f"{bound}={self(ends[0])}") + self.script("^", ends[1])
            return f"Σ{limits} {self(body, QUOTIENT)}", QUOTIENT
        if term.op == "set":
            conditions = " and ".join(self(x, AND) for x in ends) or f"any {bound}"
            return f"{{{self(body)} : {conditions}}}", ATOM
        return f"({self(body)}){scripted('_', bound)}", POWER

    def applied(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "*":
                return self.product(args)
            case "**":
                power = self(args[1])
                power = power.translate(_RAISED) if power.isdigit() else scripted("^", power)
                return self(args[0], POWER if args[0].op == "[]" else ATOM) + power, POWER
            case ".T":
                return f"{self(args[0], ATOM)}ᵀ", POWER
            case "[]" if _is_function(args[0]):
                return f"{self(args[0])}({self(args[1])})", ATOM
            case "[]":
                return self(args[0], ATOM) + self.script("_", *args[1:]), POWER
            case "cos" | "sin":
                steps = self(args[0], PRODUCT)
                angle = "2π" + (" · " * steps[0].isdigit() + steps) * (steps != "1")
                return f"{op}({angle}/{self(args[1], ATOM)})", ATOM
            case "len":
                return f"len({self(args[0])})", ATOM
            case "halved":
                return f"(for all w: {self(args[0])}) at order n/2", RELATION
        return self.notated(term)

    def product(self, args: tuple[Term, ...]) -> Written:
        """A quotient or a sum that has a factor after it gets brackets."""
        first, *others = _with_powers(args)
        if first.op == "*":
            return self.product((*first.args, *others))
        text, level = self.written(first)
        for place, x in enumerate(others, 1):
            left = text if level >= PRODUCT else f"({text})"
            if x.op == "1/":
                text, level = f"{left}/{self(x.args[0], POWER)}", QUOTIENT
                continue
            is_open = x.op in _OPEN and place == len(others)
            right = self(x, QUOTIENT if is_open else POWER)
            text, level = left + _joint(left, right) + right, QUOTIENT if is_open else PRODUCT
        return text, min(level, SUM) if text.startswith("−") else level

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
                return self(part, SUM)
            text = self(part, ATOM if term.op == "inv" else POWER)
            is_run_on = notation[: place.start()].isalpha() and re.match("[A-Za-z]{2}", text)
            return f"({text})" if is_run_on else text

        text = re.sub(_PLACE, filled, notation)
        outside = re.sub(r"\(.*\)|⟨.*⟩", "", notation)
        if term.sort is TRUTH:
            return text, RELATION
        if term.op in _OPEN or "∘" in outside:
            return text, QUOTIENT
        if " " in outside:
            return text, PRODUCT
        is_loose = re.search(r"@0⁻¹$|@0$|[_^]\S*$", outside) and "(#" not in notation
        return text, POWER if is_loose else ATOM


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


def hypotheses(formula: Term) -> tuple[Term, list[Term]]:
    """The claim under all the conditions that stand round it, and those."""
    given = []
    while formula.op == "implies":
        given.append(formula.args[0])
        formula = formula.args[1]
    return formula, given


def is_list(formula: Term) -> bool:
    return formula.op == "and" and not is_chain(formula.args)


def scripted(mark: str, text: str) -> str:
    """x_k or x_{n−k}, with no blanks round the signs."""
    text = re.sub(r" ([+−]) |(,) ", r"\1\2", text)
    return mark + (text if len(text) == 1 else f"{{{text}}}")

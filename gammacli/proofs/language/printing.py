"""A term as text: in the language, which the parser reads back, and as mathematics.

In mathematics, scripts are marked as in TeX, so the same text serves a terminal and a page.
"""

import re
from collections.abc import Iterable, Iterator

from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.terms import (
    BINDERS,
    CLASS,
    RELATIONS,
    SYMBOLS,
    TRUTH,
    Term,
    make,
    n,
    stem,
)

# How tightly a piece of text holds together.
_CLAUSE, _OR, _AND, _RELATION, _SUM, _QUOTIENT, _PRODUCT, _SIGNED, _POWER, _ATOM = range(10)
_LETTERS = {"lam": "λ", "mu": "μ", "eps": "ε", "Xs": "X", "Xa": "X"}
_SIGNS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥", "-": "−", "in": "∈", "&": "∩", "%": "mod"}

Written = tuple[str, int]


def source(term: Term) -> str:
    """The term in the language of `gamma prove`."""
    return _Source()(term)


def mathematics(term: Term) -> str:
    """The term in the paper's notation."""
    return _Mathematics()(term)


def symbols(terms: Iterable[Term]) -> list[str]:
    """The names that the terms use, and those that the definitions of these use."""
    found: dict[str, None] = {}
    waiting, seen = list(terms), set()
    while waiting:
        if (term := waiting.pop()) not in seen:
            seen.add(term)
            waiting += term.args
            name = f"{stem(term.value)}_n" if term.op == "variable" else term.op
            if symbol := SYMBOLS.get(name):
                found[name] = None
                waiting += [] if symbol.body is None else [symbol.body]
    return list(found)


def definition(name: str) -> tuple[str, str]:
    """What a name stands for, written from the term that is unfolded, and a few words on it."""
    symbol = SYMBOLS[name]
    head, body = make(name, *symbol.parameters), symbol.body
    if body is None:
        return mathematics(head), symbol.words
    if body.op in ("vector", "matrix"):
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
        yield self(args[0], _SUM)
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

    def variable(self, name: str) -> str:
        number = name.removeprefix(stem(name)).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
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
            conditions = " and ".join(map(self, ends)) or f"any {bound}"
            return f"{{{self(body)} : {conditions}}}", _ATOM
        if term.op in ("all", "exists"):
            return f"{self(body, _OR)} for {term.op.replace('exists', 'some')} {bound}", _CLAUSE
        return f"({self(body)}){_scripted('_', bound)}", _POWER

    def applied(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "*":
                return self.product(args)
            case "**":
                return self(args[0], _ATOM) + self.script("^", args[1]), _POWER
            case ".T":
                return f"{self(args[0], _ATOM)}ᵀ", _POWER
            case "[]" if args[0].op in ("additions", "multiplications"):
                return f"{self(args[0])}({self(args[1])})", _ATOM
            case "[]":
                return self(args[0], _ATOM) + self.script("_", *args[1:]), _POWER
            case "cos" | "sin":
                steps = self(args[0], _PRODUCT)
                angle = "2π" + (" · " * steps[0].isdigit() + steps) * (steps != "1")
                return f"{op}({angle}/{self(args[1], _ATOM)})", _ATOM
            case "len":
                return f"len({self(args[0])})", _ATOM
            case "eventually":
                return f"{self(args[0], _OR)} for large n", _CLAUSE
            case "halved":
                return f"({self(args[0])}) at order n/2", _RELATION
        return self.notated(term)

    def product(self, args: tuple[Term, ...]) -> Written:
        """A quotient or a sum that has a factor after it gets brackets."""
        text, level = self.written(args[0])
        level = _PRODUCT if level == _SIGNED and args[0].op in ("-", "number") else level
        for place, x in enumerate(args[1:], 2):
            left = text if level >= _PRODUCT else f"({text})"
            if x.op == "1/":
                text, level = f"{left}/{self(x.args[0], _POWER)}", _QUOTIENT
                continue
            is_open = x.op == "sum" and place == len(args)
            right = self(x, _QUOTIENT if is_open else _POWER)
            is_tight = re.fullmatch(r"−?\d*[^\W\d_]?", left) and re.match(r"[^\W\d_]$|\(", right)
            joint = " · " if right[0].isdigit() else "" if is_tight else " "
            text, level = left + joint + right, _QUOTIENT if is_open else _PRODUCT
        return text, _SUM if text.startswith("−") else level

    def notated(self, term: Term) -> Written:
        """In a notation, #0 is filled in as it stands, and @0 in brackets unless it is tight."""
        notation = SYMBOLS[term.op].notation

        def filled(place: re.Match[str]) -> str:
            part = term.args[int(place["number"])]
            if place["mark"]:
                return self.script(place["mark"], part)
            return self(part, _CLAUSE if place["kind"] == "#" else _POWER)

        text = re.sub(r"(?P<mark>[_^])?(?P<kind>[#@])(?P<number>\d)", filled, notation)
        outside = re.sub(r"\(.*\)|⟨.*⟩", "", notation)
        if term.sort is TRUTH:
            return text, _RELATION
        if " " in outside or "∘" in outside:
            return text, _PRODUCT
        return text, _POWER if re.search(
            r"@0$|[_^]\S*$", outside
        ) and "(#" not in notation else _ATOM


def _scripted(mark: str, text: str) -> str:
    """x_k or x_{n−k}, with no blanks round the signs."""
    text = re.sub(r" ([+−]) |(,) ", r"\1\2", text)
    return mark + (text if len(text) == 1 else f"{{{text}}}")


def _is_chain(links: tuple[Term, ...]) -> bool:
    """0 ≤ j < n."""
    if not all(x.op in ("<=", "<") for x in links) and not all(x.op == "==" for x in links):
        return False
    return all(a.args[1] is b.args[0] for a, b in zip(links, links[1:], strict=False))

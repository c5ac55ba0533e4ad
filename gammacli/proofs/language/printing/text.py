"""A term as text in the language, which the parser reads back."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from gammacli.proofs.language.names import class_name
from gammacli.proofs.language.sorts import CLASS, RELATIONS
from gammacli.proofs.language.terms import BINDERS, Term, n

# How tightly a piece of text holds together.
CLAUSE, OR, AND, RELATION, SUM, QUOTIENT, PRODUCT, SIGNED, POWER, ATOM = range(10)

Written = tuple[str, int]


def source(term: Term) -> str:
    """The term in the language of `gamma prove`."""
    return Source()(term)


class Source:
    def __call__(self, term: Term, level: int = CLAUSE) -> str:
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
                level = QUOTIENT if term.value % 1 else SIGNED if term.value < 0 else ATOM
                return str(term.value).replace("-", self.sign("-")), level
            case "variable":
                return self.variable(term.value), ATOM
            case "zero" | "n" | "w" | "undefined":
                return op.replace("zero", "0"), ATOM
            case "and" if is_chain(args):
                links = (f" {self.sign(x.op)} {self(x.args[1], SUM)}" for x in args)
                return self(args[0].args[0], SUM) + "".join(links), RELATION
            case "and" | "or":
                level = AND if op == "and" else OR
                return f" {op} ".join(self(x, level + 1) for x in args), level
            case "not":
                return f"not {self(args[0], SUM)}", RELATION
            case "implies" | "iff":
                left, right = (self(x, OR) for x in (args if op == "iff" else args[::-1]))
                return f"{left} {op.replace('implies', 'if')} {right}", CLAUSE
            case "if":
                return f"{self(args[1], OR)} if {self(args[0], OR)} else {self(args[2])}", CLAUSE
            case "+":
                return "".join(self.addends(args)), SUM
            case "-":
                return self.sign("-") + self(args[0], POWER), SIGNED
            case "1/":
                return f"1/{self(args[0], POWER)}", QUOTIENT
            case "%":
                return f"{self(args[0], QUOTIENT)} {self.sign(op)} {self(args[1], POWER)}", SUM
            case "&":
                return f" {self.sign(op)} ".join(self(x, POWER) for x in args), SUM
        if op in (*RELATIONS, "in"):
            right = self.space(args[1]) if op == "in" else self(args[1], SUM)
            return f"{self(args[0], SUM)} {self.sign(op)} {right}", RELATION
        return self.binder(term) if op in BINDERS else self.applied(term)

    def addends(self, args: tuple[Term, ...]) -> Iterator[str]:
        yield self(args[0], QUOTIENT if args[0].op in ("%", "&") else SUM)
        for x in args[1:]:
            if x.op == "-" or (x.op == "number" and x.value < 0):
                yield f" {self.sign('-')} {self(x.args[0] if x.args else -x, QUOTIENT)}"
            else:
                yield f" + {self(x, QUOTIENT)}"

    def variable(self, name: str) -> str:
        return name

    def space(self, term: Term) -> str:
        """Where a class is due, B stands for B_n."""
        return class_name(term) or self(term, SUM)

    def binder(self, term: Term) -> Written:
        body, *ends = term.args
        text = f"{self(body)} for {self.listed(term.value)}"
        if term.op == "set":
            return "{" + text + "".join(f" if {self(x, OR)}" for x in ends) + "}", ATOM
        if term.op == "sum":
            text += f" in {self(ends[0], SUM)}..{self(ends[1], SUM)}"
        elif term.op == "vector" and ends[0] is not n:
            text += f" < {self(ends[0], SUM)}"
        return f"{term.op}({text})", ATOM

    def applied(self, term: Term) -> Written:
        op, args = term.op, term.args
        match op:
            case "*":
                rest = (
                    f"/{self(x.args[0], POWER)}" if x.op == "1/" else f"*{self(x, POWER)}"
                    for x in args[1:]
                )
                return self(args[0], QUOTIENT) + "".join(rest), QUOTIENT
            case "**" | "sign":
                base = self(args[0], ATOM) if args[1:] else "(-1)"
                return f"{base}**{self(args[-1], SIGNED)}", POWER
            case ".T":
                return f"{self(args[0], ATOM)}.T", ATOM
            case "[]":
                return f"{self(args[0], ATOM)}[{self.listed(args[1:])}]", ATOM
            case "even" | "odd":
                return f"{self(args[0], SUM)} {op}", RELATION
            case "cos" | "sin":
                steps = self(args[0], QUOTIENT if args[0].op == "*" else POWER)
                return f"{op}(2*pi*{steps}/{self(args[1], POWER)})", ATOM
            case "entrywise":
                op = "hadamard"
            case "nearest" if args[1].op == "G_n":
                args = args[:1]
        shown = (self.space(x) if x.sort is CLASS else self(x) for x in args)
        return f"{op}({', '.join(shown)})" if args else op, ATOM


def is_chain(links: tuple[Term, ...]) -> bool:
    """0 ≤ j < n."""
    if not all(x.op in ("<=", "<") for x in links) and not all(x.op == "==" for x in links):
        return False
    return all(a.args[1] is b.args[0] for a, b in pairwise(links))

"""Formulas as text. Scripts are marked as in TeX, so the same text can be typeset."""

import re
from collections.abc import Mapping
from typing import Any

from gammacli.proofs.language.terms import RELATIONS, Formula, Term, Unknown
from gammacli.proofs.symbolic.tensors import DEFINITIONS

# How tightly a piece of text holds together.
_CLAUSE, _SUM, _QUOTIENT, _PRODUCT, _OPERATOR, _ATOM = range(6)


class Printer:
    """Writes terms, and remembers the notation that it has used."""

    def __init__(self, numbers: Mapping[Term, Any] | None = None) -> None:
        self._numbers = numbers or {}
        self._templates: list[str] = []

    def __call__(self, term: Term, level: int = _CLAUSE) -> str:
        """The term, in brackets if it holds together less tightly than `level`."""
        text, own = self._written(term)
        return text if own >= level else f"({text})"

    def conditions(self, formula: Formula) -> str:
        """What the formula is claimed for."""
        arrays = [x.description for x in formula.free if isinstance(x, Unknown)]
        return ", ".join([*arrays, *filter(None, map(self, formula.given))])

    def formula(self, formula: Formula) -> str:
        """The claim, and what it is claimed for."""
        conditions = self.conditions(formula)
        return self(formula.claim) + f" for {conditions}" * bool(conditions)

    def glossary(self) -> list[str]:
        """The definition of each notation used so far, and of those that these use."""
        return [self(DEFINITIONS[template]()) for template in self._templates]  # the list grows

    def _written(self, term: Term) -> tuple[str, int]:
        op, args = term.op, term.args
        if op in RELATIONS:
            return f"{self(args[0])} {op} {self(args[1])}", _CLAUSE
        match op:
            case "integer" | "real":
                return str(self._numbers.get(term, args[0])), _ATOM
            case "number":
                return str(args[0]), _ATOM if args[0].denominator == 1 else _QUOTIENT
            case "√2" | "√n":
                return op, _OPERATOR
            case "+":
                right = self(args[1], _SUM)
                joint = f"− {right[1:]}" if right.startswith("−") else f"+ {right}"
                return f"{self(args[0], _SUM)} {joint}", _SUM
            case "-":
                return "−" + self(args[0], _QUOTIENT), _SUM
            case "*":
                return self._product(*args)
            case "/":
                return f"{self(args[0], _PRODUCT)}/{self(args[1], _OPERATOR)}", _QUOTIENT
            case "mod":
                left = self(args[0], _SUM if args[0].op == "-" else _PRODUCT)
                return f"{left} mod {self(args[1], _ATOM)}", _CLAUSE
            case "floor":
                return f"⌊{self(args[0])}⌋", _ATOM
            case "and" | "or":
                return f"{self(args[0])} {op} {self(args[1])}", _CLAUSE
            case "if":
                return f"{self(args[1], _SUM)} if {self(args[0])}, else {self(args[2])}", _CLAUSE
            case "wave":
                steps = self(args[1], _PRODUCT)
                angle = "2π" + "i" * (args[0] == "exp") + " · " * steps[0].isdigit() + steps
                return f"{args[0]}({angle}/{self(args[2], _ATOM)})", _ATOM
            case "Σ":
                index, first, last = (self(part) for part in args[:3])
                limits = f"_{{{index}={first}}}^{{{last}}}".replace(" ", "")
                return f"Σ{limits} {self(args[3], _QUOTIENT)}", _SUM
        return self._named(*args[:2])

    def _product(self, a: Term, b: Term) -> tuple[str, int]:
        left, right = self(a, _PRODUCT), self(b, _SUM if b.op == "Σ" else _PRODUCT)
        is_letters = re.fullmatch(r"\d*[^\W\d_]?", left) and re.fullmatch(r"[^\W\d_]|\(.*", right)
        joint = " · " if right[0].isdigit() else "" if is_letters else " "
        return left + joint + right, _QUOTIENT if b.op == "Σ" else _PRODUCT

    def _named(self, template: str, shown: tuple[Term, ...]) -> tuple[str, int]:
        """#0 is filled in as it stands. @0 gets brackets, unless it is an atom or an operator."""
        if template in DEFINITIONS and template not in self._templates:
            self._templates.append(template)
        is_operator = template.endswith("@0")

        def filled(place: re.Match[str]) -> str:
            tight = _OPERATOR if is_operator else _ATOM
            part = self(shown[int(place[2])], _CLAUSE if place[1] == "#" else tight)
            return f"({part})" if is_operator and re.match("[a-z]{3}", part) else part

        text = _tidy_scripts(re.sub(r"([#@])(\d)", filled, template))
        if re.search(" [=≤<|] | even| odd", template):
            return text, _CLAUSE
        is_product = " " in re.sub(r"\{.*?\}|\(.*?\)", "", template) or "∘" in template
        has_script = re.fullmatch(r"[^@]*_\{#\d\}|@0ᵀ", template)  # a second one needs brackets
        return text, _PRODUCT if is_product else _OPERATOR if is_operator or has_script else _ATOM


def _tidy_scripts(text: str) -> str:
    """x_{k} as x_k, and no blanks round the signs in a script."""

    def tidied(script: re.Match[str]) -> str:
        inside = re.sub(r" ([+−]) |(,) ", r"\1\2", script[2])
        return script[1] + (inside if len(inside) == 1 else f"{{{inside}}}")

    return re.sub(r"([_^])\{([^{}]*)\}", tidied, text)


def text(term: Term) -> str:
    """One term."""
    return Printer()(term)

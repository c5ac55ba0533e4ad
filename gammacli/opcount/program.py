"""The paper's algorithms run on symbols, which leaves a straight-line program behind."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partialmethod
from typing import NamedTuple

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.opcount.algorithms import ALGORITHMS, exponent_of
from gammacli.opcount.counting import Count
from gammacli.paper.constants import FLOATS

UNROLLED = ("CS", "SN", "IDSCT", "DSCT")


class Step(NamedTuple):
    """target = left operator right. An operand is a variable, a constant or a whole number."""

    target: str
    left: str
    operator: str
    right: str

    @property
    def is_addition(self) -> bool:
        """As opposed to a multiplication. Subtracting is adding, and halving is multiplying."""
        return self.operator in "+-"

    def __str__(self) -> str:
        return f"{self.target} = {self.left} {self.operator} {self.right}"


@dataclass(frozen=True)
class Constant:
    """An entry of the table that the paper assumes, so arithmetic on it alone is not a step."""

    formula: str
    value: float

    def __truediv__(self, divisor: int) -> Constant:
        return Constant(f"{self.formula}/{divisor}", self.value / divisor)


@dataclass(frozen=True)
class Program:
    """One operation a step, from the inputs x to the outputs y."""

    algorithm: str
    n: int
    inputs: list[str]
    outputs: list[str]
    constants: dict[str, Constant]
    steps: list[Step]

    @property
    def count(self) -> Count:
        """The steps of each kind."""
        additions = sum(step.is_addition for step in self.steps)
        return Count(additions, len(self.steps) - additions)

    @cached_property
    def unused(self) -> set[str]:
        """The results that the printed listing computes, and that no output depends on."""
        needed = set(self.outputs)
        for step in reversed(self.steps):
            if step.target in needed:
                needed |= {step.left, step.right}
        return {step.target for step in self.steps} - needed


@dataclass
class _Tape:
    """What has been done to the symbols so far. It is also their table of constants."""

    steps: list[Step] = field(default_factory=list)
    constants: dict[Constant, str] = field(default_factory=dict)

    def secants(self, n: int) -> Array:
        angles = (Fraction(2 * k, n) for k in range(1, n // 4))
        formulas = (f"1/(2*cos({a.numerator}*pi/{a.denominator}))" for a in angles)
        tidy = (formula.replace("(1*", "(") for formula in formulas)
        return np.array(list(map(Constant, tidy, FLOATS.secants(n).tolist())), object)

    def normalisers(self, n: int) -> tuple[Constant, Constant]:
        bar, tilde = FLOATS.normalisers(n)
        return Constant(f"sqrt(1/{n})", bar), Constant(f"sqrt(2/{n})", tilde)

    def record(self, left: _Operand, operator: str, right: _Operand) -> _Symbol:
        target = f"t{len(self.steps) + 1}"
        self.steps.append(Step(target, self._name(left), operator, self._name(right)))
        return _Symbol(target, self)

    def _name(self, operand: _Operand) -> str:
        if isinstance(operand, Constant):
            return self.constants.setdefault(operand, f"k{len(self.constants) + 1}")
        return operand.name if isinstance(operand, _Symbol) else str(operand)


@dataclass(frozen=True, eq=False)
class _Symbol:
    name: str
    tape: _Tape

    def _apply(self, operator: str, reflected: bool, other: _Operand) -> _Symbol:
        if not isinstance(other, _Operand):
            return NotImplemented
        left, right = (other, self) if reflected else (self, other)
        return self.tape.record(left, operator, right)

    __add__, __radd__ = partialmethod(_apply, "+", False), partialmethod(_apply, "+", True)
    __sub__, __rsub__ = partialmethod(_apply, "-", False), partialmethod(_apply, "-", True)
    __mul__, __rmul__ = partialmethod(_apply, "*", False), partialmethod(_apply, "*", True)
    __truediv__ = partialmethod(_apply, "/", False)


_Operand = _Symbol | Constant | int


def unroll(name: str, n: int) -> Program:
    """Run CS, SN, IDSCT or DSCT on symbols (Section 4). Costs O(n log n).

    Variables have the paper's indices, so those of SN start at 1.
    """
    if name.upper() not in UNROLLED:
        raise InputError(f"Cannot unroll '{name}'. Choose {', '.join(UNROLLED)}.")
    limits.UNROLL_ORDER.check(2 ** exponent_of(n))
    algorithm, tape = ALGORITHMS[name.upper()], _Tape()
    first = int(algorithm.inputs == "a")
    inputs = [f"x{first + j}" for j in range(algorithm.lengths(n)[0])]
    results = np.asarray(algorithm.run(np.array([_Symbol(x, tape) for x in inputs]), tape))

    names = {result.name: f"y{j}" for j, result in enumerate(results, first)}
    outputs = list(names.values())
    inner = (step.target for step in tape.steps if step.target not in names)
    names |= {old: f"t{k}" for k, old in enumerate(inner, 1)}
    steps = [Step(*(names.get(word, word) for word in step)) for step in tape.steps]
    constants = {label: constant for constant, label in tape.constants.items()}
    return Program(algorithm.name, n, inputs, outputs, constants, steps)


def c_statements(program: Program, number: str, output: str) -> list[str]:
    """The steps in C, on numbers of this type, from the array x to the array `output`."""
    unread = program.unused - {word for step in program.steps for word in (step.left, step.right)}
    return [
        *(f"const {number} {x} = x[{j}];" for j, x in enumerate(program.inputs)),
        *(f"const {number} {step};" for step in program.steps),
        *(f"(void){step.target};" for step in program.steps if step.target in unread),
        *(f"{output}[{j}] = {y};" for j, y in enumerate(program.outputs)),
    ]


def as_c(program: Program) -> str:
    """A C99 function. It reads all of x before it writes y, so the two may be the same array."""
    name, count = f"{program.algorithm.lower()}_{program.n}", program.count
    signature = f"void {name}(const double *x, double *y)"
    body = [
        *(
            f"const double {k} = {c.value!r}; /* {c.formula} */"
            for k, c in program.constants.items()
        ),
        *c_statements(program, "double", "y"),
    ]
    x, y = program.inputs, program.outputs
    return "\n".join(
        [
            f"/* {program.algorithm} at n = {program.n}: {count.additions} additions and "
            f"{count.multiplications} multiplications.",
            f"   The array x holds {x[0]} to {x[-1]}, and y gets {y[0]} to {y[-1]}. */",
            f"{signature};\n",
            signature,
            "{",
            *(f"    {line}" for line in body),
            "}",
        ]
    )

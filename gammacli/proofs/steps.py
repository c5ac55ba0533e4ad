"""A proof as it is written: steps, each with a rule, a formula and its premises.

Writing a step checks nothing. `Checker` hands the steps to the kernel.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Protocol

from gammacli.proofs import kernel
from gammacli.proofs.kernel import NotProved, Theorem
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language import Term, mathematics, read, source


@dataclass(frozen=True, eq=False)
class Line:
    """A premise is another line, or the id of a statement or a fact.

    The last line of a proof may leave out its text, which is then the statement.
    """

    rule: str
    words: str
    text: str | Term | None
    premises: tuple[Line | str, ...] = ()
    values: Mapping[Term, Term] = field(default_factory=dict)


def identity(words: str, text: str | Term | None = None, *, by: Iterable[Line | str] = ()) -> Line:
    """A step by expansion."""
    return Line("identity", words, text, tuple(by))


def follows(words: str, text: str | Term | None = None, *, by: Iterable[Line | str] = ()) -> Line:
    """A step by logic."""
    return Line("follows", words, text, tuple(by))


def instance(premise: Line | str, values: Mapping[Term, Term]) -> Line:
    """A premise, with values for some of its variables. It is not shown as a step."""
    return Line("instance", "", None, (premise,), values)


def at(premise: Line | str, /, **values: str) -> Line:
    """The same, from text."""
    return instance(premise, {read(x): read(y) for x, y in values.items()})


@dataclass(frozen=True)
class Step:
    """A theorem for a reader. A premise is the number of an earlier step, from 1, or an id."""

    words: str
    term: Term
    rule: str
    premises: tuple[int | str, ...]

    @property
    def formula(self) -> str:
        """In the language of `gamma prove`."""
        return source(self.term)

    @property
    def facts(self) -> tuple[str, ...]:
        """The premises that are taken on trust."""
        return tuple(x for x in self.premises if isinstance(x, str) and x in FACTS)


def uses(steps: Iterable[Step]) -> tuple[str, ...]:
    """The ids of the statements that the steps cite, and then those of the facts."""
    cited = {x: None for step in steps for x in step.premises if isinstance(x, str)}
    return tuple(sorted(cited, key=lambda id: id in FACTS))


class Cited(Protocol):
    """A statement that a step can name."""

    @property
    def formula(self) -> Term: ...

    @property
    def proof(self) -> Line: ...


@dataclass
class Checker:
    """Hands each line to the kernel once, after its premises."""

    statements: Mapping[str, Cited]
    theorems: dict[Line, Theorem] = field(default_factory=dict)
    _under_way: set[str] = field(default_factory=set)

    def theorem(self, line: Line | str, ending: Term | None = None) -> Theorem:
        """What the line proves, which must be the `ending`. Raises NotProved."""
        if isinstance(line, str):
            return kernel.fact(line) if line in FACTS else self._statement(line)
        if line not in self.theorems:
            self.theorems[line] = _checked(line, [self.theorem(x) for x in line.premises])
        if ending is not None and self.theorems[line].formula is not ending:
            raise NotProved("its proof does not end in its statement")
        return self.theorems[line]

    def _statement(self, id: str) -> Theorem:
        if id in self._under_way:
            raise NotProved("it uses itself")
        self._under_way.add(id)
        try:
            return self.theorem(self.statements[id].proof, self.statements[id].formula)
        except NotProved as error:
            error.args = (f"it uses {id}, which is not proved",)
            raise
        finally:
            self._under_way.remove(id)

    def steps(self, last: Line, ending: Term | None = None) -> tuple[Step, ...]:
        """The lines that this one needs, each after its premises."""
        self.theorem(last, ending)
        numbers = {line: number for number, line in enumerate(lines(last), 1)}
        steps = []
        for line in numbers:
            cited = (x if isinstance(x, str) else numbers[x] for x in map(cited_by, line.premises))
            premises = sorted(set(cited), key=lambda x: (isinstance(x, str), x in FACTS, x))
            theorem = self.theorem(line)
            steps.append(Step(line.words, theorem.formula, theorem.rule, tuple(premises)))
        return tuple(steps)


def cited_by(premise: Line | str) -> Line | str:
    """The premise itself, of which this may be an instance."""
    while isinstance(premise, Line) and premise.rule == "instance":
        (premise,) = premise.premises
    return premise


def lines(last: Line) -> list[Line]:
    """All that lead to this one, which comes last."""

    def visit(line: Line | str) -> Iterator[Line]:
        if isinstance(line := cited_by(line), Line):
            for premise in line.premises:
                yield from visit(premise)
            yield line

    return list(dict.fromkeys(visit(last)))


def _checked(line: Line, premises: list[Theorem]) -> Theorem:
    if line.rule == "instance":
        return kernel.instance(premises[0], line.values)
    if line.rule == "for_large_n":
        return kernel.for_large_n(*premises)
    if line.rule == "tally":
        return kernel.tally(str(line.text))
    if line.text is None:
        raise NotProved("a step has no formula")
    goal = read(line.text) if isinstance(line.text, str) else line.text
    try:
        return getattr(kernel, line.rule)(goal, *premises)
    except NotProved as error:
        error.args = (f"{mathematics(goal)} is not proved: {error}",)
        raise

"""What a statement of the paper is: one formula, its proof, and what in it is misprinted."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from gammacli.proofs.language import Term, mathematics, read
from gammacli.proofs.language.clauses import clauses, conjuncts, is_limit
from gammacli.proofs.language.terms import conjunction, make, provided, substituted
from gammacli.proofs.steps import Line, follows


@dataclass(frozen=True)
class Refutation:
    """No one size refutes a limit. It takes a proof, at these values of the variables."""

    proof: Line
    decisive: Line  # compares the quantity in question with its true value
    values: dict[str, str]
    input: str  # those values in words


@dataclass(frozen=True)
class Erratum:
    """A clause as it is printed, and the one that takes its place."""

    printed: str
    corrected: str
    refutation: Refutation | None = None


@dataclass(frozen=True, eq=False)
class Proposition:
    """The clauses hold together, under the hypotheses `given`. Title and remark carry no weight."""

    id: str
    title: str
    parts: tuple[str | Erratum, ...]
    written_proof: Line
    given: str = ""
    remark: str = ""
    section: int | None = None  # for one whose id does not tell
    crosscheck: Callable[[int | None], None] | None = None  # it can only make a verdict fail

    def joined(self, *texts: str) -> Term:
        """These clauses, under the hypotheses."""
        claim = conjunction(map(read, dict.fromkeys(texts)))
        return provided(claim, [read(self.given)] if self.given else [])

    def at_its_sizes(self, text: str) -> Term:
        """One clause, under the hypotheses other than that n is a power of two."""
        given = conjuncts(read(self.given)) if self.given else ()
        return provided(read(text), (x for x in given if x is not read("dyadic(n)")))

    @cached_property
    def formula(self) -> Term:
        """The statement, in its corrected form if it has one."""
        return self.joined(*(x if isinstance(x, str) else x.corrected for x in self.parts))

    @cached_property
    def as_printed(self) -> Term:
        """The statement as the paper has it."""
        return self.joined(*(x if isinstance(x, str) else x.printed for x in self.parts))

    @cached_property
    def proof(self) -> Line:
        """The last line, with the statement as its formula."""
        last = self.written_proof
        return replace(last, text=self.formula) if last.text is None else last

    @cached_property
    def proof_of_its_limits(self) -> Line | None:
        """For the clauses that no one size can show: the part of the proof that gives these."""
        parts = [clause.formula for clause in clauses(self.formula) if is_limit(clause.claim)]
        lines = (x for x in self.proof.premises if isinstance(x, Line) and isinstance(x.text, str))
        premises = [x for x in lines if x.rule == "follows" and is_limit(read(str(x.text)))]
        return follows("", conjunction(parts), by=premises) if parts else None

    def disproof(self, erratum: Erratum, how: Refutation) -> Line:
        """The last line of a refutation. It holds at every n, and so at the powers of two."""
        values = {read(x): read(value) for x, value in how.values.items()}
        printed = substituted(self.at_its_sizes(erratum.printed), values)
        return replace(how.proof, text=make("not", printed))

    @property
    def errata(self) -> list[Erratum]:
        """The clauses that have two forms."""
        return [x for x in self.parts if isinstance(x, Erratum) and x.printed != x.corrected]

    @property
    def in_paper(self) -> bool:
        """Whether it has a number or a section there."""
        return self.id[0].isdigit() or self.section is not None

    @property
    def statement(self) -> str:
        """What the paper says, as mathematics."""
        return mathematics(self.as_printed)

    @property
    def powers_of_two(self) -> bool:
        """Whether it is stated for n = 2^r ≥ 4 only."""
        return bool(self.given) and read("dyadic(n)") in conjuncts(read(self.given))

"""Members are written by their generators, and then the two sides by their entries."""

from collections.abc import Iterator

from gammacli.proofs.claims.script import step
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause, conjuncts, image_of
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.terms import (
    equal,
    make,
    provided,
    replaced,
    stem,
    substituted,
    subterms,
    unused,
    zero,
)
from gammacli.proofs.search.prover import Premise, Prover, Tactic
from gammacli.proofs.search.tactics.hypotheses import solved, solving
from gammacli.proofs.steps import Line, instance

_A = read("A")
_WITHOUT_ENTRIES = {"inv", "det", "rank", "charpoly", "dim"}

# Each member is of this form, with the first column of its part in C_n as c, and in B_n as b.
_FORMS = {"G": "circ(c) + rcirc(b)", "C": "circ(c)", "D": "circ(c)", "B": "rcirc(b)"}
_LONGEST, _NEAREST = 12, 4  # the factors of a product, and how many a nearest matrix counts for


def _factors(x: Term) -> int:
    """Those of its longest product. The time of an expansion grows quickly with them."""
    counts = [_factors(y) for y in x.args] or [int(bool(x.sort.shape))]
    if x.op == "**" and x.args[1].op == "number":  # a power of Z is one shift, but has more cases
        return counts[0] * min(abs(x.args[1].value) // (1 + (x.args[0].op == "Z")), _LONGEST + 1)
    if x.op in ("*", "inner", "dot", "entrywise", "hadamard"):
        return sum(counts) + sum(bool(y.free) for y in x.args if y.sort.is_scalar)
    return max(counts) + _NEAREST * (x.op == "nearest")


def by_entries_of(most: int) -> Tactic:
    """The same tactic, for products of this many factors at most."""

    def tactic(prover: Prover, goal: Clause) -> Line | None:
        return prover.tried(by_entries, goal) if _factors(goal.claim) <= most else None

    return tactic


def by_entries(prover: Prover, goal: Clause) -> Line | None:
    claim = goal.claim
    ops = {x.op for x in subterms(claim)}
    if claim.op != "==" or is_about_n(claim) or _factors(claim) > _LONGEST:
        return None
    general = _General(prover, goal, has_q="Q" in ops)
    for x in reversed(subterms(claim)):
        if x.op in _WITHOUT_ENTRIES and x in subterms(general.claim):
            general.forget(x)
    members = memberships(general.claim.free)
    while nearest := [x for x in subterms(general.claim) if x.op == "nearest"]:
        general.write_out_nearest(nearest[0])
    for membership in members:
        general.write_out_member(*membership.args)
    if not prover.is_plausible(general.given, general.claim):
        general.given += general.zero_sums
    if not prover.is_plausible(general.given, general.claim):
        return None
    line = prover.step("identity", "Compare the entries.", provided(general.claim, general.given))
    if line.text is goal.formula:
        return line
    words = "Every member has such a form." if members else "So it holds."
    premises = [
        prover.at(line, general.values),
        *solving(prover, goal, general.solved),
        *general.premises(),
    ]
    return prover.follows(words, goal.formula, premises)


class _General:
    """The goal with generators for its members. It gives the goal back at the `values`."""

    def __init__(self, prover: Prover, goal: Clause, *, has_q: bool) -> None:
        self._prover, self._has_q, self._taken = prover, has_q, list(goal.formula.free)
        self.solved = list(solved(prover, goal))
        self.given, self.claim = [*filter(is_about_n, goal.given), *self.solved], goal.claim
        self.zero_sums: list[Term] = []  # further hypotheses, which cost time and are seldom needed
        self.values: dict[Term, Term] = {}
        self._cited: list[Premise] = []
        self._forms: list[tuple[Term, Term, Term]] = []  # a hypothesis, its lemma, and the member

    def forget(self, x: Term) -> None:
        """An inverse, say, is taken for any matrix."""
        name = unused(read({"matrix": "A", "vector": "x"}.get(x.sort.kind, "a")), self._taken)
        self._taken.append(name)
        self.values[name] = x
        self.claim = replaced(self.claim, {x: name})

    def write_out_nearest(self, x: Term) -> None:
        formula, values = step("nearest" if self._has_q else "nearest-G"), {_A: x.args[0]}
        left, right = substituted(next(conjuncts(read(str(formula.text)))), values).args
        if left is not x:
            raise NotProved("only the nearest γ-matrix has a formula")
        self.claim = replaced(self.claim, {x: right})
        self._cited.append(instance(formula, values))

    def write_out_member(self, x: Term, space: Term) -> None:
        """Beside Q a member is Γ(λ), as it is defined. Otherwise its index pattern is quicker."""
        kind = "" if self._has_q else stem(x.value)
        if kind in _FORMS:
            return self._write_out_pattern(x, kind)
        if kind == "E":
            space = read("{chessboard(a, s) for a, s}")
            self._cited.append(step("chessboard"))
        variables, image, conditions = image_of(space, self._taken)
        self._taken += variables
        self.given += conditions
        self.claim = substituted(self.claim, {x: image})
        return None

    def _write_out_pattern(self, x: Term, kind: str) -> None:
        member, form = read(kind), read(_FORMS[kind])
        new = {y: unused(y, self._taken) for y in form.free}
        parts = {y: read(f"nearest(G, {y.value.upper()})") if kind == "G" else member for y in new}
        columns = {y: part * read("unit(0)") for y, part in parts.items()}
        conditions = [make("symmetric", y) for y in new]
        zero_sums = [equal(make("chi", y), zero(y.sort)) for y in new if kind in "BD"]
        self._taken += new.values()
        self.given += [substituted(y, new) for y in conditions]
        self.zero_sums += [substituted(y, new) for y in zero_sums]
        self.values |= {new[y]: substituted(columns[y], {member: x}) for y in new}
        self.claim = substituted(self.claim, {x: substituted(form, new)})
        for y in equal(member, form), *conditions, *zero_sums:
            self._forms.append((substituted(y, new), substituted(y, columns), x))

    def premises(self) -> Iterator[Premise]:
        """That each member has its form. One lemma serves all of a class."""
        yield from self._cited
        for hypothesis, lemma, x in self._forms:
            if hypothesis in self.given or hypothesis not in self.zero_sums:
                yield self._prover.at(self._prover.by_blocks(lemma)[0], {lemma.free[0]: x})

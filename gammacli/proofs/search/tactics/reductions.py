"""General lemmas that turn a goal into others. One applies if its claim matches the goal."""

from collections.abc import Iterator

from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause, clauses
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.terms import substituted, subterms
from gammacli.proofs.search.prover import Prover
from gammacli.proofs.steps import Line, at, follows, identity


def _algebra(words: str, text: str, *premises: Line) -> Line:
    return Line("algebra", words, text, premises)


def _by_definition(text: str) -> Line:
    return follows("This is the definition of the class.", text)


def _projection(factor: str) -> Line:
    part, given = f"A/({factor})", f"A*A == {factor}*A"
    claims = f"({part})*({part}) == {part} and rank({part}) == rank(A)"
    scaled = _algebra("Scale it.", f"{claims} and trace(A) == {factor}*trace({part}) if {given}")
    text = f"rank(A) == a if {given} and trace(A) == {factor}*a"
    return follows("That is a projection.", text, by=[scaled, at("idempotent", A=part)])


_UNDONE = _algebra(
    "Conjugation by Q can be undone.",
    "Q.T*(Q*A*Q.T)*Q == A and Q*(Q.T*A*Q)*Q.T == A and Q*diag(x)*Q.T == gamma(x)",
    identity("Q is orthogonal.", "Q.T*Q == I and Q*Q.T == I"),
)
_DIAGONALS = identity(
    "Diagonal matrices add and multiply entry by entry.",
    "a*diag(x) + diag(y) == diag(a*x + y) and diag(x)*diag(y) == diag(hadamard(x, y))"
    " and I == diag(ones)",
)
_MASKED = identity("I masks all but the diagonal.", "hadamard(A, I) == diag(hadamard(A, I)*ones)")
_SUM = Line("frequencies", "", "circ + rcirc in G if (circ + rcirc)*R == R*(circ + rcirc)")

# Each lemma with a proof, or with none if the other tactics find one.
_WITH_Q = [
    follows("Q diagonalises the γ-matrices.", text, by=[_UNDONE])
    for text in (
        "Q.T*A*Q in diagonal if A in G",
        "Q*A*Q.T in G if A in diagonal",
        "A in diagonal if Q*A*Q.T in G",
    )
]
_IMPLICIT = [
    follows(
        "The inverse is a polynomial in the matrix.",
        "inv(A) in diagonal if A in diagonal and invertible(A)",
        by=[_DIAGONALS, at("Cayley-Hamilton", K="diagonal_n")],
    ),
    follows("This is part of the fact.", "A in circ if A*Z == Z*A", by=["shift"]),
    follows("This is part of the fact.", "A in rcirc if Z*A*Z == A", by=["shift"]),
]
_ALWAYS: list[Line | str] = [
    _by_definition("A in symmetric if A.T == A"),
    _by_definition("A in circ if A == circ(row(A, 0))"),
    _by_definition("A in rcirc if A == rcirc(row(A, 0))"),
    _by_definition("A in T if A == toeplitz(row(A, 0))"),
    _by_definition("A in Hankel if A == hankel(row(A, 0), Z*column(A, n - 1))"),
    follows("So such a matrix is diagonal.", "A in diagonal if hadamard(A, I) == A", by=[_MASKED]),
    "circ in C if circ.T == circ",
    "circ in E if circ in rcirc",
    "C in D if chi(C*unit(0)) == 0",
    "rcirc in B if R*rcirc == rcirc*R and chi(rcirc*unit(0)) == 0",
    "C in G",
    "rcirc in G if R*rcirc == rcirc*R",
    follows(
        "By the fact, it is such a sum.",
        "A in G if A*R == R*A and A*(Z + Z.T) == (Z + Z.T)*A",
        by=["shift", _SUM],
    ),
    follows("This is the fact.", "rank(A) == a if A*A == A and trace(A) == a", by=["idempotent"]),
    *map(_projection, ("-1", "2", "-2")),
]
_UNDER_Q = follows("Q diagonalises the γ-matrices.", "A in G if Q.T*A*Q in diagonal", by=[_UNDONE])


def _lemmas(goal: Clause) -> Iterator[Line | str]:
    """Q comes in only where it is already, and the shift only where entries cannot help."""

    def has(op: str, *terms: Term) -> bool:
        return any(x.op == op for term in terms for x in subterms(term))

    yield from _WITH_Q * has("Q", goal.claim)
    yield from [_UNDER_Q] * (has("Q", *goal.given) and not has("Q", goal.claim))
    yield from _IMPLICIT * (has("inv", goal.claim) or any(x.free for x in goal.given))
    yield from _ALWAYS


def by_reduction(prover: Prover, goal: Clause) -> Line | None:
    for lemma in _lemmas(goal):
        (general,) = clauses(read(lemma if isinstance(lemma, str) else str(lemma.text)))
        values: dict[Term, Term] = {}
        if not _matches(general.claim, goal.claim, values):
            continue
        needs = [substituted(x, values) for x in (*memberships(tuple(values)), *general.given)]
        if (lines := prover.prove_all(goal.given, needs)) is None:
            continue
        if proof := prover.prove(*general) if isinstance(lemma, str) else prover.checked(lemma):
            by = [prover.at(proof, values), *lines]
            return prover.follows("So the claim follows.", goal.formula, by)
    return None


def _matches(pattern: Term, term: Term, values: dict[Term, Term]) -> bool:
    if pattern.op == "variable":
        return pattern.sort.noun == term.sort.noun and values.setdefault(pattern, term) is term
    if (pattern.op, pattern.value, len(pattern.args)) != (term.op, term.value, len(term.args)):
        return False
    return all(_matches(*pair, values) for pair in zip(pattern.args, term.args, strict=True))

"""The paper, one file for each topic: a statement, then its proof."""

import re
from collections.abc import Collection, Sequence
from importlib import import_module

from gammacli.errors import InputError
from gammacli.proofs.claims.proposition import Proposition
from gammacli.proofs.user import Claim

Statement = Proposition | Claim  # a formula with its proof, or a user's check in Python

_AFTER_THE_PAPER = 7
_ALIASES = {
    "cs": "4.7",
    "sn": "4.12",
    "idsct": "4.13.1",
    "dsct": "4.15",
    "eigenvalues": "4.14",
    "matvec": "matvec-cost",
    "matmul": "5.2",
}


def _numbers(claim: Statement) -> tuple[int, ...]:
    """Its place in the paper. An unnumbered claim closes its section, but all else rests on Q."""
    if re.fullmatch(r"\d+(\.\d+)*", claim.id):
        return tuple(map(int, claim.id.split(".")))
    return claim.section or _AFTER_THE_PAPER, 0 if claim.id == "Q" else 100


def section_of(claim: Statement) -> int:
    """The section of the paper that a claim belongs to."""
    return _numbers(claim)[0]


# In this order, since a proof may cite the steps of an earlier one.
_TOPICS = "classes patterns sums costs transforms products nearest asymptotics centred"
KNOWN: list[Statement] = sorted(
    (x for topic in _TOPICS.split() for x in import_module(f"{__name__}.{topic}").STATEMENTS),
    key=lambda claim: (_numbers(claim), claim.id),
)
PROPOSITIONS = {x.id: x for x in KNOWN if isinstance(x, Proposition)}
CLAIMS = [claim for claim in KNOWN if claim.in_paper]


def find(name: str, among: Sequence[Statement] = KNOWN) -> Statement:
    """The claim with this id. "Theorem 4.7" and "CS" will do for 4.7."""
    typed = name.strip().lower()
    bare = re.sub(r"^(theorem|thm|lemma|proposition|prop|corollary|cor)\.?[\s~]*", "", typed)
    for wanted in typed, _ALIASES.get(bare, bare):
        for claim in among:
            if claim.id.lower() == wanted:
                return claim
    ids = ", ".join(claim.id for claim in among)
    raise InputError(f"There is no statement '{name}'. The ids are {ids}.")


def select(
    ids: Collection[str] = (), sections: Collection[str] = (), own: Sequence[Statement] = ()
) -> list[Statement]:
    """The claims that have one of these ids or lie in one of these sections.

    By default, all of a user's `own` if there are any, and otherwise all of the paper's.
    """
    among = [*KNOWN, *own]
    wanted = {find(id, among) for id in ids}
    for empty in set(sections) - {str(section_of(claim)) for claim in (*CLAIMS, *own)}:
        raise InputError(f"Section '{empty}' has no statements. Choose from 2 to 6.")
    chosen = [claim for claim in among if claim in wanted or str(section_of(claim)) in sections]
    return chosen or list(own or CLAIMS)

"""The paper's statements, one file for each topic. Every Claim in these files is picked up."""

from collections.abc import Collection

from gammacli.errors import InputError
from gammacli.proofs.claim import Claim
from gammacli.proofs.claims import (
    asymptotics,
    classes,
    costs,
    nearest,
    patterns,
    products,
    splitting,
    symmetry,
    transforms,
)

_TOPICS = classes, patterns, splitting, symmetry, transforms, costs, products, nearest, asymptotics


def section_of(claim: Claim) -> int:
    """The section of the paper that a claim belongs to."""
    return claim.section or int(claim.id.partition(".")[0])


def _position(claim: Claim) -> tuple[int, ...]:
    """The paper's order. An unnumbered claim closes its section, but all else rests on Q."""
    if claim.section:
        return claim.section, 0 if claim.id == "Q" else 100
    return tuple(map(int, claim.id.split(".")))


CLAIMS = sorted(
    (item for topic in _TOPICS for item in vars(topic).values() if isinstance(item, Claim)),
    key=_position,
)


def select(ids: Collection[str] = (), sections: Collection[str] = ()) -> list[Claim]:
    """The claims that have one of these ids or lie in one of these sections; by default, all."""
    known = [claim.id for claim in CLAIMS]
    for unknown in (id for id in ids if id.lower() not in map(str.lower, known)):
        raise InputError(f"There is no statement '{unknown}'. The ids are {', '.join(known)}.")
    for empty in set(sections) - {str(section_of(claim)) for claim in CLAIMS}:
        raise InputError(f"Section '{empty}' has no statements. Choose from 2 to 6.")
    wanted = {id.lower() for id in ids}
    chosen = [c for c in CLAIMS if c.id.lower() in wanted or str(section_of(c)) in sections]
    return chosen or list(CLAIMS)

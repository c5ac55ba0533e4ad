"""The paper's statements, one file for each topic. Every Claim in these files is picked up."""

import importlib
import pkgutil
import re
from collections.abc import Collection

from gammacli.errors import InputError
from gammacli.proofs.claim import Claim

_AFTER_THE_PAPER = 7


def _numbers(claim: Claim) -> tuple[int, ...]:
    """Its place in the paper. An unnumbered claim closes its section, but all else rests on Q."""
    if re.fullmatch(r"\d+(\.\d+)*", claim.id):
        return tuple(map(int, claim.id.split(".")))
    return claim.section or _AFTER_THE_PAPER, 0 if claim.id == "Q" else 100


def section_of(claim: Claim) -> int:
    """The section of the paper that a claim belongs to."""
    return _numbers(claim)[0]


_TOPICS = [importlib.import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)]
CLAIMS = sorted(
    (item for topic in _TOPICS for item in vars(topic).values() if isinstance(item, Claim)),
    key=_numbers,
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

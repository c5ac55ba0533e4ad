"""Claims that a user writes in Python, and that are checked at one n."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Check = Callable[[Any], None]  # returns if the claim holds at this size, and raises Refuted if not


@dataclass(eq=False)
class Claim:
    """One statement in words, and its check at one n."""

    id: str
    title: str
    statement: str
    how: str  # how the check goes
    check: Check
    section: int | None = None  # for a claim whose id does not tell
    powers_of_two: bool = False  # whether it is stated for n = 2^r ≥ 4 only
    in_paper: bool = True
    on_bases: bool = False  # released files may set this; every check gets free entries

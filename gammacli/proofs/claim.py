"""A claim in Python: a function that checks one size."""

from collections.abc import Callable
from typing import Any

from gammacli.proofs.exact.counterexamples import Counterexample, Refuted, describe_vector
from gammacli.proofs.user import Check, Claim
from gammacli.proofs.user.comparing import on_basis, require, require_equal

__all__ = [
    "Claim",
    "Counterexample",
    "Refuted",
    "claim",
    "describe_vector",
    "on_basis",
    "require",
    "require_equal",
]


def claim(id: str, title: str, statement: str, how: str, **more: Any) -> Callable[[Check], Claim]:
    """Turn a check into a Claim."""
    return lambda check: Claim(id, title, statement, how, check, **more)

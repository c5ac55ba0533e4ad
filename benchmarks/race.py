"""A piece of work, its peer, and its target."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from gammacli.arrays import Floats

rng = np.random.default_rng(0)


def close(ours: Floats, peer: Floats) -> bool:
    return bool(np.linalg.norm(ours - peer) <= 1e-7 * np.linalg.norm(peer))


@dataclass(frozen=True)
class Race:
    """The target is the least speed-up that counts: 1/4 means "within 4×"."""

    work: str
    peer_name: str
    target: float
    ours: Callable[[], Any]
    peer: Callable[[], Any]
    agree: Callable[[Any, Any], bool] = close

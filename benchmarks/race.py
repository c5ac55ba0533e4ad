"""A piece of work, its peer, and its target."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any
from unittest import mock

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats

rng = np.random.default_rng(0)


def close(ours: Floats, peer: Floats) -> bool:
    return bool(np.linalg.norm(ours - peer) <= 1e-7 * np.linalg.norm(peer))


@contextmanager
def without_ducc() -> Iterator[None]:
    """The races that are yielded inside this run as in an install without extras."""
    try:
        with mock.patch.dict(os.environ, GAMMA_FFT="scipy"):
            fft._ducc.cache_clear()
            yield
    finally:
        fft._ducc.cache_clear()


@dataclass(frozen=True)
class Race:
    """The target is the least speed-up that counts: 1/4 means "within 4×". Some have none."""

    work: str
    peer_name: str
    target: float | None
    ours: Callable[[], Any]
    peer: Callable[[], Any]
    agree: Callable[[Any, Any], bool] = close

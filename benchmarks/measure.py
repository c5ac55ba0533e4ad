"""Interleaved timing, and peak memory."""

import statistics
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_SHORTEST_SAMPLE = 0.02  # seconds; a quicker call is repeated
_LONG_TURN = 3  # seconds; noise averages out within such a turn, so fewer will do

# A child inherits the peak of the process that starts it, so a small process has to do that.
_LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


@dataclass(frozen=True)
class Process:
    """A Python command line, as something to time."""

    arguments: tuple[str, ...]

    def __call__(self) -> bytes:
        """Its output. A failure is an error, so it cannot pass for a quick run."""
        return subprocess.check_output([sys.executable, *self.arguments])


def peak_bytes(work: Callable[[], Any]) -> int:
    """The resident peak of a process; or what a call allocates through Python and NumPy."""
    if isinstance(work, Process):
        launch = [sys.executable, "-S", "-c", _LAUNCHER, sys.executable, *work.arguments]
        return int(subprocess.check_output(launch)) * (1 if sys.platform == "darwin" else 1024)
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def interleaved(works: list[Callable[[], Any]], budget: float) -> tuple[list[Any], list[float]]:
    """The answer and the median time of each, over several turns after a first call."""
    answers, repeats, begun = [], [], time.perf_counter()
    for work in works:
        start = time.perf_counter()
        answers.append(work())
        repeats.append(1 + int(_SHORTEST_SAMPLE / (time.perf_counter() - start)))
    samples: list[list[float]] = [[] for _ in works]
    turns = 3 if time.perf_counter() - begun < _LONG_TURN else 2
    deadline = time.perf_counter() + budget
    while len(samples[0]) < turns or time.perf_counter() < deadline:
        for work, count, times in zip(works, repeats, samples, strict=True):
            start = time.perf_counter()
            for _ in range(count):
                work()
            times.append((time.perf_counter() - start) / count)
    return answers, list(map(statistics.median, samples))

"""How the kernel calls Z3: bounded by work and not by time, and with Ctrl-C left to Python."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import z3

from gammacli import limits
from gammacli.proofs.kernel.errors import PastLimit

_DEPTH = 6.0  # how long a chain of instances may grow, each on a term that the last one made


def bounded(solver: Any) -> Any:
    """The solver, which would otherwise catch Ctrl-C itself, and answer "unknown"."""
    solver.set(ctrl_c=False, rlimit=limits.SOLVER_WORK.most)
    return solver


def is_unsatisfiable(script: str, *, is_polynomial: bool) -> bool:
    """Whether Z3 shows that the SMT-LIB assertions contradict each other."""
    context = z3.Context()  # in a shared one, the work would depend on earlier questions
    if is_polynomial:
        solver = z3.Tactic("qfnra-nlsat", context).solver()
    else:
        solver = z3.SimpleSolver(context)
        solver.set(mbqi=False, auto_config=False)  # without a search for models, failure is quick
        solver.set(**dict.fromkeys(["qi.eager_threshold", "qi.lazy_threshold"], _DEPTH))
    bounded(solver).from_string(script)
    answer = solver.check()
    if answer == z3.unknown and "incomplete" not in solver.reason_unknown():
        raise PastLimit(limits.SOLVER_WORK)
    return bool(answer == z3.unsat)


@contextmanager
def interrupt_deferred() -> Iterator[None]:
    """Ctrl-C waits until the end. Z3's bindings would lose it, or turn it into another error."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    received: list[Any] = []
    signal.signal(signal.SIGINT, lambda *arguments: received.append(arguments))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        for arguments in received[:1]:
            handler(*arguments)

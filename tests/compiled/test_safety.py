"""The core and its twins treat odd arrays alike, and long calls let go of Python."""

import os
import signal
import subprocess
import sys
import threading
from functools import partial

import numpy as np
import pytest

from gammacli import GammaError, compiled, decompose, dsct, idsct, solve_toeplitz
from gammacli.compiled.fourier import roots
from gammacli.compiled.paper import secants
from tests.oracles import assert_close


def unaligned(x):
    return np.frombuffer(b"\0" + x.tobytes(), offset=1).reshape(x.shape)


def spoilt(value, x):
    x = x.copy()
    x.flat[5] = value
    return x


SCALES = 1e-300, 1e-160, 1e-50, 1e50, 1e160, 1e300
ODD = {
    "plain": lambda x: x,
    "strided": lambda x: np.repeat(x, 2, axis=-1)[..., ::2],
    "reversed": lambda x: np.flip(np.flip(x).copy()),
    "by columns": np.asfortranarray,
    "read-only": lambda x: np.broadcast_to(x, x.shape),
    "unaligned": unaligned,
    "byte-swapped": lambda x: x.astype(x.dtype.newbyteorder()),
    "byte order spelt out": lambda x: np.repeat(x.view(x.dtype.newbyteorder("<")), 2, 0)[::2],
    "float32": lambda x: x.astype(np.float32),
    "long double": lambda x: x.astype(np.longdouble),
    "integers": lambda x: (100 * x).astype(np.int16),
    "complex": lambda x: x * (1 + 2j),
    "masked": lambda x: np.ma.masked_greater(x, 0),
    "list": np.ndarray.tolist,
    "empty": lambda x: x[:0],
    "zero": np.zeros_like,
    "NaN": partial(spoilt, np.nan),
    "infinity": partial(spoilt, -np.inf),
    **{f"times {s:g}": partial(np.multiply, s) for s in SCALES},
}
T, B = 0.6 ** np.arange(32), np.cos(np.arange(32.0) ** 2)
A = np.cos(np.arange(19.0**2) ** 2).reshape(19, 19)


def parts(a):
    found = decompose(a)
    return np.concatenate([found.nearest.c, found.nearest.b, [found.residual * found.norm]])


CALLS = {
    "T": (lambda t: solve_toeplitz(t, B).x, T),
    "b": (lambda b: solve_toeplitz(T, b).x, B),
    "block": (lambda b: solve_toeplitz(T, b).x, np.column_stack([B, T])),
    "row": (lambda r: solve_toeplitz((100 * T, r), B).x, T / 2),
    "b of a complex T": (lambda b: solve_toeplitz((T * 1j, T / 2), b).x, B),
    "batch": (lambda b: solve_toeplitz(np.stack([T, T**2]), b).x, np.stack([B, T])[..., None]),
    "idsct": (idsct, B),
    "dsct": (dsct, np.column_stack([B, T])),
    "idsct by the paper": (partial(idsct, method="paper"), np.column_stack([B, T])),
    "dsct by the paper": (partial(dsct, method="paper"), B),
    "decompose": (parts, A),
}


def outcome(call, x):
    try:
        return call(x)
    except GammaError as error:
        return repr(error)


@pytest.mark.parametrize("kind", ODD)
@pytest.mark.parametrize("name", CALLS)
def test_odd_arrays_give_what_the_twins_give(core, monkeypatch, name, kind):
    call, x = CALLS[name][0], ODD[kind](CALLS[name][1].copy())
    before, found = np.array(x).tobytes(), outcome(call, x)
    assert np.array(x).tobytes() == before
    monkeypatch.setattr(compiled, "core", None)
    expected = outcome(call, x)
    if isinstance(expected, str):
        assert found == expected
    else:
        assert (found.shape, found.dtype) == (expected.shape, expected.dtype)
        assert np.abs(found - expected).max() <= 1e-13 * np.abs(expected).max()


@pytest.mark.parametrize("n", [*range(1, 20), 300, 2051])
def test_decompose_at_every_remainder_of_a_strip(core, rng, monkeypatch, n):
    a = rng.standard_normal((n, n))
    found = parts(a)
    monkeypatch.setattr(compiled, "core", None)
    assert_close(found, parts(a), 1e-14)


def test_the_core_refuses_arrays_that_do_not_fit(core):
    x = np.zeros(16)
    for call, *arguments in [
        (core.idsct, x, x[:8].copy(), secants(16), 16),
        (core.idsct, x, x.copy(), secants(8), 16),
        (core.idsct, x[:12], x[:12].copy(), secants(16), 12),
        (core.idsct, unaligned(x), x, secants(16), 16),
        (core.idsct, x.astype(int), x, secants(16), 16),
        (core.sn, x, x.copy(), secants(16), 2),
        (core.skew, x, roots(16)[:8], 16, False),
        (core.cyclic, x, roots(16), 16, False),
        (core.schur_steps, x, x.copy(), x[:3].copy()),
        (core.predictors, x, x, x.copy(), x[:8].copy()),
        (core.solve, x, x, x, x.copy(), np.zeros(3), np.zeros(6 * 16 + 96), roots(16), 0.1),
        (core.solve, x, x, x, x.copy(), np.zeros(2), np.zeros(6 * 32 + 96), roots(32), 0.1),
        (core.solve, x, x, x, x.copy(), np.zeros(9), np.zeros(6 * 32 + 96), roots(32), 0.1),
        (core.solve, x, x, x, x[:8].copy(), np.zeros(3), np.zeros(6 * 32 + 96), roots(32), 0.1),
        (core.add_diagonals, x, np.zeros(32), 1, 1.0),
        (core.squared_distance, x, x[:8], x[:8], -1),
    ]:
        with pytest.raises(ValueError, match=r"do not fit|not aligned float64"):
            call(*arguments)


def test_another_thread_can_interrupt_a_long_call(core):
    """The thread only runs if the GIL is free, and the steps would take minutes to finish."""
    n = 2**20
    upper, lower, factors = np.zeros(2 * n - 1), np.zeros(n), np.full(n - 1, np.nan)
    upper[n] = 1

    def press_ctrl_c():
        while np.isnan(factors[0]):
            pass
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press_ctrl_c, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        core.schur_steps(upper, lower, factors)
    signal.signal(signal.SIGINT, previous)
    assert np.isnan(factors[-1])


@pytest.mark.parametrize(("n", "columns"), [(2**22, 2), (2**10, 2**13)])
def test_a_signal_stops_a_long_transform(core, n, columns):
    def stop(*_):
        if y[0, 0]:  # the call has begun, so the handler was run from within it
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    x, y, table = np.ones((columns, n)), np.zeros((columns, n)), secants(n)
    previous = signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, 1e-4, 1e-4)
    with pytest.raises(KeyboardInterrupt):
        core.idsct(x, y, table, n)
    signal.signal(signal.SIGALRM, previous)
    assert not y[-1].any()


@pytest.mark.parametrize(("value", "phrase"), [("numpy", "NumPy"), ("portable", "portable")])
def test_the_variable_chooses_the_core(value, phrase):
    if not compiled.load("portable")[0]:
        pytest.skip("the compiled core is not built")
    command = [sys.executable, "-m", "gammacli", "--version"]
    assert phrase in subprocess.check_output(
        command, env=os.environ | {"GAMMA_CORE": value}, encoding="utf-8"
    )

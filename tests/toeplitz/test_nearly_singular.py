"""Sums of cosines with a small nugget, whose pivots fall by many digits long after the start."""

import numpy as np
import pytest

from gammacli import SolveWarning, SymmetricToeplitz
from gammacli.toeplitz.methods.coordinates import Coordinates
from gammacli.toeplitz.methods.gcr import gcr
from tests.oracles import with_nugget


def cosines(n, count, nugget):
    """The column and the spectrum. The frequencies are Fourier's, so T is also a circulant."""
    chosen = np.random.default_rng(0).choice(np.arange(1, n // 2), count, replace=False)
    spectrum = np.zeros(n)
    spectrum[chosen] = spectrum[-chosen] = n / 2
    return with_nugget(np.fft.ifft(spectrum).real, nugget), spectrum + nugget


@pytest.mark.parametrize(("n", "count", "nugget"), [(2049, 100, 1e-8), (16384, 400, 1e-7)])
def test_one_run_of_the_doubling_algorithm_is_enough(backend, rng, n, count, nugget):
    (t, spectrum), b = cosines(n, count, nugget), rng.standard_normal(n)
    matrix = SymmetricToeplitz(t)
    with pytest.warns(SolveWarning, match="rounding level"):
        x = matrix.solve(b).x
    assert sum(schur.is_set_up for schur in matrix._system._schurs.values()) == 1
    expected = np.fft.ifft(np.fft.fft(b) / spectrum).real
    assert np.linalg.norm(x - expected) < 1e-3 * np.linalg.norm(expected)


def test_gcr_gets_past_a_step_that_gains_nothing():
    # The image of the first direction is orthogonal to the residual.
    x, r = np.zeros(2), np.array([1.0, 0.0])
    steps = gcr(Coordinates(lambda v: v[::-1].copy(), np.copy), x, r)
    assert list(zip(range(2), steps, strict=False)) == [(0, 1), (1, 0)]
    assert x.tolist() == [0, 1]

import numpy as np
import pytest

from gammacli import fft
from tests.oracles import assert_close


@pytest.mark.parametrize("n", [1, 2, 3, 8, 15, 97])
def test_packed_spectrum_matches_the_defining_sums(backend, rng, n):
    x = rng.standard_normal((3, n))
    spectrum = x @ np.exp(-2j * np.pi * np.outer(np.arange(n), np.arange(n)) / n)
    packed = fft.forward(x)
    assert_close(fft.real_parts(packed), spectrum.real[:, : n // 2 + 1])
    assert_close(fft.imaginary_parts(packed), spectrum.imag[:, 1 : (n + 1) // 2])
    assert_close(fft.backward(packed, packed), n * x)


def test_fast_length_is_even_smooth_and_close(backend):
    for n in [1, 2, 3, 7, 1000, 1025, 65537, 999983]:
        length = rest = fft.fast_length(n)
        for prime in 2, 3, 5:
            while rest % prime == 0:
                rest //= prime
        assert (rest, length % 2) == (1, 0)
        assert n <= length <= 1.15 * n + 2


def test_both_precise_references_agree_beyond_float64(rng):
    x = rng.standard_normal(64)
    (near, rest), (ball_near, ball_rest) = fft.precise_dft(x), fft._ball_dft(x)
    assert np.abs(rest).max() > 1e-17
    assert np.abs((near - ball_near) + (rest - ball_rest)).max() < 1e-17

"""The compiled transforms: those of the paper bit for bit, and the FFT against NumPy's."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from gammacli import GammaMatrix, compiled, dsct, idsct
from gammacli.compiled.paper import run
from gammacli.opcount import leaves
from gammacli.opcount.algorithms import ALGORITHMS
from gammacli.paper import transforms
from gammacli.paper.constants import FLOATS
from gammacli.toeplitz.convolution import Cyclic, Skew
from tests.oracles import assert_close


def assert_same_bits(algorithm, *vectors):
    found, expected = np.array(run(algorithm, *vectors)), np.array(algorithm(*vectors, FLOATS))
    assert found.shape == expected.shape
    assert found.tobytes() == expected.tobytes()


def test_the_leaves_are_those_that_the_paper_generates():
    assert Path(compiled.__file__).with_name("leaves.h").read_text() == leaves.header()


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_algorithm_has_the_bits_of_the_paper(core, rng, name):
    algorithm = ALGORITHMS[name]
    for r in range(2, 21 if len(algorithm.inputs) == 1 else 13):
        assert_same_bits(algorithm.run, *map(rng.standard_normal, algorithm.lengths(2**r)))


@pytest.mark.parametrize("name", ["CS", "SN", "IDSCT", "DSCT"])
@pytest.mark.parametrize("order", "CF")
def test_blocks_have_the_bits_of_the_paper(core, rng, name, order):
    for r, columns in (2, 9), (3, 1), (4, 5), (6, 40), (11, 3):
        block = rng.standard_normal((*ALGORITHMS[name].lengths(2**r), columns))
        assert_same_bits(ALGORITHMS[name].run, np.asarray(block, order=order))


@given(st.data(), st.sampled_from(["CS", "SN", "IDSCT", "DSCT"]), st.integers(2, 8))
def test_signed_zeros_and_subnormals_have_the_bits_of_the_paper(core, data, name, r):
    entries = st.sampled_from([0.0, -0.0, 5e-324, -1.5e-323]) | st.floats(-1e300, 1e300)
    x = data.draw(arrays(float, ALGORITHMS[name].lengths(2**r)[0], elements=entries))
    assert_same_bits(ALGORITHMS[name].run, x)


def test_the_public_calls_reach_the_core(core, rng, monkeypatch):
    x, matrix = rng.standard_normal(64), GammaMatrix.from_eigenvalues(rng.standard_normal(64))
    expected = transforms.idsct(x, FLOATS), transforms.dsct(x, FLOATS)
    monkeypatch.delattr("gammacli.paper.recursions._cs")
    assert np.array_equal([idsct(x, method="paper"), dsct(x, method="paper")], expected)
    assert_close(matrix.matvec(x, method="paper"), matrix.to_dense() @ x)
    assert_close(matrix.multiply(matrix, method="paper").eigenvalues, matrix.eigenvalues**2)


@pytest.mark.parametrize("r", [*range(2, 16), 20])
def test_the_fft_gives_the_coordinates_in_q(core, rng, r):
    x = rng.standard_normal((2**r, 2))
    spectrum = np.fft.rfft(x, axis=0) * np.sqrt(2 / len(x))
    spectrum[[0, -1]] /= np.sqrt(2)
    y = np.concatenate([spectrum.real, -spectrum.imag[-2:0:-1]])
    assert np.linalg.norm(idsct(x) - y) <= 1e-15 * np.linalg.norm(x)
    assert np.linalg.norm(dsct(y) - x) <= 1e-15 * np.linalg.norm(x)


@pytest.mark.parametrize("r", range(2, 14))
@pytest.mark.parametrize(("kind", "sign"), [(Cyclic, 1), (Skew, -1)])
def test_unsorted_spectra_convolve(core, rng, kind, sign, r):
    basis, x = kind(2**r), rng.standard_normal((2, 2**r))
    u, v = basis.forward(x).view(complex)
    low, high = np.append(np.convolve(*x), 0).reshape(2, -1)
    assert_close(basis.backward((u * v).view(float)) / basis.gain, low + sign * high)

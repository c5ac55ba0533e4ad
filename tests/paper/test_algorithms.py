import numpy as np
import pytest

from gammacli import GammaMatrix, dsct, idsct
from gammacli.paper import nearest, operators
from tests import oracles
from tests.oracles import assert_close, dense_gamma, dense_q


def test_operators():
    x = np.array([1, 2, 4, 8, 16, 32, 64, 128])
    assert operators.eta(x).tolist() == [1, 4, 16, 64]
    assert operators.zeta(x).tolist() == [2, 8, 32, 128]
    assert operators.rho(x).tolist() == [1, 128, 64, 32, 16, 8, 4, 2]
    assert operators.sigma(x).tolist() == [2, 130, 68, 40, 32]
    assert operators.alpha(x).tolist() == [-126, -60, -24]
    assert operators.unfold_symmetric(operators.phi(x)).tolist() == [1, 2, 4, 8, 16, 8, 4, 2]
    theta = operators.unfold_asymmetric(operators.theta(x))
    assert theta.tolist() == [0, 128, 64, 32, 0, -32, -64, -128]


@pytest.mark.parametrize("n", [4, 8, 16, 32, 256])
def test_the_papers_route_matches_dense_matrices(rng, n):
    spectra, block = rng.standard_normal((2, n)), rng.standard_normal((n, 5))
    (g, h), (a, b) = map(GammaMatrix.from_eigenvalues, spectra), map(dense_gamma, spectra)
    for x in block, block[:, 0]:
        assert_close(idsct(x, method="paper"), dense_q(n).T @ x)
        assert_close(dsct(x, method="paper"), dense_q(n) @ x)
        assert_close(g.multiply(x, method="paper"), a @ x)
    assert_close(g.multiply(h, method="paper").to_dense(), a @ b)


def test_the_two_routes_agree_at_a_large_size(rng):
    x = rng.standard_normal(2**16)
    assert_close(idsct(x, method="paper"), idsct(x))
    assert_close(dsct(x, method="paper"), dsct(x))


@pytest.mark.parametrize("n", range(1, 21))
def test_theorem_6_1_is_the_projection_once_corrected(rng, n):
    t = rng.standard_normal(n)
    expected = dense_gamma(oracles.nearest_spectrum(oracles.dense_toeplitz(t)))
    c, b = nearest.nearest_generators(t)
    assert_close(oracles.dense_circ(c) + oracles.dense_rcirc(b), expected)

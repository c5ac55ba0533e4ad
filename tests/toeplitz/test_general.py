"""Nonsymmetric and complex systems, against dense LU and the singular values."""

import warnings
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import lu_factor, matmul_toeplitz

from gammacli import (
    InputError,
    SingularError,
    SolveError,
    SolveWarning,
    SymmetricToeplitz,
    Toeplitz,
    limits,
    solve_toeplitz,
)
from gammacli.toeplitz.general import system
from gammacli.toeplitz.general.product import GeneralProduct
from gammacli.toeplitz.methods.gko import gko
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul, two_sides
from gammacli.toeplitz.methods.levinson import predictors
from tests.oracles import assert_close, dense_general
from tests.toeplitz.families import families

EPS = np.finfo(float).eps
both_fields = pytest.mark.parametrize("is_complex", [False, True], ids=["real", "complex"])


def member(name, rng, n, is_complex=False):
    return next((c, r) for found, c, r in families(rng, n, is_complex) if found == name)


def residual(pair, b, x):
    return np.max(np.linalg.norm(b - matmul_toeplitz(pair, x), axis=0) / np.linalg.norm(b, axis=0))


def hold_against_lu(name, c, r, b, dense, sizes):
    """Between the condition numbers 1e13 and 2e16, a solve may go either way."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SolveWarning)
        found = None
        with suppress(SingularError):
            found = Toeplitz(c, r).solve(b)
    if found is None:
        assert sizes[-1] <= 1e-13 * sizes[0], name
        return
    assert sizes[-1] > 5e-17 * sizes[0], name
    assert found.converged == (not caught), name
    size, rounding = np.linalg.norm(b), EPS * sizes[0] * np.linalg.norm(found.x)
    left = np.linalg.norm(b - dense @ found.x)
    assert left <= (1e-10 * size + 4 * rounding if found.converged else 64 * rounding), name
    assert abs(left - found.residual * size) <= 4 * (rounding + EPS * size), name
    by_lu = np.linalg.solve(dense, b)  # whose entries can grow, so its own residual counts too
    slack = left + np.linalg.norm(b - dense @ by_lu) + 8 * rounding
    assert np.linalg.norm(found.x - by_lu) <= slack / sizes[-1], name


def hold_families_against_lu(rng, n, is_complex):
    for name, c, r in families(rng, n, is_complex):
        dense, z = dense_general(c, r), rng.standard_normal(n)
        sizes = np.linalg.svd(dense, compute_uv=False)
        for b in filter(np.any, (z, dense @ z)):
            hold_against_lu(name, c, r, b, dense, sizes)


@both_fields
@pytest.mark.parametrize("n", [*range(1, 14), 31, 48, 65, 129, 514])
def test_every_family(rng, n, is_complex):
    hold_families_against_lu(rng, n, is_complex)


@pytest.fixture
def as_if_long(monkeypatch):
    """The methods of a long system, at a size where the dense matrix can judge them."""
    monkeypatch.setattr(system, "compiled_levinson", lambda *_: None)
    monkeypatch.setattr(system, "DIRECT_UP_TO", 0)
    monkeypatch.setattr(system, "QR_UP_TO", 0)


@both_fields
@pytest.mark.parametrize("n", [7, 90])
def test_every_family_by_the_long_methods(as_if_long, backend, rng, n, is_complex):
    hold_families_against_lu(rng, n, is_complex)


@both_fields
@pytest.mark.parametrize("n", [1, 2, 3, 60])
def test_every_family_by_gko_alone(as_if_long, monkeypatch, rng, n, is_complex):
    monkeypatch.setattr(system.General, "methods", lambda self: iter(self._pivoted))
    hold_families_against_lu(rng, n, is_complex)


@pytest.mark.parametrize(("start", "sign"), [(149, -1), (74, 1)])
def test_a_well_conditioned_matrix_on_which_lu_grows(rng, start, sign):
    c, x = np.zeros(300), rng.standard_normal(300)
    c[start : start + 4] = -1, -1, 0, -1
    dense = dense_general(c, sign * c)
    assert np.abs(lu_factor(dense)[0]).max() > 1e9
    assert_close(solve_toeplitz(dense, dense @ x).x, x, 1e-9)
    if sign > 0:
        with pytest.warns(SolveWarning, match="log-determinant may be off"):
            SymmetricToeplitz(c).slogdet()


@given(st.lists(st.tuples(*[st.sampled_from([0, 0, 1, -1, 2, 1j])] * 2), min_size=1, max_size=7))
def test_small_whole_numbers(pairs):
    c, r = np.array(pairs).T
    dense, b = dense_general(c, r), np.arange(1.0, len(c) + 1)
    if abs(np.linalg.det(dense)) < 0.5:
        with pytest.raises(SingularError):
            Toeplitz(c, r).solve(b)
    else:
        assert_close(dense @ Toeplitz(c, r).solve(b).x, b, 1e-9)


@both_fields
@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("grcar", "gcr"),
        ("convection", "gcr"),
        ("cyclic shift", "gcr"),
        ("circulant", "gcr"),
        ("running sum", "triangular"),
        ("causal filter", "triangular"),
        ("random", "levinson"),
        ("zero diagonal", "levinson"),
        ("zero block", "levinson"),
    ],
)
def test_which_method_takes_a_long_system(rng, name, method, is_complex):
    pair, b = member(name, rng, 2101, is_complex), rng.standard_normal(2101)
    found = solve_toeplitz(pair, b)
    assert (found.method, found.converged) == (method, True)
    assert residual(pair, b, found.x) <= 1.01e-10


@pytest.mark.parametrize(("shift", "method"), [(1, "cg"), (-1.5, "minres")])
def test_a_long_hermitian_system(backend, rng, shift, method):
    n = 2**17 + 100
    c = 0.5 ** np.minimum(np.arange(n), 200) * np.exp(1j * np.arange(n))
    c[0], b = c[0] + shift, rng.standard_normal(n)
    found = solve_toeplitz(c, b, preconditioner="auto" if shift > 0 else "strang")
    assert found.method == method
    assert residual(c, b, found.x) <= 1.01e-10


@pytest.mark.parametrize("name", ["nilpotent", "random triangle", "winding symbol", "rank two"])
def test_a_singular_system_is_named_past_every_limit(monkeypatch, rng, name):
    for limit in "GKO_ORDER", "SCHUR_ORDER":
        monkeypatch.setattr(limits, limit, getattr(limits, limit)._replace(most=1))
    with pytest.raises(SingularError):
        solve_toeplitz(member(name, rng, 3000), rng.standard_normal(3000))


@pytest.fixture
def without_pivoting(monkeypatch):
    monkeypatch.setattr(limits, "GKO_ORDER", limits.GKO_ORDER._replace(most=1))


@pytest.mark.parametrize("recursion", [True, False])
def test_a_well_conditioned_matrix_needs_no_direct_method(
    without_pivoting, monkeypatch, rng, recursion
):
    """Its eigenvalues lie all round 0, and most of its leading blocks are singular."""
    monkeypatch.setattr(limits, "SCHUR_ORDER", limits.SCHUR_ORDER._replace(most=9999 * recursion))
    c, r = np.zeros((2, 5000))
    c[[7, 1666, 2100]], r[[-7, -1666, -2100]] = (0.3, 1, 0.4), (-0.3, -1, -0.4)
    found = solve_toeplitz((c, r), b := rng.standard_normal(5000))
    assert residual((c, r), b, found.x) <= 1.01e-10


def test_empty_rows_are_found_singular_without_pivoting(without_pivoting):
    with pytest.raises(SingularError):
        solve_toeplitz((np.eye(1, 3000, 2656)[0], -3 * np.eye(1, 3000, 2666)[0]), np.ones(3000))


def test_past_the_limit_the_pivoted_method_is_refused_at_once(monkeypatch, rng):
    pair, b = member("zero diagonal", rng, 2100), np.ones(2100)
    monkeypatch.setattr(limits, "SCHUR_ORDER", limits.SCHUR_ORDER._replace(most=2099))
    assert solve_toeplitz(pair, b).method == "gko"
    monkeypatch.setattr(limits, "GKO_ORDER", limits.GKO_ORDER._replace(most=2099))
    with pytest.raises(SolveError, match=r"pivoted method.*up to n = 2,099") as refusal:
        solve_toeplitz(pair, b)
    assert refusal.value.best.iterations < 100


@both_fields
@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 9, 40])
def test_the_pieces_against_the_dense_matrix(rng, n, is_complex):
    for name in "random", "hermitian":
        c, r = member(name, rng, n, is_complex)
        r[0], dense = c[0], dense_general(c, r)
        f, g, pivot = predictors(c, r)
        assert (f[0], g[-1]) == (1, 1)
        assert_close(np.stack([f, g]) @ dense.T / pivot, np.eye(n)[[0, -1]], 1e-9)
        solutions = gko(GeneralProduct(np.stack([c, r])), two_sides(r))
        assert_close(solutions @ dense.T, two_sides(r))
        assert_close(gohberg_semencul(*solutions)(dense.T), np.eye(n), 1e-10)


def test_the_precise_residual_of_a_complex_matrix(rng):
    t, x = (rng.integers(-(2**27), 2**27, (k, 2, 200)) for k in (2, 1))
    t[1, :, 0] = t[0, :, 0]
    real, imaginary = (dense_general(*t[:, part]) for part in (0, 1))
    exact = real @ x[0, 0] - imaginary @ x[0, 1], real @ x[0, 1] + imaginary @ x[0, 0]
    b = [part.astype(float) for part in exact]
    lost = [rounded.astype(int) - part for rounded, part in zip(b, exact, strict=True)]
    product = GeneralProduct(t[:, 0] + 1j * t[:, 1])
    found = product.precise_residual(b[0] + 1j * b[1], x[0, 0] + 1j * x[0, 1], 0)
    assert np.any(lost)
    assert_close(found, lost[0] + 1j * lost[1], 0.01)


@both_fields
@pytest.mark.parametrize("name", ["grcar", "cyclic shift", "running sum", "zero diagonal"])
@pytest.mark.parametrize("n", [6, 2050])
def test_many_columns(rng, name, n, is_complex):
    pair, b = member(name, rng, n, is_complex), rng.standard_normal((n, 12)).view(complex)
    b[:, 2] = 0
    found = solve_toeplitz(pair, b)
    assert not found.x[:, 2].any()
    assert residual(pair, np.delete(b, 2, 1), np.delete(found.x, 2, 1)) <= 1.01e-10


@both_fields
@pytest.mark.parametrize("preconditioner", ["none", "strang", "tchan", "jackson"])
def test_a_named_preconditioner(backend, rng, preconditioner, is_complex):
    for n in 1, 2, 3, 37, 64:
        pair, b, steps = member("causal filter", rng, n, is_complex), rng.standard_normal(n), []
        pair = pair[0], pair[0] / -2
        found = Toeplitz(*pair).solve(
            b, preconditioner=preconditioner, callback=lambda *step, to=steps: to.append(step)
        )
        assert (found.preconditioner, len(steps)) == (preconditioner, found.iterations)
        assert residual(pair, b, found.x) <= 1.01e-10


@pytest.mark.parametrize("option", [{"preconditioner": "gamma"}, {"tikhonov": 0.1}])
@pytest.mark.parametrize("t", [([4, 1, 0], [4, 2, 0]), [4, 1j, 0]])
def test_what_needs_a_real_symmetric_matrix_says_so(t, option):
    with pytest.raises(InputError, match="real symmetric T"):
        solve_toeplitz(t, [1, 2, 3], **option)


@both_fields
@pytest.mark.parametrize(("scale_t", "scale_b"), [(1e-200, 1e90), (1e200, 1e300), (-1, 1e-300)])
def test_scaling_changes_nothing(rng, scale_t, scale_b, is_complex):
    (c, r), b = member("grcar", rng, 20, is_complex), rng.standard_normal((20, 2))
    found = solve_toeplitz((c * scale_t, r * scale_t), b * scale_b)
    assert_close(found.x / scale_b * scale_t, np.linalg.solve(dense_general(c, r), b))

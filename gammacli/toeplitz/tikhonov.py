"""(T² + μI) x = T b, which minimises ‖Tx − b‖² + μ‖x‖², as one more system for `solve`."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import rounding_level
from gammacli.arrays import EPS, Floats, norm
from gammacli.errors import InputError
from gammacli.toeplitz.methods.dense import DenseLU
from gammacli.toeplitz.methods.iteration import StagnationTest
from gammacli.toeplitz.methods.levinson import Levinson
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.methods.shifted import ShiftedSchur
from gammacli.toeplitz.preconditioners import Name, Preconditioner
from gammacli.toeplitz.product import PRODUCT_ERROR, Product, two_product, two_sum
from gammacli.toeplitz.scaling import scaled
from gammacli.toeplitz.system import System

_MOST_DAMPING = 1e40  # past this, the squares that CG forms of x could underflow
_SAFE_DAMPING = 1e-6  # from this μ/‖T‖² on, the doubling algorithm keeps its digits


class NormalProduct(Product):
    """The product by T² + μI."""

    def __init__(self, plain: Product, mu: float) -> None:
        super().__init__(plain.t)
        self.plain, self.mu, self.norm = plain, mu, plain.norm**2 + mu
        self.surely_definite = mu > 1000 * EPS * self.norm

    def __call__(self, x: Floats) -> Floats:
        product = self.plain(self.plain(x))
        product += self.mu * x
        return product

    def precise_residual(self, b: Floats, x: Floats, target: float) -> Floats:
        """T x and b − μx are each carried as a float and the error of that float."""
        t, y = self.plain, self.plain(x)
        excess = t.precise_residual(y, x, 0)
        shift, shift_error = two_product(-self.mu, x)
        rest, rest_error = two_sum(b, shift)
        return t.precise_residual(rest, y, target) + (t(excess) + rest_error + shift_error)

    def right_side(self, b: Floats, rtol: float) -> Floats:
        """T b. Where that cancels, the residual would else be measured against rounding noise."""
        c = self.plain(b)
        if PRODUCT_ERROR * self.plain.norm * norm(b) > rtol * norm(c) / 100:
            c -= self.plain.precise_residual(c, b, 0)
        return c


class Regularised(System):
    """The system T² + μI, from that of T. A preconditioner M becomes M² + μI."""

    product: NormalProduct
    singular = "T² + μI is singular to working precision. Raise μ, the value of tikhonov."

    def __init__(self, plain: System, mu: float) -> None:
        super().__init__(plain.t, plain.notes)
        self.product = NormalProduct(plain.product, mu)
        self._defaults = list(map(self._squared, plain.default_preconditioners()))
        self._by_schur = self.t.ndim == 1 and self.t.size > limits.SHIFTED_LEVINSON_ORDER.most
        self._direct = list(self._direct_methods())

    def methods(self) -> Iterator[Method]:
        for m in self._defaults:
            yield self.iteration("cg", m, StagnationTest(50, 300) if self._direct else None)
        yield from self._direct

    def _direct_methods(self) -> Iterator[Method]:
        n, mu = self.product.n, self.product.mu
        if self._by_schur:
            root, size = math.sqrt(mu), self.product.plain.norm
            yield ShiftedSchur(self.product, shift=1j * root, first_choice=True)
            # On an indefinite T, a tiny shift loses the digits. GCR can undo a larger one.
            for shift in 1e-5 * size, 1e-4 * size:
                if shift > root:
                    yield ShiftedSchur(self.product, shift=1j * shift)
            if 2 * n <= limits.SCHUR_ORDER.most:  # a complex step costs four real ones
                yield ShiftedSchur(self.product, doubling=False, shift=1j * max(root, 1e-6 * size))
        elif self.t.ndim == 1:
            yield Levinson(self.t, self.t, mu)
        if n <= limits.GRID_LU_POINTS.most:
            yield DenseLU(self.t, mu)

    def failure_reason(self) -> str:
        damping = self.product.mu / self.product.norm
        if self._by_schur and damping < _SAFE_DAMPING / 2:
            return (
                f"μ is only {damping:.0e} times ‖T‖², so CG is too slow, and Schur's algorithm on "
                "T + i√μ I loses its digits. Raise μ, the value of tikhonov: "
                f"{_SAFE_DAMPING / damping:.0e} times as much should do, and less may."
            )
        return "T² + μI is badly conditioned. Raise μ, the value of tikhonov; or rtol, or maxiter."

    def build(self, name: Name) -> Preconditioner:
        return self._squared(super().build(name))

    def shown_indefinite(self) -> bool:
        return False

    def _squared(self, m: Preconditioner) -> Preconditioner:
        squares = m.eigenvalues**2
        return replace(m, eigenvalues=squares + max(self.product.mu, 2 * rounding_level(squares)))


def regularised(plain: System, tikhonov: float) -> Regularised:
    """The system for this μ. Only the last one is kept, as callers try many."""
    if not plain.symmetric:
        raise InputError(
            "tikhonov solves (T² + μI) x = T b, which regularises only a real symmetric T. "
            "Leave it out, or add a small amount to the diagonal."
        )
    mu = scaled_tikhonov(tikhonov, plain.scale.exponent, plain.product.norm)
    last = plain.last_regularised
    if not (isinstance(last, Regularised) and last.product.mu == mu):
        last = plain.last_regularised = Regularised(plain, mu)
    return last


def scaled_tikhonov(tikhonov: float, exponent: int, size: float) -> float:
    """The μ that goes with T / 2^exponent, which has about this size."""
    mu = float(scaled(np.array(tikhonov), -2 * exponent))
    if not size:
        return 1.0  # then x = 0, whatever μ is
    if mu > _MOST_DAMPING * size**2:
        raise InputError(
            f"tikhonov is {tikhonov:g}, over {_MOST_DAMPING:g} times ‖T‖², which leaves nothing "
            "of T. Lower it, or rescale T."
        )
    return mu

"""Which methods to try on a nonsymmetric or complex T, and in what order."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from gammacli import compiled, limits
from gammacli.arrays import Array, as_finite
from gammacli.errors import InputError
from gammacli.toeplitz.convolution import convolution_length
from gammacli.toeplitz.forms import first_row
from gammacli.toeplitz.general.circulant import WINDOWS, Circulant
from gammacli.toeplitz.general.product import GeneralProduct
from gammacli.toeplitz.methods.coordinates import Coordinates, NormalEquations
from gammacli.toeplitz.methods.gko import GKO, GKOInverse
from gammacli.toeplitz.methods.gohberg_semencul import two_sides
from gammacli.toeplitz.methods.iteration import Iteration, Krylov, StagnationTest
from gammacli.toeplitz.methods.levinson import (
    DIRECT_UP_TO,
    CompiledLevinson,
    Levinson,
    LongLevinson,
    compiled_levinson,
)
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.methods.null_vector import NullVectorSearch
from gammacli.toeplitz.methods.qr import QR_UP_TO, DenseQR
from gammacli.toeplitz.methods.triangular import Triangular
from gammacli.toeplitz.one_level.system import OneLevel
from gammacli.toeplitz.preconditioners import Name
from gammacli.toeplitz.product import LinearMap
from gammacli.toeplitz.system import System

_MOST_STEPS = 1000


def system_of(c: Array, r: Array, notes: tuple[str, ...] = ()) -> System:
    """The system of a first column and a first row of one length, which are validated here."""
    column = as_finite(c, "T" if r is c else "c")
    if r is c and column.dtype.kind == "f":
        return OneLevel(column.copy(), notes)
    t = np.stack([column, first_row(column, r)])
    if t.dtype.kind == "c" and not t.imag.any():
        t = t.real.copy()
    is_symmetric = t.dtype.kind == "f" and (t[0] == t[1]).all()
    return OneLevel(t[0], notes) if is_symmetric else General(t, notes)


class General(System):
    """t holds the first column and the first row."""

    symmetric = False
    singular = (
        "T is singular to working precision, so the system has no single solution. Check the "
        "data, or add a small amount to the diagonal, c[0]."
    )

    def __init__(self, t: Array, notes: tuple[str, ...] = ()) -> None:
        super().__init__(t, notes)
        self.n, self.grid = t.shape[1], t.shape[1:]
        self._circulants: dict[tuple[Name, int], LinearMap] = {}

    @cached_property
    def product(self) -> GeneralProduct:  # type: ignore[override]
        return GeneralProduct(self.t)

    @cached_property
    def levinson(self) -> CompiledLevinson | None:  # type: ignore[override]
        return compiled_levinson(*self.t)

    def inverse_sides(self) -> list[Array]:
        return list(two_sides(self.t[1]))

    def methods(self) -> Iterator[Method]:
        if self.levinson:
            yield self.levinson
        elif self.n <= DIRECT_UP_TO:
            yield Levinson(*self.t)
        if self.n > DIRECT_UP_TO:
            yield from self._triangular
            yield from self._unpivoted()
            yield self._null_vector_search
        yield from self._pivoted

    def iterations(self, name: Name) -> Iterator[Method]:
        if name != "none" and name not in WINDOWS:
            raise InputError(
                f"The {name} preconditioner is defined for a real symmetric T, and this T is not "
                f"one. Choose auto, {', '.join(WINDOWS)} or none."
            )
        return self._iterations(name, self.n, None)

    def failure_reason(self) -> str:
        if self.n <= limits.GKO_ORDER.most:
            return "T is nearly singular. Check the data, or add to the diagonal, c[0]."
        also = self.n > limits.SCHUR_ORDER.most
        return (
            "T may be singular or badly conditioned. The pivoted method would decide, but only "
            f"runs up to n = {limits.GKO_ORDER.most:,}"
            + f", and Levinson's recursion up to n = {limits.SCHUR_ORDER.most:,}" * also
            + ". Take a smaller n, or add to the diagonal, c[0]."
        )

    def _iterations(
        self, name: Name, length: int, stagnation: StagnationTest | None
    ) -> Iterator[Method]:
        if (key := (name, length)) not in self._circulants:
            self._circulants[key] = (
                np.asarray if name == "none" else Circulant(name, self.t, length, self._hermitian)
            )
        coordinates = Coordinates(self.product, self._circulants[key])
        krylovs: list[Krylov] = ["cg", "minres"] if self._hermitian else ["gcr"]
        return (Iteration(krylov, coordinates, name, stagnation) for krylov in krylovs)

    @cached_property
    def _hermitian(self) -> bool:
        return bool((self.t[0] == self.t[1].conj()).all())

    def _unpivoted(self) -> Iterator[Method]:
        """Iterate for as long as that promises to beat Levinson's recursion. Should that fail too,
        iterate for longer."""
        length, patient = convolution_length(self.n, self.t.dtype), StagnationTest(24, _MOST_STEPS)
        budget = max(self.n // (256 if compiled.core else 64), 8)  # what the recursion costs
        if not self.levinson:
            first = StagnationTest(min(max(budget // 4, 4), 24), min(budget, _MOST_STEPS))
            yield from self._iterations("jackson", length, first if self._recursions else patient)
            # Only at the order n is a circulant T its own preconditioner.
            yield from self._iterations("tchan", self.n, StagnationTest(4, first.budget))
        if self._recursions:
            yield from self._recursions
            yield from self._iterations("jackson", length, patient)
        yield Iteration("cgne", NormalEquations(self.product), stagnation=patient)

    @cached_property
    def _null_vector_search(self) -> Method:
        brief = StagnationTest(8, 60)
        methods = [
            *self._iterations("jackson", self.n, brief),
            *self._iterations("tchan", self.n, brief),
            Iteration("cgne", NormalEquations(self.product), stagnation=brief),
            *self._recursions[1:],
        ]
        return NullVectorSearch(self.product, methods)

    @cached_property
    def _triangular(self) -> list[Method]:
        return [] if self.t[:, 1:].any(axis=1).all() else [Triangular(self.product)]

    @cached_property
    def _recursions(self) -> list[Method]:
        shifts = (0, 1e-7, 1e-5) if self.n <= limits.SCHUR_ORDER.most else ()
        return [LongLevinson(self.product, shift * self.product.norm) for shift in shifts]

    @cached_property
    def _pivoted(self) -> list[Method]:
        if self.n <= QR_UP_TO:
            return [DenseQR(*self.t)]
        if self.n > limits.GKO_ORDER.most:
            return []
        inverse = GKOInverse(self.product)
        return [inverse, NullVectorSearch(self.product, [inverse]), GKO(self.product)]

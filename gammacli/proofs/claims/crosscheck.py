"""Floats prove nothing. But they can show that the commands run another formula than 6.1's."""

import numpy as np

from gammacli.proofs.exact.counterexamples import Refuted
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import build

_SIZES = *range(1, 9), 64, 65, 128


def require_library_runs_it(n: int | None) -> None:
    """Refute unless `precondition` and `solve` use the nearest γ-matrix, at some sizes and at n."""
    for size in *_SIZES, n or 1:
        t, at = np.arange(size + 1.0, 1, -1) ** 2 % 11, np.arange(size)
        t[0] = 20 * size  # definite, so that a preconditioner needs no repair
        angles = 2 * np.pi * np.outer(at, np.minimum(at, size - at)) / size
        waves = np.where(2 * at <= size, np.cos(angles), np.sin(angles))
        waves /= np.linalg.norm(waves, axis=0)
        true = (waves * (t[np.abs(at[:, None] - at)] @ waves)).sum(axis=0)
        inverse = waves @ (waves.T @ t / true)
        nearest = SymmetricToeplitz(t).nearest_gamma()
        for quantity, found, dense in (
            ("the eigenvalues of precondition", nearest.eigenvalues, true),
            ("G⁻¹t in solve", build("gamma", t).apply_inverse(t), inverse),
        ):
            if not np.allclose(found, dense, rtol=0, atol=1e-11 * np.abs(dense).max()):
                raise Refuted(f"t = {t.tolist()}", quantity, found, dense)

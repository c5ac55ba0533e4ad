"""solve_toeplitz: from any form of T and b to the solve of one system, or of a batch."""

import numpy as np
from numpy.typing import ArrayLike

from gammacli.arrays import as_numbers
from gammacli.toeplitz.batch import solve_batch
from gammacli.toeplitz.forms import any_toeplitz, require_square
from gammacli.toeplitz.general.system import system_of
from gammacli.toeplitz.general_matrix import Toeplitz
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.methods.levinson import compiled_levinson
from gammacli.toeplitz.methods.method import Callback
from gammacli.toeplitz.options import Choice, checked_options
from gammacli.toeplitz.solution import Solution, typed_as
from gammacli.toeplitz.solve import at_once, solve


def solve_toeplitz(
    t: ArrayLike | tuple[ArrayLike, ArrayLike],
    b: ArrayLike,
    check_finite: bool = True,
    *,
    rtol: float = 1e-10,
    preconditioner: Choice = "auto",
    maxiter: int | None = None,
    callback: Callback | None = None,
    tol: float | None = None,
    tikhonov: float | None = None,
) -> Solution:
    """Solve T x = b for any regular Toeplitz matrix T, real or complex, or for a batch of them.

    As in SciPy, t is the first column of a Hermitian T, or the tuple (c, r) of the first column and
    row, where r[0] is ignored; and leading axes are a batch. But a square array is the dense T,
    whose entries may be off by `tol` times the largest. It is a batch only if it is not Toeplitz
    and b is a batch. NaN and infinity are refused, whatever `check_finite` says.

    A column is done when ‖b − Tx‖ ≤ rtol ‖b‖, with the residual recomputed from x. If rounding
    puts that out of reach, x comes back with `converged=False` and a SolveWarning. Any other
    shortfall raises SolveError, or its subclass SingularError, with the best attempt in `.best`.

    `preconditioner` is tchan, strang, jackson, none, or auto, which also picks the method.
    `maxiter` caps the iterations for each column, by default at 10,000.
    `callback(iteration, residual)` is called after each step. A real symmetric T also takes the
    preconditioners gamma (Theorem 6.1), tau, hartley, skew, dct, centred and sine; and
    `tikhonov=μ`, which solves (T² + μI) x = T b, and reports the residual of that system.

    Costs O(n log n) an iteration and O(n) memory. Where iterating is slow, auto changes to a direct
    method: O(n log² n) for a real symmetric T, and O(n²) for any other. A nearly singular T, or one
    with singular leading blocks, can cost O(n²) or O(n³). Up to n = 512, or 2048 on AVX2, auto
    starts with Levinson's recursion in O(n²), which takes no steps.
    """
    options = checked_options(rtol, preconditioner, maxiter, callback, tikhonov)
    b = as_numbers(b, "b")
    # Arrays and tuples are spared the slow test for an abstract class.
    if type(t) not in (np.ndarray, tuple) and isinstance(t, SymmetricToeplitz | Toeplitz):
        c, r = (t.column, t.row) if isinstance(t, Toeplitz) else (t.column, t.column)
        notes = getattr(t, "notes", ())
    else:
        c, r, _, notes = any_toeplitz(t, b.shape, tol, as_given=options.plain)
    require_square(c, r)
    if c.ndim > 1 or r.ndim > 1 or b.ndim > 2 or not (b.size and c.size):
        return solve_batch(c, r, b, options, notes)
    # This spares a short system even the validation, which the core does on the way.
    levinson = compiled_levinson(c, r) if options.plain else None
    if levinson and (solution := at_once(levinson, b, options, notes)):
        return solution
    return typed_as(solve(system_of(c, r, notes), b, options), c, r)

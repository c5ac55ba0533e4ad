"""γ-matrices and symmetric Toeplitz systems.

A γ-matrix is a symmetric circulant plus a reverse circulant, diagonalised by the real Fourier
basis Q_n. Theorem numbers refer to Boccuto, Gerace, Giorgetti and Greco, "γ-matrices: a new class
of simultaneously diagonalizable matrices". The names in `__all__` are the stable interface.
"""

from gammacli.algebra.basis import circ, dsct, idsct, q_matrix, rcirc
from gammacli.algebra.decomposition import Decomposition, decompose
from gammacli.algebra.matrix import GammaMatrix
from gammacli.errors import GammaError, InputError, SingularError, SolveError, SolveWarning
from gammacli.toeplitz.matrix import SymmetricToeplitz, solve_toeplitz
from gammacli.toeplitz.solution import Solution

__version__ = "0.1.0"

__all__ = [
    "Decomposition",
    "GammaError",
    "GammaMatrix",
    "InputError",
    "SingularError",
    "Solution",
    "SolveError",
    "SolveWarning",
    "SymmetricToeplitz",
    "circ",
    "decompose",
    "dsct",
    "idsct",
    "q_matrix",
    "rcirc",
    "solve_toeplitz",
]

"""γ-matrices and symmetric Toeplitz systems.

A γ-matrix is a symmetric circulant plus a reverse circulant, diagonalised by the real Fourier
basis Q_n. Theorem numbers refer to Boccuto, Gerace, Giorgetti and Greco, "γ-matrices: a new class
of simultaneously diagonalizable matrices". The names in `__all__` are the stable interface.
"""

from typing import TYPE_CHECKING

from gammacli.algebra.basis import circ, dsct, idsct, q_matrix, rcirc
from gammacli.algebra.decomposition import Decomposition, decompose
from gammacli.algebra.matrix import GammaMatrix
from gammacli.errors import GammaError, InputError, SingularError, SolveError, SolveWarning
from gammacli.toeplitz.matrix import SymmetricToeplitz, solve_toeplitz
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.two_level.matrix import TwoLevelToeplitz

if TYPE_CHECKING:
    from gammacli.proofs.search import Verdict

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
    "TwoLevelToeplitz",
    "circ",
    "decompose",
    "dsct",
    "idsct",
    "prove",
    "q_matrix",
    "rcirc",
    "solve_toeplitz",
]


def prove(statement: str) -> "Verdict":
    """Decide a statement such as "B1*B2 in D" for every n. The text is parsed, never evaluated.

    The verdict has `status`, `holds_for`, `fails_at`, `counterexample` and `steps`. The first call
    checks the lemmas; a later one takes milliseconds for a typical statement.
    """
    from gammacli.proofs import language, search

    return search.decide(language.parse(statement))

"""γ-matrices and Toeplitz systems.

A γ-matrix is a symmetric circulant plus a reverse circulant, diagonalised by the real Fourier
basis Q_n. Theorem numbers refer to Boccuto, Gerace, Giorgetti and Greco, "γ-matrices: a new class
of simultaneously diagonalizable matrices". The names in `__all__` are the stable interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gammacli.errors import GammaError, InputError, SingularError, SolveError, SolveWarning

if TYPE_CHECKING:
    from gammacli.algebra.basis import circ, dsct, idsct, q_matrix, rcirc
    from gammacli.algebra.decomposition import Decomposition, decompose
    from gammacli.algebra.matrix import GammaMatrix
    from gammacli.imaging.restoration import Restoration, restore
    from gammacli.proofs.search import Verdict
    from gammacli.toeplitz.general_matrix import Toeplitz
    from gammacli.toeplitz.interface import solve_toeplitz
    from gammacli.toeplitz.matrix import SymmetricToeplitz
    from gammacli.toeplitz.solution import Solution
    from gammacli.toeplitz.two_level.matrix import TwoLevelToeplitz

__version__ = "0.1.0"

__all__ = [
    "Decomposition",
    "GammaError",
    "GammaMatrix",
    "InputError",
    "Restoration",
    "SingularError",
    "Solution",
    "SolveError",
    "SolveWarning",
    "SymmetricToeplitz",
    "Toeplitz",
    "TwoLevelToeplitz",
    "circ",
    "decompose",
    "dsct",
    "idsct",
    "prove",
    "q_matrix",
    "rcirc",
    "restore",
    "solve_toeplitz",
]

# These are imported on first use, so that the command can catch Ctrl-C before NumPy is loaded.
_MODULES = {
    "algebra.basis": ("circ", "dsct", "idsct", "q_matrix", "rcirc"),
    "algebra.decomposition": ("Decomposition", "decompose"),
    "algebra.matrix": ("GammaMatrix",),
    "imaging.restoration": ("Restoration", "restore"),
    "toeplitz.general_matrix": ("Toeplitz",),
    "toeplitz.interface": ("solve_toeplitz",),
    "toeplitz.matrix": ("SymmetricToeplitz",),
    "toeplitz.solution": ("Solution",),
    "toeplitz.two_level.matrix": ("TwoLevelToeplitz",),
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:  # a type checker would take every misspelt name for Any

    def __getattr__(name: str) -> Any:
        for module, names in _MODULES.items():
            if name in names:
                return globals().setdefault(
                    name, getattr(import_module(f"gammacli.{module}"), name)
                )
        raise AttributeError(f"module 'gammacli' has no attribute {name!r}")


def prove(statement: str) -> "Verdict":
    """Decide a statement such as "B1*B2 in D" for every n. The text is parsed, never evaluated.

    The verdict has `status`, `holds_for`, `fails_at`, `counterexample` and `steps`. The first call
    checks the lemmas; a later one takes milliseconds for a typical statement.
    """
    from gammacli.proofs import language, search

    return search.decide(language.parse(statement))

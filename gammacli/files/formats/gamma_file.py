"""The saved γ-matrix: named vectors in a .npz or .mat file. docs/files.md specifies it."""

from collections.abc import Callable, Collection

import numpy as np

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Array, as_vector, largest
from gammacli.errors import InputError
from gammacli.files.stored import damaged

MARKER = "gamma_format"
VERSION = 1
PARTS = ("B", "D", "E")


def to_arrays(gamma: GammaMatrix) -> dict[str, Array]:
    """What is saved."""
    arrays = {
        MARKER: np.array(VERSION),
        "eigenvalues": gamma.eigenvalues,
        "c": gamma.c,
        "b": gamma.b,
    }
    return arrays | {part: getattr(gamma, part).eigenvalues for part in PARTS}


def from_arrays(names: Collection[str], load: Callable[[str], Array]) -> GammaMatrix:
    """The γ-matrix, bit for bit as it was saved."""
    version = as_vector(load(MARKER), MARKER)[0]
    if version != VERSION:
        raise InputError(
            f"This γ-matrix has format {version:g}, and this release reads format {VERSION}. "
            "Upgrade gamma."
        )
    for missing in sorted({"eigenvalues", "c", "b"} - set(names)):
        raise damaged(f"a saved γ-matrix without '{missing}'")
    eigenvalues, c, b = (as_vector(load(name), name).copy() for name in ("eigenvalues", "c", "b"))
    implied = GammaMatrix.from_generators(c, b)
    pairs = (implied.eigenvalues, eigenvalues), (implied.b, b)
    if implied.n != len(eigenvalues) or any(
        largest(ours - saved) > 1e-10 * largest(eigenvalues) for ours, saved in pairs
    ):
        raise damaged("c and b do not give the saved eigenvalues")
    return GammaMatrix(_eigenvalues=eigenvalues, _generators=(c, b))

"""A sparse matrix as `scipy.sparse.save_npz` writes it."""

import numpy as np

from gammacli.arrays import Array
from gammacli.files.source import Source
from gammacli.files.stored import Stored, check_shape


def is_sparse(members: dict[str, Stored]) -> bool:
    """Whether these are the parts of one matrix. Its `data` alone would pass for a vector."""
    return {"format", "shape", "data"} <= members.keys() and members["format"].shape is None


def read_sparse(source: Source, members: dict[str, Stored]) -> list[Stored]:
    """The one matrix, dense. An entry stored twice is a sum, as SciPy defines it."""
    shape = tuple(members["shape"].load().tolist())

    def load() -> Array:
        from scipy.sparse import load_npz

        check_shape(shape)
        for member in members.values():
            check_shape(member.shape or ())
        with source.open() as stream:
            matrix = load_npz(stream)
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)  # toarray trusts the indices
        return np.asarray(matrix.toarray())

    return [Stored("", shape, load)]

"""Matrix Market, and Octave's text format."""

import gzip
import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from gammacli.files.options import SQUARE
from tests.files.helpers import assert_reads, assert_refused
from tests.oracles import public_file


def market(kind, body):
    return f"%%MatrixMarket matrix {kind}\n% a comment\n{body}\n"


@pytest.mark.parametrize("sign", [0, 1, -1])
@pytest.mark.parametrize("convert", [np.asarray, scipy.sparse.coo_matrix])
def test_what_scipy_writes(saved, rng, sign, convert):
    a = rng.standard_normal((5, 5)) * (rng.random((5, 5)) < 0.5)
    a = a + sign * a.T
    scipy.io.mmwrite(stream := io.BytesIO(), convert(a), precision=17)
    assert_reads(saved(gzip.compress(stream.getvalue())), a)


@pytest.mark.parametrize(
    ("kind", "body", "expected"),
    [
        ("array real general", "1 1\n1.5D+02", 150),
        ("coordinate real symmetric", "2 2 3\n1 1 2\n2 1 1\n1 2 1", [[2, 1], [1, 0]]),
        ("coordinate real symmetric", "2 2 1\n1 2 7", [[0, 7], [7, 0]]),
        ("coordinate complex hermitian", "2 2 1\n2 1 7 0", [[0, 7], [7, 0]]),
        ("coordinate real general", "2 2 0", [[0, 0], [0, 0]]),
    ],
)
def test_market_traps(saved, kind, body, expected):
    assert_reads(saved(market(kind, body)), expected)


@pytest.mark.parametrize(
    ("kind", "body", "phrase"),
    [
        ("coordinate real general", "2 2 3\n1 1 2", "3 entries"),
        ("array real general", "2 1\n1\n2\n3", "2 entries"),
        ("array real general", "1 1\n1,234", "Line 4"),
        ("array real general", "2 1\n1\nnan", "Line 5, column 1"),
        ("coordinate real general", "2 2 2\n1 1 2\n1 1 2", "twice"),
        ("coordinate real general", "2 2 1\n0 1 2", "no entry (0, 1)"),
        ("coordinate real general", "2 2 1\n1.5 1 2", "no entry (1.5, 1)"),
        ("coordinate real symmetric", "2 2 2\n2 1 1\n1 2 3", "symmetry"),
        ("coordinate real skew-symmetric", "2 2 1\n1 1 1", "symmetry"),
        ("coordinate complex general", "1 1 1\n1 1 1 1", "complex"),
        ("coordinate real general", "1000000 1000000 1\n1 1 1", "limit"),
        ("coordinate real diagonal", "1 1 1\n1 1 1", "banner"),
        ("array real general", "", "size"),
    ],
)
def test_market_faults(saved, kind, body, phrase):
    assert_refused(saved(market(kind, body)), phrase)


def test_public_market_files():
    paths = sorted(public_file("mtx").iterdir())
    assert len(paths) >= 12
    for path in paths:
        if path.name == "vector_array.mtx":
            expected = [101, 202, 0, 404]
        else:
            expected = scipy.sparse.coo_array(scipy.io.mmread(path)).toarray()
        assert_reads(path, expected)


def octave(**variables):
    blocks = (f"# name: {name}\n# type: {body}\n\n\n" for name, body in variables.items())
    return "# Created by Octave 7.3.0\n" + "".join(blocks)


MATRIX = "matrix\n# rows: 2\n# columns: 2\n 1 3\n 4 2"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (MATRIX, [[1, 3], [4, 2]]),
        ("scalar\n3.5", 3.5),
        ("int8 matrix\n# ndims: 2\n 2 2\n  1\n  4\n  3\n  2", [[1, 3], [4, 2]]),
        ("complex matrix\n# rows: 1\n# columns: 2\n (1,0) (2,0)", [1, 2]),
        ("diagonal matrix\n# rows: 2\n# columns: 2\n5\n6", [[5, 0], [0, 6]]),
        ("sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n1 2 7", [[0, 7], [0, 0]]),
        ("permutation matrix\n# size: 3\n# orient: c\n2\n3\n1", np.eye(3)[:, [1, 2, 0]]),
        ("double_range\n# base, limit, increment\n1 2 0.5", [1, 1.5, 2]),
    ],
)
def test_octave_types(saved, body, expected):
    assert_reads(saved(octave(A=body), "a.mat"), expected)


def test_octave_members_of_a_structure_are_no_variables(saved):
    member = "# name: inner\n# type: matrix\n# rows: 2\n# columns: 2\n 9 9\n 9 9"
    path = saved(octave(s=f"scalar struct\n# ndims: 2\n 1 1\n# length: 1\n{member}", A=MATRIX))
    assert_reads(path, [[1, 3], [4, 2]], SQUARE)


def test_octave_faults(saved):
    assert_refused(saved(octave(A=MATRIX[:-5])), "declares 4 entries")
    assert_refused(saved(octave(A=MATRIX.replace("3", "NaN"))), "Line 6, column 2")
    assert_refused(saved(octave(A="double_range\n# base\n1 1e12 1")), "limit")


def test_colour_codes_do_not_hide_the_banner(saved):
    text = "\x1b[1;32m%%MatrixMarket matrix coordinate real general\x1b[0m\n2 2 1\n1 2 7\n"
    assert_reads(saved(text), [[0, 7], [0, 0]])

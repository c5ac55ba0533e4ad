"""Short decimals and bare digits, which NumPy parses much faster as integers than as floats."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from gammacli.arrays import Floats

_POWERS = 10.0 ** np.arange(19)


def short_decimals(lines: str, delimiter: str, width: int) -> Floats:
    """Rows of cells such as -12.50 or 20200125. Anything else raises ValueError.

    The digits and the power of ten are exact as floats, so their quotient is correctly rounded.
    """
    data = f"\n{lines}\n".encode("ascii")
    codes = np.frombuffer(data, np.uint8)
    is_break = codes == ord("\n")
    ends = np.flatnonzero(is_break | (codes == ord(delimiter)))
    points = np.flatnonzero(codes == ord("."))
    is_negative = codes[ends[:-1] + 1] == ord("-")
    pointed = ends.searchsorted(points)  # the end of each cell that has a point
    is_plain = (
        np.count_nonzero(codes - ord("0") > 9) == len(ends) + len(points) + is_negative.sum()
        and np.count_nonzero(is_break) == len(ends[::width]) == is_break[ends[::width]].sum()
        and np.diff(pointed).all()
        and (codes[ends[1:] - 1] - ord("0") <= 9).all()
        and np.diff(ends).max() <= len(_POWERS)
    )
    if not is_plain:
        raise ValueError
    digits = data.translate(bytes.maketrans(delimiter.encode(), b" "), b".-")
    if (whole := np.fromstring(digits, np.int64, sep=" ")).max() > 2**53:
        raise ValueError
    values = whole.astype(np.float64)
    values[pointed - 1] /= _POWERS[ends[pointed] - points - 1]
    values *= 1 - 2 * is_negative.view(np.int8)
    return values.reshape(-1, width)


def in_parallel(pieces: Iterator[str], delimiter: str, width: int) -> Floats:
    """The same for many runs of lines. The first shows whether the others are worth trying."""
    parse = partial(short_decimals, delimiter=delimiter, width=width)
    first = parse(next(pieces))
    with ThreadPoolExecutor(2) as pool:
        return np.concatenate([first, *pool.map(parse, pieces)])

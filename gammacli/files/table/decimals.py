"""Short decimals and bare digits, which NumPy parses much faster as integers than as floats."""

import numpy as np

from gammacli.arrays import Floats

_POWERS = 10.0 ** np.arange(19)


def short_decimals(lines: str, delimiter: str, width: int) -> Floats:
    """Rows of cells such as -12.50 or 20200125. Anything else raises ValueError.

    The digits and the power of ten are exact as floats, so their quotient is correctly rounded.
    """
    data = f"\n{lines}\n".encode("ascii")
    codes = np.frombuffer(data, np.uint8)
    at = np.flatnonzero(codes - ord("0") > 9)
    marks, digits_after = codes[at], np.diff(at) - 1
    is_end = (marks == ord(delimiter)) | (marks == ord("\n"))
    ends, points, signs = map(np.flatnonzero, (is_end, marks == ord("."), marks == ord("-")))
    is_plain = (
        len(ends) + len(points) + len(signs) == len(marks)
        and np.array_equal(ends[::width], np.flatnonzero(marks == ord("\n")))
        and is_end[points + 1].all()
        and (is_end[signs - 1] & (digits_after[signs - 1] == 0)).all()
        and digits_after[ends[1:] - 1].all()
        and np.diff(at[ends]).max() <= len(_POWERS)
    )
    bare = data.translate(bytes.maketrans(f"{delimiter}\n".encode(), b"  "), b".-")
    if not is_plain or (whole := np.fromstring(bare, np.int64, sep=" ")).max() > 2**53:
        raise ValueError
    values, cell = whole.astype(np.float64), np.cumsum(is_end) - 1
    values[cell[points]] /= _POWERS[digits_after[points]]
    values[cell[signs]] *= -1
    return values.reshape(-1, width)

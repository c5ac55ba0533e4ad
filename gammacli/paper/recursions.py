"""CS and SN, the two recursions of Section 4.1, run level by level.

A level is a table with one column for each call at that depth. Splitting puts the first recursive
call of every column in the left half of the next table and the second in the right half; merging
undoes that. A level comes in a list, and is taken out of it so that its memory is free while the
deeper levels run. Comments give the line numbers of the printed listings.
"""

from typing import Literal

import numpy as np

from gammacli.arrays import Array
from gammacli.paper.constants import Constants
from gammacli.paper.operators import eta, zeta


def cs(x: Array, constants: Constants) -> Array:
    """C₀(x) … C_m(x) of a symmetric x, from x₀ … x_m (Theorem 4.7).

    Costs ¾ n lg n − ½ n + 1 additions and ¼ n lg n + ½ n − 2 multiplications (Theorem 4.8).
    """
    return _cs([x.reshape(len(x), -1)], constants).reshape(x.shape)


def _cs(level: list[Array], constants: Constants) -> Array:
    if len(level[0]) == 3:
        x0, x1, x2 = level.pop()
        return np.stack([x0 + 2 * x1 + x2, x0 - x2, x0 - 2 * x1 + x2])  # 3-5
    return _merge_cs(_cs([_split_cs(level.pop())], constants), constants)


def _split_cs(x: Array) -> Array:
    nu, calls = len(x) // 2, x.shape[1]
    below = _table(x, nu + 1, 2 * calls)
    below[:, :calls] = eta(x)  # 7
    # 8: ζx reads the same backwards, so σ adds its neighbouring entries.
    odd, folded = zeta(x), below[:, calls:]
    np.multiply(odd[0], 2, out=folded[0])
    np.add(odd[1:], odd[:-1], out=folded[1:nu])
    np.multiply(odd[-1], 2, out=folded[nu])
    return below


def _merge_cs(below: Array, constants: Constants) -> Array:
    nu, calls = len(below) - 1, below.shape[1] // 2
    tilde, aux = below[:nu, :calls], below[:nu, calls:]
    aux[1:] *= constants.secants(4 * nu)[:, None]  # 10
    aux[0] /= 2  # 14
    c = _table(below, 2 * nu + 1, calls)
    np.add(tilde, aux, out=c[:nu])  # 11, 15
    np.subtract(tilde, aux, out=c[:nu:-1])  # 12, 17
    c[nu] = below[nu, :calls]  # 16
    return c


def sn(x: Array, constants: Constants) -> Array:
    """S₁(x) … S_{m−1}(x) of an asymmetric x, from x₁ … x_{m−1} (Theorem 4.12).

    Costs n lg n − 11/4 n + 3 additions and ¼ n lg n − ¼ n multiplications (Theorem 4.13).
    """
    return _sn([x.reshape(len(x), -1)], constants).reshape(x.shape)


def _sn(level: list[Array], constants: Constants) -> Array:
    if len(level[0]) == 1:
        return 2 * level.pop()  # 3
    *below, middle = _split_sn(level.pop())
    return _merge_sn(_sn(below, constants), middle, constants)


def _split_sn(x: Array) -> tuple[Array, Array]:
    nu, calls = (len(x) + 1) // 2, x.shape[1]
    even, odd = zeta(x), eta(x)  # the stored half starts at index 1, which swaps the two
    below = _table(x, nu - 1, 2 * calls)
    below[:, :calls] = even  # 5
    # 6: ζx read backwards is −ζx, so α too adds its neighbouring entries.
    np.add(odd[1:], odd[:-1], out=below[:, calls:])
    # 12-16: a running sum adds in the printed order, where that of np.sum depends on the layout.
    middle = 2 * (0 + np.cumsum(odd[0::2] - odd[1::2], axis=0)[-1])
    return below, middle


def _merge_sn(below: Array, middle: Array, constants: Constants) -> Array:
    nu, calls = len(below) + 1, below.shape[1] // 2
    tilde, aux = below[:, :calls], below[:, calls:]
    aux *= constants.secants(4 * nu)[:, None]  # 8
    s = _table(below, 2 * nu - 1, calls)
    np.add(tilde, aux, out=s[: nu - 1])  # 9
    np.subtract(aux, tilde, out=s[: nu - 1 : -1])  # 10
    s[nu - 1] = middle
    return s


def _table(like: Array, entries: int, calls: int) -> Array:
    """A blank level."""
    return np.empty_like(like, shape=(entries, calls), order=_order(entries, calls))


def _order(entries: int, calls: int) -> Literal["C", "F"]:
    """The longer axis is the contiguous one, which keeps NumPy's loops long."""
    return "F" if entries > calls else "C"

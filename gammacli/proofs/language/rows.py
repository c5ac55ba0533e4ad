"""Row vectors. They are read, and rewritten at once, so that no formula holds one.

x.T*A is (A.T*x).T, x.T*y is dot(x, y), and x*y.T is outer(x, y).
"""

from typing import Any

from gammacli.proofs.language.sorts import ROW, SortError
from gammacli.proofs.language.terms import Term, lift, make, zero


def made(op: str, operands: list[Term], value: Any = None) -> Term:
    """As `make`, where an operand may be a row."""
    row = next((x for x in operands if x.sort is ROW), None)
    if row is None or op not in ("*", ".T", "-", "+", "==", "!="):
        return make(op, *operands, value=value)
    if op == "*":
        product = operands[0]
        for place, factor in enumerate(operands[1:], 1):
            try:
                product = _times(product, factor)
            except SortError:
                raise SortError(f"A {factor.sort.noun} cannot be this factor", "", place) from None
        return product
    columns = [zero(row.args[0].sort) if x is lift(0) else x.args[0] for x in _rows(operands)]
    if op == ".T":
        return columns[0]
    return make(".T", make(op, *columns)) if op in ("+", "-") else make(op, *columns)


def _rows(operands: list[Term]) -> list[Term]:
    for place, x in enumerate(operands):
        if x.sort is not ROW and x is not lift(0):
            raise SortError(f"A {x.sort.noun} stands for a row vector", "Check each .T.", place)
    return operands


def _times(left: Term, right: Term) -> Term:
    if left.sort is ROW and right.sort.kind == "vector":
        return make("dot", left.args[0], right)
    if left.sort is ROW:
        factor = make(".T", right) if right.sort.kind == "matrix" else right
        column = left.args[0]
        return make(".T", column * factor if factor.sort.is_scalar else factor * column)
    if right.sort is ROW and left.sort.is_scalar:
        return make(".T", left * right.args[0])
    return make("outer", left, right.args[0]) if right.sort is ROW else left * right

"""The sorts of terms, and the sort that each operator makes of its operands."""

from collections.abc import Sequence
from typing import Any, NamedTuple

RELATIONS = ("==", "!=", "<=", "<", ">=", ">")
CONNECTIVES = ("and", "or", "not", "implies", "iff")


class Sort(NamedTuple):
    """The kind is statement, integer, number, vector, matrix, sequence, class or algorithm."""

    kind: str
    shape: tuple[Any, ...] = ()  # of terms
    is_complex: bool = False

    @property
    def is_scalar(self) -> bool:
        """Whether it is a number, whole or not."""
        return self.kind in ("integer", "number")

    @property
    def noun(self) -> str:
        """Its kind, where an integer will do for a number."""
        return "number" if self.is_scalar else self.kind

    @property
    def real(self) -> "Sort":
        """For an operand that may be complex."""
        return self._replace(is_complex=False) if self.is_complex else self

    @property
    def entry(self) -> "Sort":
        """That of an entry, or of a sum."""
        return Sort("number", (), True) if self.is_complex else NUMBER


TRUTH, INTEGER, NUMBER, SEQUENCE, CLASS, ALGORITHM = map(
    Sort, ("statement", "integer", "number", "sequence", "class", "algorithm")
)
ROW = Sort("row vector")  # no operator takes one; the parser rewrites it, in `rows`


class SortError(TypeError):
    """The operand number `place` does not fit."""

    def __init__(self, fault: str, hint: str = "", place: int = 0) -> None:
        super().__init__(fault)
        self.hint, self.place = hint, place


def require(sorts: Sequence[Sort], *nouns: str, start: int = 0, hint: str = "") -> None:
    """Each operand is real, and of its kind. The last kind holds for all further operands."""
    for place, sort in enumerate(sorts):
        wanted = nouns[min(place, len(nouns) - 1)]
        if sort.noun != wanted or sort.is_complex:
            found = "complex " * sort.is_complex + sort.noun
            raise SortError(f"A {found} stands for a {wanted}", hint, start + place)


def of_operator(op: str, sorts: Sequence[Sort]) -> Sort:
    """Raises SortError if the operands do not fit."""
    first = sorts[0]
    match op:
        case "+" | "==" | "!=":
            common = _common(sorts)
            return common if op == "+" else TRUTH
        case "*" | "-" | "**":
            return _product([first, first] if op == "**" else sorts)
        case "if":
            require([x.real for x in sorts], "statement", "number")
            return _common(sorts[1:], 1)
        case "<=" | "<" | ">=" | ">" | "%" | "1/":
            require(sorts, "number", hint="Only a number can be a divisor." * (op == "1/"))
            return TRUTH if op in RELATIONS else _common(sorts) if op == "%" else NUMBER
        case "in" | "&":
            require(sorts, "matrix" if op == "in" else "class", "class")
            if any(length.op != "n" for length in first.shape):
                raise SortError("A member of a class has order n")
            return TRUTH if op == "in" else CLASS
        case ".T" if first.kind == "vector":
            return ROW
        case ".T":
            require([first.real], "matrix", hint="Use brackets: (Z**2).T.")
            return first._replace(shape=first.shape[::-1])
        case "[]":
            kind = "matrix" if sorts[2:] else "sequence" if first is SEQUENCE else "vector"
            require([first.real, *sorts[1:3]], kind, "number")
            require(sorts[3:], "bracket", start=3, hint="An entry has one index or two.")
            return first.entry
        case "len":
            require([first.real], "matrix" if first.kind == "matrix" else "vector")
            return NUMBER
    require(sorts, "statement")
    return TRUTH


def _common(sorts: Sequence[Sort], start: int = 0) -> Sort:
    """The sort of operands that are added, or compared."""
    common = max(sorts, key=lambda sort: (len(sort.shape), sort is not INTEGER))
    for place, sort in enumerate(sorts, start):
        is_multiple = sort.is_scalar and common.kind == "matrix"
        hint = "Multiply it by I for a multiple of the identity." * is_multiple
        require([sort.real], common.noun, start=place, hint=hint)
        if sort.shape != common.shape:
            raise SortError("Two arrays differ in length", place=place)
    if not (common.is_scalar or common.shape or common is CLASS):
        raise SortError(f"A {common.noun} stands in a sum or an equation")
    return common._replace(is_complex=True) if any(x.is_complex for x in sorts) else common


def _product(sorts: Sequence[Sort]) -> Sort:
    shape: tuple[Any, ...] = ()
    for place, sort in enumerate(sorts):
        if sort.shape and (not shape or shape[1:] == sort.shape[:1]):
            shape = shape[:1] + sort.shape[1:] if shape else sort.shape
        elif not sort.is_scalar:
            raise SortError(f"A {sort.noun} cannot be this factor", place=place)
    if not shape:
        return _common(sorts)
    return Sort(("vector", "matrix")[len(shape) - 1], shape, any(x.is_complex for x in sorts))

"""The names that stand for the library's own code, in `gammacli.paper`.

The code holds a symmetric or an asymmetric vector as its independent half. In a formula each vector
is whole: an argument is cut down to that half, and a result is filled up from it.
"""

from collections.abc import Callable
from types import ModuleType
from typing import Any, NamedTuple

from gammacli.paper import nearest, products, recovery, recursions, transforms
from gammacli.proofs.language.names import HALVES
from gammacli.proofs.language.sorts import ALGORITHM, SEQUENCE
from gammacli.proofs.language.terms import SYMBOLS, VECTOR, Symbol, variable
from gammacli.proofs.language.vocabulary import primitive


class Code(NamedTuple):
    """Each input and the output is w for whole, s or a for a half, or t for a table of halves."""

    module: ModuleType
    name: str
    inputs: str
    output: str
    part: int | None = None  # which of two results

    @property
    def function(self) -> Any:
        """The function as it is now."""
        return getattr(self.module, self.name)

    @property
    def needs_power_of_two(self) -> bool:
        """Whether it rests on CS or SN."""
        return self.module not in (nearest, recovery)

    def run(self, function: Callable[..., Any], inputs: list[Any], constants: object) -> Any:
        """Call the function, or a copy of it, on inputs that are already cut down."""
        arguments = [inputs] if self.inputs == "t" else inputs
        takes_constants = self.function.__code__.co_argcount > len(arguments)
        result = function(*arguments, *[constants] * takes_constants)
        return result if self.part is None else result[self.part]


def stored(kind: str, n: Any) -> tuple[Any, Any]:
    """The first index that the code holds of a vector, and the one after the last."""
    return (0, n) if kind == "w" else (0, n // 2 + 1) if kind == "s" else (1, n // 2)


CODE: dict[str, Code] = {}
COUNTED: dict[str, Code] = {}  # under the names that `additions` and `multiplications` take


def _code(head: str, *fields: Any) -> None:
    name, code = head.partition("(")[0], Code(*fields)
    CODE[name] = code
    where = f"{code.module.__name__.rpartition('.')[2]}.{code.name}"
    result = "what" if code.part is None else f"the {('first', 'second')[code.part]} vector that"
    sort = HALVES[head[-3:-1]] if code.output == "t" else VECTOR
    primitive(head, sort, words=f"{result} {where} returns, in gammacli.paper")
    if code.output != "t" and not code.part and code.module is not nearest:  # its FFT has no count
        algorithm = name.removesuffix("_c")
        COUNTED[f"{algorithm}_code"] = code
        primitive(f"{algorithm}_code", ALGORITHM, algorithm, f"the code {where}, in gammacli.paper")


_code("CSlevel(Xs)", recursions, "_cs", "t", "t")
_code("SNlevel(Xa)", recursions, "_sn", "t", "t")
_code("CS(x)", recursions, "cs", "s", "s")
_code("SN(x)", recursions, "sn", "a", "a")
_code("IDSCT(x)", transforms, "idsct", "w", "w")
_code("DSCT(t)", transforms, "dsct", "w", "w")
_code("eigenvalues(c, b)", products, "eigenvalues", "ss", "w")
_code("apply(lam, x)", products, "apply_spectrum", "ww", "w")
_code("matvec(c, b, x)", products, "matvec", "ssw", "w")
_code("firstcolumn(x, y)", products, "first_column_from_rows", "ss", "s")
_code("matmul_c(c1, b1, c2, b2)", products, "matmul", "ssss", "s", 0)
_code("matmul_b(c1, b1, c2, b2)", products, "matmul", "ssss", "s", 1)
_code("recover_c(x, y)", recovery, "generators", "ww", "w", 0)
_code("recover_b(x, y)", recovery, "generators", "ww", "w", 1)
_code("approximate_c(t)", nearest, "nearest_generators", "w", "w", 0)
_code("approximate_b(t)", nearest, "nearest_generators", "w", "w", 1)
_code("cotangent(t)", nearest, "nearest_spectrum", "w", "w")

for _kind, _letter in ("additions", "A"), ("multiplications", "M"):
    _words = f"the number of {_kind} that the code X takes at order n"
    SYMBOLS[_kind] = Symbol((variable("X", ALGORITHM),), f"{_letter}_#0", _words, None, SEQUENCE)

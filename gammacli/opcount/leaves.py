"""Prints compiled/leaves.h, the small sizes of CS and SN, from the code in `paper/`."""

from gammacli.compiled.paper import secants
from gammacli.opcount.program import Program, c_statements, unroll

LEAF = 32

_HEAD = f"""\
/* Generated from paper/recursions.py. Do not edit; a test compares this file with the output of
   scripts/python -m gammacli.opcount.leaves */
#define LEAF {LEAF}
"""


def header() -> str:
    """The base case n = 4, and the leaf at which a longer recursion stops."""
    sizes = {"4": 4, "leaf": LEAF}
    functions = (
        _function(f"{name}_{label}", unroll(name, n))
        for name in ("cs", "sn")
        for label, n in sizes.items()
    )
    return "\n".join([_HEAD, *functions])


def _function(name: str, program: Program) -> str:
    """In place, on a vector of calls. The constants are those that NumPy computes at run time."""
    table = secants(program.n).tolist()
    constants = [
        f"const double {k} = secants[{table.index(constant.value)}];"
        for k, constant in program.constants.items()
    ]
    body = [*(constants or ["(void)secants;"]), *c_statements(program, "vector", "x")]
    lines = "".join(f"    {line}\n" for line in body)
    return f"static void {name}(vector *x, const double *secants)\n{{\n{lines}}}\n"


if __name__ == "__main__":
    print(header(), end="")

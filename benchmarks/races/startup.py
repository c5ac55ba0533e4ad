"""Whole commands, against the import of their libraries."""

import compileall
from collections.abc import Iterator
from pathlib import Path

import gammacli
from benchmarks.measure import Process
from benchmarks.race import Race


def commands(quick: bool) -> Iterator[Race]:
    # pip compiled the peers when it installed them, but it leaves a checkout as source.
    compileall.compile_dir(Path(gammacli.__file__).parent, quiet=1)
    light, heavy = "numpy, typer, rich.table", "sympy"
    lines = [("--help", light, 2, b"Usage"), ("opcount --max-r 14", light, 3, b"26 of 26")]
    allowed = {16: 6} if quick else {16: 6, "all": 30, 31: 30, 32: 30, 64: 120}
    lines += [(f"verify --n {n}", heavy, most, b" 0 failed") for n, most in allowed.items()]
    for line, modules, most, expected in lines:
        yield Race(
            line,
            f"import {modules.split(',')[0]}" + ", …" * ("," in modules),
            1 / most,
            Process(("-m", "gammacli", *line.split())),
            Process(("-c", f"import {modules}")),
            lambda output, _, expected=expected: expected in output,
        )


GROUPS = (commands,)

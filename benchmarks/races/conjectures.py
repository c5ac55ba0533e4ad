"""`gamma prove` as a whole command, against the import of SymPy."""

import compileall
import json
from collections.abc import Iterator
from pathlib import Path

import gammacli
from benchmarks.measure import Process
from benchmarks.race import Race

_EXPONENTS = [7919 * k % 10_000 for k in range(1, 21)]
_MIXED = "*".join(f"G{k}*G{k + 5}*circ{k}*Z**{_EXPONENTS[k]}" for k in range(5))
_BINOMIALS = "*".join(f"(Z**{k} - I)" for k in _EXPONENTS)
_SUMS = "*".join(f"(G{k} + circ{k})" for k in range(20))

# A name for a long statement, the statement, its verdict, and the time allowed in imports.
_TYPICAL = [
    ("", "B1*B2 in D", "proved", 3),
    ("", "G*Z**6 == Z**6*G", "refuted", 3),
    ("", "trace(Z**9973 - Z + B) == 0", "refuted", 3),
    ("G1*…*G20 in G", "*".join(f"G{k}" for k in range(1, 21)) + " in G", "proved", 3),
]
_HARD = [
    ("", "J*circ*rcirc*R*G*Z in G", "refuted", 3),
    ("20 factors G, circ and Z**k in G", f"{_MIXED} in G", "refuted", 3),
    ("20 factors (Z**k - I) == 0", f"{_BINOMIALS} == 0", "refuted", 10),
    ("20 factors (G + circ) in G, refused", f"{_SUMS} in G", "undecided", 10),
]

# The command, but for its exit status: a Process would take a refutation for a failure.
_GAMMA = "from gammacli.cli import main\ntry: main()\nexcept SystemExit: pass"


def conjectures(quick: bool) -> Iterator[Race]:
    compileall.compile_dir(Path(gammacli.__file__).parent, quiet=1)
    for name, statement, status, most in _TYPICAL[:2] if quick else _TYPICAL + _HARD:
        yield Race(
            f"prove `{name or statement}`",
            "import sympy",
            1 / most,
            Process(("-c", _GAMMA, "prove", statement, "--json")),
            Process(("-c", "import sympy")),
            lambda output, _, status=status: json.loads(output)["status"] == status,
        )


GROUPS = (conjectures,)

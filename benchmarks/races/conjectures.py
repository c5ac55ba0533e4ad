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
_CLOSED = "*".join(f"(G{k} + C{k})" for k in range(20))

# A name for a long statement, the statement, its verdict, and the time allowed in imports.
_TYPICAL = [
    ("", "B1*B2 in D", "proved", 3),
    ("", "G*Z**6 == Z**6*G", "refuted", 3),
    ("", "trace(Z**9973 - Z + B) == 0", "refuted", 3),
    ("G1*…*G20 in G", "*".join(f"G{k}" for k in range(1, 21)) + " in G", "proved", 3),
    ("", "det(C + B) == det(C - B)", "proved", 4),
    ("", "rank(E) <= 2", "proved", 4),
    ("", "inv(C) in C", "proved", 4),
    ("", "charpoly(G1*G2) == charpoly(G2*G1)", "proved", 4),
    ("", "R*G*x == G*x if R*x == x", "proved", 4),
    ("", "hadamard(C1, C2) in C", "proved", 4),
    ("", "Q.T*C*Q in diagonal", "proved", 4),
    ("", "trace(T - nearest(T)) == 0", "proved", 4),
    ("", "J*T in symmetric", "proved", 4),
    ("", "G*Z**(n/2) == Z**(n/2)*G if n even", "proved", 4),
    ("", "inv(A*A2) == inv(A2)*inv(A)", "proved", 4),
    ("", "nearest(Hankel) in rcirc", "refuted", 4),
    ("", "A in G if A == A.T and A*R == R*A", "refuted", 4),
    ("", "rank(B) <= 100", "refuted", 4),
    ("", "det(I + Z) == 2 if n odd", "undecided", 4),
]
_HARD = [
    ("", "J*circ*rcirc*R*G*Z in G", "refuted", 3),
    ("20 factors G, circ and Z**k in G", f"{_MIXED} in G", "refuted", 3),
    ("20 factors (Z**k - I) == 0", f"{_BINOMIALS} == 0", "refuted", 10),
    ("20 factors (G + circ) in G", f"{_SUMS} in G", "refuted", 10),
    ("20 factors (G + C) in G", f"{_CLOSED} in G", "proved", 10),
    ("", "hadamard(E, G) in G", "proved", 10),
    ("", "rank(Z*T - T*Z) <= 2", "proved", 10),
    ("", "rank(T - nearest(T)) <= 200", "refuted", 10),
    ("a power past the limit", "(G1 + G2 + G3 + circ + rcirc + Z)**500*E in E", "undecided", 10),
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

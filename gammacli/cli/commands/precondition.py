"""`gamma precondition`."""

from pathlib import Path
from typing import Any

import numpy as np

from gammacli.algebra.matrix import GammaMatrix, rounding_level
from gammacli.arrays import finite_norm, ratio
from gammacli.cli.input.options import Exact, Out
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput
from gammacli.cli.output import cells, console, outputs
from gammacli.cli.output.report import Report
from gammacli.errors import InputError
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import distance, frobenius_norm

_LABELS = {"gamma": "G", "tchan": "T. Chan's circulant"}


def precondition(
    source: ToeplitzInput, *, exact: Exact = False, out: Out = None, report: Report, reader: Reader
) -> None:
    """Build the γ-matrix nearest to a Toeplitz matrix.

    This is the preconditioner of Theorem 6.1, as corrected. Saved as .npz or .mat, it takes O(n)
    numbers, and multiply and solve read it back. With --exact, --n and no T, you get its formulas
    in the first column t0, t1, …

    \b
    Examples:
      gamma precondition --problem theta4+1 --n 1024 --out g.npz
      gamma precondition --exact --n 6
    """
    outputs.check(*source.files, out=out)
    if not exact:
        _in_floats(source, reader, out, report)
    elif source.n and source == ToeplitzInput(n=source.n):
        _in_symbols(source, out, report)
    else:
        _in_rationals(source, reader, out, report)


def _in_floats(source: ToeplitzInput, reader: Reader, out: Path | None, report: Report) -> None:
    t = source.column(reader)
    size = frobenius_norm(t)
    gamma = SymmetricToeplitz(t).nearest_gamma()
    beyond_rounding = np.abs(gamma.eigenvalues) > rounding_level(gamma.eigenvalues)
    definiteness = _definiteness(set(np.unique(np.sign(gamma.eigenvalues) * beyond_rounding)))
    gaps = {"gamma": distance("gamma", t) or 0.0, "tchan": distance("tchan", t) or 0.0}
    outputs.save(out, gamma, "G")
    if report.json:
        console.print_json(_as_json(gamma, definiteness, gaps, size))
        return
    _show_summary(report, source, gamma, definiteness)
    rows = ([_LABELS[x], *map(cells.number, (gaps[x], ratio(gaps[x], size)))] for x in gaps)
    header = [
        cells.formula("‖T − M‖_F", r"\|T - M\|_F"),
        cells.formula("over ‖T‖_F", r"\|T - M\|_F / \|T\|_F"),
    ]
    report.table(["M", *header], rows, "l")
    report.heading(outputs.GAMMA_HEADING)
    report.vectors(outputs.gamma_keys(gamma))


def _in_rationals(source: ToeplitzInput, reader: Reader, out: Path | None, report: Report) -> None:
    from gammacli.algebra import rational
    from gammacli.cli.input.exact import column

    found = rational.project_toeplitz(column(reader, source))
    gamma, definiteness = found.nearest.rounded(), _definiteness(found.nearest.signs)
    # T. Chan's circulant is G less its part in B.
    squares = {
        "gamma": found.distance_squared,
        "tchan": found.distance_squared + found.nearest.squares["B"],
    }
    size, words = finite_norm(rational.root(found.norm_squared)), found.nearest.in_words()
    outputs.save(out, gamma, "G")
    if report.json:
        gaps = {name: rational.root(square) for name, square in squares.items()}
        more = {
            "distances_squared": {name: str(square) for name, square in squares.items()},
            "norm_squared": str(found.norm_squared),
        }
        console.print_json(_as_json(gamma, definiteness, gaps, size) | {"exact": words | more})
        return
    _show_summary(report, source, gamma, f"{definiteness}, with no tolerance")
    both = {
        x: (square, rational.share(square, found.norm_squared)) for x, square in squares.items()
    }
    rows = ([_LABELS[x], *(cells.expression(str(value)) for value in both[x])] for x in both)
    report.table(["M", "‖T − M‖²", "over ‖T‖²"], rows, "l")
    report.heading(outputs.GAMMA_HEADING)
    report.formulas({"c": words["c"], "b": words["b"], "λ": words["eigenvalues"]})


def _in_symbols(source: ToeplitzInput, out: Path | None, report: Report) -> None:
    from gammacli.algebra import rational

    n, *others = source.sizes(rational.FORMULA_ORDER)
    if others:
        raise InputError("This command takes one size. Give --n a single number.")
    if out:
        raise InputError("--out saves numbers. Give T, or use --format latex for the formulas.")
    words = rational.toeplitz_formulas(n)
    if report.json:
        console.print_json({"n": n, "exact": words})
        return
    column = " … ".join(dict.fromkeys(["t0", f"t{n - 1}"]))
    report.say(f"The γ-matrix G nearest to the Toeplitz matrix of {column}", "bold")
    report.heading(outputs.GAMMA_HEADING)
    report.formulas({"c": words["c"], "b": words["b"], "λ": words["eigenvalues"]})


def _definiteness(signs: set[int]) -> str:
    if {-1, 1} <= signs:
        return "indefinite"
    if 0 in signs:
        return "singular"
    return "positive definite" if 1 in signs else "negative definite"


def _as_json(
    gamma: GammaMatrix, definiteness: str, gaps: dict[str, float], size: float
) -> dict[str, Any]:
    return {
        "n": gamma.n,
        "definiteness": definiteness,
        "positive_definite": definiteness == "positive definite",
        "eigenvalue_range": [gamma.eigenvalues.min(), gamma.eigenvalues.max()],
        "distances": gaps,
        "relative_distances": {name: ratio(gap, size) for name, gap in gaps.items()},
        **outputs.gamma_keys(gamma),
    }


def _show_summary(report: Report, source: ToeplitzInput, gamma: GammaMatrix, verdict: str) -> None:
    low, high = gamma.eigenvalues.min(), gamma.eigenvalues.max()
    report.say(f"The γ-matrix G nearest to T: {source.name}, n = {gamma.n}", "bold")
    report.facts({"eigenvalues": f"from {low:.6g} to {high:.6g}", "G is": verdict})
    report.say()

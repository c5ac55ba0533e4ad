"""`gamma precondition`."""

from pathlib import Path
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix, rounding_level
from gammacli.arrays import Floats, describe, finite_norm, ratio
from gammacli.cli.input.grid import GridInput
from gammacli.cli.input.options import Exact, Out
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput
from gammacli.cli.output import cells, saving
from gammacli.cli.output.report import Report
from gammacli.errors import InputError
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import (
    distance,
    frobenius_norm,
    nearest_gamma_spectrum,
    on_each_level,
)

_LABELS = {"gamma": "G", "tchan": "T. Chan's circulant"}


def precondition(
    source: ToeplitzInput,
    *,
    grid: GridInput,
    exact: Exact = False,
    out: Out = None,
    report: Report,
    reader: Reader,
) -> None:
    """Build the γ-matrix nearest to a Toeplitz matrix.

    This is the preconditioner of Theorem 6.1, as corrected. Saved as .npz or .mat, it takes O(n)
    numbers, and multiply and solve read it back. With --exact, --n and no T, you get its formulas
    in the first column t0, t1, …

    On two levels G is the nearest matrix that Q ⊗ Q diagonalises, and --out saves the table of its
    eigenvalues.

    \b
    Examples:
      gamma precondition --problem theta4+1 --n 1024 --out g.npz
      gamma precondition --exact --n 6
      gamma precondition --two-level --problem exponential --n 48x64
    """
    saving.check(*source.files, grid.psf, out=out)
    if exact and source.tol is not None:
        raise InputError("--exact uses no tolerance. Leave out --tol or --exact.")
    if grid.applies(source):
        if exact:
            raise InputError("--exact is for one level. Leave it out.")
        _on_two_levels(grid.table(source, reader), grid.name(source), out, report)
    elif not exact:
        _in_floats(source, reader, out, report)
    elif source.n and source == ToeplitzInput(n=source.n):
        _in_symbols(source, out, report)
    else:
        _in_rationals(source, reader, out, report)


def _in_floats(source: ToeplitzInput, reader: Reader, out: Path | None, report: Report) -> None:
    t = source.column(reader)
    size, gamma = frobenius_norm(t), SymmetricToeplitz(t).nearest_gamma()
    definiteness, gaps = _definiteness(_signs(gamma.eigenvalues)), _gaps(t)
    saving.save(out, gamma, "G")
    if report.json:
        report.print_json(_as_json(saving.gamma_keys(gamma), definiteness, gaps, size))
        return
    _show_summary(report, _title(source, gamma), gamma.eigenvalues, definiteness)
    _show_gaps(report, gaps, size)
    report.heading(saving.GAMMA_HEADING)
    report.vectors(saving.gamma_keys(gamma))


def _on_two_levels(t: Floats, name: str, out: Path | None, report: Report) -> None:
    saving.check_size(out, t.shape)
    size = frobenius_norm(t)
    eigenvalues = np.ascontiguousarray(on_each_level(nearest_gamma_spectrum, t))
    definiteness, gaps = _definiteness(_signs(eigenvalues)), _gaps(t)
    saving.save(out, eigenvalues, "eigenvalues")
    if report.json:
        keys = {"grid": t.shape, "c": None, "b": None, "eigenvalues": eigenvalues}
        report.print_json(_as_json(keys, definiteness, gaps, size))
        return
    title = f"The two-level γ-matrix G nearest to T: {name}, on a grid of {describe(t.shape)}"
    _show_summary(report, title, eigenvalues, definiteness)
    _show_gaps(report, gaps, size)
    report.heading("Eigenvalue j belongs to column j of Q ⊗ Q")
    report.vectors({"eigenvalues": eigenvalues.ravel()})


def _signs(eigenvalues: Floats) -> set[int]:
    beyond_rounding = np.abs(eigenvalues) > rounding_level(eigenvalues)
    return set(np.unique(np.sign(eigenvalues) * beyond_rounding))


def _gaps(t: Floats) -> dict[str, float]:
    return {"gamma": distance("gamma", t) or 0.0, "tchan": distance("tchan", t) or 0.0}


def _show_gaps(report: Report, gaps: dict[str, float], size: float) -> None:
    rows = ([_LABELS[x], *map(cells.number, (gaps[x], ratio(gaps[x], size)))] for x in gaps)
    header = [
        cells.formula("‖T − M‖_F", r"\|T - M\|_F"),
        cells.formula("over ‖T‖_F", r"\|T - M\|_F / \|T\|_F"),
    ]
    report.table(["M", *header], rows, "l")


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
    saving.save(out, gamma, "G")
    if report.json:
        gaps = {name: rational.root(square) for name, square in squares.items()}
        more = {
            "distances_squared": {name: str(square) for name, square in squares.items()},
            "norm_squared": str(found.norm_squared),
        }
        keys = saving.gamma_keys(gamma) | {"exact": words | more}
        report.print_json(_as_json(keys, definiteness, gaps, size))
        return
    _show_summary(
        report, _title(source, gamma), gamma.eigenvalues, f"{definiteness}, with no tolerance"
    )
    both = {
        x: (square, rational.share(square, found.norm_squared)) for x, square in squares.items()
    }
    rows = ([_LABELS[x], *(cells.expression(str(value)) for value in both[x])] for x in both)
    report.table(["M", "‖T − M‖²", "over ‖T‖²"], rows, "l")
    report.heading(saving.GAMMA_HEADING)
    report.formulas({"c": words["c"], "b": words["b"], "λ": words["eigenvalues"]})


def _in_symbols(source: ToeplitzInput, out: Path | None, report: Report) -> None:
    from gammacli.algebra import rational

    (n,) = source.one_size(limits.FORMULA_ORDER)
    if out:
        raise InputError("--out saves numbers. Give T, or use --format latex for the formulas.")
    words = rational.toeplitz_formulas(n)
    if report.json:
        report.print_json({"n": n, "exact": words})
        return
    column = " … ".join(dict.fromkeys(["t0", f"t{n - 1}"]))
    report.say(f"The γ-matrix G nearest to the Toeplitz matrix of {column}", "bold")
    report.heading(saving.GAMMA_HEADING)
    report.formulas({"c": words["c"], "b": words["b"], "λ": words["eigenvalues"]})


def _definiteness(signs: set[int]) -> str:
    if {-1, 1} <= signs:
        return "indefinite"
    if 0 in signs:
        return "singular"
    return "positive definite" if 1 in signs else "negative definite"


def _as_json(
    keys: dict[str, Any], definiteness: str, gaps: dict[str, float], size: float
) -> dict[str, Any]:
    eigenvalues = keys["eigenvalues"]
    return {
        "n": eigenvalues.size,
        "definiteness": definiteness,
        "positive_definite": definiteness == "positive definite",
        "eigenvalue_range": [eigenvalues.min(), eigenvalues.max()],
        "distances": gaps,
        "relative_distances": {name: ratio(gap, size) for name, gap in gaps.items()},
        **keys,
    }


def _title(source: ToeplitzInput, gamma: GammaMatrix) -> str:
    return f"The γ-matrix G nearest to T: {source.name}, n = {gamma.n}"


def _show_summary(report: Report, title: str, eigenvalues: Floats, verdict: str) -> None:
    low, high = eigenvalues.min(), eigenvalues.max()
    report.say(title, "bold")
    report.facts({"eigenvalues": f"from {low:.6g} to {high:.6g}", "G is": verdict})
    report.say()

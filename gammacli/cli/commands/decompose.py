"""`gamma decompose`."""

import math
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
import typer

from gammacli import limits
from gammacli.algebra import decomposition
from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.algebra.decomposition import Decomposition
from gammacli.arrays import EPS, Array, Floats, largest, ratio
from gammacli.cli.input.options import Exact, Out, Tolerance
from gammacli.cli.input.reader import FILE_HELP, Reader
from gammacli.cli.output import cells, saving
from gammacli.cli.output.figures.style import PlotOptions
from gammacli.cli.output.report import Report
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError
from gammacli.files.options import blamed_on, display_name

if TYPE_CHECKING:
    from gammacli.algebra.rational import Projection

_MEANINGS = {
    "B": "reverse circulant, zero sums",
    "D": "circulant, zero sums",
    "E": "chessboard",
    "rest": "orthogonal to every γ-matrix",
}
_DRAWN_ORDER = 512


def decompose(
    file: Annotated[str, typer.Argument(metavar="FILE", help=f"A real square matrix. {FILE_HELP}")],
    *,
    exact: Exact = False,
    matrices: Annotated[
        bool, typer.Option("--matrices", help="Also show B, D and E as matrices.")
    ] = False,
    tol: Tolerance = None,
    out: Out = None,
    plotting: PlotOptions,
    report: Report,
    reader: Reader,
) -> None:
    """Find the nearest γ-matrix, and its parts B, D and E.

    Any square matrix will do. --out saves the nearest γ-matrix, in floats: with its parts and in
    O(n) numbers as .npz or .mat, and dense in the other formats.

    \b
    Examples:
      gamma example noisy --n 16 --out matrix.npy
      gamma decompose matrix.npy --out parts.npz
      gamma example E --n 4 --out e.csv
      gamma decompose e.csv --exact --matrices
    """
    saving.check(file, out=out, plot=plotting.plot)
    if exact and tol is not None:
        raise InputError("--exact uses no tolerance. Leave out --tol or --exact.")
    found = None
    if exact:
        from gammacli.algebra import rational
        from gammacli.cli.input.exact import square

        entries = square(reader, file)
        _check_sizes(len(entries), out, matrices)
        with blamed_on(file):
            found = rational.project(entries)
            a, parts = rational.rounded(entries), found.rounded()
    else:
        a, (tol, reason, rounding) = reader.matrix(file, tol)
        _check_sizes(math.isqrt(a.size), out, matrices)
        with blamed_on(file):
            parts = decomposition.decompose_rounded(a, tol, rounding)

    saving.save(out, parts.nearest, "G")
    if plotting.plot:
        _draw(plotting, a.reshape(parts.nearest.shape), parts, display_name(file))
    if report.json:
        report.print_json(_as_json(parts, found, matrices))
    elif found:
        _show_exact(report, found, display_name(file), matrices)
    else:
        show_verdict(report, parts, display_name(file), reason)
        _show_parts(report, parts, matrices)


def _check_sizes(n: int, out: Out, matrices: bool) -> None:
    saving.check_size(out, (n, n), gamma=True)
    if matrices:
        limits.MATRICES_ORDER.check(n)


def _views(parts: Decomposition) -> dict[str, Floats]:
    return {"B": rcirc_view(parts.B.b), "D": circ_view(parts.D.c), "E": circ_view(parts.E.c)}


def _as_json(parts: Decomposition, found: "Projection | None", matrices: bool) -> dict[str, Any]:
    keys = "is_gamma", "residual", "tolerance", "member_of", "ruled_out", "norm", "norms"
    result = {"n": parts.nearest.n, **{key: getattr(parts, key) for key in keys}}
    result |= saving.gamma_keys(parts.nearest) | ({"matrices": _views(parts)} if matrices else {})
    if found:
        gamma = found.nearest
        result |= {"is_gamma": bool(found.member_of), "member_of": found.member_of}
        result["exact"] = gamma.in_words() | {
            "residual_squared": str(found.residual_squared),
            "distance_squared": str(found.distance_squared),
            "norm_squared": str(found.norm_squared),
            "norms_squared": {name: str(square) for name, square in gamma.squares.items()},
            "parts": {name: list(map(str, row)) for name, row in gamma.first_rows.items()},
        }
        if matrices:
            result["exact"]["matrices"] = {
                x: [list(map(str, row)) for row in gamma.part(x)] for x in "BDE"
            }
    return result


def _say_verdict(
    report: Report, name: str, n: int, member_of: tuple[str, ...], facts: dict[str, object]
) -> None:
    report.say(f"{name} ({n} × {n}) is {'a' if member_of else 'not a'} γ-matrix.", "bold")
    report.facts(facts | {"member of": ", ".join(member_of) or "none of G, C, B, D, E"})
    report.say()


def show_verdict(report: Report, parts: Decomposition, name: str, reason: str) -> None:
    """Whether the matrix is a γ-matrix, and by what measure."""
    facts: dict[str, object] = {
        "residual": f"{parts.residual:.3g} = ‖A − G‖ / ‖A‖, for the nearest γ-matrix G",
        "tolerance": f"{parts.tolerance:.3g} ({reason})",
    }
    if "G" in parts.ruled_out:
        facts["entry by entry"] = parts.ruled_out["G"]
    _say_verdict(report, name, parts.nearest.n, parts.member_of, facts)


def _show_parts(report: Report, parts: Decomposition, matrices: bool) -> None:
    on_screen = not report.exports and console.is_terminal()
    sizes = np.array([*parts.norms.values(), parts.residual * parts.norm])
    sizes = cells.without_noise(sizes, parts.norm * on_screen)
    report.table(
        ["part", "structure", "Frobenius norm", "share of ‖A‖²"],
        (
            [*names, cells.number(size), cells.number(ratio(size, parts.norm) ** 2, ".2%")]
            for names, size in zip(_MEANINGS.items(), sizes, strict=True)
        ),
        "ll",
    )
    report.heading(saving.GAMMA_HEADING)
    report.vectors(saving.gamma_keys(parts.nearest))
    for name, view in _views(parts).items() if matrices else ():
        report.heading(f"{name}: {_MEANINGS[name]}")
        shown = cells.without_noise(view, largest(parts.nearest.eigenvalues) * on_screen)
        report.matrix(name, [[cells.number(x) for x in row] for row in shown])


def _show_exact(report: Report, found: "Projection", name: str, matrices: bool) -> None:
    gamma = found.nearest
    facts: dict[str, object] = {
        "‖A − G‖² / ‖A‖²": cells.expression(str(found.residual_squared)),
        "tolerance": "none: the arithmetic is exact",
    }
    _say_verdict(report, name, len(gamma.c), found.member_of, facts)
    squares = gamma.squares | {"rest": found.distance_squared}
    rows = ([x, _MEANINGS[x], cells.expression(str(square))] for x, square in squares.items())
    report.table(["part", "structure", "squared Frobenius norm"], rows, "ll")
    report.heading(saving.GAMMA_HEADING)
    report.say("B = rcirc(b), D = circ(d) and E = circ(e), where c = d + e.", "dim")
    words = gamma.in_words()
    first_rows = {x.lower(): list(map(str, gamma.first_rows[x])) for x in "DE"}
    report.formulas({"c": words["c"], "b": words["b"], **first_rows, "λ": words["eigenvalues"]})
    for part in "BDE" if matrices else "":
        report.heading(f"{part}: {_MEANINGS[part]}")
        report.matrix(part, [[cells.expression(str(x)) for x in row] for row in gamma.part(part)])


def _magnification(share: float) -> float:
    """The round factor, of at least 5, that brings this share of the scale nearest to all of it."""
    if not 1e-300 < share < 0.2:
        return 1
    power = 10.0 ** math.floor(-math.log10(share))
    return max((k * power for k in (2, 5) if k * power * share <= 1), default=power)


def _draw(plotting: PlotOptions, a: Array, parts: Decomposition, name: str) -> None:
    """All on one scale, so that noise looks like 0. A part that is faint but real is magnified."""
    step = -(-len(a) // _DRAWN_ORDER) | 1  # odd, or a chessboard would look constant
    every = np.s_[::step, ::step]
    images = {"A": a[every].astype(np.float64)} | {x: v[every] for x, v in _views(parts).items()}
    images["rest"] = images["A"] - images["B"] - images["D"] - images["E"]
    reach = max(map(largest, images.values())) or 1
    noise = max(parts.tolerance, 64 * EPS) * parts.norm
    sizes = {"A": parts.norm, **parts.norms, "rest": parts.residual * parts.norm}
    title = f"{name} and its parts" + f" (one row and column in {step})" * (step > 1)
    with plotting.panels(title, len(images), across=len(images), size=(7, 2.1)) as panels:
        for axes, (part, image) in zip(panels, images.items(), strict=True):
            real = sizes[part] > noise
            factor = _magnification(largest(image) / reach) if real else 1
            shown = axes.imshow(image * factor, cmap="cividis", vmin=-reach, vmax=reach)
            label = "$A - B - D - E$" if part == "rest" else f"${part}$"
            axes.set(title=label, xticks=[], yticks=[])
            if not real:
                axes.set_xlabel("0 within tolerance" if sizes[part] else "0")
            elif factor > 1:
                axes.set_xlabel(rf"shown $\times\,{cells.number(factor, '.3g').latex}$")
        axes.figure.colorbar(
            shown, ax=panels, location="bottom", shrink=0.5, aspect=40, label="entry"
        )

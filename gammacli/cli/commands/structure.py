"""`gamma structure`."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from gammacli.algebra.structure import Check, check_structure
from gammacli.cli.commands.decompose import show_verdict
from gammacli.cli.input.options import Tolerance
from gammacli.cli.input.reader import FILE_HELP, Reader
from gammacli.cli.output import cells
from gammacli.cli.output.report import Report
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError
from gammacli.files.options import blamed_on, display_name

if TYPE_CHECKING:
    from gammacli.algebra.classes import Classes, MatrixClass


class ClassName(StrEnum):
    """The values of --expect."""

    G = "G"
    C = "C"
    B = "B"
    D = "D"
    E = "E"


def structure(
    file: Annotated[
        str | None, typer.Argument(metavar="FILE", help=f"A square matrix. {FILE_HELP}")
    ] = None,
    *,
    n: Annotated[int | None, typer.Option("--n", help="Show the classes at this size.")] = None,
    expect: Annotated[
        ClassName | None, typer.Option(help="Exit 1 if the matrix is not in this class.")
    ] = None,
    tol: Tolerance = None,
    report: Report,
    reader: Reader,
) -> None:
    """Check the structure of the four classes, or of a matrix.

    With --n the classes are worked out exactly, and up to n = 16 shown in symbols, with Q and their
    eigenvalues. A file is checked in floating point.

    \b
    Examples:
      gamma structure --n 8
      gamma example C --n 8 --out c.csv
      gamma structure c.csv --expect C
    """
    if file is None and n is not None and expect is None and tol is None:
        from gammacli.algebra.classes import describe_classes

        found = describe_classes(n)
        report.print_json(vars(found)) if report.json else _show_classes(report, found)
        return
    if file is None or n is not None:
        raise InputError("Give either a FILE, with --expect or --tol if you like, or just --n 8.")
    a, (tol, reason, rounding) = reader.matrix(file, tol)
    with blamed_on(file):
        parts, checks = check_structure(a, tol, rounding)
    ok = expect is None or expect in parts.member_of
    if report.json:
        distances = {name: parts.distance(name) for name in ClassName}
        verdict = {"ok": ok, "n": parts.nearest.n, "member_of": parts.member_of, "tolerance": tol}
        report.print_json(
            verdict | {"ruled_out": parts.ruled_out, "distances": distances, "checks": checks}
        )
    else:
        show_verdict(report, parts, display_name(file), reason)
        report.table(["check", "holds", "defect", "worst entry"], map(_check_row, checks), "llrl")
        report.say(
            "A defect is the distance from having the property, over ‖A‖. Indices count from 0. "
            "λ is the spectrum of the nearest γ-matrix.",
            "dim",
        )
        if expect:
            report.heading(
                f"The matrix is {'in' if ok else 'not in'} {expect}: its relative distance is "
                f"{parts.distance(expect):.3g}."
            )
            if expect in parts.ruled_out:
                report.say(f"That is within the tolerance, but {parts.ruled_out[expect]}.")
    raise typer.Exit(not ok)


def _check_row(check: Check) -> list[object]:
    worst = ""
    if entry := check.worst:
        # As many digits as it takes to tell the two apart.
        digits = next(
            (d for d in range(4, 17) if f"{entry.found:.{d}g}" != f"{entry.expected:.{d}g}"), 17
        )
        worst = f"{entry.where} = {entry.found:.{digits}g}, not {entry.expected + 0:.{digits}g}"
    return [check.name, console.yes_no(check.holds), cells.number(check.defect, ".1e"), worst]


def _show_classes(report: Report, found: "Classes") -> None:
    names = list(found.classes)
    if found.q:
        report.say(f"Q_{found.n}: cosines up to column {found.n // 2}, then sines", "bold")
        report.matrix("Q", [list(map(cells.expression, row)) for row in found.q])
    for name, each in found.classes.items():
        _show_class(report, f"{name}_{found.n}", each)
    report.heading("Properties of every member")
    report.table(
        ["check", *names],
        (
            [check, *(console.yes_no(each.checks[check]) for each in found.classes.values())]
            for check in found.classes["C"].checks
        ),
        "l",
    )
    report.say()
    rows = ([x, *map(console.yes_no, found.orthogonal[x].values())] for x in names)
    report.table(["orthogonal", *names], rows, "l")
    report.say()
    report.table(
        ["product lies in", *names], ([x, *found.products[x].values()] for x in names), "l"
    )
    report.say()
    report.say(f"Exact at n = {found.n}, with indices mod n. gamma verify has the proofs.", "dim")


def _show_class(report: Report, name: str, found: "MatrixClass") -> None:
    report.heading(f"{name} has dimension {found.dimension}")
    general = found.general
    facts: dict[str, object] = {
        "entry (i, j)": general.entries,
        "constraints": general.constraints,
        "dimension at any n": general.dimension,
    }
    if found.free:
        facts["free here"] = cells.expression(", ".join(found.free))
    if found.constraints:
        equations = (f"{symbol} = {value}" for symbol, value in found.constraints.items())
        facts["and so"] = cells.expression(", ".join(equations))
    report.facts(facts)
    if found.pattern and found.eigenvalues:
        report.say()
        report.matrix(name[0], [list(map(cells.expression, row)) for row in found.pattern])
        report.say()
        report.formulas({"λ": found.eigenvalues})

"""`gamma structure`."""

from enum import StrEnum
from typing import Annotated

import typer

from gammacli.algebra.structure import Check, check_structure
from gammacli.algebra.survey import CLASSES, Survey, survey
from gammacli.cli.commands.decompose import show_verdict
from gammacli.cli.input.options import Json, Tolerance
from gammacli.cli.input.reader import FILE_HELP, Reader
from gammacli.cli.output import console
from gammacli.errors import InputError
from gammacli.files.request import blamed_on, display_name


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
    n: Annotated[int | None, typer.Option("--n", help="Survey the classes at this size.")] = None,
    expect: Annotated[
        ClassName | None, typer.Option(help="Exit 1 if the matrix is not in this class.")
    ] = None,
    tol: Tolerance = None,
    json: Json = False,
    reader: Reader,
) -> None:
    """Check the structure of the four classes, or of a matrix.

    The checks are made in floating point; verify has the proofs.

    \b
    Examples:
      gamma structure --n 8
      gamma example C --n 8 --out c.csv
      gamma structure c.csv --expect C
    """
    if file is None and n is not None and expect is None and tol is None:
        found = survey(n)
        console.print_json(vars(found)) if json else _show_survey(found)
        return
    if file is None or n is not None:
        raise InputError("Give either a FILE, with --expect or --tol if you like, or just --n 8.")
    a, tol, reason = reader.square(file, tol)
    with blamed_on(file):
        parts, checks = check_structure(a, tol)
    ok = expect is None or expect in parts.member_of
    if json:
        distances = {name: parts.distance(name) for name in ClassName}
        verdict = {"ok": ok, "n": parts.nearest.n, "member_of": parts.member_of, "tolerance": tol}
        console.print_json(verdict | {"distances": distances, "checks": checks})
    else:
        show_verdict(parts, display_name(file), reason)
        console.table(["check", "holds", "defect", "worst entry"], map(_check_row, checks), "llrl")
        console.say(
            "A defect is the distance from having the property, over ‖A‖. Indices count from 0. "
            "λ is the spectrum of the nearest γ-matrix.",
            "dim",
        )
        if expect:
            console.heading(
                f"The matrix is {'in' if ok else 'not in'} {expect}: its relative distance is "
                f"{parts.distance(expect):.3g}."
            )
    raise typer.Exit(not ok)


def _check_row(check: Check) -> list[console.Cell]:
    worst = ""
    if entry := check.worst:
        # As many digits as it takes to tell the two apart.
        digits = next(
            (d for d in range(4, 17) if f"{entry.found:.{d}g}" != f"{entry.expected:.{d}g}"), 17
        )
        worst = f"{entry.where} = {entry.found:.{digits}g}, not {entry.expected + 0:.{digits}g}"
    return [check.name, console.yes_no(check.holds), f"{check.defect:.1e}", worst]


def _show_survey(found: Survey) -> None:
    for name, each in found.classes.items():
        console.say(f"{name}_{found.n} has dimension {each.dimension}", "bold")
        width = max((len(symbol) for row in each.pattern or () for symbol in row), default=0)
        for row in each.pattern or ():
            console.say(" ".join(symbol.rjust(width) for symbol in row), indent=2)
        if each.pattern:
            console.say()
    console.table(
        ["check, on a generic member", *CLASSES],
        (
            [check, *(console.yes_no(each.checks[check]) for each in found.classes.values())]
            for check in found.classes["C"].checks
        ),
        "l",
    )
    console.say()
    rows = ([x, *map(console.yes_no, found.orthogonal[x].values())] for x in CLASSES)
    console.table(["orthogonal", *CLASSES], rows, "l")
    console.say()
    console.table(
        ["product lies in", *CLASSES], ([x, *found.products[x].values()] for x in CLASSES), "l"
    )
    console.say()
    console.say(
        f"Measured in floating point. For proofs: gamma verify --n {min(found.n, 64)}", "dim"
    )

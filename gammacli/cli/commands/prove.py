"""`gamma prove`."""

import os
import re
from typing import TYPE_CHECKING, Annotated

import typer

from gammacli.cli.output.report import DocumentReport
from gammacli.cli.output.terminal import progress
from gammacli.errors import InputError

if TYPE_CHECKING:
    from gammacli.proofs.language.conjectures import Parsed

_EXAMPLE = 'gamma prove "B1*B2 in D"'


def prove(
    statements: Annotated[
        list[str] | None,
        typer.Argument(metavar="[STATEMENT]...", help="Such as X == Y or X in CLASS, in quotes."),
    ] = None,
    *,
    file: Annotated[
        str | None,
        typer.Option(
            "--file", metavar="FILE", help="One statement a line; # starts a comment. - is stdin."
        ),
    ] = None,
    proof: Annotated[
        bool | None,
        typer.Option(help="Show the derivation. That is the default for a single statement."),
    ] = None,
    report: DocumentReport,
) -> None:
    """Decide a conjecture about γ-matrices for every n.

    G, C, B, D, E, circ and rcirc stand for any member of that class, and B1, B2, … for further
    ones. A is any matrix, T a symmetric Toeplitz one, Hankel a Hankel one, and x and y are vectors.
    I, Z, R, J and Q are the identity, the shift, rcirc(1, 0, …), the exchange matrix and the
    paper's basis; ones and alt are (1, 1, …) and (1, -1, …).

    Expressions take +, -, *, **, .T, rationals and n, and the functions inv, nearest, hadamard,
    circ, rcirc, diag, det, rank, trace, inner and charpoly. Two more classes are symmetric and
    diagonal. Statements combine as in "S1 and S2" and "S if n even and R*x == x".

    The exit status is 0 if every statement is proved for every n ≥ 1, and otherwise 1.

    \b
    Example:
      gamma prove "B1*B2 in D"
      gamma prove "det(C + B) == det(C - B)" "R*G*x == G*x if R*x == x"
    """
    from gammacli.cli.output.documents import conjectures as shown
    from gammacli.cli.output.documents import open_document
    from gammacli.proofs import search

    typed, files = _sorted_out(statements or [])
    files += [file] if file is not None else []
    parsed = [*typed, *(statement for name in files for statement in _read(name))]
    if not parsed:
        raise InputError(f"Give a statement, as in {_EXAMPLE}, or a file of them with --file.")
    verdicts = []
    with progress.bar(len(parsed), label="Deciding") as advance:
        for statement in parsed:
            verdicts.append(search.decide(statement))
            advance(statement.text[:40])
    with open_document(report, "Conjectures on γ-matrices") as document:
        if len(verdicts) == 1 and not files:
            shown.one(document, parsed[0].formula, verdicts[0], proof is not False)
        else:
            shown.several(document, [x.formula for x in parsed], verdicts, proof is True)
    raise typer.Exit(not all(verdicts))


# "-B in B" is a statement, and no option.
prove.context_settings = {"ignore_unknown_options": True}  # type: ignore[attr-defined]


def _sorted_out(arguments: list[str]) -> tuple[list["Parsed"], list[str]]:
    """The statements among the arguments, and the names of files."""
    from gammacli.proofs.language import parse

    statements, files = [], []
    for argument in arguments:
        if re.fullmatch(r"--?[a-z][-a-z]*(=[^=]*)?", argument):
            raise InputError(f"prove has no option {argument}. See gamma prove --help.")
    if {"==", "in"} & set(arguments):
        raise InputError(f"The shell took the statement apart. Put it in quotes: {_EXAMPLE}.")
    for argument in arguments:
        try:
            statements.append(parse(argument))
        except InputError:
            is_path = os.path.exists(argument) or re.fullmatch(r"[\w/.~-]+\.[a-z]{2,4}", argument)
            if not (is_path or argument == "-"):
                raise
            files.append(argument)
    return statements, files


def _read(name: str) -> list["Parsed"]:
    from gammacli.files.statements import read_lines
    from gammacli.proofs.language import parse

    return read_lines(name, parse, "statement")

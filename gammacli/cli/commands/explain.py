"""`gamma explain`."""

from typing import Annotated

import typer

from gammacli.cli.input.options import orders
from gammacli.cli.output.report import DocumentFormat, DocumentReport
from gammacli.errors import InputError


def explain(
    name: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID]", help='Like 6.1, "Theorem 4.7" or CS. Without it, a list.'),
    ] = None,
    n: Annotated[
        str | None,
        typer.Option(
            "--n", metavar="N", help="The size, or all.  [default: 16; with --proof, all]"
        ),
    ] = None,
    proof: Annotated[
        bool, typer.Option("--proof", help="Show the steps of its proof for every n.")
    ] = False,
    *,
    report: DocumentReport,
) -> None:
    """Show what one statement says, and how it fares.

    The statement is checked anew, so its counterexample, its correction and its derivation are
    those of this run. --format csv gives the verdict as a table, and the steps as a second one.

    \b
    Examples:
      gamma explain 6.1 --n 6
      gamma explain 2.6 --proof
    """
    sizes = orders([n or ("all" if proof else "16")])
    if len(sizes) > 1:
        raise InputError("explain takes one size. Give --n a single number, or all.")
    from gammacli.cli.output.documents import open_document, verdicts
    from gammacli.proofs import claims, runner

    if not name:
        return verdicts.show_list(report)
    claim = claims.find(" ".join(name))
    results = list(runner.verify([claim], orders([str(sizes[0]), *["all"] * proof])))
    result, derived = results[0], results[-1]
    if report.json:
        keys = verdicts.as_json(claim, result, with_steps=proof)
        if proof:
            keys["steps"] = verdicts.as_json(claim, derived, with_steps=True)["steps"]
        report.print_json(keys | {"statement": claim.statement, "how": verdicts.HOW})
    elif report.format == DocumentFormat.csv:
        verdicts.show_records(report, [(claim, x) for x in results], "formal", "reason")
        if proof:
            verdicts.show_steps_as_records(report, derived)
    else:
        with open_document(report, f"{claim.id}: {claim.title}") as document:
            verdicts.show_one(document, claim, result, derived if proof else None)
    raise typer.Exit(any(each.is_unproved for each in results))

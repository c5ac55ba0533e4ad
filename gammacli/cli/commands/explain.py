"""`gamma explain`."""

from typing import TYPE_CHECKING, Annotated

import typer

from gammacli.cli.input.orders import orders
from gammacli.cli.output.documents import DocumentReport
from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError

if TYPE_CHECKING:
    from gammacli.proofs.claims import Statement
    from gammacli.proofs.verdicts import Result

_HOW = (
    "At one n, the formula is evaluated in exact arithmetic, with unknowns as the entries of its "
    "vectors and matrices, and at every value of its indices. For every n, the kernel derives it "
    "step by step. A clause on a limit is always derived, since no one size can show it."
)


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
    those of this run.

    \b
    Examples:
      gamma explain 6.1 --n 6
      gamma explain 2.6 --proof
    """
    sizes = orders([n or ("all" if proof else "16")])
    if len(sizes) > 1:
        raise InputError("explain takes one size. Give --n a single number, or all.")
    from gammacli.cli.output.documents import verdicts
    from gammacli.proofs import claims, runner

    if not name:
        return _list(claims.KNOWN, report)
    claim = claims.find(" ".join(name))
    results = list(runner.verify([claim], [*sizes, *["all"] * proof]))  # type: ignore[list-item]
    result, derived = results[0], results[-1]
    if report.json:
        keys = verdicts.as_json(claim, result, with_steps=proof)
        if proof:
            keys["steps"] = verdicts.as_json(claim, derived, with_steps=True)["steps"]
        console.print_json(keys | {"statement": claim.statement, "how": _HOW})
    else:
        with report.document(f"{claim.id}: {claim.title}") as document:
            _show(document, claim, result, derived if proof else None)
    raise typer.Exit(any(each.is_unproved for each in results))


def _list(known: list["Statement"], report: DocumentReport) -> None:
    if report.json:
        listed = [{"id": c.id, "title": c.title, "statement": c.statement} for c in known]
        console.print_json({"statements": listed})
    else:
        rows = ([c.id, c.title + " (not in the paper)" * (not c.in_paper)] for c in known)
        with report.document("The statements") as document:
            document.table(["id", "statement"], rows, "ll")
            document.hint("gamma explain ID shows one of them, and --proof adds its derivation.")


def _show(
    document: Document, claim: "Statement", result: "Result", derived: "Result | None"
) -> None:
    from gammacli.cli.output.documents import verdicts
    from gammacli.cli.output.documents.derivations import Derivations

    shown = Derivations(document)
    document.title(f"{claim.id}: {claim.title}")
    verdicts.show_statement(document, shown, claim)
    if derived:
        verdicts.show_proof(shown, derived, 2)
    shown.mention(each.steps[-1].term for each in result.findings if each.steps)
    shown.show_notation()
    shown.show_facts()
    if result.n != "all":
        document.heading("How it is checked")
        document.say(_HOW)
    verdicts.show_details(document, result)
    if derived and derived.n != result.n and derived.is_unproved:
        verdicts.show_details(document, derived)
    document.heading("Verdict")
    verdict = {"status": result.status, "method": result.method, "scope": result.scope}
    if not derived:
        verdict["uses"] = ", ".join(result.uses)
    document.facts({key: value for key, value in verdict.items() if value})
    if getattr(claim, "errata", ()) and result.status in ("proved", "not-applicable"):
        document.say("A correction applies at other sizes; try --n all.", "dim")

"""`gamma explain`."""

from typing import TYPE_CHECKING, Annotated

import typer

from gammacli.cli.input.orders import orders
from gammacli.cli.output import console, verdicts
from gammacli.cli.output.derivations import Derivations
from gammacli.cli.output.document import Document
from gammacli.cli.output.report import Report
from gammacli.errors import InputError

if TYPE_CHECKING:
    from gammacli.proofs.claim import Claim
    from gammacli.proofs.runner import Result

_NOTATION = (
    "m = n/2 and ν = n/4. For x of length N, C_k(x) and S_k(x) are the sums of x_j cos(2πjk/N) and "
    "x_j sin(2πjk/N). ηx and ζx hold the even and the odd entries of x, so they have N = m. σx and "
    "αx are x_j ± x_{N−j}. φt is the symmetric vector that starts t_0 … t_m, and ϑt the asymmetric "
    "one that starts 0, t_{n−1} … t_{m+1}. The columns of Q have the factors α_j: ᾱ = 1/√n at "
    "j = 0 and m, and α̃ = √(2/n) elsewhere."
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
    report: Report,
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
    from gammacli.proofs import claims, runner

    if not name:
        return _list(claims.KNOWN, report)
    claim = claims.find(" ".join(name))
    results = list(runner.verify([claim], [*sizes, *["all"] * proof]))  # type: ignore[list-item]
    result, derived = results[0], results[-1]
    if report.json:
        keys = verdicts.as_json(claim, result) | {"statement": claim.statement, "how": claim.how}
        if proof:
            keys["steps"] = verdicts.as_json(claim, derived, with_steps=True)["steps"]
        console.print_json(keys)
    else:
        document = Document(report)
        document.say(f"{claim.id}: {claim.title}", "bold", indent=0)
        document.say(claim.statement)
        if claims.section_of(claim) in (4, 5) and not proof:
            document.say(_NOTATION, "dim")
        _show(document, claim, result, derived if proof else None)
    raise typer.Exit(any(each.status == "failed" for each in results))


def _list(known: list["Claim"], report: Report) -> None:
    if report.json:
        listed = [{"id": c.id, "title": c.title, "statement": c.statement} for c in known]
        console.print_json({"statements": listed})
    else:
        rows = ([c.id, c.title + " (not in the paper)" * (not c.in_paper)] for c in known)
        report.table(["id", "statement"], rows, "ll")
        report.say("gamma explain ID shows one of them, and --proof adds its derivation.", "dim")


def _show(document: Document, claim: "Claim", result: "Result", derived: "Result | None") -> None:
    if result.n != "all":
        document.heading("How it is checked")
        document.say(claim.how)
    if derived and derived.steps:
        shown = Derivations(document)
        document.heading("Derivation")
        verdicts.show_derivation(document, shown, derived)
        shown.show_notation()
        shown.show_facts(derived.uses)
    verdicts.show_details(document, result)
    if derived and derived.n != result.n and derived.status == "failed":
        verdicts.show_details(document, derived)
    document.heading("Verdict")
    verdict = {"status": result.status, "method": result.method, "scope": result.scope}
    if not derived:
        verdict["uses"] = ", ".join(result.uses)
    document.facts({key: value for key, value in verdict.items() if value})
    if claim.errata and result.status in ("proved", "not-applicable"):
        document.say("A correction applies at other sizes; try --n all.", "dim")

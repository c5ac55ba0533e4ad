"""`gamma verify`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gammacli import __version__
from gammacli.cli.input.options import split_list
from gammacli.cli.input.orders import orders
from gammacli.cli.output.documents import DocumentFormat, DocumentReport
from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.report import Report
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError

if TYPE_CHECKING:
    from gammacli.proofs.claims import Statement
    from gammacli.proofs.verdicts import Result

ByClaim = dict["Statement", list["Result"]]

_LETTERS = {"proved": "P", "corrected": "C", "not-applicable": "-", "failed": "F", "undecided": "U"}
_COUNTED = ("proved", "corrected", "not-applicable", "failed", "evidence")  # in JSON, even if 0
_VACUOUS = "p"

_TITLE = "The theory of γ-matrices, checked for every n"
_INTRODUCTION = (
    "This report concerns the paper by Boccuto, Gerace, Giorgetti and Greco, γ-matrices: a new "
    f"class of simultaneously diagonalizable matrices. It was written by gamma {__version__}, "
    "which computed every verdict in this run. Each statement is one formula, under the paper's "
    "number, and is printed here from that formula. Each step of a proof is a formula too. A small "
    "kernel derived it, with n as a symbol, by the rule and from the premises that stand below it, "
    "and the last step is the statement. Every formula holds for all n ≥ 1 and all values of its "
    "letters that meet its conditions. Of the mathematics, only the textbook facts at the end are "
    "taken on trust. Titles, remarks and the sentences that introduce the steps carry no weight. "
    "It is left to the reader to hold each statement, with its notation, against the paper."
)


def verify(
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[IDS]", help="Only these statements, as --only.")
    ] = None,
    n: Annotated[
        list[str] | None,
        typer.Option("--n", metavar="SIZES", help="Like 16, 3..12, 7,8 or all.  [default: 16]"),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="IDS", help="Only these statements: 4.2,6.1.")
    ] = None,
    section: Annotated[
        list[str] | None, typer.Option(metavar="N", help="Only these sections, from 2 to 6.")
    ] = None,
    claims_file: Annotated[
        Path | None,
        typer.Option("--claims", metavar="FILE.py", help="Run this file, and check its claims."),
    ] = None,
    proofs: Annotated[
        bool, typer.Option("--proofs", help="Write a whole document, with the proofs for every n.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit 1 on a corrected statement too.")
    ] = False,
    *,
    report: DocumentReport,
) -> None:
    """Prove the paper's statements, at one n or for every n.

    A statement is proved in exact arithmetic for all real inputs, or refuted by a counterexample
    and then proved in a corrected form. With --n all, n is a symbol. Exits 1 if any of them fails
    or is undecided.

    \b
    Examples:
      gamma verify --n 16
      gamma verify 4.2 6.1 --n 3..8
      gamma verify --n all --section 2 --proofs --format latex
      gamma verify 4.2 --proofs --format html
    """
    if proofs and report.format == DocumentFormat.csv:
        raise InputError("CSV cannot hold proofs. Use --format markdown, latex or html, or --json.")
    sizes = orders([*(n or ["16"] * (not proofs)), *["all"] * proofs])
    from gammacli.cli.output.documents import verdicts
    from gammacli.proofs import claims, runner

    own: Sequence[Statement] = []
    if claims_file:
        from gammacli.proofs.user.loading import load  # this imports SymPy

        own = load(claims_file, claims.KNOWN)
    chosen = claims.select(split_list([*(ids or ()), *(only or ())]), split_list(section), own)
    by_claim: ByClaim = {claim: [] for claim in chosen}
    pairs = []
    with console.progress(len(chosen) * len(sizes), "Proving") as advance:
        for claim, result in zip(chosen * len(sizes), runner.verify(chosen, sizes), strict=True):
            by_claim[claim].append(result)
            pairs.append((claim, result))
            advance(f"n = {result.n}: {result.id}")
    counts = Counter[str](result.status for _, result in pairs)
    ok = not any(result.is_unproved for _, result in pairs) and not (strict and counts["corrected"])

    if report.json:
        results = [verdicts.as_json(*pair, with_steps=proofs) for pair in pairs]
        totals = {status: counts[status] for status in (*_COUNTED, *counts)}
        console.print_json({"ok": ok, "counts": totals, "results": results})
    elif report.format == DocumentFormat.csv:
        _show_records(report, pairs)
    else:
        show = _show_document if proofs else _show_verdicts
        with report.document(_TITLE if proofs else "Verdicts on γ-matrices") as document:
            show(document.quoting() if own else document, by_claim)
    raise typer.Exit(0 if ok else 1)


def _show_verdicts(document: Document, by_claim: ByClaim) -> None:
    _show_table(document, by_claim)
    _show_details(document, by_claim)
    _show_summary(document, by_claim)


def _show_table(document: Document, by_claim: ByClaim) -> None:
    """The method at one size, or the statuses at several."""
    from gammacli.cli.output.documents.derivations import statement_link

    report, sizes = document.report, [result.n for result in next(iter(by_claim.values()))]
    if len(sizes) == 1:
        header = ["id", "statement", "every n" if sizes == ["all"] else f"n = {sizes[0]}", "method"]
        rows = [
            [statement_link(c.id), c.title, console.status(r.status), r.method]
            for c, (r,) in by_claim.items()
        ]
        return document.table(header, rows, "llll", keys=2)
    in_words = report.exports and len(sizes) <= 4

    def mark(result: "Result") -> object:
        if in_words:
            return console.status(result.status, result.status + " (vacuous)" * result.is_vacuous)
        return console.status(
            result.status, _VACUOUS if result.is_vacuous else _LETTERS[result.status]
        )

    grid = [[statement_link(c.id), c.title, *map(mark, each)] for c, each in by_claim.items()]
    align = "ll" + "l" * len(sizes) * in_words
    document.table(["id", "statement / n", *sizes], grid, align, keys=2)
    if not in_words:
        shown = [r for results in by_claim.values() for r in results]
        usual = {*_COUNTED, *(r.status for r in shown)}
        legend = [f"{letter} {status}" for status, letter in _LETTERS.items() if status in usual]
        legend += [f"{_VACUOUS} vacuous at this n"] * any(r.is_vacuous for r in shown)
        report.say()
        document.say(", ".join(legend), "dim", indent=0)
    return None


def _show_details(document: Document, by_claim: ByClaim) -> None:
    """For each statement: a failure if there is one, or else the size that shows most errors."""
    from gammacli.cli.output.documents import verdicts

    def weight(r: "Result") -> tuple[int, ...]:
        return r.status == "failed", r.status == "undecided", r.n == "all", len(r.findings)

    for results in by_claim.values():
        verdicts.show_details(document, max(results, key=weight))


def _show_summary(document: Document, by_claim: ByClaim) -> None:
    counts = Counter[str](result.status for results in by_claim.values() for result in results)
    columns = len(next(iter(by_claim.values())))
    shown = (status for status in _LETTERS if counts[status] or status == "failed")
    document.report.say()
    totals = ", ".join(f"{counts[status]} {status}" for status in shown)
    over_sizes = f", counted over the {columns} columns" * (columns > 1)
    document.say(f"{totals}{over_sizes}.", "bold", 0)
    for status in "corrected", "failed", "undecided":
        ids = [c.id for c, results in by_claim.items() if any(r.status == status for r in results)]
        if ids:
            document.say(f"{status.capitalize()}: {', '.join(ids)}.", "bold", 0)


def _show_records(report: Report, pairs: list[tuple["Statement", "Result"]]) -> None:
    """One row for each verdict, or for each error that it found."""
    case = ["input", "quantity", "printed", "true"]
    rows = []
    for claim, result in pairs:
        errors: list[Any] = [
            (finding.counterexample, finding.corrected) for finding in result.findings
        ]
        for found, corrected in errors or [(result.counterexample, "")]:
            verdict = claim.id, claim.title, result.n, result.status, result.method, result.scope
            where = [(found and found.n) or "", *(getattr(found, key, "") for key in case)]
            rows.append([*verdict, *where, corrected])
    header = ["id", "statement", "n", "status", "method", "scope", "fails at", *case, "correction"]
    report.table(header, rows)


def _show_document(document: Document, by_claim: ByClaim) -> None:
    from gammacli.cli.output.documents import verdicts
    from gammacli.cli.output.documents.derivations import Derivations, statement_link

    shown = Derivations(document)
    with document.whole(_TITLE):
        document.say(_INTRODUCTION, indent=0)
        document.heading("Verdicts", 1)
        _show_summary(document, by_claim)
        _show_table(document, by_claim)
        last = {claim: results[-1] for claim, results in by_claim.items()}
        verdicts.show_uses(document, last)
        if any(r.findings or r.is_unproved for each in by_claim.values() for r in each):
            document.heading("Counterexamples and corrections", 1)
            _show_details(document, by_claim)
        document.heading("Statements and proofs", 1)
        for claim, result in last.items():
            anchor = statement_link(claim.id).anchor
            document.heading(f"{claim.id}: {claim.title} ({result.status})", anchor=anchor)
            verdicts.show_statement(document, shown, claim)
            document.see(verdicts.details_link(result))
            verdicts.show_proof(shown, result, 3)
        shown.show_notation(1)
        shown.show_facts(1)

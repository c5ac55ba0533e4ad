"""`gamma verify`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from gammacli.cli.input.options import orders, split_list
from gammacli.cli.output.report import DocumentFormat, DocumentReport
from gammacli.cli.output.terminal import progress
from gammacli.errors import InputError

_COUNTED = ("proved", "corrected", "not-applicable", "failed", "evidence")  # in JSON, even if 0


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

    own: Sequence[claims.Statement] = []
    if claims_file:
        from gammacli.proofs.user.loading import load  # this imports SymPy

        own = load(claims_file, claims.KNOWN)
    chosen = claims.select(split_list([*(ids or ()), *(only or ())]), split_list(section), own)
    by_claim: verdicts.ByClaim = {claim: [] for claim in chosen}
    pairs = []
    with progress.bar(len(chosen) * len(sizes), "Proving") as advance:
        for claim, result in zip(chosen * len(sizes), runner.verify(chosen, sizes), strict=True):
            by_claim[claim].append(result)
            pairs.append((claim, result))
            advance(f"n = {result.n}: {result.id}")
    counts = Counter[str](result.status for _, result in pairs)
    ok = not any(result.is_unproved for _, result in pairs) and not (strict and counts["corrected"])

    if report.json:
        results = [verdicts.as_json(*pair, with_steps=proofs) for pair in pairs]
        totals = {status: counts[status] for status in (*_COUNTED, *counts)}
        report.print_json({"ok": ok, "counts": totals, "results": results})
    elif report.format == DocumentFormat.csv:
        verdicts.show_records(report, pairs)
    else:
        verdicts.show_all(report, by_claim, proofs=proofs, quoting=bool(own))
    raise typer.Exit(0 if ok else 1)

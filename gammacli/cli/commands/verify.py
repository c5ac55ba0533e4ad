"""`gamma verify`."""

from collections import Counter
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from gammacli import limits
from gammacli.cli.input.options import Json, split_list, whole_numbers
from gammacli.cli.output import console, spelling, verdicts
from gammacli.errors import InputError

if TYPE_CHECKING:
    from gammacli.proofs.claim import Claim
    from gammacli.proofs.runner import Result

ByClaim = dict["Claim", list["Result"]]

_LETTERS = {"proved": "P", "corrected": "C", "evidence": "e", "not-applicable": "-", "failed": "F"}
_LEGEND = ", ".join(f"{letter} {status}" for status, letter in _LETTERS.items())


class Format(StrEnum):
    """The values of --format."""

    table = "table"
    markdown = "markdown"
    latex = "latex"


def verify(
    n: Annotated[
        list[str] | None,
        typer.Option("--n", metavar="SIZES", help="Like 16, 3..12 or 7,8,16.  [default: 16]"),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="IDS", help="Only these statements: 4.2,6.1.")
    ] = None,
    section: Annotated[
        list[str] | None, typer.Option(metavar="N", help="Only these sections, from 2 to 6.")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit 1 on a corrected statement too.")
    ] = False,
    format: Annotated[Format, typer.Option(help="The form of the table.")] = Format.table,
    json: Json = False,
) -> None:
    """Check the paper's statements in exact arithmetic.

    A statement is proved for all real inputs of that size, or refuted by a counterexample and then
    proved in a corrected form. The two asymptotic ones get numerical evidence. Exits 1 if any
    statement fails.

    \b
    Examples:
      gamma verify --n 16
      gamma verify --n 3..8 --only 4.2,6.1
    """
    sizes = whole_numbers(n or ["16"], "--n", limits.VERIFY_ORDER)
    if json and format != Format.table:
        raise InputError("--json and --format both set the output. Give one of them.")
    from gammacli.proofs import claims, runner

    chosen = claims.select(split_list(only), split_list(section))
    by_claim: ByClaim = {claim: [] for claim in chosen}
    pairs = []
    with console.progress(len(chosen) * len(sizes)) as advance:
        for claim, result in zip(chosen * len(sizes), runner.verify(chosen, sizes), strict=True):
            by_claim[claim].append(result)
            pairs.append((claim, result))
            advance(f"n = {result.n}: {result.id}")
    counts = Counter(result.status for _, result in pairs)
    ok = not counts["failed"] and not (strict and counts["corrected"])

    if json:
        results = [verdicts.as_json(*pair) for pair in pairs]
        totals = {status: counts[status] for status in _LETTERS}  # type: ignore[index]
        console.print_json({"ok": ok, "counts": totals, "results": results})
    elif format == Format.table:
        _show(by_claim, sizes)
    else:
        _export(by_claim, sizes, format)
    raise typer.Exit(0 if ok else 1)


def _rows(by_claim: ByClaim, sizes: list[int]) -> list[list[str]]:
    """The header and the rows: the method at one size, or the statuses at several."""
    if len(sizes) == 1:
        rows = [[c.id, c.title, r.status, r.method] for c, (r,) in by_claim.items()]
        return [["id", "statement", f"n = {sizes[0]}", "method"], *rows]
    rows = [[c.id, c.title, *(r.status for r in results)] for c, results in by_claim.items()]
    return [["id", "statement / n", *map(str, sizes)], *rows]


def _show(by_claim: ByClaim, sizes: list[int]) -> None:
    header, *rows = _rows(by_claim, sizes)
    if len(sizes) == 1:
        coloured = ([id, title, console.status(word), method] for id, title, word, method in rows)
        console.table(header, coloured, "llll")
    else:
        step = max((console.width() - 42) // (len(str(max(sizes))) + 2), 1)
        for left in range(2, len(header), step):
            part = slice(left, left + step)
            marks = (
                [*row[:2], *(console.status(s, _LETTERS[s]) for s in row[part])] for row in rows
            )
            console.table([*header[:2], *header[part]], marks, "ll")
            console.say()
        console.say(_LEGEND, "dim")
    for claim, results in by_claim.items():
        # One case for each statement: a failure if there is one, or else the first with details.
        for result in sorted(results, key=lambda result: result.status != "failed"):
            if result.status in ("failed", "corrected", "evidence"):
                verdicts.show_details(claim, result)
                break
    console.say()
    for line in _summary(by_claim):
        console.say(line, "bold")


def _summary(by_claim: ByClaim) -> list[str]:
    counts = Counter[str](result.status for results in by_claim.values() for result in results)
    shown = (status for status in _LETTERS if counts[status] or status == "failed")
    lines = [", ".join(f"{counts[status]} {status}" for status in shown) + "."]
    for status in "corrected", "failed":
        ids = [c.id for c, results in by_claim.items() if any(r.status == status for r in results)]
        if ids:
            lines.append(f"{status.capitalize()}: {', '.join(ids)}.")
    return lines


def _export(by_claim: ByClaim, sizes: list[int], format: Format) -> None:
    header, *rows = _rows(by_claim, sizes)
    key = []
    if len(sizes) > 4:  # words would not fit on a page
        rows = [[*row[:2], *map(_LETTERS.__getitem__, row[2:])] for row in rows]
        key = [_LEGEND + "."]
    if format == Format.markdown:
        for row in header, ["---"] * len(header), *rows:
            print(f"| {' | '.join(map(spelling.for_markdown, row))} |")
        print("", *key, *_summary(by_claim), sep="\n")
    else:
        top, *body = (" & ".join(map(spelling.for_latex, row)) + r" \\" for row in (header, *rows))
        foot = [rf"\multicolumn{{{len(header)}}}{{l}}{{{line}}}" for line in key]
        print(rf"\begin{{tabular}}{{{'l' * len(header)}}}", r"\hline", top, r"\hline", sep="\n")
        print(*body, r"\hline", *foot, r"\end{tabular}", sep="\n")
        print(*(f"% {line}" for line in _summary(by_claim)), sep="\n")

"""The verdicts of `verify` and `explain`: as a document, as JSON and as CSV."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from gammacli import __version__
from gammacli.cli.output.documents import derivations, open_document
from gammacli.cli.output.documents.derivations import Derivations, fact_link, statement_link
from gammacli.cli.output.documents.document import Document, Link, Node
from gammacli.cli.output.report import Report
from gammacli.cli.output.terminal import console
from gammacli.proofs.claims import KNOWN, Statement, find
from gammacli.proofs.claims.proposition import Proposition
from gammacli.proofs.exact.counterexamples import Counterexample
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language import source
from gammacli.proofs.verdicts import Finding, Result

ByClaim = dict[Statement, list[Result]]

_LETTERS = {"proved": "P", "corrected": "C", "not-applicable": "-", "failed": "F", "undecided": "U"}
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
HOW = (
    "At one n, the formula is evaluated in exact arithmetic, with unknowns as the entries of its "
    "vectors and matrices, and at every value of its indices. For every n, the kernel derives it "
    "step by step. A clause on a limit is always derived, since no one size can show it."
)


def _correction(result: Result) -> str | None:
    """What was proved in place of the printed form."""
    return "; and ".join(dict.fromkeys(each.corrected for each in result.findings)) or None


def as_json(claim: Statement, result: Result, *, with_steps: bool = False) -> dict[str, Any]:
    """The keys of one result."""
    keys = "id", "n", "status", "method", "reason", "scope", "uses", "counterexample"
    report = {key: getattr(result, key) for key in keys}
    report |= {"title": claim.title, "correction": _correction(result), "formal": None}
    report["errata"] = [_erratum(each, with_steps) for each in result.findings]
    report["evidence"] = []  # released programs read this key; no verdict rests on evidence
    if isinstance(claim, Proposition):
        report["formal"] = source(claim.formula)
        if claim.as_printed is not claim.formula:
            report["formal_as_printed"] = source(claim.as_printed)
    if with_steps:  # at one n, steps may derive only the clauses on cost, and are then no proof
        is_whole = bool(result.steps) and result.steps[-1].formula == report["formal"]
        report["steps"] = derivations.as_json(result.steps * is_whole)
    return report


def _erratum(finding: Finding, with_steps: bool) -> dict[str, Any]:
    keys = {key: getattr(finding, key) for key in ("printed", "corrected", "counterexample")}
    steps = derivations.as_json(finding.steps * with_steps)
    return keys | ({"steps": steps} if steps else {})


def _case(found: Counterexample) -> dict[str, str]:
    return {key: getattr(found, key) for key in ("input", "quantity", "printed", "true")}


def _findings_link(result: Result) -> Link:
    """To what `_show_findings` writes."""
    text = "See the counterexample." if result.counterexample else "See why it is not proved."
    return Link(text, f"against-{result.id}")


def _show_findings(document: Document, result: Result) -> None:
    """Each counterexample with its correction, or why the statement is not proved."""
    anchor = _findings_link(result).anchor
    for finding in result.findings:
        size = finding.counterexample.n
        least = "first " * (result.n == "all")
        where = f"{least}at n = {size}" if size else "as n grows"
        document.heading(f"{result.id} is false as printed, {where}", anchor=anchor)
        document.correction(finding.printed, finding.corrected, _case(finding.counterexample))
    if result.is_unproved:
        found = result.counterexample
        size = found.n if found else None
        verdict = "failed" if result.status == "failed" else "is undecided"
        document.heading(f"{result.id} {verdict}" + f" at n = {size}" * bool(size), anchor=anchor)
        why = {"why": result.reason} if result.reason else {}
        document.facts(why | (_case(found) if found else {}))
    if result.findings or result.is_unproved:
        statement = statement_link(result.id)
        document.see(Link("See the whole statement.", statement.anchor))


def _show_uses(document: Document, results: Mapping[Statement, Result]) -> None:
    """What each proof cites. That may be a statement which is not among these."""
    shown = {
        claim.id: Node(statement_link(claim.id), claim.title, result.status)
        for claim, result in results.items()
    }

    def premise(id: str) -> Node:
        if id in FACTS:
            return Node(fact_link(id), FACTS[id].words, "fact")
        return shown.get(id) or Node(statement_link(id), find(id).title, "absent")

    document.graph({shown[x.id]: list(map(premise, x.uses)) for x in results.values()})


def _show_statement(document: Document, shown: Derivations, claim: Statement) -> None:
    """Printed from its formula, or in the words of the user whose claim it is."""
    if isinstance(claim, Proposition):
        shown.show_proposition(claim)
    else:
        document.say(claim.statement)


def _show_proof(shown: Derivations, result: Result, level: int) -> None:
    """The steps for every n, and those that refute a printed limit."""
    if result.steps:
        title = "Proof" + " of the corrected statement" * bool(result.findings)
        statement, anchor = result.steps[-1].term, f"proof-{result.id}"
        shown.show_steps(result.steps, statement, title=title, level=level, anchor=anchor)
    for number, finding in enumerate(result.findings, 1):
        if finding.steps:
            title, anchor = "Refutation of the printed clause", f"refutation-{result.id}-{number}"
            shown.show_steps(finding.steps, title=title, level=level, anchor=anchor)


def show_all(report: Report, by_claim: ByClaim, *, proofs: bool, quoting: bool) -> None:
    """What `verify` writes. `quoting` says that some titles and sentences are a user's."""
    with open_document(report, _TITLE if proofs else "Verdicts on γ-matrices") as opened:
        document = opened.quoting() if quoting else opened
        if proofs:
            _show_with_proofs(document, by_claim)
        else:
            _show_table(document, by_claim)
            _show_details(document, by_claim)
            _show_summary(document, by_claim)


def _show_table(document: Document, by_claim: ByClaim) -> None:
    """The method at one size, or the statuses at several."""
    report, sizes = document.report, [result.n for result in next(iter(by_claim.values()))]
    if len(sizes) == 1:
        header = ["id", "statement", "every n" if sizes == ["all"] else f"n = {sizes[0]}", "method"]
        rows = [
            [statement_link(c.id), c.title, console.status(r.status), r.method]
            for c, (r,) in by_claim.items()
        ]
        return document.table(header, rows, "llll", keys=2)
    in_words = report.exports and len(sizes) <= 4

    def mark(result: Result) -> object:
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
        usual = {*_LETTERS} - {"undecided"} | {r.status for r in shown}
        legend = [f"{letter} {status}" for status, letter in _LETTERS.items() if status in usual]
        legend += [f"{_VACUOUS} vacuous at this n"] * any(r.is_vacuous for r in shown)
        report.say()
        document.say(", ".join(legend), "dim", indent=0)
    return None


def _show_details(document: Document, by_claim: ByClaim) -> None:
    """For each statement: a failure if there is one, or else the size that shows most errors."""

    def weight(r: Result) -> tuple[int, ...]:
        return r.status == "failed", r.status == "undecided", r.n == "all", len(r.findings)

    for results in by_claim.values():
        _show_findings(document, max(results, key=weight))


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


def show_records(report: Report, pairs: list[tuple[Statement, Result]], *more: str) -> None:
    """One row for each verdict, or for each error that it found, with `more` keys of its JSON."""
    case = ["input", "quantity", "printed", "true"]
    rows = []
    for claim, result in pairs:
        keys = as_json(claim, result) if more else {}
        errors: list[Any] = [
            (finding.counterexample, finding.corrected) for finding in result.findings
        ]
        for found, corrected in errors or [(result.counterexample, "")]:
            verdict = claim.id, claim.title, result.n, result.status, result.method, result.scope
            where = [(found and found.n) or "", *(getattr(found, key, "") for key in case)]
            rows.append([*verdict, *where, corrected, *(keys[key] or "" for key in more)])
    header = ["id", "statement", "n", "status", "method", "scope", "fails at", *case, "correction"]
    report.table([*header, *more], rows)


def show_steps_as_records(report: Report, result: Result) -> None:
    """One row for each step of the proof, and of each refutation of a printed limit."""
    refutations = {f"refutation {k}": x.steps for k, x in enumerate(result.findings, 1)}
    rows = (
        [name, number, x.words, x.formula, x.rule, " ".join(map(str, x.premises))]
        for name, steps in ({"proof": result.steps} | refutations).items()
        for number, x in enumerate(steps, 1)
    )
    report.table(["derivation", "step", "words", "formula", "rule", "premises"], rows)


def _show_with_proofs(document: Document, by_claim: ByClaim) -> None:
    shown = Derivations(document)
    with document.whole(_TITLE):
        document.say(_INTRODUCTION, indent=0)
        document.heading("Verdicts", 1)
        _show_summary(document, by_claim)
        _show_table(document, by_claim)
        last = {claim: results[-1] for claim, results in by_claim.items()}
        _show_uses(document, last)
        if any(r.findings or r.is_unproved for each in by_claim.values() for r in each):
            document.heading("Counterexamples and corrections", 1)
            _show_details(document, by_claim)
        document.heading("Statements and proofs", 1)
        for claim, result in last.items():
            anchor = statement_link(claim.id).anchor
            document.heading(f"{claim.id}: {claim.title} ({result.status})", anchor=anchor)
            _show_statement(document, shown, claim)
            document.see(_findings_link(result))
            _show_proof(shown, result, 3)
        shown.show_notation(1)
        shown.show_facts(1)


def show_one(document: Document, claim: Statement, result: Result, derived: Result | None) -> None:
    """What `explain` writes. `derived` is the result for every n, if its proof is wanted."""
    shown = Derivations(document)
    document.title(f"{claim.id}: {claim.title}")
    _show_statement(document, shown, claim)
    if derived:
        _show_proof(shown, derived, 2)
    shown.mention(each.steps[-1].term for each in result.findings if each.steps)
    shown.show_notation()
    shown.show_facts()
    if result.n != "all":
        document.heading("How it is checked")
        document.say(HOW)
    _show_findings(document, result)
    if derived and derived.n != result.n and derived.is_unproved:
        _show_findings(document, derived)
    document.heading("Verdict")
    verdict = {"status": result.status, "method": result.method, "scope": result.scope}
    if not derived:
        verdict["uses"] = ", ".join(result.uses)
    document.facts({key: value for key, value in verdict.items() if value})
    if getattr(claim, "errata", ()) and result.status in ("proved", "not-applicable"):
        document.say("A correction applies at other sizes; try --n all.", "dim")


def show_list(report: Report) -> None:
    """The ids and titles of all statements."""
    if report.json:
        listed = [{"id": c.id, "title": c.title, "statement": c.statement} for c in KNOWN]
        report.print_json({"statements": listed})
    else:
        rows = ([c.id, c.title + " (not in the paper)" * (not c.in_paper)] for c in KNOWN)
        with open_document(report, "The statements") as document:
            document.table(["id", "statement"], rows, "ll")
            document.hint("gamma explain ID shows one of them, and --proof adds its derivation.")

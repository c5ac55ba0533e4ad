"""Holds the verdicts of `prove` on random statements against dense matrices modulo a prime.

The exit status is 1 if a verdict is wrong. A statement counts as true if neither the oracle nor
a counterexample shows it to be false.
"""

import argparse
import sys
import time
from collections import Counter
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from gammacli import prove
from tests.proofs import modular
from tests.proofs.random_statements import random_statements

CHECKED_TO = 12
_PROMISED = 8  # an undecided statement should have been checked this far
_DENSE_LIMIT = 128  # past it a counterexample has no matrices


class Finding(NamedTuple):
    kind: str
    detail: str = ""
    is_wrong: bool = True


class Trial(NamedTuple):
    statement: str
    truth: str
    status: str
    seconds: float
    finding: Finding | None


def oracle_answers(statement, largest=CHECKED_TO):
    """The oracle's answer at each n up to the largest, and at a few more if none meets it."""
    answers = {n: modular.holds(statement, n) for n in range(1, largest + 1)}
    if set(answers.values()) == {None}:
        later = (n for n in range(largest + 1, _DENSE_LIMIT + 1) if modular.admits(statement, n))
        answers |= {n: modular.holds(statement, n) for n in islice(later, 4)}
    return answers


def _first_failure(answers):
    return next((n for n, answer in answers.items() if answer is False), None)


def _fault_of_proof(verdict, answers):
    if n := _first_failure(answers):
        return Finding("proved but false", f"at n = {n}")
    says_vacuous, is_vacuous = "vacuous" in (verdict.reason or ""), not any(answers.values())
    if says_vacuous and not is_vacuous:
        return Finding("called vacuous but is not", f"see n = {min(filter(answers.get, answers))}")
    return Finding("vacuous without saying so") if is_vacuous and not says_vacuous else None


def _fault_of_refutation(statement, verdict, answers):
    n = verdict.fails_at
    if n is None or verdict.counterexample is None:
        return Finding("no counterexample", "it is missing")
    skipped = range(max(answers) + 1, min(n, modular.LARGEST + 1))
    least = _first_failure(answers | {k: modular.holds(statement, k) for k in skipped})
    if least and least < n:
        return Finding("fails_at is not the least", f"it says {n}, and {least} fails")
    if n > _DENSE_LIMIT:
        return Finding("counterexample too large to check", f"at n = {n}", is_wrong=False)
    try:
        if modular.holds(statement, n, verdict.counterexample.matrices):
            return Finding("no counterexample", f"at n = {n} the claim holds for it")
    except AssertionError as lack:
        return Finding("no counterexample", f"at n = {n}, {lack}")
    return None


def _fault_of_no_decision(verdict, answers):
    n, checked_to = _first_failure(answers), verdict.checked_to or 0
    detail = f"checked to {checked_to}: {verdict.reason}"
    if n and n <= max(checked_to, _PROMISED):
        return Finding("false at a small n but undecided", f"at n = {n}; {detail}")
    if checked_to < _PROMISED:
        return Finding(f"undecided and checked to less than {_PROMISED}", detail, is_wrong=False)
    if n:
        return Finding("undecided and false past checked_to", f"at n = {n}", is_wrong=False)
    return None


def _fault_of_sizes(statement, verdict, answers):
    if verdict.sizes is None:
        return None
    for n, answer in answers.items():
        is_sure = answer is False or (answer and "rank" not in statement)
        if is_sure and answer != (n in verdict.sizes):
            return Finding("wrong set of sizes", f"at n = {n} it is {str(answer).lower()}")
    return None


def fault(statement, verdict, answers=None):
    """What is wrong with the verdict, as a Finding, or None."""
    answers = answers or oracle_answers(statement)
    if verdict.status == "proved":
        finding = _fault_of_proof(verdict, answers)
    elif verdict.status == "refuted":
        finding = _fault_of_refutation(statement, verdict, answers)
    else:
        finding = _fault_of_no_decision(verdict, answers)
    if finding and finding.is_wrong:
        return finding
    return _fault_of_sizes(statement, verdict, answers) or finding


def trial(statement, largest=CHECKED_TO):
    """Asks both `prove` and the oracle. Whatever `prove` raises is a finding too."""
    answers = oracle_answers(statement, largest)
    truth = "false" if _first_failure(answers) else "true" if any(answers.values()) else "vacuous"
    start = time.perf_counter()
    try:
        verdict = prove(statement)
    except Exception as error:
        finding = Finding(f"raised {type(error).__name__}", str(error).partition("\n")[0])
        return Trial(statement, truth, "raised", time.perf_counter() - start, finding)
    seconds = time.perf_counter() - start
    finding = fault(statement, verdict, answers)
    if verdict.status == "refuted" and not (finding and finding.kind == "no counterexample"):
        truth = "false"  # the prover may find a later n, or a rarer member, than the oracle
    return Trial(statement, truth, verdict.status, seconds, finding)


def _read(path):
    lines = (line.partition("#")[0].strip() for line in path.read_text("utf-8").splitlines())
    return [line for line in lines if line]


def _print_details(trials):
    for one in trials:
        if (one.truth, one.status) == ("true", "undecided"):
            print(f"true but undecided  {one.statement}")
    for one in sorted(trials, key=lambda one: -one.seconds)[:10]:
        print(f"{one.seconds:7.2f} s  {one.status:10} {one.statement}")


def _print_counts(trials):
    counts = Counter((one.truth, one.status) for one in trials)
    statuses = "proved", "refuted", "undecided", "raised"
    print(f"{'':8}" + "".join(f"{status:>11}" for status in statuses))
    for truth in "true", "false", "vacuous":
        print(f"{truth:8}" + "".join(f"{counts[truth, status]:11}" for status in statuses))
    if true := sum(counts["true", status] for status in statuses):
        print(f"{counts['true', 'proved'] / true:.1%} of the {true} true statements are proved.")
    findings = Counter((one.finding.is_wrong, one.finding.kind) for one in trials if one.finding)
    for (is_wrong, kind), count in sorted(findings.items()):
        print(f"{'WRONG' if is_wrong else 'note ':5}  {count:5}  {kind}")


def main(arguments=None):
    parser = argparse.ArgumentParser(prog="scripts/fuzz", description=__doc__)
    parser.add_argument("--count", type=int, default=3000, help="how many (default: 3000)")
    parser.add_argument("--seed", type=int, default=0, help="which ones (default: 0)")
    parser.add_argument("--file", type=Path, help="take its statements instead, one a line")
    parser.add_argument(
        "--to", type=int, default=CHECKED_TO, metavar="N", help="the oracle's last n (default: 12)"
    )
    parser.add_argument(
        "--details", action="store_true", help="also list the true but undecided, and the slowest"
    )
    options = parser.parse_args(arguments)
    trials = []
    for statement in (
        _read(options.file) if options.file else random_statements(options.count, options.seed)
    ):
        trials.append(trial(statement, options.to))
        if finding := trials[-1].finding:
            mark = "WRONG" if finding.is_wrong else "note "
            print(f"{mark}  {statement}  # {finding.kind}. {finding.detail}".rstrip(), flush=True)
    if options.details:
        _print_details(trials)
    _print_counts(trials)
    return int(any(one.finding and one.finding.is_wrong for one in trials))


if __name__ == "__main__":
    sys.exit(main())

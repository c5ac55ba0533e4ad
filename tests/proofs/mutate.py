"""Leaves out every step and every premise, and tries every mutant of every statement.

The exit status is 1 if one survives. The test suite runs a seeded sample of the same.
"""

import argparse
import sys
from collections import Counter

from gammacli.proofs.language import source
from gammacli.proofs.language.clauses import clauses
from tests.proofs import trials

_UNREFUTED = "mutants that no small n refutes"


def outcomes():
    """For each trial: its row of the table, whether it passed, and what it was."""
    for name, step in trials.all_steps():
        yield "steps left out", trials.passes_without_step(name, step), f"{name}: '{step.words}'"
    for name, line, place in trials.all_premises():
        words = trials.premise_in_words(name, line, place)
        yield "premises left out", trials.passes_without_premise(line, place), words
    for claim, (kind, formula) in trials.all_mutants():
        old = set(clauses(claim.formula))
        changed = [source(x.formula) for x in clauses(formula) if x not in old]
        words = f"{claim.id}, {kind}: {'; '.join(changed)}"
        if n := trials.refuting_size(claim, formula):
            yield f"false mutants: {kind}", trials.survives(claim, formula, n), words
        else:
            yield _UNREFUTED, trials.proves(claim, formula), words


def main():
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument(
        "--proved", action="store_true", help="also list the unrefuted mutants that are proved"
    )
    lists_proved = parser.parse_args().proved
    tried, passed = Counter(), Counter()
    for row, has_passed, words in outcomes():
        tried[row] += 1
        passed[row] += has_passed
        if has_passed and (row != _UNREFUTED or lists_proved):
            print(f"{'proved' if row == _UNREFUTED else 'SURVIVED'}  {words}", flush=True)
    print(f"{'':34}{'tried':>7}{'failed':>8}{'passed':>8}")
    for row in sorted(tried, key=lambda row: (row == _UNREFUTED, "mutants" in row, row)):
        print(f"{row:34}{tried[row]:7}{tried[row] - passed[row]:8}{passed[row]:8}")
    print("A mutant in the last row is true, has no value, or is a limit, so it may pass.")
    return int(passed.total() > passed[_UNREFUTED])


if __name__ == "__main__":
    sys.exit(main())

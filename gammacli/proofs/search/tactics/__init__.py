"""The ways to a proof, in the order in which they are tried.

- `basic`: by logic alone, by blocks, and by the paper
- `hypotheses`: they fix a variable, or nothing meets them
- `classes`: a part of the goal is known only as a member of its class
- `reductions`: a general lemma turns the goal into others
- `algebra`: relations between the factors are guessed, proved and used
- `entries`: members are written by their generators, and the sides by their entries
- `invariants`: two matrices are shown to be similar, or equivalent
- `ranks`: inequalities along the sums and products
"""

from gammacli.proofs.search.prover import Tactic
from gammacli.proofs.search.tactics import (
    algebra,
    basic,
    classes,
    entries,
    hypotheses,
    invariants,
    ranks,
    reductions,
)

TACTICS: list[Tactic] = [
    basic.by_logic,
    classes.by_closure,
    basic.by_blocks,
    hypotheses.by_contradiction,
    hypotheses.by_substitution,
    algebra.by_multiplying_out,
    ranks.by_inequalities,
    entries.by_entries_of(2),
    classes.by_generalising,
    algebra.by_algebra,
    basic.by_blocks_with_symmetries,
    algebra.by_simplifying,
    reductions.by_reduction,
    invariants.by_similarity,
    entries.by_entries,
    basic.by_paper,
]

"""Small rational values at which a formula fails: looked for modulo a prime, and then confirmed.

The classes are taken from the index patterns of Section 3, so this also checks the blocks.

- `finding`: which points are tried at one n, and in which order
- `samples`, `hypotheses`, `patterns`: points that lie in their classes and meet the hypotheses
- `evaluation`, `costs`: the value of a term at a point, and the work that it takes
- `fields`, `matrices`, `irrationals`: the arithmetics, which are dense, sparse and cyclotomic
- `confirmation`: whether a failure is certain. Every refutation by a point rests on it
- `wording`: the failure in words and in arrays
"""

from gammacli.proofs.search.counterexamples.finding import find, is_met
from gammacli.proofs.search.counterexamples.wording import Counterexample, from_failure, short

__all__ = ["Counterexample", "find", "from_failure", "is_met", "short"]

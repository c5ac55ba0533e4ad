"""Finds the verdicts of `gamma prove`. A proof counts only once the kernel has checked it.

- `decision`: the order of the attempts, and the `verdict` that they give
- `prover`, `tactics`: the search for a proof
- `counterexamples`, `samples`: the search for values at which a statement fails
"""

from gammacli.proofs.search.counterexamples import Counterexample
from gammacli.proofs.search.decision import decide
from gammacli.proofs.search.verdict import Verdict

__all__ = ["Counterexample", "Verdict", "decide"]

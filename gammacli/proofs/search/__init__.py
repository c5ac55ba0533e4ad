"""Finds the verdicts of `gamma prove`. Nothing trusts this code: the kernel checks what it finds.

An equation, a membership or a trace goes to the kernel's rule `frequencies`, and `counterexamples`
confirms its least failure on explicit `matrices`. Any other statement goes to `general`.
"""

from gammacli.proofs.kernel import PastLimit
from gammacli.proofs.kernel.frequencies import Statement
from gammacli.proofs.language.conjectures import Parsed
from gammacli.proofs.search import blocks
from gammacli.proofs.search.counterexamples import Counterexample
from gammacli.proofs.search.verdict import Verdict

__all__ = ["Counterexample", "Verdict", "decide"]


def decide(parsed: Parsed) -> Verdict:
    """Decide a statement for every n."""
    try:
        if statement := Statement.of(parsed.formula):
            return blocks.decide(statement, parsed.texts)[0]
        from gammacli.proofs.search import general  # only this needs the paper's statements

        return general.decide(parsed)
    except PastLimit as limit:
        return Verdict(parsed.text, "undecided", "unknown", reason=str(limit))

"""The one language of statements, facts and steps.

- `terms`, `sorts`, `names`: the trees, their sorts, and what a variable ranges over
- `vocabulary`, `algorithms`: the definitions, and the names of the library's own code
- `parser`, `tokens`, `printing`: from text and back
- `clauses`: a formula as claims under hypotheses
"""

from gammacli.proofs.language import algorithms, vocabulary
from gammacli.proofs.language.parser import parse, read
from gammacli.proofs.language.printing import mathematics, source
from gammacli.proofs.language.terms import Term

__all__ = ["Term", "algorithms", "mathematics", "parse", "read", "source", "vocabulary"]

"""The one language of statements, facts and steps.

- `terms`, `sorts`, `names`: the trees, their sorts, and what a variable ranges over
- `vocabulary`, `algorithms`: the definitions, and the names of the library's own code
- `parser`, `tokens`, `rows`, `printing`: from text and back
- `conjectures`: a user's statement, with what it takes for granted
- `clauses`, `orders`: a formula as claims under hypotheses, and the hypotheses on n
"""

from gammacli.proofs.language import algorithms, vocabulary
from gammacli.proofs.language.conjectures import parse
from gammacli.proofs.language.parser import read
from gammacli.proofs.language.printing import mathematics, source
from gammacli.proofs.language.terms import Term

__all__ = ["Term", "algorithms", "mathematics", "parse", "read", "source", "vocabulary"]

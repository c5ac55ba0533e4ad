"""Terms for people to read: in the language, as mathematics, and as an outline."""

from gammacli.proofs.language.printing.layout import (
    Row,
    definition,
    outline,
    parts,
    ranges,
    symbols,
)
from gammacli.proofs.language.printing.notation import mathematics
from gammacli.proofs.language.printing.text import source

__all__ = ["Row", "definition", "mathematics", "outline", "parts", "ranges", "source", "symbols"]

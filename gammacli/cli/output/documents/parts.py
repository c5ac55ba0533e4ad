"""What a document holds besides words. Only a web page makes full use of these."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from gammacli.proofs.language.printing import Row


class Link(NamedTuple):
    """Words that lead to an anchor. Where the document has no such anchor, they are just words."""

    text: str
    anchor: str

    def __str__(self) -> str:
        return self.text


class Forms(NamedTuple):
    """A clause as the paper prints it, and as it is corrected."""

    depth: int
    printed: Sequence[Row]
    corrected: Sequence[Row]


class Node(NamedTuple):
    """A statement or a fact in the picture of what uses what."""

    link: Link
    title: str
    kind: str  # a status, "fact", or "absent" for a statement that the document leaves out

"""A document on a terminal."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from gammacli.cli.output.documents import typesetting
from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.terminal import console

if TYPE_CHECKING:
    from gammacli.proofs.language.printing import Row


class TerminalDocument(Document):
    """Indents the rows of a formula, and folds them to the width of the screen."""

    def _item(self, label: str, words: str, rows: Iterable[Row], reason: str) -> None:
        margin = 5 if label else 2
        if label:
            console.facts({label.rjust(3): words})
        elif words:
            console.say(words, indent=margin)
        for row in rows:
            indent = margin + 2 * (row.depth + 1)
            room = max(console.width() - indent, 24)
            claim, condition = (
                console.text(part).plain for part in (row.claim, row.condition + row.words)
            )
            lines = list(typesetting.folded(claim or condition, room))
            if claim and len(lines[-1]) + len(condition) + 3 <= room:
                lines[-1] += f"   {condition}"
            elif claim and condition:
                lines += (f"    {line}" for line in typesetting.folded(condition, room - 4))
            for line in lines:
                console.say(" " * indent + line, "bold" if claim else "")
        if reason:
            console.say(reason, "dim", margin)

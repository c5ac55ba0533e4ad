"""A document on a terminal."""

import re
from collections.abc import Iterable, Iterator

from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.terminal import console
from gammacli.proofs.language.printing import Row

_JOINTS = [
    *map(re.compile, (r" (and|or|if|else|⇔|<=>) |(?<=:) ", r" ([=≤≥<>⪯]|[<>]=) ", r" [+−-] ", " "))
]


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
            lines = list(_folded(claim or condition, room))
            if claim and len(lines[-1]) + len(condition) + 3 <= room:
                lines[-1] += f"   {condition}"
            elif claim and condition:
                lines += (f"    {line}" for line in _folded(condition, room - 4))
            for line in lines:
                console.say(" " * indent + line, "bold" if claim else "")
        if reason:
            console.say(reason, "dim", margin)


def _folded(formula: str, width: int) -> Iterator[str]:
    """The formula in lines, each later one indented. A line ends where it holds together least."""

    def firmness(end: int) -> tuple[bool, int, int, int]:
        depth = sum(map(formula[:end].count, "({⟨")) - sum(map(formula[:end].count, ")}⟩"))
        rank = next(k for k, joint in enumerate(_JOINTS) if joint.match(formula, end))
        return rank == len(_JOINTS) - 1, depth, rank, -end

    while len(formula) > width:
        gaps = (end for end in range(width // 3, width + 1) if formula[end] == " ")
        end = min(gaps, key=firmness, default=width)
        yield formula[:end]
        formula = "    " + formula[end:].lstrip()
    yield formula

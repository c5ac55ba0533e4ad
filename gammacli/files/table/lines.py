"""The lines of a text, cut out on demand: a list of them would cost as much as the parsing."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np

_CHARACTERS_AT_ONCE = 2**18
_LINES_AT_ONCE = 2**12


class Lines(Sequence[str]):
    """What `text.split("\\n")` would hold."""

    def __init__(self, text: str) -> None:
        breaks = [np.array([-1])]
        for start in range(0, len(text), _CHARACTERS_AT_ONCE):
            piece = text[start : start + _CHARACTERS_AT_ONCE].encode("ascii", "replace")
            breaks.append(start + np.flatnonzero(np.frombuffer(piece, np.uint8) == ord("\n")))
        self._text, self._breaks = text, np.concatenate([*breaks, [len(text)]]).data

    def __len__(self) -> int:
        return len(self._breaks) - 1

    def __getitem__(self, index: Any) -> Any:
        """One line, or an iterator over a run of them."""
        at = range(len(self))[index]
        if isinstance(at, int):
            return self._between(at, at + 1)
        return chain.from_iterable(piece.split("\n") for piece in self.pieces(at))

    def __iter__(self) -> Iterator[str]:
        return self[:]

    def pieces(self, lines: range) -> Iterator[str]:
        """A run of lines, many at a time."""
        for top in lines[::_LINES_AT_ONCE]:
            yield self._between(top, min(top + _LINES_AT_ONCE, lines.stop))

    def _between(self, first: int, stop: int) -> str:
        return self._text[self._breaks[first] + 1 : self._breaks[stop]]

"""What a method is, and the log that it writes."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from gammacli.arrays import Floats

# How a run ended. Only "finished" claims that the tolerance was met.
End = Literal["finished", "broke down", "stalled", "ran out", "singular"]

Callback = Callable[[int, float], object]


@dataclass
class Log:
    """The iterations spent on one right-hand side, and how many it may have."""

    maxiter: int
    callback: Callback | None = None
    history: list[float] = field(default_factory=lambda: [1.0])
    scale: float = 1.0  # the size of the residual that is being solved for, relative to ‖b‖

    @property
    def iterations(self) -> int:
        return len(self.history) - 1

    def record(self, residual: float) -> None:
        self.history.append(self.scale * residual)
        if self.callback:
            self.callback(self.iterations, self.history[-1])


class Method(ABC):
    """One way to solve T x = b."""

    preconditioner = "none"
    direct = True  # its cost lies in a set-up that it keeps, or is the same for every b

    @property
    @abstractmethod
    def name(self) -> str: ...

    @abstractmethod
    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        """An approximation to T⁻¹ b, aiming at this relative residual."""

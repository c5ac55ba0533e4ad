"""The two ways in which a rule makes no theorem. Neither says that the formula is false."""

from gammacli.limits import Limit


class NotProved(Exception):
    """A rule did not establish its formula. The formula may be false, or beyond the rule."""


class PastLimit(NotProved):
    """A rule has spent the work that it is allowed."""

    def __init__(self, limit: Limit) -> None:
        super().__init__(f"The limit on {limit.what} is {limit.most:,}. {limit.remedy}")
        self.limit = limit


class Budget:
    """Work is counted, not timed, so a verdict is repeatable. It is paid for before it is done."""

    def __init__(self, limit: Limit, share: float = 1) -> None:
        self._limit, self._left = limit, share * limit.most

    def renew(self) -> None:
        """Allow the whole limit again, for the next task."""
        self._left = self._limit.most

    def spend(self, work: float) -> None:
        """Raise PastLimit if that much is not left."""
        self._left -= work
        if self._left < 0:
            raise PastLimit(self._limit)

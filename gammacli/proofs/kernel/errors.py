"""The two ways in which a rule makes no theorem. Neither says that the formula is false."""

from gammacli.limits import Limit


class NotProved(Exception):
    """A rule did not establish its formula. The formula may be false, or beyond the rule."""


class PastLimit(NotProved):
    """A rule has spent the work that it is allowed."""

    def __init__(self, limit: Limit) -> None:
        super().__init__(f"The limit on {limit.what} is {limit.most:,}. {limit.remedy}")

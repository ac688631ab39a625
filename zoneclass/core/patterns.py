"""Regular expressions that are compiled on first use. One ``lookup`` needs few of those that it imports."""

import re
from typing import cast


class _LazyPattern:
    def __init__(self, pattern: str, flags: int) -> None:
        self._pattern, self._flags = pattern, flags

    def __getattr__(self, name: str) -> object:
        attribute = getattr(re.compile(self._pattern, self._flags), name)
        setattr(self, name, attribute)  # Later calls then cost no more than a compiled pattern's.
        return attribute


def lazy_pattern(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """As ``re.compile``, for a pattern that is used through its own methods.

    >>> lazy_pattern("[0-9]+").findall("4 to 6")
    ['4', '6']
    """
    return cast(re.Pattern[str], _LazyPattern(pattern, flags))

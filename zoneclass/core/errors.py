"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches

from zoneclass.core.messages import Message, joined, localised


class InputError(ValueError):
    """Input that can't be used. The message names the cause, and the place where it is known.

    ``field`` is the glossary field at fault, if there is one, so that a caller can add its cell.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.field = field

    def text_in(self, lang: str) -> str:
        """The message in a language, such as ``"ko"``."""
        return str(localised(self.message, lang))


def suggestion(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """The end of a message that offers the nearest known words, or nothing if none is near.

    >>> suggestion("presure", ["pressure", "hole"])
    "; did you mean 'pressure'?"
    """
    near = get_close_matches(str(word).casefold(), list(known), n=3, cutoff=cutoff)
    return Message("; did you mean {names}?", names=joined(Message(" or "), map(repr, near))) if near else ""

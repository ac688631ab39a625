"""The error that bad input raises, and the kinds of it that a front may act on."""

from collections.abc import Iterable

from zoneclass.core.messages import localised
from zoneclass.core.remedies import did_you_mean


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


class FileChangedError(InputError):
    """A file was not written, because another program has it open or has saved it since we read it."""


class FormulaInCellError(InputError):
    """An edit was not made, because it would replace a formula and the caller has not allowed that."""


def suggestion(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """The end of a message that offers the nearest known words, or nothing if none is near.

    >>> suggestion("presure", ["pressure", "hole"])
    "; did you mean 'pressure'?"
    """
    return did_you_mean(nearest_words(word, known, cutoff))


def nearest_words(word: str, known: Iterable[str], cutoff: float) -> list[str]:
    """Up to three known words that a word may be a slip for, the nearest first."""
    from difflib import get_close_matches  # Only a word that isn't known needs it.

    return get_close_matches(str(word).casefold(), list(known), n=3, cutoff=cutoff)

"""Numbers as people type them: decimal commas, thousands separators, signs in brackets, fractions."""

import re

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message

NUMBER = r"[+-]?(?:\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|[.,]\d+)(?:[eE][+-]?\d+)?"
"""A pattern for the text that ``read_number`` takes."""

_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:{re.escape(mark)}\d{{3}})+") for mark in ".,"}


def read_number(text: str, decimal: str | None = None) -> float:
    """The value of text that matches ``NUMBER``. ``decimal`` is the file's decimal mark, if it is known.

    >>> read_number("1,5"), read_number("1.013,25"), read_number("1,500", decimal=".")
    (1.5, 1013.25, 1500.0)
    """
    digits, e, exponent = text.replace(" ", "").replace("'", "").lower().partition("e")
    mark = _decimal_mark(digits, decimal)
    separator = "," if mark == "." else "."
    whole, _, fraction = digits.partition(mark)
    if (separator in whole and not _GROUPED[separator].fullmatch(whole)) or not f"{fraction}0".isdigit():
        raise InputError(Message("{text!r} is not a number", text=text))
    return float(f"{whole.replace(separator, '')}.{fraction}{e}{exponent}")


def _decimal_mark(digits: str, known: str | None) -> str:
    points, commas = digits.count("."), digits.count(",")
    if points and commas:
        return "." if digits.rfind(".") > digits.rfind(",") else ","
    if points > 1 or commas > 1:
        return "," if points else "."
    if commas and _GROUPED[","].fullmatch(digits):
        if known is None:
            raise _ambiguous(digits, ",")
        return known
    if points and known == "," and _GROUPED["."].fullmatch(digits):
        raise _ambiguous(digits, ".")
    return "," if commas else "."


def _ambiguous(digits: str, mark: str) -> InputError:
    thousands, decimal = digits.replace(mark, ""), digits + "0"
    return InputError(
        Message(
            "{digits!r} could be a decimal or a number of thousands; write {decimal} or {thousands}",
            digits=digits,
            decimal=decimal,
            thousands=thousands,
        )
    )

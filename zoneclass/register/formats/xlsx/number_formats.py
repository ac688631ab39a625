"""What a number format adds to a number: a unit, a percent sign, or that it is a date."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta

from zoneclass.core.messages import Message
from zoneclass.inputs.row import Unreadable
from zoneclass.register.formats.grid import Formatted

# ECMA-376 part 1, 18.8.30: the formats that a workbook uses by number alone.
_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
BUILT_IN = {9: "0%", 10: "0.00%"} | dict.fromkeys(_DATES, "yyyy-mm-dd")

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|G/표준|E[+-]|(?<=\?)/\d*|.', re.IGNORECASE | re.DOTALL)
_DECORATION = re.compile(r"(?i)^(?:[\s+\-ØøΦφ⌀~≈]|\(-?\)|approx\.?|max\.?)+|^\((?!.*\)$)|^°$|(?:\s|max\.?)+$")
_DAY_ZERO = datetime(1899, 12, 30)


def number_reader(code: str) -> Callable[[float], object] | None:
    """The function that makes a cell from a number in this format; None if the format adds nothing.

    >>> number_reader('0.0 "barg"')(4.5)
    Formatted(value=4.5, unit='barg', shown='4.5 barg')
    >>> number_reader("#,##0.00_);[Red](#,##0.00)") is None
    True
    """
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    tokens = sections[0]
    if any(re.fullmatch(r"(?i)[ymdhs]|\[[hms]+\]", token) for token in tokens):
        return _date
    before, digits, after = _split(tokens)
    unit = _unit(before, after)
    conditional = re.search(r"\[[<>=]", code) and any(_unit(*_split(other)[::2]) != unit for other in sections[1:])
    if conditional or (unit and digits.endswith(",")):
        return lambda value: Unreadable(
            Message(
                "the number format {code} shows {value:g} as something else; type the value", code=code, value=value
            )
        )
    if not unit:
        return None
    scale = 100 if "%" in tokens else 1
    width = digits.partition(".")[0].count("0")
    return lambda value: Formatted(value * scale, unit, f"{before}{value * scale:0{width}.12g}{after}")


def _split(tokens: list[str]) -> tuple[str, str, str]:
    """The text before the number, its placeholders, and the text after."""
    before = digits = after = ""
    for token in tokens:
        if re.fullmatch(r"(?i)[0#?@]|General|G/표준|E[+-]", token) or (
            token[0] == "/" and digits[-1:] == "?" and not after
        ):
            digits, after = digits + token, ""
        elif token in ".," and not after:
            digits += token
        else:
            currency = re.match(r"\[\$([^\]-]*)", token)
            text = currency[1] if currency else {'"': token[1:-1], "\\": token[1:]}.get(token[0], token)
            text = "" if token[0] in "_*[" and not currency else text
            before, after = (before, after + text) if digits else (before + text, after)
    return before, digits, after


def _unit(before: str, after: str) -> str:
    return _DECORATION.sub("", f"{before} {after}".strip())


def _date(days: float) -> object:
    return _DAY_ZERO + timedelta(days=days) if 0 <= days < 2_958_466 else Unreadable(Message("it has a date format"))

"""Clean a cell's text before it is read: blanks, references to notes, qualifiers such as max, and odd characters."""

import math
import re
import unicodedata

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.patterns import lazy_pattern
from zoneclass.inputs.glossary import Cautious, Field

_NOT_APPLICABLE = frozenset({"-", "--", "---", "n/a", "n.a.", "n.a", "na", "해당없음", "해당 없음"})
_UNDECIDED = lazy_pattern(r"tb[acd]|t\.b\.[acd]\.?|hold|later|\?+|미정|추후|보류|#[a-z/0_]+[!?]?", re.IGNORECASE)
NOTE_REFERENCE = lazy_pattern(
    r"[(\[]\s*(?:see\s+)?(?:notes?|주석?|비고|\*+)[\s.#-]*[\d,&\s]*[)\]]"
    r"|(?<=\s)(?:see\s+)?(?:notes?|주)[\s.#-]*\d[\d,&\s]*\)?$|\s*\*+\d?\)?$|(?<=\s)\[\d{1,2}\]$",
    re.IGNORECASE,
)
_QUALIFIER = lazy_pattern(
    r"^(?:(?:max|min|approx|about|ca|abt)\b\.?|up to|약|최대|최소|≈|~|[ø⌀φ])\s*:?|[\s(]+(?:max|approx)\.?\)?$",
    re.IGNORECASE,
)
_BOUND = lazy_pattern(r"^(?P<below><=?|≤)|^(?:>=?|≥)|(?P<under>이하|미만)$|(?:이상|초과)$")
_DASHES = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-") | dict.fromkeys("∼〜", "~") | {"’": "'"} | dict.fromkeys("\u200b\ufeff", None)
)
_VULGAR = lazy_pattern(r"(?<=\d)(?=[¼-¾⅛-⅞])")
_SUPERSCRIPT_ON_NUMBER = lazy_pattern(r"(?<=\d)⁻?[⁰¹²³⁴-⁹]+")
_POWER_OF_TEN = lazy_pattern(r"(?<=\d)\s*[x×*]\s*10\s*\^\s*([+-]?\d+)")
_LONGEST_NUMBER_CELL = 200


def says_nothing(cell: object) -> bool:
    """Whether a cell is blank, or says that its field doesn't apply."""
    if isinstance(cell, str):
        return not cell.strip() or cell.strip().translate(_DASHES).casefold() in _NOT_APPLICABLE
    return cell is None or (isinstance(cell, float) and math.isnan(cell))


def is_blank(text: str) -> bool:
    """Whether the text stands for no value. One that is still to be decided, such as TBD, is an error."""
    if _UNDECIDED.fullmatch(text):
        raise InputError(Message("{text!r} is not a value", text=text))
    return says_nothing(text)


def tidy(cell: str) -> str:
    """The text of a number with plain digits, signs and spaces, and with a power of ten as in 4.5e-3."""
    if len(cell.strip()) > _LONGEST_NUMBER_CELL:
        raise InputError(Message("{cell!r}... is too long to be a number", cell=cell.strip()[:30]))
    if not cell.isascii():
        # NFKC would turn 10² into 102, and 1½ into 11/2.
        cell = _SUPERSCRIPT_ON_NUMBER.sub(r"^\g<0>", _VULGAR.sub(" ", cell))
        cell = unicodedata.normalize("NFKC", cell.replace("º", "°").replace("˚", "°"))
        cell = cell.translate(_DASHES).replace("\N{FRACTION SLASH}", "/")
    text = re.sub(r"\(\s*([+-])\s*\)\s*|^([+-])\s+(?=\d)", lambda sign: sign[1] or sign[2], cell.strip())
    text = re.sub(r"(?<=\d)\s*[\n\r\t]\s*(?=\d)", "; ", text)  # Two lines are never one number with its thousands.
    return _POWER_OF_TEN.sub(r"e\1", " ".join(text.split()))


def strip_remarks(field: Field, text: str) -> tuple[str, bool, bool]:
    """The text without note references and qualifiers, whether it is a limit, and whether it is like ``< 21 °C``."""
    text = NOTE_REFERENCE.sub("", text).strip()
    bound = _BOUND.search(text)
    if bound:
        at_most = bool(bound["below"] or bound["under"])
    elif qualifier := re.match(r"(?i)(min\b|최소)|max\b|up to|최대", text):
        at_most = not qualifier[1]
    else:
        return _QUALIFIER.sub("", text).strip(), False, False
    below = at_most and field.name in ("flash_point", "boiling_point")
    if not below and field.cautious not in (Cautious.EITHER, Cautious.HIGH if at_most else Cautious.LOW):
        raise InputError(Message("{text!r} leaves the cautious end open; give a value", text=text))
    return _QUALIFIER.sub("", _BOUND.sub("", text)).strip(), True, below

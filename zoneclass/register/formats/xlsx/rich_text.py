"""Strings with formatting inside: what is struck out is gone, and a superscript is not another digit."""

import re
from typing import NamedTuple

from zoneclass.register.formats.grid import Struck
from zoneclass.register.formats.xlsx.markup import unescape

_PHONETIC = re.compile(r"<((?:\w+:)?rPh)\b.*?</\1\s*>", re.DOTALL)
_RUN = re.compile(
    r"(<(?:\w+:)?rPr\b(?:\s*/>|.*?</(?:\w+:)?rPr\s*>))?\s*<(?:\w+:)?t(?:\s[^>]*?)?(?:/>|>([^<]*))", re.DOTALL
)
_STRIKE = re.compile(r"""<(?:\w+:)?strike\b(?!\s+val=["'](?:0|false))""")
_RAISED = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")


class TextRun(NamedTuple):
    """A stretch of text. ``struck`` is None where it has the cell's font."""

    text: str
    struck: bool | None
    raised: bool


Text = str | list[TextRun]


def read_text(markup: str) -> Text:
    """The content of a shared or inline string."""
    runs = [
        TextRun(unescape(text), bool(_STRIKE.search(font)) if font else None, "superscript" in font)
        for font, text in _RUN.findall(_PHONETIC.sub("", markup))
    ]
    return "".join(run.text for run in runs) if all(run.struck is None for run in runs) else runs


def visible(text: Text, cell_struck: bool) -> str | Struck:
    """The text that still stands.

    >>> visible([TextRun("1", True, False), TextRun("1.5", False, False), TextRun("2)", False, True)], False)
    '1.5'
    """
    runs = [TextRun(text, None, False)] if isinstance(text, str) else text
    kept = ""
    for run in runs:
        if not (cell_struck if run.struck is None else run.struck):
            kept += _superscript(kept, run.text) if run.raised else run.text
    whole = "".join(run.text for run in runs)
    return Struck(whole) if whole.strip() and not kept.strip() else kept


def _superscript(before: str, text: str) -> str:
    """A power or a degree sign is kept, and a note mark is dropped."""
    mark = text.strip()
    if not before.strip():
        return text.translate(_RAISED)
    if mark in ("o", "O", "0", "º", "°"):
        return "°"
    if re.fullmatch(r"[-−]\d+", mark) or (mark.isdigit() and re.search(r"(?i)(?:[x×*]\s*|^)10$", before)):
        return mark.translate(_RAISED)
    if mark in ("2", "3") and re.search(r"(?i)(?<![a-z])(?:[cm]?m|in|ft)$", before):
        return mark
    return "" if re.fullmatch(r"(?i)[(\[]?(?:note\s*|주\s*)?(?:[\d,\s]{1,6}|[a-z*†‡]{0,2})[)\]]?", mark) else f" {text}"

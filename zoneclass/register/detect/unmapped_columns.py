"""Flag the rows that take the temperature or the grade by default, though an unused column seems to give it."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.remedies import ignore_column, map_column
from zoneclass.core.terms import Grade
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.headers.lookalikes import ABOUT_RELEASE, DUTY
from zoneclass.inputs.headers.titles import is_other_condition, split_unit
from zoneclass.inputs.rules import STATED
from zoneclass.inputs.values.cells import read_value, says_nothing
from zoneclass.inputs.values.units import Dimension, find_unit
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.physics.rules import IEC
from zoneclass.register.detect.meanings import sheet_column
from zoneclass.register.formats.grid import column_letters, text_of
from zoneclass.register.table import Register

OVERLOOKED = NoteKind(
    "column-unused",
    Message(
        "{text!r} in {title!r} may be the {field}, but the default was used. To use that column, {use}; if it holds "
        "something else, {ignore}."
    ),
    review=True,
)

_TEMPERATURE = re.compile(r"(?i)temp[eé]rat|\btemp\b|^t ?[(\[°]|температур|온도|[温溫]度|sıcaklık|teplot")
_NOT_THE_FLUIDS = re.compile(r"(?i)class|outside|outdoor|\bair\b|skin|wall|amb|umgebung|zünd|등급|발화|외부|环境")
_GRADE = re.compile(r"(?i)\bgrad[eo]?\b|\bgrau\b|degré|freisetzungsgrad|степень|등급|等[级級]")
_MOST_GRADES = 12  # Different cells, with blanks and other spellings.


def with_unused_columns_flagged(register: Register) -> Register:
    """Ask for review of each row that leaves the field blank, where such a column says other than the default."""
    judges: dict[str, Callable[[str, set[str]], Iterator[str]]] = {"temperature": _not_ambient, "grade": _not_secondary}
    rows = list(register.rows)
    for name, judge in judges.items():
        if name in register.settings.columns or not any(map(says_nothing, {row.values.get(name) for row in rows})):
            continue
        for column in register.columns.unused:
            title, letter = column.title, column_letters(column.at)
            if not column.is_unread or (name == "temperature" and not _TEMPERATURE.search(title)):
                continue
            cells = sheet_column(register.sheet, column.at, register.numbers)
            if name == "grade" and len(set(cells)) > _MOST_GRADES:
                continue
            doubtful = set(judge(title, {text_of(cell) for cell in set(cells) if not says_nothing(cell)}))
            remedies = {"use": map_column(name, letter), "ignore": ignore_column(title, letter)}
            for index, text in enumerate(map(text_of, cells) if doubtful else ()):
                if text in doubtful and says_nothing(rows[index].values.get(name)):
                    note = OVERLOOKED(text=text, title=title, field=name, letter=letter, **remedies)
                    rows[index] = rows[index]._replace(notes=(*rows[index].notes, note))
    return replace(register, rows=rows)


def _not_ambient(title: str, texts: set[str]) -> Iterator[str]:
    """The texts that are far from the default temperature, in a column that may hold the fluid's."""
    if is_other_condition("temperature", title) or _NOT_THE_FLUIDS.search(title):
        return
    unit = split_unit(title)[1]
    unit = unit if unit and find_unit(unit, Dimension.TEMPERATURE) else None
    ambient = IEC.default_ambient_c + ZERO_CELSIUS_K
    for text in texts:
        with suppress(InputError):
            value, _, other_end, _ = read_value(FIELDS["temperature"], text, unit)
            ends = [end for end in (value, other_end) if isinstance(end, float)]
            if any(abs(end - ambient) > STATED.review_k for end in ends):
                yield text


def _not_secondary(title: str, texts: set[str]) -> Iterator[str]:
    """The texts other than secondary, in a column that is mostly grades, or has one under a title that suggests it.

    One initial alone, such as C, is more likely a revision than a grade.
    """
    if DUTY.search(title):
        return
    grades = dict.fromkeys(texts, "")
    for text in texts:
        with suppress(InputError):
            grades[text] = str(read_value(FIELDS["grade"], text).value or "")
    known = [text for text in texts if grades[text]]
    is_mostly_grades = len(known) > len(texts) / 2 and (len(known) > 1 or len(known[0]) > 1)
    if is_mostly_grades or (known and (_GRADE.search(title) or ABOUT_RELEASE.search(title))):
        yield from (text for text, grade in grades.items() if grade != Grade.SECONDARY)

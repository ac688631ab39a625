"""An unused column that seems to hold the temperature or the grade, which the rows would then take by default."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from zoneclass.core.data import constants
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import Grade
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.headers.titles import is_other_condition, split_unit
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import read_value, says_nothing
from zoneclass.inputs.values.units import Dimension, find_unit
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.register.detect.mapping import ColumnMap
from zoneclass.register.detect.meanings import sheet_column
from zoneclass.register.formats.grid import Sheet, column_letters, text_of

OVERLOOKED = NoteKind(
    "column-unused",
    Message(
        "{text!r} in {title!r} may be the {field}, but the default was used. Pass --column {field}={letter} "
        "to use that column, or --column {field}= to leave it out."
    ),
    review=True,
)

_TEMPERATURE = re.compile(r"(?i)temp[eé]rat|\btemp\b|^t ?[(\[°]|температур|온도|[温溫]度|sıcaklık|teplot")
_NOT_THE_FLUIDS = re.compile(r"(?i)class|outside|outdoor|\bair\b|skin|wall|amb|umgebung|zünd|등급|발화|외부|环境")
_GRADE = re.compile(r"(?i)\bgrad[eo]?\b|\bgrau\b|degré|freisetzungsgrad|степень|등급|等[级級]")
_MOST_GRADES = 12  # Different cells, with blanks and other spellings.
_DUTY = re.compile(r"(?i)duty|operat|mode|service|process|running|seal|운전")


def flag_overlooked(
    sheet: Sheet, columns: ColumnMap, rows: list[Row], numbers: Sequence[int], settings: Settings
) -> None:
    """Ask for review of each row in which such a column says something other than the default."""
    judges: dict[str, Callable[[str, set[str]], Iterator[str]]] = {"temperature": _not_ambient, "grade": _not_secondary}
    for name, judge in judges.items():
        if name in columns.fields or name in settings.columns:
            continue
        for at, title, _ in columns.unused:
            if name == "temperature" and not _TEMPERATURE.search(title):
                continue
            cells = sheet_column(sheet, at, numbers)
            if name == "grade" and len(set(cells)) > _MOST_GRADES:
                continue
            doubtful = set(judge(title, {text_of(cell) for cell in set(cells) if not says_nothing(cell)}))
            for index, text in enumerate(map(text_of, cells) if doubtful else ()):
                if text in doubtful:
                    note = OVERLOOKED(text=text, title=title, field=name, letter=column_letters(at))
                    rows[index] = rows[index]._replace(notes=(*rows[index].notes, note))


def _not_ambient(title: str, texts: set[str]) -> Iterator[str]:
    if is_other_condition("temperature", title) or _NOT_THE_FLUIDS.search(title):
        return
    unit = split_unit(title)[1]
    unit = unit if unit and find_unit(unit, Dimension.TEMPERATURE) else None
    ambient = constants("iec/constants")["default_ambient_c"] + ZERO_CELSIUS_K
    for text in texts:
        with suppress(InputError):
            value, _, other_end, _ = read_value(FIELDS["temperature"], text, unit)
            ends = [end for end in (value, other_end) if isinstance(end, float)]
            if any(abs(end - ambient) > constants("inputs/stated_rules")["review_k"] for end in ends):
                yield text


def _not_secondary(title: str, texts: set[str]) -> Iterator[str]:
    """Its title says grade in some language and one of its words is a grade, or else all of them are."""
    if _DUTY.search(title):
        return
    grades = dict.fromkeys(texts, "")
    for text in texts:
        with suppress(InputError):
            grades[text] = str(read_value(FIELDS["grade"], text).value) if len(text) > 1 else ""
    if all(grades.values()) or (_GRADE.search(title) and any(grades.values())):
        yield from (text for text, grade in grades.items() if grade != Grade.SECONDARY)

"""Flag the rows that take a field by default, though an unused column seems to give it and the zone would grow."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.remedies import ignore_column, map_column
from zoneclass.core.terms import Grade
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.headers.lookalikes import ABOUT_RELEASE, DUTY
from zoneclass.inputs.headers.titles import is_other_condition, split_unit
from zoneclass.inputs.row import Row
from zoneclass.inputs.rules import STATED
from zoneclass.inputs.values.cells import read_value, says_nothing
from zoneclass.inputs.values.phrases import RELIEF_TAG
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
_STRINGS = re.compile(r"(?i)(?!.*(?:/|per )string).*(?:string|parallel|\bsets?\b|bank|병렬)")
_BLOCKS = re.compile(r"(?i)(?!.*parallel).*(?:\bunits?\b|jars?\b|module|blo[ck]|\bbatt|\bnos\b|series|직렬)")
_RELIEF = re.compile(rf"{RELIEF_TAG.pattern}|relief|safety valve|안전 ?밸브")
_KIND = re.compile(r"(?i)\bcat\b|categor|\bclass|\btype|구분|종류")
_WORSE_GRADE = re.compile(r"(?i)\b(?:prim[aä]r|continu|kontinu)|1차|연속|一级|连续")
_SECONDARY = re.compile(r"(?i)^\W*(?:se[ck][ou]nd|2차|二级)")
_MOST_GRADES = 12  # Different cells, with blanks and other spellings.


def with_unused_columns_flagged(register: Register) -> Register:
    """Ask for review of each row that leaves the field blank, where such a column says other than the default."""
    judges: dict[str, Callable[[str, set[str]], Iterator[str]]] = {"temperature": _not_ambient, "grade": _not_secondary}
    rows = list(register.rows)
    if any("capacity" in row.values for row in rows):
        judges |= {"blocks": partial(_counts, _BLOCKS), "strings": partial(_counts, _STRINGS)}
    if any(_rates_in(column.title) for column in register.columns.unused):
        judges["relief_rate"] = _rates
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
                if text in doubtful and says_nothing(rows[index].values.get(name)) and _is_about(name, rows[index]):
                    note = OVERLOOKED(text=text, title=title, field=name, letter=letter, **remedies)
                    rows[index] = rows[index]._replace(notes=(*rows[index].notes, note))
    return replace(register, rows=rows)


def _is_about(name: str, row: Row) -> bool:
    """Whether a row is of the kind that has this field."""
    cell = row.values.get
    if name == "relief_rate":
        is_valve = not says_nothing(cell("relief_orifice")) or _RELIEF.search(f"{cell('item')} {cell('tag')}")
        return bool(is_valve) and says_nothing(cell("release_rate"))
    return name not in ("blocks", "strings") or not says_nothing(cell("capacity"))


def _counts(titled: re.Pattern[str], title: str, texts: set[str]) -> Iterator[str]:
    """The whole numbers over 1, in a column whose title speaks of a battery's parts."""
    if titled.match(title) and not re.search(r"(?i)volt|\(v\)|year|\btag|\bid\b", title):
        yield from (text for text in texts if text.isdecimal() and int(text) > 1)


def _rates(title: str, texts: set[str]) -> Iterator[str]:
    """The texts of a column whose unit is that of a release rate."""
    if _rates_in(title):
        yield from texts


def _rates_in(title: str) -> bool:
    return bool((unit := split_unit(title)[1]) and find_unit(unit, Dimension.RELEASE_RATE))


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
        if not grades[text] and _WORSE_GRADE.search(text):
            grades[text] = Grade.PRIMARY  # Or worse, as in "Continuous (vent)".
        elif not grades[text] and _SECONDARY.search(text):
            grades[text] = Grade.SECONDARY
    known = [text for text in texts if grades[text]]
    is_titled = bool(ABOUT_RELEASE.search(title) and _GRADE.search(title))
    is_titled |= bool(ABOUT_RELEASE.search(title) and _KIND.search(title)) and all(len(text) < 4 for text in texts)
    is_mostly_grades = len(known) > len(texts) / 2 and (len(known) > 1 or len(known[0]) > 1)
    if is_titled or is_mostly_grades or (known and (_GRADE.search(title) or ABOUT_RELEASE.search(title))):
        yield from (text for text, grade in grades.items() if grade != Grade.SECONDARY)

"""Interpret a table's words: the user's own from the site config, and those for indoors or outdoors."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from zoneclass.core.messages import Message
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.headers.lookalikes import MIXED
from zoneclass.inputs.headers.places import Clue, Sign, located, sign_of
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.words import left_out, signs, translations
from zoneclass.register.detect.body import DITTOS, Skipped
from zoneclass.register.detect.mapping import ColumnMap
from zoneclass.register.detect.row_kinds import NOTE
from zoneclass.register.formats.grid import Sheet, column_letters, text_of
from zoneclass.register.kinds import TableKind

_MOST_WORDS = 5


def apply_words(rows: list[Row], columns: ColumnMap, kind: TableKind, settings: Settings) -> Iterator[Message]:
    """Replace the user's own words in ``rows`` by their ``[values.FIELD]``, and blank words of another meaning.

    It gives a remark for each column in which words were blanked.
    """
    for name, mapped in columns.fields.items():
        field = kind.fields[name]
        if name not in settings.values and name not in MIXED:
            continue
        cells = [row.values.get(name) for row in rows]
        texts = [text_of(cell) if isinstance(cell, str | float | bool) else "" for cell in cells]
        meant = translations(dict.fromkeys(texts), settings.values.get(name, {}))
        unknown = left_out(field, mapped.title, (text for text in dict.fromkeys(texts) if text not in meant))
        meant |= dict.fromkeys(unknown)
        for index, text in enumerate(texts):
            if text in meant:
                rows[index] = rows[index]._replace(values={**rows[index].values, name: meant[text]})
        if unknown:
            listed = ", ".join(map(repr, unknown[:_MOST_WORDS])) + ", ..." * (len(unknown) > _MOST_WORDS)
            yield Message(
                "In column {letter} ({title!r}), {words} gave no {field}; [values.{field}] in the site config can say "
                "which of {choices} a word means.",
                letter=column_letters(mapped.at),
                title=mapped.title,
                words=listed,
                field=name,
                choices=", ".join(field.choices),
            )


def with_locations(
    sheet: Sheet,
    columns: ColumnMap,
    rows: Sequence[Row],
    numbers: Sequence[int],
    skipped: Sequence[Skipped],
    settings: Settings,
) -> tuple[list[Row], ColumnMap]:
    """Each row with the location that the words of its other columns, or of its section's heading, point to.

    An ignored column is searched too, so that ignoring a column of remarks never puts a source outdoors.
    """
    rows, unused = list(rows), {each.at: each for each in columns.unused}
    if settings.columns.get("location") == "" or not rows:
        return rows, columns
    searched = [(None, each.at, each.title) for each in columns.unused]
    named = [(name, m.at, m.title) for name, m in columns.fields.items() if name in ("location", "ventilation")]
    clues: dict[int, list[Clue]] = {}
    for name, at, title in (*named, *searched):
        texts = _column_texts(sheet, at, numbers, with_numbers=bool(settings.values or sign_of(title, "12")))
        found = signs(name, title, dict.fromkeys(texts), settings.values)
        for index, text in enumerate(texts if found else ()):
            if text in found:
                clues.setdefault(index, []).append(
                    Clue(found[text], text, repr(title) if title else column_letters(at))
                )
        if found and name is None:
            has_more = any(text and text not in found for text in texts)
            unused[at] = unused[at]._replace(tells_place=True, is_unread=unused[at].is_unread and has_more)
    for index, clue in _under_headings(numbers, skipped):
        clues.setdefault(index, []).append(clue)
    for index, its_clues in clues.items():
        rows[index] = located(rows[index], its_clues, settings.defaults)
    return rows, replace(columns, unused=list(unused.values()))


def _column_texts(sheet: Sheet, at: int, numbers: Sequence[int], with_numbers: bool) -> list[str]:
    """The words of one column in these rows, with merges and ditto marks filled in. 0 and 1 are words: no and yes."""
    cells = sheet_column(sheet, at, numbers)
    for merge in sheet.merges:
        if merge.left == at and merge.top >= numbers[0]:
            first, last = bisect_left(numbers, merge.top), bisect_right(numbers, merge.bottom)
            cells[first:last] = [sheet.cell(merge.top, at)] * (last - first)
    texts = [
        cell.strip() if type(cell) is str else text_of(cell) if with_numbers or cell in (0, 1) else "" for cell in cells
    ]
    if not DITTOS.isdisjoint(texts):
        for index in range(1, len(texts)):
            texts[index] = texts[index - 1] if texts[index] in DITTOS else texts[index]
    return texts


def sheet_column(sheet: Sheet, at: int, numbers: Sequence[int]) -> list[object]:
    """One column's cells in these rows."""
    return [cells[at] if at < len(cells) else None for cells in map(sheet.rows.__getitem__, numbers)]


def _under_headings(numbers: Sequence[int], skipped: Sequence[Skipped]) -> Iterator[tuple[int, Clue]]:
    """A heading such as "Compressor house" puts the rows under it in doubt, up to the next heading."""
    headings = {each.number: each.text for each in skipped if each.reason == NOTE}
    if not headings:
        return
    clue, position = None, {number: index for index, number in enumerate(numbers)}
    for number in sorted({*headings, *numbers}):
        if number in headings:
            text = headings[number]
            sign = Sign.NONE if re.match(r"(?i)notes?\b|remarks?\b|[*※주]", text) else sign_of("section", text)
            doubt = Sign.MAYBE if sign >= Sign.MAYBE else Sign.NAMES_BUILDING
            clue = Clue(doubt, text, Message("row {row}", row=number)) if sign > Sign.OUTDOOR else None
        elif clue:
            yield position[number], clue

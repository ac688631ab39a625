"""Tell the user of each thing that they typed and that writing the results would overwrite."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from zoneclass.core.messages import Message, joined
from zoneclass.inputs.glossary import DECISION_FIELDS
from zoneclass.register.earlier import paired_rows
from zoneclass.register.formats.grid import place, text_of
from zoneclass.register.table import Register
from zoneclass.register.write.layout import (
    CHECK,
    OPEN_POINTS,
    Look,
    ResultColumn,
    ResultColumns,
    Value,
    number_in,
    word_in,
)
from zoneclass.register.write.result_columns import DECIDED_ON

_SHOWN_TO = {Look.TENTHS: ".1f", Look.HUNDREDTHS: ".2f", Look.SCIENTIFIC: ".2e"}
_MOST_QUOTED, _MOST_UNCHECKED = 200, 30
_LEADING_COLUMNS = 4  # The zone, its extent and the status: all that is compared in a row with no checksum.


def hand_edits(table: Register, items: Sequence[object]) -> list[Message]:
    """Remarks on the result cells of a table that were edited by hand, and that ``items`` would replace."""
    layout = table.kind.results
    emptied = dict.fromkeys(layout.filled_rows(table.sheet, table.header.rows))
    return edits_in(table, layout, emptied | dict(zip(table.numbers, items, strict=True)))


def edits_in_copy(
    copy: Register, table: Register, layout: ResultColumns[Any], items: Sequence[object]
) -> list[Message]:
    """Remarks on the hand edits, and on any decision, in the classified copy that is about to be replaced."""
    if not copy.header.ours:
        return []
    by_row, pairs = dict(zip(table.numbers, items, strict=True)), paired_rows(table, copy)
    now = dict.fromkeys(copy.numbers) | {before: by_row[number] for number, before in pairs.items()}
    return [*edits_in(copy, layout, now), *_decisions_only_in(copy, table, pairs)]


def edits_in(table: Register, layout: ResultColumns[Any], items: Mapping[int, object]) -> list[Message]:
    """Remarks on the hand edits in some rows. ``items`` has each row's new item, or None if it is to be cleared."""
    if not (layout.advice and table.header.ours):
        return []
    edited, unchecked = list[Message](), list[Message]()
    has_checksums = table.result_column(CHECK.title) is not None
    written = set(layout.filled_rows(table.sheet, table.header.rows))
    for number, item in items.items():
        cells = table.result_cells(number)
        failing = layout.failing_check(cells)
        is_sure = failing is not None or (has_checksums and number not in written)
        if failing is None:
            failing = [index for index in cells if text_of(cells[index]) and (is_sure or index < _LEADING_COLUMNS)]
        if failing and (changes := list(_changes(table, layout, number, cells, failing, item))):
            tag = table.input_text(number, "tag")
            text = joined("", [place("", number), f" ({tag}): " if tag else ": ", joined("; ", changes)])
            (edited if is_sure else unchecked).append(text)
    name = table.path.name
    remarks = [
        Message("A hand edit in {name} is overwritten, in {edit}. {advice}", name=name, edit=each, advice=layout.advice)
        for each in _at_most(edited, _MOST_QUOTED)
    ]
    if unchecked:
        remarks.append(
            Message(
                "The results in {name} have no checksum, so any of these that are overwritten may be a hand edit: "
                "{rows}. {advice}",
                name=name,
                rows=joined(" | ", _at_most(unchecked, _MOST_UNCHECKED)),
                advice=layout.advice,
            )
        )
    return remarks


def _at_most(rows: list[Message], most: int) -> list[Message]:
    return rows if len(rows) <= most else [*rows[:most], Message("{count:,} more rows", count=len(rows) - most)]


def _changes(
    table: Register,
    layout: ResultColumns[Any],
    number: int,
    cells: Mapping[int, object],
    indexes: list[int],
    item: object,
) -> Iterator[Message]:
    """Those of these cells that differ from the new result. One that agrees with it loses nothing."""
    values = [None] * len(layout.columns) if item is None else layout.values_of(item)
    for index in indexes:
        column, cell, value = layout.columns[index], cells[index], values[index]
        if column in (CHECK, OPEN_POINTS) or column.is_read_back or _agrees(cell, value, column):
            continue
        at = place(table.sheet_name, number, table.result_column(column.title))
        if column.look is Look.PROSE:
            if text_of(cell):
                yield Message("{title} ({cell}) held {held!r}", title=column.title, cell=at, held=text_of(cell))
        else:
            now = format(value, ".4g") if isinstance(value, float) else value
            yield Message(
                "{title} ({cell}) held {held} and is now {now}",
                title=column.title,
                cell=at,
                held=text_of(cell) or Message("a blank"),
                now=Message("a blank") if now is None else now,
            )


def _agrees(cell: object, value: Value, column: ResultColumn) -> bool:
    """Whether a cell holds the value, as far as a program that rounds numbers or lacks some signs can keep it."""
    text = word_in(cell)
    if value is None or not text:
        return not (text or value)
    if isinstance(value, str):
        return _is_same_text(text, value.removeprefix("'"))
    number = number_in(cell)
    shown = (float(format(value * scale, _SHOWN_TO.get(column.look, "g"))) for scale in (1 - 1e-5, 1 + 1e-5))
    return number is not None and (abs(number - value) <= 1e-5 * abs(value) or number in shown)


def _is_same_text(text: str, ours: str) -> bool:
    """Whether the text is ours, but for signs that a code page has replaced, as with ``?`` or ``<=`` for ``≤``."""
    words, our_words = text.split(), ours.split()
    return len(words) == len(our_words) and all(
        word == our_word or not our_word.isascii() for word, our_word in zip(words, our_words, strict=True)
    )


def _decisions_only_in(copy: Register, table: Register, pairs: Mapping[int, int]) -> Iterator[Message]:
    """A decision that was typed into the classified copy, and never classified there, is lost with that copy."""
    names, memory = (
        [name for name in DECISION_FIELDS if name in copy.columns.fields],
        copy.result_column(DECIDED_ON.title),
    )
    for number, before in pairs.items() if names else ():
        typed = {name: text for name in names if (text := copy.input_text(before, name))}
        lost = [f"{name} {text!r}" for name, text in typed.items() if not table.input_text(number, name)]
        if lost and (memory is None or not text_of(copy.sheet.cell(before, memory))):
            yield Message(
                "{copy}, {row}, had {cells}, which {register} lacks. That copy is replaced; if the decision is still "
                "meant, put it in the register.",
                copy=copy.path.name,
                row=place("", before),
                cells=", ".join(lost),
                register=table.path.name,
            )

"""What an earlier run left in a register, or in the classified copy of it: results, and what decisions were made on."""

import re
from collections import Counter
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import replace
from enum import Enum
from pathlib import Path
from typing import NamedTuple, TypeVar

from zoneclass.core.errors import InputError
from zoneclass.core.files import Stamp, real_path
from zoneclass.core.messages import Message
from zoneclass.core.terms import GasGroup, Status, Zone
from zoneclass.decisions.memory import Memory
from zoneclass.inputs.glossary import DECISION_FIELDS
from zoneclass.inputs.values.cells import word_key
from zoneclass.register.detect.sheets import choose_sheet
from zoneclass.register.formats.books import open_book
from zoneclass.register.formats.grid import text_of
from zoneclass.register.table import Register, read_sheet
from zoneclass.register.write import result_columns as columns
from zoneclass.register.write.layout import number_in, word_in

_Term = TypeVar("_Term", bound=Enum)


class HeldResult(NamedTuple):
    """The result that one row holds. What its cells don't have, or have in words that we can't read, is None."""

    zone: Zone | None
    extent_m: float | None
    outer_extent_m: float | None
    whole_room: bool
    status: Status | None
    gas_group: GasGroup | None
    temperature_class: str | None
    extent_side_m: float | None
    extent_up_m: float | None
    extent_down_m: float | None
    edited_by_hand: bool


def held_results(register: Register) -> dict[int, HeldResult]:
    """By sheet row, the results that a classified register holds, whichever version wrote them."""
    layout = columns.REGISTER_COLUMNS
    held = {}
    for number in layout.filled_rows(register.sheet, register.header.rows):
        cells = register.result_cells(number)
        cell = {layout.columns[index].title: each for index, each in cells.items()}.get
        held[number] = HeldResult(
            _term(Zone, re.sub(r"(?i)^zone ", "", word_in(cell(columns.ZONE.title)))),
            number_in(cell(columns.EXTENT.title)),
            number_in(cell(columns.OUTER_EXTENT.title)),
            bool(text_of(cell(columns.WHOLE_ROOM.title))),
            _term(Status, text_of(cell(columns.STATUS.title))),
            _term(GasGroup, text_of(cell(columns.GAS_GROUP.title))),
            text_of(cell(columns.TEMPERATURE_CLASS.title)) or None,
            number_in(cell(columns.SIDE_EXTENT.title)),
            number_in(cell(columns.UP_EXTENT.title)),
            number_in(cell(columns.DOWN_EXTENT.title)),
            edited_by_hand=layout.index(columns.EXTENT.title) in (layout.failing_check(cells) or ()),
        )
    return held


def _term(kind: type[_Term], text: str) -> _Term | None:
    return next((each for each in kind if each.value.casefold() == text.casefold()), None)


def earlier_output(table: Register, path: Path) -> Register | None:
    """The table in the file that this one's results went to last time; None if there is none that we can read."""
    if not path.is_file() or (table.path.exists() and path.samefile(table.path)):
        return None
    known, key = table.book.earlier_outputs, (real_path(path), Stamp.of(path))
    if key not in known:
        known[key] = None
        with suppress(InputError):
            book, settings = open_book(path), replace(table.settings, sheet=table.sheet_name or None)
            sheet = book.sheet(choose_sheet(book, table.kind, settings).name)
            known[key] = read_sheet(path, book, sheet, table.kind, settings, despite_problems=True)
    earlier: Register | None = known[key]
    return earlier


def paired_rows(table: Register, earlier: Register) -> dict[int, int]:
    """By sheet row, the row of an earlier copy of the table that holds the same source.

    Rows pair by their tag (or else their description) and their decision, then by the tag alone, and last, for a
    source that was renamed, by their place and their decision.
    """
    keys: list[Callable[[Register, int], Hashable]] = [
        lambda each, number: (_label(each, number), _decision(each, number)),
        _label,
        lambda each, number: (number, _decision(each, number)),
    ]
    pairs: dict[int, int] = {}
    for key in keys:
        taken = set(pairs.values())
        before = _numbered(earlier, [number for number in earlier.numbers if number not in taken], key)
        now = _numbered(table, [number for number in table.numbers if number not in pairs], key)
        pairs |= {number: before[name] for name, number in now.items() if name in before}
    return pairs


def _numbered(table: Register, numbers: list[int], key: Callable[[Register, int], Hashable]) -> dict[Hashable, int]:
    """The rows by their key and, where several have one key, their turn."""
    seen, rows = Counter[Hashable](), dict[Hashable, int]()
    for number in numbers:
        seen[name := key(table, number)] += 1
        rows[name, seen[name]] = number
    return rows


def _label(table: Register, number: int) -> str:
    return table.input_text(number, "tag") or table.input_text(number, "description")


def _decision(table: Register, number: int) -> tuple[tuple[str, str], ...]:
    texts = ((name, table.input_text(number, name)) for name in DECISION_FIELDS if name in table.columns.fields)
    return tuple((name, word_key(text)) for name, text in texts if text)


def with_decided_on(register: Register, output: Path | None) -> Register:
    """The register with what each row's decision was made on.

    A row has that in its own cell once the register is classified in place. If the results go to a copy instead,
    only the copy has it, so every command looks there too.
    """
    if register.columns.fields.keys().isdisjoint(DECISION_FIELDS):
        return register
    memories, remarks = _memories(register), []
    usual = register.path.with_name(f"{register.path.stem}.classified{register.path.suffix}")
    for path in dict.fromkeys(filter(None, (output, usual, usual.with_suffix(".xlsx"), usual.with_suffix(".csv")))):
        earlier = earlier_output(register, path)
        if earlier and (held := _memories(earlier)):
            for number, before in paired_rows(register, earlier).items():
                is_same_decision = _decision(register, number) == _decision(earlier, before)
                if before in held and _is_newer(held[before], memories.get(number), is_same_decision):
                    memories[number] = held[before]
        elif earlier is None and path.is_file() and not path.samefile(register.path):
            remarks.append(
                Message(
                    "{name} can't be read, so a decision that has lapsed since it was written may go unnoticed.",
                    name=path.name,
                )
            )
    rows = [
        row._replace(decided_on=memories[number]) if number in memories else row
        for number, row in zip(register.numbers, register.rows, strict=True)
    ]
    return replace(register, rows=rows).with_remarks(remarks)


def _memories(register: Register) -> dict[int, str]:
    at = register.result_column(columns.DECIDED_ON.title)
    return {} if at is None else {n: text for n in register.numbers if (text := text_of(register.sheet.cell(n, at)))}


def _is_newer(copied: str, own: str | None, is_same_decision: bool) -> bool:
    """Whether the copy's memory replaces the row's own, which may be left over from a decision that has changed."""
    with suppress(ValueError):
        return own is None or (is_same_decision and Memory.read(own).decision != Memory.read(copied).decision)
    return False

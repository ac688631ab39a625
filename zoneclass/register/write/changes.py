"""What an earlier run wrote, and how this run's zones and extents differ from it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.messages import Message, joined
from zoneclass.core.terms import Status, Zone
from zoneclass.register.formats.grid import LAST_COLUMN, place, text_of
from zoneclass.register.table import Register
from zoneclass.register.write.layout import number_in, word_in
from zoneclass.register.write.result_columns import EXTENT, REGISTER_COLUMNS, STATUS, WHOLE_ROOM, ZONE


class Change(NamedTuple):
    """One source's zone and extent in words, as the last run and this one give them."""

    source: str
    before: str
    after: str


def _earlier_results(register: Register) -> dict[int, str]:
    found = (register.result_column(column.title) for column in (ZONE, EXTENT, WHOLE_ROOM, STATUS))
    columns = [LAST_COLUMN + 1 if at is None else at for at in found]
    return {
        number: _in_words(*[register.sheet.cell(number, column) for column in columns])
        for number in REGISTER_COLUMNS.filled_rows(register.sheet, register.header.rows)
    }


def changes_since(earlier: Register, register: Register, results: Sequence[Result]) -> list[Change] | None:
    """The sources whose zone or extent is not what ``earlier`` holds; None if that holds no results.

    Within one file a result is compared with that in its row, and between files with that of its tag.
    """
    by_row = _earlier_results(earlier)
    if not by_row:
        return None
    now = {
        number: _in_words(result.zone, result.extent_m, result.whole_room, result.status)
        for number, result in zip(register.numbers, results, strict=True)
    }
    labels = _labels(register, now.keys() | by_row.keys() if earlier is register else now)
    after = {labels[number]: words for number, words in now.items()}
    labels = labels if earlier is register else _labels(earlier, by_row)
    before = {labels[number]: words for number, words in by_row.items()}
    return [
        Change(source, before.get(source, Message("new")), after.get(source, Message("no longer classified")))
        for source in after | before
        if before.get(source) != after.get(source)
    ]


def _labels(register: Register, numbers: Iterable[int]) -> dict[int, str]:
    """By row, its tag; one that is used again is numbered, and a row with none is named by its place."""
    seen, labels = Counter[str](), {}
    for number in sorted(numbers):
        tag = register.input_text(number, "tag")
        seen[tag] += 1
        labels[number] = (tag if seen[tag] == 1 else f"{tag} ({seen[tag]})") if tag else place("", number)
    return labels


@lru_cache(maxsize=4096)
def _in_words(zone: object, extent: object, whole_room: object, status: object) -> str:
    """The zone and extent of a result, or of the cells that hold one. An extent of 0 only fills a footprint."""
    if status == Status.ERROR:
        return Status.ERROR
    if zone == Zone.NON_HAZARDOUS:
        return Zone.NON_HAZARDOUS
    metres = number_in(extent)
    size = text_of(extent if metres is None else metres)
    parts = [
        Message("Zone {zone}", zone=word_in(zone)) if word_in(zone) else Message("No zone"),
        Message("inside") if metres == 0 else size and f"{size} m",
        Message("whole room") if whole_room else "",
    ]
    return joined(", ", filter(None, parts))

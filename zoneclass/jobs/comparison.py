"""Compare two revisions of a register, source by source. Sources are paired by their tags, and by nothing else."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import GasGroup, Zone
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import DECISION_FIELDS, FIELDS
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import Reading, read_value
from zoneclass.jobs.standing import classify_site
from zoneclass.register import Register, read_register
from zoneclass.register.earlier import HeldResult, held_results
from zoneclass.register.formats.grid import text_of
from zoneclass.report.changes import ChangeKind, Comparison, InputChange, Outcome, SourceChange

_MOST_ROWS_NAMED = 20
_FOOTPRINT_SIZES = ("diameter", "length", "width", "height", "depth")
_BARE_NUMBERS = re.compile(r"(?:[-+~/.,\d\seE]|to)*\d")


class _Listed(NamedTuple):
    """A source in one revision. ``number`` counts the sources from 1, and ``sheet_row`` is its row in the file."""

    number: int
    sheet_row: int
    row: Row
    outcome: Outcome


def compare_with(old: Path, register: Register, results: Sequence[Result], settings: Settings) -> Comparison:
    """The changes from the register in the file ``old`` to one that has been classified and still has its rows."""
    earlier, earlier_results, remarks = _earlier_revision(old, settings)
    before, after = _by_tag(earlier, earlier_results), _by_tag(register, results)
    unpaired = [
        *_unpaired(Message("The earlier register, {name}", name=old.name), before),
        *_unpaired(register.path.name, after),
    ]
    changes = [change for tag in after | before if tag for change in _changes(tag, before[tag], after[tag])]
    order = list(ChangeKind)
    return Comparison(old.name, sorted(changes, key=lambda change: order.index(change.kind)), unpaired, remarks)


def earlier_decisions(old: Path | None, settings: Settings) -> list[Result]:
    """The results of an earlier revision that has decisions, which say what each was made on."""
    if old is None:
        return []
    register, fitting = _read_earlier(old, settings)
    if register.columns.fields.keys().isdisjoint(DECISION_FIELDS):
        return []
    return classify_site(register, fitting, keep_working=False).results


def _earlier_revision(path: Path, settings: Settings) -> tuple[Register, list[Result | HeldResult], list[Message]]:
    """The old register, the result of each of its rows, and remarks on where those came from."""
    register, fitting = _read_earlier(path, settings)
    remarks = []
    if fitting is not settings:
        remarks.append(
            Message(
                "A sheet or a column that was chosen is not in {name}, so that was read by its own headers.",
                name=path.name,
            )
        )
    held = held_results(register)
    if edited := [number for number, result in held.items() if result.edited_by_hand]:
        remarks.append(
            Message(
                "{name}: the result in row {rows} was changed by hand, and counts as it was written.",
                name=path.name,
                rows=_some(edited),
            )
        )
    lacking = [number for number in register.numbers if number not in held]
    if not lacking:
        remarks.append(Message("The earlier results are those that {name} holds.", name=path.name))
        return register, [held[number] for number in register.numbers], remarks
    if len(lacking) < len(register.numbers):
        remarks.append(
            Message(
                "The earlier results are those that {name} holds. It has none in row {rows}, which was "
                "classified with today's version and settings.",
                name=path.name,
                rows=_some(lacking),
            )
        )
    else:
        remarks.append(
            Message(
                "{name} holds no results, so it was classified with today's version and settings. A change that "
                "comes from either of those is not shown.",
                name=path.name,
            )
        )
    results = classify_site(register, settings, keep_working=False).results
    return register, [held.get(number, new) for number, new in zip(register.numbers, results, strict=True)], remarks


def _read_earlier(path: Path, settings: Settings) -> tuple[Register, Settings]:
    """The old register, and the settings that fit it. A sheet or a column may have been renamed or added since."""
    try:
        return read_register(path, settings), settings
    except InputError:
        without_one = (
            {name: title for name, title in settings.columns.items() if name != gone} for gone in settings.columns
        )
        for columns, sheet in product((settings.columns, *without_one, {}), dict.fromkeys((settings.sheet, None))):
            fitting = replace(settings, columns=columns, sheet=sheet)
            with suppress(InputError):
                return read_register(path, fitting), fitting
        raise


def _by_tag(register: Register, results: Sequence[Result | HeldResult]) -> defaultdict[str, list[_Listed]]:
    """The sources that have each tag. Those with none are under the empty text."""
    sources = defaultdict[str, list[_Listed]](list)
    for index, (row, result) in enumerate(zip(register.rows, results, strict=True)):
        tag, room, x, y = (_reading(row, name).value for name in ("tag", "room", "x", "y"))
        outcome = Outcome(
            result.zone,
            result.extent_m,
            result.outer_extent_m,
            bool(result.whole_room),
            result.status,
            result.gas_group,
            result.temperature_class,
            result.extent_side_m,
            result.extent_up_m,
            result.extent_down_m,
            x if isinstance(x, float) else None,
            y if isinstance(y, float) else None,
            text_of(room) or None,
        )
        sources[text_of(tag)].append(_Listed(index + 1, register.numbers[index], row, outcome))
    return sources


def _unpaired(name: str, by_tag: dict[str, list[_Listed]]) -> Iterator[Message]:
    for tag, sources in by_tag.items():
        rows = _some([each.sheet_row for each in sources])
        if not tag:
            yield Message("{name}: there is no tag in row {rows}, so it was not compared.", name=name, rows=rows)
        elif len(sources) > 1:
            yield Message(
                "{name}: rows {rows} share the tag {tag}, so they were not compared.", name=name, rows=rows, tag=tag
            )


def _some(numbers: Sequence[int]) -> str:
    named, more = ", ".join(map(str, numbers[:_MOST_ROWS_NAMED])), len(numbers) - _MOST_ROWS_NAMED
    return Message("{names} and {count} more", names=named, count=more) if more > 0 else named


def _changes(tag: str, before: list[_Listed], after: list[_Listed]) -> Iterator[SourceChange]:
    """The changes under one tag. A tag that only one revision has needs no pairing, however often it is used."""
    if not before:
        yield from (SourceChange(tag, ChangeKind.ADDED, None, new.outcome, number=new.number) for new in after)
    elif not after:
        yield from (SourceChange(tag, ChangeKind.REMOVED, old.outcome, None) for old in before)
    elif len(before) == len(after) == 1:
        [old], [new] = before, after
        inputs, kind = tuple(_changed_inputs(old.row, new.row)), change_of_zone(old.outcome, new.outcome)
        if new.outcome.zone not in (None, Zone.NON_HAZARDOUS) and _has_grown(old.row, new.row):
            kind = ChangeKind.WORSE
        if kind or inputs:
            yield SourceChange(tag, kind or ChangeKind.INPUTS, old.outcome, new.outcome, inputs, new.number)


def _has_grown(old: Row, new: Row) -> bool:
    """Whether the footprint is larger in any direction. Its zone includes it, whatever the extent from its edge."""

    def sizes(row: Row) -> list[float]:
        values = (_reading(row, f"footprint_{name}").value for name in _FOOTPRINT_SIZES)
        diameter, length, width, *rest = (round(each, 3) if isinstance(each, float) else 0.0 for each in values)
        return [diameter or length, diameter or width, diameter or math.hypot(length, width), *rest]

    return old.values != new.values and any(now > then for then, now in zip(sizes(old), sizes(new), strict=True))


def change_of_zone(before: Outcome, after: Outcome) -> ChangeKind | None:
    """``WORSE`` if any place or any equipment faces more than it did, else ``MILDER`` if any faces less.

    A zone that is no longer known may be any, so that is worse. So is a zone where none was known.
    """
    if before.zone is None or after.zone is None:
        if before.zone is after.zone:
            return None
        return ChangeKind.MILDER if after.zone is Zone.NON_HAZARDOUS else ChangeKind.WORSE
    if before.zone is after.zone and before.outer_extent_m is None:  # Version 0.1 wrote none, so none can have shrunk.
        before = before._replace(outer_extent_m=after.outer_extent_m)
    pairs = [(round(old, 3), round(new, 3)) for old, new in zip(_demands(before), _demands(after), strict=True)]
    if any(new > old for old, new in pairs):
        return ChangeKind.WORSE
    return ChangeKind.MILDER if any(new < old for old, new in pairs) else None


def _demands(outcome: Outcome) -> list[float]:
    """Figures that each grow as a result gets more onerous.

    They are how far Zone 0, Zone 1 or worse, and any zone reach, each sideways, up and down; and then the gas group
    and the temperature class. What isn't known counts as the worst.
    """
    zone = outcome.zone
    assert zone is not None
    radius = math.inf if outcome.whole_room or outcome.extent_m is None else outcome.extent_m
    cylinder = (outcome.extent_side_m, outcome.extent_up_m, outcome.extent_down_m)
    reaches = {zone.inner: [radius if metres is None else metres for metres in cylinder]}
    if zone.outer:
        reaches[zone.outer] = [outcome.outer_extent_m or math.inf] * 3
    demands = [
        max((reach[way] for each, reach in reaches.items() if each.severity() >= level.severity()), default=-1.0)
        for level in (Zone.ZONE_0, Zone.ZONE_1, Zone.ZONE_2)
        for way in range(3)
    ]
    if zone is Zone.NON_HAZARDOUS:
        return [*demands, -1, -1]
    known_class = re.match("T([1-6])", outcome.temperature_class or "")
    return [*demands, GasGroup(outcome.gas_group or GasGroup.IIC).severity(), int(known_class[1]) if known_class else 6]


def _changed_inputs(old: Row, new: Row) -> Iterator[InputChange]:
    """The fields whose values differ. The same value in another unit or spelling is no change."""
    if (old.values, old.units, old.decimal) == (new.values, new.units, new.decimal):
        return
    for name in FIELDS:
        if name != "tag" and (name in old.values or name in new.values) and _meaning(old, name) != _meaning(new, name):
            yield InputChange(name, _as_written(old, name), _as_written(new, name))


def _read(row: Row, name: str) -> Reading:
    cell, unit, decimal = row.values.get(name), row.units.get(name), row.decimal.get(name)
    return read_value(FIELDS[name], cell, unit, decimal, with_substance=True)


def _reading(row: Row, name: str) -> Reading:
    """A cell's value, which is blank if it can't be read."""
    try:
        return _read(row, name)
    except InputError:
        return Reading(None)


def _meaning(row: Row, name: str) -> list[object]:
    """What a cell says, free of its unit, its case and the noise of a conversion."""
    try:
        reading = _read(row, name)
    except InputError:
        return [_as_written(row, name)]
    parts = (reading.value, reading.other_end, *(reading.stated or ()))
    return [f"{part:.9g}" if isinstance(part, float) else text_of(part).casefold() for part in parts]


def _as_written(row: Row, name: str) -> str:
    """A cell's text, with its column's unit after a bare number."""
    text = text_of(row.values.get(name))
    is_bare = FIELDS[name].dimension and _BARE_NUMBERS.fullmatch(text)
    return f"{text} {row.units.get(name) or FIELDS[name].unit}".strip() if is_bare else text

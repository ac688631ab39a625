"""From rows to the results that stand: calculate each row, apply the decisions, and then fill the pits."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from zoneclass.classification.engine import classify_rows, error_note
from zoneclass.classification.result import Result
from zoneclass.classification.site import site_of
from zoneclass.core.errors import InputError
from zoneclass.core.terms import Status
from zoneclass.decisions.decide import Decider
from zoneclass.decisions.pits import Pit, pits_of, unsettled
from zoneclass.decisions.shapes import is_pit
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import DECISION_FIELDS, FOOTPRINT_FIELDS
from zoneclass.inputs.row import Row

_DECIDING = frozenset((*DECISION_FIELDS, *FOOTPRINT_FIELDS))


def standing_results(
    rows: Iterable[Row], settings: Settings, *, keep_working: bool = True, progress: Callable[[int], None] | None = None
) -> list[Result]:
    """One result for each row, in order. ``progress`` is called now and then with the number of rows done."""
    decider, kept = Decider(settings), dict[int, Row]()

    def watched() -> Iterator[Row]:
        """A long register's rows are not all held, only those that a decision may need again."""
        for index, row in enumerate(rows):
            if row.decided_on or not _DECIDING.isdisjoint(row.values):
                kept[index] = row
            yield row

    results = classify_rows(watched(), settings, keep_working=keep_working, progress=progress)
    _decide(results, range(len(results)), kept, decider, settings)
    return results


def with_row_changed(
    rows: Sequence[Row],
    results: Sequence[Result],
    index: int,
    earlier: Row | None,
    settings: Settings,
    *,
    keep_working: bool = False,
) -> list[Result]:
    """The results once ``rows[index]`` has replaced ``earlier``, or has been added at the end.

    Only that row is worked again, with the rooms that it has left and joined, and the pits that it may reach.
    """
    changed = {index, *(number for number, result in enumerate(results) if is_pit(result))}
    site = site_of(settings)

    @cache
    def key_of(room: object, location: object) -> str | None:
        return site.room_of(Row({"room": room, "location": location}))

    def room_of(row: Row) -> str | None:
        return key_of(row.values.get("room"), row.values.get("location"))

    if rooms := {room_of(row) for row in (earlier, *(rows[each] for each in changed)) if row} - {None}:
        changed |= {number for number, row in enumerate(rows) if room_of(row) in rooms}
    again = {number: rows[number] for number in sorted(changed)}
    calculated = classify_rows(again.values(), settings, keep_working=keep_working)
    by_index = dict(enumerate(results)) | dict(zip(again, calculated, strict=True))
    updated = list(by_index.values())
    _decide(updated, again, again, Decider(settings), settings)
    return updated


def _decide(
    results: list[Result], indices: Iterable[int], rows: Mapping[int, Row], decider: Decider, settings: Settings
) -> None:
    """Put the results that stand in the place of the calculated ones at these indices."""
    pits = {}
    for index in indices:
        calculated = results[index]
        if decider.concerns(calculated):
            results[index] = _decided(calculated, rows.get(index), decider)
            if is_pit(results[index]):
                pits[index] = calculated
        elif calculated.status is Status.ERROR and index in rows:  # Its decision must still lapse once it is mended.
            results[index] = replace(calculated, decided_on=rows[index].decided_on)
    if pits := pits and {index: pits[index] for index in unsettled(list(pits), results)}:
        from zoneclass.plant.model import floods  # The plant's geometry is slow to import, and only pits need it.

        for index, pit in pits_of(pits, floods(results, settings), results).items():
            results[index] = _decided(pits[index], rows.get(index), decider, pit)


def _decided(calculated: Result, row: Row | None, decider: Decider, pit: Pit | None = None) -> Result:
    decided_on = row.decided_on if row else None
    try:
        return decider.decide(calculated, decided_on, pit)
    except InputError as error:
        assert calculated.basis is not None
        source = calculated.basis.source
        return Result(
            calculated.tag,
            calculated.substance,
            Status.ERROR,
            calculated.description,
            notes=(error_note(error, row),),
            decided_on=decided_on,
            position=None if source.x is None or source.y is None else (source.x, source.y),
        )

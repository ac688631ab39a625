"""Classify rows: read each one, add up the sources of each room, and conclude.

A ``Row`` of cells becomes ``RowValues``. Those give one ``ReleaseSource`` for each case that the row describes: each
end of a range, or a relief valve's lift and its leak. Each case becomes a ``SourceInAir``, and with its room's
``RoomTotals`` a ``Result``. The worst of a row's results stands.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from zoneclass.classification.air import SourceInAir
from zoneclass.classification.conclusion import conclude
from zoneclass.classification.no_leak import result_without_leak
from zoneclass.classification.ranges import choices_of_ends, worst_result
from zoneclass.classification.result import Result
from zoneclass.classification.rooms import RoomTotals, share_room_data
from zoneclass.classification.site import Site, site_of
from zoneclass.classification.unused import with_unused_named
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Status
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.entry import RowValues
from zoneclass.inputs.glossary import SHARED_IN_A_ROOM
from zoneclass.inputs.row import Row
from zoneclass.methods.surrogate.model import Model, load_model
from zoneclass.release.holes import typical_for
from zoneclass.release.record import Release

ERROR = NoteKind("error", Message("{place}{cause}"))

_BATCH = 500


def classify_rows(
    rows: Iterable[Row],
    settings: Settings,
    *,
    keep_working: bool = True,
    progress: Callable[[int], None] | None = None,
) -> list[Result]:
    """The calculated result of each row, in order. A row that can't be classified has the status ``error``.

    ``progress`` is called now and then with the number of rows done.
    """
    site, model = site_of(settings), load_model(settings.model)
    results: dict[int, Result] = {}
    rooms: dict[str, dict[int, RowValues]] = {}
    numbered = enumerate(rows)
    # A batch of rows goes through each stage in turn, which is quicker than taking each row through all of them.
    while batch := [(index, site.read(row)) for index, row in islice(numbered, _BATCH)]:
        alone = {}
        for index, values in batch:
            if (key := site.room_key_of(values)) is None:
                alone[index] = site.with_defaults(values)
            else:
                rooms.setdefault(key, {})[index] = values
        results.update(zip(alone, _classify_apart(list(alone.values()), site, model, keep_working), strict=True))
        if progress and alone:
            progress(len(results))
    while rooms:
        key, members = rooms.popitem()
        shared = [site.with_defaults(each) for each in share_room_data(list(members.values()), site.room_data(key))]
        results.update(zip(members, _classify_together(shared, site, model, keep_working), strict=True))
        if progress and len(results) % _BATCH < len(members):
            progress(len(results))
    if progress:
        progress(len(results))
    return [results[index] for index in range(len(results))]


def release_of(row: Row, settings: Settings) -> Release | None:
    """What one row releases, before any method is applied; None if nothing flammable. Bad input raises."""
    site = site_of(settings)
    values = site.with_defaults(site.read(row))
    cases = _cases_of(values, (), site, keep_working=False)
    if isinstance(cases, Result):
        raise error_from(cases.notes)
    return _largest_release(cases).assessment.release


def error_note(error: InputError, row: Row | None, **more: object) -> Note:
    """The note on a row in error: the cell and the field, as far as they are known, and then the cause."""
    cell = row.place(error.field) if row and row.place else None
    place = joined("", (joined("", (part, ": ")) for part in (cell, error.field) if part))
    return ERROR(place=place, cause=error.message, field=error.field, **more)


def error_from(notes: Sequence[Note]) -> InputError:
    """The error to raise for the notes of a row in error."""
    field = notes[0].values.get("field")
    return InputError(joined("; ", notes), str(field) if field else None)


def _classify_together(rows: Sequence[RowValues], site: Site, model: Model, keep_working: bool) -> list[Result]:
    """The results of the rows of one room. A range in the room's data is worked for all."""
    try:
        room_ends = choices_of_ends(_ranges_of_room(rows))
    except InputError as error:
        return [_error_result(row, *row.errors, error) for row in rows]
    cases_by_row: list[list[SourceInAir]] = [[] for _ in rows]
    results_by_row: list[list[Result]] = [[] for _ in rows]
    for ends in room_ends:
        found = [_cases_of(row, ends, site, keep_working) for row in rows]
        totals = _totals_of(found)
        for row, cases, all_cases, results in zip(rows, found, cases_by_row, results_by_row, strict=True):
            if isinstance(cases, Result):
                results.append(cases)
            else:
                all_cases += cases
                results += [_result_of(row, case, totals, site, model) for case in cases]
    return list(map(_result_that_stands, rows, cases_by_row, results_by_row))


def _classify_apart(rows: Sequence[RowValues], site: Site, model: Model, keep_working: bool) -> Iterator[Result]:
    """The results of rows that name no room. Unless a row has a range, there is little to keep track of."""
    found = [None if row.readings and row.ranges else _cases_of(row, (), site, keep_working) for row in rows]
    for row, cases in zip(rows, found, strict=True):
        if cases is None:
            yield from _classify_together([row], site, model, keep_working)
        elif isinstance(cases, Result):
            yield cases
        else:
            totals = _totals_of([cases]) if cases[0].assessment.source.indoors else None
            yield _result_that_stands(row, cases, [_result_of(row, case, totals, site, model) for case in cases])


def _ranges_of_room(rows: Sequence[RowValues]) -> list[str]:
    return sorted({name for row in rows if row.readings for name in row.ranges if name in SHARED_IN_A_ROOM})


def _result_that_stands(row: RowValues, cases: Sequence[SourceInAir], results: Sequence[Result]) -> Result:
    """The worst result of a row's cases. An error in any case is the row's error."""
    for result in results:
        if result.status is Status.ERROR:
            return result
    return with_unused_named(results[0] if len(results) == 1 else worst_result(results, row), row, cases)


def _cases_of(row: RowValues, room_ends: tuple[str, ...], site: Site, keep_working: bool) -> list[SourceInAir] | Result:
    """Each case that a row describes, with the room's ranges at these ends; or the row's result, if it is in error."""
    if row.errors:
        return _error_result(row, *row.errors)
    try:
        if not row.readings:
            return site.cases_of(row, (), keep_working)
        own_ranges = [name for name in row.ranges if name not in SHARED_IN_A_ROOM]
        choices = choices_of_ends(own_ranges)
        return [case for ends in choices for case in site.cases_of(row, room_ends + ends, keep_working)]
    except Exception as error:
        return _error_result(row, error)


def _totals_of(cases_by_row: Sequence[list[SourceInAir] | Result]) -> RoomTotals | None:
    """The totals of a room, to which each row adds its largest release; None outdoors."""
    if not any(isinstance(cases, list) and cases[0].assessment.source.indoors for cases in cases_by_row):
        return None
    members = [_largest_release(cases) for cases in cases_by_row if isinstance(cases, list)]
    return RoomTotals(members, in_error=len(cases_by_row) - len(members))


def _largest_release(cases: Sequence[SourceInAir]) -> SourceInAir:
    def size(case: SourceInAir) -> tuple[float, bool]:
        release = case.assessment.release
        return release.qc * release.k if release else 0.0, not case.assessment.harmless

    return cases[0] if len(cases) == 1 else max(cases, key=size)


def _result_of(row: RowValues, case: SourceInAir, totals: RoomTotals | None, site: Site, model: Model) -> Result:
    source = case.assessment.source
    try:
        if not source.has_leak:
            return result_without_leak(case)
        return conclude(case, totals if source.indoors else None, site.settings, model)
    except Exception as error:
        return _error_result(row, error)


def _error_result(row: RowValues, *errors: Exception) -> Result:
    """The result of a row in error, with a note for each cause. A failure in one row never stops the rest."""
    notes = []
    for error in map(_as_input_error, errors):
        typical = typical_for(row.values.get("item", "")) if error.field == "item" else None
        notes.append(error_note(error, row.row, typical=typical))
    value = row.values.get
    position = (row.values["x"], row.values["y"]) if "x" in row.values and "y" in row.values else None
    return Result(
        value("tag"), value("substance"), Status.ERROR, value("description"), notes=tuple(notes), position=position
    )


def _as_input_error(error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    if isinstance(error, ArithmeticError):
        return InputError(
            Message("its figures are too large or too small to calculate with; check them and their units")
        )
    cause = str(error)  # The exception itself would keep its traceback, and so the whole run, alive.
    return InputError(
        Message("unforeseen failure ({name}: {error}); please report this row", name=type(error).__name__, error=cause)
    )

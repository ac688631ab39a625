"""Classify rows: read each, add up the rooms, conclude."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from zoneclass.classification.conclusion import conclude
from zoneclass.classification.placed import Placed
from zoneclass.classification.result import Result
from zoneclass.classification.rooms import Room, share_room_data
from zoneclass.classification.site import Site
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import Location, Status
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.entry import Entry
from zoneclass.inputs.row import Row
from zoneclass.methods.surrogate.model import Model, load_model
from zoneclass.release.record import Release

ERROR = NoteKind("error", Message("{place}{cause}"))

_BATCH = 500
_Group = dict[int, Entry]  # by row


def classify_rows(
    rows: Iterable[Row],
    settings: Settings,
    *,
    keep_working: bool = True,
    progress: Callable[[int], None] | None = None,
) -> list[Result]:
    """One result for each row, in order. A row that can't be classified has the status ``error``.

    ``progress`` is called now and then with the number of rows done.
    """
    site, model = Site(settings, keep_working), load_model(settings.model)
    results: dict[int, Result] = {}
    groups = _groups(rows, site)
    while batch := list(islice(groups, _BATCH)):  # A batch goes through each stage in turn, which is a little quicker.
        placed = [[_try_to_place(site, entry) for entry in group.values()] for group in batch]
        for group, members in zip(batch, placed, strict=True):
            room = _room_of(members)
            for (index, entry), member in zip(group.items(), members, strict=True):
                results[index] = _result(entry, member, room, settings, model)
        if progress:
            progress(len(results))
    return [results[index] for index in range(len(results))]


def _groups(rows: Iterable[Row], site: Site) -> Iterator[_Group]:
    """Each source that names no room, alone; and then the sources of each room."""
    rooms: dict[str, _Group] = {}
    for index, row in enumerate(rows):
        entry = Entry(row)
        key = site.room_of(entry)
        if key is None:
            yield {index: entry}
        else:
            rooms.setdefault(key, {})[index] = entry
    while rooms:
        key, entries = rooms.popitem()
        share_room_data(list(entries.values()), site.room_data(key))
        yield entries


def _is_indoors(placed: Placed | None) -> bool:
    return placed is not None and placed.air is not None and placed.air.location is Location.INDOOR


def _room_of(members: Sequence[Placed | None]) -> Room | None:
    if not any(map(_is_indoors, members)):
        return None
    return Room([each for each in members if each], left_out=members.count(None))


def _result(entry: Entry, placed: Placed | None, room: Room | None, settings: Settings, model: Model) -> Result:
    if placed is not None:
        try:
            return conclude(placed, room if room and _is_indoors(placed) else None, settings, model)
        except Exception as error:
            entry.errors.append(_as_input_error(error))
    return _error_result(entry)


def classify_one(row: Row, settings: Settings) -> Result:
    """The result for a single source; bad input raises ``InputError``."""
    [result] = classify_rows([row], settings)
    if result.status is Status.ERROR:
        field = result.notes[0].values["field"]
        raise InputError("; ".join(note.text for note in result.notes), str(field) if field else None)
    return result


def release_of(row: Row, settings: Settings) -> Release | None:
    """What one row releases, before any method is applied; None if nothing flammable. Bad input raises."""
    entry = Entry(row)
    placed = _try_to_place(Site(settings), entry)
    if placed is None:
        raise InputError("; ".join(note.text for note in _error_result(entry).notes), entry.errors[0].field)
    return placed.found.release


def _try_to_place(site: Site, entry: Entry) -> Placed | None:
    if not entry.errors:
        try:
            return site.place(entry)
        except Exception as error:
            entry.errors.append(_as_input_error(error))
    return None


def _as_input_error(error: Exception) -> InputError:
    """Whatever goes wrong with one row is that row's error, and never stops the rest."""
    if isinstance(error, InputError):
        return error.with_traceback(None)
    if isinstance(error, ArithmeticError):
        return InputError(
            Message("its figures are too large or too small to calculate with; check them and their units")
        )
    return InputError(
        Message("unforeseen failure ({name}: {error}); please report this row", name=type(error).__name__, error=error)
    )


def _error_result(entry: Entry) -> Result:
    notes = tuple(ERROR(place=_place(entry, e.field), cause=e.message, field=e.field) for e in entry.errors)
    text = entry.values.get
    return Result(text("tag"), text("substance"), Status.ERROR, text("description"), notes=notes)


def _place(entry: Entry, field: str | None) -> str:
    parts: Sequence[str | None] = (entry.row.place(field) if entry.row.place else None, field)
    return "".join(f"{part}: " for part in parts if part)

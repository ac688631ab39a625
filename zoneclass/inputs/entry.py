"""Read the cells of a row into SI values, fill in the site's defaults, and make a ``ReleaseSource`` of them."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.notes import Note
from zoneclass.core.terms import Location, VentilationKind
from zoneclass.core.working import Origin, Working
from zoneclass.inputs.glossary import FIELDS, LEAK_FIELDS, ROOM_SIGNS, YES_OR_NO, Field
from zoneclass.inputs.row import Row
from zoneclass.inputs.source import WHOLE_ROOM, ReleaseSource, Stated
from zoneclass.inputs.values.cells import AMBIENT, Reading, read_value, unit_of
from zoneclass.inputs.values.columns import other_column_reader, row_readers

NO_ROOM = frozenset({"outdoor", "outdoors", "outside", "open air", "옥외", "실외"})
"""What a register may have in its room column for a source in the open."""

_LEAK = tuple(LEAK_FIELDS)
_VENTILATION_RATE = ("ach", "air_flow")
_OPENINGS = ("inlet_area", "outlet_area")
_BATTERY_SIZE = ("cells", "blocks")
_IMPLY_INDOORS = frozenset({*ROOM_SIGNS, "cells"})
_BLANK_SOURCE: dict[str, Any] = ReleaseSource("")._asdict()  # Filling in a copy is quicker than 90 keywords.

# A default gives way to a row that says the same thing through another field.
_GIVES_WAY_TO: Mapping[str, tuple[str, ...]] = {
    **dict.fromkeys(_LEAK, _LEAK),
    **dict.fromkeys(_VENTILATION_RATE, (*_VENTILATION_RATE, *_OPENINGS)),
    **dict.fromkeys(_OPENINGS, _VENTILATION_RATE),
    **dict.fromkeys(("substance", "pressure", "phase"), _BATTERY_SIZE),
    "capacity": tuple(name for name in _LEAK if name not in _BATTERY_SIZE),
    "evaporating_fraction": ("pool_area",),
    "location": ROOM_SIGNS,
}


class RowValues(NamedTuple):
    """The values of one row in SI units, by field. A blank field is absent.

    values: a number, a word, or a ``Stated``. Of a range, it has the end that is usually the more onerous.
    readings: the whole reading of each value that is a range, is ``Stated``, or has a note.
    origins: where each value came from that the row did not give itself.
    errors: why cells could not be read, or why they disagree with the other rows of the room.
    """

    row: Row
    values: Mapping[str, Any]
    readings: Mapping[str, Reading] = {}
    origins: Mapping[str, Origin] = {}
    errors: tuple[InputError, ...] = ()

    @property
    def notes(self) -> tuple[Note, ...]:
        """What there is to say about the row and about the way its values are written."""
        if not self.readings:
            return self.row.notes
        return (*self.row.notes, *(note for reading in self.readings.values() for note in reading.notes))

    @property
    def ranges(self) -> list[str]:
        """The fields that are given as a range of which both ends must be worked out."""
        return [name for name, reading in self.readings.items() if reading.other_end is not None]

    def reading(self, name: str) -> Reading:
        """The whole reading of a field that is not blank."""
        return self.readings.get(name) or Reading(self.values[name])

    def with_readings(self, readings: Mapping[str, Reading], origin: Origin) -> "RowValues":
        """The row with these values in place of its own. Those that were blank have this origin."""
        if not readings:
            return self
        values, whole, origins = dict(self.values), dict(self.readings), dict(self.origins)
        for name, reading in readings.items():
            if name not in values and origin is not Origin.GIVEN:
                origins[name] = origin
            values[name] = reading.stated or reading.value
            if reading.notes or reading.stated:
                whole[name] = reading
        return RowValues(self.row, values, whole, origins, self.errors)

    def with_defaults(self, defaults: Mapping[str, Reading], origin: Origin) -> "RowValues":
        """The row with each default for which it has nothing of its own."""
        own = self.values.keys()
        wanted = (name for name in defaults if name not in own and own.isdisjoint(_GIVES_WAY_TO.get(name, ())))
        return self.with_readings({name: defaults[name] for name in wanted}, origin)

    def without(self, name: str) -> "RowValues":
        """The row as if this field were blank."""
        values = {key: value for key, value in self.values.items() if key != name}
        readings = {key: reading for key, reading in self.readings.items() if key != name}
        errors = tuple(error for error in self.errors if error.field != name)
        return self._replace(values=values, readings=readings, errors=errors)

    def source(self, other_ends: Collection[str] = ()) -> ReleaseSource:
        """The values as a release source, with the ranges named in ``other_ends`` at their other end."""
        values = _BLANK_SOURCE.copy()
        values.update(self.values, indoors=is_indoors(self.values))
        for name, reading in self.readings.items():
            if reading.stated:
                stated: Stated = reading.stated._replace(origin=self.origins.get(name, Origin.GIVEN))
                values[name], values["stated"] = None, (*values["stated"], stated)
            elif name in other_ends and reading.other_end is not None:
                values[name] = reading.other_end
        for name in YES_OR_NO:
            if values[name]:
                values[name] = values[name] == "yes"
        if values["temperature"] == AMBIENT:
            values["temperature"] = None
        if "height" in self.readings and (highest := self.readings["height"].other_end):
            values["height_range_m"] = (self.values["height"], highest)
        if values["ambient_temperature"]:
            ambient = self.reading("ambient_temperature")
            values["ambient_range_k"] = (ambient.other_end or ambient.value, ambient.value)
            # A site's ambient, or a limit such as "max 40", says how warm it can get and not how warm this room is.
            if self.origins.get("ambient_temperature") is not Origin.SITE and not ambient.is_limit:
                values["room_temperature"] = values["ambient_temperature"]
        return ReleaseSource._make(values.values())


def read_row(row: Row) -> RowValues:
    """The values of a row's cells. A cell that can't be read gives one of the ``errors``."""
    values: dict[str, Any] = {}
    readings: dict[str, Reading] = {}
    errors: tuple[InputError, ...] = ()
    readers = row_readers(tuple(row.values), tuple(row.units.items()), tuple(row.decimal.items()), row.in_register)
    for (name, read), cell in zip(readers, row.values.values(), strict=True):
        if cell is None:
            continue
        try:
            found = read(cell)
        except InputError as error:
            errors += (error.with_traceback(None),)
            continue
        if type(found) is not Reading:
            values[name] = found
        elif found.value is not None or found.stated:
            values[name], readings[name] = found.stated or found.value, found
    if "room" in values and values["room"].casefold() in NO_ROOM:
        del values["room"]
        values.setdefault("location", Location.OUTDOOR)
    return RowValues(row, values, readings, {}, errors)


def is_indoors(values: Mapping[str, object]) -> bool:
    """Whether a source is indoors: as its location says, or else if it has a room, a fan or batteries."""
    if "location" in values:
        return values["location"] is Location.INDOOR
    has_fan = values.get("ventilation") is VentilationKind.FORCED
    return has_fan or not _IMPLY_INDOORS.isdisjoint(values) or ("blocks" in values and "capacity" in values)


def read_cells(row: Row, fields: Mapping[str, Field]) -> tuple[dict[str, Any], list[Note], list[InputError]]:
    """The values, notes and errors of a row of another table than a register. A blank field is absent."""
    values, notes, errors = dict[str, Any](), list(row.notes), []
    for name, cell in row.values.items():
        if cell is None:
            continue
        try:
            found = other_column_reader(fields[name], row.units.get(name), row.decimal.get(name)).read(cell)
        except InputError as error:
            errors.append(error.with_traceback(None))
            continue
        if not isinstance(found, Reading):
            values[name] = found
            continue
        notes += found.notes
        if found.value is not None:
            values[name] = found.value
    return values, notes, errors


def read_defaults(defaults: Mapping[str, object]) -> dict[str, Reading]:
    """Site or room values, read once for all rows."""
    readings = {name: read_value(FIELDS[name], value, with_substance=True) for name, value in defaults.items()}
    return {name: reading for name, reading in readings.items() if reading.value is not None or reading.stated}


def shown(name: str, value: float) -> float:
    """A field's SI value in the glossary's unit, without the noise of the conversion."""
    return float(f"{unit_of(FIELDS[name], FIELDS[name].unit).from_si(value):.11g}")


def record(work: Working, name: str, value: float | str, origin: Origin = Origin.DEFAULT, source: str = "") -> None:
    """Add an input to the working, in the glossary's unit."""
    if work.kept:
        if isinstance(value, bool):
            value = "yes" if value else "no"
        unit = "" if value == WHOLE_ROOM else FIELDS[name].unit
        work.input(name, value if isinstance(value, str) else shown(name, value), unit, origin, source)

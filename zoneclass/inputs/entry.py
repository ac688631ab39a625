"""A row with its cells read, and the site's defaults filled in."""

from collections.abc import Mapping
from typing import Any

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Location, VentilationKind
from zoneclass.core.working import Origin, Working
from zoneclass.inputs.glossary import FIELDS, LEAK_FIELDS, ROOM_SIGNS, YES_OR_NO, Field
from zoneclass.inputs.row import Row
from zoneclass.inputs.source import WHOLE_ROOM, ReleaseSource
from zoneclass.inputs.values.cells import AMBIENT, Reading, read_value, unit_of
from zoneclass.inputs.values.columns import other_column_reader, row_readers
from zoneclass.inputs.values.phrases import BATTERY

_LEAK = tuple(LEAK_FIELDS)
_VENTILATION_RATE = ("ach", "air_flow")
_OPENINGS = ("inlet_area", "outlet_area")
_BATTERY = ("cells", "capacity")
_IMPLY_INDOORS = (*ROOM_SIGNS, "cells")

# A default gives way to a row that says the same thing through another field.
_GIVES_WAY_TO: Mapping[str, tuple[str, ...]] = {
    **dict.fromkeys(_LEAK, _LEAK),
    **dict.fromkeys(_VENTILATION_RATE, (*_VENTILATION_RATE, *_OPENINGS)),
    **dict.fromkeys(_OPENINGS, _VENTILATION_RATE),
    **dict.fromkeys(("substance", "pressure", "phase"), ("cells",)),
    "capacity": tuple(name for name in _LEAK if name != "cells"),
    "evaporating_fraction": ("pool_area",),
    "location": ROOM_SIGNS,
}
NO_ROOM = frozenset({"outdoor", "outdoors", "outside", "open air", "옥외", "실외"})


class Entry:
    """One row's values in SI units, by field. A field that is blank is absent.

    ``origins`` has the fields that the row didn't give itself. ``other_ends`` has the other end of each range
    of which either end may be the cautious one. ``stated`` names the values that are a ``Stated``.
    """

    __slots__ = ("errors", "notes", "origins", "other_ends", "row", "stated", "values")

    def __init__(self, row: Row) -> None:
        self.row = row
        self.values: dict[str, Any] = {}
        self.origins: dict[str, Origin] = {}
        self.other_ends: dict[str, float | str] = {}
        self.stated: tuple[str, ...] = ()
        self.notes: list[Note] = list(row.notes)
        self.errors: list[InputError] = []
        values = self.values
        readers = row_readers(tuple(row.values), tuple(row.units.items()), tuple(row.decimal.items()), row.in_register)
        for (name, read), cell in zip(readers, row.values.values(), strict=True):
            if cell is None:
                continue
            try:
                found = read(cell)
            except InputError as error:
                self.errors.append(error.with_traceback(None))
                continue
            if isinstance(found, Reading):
                self._take(name, found)
            else:
                values[name] = found
        if "room" in self.values and self.values["room"].casefold() in NO_ROOM:
            del self.values["room"]
            self.values.setdefault("location", Location.OUTDOOR)

    def _take(self, name: str, reading: Reading) -> None:
        value, notes, other_end, stated = reading
        if stated:
            self.values[name] = stated
            self.stated += (name,)
        if value is not None:
            self.values[name] = value
        if notes:
            self.notes += notes
        if other_end is not None:
            self.other_ends[name] = other_end

    def fill(self, defaults: Mapping[str, Reading], origin: Origin) -> None:
        """Take each default for which the row has nothing of its own."""
        own = set(self.values)
        for name, reading in defaults.items():
            if name not in own and own.isdisjoint(_GIVES_WAY_TO.get(name, ())):
                self._take(name, reading)
                self.origins[name] = origin

    def source(self, **instead: float | str) -> ReleaseSource:
        """The values as a release source, with any of them replaced."""
        values = self.values | instead if instead else self.values
        if "substance" not in values:
            if values.keys().isdisjoint(_BATTERY):
                raise InputError(Message("no substance is given"), "substance")
            values = values | {"substance": "hydrogen"}
            self.origins["substance"] = Origin.DEFAULT
        elif "cells" in values and BATTERY.search(values["substance"]):
            values = values | {"substance": "hydrogen"}
        if self.stated:
            stated = tuple(values[name]._replace(origin=self.origins.get(name, Origin.GIVEN)) for name in self.stated)
            values = values | dict.fromkeys(self.stated) | {"stated": stated}
        if values.get("temperature") == AMBIENT:
            values = values | {"temperature": None}
        flags: dict[str, Any] = {name: values[name] == "yes" for name in YES_OR_NO if name in values}
        if flags.get("obstructed"):
            flags["obstructed"] = "yes"
        return ReleaseSource(**values | flags, indoors=is_indoors(values))


def is_indoors(values: Mapping[str, object]) -> bool:
    """Whether a source is indoors: as its location says, or else if it has a room, a fan or batteries."""
    if "location" in values:
        return values["location"] is Location.INDOOR
    return not values.keys().isdisjoint(_IMPLY_INDOORS) or values.get("ventilation") is VentilationKind.FORCED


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

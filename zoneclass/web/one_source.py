"""The form for one source: its fields, a register's row put into it, and its result among the others of its room."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.working import Origin, figure
from zoneclass.inputs.entry import shown
from zoneclass.inputs.glossary import DECISION_FIELDS, FIELDS, FOOTPRINT_FIELDS, OPENING_FIELDS, ROOM_FIELDS, Field
from zoneclass.inputs.row import Row, Unreadable
from zoneclass.inputs.values.cells import Reading, read_value, unit_of
from zoneclass.inputs.values.units import find_unit
from zoneclass.jobs.project import OpenProject
from zoneclass.jobs.rows import standing_results
from zoneclass.physics.discharge import circle_diameter
from zoneclass.register.formats.grid import text_of
from zoneclass.report.phrases import Phrases, printable
from zoneclass.substances.catalogue import Catalogue
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.substance import Substance

_GROUPS = {
    Message("The source"): "tag description substance pressure temperature hole item grade location height",
    Message("More about the leak"): "hole_area hole_basis hole_range phase direction release_type mist cd k quantity",
    Message("Vents, relief valves and pools"): "release_rate fill_rate relief_orifice relief_rate pool_area "
    "spill_duration evaporating_fraction",
    Message("The air around it"): "obstructed air_speed wind availability ambient_temperature",
    Message("Room"): "room room_volume ach air_flow room_section mixing_factor",
    Message("Natural ventilation"): " ".join(("ventilation", *OPENING_FIELDS)),
    Message("Your own values for the substance"): "lfl molar_mass gamma z liquid_density flash_point boiling_point "
    "vapour_pressure gas_group autoignition",
    Message("Batteries"): "cells blocks strings cells_per_vent capacity battery_type charge",
    Message("Position and footprint"): " ".join(("x", "y", *FOOTPRINT_FIELDS)),
    Message("Your decision"): " ".join(DECISION_FIELDS),
}
GROUPS = {title: [name for name in names.split() if name in FIELDS] for title, names in _GROUPS.items()}
"""The fields under each heading of the form. The first group is always open."""
if _others := [name for name in FIELDS if not any(name in names for names in GROUPS.values())]:
    GROUPS[Message("Other fields")] = _others

FIRST_SOURCE = {"substance": "methane", "pressure": "8", "hole": "2"}
"""What a new form holds, so that it opens on a result."""

_MOST_FOUND = 8
AIR_RATES = {"ach", "air_flow"}
_Value = TypeVar("_Value")


class OneSource:
    """A source as the form has it: a new one, or the register's row at ``index`` with changes.

    A field that still has the text it was opened with is read from the register's own cell, so an unchanged row
    has the result that it has in the schedule.
    """

    def __init__(self, project: OpenProject, index: int | None, typed: Mapping[str, str]) -> None:
        self.project, self.index = project, index
        self._row = Row({}) if index is None else project.rows[index]
        if index is not None:
            self._row = self._row._replace(decided_on=project.results[index].decided_on)
        self.opened = {name: as_typed(self._row, field) for name, field in FIELDS.items()}
        self.texts = self.opened | {name: " ".join(text.split()) for name, text in typed.items() if name in FIELDS}
        self.changes = {name: text for name, text in self.texts.items() if text != self.opened[name]}

    @cached_property
    def neighbours(self) -> list[Row]:
        """The register's other sources in the same room."""
        return [self.project.rows[index] for index in self.room_indexes if index != self.index]

    @cached_property
    def room_indexes(self) -> list[int]:
        """The indexes of the register's rows in the room that the form names."""
        return self.project.sharing_room_with(self._changed(self.changes))

    @cached_property
    def result(self) -> Result:
        return self.instead({})

    def instead(self, changes: Mapping[str, str]) -> Result:
        """The result with further changes. What the form says of the room holds for all sources in it."""
        changes = {**self.changes, **changes}
        said = {name for name in ROOM_FIELDS if changes.get(name)}
        said |= AIR_RATES if said & AIR_RATES else set()
        others = [row._replace(values=_without(row.values, said)) for row in self.neighbours]
        settings = self.project.row_settings
        settings = replace(settings, rooms={room: _without(fields, said) for room, fields in settings.rooms.items()})
        return standing_results([self._changed(changes), *others], settings)[0]

    @property
    def faults(self) -> dict[str, object]:
        """The cause of each error of the result, by the field that it names."""
        errors = (note.values for note in self.result.notes if note.code == "error")
        return {str(error["field"]): error["cause"] for error in errors if error.get("field") in FIELDS}

    def taken(self, say: Phrases) -> dict[str, str]:
        """What was taken for each field that is blank."""
        inputs = (each for each in self.result.working.inputs if each.origin is not Origin.GIVEN)
        values = {each.field: each.value for each in inputs}
        if self.result.basis and self.result.basis.hole_area_m2:
            values["hole"] = shown("hole", circle_diameter(self.result.basis.hole_area_m2))
        if self.result.phase:
            values.setdefault("phase", self.result.phase)
        return {name: say.word(figure(value, 4)) for name, value in values.items()}

    def _changed(self, changes: Mapping[str, str]) -> Row:
        row = self._row
        own_units = {name: FIELDS[name].unit for name in changes if FIELDS[name].unit}
        placed = bool(changes.keys() & {"location", "room"})
        return row._replace(
            values={**row.values, **{name: text or None for name, text in changes.items()}},
            units=_without(row.units, set(changes)) | own_units,
            decimal=_without(row.decimal, set(changes)),
            notes=tuple(note for note in row.notes if not (placed and note.code == "maybe-indoor")),
            place=None,
            decided_on=row.decided_on if changes.keys().isdisjoint(DECISION_FIELDS) else None,
        )


def find_substances(project: OpenProject, text: str) -> list[Substance]:
    """The best few of the substances that have the text in one of their names."""
    key = name_key(text)

    def rank(substance: Substance) -> tuple[bool, int]:
        names = (substance.name, substance.korean_name or "")
        return not any(name_key(name).startswith(key) for name in names), len(substance.name)

    return sorted(Catalogue(project.row_settings.substances).search(text), key=rank)[:_MOST_FOUND] if key else []


def as_typed(row: Row, field: Field) -> str:
    """A text that means in the form what the cell means in its column, whose unit and decimal mark may differ."""
    cell, unit = row.values.get(field.name), row.units.get(field.name) or field.unit
    text = "?" if isinstance(cell, Unreadable) else printable(text_of(cell))
    scale = find_unit(unit or "-", field.dimension) if field.dimension else None
    suffix = "" if field.dimension is None or scale == unit_of(field, field.unit) else f" {unit}"
    plain = text + suffix if text[-1:].isdigit() else text
    reading = _read(field, cell, unit or None, row.decimal.get(field.name))
    if reading is None:
        return plain
    if field.choices or (reading.value is None and reading.stated is None):
        return str(reading.value or "")
    if scale is None or _read(field, plain) == reading:
        return plain
    ends = sorted(end for end in (reading.value, reading.other_end) if isinstance(end, float))
    return (" to ".join(f"{round(scale.from_si(end), 12):.10g}" for end in ends) or text) + suffix


def _read(field: Field, cell: object, unit: str | None = None, decimal: str | None = None) -> Reading | None:
    try:
        return read_value(field, cell, unit, decimal, with_substance=True)
    except InputError:
        return None


def _without(values: Mapping[str, _Value], names: set[str]) -> dict[str, _Value]:
    return {name: value for name, value in values.items() if name not in names}

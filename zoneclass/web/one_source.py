"""The form for one source: its fields, a register's row put into it, and its result among the others of its room."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from zoneclass.classification.engine import classify_rows
from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.working import Origin, figure
from zoneclass.inputs.entry import shown
from zoneclass.inputs.glossary import FIELDS, OPENING_FIELDS, ROOM_FIELDS, Field
from zoneclass.inputs.row import Row, Unreadable
from zoneclass.inputs.values.cells import Reading, read_value, unit_of
from zoneclass.inputs.values.units import find_unit
from zoneclass.physics.discharge import circle_diameter
from zoneclass.register.formats.grid import text_of
from zoneclass.report.phrases import Phrases, printable
from zoneclass.substances.catalogue import Catalogue
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.substance import Substance
from zoneclass.web.work import Work

_GROUPS = {
    "main": "substance pressure temperature hole item grade location height",
    "leak": "hole_area hole_basis phase direction release_type cd k quantity",
    "vent": "release_rate fill_rate relief_orifice pool_area spill_duration evaporating_fraction",
    "air": "obstructed air_speed wind availability ambient_temperature",
    "room": "room room_volume ach air_flow room_section mixing_factor",
    "openings": f"ventilation {' '.join(OPENING_FIELDS)}",
    "properties": "lfl molar_mass gamma z liquid_density flash_point boiling_point vapour_pressure gas_group "
    "autoignition",
    "battery": "cells cells_per_vent capacity battery_type charge",
}
GROUPS = {title: names.split() for title, names in _GROUPS.items()}
GROUPS["other"] = [name for name in FIELDS if not any(name in names for names in GROUPS.values())]

FIRST_SOURCE = {"substance": "methane", "pressure": "8", "hole": "2"}
"""What a new form holds, so that it opens on a result."""

_MOST_FOUND = 8
_AIR_RATES = {"ach", "air_flow"}
_Value = TypeVar("_Value")


class OneSource:
    """A source as the form has it: a new one, or the row ``number`` of the register (from 1) with changes.

    A field that still has the text it was opened with is read from the register's own cell, so an unchanged row
    has the result that it has in the schedule.
    """

    def __init__(self, work: Work, number: int | None, typed: Mapping[str, str]) -> None:
        self.work, self.number = work, number
        self._row = work.rows[number - 1] if number else Row({})
        self.opened = {name: _as_typed(self._row, name) for name in FIELDS}
        self.texts = self.opened | {name: " ".join(text.split()) for name, text in typed.items() if name in FIELDS}
        self.changes = {name: text for name, text in self.texts.items() if text != self.opened[name]}

    @cached_property
    def neighbours(self) -> list[Row]:
        """The register's other sources in the same room."""
        numbers = self.work.sharing_room_with(self._changed(self.changes))
        return [self.work.rows[number - 1] for number in numbers if number != self.number]

    @cached_property
    def result(self) -> Result:
        return self.instead({})

    def instead(self, changes: Mapping[str, str]) -> Result:
        """The result with further changes. What the form says of the room holds for all sources in it."""
        changes = {**self.changes, **changes}
        said = {name for name in ROOM_FIELDS if changes.get(name)}
        said |= _AIR_RATES if said & _AIR_RATES else set()
        others = [row._replace(values=_without(row.values, said)) for row in self.neighbours]
        settings = self.work.row_settings
        settings = replace(settings, rooms={room: _without(fields, said) for room, fields in settings.rooms.items()})
        return classify_rows([self._changed(changes), *others], settings)[0]

    @property
    def faulty(self) -> list[str]:
        """The fields that the result's errors name."""
        return [str(n.values["field"]) for n in self.result.notes if n.code == "error" and n.values.get("field")]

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
        )


def find_substances(work: Work, text: str) -> list[Substance]:
    """The best few of the substances that have the text in one of their names."""
    key = name_key(text)

    def rank(substance: Substance) -> tuple[bool, int]:
        names = (substance.name, substance.korean_name or "")
        return not any(name_key(name).startswith(key) for name in names), len(substance.name)

    return sorted(Catalogue(work.row_settings.substances).search(text), key=rank)[:_MOST_FOUND] if key else []


def _as_typed(row: Row, name: str) -> str:
    """A text that means in the form what the cell means in its column, whose unit and decimal mark may differ."""
    field, cell, unit = FIELDS[name], row.values.get(name), row.units.get(name) or FIELDS[name].unit
    text = "?" if isinstance(cell, Unreadable) else printable(text_of(cell))
    scale = find_unit(unit or "-", field.dimension) if field.dimension else None
    suffix = "" if field.dimension is None or scale == unit_of(field, field.unit) else f" {unit}"
    plain = text + suffix if text[-1:].isdigit() else text
    reading = _read(field, cell, unit or None, row.decimal.get(name))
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

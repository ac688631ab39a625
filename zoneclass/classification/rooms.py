"""Sources that share a room: their common data, and the gas that builds up from all of them."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from zoneclass.classification.air import SourceInAir
from zoneclass.classification.batteries import battery_need
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.terms import Grade, Location
from zoneclass.core.working import Origin
from zoneclass.inputs.entry import RowValues, shown
from zoneclass.inputs.glossary import FIELDS, ROOM_FIELDS, Cautious
from zoneclass.inputs.values.cells import Reading
from zoneclass.physics.rules import IEC

CRITICAL_BACKGROUND = IEC.critical_background
_AGREEMENT = 0.005  # The same figure in other units, rounded.
_SEPARATOR = re.compile(r"((?<=\d)[\s_‐-―-]+(?=\d))|[\s_‐-―-]+")


@lru_cache(maxsize=4096)
def room_key(name: str) -> str:
    """A room's name without its case, spacing and hyphens, except that two numbers stay apart.

    >>> room_key("Pump room 1") == room_key("PUMP-ROOM1"), room_key("Cell 11") == room_key("Cell 1-1")
    (True, False)
    """
    plain = unicodedata.normalize("NFKC", name).casefold()
    return _SEPARATOR.sub(lambda gap: "-" if gap[1] else "", plain)


def share_room_data(rows: Sequence[RowValues], configured: Mapping[str, Reading]) -> list[RowValues]:
    """The rows of one room, each with what any of them or the site config says of it. A conflict is an error in all."""
    shared = {"location": Reading(Location.INDOOR)}
    errors: list[InputError] = []
    given = {name for row in rows for name in row.values}
    for name in (each for each in (*ROOM_FIELDS, "location") if each in given or each in configured):
        stated: list[tuple[Reading, RowValues | None]] = [(configured[name], None)] if name in configured else []
        if name == "location":  # A row that names a room and no location is indoors.
            stated = [(Reading(row.values.get(name, Location.INDOOR)), row) for row in rows]
        else:
            stated += [(row.reading(name), row) for row in rows if name in row.values]
        try:
            shared[name] = _agreed(name, stated, rows[0].values["room"])
        except InputError as error:
            errors.append(error.with_traceback(None))
    temperature = _room_temperature(rows, configured, "stack_height" in shared)
    rows = [
        row.with_readings(temperature | shared if "ambient_temperature" not in row.values else shared, Origin.ROOM)
        for row in rows
    ]
    return [row._replace(errors=(*row.errors, *errors)) for row in rows] if errors else rows


def _agreed(name: str, stated: Sequence[tuple[Reading, RowValues | None]], room: str) -> Reading:
    """The value on which a room's rows agree: the cautious one of figures that differ by rounding, with any range."""
    by_value: dict[Any, RowValues | None] = {reading.value: row for reading, row in reversed(stated)}
    low, high = min(by_value), max(by_value)
    if low != high and (isinstance(low, str) or high - low > _AGREEMENT * high):
        one, other = (_describe(name, value, by_value[value]) for value in (low, high))
        raise InputError(Message("room {room!r} has both {one} and {other}", room=room, one=one, other=other), name)
    value = high if FIELDS[name].cautious is Cautious.HIGH else low
    ranges = [reading for reading, _ in stated if reading.other_end is not None]
    widest = max(ranges, key=lambda reading: abs(value - reading.other_end), default=Reading(value))
    return widest._replace(value=value)


def _room_temperature(
    rows: Sequence[RowValues], configured: Mapping[str, Reading], has_stack: bool
) -> dict[str, Reading]:
    """The ambient temperature for the rows that give none: the site config's for the room, or else the coolest row's.

    Rows may differ in it. It passes from row to row only where the room's buoyancy depends on it.
    """
    name = "ambient_temperature"
    if name in configured:
        return {name: configured[name]}
    stated = [row.reading(name) for row in rows if has_stack and name in row.values]
    return {name: min(stated, key=lambda reading: reading.other_end or reading.value or 0.0)} if stated else {}


def _describe(name: str, value: float | str, row: RowValues | None) -> str:
    text = value if isinstance(value, str) else f"{shown(name, value):g} {FIELDS[name].unit}".strip()
    if row is None:
        return Message("{value} (the site config)", value=text)
    return joined("", (text, " (", row.row.place(name), ")")) if row.row.place else text


class Load(NamedTuple):
    """The releases that can occur at the same time as a source of one grade, added up."""

    at_lfl_m3_s: float  # The sum of each volume rate over its own LFL.
    vapour_m3_s: float
    sources: float


class RoomTotals:
    """The releases of one room added up, or that of one indoor source that names no room.

    ``left_out`` counts the room's sources that have no release rate, and ``batteries`` is the air that they need.
    """

    def __init__(self, members: Sequence[SourceInAir], in_error: int = 0) -> None:
        releases = [(found.release, air) for found, air, _ in members if found.release and air]
        undecided = (not (found.release or found.harmless) and found.source.has_leak for found, _, _ in members)
        self.left_out = in_error + sum(undecided)
        self.batteries = battery_need(releases)
        # Batteries that have the air of their own standard stay out of the background.
        apart = self.batteries and self.batteries.met
        self._releases = [release for release, _ in releases if not (apart and release.battery)]
        self._loads: dict[Grade, Load] = {}
        self._flows: dict[Grade, float] = {}

    def load(self, grade: Grade) -> Load:
        """What is released at once with a source of this grade."""
        if grade not in self._loads:
            self._loads[grade] = self._load(grade, 0.0)
        return self._loads[grade]

    def _load(self, grade: Grade, air_speed_m_s: float) -> Load:
        counted, largest_secondary = [], None
        for release in self._releases:
            if release.grade.severity() < grade.severity():
                continue
            count = 1 if release.grade is Grade.SECONDARY else release.source.quantity or 1
            volume = count * release.emission.at(air_speed_m_s) / release.vapour_density_kg_m3
            load = (volume / release.lfl, volume, count)
            if release.grade is not Grade.SECONDARY:
                counted.append(load)
            elif largest_secondary is None or load > largest_secondary:
                largest_secondary = load  # Only one fails at a time: that with the largest share of its LFL counts.
        if largest_secondary:
            counted.append(largest_secondary)
        # fsum is exact, so the order of the rows can't change the result.
        return Load(*map(math.fsum, zip(*counted, strict=True)))

    def flow_for_background(self, grade: Grade, mixing_factor: float, section_m2: float | None) -> float:
        """The least air flow, in m³/s, that keeps the background under its limit.

        More air also evaporates pools faster, so the flow is found by iteration, which rises to its answer.
        """
        if grade not in self._flows:
            flow, previous = 0.0, -1.0
            while flow > previous * (1 + 1e-6):
                load = self._load(grade, flow / section_m2 if section_m2 else 0.0)
                previous, flow = flow, mixing_factor * load.at_lfl_m3_s / CRITICAL_BACKGROUND
            self._flows[grade] = flow
        return self._flows[grade]

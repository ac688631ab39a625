"""Sources that share a room: their common data, and the gas that builds up from all of them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from zoneclass.classification.batteries import battery_need
from zoneclass.classification.placed import Placed
from zoneclass.core.data import constants
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Grade, Location
from zoneclass.core.working import Origin
from zoneclass.inputs.entry import Entry, shown
from zoneclass.inputs.glossary import FIELDS, ROOM_FIELDS, Cautious
from zoneclass.inputs.values.cells import Reading

CRITICAL_BACKGROUND = constants("iec/constants")["critical_background"]
_AGREEMENT = 0.005  # The same figure in other units, rounded.


def room_key(name: str) -> str:
    """A room's name without its case, spacing and hyphens, so that "Pump room 1" and "PUMP-ROOM 1" add up."""
    return "".join(name.casefold().replace("-", " ").replace("_", " ").split())


def share_room_data(entries: Sequence[Entry], configured: Mapping[str, Reading]) -> None:
    """Give every source in a room the data that any of them, or the site config, has. A conflict is an error in all."""
    for name in (*ROOM_FIELDS, "location"):
        implied = Location.INDOOR if name == "location" else None
        places = {entry.values.get(name, implied): entry for entry in reversed(entries)}
        places.pop(None, None)
        values: set[Any] = {*places, *([configured[name].value] if name in configured else [])}
        if not values:
            continue
        low, high = min(values), max(values)
        if low != high and (isinstance(low, str) or high - low > _AGREEMENT * high):
            sides = " and ".join(_describe(name, value, places.get(value)) for value in (low, high))
            for entry in entries:
                entry.errors.append(
                    InputError(Message("room {room!r} has both {sides}", room=entry.values["room"], sides=sides), name)
                )
            continue
        value = high if FIELDS[name].cautious is Cautious.HIGH else low
        for entry in entries:
            if name not in entry.values:
                entry.origins[name] = Origin.ROOM
            entry.values[name] = value
    _share_temperature(entries, configured)


def _share_temperature(entries: Sequence[Entry], configured: Mapping[str, Reading]) -> None:
    """Rows may differ in their ambient temperature. A blank one takes the room's, which buoyancy may depend on."""
    name = "ambient_temperature"
    stated = [entry.values[name] for entry in entries if name in entry.values and "stack_height" in entry.values]
    room = {name: configured[name]} if name in configured else {name: Reading(min(stated))} if stated else {}
    for entry in entries if room else ():
        entry.fill(room, Origin.ROOM)


def _describe(name: str, value: float | str, entry: Entry | None) -> str:
    text = value if isinstance(value, str) else f"{shown(name, value):g} {FIELDS[name].unit}".strip()
    if entry is None:
        return f"{text} (the site config)"
    return f"{text} ({entry.row.place(name)})" if entry.row.place else text


class Load(NamedTuple):
    """The releases that a source of one grade must reckon with, added up."""

    at_lfl_m3_s: float  # The sum of each volume rate over its own LFL.
    vapour_m3_s: float
    sources: float


class RoomTotals:
    """The releases of one room, or of one indoor source that names no room."""

    def __init__(self, members: Sequence[Placed], left_out: int = 0) -> None:
        releases = [(each.found.release, each.air) for each in members if each.found.release and each.air]
        self.left_out = left_out + sum(each.found.release is None and not each.found.harmless for each in members)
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
        rates: dict[Grade, list[Load]] = {each: [] for each in Grade}
        for release in self._releases:
            count = 1 if release.grade is Grade.SECONDARY else release.source.quantity or 1
            volume = count * release.emission.at(air_speed_m_s) / release.vapour_density_kg_m3
            rates[release.grade].append(Load(volume / release.lfl, volume, count))
        counted = rates[Grade.CONTINUOUS] + (rates[Grade.PRIMARY] if grade is not Grade.CONTINUOUS else [])
        if grade is Grade.SECONDARY:
            counted.append(max(rates[Grade.SECONDARY]))  # Only one fails at a time.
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


Room = RoomTotals

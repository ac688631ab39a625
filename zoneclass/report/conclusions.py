"""What the results come to, zone by zone: the table in the report's conclusions."""

from typing import NamedTuple

from zoneclass.classification.standing import Form
from zoneclass.core.terms import GasGroup, Zone
from zoneclass.decisions.shapes import shapes_of
from zoneclass.report.document import Document, Source

# IEC 60079-14, Table 1.
_LEAST_EPL = {Zone.ZONE_0: "Ga", Zone.ZONE_1: "Gb", Zone.ZONE_2: "Gc"}


class ZoneSummary(NamedTuple):
    """One zone, over all the sources that give it as their inner or their outer zone.

    longest: the longest extent that is known, in m, and its source.
    rooms: the names of the rooms that the zone fills, also through an opening, and that no worse zone does.
    rating: the most onerous gas group and temperature class of the sources, with ``?`` if any is not known.
    """

    zone: Zone
    longest: tuple[float, Source] | None
    rooms: list[str]
    epl: str
    rating: str


def zone_summaries(document: Document) -> list[ZoneSummary]:
    """A summary of each zone that occurs, the most onerous first."""
    shapes = [(shape, source) for source in document.sources for shape in shapes_of(source.result)]
    summaries: list[ZoneSummary] = []
    for zone, epl in _LEAST_EPL.items():
        own = [(shape, source) for shape, source in shapes if shape.zone is zone]
        filling = [each for each in document.plant.volumes if each.zone is zone and each.fills and each.opening]
        if not (own or filling):
            continue
        extents = [(max(shape.extent_m, shape.up_m), source) for shape, source in own if shape.extent_m]
        rooms = [_room_name(source) for shape, source in own if shape.form is Form.ROOM]
        rooms += [each.within.name for each in filling if each.within]
        rooms = [name for name in rooms if not any(name in worse.rooms for worse in summaries)]
        results = [source.result for _, source in own] + [each.result for each in filling]
        groups, classes = {r.gas_group for r in results}, {r.temperature_class for r in results}
        group = max(filter(None, groups), key=GasGroup.severity, default="?")
        rating = f"{group} {max(filter(None, classes), default='?')}"
        if None in groups | classes and "?" not in rating:
            rating += ", ?"
        longest = max(extents, key=lambda pair: pair[0], default=None)
        summaries.append(ZoneSummary(zone, longest, list(dict.fromkeys(rooms)), epl, rating))
    return summaries


def _room_name(source: Source) -> str:
    """The name of a source's room, or the source's own if its room has none."""
    air = source.result.basis and source.result.basis.ventilation
    return air.room if air and air.room else f"({source.name})"

"""What the heavy vapour of other sources makes of a pit."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from zoneclass.classification.rating import NO_AUTOIGNITION, NO_GAS_GROUP
from zoneclass.classification.result import Result
from zoneclass.classification.standing import Flood, Form, ZoneShape
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import GasGroup, Grade, Zone
from zoneclass.decisions.shapes import Shapes, covers, is_pit, shapes_of, with_shapes

PIT_MAY_BE_ZONE_0 = NoteKind(
    "pit-may-be-zone-0",
    Message("This pit holds a primary source. If the vapour stays in it between releases, declare it Zone 0."),
    review=True,
)
PIT_REACHED = NoteKind(
    "pit-reached",
    Message("Heavy vapour from {sources} reaches this pit and collects in it, which makes it Zone {zone} throughout."),
)
PIT_UNPLACED = NoteKind(
    "pit-may-be-reached",
    Message("It is not known whether heavy vapour reaches this pit; give its x and y, or declare it Zone 1."),
    review=True,
)
PIT_MAY_BE_REACHED = NoteKind(
    "pit-may-be-reached",
    Message("Heavy vapour from {sources} may reach this pit, which would make it Zone 1 throughout."),
    review=True,
)
PIT_WITH_LIQUID = NoteKind(
    "pit-holds-substance",
    Message("The pit names a substance but no leak. If it can hold that, give its pool_area or declare its zone."),
    review=True,
)

ZONE_1_INSIDE = ZoneShape(Zone.ZONE_1, Form.INSIDE, 0.0)
_MOST_NAMED = 5


class Pit(NamedTuple):
    """What other sources do to a pit. ``shapes`` is the zone that their vapour makes in it, if any."""

    calculation: Result
    shapes: Shapes = ()
    doubt: Note | None = None


def unsettled(indices: Sequence[int], results: Sequence[Result]) -> list[int]:
    """Those of these pits that other sources could change, which takes the plant's geometry to find out.

    A pit that is declared Zone 1 for a substance of its own is settled, unless a heavy Zone 0 is near the pits.
    """
    zone_0 = [
        (result, shape)
        for result in results
        if result.zone and result.zone.severity() >= Zone.ZONE_0.severity() and result.basis and not result.basis.light
        for shape in shapes_of(result)
        if shape.zone is Zone.ZONE_0 and (shape.form is not Form.INSIDE or is_pit(result))
    ]
    if any(_may_reach(result, shape, results[index]) for result, shape in zone_0 for index in indices):
        return list(indices)
    return [index for index in indices if not _is_declared_zone_1(results[index])]


def _is_declared_zone_1(pit: Result) -> bool:
    is_declaration = pit.substance and pit.basis and not pit.basis.source.has_leak
    return bool(is_declaration) and covers(shapes_of(pit), [ZONE_1_INSIDE])


def _may_reach(result: Result, shape: ZoneShape, pit: Result) -> bool:
    """Whether a zone may touch a pit, by circles round both. Indoors it may go wherever the openings lead."""
    assert result.basis is not None and pit.basis is not None
    one, other = result.basis.source, pit.basis.source
    if one.indoors or shape.extent_m is None or one.x is None or one.y is None or other.x is None or other.y is None:
        return True
    sizes = (
        math.hypot(each.footprint_diameter or 0.0, each.footprint_length or 0.0, each.footprint_width or 0.0) / 2
        + math.sqrt(each.pool_area or 0.0)
        for each in (one, other)
    )
    return math.dist((one.x, one.y), (other.x, other.y)) <= shape.extent_m + sum(sizes)


def pits_of(pits: Mapping[int, Result], floods: Mapping[int, Flood], results: Sequence[Result]) -> dict[int, Pit]:
    """By index, what the zones that stand do to each of the calculated ``pits``."""
    # Without a position, a source could be next to any pit.
    unplaced = [
        index
        for index, each in enumerate(results)
        if each.basis and not (_is_placed(each) or each.basis.light or each.zone is Zone.NON_HAZARDOUS)
    ]
    found = {}
    for index, pit in pits.items():
        flood = floods.get(index, Flood(None))
        doubtful = dict.fromkeys(each for each in (*flood.doubtful_sources, *unplaced) if each != index)
        found[index] = _pit(index, pit, flood._replace(doubtful_sources=tuple(doubtful)), results)
    return found


def _is_placed(result: Result) -> bool:
    return result.basis is not None and None not in (result.basis.source.x, result.basis.source.y)


def _pit(index: int, calculated: Result, flood: Flood, results: Sequence[Result]) -> Pit:
    """A pit's calculated result, with the zone, the gas group and the class of the vapour that collects in it."""
    own, sources = shapes_of(calculated), [each for each in flood.sources if each != index]
    basis, zones = calculated.basis, [flood.zone]
    assert basis is not None
    if own and not basis.light:
        sources.append(index)
        zones.append(own[0].zone)
    doubt = PIT_MAY_BE_REACHED(sources=_names(flood.doubtful_sources, results)) if flood.doubtful_sources else None
    if not sources:
        return Pit(calculated, doubt=doubt if _is_placed(calculated) else PIT_UNPLACED())
    # Depth raises Zone 2 to Zone 1, but never Zone 1 to Zone 0.
    shape = ZONE_1_INSIDE._replace(zone=Zone.ZONE_0) if Zone.ZONE_0 in zones else ZONE_1_INSIDE
    undecided = basis.source.has_leak and calculated.zone is None
    if not (undecided or covers(own, [shape])):
        calculated = with_shapes(calculated, (shape, *own))
    notes = [*_own_notes(calculated), PIT_REACHED(sources=_names(sources, results), zone=str(shape.zone))]
    if index in sources and basis.grade is Grade.PRIMARY and shape.zone is not Zone.ZONE_0:
        notes.insert(0, PIT_MAY_BE_ZONE_0())
    vapours = [results[each] for each in sources] + ([calculated] if calculated.substance else [])
    groups, classes = [each.gas_group for each in vapours], [each.temperature_class for each in vapours]
    calculated = replace(
        calculated,
        gas_group=None if None in groups else max(filter(None, groups), key=GasGroup.severity),
        temperature_class=None if None in classes else max(filter(None, classes)),
        notes=tuple(notes),
    )
    return Pit(calculated, (shape,))


def empty_pit(calculated: Result) -> Result:
    """A pit that has no leak, declares no zone, and that no vapour is known to reach."""
    notes = (*calculated.notes, PIT_WITH_LIQUID()) if calculated.substance else _own_notes(calculated)
    return replace(calculated, zone=Zone.NON_HAZARDOUS, extent_m=0.0, whole_room=False, notes=notes)


def _own_notes(pit: Result) -> tuple[Note, ...]:
    """A pit that names no substance takes its gas group and class from other rows, so it need not be asked for them."""
    return tuple(note for note in pit.notes if pit.substance or note.kind not in (NO_GAS_GROUP, NO_AUTOIGNITION))


def _names(indices: Sequence[int], results: Sequence[Result]) -> str:
    """The first few sources' tags. One that has no tag goes by its number."""
    names = [results[index].tag or f"#{index + 1}" for index in indices[:_MOST_NAMED]]
    return ", ".join(names) + (f" (+{len(indices) - _MOST_NAMED:,})" if len(indices) > _MOST_NAMED else "")

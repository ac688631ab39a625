"""From one result to the volumes of its zones, before any opening passes them on."""

import math
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from zoneclass.classification.basis import Basis
from zoneclass.classification.result import Result
from zoneclass.core.data import constants
from zoneclass.core.terms import Phase, ReleaseType, Zone
from zoneclass.inputs.config.layout import Opening
from zoneclass.physics.constants import AIR_MOLAR_MASS
from zoneclass.physics.discharge import circle_diameter
from zoneclass.plant.rooms import Room, is_indoors, name_of

ZONES = (Zone.ZONE_0, Zone.ZONE_1, Zone.ZONE_2)

_HEAVY_MOLAR_MASS = constants("iec/constants")["heavy_gas_density"] * AIR_MOLAR_MASS
# Ours: they bound the length of a room of which only the volume is known.
_LOWEST_ROOM_M, _LONGEST_OVER_WIDTH = 2.0, 10.0
_PARTS = {zone: tuple(map(Zone, zone.split("+"))) for zone in Zone}


class Doubt(StrEnum):
    """Why a source may reach a place, though it isn't known to."""

    ERROR = "error"
    UNDECIDED = "undecided"
    NO_EXTENT = "no_extent"
    NO_POSITION = "no_position"
    NO_OUTLINE = "no_outline"  # Its zone fills a room whose shape is unknown.
    NO_HEIGHT = "no_height"  # It was taken to be on the ground, and would reach the place from higher up.


class Volume(NamedTuple):
    """All that lies within ``radius`` of an upright cylinder, above the ground. Lengths are in m.

    The cylinder stands at ``x``, ``y``, has the radius ``core``, and runs from ``bottom`` to ``top``. It is a point
    for a leak, which makes a sphere; a line to the ground for heavy vapour; a disc for a pool; and for an opening,
    the opening's own size. With an infinite radius the volume fills its room, or outside one has no known bound.
    """

    source: int  # The index of the result.
    result: Result
    zone: Zone | None  # 0, 1 or 2; None only with a doubt.
    x: float = 0.0
    y: float = 0.0
    core: float = 0.0
    bottom: float = 0.0
    top: float = 0.0
    radius: float = math.inf
    room: Room | None = None  # The room that holds it in.
    doubt: Doubt | None = None
    opening: Opening | None = None  # The last one that it came through.
    through_walls: bool = False  # Its source stands in a room that it doesn't name, so no wall is trusted to stop it.

    @property
    def name(self) -> str:
        """The source's tag, or else its number."""
        return name_of(self.source, self.result)

    @property
    def fills(self) -> bool:
        return self.radius == math.inf


def is_heavy(result: Result, basis: Basis) -> bool:
    """Whether the release sinks: by its line on the chart, as a liquid, or as a dense gas, even in a jet."""
    return (
        basis.release_type is ReleaseType.HEAVY
        or result.phase is Phase.LIQUID
        or basis.substance.molar_mass > _HEAVY_MOLAR_MASS
    )


def volumes_of(index: int, result: Result, room: Room | None) -> Iterator[Volume]:
    """The inner and the outer zone of a source, or where they may be. ``room`` is its room, if that has a shape."""
    basis = result.basis
    if result.zone is Zone.NON_HAZARDOUS:
        return
    if basis is None:
        yield Volume(index, result, None, doubt=Doubt.ERROR)
        return
    indoors = is_indoors(basis)
    if result.zone is None:
        unknown = Volume(index, result, None, room=room, doubt=Doubt.UNDECIDED)
        yield _in_unknown_room(unknown, basis) if indoors and room is None else unknown
        return

    source = basis.source
    for outer, zone in enumerate(_PARTS[result.zone]):
        extent = result.outer_extent_m if outer else result.extent_m
        if result.whole_room or (outer and indoors):
            filled = Volume(index, result, zone, room=room)
            yield filled if room else _in_unknown_room(filled._replace(doubt=Doubt.NO_OUTLINE), basis)
        elif extent is None or source.x is None or source.y is None:
            doubt = Doubt.NO_EXTENT if extent is None else Doubt.NO_POSITION
            yield Volume(index, result, zone, room=room, doubt=doubt)
        else:
            yield around_source(Volume(index, result, zone, radius=extent, room=room), basis)


def around_source(volume: Volume, basis: Basis) -> Volume:
    """The volume, moved to its source, which must have a position."""
    source = basis.source
    assert source.x is not None and source.y is not None
    top, core = source.height or 0.0, circle_diameter(source.pool_area or 0.0) / 2
    bottom = 0.0 if is_heavy(volume.result, basis) else top
    return volume._replace(x=source.x, y=source.y, core=core, bottom=bottom, top=top)


def _in_unknown_room(volume: Volume, basis: Basis) -> Volume:
    """Bound a zone that may fill a room of unknown shape, where the room's volume and the source's position allow."""
    source, extent = basis.source, volume.result.extent_m
    if source.x is None or source.y is None or source.room_volume is None or extent is None:
        return volume
    length = max(math.sqrt(_LONGEST_OVER_WIDTH * source.room_volume / _LOWEST_ROOM_M), extent)
    return volume._replace(x=source.x, y=source.y, top=source.height or 0.0, radius=length)

"""The plant: every zone and every doubt as a volume."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import shapely

from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.classification.standing import Flood
from zoneclass.core.errors import InputError
from zoneclass.core.terms import Zone
from zoneclass.decisions.shapes import footprint_of
from zoneclass.inputs.config.layout import Layout, OpeningType
from zoneclass.inputs.config.settings import Settings
from zoneclass.plant.exposure import Exposure, Finder, Place, worst_first
from zoneclass.plant.openings import Openings
from zoneclass.plant.pits import Pits, bodies_of
from zoneclass.plant.placing import position_of, volumes_of
from zoneclass.plant.rooms import Enclosure, check_sources, key_of_room, rooms_of
from zoneclass.plant.shapes import Piece, pieces_of
from zoneclass.plant.volumes import Volume


class Plant:
    """The zones of a register in space. Raises ``InputError`` if rooms overlap or a source is outside its room.

    volumes: the zones that stand, the most onerous first. doubts: where a zone may be.
    rooms: those with an outline, by ``room_key``. footprints: the tanks, bunds and pits that have a position.
    """

    def __init__(self, results: Sequence[Result], settings: Settings) -> None:
        self.results = results
        self.layout: Layout = settings.layout
        self.rooms = rooms_of(self.layout)
        check_sources(results, self.rooms)
        self._room_keys = [key_of_room(result) for result in results]
        self._known_rooms = {*self._room_keys, *self.rooms, *map(room_key, settings.rooms)}
        self._room_list = list(self.rooms.values())
        self._walls = shapely.STRtree([room.outline for room in self._room_list])
        self.footprints = bodies_of(results)
        self.pits = Pits(results, self.footprints, self._room_list)
        found = [
            volume
            for index, (result, key) in enumerate(zip(results, self._room_keys, strict=True))
            for volume in volumes_of(index, result, self.rooms.get(key) if key else None)
        ]
        if self.rooms:
            found = self._through_openings(found)
        if self.pits.sources:
            found += [sunk for volume in found for sunk in self.pits.passed_on(volume)]
        found = worst_first(found)
        self.volumes = [volume for volume in found if volume.doubt is None]
        self.doubts = [volume for volume in found if volume.doubt is not None]

    def knows_room(self, name: str) -> bool:
        """Whether the register or the site config has this room."""
        return room_key(name) in self._known_rooms

    def room_named(self, name: str) -> Enclosure | None:
        """The room of this name, if it has an outline."""
        return self.rooms.get(room_key(name))

    def position_of(self, index: int) -> Place | None:
        """Where a source is, if it has a position."""
        result = self.results[index]
        position, source = position_of(result), result.basis and result.basis.source
        return position and Place(*position, *((source.height, source.room) if source else ()))

    def exposures(self, places: Sequence[Place]) -> list[Exposure]:
        """What reaches each place. Ask for all places at once: the work is done in bulk."""
        # A name that is unknown may be a misspelt one, so it settles nothing.
        unknown = [bool(p.room and not self.knows_room(p.room)) for p in places]
        places = [p._replace(room=None) if u else p for p, u in zip(places, unknown, strict=True)]
        found = self._finder.exposures(places)
        return [
            self._finder.in_unknown_room(place, each) if is_unknown else each
            for place, is_unknown, each in zip(places, unknown, found, strict=True)
        ]

    @cached_property
    def pieces(self) -> list[Piece]:
        """The zones as they are drawn: each volume, cut by the walls and roofs that it meets."""
        filled = {_contents(volume): volume for volume in self.volumes if volume.fills}
        shaped = [volume for volume in self.volumes if not volume.fills and _contents(volume) not in filled]
        pieces = [piece for volume in (*filled.values(), *shaped) for piece in pieces_of(volume, self._near(volume))]
        return [piece for piece in pieces if piece.ceiling > 0 or piece.floor < 0 or not self._is_pit(piece.volume)]

    def _is_pit(self, volume: Volume) -> bool:
        footprint = footprint_of(volume.result)
        return footprint is not None and footprint.is_pit

    def _near(self, volume: Volume) -> list[Enclosure]:
        """The rooms that a volume in the open air may touch."""
        if volume.within is not None or not self.rooms:
            return []
        near = self._walls.query(volume.base, "dwithin", volume.core + volume.reach_m)
        return [self._room_list[index] for index in sorted(near)]

    @cached_property
    def _finder(self) -> Finder:
        lost = [
            footprint.diameter_m or math.hypot(footprint.length_m or 0.0, footprint.width_m or 0.0)
            for result in self.results
            if (footprint := footprint_of(result)) and footprint.is_pit and position_of(result) is None
        ]
        volumes, pits = self.volumes + self.doubts, list(self.pits.sources)
        return Finder(volumes, self.results, self._room_keys, self.rooms, pits, max(lost, default=0.0))

    def _through_openings(self, volumes: list[Volume]) -> list[Volume]:
        outdoors = [index for index, volume in enumerate(volumes) if volume.within is None and not volume.fills]
        centres = shapely.points([(volumes[index].x, volumes[index].y) for index in outdoors] or [(math.nan,) * 2])
        for found, number in self._walls.query(centres, "within").T.tolist():
            index, room = outdoors[found], self._room_list[number]
            source = volumes[index].result.basis
            if room.keeps_out and (source is None or (source.source.height or 0.0) < room.height):
                volumes[index] = volumes[index]._replace(through_walls=True)
        openings = Openings(self.layout.openings, self.rooms, self._with_unplaced_openings())
        return volumes + [beyond for volume in volumes for beyond in openings.passed_on(volume)]

    def _with_unplaced_openings(self) -> list[Enclosure]:
        """The rooms with no opening listed, and those that are aired through louvres but list none that stands open."""
        louvred = {
            key
            for result, key in zip(self.results, self._room_keys, strict=True)
            if result.basis and (result.basis.source.inlet_area or result.basis.source.outlet_area)
        }
        always_open = (opening for opening in self.layout.openings if opening.type is OpeningType.A)
        louvred -= {room_key(side) for opening in always_open for side in (opening.room, opening.to) if side}
        return [room for key, room in self.rooms.items() if key in louvred or not room.keeps_out]


def _contents(volume: Volume) -> tuple[object, ...]:
    """Volumes that are alike in these are drawn alike, if one of them fills its enclosure."""
    return volume.within, volume.zone, volume.result.gas_group, volume.result.temperature_class


def floods(results: Sequence[Result], settings: Settings) -> dict[int, Flood]:
    """The heavy vapour that reaches or may reach each pit, by the index of the pit's row. Clear pits are left out.

    A pit's own declared zone is no flood, but its own calculated leak is. If the rooms contradict the register, no
    wall is trusted.
    """
    try:
        plant = Plant(results, settings)
    except InputError:
        plant = Plant(results, replace(settings, layout=Layout()))
    reaching: dict[int, list[Volume]] = {}
    for volume in plant.volumes + plant.doubts:
        if volume.within in plant.pits.sources and volume.fills and not volume.own:
            assert volume.within is not None
            reaching.setdefault(plant.pits.sources[volume.within], []).append(volume)
    found = {}
    for pit, volumes in reaching.items():
        sure = [volume for volume in volumes if volume.doubt is None]
        sources = tuple(dict.fromkeys(volume.source for volume in sure))
        doubtful = tuple(dict.fromkeys(volume.source for volume in volumes if volume.source not in sources))
        zone = max((volume.zone for volume in sure if volume.zone), key=Zone.severity, default=None)
        found[pit] = Flood(zone, sources, doubtful)
    return found

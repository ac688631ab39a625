"""The one record for a zone in space, or for the space where a zone may be."""

import math
from enum import StrEnum
from typing import NamedTuple

from shapely.geometry import Point, Polygon
from shapely.geometry.base import BaseGeometry

from zoneclass.classification.result import Result
from zoneclass.core.messages import Message
from zoneclass.core.terms import Zone
from zoneclass.inputs.config.layout import Opening
from zoneclass.plant.rooms import Enclosure, name_of

ZONES = (Zone.ZONE_0, Zone.ZONE_1, Zone.ZONE_2)


class Doubt(StrEnum):
    """Why a source may reach a place, though it isn't known to."""

    ERROR = "error"
    UNDECIDED = "undecided"
    NO_EXTENT = "no_extent"
    NO_POSITION = "no_position"
    NO_OUTLINE = "no_outline"
    NO_HEIGHT = "no_height"
    UNDER_REVIEW = "under_review"
    NO_OPENINGS = "no_openings"
    NEAR_PIT = "near_pit"
    BELOW_GROUND = "below_ground"
    UNKNOWN_ROOM = "unknown_room"

    @property
    def hides_zone(self) -> bool:
        """Whether a zone is missing from the drawings. With the other doubts it is drawn, but may be larger."""
        return self in (Doubt.ERROR, Doubt.UNDECIDED, Doubt.NO_EXTENT, Doubt.NO_POSITION, Doubt.NO_OUTLINE)


_WHY = {
    Doubt.ERROR: Message("The row is in error."),
    Doubt.UNDECIDED: Message("The zone is not decided."),
    Doubt.NO_EXTENT: Message("The extent of the zone is not known."),
    Doubt.NO_POSITION: Message("The source has no position; give x and y."),
    Doubt.NO_OUTLINE: Message("The zone fills a room that has no outline; give the room one."),
    Doubt.NO_HEIGHT: Message("The height of the source is not known; give one figure."),
    Doubt.UNDER_REVIEW: Message("The source is under review, and its zone may be larger than it is drawn."),
    Doubt.NO_OPENINGS: Message("The zone meets a room whose openings are not placed; list them."),
    Doubt.NEAR_PIT: Message("The heavy vapour ends close to a pit, and may collect there."),
    Doubt.BELOW_GROUND: Message("The heavy vapour may collect below the ground, where the register has no pit."),
    Doubt.UNKNOWN_ROOM: Message("The zone may meet a room that has no outline; give the room one."),
}


class Volume(NamedTuple):
    """All that lies within ``radius`` of an upright prism, and above the ground. Lengths are in m.

    The prism stands on a base: the disc of radius ``core`` about ``x`` and ``y``, or else the polygon ``outline``.
    It is wider than the base by ``side``, and runs from ``bottom`` to ``top``. So one record gives every shape:

    - a sphere is a radius about a point, and heavy vapour a radius about a line down to the ground;
    - the zone of a pool, a tank or an opening is a radius about that body;
    - a vent's cylinder, a layer on the ground and the inside of a tank have no radius, and so have flat ends;
    - with an infinite radius, the volume fills its enclosure, or has no bound if it has none.
    """

    source: int  # The index of the result.
    result: Result
    zone: Zone | None  # Zone 0, 1 or 2. None, for a doubt, means that it may be any.
    x: float = 0.0
    y: float = 0.0
    core: float = 0.0
    outline: Polygon | None = None
    side: float = 0.0
    bottom: float = 0.0
    top: float = 0.0
    radius: float = math.inf
    within: Enclosure | None = None  # The room or the pit that holds it in.
    around: Enclosure | None = None  # The room that it has left by openings that are not placed.
    doubt: Doubt | None = None
    any_gas: bool = False  # The doubt is also over the gas group and the temperature class.
    own: bool = True  # It stands at its source, and has not been passed on by an opening or into a pit.
    opening: Opening | None = None  # The last one that it came through.
    through_walls: bool = False  # No wall is trusted to stop it: its source's room is misnamed, or has no outline.
    beyond_m: float = 0.0  # If it fills a room: how far it goes on past an opening,
    at_most_beyond_m: float = 0.0  # and how far it may go, where that is further.

    @property
    def name(self) -> str:
        """The source's tag, or else its number."""
        return name_of(self.source, self.result)

    @property
    def fills(self) -> bool:
        """Whether the volume has no shape of its own."""
        return self.radius == math.inf

    @property
    def is_unbounded(self) -> bool:
        """Whether the volume may be anywhere."""
        return self.radius == math.inf and self.within is None

    @property
    def is_vessel(self) -> bool:
        """Whether this is the Zone 0 inside a footprint, which is closed and passes nothing on."""
        return self.zone is Zone.ZONE_0 and self.reach_m == 0 and self.own

    @property
    def reach_m(self) -> float:
        """How far the volume reaches sideways from its base."""
        return self.side + self.radius

    @property
    def base(self) -> BaseGeometry:
        """The base on the plan, without its ``core``."""
        return Point(self.x, self.y) if self.outline is None else self.outline

    @property
    def why(self) -> Message:
        """The cause of the doubt, as a sentence."""
        assert self.doubt is not None
        return _WHY[self.doubt]

    def left_over(self, span: BaseGeometry, bottom: float, top: float) -> float:
        """How much of the volume's reach is left at an upright ``span``, in m; negative if it stops short."""
        across = max(span.distance(self.base) - self.core, 0.0) - self.side
        up = max(bottom - self.top, self.bottom - top, 0.0)
        left = self.radius - math.hypot(max(across, 0.0), up)
        return left if left < 0 else left + max(-across, 0.0)

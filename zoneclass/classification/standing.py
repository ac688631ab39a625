"""The records of what stands once the engineer has decided: the decision, and the shape of each zone."""

from enum import StrEnum
from typing import NamedTuple

from zoneclass.core.terms import Term, Zone


class DecisionKind(Term):
    """How a row was decided."""

    ACCEPTED = "accepted"  # The calculated zone stands, and the row's reason closes its review.
    DECLARED = "declared"
    TYPICAL = "typical"
    SITE = "site"  # The site config accepts every note that called for review.


class Decision(NamedTuple):
    """A decision that stands. One that is more onerous than the calculation may have no reason and no name."""

    kind: DecisionKind
    reason: str | None = None
    by: str | None = None
    typical: str | None = None  # its name
    milder: bool = False  # than the calculation


class Form(StrEnum):
    """How a zone lies about its source's footprint, or about its point if it has none."""

    ROUND = "round"  # All that is within ``extent_m``: a sphere about a point.
    UPRIGHT = "upright"  # ``extent_m`` sideways, ``up_m`` above and ``down_m`` below: a cylinder about a point.
    INSIDE = "inside"  # The footprint itself, from its bottom to its top.
    LAYER = "layer"  # ``extent_m`` sideways, from the ground to ``up_m`` above the ground.
    ROOM = "whole room"


class ZoneShape(NamedTuple):
    """One zone of a source: Zone 0, 1 or 2, and its size in m. It includes the footprint that it is measured from.

    ``extent_m`` is None for a whole room, and where the distance is unknown. With ``to_ground``, the zone goes on
    straight down to the ground.
    """

    zone: Zone
    form: Form
    extent_m: float | None = None
    up_m: float = 0.0
    down_m: float = 0.0
    to_ground: bool = False


class Footprint(NamedTuple):
    """An upright cylinder or box, centred on its source's x and y. Lengths are in m, and heights above the ground.

    It has a diameter, or a length and a width. The length lies ``angle_deg`` anticlockwise from the x axis.
    """

    diameter_m: float | None
    length_m: float | None
    width_m: float | None
    angle_deg: float
    bottom_m: float
    top_m: float

    @property
    def is_pit(self) -> bool:
        """Whether it goes below the ground."""
        return self.bottom_m < 0


class Flood(NamedTuple):
    """The heavy vapour that reaches a pit, as the plant finds it. Sources are indices of results."""

    zone: Zone | None  # The most onerous zone that is known to touch the pit's opening.
    sources: tuple[int, ...] = ()
    doubtful_sources: tuple[int, ...] = ()  # Those that may reach it, or that end close to it.

"""What a result was computed from."""

from typing import NamedTuple

from zoneclass.classification.air import Ventilation
from zoneclass.core.terms import Grade, ReleaseType
from zoneclass.inputs.source import ReleaseSource
from zoneclass.methods.distances import Cylinder, Distances
from zoneclass.substances.substance import Substance


class Basis(NamedTuple):
    """What a result was computed from, for the documents and the plant. A row in error has none. Not public.

    ``worst_reach_m`` is how far the source could reach if every doubt about its release went the wrong way. It is
    0 if nothing can burn, and infinite if nothing sizes the release.
    """

    source: ReleaseSource
    substance: Substance  # with the user's overrides
    grade: Grade
    temperature_k: float
    hole_area_m2: float | None = None
    release_type: ReleaseType | None = None  # None, like the next three, where nothing flammable is released
    ventilation: Ventilation | None = None
    rate_at_lfl_m3_s: float | None = None  # Qg / LFL: the source's part in its room's total
    background_of_lfl: float | None = None  # the room's background, as a share of the LFL
    heavy: bool = True  # whether the vapour sinks
    light: bool = False  # whether it rises
    distances: Distances = Distances()
    outer_cylinder: Cylinder | None = None  # the surrounding zone of an upward vent
    worst_reach_m: float = 0.0

"""What a result was computed from."""

from typing import NamedTuple

from zoneclass.classification.air import Ventilation
from zoneclass.core.terms import (
    Grade,
    ReleaseType,
)
from zoneclass.inputs.source import ReleaseSource
from zoneclass.substances.substance import Substance


class Basis(NamedTuple):
    """What a result was computed from, for the documents and the plant. A row in error has none. Not public."""

    source: ReleaseSource
    substance: Substance  # with the user's overrides
    grade: Grade
    temperature_k: float
    hole_area_m2: float | None = None
    release_type: ReleaseType | None = None  # None, like the rest, where nothing flammable is released
    ventilation: Ventilation | None = None
    rate_at_lfl_m3_s: float | None = None  # Qg / LFL: the source's part in its room's total
    background_of_lfl: float | None = None  # the room's background, as a share of the LFL

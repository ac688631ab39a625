"""A source in its air, before its room is added up."""

from typing import NamedTuple

from zoneclass.classification.air import Ventilation
from zoneclass.core.working import Working
from zoneclass.release.record import Assessment


class Placed(NamedTuple):
    """``air`` is None where nothing is released. ``hottest_k`` is the top of the source's temperature range."""

    found: Assessment
    air: Ventilation | None
    work: Working
    hottest_k: float

    @property
    def assessment(self) -> Assessment:
        return self.found

    @property
    def ventilation(self) -> Ventilation | None:
        return self.air

"""What would shrink the zone: the same source with other holes and other pressures, laid out as a chart."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.terms import Status, Zone
from zoneclass.inputs.entry import shown
from zoneclass.inputs.glossary import FIELDS
from zoneclass.physics.discharge import circle_diameter

_DOUBLINGS = (-3, 2)
_STEPS = 3  # Points to a doubling.
_MOST_ROWS_FOR_STEPS = 40  # Each point classifies the whole room, so a crowded one gets only the doublings.
_INSTEAD_OF_HOLE = {"hole_area": "", "relief_orifice": ""}


class SweepPoint(NamedTuple):
    """``doublings`` is 0 at the source as it is, and -1 at half its value."""

    doublings: float
    value: float
    result: Result

    @property
    def metres(self) -> float | None:
        """None where there is no distance to draw: an error, a whole room, or beyond every method."""
        if self.result.status is Status.ERROR or self.result.whole_room:
            return None
        return 0.0 if self.result.zone is Zone.NON_HAZARDOUS else self.result.distance_m


@dataclass(frozen=True)
class Sweep:
    """The results along one field, and their places in SVG units. Each of ``ticks`` is over one column of a table."""

    field: str
    points: list[SweepPoint]

    WIDTH, HEIGHT, LEFT, TOP, BOTTOM = 350, 160, 50, 10, 152

    @property
    def ticks(self) -> list[SweepPoint]:
        return [point for point in self.points if point.doublings.is_integer()]

    @cached_property
    def levels(self) -> list[float]:
        """Round distances from zero to above the largest."""
        top = max((point.metres or 0.0 for point in self.points), default=0.0) or 1.0
        power = 10 ** math.floor(math.log10(top / 4))
        step = next(power * each for each in (1, 2, 5, 10) if power * each >= top / 4)
        return [step * count for count in range(math.ceil(top / step) + 1)]

    def x(self, point: SweepPoint) -> float:
        low, high = _DOUBLINGS
        return round(self.LEFT + (point.doublings - low + 0.5) / (high - low + 1) * (self.WIDTH - self.LEFT), 1)

    def y(self, metres: float) -> float:
        return round(self.BOTTOM - metres / self.levels[-1] * (self.BOTTOM - self.TOP), 1)

    @property
    def path(self) -> str:
        """The curve, broken where there is no distance."""
        parts, pen = [], "M"
        for point in self.points:
            if point.metres is not None:
                parts.append(f"{pen}{self.x(point)} {self.y(point.metres)}")
            pen = "M" if point.metres is None else "L"
        return "".join(parts)


def sweeps(result: Result, instead: Callable[[Mapping[str, str]], Result], rows: int = 1) -> list[Sweep]:
    """The hole and the pressure, from an eighth to four times their own; none for a source with no hole.

    ``instead`` classifies the source with some fields replaced, which takes ``rows`` rows each time.
    """
    basis = result.basis
    if basis is None or basis.hole_area_m2 is None or basis.source.pressure is None:
        return []
    steps = _STEPS if rows <= _MOST_ROWS_FOR_STEPS else 1
    now = {
        "hole": shown("hole", circle_diameter(basis.hole_area_m2)),
        "pressure": shown("pressure", basis.source.pressure),
    }

    def point(name: str, doublings: float) -> SweepPoint:
        if not doublings:
            return SweepPoint(doublings, now[name], result)
        value = now[name] * 2**doublings
        changes = {name: f"{value:.6e} {FIELDS[name].unit}"} | (_INSTEAD_OF_HOLE if name == "hole" else {})
        return SweepPoint(doublings, value, instead(changes))

    along = [step / steps for step in range(_DOUBLINGS[0] * steps, _DOUBLINGS[1] * steps + 1)]
    return [Sweep(name, [point(name, each) for each in along]) for name in now if now[name] > 0]

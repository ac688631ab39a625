"""The geometry of the two log-log charts, in SVG units. The page draws each frame once and reuses it."""

import math
from typing import NamedTuple

from zoneclass.classification.dilution import HIGH_SLOPE, LOW_SLOPE
from zoneclass.methods.iec import LINES, TOP_QC

WIDTH, HEIGHT = 330, 200
LEFT, RIGHT, TOP, BOTTOM = 44, 318, 8, 168


class ChartPoint(NamedTuple):
    """A place on a chart. One that lies off it is moved to the edge."""

    x: float
    y: float
    off_chart: bool = False


class Chart(NamedTuple):
    """Axes that span these powers of ten."""

    x_decades: tuple[int, int]
    y_decades: tuple[int, int]

    def point(self, x: float, y: float) -> ChartPoint:
        """Where a pair of values lies.

        >>> Chart((-1, 1), (0, 2)).point(1, 100)
        ChartPoint(x=181.0, y=8.0, off_chart=False)
        """
        shares = _share(x, self.x_decades), _share(y, self.y_decades)
        across, up = (min(max(share, 0.0), 1.0) for share in shares)
        off_chart = max(abs(across - shares[0]), abs(up - shares[1])) > 1e-9
        return ChartPoint(round(LEFT + across * (RIGHT - LEFT), 1), round(BOTTOM - up * (BOTTOM - TOP), 1), off_chart)

    def path(self, *pairs: tuple[float, float]) -> str:
        """An SVG path through pairs of values."""
        return "M" + "L".join(f"{p.x} {p.y}" for p in (self.point(*pair) for pair in pairs))

    @property
    def x_ticks(self) -> list[tuple[float, str]]:
        return [(self.point(value, 1).x, f"{value:g}") for value in _ticks(self.x_decades)]

    @property
    def y_ticks(self) -> list[tuple[float, str]]:
        return [(self.point(1, value).y, f"{value:g}") for value in _ticks(self.y_decades)]

    @property
    def minor_grid(self) -> str:
        xs, ys = ([v * m for v in _ticks(d)[:-1] for m in (2, 5)] for d in (self.x_decades, self.y_decades))
        upright = "".join(f"M{self.point(x, 1).x} {TOP}V{BOTTOM}" for x in xs)
        return upright + "".join(f"M{LEFT} {self.point(1, y).y}H{RIGHT}" for y in ys)


def _share(value: float, decades: tuple[int, int]) -> float:
    return (math.log10(max(value, 1e-300)) - decades[0]) / (decades[1] - decades[0])


def _ticks(decades: tuple[int, int]) -> list[float]:
    return [10.0**power for power in range(decades[0], decades[1] + 1)]


DILUTION = Chart((-3, 2), (-3, 1))
DISTANCE = Chart((-3, 2), (0, 2))

DILUTION_LINES = (
    DILUTION.path((1e-3, HIGH_SLOPE * 1e-3), (10 / HIGH_SLOPE, 10)),
    DILUTION.path((1e-3 / LOW_SLOPE, 1e-3), (100, LOW_SLOPE * 100)),
)
DILUTION_LABELS = {"high": DILUTION.point(0.005, 3), "medium": DILUTION.point(3, 3), "low": DILUTION.point(15, 0.01)}

DISTANCE_LINES = {
    release_type: DISTANCE.path(
        (1e-3, line.shortest_m),
        ((line.shortest_m / line.coefficient) ** (1 / line.exponent), line.shortest_m),
        (TOP_QC, line.at(TOP_QC)),
    )
    for release_type, line in LINES.items()
}

"""The views in SVG units, for the page."""

from collections.abc import Iterable
from itertools import islice

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from zoneclass.report.document import Document
from zoneclass.report.drawings.labels import Label
from zoneclass.report.drawings.plot_plan import PlotPlan, PlotText
from zoneclass.report.drawings.views import View, views_of

WIDTH = 1000
_TALLEST = 1150
_TOP, _FOOT = 8, 48
_DIGIT_WIDTH = 6.7


class Figure:
    """A view at a ``scale`` of SVG units to the metre, with north or the sky up."""

    def __init__(self, view: View, scale: float, margin: float, plot_plan: PlotPlan | None) -> None:
        self.view, self._scale, self._plot_plan = view, scale, plot_plan if view.name == "plan" else None
        left, bottom, right, top = view.frame
        self._left = margin + (WIDTH - margin - _TOP - (right - left) * scale) / 2
        self.frame = self.x(left), self.y(top), self.x(right), self.y(bottom)
        self.width, self.height = WIDTH, round(self.y(bottom) + _FOOT, 1)
        self.scale_bar = round(view.grid * scale, 2)

    def x(self, metres: float) -> float:
        return round(self._left + (metres - self.view.frame[0]) * self._scale, 2)

    def y(self, metres: float) -> float:
        return round(_TOP + (self.view.frame[3] - metres) * self._scale, 2)

    def length(self, metres: float) -> float:
        return round(metres * self._scale, 2)

    def path(self, shapes: Iterable[BaseGeometry]) -> str:
        """An SVG path of lines, and of areas with their holes."""
        parts = shapely.get_parts(shapely.simplify(list(shapes), 0.05 / self._scale))
        filled = shapely.get_dimensions(parts) == 2
        return self._lines(shapely.get_rings(parts[filled]), "Z") + self._lines(parts[~filled], "")

    def _lines(self, lines: Iterable[BaseGeometry], end: str) -> str:
        origin, corner = np.array([self._left, _TOP]), np.array([self.view.frame[0], self.view.frame[3]])
        scaled = (origin + (shapely.get_coordinates(line) - corner) * (self._scale, -self._scale) for line in lines)
        return "".join(
            f"M{' '.join(f'{x:.1f},{y:.1f}' for x, y in each.tolist())}{end}" for each in scaled if len(each)
        )

    def leader(self, label: Label) -> str:
        return "M" + " ".join(f"{self.x(x)},{self.y(y)}" for x, y in label.leader)

    @property
    def plot_lines(self) -> str:
        """The part of the plot plan that lies in the frame."""
        return self.path(shapely.clip_by_rect(self._plot_plan.lines, *self.view.frame)) if self._plot_plan else ""

    @property
    def plot_texts(self) -> list[PlotText]:
        left, bottom, right, top = self.view.frame
        texts = self._plot_plan.texts if self._plot_plan else ()
        return [text for text in texts if left <= text.x <= right and bottom <= text.y <= top]


def figures_of(document: Document, plot_plan: PlotPlan | None = None, elevations: bool = True) -> list[Figure]:
    """The plan and both elevations at one scale, or none if nothing has a position."""
    views = list(islice(views_of(document, beneath=plot_plan), 3 if elevations else 1))
    if not views:
        return []
    margin = 10 + _DIGIT_WIDTH * max((len(text) for view in views for _, text in view.grid_lines(1)), default=1)
    widest, tallest = (max(view.frame[axis + 2] - view.frame[axis] for view in views) for axis in (0, 1))
    scale = min((WIDTH - margin - _TOP) / widest, _TALLEST / tallest)
    return [Figure(view, scale, margin, plot_plan) for view in views]

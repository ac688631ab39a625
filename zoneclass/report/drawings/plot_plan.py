"""The user's plot plan: as its file has it (``PlanFile``), and set to the plant's grid (``PlotPlan``)."""

import cmath
import io
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from xml.sax.saxutils import escape

import numpy as np
import shapely
from shapely.geometry import LineString

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.report.drawings.outlines import path_data
from zoneclass.report.drawings.paper import CAP_HEIGHT, Bounds, Spot

if TYPE_CHECKING:
    from PIL.Image import Image

SUFFIXES = (".dxf", ".pdf", ".png", ".jpg", ".jpeg")
METRES_PER_UNIT = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}

_UNIT_NAMES = {"in": Message("inches"), "ft": Message("feet")}
_SMALLEST_PLANT_M = 20.0
_LARGER, _MUCH_LARGER = 10, 200  # Times the spread of the sources.
_CLOSEST_POINTS = 0.01  # Of the plan's size. A slip of the mouse between closer points would spoil the scale.
_SVG_WIDTH = 2000


class PlotText(NamedTuple):
    """A line of text that starts at ``x``, ``y`` on its baseline. ``height`` is that of a capital."""

    text: str
    x: float
    y: float
    height: float
    degrees: float


@dataclass(frozen=True, eq=False)
class PlanFile:
    """A plot plan in its own coordinates: the lines and text of a DXF, or else a grey picture.

    bounds: its least and greatest coordinates. Those of a picture run down from its top left corner.
    unit: the name of the unit that a DXF states and its length in m, or None.
    left_out: the number of each kind of entity that has no lines or text to show.
    """

    name: str
    bounds: Bounds
    lines: Sequence[LineString] = ()
    texts: Sequence[PlotText] = ()
    unit: tuple[str, float] | None = None
    left_out: Counter[str] = field(default_factory=Counter)
    picture: "Image | None" = None
    pages: int = 1

    @property
    def is_picture(self) -> bool:
        return self.picture is not None

    @property
    def size(self) -> Spot:
        """The width and height of ``image``, in the plan's own unit."""
        left, low, right, high = self.bounds
        least = max(right - left, high - low) / _SVG_WIDTH
        return max(right - left, least), max(high - low, least)

    def plan_point(self, across: float, down: float) -> Spot:
        """The plan's own coordinates of a point that is measured from the top left corner of ``image``."""
        return (across, down) if self.is_picture else (self.bounds[0] + across, self.bounds[3] - down)

    def image_point(self, x: float, y: float) -> Spot:
        """The inverse of ``plan_point``."""
        return (x, y) if self.is_picture else (x - self.bounds[0], self.bounds[3] - y)

    def image(self) -> tuple[bytes, str]:
        """The whole plan for a browser, and its media type."""
        if self.picture is not None:
            return png_of(self.picture), "image/png"
        scale = _SVG_WIDTH / max(self.size)
        left, top = self.bounds[0], self.bounds[3]
        lines = shapely.transform(list(self.lines), lambda points: (points - (left, top)) * (scale, -scale))
        texts = "".join(
            f'<text transform="translate({(each.x - left) * scale:.2f} {(top - each.y) * scale:.2f}) '
            f'rotate({-each.degrees:.1f})" font-size="{each.height * scale / CAP_HEIGHT:.3f}">'
            f"{escape(each.text)}</text>"
            for each in self.texts
        )
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.size[0] * scale} {self.size[1] * scale}" '
            f'fill="#56626f" font-family="sans-serif"><path d="{path_data(lines, 2)}" fill="none" stroke="#56626f" '
            f'vector-effect="non-scaling-stroke"/>{texts}</svg>'
        )
        return svg.encode("utf-8"), "image/svg+xml"

    def placed(self, unit: str | None = None, points: Sequence[tuple[Spot, Spot]] = ()) -> "PlotPlan":
        """The plan on the grid: by two ``points``, each in the plan and on the grid, or else by a DXF's unit."""
        if points:
            return self._placed_by(points)
        if self.is_picture:
            raise InputError(
                Message(
                    "{name} has no scale yet; give two known points of it, as points under [plot_plan] in the site "
                    "config",
                    name=self.name,
                ),
                "points",
            )
        stated = (unit, METRES_PER_UNIT[unit]) if unit else self.unit
        if stated is None:
            raise InputError(
                Message(
                    "{path} doesn't state a unit of length that fits a plant; give --plot-plan-unit ({units})",
                    path=self.name,
                    units=", ".join(METRES_PER_UNIT),
                ),
                "unit",
            )
        return PlotPlan(self, stated[1], 0, stated[0])

    def _placed_by(self, points: Sequence[tuple[Spot, Spot]]) -> "PlotPlan":
        if len(points) != 2:
            raise InputError(Message("{name} needs exactly two known points", name=self.name), "points")
        (first, first_on_grid), (second, second_on_grid) = points
        if math.dist(first, second) < _CLOSEST_POINTS * max(self.size) or first_on_grid == second_on_grid:
            raise InputError(
                Message("the two known points of {name} are too close; choose two far apart", name=self.name), "points"
            )
        for x, y in (first, second):
            if self.is_picture and not (0 <= x <= self.size[0] and 0 <= y <= self.size[1]):
                raise InputError(
                    Message(
                        "the known point ({x:g}, {y:g}) is off {name}, which measures {width:.0f} by {height:.0f} "
                        "from its top left corner (mm for a PDF, pixels for a picture)",
                        x=x,
                        y=y,
                        name=self.name,
                        width=self.size[0],
                        height=self.size[1],
                    ),
                    "points",
                )
        start, end = self.upright(*first), self.upright(*second)
        factor = (complex(*second_on_grid) - complex(*first_on_grid)) / (end - start)
        return PlotPlan(self, factor, complex(*first_on_grid) - factor * start, None)

    def upright(self, x: float, y: float) -> complex:
        """A point of the plan as a complex number whose imaginary part runs up the page."""
        return complex(x, -y if self.is_picture else y)


@dataclass(frozen=True, eq=False)
class PlotPlan:
    """A plot plan in metres. A point z of the file lies at ``factor × z + offset``, which scales, turns and moves it.

    ``unit`` names the unit that set its scale, and is None where two known points did.
    """

    file: PlanFile
    factor: complex
    offset: complex
    unit: str | None

    @property
    def name(self) -> str:
        return self.file.name

    def on_grid(self, x: float, y: float) -> Spot:
        """The grid coordinates in m of a point of the file."""
        point = self.factor * self.file.upright(x, y) + self.offset
        return point.real, point.imag

    @property
    def image_to_grid(self) -> tuple[float, float, float, float, float, float]:
        """The SVG matrix that takes the file's ``image`` to the grid, whose y runs north."""
        real, imaginary = self.factor.real, self.factor.imag
        return real, imaginary, imaginary, -real, *self.on_grid(*self.file.plan_point(0, 0))

    @cached_property
    def bounds(self) -> Bounds:
        left, low, right, high = self.file.bounds
        xs, ys = zip(*(self.on_grid(x, y) for x in (left, right) for y in (low, high)), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    @cached_property
    def lines(self) -> list[LineString]:
        real, imaginary = self.factor.real, self.factor.imag
        turn, shift = np.array([[real, imaginary], [-imaginary, real]]), (self.offset.real, self.offset.imag)
        return list(shapely.transform(list(self.file.lines), lambda points: points @ turn + shift))

    @cached_property
    def texts(self) -> list[PlotText]:
        scale, turn = abs(self.factor), math.degrees(cmath.phase(self.factor))
        return [
            PlotText(each.text, *self.on_grid(each.x, each.y), each.height * scale, each.degrees + turn)
            for each in self.file.texts
        ]

    def warnings(self, sources: Sequence[Spot]) -> list[Message]:
        """The plan's unit and size, what was left out of it, and any sign that it doesn't fit the ``sources``."""
        width, height = (float(f"{side * abs(self.factor):.4g}") for side in self.file.size)
        size = Message("{width:,.10g} by {height:,.10g} m", width=width, height=height)
        found = [
            Message(
                "The plot plan {name} is read in {unit} and measures {size}.",
                name=self.name,
                unit=_UNIT_NAMES.get(self.unit, self.unit),
                size=size,
            )
            if self.unit
            else Message(
                "The plot plan {name} is set by two known points and measures {size}.", name=self.name, size=size
            )
        ]
        if self.file.left_out:
            kinds = joined(", ", (joined(" ", (count, kind)) for kind, count in self.file.left_out.items()))
            found.append(
                Message("The plot plan {name} has parts that aren't drawn: {kinds}.", name=self.name, kinds=kinds)
            )
        if sources and self._misfits(sources):
            advice = Message("Check its origin, and its unit.") if self.unit else Message("Check its two known points.")
            found.append(
                Message(
                    "The plot plan {name} doesn't seem to fit the sources, of which {outside} of {total} lie off it. "
                    "{advice}",
                    name=self.name,
                    outside=self._count_outside(sources),
                    total=len(sources),
                    advice=advice,
                )
            )
        return found

    def _count_outside(self, sources: Sequence[Spot]) -> int:
        left, bottom, right, top = self.bounds
        return sum(not (left <= x <= right and bottom <= y <= top) for x, y in sources)

    def _misfits(self, sources: Sequence[Spot]) -> bool:
        """Whether most sources lie off the plan, it dwarfs them, or it is large and would fit them if read in mm."""
        spread = max(float(np.ptp(sources, axis=0).max()), _SMALLEST_PLANT_M)
        times_larger = max(self.file.size) * abs(self.factor) / spread
        if 2 * self._count_outside(sources) > len(sources) or times_larger > _MUCH_LARGER:
            return True
        in_mm = PlotPlan(self.file, METRES_PER_UNIT["mm"], 0, "mm")
        fits_in_mm = max(self.file.size) * abs(in_mm.factor) > spread / 2 and not in_mm._count_outside(sources)
        return self.unit not in (None, "mm") and times_larger > _LARGER and fits_in_mm


def png_of(picture: "Image") -> bytes:
    content = io.BytesIO()
    picture.save(content, "PNG", compress_level=3)
    return content.getvalue()


def open_plot_plan(path: Path, page: int = 1) -> PlanFile:
    """Read a DXF, a ``page`` of a PDF, a PNG or a JPEG. Its content tells which it is."""
    try:
        with path.open("rb") as file:
            start = file.read(1024)
    except OSError as error:
        raise InputError(Message("can't read {path}: {strerror}", path=path, strerror=error.strerror)) from error
    if start.startswith(b"AC10"):
        raise InputError(
            Message(
                "{path} is a DWG drawing, which can't be read; save it from CAD as DXF, or print it to PDF", path=path
            )
        )
    if start.startswith((b"\x89PNG", b"\xff\xd8")):
        from zoneclass.report.drawings.plot_picture import read_picture

        return read_picture(path)
    if b"%PDF-" in start or path.suffix.lower() == ".pdf":
        from zoneclass.report.drawings.plot_picture import read_pdf

        return read_pdf(path, page)
    if path.suffix.lower() == ".dxf" or b"SECTION" in start:
        from zoneclass.report.drawings.plot_dxf import read_dxf

        return read_dxf(path)
    raise InputError(Message("{path} is not a plot plan that can be read; give a DXF, PDF, PNG or JPEG", path=path))


def read_plot_plan(
    path: Path, unit: str | None = None, page: int = 1, points: Sequence[tuple[Spot, Spot]] = ()
) -> PlotPlan:
    """Read a plot plan and set it to the grid. ``unit`` overrides the one that a DXF states."""
    return open_plot_plan(path, page).placed(unit, points)

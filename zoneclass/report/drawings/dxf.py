"""The plan and the elevations as a DXF drawing in metres. The plan lies at its own coordinates, over the plot plan."""

import math
import textwrap
from collections.abc import Iterable
from pathlib import Path

import shapely
from ezdxf import zoom
from ezdxf.document import Drawing
from ezdxf.layouts.layout import Modelspace
from ezdxf.lldxf import const
from shapely.geometry import Polygon, box
from shapely.geometry.base import BaseGeometry

from zoneclass.core.terms import Status, Zone
from zoneclass.plant.volumes import ZONES
from zoneclass.report.document import Document
from zoneclass.report.drawings.cad import CAP_HEIGHT, ZONE_COLOURS, add_text, new_drawing, save
from zoneclass.report.drawings.labels import Label
from zoneclass.report.drawings.omissions import cautions, omitted
from zoneclass.report.drawings.plot_plan import PlotPlan
from zoneclass.report.drawings.views import Bounds, View, views_of

# The convention of IEC 60079-10-1: small rings for Zone 0, crossed lines for Zone 1, single lines for Zone 2.
# Each has its pattern, and the pattern's scale for a text height of 1 m.
_PATTERNS = {Zone.ZONE_0: ("HEX", 0.05), Zone.ZONE_1: ("ANSI37", 0.2), Zone.ZONE_2: ("ANSI31", 0.2)}
_HATCH_COLOURS = {Zone.ZONE_0: 11, Zone.ZONE_1: 31, Zone.ZONE_2: 151}  # Paler, so that text can be read over them.
_OVERHEAD = "OVERHEAD"
_TALLEST_TEXT_M = 1.5
_LINE_LENGTH = 78
_LEGEND_WIDTH = 44  # Text heights.
_SHEET_MM, _SHEET_MARGIN_MM = (841, 594), 15
_GREY, _PALE = 8, 254
_THIN = 9  # Hundredths of a millimetre.


def write_drawing(document: Document, path: Path, plot_plan: PlotPlan | None = None) -> None:
    """Write the three views one below the other, the legend beside them, and a sheet to print them on."""
    drawing = new_drawing(document)
    space = drawing.modelspace()
    views = list(views_of(document, _TALLEST_TEXT_M, plot_plan))
    left, bottom, right, top = views[0].frame if views else (0.0, 0.0, 0.0, 0.0)
    size = max(right - left, top - bottom, 20.0) / 100
    dash = (views[0].text_height if views else size) / 2
    drawing.linetypes.add(_OVERHEAD, [1.6 * dash, dash, -0.6 * dash], description="Overhead __ __ __")
    if plot_plan:
        _plot_plan(drawing, plot_plan)
        bottom, right = min(bottom, plot_plan.bounds[1]), max(right, plot_plan.bounds[2])
    for view in views:
        shift = (0.0, 0.0)
        if view.name != "plan":
            shift = (0.0 if view.name == "south" else left - view.frame[0], bottom - 12 * size - view.frame[3])
            bottom, right = view.frame[1] + shift[1], max(right, view.frame[2] + shift[0])
        _Pen(space, shift, "" if view.name == "plan" else "ELEVATION_").view(view, document, size)
    foot = _Legend(space, document, right + 6 * size, top, size).write()
    extents = left - 8 * size, min(bottom - 8 * size, foot - size), right + (6 + _LEGEND_WIDTH) * size, top + 5 * size
    zoom.window(space, extents[:2], extents[2:])
    _sheet(drawing, document, extents)
    save(drawing, path)


def _plot_plan(drawing: Drawing, plan: PlotPlan) -> None:
    layer, space = drawing.layers.add("PLOT_PLAN", color=_GREY).dxf.name, drawing.modelspace()
    for line in plan.lines:
        space.add_lwpolyline(line.coords, dxfattribs={"layer": layer})
    for each in plan.texts:
        add_text(space, each.text, (each.x, each.y), each.height / CAP_HEIGHT, layer, rotation=each.degrees)


def _sheet(drawing: Drawing, document: Document, extents: Bounds) -> None:
    """An A1 sheet that shows everything at the largest round scale that fits."""
    left, bottom, right, top = extents
    paper = _SHEET_MM if right - left > top - bottom else _SHEET_MM[::-1]
    width, height = (side - 2 * _SHEET_MARGIN_MM for side in paper)
    needed = 1000 * max((right - left) / width, (top - bottom) / (height - 12))
    power = 10 ** math.floor(math.log10(needed))
    scale = next(power * step for step in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10) if power * step >= needed)
    drawing.layouts.rename("Layout1", "A1")
    sheet = drawing.paperspace("A1")
    sheet.page_setup(paper, (_SHEET_MARGIN_MM,) * 4, "mm")
    middle = (left + right) / 2, (bottom + top) / 2
    sheet.add_viewport((width / 2, height / 2), (width, height), middle, height * scale / 1000)
    sheet.add_lwpolyline(box(0, 0, width, height).exterior.coords, dxfattribs={"layer": "LEGEND"})
    add_text(sheet, document.say("Scale 1:{scale:.10g} on A1", scale=scale), (width - 5, 5), 6, "LEGEND", "end")


class _Pen:
    """Draws in model space, moved by ``shift``, on layers whose names start with ``prefix``."""

    def __init__(self, space: Modelspace, shift: tuple[float, float] = (0.0, 0.0), prefix: str = "") -> None:
        self._space, self._shift, self._prefix = space, shift, prefix

    def view(self, view: View, document: Document, size: float) -> None:
        height = view.text_height
        self._grid(view, document, size)
        for area, _ in reversed(view.areas):  # The more onerous outline lies on top.
            self.area(area.shape, area.zone, f"ZONE_{area.zone}", height, area.overhead is not None)
        for wall, label in view.rooms:
            self.line(wall.exterior.coords, "ROOMS", const_width=height / 8)
            self._label(label, height, "ROOMS")
        for gap, name in view.openings:
            self.opening(gap, "OPENINGS", height if view.name == "plan" else 0.0)
            self._label(name, height, "OPENINGS")
        for _, words in view.areas:
            self._label(words, height, "AREA_LABELS")
        for mark in view.sources:
            self.source(mark.x, mark.y, "SOURCES", view.tag_height)
            self._label(mark.label, view.tag_height, "TAGS")
        for mark in view.failures:
            self.failure(mark.x, mark.y, "EQUIPMENT", view.tag_height)
            self._label(mark.label, view.tag_height, "EQUIPMENT")

    def area(self, shape: Polygon, zone: Zone, layer: str, height: float, overhead: bool = False) -> None:
        pattern, scale = _PATTERNS[zone]
        hatch = self._space.add_hatch(dxfattribs={"layer": self._layer(layer), "lineweight": _THIN})
        spacing = scale * height * (2.5 if overhead else 1)
        hatch.set_pattern_fill(pattern, color=_HATCH_COLOURS[zone], scale=spacing, style=const.HATCH_STYLE_NESTED)
        style = {"color": ZONE_COLOURS[zone]} if layer == "LEGEND" else {}
        for index, ring in enumerate(shapely.get_rings(shape)):
            flags = const.BOUNDARY_PATH_OUTERMOST if index else const.BOUNDARY_PATH_EXTERNAL
            hatch.paths.add_polyline_path([self._at(*point) for point in ring.coords[:-1]], flags=flags)
            self.line(ring.coords, layer, linetype=_OVERHEAD if overhead else "BYLAYER", **style)

    def opening(self, gap: BaseGeometry, layer: str, height: float) -> None:
        for part in shapely.get_parts(gap):
            line = part.exterior if isinstance(part, Polygon) else part
            self.line(line.coords, layer, color=94, const_width=height / 3)

    def source(self, x: float, y: float, layer: str, height: float) -> None:
        self._space.add_circle(self._at(x, y), height / 6, dxfattribs={"layer": self._layer(layer)})

    def failure(self, x: float, y: float, layer: str, height: float) -> None:
        arm = 0.4 * height
        for rise in (arm, -arm):
            self.line([(x - arm, y - rise), (x + arm, y + rise)], layer, color=6, const_width=height / 6)

    def line(self, points: Iterable[tuple[float, ...]], layer: str, **style: object) -> None:
        moved = [self._at(*point) for point in points]
        closed = len(moved) > 2 and moved[0] == moved[-1]
        attributes = {"layer": self._layer(layer), "flags": const.LWPOLYLINE_PLINEGEN, **style}
        self._space.add_lwpolyline(moved[:-1] if closed else moved, close=closed, dxfattribs=attributes)

    def text(
        self, text: str, x: float, y: float, size: float, layer: str, anchor: str = "start", **more: float
    ) -> None:
        add_text(self._space, text, self._at(x, y), size, self._layer(layer), anchor, **more)

    def _label(self, label: Label | None, height: float, layer: str) -> None:
        if label is not None:
            anchor, rotation = ("end", 90) if label.turned else ("middle", 0)
            for line, x, y in label.anchors():
                self.text(line, x, y, height, layer, anchor, rotation=rotation)
            if label.leader:
                self.line(label.leader, layer, lineweight=_THIN)

    def _grid(self, view: View, document: Document, size: float) -> None:
        """The frame with its coordinates, the title, the scale bar, and north or the ground."""
        left, bottom, right, top = view.frame
        for x, text in view.grid_lines(0):
            self.line([(x, bottom if view.name == "plan" else 0.0), (x, top)], "GRID", color=_PALE, lineweight=_THIN)
            self.line([(x, bottom), (x, bottom + size / 2)], "GRID")
            self.text(text, x, bottom - 1.4 * size, size, "GRID", "middle")
        for y, text in view.grid_lines(1):
            self.line([(left, y), (right, y)], "GRID", color=_PALE, lineweight=_THIN)
            self.text(text, left - size / 2, y - size / 3, size, "GRID", "end")
        self.line(box(*view.frame).exterior.coords, "GRID")
        self.text(document.say(f"view.{view.name}"), left, top + size, 1.8 * size, "GRID")
        y = bottom - 3.5 * size
        self.line([(left, y), (left + view.grid, y)], "GRID", const_width=size / 2)
        self.line(box(left, y - size / 4, left + 2 * view.grid, y + size / 4).exterior.coords, "GRID")
        for step in range(3):
            text = f"{step * view.grid:g}" + " m" * (step == 2)
            self.text(text, left + step * view.grid, y - 1.5 * size, size, "GRID", "middle")
        if view.name == "plan":
            x, y = right - size, bottom - 5 * size
            arrow = (0, 0.5), (-0.7, 0), (0, 2.5), (0.7, 0), (0, 0.5)
            self.line([(x + across * size, y + up * size) for across, up in arrow], "GRID")
            self.text("N", x - 1.6 * size, y + size / 2, 1.4 * size, "GRID", "middle")
        else:
            self.line([(left, 0.0), (right, 0.0)], "GRID", const_width=size / 8)

    def _at(self, x: float, y: float) -> tuple[float, float]:
        return x + self._shift[0], y + self._shift[1]

    def _layer(self, name: str) -> str:
        """The layer's full name. One that is new takes the colour of the plan's layer of that name."""
        layers = self._space.doc.layers
        if self._prefix + name not in layers:
            layers.add(self._prefix + name, color=layers.get(name).color if name in layers else 7)
        return self._prefix + name


class _Legend:
    """Writes the title, the key and the lists downwards from a corner."""

    def __init__(self, space: Modelspace, document: Document, x: float, y: float, size: float) -> None:
        self._pen, self._document, self._x, self._y, self._size = _Pen(space), document, x, y, size

    def write(self) -> float:
        """Returns where the text ends."""
        document, say = self._document, self._document.say
        self._pen.text(say("Hazardous-area drawing"), self._x, self._y + self._size, 2.4 * self._size, "LEGEND")
        self._paragraph(document.byline, "LEGEND")
        self._key()
        for text in (
            say(
                "Coordinates are in metres. The plan shows the most onerous zone, gas group and temperature class at "
                "any height over each point; ? is one that isn't known."
            ),
            say(
                "An elevation looks through the whole plant, walls and all. Each area has the most onerous group and "
                "class of the zones that make it up."
            ),
            *cautions(document),
            say("This supports a competent person's classification. It is not a certification."),
        ):
            self._y -= self._size / 2
            self._paragraph(text, "LEGEND")
        self._list("title.not_drawn", [f"{source.name}: {why}" for source, why in omitted(document)], "NOTES")
        failures = [f"{item.tag or f'#{number}'}: {item.reason(say.lang)}" for number, item in document.failures]
        self._list("title.failures", failures, "EQUIPMENT_NOTES")
        return self._y

    def _key(self) -> None:
        pen, document, x, size = self._pen, self._document, self._x, self._size
        say, middle = document.say, x + 2.5 * size
        swatches = [(zone, say.zone(zone), False) for zone in ZONES] + [
            (Zone.ZONE_2, say("Dashed: overhead only"), True)
        ]
        for zone, text, overhead in swatches:
            self._y -= 3.2 * size
            pen.area(box(x, self._y, x + 5 * size, self._y + 2.2 * size), zone, "LEGEND", size, overhead)
            pen.text(text, x + 6 * size, self._y + 0.7 * size, size, "LEGEND")
        self._y -= size / 2
        pen.source(middle, self._entry("text.source_mark"), "LEGEND", size)
        if any(result.status is Status.REVIEW for result in document.results):
            self._entry("text.review_mark")
        if document.plant.layout.openings:
            y = self._entry("text.opening_mark")
            pen.opening(shapely.LineString([(middle - size, y), (middle + size, y)]), "LEGEND", size)
        if document.failures:
            pen.failure(middle, self._entry("text.failure_mark"), "LEGEND", size)
        self._y -= size / 2

    def _entry(self, key: str) -> float:
        """Write a line of the key, and give the level for its symbol."""
        self._y -= 1.8 * self._size
        self._pen.text(self._document.say(key), self._x + 6 * self._size, self._y, self._size, "LEGEND")
        return self._y + self._size / 3

    def _list(self, title: str, entries: list[str], layer: str) -> None:
        if entries:
            self._y -= 3.5 * self._size
            self._pen.text(self._document.say(title), self._x, self._y, 1.5 * self._size, layer)
        for entry in entries:
            self._y -= self._size / 3
            self._paragraph(entry, layer)

    def _paragraph(self, text: str, layer: str) -> None:
        for line in textwrap.wrap(text, _LINE_LENGTH if self._document.say.lang == "en" else _LINE_LENGTH * 2 // 3):
            self._y -= 1.4 * self._size
            self._pen.text(line, self._x, self._y, self._size, layer)

"""The views as figures for the report and the page. A figure's unit is 1 mm when it is printed on A4."""

import base64
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import shapely

from zoneclass.report.document import Document
from zoneclass.report.drawings import marks, omissions, panel
from zoneclass.report.drawings.marks import Dots, Fill, Lines, Mark, Mask, Picture, Text, moved
from zoneclass.report.drawings.outlines import path_data
from zoneclass.report.drawings.paper import Bounds
from zoneclass.report.drawings.plot_plan import PlotPlan, png_of
from zoneclass.report.drawings.scene import DOT_MM, Point, Scene
from zoneclass.report.drawings.views import TITLES, Style, View, elevation_view, heights_on, plan_view, room_for_tags_mm

WIDTH_MM = 184  # Between the margins of the report's A4.
FIGURE_TEXT_MM = 2.65  # 7.5 pt, which is the report's own small print.

_STYLE = Style(FIGURE_TEXT_MM, dimensions=False)  # The report has the extents in its schedule.
_TALLEST_MM = 190
_FOOT_MM = 9
_MARGIN_MM = 9
_SHORTEST_SPAN_M = 20.0
_NAMES = {None: "plan", 0: "south", 1: "east"}
_CLASSES = {"PLOT_PLAN": "plot", "EQUIPMENT": "failure"}
_MOST_LINKED = 2000


class Element(NamedTuple):
    """An SVG element. ``group`` is the class of the ``g`` that holds it."""

    group: str
    name: str
    attributes: dict[str, object]
    text: str = ""


class PageFigure:
    """A view in SVG units, which run down from its top left corner."""

    def __init__(self, scene: Scene, view: View) -> None:
        self.view, self.name, self.title, self._scene = view, _NAMES[view.axis], TITLES[view.axis], scene
        self.how_drawn = omissions.HOW_PLAN_IS_DRAWN if view.axis is None else omissions.HOW_ELEVATION_IS_DRAWN
        self._frame_mm = (view.frame[3] - view.frame[1]) / view.metres_per_mm
        self.width, self.height = WIDTH_MM, round(self._frame_mm + _FOOT_MM, 2)

    def _on_paper(self, every: Iterable[Mark]) -> Iterator[Mark]:
        times = 1 / self.view.metres_per_mm
        return moved(every, -self.view.frame[0] * times, -self.view.frame[3] * times, times)

    def elements(self) -> Iterator[Element]:
        """All but the sources and their tags."""
        view, foot = self.view, -self._frame_mm - _FOOT_MM / 2
        words = (mark for mark in view.words if not isinstance(mark, Mask))
        shapes = (mark for mark in view.shapes() if not isinstance(mark, Dots) or len(view.tags) > _MOST_LINKED)
        bar, _ = panel.scale_bar(view.metres_per_mm, FIGURE_TEXT_MM)
        return elements_of(
            [
                *self._on_paper([*shapes, *words]),
                Lines(marks.Pen("GRID", marks.GREY), [shapely.box(0.2, -self._frame_mm, WIDTH_MM - 0.2, 0)]),
                *moved(bar, 2, foot + 1),
                *(moved(panel.north(FIGURE_TEXT_MM), WIDTH_MM - 3, foot) if view.axis is None else ()),
            ]
        )

    def sources(self) -> Iterator[tuple[Point, Iterator[Element]]]:
        """Each source with its dot and its tag, to link to its calculation. Thousands of dots have no links."""
        for point, label in self.view.tags if len(self.view.tags) <= _MOST_LINKED else ():
            dot = Dots(marks.SOURCES, [(point.x, point.y)], DOT_MM * self.view.metres_per_mm * (0.7 if label else 0.5))
            yield point, elements_of(self._on_paper([dot, *(label.marks(marks.TAGS) if label else ())]))

    def key(self) -> Iterator[tuple[Iterator[Element], str]]:
        """Each symbol of the legend, in a box of ``panel.SWATCH_MM``, and its meaning."""
        for symbol, text in panel.key(self._scene):
            yield elements_of(moved(symbol, 0.0, -panel.SWATCH_MM[1])), text


def figures_of(document: Document, plot_plan: PlotPlan | None = None, elevations: bool = True) -> list[PageFigure]:
    """The plan and both elevations, or none if nothing has a position."""
    scene = Scene(document, plot_plan)
    if not scene.shapes:
        return []
    left, bottom, right, top = scene.bounds
    mm = max(
        max(right - left, _SHORTEST_SPAN_M) / (WIDTH_MM - 2 * _MARGIN_MM),
        (top - bottom) / (_TALLEST_MM - 2 * _MARGIN_MM),
    )
    margin = max(_MARGIN_MM * mm, (WIDTH_MM * mm / 3 - top + bottom) / 2)
    ground = _framed(left, right, bottom - margin, top + margin, mm)
    views = [plan_view(scene, scene.plan(mm), ground, mm, _STYLE)]
    for axis in (0, 1) if elevations else ():
        (lowest, highest), tags_mm = heights_on(scene, ground), room_for_tags_mm(scene, FIGURE_TEXT_MM)
        low, high = (left, bottom, right, top)[axis::2]
        own_mm = max(
            max(high - low, _SHORTEST_SPAN_M) / (WIDTH_MM - 2 * _MARGIN_MM), (highest - lowest) / (_TALLEST_MM / 3)
        )
        frame = _framed(low, high, lowest - tags_mm * own_mm, highest + 2 * _MARGIN_MM * own_mm, own_mm)
        views.append(elevation_view(scene, axis, ground, frame, own_mm, _STYLE))
    return [PageFigure(scene, view) for view in views]


def _framed(left: float, right: float, bottom: float, top: float, metres_per_mm: float) -> Bounds:
    """A frame of the figure's width, centred between ``left`` and ``right``."""
    return (left + right - WIDTH_MM * metres_per_mm) / 2, bottom, (left + right + WIDTH_MM * metres_per_mm) / 2, top


def elements_of(every: Iterable[Mark]) -> Iterator[Element]:
    """Marks in mm as SVG elements, whose y runs the other way."""
    for mark in every:
        if isinstance(mark, Picture):
            left, bottom, right, top = mark.bounds
            link = f"data:image/png;base64,{base64.b64encode(png_of(mark.image)).decode('ascii')}"
            box = {"x": left, "y": -top, "width": right - left, "height": top - bottom}
            yield Element("plot", "image", {**box, "preserveAspectRatio": "none", "href": link})
        elif isinstance(mark, Mask):
            yield Element("masks", "path", {"d": _path(mark.shapes), "fill": "#fff"})
        else:
            group = _CLASSES.get(mark.pen.layer) or mark.pen.layer.lower().replace("_", "-")
            yield from (Element(group, *parts) for parts in _drawn(mark))


def _drawn(mark: Lines | Fill | Dots | Text) -> Iterator[tuple[str, dict[str, object], str]]:
    pen, colour = mark.pen, mark.pen.colour.rgb
    if isinstance(mark, Text):
        place = f"translate({mark.x:.2f} {-mark.y:.2f})" + (f" rotate({-mark.degrees:.1f})" if mark.degrees else "")
        style = {"font-size": round(mark.size, 2), "text-anchor": mark.anchor, "fill": colour}
        yield "text", {"transform": place, **style}, mark.text
    elif isinstance(mark, Dots) and len(mark.centres) == 1:
        (x, y), radius = mark.centres[0], round(mark.radius, 2)
        yield "circle", {"cx": round(x, 2), "cy": round(-y, 2), "r": radius, "fill": colour}, ""
    elif isinstance(mark, Dots):
        dots = "".join(f"M{x:.2f} {-y:.2f}h0" for x, y in mark.centres)
        yield "path", {"d": dots, "stroke": colour, "stroke-width": mark.radius / 2, "stroke-linecap": "round"}, ""
    elif isinstance(mark, Lines):
        dashes = " ".join(str(0.6 * length) for length in pen.dashes_mm) or None
        style = {
            "fill": "none",
            "stroke": colour,
            "stroke-width": round(0.7 * pen.width_mm, 2),
            "stroke-dasharray": dashes,
        }
        yield "path", {"d": _path(mark.shapes), **style}, ""
    else:
        paint = colour if mark.zone is None else f"url(#hatch-{mark.zone})"
        yield "path", {"d": _path(mark.shapes), "fill": paint, "fill-opacity": 0.45 if mark.sparse else None}, ""


def _path(shapes: Iterable[shapely.Geometry]) -> str:
    plain = shapely.simplify(list(shapes), 0.02, preserve_topology=False)
    return path_data(shapely.transform(plain, lambda points: points * (1, -1)), 2)

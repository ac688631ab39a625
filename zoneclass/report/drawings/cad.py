"""What the flat and the solid DXF drawings share: the file, its layers, and marks as CAD entities."""

import re
from collections.abc import Iterable
from pathlib import Path

import shapely
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Layout
from ezdxf.lldxf import const
from shapely.geometry import Polygon

from zoneclass.core.files import replacing
from zoneclass.core.terms import Zone
from zoneclass.plant.shapes import polygons_of
from zoneclass.report.drawings import marks
from zoneclass.report.drawings.marks import Dots, Fill, Lines, Mark, Pen, Text
from zoneclass.report.drawings.paper import CAP_HEIGHT
from zoneclass.report.phrases import one_line

_STYLE = "ZONECLASS"
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
# The convention of IEC 60079-10-1: small rings for Zone 0, crossed lines for Zone 1, single lines for Zone 2.
# Each has its pattern, and the pattern's scale for a drawing in mm.
_PATTERNS = {Zone.ZONE_0: ("HEX", 0.2), Zone.ZONE_1: ("ANSI37", 0.6), Zone.ZONE_2: ("ANSI31", 0.6)}
_EAST_ASIAN = re.compile("[\u1100-\u11ff\u2e80-\ud7ff]")


def new_drawing() -> Drawing:
    """An empty R2013 drawing in metres, with a layer for each zone and for rooms, sources, tags and failures."""
    drawing = new("R2013", units=units.M)
    drawing.styles.add(_STYLE, font="arial.ttf")
    drawing.header["$LWDISPLAY"] = 1
    drawing.header["$PSLTSCALE"] = 0  # Dashes are scaled with the model, as hatching and text are.
    for pen in (
        *marks.ZONE_PENS.values(),
        marks.SOURCES,
        marks.TAGS,
        marks.ROOMS,
        marks.FAILURES,
        marks.GRID,
        marks.LEGEND,
    ):
        drawing.layers.add(pen.layer, color=pen.colour.number)
    drawing.layers.add("NOTES")
    return drawing


class Draughtsman:
    """Draws marks in a layout, on layers whose names start with ``prefix``. 1 mm on paper is ``mm`` of its units."""

    def __init__(self, space: Layout, mm: float = 1.0, prefix: str = "") -> None:
        self._space, self._mm, self._prefix = space, mm, prefix

    def draw(self, every: Iterable[Mark]) -> None:
        """Draw all but masks and pictures."""
        for mark in every:
            if isinstance(mark, Text):
                self.write(mark)
            elif isinstance(mark, Lines):
                for line in marks.lines_of(mark.shapes):
                    corners, closed = shapely.get_coordinates(line).tolist(), line.is_closed
                    style = self.style(mark.pen) | {"flags": const.LWPOLYLINE_PLINEGEN}
                    self._space.add_lwpolyline(
                        corners[:-1] if closed else corners, "xy", close=closed, dxfattribs=style
                    )
            elif isinstance(mark, Dots):
                for centre in mark.centres:  # A thick line fills the circle.
                    self._space.add_circle(centre, 0.6 * mark.radius, self.style(mark.pen._replace(width_mm=0.7)))
            elif isinstance(mark, Fill):
                for shape in (part for each in mark.shapes for part in polygons_of(each)):
                    self._fill(shape, mark)

    def write(self, text: Text, height: float = 0.0) -> None:
        """Write one line, at a ``height`` above the ground."""
        if _EAST_ASIAN.search(text.text):
            self._space.doc.styles.get(_STYLE).dxf.font = "malgun.ttf"
        style = self.style(text.pen._replace(width_mm=0.18)) | {"style": _STYLE, "rotation": text.degrees}
        entity = self._space.add_text(literal_text(text.text), height=text.size * CAP_HEIGHT, dxfattribs=style)
        entity.set_placement((text.x, text.y, height), align=_ALIGNMENTS[text.anchor])

    def style(self, pen: Pen) -> dict[str, object]:
        """A pen as the attributes of an entity. A new layer or line type is added to the drawing."""
        drawing, layer = self._space.doc, self._prefix + pen.layer
        if layer not in drawing.layers:
            like = drawing.layers.get(pen.layer).color if pen.layer in drawing.layers else pen.colour.number
            drawing.layers.add(layer, color=like)
        style: dict[str, object] = {"layer": layer, "lineweight": round(100 * pen.width_mm)}
        if abs(drawing.layers.get(layer).color) != pen.colour.number:
            style["color"] = pen.colour.number
        if pen.dashes_mm:
            dash, gap = pen.dashes_mm
            style["ltscale"] = self._mm
            style["linetype"] = name = "OVERHEAD" if pen.dashes_mm == marks.OVERHEAD_DASHES_MM else "DOUBT"
            if name not in drawing.linetypes:
                drawing.linetypes.add(name, [dash + gap, dash, -gap])
        return style

    def _fill(self, shape: Polygon, fill: Fill) -> None:
        hatch = self._space.add_hatch(fill.pen.colour.number, self.style(fill.pen))
        if fill.zone is not None:
            pattern, scale = _PATTERNS[fill.zone]
            spacing = scale * self._mm * (1 + fill.sparse)
            hatch.set_pattern_fill(pattern, fill.pen.colour.number, scale=spacing, style=const.HATCH_STYLE_NESTED)
        for index, ring in enumerate(shapely.get_rings(shape)):
            flags = const.BOUNDARY_PATH_OUTERMOST if index else const.BOUNDARY_PATH_EXTERNAL
            hatch.paths.add_polyline_path(shapely.get_coordinates(ring)[:-1].tolist(), flags=flags)


def save(drawing: Drawing, path: Path) -> None:
    with replacing(path) as temporary:
        drawing.saveas(temporary)


def literal_text(text: str) -> str:
    r"""Text that CAD shows as typed: its ``%%`` codes, fields, ``^`` codes and ``\U+`` escapes are defused.

    >>> literal_text("50% ^J %%c")
    '50% ^ J %%%%%%c'
    """
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", one_line(text))
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text)
    return text.replace("%<", r"%\U+003C").replace("^", "^ ")

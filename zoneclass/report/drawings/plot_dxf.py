"""Read a DXF plot plan as plain lines and text, through ezdxf's drawing front end.

No file that the plan names is opened: not an image, an external reference, a font or a plot style table.
"""

import io
import logging
import math
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import shapely
from ezdxf import recover
from ezdxf.addons.acadctb import new_ctb
from ezdxf.addons.drawing.config import Configuration, HatchPolicy
from ezdxf.addons.drawing.frontend import UniversalFrontend
from ezdxf.addons.drawing.pipeline import RenderPipeline2d
from ezdxf.addons.drawing.properties import Properties, RenderContext
from ezdxf.addons.drawing.recorder import Recorder
from ezdxf.document import Drawing
from ezdxf.entities.dxfentity import DXFEntity
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.insert import Insert
from ezdxf.entities.mtext import MText
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import AnyVec, Matrix44, Vec2
from ezdxf.npshapes import NumpyPoints2d
from ezdxf.path import Path as Curve
from shapely.geometry import LineString

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.report.drawings.plot_plan import METRES_PER_UNIT, PlanFile, PlotText
from zoneclass.report.phrases import one_line

# By the header's $INSUNITS.
_UNITS = {code: (name, METRES_PER_UNIT[name]) for code, name in {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}.items()}
_UNITS |= {7: ("km", 1e3), 10: ("yd", 0.9144), 14: ("dm", 0.1), 21: ("US survey ft", 1200 / 3937)}
_MOST_ENTITIES = 300_000
_DEEPEST_BLOCK = 30
_UNPRINTED = ("POINT", "ATTDEF", "WIPEOUT", "XLINE", "RAY")
_PICTURES = ("IMAGE", "OLE2FRAME")
_CHORD = 1 / 2000  # Of a curve's size.
_FARTHEST = 1e12


def read_dxf(path: Path) -> PlanFile:
    """The visible lines and text of a DXF's model space, in the file's own coordinates."""
    try:
        drawing = _load(path)
        tracer = _Tracer()
        reader = _Reader(drawing, tracer, path)
        reader.draw_entities(drawing.modelspace())
    except InputError:
        raise
    except Exception as error:  # A damaged file fails in ezdxf with errors of every kind.
        raise InputError(
            Message("{path} can't be read as a DXF drawing ({error}); save it from CAD as DXF", path=path, error=error)
        ) from error
    if not tracer.lines:
        raise InputError(Message("{path} has no lines in its model space, so there is no plot plan to draw", path=path))
    left, bottom, right, top = map(float, shapely.total_bounds(tracer.lines))
    # An R12 file has no unit, whatever ezdxf fills in for it.
    unit = _UNITS.get(drawing.header.get("$INSUNITS", 0)) if drawing.dxfversion > "AC1009" else None
    return PlanFile(path.name, (left, bottom, right, top), tracer.lines, tracer.texts, unit, reader.left_out)


def _load(path: Path) -> Drawing:
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    content = path.read_bytes()
    if b"EOF" not in content[-1000:]:  # The tolerant reader would give what is left of it.
        raise InputError(Message("{path} is not a DXF drawing, or is cut short; save it from CAD as DXF", path=path))
    return readfile(path) if content.startswith(b"AutoCAD Binary DXF") else recover.read(io.BytesIO(content))[0]


class _Reader(UniversalFrontend):
    """Takes blocks, dimensions and hatches apart, and counts what can't be shown."""

    def __init__(self, drawing: Drawing, tracer: "_Tracer", path: Path) -> None:
        for style in drawing.styles:
            style.dxf.font = style.dxf.bigfont = ""
        context = RenderContext(drawing, ctb=new_ctb())
        super().__init__(context, tracer, Configuration(hatch_policy=HatchPolicy.SHOW_OUTLINE))
        self.left_out: Counter[str] = Counter()
        self._frozen = {layer.dxf.name.casefold() for layer in drawing.layers if layer.is_frozen()}
        self._path, self._count, self._depth = path, 0, 0

    def draw_entities(self, entities: Iterable[DXFGraphic], **_: object) -> None:
        """Every nested block comes through here, so the limits hold however the plan multiplies its blocks."""
        self._depth += 1
        if self._depth > _DEEPEST_BLOCK:
            raise InputError(
                Message("{name} has a block that contains itself; repair it with CAD's AUDIT", name=self._path.name)
            )
        self._tally()
        super().draw_entities(entities, filter_func=self._tally)
        self._depth -= 1

    def _tally(self, _: DXFGraphic | None = None) -> bool:
        self._count += 1
        if self._count > _MOST_ENTITIES:
            raise InputError(
                Message(
                    "{path} has more than {most_entities:,} entities; save a plainer copy of the plan",
                    path=self._path,
                    most_entities=_MOST_ENTITIES,
                )
            )
        return True

    def draw_entity(self, entity: DXFGraphic, properties: Properties) -> None:
        is_block = isinstance(entity, Insert)
        if entity.dxftype() in _UNPRINTED or (is_block and properties.layer.casefold() in self._frozen):
            return
        if isinstance(entity, Insert) and entity.is_xref():
            self.left_out[Message("external reference")] += 1
        elif entity.dxftype() in _PICTURES or (entity.dxftype() == "ACAD_PROXY_ENTITY" and not entity.proxy_graphic):
            self.left_out[entity.dxftype()] += 1
        else:
            super().draw_entity(entity, properties)

    def draw_complex_mtext(self, mtext: MText, properties: Properties) -> None:
        self.draw_simple_mtext(mtext, properties)

    def skip_entity(self, entity: DXFEntity, msg: str) -> None:
        if msg != "invisible":
            self.left_out[entity.dxftype()] += 1


class _Tracer(RenderPipeline2d):
    """Keeps what the front end draws as lines and text, within the clipping boundaries of its blocks."""

    def __init__(self) -> None:
        super().__init__(Recorder())
        self.lines: list[LineString] = []
        self.texts: list[PlotText] = []

    def _trace(self, points: Iterable[AnyVec]) -> None:
        whole = NumpyPoints2d(Vec2.list(points))
        if len(whole) > 1 and _is_sane(whole.np_vertices().flat):
            parts = (
                LineString(part.np_vertices()) for part in self.clipping_portal.clip_polyline(whole) if len(part) > 1
            )
            self.lines += [line for line in parts if line.length]

    def draw_line(self, start: AnyVec, end: AnyVec, properties: Properties) -> None:
        self._trace((start, end))

    def draw_path(self, path: Curve, properties: Properties) -> None:
        for part in path.sub_paths():
            corners = part.control_vertices()
            if corners and _is_sane(value for corner in corners for value in corner):
                size = max(corners[0].distance(corner) for corner in corners)
                self._trace(part.flattening(max(size * _CHORD, 1e-6)) if part.has_curves else corners)

    def draw_filled_polygon(self, points: Iterable[AnyVec], properties: Properties) -> None:
        corners = list(points)
        self._trace(corners + corners[:1])

    def draw_text(
        self, text: str, transform: Matrix44, properties: Properties, cap_height: float, dxftype: str = "TEXT"
    ) -> None:
        start, height = transform.origin, cap_height * transform.uy.magnitude
        text = one_line(decode_dxf_unicode(text))
        if text and _is_sane((*start, height)) and self.clipping_portal.clip_point(Vec2(start)) is not None:
            self.texts.append(PlotText(text, start.x, start.y, height, math.degrees(transform.ux.angle)))


def _is_sane(values: Iterable[float]) -> bool:
    return all(abs(value) < _FARTHEST for value in values)

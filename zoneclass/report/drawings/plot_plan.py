"""Read the user's plot plan (DXF) as plain lines and text in metres. No path that the file names is followed."""

import io
import logging
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import shapely
from shapely.affinity import rotate
from shapely.geometry import LineString

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.report.drawings.labels import text_width
from zoneclass.report.phrases import one_line

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.entities.dxfentity import DXFEntity

METRES_PER_UNIT = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}

# By the header's $INSUNITS. The last is the US survey foot.
_METRES_BY_CODE = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 7: 1e3, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
_CHORD_M = 0.01
_MOST_ENTITIES = 300_000
_DEEPEST_BLOCK = 30
_UNPRINTED = ("POINT", "ATTDEF", "VIEWPORT", "WIPEOUT")
_ANCHORS = ("start", "middle", "end")
_MUCH_LARGER = 200
_FARTHEST_M = 1e9


class PlotText(NamedTuple):
    """A line of text. ``anchor`` is its start, middle or end on the baseline; ``height`` is that of a capital."""

    text: str
    x: float
    y: float
    height: float
    degrees: float
    anchor: str

    @property
    def outline(self) -> LineString:
        """About the box that the text fills."""
        length = text_width(self.text, 1.4 * self.height)
        start = self.x - length * _ANCHORS.index(self.anchor) / 2
        upright = shapely.box(start, self.y, start + length, self.y + self.height).exterior
        return rotate(LineString(upright), self.degrees, (self.x, self.y))


@dataclass
class PlotPlan:
    """``left_out`` counts, by kind, what has no lines or text to show."""

    name: str
    lines: list[LineString] = field(default_factory=list)
    texts: list[PlotText] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        left, bottom, right, top = map(float, shapely.total_bounds(self.lines))
        return left, bottom, right, top

    def warnings(self, points: list[tuple[float, float]]) -> list[str]:
        """What was left out, and signs that the unit or the origin differs from that of the sources at ``points``."""
        kinds = ", ".join(f"{count} {kind}" for kind, count in self.left_out.items())
        found = [f"The plot plan {self.name} has parts that aren't drawn: {kinds}."] if kinds else []
        if points:
            (left, bottom, right, top), (xs, ys) = self.bounds, zip(*points, strict=True)
            outside = sum(not (left <= x <= right and bottom <= y <= top) for x, y in points)
            span = max(max(xs) - min(xs), max(ys) - min(ys), 20.0)
            if 2 * outside > len(points) or max(right - left, top - bottom) > _MUCH_LARGER * span:
                found.append(
                    f"The plot plan {self.name} measures {right - left:.4g} by {top - bottom:.4g} m, and {outside} of "
                    f"{len(points)} sources lie off it. Check its origin, and its unit (--plot-plan-unit)."
                )
        return found


def read_plot_plan(path: Path, unit: str | None = None) -> PlotPlan:
    """The visible lines and text of a DXF's model space. ``unit`` overrides the one that the file states."""
    plan = PlotPlan(path.name)
    try:
        drawing = _load(path)
        scale = METRES_PER_UNIT[unit] if unit else _stated_scale(drawing, path)
        hidden = {layer.dxf.name.casefold() for layer in drawing.layers if layer.is_off() or layer.is_frozen()}
        for count, entity in enumerate(_flattened(drawing.modelspace(), hidden, plan, 0)):
            if count > _MOST_ENTITIES:
                raise InputError(
                    Message(
                        "{path} has more than {most_entities:,} entities; save a plainer copy of the plan",
                        path=path,
                        most_entities=_MOST_ENTITIES,
                    )
                )
            if entity is not None:
                _add(plan, entity, scale)
    except InputError:
        raise
    except OSError as error:
        raise InputError(
            Message("can't read {path}: {strerror}", path=path, strerror=error.strerror or error)
        ) from error
    except Exception as error:  # A damaged file fails in ezdxf with errors of every kind.
        raise InputError(
            Message("{path} can't be read as a DXF drawing ({error}); save it from CAD as DXF", path=path, error=error)
        ) from error
    if not plan.lines:
        raise InputError(Message("{path} has no lines in its model space, so there is no plot plan to draw", path=path))
    return plan


def _load(path: Path) -> "Drawing":
    from ezdxf import recover
    from ezdxf.filemanagement import readfile

    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    content = path.read_bytes()
    if b"EOF" not in content[-1000:]:  # The tolerant reader would give what is left of it.
        raise InputError(Message("{path} is not a DXF drawing, or is cut short; save it from CAD as DXF", path=path))
    return readfile(path) if content.startswith(b"AutoCAD Binary DXF") else recover.read(io.BytesIO(content))[0]


def _stated_scale(drawing: "Drawing", path: Path) -> float:
    # An R12 file has no unit, whatever ezdxf fills in for it.
    code = drawing.header.get("$INSUNITS", 0) if drawing.dxfversion > "AC1009" else 0
    if code not in _METRES_BY_CODE:
        units = ", ".join(METRES_PER_UNIT)
        raise InputError(
            Message(
                "{path} doesn't state a unit of length that fits a plant; give --plot-plan-unit ({units})",
                path=path,
                units=units,
            )
        )
    return _METRES_BY_CODE[code]


def _flattened(
    entities: Iterable["DXFEntity"], hidden: set[str], plan: PlotPlan, depth: int
) -> Iterator["DXFEntity | None"]:
    """The visible entities, with blocks and dimensions taken apart. None stands for one that has nothing to draw."""
    from ezdxf.entities.insert import Insert
    from ezdxf.protocols import SupportsVirtualEntities, virtual_entities

    if depth > _DEEPEST_BLOCK:
        raise InputError(Message("{name} has a block that contains itself; repair it with CAD's AUDIT", name=plan.name))
    for entity in entities:
        yield None
        if not entity.dxf.is_supported("layer"):
            plan.left_out[entity.dxftype()] += 1
        elif entity.dxf.layer.casefold() in hidden or entity.dxf.get("invisible") or entity.dxftype() in _UNPRINTED:
            continue
        elif isinstance(entity, Insert):
            if entity.is_xref():
                plan.left_out["external reference"] += 1
            elif entity.mcount > 1:
                yield from _flattened(entity.multi_insert(), hidden, plan, depth + 1)
            else:
                yield from _flattened((*entity.attribs, *entity.virtual_entities()), hidden, plan, depth + 1)
        elif isinstance(entity, SupportsVirtualEntities):
            yield from _flattened(virtual_entities(entity), hidden, plan, depth + 1)
        else:
            yield entity


def _add(plan: PlotPlan, entity: "DXFEntity", scale: float) -> None:
    from ezdxf.entities.mtext import MText
    from ezdxf.entities.text import Text
    from ezdxf.path.converter import make_path

    if isinstance(entity, Text | MText):
        plan.texts += [text for text in _texts(entity, scale) if text.text and _is_sane(text[1:5])]
        return
    try:
        paths = [] if entity.dxftype() == "IMAGE" else list(make_path(entity).sub_paths())
    except TypeError:
        paths = []
    if not paths:
        plan.left_out[entity.dxftype()] += 1
    for path in paths:
        if _is_sane(value * scale for point in path.control_vertices() for value in (point.x, point.y)):
            points = [(point.x * scale, point.y * scale) for point in path.flattening(_CHORD_M / scale)]
            plan.lines += [LineString(points)] if len(points) > 1 else []
        else:
            plan.left_out[entity.dxftype()] += 1


def _is_sane(values: Iterable[float]) -> bool:
    return all(abs(value) < _FARTHEST_M for value in values)


def _texts(entity: "DXFEntity", scale: float) -> Iterator[PlotText]:
    from ezdxf.entities.mtext import MText
    from ezdxf.entities.text import Text
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    if isinstance(entity, MText):
        lines, at, height = list(entity.plain_text(split=True)), entity.dxf.insert, entity.dxf.char_height
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        degrees, drop = entity.get_rotation(), 1 - row / 2 * (1 + 1.6 * (len(lines) - 1))
    else:
        assert isinstance(entity, Text)
        if getattr(entity, "is_invisible", False):
            return
        lines, at = [entity.plain_text()], entity.ocs().to_wcs(entity.get_placement()[1])
        height, degrees, column = entity.dxf.height, entity.dxf.rotation, {1: 1, 2: 2, 4: 1}.get(entity.dxf.halign, 0)
        drop = 0.5 if entity.dxf.halign == 4 else {2: 0.5, 3: 1.0}.get(entity.dxf.valign, 0.0)
    for number, line in enumerate(lines):
        down, angle = (drop + 1.6 * number) * height, math.radians(degrees)
        x, y = (at.x + down * math.sin(angle)) * scale, (at.y - down * math.cos(angle)) * scale
        text = one_line(decode_dxf_unicode(line))
        yield PlotText(text, x, y, height * scale, degrees, _ANCHORS[column])

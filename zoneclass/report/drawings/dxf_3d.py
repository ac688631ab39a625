"""The zones as solids in a DXF drawing in metres, to lay into a model of the plant."""

from pathlib import Path

from ezdxf import zoom
from ezdxf.layouts.layout import Modelspace
from shapely.geometry import Polygon

from zoneclass.plant.solids import mesh_of
from zoneclass.report.document import Document
from zoneclass.report.drawings import marks
from zoneclass.report.drawings.cad import Draughtsman, new_drawing, save
from zoneclass.report.drawings.marks import Lines, Pen, Text
from zoneclass.report.drawings.omissions import NO_CERTIFICATION, cautions, omitted
from zoneclass.report.drawings.scene import Scene
from zoneclass.report.phrases import one_line

_APPLICATION = "ZONECLASS"
_MANY_PIECES = 500
_TEXT_M = 0.4
_LONGEST_DATA = 80  # Letters; extended data holds 255 bytes.
_MOST_UPRIGHTS = 12


def write_solids(document: Document, path: Path) -> None:
    """Write a closed mesh for each piece of a zone, the edges of rooms and footprints, the sources and the failures."""
    drawing, plant, scene = new_drawing(), document.plant, Scene(document)
    space = drawing.modelspace()
    draughtsman = Draughtsman(space)
    drawing.appids.add(_APPLICATION)
    for piece in plant.pieces:
        volume, result = piece.volume, piece.volume.result
        drawing.layers.get(f"ZONE_{volume.zone}").transparency = 0.6
        entity = space.add_mesh(dxfattribs={"layer": f"ZONE_{volume.zone}"})
        entity.vertices, entity.faces = mesh_of(piece, 24 if len(plant.pieces) <= _MANY_PIECES else 12)
        facts = one_line(volume.name)[:_LONGEST_DATA], result.gas_group or "?", result.temperature_class or "?"
        entity.set_xdata(_APPLICATION, [(1000, str(fact)) for fact in facts])
    for room in plant.rooms.values():
        _add_edges(space, room.outline, 0.0, room.height, marks.ROOMS)
        x, y = room.outline.exterior.coords[0]
        draughtsman.write(Text(marks.ROOMS, room.name, x, y, _TEXT_M), room.height)
    for footprint in plant.footprints:
        _add_edges(space, footprint.outline, footprint.bottom, footprint.top, marks.FOOTPRINTS)
    draughtsman.draw([Lines(marks.DOUBTS._replace(dashes_mm=()), scene.doubts)])
    for points, pen, tags in (
        (scene.sources, marks.SOURCES, marks.TAGS),
        (scene.failures, marks.FAILURES, marks.FAILURES),
    ):
        for point in points:
            space.add_point((point.x, point.y, point.height or 0.0), draughtsman.style(pen))
            draughtsman.write(Text(tags, point.text, point.x, point.y, _TEXT_M), point.height or 0.0)

    say, (left, bottom, right, top), notes = document.say, scene.bounds, Pen("NOTES", marks.INK)
    general = (document.title, document.standing, document.byline, *cautions(document), say.text(NO_CERTIFICATION))
    lines = [(marks.LEGEND, text) for text in general]
    if left_out := [(notes, f"{source.name}: {why}") for source, why in omitted(document)]:
        lines += [(notes, say("Not drawn, or not drawn in full")), *left_out]
    draughtsman.draw(Text(*each, left, bottom - 1.5 * row * _TEXT_M, _TEXT_M) for row, each in enumerate(lines, 3))
    zoom.window(space, (left - 5, bottom - 5), (right + 5, top + 5))
    save(drawing, path)


def _add_edges(space: Modelspace, outline: Polygon, bottom: float, top: float, pen: Pen) -> None:
    """The edges of an upright body. A round one gets only a few of its uprights."""
    corners, style = outline.exterior.coords[:-1], Draughtsman(space).style(pen)
    for height in {bottom, top}:
        space.add_lwpolyline(corners, close=True, dxfattribs=style | {"elevation": height})
    for corner in corners[:: max(len(corners) // _MOST_UPRIGHTS, 1)] if top > bottom else ():
        space.add_line((*corner, bottom), (*corner, top), style)

"""The zones as solids in a DXF drawing in metres, to lay into a model of the plant."""

from itertools import count
from pathlib import Path

import shapely
from ezdxf import zoom

from zoneclass.plant.solids import mesh_of
from zoneclass.report.document import Document
from zoneclass.report.drawings.cad import add_text, new_drawing, save
from zoneclass.report.drawings.omissions import cautions, omitted
from zoneclass.report.phrases import one_line

_APPLICATION = "ZONECLASS"
_MANY_PIECES = 500
_TEXT_M = 0.4
_LONGEST_DATA = 80  # Letters; extended data holds 255 bytes.


def write_drawing_3d(document: Document, path: Path) -> None:
    """Write a closed mesh for each piece of a zone, the rooms' edges, the sources, and the equipment that fails."""
    drawing, pieces = new_drawing(document), document.plant.pieces
    space = drawing.modelspace()
    drawing.appids.add(_APPLICATION)
    for piece in pieces:
        volume, result = piece.volume, piece.volume.result
        drawing.layers.get(f"ZONE_{volume.zone}").transparency = 0.6
        entity = space.add_mesh(dxfattribs={"layer": f"ZONE_{volume.zone}"})
        vertices, faces = mesh_of(piece, 24 if len(pieces) <= _MANY_PIECES else 12)
        entity.vertices, entity.faces = vertices, faces
        facts = one_line(volume.name)[:_LONGEST_DATA], result.gas_group or "?", result.temperature_class or "?"
        entity.set_xdata(_APPLICATION, [(1000, str(fact)) for fact in facts])
    for room in document.plant.rooms.values():
        corners = room.outline.exterior.coords[:-1]
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "ROOMS", "elevation": room.height})
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "ROOMS"})
        for corner in corners:
            space.add_line((*corner, 0.0), (*corner, room.height), dxfattribs={"layer": "ROOMS"})
        add_text(space, room.name, (*corners[0], room.height), _TEXT_M, "ROOMS")

    given = [(source.name, source.result.basis.source) for source in document.sources if source.result.basis]
    marks = [(name, each.x, each.y, each.height, "SOURCES", "TAGS") for name, each in given]
    marks += [
        (each.tag or f"#{n}", each.x, each.y, each.height, "EQUIPMENT", "EQUIPMENT") for n, each in document.failures
    ]
    shapes: list[shapely.Geometry] = [piece.footprint for piece in pieces]
    for name, x, y, height, layer, tags in marks:
        if x is not None and y is not None:
            space.add_point((x, y, height or 0.0), dxfattribs={"layer": layer})
            add_text(space, name, (x, y, height or 0.0), _TEXT_M, tags)
            shapes.append(shapely.Point(x, y))

    left, bottom, right, top = map(float, shapely.total_bounds(shapes or [shapely.Point(0, 0)]))
    lines = [
        (text, "LEGEND")
        for text in (
            document.byline,
            *cautions(document),
            document.say("This supports a competent person's classification. It is not a certification."),
        )
    ]
    if left_out := [(f"{source.name}: {why}", "NOTES") for source, why in omitted(document)]:
        lines += [(document.say("Not drawn, or not drawn in full"), "NOTES"), *left_out]
    for (text, layer), row in zip(lines, count(3)):
        add_text(space, text, (left, bottom - 1.5 * row * _TEXT_M), _TEXT_M, layer)
    zoom.window(space, (left - 5, bottom - 5), (right + 5, top + 5))
    save(drawing, path)

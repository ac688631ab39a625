"""Write the drawing sheets as a DXF: the views in model space, in metres, and a layout for each sheet.

The plan lies at its own coordinates. The elevations lie under it, and the legend and the full lists beside it.
"""

import math
import re
from collections.abc import Iterable
from pathlib import Path

import shapely
from ezdxf import zoom
from ezdxf.document import Drawing
from ezdxf.layouts.layout import Layout
from ezdxf.lldxf import const

from zoneclass.core.files import replacing
from zoneclass.report.drawings import marks, panel
from zoneclass.report.drawings.backdrop import plot_picture, plot_texts
from zoneclass.report.drawings.cad import Draughtsman, new_drawing, save
from zoneclass.report.drawings.marks import Mark, Picture, Text, moved
from zoneclass.report.drawings.paper import TEXT_MM, Bounds, Spot
from zoneclass.report.drawings.plot_plan import png_of
from zoneclass.report.drawings.sheets import DrawingSheet, SheetSet
from zoneclass.report.drawings.views import TITLES, View

_GAP_MM = 30
_LIST_MM = 200
_LARGEST_PICTURE_MM = 1000


def write_dxf(sheet_set: SheetSet, path: Path, picture_path: Path) -> None:
    """Write the drawing, and at ``picture_path`` the picture of a plot plan that is no DXF."""
    drawing, scene = new_drawing(), sheet_set.scene
    space = drawing.modelspace()
    plans = [view for view in sheet_set.views if view.axis is None]
    mm = plans[0].metres_per_mm if plans else 0.1
    left, bottom, right, top = whole = _bounds_of([view.frame for view in plans] or [(0.0, 0.0, 0.0, 0.0)])
    if plans:
        _add_picture(
            space,
            plot_picture(scene.plot_plan, whole, max(mm, max(right - left, top - bottom) / _LARGEST_PICTURE_MM)),
            picture_path,
        )
        grids = [mark for view in plans for mark in view.grid]
        Draughtsman(space, mm).draw([*grids, *plans[0].under, *plans[0].over])
    for view in plans:
        Draughtsman(space, mm).draw(view.lettering())
    _add_unprinted(sheet_set, plans, space)
    if scene.plot_plan and not scene.plot_plan.file.is_picture:
        _, bottom, right, _ = _bounds_of([whole, scene.plot_plan.bounds])

    shifts = {id(view): (0.0, 0.0) for view in plans}
    for view in (each for each in sheet_set.views if each.axis is not None):
        east = left - view.frame[0] if view.axis else 0.0
        shifts[id(view)] = east, north = east, bottom - _GAP_MM * view.metres_per_mm - view.frame[3]
        size = 1.5 * view.text_size
        title = Text(marks.GRID, scene.document.say.text(TITLES[view.axis]), view.frame[0], view.frame[3] + size, size)
        Draughtsman(space, view.metres_per_mm, "ELEVATION_").draw(moved([title, *view.all_marks()], east, north))
        bottom, right = view.frame[1] + north, max(right, view.frame[2] + east)

    lists = _lists(sheet_set)
    Draughtsman(space, mm).draw(moved(lists.marks, right + _GAP_MM * mm, top, mm))
    zoom.window(space, (left, min(whole[1], top - _LIST_MM * mm)), (whole[2] + (_GAP_MM + _LIST_MM) * mm, top))
    for number, sheet in enumerate(sheet_set.sheets, 1):
        _add_layout(drawing, sheet, number, shifts)
    drawing.layouts.delete("Layout1")
    save(drawing, path)


def _bounds_of(frames: Iterable[Bounds]) -> Bounds:
    left, bottom, right, top = map(float, shapely.total_bounds([shapely.box(*frame) for frame in frames]))
    return left, bottom, right, top


def _add_unprinted(sheet_set: SheetSet, plans: list[View], space: Layout) -> None:
    """The plot plan's text beyond the sheets; and, on a layer that is off, the text that they have no room for."""
    beyond = (each for each in plot_texts(sheet_set.scene.plot_plan) if not any(v.holds(each.x, each.y) for v in plans))
    Draughtsman(space).draw(beyond)
    texts = [text for view in plans for text in view.no_room]
    if texts:
        space.doc.layers.add("NO_ROOM").off()
        Draughtsman(space).draw(text._replace(pen=text.pen._replace(layer="NO_ROOM")) for text in texts)


def _lists(sheet_set: SheetSet) -> panel.PanelSection:
    """The legend, the notes and the failures in one column, for those who work in model space."""
    scene = sheet_set.scene
    document, say = scene.document, scene.document.say
    failures = [f"{item.tag or f'#{number}'}: {item.reason(say.lang)}" for number, item in document.failures]
    blocks = [
        panel.paragraph(document.title, _LIST_MM, size=2 * TEXT_MM),
        panel.paragraph(document.standing, _LIST_MM, size=1.5 * TEXT_MM),
        panel.paragraph(document.byline, _LIST_MM),
        *panel.legend(scene, _LIST_MM),
        *panel.notes(document, _LIST_MM, scene.plot_plan_remarks),
        *panel.listed(say("Equipment that fails"), failures, _LIST_MM, "EQUIPMENT_NOTES"),
    ]
    return panel.pour(blocks, math.inf)[0]


def _add_picture(space: Layout, every: Iterable[Mark], path: Path) -> None:
    """Link a picture of the plot plan, which is written beside the drawing."""
    for picture in (mark for mark in every if isinstance(mark, Picture)):
        left, bottom, right, top = picture.bounds
        with replacing(path) as temporary:
            temporary.write_bytes(png_of(picture.image))
        definition = space.doc.add_image_def(path.name, picture.image.size)
        layer = {"layer": Draughtsman(space).style(marks.PLOT_PLAN)["layer"]}
        space.add_image(definition, (left, bottom), (right - left, top - bottom), dxfattribs=layer)


def _add_layout(drawing: Drawing, sheet: DrawingSheet, number: int, shifts: dict[int, Spot]) -> None:
    """A layout of the sheet's size in mm, with a viewport for each of its views."""
    layout = drawing.layouts.new(re.sub(r'[<>/\\":;?*|=`,]', " ", f"{number} {sheet.title}"))
    layout.page_setup(sheet.size, (0, 0, 0, 0), "mm")
    layout.dxf_layout.dxf.layout_flags = 0  # Each layout has its own $PSLTSCALE.
    if "VIEWPORTS" not in drawing.layers:
        drawing.layers.add("VIEWPORTS", plot=False)
    for window in sheet.windows:
        (left, bottom, right, top), (east, north), (width, height) = (
            window.view.frame,
            shifts[id(window.view)],
            window.size,
        )
        middle = (left + right) / 2 + east, (bottom + top) / 2 + north
        centre = window.x + width / 2, window.y + height / 2
        viewport = layout.add_viewport(centre, (width, height), middle, top - bottom, dxfattribs={"layer": "VIEWPORTS"})
        viewport.dxf.flags |= const.VSF_LOCK_ZOOM
    Draughtsman(layout).draw(sheet.marks)

"""The picture and the text of the user's plot plan, as marks behind a view."""

import math

import shapely
from shapely.affinity import rotate

from zoneclass.report.drawings.labels import Placer, text_width
from zoneclass.report.drawings.marks import PLOT_PLAN, Mark, Picture, Text
from zoneclass.report.drawings.paper import CAP_HEIGHT, Bounds
from zoneclass.report.drawings.plot_plan import PlotPlan

_PIXELS_PER_MM = 8
_MOST_ENLARGED = 3


def plot_picture(plan: PlotPlan | None, frame: Bounds, metres_per_mm: float) -> list[Mark]:
    """The part of a PDF or picture plan that lies in a frame."""
    if plan is None or not plan.file.is_picture:
        return []
    from zoneclass.report.drawings.plot_picture import cut_out

    shared = shapely.box(*frame) & shapely.box(*plan.bounds)
    if not shared.area:
        return []
    left, bottom, right, top = bounds = shared.bounds
    longest_side = math.ceil(max(right - left, top - bottom) / metres_per_mm * _PIXELS_PER_MM)
    return [Picture(cut_out(plan, bounds, longest_side), bounds)]


def plot_texts(plan: PlotPlan | None) -> list[Text]:
    return [
        Text(PLOT_PLAN, each.text, each.x, each.y, each.height / CAP_HEIGHT, degrees=each.degrees)
        for each in (plan.texts if plan else ())
    ]


def legible(text: Text, least_size: float, frame: Bounds, placer: Placer) -> Text | None:
    """A line of the plot plan, enlarged to the least size if it is a little too small and has room; or None."""
    size = max(text.size, least_size)
    if size > _MOST_ENLARGED * text.size:
        return None
    level = shapely.box(text.x, text.y, text.x + text_width(text.text, size), text.y + CAP_HEIGHT * size)
    outline = rotate(level, text.degrees, (text.x, text.y))
    if size == text.size and shapely.box(*frame).contains(outline):
        placer.avoid([outline])
        return text
    if not placer.is_free(outline.bounds):
        return None
    placer.keep_clear(outline.bounds)
    return text._replace(size=size)

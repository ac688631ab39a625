"""The Plan tab, and the forms that its clicks fill in. All lengths are metres on the grid."""

import math
import re

from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue

from zoneclass.classification.rooms import room_key
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.editing import KeyPath
from zoneclass.inputs.config.layout import SHAPE_KEYS, OpeningType
from zoneclass.inputs.config.sections import PLAN_UNITS
from zoneclass.inputs.glossary import FIELDS
from zoneclass.jobs.project import Role
from zoneclass.web.columns import check_value
from zoneclass.web.rendering import check_seen, done, project, render, typed, workspace
from zoneclass.web.rows import room_names
from zoneclass.web.scene import as_shown

views = Blueprint("plan", __name__)


@views.get("/plan")
def show() -> ResponseReturnValue:
    found = project()
    if Role.CONFIG in found.problems:
        raise found.problems[Role.CONFIG]
    return render("plan", units=PLAN_UNITS, opening_types=OpeningType)


@views.post("/plan/scale")
def save_scale() -> ResponseReturnValue:
    """Set the plot plan to the grid by two points. The second has its coordinates, or its distance from the first."""
    space = workspace()
    with space.busy() as found:
        check_seen(*as_shown(found))
        file = found.plan_file or abort(400)
        first, second = (file.plan_point(_number(f"across-{n}"), _number(f"down-{n}")) for n in (1, 2))
        start = complex(_metres("x-1"), _metres("y-1"))
        if typed("x-2") or typed("y-2"):
            end = complex(_metres("x-2"), _metres("y-2"))
            if typed("distance") and not math.isclose(abs(end - start), _metres("distance"), rel_tol=0.01):
                raise InputError(
                    Message("The coordinates are {metres:.4g} m apart.", metres=abs(end - start)), "distance"
                )
        else:
            along, distance = file.upright(*second) - file.upright(*first), _metres("distance", positive=True)
            end = start + (along / abs(along) * distance if along else 0)
        grid = [(round(each.real, 4), round(each.imag, 4)) for each in (start, end)]
        plan = [(round(x, 4), round(y, 4)) for x, y in (first, second)]
        file.placed(None, list(zip(plan, grid, strict=True)))
        points = [{"plan": at, "grid": on_grid} for at, on_grid in zip(plan, grid, strict=True)]
        changes: dict[KeyPath, object] = {("plot_plan", "points"): points, ("plot_plan", "unit"): None}
        return done(space.folder.change(Message("the plot plan's scale"), changes), "plan.show")


@views.post("/plan/file")
def save_file_options() -> ResponseReturnValue:
    """Choose a DXF's unit or a PDF's page. Either ends the scale that two points gave."""
    space = workspace()
    with space.busy() as found:
        check_seen(*as_shown(found))
        file, changes = found.plan_file or abort(400), dict[KeyPath, object]({("plot_plan", "points"): None})
        if "page" in request.form:
            page = request.form.get("page", type=int)
            if page is None or not 1 <= page <= file.pages:
                raise InputError(Message("Give a page from 1 to {pages}.", pages=file.pages), "page")
            changes["plot_plan", "page"] = page
        else:
            changes["plot_plan", "unit"] = typed("unit") or None
        return done(space.folder.change(Message("the plot plan's scale"), changes), "plan.show")


@views.post("/plan/room")
def save_room() -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        check_seen(*as_shown(found))
        if not typed("room"):
            raise InputError(Message("Give the room a name."), "room")
        name = room_names(found).get(room_key(typed("room")), typed("room"))
        if "remove" in request.form:
            openings = reversed(list(enumerate(found.settings.layout.openings)))
            changes: dict[KeyPath, object] = {
                ("openings", at): None for at, each in openings if name in (each.room, each.to)
            }
            changes |= {("rooms", name, key): None for key in SHAPE_KEYS}
        else:
            shape = {"outline": _corners(), "room_height": _metres("room_height", positive=True)}
            changes = {("rooms", name, key): value for key, value in shape.items()}
        return done(space.folder.change(Message("the room {name}", name=name), changes), "plan.show")


@views.post("/plan/opening")
def save_opening() -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        check_seen(*as_shown(found))
        count = len(found.settings.openings)
        index = request.form.get("index", count, type=int)
        if not 0 <= index <= count:
            abort(400)
        name = typed("name") or f"O{index + 1}"
        opening: dict[str, object] | None = None
        if "remove" not in request.form:
            opening = {"name": name, "room": typed("room"), "to": typed("to") or None, "type": typed("type")}
            opening |= {"x": _metres("x"), "y": _metres("y"), "width": _metres("width", positive=True)}
            opening |= {box: _metres(box) for box in ("bottom", "top") if typed(box)}
            opening["seldom_opened"] = "seldom_opened" in request.form or None
        label = Message("the opening {name}", name=name)
        return done(space.folder.change(label, {("openings", index): opening}), "plan.show")


def _metres(box: str, text: str | None = None, positive: bool = False) -> float:
    value = check_value(FIELDS["x"], typed(box) if text is None else text, box)
    if not isinstance(value, float):
        raise InputError(Message("Give this in metres."), box)
    if positive and value <= 0:
        raise InputError(Message("It must be more than 0."), box)
    return int(value) if value.is_integer() else round(value, 6)


def _number(box: str) -> float:
    value = request.form.get(box, type=float)
    if value is None or not math.isfinite(value):
        raise InputError(Message("Click the point on the plan, or give its place in the picture."), box)
    return value


def _corners() -> list[list[float]]:
    """A room's corners, one to a line. Two stand for a rectangle's opposite corners."""
    lines = (line.strip(" \r\t()[]") for line in re.split("[\n;]", request.form.get("outline", "")))
    pairs = [re.split(r"\s*,\s+|\s+" if re.search(r"\s", line) else ",", line) for line in lines if line]
    if len(pairs) < 2 or any(len(pair) != 2 for pair in pairs):
        raise InputError(Message("Click the corners on the plan, or type each as “x, y” on a line."), "outline")
    corners = [[_metres("outline", text) for text in pair] for pair in pairs]
    if len(corners) == 2:
        (left, low), (right, high) = corners
        return [[left, low], [right, low], [right, high], [left, high]]
    return corners

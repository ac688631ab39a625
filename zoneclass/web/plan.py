"""The Plan tab: what its script draws, and the forms that its clicks fill in. All lengths are metres on the grid."""

import math
import re
from collections.abc import Iterator
from typing import Any

from flask import Blueprint, Response, abort, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.classification.rooms import room_key
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Status
from zoneclass.equipment.checked import Verdict
from zoneclass.inputs.config.editing import KeyPath
from zoneclass.inputs.config.layout import SHAPE_KEYS, OpeningType
from zoneclass.inputs.config.sections import PLAN_UNITS
from zoneclass.inputs.glossary import FIELDS, FOOTPRINT_FIELDS
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import read_value
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.jobs.project_rows import filled
from zoneclass.plant import Plant
from zoneclass.plant.openings import span_of
from zoneclass.report.document import Document, outcome_key
from zoneclass.report.drawings.outlines import path_data, zone_paths
from zoneclass.report.drawings.plot_plan import PlotPlan
from zoneclass.report.page import drawings_html
from zoneclass.report.phrases import Phrases
from zoneclass.web.columns import check_value
from zoneclass.web.keys import digest
from zoneclass.web.lists import VERDICTS
from zoneclass.web.one_source import as_typed
from zoneclass.web.rendering import check_seen, done, language, project, render, row_keys, typed, words, workspace
from zoneclass.web.rows import room_names

views = Blueprint("plan", __name__)

_SHOWN_FIELDS = ("tag", "description", "x", "y", "height", "room", *FOOTPRINT_FIELDS)


@views.get("/plan")
def show() -> ResponseReturnValue:
    found = project()
    if Role.CONFIG in found.problems:
        raise found.problems[Role.CONFIG]
    return render("plan", units=PLAN_UNITS, opening_types=OpeningType)


@views.get("/drawings")
def drawings() -> ResponseReturnValue:
    """The plan and the elevations as the report has them."""
    found, lang = project(), language()
    if found.register is None:
        abort(404)

    def draw() -> str:
        items, path = found.checked and found.checked.items, found.paths[Role.REGISTER]
        document = Document(found.results, found.row_settings, path, Phrases(lang), items=items or None)
        return drawings_html(document, plot_plan=_placed_plan(found))

    return render("drawings", drawings=workspace().once(found, ("drawings", lang), draw))


@views.get("/plan/image")
def image() -> ResponseReturnValue:
    file = project().plan_file or abort(404)
    content, kind = file.image()
    return Response(content, mimetype=kind)


@views.get("/plan/scene")
def scene() -> ResponseReturnValue:
    """All but the zones, which take longer."""
    found, say = project(), Phrases(language())
    settings = found.settings
    sources = list(_sources(found, say))
    return {
        "backdrop": _backdrop(found, [(each["x"], each["y"]) for each in sources if each["x"] is not None]),
        "marks": [*sources, *_items(found, say)],
        "rooms": [
            {"name": name, "corners": shape.outline, "height": shape.room_height}
            for name, shape in settings.layout.rooms.items()
        ],
        "roomNames": list(room_names(found).values()),
        "openings": [vars(opening) for opening in settings.layout.openings],
        "seen": digest(*_as_shown(found)),
    }


@views.get("/plan/zones")
def zones() -> ResponseReturnValue:
    """Each zone, and the footprints and openings, as SVG path data."""
    found = project()

    def outlines() -> dict[str, Any]:
        plant = Plant(found.results, found.row_settings)
        spans = (span_of(each, plant.rooms[room_key(each.room)]) for each in found.settings.layout.openings)
        hidden = {volume.source: volume for volume in plant.doubts if volume.doubt and volume.doubt.hides_zone}
        return {
            "zones": [[str(zone), path] for zone, path in zone_paths(plant).items()],
            "footprints": path_data([each.outline for each in plant.footprints], 2),
            "openings": path_data(spans, 2),
            "missing": words(Message("Zones that are not drawn, or not in full: {count:,}", count=len(hidden)))
            * bool(hidden),
        }

    return workspace().once(found, ("zones", language()), outlines)


@views.post("/plan/scale")
def save_scale() -> ResponseReturnValue:
    """Set the plot plan to the grid by two points. The second has its coordinates, or its distance from the first."""
    space = workspace()
    with space.busy() as found:
        check_seen(*_as_shown(found))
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
        check_seen(*_as_shown(found))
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
        check_seen(*_as_shown(found))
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
        check_seen(*_as_shown(found))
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


def _as_shown(found: OpenProject) -> tuple[object, ...]:
    """All that the plan's forms are made from, to tell a stale one by."""
    plan = found.settings.plot_plan
    return plan, plan and found.stamps.get(plan.file), found.settings.layout


def _placed_plan(found: OpenProject) -> PlotPlan | None:
    plan, file = found.settings.plot_plan, found.plan_file
    return file.placed(plan.unit, plan.points) if plan and file else None


def _backdrop(found: OpenProject, sources: list[tuple[float, float]]) -> dict[str, Any] | None:
    """The plot plan as a picture. Until it has a scale, its ``matrix`` is None."""
    plan = found.settings.plot_plan
    if plan is None:
        return None
    backdrop: dict[str, Any] = {"name": plan.file.name, "page": plan.page, "unit": plan.unit or "", "matrix": None}
    try:
        file = found.plan_file
        assert file is not None
    except InputError as error:
        return backdrop | {"remarks": [words(error)]}
    version = digest(plan.file, plan.page, found.stamps.get(plan.file))
    backdrop |= {"href": url_for("plan.image", version=version), "size": file.size, "pages": file.pages}
    backdrop["isPicture"] = file.is_picture
    backdrop["points"] = [[*file.image_point(*each.plan), *each.grid] for each in plan.points]
    try:
        placed = file.placed(plan.unit, plan.points)
    except InputError as error:
        return backdrop | {"remarks": [words(error)] if plan.points else []}
    return backdrop | {"matrix": placed.image_to_grid, "remarks": list(map(words, placed.warnings(sources)))}


def _sources(found: OpenProject, say: Phrases) -> Iterator[dict[str, Any]]:
    keys, sheets = row_keys(), url_for("rows.sheet", key="-").removesuffix("-")
    for index, (row, result) in enumerate(zip(found.rows, found.results, strict=True)):
        extent = say.extent(result) if result.whole_room or result.extent_m else ""
        outcome = ", ".join(filter(None, (say.zone(outcome_key(result)), extent)))
        is_open = result.status in (Status.REVIEW, Status.ERROR)
        key = keys[index]
        yield _mark("register", index, key, row) | {"outcome": outcome, "isOpen": is_open, "address": sheets + key}


def _items(found: OpenProject, say: Phrases) -> Iterator[dict[str, Any]]:
    if found.checked is not None:
        keys, rows = row_keys(Role.EQUIPMENT), found.tables[Role.EQUIPMENT].rows
        forms = url_for("rows.item")
        for index, (row, item) in enumerate(zip(rows, found.checked.items, strict=True)):
            key, is_open = keys[index], item.verdict not in (Verdict.PASS, Verdict.OUTSIDE)
            shown = {"outcome": say.text(VERDICTS[item.verdict]), "isOpen": is_open, "address": f"{forms}?row={key}"}
            yield _mark("equipment", index, key, row) | shown


def _mark(table: str, index: int, key: str, row: Row) -> dict[str, Any]:
    """A source or an item: where it is, and the texts with which its forms open."""
    texts = {name: as_typed(row, FIELDS[name]) for name in filled(row) if name in _SHOWN_FIELDS}
    x, y = (_position(row, name) for name in "xy")
    placed = {"x": x, "y": y} if x is not None and y is not None else {"x": None, "y": None}
    name = texts.get("tag") or f"#{index + 1}"
    return {"id": f"{table}-{index}", "table": table, "key": key, "name": name, "texts": texts} | placed


def _position(row: Row, name: str) -> object:
    try:
        return read_value(FIELDS[name], row.values.get(name), row.units.get(name), row.decimal.get(name)).value
    except InputError:
        return None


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

"""What the plan's script draws: the plot plan, the marks, the rooms and the zones, in metres on the grid.

A large plant is worked in batches, so that after an edit only the batch of that row is worked again.
"""

from functools import partial
from typing import Any

from flask import Blueprint, Response, abort, url_for
from flask.typing import ResponseReturnValue

from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Status
from zoneclass.equipment.checked import Verdict
from zoneclass.inputs.glossary import FIELDS, FOOTPRINT_FIELDS
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import read_value
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.jobs.project_rows import filled
from zoneclass.plant import Plant
from zoneclass.plant.areas import doubt_areas
from zoneclass.plant.openings import span_of
from zoneclass.report.document import Document, outcome_key
from zoneclass.report.drawings.outlines import path_data, zone_paths
from zoneclass.report.drawings.plot_plan import PlotPlan
from zoneclass.report.page import drawings_html
from zoneclass.report.phrases import Phrases
from zoneclass.web.keys import digest
from zoneclass.web.lists import VERDICTS
from zoneclass.web.one_source import as_typed
from zoneclass.web.rendering import language, project, render, row_keys, words, workspace
from zoneclass.web.rows import room_names

views = Blueprint("scene", __name__)

_BATCH = 400
_SHOWN_FIELDS = ("tag", "description", "x", "y", "height", "room", *FOOTPRINT_FIELDS)


@views.get("/drawings")
def drawings() -> ResponseReturnValue:
    """The plan and the elevations as the report has them."""
    found, lang = project(), language()
    if found.register is None:
        abort(404)

    def draw() -> str:
        items, path = found.checked and found.checked.items, found.paths[Role.REGISTER]
        document = Document(found.results, found.row_settings, path, Phrases(lang), items=items or None)
        return drawings_html(document, plot_plan=placed_plan(found))

    return render("drawings", drawings=workspace().once(("drawings", lang), [found], draw))


@views.get("/plan/image")
def image() -> ResponseReturnValue:
    file = project().plan_file or abort(404)
    content, kind = workspace().once("image", [file], file.image)
    return Response(content, mimetype=kind)


@views.get("/plan/scene")
def marks() -> ResponseReturnValue:
    """All but the zones, which take longer."""
    found, say = project(), Phrases(language())
    layout, sources = found.settings.layout, []
    for start in range(0, len(found.rows), _BATCH):
        basis = [*found.rows[start : start + _BATCH], *found.results[start : start + _BATCH]]
        sources += workspace().once(("marks", start, say.lang), basis, partial(_sources, found, start, say))
    return {
        "backdrop": _backdrop(found, [(each["x"], each["y"]) for each in sources if each["x"] is not None]),
        "marks": [*sources, *_items(found, say)],
        "rooms": [
            {"name": name, "corners": each.outline, "height": each.room_height} for name, each in layout.rooms.items()
        ],
        "roomNames": list(room_names(found).values()),
        "openings": [vars(opening) for opening in layout.openings],
        "seen": digest(*as_shown(found)),
    }


@views.get("/plan/zones")
def zones() -> ResponseReturnValue:
    """The zones, the mildest first, and the footprints, doubts and openings, as SVG path data."""
    found = project()
    if found.layout_fault:
        return {"missing": words(Message("Nothing can be drawn or checked: {cause}.", cause=found.layout_fault))}
    # The sources of the drawn rooms together decide the zones at the openings, so they are one batch.
    drawn = {index for name in found.settings.layout.rooms for index in found.rooms.get(room_key(name), [])}
    batches: dict[int, list[Result]] = {0: []}
    for index, result in enumerate(found.results):
        batches.setdefault(0 if index in drawn else index // _BATCH, []).append(result)
    parts = [
        workspace().once(("zones", number), [found.row_settings, *results], partial(_outlines, found, results))
        for number, results in batches.items()
    ]
    missing, astray = sum(part["missing"] for part in parts), [name for part in parts for name in part["astray"]]
    cautions = [Message("Zones that are not drawn, or not in full: {count:,}", count=missing)] * bool(missing)
    cautions += [Message("Inside a room that it doesn't name: {name}", name=name) for name in astray[:1]]
    return {
        "zones": [[zone, part["zones"][zone]] for zone in parts[0]["zones"] for part in parts],
        **{name: "".join(part[name] for part in parts) for name in ("footprints", "doubts")},
        "openings": parts[0]["openings"],
        "missing": " · ".join(map(words, cautions)),
    }


def as_shown(found: OpenProject) -> tuple[object, ...]:
    """All that the plan's forms are made from, to tell a stale one by."""
    plan = found.settings.plot_plan
    return plan, plan and found.stamps.get(plan.file), found.settings.layout


def placed_plan(found: OpenProject) -> PlotPlan | None:
    """The plot plan on the grid, if there is one. One that has no scale yet raises ``InputError``."""
    plan, file = found.settings.plot_plan, found.plan_file
    if plan is None or file is None:
        return None
    try:
        return file.placed(plan.unit, plan.points)
    except InputError as error:
        if plan.points:
            raise
        raise InputError(Message("{name} has no scale yet. Set it on the Plan tab.", name=file.name)) from error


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
    backdrop |= {"href": url_for("scene.image", version=version), "size": file.size, "pages": file.pages}
    backdrop["isPicture"] = file.is_picture
    backdrop["points"] = [[*file.image_point(*each.plan), *each.grid] for each in plan.points]
    try:
        placed = file.placed(plan.unit, plan.points)
    except InputError as error:
        return backdrop | {"remarks": [words(error)] if plan.points else []}
    return backdrop | {"matrix": placed.image_to_grid, "remarks": list(map(words, placed.warnings(sources)))}


def _outlines(found: OpenProject, results: list[Result]) -> dict[str, Any]:
    plant = Plant(results, found.row_settings)
    spans = (span_of(each, plant.rooms[room_key(each.room)]) for each in found.settings.layout.openings)
    return {
        "zones": zone_paths(plant),
        "footprints": path_data([each.outline for each in plant.footprints], 2),
        "doubts": path_data(doubt_areas(plant.doubts), 1),
        "openings": path_data(spans, 2),
        "missing": len({volume.source for volume in plant.doubts if volume.doubt and volume.doubt.hides_zone}),
        "astray": [volume.name for volume in plant.volumes if volume.own and volume.through_walls],
    }


def _sources(found: OpenProject, start: int, say: Phrases) -> list[dict[str, Any]]:
    keys, sheets, made = row_keys(), url_for("rows.sheet", key="-").removesuffix("-"), []
    for index, result in enumerate(found.results[start : start + _BATCH], start):
        extent, key = say.extent(result) if result.whole_room or result.extent_m else "", keys[index]
        outcome = ", ".join(filter(None, (say.zone(outcome_key(result)), extent)))
        shown = {"outcome": outcome, "isOpen": result.status in (Status.REVIEW, Status.ERROR), "address": sheets + key}
        made.append(_mark("register", index, key, found.rows[index]) | shown)
    return made


def _items(found: OpenProject, say: Phrases) -> list[dict[str, Any]]:
    if found.checked is None:
        return []
    keys, forms, made = row_keys(Role.EQUIPMENT), url_for("rows.item"), []
    for index, (row, item) in enumerate(zip(found.checked.table.rows, found.checked.items, strict=True)):
        key, is_open = keys[index], item.verdict not in (Verdict.PASS, Verdict.OUTSIDE)
        shown = {"outcome": say.text(VERDICTS[item.verdict]), "isOpen": is_open, "address": f"{forms}?row={key}"}
        made.append(_mark("equipment", index, key, row) | shown)
    return made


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

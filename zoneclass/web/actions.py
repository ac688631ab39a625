"""The requests that change something or make a file. Each answers with where to go next."""

from dataclasses import replace

from flask import Blueprint, abort, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.errors import InputError
from zoneclass.web import columns
from zoneclass.web.downloads import DOWNLOADS
from zoneclass.web.rendering import is_part, language, say, workspace
from zoneclass.web.uploads import PLOT_PLAN_UNITS, ROLES, role_of
from zoneclass.web.workspace import Reading

views = Blueprint("do", __name__)


@views.post("/files")
def add() -> ResponseReturnValue:
    space, added = workspace(), {}
    for table_role in ("register", "equipment"):
        for upload in filter(None, request.files.getlist(table_role)):
            name = upload.filename or ""
            role = role_of(name, table_role)
            if role in added:
                raise InputError(
                    say(
                        "{role}: add one file at a time. An equipment list goes on the page Equipment.",
                        role=say(f"role.{role}"),
                    )
                )
            added[role] = space.folder.new(name)
            upload.save(added[role])
    if not added:
        raise InputError(say("No file was chosen."))
    with space.busy():
        space.add(added, _plot_plan_unit())
    if added.keys() == {"plot_plan"}:
        return _go("plan")
    return _go("equipment" if added.keys() == {"equipment"} else "schedule")


@views.post("/example")
def example() -> ResponseReturnValue:
    space = workspace()
    with space.busy():
        space.use(space.folder.example())
    return _go("schedule")


@views.post("/files/remove")
def remove() -> ResponseReturnValue:
    space, role = workspace(), request.form["role"]
    if role not in ROLES:
        abort(400)
    with space.busy():
        space.use(space.work.files.without(role))
    return _go("start")


@views.post("/plan/unit")
def choose_plot_plan_unit() -> ResponseReturnValue:
    space = workspace()
    with space.busy():
        space.use(replace(space.work.files, plot_plan_unit=_plot_plan_unit()))
    return _go("plan")


@views.post("/columns/sheet")
def choose_sheet() -> ResponseReturnValue:
    space = workspace()
    with space.busy():
        space.use(columns.with_sheet(_reading(), request.form["sheet"], space.folder))
    return _go("columns")


@views.post("/columns")
def choose_columns() -> ResponseReturnValue:
    space = workspace()
    with space.busy():
        space.use(columns.with_choices(_reading(), request.form, space.folder))
    if "save" in request.form and not space.refused:
        return _go("columns", saved=1)
    return _go("schedule")


@views.post("/columns/discard")
def discard() -> ResponseReturnValue:
    workspace().refused = None
    return _go("schedule")


@views.post("/downloads/<kind>")
def make(kind: str) -> ResponseReturnValue:
    space = workspace()
    with space.busy():
        if kind not in DOWNLOADS or not DOWNLOADS[kind].is_possible(space.work):
            raise InputError(say("The files have changed since this page was shown. Reload it."))
        space.report("writing")
        path, remarks = DOWNLOADS[kind].make(space.work, language(), space.folder)
        space.made[kind] = path
    address = url_for("do.take", kind=kind)
    said = [say("{name} is on its way to your downloads.", name=path.name), *map(space.folder.unnamed_in, remarks)]
    return {"file": address, "said": " ".join(said)} if is_part() else redirect(address, 303)


@views.get("/downloads/<kind>")
def take(kind: str) -> ResponseReturnValue:
    path = workspace().made.get(kind) or abort(404)
    return send_file(path, "application/octet-stream", as_attachment=True, conditional=False, etag=False)


@views.get("/progress")
def progress() -> ResponseReturnValue:
    stage, done, total = workspace().progress
    return {"text": say(f"stage.{stage or 'working'}", done=done, total=total), "done": done, "total": total}


def _plot_plan_unit() -> str | None:
    return request.form["unit"] if request.form.get("unit") in PLOT_PLAN_UNITS else None


def _reading() -> Reading:
    reading = workspace().reading()
    if reading is None or reading.key != request.form.get("reading"):
        raise InputError(say("The files have changed since this page was shown. Reload it."))
    return reading


def _go(page: str, saved: int | None = None) -> ResponseReturnValue:
    """To a page, unless a register waits to have its columns put right."""
    address = url_for("page.columns" if workspace().refused else f"page.{page}", saved=saved)
    return {"to": address} if is_part() else redirect(address, 303)

"""The Files tab: add and remove files, open the example or a package, see a revision's changes, and undo."""

import shutil
from dataclasses import replace
from pathlib import Path

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.data import TABLES as DATA_TABLES
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.glossary import DECISION_FIELDS, FIELDS
from zoneclass.jobs.package import unpack
from zoneclass.jobs.project import OpenProject, Role, is_equipment_list
from zoneclass.jobs.project_files import TABLE_SUFFIXES, inside, loose_files, safe_name
from zoneclass.jobs.project_folder import UndoStep
from zoneclass.jobs.project_uploads import add_files, add_project, left_behind, remove_file, start_afresh
from zoneclass.report.drawings.plot_plan import SUFFIXES as PLAN_SUFFIXES
from zoneclass.web.keys import StalePageError
from zoneclass.web.one_source import as_typed
from zoneclass.web.rendering import check_seen, confirm, done, project, render, workspace
from zoneclass.web.rows import save_changes

views = Blueprint("files", __name__)

EXAMPLES = DATA_TABLES.parent / "examples"

_EXAMPLE = {
    Role.REGISTER: "register.xlsx",
    Role.CONFIG: "site.toml",
    Role.EQUIPMENT: "equipment.xlsx",
    Role.PLOT_PLAN: "plot-plan.dxf",
}
_PACKAGE = ".zip"
_SUFFIXES = {
    Role.CONFIG: (".toml",),
    Role.MODEL: (".json",),
    Role.PLOT_PLAN: (*PLAN_SUFFIXES, ".dwg"),  # The plan's reader says what to give in place of a DWG.
    Role.REGISTER: TABLE_SUFFIXES,
    Role.EQUIPMENT: TABLE_SUFFIXES,
}


@views.get("/")
def start() -> ResponseReturnValue:
    found = project()
    in_use = {path.name for path in (*found.paths.values(), found.previous) if path}
    others = {name: _roles_of(name) for name in loose_files(found.folder) if name not in in_use}
    return render("start", suffixes=_SUFFIXES, others=others if workspace().is_kept else {})


@views.post("/files")
def add() -> ResponseReturnValue:
    """Each file is sent under the name of the control that took it, or of the tab on which it was dropped."""
    space, added = workspace(), dict[Role, Path]()
    uploads = [(given, upload) for given, upload in request.files.items(multi=True) if upload.filename]
    paths = [space.private_path(upload.filename or "") for _, upload in uploads]
    try:
        for (given, upload), path in zip(uploads, paths, strict=True):
            role = _role_of(path, _role_named(given), is_dropped="dropped" in request.form)
            upload.save(path)
            if role is Role.REGISTER and (len(uploads) > 1 or project().rows) and is_equipment_list(path):
                role = Role.EQUIPMENT
            if role in added:
                raise InputError(
                    Message("{role}: add one file at a time. An equipment list goes on the page Equipment.", role=role)
                )
            added[role] = path
        if not added:
            raise InputError(Message("No file was chosen."))
        if any(path.suffix.lower() == _PACKAGE for path in added.values()):
            return _open_package(list(added.values()))
        return _use(added)
    finally:
        for path in paths:
            shutil.rmtree(path.parent, ignore_errors=True)


@views.post("/files/use")
def use() -> ResponseReturnValue:
    """Use a file that is in the folder already."""
    folder, name = workspace().folder.path, request.form["name"]
    if name not in loose_files(folder):
        raise StalePageError
    return _use({_role_of(Path(name), _role_named(request.form["role"]), is_dropped=False): inside(folder, name)})


@views.post("/example")
def example() -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        _confirm_replacing(found, Message("Open the example"))
        step = add_files(space.folder, {role: EXAMPLES / name for role, name in _EXAMPLE.items()}, afresh=True)
        space.example = space.folder.now.files
    return done(step, "lists.schedule", Message("The example is open."))


@views.post("/files/remove")
def remove() -> ResponseReturnValue:
    space, role = workspace(), _role_named(request.form["role"])
    with space.busy() as found:
        check_seen(found.paths.get(role))
        return done(remove_file(space.folder, role), "files.start")


@views.post("/files/afresh")
def afresh() -> ResponseReturnValue:
    space, keeps_register = workspace(), "keep_register" in request.form
    with space.busy() as found:
        check_seen(found.files)
        if not keeps_register:
            _confirm_replacing(found, Message("Start a new project"))
        step = start_afresh(space.folder, keeps_register)
    return done(step, "lists.schedule" if keeps_register else "files.start")


@views.post("/undo")
def undo() -> ResponseReturnValue:
    space = workspace()
    with space.busy():
        if not space.folder.steps or request.form.get("step") != str(space.folder.steps[-1].number):
            raise StalePageError
        step = space.folder.undo()
    return done(None, "lists.schedule", Message("Undone: {change}", change=step.label))


@views.get("/changes")
def changes() -> ResponseReturnValue:
    found = project()
    if found.previous is None or found.register is None:
        return redirect(url_for("lists.schedule"), 303)
    fields = {name for _, names in left_behind(found).values() for name in names}
    return render("changes", left_behind=[each.label for name, each in FIELDS.items() if name in fields])


@views.post("/changes/forget")
def forget() -> ResponseReturnValue:
    """Leave the comparison out of the documents."""
    space = workspace()
    with space.busy() as found:
        check_seen(found.files)
        with space.folder.step(Message("leaving out the comparison")) as step:
            space.folder.reopen(replace(found.files, previous=None))
    return done(step, "lists.schedule")


@views.post("/changes/carry")
def carry() -> ResponseReturnValue:
    """Copy the positions and decisions that the new revision lacks. A decision keeps what it was made on."""
    space = workspace()
    with space.busy() as found:
        check_seen(found.files)
        rows = left_behind(found)
        if not rows:
            raise StalePageError
        edits = {index: {name: as_typed(row, FIELDS[name]) for name in names} for index, (row, names) in rows.items()}
        made_on = {index: row.decided_on for index, (row, names) in rows.items() if set(names) & set(DECISION_FIELDS)}
        label = Message("positions and decisions from the last revision")
        step = save_changes(found, label, {}, {Role.REGISTER: edits}, decided_on=made_on, may_add_errors=True)
    return done(step, "files.changes")


def _use(added: dict[Role, Path]) -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        leaves_example = Role.REGISTER in added and found.files == space.example
        step = add_files(space.folder, added, afresh=leaves_example)
        space.example = None if leaves_example or found.files != space.example else space.folder.now.files
        return _shown(step, added, space.folder.now, earlier=found)


def _shown(step: UndoStep, added: dict[Role, Path], now: OpenProject, earlier: OpenProject) -> ResponseReturnValue:
    """To the tab that shows what the new files have brought."""
    if Role.REGISTER in now.problems or (Role.EQUIPMENT in added and Role.EQUIPMENT in now.problems):
        table = "register" if Role.REGISTER in now.problems else "equipment"
        return done(None, "columns.show", table=table)
    if Role.REGISTER in added and now.files.previous and now.files != earlier.files:
        return done(step, "files.changes")
    if added.keys() == {Role.PLOT_PLAN}:
        return done(step, "plan.show")
    return done(step, "lists.equipment" if added.keys() == {Role.EQUIPMENT} else "lists.schedule")


def _open_package(paths: list[Path]) -> ResponseReturnValue:
    if len(paths) > 1:
        raise InputError(Message("A package holds a whole project, so drop it by itself."))
    space, unpacked = workspace(), paths[0].parent / "unpacked"
    files = unpack(paths[0], unpacked)
    with space.busy() as found:
        _confirm_replacing(found, Message("Open the package"))
        step = add_project(space.folder, unpacked, files)
        space.example = None
    return done(step, "lists.schedule")


def _confirm_replacing(found: OpenProject, yes: Message) -> None:
    space = workspace()
    if space.is_kept and loose_files(found.folder):
        question = Message(
            "This takes the place of the project in {folder}. Its files stay there, or in its subfolder “previous”.",
            folder=found.folder.name,
        )
        confirm("replace", question, yes)
    elif found.paths:
        question = Message("This takes the place of the work that is open. Undo brings that back while the page runs.")
        confirm("replace", question, yes)


def _role_named(name: str) -> Role:
    return Role.__members__.get(name.upper()) or abort(400)


def _roles_of(name: str) -> list[Role]:
    return [role for role, suffixes in _SUFFIXES.items() if safe_name(name).lower().endswith(suffixes)]


def _role_of(path: Path, given: Role, is_dropped: bool) -> Role:
    """What a file is. With a register may come its config and the rest, but a plot plan's control takes no table."""
    roles = _roles_of(path.name)
    if given in roles:
        return given
    if roles and Role.REGISTER not in roles and (is_dropped or given in (Role.REGISTER, Role.CONFIG)):
        return roles[0]
    if not roles and (given in (Role.REGISTER, Role.EQUIPMENT) or path.suffix.lower() == _PACKAGE):
        return given  # A table's reader goes by the content, whatever the ending.
    suffixes = ", ".join(suffix for suffix in _SUFFIXES[given] if suffix != ".dwg")
    raise InputError(
        Message(
            "{name} can't be used here. {role}: give a file that ends in {suffixes}.",
            name=path.name,
            role=given,
            suffixes=suffixes,
        )
    )

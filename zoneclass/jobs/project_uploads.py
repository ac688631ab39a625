"""Bring files into a project folder. A file of the user's that gives way to another is kept in ``previous/``."""

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.inputs.config.editing import KeyPath, edited_config
from zoneclass.inputs.glossary import DECISION_FIELDS, FOOTPRINT_FIELDS
from zoneclass.inputs.row import Row
from zoneclass.jobs.project import TABLE_KINDS, OpenProject, Role, open_project
from zoneclass.jobs.project_files import MANIFEST, ProjectFiles, free_name, inside
from zoneclass.jobs.project_folder import ProjectFolder, UndoStep, config_text
from zoneclass.jobs.project_rows import filled
from zoneclass.register import Register, read_register
from zoneclass.register.edit import editable_copy, start_register
from zoneclass.register.write.writing import is_copied

_NAMED_IN_CONFIG: Mapping[Role, tuple[str, ...]] = {
    Role.MODEL: ("model",),
    Role.EQUIPMENT: ("equipment", "file"),
    Role.PLOT_PLAN: ("plot_plan", "file"),
}
_SET_ON_THE_PAGE = ("x", "y", "height", "room", "mist", "phase", *FOOTPRINT_FIELDS, *DECISION_FIELDS)


def add_files(folder: ProjectFolder, added: Mapping[Role, Path], *, afresh: bool = False) -> UndoStep:
    """Copy files in and use them. Unless the project starts ``afresh``, a register is a revision that keeps the rest.

    A file that can't be opened is refused. A table whose columns can't be told is taken, to have them chosen.
    """
    earlier = OpenProject(folder.path) if afresh else folder.now
    label = Message("adding {names}", names=joined(", ", (path.name for path in added.values())))
    with folder.step(label) as step:
        files, names = earlier.files, dict[Role, str]()
        for role, source in added.items():
            if role is not Role.CONFIG:
                name, content = source.name, source.read_bytes()
                others = {path.name for each, path in earlier.paths.items() if each is not role} | {*names.values()}
                if name in others and (path := inside(folder.path, name)).is_file() and path.read_bytes() != content:
                    name = free_name(folder.path, name)
                names[role], kept = _copy_in(folder, step, name, content)
                if role is Role.REGISTER:
                    previous = (kept or files.previous) if names[role] == files.register else files.register
                    files = replace(files, register=names[role], previous=previous if earlier.rows else files.previous)
        files = replace(files, equipment=names.get(Role.EQUIPMENT, files.equipment))
        if Role.CONFIG in added or names.keys() & _NAMED_IN_CONFIG:
            files = replace(files, config=_write_config(folder, step, earlier, added.get(Role.CONFIG), names))
        folder.reopen(files)
        _refuse_unreadable(folder.now, added)
    return step


def add_project(folder: ProjectFolder, other: Path, files: ProjectFiles) -> UndoStep:
    """Go on with the project in another folder, such as an unpacked package."""
    with folder.step(Message("opening {name}", name=files.register or other.name)) as step:
        found = open_project(other, replace(files, register=None), folder.progress)
        for problem in found.problems.values():
            raise problem
        named = [inside(other, name) for name in (files.register, files.previous) if name]
        # A classified copy beside the register remembers what its decisions were made on.
        for path in {*found.paths.values(), *named, *other.glob("*.classified.*")}:
            if path.is_file():
                _copy_in(folder, step, path.relative_to(other).as_posix(), path.read_bytes())
        folder.reopen(files)
        _refuse_unreadable(folder.now, {Role.REGISTER: other} if files.register else {})
    return step


def remove_file(folder: ProjectFolder, role: Role) -> UndoStep:
    """Stop using a file. It stays in the folder."""
    with folder.step(Message("removing {name}", name=folder.now.paths[role].name)) as step:
        if role in _NAMED_IN_CONFIG and folder.now.files.config:
            folder.apply(step, {_NAMED_IN_CONFIG[role][:1]: None}, may_add_errors=True)
        gone: dict[Role, dict[str, Any]] = {
            Role.REGISTER: {"register": None, "previous": None},
            Role.CONFIG: {"config": None},
            Role.EQUIPMENT: {"equipment": None},
        }
        folder.reopen(replace(folder.now.files, **gone.get(role, {})))
    return step


def start_afresh(folder: ProjectFolder, keep_register: bool) -> UndoStep:
    """Stop using every file, or all but the register."""
    with folder.step(Message("starting a new project")) as step:
        folder.reopen(ProjectFiles(folder.now.files.register if keep_register else None))
    return step


def is_editable(table: Register) -> bool:
    """Whether cells can be written into the table's own file, as they can't into an xls or an ods."""
    return not is_copied(table.book, table.path)


def editable_table(folder: ProjectFolder, step: UndoStep, role: Role) -> None:
    """See that a table can be edited: start a register if there is none, or go on in an xlsx copy of the file."""
    table = folder.now.tables.get(role)
    if table and is_editable(table):
        return
    if table is None and role is not Role.REGISTER:
        raise InputError(Message("Add an equipment list"))
    name = free_name(folder.path, f"{table.path.stem if table else 'register'}.xlsx")
    with step.writing(folder.path / name):
        if table:
            step.remarks += editable_copy(table, folder.path / name)
        else:
            start_register(folder.path / name)
    if role is Role.REGISTER:
        folder.reopen(replace(folder.now.files, register=name))
    else:
        folder.reopen(replace(folder.now.files, equipment=name))
        folder.apply(step, {_NAMED_IN_CONFIG[role]: name})


def left_behind(project: OpenProject) -> dict[int, tuple[Row, list[str]]]:
    """By index, each source's row in the last revision, with its positions and decisions that have no column now.

    A new revision is often made from a copy that never had them. Only a tag that is unique in both is paired.
    """
    register = project.register
    if register is None or project.previous is None:
        return {}
    lacking = [name for name in _SET_ON_THE_PAGE if name not in register.columns.fields]
    with suppress(InputError):
        old, new = _by_tag(read_register(project.previous, project.settings).rows), _by_tag(register.rows)
        pairs = ((new[tag][0], row) for tag, (_, row) in old.items() if tag in new)
        found = {index: (row, [name for name in lacking if name in filled(row)]) for index, row in pairs}
        return {index: pair for index, pair in found.items() if pair[1]}
    return {}


def _by_tag(rows: list[Row]) -> dict[object, tuple[int, Row]]:
    found: dict[object, list[tuple[int, Row]]] = {}
    for index, row in enumerate(rows):
        found.setdefault(filled(row).get("tag"), []).append((index, row))
    return {tag: each[0] for tag, each in found.items() if tag is not None and len(each) == 1}


def _copy_in(folder: ProjectFolder, step: UndoStep, name: str, content: bytes) -> tuple[str, str | None]:
    """Write a file. Gives its name, and the name under which any other that had that name is kept."""
    name = free_name(folder.path, f"_{name}") if name.casefold() == MANIFEST else name
    path, kept = inside(folder.path, name), None
    if path.is_file():
        if (earlier := path.read_bytes()) == content:
            return name, None
        kept = free_name(folder.path, f"previous/{path.name}")
        step.write(inside(folder.path, kept), earlier)
    step.write(path, content)
    return name, kept


def _write_config(
    folder: ProjectFolder, step: UndoStep, earlier: OpenProject, added: Path | None, names: Mapping[Role, str]
) -> str:
    """Write the site config so that it names the added files, and give its name.

    One that is added names its files as lying beside it, and takes over the plot plan and the list if it has none.
    """
    in_use = earlier.paths.get(Role.CONFIG)
    old_text = config_text(in_use.read_bytes(), in_use) if in_use and in_use.is_file() else None
    text = config_text(added.read_bytes(), added) if added else old_text
    content, changes = _parsed(text, added or in_use), dict[KeyPath, object]()
    for role, key in _NAMED_IN_CONFIG.items():
        named = content.get(key[0])
        named = named.get(key[1]) if len(key) > 1 and isinstance(named, dict) else named
        if added and key[0] not in content and role is not Role.MODEL and Role.CONFIG not in earlier.problems:
            changes[key[:1]] = _parsed(old_text, in_use).get(key[0])
        if role in names:
            changes[key] = names[role]
        elif added and isinstance(named, str):
            changes[key] = PureWindowsPath(named).name
        if role is Role.PLOT_PLAN and role in names and not added and named != names[role]:
            changes |= {(key[0], each): None for each in ("page", "unit", "points")}  # They are another drawing's.
    changes = {key: value for key, value in changes.items() if value is not None or len(key) > 1}
    edited = edited_config(text, changes).encode()
    if added:
        return _copy_in(folder, step, added.name, edited if changes else added.read_bytes())[0]
    name = earlier.files.config or free_name(folder.path, "site.toml")
    step.write(inside(folder.path, name), edited)
    return name


def _parsed(text: str | None, path: Path | None) -> dict[str, Any]:
    try:
        return tomllib.loads(text or "")
    except tomllib.TOMLDecodeError as error:
        raise InputError(Message("{path} is not valid TOML: {error}", path=path, error=error)) from error


def _refuse_unreadable(project: OpenProject, added: Mapping[Role, Path]) -> None:
    if Role.CONFIG in project.problems and (Role.CONFIG in added or added.keys() & _NAMED_IN_CONFIG):
        raise project.problems[Role.CONFIG]
    if Role.PLOT_PLAN in added:
        _ = project.plan_file
    for role in TABLE_KINDS.keys() & added.keys() & project.problems.keys():
        try:
            found = project.columns_of(role)
        except InputError:
            raise project.problems[role] from None
        if not found.problem or not (found.columns or len(found.sheets) > 1):
            raise project.problems[role]

"""The Project tab: forms for the parts of the site config that describe the project, its rooms and its substances."""

import datetime
from collections.abc import Mapping
from dataclasses import asdict, fields

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from zoneclass.classification.rooms import room_key
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.editing import KeyPath
from zoneclass.inputs.config.sections import Project, Revision
from zoneclass.inputs.glossary import FIELDS, OPENING_FIELDS, ROOM_FIELDS
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.report.phrases import printable
from zoneclass.substances.own_keys import KEYS, key_of, read_definition
from zoneclass.web.columns import check_value
from zoneclass.web.one_source import as_typed
from zoneclass.web.rendering import check_seen, done, project, render, typed, workspace
from zoneclass.web.rows import room_changes, room_names, save_changes

views = Blueprint("site", __name__)

_PARAGRAPHS = ("scope", "conclusions")
_SUBSTANCE_KEYS = (
    "like", "composition", "molar_mass", "lfl", "ufl", "gamma", "boiling_point", "flash_point", "vapour_pressure",
    "vapour_pressure_at", "liquid_density", "autoignition", "gas_group", "source",
)  # fmt: skip


@views.get("/project")
def details() -> ResponseReturnValue:
    return render("project")


@views.post("/project")
def save_details() -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        check_seen(found.settings.project)
        texts = {each.name: _text(each.name) for each in fields(Project)}
        before = asdict(found.settings.project)
        changes: dict[KeyPath, object] = {
            ("project", key): text or None for key, text in texts.items() if text != before[key]
        }
        return done(space.folder.change(Message("the project's details"), changes) if changes else None, "site.details")


@views.get("/project/revisions")
def revisions() -> ResponseReturnValue:
    listed, index = project().settings.revisions, request.args.get("edit", type=int)
    if index is not None and 0 <= index < len(listed):
        return render("revisions", index=index, revision=listed[index])
    last = listed[-1] if listed else Revision("")
    new = Revision(_next_id(last.id), datetime.date.today().isoformat(), "", last.prepared, last.checked, last.approved)
    return render("revisions", index=len(listed), revision=new)


@views.post("/project/revisions/<int:index>")
def save_revision(index: int) -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        check_seen(index, found.settings.revisions)
        revision = {each.name: typed(each.name) or None for each in fields(Revision)}
        others = [each.id for at, each in enumerate(found.settings.revisions) if at != index]
        if not revision["id"] or revision["id"] in others:
            raise InputError(Message("Each revision needs a letter or number of its own."), "id")
        change: dict[KeyPath, object] = {("revisions", index): None if "remove" in request.form else revision}
        return done(space.folder.change(Message("revision {id}", id=revision["id"]), change), "site.revisions")


@views.get("/project/rooms")
def rooms() -> ResponseReturnValue:
    found = project()
    names = room_names(found)
    name = names.get(room_key(request.args.get("room", next(iter(names.values()), ""))), "")
    return render(
        "rooms",
        names=names,
        name=name,
        texts=_room_texts(found, name),
        indexes=found.rooms.get(room_key(name), []),
        forced=[each for each in ROOM_FIELDS if each not in OPENING_FIELDS],
        natural=OPENING_FIELDS,
    )


@views.post("/project/rooms")
def save_room() -> ResponseReturnValue:
    """A value goes where the register or the site config has it already, and otherwise into the site config."""
    with workspace().busy() as found:
        if not typed("room"):
            raise InputError(Message("Give the room a name."), "room")
        name = room_names(found).get(room_key(typed("room")), typed("room"))
        before = _room_texts(found, name)
        check_seen(before)
        changes = {field: typed(field) or None for field in ROOM_FIELDS if typed(field) != before[field]}
        for field, text in changes.items():
            check_value(FIELDS[field], text or "", field)
        config, cells = room_changes(found, name, changes)
        config |= {("rooms", name, field): _number_or(text) for field, text in changes.items() if not before[field]}
        label = Message("the room {name}", name=name)
        step = save_changes(found, label, config, {Role.REGISTER: cells} if cells else {}) if changes else None
        return done(step, "site.rooms", room=name)


@views.get("/project/substances")
def substances() -> ResponseReturnValue:
    found, name = project(), request.args.get("name", "")
    return render(
        "own_substances",
        name=name,
        keys={key: KEYS[key] for key in _SUBSTANCE_KEYS},
        texts=_substance_texts(found.settings.substances.get(name, {})),
    )


@views.post("/project/substances")
def save_substance() -> ResponseReturnValue:
    space, name = workspace(), typed("name")
    with space.busy() as found:
        if not name:
            raise InputError(Message("Give the substance a name."), "name")
        if "new" in request.form and name in found.settings.substances:
            raise InputError(Message("The site config has a substance of that name already."), "name")
        definition = found.settings.substances.get(name, {})
        check_seen(definition)
        before, changes = _substance_texts(definition), dict[KeyPath, object]()
        for key in (key for key in _SUBSTANCE_KEYS if typed(key) != before[key]):
            try:
                read_definition({key: typed(key)})
            except InputError as error:
                cause = error.__cause__ if isinstance(error.__cause__, InputError) else error
                raise InputError(cause.message, key) from error
            changes |= {("substances", name, header): None for header in definition if key_of(header)[0] == key}
            changes["substances", name, key] = _number_or(typed(key) or None)
        if "remove" in request.form:
            changes = {("substances", name): None}
        if not changes and not definition:
            raise InputError(
                Message("Name a substance that it is like, or give its composition or its properties."), "like"
            )
        step = space.folder.change(Message("the substance {name}", name=name), changes) if changes else None
        return done(step, "site.substances", name=None if "remove" in request.form else name)


def _text(box: str) -> str:
    return printable(request.form.get(box, "")).replace("\r\n", "\n").strip() if box in _PARAGRAPHS else typed(box)


def _next_id(last: str) -> str:
    """What usually follows a revision's id.

    >>> [_next_id(last) for last in ("", "B", "09", "P1", "Z")]
    ['A', 'C', '10', 'P2', '']
    """
    stem = last.rstrip("0123456789")
    if digits := last[len(stem) :]:
        return f"{stem}{int(digits) + 1:0{len(digits)}}"
    return chr(ord(last) + 1) if len(last) == 1 and "A" <= last < "Z" else "" if last else "A"


def _number_or(text: str | None) -> object:
    """A whole number as a number, as a person would write it in the config. Other text is read as a cell is."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else text


def _room_texts(found: OpenProject, name: str) -> dict[str, str]:
    """What the site config or any of its sources says of a room."""
    rows = [found.rows[index] for index in found.rooms.get(room_key(name), [])]
    texts = {field: next(filter(None, (as_typed(row, FIELDS[field]) for row in rows)), "") for field in ROOM_FIELDS}
    return texts | {field: str(value) for field, value in found.settings.rooms.get(name, {}).items() if field in texts}


def _substance_texts(definition: Mapping[str, object]) -> dict[str, str]:
    texts = dict.fromkeys(_SUBSTANCE_KEYS, "")
    for header, value in definition.items():
        key, unit = key_of(header)
        text = (
            ", ".join(f"{part} {share}" for part, share in value.items()) if isinstance(value, Mapping) else str(value)
        )
        texts[key] = f"{text} {unit}" if unit and text[-1:].isdigit() else text
    return texts

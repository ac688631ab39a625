"""One row of the register or the equipment list: its calculation sheet, its form, and saving it."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.classification.rooms import room_key
from zoneclass.core.errors import FormulaInCellError, InputError
from zoneclass.core.messages import Message, joined
from zoneclass.decisions.acceptance import can_accept_row
from zoneclass.decisions.typicals import typicals_of
from zoneclass.inputs.config.editing import KeyPath
from zoneclass.inputs.glossary import DECISION_FIELDS, FIELDS, ROOM_FIELDS, Field
from zoneclass.inputs.row import Row
from zoneclass.jobs.project import TABLE_KINDS, OpenProject, Role
from zoneclass.jobs.project_folder import UndoStep
from zoneclass.jobs.project_rows import Edits, filled
from zoneclass.jobs.project_uploads import editable_table, is_editable
from zoneclass.release.holes import ITEMS
from zoneclass.report.document import Source
from zoneclass.report.phrases import Phrases
from zoneclass.web.keys import RowKeys, StalePageError, digest
from zoneclass.web.lists import VERDICTS
from zoneclass.web.one_source import AIR_RATES, FIRST_SOURCE, GROUPS, OneSource, as_typed, find_substances
from zoneclass.web.rendering import (
    TABLES,
    UnconfirmedError,
    confirm,
    done,
    language,
    project,
    render,
    row_keys,
    typed,
    workspace,
)
from zoneclass.web.sweep import sweeps

views = Blueprint("rows", __name__)

_MOST_NAMED = 3


@views.get("/sheet/<key>")
def sheet(key: str) -> ResponseReturnValue:
    found, index = project(), row_keys().index(key)
    return render(
        "sheet",
        index=index,
        source=Source(index + 1, found.with_working(index)),
        texts=OneSource(found, index, {}).opened,
        typicals=typicals_of(found.row_settings),
        can_accept=can_accept_row(found.results[index]),
    )


@views.get("/sheet")
def sheet_by_number() -> ResponseReturnValue:
    """For the report's own links, which know a source by its number in one saved state of the register."""
    found, number = project(), request.args.get("number", 0, type=int)
    if found.register is None or request.args.get("of") != digest(found.stamps[found.register.path]):
        raise StalePageError
    return (
        redirect(url_for("rows.sheet", key=row_keys()[number - 1]), 303)
        if 0 < number <= len(found.rows)
        else abort(404)
    )


@views.get("/source")
def source() -> ResponseReturnValue:
    found, key = project(), request.args.get("row")
    index = row_keys().index(key) if key else None
    form = OneSource(found, index, request.args if key or "substance" in request.args else FIRST_SOURCE)
    return render(
        "source",
        form=form,
        source=Source((index or 0) + 1, form.result),
        taken=form.taken(Phrases(language())),
        sweeps=lambda: sweeps(form.result, form.instead, 1 + len(form.neighbours)),
        groups=GROUPS,
        lists={"item": ITEMS, "typical": typicals_of(found.row_settings), "room": room_names(found).values()},
    )


@views.get("/substances")
def substances() -> ResponseReturnValue:
    return render("substances", found=find_substances(project(), request.args.get("q", "")))


@views.get("/item")
def item() -> ResponseReturnValue:
    found, key = project(), request.args.get("row")
    index = row_keys(Role.EQUIPMENT).index(key) if key else None
    table = found.tables.get(Role.EQUIPMENT) or abort(404)
    row = Row({}) if index is None else table.rows[index]
    return render(
        "item",
        index=index,
        item=found.checked.items[index] if found.checked and index is not None else None,
        item_fields=table.kind.fields,
        texts={name: as_typed(row, field) for name, field in table.kind.fields.items()},
        mapped=table.columns.fields,
        rooms=room_names(found).values(),
        verdicts=VERDICTS,
    )


@views.post("/rows/<any(register, equipment):table>")
def save(table: str) -> ResponseReturnValue:
    """Write the fields that the form has changed into a row, or into a new one if it names none."""
    space, role, key = workspace(), TABLES[table], request.form.get("row")
    with space.busy() as found:
        index = RowKeys(found, role).index(key, unchanged=True) if key else None
        fields = TABLE_KINDS[role].fields
        row = Row({}) if index is None else found.tables[role].rows[index]
        changes = _changes(row, fields)
        if index is None:
            _check_new_tag(found, role, changes.get("tag"))
        elif not changes:
            return done(
                None, "lists.schedule" if role is Role.REGISTER else "lists.equipment", Message("Nothing has changed.")
            )
        config, edits = _with_room(found, index, changes) if role is Role.REGISTER else ({}, {})
        at = len(found.tables[role].rows) if index is None and role in found.tables else index or 0
        step = save_changes(found, _label(row, index, changes, fields), config, {role: {**edits, at: changes}})
    if role is Role.EQUIPMENT or "remove" in request.form:
        return done(step, "lists.equipment" if role is Role.EQUIPMENT else "lists.schedule")
    return done(step, "rows.sheet", key=RowKeys(space.folder.now, role)[at])


def save_changes(
    found: OpenProject, label: Message, config: Mapping[KeyPath, object], edits: Mapping[Role, Edits], **options: Any
) -> UndoStep:
    """Save cells and settings as one step, asking first where a formula or the file's format would be given up."""
    folder = workspace().folder
    with folder.step(label) as step:
        for role in edits:
            if role in found.problems or Role.CONFIG in found.problems:
                raise found.problems.get(role) or found.problems[Role.CONFIG]
            if role in found.tables and not is_editable(found.tables[role]):
                question = Message(
                    "Cells can't be written into {name}. Go on in an xlsx copy, which has its values but no formulas "
                    "or formatting? Your file stays as it is.",
                    name=found.paths[role].name,
                )
                confirm("copy", question, Message("Go on in a copy"))
            editable_table(folder, step, role)
        try:
            folder.apply(step, config, edits, replace_formulas="formulas" in request.form, **options)
        except FormulaInCellError as error:
            raise UnconfirmedError(
                Message("{error}", error=error), "formulas", Message("Replace the formula")
            ) from error
    return step


def room_names(found: OpenProject) -> dict[str, str]:
    """By key, the name of every room of the site config and the register."""
    in_rows = (
        found.rows[indexes[0]].values.get("room") or found.settings.defaults["room"] for indexes in found.rooms.values()
    )
    return {room_key(str(name)): str(name) for name in (*in_rows, *found.settings.rooms)}


def room_changes(
    found: OpenProject, name: str, changes: Mapping[str, str | None]
) -> tuple[dict[KeyPath, object], dict[int, dict[str, str | None]]]:
    """The keys and cells that state these fields of a room, with their new values. All of a room's must agree."""
    key = room_key(name)
    name = room_names(found).get(key, name)
    if any(changes.get(each) for each in AIR_RATES):  # The one that is given takes the place of the other.
        changes = {**dict.fromkeys(AIR_RATES), **changes}
    in_config = found.settings.rooms.get(name, {})
    config: dict[KeyPath, object] = {
        ("rooms", name, field): text for field, text in changes.items() if field in in_config
    }
    cells = {
        index: {field: text for field, text in changes.items() if field in filled(found.rows[index])}
        for index in found.rooms.get(key, [])
    }
    return config, {index: stated for index, stated in cells.items() if stated}


def _changes(row: Row, fields: Mapping[str, Field]) -> dict[str, str | None]:
    if "remove" in request.form:
        confirm("sure", Message("Empty this row's input cells, so that it is no longer listed?"), Message("Remove"))
        return dict.fromkeys(filled(row))
    texts = {name: typed(name) for name in fields if name in request.form}
    changes = {
        name: text or None for name, text in texts.items() if text != " ".join(as_typed(row, fields[name]).split())
    }
    if "decide" in request.form:  # Deciding again in the same words renews a decision that has lapsed.
        is_declared = any(texts.get(name) for name in DECISION_FIELDS if name not in ("reason", "decided_by"))
        for name in ("reason", "decided_by"):
            if not texts.get(name) and not is_declared:
                raise InputError(Message("A review is accepted with a reason and a name."), name)
        changes |= {name: texts[name] for name in DECISION_FIELDS if texts.get(name)}
    return changes


def _with_room(
    found: OpenProject, index: int | None, changes: Mapping[str, str | None]
) -> tuple[dict[KeyPath, object], dict[int, dict[str, str | None]]]:
    """What a source's form says of its room holds wherever else that room's data stands."""
    of_room = {name: text for name, text in changes.items() if name in ROOM_FIELDS and text}
    form = OneSource(found, index, {name: text or "" for name, text in changes.items()})
    name = form.texts["room"] or str(found.settings.defaults.get("room", ""))
    return room_changes(found, name, of_room) if of_room and name and form.texts["location"] != "outdoor" else ({}, {})


def _check_new_tag(found: OpenProject, role: Role, tag: str | None) -> None:
    if not tag:
        raise InputError(Message("A new row needs a tag."), "tag")
    if role in found.tables and any(as_typed(row, FIELDS["tag"]) == tag for row in found.tables[role].rows):
        confirm("twin", Message("Another row has the tag {tag}. Add this one too?", tag=tag), Message("Add it"))


def _label(row: Row, index: int | None, changes: Mapping[str, str | None], fields: Mapping[str, Field]) -> Message:
    tag = changes.get("tag") or as_typed(row, FIELDS["tag"]) or f"#{(index or 0) + 1}"
    if index is None:
        return Message("adding {names}", names=tag)
    if "remove" in request.form:
        return Message("removing {name}", name=tag)
    names = [*(fields[name].label for name in list(changes)[:_MOST_NAMED]), *["…"] * (len(changes) > _MOST_NAMED)]
    return Message("{tag} ({names})", tag=tag, names=joined(", ", names))

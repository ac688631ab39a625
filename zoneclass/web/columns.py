"""The Columns tab: how a table is read, as keys of the site config, which is all that the classification then sees."""

from collections.abc import Mapping

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Edition, Method
from zoneclass.inputs.config.editing import KeyPath
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS, Field
from zoneclass.inputs.headers.lookalikes import is_value
from zoneclass.inputs.values.cells import read_value, word_key
from zoneclass.inputs.values.units import Dimension
from zoneclass.inputs.values.words import translations
from zoneclass.jobs.project import TABLE_KINDS, OpenProject, Role
from zoneclass.register.detect.survey import ColumnView, Survey
from zoneclass.web.one_source import GROUPS
from zoneclass.web.rendering import TABLES, check_seen, done, project, render, typed, workspace

views = Blueprint("columns", __name__)

IGNORE = "-"
"""The choice that leaves a column unread on purpose."""

_MOST_WORDS = 30
_UNITS = {
    Dimension.PRESSURE: "barg|bara|kPag|kPaa|MPag|MPaa|psig|psia|kg/cm²g|kg/cm²a|mbarg|mmH2Og|mmHga",
    Dimension.TEMPERATURE: "°C|°F|K",
    Dimension.LENGTH: "mm|cm|m|in|ft",
    Dimension.AREA: "mm²|cm²|m²|in²|ft²",
    Dimension.VOLUME: "m³|litres|ft³",
    Dimension.SPEED: "m/s|km/h|ft/s|ft/min|mph",
    Dimension.TIME: "s|min|h",
    Dimension.FRACTION: "%|fraction",
    Dimension.FLAMMABLE_LIMIT: "vol%|fraction|g/m³|kg/m³",
    Dimension.VAPOUR_PRESSURE: "kPa|Pa|mbar|bara|psia|mmHg",
    Dimension.RELEASE_RATE: "kg/s|kg/min|kg/h|g/s|t/h|lb/s|lb/h|m³/h|Nm³/h|Sm³/h|scfm",
    Dimension.VOLUME_RATE: "m³/s|m³/min|m³/h|l/s|l/min|cfm",
    Dimension.FILL_RATE: "m³/h|m³/min|l/s|l/min|t/h|kg/h|kg/s",
    Dimension.ANGLE: "°",
    Dimension.AIR_CHANGES: "1/h|1/s",
    Dimension.DENSITY: "kg/m³|g/cm³|lb/ft³",
    Dimension.MOLAR_MASS: "kg/kmol|kg/mol",
    Dimension.CHARGE: "Ah|mAh",
}


def units_of(field: Field) -> list[str]:
    """The units on offer for a field's column."""
    return _UNITS[field.dimension].split("|") if field.dimension in _UNITS else []


def groups_of(role: Role) -> Mapping[Message, list[str]]:
    """The fields that a table's columns can be read as, under their headings."""
    return GROUPS if role is Role.REGISTER else {Message("Equipment list"): list(TABLE_KINDS[role].fields)}


def as_shown(found: OpenProject, role: Role) -> tuple[object, ...]:
    """All that a form of columns is made from, to tell a stale one by."""
    settings = found.settings_for(role)
    columns = [(each.letter, each.title, each.field, each.unit, each.words) for each in found.columns_of(role).columns]
    return found.paths[role].name, columns, settings.defaults, settings.values, settings.method, settings.edition


@views.get("/columns")
def show() -> ResponseReturnValue:
    found, table = project(), "equipment" if request.args.get("table") == "equipment" else "register"
    role = TABLES[table]
    if role not in found.paths or role in found.missing or Role.CONFIG in found.problems:
        return redirect(url_for("files.start"), 303)
    fields = TABLE_KINDS[role].fields
    return render(
        "columns",
        table=table,
        role=role,
        survey=found.columns_of(role),
        settings=found.settings_for(role),
        shown=as_shown(found, role),
        table_fields=fields,
        groups=groups_of(role),
        units={name: units_of(field) for name, field in fields.items()},
        hints={name: (field.unit, list(field.choices)) for name, field in FIELDS.items()},
        own_words=own_words if role is Role.REGISTER else lambda *_: {},
        methods=Method,
        editions=Edition,
    )


@views.post("/columns/<any(register, equipment):table>")
def choose(table: str) -> ResponseReturnValue:
    """Save the choices that the form has, which may be those of one column."""
    space, role = workspace(), TABLES[table]
    with space.busy() as found:
        check_seen(*as_shown(found, role) if role in found.paths else ())
        survey, settings = found.columns_of(role), found.settings_for(role)
        if "sheet" in request.form:  # Its columns are then found afresh.
            own: dict[KeyPath, object] = {("sheet",): request.form["sheet"], ("columns",): None, ("units",): None}
        else:
            own = _column_changes(survey, settings)
        changes = {("equipment",) * (role is Role.EQUIPMENT) + key: value for key, value in own.items()}
        if role is Role.REGISTER:
            changes |= _word_changes(survey, settings) | _default_changes(settings)
            chosen = {name: typed(name) for name in ("method", "edition") if name in request.form}
            changes |= {(name,): value for name, value in chosen.items() if value != getattr(settings, name)}
        label = Message("how {name} is read", name=found.paths[role].name)
        step = space.folder.change(label, changes, may_add_errors=True) if changes else None
    if "sheet" in request.form or role in space.folder.now.problems:
        return done(step, "columns.show", table=table)
    return done(step, "lists.schedule" if role is Role.REGISTER else "lists.equipment")


def own_words(settings: Settings, column: ColumnView) -> dict[str, str]:
    """The words in a column of choices that aren't ours, each with the choice that it has been given, if any."""
    if column.field is None:
        return {}
    field, meant = FIELDS[column.field], translations(column.words, settings.values.get(column.field, {}))
    words = [word for word in column.words if word in meant or not is_value(field, word)][:_MOST_WORDS]
    return {word: str(read_value(field, meant.get(word)).value or "") for word in words}


def _column_changes(survey: Survey, settings: Settings) -> dict[KeyPath, object]:
    """Only what differs from the reader's own choice is named, so that the config suits other registers too.

    For a refused table the reader has made no choice, and all that the form shows is named.
    """
    read = {column.field: column for column in survey.columns if column.field}
    chosen: dict[str, ColumnView] = {}
    ignored, changes = list(settings.ignore_columns), dict[KeyPath, object]()
    for column in survey.columns:
        box = f"field-{column.letter}"
        name = request.form.get(box, IGNORE if column.ignored else column.field or "")
        if name in chosen:
            letters = {"chosen": chosen[name].letter, "letter": column.letter}
            error = Message("columns {chosen} and {letter} are both set to {name}; choose one", name=name, **letters)
            raise InputError(error, box)
        if name not in ("", IGNORE):
            chosen[name] = column
        if name == IGNORE and not column.ignored:
            ignored.append(column.key)
        elif name != IGNORE and column.ignored:
            ignored = [key for key in ignored if word_key(key) not in map(word_key, (column.title, column.letter))]
    for name in dict.fromkeys([*chosen, *read, *settings.columns, *settings.units]):
        now, before = chosen.get(name), read.get(name)
        if now and (survey.problem or now != before):
            changes["columns", name] = now.key
        elif not now and (before or settings.columns.get(name)):
            changes["columns", name] = ""
        unit = request.form.get(f"unit-{now.letter}", settings.units.get(name) if now == before else "") if now else ""
        if (unit or None) != settings.units.get(name):
            changes["units", name] = unit or None
    if survey.problem and survey.sheet:
        changes["sheet",] = survey.sheet
    return changes | ({("ignore_columns",): ignored or None} if ignored != list(settings.ignore_columns) else {})


def _word_changes(survey: Survey, settings: Settings) -> dict[KeyPath, object]:
    """The ``[values.FIELD]`` tables in which the form has changed a meaning."""
    changes: dict[KeyPath, object] = {}
    for column in survey.columns:
        if column.field and request.form.get(f"field-{column.letter}") == column.field:
            words = dict(settings.values.get(column.field, {}))
            for index, (word, before) in enumerate(own_words(settings, column).items()):
                if (now := request.form.get(f"word-{column.letter}-{index}", before)) != before:
                    words = {k: v for k, v in words.items() if word_key(k) != word_key(word)} | (
                        {word: now} if now else {}
                    )
                    changes["values", column.field] = words or None
    return changes


def _default_changes(settings: Settings) -> dict[KeyPath, object]:
    """The form has a numbered pair of boxes for each default. One that has them all takes out any that it lacks."""
    given: dict[str, str] = {}
    for number in (name.removeprefix("default-value-") for name in request.form if name.startswith("default-value-")):
        box = f"default-value-{number}"
        name, value = typed(f"default-field-{number}"), typed(box)
        if value and name not in FIELDS:
            raise InputError(Message("Choose the field of this default."), f"default-field-{number}")
        if value and name in given:
            raise InputError(Message("{name} has two defaults; keep one.", name=FIELDS[name].label), box)
        if value:
            check_value(FIELDS[name], value, box)
            given[name] = value
    kept = given if "all-defaults" in request.form else {**settings.defaults, **given}
    return {
        ("defaults", name): kept.get(name)
        for name in dict.fromkeys([*settings.defaults, *kept])
        if str(kept.get(name)) != str(settings.defaults.get(name))
    }


def check_value(field: Field, text: str, box: str) -> object:
    """The value of a text in SI units. A bad one raises its cause, for this box of the form."""
    try:
        return read_value(field, text, with_substance=True).value
    except InputError as error:
        raise InputError(error.message, box) from error

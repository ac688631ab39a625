"""Turn the form of columns, units and defaults into a site config, which is all that the classification then sees."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from werkzeug.datastructures import MultiDict

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.config.writing import config_text
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.headers.lookalikes import is_value
from zoneclass.inputs.values.cells import read_value, word_key
from zoneclass.inputs.values.units import Dimension
from zoneclass.inputs.values.words import translations
from zoneclass.register.detect.survey import ColumnView
from zoneclass.web.uploads import Files, Folder
from zoneclass.web.workspace import Reading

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
    Dimension.AIR_CHANGES: "1/h|1/s",
    Dimension.DENSITY: "kg/m³|g/cm³|lb/ft³",
    Dimension.MOLAR_MASS: "kg/kmol|kg/mol",
    Dimension.CHARGE: "Ah|mAh",
}
UNITS = {name: _UNITS[field.dimension].split("|") for name, field in FIELDS.items() if field.dimension in _UNITS}
"""The units on offer for each field's column."""

HINTS = {name: (field.unit, list(field.choices)) for name, field in FIELDS.items()}
"""For a default: the unit of a bare number, and the values to choose from."""


def own_words(reading: Reading, column: ColumnView) -> dict[str, str]:
    """The words in a column of choices that aren't ours, each with the choice that it has been given, if any."""
    if column.field is None:
        return {}
    field, meant = FIELDS[column.field], translations(column.words, reading.settings.values.get(column.field, {}))
    words = [word for word in column.words if word in meant or not is_value(field, word)][:_MOST_WORDS]
    return {word: str(read_value(field, meant.get(word)).value or "") for word in words}


def with_sheet(reading: Reading, sheet: str, folder: Folder) -> Files:
    """The files with another sheet, whose columns are then found afresh."""
    return with_settings(reading, replace(reading.settings, sheet=sheet, columns={}, units={}), folder)


def with_choices(reading: Reading, form: "MultiDict[str, str]", folder: Folder) -> Files:
    """The files with the form's choices."""
    chosen: dict[str, str] = {}
    units = {}
    for column in reading.survey.columns:
        if name := form.get(f"field-{column.letter}"):
            if name in chosen:
                raise InputError(
                    Message(
                        "columns {chosen} and {letter} are both set to {name}; choose one",
                        chosen=chosen[name],
                        letter=column.letter,
                        name=name,
                    )
                )
            chosen[name] = column.letter
            if unit := form.get(f"unit-{column.letter}"):
                units[name] = unit
    defaults: dict[str, object] = {}
    for name, value in zip(form.getlist("default-field"), form.getlist("default-value"), strict=False):
        if value.strip() and (not name or name in defaults):
            raise InputError(f"{name} has two defaults; keep one" if name else f"the default {value!r} has no field")
        if value.strip():
            defaults[name] = value.strip()
    checked = load_settings(
        method=form.get("method"),
        edition=form.get("edition"),
        sheet=reading.survey.sheet if reading.survey.problem and reading.survey.sheet else reading.settings.sheet,
        columns=_named_columns(reading, chosen),
        units=units,
        defaults=defaults,
    )
    changes = {name: getattr(checked, name) for name in ("method", "edition", "sheet", "columns", "units", "defaults")}
    return with_settings(reading, replace(reading.settings, **changes, values=_values(reading, form)), folder)


def with_settings(reading: Reading, settings: Settings, folder: Folder) -> Files:
    """The files with a site config that has these settings. An unchanged one stays as it was written."""
    files = reading.files
    if files.config and _as_text(settings) == _as_text(reading.settings):
        return files
    path = folder.new(files.config.name if files.config else "site.toml")
    path.write_text(_as_text(settings), encoding="utf-8", newline="\n")
    return replace(files, config=path)


def _values(reading: Reading, form: Mapping[str, str]) -> dict[str, dict[str, object]]:
    """The ``[values.FIELD]`` tables, with the meanings that the form has changed."""
    values = {name: dict(words) for name, words in reading.settings.values.items()}
    for column in reading.survey.columns:
        if column.field is None or form.get(f"field-{column.letter}") != column.field:
            continue
        for index, (word, before) in enumerate(own_words(reading, column).items()):
            if (now := form.get(f"word-{column.letter}-{index}", before)) != before:
                others = {k: v for k, v in values.get(column.field, {}).items() if word_key(k) != word_key(word)}
                values[column.field] = others | ({word: now} if now else {})
    return {name: words for name, words in values.items() if words}


def _as_text(settings: Settings) -> str:
    """A model is named as lying beside the config."""
    plain = replace(settings, defaults={name: str(value) for name, value in settings.defaults.items()})
    return config_text(plain, Path(settings.model).parent if settings.model else None)


def _named_columns(reading: Reading, chosen: Mapping[str, str]) -> dict[str, str]:
    """Only what differs from the reader's own choice is named, so that the config suits other registers too.

    For a refused register the reader has made no choice, and all that the form shows is named.
    """
    found = reading.survey
    keys = {column.letter: column.key for column in found.columns}
    read = {column.field: column.letter for column in found.columns if column.field}
    return {
        name: keys[chosen[name]] if name in chosen else ""
        for name in dict.fromkeys([*chosen, *read, *reading.settings.columns])
        if found.problem or name in reading.settings.columns or chosen.get(name) != read.get(name)
    }

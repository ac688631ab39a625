"""The site config that reads a register as it was just read, with comments on what is left to map."""

import json
from dataclasses import replace
from pathlib import Path

from zoneclass.core.files import replacing
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.config.writing import config_text
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.headers.lookalikes import is_value
from zoneclass.inputs.values.units import find_unit
from zoneclass.inputs.values.words import translations
from zoneclass.register.detect.survey import Survey

_MOST_WORDS = 30


def mapping_text(found: Survey, settings: Settings, folder: Path | None = None) -> str:
    """The settings with each column that was used, and its unit. All else in them is kept."""
    columns, units = dict(settings.columns), dict(settings.units)
    comments: dict[str, list[str]] = {}
    for column in found.columns:
        if column.ignored:
            continue
        if column.field is None:
            samples = ", ".join(text[:30] for text in column.samples[:3]) or "empty"
            comments.setdefault("columns", []).append(
                f"FIELD = {_quoted(column.key)}  # {column.letter}, not used: {samples}"
            )
            continue
        field = FIELDS[column.field]
        columns.setdefault(field.name, column.key)
        # A unit from a title is kept only with that title, so that it can't outlive a change to it.
        if column.unit_assumed:
            comments.setdefault("units", []).append(f"{field.name} = {_quoted(field.unit)}  # assumed")
        elif field.dimension and find_unit(column.unit or "?", field.dimension) and columns[field.name] == column.title:
            units.setdefault(field.name, column.unit or "")
        meant = translations(column.words, settings.values.get(field.name, {}))
        if unread := [word for word in column.words if word not in meant and not is_value(field, word)]:
            lines = [f'{_quoted(word)} = "VALUE"' for word in unread[:_MOST_WORDS]]
            comments[f"values.{field.name}"] = [f"VALUE is one of {', '.join(field.choices)}.", *lines]
    if "columns" in comments:
        comments["columns"].append("A column that holds no input goes in ignore_columns, above the first table.")
    return config_text(replace(settings, sheet=found.sheet or None, columns=columns, units=units), folder, comments)


def save_config(path: Path, found: Survey, settings: Settings) -> Path | None:
    """Write the config. An earlier one that differs is kept, with its comments, under the name that is returned."""
    text = mapping_text(found, settings, path.parent).encode()
    kept = None
    if path.is_file() and (earlier := path.read_bytes()) != text:
        names = (path.with_name(f"{path.name}.bak{number or ''}") for number in range(1_000_000))
        kept = next(name for name in names if not name.exists() or name.read_bytes() == earlier)
        with replacing(kept) as temporary:
            temporary.write_bytes(earlier)
    with replacing(path) as temporary:
        temporary.write_bytes(text)
    return kept


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)

"""Read the site config, and merge it with a run's own options."""

from collections.abc import Mapping
from dataclasses import replace
from enum import StrEnum
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Edition, Method
from zoneclass.core.toml_files import check_keys, read_toml
from zoneclass.inputs.config import sections
from zoneclass.inputs.config.layout import SHAPE_KEYS, read_layout
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS, SHARED_IN_A_ROOM
from zoneclass.inputs.values.cells import read_value, unit_of, word_key

CONFIG_VERSION = 1
_KEYS = (
    "version",
    "method",
    "edition",
    "model",
    "sheet",
    "defaults",
    "columns",
    "units",
    "values",
    "rooms",
    "substances",
    "openings",
    "ignore_columns",
    "accepted",
    "typicals",
    "project",
    "revisions",
    "plot_plan",
    "equipment",
)

_Term = TypeVar("_Term", bound=StrEnum)


def load_settings(
    config: str | PathLike[str] | None = None,
    *,
    method: str | None = None,
    edition: str | int | None = None,
    model: str | PathLike[str] | None = None,
    sheet: str | None = None,
    defaults: Mapping[str, object] | None = None,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
) -> Settings:
    """The checked settings of a run. Each argument wins over the same setting in the site config."""
    site = Settings() if config is None else _read_config(Path(config))
    return replace(
        site,
        method=site.method if method is None else _term(Method, method, "method"),
        edition=site.edition if edition is None else _term(Edition, edition, "edition"),
        model=site.model if model is None else Path(model),
        sheet=site.sheet if sheet is None else sheet,
        defaults={**site.defaults, **_values(_by_field(defaults or {}), "defaults")},
        columns={**site.columns, **_columns(_by_field(columns or {}), "columns")},
        units={**site.units, **_units(_by_field(units or {}), "units")},
    )


def _read_config(path: Path) -> Settings:
    content = read_toml(path, CONFIG_VERSION)
    _refuse_misplaced_key(content, path)
    check_keys(content, _KEYS, str(path))
    rooms = _tables(content, "rooms", path)
    room_fields = {}
    for name, room in rooms.items():
        place = f"{path}, [rooms.{name}]"
        check_keys(room, (*SHARED_IN_A_ROOM, *SHAPE_KEYS), place)
        room_fields[name] = _values({key: value for key, value in room.items() if key not in SHAPE_KEYS}, place)
    return Settings(
        method=_term(Method, content.get("method", Method.AUTO), f"{path}: method"),
        edition=_term(Edition, content.get("edition", Edition.E2020), f"{path}: edition"),
        model=path.parent / str(content["model"]) if "model" in content else None,
        sheet=str(content["sheet"]) if "sheet" in content else None,
        defaults=_values(sections.table_at(content, "defaults", path), f"{path}, [defaults]"),
        columns=_columns(sections.table_at(content, "columns", path), f"{path}, [columns]"),
        units=_units(sections.table_at(content, "units", path), f"{path}, [units]"),
        rooms=room_fields,
        layout=read_layout(rooms, content.get("openings", []), str(path)),
        shapes={name: {key: room[key] for key in SHAPE_KEYS if key in room} for name, room in rooms.items()},
        openings=content.get("openings", []),
        values={name: _words(name, words, path) for name, words in _tables(content, "values", path).items()},
        substances=_tables(content, "substances", path),
        ignore_columns=sections.read_ignored_columns(content, path),
        accepted=sections.read_accepted(content, path),
        typicals=_tables(content, "typicals", path),
        project=sections.read_project(content, path),
        revisions=sections.read_revisions(content, path),
        plot_plan=sections.read_plot_plan(content, path),
        equipment=sections.read_equipment(content, path),
    )


def _refuse_misplaced_key(content: Mapping[str, Any], path: Path) -> None:
    """TOML puts a key that is added at the end of a file into the last table, where it would be called unknown."""
    for name, value in content.items():
        table = value[-1] if isinstance(value, list) and value else value
        if name != "equipment" and isinstance(table, dict) and "ignore_columns" in table:
            raise InputError(
                Message(
                    "{path}: ignore_columns stands under [{name}]; move it above the first table", path=path, name=name
                )
            )


def _tables(content: Mapping[str, Any], key: str, path: Path) -> dict[str, dict[str, Any]]:
    tables = sections.table_at(content, key, path)
    for name, table in tables.items():
        if not isinstance(table, dict):
            raise InputError(
                Message(
                    '{path}: {name!r} under [{key}] must be a table, headed [{key}."NAME"]',
                    path=path,
                    name=name,
                    key=key,
                )
            )
    return tables


def _term(kind: type[_Term], value: object, place: str) -> _Term:
    try:
        return kind(str(value).strip().casefold())
    except ValueError:
        raise InputError(
            Message("{place} must be one of {names}, not {value!r}", place=place, names=", ".join(kind), value=value)
        ) from None


def _by_field(pairs: Mapping[str, Any]) -> dict[str, Any]:
    return {str(name).strip().casefold().replace("-", "_"): value for name, value in pairs.items()}


def _values(values: Mapping[str, object], place: str) -> dict[str, object]:
    check_keys(values, FIELDS, place)
    for name, value in values.items():
        try:
            read_value(FIELDS[name], value, with_substance=True)
        except InputError as error:
            raise InputError(Message("{place}: {name}: {error}", place=place, name=name, error=error)) from error
    return dict(values)


def _words(name: str, words: Mapping[str, object], path: Path) -> dict[str, object]:
    """A ``[values.FIELD]`` table as word = value. It may be written value = [words] too."""
    from zoneclass.inputs.headers.lookalikes import is_value  # A lookup starts sooner without the headers' patterns.

    place = f"{path}, [values.{name}]"
    check_keys([name], FIELDS, f"{path}, [values]")
    choices, meant = FIELDS[name].choices, dict[str, object]()
    for key, given in words.items():
        pairs: list[tuple[object, object]] = [(key, given)]
        if isinstance(given, list):
            pairs = [(word, key) for word in given]
        elif key in choices and not is_value(FIELDS[name], str(given)):
            pairs = [(given, key)]
        for word, value in pairs:
            if not isinstance(value, str | int | float):
                raise InputError(
                    Message('{place}: {key} must be a word or a number, as in "{key}" = "VALUE"', place=place, key=key)
                )
            _values({name: value}, f"{place}, {word!r}")
            if any(word_key(other) == word_key(str(word)) and meant[other] != value for other in meant):
                raise InputError(Message("{place}: {word!r} stands for two values", place=place, word=word))
            meant[str(word)] = value
    return meant


def _columns(columns: Mapping[str, object], place: str) -> dict[str, str]:
    check_keys(columns, FIELDS, place)
    return {name: str(header) for name, header in columns.items()}


def _units(units: Mapping[str, object], place: str) -> dict[str, str]:
    check_keys(units, FIELDS, place)
    for name, unit in units.items():
        try:
            unit_of(FIELDS[name], str(unit))
        except InputError as error:
            raise InputError(Message("{place}: {name}: {error}", place=place, name=name, error=error)) from error
    return {name: str(unit) for name, unit in units.items()}

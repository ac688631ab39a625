"""The sections of the site config that describe the project, its files and the engineer's site-wide decisions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import check_keys

PLAN_UNITS = ("mm", "cm", "m", "in", "ft")


@dataclass(frozen=True)
class Acceptance:
    """One of ``[[accepted]]``: a note's code that is accepted on every row, why, and by whom."""

    note: str
    reason: str
    by: str


@dataclass(frozen=True)
class Project:
    """``[project]``: what the cover and the title blocks say. What is not given is empty."""

    title: str = ""
    client: str = ""
    site: str = ""
    number: str = ""
    scope: str = ""
    conclusions: str = ""


@dataclass(frozen=True)
class Revision:
    """One of ``[[revisions]]``: a line of the revision table. The last three are people or roles."""

    id: str
    date: str = ""
    description: str = ""
    prepared: str = ""
    checked: str = ""
    approved: str = ""


class KnownPoint(NamedTuple):
    """One point, in the plot plan's own coordinates and in metres on the plant's grid."""

    plan: tuple[float, float]
    grid: tuple[float, float]


@dataclass(frozen=True)
class PlotPlanSettings:
    """``[plot_plan]``. ``page`` counts from 1, ``unit`` is that of a DXF, and ``points`` are none or two."""

    file: Path
    page: int = 1
    unit: str | None = None
    points: tuple[KnownPoint, ...] = ()


@dataclass(frozen=True)
class EquipmentSettings:
    """``[equipment]``: the equipment list, and how to read it. The keys mean what the register's do."""

    file: Path | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    ignore_columns: tuple[str, ...] = ()


_Record = TypeVar("_Record", Acceptance, Project, Revision)


def table_at(content: Mapping[str, Any], key: str, place: object) -> dict[str, Any]:
    """The table under a key; empty if there is none."""
    table = content.get(key, {})
    if not isinstance(table, dict):
        raise InputError(Message("{path}: {key} must be a table, headed [{key}]", path=place, key=key))
    return table


def read_ignored_columns(content: Mapping[str, Any], place: object) -> tuple[str, ...]:
    titles = content.get("ignore_columns", [])
    if not isinstance(titles, list) or not all(type(title) in (str, int) for title in titles):
        raise InputError(
            Message('{place}: ignore_columns must list titles or letters, as in ["Remarks", "K"]', place=place)
        )
    return tuple(map(str, titles))


def read_project(content: Mapping[str, Any], path: Path) -> Project:
    return _text_record(Project, table_at(content, "project", path), f"{path}, [project]")


def read_accepted(content: Mapping[str, Any], path: Path) -> tuple[Acceptance, ...]:
    return _text_records(Acceptance, content, "accepted", path, required=("note", "reason", "by"))


def read_revisions(content: Mapping[str, Any], path: Path) -> tuple[Revision, ...]:
    revisions = _text_records(Revision, content, "revisions", path, required=("id",))
    ids = [revision.id for revision in revisions]
    if repeated := next((each for each in ids if ids.count(each) > 1), None):
        raise InputError(Message("{path}: two revisions have the id {id!r}", path=path, id=repeated))
    return revisions


def read_plot_plan(content: Mapping[str, Any], path: Path) -> PlotPlanSettings | None:
    table, place = table_at(content, "plot_plan", path), f"{path}, [plot_plan]"
    if not table:
        return None
    check_keys(table, _keys(PlotPlanSettings), place)
    _require(table, ["file"], place)
    page, unit, points = table.get("page", 1), table.get("unit"), table.get("points", [])
    if type(page) is not int or page < 1:
        raise InputError(Message("{place}: page must be a whole number from 1, not {page!r}", place=place, page=page))
    if unit is not None and unit not in PLAN_UNITS:
        raise InputError(
            Message(
                "{place} must be one of {names}, not {value!r}",
                place=f"{place}: unit",
                names=", ".join(PLAN_UNITS),
                value=unit,
            )
        )
    if not isinstance(points, list) or len(points) not in (0, 2) or not all(map(_is_known_point, points)):
        example = "[{ plan = [35, 260], grid = [0, 0] }, { plan = [385, 260], grid = [100, 0] }]"
        raise InputError(Message("{place}: points must be two points, as in {example}", place=place, example=example))
    known = tuple(
        KnownPoint(*((float(each[key][0]), float(each[key][1])) for key in KnownPoint._fields)) for each in points
    )
    return PlotPlanSettings(path.parent / _text(table, "file", place), page, unit, known)


def read_equipment(content: Mapping[str, Any], path: Path) -> EquipmentSettings:
    """The names of the list's fields are checked when the list is read."""
    table, place = table_at(content, "equipment", path), f"{path}, [equipment]"
    check_keys(table, _keys(EquipmentSettings), place)
    columns, units = (table_at(table, key, place) for key in ("columns", "units"))
    return EquipmentSettings(
        file=path.parent / _text(table, "file", place) if "file" in table else None,
        sheet=str(table["sheet"]) if "sheet" in table else None,
        columns={name: str(title) for name, title in columns.items()},
        units={name: str(unit) for name, unit in units.items()},
        ignore_columns=read_ignored_columns(table, place),
    )


def _is_known_point(point: object) -> bool:
    return (
        isinstance(point, dict)
        and point.keys() == set(KnownPoint._fields)
        and all(isinstance(pair, list) and len(pair) == 2 for pair in point.values())
        and all(type(each) in (int, float) and abs(each) < math.inf for pair in point.values() for each in pair)
    )


def _keys(record: type[Any]) -> list[str]:
    return [each.name for each in fields(record)]


def _text_records(
    record: type[_Record], content: Mapping[str, Any], key: str, path: Path, required: Sequence[str]
) -> tuple[_Record, ...]:
    tables = content.get(key, [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(
            Message("{path}: each of {key} must be a table of its own, headed [[{key}]]", path=path, key=key)
        )
    return tuple(
        _text_record(record, table, f"{path}, [[{key}]] {number}", required) for number, table in enumerate(tables, 1)
    )


def _text_record(record: type[_Record], table: Mapping[str, Any], place: str, required: Sequence[str] = ()) -> _Record:
    check_keys(table, _keys(record), place)
    _require(table, required, place)
    return record(**{key: _text(table, key, place) for key in table})


def _require(table: Mapping[str, Any], keys: Sequence[str], place: str) -> None:
    if missing := [key for key in keys if key not in table or not _text(table, key, place)]:
        raise InputError(Message("{place}: give {names}", place=place, names=", ".join(missing)))


def _text(table: Mapping[str, Any], key: str, place: str) -> str:
    """A value as text. A number or a date needs no quotes, and a list of texts is so many paragraphs."""
    value = table[key]
    if isinstance(value, list) and all(isinstance(each, str) for each in value):
        value = "\n\n".join(value)
    if isinstance(value, bool) or not isinstance(value, str | int | float | date):
        raise InputError(Message("{place}: {key} must be text in quotes", place=place, key=key))
    return str(value).strip()

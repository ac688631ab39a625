"""Check an equipment list from file to file: read it, check its items against the zones, write it back."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.remedies import give_default
from zoneclass.core.terms import Status
from zoneclass.decisions.open_points import OpenPoint
from zoneclass.equipment.area_sources import USUAL_AIR
from zoneclass.equipment.check import check_items
from zoneclass.equipment.checked import CheckedItem, Verdict
from zoneclass.equipment.items import RATED_AIR, SITE_AIR, read_item
from zoneclass.equipment.list_columns import choose_columns, owner_by_title
from zoneclass.equipment.list_fields import ITEM_FIELDS
from zoneclass.equipment.marking import read_marking
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.jobs.standing import classify_site, equipment_points, open_points_of
from zoneclass.register import Register
from zoneclass.register.kinds import TableKind
from zoneclass.register.reading import read_table
from zoneclass.register.write.layout import Look, ResultColumn, ResultColumns, Tone, Value
from zoneclass.register.write.writing import output_path, write_table
from zoneclass.version import __version__

_File = str | PathLike[str]

_MOST_SOURCES = 20
_TONES: Mapping[str, Tone | None] = {
    Verdict.PASS: Tone.GOOD,
    Verdict.REVIEW: Tone.DOUBT,
    Verdict.FAIL: Tone.BAD,
    Verdict.ERROR: Tone.BAD,
    Verdict.OUTSIDE: None,
}


def _values_of(item: CheckedItem) -> tuple[Value, ...]:
    more = len(item.sources) - _MOST_SOURCES
    sources = ", ".join(item.sources[:_MOST_SOURCES]) + (f" (+{more:,})" if more > 0 else "")
    return (
        *(item.verdict, item.zone, item.required_epl, item.gas_group, item.temperature_class),
        *(item.least_marking, sources or None, item.reason()),
    )


# A title is a promise: files that hold it must be recognised by every later version.
VERDICT_COLUMNS = ResultColumns(
    (
        ResultColumn("ZC Verdict", Look.WORD, 14, _TONES),
        ResultColumn("ZC Zone", Look.WORD, 12),
        ResultColumn("ZC Required EPL", Look.WORD, 19),
        ResultColumn("ZC Gas group", Look.WORD, 17),
        ResultColumn("ZC T class", Look.WORD, 14),
        ResultColumn("ZC Least marking", Look.WORD, 32),
        ResultColumn("ZC Sources", Look.WORD, 30),
        ResultColumn("ZC Reason", Look.PROSE, 60),
    ),
    _values_of,
    advice=Message("To change a verdict, change the item's own cells."),
)

EQUIPMENT = TableKind(
    name=Message("equipment list"),
    rows=Message("items"),
    fields=ITEM_FIELDS,
    subject="marking",
    missing=lambda present: None if present & {"marking", "protection", "epl", "category"} else "marking",
    example=Message("tag, marking, x (m) and y (m)"),
    results=VERDICT_COLUMNS,
    is_subject=lambda text: bool(read_marking(text).ratings or read_marking(text).bars),
    last_resorts={"marking": ("ex", "atex", "iecex", "certification", "protection", "nameplate", "rating", "방폭")},
    choose_columns=choose_columns,
    for_list=True,
)


class CheckedList(NamedTuple):
    """The items in row order, what the user should know of how the list was read, and the list itself."""

    items: list[CheckedItem]
    remarks: list[str]
    table: Register


def check_equipment(
    path: _File, register: _File | None = None, output: _File | None = None, *, in_place: bool = False, **options: Any
) -> list[CheckedItem]:
    """Check an equipment list against the zones of a register, or those that it states, and give its items in order.

    The list is written with its verdicts only if ``output`` or ``in_place`` is given. ``options`` are those of
    ``classify_file``, and ``list_sheet``, ``list_columns`` and ``list_units``. Remarks on how the files were read
    are given as one ``UserWarning``.
    """
    checked, points = check_files(path, register, **options)
    if output or in_place:
        target = None if output is None else Path(output)
        write_list(checked, target, in_place=in_place, register=register, open_points=len(points))
    if checked.remarks:
        warnings.warn("\n".join([f"{path}:", *checked.remarks]), stacklevel=2)
    return checked.items


def check_files(
    path: _File,
    register: _File | None,
    *,
    list_sheet: str | None = None,
    list_columns: Mapping[str, str] | None = None,
    list_units: Mapping[str, str] | None = None,
    **options: Any,
) -> tuple[CheckedList, list[OpenPoint]]:
    """Classify any register and check the list, and give the open points of both.

    Options that can't be the register's are the list's. They go before those of the site config.
    """
    own = {"columns": dict(list_columns or {}), "units": dict(list_units or {})}
    for name, pairs in own.items():
        given = dict(options.pop(name, None) or {})
        pairs |= {key: given.pop(key) for key in list(given) if not register or key in ITEM_FIELDS.keys() - FIELDS}
        options[name] = given
    sheet = list_sheet or (None if register else options.get("sheet"))
    settings = load_settings(**options)
    configured = settings.equipment
    columns, units = {**configured.columns, **own["columns"]}, {**configured.units, **own["units"]}
    settings = replace(
        settings, equipment=replace(configured, sheet=sheet or configured.sheet, columns=columns, units=units)
    )
    table = read_list(path, settings)
    if register is None:
        checked = check_table(table, None, settings)
        return checked, equipment_points(checked)
    site = classify_site(register, settings, keep_working=False, keep_rows=False)
    checked = check_table(table, site.results, site.settings)
    name = site.register.path.name
    checked.remarks.extend(Message("{path}: {remark}", path=name, remark=remark) for remark in site.remarks())
    return checked, open_points_of(site.register, site.results, site.settings, checked)


def check_list(path: _File, results: Sequence[Result] | None, settings: Settings) -> CheckedList:
    """Check a list against a register's results, which were classified with ``settings``. Nothing is written."""
    return check_table(read_list(path, settings), results, settings)


def read_list(path: _File, settings: Settings) -> Register:
    """The equipment list in a file, read as the site config's ``[equipment]`` says."""
    return read_table(path, settings.for_equipment_list(), EQUIPMENT)


def check_table(table: Register, results: Sequence[Result] | None, settings: Settings) -> CheckedList:
    """Check a list that has been read. ``results`` are None where the list states the zones itself."""
    unclear = _ambient_is_unclear(table, settings)
    items = [read_item(row, unclear) for row in table.rows]
    checked = check_items(items, results, settings)
    remarks: list[str] = list(table.remarks())
    if errors := sum(result.status is Status.ERROR for result in results or ()):
        remarks.append(Message("The register has rows in error ({count:,}).", count=errors))
    placed = [each for each in checked if each.x is not None and each.y is not None]
    if results and placed and not any(each.sources or each.doubts for each in placed):
        remarks.append(
            Message("No zone reaches any item's position; check that both files have the same origin and units.")
        )
    at_sources = any(result.basis and result.basis.source.ambient_range_k for result in results or ())
    if not (at_sources or "ambient_temperature" in settings.defaults or any(item.ambient_c for item in items)):
        remarks.append(
            Message(
                "No ambient temperature is given, so the ratings were checked at {celsius:g} °C; {remedy}.",
                celsius=USUAL_AIR[0],
                remedy=give_default("ambient_temperature", "-25 to 45"),
            )
        )
    return CheckedList(checked, remarks, table)


def _ambient_is_unclear(table: Register, settings: Settings) -> bool:
    """Whether the columns that were taken for the items' rated ambient may hold the site's air instead."""
    mapped = table.columns.fields
    rated = [name for name in RATED_AIR if name in mapped]
    if any(name in settings.equipment.columns or owner_by_title(mapped[name].title) for name in rated):
        return False
    site_is_given = mapped.keys() & SITE_AIR or (len(rated) > 1 and "ambient_temperature" in settings.defaults)
    return bool(rated) and not site_is_given


def write_list(
    checked: CheckedList,
    output: Path | None = None,
    *,
    in_place: bool = False,
    register: _File | None = None,
    open_points: int | None = None,
) -> Path:
    """Write the list with its verdicts, by default as ``NAME.checked.EXT``, but never over ``register``."""
    table = checked.table
    target = output_path(table, output, in_place, label="checked")
    if register and target.exists() and target.samefile(register) and not target.samefile(table.path):
        raise InputError(
            Message(
                "{target} is the register; the checked list needs another name. Nothing was changed.", target=target
            )
        )
    record = {"version": __version__, "date": datetime.now().astimezone().isoformat(timespec="seconds")}
    checked.remarks.extend(write_table(table, VERDICT_COLUMNS, checked.items, target, record, open_points))
    return target

"""Check an equipment list from file to file: read it, check its items against the zones, write it back."""

import re
import warnings
from collections.abc import Mapping, Sequence
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Status
from zoneclass.equipment.area_sources import USUAL_AIR
from zoneclass.equipment.check import check_items
from zoneclass.equipment.checked import CheckedItem, Verdict
from zoneclass.equipment.items import ITEM_FIELDS, read_item
from zoneclass.equipment.marking import read_marking
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.jobs.registers import classify_sources
from zoneclass.register import Register, read_register
from zoneclass.register.kinds import TableKind
from zoneclass.register.reading import read_table
from zoneclass.register.write.result_columns import Look, ResultColumn, ResultColumns, Tone, Value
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
        ResultColumn("ZC Reason", Look.PROSE, 100),
    ),
    _values_of,
)

EQUIPMENT = TableKind(
    name="equipment list",
    rows="items",
    fields=ITEM_FIELDS,
    subject="marking",
    missing=lambda present: None if "marking" in present else "marking",
    example="tag, marking, x (m) and y (m)",
    results=VERDICT_COLUMNS,
    is_subject=lambda text: bool(read_marking(text).ratings or read_marking(text).bars),
    last_resorts={
        "marking": ("ex", "atex", "iecex", "certification", "protection", "nameplate", "rating", "방폭", "방폭구조")
    },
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
    checked = check_files(path, register, **options)
    if output or in_place:
        write_list(checked, None if output is None else Path(output), in_place=in_place, register=register)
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
) -> CheckedList:
    """Classify any register and check the list. Options that can't be the register's are the list's."""
    own = {"columns": dict(list_columns or {}), "units": dict(list_units or {})}
    for name, pairs in own.items():
        given = dict(options.pop(name, None) or {})
        pairs |= {key: given.pop(key) for key in list(given) if not register or key in ITEM_FIELDS.keys() - FIELDS}
        options[name] = given
    sheet = list_sheet or (None if register else options.get("sheet"))
    settings = load_settings(**options)
    table = _read_list(path, Settings(sheet=sheet, columns=own["columns"], units=own["units"]))
    if register is None:
        return _check(table, None, settings)
    sources = read_register(register, settings)
    checked = _check(table, classify_sources(sources, settings, keep_working=False), settings)
    checked.remarks.extend(f"{sources.path.name}: {remark}" for remark in sources.remarks())
    return checked


def check_list(path: _File, results: Sequence[Result] | None, settings: Settings) -> CheckedList:
    """Check a list against a register's results, which were classified with ``settings``. Nothing is written."""
    return _check(_read_list(path, Settings()), results, settings)


def write_list(
    checked: CheckedList, output: Path | None = None, *, in_place: bool = False, register: _File | None = None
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
    checked.remarks.extend(write_table(table, VERDICT_COLUMNS, checked.items, target, record))
    return target


def _read_list(path: _File, settings: Settings) -> Register:
    try:
        return read_table(path, settings, EQUIPMENT)
    except InputError as error:
        raise InputError(_with_list_options(str(error)), error.field) from error


def _with_list_options(text: str) -> str:
    """The table reader names the register's options."""
    return re.sub(r"(?<!\S)--(?=sheet|column|unit)", "--list-", text)


def _check(table: Register, results: Sequence[Result] | None, settings: Settings) -> CheckedList:
    items = [read_item(row) for row in table.rows]
    checked = check_items(items, results, settings)
    remarks = [_with_list_options(remark) for remark in table.remarks()]
    if errors := sum(result.status is Status.ERROR for result in results or ()):
        remarks.append(f"The register has rows in error ({errors:,}); 'zoneclass classify' gives the causes.")
    placed = [each for each in checked if each.x is not None and each.y is not None]
    if results and placed and not any(each.sources for each in placed):
        remarks.append("No zone reaches any item's position; check that both files have the same origin and units.")
    at_sources = any(result.basis and result.basis.source.ambient_temperature for result in results or ())
    if not (at_sources or "ambient_temperature" in settings.defaults or any(item.ambient_c for item in items)):
        remarks.append(
            f"No ambient temperature is given, so the ratings were checked at {USUAL_AIR[0]:g} °C; "
            'give the site\'s range, as in --set ambient_temperature="-25 to 45".'
        )
    return CheckedList(checked, remarks, table)

"""The workbook's sheet of the user's own substances. The substances layer interprets its headers."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.inputs.row import Unreadable
from zoneclass.inputs.values.cells import spelling_key
from zoneclass.register.formats.grid import Formatted, Sheet, Struck, is_blank, text_of
from zoneclass.register.table import Register
from zoneclass.substances.catalogue import Catalogue
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.own_keys import read_definition

OWN_NOT_USED = NoteKind(
    "own-substance-not-used",
    Message("This substance is on the sheet {sheet!r}, which has a fault and was not used."),
    review=True,
)

_SHEET_NAMES = frozenset({"substances", "ownsubstances", "물질"})
_NAME_TITLES = frozenset({"name", "substance", "substancename", "물질", "물질명", "이름", "명칭"})
_SEARCHED_ROWS = 20


def with_own_substances(register: Register) -> Register:
    """The register with all the substances of its workbook's own sheet, or with none if one of them can't be used."""
    others = [name for name in register.book.names if name not in (register.sheet_name, register.list_sheet)]
    names = [name for name in others if spelling_key(name) in _SHEET_NAMES]
    if not names:
        return register
    sheet, *passed_over = sorted(names, key=lambda name: "own" not in name.casefold())
    register = replace(register, substances_sheet=sheet).with_remarks(
        Message("The sheet {name!r} was not read, only {sheet!r}.", name=name, sheet=sheet) for name in passed_over
    )
    own, known = {}, register.settings_with_substances(register.settings).substances
    try:
        if own := _read_substances(register.book.sheet(sheet)):
            Catalogue({**known, **own})
    except InputError as error:
        remark = Message("Nothing on the sheet {sheet!r} was used: {cause}.", sheet=sheet, cause=error)
        return (_with_rows_flagged(register, own) if _is_meant_as_definitions(own) else register).with_remarks([remark])
    return replace(register, own_substances=own).with_remarks(
        Message("{name!r} was taken from the sheet {sheet!r}, not from the site config.", name=name, sheet=sheet)
        for name in own
        if name in known
    )


def _is_meant_as_definitions(substances: Mapping[str, Mapping[str, object]]) -> bool:
    """Whether most headers are keys of a definition, unlike those of a stock list that has the sheet's name."""
    headers, known = {header for cells in substances.values() for header in cells}, 0
    for header in headers:
        with suppress(InputError):
            read_definition({header: None})
            known += 1
    return known > 2 / 3 * len(headers)


def _with_rows_flagged(register: Register, own: Mapping[str, object]) -> Register:
    """A name on the unused sheet may be a shipped one too, whose values would then stand in unseen."""
    note, names = OWN_NOT_USED(sheet=register.substances_sheet), set(map(name_key, own))
    rows = [
        row._replace(notes=(*row.notes, note)) if name_key(str(row.values.get("substance"))) in names else row
        for row in register.rows
    ]
    return replace(register, rows=rows)


def _read_substances(sheet: Sheet) -> dict[str, dict[str, object]]:
    """By name, each substance's filled cells by header. A sheet that isn't such a table is an ``InputError``."""
    filled = {
        number: own
        for number, cells in sheet.rows.items()
        if (own := {index: cell for index, cell in enumerate(cells) if not is_blank(cell)})
    }
    if not filled:
        return {}
    start = next((number for number in islice(filled, _SEARCHED_ROWS) if _is_header(filled[number])), None)
    if start is None:
        raise InputError(Message("it has no header row that starts with Name"))
    header = filled[start]
    first = min(header)
    substances: dict[str, dict[str, object]] = {}
    for number, cells in filled.items():
        if number <= start or isinstance(cells.get(first), Struck) or cells.keys() == {first}:
            continue
        for merge in sheet.merges:
            if merge.top < number <= merge.bottom and not is_blank(cell := sheet.cell(merge.top, merge.left)):
                cells[merge.left] = cell
        name = text_of(cells.pop(first, None))
        if not name:
            raise InputError(Message("row {row} has no name", row=number))
        if name in substances:
            raise InputError(Message("row {row} has {name!r} again", row=number, name=name))
        substances[name] = {
            text_of(header[index]): _value(cell)
            for index, cell in cells.items()
            if index in header and not isinstance(cell, Struck)
        }
    return substances


def _is_header(cells: dict[int, object]) -> bool:
    return len(cells) > 1 and spelling_key(text_of(cells[min(cells)])) in _NAME_TITLES


def _value(cell: object) -> object:
    if isinstance(cell, Formatted):
        return f"{cell.value:.12g} {cell.unit}"
    return cell if isinstance(cell, str | float | bool | Unreadable) else text_of(cell)

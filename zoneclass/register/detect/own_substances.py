"""The workbook's sheet of the user's own substances. The substances layer interprets its headers."""

from itertools import islice

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.row import Unreadable
from zoneclass.inputs.values.cells import spelling_key
from zoneclass.register.formats.grid import Formatted, Sheet, Struck, is_blank, place, text_of

_SHEET_NAMES = frozenset({"substances", "ownsubstances", "물질"})
_NAME_TITLES = frozenset({"name", "substance", "substancename", "물질", "물질명", "이름", "명칭"})
_SEARCHED_ROWS = 20


def is_substances_sheet(name: str) -> bool:
    return spelling_key(name) in _SHEET_NAMES


def read_own_substances(sheet: Sheet) -> dict[str, dict[str, object]]:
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
        if not name or name in substances:
            raise InputError(
                Message("{place} has {value}", place=place("", number), value=f"{name!r} again" if name else "no name")
            )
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

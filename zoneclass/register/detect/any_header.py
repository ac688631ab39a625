"""The header of a table in any language: known by its titles, or else by its place above the first numbers."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from statistics import median_high

from zoneclass.core.errors import InputError
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import Field
from zoneclass.inputs.headers.titles import HeaderMatcher, is_unit, split_unit
from zoneclass.inputs.values.cells import read_value
from zoneclass.register.detect.header import SEARCHED_ROWS, Column, Header, find_header, header_at, is_numbering
from zoneclass.register.detect.row_kinds import is_number
from zoneclass.register.formats.grid import Sheet, column_index, text_of
from zoneclass.register.kinds import TableKind


def locate_header(sheet: Sheet, kind: TableKind, settings: Settings) -> tuple[Header | None, HeaderMatcher]:
    """The header, and a matcher that also knows the titles of the columns which the user has named."""
    titles = {name: title for name, title in settings.columns.items() if len(title) > 2}
    matcher = _matcher(kind, titles)
    header = find_header(sheet, matcher, kind.results)
    lettered = {
        name: column_index(title) for name, title in settings.columns.items() if re.fullmatch("[A-Z]{1,2}", title)
    }
    if header is None or len(header.fields) < 2:
        rows = _first_rows(sheet)
        first = _first_with_numbers(rows, {at: kind.fields[name] for name, at in lettered.items()})
        if first is not None:
            anchor = _titles_above(rows, first)
            titles |= {name: text for name, at in lettered.items() if (text := text_of(sheet.cell(anchor, at)))}
            matcher = _matcher(kind, titles)
            header = header_at(sheet, matcher, kind.results, anchor) if anchor in rows else _untitled(sheet, first)
    if header is None:
        return None, matcher
    width = max(map(len, islice(sheet.rows.values(), SEARCHED_ROWS)))
    untitled = {at for at in lettered.values() if at < width} - {each.at for each in header.columns} - {*header.ours}
    columns = [*header.columns, *(Column(at, "", None) for at in untitled)]
    return replace(header, columns=sorted(columns, key=lambda column: column.at)), matcher


def _matcher(kind: TableKind, titles: Mapping[str, str]) -> HeaderMatcher:
    return HeaderMatcher(
        replace(each, spellings=(*each.spellings, split_unit(titles[name])[0])) if name in titles else each
        for name, each in kind.fields.items()
    )


def _first_rows(sheet: Sheet) -> dict[int, dict[int, str]]:
    """The filled cells of the first rows, without a row that only numbers the columns."""
    return {
        number: {at: text for at, cell in enumerate(cells) if (text := text_of(cell))}
        for number, cells in islice(sheet.rows.items(), SEARCHED_ROWS)
        if not is_numbering(cells)
    }


def _first_with_numbers(rows: Mapping[int, Mapping[int, str]], lettered: Mapping[int, Field]) -> int | None:
    """The first row that is about as full as most, and has numbers where they belong."""
    usual = median_high([len(texts) for texts in rows.values()] or [0])
    numeric = {at: field for at, field in lettered.items() if field.dimension}
    for number, texts in rows.items():
        if numeric:
            values = [_is_value(field, texts[at]) for at, field in numeric.items() if at in texts]
            if values and sum(values) > len(values) / 2 and lettered.keys() - numeric.keys() <= texts.keys():
                return number
        elif len(texts) > usual / 2 and any(map(is_number, texts.values())):
            return number
    return None


def _is_value(field: Field, text: str) -> bool:
    try:
        return is_number(text) or read_value(field, text).value is not None
    except InputError:
        return False


def _titles_above(rows: Mapping[int, Mapping[int, str]], first: int) -> int:
    """The row above ``first`` with most titles; the one just above it, which may be empty or 0, if none has any."""
    counts = {
        number: sum(not (is_number(text) or is_unit(text) or text.endswith(":")) for text in texts.values())
        for number, texts in rows.items()
        if number < first
    }
    return max(counts, key=counts.__getitem__) if max(counts.values(), default=0) > 1 else first - 1


def _untitled(sheet: Sheet, first: int) -> Header:
    width = median_high([len(cells) for cells in islice(sheet.rows.values(), SEARCHED_ROWS)])
    return Header(range(max(first - 1, 1), first), first - 1, [], {}, width, [])

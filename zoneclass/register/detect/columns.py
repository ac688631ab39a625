"""Questions about a table's columns: which have a title, what their first cells hold, and what unit they state."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from zoneclass.core.errors import nearest_words
from zoneclass.inputs.glossary import Field
from zoneclass.inputs.headers.titles import header_words, is_unit, split_unit
from zoneclass.inputs.values.cells import spelling_key
from zoneclass.inputs.values.units import Dimension, find_unit
from zoneclass.register.detect.header import Column, Header, is_numbering
from zoneclass.register.formats.grid import Cells, Formatted, Sheet, column_letters, text_of

_INPUT_LIKE = re.compile(
    r"\b(?:pressure|temperature|hole|leak|orifice|diameter|grade|phase|substance|fluid|material|ventilation|wind|air"
    r"|room|indoor|outdoor|location|pool|spill|release|lfl|lel|density|elevation|height|availability|volume|mixing"
    r"|equipment type)\b|압력|온도|누출|물질|유체|환기|풍속|옥내|옥외|실내|체적|밀도|하한"
)
_SAMPLE = 300


def data_rows(sheet: Sheet, header: Header) -> list[Cells]:
    """The rows under the header that are more than a heading, or than a numbering of the columns."""
    body = [cells for number, cells in sheet.rows.items() if number >= header.rows.stop]
    body = [cells for cells in body if any(islice(filter(None, cells), 1, None))]
    return [cells for cells in body[:_SAMPLE] if not is_numbering(cells)] + body[_SAMPLE:]


def first_cells(rows: Sequence[Cells], index: int) -> list[object]:
    """The first filled cells of a column."""
    column = (cells[index] for cells in rows if index < len(cells))
    return list(islice((cell for cell in column if cell is not None and text_of(cell).strip("-")), _SAMPLE))


def find_named(header: Header, title: str) -> list[Column]:
    """The columns with this title, or else with this title before a unit, or else with this letter."""
    key = spelling_key(title)
    return (
        [column for column in header.columns if key and spelling_key(column.title) == key]
        or [column for column in header.columns if key and spelling_key(split_unit(column.title)[0]) == key]
        or [column for column in header.columns if column_letters(column.at) == title]
    )


def header_unit(field: Field, column: Column) -> str | None:
    """The unit that a column's title states. In "Ambient min", the last word is no unit."""
    if column.match and column.match[0] == field.name:
        return column.match[1]
    unit = split_unit(column.title)[1]
    is_limit = header_words(unit or "") in (["min"], ["max"]) and field.dimension is not Dimension.TIME
    return None if is_limit else unit


def unit_rank(field: Field, column: Column) -> int:
    """Of two columns for one field, the lower rank is used: LFL (vol%) before LFL (kg/m³), and that before LFL (mm)."""
    unit = header_unit(field, column)
    if not (unit and field.dimension and is_unit(unit)):
        return 0
    found = find_unit(unit, field.dimension)
    return 2 if found is None else int(found.basis is not None)


def has_own_unit(cell: object) -> bool:
    """Whether a cell is more than a bare number."""
    return isinstance(cell, Formatted) or (isinstance(cell, str) and not re.fullmatch(r"[\d\s.,+-]+", cell))


def columns_titled(columns: list[Column], titles: tuple[str, ...]) -> list[Column]:
    """The first column with each of these titles, in the order of the titles."""
    by_words: Mapping[str, Column] = {" ".join(header_words(column.title)): column for column in reversed(columns)}
    return [by_words[words] for words in titles if words in by_words]


def looks_like_input(column: Column, fields: Iterable[Field]) -> bool:
    """Whether a column's title has a unit, a word of an input, or nearly the label of a field."""
    words = " ".join(header_words(re.sub(r"[(\[].*", "", column.title)))
    labels = [field.label.casefold() for field in fields]
    unit = re.search(r"[(\[](.*)[)\]]", column.title)
    near = column.match or _INPUT_LIKE.search(words) or nearest_words(words, labels, 0.8)
    return bool(near or (unit and is_unit(unit[1])))

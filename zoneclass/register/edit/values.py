"""From a value as it is typed to the content of a cell, in the unit and with the decimal mark of its column."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.glossary import UNIT_REQUIRED, Field
from zoneclass.inputs.values.cells import read_value, says_nothing, unit_of
from zoneclass.inputs.values.numbers import NUMBER
from zoneclass.register.formats.grid import is_blank
from zoneclass.register.formats.text_file import csv_cell
from zoneclass.register.formats.xlsx.markup import LONGEST_TEXT, cut
from zoneclass.register.write.layout import Value

_ONE_NUMBER = re.compile(rf"{NUMBER}\s*[^\d(\[*]*[23]?(?:/\w+)?(?:\([ag]\))?")


class CellFormat(NamedTuple):
    """How a cell's content is read.

    unit: that of a bare number there, if one is stated.
    decimal: the column's decimal mark, if the file shows it.
    text_decimal: the mark to write a number with, in a text file; None in a workbook, which holds numbers.
    scale: what a stored number is shown multiplied by: 100 under a percent sign.
    """

    unit: str | None = None
    decimal: str | None = None
    text_decimal: str | None = None
    scale: float = 1.0


def cell_content(field: Field, typed: object, cell: CellFormat) -> Value:
    """What to store so that the cell reads as ``typed`` does. A bare number is typed in the field's own unit.

    >>> from zoneclass.inputs.glossary import FIELDS
    >>> cell_content(FIELDS["hole"], "0.5 in", CellFormat("mm")), cell_content(FIELDS["hole"], "1-2", CellFormat("in"))
    (12.7, '1-2 mm')
    """
    if is_blank(typed):
        return None
    text = str(typed).strip()
    if cut(text, LONGEST_TEXT) != text:
        raise InputError(Message("the text is longer than a cell can hold"), field.name)
    read_value(field, text, with_substance=True)
    if says_nothing(text):
        return text
    if field.dimension is None:
        return csv_cell(text, "") if cell.text_decimal else text
    for content in _candidates(field, text, cell):
        if reads_as(field, text, content, cell.unit, cell.decimal):
            return content / cell.scale if isinstance(content, float) else content
    raise InputError(Message("{text!r} can't be put in this column so that it reads the same", text=text), field.name)


def reads_as(field: Field, typed: str, cell: object, unit: str | None, decimal: str | None) -> bool:
    """Whether a cell, in a column with this unit and decimal mark, has the value that was typed."""
    with suppress(InputError):
        wanted = read_value(field, typed, with_substance=True)
        found = read_value(field, cell, unit, decimal, unit_required=field.name in UNIT_REQUIRED, with_substance=True)
        return all(map(_is_close, wanted._replace(notes=()), found._replace(notes=())))
    return False


def _is_close(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-15)
    return one == other


def _candidates(field: Field, text: str, cell: CellFormat) -> Iterator[str | float]:
    """The ways to store a value, the plainest first. A range or a word can only be text."""
    value = read_value(field, text, with_substance=True).value
    if isinstance(value, float) and _ONE_NUMBER.fullmatch(text):
        with suppress(InputError):
            exact = round(unit_of(field, cell.unit or field.unit).from_si(value), 13)
            for number in (f"{exact:.10g}", f"{exact:.13g}"):
                if cell.text_decimal is None:
                    yield float(number)
                else:
                    marked = number.replace(".", cell.decimal or cell.text_decimal)
                    yield f"{marked}0" if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", marked) else marked  # Not thousands.
    for marked in (text, text.replace(".", ","), text.replace(",", ".")):
        yield from (marked, f"{marked} {field.unit}")

"""Read the many cells of one column quickly: most are plain numbers, or the same few words."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from zoneclass.core.errors import InputError
from zoneclass.inputs.glossary import FIELDS, UNIT_REQUIRED, Cautious, Field
from zoneclass.inputs.values.cells import SMALLEST, Reading, read_value, unit_of
from zoneclass.inputs.values.units import Dimension

_PLAIN_NUMBER = {
    decimal: re.compile(rf"-?[0-9]{{1,15}}(?:[{decimal or '.'}][0-9]{{1,20}})?").fullmatch
    for decimal in (None, ".", ",")
}
_ByField = tuple[tuple[str, str], ...]


class ColumnReader:
    """A quick ``read_value`` for the cells of one field, unit and decimal mark."""

    def __init__(
        self,
        field: Field,
        unit: str | None,
        decimal: str | None,
        *,
        unit_required: bool = False,
        with_substance: bool = False,
    ) -> None:
        self._field, self._unit, self._decimal = field, unit, decimal
        self._unit_required, self._with_substance = unit_required, with_substance
        self._is_label, self._is_plain = field.name in ("tag", "description"), _PLAIN_NUMBER[decimal]
        self._read_text = lru_cache(maxsize=1024)(self._read)
        # Between low and high, a number needs only converting. They stay equal where none does.
        self._scale = self._offset = self._low = self._high = 0.0
        if unit or not self._unit_required:
            with suppress(InputError):
                own, found = unit_of(self._field, self._field.unit), unit_of(self._field, unit or self._field.unit)
                if not (found.unmarked or found.basis or self._field.dimension is Dimension.COUNT):
                    self._scale, self._offset = found.scale, found.offset
                    self._low, self._high = (
                        own.to_si(self._field.limits[0] + SMALLEST),
                        own.to_si(self._field.limits[1]),
                    )

    def read(self, cell: object) -> float | str | Reading:
        """The cell's value alone, or its whole ``Reading`` if it is blank, has a note or is ``Stated``."""
        if type(cell) is float or (type(cell) is int and abs(cell) < 10**15):
            value = cell * self._scale + self._offset
        elif type(cell) is not str:
            return self._read(cell)
        elif self._is_label:
            return cell.strip() or self._read(cell)
        elif self._scale and self._is_plain(cell):
            value = float(cell.replace(",", ".")) * self._scale + self._offset
        else:
            return self._read_text(cell)
        return value if self._low < value < self._high else self._read(cell)

    def _read(self, cell: object) -> float | str | Reading:
        reading = read_value(
            self._field,
            cell,
            self._unit,
            self._decimal,
            unit_required=self._unit_required,
            with_substance=self._with_substance,
        )
        return reading if reading.value is None or reading.notes else reading.value


@lru_cache(maxsize=512)
def column_reader(name: str, unit: str | None, decimal: str | None, in_register: bool) -> ColumnReader:
    """The reader of one of a source's fields."""
    return ColumnReader(
        FIELDS[name], unit, decimal, unit_required=in_register and name in UNIT_REQUIRED, with_substance=True
    )


@lru_cache(maxsize=512)
def other_column_reader(field: Field, unit: str | None, decimal: str | None) -> ColumnReader:
    """The reader of a column of another table than a register. It takes a range at its cautious end, if it has one."""
    return ColumnReader(replace(field, one_way=field.cautious is not Cautious.EITHER), unit, decimal)


@lru_cache(maxsize=256)
def row_readers(
    names: tuple[str, ...], units: _ByField, decimals: _ByField, in_register: bool
) -> tuple[tuple[str, Callable[[object], float | str | Reading]], ...]:
    """Each field of a row with its reader. The rows of one table share them."""
    unit, decimal = dict(units).get, dict(decimals).get
    return tuple((name, column_reader(name, unit(name), decimal(name), in_register).read) for name in names)

"""One source as it was typed: what a register, the options or the keywords hand to the classification."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from zoneclass.core.notes import Note


class Unreadable(NamedTuple):
    """Stands for a cell that holds no value, such as ``#REF!``. It makes its row an error."""

    cause: str


class Row(NamedTuple):
    """The cells of one source, by glossary field.

    values: text, a number, a bool, None for a blank, or ``Unreadable``.
    units: each column's unit, as spelled; a unit inside a value wins over it.
    decimal: the decimal mark (``"."`` or ``","``) of each column where the file shows which it is.
        Without one, ``1,5`` is read but ``1,500`` is refused as ambiguous.
    place: a field's cell, such as ``Register!D7``, for messages. For None, or a field with no column, it
        gives the row's place.
    in_register: a pressure or a hole with no unit anywhere is an error, not a number in the default unit.
    notes: what the reader has to say about this row.
    decided_on: the calculation that the row's decision was made on, from its result column.
    orifice_fields: ``hole`` or ``hole_area``, where its column's title speaks of an orifice.
    """

    values: Mapping[str, object]
    units: Mapping[str, str] = {}
    decimal: Mapping[str, str] = {}
    place: Callable[[str | None], str] | None = None
    in_register: bool = False
    notes: tuple[Note, ...] = ()
    decided_on: str | None = None
    orifice_fields: frozenset[str] = frozenset()

"""The open points of a classification: all that the engineer must still mend or decide, as one list."""

from enum import StrEnum
from typing import NamedTuple

from zoneclass.core.notes import Note


class PointCode(StrEnum):
    """The kinds of open point, in the order in which they are listed."""

    ROW_ERROR = "row-error"
    ROW_REVIEW = "row-review"
    COLUMN_UNUSED = "column-unused"
    UNIT_ASSUMED = "unit-assumed"
    GRADE_ASSUMED = "grade-assumed"
    LOCATION_ASSUMED = "location-assumed"
    EQUIPMENT_ERROR = "equipment-error"
    EQUIPMENT_FAIL = "equipment-fail"
    EQUIPMENT_REVIEW = "equipment-review"


class OpenPoint(NamedTuple):
    """One thing to mend or decide. ``text`` is a ``Message``; the fields after it let a front offer the remedy."""

    code: PointCode
    tag: str | None
    text: str
    index: int | None = None  # Of the result, or of the item of equipment.
    notes: tuple[Note, ...] = ()  # The row's errors, or its notes that still call for review.
    field: str | None = None
    column: str | None = None  # Its letters.
    title: str | None = None  # The column's.
    in_equipment_list: bool = False

    def to_dict(self) -> dict[str, str | None]:
        """The point as ``check --json`` prints it."""
        return {"code": str(self.code), "tag": self.tag, "text": str(self.text)}

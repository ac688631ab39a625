"""The open points of a classification: all that the engineer must still mend or decide, as one list."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.messages import Message, joined
from zoneclass.core.notes import Note
from zoneclass.core.remedies import give_default
from zoneclass.core.terms import Status

_MOST_NAMED = 5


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


TITLES = {
    PointCode.ROW_ERROR: Message("Rows in error"),
    PointCode.ROW_REVIEW: Message("Rows under review"),
    PointCode.COLUMN_UNUSED: Message("Columns that were not read"),
    PointCode.UNIT_ASSUMED: Message("Assumed units"),
    PointCode.GRADE_ASSUMED: Message("Assumed grades"),
    PointCode.LOCATION_ASSUMED: Message("Assumed locations"),
    PointCode.EQUIPMENT_ERROR: Message("Equipment in error"),
    PointCode.EQUIPMENT_FAIL: Message("Equipment that fails"),
    PointCode.EQUIPMENT_REVIEW: Message("Equipment in doubt"),
}


class OpenPoint(NamedTuple):
    """One thing to mend or decide. ``text`` is a ``Message``; the fields after it let a front offer the remedy."""

    code: PointCode
    tag: str | None
    text: str
    index: int | None = None  # type: ignore[assignment]  # Of the result, or of the item of equipment.
    notes: tuple[Note, ...] = ()  # The row's errors, or its notes that still call for review.
    field: str | None = None
    column: str | None = None  # Its letters.
    title: str | None = None  # The column's.
    in_equipment_list: bool = False

    def line(self) -> str:
        """The text, after the tag if there is one."""
        return joined(": ", (self.tag, self.text)) if self.tag else self.text

    def to_dict(self) -> dict[str, str | None]:
        """The point as ``check --json`` prints it."""
        return {"code": str(self.code), "tag": self.tag, "text": str(self.text)}


def count_text(points: Sequence[OpenPoint]) -> Message:
    """How many points are open, as every output says it."""
    if len(points) == 1:
        return Message("1 open point")
    return Message("{count:,} open points", count=len(points)) if points else Message("No open points")


def row_points(results: Sequence[Result], numbers: Sequence[int]) -> Iterator[OpenPoint]:
    """The rows in error, and then those under review. ``numbers`` are their rows in the sheet."""
    for index, result in enumerate(results):
        if result.status is Status.ERROR:
            yield OpenPoint(PointCode.ROW_ERROR, result.tag, joined(" | ", result.notes), index, result.notes)
    for index, result in enumerate(results):
        if result.status is Status.REVIEW:
            notes = tuple(note for note in result.notes if note.kind.review)
            text = joined(" ", notes)
            if result.tag is None:
                text = Message("Row {number}: {notes}", number=numbers[index], notes=text)
            yield OpenPoint(PointCode.ROW_REVIEW, result.tag, text, index, notes)


def assumption_points(results: Sequence[Result], numbers: Sequence[int]) -> Iterator[OpenPoint]:
    """The leaks whose grade or location nobody gave: one point for each of the two, however many rows lack it."""
    no_grade, no_location = list[int](), list[int]()
    for index, result in enumerate(results):
        source = result.basis and result.basis.source
        if source is None or not source.has_leak:
            continue
        if source.grade is None and not source.capacity:  # A battery's zone doesn't depend on a grade.
            no_grade.append(index)
        if source.location is None and not source.indoors:
            no_location.append(index)

    def named(indices: list[int]) -> Message:
        names = [results[i].tag or Message("row {number}", number=numbers[i]) for i in indices[:_MOST_NAMED]]
        return joined(", ", names + ["..."] * (len(indices) > _MOST_NAMED))

    if no_grade:
        text = Message(
            "The grade of release was assumed on {count:,} of the rows ({rows}). Fill in a column for it, or {remedy}.",
            count=len(no_grade),
            rows=named(no_grade),
            remedy=give_default("grade", "secondary"),
        )
        yield OpenPoint(PointCode.GRADE_ASSUMED, None, text, field="grade")
    if no_location:
        text = Message(
            "The location was assumed to be outdoors on {count:,} of the rows ({rows}). Fill in a column for it, "
            "or {remedy}.",
            count=len(no_location),
            rows=named(no_location),
            remedy=give_default("location", "outdoor"),
        )
        yield OpenPoint(PointCode.LOCATION_ASSUMED, None, text, field="location")

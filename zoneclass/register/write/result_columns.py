"""The result columns of a register. A title is a promise: every later version must know the files that hold it."""

from collections.abc import Sequence

from zoneclass.classification.result import METHODS, Result
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Method, Status, Zone
from zoneclass.register.write.layout import Look, ResultColumn, ResultColumns, Tone, Value

_STATUS_TONES: dict[str, Tone | None] = {
    Status.OK: Tone.GOOD,
    Status.ACCEPTED: Tone.GOOD,
    Status.REVIEW: Tone.DOUBT,
    Status.ERROR: Tone.BAD,
}

ZONE = ResultColumn("ZC Zone", Look.WORD, 15, dict.fromkeys(Zone))
EXTENT = ResultColumn("ZC Extent (m)", Look.TENTHS, 17)
WHOLE_ROOM = ResultColumn("ZC Whole room", Look.WORD, 18)
STATUS = ResultColumn("ZC Status", Look.WORD, 13, _STATUS_TONES)
GAS_GROUP = ResultColumn("ZC Gas group", Look.WORD, 17)
TEMPERATURE_CLASS = ResultColumn("ZC T class", Look.WORD, 14)
OUTER_EXTENT = ResultColumn("ZC Outer extent (m)", Look.TENTHS, 23)
SIDE_EXTENT = ResultColumn("ZC Side extent (m)", Look.TENTHS, 22)
UP_EXTENT = ResultColumn("ZC Up extent (m)", Look.TENTHS, 20)
DOWN_EXTENT = ResultColumn("ZC Down extent (m)", Look.TENTHS, 22)
DECIDED_ON = ResultColumn("ZC Decided on", Look.WORD, 18, is_read_back=True)


def _distance_column(method: Method) -> ResultColumn:
    title = f"ZC {'IEC' if method is Method.IEC else method.capitalize()} (m)"
    return ResultColumn(title, Look.HUNDREDTHS, len(title) + 4)


def _values_of(result: Result) -> tuple[Value, ...]:
    return (
        result.zone,
        result.extent_m,
        "whole room" if result.whole_room else None,
        result.status,
        result.gas_group,
        result.temperature_class,
        result.governing_method,
        *map(result.distances_m.get, METHODS),
        result.outer_extent_m,
        result.release_rate_kg_s,
        result.release_characteristic_m3_s,
        result.dilution,
        result.governing_rule,
        result.extent_side_m,
        result.extent_up_m,
        result.extent_down_m,
        result.calculated_zone,
        result.calculated_extent_m,
        result.decision and result.decision.kind,
        result.decided_on,
        notes_text(result.notes, result.status) or None,
    )


REGISTER_COLUMNS = ResultColumns(
    (
        *(ZONE, EXTENT, WHOLE_ROOM, STATUS, GAS_GROUP, TEMPERATURE_CLASS),
        ResultColumn("ZC Governing method", Look.WORD, 24),
        *map(_distance_column, METHODS),
        OUTER_EXTENT,
        ResultColumn("ZC Release rate (kg/s)", Look.SCIENTIFIC, 25),
        ResultColumn("ZC Qc (m3/s)", Look.SCIENTIFIC, 16),
        ResultColumn("ZC Dilution", Look.WORD, 15),
        ResultColumn("ZC Governing rule", Look.WORD, 24),
        *(SIDE_EXTENT, UP_EXTENT, DOWN_EXTENT),
        ResultColumn("ZC Calculated zone", Look.WORD, 22),
        ResultColumn("ZC Calculated extent (m)", Look.TENTHS, 27),
        ResultColumn("ZC Decision", Look.WORD, 15),
        DECIDED_ON,
        ResultColumn("ZC Notes", Look.PROSE, 80),
    ),
    _values_of,
    advice=Message(
        "To make a zone or an extent stand, declare it in columns of your own: declared_zone and declared_extent, "
        "with reason and decided_by if it is milder or accepts a review."
    ),
)
COLUMNS = REGISTER_COLUMNS.columns


def notes_text(notes: Sequence[Note], status: Status) -> str:
    """Notes on one line, those that call for review first. Errors end in no full stop, so they need a separator."""
    if status is Status.REVIEW:
        notes = sorted(notes, key=lambda note: not note.kind.review)
    return (" | " if status is Status.ERROR else " ").join([note.text for note in notes])

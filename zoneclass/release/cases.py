"""Rows that describe two releases, of which the worse stands.

A relief valve leaks past its seat, and discharges when it lifts. An open tank evaporates, and may also leak.
"""

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.working import Origin
from zoneclass.inputs.entry import RowValues
from zoneclass.inputs.source import ReleaseSource
from zoneclass.inputs.values.cells import Reading
from zoneclass.inputs.values.phrases import RELIEF_TAG, orifice_area_m2
from zoneclass.physics.constants import ATMOSPHERE_PA
from zoneclass.physics.discharge import circle_area
from zoneclass.release.holes import find_item, is_relief_valve

LIFT_COUNTED = NoteKind(
    "relief-lift",
    Message(
        "The relief valve's lift was counted as a discharge to the air here. If it is piped away, leave its rate blank."
    ),
)
LIFT_NOT_COUNTED = NoteKind(
    "relief-lift-not-counted",
    Message(
        "Only the leak past the relief valve's seat was counted, and not its lift. If it discharges to the air here, "
        "give its relief_rate."
    ),
)

_HOLES = ("hole", "hole_area")


def with_orifice(row: RowValues) -> RowValues:
    """The row with the value of a column such as "Orifice size" as its relief orifice, if it is a relief valve.

    For any other source such a column holds the hole.
    """
    values = row.values
    is_valve = is_relief_valve(values["item"]) if "item" in values else bool(RELIEF_TAG.search(values.get("tag", "")))
    for name in sorted(row.row.orifice_fields):
        cell = row.row.values.get(name)
        try:
            area = orifice_area_m2(cell.strip()) if isinstance(cell, str) else None
        except InputError as error:
            row = row.without(name)
            return row._replace(errors=(*row.errors, InputError(error.message, name)))
        if area is None and is_valve and name in values:
            area = circle_area(values[name]) if name == "hole" else values[name]
        if area and "relief_orifice" not in row.values:
            row = row.without(name).with_readings({"relief_orifice": Reading(area)}, Origin.GIVEN)
    return row


def release_cases(source: ReleaseSource, notes: list[Note]) -> list[ReleaseSource]:
    """Each release that the row sizes. Most sources are their own single case."""
    if source.pool_area and (source.hole or source.hole_area) and find_item(source.item or "") == "open surface":
        return [source, _without(source, *_HOLES)]
    stated = {each.field for each in source.stated} if source.stated else ()
    lifts = source.relief_rate is not None or "relief_rate" in stated
    if not (lifts or source.relief_orifice or (source.item and source.has_leak and is_relief_valve(source.item))):
        return [source]
    has_rate = source.release_rate is not None or "release_rate" in stated
    notes.append(LIFT_COUNTED() if lifts or has_rate else LIFT_NOT_COUNTED())
    no_lift = _without(source, "relief_rate")
    cases = [_lift(source)] if lifts else []
    if has_rate:
        cases.append(no_lift._replace(relief_orifice=None))
        leak = _without(no_lift, "release_rate", *_HOLES)  # Beside a release_rate, a hole is the outlet's bore.
    else:
        leak = no_lift
    is_sized = leak.relief_orifice or leak.hole or leak.hole_area or leak.pool_area or leak.fill_rate
    is_driven = "pressure" in stated or (source.pressure or 0.0) > ATMOSPHERE_PA or leak.fill_rate or leak.pool_area
    return [*cases, leak] if (is_sized and is_driven) or not cases else cases


def _lift(source: ReleaseSource) -> ReleaseSource:
    """The source as a vent at its relieving rate."""
    vent = _without(source, "release_rate", "relief_orifice", "fill_rate", "pool_area", *_HOLES)
    stated = (each._replace(field="release_rate") if each.field == "relief_rate" else each for each in vent.stated)
    return vent._replace(release_rate=source.relief_rate, relief_rate=None, stated=tuple(stated))


def _without(source: ReleaseSource, *fields: str) -> ReleaseSource:
    stated = tuple(each for each in source.stated if each.field not in fields)
    return ReleaseSource(**source._asdict() | dict.fromkeys(fields) | {"stated": stated})

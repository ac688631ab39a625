"""Whether a room has the air that IEC 62485-2 asks for its batteries."""

from collections.abc import Sequence
from dataclasses import replace
from math import fsum
from typing import NamedTuple

from zoneclass.classification.air import Ventilation
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Availability
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.release.record import Release

ENOUGH_AIR = NoteKind(
    "battery-ventilated",
    Message(
        "The room has the {flow:.3g} m³/h, or the openings of {area:.3g} cm² each, that IEC 62485-2 asks for "
        "its batteries. Only the safety distance around the cells is zoned, provided that the ventilation "
        "runs while they charge."
    ),
)
UNRELIABLE_AIR = replace(ENOUGH_AIR, review=True)
TOO_LITTLE_AIR = NoteKind(
    "battery-not-ventilated",
    Message(
        "IEC 62485-2 asks for {flow:.3g} m³/h, or an inlet and an outlet of {area:.3g} cm² each, for this "
        "room's batteries. The row doesn't show that, so they were classified as a release of hydrogen."
    ),
    review=True,
)
IN_THE_OPEN = NoteKind(
    "battery-ventilated",
    Message("In the open, only the safety distance around the cells is zoned."),
)

_TOTAL = Formula(
    Stage.BATTERY,
    "ΣQ",
    "m³/h",
    "",
    "IEC 62485-2",
    Message("Air flow for all the room's batteries"),
)
_MET = Formula(Stage.BATTERY, "ventilation", "", "", "IEC 62485-2", Message("The requirement is"))


class BatteryNeed(NamedTuple):
    """What all the batteries of a room need, and whether they have it."""

    air_flow_m3_h: float
    opening_cm2: float
    batteries: float
    met: bool


def battery_need(members: Sequence[tuple[Release, Ventilation]]) -> BatteryNeed | None:
    """The need of a room's batteries; None if it has none.

    Where the air flow is known, that decides. Otherwise the size of the openings does, as the standard allows.
    """
    batteries = [(each.source.quantity or 1, each.battery, air) for each, air in members if each.battery]
    if not batteries:
        return None
    flow = fsum(count * battery.air_flow_m3_h for count, battery, _ in batteries)
    area = fsum(count * battery.opening_cm2 for count, battery, _ in batteries)
    has = [
        (air.least_opening_m2 or 0.0) * 1e4 / area if air.air_flow_m3_s is None else air.air_flow_m3_s * 3600 / flow
        for _, _, air in batteries
    ]
    return BatteryNeed(flow, area, fsum(count for count, _, _ in batteries), min(has) >= 1 - 1e-9)


def verdict_on(need: BatteryNeed | None, air: Ventilation, work: Working) -> Note:
    """The note that says whether a battery has the air that it needs. ``need`` is None outdoors."""
    if need is None:
        return IN_THE_OPEN()
    has = (
        {"Q2": air.air_flow_m3_s * 3600} if air.air_flow_m3_s is not None else {"A": (air.least_opening_m2 or 0) * 1e4}
    )
    work.step(_TOTAL, need.air_flow_m3_h, sources=need.batteries)
    work.step(_MET, "met" if need.met else "not met", ΣQ=need.air_flow_m3_h, **has)
    kind = TOO_LITTLE_AIR if not need.met else UNRELIABLE_AIR if air.availability is Availability.POOR else ENOUGH_AIR
    return kind(flow=need.air_flow_m3_h, area=need.opening_cm2)

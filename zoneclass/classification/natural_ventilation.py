"""A room's natural ventilation, from its openings and what drives air through them."""

from functools import partial
from math import sqrt
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.working import OUR_RULE, Formula, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import GRAVITY
from zoneclass.physics.openings import buoyant_flow, equivalent_area, wind_flow
from zoneclass.physics.rules import IEC

ONE_OPENING = NoteKind(
    "ventilation-missing",
    Message("Air needs a way in and a way out: give {field} too, or else ach or air_flow."),
    review=True,
)
NOTHING_DRIVES = NoteKind(
    "ventilation-missing",
    Message(
        "Nothing drives air through the openings. Give outside_wind if they are on different walls; or "
        "stack_height, outside_temperature and the room's own, warmer, ambient_temperature; or else ach or "
        "air_flow."
    ),
    review=True,
)

_step = partial(Formula, Stage.DILUTION)


_AREA = _step("Ae", "m²", "sqrt(2 × {A1}^2 × {A2}^2 / ({A1}^2 + {A2}^2))", "C.3", Message("Equivalent opening"))
_WIND = _step("Qw", "m³/s", "{Cd} × {Ae} × {u} × sqrt({ΔCp} / 2)", "C.2", Message("Air flow by wind"))
_BUOYANCY = _step(
    "Qb",
    "m³/s",
    "{Cd} × {Ae} × sqrt({g} × {H} × {ΔT} / ({Tin} + {Tout}))",
    "C.4",
    Message("Air flow by buoyancy"),
)
_FLOW = _step("Qa", "m³/s", "max({Qw}, {Qb})", OUR_RULE, Message("Natural air flow"))
_OPPOSED = _step("Qo", "m³/s", "", OUR_RULE, Message("Air flow if wind and buoyancy oppose"))


class Draught(NamedTuple):
    """The air through a room's openings, in m³/s, and their equivalent area.

    ``opposed_m3_s`` is what is left when the wind blows against the buoyancy; None with only one of them.
    """

    flow_m3_s: float
    area_m2: float
    opposed_m3_s: float | None
    by_wind: bool
    by_buoyancy: bool


def draught_of(source: ReleaseSource, work: Working) -> Draught | Note:
    """The larger of the flows by wind and by buoyancy, or else a note that names the fields needed for one.

    Neither the wind nor either temperature has a default, since any would flatter the room.
    """
    if source.inlet_area is None or source.outlet_area is None:
        return ONE_OPENING(field="inlet_area" if source.inlet_area is None else "outlet_area")
    area = equivalent_area(source.inlet_area, source.outlet_area)
    work.step(_AREA, area, A1=source.inlet_area, A2=source.outlet_area)
    cd, by_wind, by_buoyancy = _given(source, "opening_cd", IEC.default_opening_cd, work), 0.0, 0.0
    if source.outside_wind:
        coefficient = _given(source, "pressure_coefficient", IEC.default_pressure_coefficient, work)
        by_wind = wind_flow(area, cd, source.outside_wind, coefficient)
        work.step(_WIND, by_wind, Cd=cd, Ae=area, u=source.outside_wind, ΔCp=coefficient)
    height, inside, outside = source.stack_height, source.room_temperature, source.outside_temperature
    if height and inside and outside and inside > outside:
        by_buoyancy = buoyant_flow(area, cd, height, inside, outside)
        air = {"Tin": inside, "Tout": outside, "ΔT": inside - outside}
        work.step(_BUOYANCY, by_buoyancy, Cd=cd, Ae=area, g=GRAVITY, H=height, **air)
    flow, opposed = max(by_wind, by_buoyancy), None
    if not flow:
        return NOTHING_DRIVES()
    work.step(_FLOW, flow, Qw=by_wind, Qb=by_buoyancy)
    if by_wind and by_buoyancy:
        opposed = sqrt(abs(by_wind**2 - by_buoyancy**2))
        work.step(_OPPOSED, opposed, Qw=by_wind, Qb=by_buoyancy)
    return Draught(flow, area, opposed, by_wind > 0, by_buoyancy > 0)


def _given(source: ReleaseSource, name: str, default: float, work: Working) -> float:
    """A field's value, or its default, which the working then shows."""
    value: float | None = getattr(source, name)
    if value is None:
        value = default
        record(work, name, value)
    return value

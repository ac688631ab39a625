"""The degree of dilution (IEC 60079-10-1, Annex C): from Figure C.1, and indoors from the background too."""

import math
from functools import partial
from typing import NamedTuple

from zoneclass.classification.advice import remedies
from zoneclass.classification.air import Ventilation
from zoneclass.classification.rooms import CRITICAL_BACKGROUND, RoomTotals
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Dilution
from zoneclass.core.working import NO_WORKING, OUR_RULE, Formula, Stage, Working
from zoneclass.physics.rules import IEC
from zoneclass.release.record import Release

MISSING = NoteKind(
    "ventilation-missing",
    Message("The zone can't be decided indoors without {fields}."),
    review=True,
)
ROOM_INCOMPLETE = NoteKind(
    "room-incomplete",
    Message(
        "{count} other source(s) in this room have no release rate and are missing from its total, which may "
        "be too low."
    ),
    review=True,
)
NEAR_BOUNDARY = NoteKind(
    "near-boundary",
    Message("The source is within {margin:.0%} of a boundary between two degrees of dilution."),
)
LOW_IN_THE_OPEN = NoteKind(
    "low-dilution-outdoors",
    Message(
        "The chart alone gives low dilution, which belongs to pits and enclosed places; in the open it was "
        "taken as medium. If gas can gather here, give the location as indoor."
    ),
    review=True,
)
OPPOSED = NoteKind(
    "ventilation-opposed",
    Message(
        "When the wind blows against the buoyancy, the air flow falls to {flow:.3g} m³/s and the dilution to "
        "{dilution}."
    ),
    review=True,
)

_step = partial(Formula, Stage.DILUTION)


HIGH_SLOPE, LOW_SLOPE = IEC.high_dilution_slope, IEC.low_dilution_slope

_RATIO = _step("uw/Qc", "1/m²", "{uw} / {Qc}", Message("Figure C.1"), Message("Air speed over Qc"))
_CHART = _step("dilution", "", "", Message("Figure C.1"), Message("Dilution on the chart"))
_VOLUME = _step("Qg", "m³/s", "{Wg} / {ρg}", "B.5", Message("Volume rate"))
_SUM = _step("ΣQg", "m³/s", "", Message("Annex C"), Message("Volume rate of the releases that add up"))
_SUM_AT_LFL = _step("ΣQL", "m³/s", "", OUR_RULE, Message("The sum of each one's Qg / LFL"))
_BACKGROUND = _step("Xb", "", "min({f} × {ΣQg} / {Q2}, 1)", Message("Annex C"), Message("Background concentration"))
_OF_LFL = _step("Xb/LFL", "", "{f} × {ΣQL} / {Q2}", Message("Annex C"), Message("Background over the LFL"))
_OUTDOORS = _step("dilution", "", "", Message("Annex C"), Message("Dilution in the open"))
_INDOORS = _step("dilution", "", "", Message("Annex C"), Message("Dilution with the background"))


class Diluted(NamedTuple):
    """The degree of dilution, None where it can't be decided, and indoors the background."""

    degree: Dilution | None
    background_fraction: float | None = None
    background_of_lfl: float | None = None


def chart_dilution(qc: float, air_speed_m_s: float) -> Dilution:
    """Figure C.1, for a release characteristic in m³/s. Its lines are ratios, so they go on past its edges.

    >>> chart_dilution(0.1, 0.3).value
    'medium'
    """
    if air_speed_m_s < LOW_SLOPE * qc or not air_speed_m_s:
        return Dilution.LOW
    return Dilution.HIGH if air_speed_m_s > HIGH_SLOPE * qc else Dilution.MEDIUM


def dilution_at(
    release: Release, air: Ventilation, room: RoomTotals | None, work: Working, notes: list[Note]
) -> Diluted:
    """The degree of dilution at a release. ``room`` is None outdoors."""
    diluted = _diluted(release, air, room, work, notes)
    if air.draught and (opposed := air.draught.opposed_m3_s) is not None and diluted.degree:
        speed = air.air_speed_m_s if release.source.air_speed else opposed / (air.section_m2 or math.inf)
        stalled = air._replace(air_flow_m3_s=opposed, air_speed_m_s=speed)
        if (lower := _diluted(release, stalled, room, NO_WORKING, []).degree) is not diluted.degree:
            notes.append(OPPOSED(flow=opposed, dilution=lower))
    if diluted.degree is Dilution.LOW:
        if room is None:
            notes.append(LOW_IN_THE_OPEN())
            work.step(_OUTDOORS, Dilution.MEDIUM, location=air.location)
            return Diluted(Dilution.MEDIUM)
        if not release.battery:  # Its own standard says how much air it needs.
            notes += remedies(release, air, room)
    return diluted


def _diluted(release: Release, air: Ventilation, room: RoomTotals | None, work: Working, notes: list[Note]) -> Diluted:
    degree = None if air.air_speed_m_s is None else _on_chart(release.qc, air.air_speed_m_s, work, notes)
    return Diluted(degree) if room is None else _indoors(release, air, room, degree, work, notes)


def _on_chart(qc: float, speed: float, work: Working, notes: list[Note]) -> Dilution:
    degree, ratio = chart_dilution(qc, speed), speed / qc if qc else math.inf
    if work.kept and qc:
        work.step(_RATIO, ratio, uw=speed, Qc=qc)
        work.step(_CHART, degree, high_above=HIGH_SLOPE, low_below=LOW_SLOPE)
    margin = IEC.boundary_margin
    if abs(ratio / HIGH_SLOPE - 1) <= margin or abs(ratio / LOW_SLOPE - 1) <= margin:
        notes.append(NEAR_BOUNDARY(margin=margin))
    return degree


def _what_the_air_flow_needs(air: Ventilation) -> str:
    if air.ach is not None:
        return "room_volume"
    if air.volume_m3 is None:
        return Message("room_volume, and ach or air_flow")
    return Message("ach or air_flow, or inlet_area and outlet_area")


def _indoors(
    release: Release, air: Ventilation, room: RoomTotals, degree: Dilution | None, work: Working, notes: list[Note]
) -> Diluted:
    flow, mixing = air.air_flow_m3_s, air.mixing_factor
    assert mixing is not None
    if room.left_out:
        notes.append(ROOM_INCOMPLETE(count=room.left_out))
    if flow is None:
        if air.lack:
            notes.append(air.lack)
        elif degree is not Dilution.LOW:
            notes.append(MISSING(fields=_what_the_air_flow_needs(air)))
        return Diluted(degree if degree is Dilution.LOW else None)

    load, rate = room.load(release.grade), release.vapour_rate_kg_s
    background = min(mixing * load.vapour_m3_s / flow, 1.0) if flow else 1.0
    of_lfl = mixing * load.at_lfl_m3_s / flow if flow else math.inf
    if of_lfl > CRITICAL_BACKGROUND:
        degree = Dilution.LOW
    elif degree is None:
        notes.append(MISSING(fields=Message("room_volume, room_section or air_speed")))
    margin = IEC.boundary_margin
    if abs(of_lfl / CRITICAL_BACKGROUND - 1) <= margin and NEAR_BOUNDARY(margin=margin) not in notes:
        notes.append(NEAR_BOUNDARY(margin=margin))
    if work.kept:
        work.step(_VOLUME, rate / release.vapour_density_kg_m3, Wg=rate, ρg=release.vapour_density_kg_m3)
        work.step(_SUM, load.vapour_m3_s, sources=load.sources)
        work.step(_SUM_AT_LFL, load.at_lfl_m3_s, sources=load.sources)
        if flow:
            work.step(_BACKGROUND, background, f=mixing, ΣQg=load.vapour_m3_s, Q2=flow)
            work.step(_OF_LFL, of_lfl, f=mixing, ΣQL=load.at_lfl_m3_s, Q2=flow)
        if degree is not None:
            work.step(_INDOORS, degree, low_above=CRITICAL_BACKGROUND)
    return Diluted(degree, background, of_lfl)

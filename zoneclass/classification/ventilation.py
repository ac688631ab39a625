"""The air around a source: outdoors from Table C.1 of IEC 60079-10-1, indoors from the room's air flow."""

from zoneclass.classification.air import Ventilation
from zoneclass.classification.natural_ventilation import Draught, draught_of
from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Availability, Location, VentilationKind
from zoneclass.core.working import NO_WORKING, OUR_RULE, Formula, Origin, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.rules import IEC

NEVER_GOOD = NoteKind(
    "availability-lowered",
    Message("Natural ventilation indoors is never good; its availability was taken as fair."),
)
OPENINGS_GIVE_LESS = NoteKind(
    "openings-limit-flow",
    Message(
        "The openings pass only {flow:.3g} m³/s, which was used instead of the air flow given. If a fan "
        "gives that, state the ventilation as forced."
    ),
)

_FLOW = Formula(Stage.DILUTION, "Q2", "m³/s", "{C} × {V} / 3600", Message("Annex C"), Message("Air flow"))
_SECTION = Formula(Stage.DILUTION, "A", "m²", "{V}^(2 / 3)", OUR_RULE, Message("Room section"))
_SPEED = Formula(Stage.DILUTION, "uw", "m/s", "{Q2} / {A}", Message("Annex C"), Message("Air speed"))

_SPEEDS: dict[tuple[str, bool], list[tuple[float, float]]] = {}
for _row in read_table("iec/air_speeds"):
    _SPEEDS.setdefault((_row["release"], _row["obstructed"] == "yes"), []).append(
        (float(_row["up_to_height_m"]), float(_row["air_speed_m_s"]))
    )
_AGREEMENT = 0.1


def table_air_speed(release: str, obstructed: bool, height_m: float) -> float:
    """Table C.1, in m/s. ``release`` is light, heavy or pool.

    >>> table_air_speed("light", False, 3)
    1.0
    """
    for top, speed in _SPEEDS[release, obstructed]:
        if height_m <= top + 1e-9:
            return speed
    raise LookupError(release, obstructed)


def ventilation_of(source: ReleaseSource, light: bool, on_ground: bool, work: Working) -> Ventilation:
    """The ventilation at a source. ``on_ground`` is for a leak that may fall and form a pool there."""
    location = Location.INDOOR if source.indoors else Location.OUTDOOR
    availability = source.availability or (Availability.GOOD if location is Location.OUTDOOR else Availability.FAIR)
    if work.kept:
        for name, value in (("location", location), ("availability", availability)):
            if getattr(source, name) is None:
                record(work, name, value)
    if location is Location.INDOOR:
        return _indoors(source, availability, work)
    speed = source.air_speed
    if speed is None:
        kind, obstructed = "light" if light else "heavy", bool(source.obstructed)
        speed = table_air_speed(kind, obstructed, 0.0 if on_ground else source.height or 0.0)
        if work.kept:
            for name, default in (("height", 0.0), ("obstructed", obstructed)):
                if getattr(source, name) is None:
                    record(work, name, default)
            row = Message("Table C.1: light gas") if light else Message("Table C.1: heavy gas")
            row = Message("{row}, at the ground", row=row) if on_ground else row
            record(work, "air_speed", speed, Origin.TABLE, row)
    return Ventilation(location, availability, speed)


def room_air_speed(source: ReleaseSource) -> float | None:
    """The air speed at an indoor source, in m/s; None if the room's data don't give one."""
    return _indoors(source, Availability.FAIR, NO_WORKING).air_speed_m_s


def pool_air_speed(source: ReleaseSource, on_ground: bool) -> float:
    """The air speed over a pool: as given, else at least Table C.1's, so that still air doesn't stop evaporation."""
    if source.air_speed is not None:
        return source.air_speed
    if source.indoors:
        obstructed, speed = True, room_air_speed(source) or 0.0
    else:
        obstructed = bool(source.obstructed)
        speed = table_air_speed("heavy", obstructed, 0.0 if on_ground else source.height or 0.0)
    return max(speed, table_air_speed("pool", obstructed, 0.0))


def _indoors(source: ReleaseSource, availability: Availability, work: Working) -> Ventilation:
    volume, section, flow, ach = source.room_volume, source.room_section, source.air_flow, source.ach
    if volume is not None and ach is not None:
        by_changes = ach * volume / 3600
        if flow is not None and abs(flow - by_changes) > _AGREEMENT * max(flow, by_changes):
            raise InputError(
                Message(
                    "an air_flow of {flow:.3g} m³/s disagrees with {ach:g} air changes an hour in {volume:g} m³ "
                    "({by_changes:.3g} m³/s); give one of them",
                    flow=flow,
                    ach=ach,
                    volume=volume,
                    by_changes=by_changes,
                ),
                "air_flow",
            )
        if flow is None or by_changes < flow:
            flow = by_changes
            work.step(_FLOW, flow, C=ach, V=volume)
    notes: list[Note] = []
    openings = source.inlet_area is not None or source.outlet_area is not None
    kind = source.ventilation or (VentilationKind.NATURAL if openings else None)
    natural, draught, lack = kind is VentilationKind.NATURAL, None, None
    if natural and availability is Availability.GOOD:
        availability = Availability.FAIR
        notes.append(NEVER_GOOD())
    if openings:
        found = draught_of(source, work) if natural else None
        if isinstance(found, Draught) and (flow is None or found.flow_m3_s < flow):
            notes += [] if flow is None else [OPENINGS_GIVE_LESS(flow=found.flow_m3_s)]
            draught, flow = found, found.flow_m3_s
        elif isinstance(found, Note) and flow is None:
            lack = found
    if volume is not None and flow is not None:
        ach = flow * 3600 / volume
    if section is None and volume is not None:
        section = float(volume ** (2 / 3))
        work.step(_SECTION, section, V=volume)
    speed = source.air_speed
    if speed is None and flow is not None and section is not None:
        speed = flow / section
        work.step(_SPEED, speed, Q2=flow, A=section)
    mixing = source.mixing_factor
    if mixing is None:
        mixing = IEC.default_mixing_factor
        record(work, "mixing_factor", mixing)
    least = min(source.inlet_area or 0.0, source.outlet_area or 0.0) if natural else None
    room = (source.room, volume, section, flow, ach, mixing, kind, draught, least, lack, tuple(notes))
    return Ventilation(Location.INDOOR, availability, speed, *room)

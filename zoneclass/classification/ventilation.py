"""The air around a source: outdoors from Table C.1 of IEC 60079-10-1, indoors from the room's air flow."""

from dataclasses import replace

from zoneclass.classification.air import Ventilation
from zoneclass.classification.natural_ventilation import Draught, draught_of
from zoneclass.core.data import constants, read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Availability, Location, VentilationKind
from zoneclass.core.working import NO_WORKING, Formula, Origin, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource

ROOM_OUTDOORS = NoteKind(
    "location-conflict",
    Message(
        "The source is marked outdoor but has a room or a ventilation rate. It was classified outdoors, with "
        "no check for gas building up."
    ),
    review=True,
)
NO_OPENINGS = NoteKind(
    "input-unused",
    Message(
        "The {field} was not used, since there is no inlet_area or outlet_area. If the source is in a room, give them."
    ),
)
MAY_BE_A_ROOM = replace(NO_OPENINGS, review=True)
NEVER_GOOD = NoteKind(
    "availability-lowered",
    Message("Natural ventilation indoors is never good; its availability was taken as fair."),
)
OPENINGS_UNUSED = NoteKind(
    "input-unused",
    Message("The openings were not used for the air flow, which is taken as given or as a fan's."),
)
OPENINGS_GIVE_LESS = NoteKind(
    "input-unused",
    Message(
        "The openings pass only {flow:.3g} m³/s, which was used instead of the air flow given. If a fan "
        "gives that, state the ventilation as forced."
    ),
)

_FLOW = Formula(Stage.DILUTION, "Q2", "m³/s", "{C} × {V} / 3600", "Annex C", Message("Air flow"))
_SECTION = Formula(Stage.DILUTION, "A", "m²", "{V}^(2 / 3)", "Our rule", Message("Room section"))
_SPEED = Formula(Stage.DILUTION, "uw", "m/s", "{Q2} / {A}", "Annex C", Message("Air speed"))

_RULES = constants("iec/constants")
_SPEEDS: dict[tuple[str, str], list[tuple[float, float]]] = {}
for _row in read_table("iec/air_speeds"):
    _SPEEDS.setdefault((_row["release"], _row["obstructed"]), []).append(
        (float(_row["up_to_height_m"]), float(_row["air_speed_m_s"]))
    )
_AGREEMENT = 0.1
_OF_A_ROOM = ("room", "ach", "air_flow", "inlet_area", "outlet_area")


def location_of(source: ReleaseSource) -> Location:
    """Where the source is: as stated, else indoors if anything describes a room, or it is a battery."""
    return Location.INDOOR if source.indoors else Location.OUTDOOR


def table_air_speed(release: str, obstructed: str, height_m: float) -> float:
    """Table C.1, in m/s. ``release`` is light, heavy or pool, and ``obstructed`` is yes or no.

    >>> table_air_speed("light", "no", 3)
    1.0
    """
    for top, speed in _SPEEDS[release, obstructed]:
        if height_m <= top + 1e-9:
            return speed
    raise LookupError(release, obstructed)


def ventilation_of(source: ReleaseSource, light: bool, on_ground: bool, work: Working) -> Ventilation:
    """The ventilation at a source. ``on_ground`` is for a leak that may fall and form a pool there."""
    location = location_of(source)
    availability = source.availability or (Availability.GOOD if location is Location.OUTDOOR else Availability.FAIR)
    if work.kept:
        for name, value in (("location", location), ("availability", availability)):
            if getattr(source, name) is None:
                record(work, name, value)
    if location is Location.INDOOR:
        return _indoors(source, availability, work)
    speed = source.air_speed
    if speed is None:
        kind, obstructed = "light" if light else "heavy", "yes" if source.obstructed else "no"
        speed = table_air_speed(kind, obstructed, 0.0 if on_ground else source.height or 0.0)
        if work.kept:
            for name, default in (("height", 0.0), ("obstructed", obstructed)):
                if getattr(source, name) is None:
                    record(work, name, default)
            row = f"Table C.1: {kind} gas" + (", at the ground" if on_ground else "")
            record(work, "air_speed", speed, Origin.TABLE, row)
    return Ventilation(location, availability, speed)


def pool_air_speed(source: ReleaseSource, fastest_m_s: float, on_ground: bool) -> float:
    """The air speed over a pool: as given, else at least Table C.1's, so that still air doesn't stop evaporation.

    ``fastest_m_s`` is the top of a range given for the air speed, or 0.
    """
    if source.air_speed is not None:
        return max(source.air_speed, fastest_m_s)
    if location_of(source) is Location.INDOOR:
        obstructed, speed = "yes", _indoors(source, Availability.FAIR, NO_WORKING).air_speed_m_s or 0.0
    else:
        obstructed = "yes" if source.obstructed else "no"
        speed = table_air_speed("heavy", obstructed, 0.0 if on_ground else source.height or 0.0)
    return max(speed, table_air_speed("pool", obstructed, 0.0))


def check_location(source: ReleaseSource, origins: dict[str, Origin], notes: list[Note]) -> None:
    """Note a row that says it is outdoors and yet describes a room, or gives a drive for openings that it lacks."""
    if source.location is Location.OUTDOOR and any(
        getattr(source, name) and origins.get(name) is not Origin.SITE for name in _OF_A_ROOM
    ):
        notes.append(ROOM_OUTDOORS())
    if (source.outside_wind or source.stack_height) and source.inlet_area is None and source.outlet_area is None:
        assumed_outdoors = source.location is None and location_of(source) is Location.OUTDOOR
        given = [name for name in ("outside_wind", "stack_height") if getattr(source, name)]
        kind = MAY_BE_A_ROOM if assumed_outdoors else NO_OPENINGS
        notes += [kind(field=name) for name in given if origins.get(name) is not Origin.SITE]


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
        found = draught_of(source, work, notes) if natural else None
        if isinstance(found, Draught) and (flow is None or found.flow_m3_s < flow):
            notes += [] if flow is None else [OPENINGS_GIVE_LESS(flow=found.flow_m3_s)]
            draught, flow = found, found.flow_m3_s
        elif isinstance(found, Note) and flow is None:
            lack = found
        else:
            notes.append(OPENINGS_UNUSED())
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
        mixing = _RULES["default_mixing_factor"]
        record(work, "mixing_factor", mixing)
    least = min(source.inlet_area or 0.0, source.outlet_area or 0.0) if natural else None
    room = (source.room, volume, section, flow, ach, mixing, kind, draught, least, lack, tuple(notes))
    return Ventilation(Location.INDOOR, availability, speed, *room)

"""Name every field that a row gives and that plays no part in its result.

Each part of the calculation lists the fields that it reads. A field that no part of this row's calculation lists is
named, so a field that is forgotten here is reported and never dropped in silence.
"""

import math
from collections.abc import Iterator, Sequence

from zoneclass.classification.air import SourceInAir, Ventilation
from zoneclass.classification.ranges import with_notes
from zoneclass.classification.result import Result
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import Grade, VentilationKind
from zoneclass.inputs.entry import RowValues
from zoneclass.inputs.glossary import (
    BATTERY_FIELDS,
    DECISION_FIELDS,
    FOOTPRINT_FIELDS,
    OPENING_FIELDS,
    ROOM_FIELDS,
    ROOM_SIGNS,
)
from zoneclass.release.holes import hole_fields, may_have_a_hole
from zoneclass.release.record import Assessment, Release

UNUSED = NoteKind("input-unused", Message("Given, but not used for this source: {fields}."))
MAY_BE_A_ROOM = NoteKind(
    "input-unused",
    Message(
        "The source was taken to be outdoors, so this was not used: {fields}. If it is in a room, describe the room; "
        "otherwise give the location as outdoor."
    ),
    review=True,
)
ROOM_OUTDOORS = NoteKind(
    "location-conflict",
    Message(
        "The source is marked outdoor but has a room or a ventilation rate. It was classified outdoors, with "
        "no check for gas building up."
    ),
    review=True,
)

# What and where the source is: the documents and the plant use these, whatever is calculated.
_EVERY_ROW = frozenset(
    {"tag", "description", "substance", "grade", "phase", "temperature", "ambient_temperature", "location"}
    | {"x", "y", "height", "lfl", "molar_mass", "gas_group", "autoignition", "flash_point", "boiling_point"}
    | {*DECISION_FIELDS, *FOOTPRINT_FIELDS}
)
_ONLY_A_ROOM_HAS = frozenset({"room_section", "mixing_factor", "stack_height", "outside_wind", "opening_cd"})


def with_unused_named(result: Result, row: RowValues, cases: Sequence[SourceInAir]) -> Result:
    """The result with a note on the row's own fields that none of its cases used.

    A row that releases nothing flammable, or whose rate can't be worked out, already has a note that says so.
    """
    unused = row.values.keys() - _EVERY_ROW
    unused.difference_update(row.origins)
    for case in cases:
        for fields in _fields_read(case):
            unused.difference_update(fields)
            if not unused:
                return result
    if "fill_rate" in row.readings and row.readings["fill_rate"].stated:
        unused.discard("liquid_density")  # It converted a fill rate by mass.
    source = cases[0].assessment.source
    if not unused or (source.has_leak and not any(case.assessment.release for case in cases)):
        return result
    notes = list(result.notes)
    if not source.indoors and not unused.isdisjoint(ROOM_SIGNS):
        notes.append(ROOM_OUTDOORS())
    may_be_indoors = not source.indoors and source.location is None and not unused.isdisjoint(_ONLY_A_ROOM_HAS)
    kind = MAY_BE_A_ROOM if may_be_indoors else UNUSED
    return with_notes(result, [*notes, kind(fields=", ".join(name for name in row.values if name in unused))])


def _fields_read(case: SourceInAir) -> Iterator[Sequence[str]]:
    """The fields that each part of one case's calculation reads."""
    assessment, air = case.assessment, case.ventilation
    source, release = assessment.source, assessment.release
    if not source.has_leak:
        yield ("room", *ROOM_FIELDS) if source.indoors else ()  # The other sources in its room may need them.
    elif release and air:
        yield _fields_of_release(assessment, release)
        yield from _fields_of_air(release, air)
    else:
        yield ("mist", *hole_fields(source))
    if source.item and not (source.has_leak and may_have_a_hole(source.item)):
        yield ("item",)  # It only describes the source.
    if source.vapour_pressure is not None and _can_be_liquid(assessment):
        yield ("vapour_pressure",)
    if source.indoors or source.quantity == 1 or assessment.grade is Grade.SECONDARY:
        yield ("quantity",)  # Secondary sources fail one at a time, wherever they are.


def _can_be_liquid(assessment: Assessment) -> bool:
    equilibrium = assessment.fluid.substance.equilibrium
    temperature = assessment.source.vapour_pressure_at or assessment.fluid.temperature_k
    return equilibrium is None or math.isfinite(equilibrium.vapour_pressure_pa(temperature))


def _fields_of_release(assessment: Assessment, release: Release) -> tuple[str, ...]:
    source, spray = release.source, release.spray
    fields: tuple[str, ...] = ("k", "release_type", "mist") if release.mist else ("k", "release_type")
    if release.battery:
        return fields + BATTERY_FIELDS
    if assessment.hole_area_m2 is not None:
        fields += ("pressure", "cd", *hole_fields(source))
        if spray is None:
            return (*fields, "gamma", "z")
        if spray.airborne < 1 and source.evaporating_fraction is None:
            fields += ("pool_area",) if source.pool_area else ("spill_duration",)
        return (*fields, "liquid_density", "evaporating_fraction")
    if source.release_rate is not None:
        if release.vent_pressure_pa:  # The bore, or else the pressure, gives the speed of its jet.
            fields += ("hole", "hole_area", "gamma", "cd")
        return (*fields, "release_rate", "relief_rate", "pressure", "pool_area")  # A pool_area marks an open surface.
    return (*fields, "pressure", "pool_area" if source.fill_rate is None else "fill_rate")


def _fields_of_air(release: Release, air: Ventilation) -> Iterator[Sequence[str]]:
    source = release.source
    yield ("air_speed", "availability")
    if not source.indoors:
        yield ("obstructed", "direction") if release.hole_m or release.vent_pressure_pa else ("obstructed",)
        yield ("wind",) if release.hole_m and (release.spray is None or release.spray.flash_fraction) else ()
        # The open air is natural ventilation too, but only a stated location shows that this is what the row means.
        yield ("ventilation",) if source.location and source.ventilation is VentilationKind.NATURAL else ()
        return
    yield ("room", "room_volume", "room_section", "mixing_factor", "ventilation")
    yield ("ach", "air_flow")  # Beside openings, the lesser flow counts.
    if air.draught is None:
        yield OPENING_FIELDS if air.lack else ()  # Its note says what the openings lack.
    else:
        yield ("inlet_area", "outlet_area", "opening_cd")
        yield ("outside_wind", "pressure_coefficient") if air.draught.by_wind else ()
        yield ("stack_height", "outside_temperature") if air.draught.by_buoyancy else ()

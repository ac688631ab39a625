"""From a placed source and its room to the result."""

from collections.abc import Mapping
from typing import NamedTuple

from zoneclass.classification.air import Ventilation
from zoneclass.classification.basis import Basis
from zoneclass.classification.batteries import verdict_on
from zoneclass.classification.dilution import Diluted, dilution_of
from zoneclass.classification.governing import advice_on, extent_of, governing, outer_distance
from zoneclass.classification.negligible import doubts
from zoneclass.classification.placed import Placed
from zoneclass.classification.rating import rating_of
from zoneclass.classification.result import METHODS, Result
from zoneclass.classification.rooms import Room
from zoneclass.classification.zones import zone_of
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Dilution, Grade, Method, ReleaseType, Status, Zone
from zoneclass.core.working import NO_WORKING, Formula, Stage, Working
from zoneclass.inputs.config.settings import Settings
from zoneclass.methods.base import Context, Distance
from zoneclass.methods.catalogue import answers_for
from zoneclass.methods.jet import method as jet
from zoneclass.methods.surrogate.model import Model
from zoneclass.release.battery import Battery
from zoneclass.release.record import Release

NEGLIGIBLE = NoteKind(
    "negligible-extent",
    Message("Dilution is high: the Zone {zone} at the source has a negligible extent."),
)
MAY_BE_ZONE_0 = NoteKind(
    "may-be-zone-0",
    Message("With low dilution this is Zone 0 if the ventilation is so weak that gas is practically always present."),
)
MIST_REACH = NoteKind(
    "mist",
    Message("If the whole leak stayed in the air as a mist, it would be flammable to {metres:.1f} m."),
)

_ZONE = Formula(Stage.RESULT, "zone", "", "", "Table D.1", Message("Zone"))
_EXTENT = Formula(Stage.RESULT, "extent", "m", "", "Our rule", Message("Extent, rounded up to 0.1 m"))
_OUTER = Formula(
    Stage.RESULT,
    "outer",
    "m",
    "",
    "Our rule",
    Message("Extent of the outer zone, to half the LFL"),
)


class _Zoning(NamedTuple):
    """The part of a result that depends on how much is released. As it stands, it is undecided."""

    zone: Zone | None = None
    whole_room: bool | None = None
    distance_m: float | None = None
    extent_m: float | None = None
    method: Method | None = None
    outer_extent_m: float | None = None
    diluted: Diluted = Diluted(None)
    answers: Mapping[Method, Distance] = dict.fromkeys(METHODS, Distance(None))


def conclude(placed: Placed, room: Room | None, settings: Settings, model: Model) -> Result:
    """The result for a source. ``room`` is None outdoors."""
    found, air, work, hottest_k = placed
    source, substance, release, notes = found.source, found.fluid.substance, found.release, list(found.notes)
    if release and air:
        notes += air.notes
        if release.battery:
            need = room.batteries if room else None
            notes.append(verdict_on(need, air, work))
            as_release = _zoning(release, air, room, settings, model, work, notes) if need and not need.met else None
            zoning = _with_safety_distance(as_release, release.battery, work)
        else:
            zoning = _zoning(release, air, room, settings, model, work, notes)
    elif found.harmless:
        zoning = _Zoning(Zone.NON_HAZARDOUS, False, 0.0, 0.0)
        if found.mist and (
            mist := jet.distance(found.mist, Context(True, None, model), NO_WORKING, Distance(None)).metres
        ):
            notes.append(MIST_REACH(metres=extent_of(mist)))
    else:
        zoning = _Zoning()
    rating = rating_of(substance, hottest_k, notes) if substance.flammable else None
    attention = [note for note in notes if note.kind.review]
    return Result(
        tag=source.tag,
        description=source.description,
        substance=substance.name,
        status=Status.REVIEW if attention else Status.OK,
        phase=found.fluid.phase,
        zone=zoning.zone,
        distances_m={str(name): answer.metres for name, answer in zoning.answers.items()},
        distance_m=zoning.distance_m,
        governing_method=zoning.method,
        extent_m=zoning.extent_m,
        outer_extent_m=zoning.outer_extent_m,
        whole_room=zoning.whole_room,
        surrogate_estimate_m=zoning.answers[Method.SURROGATE].estimate_m,
        jet_estimate_m=zoning.answers[Method.JET].estimate_m,
        release_rate_kg_s=release.vapour_rate_kg_s if release else None,
        release_characteristic_m3_s=release.qc if release else None,
        dilution=zoning.diluted.degree,
        background_fraction=zoning.diluted.background_fraction,
        gas_group=substance.gas_group if substance.flammable else None,
        temperature_class=rating,
        notes=(*attention, *(note for note in notes if not note.kind.review)) if attention else tuple(notes),
        working=work,
        basis=Basis(
            source,
            substance,
            found.grade,
            found.fluid.temperature_k,
            found.hole_area_m2,
            release.release_type if release else None,
            air,
            release.qc * release.k if release else None,
            zoning.diluted.background_of_lfl,
            heavy=release is None or ReleaseType.HEAVY in (release.slow_type, release.release_type),
            light=release is not None and release.light,
            worst_reach_m=zoning.outer_extent_m or zoning.distance_m or 0.0,
            indoors=room is not None,
        ),
    )


def _zoning(
    release: Release,
    air: Ventilation,
    room: Room | None,
    settings: Settings,
    model: Model,
    work: Working,
    notes: list[Note],
) -> _Zoning:
    diluted = dilution_of(release, air, room, settings.edition, work, notes)
    zone = _zone(release.grade, diluted.degree, air, work, notes) if diluted.degree else None
    context = Context(room is None, air.ach, model)
    answers = answers_for(release, context, work)
    if zone is Zone.NON_HAZARDOUS:
        notes += doubts(release, answers, settings.method)
    for answer in answers.values():
        notes += answer.notes

    distance = extent = method = outer = None
    if governs := governing(release, answers, settings.method, work, notes):
        distance, method = governs.metres, governs.method
    if zone is Zone.NON_HAZARDOUS:
        extent = 0.0
    elif distance is not None:
        extent = extent_of(distance)
        work.step(_EXTENT, extent, r=distance)
        notes += advice_on(extent, release, answers, settings.method)
        if zone and "+" in zone and context.outdoors:
            outer = extent_of(outer_distance(release, context, settings.method, distance))
            work.step(_OUTER, outer, r=distance)
    whole_room = None if zone is None else diluted.degree is Dilution.LOW
    return _Zoning(zone, whole_room, distance, extent, method, outer, diluted, answers)


def _with_safety_distance(as_release: _Zoning | None, battery: Battery, work: Working) -> _Zoning:
    """Zone 1 to a battery's safety distance, or its zone as a release of hydrogen where that is more onerous."""
    zoning = as_release or _Zoning(Zone.ZONE_1, False)
    if zoning.zone in (Zone.NON_HAZARDOUS, Zone.ZONE_2):
        zoning = zoning._replace(zone=Zone.ZONE_1)
    if battery.safety_distance_m > (zoning.distance_m or 0.0):
        zoning = zoning._replace(distance_m=battery.safety_distance_m, method=None)
    assert zoning.distance_m is not None
    extent = extent_of(zoning.distance_m)
    if extent != zoning.extent_m:
        work.step(_EXTENT, extent, r=zoning.distance_m)
    return zoning._replace(extent_m=extent)


def _zone(grade: Grade, dilution: Dilution, air: Ventilation, work: Working, notes: list[Note]) -> Zone:
    zone, negligible = zone_of(grade, dilution, air.availability)
    work.step(_ZONE, zone, grade=grade, dilution=dilution, availability=air.availability)
    if negligible is not None:
        notes.append(NEGLIGIBLE(zone=negligible))
    if dilution is Dilution.LOW and zone is not Zone.ZONE_0:
        notes.append(MAY_BE_ZONE_0())
    return zone

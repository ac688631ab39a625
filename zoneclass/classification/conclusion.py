"""From a source, the air around it and its room to the calculated result."""

from collections.abc import Mapping
from math import inf
from typing import NamedTuple

from zoneclass.classification.air import SourceInAir, Ventilation
from zoneclass.classification.basis import Basis
from zoneclass.classification.batteries import verdict_on
from zoneclass.classification.dilution import Diluted, dilution_at
from zoneclass.classification.negligible import may_be_negligible
from zoneclass.classification.rating import rating_of
from zoneclass.classification.result import Result
from zoneclass.classification.rooms import RoomTotals
from zoneclass.classification.zones import zone_of
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Dilution, Grade, Method, Status, Zone
from zoneclass.core.working import NO_WORKING, OUR_RULE, Formula, Stage, Working
from zoneclass.inputs.config.settings import Settings
from zoneclass.methods.base import Context, MethodAnswer
from zoneclass.methods.catalogue import METHODS, answers_for
from zoneclass.methods.distances import Candidate, Distances, Rule, extent_of
from zoneclass.methods.governing import advice_on, govern, outer_reach, worst_reach
from zoneclass.methods.surrogate.model import Model
from zoneclass.release.battery import Battery
from zoneclass.release.record import Assessment, Release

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

BATTERY_RULE = Rule("battery", Message("the safety distance of IEC 62485-2"))

_ZONE = Formula(Stage.RESULT, "zone", "", "", Message("Table D.1"), Message("Zone"))
_EXTENT = Formula(Stage.RESULT, "extent", "m", "", OUR_RULE, Message("Extent, rounded up to 0.1 m"))
_OUTER = Formula(Stage.RESULT, "outer", "m", "", OUR_RULE, Message("Extent of the outer zone, to half the LFL"))


class _Zoning(NamedTuple):
    """The part of a result that depends on how much is released. The defaults are those of an undecided zone."""

    zone: Zone | None = None
    whole_room: bool | None = None
    extent_m: float | None = None
    distances: Distances = Distances()
    outer: Candidate | None = None
    diluted: Diluted = Diluted(None)
    answers: Mapping[Method, MethodAnswer] = dict.fromkeys(METHODS, MethodAnswer(None))


_SURROUNDED = frozenset(zone for zone in Zone if zone.outer)
_WORDS = {method: method.value for method in METHODS}
_HARMLESS = _Zoning(Zone.NON_HAZARDOUS, False, 0.0, Distances(0.0))


def conclude(in_air: SourceInAir, room: RoomTotals | None, settings: Settings, model: Model) -> Result:
    """The calculated result for a source. ``room`` is None outdoors."""
    found, air, work = in_air.assessment, in_air.ventilation, in_air.work
    source, substance, release, notes = found.source, found.fluid.substance, found.release, list(found.notes)
    context = Context(not source.indoors, air.ach if air else None, model)
    if release is None or air is None:
        zoning = _HARMLESS if found.harmless else _Zoning()
    elif release.battery:
        need = room.batteries if room else None
        notes += (*air.notes, verdict_on(need, air, work))
        as_release = _zoning(release, air, room, settings, context, work, notes) if need and not need.met else None
        zoning = _with_safety_distance(as_release, release.battery, work)
    else:
        notes += air.notes
        zoning = _zoning(release, air, room, settings, context, work, notes)

    distances, outer = zoning.distances, zoning.outer
    worst_m = _worst_reach(found, zoning, context)
    if found.harmless and found.at_worst:
        notes.append(MIST_REACH(metres=extent_of(worst_m)))
    flammable = substance.flammable
    rating = rating_of(substance, found.fluid.temperature_k, notes) if flammable else None
    for_review = [note for note in notes if note.kind.review]
    side, up, down = distances.cylinder.rounded() if distances.cylinder and zoning.extent_m else (None, None, None)
    return Result(
        tag=source.tag,
        description=source.description,
        substance=substance.name,
        status=Status.REVIEW if for_review else Status.OK,
        phase=found.fluid.phase,
        zone=zoning.zone,
        distances_m={_WORDS[method]: answer.metres for method, answer in zoning.answers.items()},
        distance_m=distances.metres,
        governing_method=distances.method,
        governing_rule=distances.rule.code if distances.rule else None,
        extent_m=zoning.extent_m,
        extent_side_m=side,
        extent_up_m=up,
        extent_down_m=down,
        outer_extent_m=extent_of(outer.metres) if outer else None,
        whole_room=zoning.whole_room,
        surrogate_estimate_m=zoning.answers[Method.SURROGATE].estimate_m,
        jet_estimate_m=zoning.answers[Method.JET].estimate_m,
        release_rate_kg_s=release.vapour_rate_kg_s if release else None,
        release_characteristic_m3_s=release.qc if release else None,
        dilution=zoning.diluted.degree,
        background_fraction=zoning.diluted.background_fraction,
        gas_group=substance.gas_group if flammable else None,
        temperature_class=rating,
        notes=(*for_review, *(note for note in notes if not note.kind.review)) if for_review else tuple(notes),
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
            heavy=release is None or release.heavy,
            light=release is not None and release.light,
            distances=distances.without_candidates(),
            outer_cylinder=outer.cylinder.rounded() if outer and outer.cylinder else None,
            worst_reach_m=extent_of(worst_m) if 0 < worst_m < inf else worst_m,
        ),
    )


def _zoning(
    release: Release,
    air: Ventilation,
    room: RoomTotals | None,
    settings: Settings,
    context: Context,
    work: Working,
    notes: list[Note],
) -> _Zoning:
    """The distance, then the dilution and the zone, then the extents."""
    chosen = settings.method
    on_distance: list[Note] = []
    answers = answers_for(release, context, work)
    distances = govern(release, answers, chosen, work, on_distance)
    diluted = dilution_at(release, air, room, work, notes)
    if diluted.degree is Dilution.HIGH and not may_be_negligible(release, distances, settings, work, notes):
        diluted = diluted._replace(degree=Dilution.MEDIUM)
    zone = _zone(release.grade, diluted.degree, air, work, notes) if diluted.degree else None
    notes += on_distance

    extent = outer = None
    if zone is Zone.NON_HAZARDOUS:
        extent = 0.0
    elif distances.metres is not None:
        extent = extent_of(distances.metres)
        if work.kept:
            work.step(_EXTENT, extent, r=distances.metres)
        notes += advice_on(extent, release, answers, chosen)
        if zone in _SURROUNDED and context.outdoors:
            outer = outer_reach(release, context, chosen, distances)
            work.step(_OUTER, extent_of(outer.metres), r=outer.metres)
    whole_room = None if zone is None else diluted.degree is Dilution.LOW
    return _Zoning(zone, whole_room, extent, distances, outer, diluted, answers)


def _zone(grade: Grade, dilution: Dilution, air: Ventilation, work: Working, notes: list[Note]) -> Zone:
    zone, negligible = zone_of(grade, dilution, air.availability)
    if work.kept:
        work.step(_ZONE, zone, grade=grade, dilution=dilution, availability=air.availability)
    if negligible is not None:
        notes.append(NEGLIGIBLE(zone=negligible))
    if dilution is Dilution.LOW and zone is not Zone.ZONE_0:
        notes.append(MAY_BE_ZONE_0())
    return zone


def _with_safety_distance(as_release: _Zoning | None, battery: Battery, work: Working) -> _Zoning:
    """Zone 1 to a battery's safety distance, or its zone as a release of hydrogen where that is more onerous."""
    zoning = as_release or _Zoning(Zone.ZONE_1, False)
    zone, distances = zoning.zone and max(zoning.zone, Zone.ZONE_1, key=Zone.severity), zoning.distances
    if distances.metres is None or battery.safety_distance_m > distances.metres:
        distances = distances._replace(metres=battery.safety_distance_m, rule=BATTERY_RULE, method=None)
    assert distances.metres is not None
    extent = extent_of(distances.metres)
    if extent != zoning.extent_m:
        work.step(_EXTENT, extent, r=distances.metres)
    return zoning._replace(zone=zone, extent_m=extent, distances=distances)


def _worst_reach(found: Assessment, zoning: _Zoning, context: Context) -> float:
    """How far the source could reach, in m, if every doubt about its release went the wrong way."""
    if found.release is None and not found.harmless:
        return inf
    metres = worst_reach(found.release, zoning.distances) if found.release else 0.0
    if found.in_doubt:
        if found.at_worst is None:
            return inf
        answers = answers_for(found.at_worst, context, NO_WORKING)
        metres = max(metres, worst_reach(found.at_worst, govern(found.at_worst, answers, Method.AUTO, NO_WORKING, [])))
    return max(metres, zoning.outer.metres) if zoning.outer else metres

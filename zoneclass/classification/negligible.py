"""Whether high dilution on the standard's chart may make the extent of a zone negligible."""

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Dilution, Direction, Edition, Method, Phase
from zoneclass.core.working import OUR_RULE, Formula, Stage, Working
from zoneclass.inputs.config.settings import Settings
from zoneclass.methods.distances import Distances
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, HYDROGEN_CAS
from zoneclass.physics.free_jet import plume_reach
from zoneclass.physics.rules import IEC, JET
from zoneclass.release.holes import find_item
from zoneclass.release.record import Release

REACHES_TOO_FAR = NoteKind(
    "never-negligible",
    Message(
        "The chart gives high dilution, but the {method} method carries this release {metres:.2f} m. Medium "
        "dilution was used."
    ),
)
ALWAYS_ZONED = NoteKind(
    "never-negligible",
    Message(
        "The chart gives high dilution, but other codes zone a tank vent, an open surface or a pool whatever its "
        "rate. Medium dilution was used."
    ),
)
DISPUTED = NoteKind(
    "negligible-disputed",
    Message("The standard calls this release negligible, but the {method} method gives it {metres:.2f} m."),
    review=True,
)
ZONED_ELSEWHERE = NoteKind(
    "negligible-vent",
    Message(
        "The standard calls this release negligible, but other codes zone a tank vent, an open surface or a pool "
        "whatever its rate, typically to 1.5 m."
    ),
    review=True,
)
NO_BORE = NoteKind(
    "negligible-disputed",
    Message(
        "The standard calls this release negligible, but from a wide vent it would reach about {metres:.1f} m. Give "
        "the vent's bore as hole."
    ),
    review=True,
)
NEEDS_ASSESSMENT = NoteKind(
    "negligible-at-pressure",
    Message("Above {barg:g} barg, this substance's zone is negligible only after a risk assessment."),
    review=True,
)
NOT_ALLOWED = NoteKind(
    "negligible-not-allowed",
    Message(
        "The chart gives high dilution, but the 2020 edition allows no negligible extent above {barg:g} "
        "barg; medium was used."
    ),
)
AT_AMBIENT = NoteKind(
    "temperature-assumed",
    Message(
        "No temperature is given, so the liquid was taken to be at ambient. If it is warmer, it may not be negligible."
    ),
)

_LEAST_DIFFERENCE = 0.03  # Of density from air's; the plume law has no end without one.
_MEDIUM = Formula(
    Stage.DILUTION, "dilution", "", "", OUR_RULE, Message("Dilution of a source that is never negligible")
)


def may_be_negligible(
    release: Release, distances: Distances, settings: Settings, work: Working, notes: list[Note]
) -> bool:
    """Whether a source keeps the high dilution that the chart gives it. If not, it takes medium dilution.

    Under a chosen method the zone stays the standard's, and a source that ``auto`` would zone is reviewed.
    """
    source = release.source
    barg = round(((source.pressure or 0.0) - ATMOSPHERE_PA) / 1e5, 6)
    never = _never_negligible(release, distances, decide=settings.method is Method.AUTO)
    if settings.edition is Edition.E2020 and barg > IEC.negligible_limit_barg:
        never = NOT_ALLOWED(barg=IEC.negligible_limit_barg)
    if never:
        notes.append(never)
        if not never.kind.review:
            work.step(_MEDIUM, Dilution.MEDIUM, dilution=Dilution.HIGH)
            return False

    hydrogen = release.substance.fraction_of(HYDROGEN_CAS) > IEC.negligible_hydrogen_share + 1e-9
    if barg > (limit := IEC.negligible_hydrogen_barg if hydrogen else IEC.negligible_review_barg):
        notes.append(NEEDS_ASSESSMENT(barg=limit))
    at_ambient = source.temperature is None and release.temperature_k == release.ambient_k
    if at_ambient and release.phase is Phase.LIQUID and source.release_rate is None:
        notes.append(AT_AMBIENT())
    return True


def _never_negligible(release: Release, distances: Distances, decide: bool) -> Note | None:
    """The note on a mist that is to be zoned, an open liquid, or what a method but the chart carries past 1 m."""
    reaches = [(each.metres, each.method) for each in distances.candidates]
    if distances.metres and distances.method:
        reaches.append((distances.metres, distances.method))
    metres, method = max((each for each in reaches if each[1] is not Method.IEC), default=(0.0, Method.JET))
    if metres > IEC.negligible_distance_m or release.mist:
        return (REACHES_TOO_FAR if decide else DISPUTED)(method=method, metres=metres)
    if release.open_liquid:
        return ALWAYS_ZONED() if decide else ZONED_ELSEWHERE()
    if (metres := _reach_if_slow(release)) > IEC.negligible_distance_m:
        return NO_BORE(metres=metres)
    return None


def _reach_if_slow(release: Release) -> float:
    """How far a vent of unknown speed would reach as a plume, in m; 0 for any other source."""
    source = release.source
    is_vent = source.direction is Direction.UP or find_item(source.item or "") in ("vent", "relief valve")
    if not (is_vent and release.gas_vent) or release.vent_pressure_pa:
        return 0.0
    difference = max(abs(release.molar_mass / AIR_MOLAR_MASS - 1), _LEAST_DIFFERENCE)
    flow = release.vapour_rate_kg_s / release.vapour_density_kg_m3
    return JET.plume_margin * plume_reach(flow, difference, (source.k or 1.0) * release.lfl)

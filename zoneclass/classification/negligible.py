"""The sources that are never negligible, though the standard's chart gives them high dilution."""

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Dilution, Method, Phase
from zoneclass.core.working import OUR_RULE, Formula, Stage, Working
from zoneclass.methods.distances import Distances
from zoneclass.physics.rules import IEC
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
AT_AMBIENT = NoteKind(
    "temperature-assumed",
    Message(
        "No temperature is given, so the liquid was taken to be at ambient. If it is warmer, it may not be negligible."
    ),
)

_MEDIUM = Formula(
    Stage.DILUTION, "dilution", "", "", OUR_RULE, Message("Dilution of a source that is never negligible")
)


def instead_of_high(
    release: Release, distances: Distances, chosen: Method, work: Working, notes: list[Note]
) -> Dilution:
    """The dilution of a source to which the standard gives high dilution.

    A tank vent, an open surface, a pool, a mist that is to be zoned, and whatever a method other than the chart
    carries past 1 m take medium dilution. Under a chosen method the standard's stays, and they are reviewed.
    """
    off_chart = [(each.metres, each.method) for each in distances.candidates if each.method is not Method.IEC]
    if distances.metres and distances.method and distances.method is not Method.IEC:
        off_chart.append((distances.metres, distances.method))
    metres, method = max(off_chart, default=(0.0, Method.JET))
    if metres > IEC.negligible_distance_m or release.mist:
        decided, disputed = (kind(method=method, metres=metres) for kind in (REACHES_TOO_FAR, DISPUTED))
    elif release.open_liquid:
        decided, disputed = ALWAYS_ZONED(), ZONED_ELSEWHERE()
    else:
        source = release.source
        at_ambient = source.temperature is None and release.temperature_k == release.ambient_k
        if at_ambient and release.phase is Phase.LIQUID and source.release_rate is None:
            notes.append(AT_AMBIENT())
        return Dilution.HIGH
    if chosen is not Method.AUTO:
        notes.append(disputed)
        return Dilution.HIGH
    notes[:] = [*(note for note in notes if note.code != "negligible-at-pressure"), decided]
    work.step(_MEDIUM, Dilution.MEDIUM, method=chosen)
    return Dilution.MEDIUM

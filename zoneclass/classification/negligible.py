"""The reasons to doubt that a zone's extent is negligible."""

from collections.abc import Mapping

from zoneclass.classification.governing import longest_off_the_chart
from zoneclass.core.data import constants
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Method, Phase
from zoneclass.methods.base import Distance
from zoneclass.release.liquid_leak import MIST
from zoneclass.release.record import Release

DISPUTED = NoteKind(
    "negligible-disputed",
    Message("The standard calls this release negligible, but the {method} method gives it {metres:.2f} m."),
    review=True,
)
TANK_VENT = NoteKind(
    "negligible-vent",
    Message(
        "The standard calls this release negligible, but what leaves the vent is flammable. Other codes zone "
        "such a vent whatever its rate, typically Zone 1 to 1.5 m."
    ),
    review=True,
)
AT_AMBIENT = NoteKind(
    "temperature-assumed",
    Message(
        "No temperature is given, so the liquid was taken to be at ambient. If it is warmer, it may not be negligible."
    ),
)

_NEGLIGIBLE_M = constants("iec/constants")["negligible_distance_m"]


def doubts(release: Release, answers: Mapping[Method, Distance], chosen: Method) -> list[Note]:
    """The notes on a release that the standard calls non-hazardous."""
    notes, source = [], release.source
    if release.spray and release.spray.rate_kg_s > release.vapour_rate_kg_s:
        notes.append(MIST())  # Only the vapour is negligible; the rest of the leak may be a spray.
    longest = longest_off_the_chart(release, answers, chosen)
    if longest and longest.metres > _NEGLIGIBLE_M:
        notes.append(DISPUTED(method=longest.method, metres=longest.metres))
    if source.fill_rate and release.qc * release.k >= source.fill_rate:
        notes.append(TANK_VENT())
    at_ambient = source.temperature is None and release.temperature_k == release.ambient_k
    if at_ambient and release.phase is Phase.LIQUID and source.release_rate is None:
        notes.append(AT_AMBIENT())
    return notes

"""When the height of a source may shorten its distance."""

from zoneclass.core.messages import Message
from zoneclass.core.terms import Phase, ReleaseType
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.physics.rules import JET
from zoneclass.release.record import Release

_INDOORS = Message("the source is indoors")
_OBSTRUCTED = Message("the source is obstructed")
_NOT_A_JET = Message("the release is stated not to be a jet")


def hindrance(release: Release) -> Message | None:
    """Why the release may run along a surface however high it is, or None if its height earns credit."""
    source = release.source
    if source.indoors:
        return _INDOORS
    if source.obstructed:
        return _OBSTRUCTED
    return None if source.release_type is None or source.release_type is ReleaseType.JET else _NOT_A_JET


def counted_height(release: Release) -> float:
    """The height in m that earns credit. A source with no height is taken to lie on the ground."""
    return 0.0 if hindrance(release) else release.source.height or 0.0


def coldness(release: Release) -> float:
    """How far a gas is a cold cloud that sinks from any height: 0 at -20 °C and above, and 1 at -60 °C and below.

    It grows as a square, so that each kelvin changes the distance by about the same share.
    """
    below_warm = JET.warm_c + ZERO_CELSIUS_K - release.temperature_k
    if below_warm <= 0 or (release.phase is Phase.LIQUID and not release.gas_vent):
        return 0.0
    return min(below_warm / (JET.warm_c - JET.cold_c), 1.0) ** 2

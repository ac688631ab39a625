"""The jet method: how far a gas's free jet or a liquid's spray reaches at the height of its source."""

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Direction
from zoneclass.core.working import Working
from zoneclass.inputs.entry import record
from zoneclass.methods.base import Context, MethodAnswer
from zoneclass.methods.height import counted_height, hindrance
from zoneclass.methods.jet.gas import gas_jet
from zoneclass.methods.jet.spray import spray_jet
from zoneclass.methods.jet.steps import formula
from zoneclass.physics.constants import ATMOSPHERE_PA
from zoneclass.physics.discharge import circle_diameter, critical_pressure
from zoneclass.physics.rules import JET
from zoneclass.release.record import Release

NO_JET = NoteKind(
    "jet-not-applicable", Message("The jet method doesn't apply to vapour that a liquid gives off, or a battery.")
)
NO_SPEED = NoteKind(
    "jet-not-applicable",
    Message("This vent's speed is unknown, so it has no jet. Give its bore as hole, and its direction."),
)
BELOW_THE_RUNS = NoteKind(
    "jet-extrapolated", Message("The spray's distance is extrapolated: no run of a liquid is below {barg:g} barg.")
)
PAST_THE_SURROGATE = NoteKind(
    "jet-extrapolated",
    Message(
        "The jet's distance on the ground, {metres:.2f} m, is extrapolated from the edge of the surrogate's range."
    ),
)
LARGE_HOLE = NoteKind(
    "large-hole",
    Message(
        "The hole is over {mm:g} mm, where measured jets reach up to {excess:g} times as far as ours. Check the "
        "distance with a dispersion model."
    ),
    review=True,
)

_NEVER_DOWN = (Direction.LEVEL, Direction.UP)
_NO_CREDIT = formula("h", "m", "", Message("Height that counts"))


def distance(release: Release, context: Context, work: Working, surrogate: MethodAnswer) -> MethodAnswer:
    """The bound at the source's height, and the best estimate clear of the ground."""
    source = release.source
    if release.hole_m is None and release.vent_pressure_pa is None:
        return MethodAnswer(None, (NO_SPEED(),)) if release.gas_vent else MethodAnswer(None, other_kind=NO_JET())
    may_point_down = source.direction not in _NEVER_DOWN
    jet = (spray_jet if release.spray else gas_jet)(release, surrogate, may_point_down, work)
    if work.kept and source.height:
        if why := hindrance(release):
            work.step(_NO_CREDIT, 0.0, because=why)
        elif source.direction is None:
            record(work, "direction", Direction.ANY)

    notes: tuple[Note, ...] = ()
    if surrogate.beyond_range_m and not surrogate.other_kind:
        notes += (PAST_THE_SURROGATE(metres=surrogate.beyond_range_m),)
    elif release.spray and (release.pressure_pa or 0.0) < ATMOSPHERE_PA + JET.spray_least_run_barg * 1e5 - 1:
        notes += (BELOW_THE_RUNS(barg=JET.spray_least_run_barg),)
    if has_large_hole(release):
        notes += (LARGE_HOLE(mm=JET.largest_hole_mm, excess=JET.large_hole_excess),)
    reach = jet.at(counted_height(release), work)
    return MethodAnswer(reach.metres, notes, None, min(jet.length_m, reach.metres), None, jet, reach)


def has_large_hole(release: Release) -> bool:
    """Whether a leak, or a vent that blows down at sonic speed, is wider than any that the margins cover."""
    hole_m = release.hole_m
    if hole_m is None and (release.vent_pressure_pa or 0.0) >= critical_pressure(release.substance.gamma):
        hole_m = release.source.hole or circle_diameter(release.source.hole_area or 0.0)
    return hole_m is not None and hole_m * 1e3 > JET.largest_hole_mm * 1.001

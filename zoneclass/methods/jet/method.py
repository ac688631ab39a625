"""The jet method: a gas's free jet or a liquid's spray, blended by height with its reach on the ground."""

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Direction, ReleaseType
from zoneclass.core.working import Working
from zoneclass.inputs.entry import record
from zoneclass.methods.base import Context, Distance, Rise
from zoneclass.methods.jet.gas import gas_jet
from zoneclass.methods.jet.parts import RULES, formula
from zoneclass.methods.jet.spray import spray
from zoneclass.release.record import Release

_GROUND = formula("G", "m", "max({Gs}, {Gj})", Message("Reach on the ground: the surrogate's, or the jet's"))
_OWN_GROUND = formula("Gj", "m", "{a} × {x}", Message("The jet's own reach on the ground"))
_CLEAR_HEIGHT = formula("hc", "m", "{a} × {x}", Message("Height clear of the ground"))
_NO_CREDIT = formula("h", "m", "", Message("Height that counts"))
_BOUND = formula("r", "m", "max({r0}, {w} × {G} + (1 - {w}) × min({G}, {B}))", Message("Distance (upper bound)"))


def distance(release: Release, context: Context, work: Working, fitted: Distance) -> Distance:
    """The bound at the source's height, and the best estimate clear of the ground. ``fitted`` is the surrogate's."""
    source = release.source
    jet = spray(release, context, work) if release.spray else gas_jet(release, work)
    if isinstance(jet, Note):
        return Distance(None, (jet,))

    own = jet.on_ground(fitted)
    ground = max(fitted.at_least_m, own)
    hindrance = jet.hindrance or _hindrance(release, context)
    height, direction = source.height or 0.0, source.direction or Direction.ANY
    if hindrance and height:
        work.step(_NO_CREDIT, height := 0.0, because=hindrance)
    elif height and source.direction is None:
        record(work, "direction", direction)
    aimed = direction in (Direction.LEVEL, Direction.UP)
    clear_height = jet.length_m * (jet.level_clearance if aimed else RULES["any_clearance"])
    if work.kept:
        work.step(_OWN_GROUND, own, a=own / jet.length_m, x=jet.length_m)
        work.step(_GROUND, ground, Gs=fitted.at_least_m, Gj=own)
        work.step(_CLEAR_HEIGHT, clear_height, a=clear_height / jet.length_m, x=jet.length_m)
    blend = jet.blend(height, clear_height, work)
    metres = blend.of(ground)
    if work.kept:
        work.step(_BOUND, metres, r0=blend.least_m, w=blend.weight, G=ground, B=blend.clear_m)
    rise = Rise(ground, blend, jet.clear, None if hindrance else clear_height)
    return Distance(metres, jet.notes, estimate_m=jet.estimate_m, rise=rise)


def _hindrance(release: Release, context: Context) -> str | None:
    """Why the leak may run along a surface however high it is."""
    if not context.outdoors:
        return "indoor"
    if release.source.obstructed == "yes":
        return "obstructed"
    stated = release.source.release_type
    return None if stated is ReleaseType.JET else stated

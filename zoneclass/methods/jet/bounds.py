"""A jet's two bounds: clear of the ground, and on it."""

from zoneclass.core.messages import Message
from zoneclass.core.terms import Method
from zoneclass.core.working import Working
from zoneclass.methods.jet.steps import formula
from zoneclass.physics.rules import JET

_CLEAR = formula("B", "m", f"{{m}} × {{E}} + {JET.allowance_m:g}", Message("Bound clear of the ground"))
_GROUND = formula("G", "m", f"({{m}} + {{n}}) × {{E}} + {JET.allowance_m:g}", Message("Bound on the ground"))
_FITTED = formula("G", "m", "", Message("Bound on the ground"))


def bounds(
    length_m: float, margin: float, ground_margin: float, surrogate_m: float | None, work: Working
) -> tuple[float, float]:
    """B and G in m, for a jet of the length E. G is the surrogate's bound, where that knows the fluid.

    >>> bounds(2.0, 1.25, 2.75, None, Working())
    (2.6, 8.1)
    """
    clear = margin * length_m + JET.allowance_m
    ground = surrogate_m or (margin + ground_margin) * length_m + JET.allowance_m
    if work.kept:
        work.step(_CLEAR, clear, m=margin, E=length_m)
        if surrogate_m:
            work.step(_FITTED, ground, method=Method.SURROGATE)
        else:
            work.step(_GROUND, ground, m=margin, n=ground_margin, E=length_m)
    return clear, ground

"""How far a jet reaches at a given height: between its bound clear of the ground and its bound on the ground."""

from math import inf
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.terms import Method
from zoneclass.core.working import NO_WORKING, Working
from zoneclass.methods.distances import Candidate, Cylinder, Rule
from zoneclass.methods.jet.steps import formula
from zoneclass.physics.rules import JET

JET_RULE = Rule("jet", Message("the jet"))
PLUME_RULE = Rule("plume", Message("the jet, as far as its buoyancy lets it reach"))
NEAR_FLASHING_RULE = Rule("near-flashing", Message("the spray of a liquid that is close to flashing"))
VENT_RULE = Rule("upward-vent", Message("the jet of an upward vent"))

_JET_METHOD = Method.JET
_AIMED = "1 / (1 + ({h} / ({a} × {E}))^2)"
_AIMED_WEIGHT = formula("wg", "", _AIMED, Message("Weight of the ground"))
_ANY_WEIGHT = formula(
    "wg", "", f"max({_AIMED}, 1 - {{h}} / ({JET.any_clearance:g} × {{E}}))", Message("Weight of the ground")
)
_AT_HEIGHT = formula("r", "m", "{B} + {wg} × max(0, {G} - {B})", Message("Distance (upper bound)"))
_LIMITED = formula("r", "m", "min({r}, {rP})", Message("Distance within the plume's limit"))
_NEAR_FLASHING = formula(
    "r",
    "m",
    f"{{rf}} × {JET.near_flashing_share:g}^{{ΔT}}",
    Message("The flashing spray's distance, less a share for each kelvin short of flashing"),
)
_LOW_TIP = formula(
    "r",
    "m",
    f"{{x}} + (1 - {{h}} / {JET.below_vent_m:g}) × max(0, {{r}} - {{x}})",
    Message("Lengthened for a tip near the ground"),
)
_COLD = formula("r", "m", "{r} + {c} × ({Gc} - {r})", Message("Lengthened for cold gas"))


class VentReach(NamedTuple):
    """An upward vent's reach from its tip, in m. Gas that ``sinks`` reaches the ground below it."""

    side_m: float
    up_m: float
    sinks: bool


class JetReach(NamedTuple):
    """A gas jet or a spray, before its height is known. Lengths are in m."""

    length_m: float  # E: the length that the bounds are multiples of
    clear_m: float  # B: the bound clear of the ground
    ground_m: float  # G: the bound on the ground
    clearance: float  # a: a level jet gives the ground half its weight at the height a × E
    may_point_down: bool
    plume_limit_m: float = inf
    coldness: float = 0.0
    cold_m: float = 0.0  # the bound of a wholly cold gas, at any height
    vent: VentReach | None = None
    flashing: "JetReach | None" = None  # the same spray if it flashed wholly, for a liquid that nearly does
    short_k: float = 0.0  # how much colder the liquid is than that

    @property
    def clear_height_m(self) -> float:
        """The height from which the ground has a weight of 1% at most."""
        if self.vent:
            return JET.below_vent_m
        return (self.flashing or self).length_m * (JET.any_clearance if self.may_point_down else 10 * self.clearance)

    def ground_weight(self, height_m: float) -> float:
        """The weight of the ground, from 1 on it to 0 far above it.

        >>> JetReach(10, 12.6, 40.1, clearance=0.016, may_point_down=False).ground_weight(0.16)
        0.5
        """
        weight = 1 / (1 + (height_m / (self.clearance * self.length_m)) ** 2)
        return max(weight, 1 - height_m / (JET.any_clearance * self.length_m)) if self.may_point_down else weight

    def at(self, height_m: float, work: Working) -> Candidate:
        """The bound at a height that earns credit: a sphere, or the cylinder of an upward vent."""
        if self.vent is None:
            metres, rule = self._sphere(height_m, work)
            return Candidate(self._with_cold(metres, work) if self.coldness else metres, rule, _JET_METHOD)

        side, up, down = self.vent.side_m, self.vent.up_m, JET.below_vent_m
        if height_m < JET.below_vent_m:  # The cylinder meets the ground, and widens into the sphere of any jet.
            sphere, _ = self._sphere(height_m, work)
            side, up = (_near_the_ground(metres, sphere, height_m, work) for metres in (side, up))
        side, up = self._with_cold(side, work), self._with_cold(up, work)
        down = height_m if self.vent.sinks else down + self.coldness * max(self.cold_m - down, 0.0)
        cylinder = Cylinder(side, up, down) if height_m and self.coldness < 1 else None
        return Candidate(max(side, up), VENT_RULE if cylinder else JET_RULE, _JET_METHOD, cylinder)

    def _sphere(self, height_m: float, work: Working) -> tuple[float, Rule]:
        weight = self.ground_weight(height_m)
        metres = self.clear_m + weight * max(self.ground_m - self.clear_m, 0.0)
        if work.kept:
            weight_step = _ANY_WEIGHT if self.may_point_down else _AIMED_WEIGHT
            work.step(weight_step, weight, h=height_m, a=self.clearance, E=self.length_m)
            work.step(_AT_HEIGHT, metres, B=self.clear_m, wg=weight, G=self.ground_m)
        if self.flashing:
            hotter, _ = self.flashing._sphere(height_m, NO_WORKING)
            if (near := hotter * JET.near_flashing_share**self.short_k) > metres:
                work.step(_NEAR_FLASHING, near, rf=hotter, ΔT=self.short_k)
                return near, NEAR_FLASHING_RULE
        if metres <= self.plume_limit_m:
            return metres, JET_RULE
        work.step(_LIMITED, self.plume_limit_m, r=metres, rP=self.plume_limit_m)
        return self.plume_limit_m, PLUME_RULE if self.coldness < 1 else JET_RULE

    def _with_cold(self, metres: float, work: Working) -> float:
        if not self.coldness:
            return metres
        lengthened = metres + self.coldness * (self.cold_m - metres)
        work.step(_COLD, lengthened, r=metres, c=self.coldness, Gc=self.cold_m)
        return lengthened


def _near_the_ground(metres: float, sphere_m: float, height_m: float, work: Working) -> float:
    lengthened = metres + (1 - height_m / JET.below_vent_m) * max(sphere_m - metres, 0.0)
    work.step(_LOW_TIP, lengthened, x=metres, h=height_m, r=sphere_m)
    return lengthened

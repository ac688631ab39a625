"""The spray of a liquid under pressure, all of it taken to stay in the air."""

from itertools import pairwise
from math import log, sqrt
from typing import NamedTuple

from zoneclass.core.data import read_table
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.working import Working
from zoneclass.methods.base import Blend, Context, Distance
from zoneclass.methods.jet.parts import DIAMETER, RULES, formula, lfl_by_mass
from zoneclass.methods.three_step import wind_weight
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA
from zoneclass.physics.discharge import circle_area, gas_density
from zoneclass.physics.free_jet import DECAY, momentum_diameter, spray_reach
from zoneclass.release.liquid_leak import boils_at
from zoneclass.release.record import Release

NO_SPRAY = NoteKind(
    "jet-not-applicable",
    Message("The jet method doesn't apply at {barg:g} barg or less to a liquid that doesn't flash."),
)
BELOW_THE_RUNS = NoteKind(
    "jet-extrapolated",
    Message("The spray's distance is extrapolated: no run of a liquid that doesn't flash is below {barg:g} barg."),
)

_LOW, _CLEAR, _LOW_SHARE = RULES["spray_low_margin"], RULES["spray_clear_margin"], RULES["spray_low_share"]
_SPEED = formula("u0", "m/s", "sqrt(2 × {Δp} / {ρ})", Message("Speed of the liquid"), "Bernoulli")
_RATE = formula("Wj", "kg/s", "{xa} × {Cd} × {S} × {ρ} × {u0}", Message("Rate of the spray"))
_LENGTH = formula("L", "m", f"{DECAY:g} × {{dm}} / {{Y}}", Message("Length of the spray"), "Chen and Rodi")
_BREAKUP = formula("g", "", "", Message("Factor for breaking into drops"))
_ESTIMATE = formula("re", "m", "{g} × {L}", Message("Best estimate"))
_LOWNESS = formula(
    "n", "", f"min(max((1 - {{h}} / {{hc}}) / {1 - _LOW_SHARE:g}, 0), 1)", Message("Nearness to the ground")
)
_MARGIN = formula(
    "B", "m", f"{{re}} × ({_CLEAR:g} + {_LOW - _CLEAR:g} × {{g}} × {{n}})", Message("Bound at this height")
)
_WEIGHT = formula("w", "", f"max(1 - {{h}} / ({_LOW_SHARE:g} × {{hc}}), 0)", Message("Weight of the ground"))

_CURVES = {
    curve: [(float(row["barg"]), float(row["factor"])) for row in read_table("jet/sprays") if row["curve"] == curve]
    for curve in ("breakup", "ground")
}


def _factor(curve: str, pressure_pa: float) -> float:
    """A curve of ``jet/sprays.csv``, level beyond its ends.

    >>> round(_factor("breakup", 101_325 + 20e5), 2)
    0.85
    """
    points, barg = _CURVES[curve], (pressure_pa - ATMOSPHERE_PA) / 1e5
    for (low, at_low), (high, at_high) in pairwise(points):
        if barg <= high:
            return at_low + (at_high - at_low) * log(max(barg / low, 1.0)) / log(high / low)
    return points[-1][1]


class SprayJet(NamedTuple):
    """A ``Jet`` of liquid. Only as far as it flashes does it make a cloud that the ground carries further."""

    hole_m: float
    pressure_pa: float
    length_m: float
    estimate_m: float
    cloud_m: float  # the length, times the wind weight and the degree of flashing
    clear: Blend
    notes: tuple[Note, ...]
    hindrance: str | None = None
    level_clearance: float = RULES["spray_level_clearance"]

    def on_ground(self, fitted: Distance) -> float:
        factor = _factor("ground", self.pressure_pa)
        if fitted.starts_at is not None:
            least_hole, least_pa = fitted.starts_at
            factor = min(max(factor * least_hole / self.hole_m, _factor("ground", least_pa)), factor)
        return self.cloud_m * factor

    def blend(self, height_m: float, clear_height_m: float, work: Working) -> Blend:
        risen = height_m / clear_height_m
        near, weight = min(max((1 - risen) / (1 - _LOW_SHARE), 0.0), 1.0), max(1 - risen / _LOW_SHARE, 0.0)
        # The ground lengthens a spray only as far as it is fine enough to stay in the air.
        breakup = self.estimate_m / self.length_m
        bound = self.estimate_m * (_CLEAR + (_LOW - _CLEAR) * breakup * near)
        if work.kept:
            work.step(_LOWNESS, near, h=height_m, hc=clear_height_m)
            work.step(_MARGIN, bound, re=self.estimate_m, g=breakup, n=near)
            work.step(_WEIGHT, weight, h=height_m, hc=clear_height_m)
        return Blend(weight, bound, bound)


def spray(release: Release, context: Context, work: Working) -> SprayJet | Note:
    """The spray of a liquid leak, or why it has none."""
    source, liquid, leak, hole, pressure = (
        release.source,
        release.substance,
        release.spray,
        release.hole_m,
        release.pressure_pa,
    )
    assert leak is not None and hole is not None and pressure is not None and liquid.lfl is not None
    flashing = _flashing(release, leak.flash_fraction)
    breakup = flashing + (1 - flashing) * _factor("breakup", pressure)
    if breakup < 1e-9:
        return NO_SPRAY(barg=_CURVES["breakup"][0][0])

    share, cd, density = source.evaporating_fraction or 1.0, source.cd or RULES["spray_cd"], leak.density_kg_m3
    lfl, molar_mass = (liquid.lfl, liquid.molar_mass) if share == 1 else (release.lfl, release.molar_mass)
    fraction, air = lfl_by_mass(lfl, molar_mass, source.k, work), gas_density(AIR_MOLAR_MASS, release.ambient_k)
    speed = sqrt(2 * (pressure - ATMOSPHERE_PA) / density)
    rate = share * cd * circle_area(hole) * density * speed
    diameter = momentum_diameter(rate, speed, air)
    length = spray_reach(diameter, fraction)
    if work.kept:
        work.step(_SPEED, speed, Δp=pressure - ATMOSPHERE_PA, ρ=density)
        work.step(_RATE, rate, xa=share, Cd=cd, S=circle_area(hole), ρ=density, u0=speed)
        work.step(DIAMETER, diameter, Wj=rate, ρair=air, u0=speed)
        work.step(_LENGTH, length, dm=diameter, Y=fraction)
        work.step(_BREAKUP, breakup, pressure_barg=(pressure - ATMOSPHERE_PA) / 1e5, flashing=flashing)
        work.step(_ESTIMATE, breakup * length, g=breakup, L=length)

    least_run = RULES["spray_least_run_barg"]
    untested = flashing < 1 and pressure < ATMOSPHERE_PA + least_run * 1e5 - 1
    cloud, clear = (
        flashing * length * (wind_weight(source.wind) if context.outdoors else 1.0),
        _CLEAR * breakup * length,
    )
    notes = (BELOW_THE_RUNS(barg=least_run),) if untested else ()
    return SprayJet(hole, pressure, length, breakup * length, cloud, Blend(0.0, clear, clear), notes)


def _flashing(release: Release, flash_fraction: float) -> float:
    """From 0 at the boiling point to 1 where flashing alone tears the liquid into drops, or the air boils it."""
    if boils_at(release.substance, release.ambient_k):
        return 1.0
    if flash_fraction:
        return min(flash_fraction / RULES["shattering_flash"], 1.0)
    return float(boils_at(release.substance, release.temperature_k))  # Its heat data may be unknown.

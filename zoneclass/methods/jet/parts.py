"""What the gas jet and the spray have in common."""

from typing import Protocol

from zoneclass.core.data import constants
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.methods.base import Blend, Distance
from zoneclass.physics.constants import AIR_MOLAR_MASS
from zoneclass.physics.free_jet import mass_fraction

RULES = constants("jet/constants")


def formula(symbol: str, unit: str, expression: str, name: Message, clause: str = "Our rule") -> Formula:
    """A step of the jet method's working."""
    return Formula(Stage.JET, symbol, unit, expression, clause, name)


_MASS_LFL = formula(
    "Y", "", "{LFL} × {M} / ({LFL} × {M} + (1 - {LFL}) × {Mair})", Message("LFL by mass"), "Mass balance"
)
DIAMETER = formula("dm", "m", "sqrt(4 × {Wj} / (π × {ρair} × {u0}))", Message("Momentum diameter"), "Thring and Newby")


def lfl_by_mass(lfl: float, molar_mass: float, k: float | None, work: Working) -> float:
    """The mass fraction at which the jet ends. Only a stated ``k`` counts: the bound has a margin of its own."""
    fraction = mass_fraction(lfl * (k or 1.0), molar_mass)
    if work.kept:
        work.step(_MASS_LFL, fraction, LFL=lfl * (k or 1.0), M=molar_mass, Mair=AIR_MOLAR_MASS)
    return fraction


class Jet(Protocol):
    """A jet or a spray, before its height is known. A level one is clear at ``level_clearance × length_m``."""

    @property
    def length_m(self) -> float: ...
    @property
    def estimate_m(self) -> float: ...
    @property
    def level_clearance(self) -> float: ...
    @property
    def notes(self) -> tuple[Note, ...]: ...
    @property
    def hindrance(self) -> str | None: ...
    @property
    def clear(self) -> Blend: ...

    def on_ground(self, fitted: Distance) -> float:
        """Its own reach on the ground, in m, which stands in for the surrogate's outside that one's range.

        Inside the range it is that of the leak at the range's least hole or pressure, and serves as a floor, so
        that a larger leak never gets a shorter distance.
        """

    def blend(self, height_m: float, clear_height_m: float, work: Working) -> Blend:
        """How it stands between the ground and clear of it."""

"""The steps of the working that the gas jet and the spray share."""

from zoneclass.core.messages import Message
from zoneclass.core.working import OUR_RULE, Formula, Stage, Working
from zoneclass.physics.constants import AIR_MOLAR_MASS
from zoneclass.physics.free_jet import mass_fraction

CHEN_AND_RODI = Message("Chen and Rodi")


def formula(symbol: str, unit: str, expression: str, name: Message, clause: str = OUR_RULE) -> Formula:
    """A step of the jet method's working."""
    return Formula(Stage.JET, symbol, unit, expression, clause, name)


_MASS_LFL = formula(
    "Y", "", "{LFL} × {M} / ({LFL} × {M} + (1 - {LFL}) × {Mair})", Message("LFL by mass"), Message("Mass balance")
)
DIAMETER = formula(
    "dm", "m", "sqrt(4 × {Wj} / (π × {ρair} × {uj}))", Message("Momentum diameter"), Message("Thring and Newby")
)


def lfl_by_mass(lfl: float, molar_mass: float, work: Working) -> float:
    """The mass fraction at which the jet ends, from the volume fraction."""
    fraction = mass_fraction(lfl, molar_mass)
    if work.kept:
        work.step(_MASS_LFL, fraction, LFL=lfl, M=molar_mass, Mair=AIR_MOLAR_MASS)
    return fraction

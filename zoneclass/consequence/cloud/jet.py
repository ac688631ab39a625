"""The jet in which a gas under pressure, or a flashing liquid, leaves its hole. It is the classification's."""

from math import inf, pi, sqrt

import numpy as np

from zoneclass.consequence.cloud.emission import Emission
from zoneclass.consequence.cloud.source import CloudSource, State, is_toxic
from zoneclass.consequence.common.profile import Array
from zoneclass.consequence.common.rules import DISPERSION
from zoneclass.consequence.common.weather import Weather
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA
from zoneclass.physics.expansion import outflow
from zoneclass.physics.free_jet import gas_reach, mass_fraction, momentum_diameter, spray_reach
from zoneclass.release.gas_leak import gas_of

_SPREAD = DISPERSION.jet_spread
_MASS_FRACTIONS = np.geomspace(1, 1e-7, 200)


class CloudJet:
    """A level jet that points downwind and hits nothing. ``stretch`` multiplies its distances.

    A gas's ends where the air that it has drawn in has slowed it to the wind's speed: at the mass fraction u / u0.
    A spray's ends where its drops have evaporated, or at its LFL if that is farther. A short release runs out
    sooner: it reaches no farther than a ball of the jet's width that holds all of it.
    """

    def __init__(
        self, source: CloudSource, speed_m_s: float, weather: Weather, emission: Emission, stretch: float = 1.0
    ) -> None:
        self.spray, self._molar_mass = source.state is State.FLASHING, source.vapour.molar_mass
        air, reach = weather.air_density_kg_m3, spray_reach if self.spray else gas_reach
        diameter = momentum_diameter(source.weight * emission.rate_kg_s, speed_m_s, air)
        steady = np.array([reach(diameter, fraction) for fraction in _MASS_FRACTIONS.tolist()])
        ball = np.cbrt(source.weight * emission.mass_kg / ((2 * pi) ** 1.5 * air * _MASS_FRACTIONS)) / _SPREAD
        self._logs = np.log(stretch * np.minimum(steady, ball))
        if self.spray:
            last = mass_fraction(min(source.fraction, source.vapour.lfl or 1.0), self._molar_mass)
        else:
            last = weather.wind_m_s / speed_m_s
        self.length_m = float(np.exp(np.interp(-np.log(last), -np.log(_MASS_FRACTIONS), self._logs)))

    def fraction(self, x: Array) -> Array:
        """The share by volume on the axis. Past its end it fades as a puff does, with the cube of the distance."""
        within = np.minimum(x, self.length_m)
        by_mass = np.exp(np.interp(np.log(within), self._logs, np.log(_MASS_FRACTIONS)))
        return np.asarray(by_mass / (by_mass + (1 - by_mass) * self._molar_mass / AIR_MOLAR_MASS) * (within / x) ** 3)

    def sigma(self, x: Array) -> Array:
        """Its spread to the side and upwards."""
        return _SPREAD * np.minimum(x, self.length_m)


def jet_speed(source: CloudSource, stored_k: float, pressure_pa: float | None) -> float | None:
    """The speed once it has left the hole, or None if there is no jet. A spray has at least its vapour pressure."""
    substance = source.vapour
    if pressure_pa is not None and pressure_pa <= ATMOSPHERE_PA:
        raise InputError(Message("the pressure must be above the atmosphere's"))
    if source.state is State.FLASHING:
        liquid = substance.equilibrium
        if liquid is None or (density := liquid.liquid_density_kg_m3(stored_k)) is None:
            return None
        own = liquid.vapour_pressure_pa(stored_k)
        driving = max(own if own < inf else substance.critical_pressure_pa or 0.0, pressure_pa or 0.0) - ATMOSPHERE_PA
        return sqrt(2 * driving / density) if driving > 0 else None
    if pressure_pa is None:
        return None
    if source.state is not State.GAS:
        if is_toxic(substance):  # The pressure is too low, or the liquid too far from boiling, to make it a spray.
            return None
        raise InputError(
            Message(
                "a pressure makes no jet of a liquid that is {state}; leave it out, or give the state",
                state=source.state,
            )
        )
    return outflow(gas_of(substance), pressure_pa, stored_k).speed_m_s

"""The radiant heat of a pool fire, a jet fire and a fireball, on a receiver that faces the flame."""

from collections.abc import Iterator
from enum import StrEnum
from math import asin, cbrt, degrees, exp, inf, pi, sqrt

import numpy as np

from zoneclass.consequence.common.checks import as_substance, checked_heat, known, positive, term, within
from zoneclass.consequence.common.profile import (
    Array,
    Effect,
    Profile,
    Threshold,
    circle,
    read_thresholds,
    substance_notes,
)
from zoneclass.consequence.common.rules import FIRE
from zoneclass.consequence.common.weather import Weather
from zoneclass.consequence.fire.view_factor import tilted_cylinder
from zoneclass.consequence.harm.probit import thermal_probit
from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import GRAVITY
from zoneclass.substances.substance import Substance

IN_FLAME = NoteKind(
    "in-flame",
    Message("A place in or at the flame is given the flame's own flux, and convection comes on top of that."),
)
BURNING_RATE_ESTIMATED = NoteKind(
    "burning-rate-estimated",
    Message("No measured burning rate is tabulated for {name}; Burgess's rule gives {rate:.3g} kg/m²s."),
)
POOL_SIZE = NoteKind(
    "outside-model-range",
    Message(
        "The solid-flame model is for pools from {least:g} to {most:g} m across; at {diameter:.3g} m it is "
        "extrapolated."
    ),
)
JET_SIZE = NoteKind(
    "outside-model-range",
    Message("API 521's flame length is for {least:g} to {most:,.0f} MW; at {power:,.4g} MW it is extrapolated."),
)
UPRIGHT_JET = NoteKind(
    "jet-vertical",
    Message("The jet points straight up. A horizontal one reaches farther: its flame alone is {length:.3g} m long."),
)
BRIEF = NoteKind(
    "fireball-brief",
    Message("The fireball lasts {seconds:.3g} s, so its flux harms less than the same flux from a steady fire."),
)

_JET_POINTS = 200
_FEWEST_KILLED = 0.001  # that a label can show


class FlameDirection(StrEnum):
    VERTICAL = "vertical"
    HORIZONTAL = "horizontal"  # along x


def time_to_burn_s(flux_kw_m2: float) -> float:
    """The time to a second-degree burn, 260 q^-1.56 (Lim, Choi and Lee 2022, equation 6).

    >>> round(time_to_burn_s(5))
    21
    """
    return float(FIRE.burn_factor_s * positive(flux_kw_m2, "heat flux", "kW/m²") ** FIRE.burn_power)


def burning_rate(substance: Substance, ambient_k: float, diameter_m: float = inf) -> tuple[float, tuple[Note, ...]]:
    """The kg/m²s at which a pool burns: Babrauskas's measurements where there are any, else Burgess's rule."""
    if fuel := _fuel(substance):
        return float(fuel["burning_kg_m2_s"]) * (1 - exp(-float(fuel["k_per_m"] or inf) * diameter_m)), ()
    remedy = Message("give the burning rate")
    to_boil = known(substance.latent_heat_j_kg, Message("latent heat"), substance, remedy)
    if (warming := known(substance.boiling_point_k, Message("boiling point"), substance, remedy) - ambient_k) > 0:
        to_boil += warming * known(
            substance.liquid_heat_capacity_j_kg_k, Message("liquid heat capacity"), substance, remedy
        )
    heat = known(substance.heat_of_combustion_j_kg, Message("heat of combustion"), substance, remedy)
    rate = FIRE.burgess_factor_kg_m2_s * heat / to_boil
    return rate, (BURNING_RATE_ESTIMATED(name=substance.name, rate=rate),)


def heat_of_combustion(substance: Substance, given_j_kg: float | None = None) -> float:
    """The given heat of combustion, or else the substance's, in J/kg."""
    if not substance.flammable:
        raise InputError(Message("{name} doesn't burn", name=substance.name))
    own = substance.heat_of_combustion_j_kg if given_j_kg is None else given_j_kg
    return checked_heat(known(own, Message("heat of combustion"), substance, Message("give it in MJ/kg")))


def _fuel(substance: Substance) -> dict[str, str]:
    """The table's row for a substance, or for the compound that makes up nearly all of a mixture such as LNG."""
    for row in read_table("consequences/fire_fuels"):
        if row["substance"] == substance.name.casefold() or (row["cas"] and substance.fraction_of(row["cas"]) >= 0.85):
            return row
    return {}


class Fire(Profile):
    """Heat flux in kW/m². ``emissive_power_kw_m2`` is that of the flame's surface, and so the most there can be."""

    quantity = "heat flux"
    unit = "kW/m²"
    emissive_power_kw_m2: float

    def __init__(self, substance: Substance | str, weather: Weather | None, heat_j_kg: float | None) -> None:
        self.substance, self.weather = as_substance(substance), weather or Weather()
        self.heat_of_combustion_j_kg = heat_of_combustion(self.substance, heat_j_kg)
        self.limit_m, self.notes = FIRE.farthest_m, (*substance_notes(self.substance), *self.weather.notes)
        self.exposure_s = FIRE.escape_time_s

    @staticmethod
    def thresholds() -> tuple[Threshold, ...]:
        return read_thresholds("consequences/fire_thresholds")

    def at(self, distance_m: float, crosswind_m: float = 0.0) -> Effect:
        """The flux this far downwind of the source, or upwind if the distance is negative, and this far to the side."""
        if not (within(distance_m, "distance", "m") or within(crosswind_m, "crosswind distance", "m")):
            raise InputError(Message("distance must not be 0, which is the source itself; a negative one is upwind"))
        return self.at_point(distance_m, crosswind_m)

    def in_flame(self, flux_kw_m2: float) -> bool:
        """Whether only a place in the flame gets this flux."""
        return flux_kw_m2 >= self.emissive_power_kw_m2

    def transmissivity(self, path_m: Array) -> Array:
        """The share of the radiation that humid air lets through: 2.02 (pw x)^-0.09, at most 1."""
        water = np.maximum(self.weather.water_pressure_pa * path_m, 1.0)
        return np.minimum(FIRE.transmissivity_factor * water**FIRE.transmissivity_power, 1.0)

    def _share(self, given: float | None, default: float) -> float:
        return default if given is None else positive(given, "radiative fraction", "", 1)

    def _notes_at(self, distance_m: float, value: float) -> Iterator[Note]:
        if self.in_flame(value):
            yield IN_FLAME()


class PoolFire(Fire):
    """A round pool's fire as a solid, tilted cylinder (TNO Yellow Book, 6.5.4), at distances from its centre.

    Flux = emissive power × view factor × transmissivity. The flame's length is Thomas's and its tilt Pritchard and
    Binding's. Its emissive power is f m ΔHc / (1 + 4 L/D), except where soot covers it. The book's example has a
    flame of 46.8 m and 4.58 kW/m²:

    >>> fire = PoolFire("benzene", 42.4, Weather(5, temperature_k=288.15, humidity=0.7))
    >>> round(fire.flame_length_m), round(fire.at(100).value, 1)
    (47, 4.6)
    """

    def __init__(
        self,
        substance: Substance | str,
        diameter_m: float,
        weather: Weather | None = None,
        *,
        heat_of_combustion_j_kg: float | None = None,
        radiative_fraction: float | None = None,
        burning_rate_kg_m2_s: float | None = None,
        soot_fraction: float | None = None,
    ) -> None:
        super().__init__(substance, weather, heat_of_combustion_j_kg)
        wind, air = self.weather.wind_m_s, self.weather.air_density_kg_m3
        self.diameter_m = diameter = positive(diameter_m, "diameter", "m", self.limit_m)
        if burning_rate_kg_m2_s is None:
            burning, notes = burning_rate(self.substance, self.weather.temperature_k, diameter)
            self.notes += notes
        else:
            burning = positive(burning_rate_kg_m2_s, "burning rate", "kg/m²s", 2)
        self.burning_rate_kg_m2_s = burning
        if not FIRE.pool_least_m <= diameter <= FIRE.pool_most_m:
            self.notes += (POOL_SIZE(least=FIRE.pool_least_m, most=FIRE.pool_most_m, diameter=diameter),)

        scaled_wind = max(wind / cbrt(GRAVITY * burning * diameter / air), 1.0)
        scaled_burning = burning / (air * sqrt(GRAVITY * diameter))
        slenderness = FIRE.thomas_factor * scaled_burning**FIRE.thomas_burning_power
        slenderness *= scaled_wind**FIRE.thomas_wind_power
        self.flame_length_m: float = slenderness * diameter
        lean = FIRE.tilt_factor * (wind**2 / (GRAVITY * diameter)) ** FIRE.tilt_froude_power
        lean *= (wind * diameter / FIRE.air_viscosity_m2_s) ** FIRE.tilt_reynolds_power
        self._tilt_rad = asin(2 * lean / (1 + sqrt(1 + 4 * lean**2)))
        self.tilt_deg = degrees(self._tilt_rad)

        if soot_fraction is not None:
            soot = within(soot_fraction, "soot fraction", "", 0, 1)
        elif _fuel(self.substance).get("smokeless"):
            soot = 0.0
        else:
            soot = min(FIRE.soot_cover, 1 - exp(-FIRE.soot_growth_per_m * diameter))
        self.radiative_fraction = self._share(radiative_fraction, FIRE.pool_radiative_fraction)
        clear = self.radiative_fraction * burning * self.heat_of_combustion_j_kg / 1e3 / (1 + 4 * slenderness)
        self.emissive_power_kw_m2 = clear * (1 - soot) + FIRE.soot_emission_kw_m2 * soot

    def outline(self, level: float, reach_m: float) -> Array:
        """The corners of the zone, which is searched along each bearing since the flame leans."""
        bearings = circle(1.0)
        low, high = np.zeros(len(bearings)), np.full(len(bearings), float(reach_m))
        for _ in range(16):
            middle = (low + high) / 2
            inside = self.values(*(middle * bearings.T)) >= level
            low, high = np.where(inside, middle, low), np.where(inside, high, middle)
        return high[:, None] * bearings

    def view_factor(self, x: Array, y: float | Array = 0.0) -> Array:
        return tilted_cylinder(self.diameter_m / 2, self.flame_length_m, self._tilt_rad, x, y)

    def values(self, x: Array, y: float | Array = 0.0) -> Array:
        path = np.maximum(np.hypot(x, y) - self.diameter_m / 2, 0.0)
        return self.emissive_power_kw_m2 * self.view_factor(x, y) * self.transmissivity(path)


class JetFire(Fire):
    """A jet flame as point sources along a straight line from the hole, which is level with the receiver.

    Flux = Σ τ f m ΔHc / (4π n x²) (Lim, Choi and Lee 2022, equations 2 to 4), and the flame's length is API 521's.
    """

    def __init__(
        self,
        substance: Substance | str,
        rate_kg_s: float,
        weather: Weather | None = None,
        *,
        heat_of_combustion_j_kg: float | None = None,
        radiative_fraction: float | None = None,
        direction: str = FlameDirection.VERTICAL,
    ) -> None:
        super().__init__(substance, weather, heat_of_combustion_j_kg)
        self.direction = term(FlameDirection, direction, "direction")
        power_w = positive(rate_kg_s, "rate", "kg/s") * self.heat_of_combustion_j_kg
        usual = float(_fuel(self.substance).get("jet_fraction") or FIRE.jet_radiative_fraction)
        self.radiative_fraction = self._share(radiative_fraction, usual)
        self._radiated_kw = self.radiative_fraction * power_w / 1e3
        self.flame_length_m: float = FIRE.jet_length_factor * power_w**FIRE.jet_length_power
        self.emissive_power_kw_m2 = FIRE.jet_flame_kw_m2
        self.notes += (UPRIGHT_JET(length=self.flame_length_m),) if self.direction is FlameDirection.VERTICAL else ()
        if not FIRE.jet_least_mw <= power_w / 1e6 <= FIRE.jet_most_mw:
            self.notes += (JET_SIZE(least=FIRE.jet_least_mw, most=FIRE.jet_most_mw, power=power_w / 1e6),)

    def values(self, x: Array, y: float = 0.0) -> Array:
        along = self.flame_length_m * (np.arange(_JET_POINTS) + 0.5) / _JET_POINTS
        if self.direction is FlameDirection.VERTICAL:
            paths = np.hypot(np.hypot(x, y)[:, None], along)
        else:
            paths = np.hypot(x[:, None] - along, y)
        fluxes = self.transmissivity(paths) * self._radiated_kw / (4 * pi * np.maximum(paths, 1e-9) ** 2)
        return np.asarray(np.minimum(fluxes.mean(axis=1), self.emissive_power_kw_m2))


class Fireball(Fire):
    """The fireball of a burst vessel, as a steady sphere (CCPS 1999), at distances from the point below its centre.

    D = 5.8 M^(1/3), its centre is 0.75 D up, and it radiates f M ΔHc in the lesser of 0.45 M^(1/3) and 2.6 M^(1/6) s.
    """

    def __init__(
        self,
        substance: Substance | str,
        mass_kg: float,
        weather: Weather | None = None,
        *,
        heat_of_combustion_j_kg: float | None = None,
        radiative_fraction: float | None = None,
    ) -> None:
        super().__init__(substance, weather, heat_of_combustion_j_kg)
        size = cbrt(positive(mass_kg, "mass", "kg"))
        self.diameter_m = FIRE.fireball_diameter_factor * size
        self.height_m = FIRE.fireball_height_ratio * self.diameter_m
        self.duration_s = min(FIRE.fireball_fast_factor * size, FIRE.fireball_slow_factor * sqrt(size))
        self.exposure_s = min(self.exposure_s, self.duration_s)
        self.radiative_fraction = self._share(radiative_fraction, FIRE.fireball_radiative_fraction)
        radiated_kj = self.radiative_fraction * mass_kg * self.heat_of_combustion_j_kg / 1e3
        self.emissive_power_kw_m2 = radiated_kj / (pi * self.diameter_m**2 * self.duration_s)
        self.notes += (BRIEF(seconds=self.duration_s),)

    def meaning(self, threshold: Threshold) -> str:
        """What a flux does to people during the fireball's life, which is shorter than the usual minute."""
        killed, lasting = thermal_probit(threshold.level, self.exposure_s).fraction, f"in {self.exposure_s:.2g} s"
        if killed >= _FEWEST_KILLED:
            return f"Kills {killed:.1%} {lasting}"
        burns = time_to_burn_s(threshold.level) <= self.exposure_s
        return f"{'Second-degree' if burns else 'No second-degree'} burn {lasting}"

    def values(self, x: Array, y: float = 0.0) -> Array:
        """It grows on the ground before it rises, so whatever is within its radius is in the flame."""
        radius, ground = self.diameter_m / 2, np.hypot(x, y)
        slant = np.hypot(ground, self.height_m)
        seen = (radius / slant) ** 2 * self.transmissivity(slant - radius)
        return self.emissive_power_kw_m2 * np.where(ground <= radius, 1.0, seen)

"""What a release is like when the wind takes it over: how dilute, how cold and how dense."""

from dataclasses import dataclass, replace
from math import exp, inf

from zoneclass.consequence.common.checks import known, positive, term
from zoneclass.consequence.common.profile import bisect
from zoneclass.consequence.common.rules import DISPERSION
from zoneclass.consequence.harm.endpoints import toxic_endpoints
from zoneclass.consequence.harm.probit import has_toxic_probit
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Term
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, GAS_CONSTANT, ZERO_CELSIUS_K
from zoneclass.physics.discharge import gas_density
from zoneclass.physics.rules import IEC
from zoneclass.substances.substance import Substance

FLASHING_SOURCE = NoteKind(
    "source-flashing",
    Message(
        "The source is a flashing liquid. Its cloud starts where dry air has evaporated its spray, at "
        "{percent:.3g} vol% and {celsius:.0f} °C; the jet before that is richer."
    ),
)
BOILING_SOURCE = NoteKind(
    "source-boiling",
    Message("The source is the cold vapour of a liquid that boils at {celsius:.0f} °C."),
)
EVAPORATING_SOURCE = NoteKind(
    "source-evaporating",
    Message("The source is the air over an evaporating pool, saturated at {percent:.3g} vol%. Mist is not modelled."),
)
GAS_SOURCE = NoteKind(
    "source-gas",
    Message("The source is pure gas at {celsius:.0f} °C. The cloud of a liquefied gas is colder and denser."),
)
HOT_GAS = NoteKind(
    "source-gas",
    Message("The gas is stored at {celsius:.0f} °C. It is taken to cool to the air's temperature without rising."),
)
PARTLY_SPRAY = NoteKind(
    "source-partly-spray",
    Message(
        "At {celsius:.4g} °C and this pressure the liquid is only partly a spray, so the cloud lies between that of a "
        "spray (weight {share:.0%}) and that of its vapour alone. The upper estimate is the worse of the two."
    ),
)
KELVIN_MEANT = NoteKind(
    "temperature-maybe-kelvin",
    Message('The temperature was read as {given:.4g} °C. If it is in kelvins ({meant:.0f} °C), write "{given:.4g} K".'),
)

# Temperatures in K that are likely for a store, and unlikely as °C.
_COLDEST_SLIP, _OUTDOORS = 75, (230, 330)


class State(Term):
    """How the substance comes out."""

    GAS = "gas"
    FLASHING = "flashing"  # a liquid more than a few kelvins above its boiling point
    BOILING = "boiling"  # a liquid at its boiling point, which is below the air's temperature
    EVAPORATING = "evaporating"  # a liquid below its boiling point


@dataclass(frozen=True)
class CloudSource:
    """A mixture of vapour and air. ``fraction`` is the vapour's share by volume.

    A spray that is only part of the release has the ``weight`` of that part, and the ``rest`` beside it.
    """

    state: State
    vapour: Substance
    fraction: float
    temperature_k: float
    notes: tuple[Note, ...]
    weight: float = 1.0
    rest: "CloudSource | None" = None

    @property
    def parts(self) -> tuple["CloudSource", ...]:
        return (self, self.rest) if self.rest else (self,)

    @property
    def density_kg_m3(self) -> float:
        molar_mass = self.fraction * self.vapour.molar_mass + (1 - self.fraction) * AIR_MOLAR_MASS
        return gas_density(molar_mass, self.temperature_k)

    @property
    def m3_per_kg(self) -> float:
        """The volume of the mixture that holds a kilogram of the substance."""
        return 1 / (self.fraction * gas_density(self.vapour.molar_mass, self.temperature_k))


def ramp(value: float, low: float, high: float) -> float:
    """From 0 at ``low`` to 1 at ``high``, with no step in it or in its slope.

    >>> ramp(0, 5, 35), ramp(20, 5, 35), ramp(50, 5, 35)
    (0.0, 0.5, 1.0)
    """
    along = min(max((value - low) / (high - low), 0.0), 1.0)
    return along * along * (3 - 2 * along)


def sprayed_share(superheat_k: float) -> float:
    """The share of a liquid that flashing tears into drops which never reach the ground."""
    return ramp(superheat_k, DISPERSION.spray_from_superheat_k, DISPERSION.spray_whole_superheat_k)


def is_toxic(substance: Substance) -> bool:
    """Whether the cloud is judged by its toxicity: the substance has toxic data, or it doesn't burn."""
    return bool(toxic_endpoints(substance)) or has_toxic_probit(substance) or not substance.flammable


def cloud_spray_share(
    substance: Substance, boiling_k: float, stored_k: float, ambient_k: float, pressure_pa: float | None
) -> float:
    """The share of a liquid that leaves as a spray, from 0 to 1.

    A toxic cloud matters far downwind, where a spray is several times as rich as a pool's vapour. A toxic liquid is
    therefore all spray at a lower superheat than others, and a volatile one is also a spray when it is under pressure.
    """
    if not is_toxic(substance):
        return sprayed_share(stored_k - boiling_k)
    flashed = ramp(stored_k - boiling_k, DISPERSION.spray_from_superheat_k, DISPERSION.toxic_spray_whole_superheat_k)
    pumped_pa = above_vapour_pressure_pa(substance, stored_k, pressure_pa or 0.0)
    pumped = ramp(pumped_pa, DISPERSION.spray_from_pump_pa, DISPERSION.toxic_spray_whole_pump_pa)
    below_boiling_k = boiling_k - max(stored_k, ambient_k)
    volatile = 1 - ramp(below_boiling_k, DISPERSION.toxic_volatile_within_k, DISPERSION.toxic_involatile_beyond_k)
    return max(flashed, pumped * volatile)


def above_vapour_pressure_pa(substance: Substance, stored_k: float, pressure_pa: float) -> float:
    """How far a pump or a blanket holds a liquid above both its vapour pressure and the atmosphere."""
    liquid = substance.equilibrium
    return pressure_pa - max(liquid.vapour_pressure_pa(stored_k) if liquid else 0.0, ATMOSPHERE_PA)


def liquid_state(boiling_point_k: float, temperature_k: float, ambient_k: float) -> State:
    """What a liquid stored at this temperature does in the open."""
    if sprayed_share(temperature_k - boiling_point_k):
        return State.FLASHING
    return State.BOILING if boiling_point_k < ambient_k else State.EVAPORATING


def cloud_source(
    substance: Substance,
    ambient_k: float,
    state: str | None = None,
    temperature_k: float | None = None,
    pressure_pa: float | None = None,
) -> CloudSource:
    """The start of a cloud. With no ``state``, whatever can be liquid as it is stored is taken to be."""
    stored_k = ambient_k if temperature_k is None else positive(temperature_k, "temperature", "K", 2000)
    if state is not None:
        source = _stated(substance, term(State, state, "state"), stored_k, ambient_k)
    elif temperature_k is None and substance.stored_liquid and not _can_be_liquid(substance, stored_k):
        source = _boiling(substance, ambient_k)
    elif substance.boiling_point_k is not None and _can_be_liquid(substance, stored_k, pressure_pa):
        source = _liquid(substance, substance.boiling_point_k, stored_k, ambient_k, pressure_pa)
    else:
        source = _gas(substance, stored_k, ambient_k)
    return replace(source, notes=(*source.notes, *_kelvin_slip(substance, stored_k - ZERO_CELSIUS_K)))


def _can_be_liquid(substance: Substance, stored_k: float, pressure_pa: float | None = None) -> bool:
    if pressure_pa is not None and substance.equilibrium is not None:
        least = IEC.near_saturation * substance.equilibrium.condensation_pressure_pa(stored_k)
        if pressure_pa < least:
            return False
    return stored_k < (substance.critical_temperature_k or inf)


def _stated(substance: Substance, state: State, stored_k: float, ambient_k: float) -> CloudSource:
    if state is State.GAS:
        return _gas(substance, stored_k, ambient_k)
    if state is State.BOILING:
        return _boiling(substance, ambient_k)
    boiling_k = known(substance.boiling_point_k, Message("boiling point"), substance)
    boils = Message("{name} boils at {celsius:.0f} °C", name=substance.name, celsius=boiling_k - ZERO_CELSIUS_K)
    if state is State.EVAPORATING:
        if (pool_k := max(stored_k, ambient_k)) > boiling_k:
            raise InputError(
                Message(
                    "{boils}, so it can't lie in an evaporating pool at {celsius:.0f} °C",
                    boils=boils,
                    celsius=pool_k - ZERO_CELSIUS_K,
                )
            )
        return _evaporating(substance, pool_k, ambient_k)
    if not (_can_be_liquid(substance, stored_k) and stored_k > boiling_k):
        raise InputError(
            Message(
                "{boils} and doesn't flash at {celsius:.0f} °C: give a storage temperature between its boiling "
                "point and its critical temperature",
                boils=boils,
                celsius=stored_k - ZERO_CELSIUS_K,
            )
        )
    return _flashing(substance, boiling_k, stored_k, ambient_k)


def _liquid(
    substance: Substance, boiling_k: float, stored_k: float, ambient_k: float, pressure_pa: float | None
) -> CloudSource:
    """The source of a liquid: a pool's vapour, a spray, gas at the critical point, or a blend of two of them."""
    torn = cloud_spray_share(substance, boiling_k, stored_k, ambient_k, pressure_pa)
    if not torn:
        return _pool(substance, boiling_k, stored_k, ambient_k)
    spray = _flashing(substance, boiling_k, stored_k, ambient_k)
    liquid = ramp((substance.critical_temperature_k or inf) - stored_k, 0, DISPERSION.spray_critical_span_k)
    if (weight := torn * liquid) == 1:
        return spray
    rest = _pool(substance, boiling_k, stored_k, ambient_k) if liquid == 1 else _gas(substance, stored_k, ambient_k)
    notes = (*spray.notes, PARTLY_SPRAY(celsius=stored_k - ZERO_CELSIUS_K, share=weight))
    return replace(spray, notes=notes, weight=weight, rest=replace(rest, weight=1 - weight))


def _pool(substance: Substance, boiling_k: float, stored_k: float, ambient_k: float) -> CloudSource:
    if liquid_state(boiling_k, stored_k, ambient_k) is State.EVAPORATING:
        return _evaporating(substance, min(max(stored_k, ambient_k), boiling_k), ambient_k)
    return _boiling(substance, ambient_k)


def _gas(substance: Substance, stored_k: float, ambient_k: float) -> CloudSource:
    note = (HOT_GAS if stored_k > ambient_k + 0.5 else GAS_SOURCE)(celsius=stored_k - ZERO_CELSIUS_K)
    return CloudSource(State.GAS, substance, 1.0, min(stored_k, ambient_k), (note,))


def _boiling(substance: Substance, ambient_k: float) -> CloudSource:
    """The source of a boiling liquid: pure vapour, no warmer than the air. Any mist stays in the cloud."""
    boiling_k = known(substance.boiling_point_k, Message("boiling point"), substance)
    kind = BOILING_SOURCE if boiling_k < ambient_k else HOT_GAS
    notes = (kind(celsius=boiling_k - ZERO_CELSIUS_K),)
    return CloudSource(State.BOILING, substance, 1.0, min(boiling_k, ambient_k), notes)


def _evaporating(substance: Substance, pool_k: float, ambient_k: float) -> CloudSource:
    liquid = substance.equilibrium
    fraction = min(liquid.flammable_pressure_pa(pool_k) / ATMOSPHERE_PA, 1.0) if liquid else 1.0
    vapour = (liquid and liquid.vapour_over_liquid(pool_k)) or substance
    if fraction <= 0 or any(toxic_endpoints(part) for part, _ in substance.components if not part.flammable):
        raise InputError(
            Message(
                "only the flammable vapour over a liquid such as {name} is modelled; run the plume for its toxic "
                "part alone, at the rate at which that evaporates",
                name=substance.name,
            )
        )
    notes = (EVAPORATING_SOURCE(percent=100 * fraction),)
    return CloudSource(State.EVAPORATING, vapour, max(fraction, 1e-12), ambient_k, notes)


def _flashing(substance: Substance, boiling_k: float, stored_k: float, ambient_k: float) -> CloudSource:
    """The source of a spray. If the liquid boils above the air's temperature, the air is taken to be that warm."""
    fraction, cold_k = _evaporated_spray(substance, boiling_k, stored_k, max(ambient_k, boiling_k))
    cold_k = min(cold_k, ambient_k)
    note = FLASHING_SOURCE(percent=100 * fraction, celsius=cold_k - ZERO_CELSIUS_K)
    return CloudSource(State.FLASHING, substance, fraction, cold_k, (note,))


def _kelvin_slip(substance: Substance, celsius: float) -> tuple[Note, ...]:
    """A note if a temperature that was read as °C is more plausible in kelvins."""
    liquefied = 0.9 * (substance.boiling_point_k or inf) <= celsius <= (substance.critical_temperature_k or inf)
    if _COLDEST_SLIP <= celsius <= _OUTDOORS[1] and (liquefied or celsius >= _OUTDOORS[0]):
        return (KELVIN_MEANT(given=celsius, meant=celsius - ZERO_CELSIUS_K),)
    return ()


def _evaporated_spray(substance: Substance, boiling_k: float, stored_k: float, ambient_k: float) -> tuple[float, float]:
    """The volume fraction and temperature at which the last drop evaporates into dry air.

    The mixture is then saturated (by Clausius and Clapeyron from the boiling point), and the heat that the air
    has given up has turned the stored liquid into vapour.
    """
    latent = known(substance.latent_heat_j_kg, Message("latent heat"), substance)
    liquid_cp = known(substance.liquid_heat_capacity_j_kg_k, Message("liquid heat capacity"), substance)
    specific = GAS_CONSTANT / substance.molar_mass
    vapour_cp = specific * substance.gamma / (substance.gamma - 1)
    air_cp = DISPERSION.air_heat_capacity_j_kg_k

    def saturated(cold_k: float) -> float:
        return exp(latent / specific * (1 / boiling_k - 1 / cold_k))

    def air_suffices(cold_k: float) -> bool:
        fraction = saturated(cold_k)
        needed = max(latent - liquid_cp * (stored_k - boiling_k), 0.0) + vapour_cp * (cold_k - boiling_k)
        given = air_cp * (ambient_k - cold_k)
        return (1 - fraction) * AIR_MOLAR_MASS * given >= fraction * substance.molar_mass * needed

    cold_k = bisect(air_suffices, boiling_k / 3, boiling_k)
    return saturated(cold_k), cold_k

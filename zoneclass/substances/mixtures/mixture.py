"""Mixtures by mole fraction: their flammable limits, their phase, and the vapour over their liquid."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from math import inf
from typing import Any

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import ATMOSPHERE_PA, ZERO_CELSIUS_K
from zoneclass.substances.data.screening import FLASH_ESTIMATE
from zoneclass.substances.mixtures import traces
from zoneclass.substances.mixtures.activity import WATER, activities, dissolves_in_water, water_share
from zoneclass.substances.mixtures.equilibrium import Density, PureEquilibrium, is_gas, temperature_at
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Parts, Substance

MOSTLY_INERT = NoteKind(
    "mostly-inert",
    Message("The mixture is so dilute that it may not burn in air. It was still classified, with an LFL of {lfl:.0%}."),
    review=True,
)
OXIDISER = NoteKind(
    "oxidiser-in-mixture",
    Message(
        "The mixture holds {share:.0%} oxidiser. IEC 60079-10-1, gas groups and temperature classes assume "
        "ordinary air."
    ),
    review=True,
)
TWO_PHASES = NoteKind(
    "gas-with-liquid",
    Message(
        "The mixture holds both a gas ({gas}) and a liquid ({liquid}). Its phase and vapour are rough "
        "estimates; check them, and state the phase."
    ),
    review=True,
)
DILUTED = NoteKind(
    "flash-point-in-water",
    Message(
        "The flash point in water, {celsius:.0f} °C, is an estimate from recalled data; give flash_point if "
        "you know it."
    ),
)

_MONATOMIC_GAMMA = 1.6
_CACHED_TEMPERATURES = 512
_IN_WATER = Message("the flash point without the water, raised by as much as the water holds the vapour back")


def mix(name: str, parts: Parts) -> Substance:
    """The mixture of these substances, whose mole fractions add up to 1."""
    whole = _averaged(name, parts, traces.rate(parts))
    sources = dict(whole.sources)
    equilibrium = MixtureEquilibrium.of(name, parts)
    if equilibrium is None:
        boiling_k = _lowest(part.boiling_point_k for part, _ in parts)
        if boiling_k is not None:
            sources["boiling_point_k"] = Message("the lowest of the components'")
    else:
        boiling_k = equilibrium.boiling_point_k()
        sources["boiling_point_k"] = Message("the bubble point")
        sources["vapour_pressure"] = Message("Raoult's law, with cautious activity coefficients")
        sources["liquid_density"] = Message("the components' volumes added")
    notes = [*whole.notes, *_doubts(whole)]
    flash_k, source = _flash_point(parts, equilibrium)
    if flash_k is not None:
        sources["flash_point_k"] = source
        if source == _IN_WATER:
            notes.append(DILUTED(celsius=flash_k - ZERO_CELSIUS_K, about="flash_point_k"))
    return replace(
        whole,
        boiling_point_k=boiling_k,
        flash_point_k=flash_k,
        equilibrium=equilibrium,
        varying_composition=any(part.varying_composition for part, _ in parts),
        stored_liquid=sum(share for part, share in parts if part.stored_liquid) >= 0.5,
        oxidiser=not whole.flammable and any(part.oxidiser for part, _ in parts),
        sources=sources,
        notes=tuple(notes),
    )


def _flash_point(parts: Parts, equilibrium: "MixtureEquilibrium | None") -> tuple[float | None, str]:
    """The flash point and its source. Only water raises it above that of a component."""
    lowest = (
        _lowest(part.flash_point_k for part, _ in parts if part.flammable),
        Message("the lowest of the components'"),
    )
    if equilibrium is None:
        return lowest
    if _is_solution(parts):
        water = water_share(parts)
        dry = [(part, share / (1 - water)) for part, share in parts if part.cas != WATER]
        dry_liquid = MixtureEquilibrium.of("", dry)
        assert dry_liquid is not None
        dry_k = _flash_point(dry, dry_liquid if len(dry) > 1 else None)[0]
        offset_k = 0.0 if dry_k is None else dry_k - dry_liquid.limit_temperature_k()
        return equilibrium.limit_temperature_k() + offset_k, _IN_WATER
    if lowest[0] is not None and (limit_k := equilibrium.limit_temperature_k()) < lowest[0]:
        return limit_k, FLASH_ESTIMATE
    return lowest


def _is_solution(parts: Parts) -> bool:
    """Whether there is water, and all that burns is dissolved in it. A gas with a little water is only moist."""
    fuels = [part for part, _ in parts if part.flammable]
    least = RULES.moisture_share if any(map(is_gas, fuels)) else 0.0
    return bool(fuels) and water_share(parts) > least and all(map(dissolves_in_water, fuels))


def describe(parts: Parts) -> str:
    return ", ".join(f"{part.name} {share * 100:.4g}%" for part, share in parts)


def _lowest(values: Iterable[float | None]) -> float | None:
    """The lowest value; unknown if one of them is."""
    listed = list(values)
    return None if None in listed else min((value for value in listed if value is not None), default=None)


def _mean(pairs: Iterable[tuple[float | None, float]]) -> float | None:
    """The weighted mean of (value, weight); unknown if one value is."""
    total = weights = 0.0
    for value, weight in pairs:
        if value is None:
            return None
        total, weights = total + value * weight, weights + weight
    return total / weights


def lower_limit(parts: Parts) -> float | None:
    """Le Chatelier's rule, 1/LFL = Σ x/LFL, with inerts counted as air; None if nothing burns.

    A noble gas cools a flame less than air does, so it gets only part of that credit.
    """
    reciprocal = sum(share / part.lfl for part, share in parts if part.lfl)
    if not reciprocal:
        return None
    noble = sum(share for part, share in parts if not part.flammable and part.gamma > _MONATOMIC_GAMMA)
    return min(1 / (reciprocal + noble * (1 - RULES.noble_gas_equivalence)), RULES.highest_mixture_lfl)


def _averaged(name: str, parts: Parts, rating: traces.MixtureRating) -> Substance:
    """The mixture with its averaged properties, before the properties of its liquid are added."""
    fuels = [(part, share) for part, share in parts if part.flammable]
    upper = [share / part.ufl for part, share in fuels if part.ufl]
    values: dict[str, tuple[Any, str]] = {
        "molar_mass": (sum(part.molar_mass * share for part, share in parts), Message("the mean by mole")),
        "gamma": (
            1 + 1 / sum(share / (part.gamma - 1) for part, share in parts),
            Message("the heat capacities' mean by mole"),
        ),
        "lfl": (lower_limit(parts), Message("Le Chatelier's rule")),
        "ufl": (
            min(1 / sum(upper), 1.0) if upper and len(upper) == len(fuels) else None,
            Message("Le Chatelier's rule"),
        ),
        "autoignition_k": (rating.autoignition_k, traces.RULE),
        "gas_group": (rating.gas_group, traces.RULE),
    }
    for key in ("critical_temperature_k", "critical_pressure_pa", "acentric_factor"):
        values[key] = (
            _mean((getattr(part, key), share) for part, share in parts),
            Message("the mean by mole (Kay's rule)"),
        )
    for key in ("latent_heat_j_kg", "liquid_heat_capacity_j_kg_k"):
        values[key] = (
            _mean((getattr(part, key), share * part.molar_mass) for part, share in parts),
            Message("the mean by mass"),
        )
    heats = ((part.heat_of_combustion_j_kg if part.flammable else 0.0, x * part.molar_mass) for part, x in parts)
    values["heat_of_combustion_j_kg"] = _mean(heats) or None, Message("the mean by mass")
    return Substance(
        name=name,
        components=tuple(parts),
        notes=rating.notes,
        sources={key: source for key, (value, source) in values.items() if value is not None},
        **{key: value for key, (value, _) in values.items()},
    )


def _doubts(whole: Substance) -> Iterable[Note]:
    if whole.lfl is None:
        return
    if whole.lfl >= RULES.highest_mixture_lfl and not _is_solution(whole.components):
        yield MOSTLY_INERT(lfl=whole.lfl)
    oxidiser = sum(share for part, share in whole.components if part.oxidiser)
    if oxidiser > RULES.oxidiser_share:
        yield OXIDISER(share=oxidiser)
    # A gas that no pressure liquefies, or one dissolved in water, is beyond Raoult's law.
    aqueous = water_share(whole.components) > RULES.moisture_share
    liquids = [(part, x) for part, x in whole.components if not is_gas(part) and (aqueous or part.cas != WATER)]
    room_k = RULES.gas_below_c + ZERO_CELSIUS_K
    gases = [
        part
        for part, _ in whole.components
        if is_gas(part) and (aqueous or (part.critical_temperature_k or inf) < room_k)
    ]
    if gases and sum(share for _, share in liquids) > RULES.condensate_share:
        yield TWO_PHASES(gas=gases[0].name, liquid=max(liquids, key=lambda pair: pair[1])[0].name)


def _density(parts: Parts, temperature_k: float) -> float | None:
    volumes = []
    for part, share in parts:
        density = part.equilibrium.liquid_density_kg_m3(temperature_k) if part.equilibrium else None
        volumes.append((density and 1 / density, share * part.molar_mass))
    volume = _mean(volumes)
    return volume and 1 / volume


@dataclass(frozen=True)
class _Component:
    substance: Substance
    share: float
    activity: float
    likely_activity: float
    pure: PureEquilibrium

    def partial_pa(self, temperature_k: float) -> float:
        return self.activity * self.pure.curve(temperature_k)


@dataclass(frozen=True)
class MixtureEquilibrium:
    """The ``Equilibrium`` of a mixture. ``highest_lfl`` caps its vapour's LFL at one that a user states."""

    name: str
    components: tuple[_Component, ...]
    condensing: tuple[_Component, ...]
    critical_k: float
    density: Density
    highest_lfl: float = 1.0
    _vapours: dict[float, Substance | None] = field(default_factory=dict, init=False, repr=False, compare=False)

    @classmethod
    def of(cls, name: str, parts: Parts) -> "MixtureEquilibrium | None":
        """The equilibrium of these components, or None if the vapour pressure of one is unknown."""
        pure: list[tuple[Substance, float, PureEquilibrium]] = []
        highest_lfl = 1.0
        for part, share in parts:
            if isinstance(part.equilibrium, PureEquilibrium):
                pure.append((part, share, part.equilibrium))
            elif isinstance(part.equilibrium, MixtureEquilibrium):
                pure += [(each.substance, share * each.share, each.pure) for each in part.equilibrium.components]
                highest_lfl = min(highest_lfl, part.equilibrium.highest_lfl)
            else:
                return None
        compounds = [(part, share) for part, share, _ in pure]
        components = tuple(
            _Component(part, share, activity, likely, equilibrium)
            for (part, share, equilibrium), activity, likely in zip(
                pure, activities(compounds), activities(compounds, likely=True), strict=True
            )
        )
        moist = water_share(compounds) <= RULES.moisture_share
        condensing = tuple(each for each in components if not (moist and each.substance.cas == WATER))
        # Weighted by mass, not by mole: a light gas over a heavy liquid leaks as a liquid.
        critical_k = _mean((each.pure.critical_k, each.share * each.substance.molar_mass) for each in condensing)
        return cls(name, components, condensing, critical_k or inf, partial(_density, parts), highest_lfl)

    def vapour_pressure_pa(self, temperature_k: float) -> float:
        return self._over_liquid(temperature_k, lambda part: True)

    def flammable_pressure_pa(self, temperature_k: float) -> float:
        return self._over_liquid(temperature_k, lambda part: part.flammable)

    def _over_liquid(self, temperature_k: float, counts: Callable[[Substance], bool]) -> float:
        if temperature_k > self.critical_k:
            return inf
        return sum(each.partial_pa(temperature_k) for each in self.components if counts(each.substance))

    def condensation_pressure_pa(self, temperature_k: float) -> float:
        if temperature_k > self.critical_k:
            return inf
        reciprocal = sum(each.share / max(each.pure.curve(temperature_k), 1e-200) for each in self.condensing)
        return min(1 / reciprocal, self.vapour_pressure_pa(temperature_k))

    def liquid_density_kg_m3(self, temperature_k: float) -> float | None:
        return self.density(temperature_k)

    def vapour_over_liquid(self, temperature_k: float) -> Substance | None:
        if temperature_k not in self._vapours:
            if len(self._vapours) >= _CACHED_TEMPERATURES:
                self._vapours.clear()
            self._vapours[temperature_k] = self._vapour(temperature_k)
        return self._vapours[temperature_k]

    @cached_property
    def _rating(self) -> traces.MixtureRating:
        return traces.rate([(each.substance, each.share) for each in self.components])._replace(notes=())

    def _vapour(self, temperature_k: float) -> Substance | None:
        fuels = [each for each in self.components if each.substance.flammable]
        if not fuels:
            return None
        pressures = [max(each.partial_pa(temperature_k), 1e-200) for each in fuels]
        total = sum(pressures)
        parts = [(each.substance, pressure / total) for each, pressure in zip(fuels, pressures, strict=True)]
        vapour = _averaged(f"vapour over {self.name}", parts, self._rating)
        return replace(vapour, lfl=self.highest_lfl) if (vapour.lfl or 0) > self.highest_lfl else vapour

    def boiling_point_k(self) -> float:
        """The bubble point, leaving out inert gases: they fizz off a flammable pool without keeping it cold."""
        burns = any(each.substance.flammable for each in self.components)

        def counts(part: Substance) -> bool:
            return part.flammable or not (burns and is_gas(part))

        return temperature_at(lambda t: self._over_liquid(t, counts), ATMOSPHERE_PA)

    def limit_temperature_k(self) -> float:
        """The temperature at which the vapour over the liquid reaches its LFL."""
        fuels = [
            (each.pure.curve, each.likely_activity / lfl) for each in self.components if (lfl := each.substance.lfl)
        ]
        return temperature_at(lambda t: sum(curve(t) * weight for curve, weight in fuels), ATMOSPHERE_PA)

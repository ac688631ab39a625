"""Substances that a user defines, in the site config or in a sheet. The shipped blends are defined the same way."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from math import inf
from typing import Any

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.notes import NoteKind
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, ZERO_CELSIUS_K
from zoneclass.substances.data.screening import FLASH_ESTIMATE
from zoneclass.substances.mixtures.equilibrium import Clausius, PureEquilibrium, temperature_at
from zoneclass.substances.mixtures.mixture import MixtureEquilibrium
from zoneclass.substances.own_keys import ATTRIBUTES
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Substance

SHEET_HEADERS: tuple[str, ...] = (
    "name",
    "like",
    "composition",
    "molar mass (kg/kmol)",
    "LFL (vol%)",
    "UFL (vol%)",
    "gamma",
    "boiling point (°C)",
    "flash point (°C)",
    "vapour pressure (kPa)",
    "vapour pressure at (°C)",
    "liquid density (kg/m³)",
    "autoignition (°C)",
    "gas group",
    "flammable",
    "varying composition",
    "source",
)

BLEND = NoteKind(
    "representative-blend",
    Message("The blend {name} was taken as {composition}{flash}. Define your own substance if yours differs."),
)
FLASH_POINT_HIGH = NoteKind(
    "flash-point-doubtful",
    Message(
        "The flash point of {name}, {flash:.0f} °C, is too high for its boiling point or vapour pressure; check them."
    ),
    review=True,
)


def define(name: str, values: Mapping[str, Any], resolve: Callable[[str], Substance]) -> Substance:
    """The substance of a definition that ``read_definition`` has read. ``resolve`` finds what it is made from."""
    if "like" in values and "composition" in values:
        raise InputError(Message("give like or composition, not both"))
    model = values.get("like") or values.get("composition")
    base = resolve(model) if model else _blank(name, values)
    source = values.get("source", "your own definition")
    stated = {attribute: values[key] for key in values if (attribute := ATTRIBUTES.get(key))}
    inherited = {key: f"as {base.name}: {text}" if "like" in values else text for key, text in base.sources.items()}
    substance = replace(
        base,
        name=name,
        korean_name=None,
        # The methods look a compound up by its CAS number, and would find the listed values, not these.
        cas=None if values.keys() & {"lfl", "molar_mass", "gamma"} else base.cas,
        sources=inherited | dict.fromkeys([*stated, *values.keys() & {"vapour_pressure", "liquid_density"}], source),
        notes=base.notes_without(stated),
        nec_group=None if "gas_group" in values else base.nec_group,
        **stated,
    )
    _check(substance, values)
    return _with_liquid(substance, values)


def _blank(name: str, values: Mapping[str, Any]) -> Substance:
    if values.get("flammable", True):
        missing = [key for key in ("molar_mass", "lfl") if key not in values]
        if missing:
            raise InputError(
                Message("needs {names}, or else like or composition", names=joined(Message(" and "), missing))
            )
    # Nothing is computed for what doesn't burn, so it may do without a molar mass.
    return Substance(
        name,
        AIR_MOLAR_MASS,
        RULES.default_gamma,
        None,
        sources={"gamma": "a cautious default", "molar_mass": "not given; that of air"},
    )


def _check(substance: Substance, values: Mapping[str, Any]) -> None:
    if values.get("flammable", substance.flammable) != substance.flammable:
        raise InputError(
            Message("flammable is no, but it has an lfl")
            if substance.lfl
            else Message("flammable is yes, but it has no lfl")
        )
    if not substance.flammable and (stated := values.keys() & {"flash_point", "ufl", "autoignition", "gas_group"}):
        raise InputError(Message("it has {key}, so it burns and needs an lfl", key=min(stated)))
    if substance.lfl and substance.ufl and substance.lfl >= substance.ufl:
        raise InputError(
            Message(
                "the LFL ({lfl:.4g}%) must be below the UFL ({ufl:.4g}%)",
                lfl=substance.lfl * 100,
                ufl=substance.ufl * 100,
            )
        )
    if substance.lfl and substance.lfl >= 1:
        raise InputError(Message("the LFL must be below 100%"))
    if "vapour_pressure_at" in values and "vapour_pressure" not in values:
        raise InputError(Message("vapour_pressure_at needs vapour_pressure"))
    if values.get("flash_point", 0) >= values.get("boiling_point", inf):
        raise InputError(Message("flash_point must be below boiling_point"))
    if "critical_temperature" in values and values["critical_temperature"] <= (substance.boiling_point_k or 0):
        raise InputError(Message("critical_temperature must be above the boiling point"))


def _limit_temperature_k(substance: Substance) -> float | None:
    """The temperature at which the vapour over the liquid reaches the LFL."""
    if isinstance(substance.equilibrium, MixtureEquilibrium) and substance.lfl:
        return substance.equilibrium.limit_temperature_k()
    if isinstance(substance.equilibrium, PureEquilibrium) and substance.lfl:
        return temperature_at(substance.equilibrium.curve, substance.lfl * ATMOSPHERE_PA)
    return None


def _points(substance: Substance, values: Mapping[str, Any]) -> list[tuple[float, float]]:
    """The stated points (T, p) of the vapour pressure, coolest first."""
    points = []
    if "vapour_pressure" in values:
        points.append((values.get("vapour_pressure_at", ZERO_CELSIUS_K + 20), values["vapour_pressure"]))
    if "boiling_point" in values:
        points.append((values["boiling_point"], ATMOSPHERE_PA))
    if len(points) == 2 and (points[0][0] - points[1][0]) * (points[0][1] - points[1][1]) <= 0:
        raise InputError(
            Message("vapour_pressure and boiling_point disagree: a liquid boils where its vapour pressure is 101.3 kPa")
        )
    return sorted(points)


def _with_liquid(substance: Substance, values: Mapping[str, Any]) -> Substance:
    """The substance with a vapour pressure, a density and a flash point that agree with what was stated."""
    if isinstance(substance.equilibrium, MixtureEquilibrium) and "lfl" in values:
        substance = replace(substance, equilibrium=replace(substance.equilibrium, highest_lfl=values["lfl"]))
    if points := _points(substance, values):
        substance = _with_curve(substance, points, values)
    substance = _with_flash_point(substance, points, values)
    if "liquid_density" in values:
        if not isinstance(substance.equilibrium, PureEquilibrium | MixtureEquilibrium):
            raise InputError(Message("a liquid needs boiling_point, vapour_pressure or flash_point"))
        density = values["liquid_density"]
        substance = replace(substance, equilibrium=replace(substance.equilibrium, density=lambda _: density))
    return substance


def _with_flash_point(substance: Substance, points: list[tuple[float, float]], values: Mapping[str, Any]) -> Substance:
    """The substance with its stated flash point. If the vapour pressure disagrees, the more volatile counts."""
    flash_k, limit_k, margin_k = substance.flash_point_k, _limit_temperature_k(substance), RULES.flash_point_above_k
    if flash_k is None or substance.lfl is None:
        return substance
    stated = "flash_point" in values
    if (stated or points) and (limit_k is None or flash_k < limit_k - margin_k):
        limit_pa = substance.lfl * ATMOSPHERE_PA
        warmer = [(t, p) for t, p in points[-1:] if t > flash_k and p > limit_pa]
        return _with_curve(substance, [(flash_k, limit_pa), *warmer], values)
    if limit_k is None or flash_k <= limit_k + (RULES.flash_point_doubt_k if stated and points else margin_k):
        return substance
    if not stated:
        return replace(substance, flash_point_k=limit_k, sources={**substance.sources, "flash_point_k": FLASH_ESTIMATE})
    note = FLASH_POINT_HIGH(name=substance.name, flash=flash_k - ZERO_CELSIUS_K)
    return replace(substance, notes=(*substance.notes, note))


def _with_curve(substance: Substance, points: list[tuple[float, float]], values: Mapping[str, Any]) -> Substance:
    curve = Clausius.through(points)
    boiling_k = values.get("boiling_point") or temperature_at(curve, ATMOSPHERE_PA)
    critical_k = values.get("critical_temperature") or max(RULES.critical_to_boiling * boiling_k, points[-1][0])
    density = substance.equilibrium.liquid_density_kg_m3 if substance.equilibrium else None
    estimate = "estimated from the stated boiling point, vapour pressure or flash point (Clausius-Clapeyron)"
    estimated = dict.fromkeys(["vapour_pressure"] + ["boiling_point_k"] * ("boiling_point" not in values), estimate)
    return replace(
        substance,
        boiling_point_k=boiling_k,
        equilibrium=PureEquilibrium(curve, critical_k, density),
        sources={**substance.sources, **estimated},
    )

"""A substance's properties and their sources, as the report and the data sheets list them."""

import math
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.physics.constants import AIR_MOLAR_MASS, ZERO_CELSIUS_K
from zoneclass.report.phrases import Phrases
from zoneclass.substances.substance import Substance


class Property(NamedTuple):
    """The heading of a column of properties."""

    label: Message
    unit: str = ""


PROPERTIES = {
    "molar_mass": Property(Message("Molar mass"), "kg/kmol"),
    "relative_density": Property(Message("Relative density (air = 1)")),
    "gamma": Property(Message("Heat capacity ratio")),
    "boiling_point_k": Property(Message("Boiling point"), "°C"),
    "vapour_pressure": Property(Message("Vapour pressure at 20 °C"), "kPa"),
    "flash_point_k": Property(Message("Flash point"), "°C"),
    "lfl": Property(Message("LFL"), "vol%"),
    "ufl": Property(Message("UFL"), "vol%"),
    "autoignition_k": Property(Message("Autoignition temperature"), "°C"),
    "gas_group": Property(Message("Gas group")),
}


def substance_key(substance: Substance) -> tuple[object, ...]:
    """What tells two substances apart. One whose properties the user has overridden counts as another."""
    s = substance
    return s.name, s.lfl, s.molar_mass, s.gamma, s.gas_group, s.autoignition_k, s.flash_point_k, s.boiling_point_k


def properties(substance: Substance) -> dict[str, float | str | None]:
    """A substance's properties, in the units of ``PROPERTIES``."""
    values: dict[str, float | str | None] = {}
    for name, (_, unit) in PROPERTIES.items():
        value = getattr(substance, name, None)
        if value is not None and unit in ("°C", "vol%"):
            value = value - ZERO_CELSIUS_K if unit == "°C" else value * 100
        values[name] = value
    values["relative_density"] = substance.molar_mass / AIR_MOLAR_MASS
    pressure = substance.equilibrium.vapour_pressure_pa(ZERO_CELSIUS_K + 20) if substance.equilibrium else math.inf
    values["vapour_pressure"] = pressure / 1e3 if math.isfinite(pressure) else None
    return values


def composition(substance: Substance, say: Phrases) -> str:
    """The formula, or a mixture's components."""
    parts = (f"{say.substance(part)} {share * 100:.3g}%" for part, share in substance.components)
    return ", ".join(parts) or substance.formula or ""


def data_sources(substance: Substance, say: Phrases) -> list[tuple[str, str]]:
    """Pairs of the names of some properties and the source that they came from."""
    by_source: dict[str, list[str]] = {}
    for name, value in properties(substance).items():
        if value is not None and name in substance.sources:
            by_source.setdefault(say.word(substance.sources[name]), []).append(say.text(PROPERTIES[name].label))
    return [(", ".join(names), source) for source, names in by_source.items()]

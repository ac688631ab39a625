"""Read the quantities of the consequence models, each in its own unit unless it carries another."""

import re
import unicodedata
from collections.abc import Mapping

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.values.cells import read_quantity
from zoneclass.inputs.values.numbers import NUMBER, read_number
from zoneclass.inputs.values.units import Dimension
from zoneclass.physics.constants import ATMOSPHERE_PA

PPM = 1e6  # in a volume fraction of 1

# By the unit of a bare number. These come back in SI units.
_DIMENSIONS = {
    "": Dimension.NUMBER,
    "-": Dimension.FRACTION,
    "%": Dimension.FRACTION,
    "m": Dimension.LENGTH,
    "mm": Dimension.LENGTH,
    "m2": Dimension.AREA,
    "m3": Dimension.VOLUME,
    "s": Dimension.TIME,
    "min": Dimension.TIME,
    "kg": Dimension.MASS,
    "m/s": Dimension.SPEED,
    "kg/s": Dimension.MASS_RATE,
    "m3/s": Dimension.VOLUME_RATE,
    "kg/m3": Dimension.DENSITY,
    "°C": Dimension.TEMPERATURE,
    "barg": Dimension.PRESSURE,
}
# The kinds that a register never holds. A heat of combustion comes back in J/kg, and the others in their own unit.
_SCALES = {
    "MJ/kg": {"MJ/kg": 1e6, "kJ/g": 1e6, "kJ/kg": 1e3, "J/kg": 1.0, "kcal/kg": 4186.8, "Btu/lb": 2326.0},
    "kW/m2": {"kW/m2": 1.0, "W/m2": 1e-3},
    "kg/m2s": {"kg/m2s": 1.0, "kg/m2/s": 1.0, "g/m2s": 1e-3, "g/m2/s": 1e-3},
    "ppm": {"ppm": 1.0, "ppmv": 1.0, "ppb": 1e-3, "%": 1e4, "vol%": 1e4},
}
_NUMBER_AND_UNIT = re.compile(rf"({NUMBER})\s*(.*)")


def read(value: object, unit: str, name: str) -> float:
    """A number, or text such as ``"25 t"``. ``unit`` is that of a bare number; ``"kPa"`` means an overpressure.

    >>> read("25 t", "kg", "mass"), read("46.2", "MJ/kg", "heat"), read("0.3 bar", "kPa", "overpressure")
    (25000.0, 46200000.0, 30.0)
    """
    if unit == "kPa":
        return round(read_quantity(value, Dimension.PRESSURE, "kPag", name) - ATMOSPHERE_PA, 6) / 1e3
    if unit in _SCALES:
        return _scaled(value, _SCALES[unit], name)
    return read_quantity(value, _DIMENSIONS[unit], unit, name)


def read_ppm(value: object, gas_density_kg_m3: float, name: str) -> float:
    """A concentration in ppm, from ppm, vol% or mass per volume of a gas with this density.

    >>> read_ppm("5 vol%", 0.7, "endpoint"), read_ppm("3 g/m³", 2.0, "endpoint")
    (50000.0, 1500.0)
    """
    by_mass = {"mg/m3": 1 / gas_density_kg_m3, "g/m3": 1e3 / gas_density_kg_m3}
    return _scaled(value, _SCALES["ppm"] | by_mass, name)


def _scaled(value: object, scales: Mapping[str, float], name: str) -> float:
    """The first of ``scales`` is the unit of a bare number."""
    match = _NUMBER_AND_UNIT.fullmatch(str(value).strip())
    if match:
        spelling = re.sub(r"[\s^·()]", "", unicodedata.normalize("NFKC", match[2])).casefold()
        for unit, scale in scales.items():
            if spelling in ("", unit.casefold()):
                return read_number(match[1]) * scale
    raise InputError(
        Message("{name}: {value!r} is not a number in {names}", name=name, value=value, names=", ".join(scales))
    )

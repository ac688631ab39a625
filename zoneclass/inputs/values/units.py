"""Units: from a spelling such as ``kg/㎠G`` to its conversion into SI."""

import math
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from zoneclass.core.patterns import lazy_pattern
from zoneclass.core.terms import Term
from zoneclass.inputs.rules import STATED
from zoneclass.physics.constants import ATMOSPHERE_PA, GRAVITY, ZERO_CELSIUS_K


class Dimension(Term):
    """What a number measures. The value is its name in messages."""

    NUMBER = "plain number"
    FRACTION = "fraction"
    PRESSURE = "pressure"
    TEMPERATURE = "temperature"
    LENGTH = "length"
    ANGLE = "angle"
    AREA = "area"
    VOLUME = "volume"
    SPEED = "speed"
    TIME = "time"
    MASS = "mass"
    MASS_RATE = "mass flow"
    VOLUME_RATE = "volume flow"
    AIR_CHANGES = "air-change rate"
    DENSITY = "density"
    MOLAR_MASS = "molar mass"
    CHARGE = "battery capacity"
    COUNT = "count"
    RELEASE_RATE = "mass flow or gas flow"
    FILL_RATE = "volume flow or mass flow"
    FLAMMABLE_LIMIT = "fraction or mass concentration"
    VAPOUR_PRESSURE = "vapour pressure"


class StatedAs(Enum):
    """How a value is stated, where its conversion to SI needs the substance's properties."""

    VOLUME = auto()  # m³/s of gas at atmospheric pressure
    LINE_VOLUME = auto()  # m³/s of gas at the source's pressure
    REFERENCE_VOLUME = auto()  # m³/s of gas at atmospheric pressure and a fixed temperature
    MASS = auto()  # kg/m³ in air
    LIQUID_MASS = auto()  # kg/s of liquid
    AT_TEMPERATURE = auto()
    BELOW = auto()
    SATURATED = auto()


class Unit(NamedTuple):
    """``si = value * scale + offset``. Pressures become absolute.

    Air changes stay per hour, capacities in Ah, and angles in degrees.
    ``unmarked`` is set for a pressure unit that says neither gauge nor absolute; it converts as gauge.
    With a ``basis``, the result is in that one's unit, and holds at the temperature ``at_k`` if there is one.
    """

    scale: float
    offset: float = 0.0
    unmarked: bool = False
    basis: StatedAs | None = None
    at_k: float | None = None

    def to_si(self, value: float) -> float:
        return value * self.scale + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.scale


_INCH, _FOOT, _POUND = 0.0254, 0.3048, 0.45359237
_GALLON = 231 * _INCH**3  # US

_PRESSURES = {
    "pa": 1.0,
    "hpa mbar": 1e2,
    "kpa": 1e3,
    "mpa": 1e6,
    "bar bars": 1e5,
    "psi lb/in2 lbf/in2": _POUND * GRAVITY / _INCH**2,
    "kg/cm2 kgf/cm2 kgcm2 kgfcm2 ksc": GRAVITY * 1e4,
    "mmh2o mmh20 mmaq mmwc mmwg": GRAVITY,
    "inh2o inwc inwg": GRAVITY * 25.4,
    "mmhg torr": ATMOSPHERE_PA / 760,
    "atm": ATMOSPHERE_PA,
}

_SCALES: dict[Dimension, dict[str, float]] = {
    Dimension.NUMBER: {"- none dimensionless": 1.0},
    Dimension.COUNT: {
        "- x ea each pc pcs pce piece pieces no nos nr off unit units set sets": 1.0,
        "items valves flanges sources points count number cells blocks strings 개 개소 대": 1.0,
    },
    Dimension.FRACTION: {"- fraction 0-1 v/v vol/vol": 1.0, "% vol% %vol %v/v v/v% v% %v mol% percent": 0.01},
    Dimension.LENGTH: {
        "m meter meters metre metres": 1.0,
        "km": 1e3,
        "cm": 1e-2,
        "mm": 1e-3,
        'in inch inches "': _INCH,
        "ft feet foot '": _FOOT,
    },
    Dimension.ANGLE: {"deg degree degrees 도": 1.0, "rad": 180 / math.pi},
    Dimension.AREA: {
        "m2 sqm": 1.0,
        "cm2": 1e-4,
        "mm2 sqmm": 1e-6,
        "in2 inch2 sqin": _INCH**2,
        "ft2 sqft": _FOOT**2,
    },
    Dimension.VOLUME: {"m3": 1.0, "l litre litres liter liters": 1e-3, "ft3 cuft": _FOOT**3},
    Dimension.SPEED: {
        "m/s m/sec ms-1": 1.0,
        "m/min": 1 / 60,
        "mm/s": 1e-3,
        "km/h km/hr": 1 / 3.6,
        "ft/s": _FOOT,
        "ft/min fpm": _FOOT / 60,
        "mph": 0.44704,
    },
    Dimension.TIME: {
        "s sec second seconds 초": 1.0,
        "min mins minute minutes 분": 60.0,
        "h hr hour hours 시간": 3600.0,
    },
    Dimension.MASS: {"kg": 1.0, "g": 1e-3, "t tonne tonnes": 1e3, "lb lbs": _POUND},
    Dimension.MASS_RATE: {
        "kg/s kg/sec": 1.0,
        "kg/min": 1 / 60,
        "kg/h kg/hr": 1 / 3600,
        "g/s g/sec": 1e-3,
        "mg/s": 1e-6,
        "g/min": 1e-3 / 60,
        "g/h g/hr": 1e-3 / 3600,
        "kg/d kg/day": 1 / 86400,
        "t/h t/hr tph te/h te/hr tonne/h tonnes/h tonne/hr tonnes/hr ton/h ton/hr 톤/h": 1 / 3.6,
        "t/d t/day tpd": 1e3 / 86400,
        "t/min": 1e3 / 60,
        "lb/s": _POUND,
        "lb/min": _POUND / 60,
        "lb/h lb/hr": _POUND / 3600,
    },
    Dimension.VOLUME_RATE: {
        "m3/s m3/sec": 1.0,
        "m3/min cmm": 1 / 60,
        "m3/h m3/hr cmh": 1 / 3600,
        "m3/d m3/day": 1 / 86400,
        "l/s l/sec": 1e-3,
        "l/min lpm": 1e-3 / 60,
        "l/h l/hr lph": 1e-3 / 3600,
        "ml/s cm3/s cc/s": 1e-6,
        "ml/min cm3/min cc/min ccm": 1e-6 / 60,
        "cfs ft3/s": _FOOT**3,
        "cfm ft3/min": _FOOT**3 / 60,
        "cfh ft3/h ft3/hr cf/h cf/hr": _FOOT**3 / 3600,
        "cfd ft3/d cf/d": _FOOT**3 / 86400,
        "gpm usgpm gal/min": _GALLON / 60,
        "bbl/h bbl/hr bph": 42 * _GALLON / 3600,
    },
    Dimension.AIR_CHANGES: {
        "1/h 1/hr /h /hr h-1 hr-1 ach perhour 회 회/h 회/hr 회/시간": 1.0,
        "1/s /s s-1": 3600.0,
    },
    Dimension.DENSITY: {"kg/m3 g/l": 1.0, "g/cm3 g/ml g/cc kg/l": 1e3, "lb/ft3": _POUND / _FOOT**3},
    Dimension.CHARGE: {"ah ahr amphours": 1.0, "mah": 1e-3},
    Dimension.MOLAR_MASS: {"kg/kmol g/mol lb/lbmol": 1.0, "kg/mol": 1e3},
}

_TEMPERATURES = {
    "c oc degc degreec degreesc celsius 도": Unit(1.0, ZERO_CELSIUS_K),
    "k degk kelvin": Unit(1.0),
    "f degf degreef degreesf fahrenheit": Unit(5 / 9, ZERO_CELSIUS_K - 32 * 5 / 9),
}


def _all_units() -> dict[Dimension, dict[str, Unit]]:
    units = {
        dimension: {name: Unit(scale) for names, scale in scales.items() for name in names.split()}
        for dimension, scales in _SCALES.items()
    }
    units[Dimension.TEMPERATURE] = {n: unit for names, unit in _TEMPERATURES.items() for n in names.split()}
    pressures = units[Dimension.PRESSURE] = {}
    for names, scale in _PRESSURES.items():
        for name in names.split():
            pressures[name] = Unit(scale, ATMOSPHERE_PA, unmarked=True)
            for marks, offset in (("g gauge gage ü rel eff 게이지 表压", ATMOSPHERE_PA), ("a abs absolute 절대", 0.0)):
                for mark in marks.split():
                    pressures[name + mark] = pressures[f"{name}-{mark}"] = Unit(scale, offset)
    # A property's pressure is absolute unless it says gauge; a process's is the other way round.
    units[Dimension.VAPOUR_PRESSURE] = {
        name: Unit(unit.scale) if unit.unmarked else unit for name, unit in pressures.items()
    }
    by_mass = {"kg/m3 g/l": 1.0, "g/m3 mg/l": 1e-3, "mg/m3": 1e-6}
    units[Dimension.FLAMMABLE_LIMIT] = units[Dimension.FRACTION] | {
        name: Unit(scale, basis=StatedAs.MASS) for names, scale in by_mass.items() for name in names.split()
    }
    units[Dimension.RELEASE_RATE] = _gas_flows(units[Dimension.VOLUME_RATE]) | units[Dimension.MASS_RATE]
    units[Dimension.FILL_RATE] = units[Dimension.VOLUME_RATE] | {
        name: unit._replace(basis=StatedAs.LIQUID_MASS) for name, unit in units[Dimension.MASS_RATE].items()
    }
    return units


def _gas_flows(volume_rates: dict[str, Unit]) -> dict[str, Unit]:
    """Each volume flow as it is, and marked as actual (Am³/h), normal (Nm³/h, m³(n)/h) or standard (scfm)."""
    flows: dict[str, Unit] = {}
    normal, standard = STATED.normal_c + ZERO_CELSIUS_K, STATED.standard_c + ZERO_CELSIUS_K
    standard_foot = (STATED.standard_foot_f - 32) * 5 / 9 + ZERO_CELSIUS_K
    gases = {name: unit for name, unit in volume_rates.items() if not name.startswith(("g", "usg", "b"))}  # No gallons.
    for name, (scale, *_) in (gases | {"lm": gases["lpm"]}).items():
        volume, per, time = name.partition("/")
        own_standard = standard_foot if "f" in name else standard if name.startswith(("m3", "cmh", "cmm")) else normal
        for marks, unit in (
            ("a act actual", Unit(scale, basis=StatedAs.LINE_VOLUME)),
            ("n normal", Unit(scale, basis=StatedAs.REFERENCE_VOLUME, at_k=normal)),
            ("s std st standard", Unit(scale, basis=StatedAs.REFERENCE_VOLUME, at_k=own_standard)),
        ):
            for mark in marks.split():
                flows |= dict.fromkeys((mark + name, name + mark, volume + mark + per + time), unit)
    return flows | {name: Unit(unit.scale, basis=StatedAs.VOLUME) for name, unit in gases.items()}


_UNITS = _all_units()
_AT = lazy_pattern(r"(?i)(.*?)[\s,(]*(?:@|\bat\b)\s*(-?\d+(?:[.,]\d+)?)\s*(.+)")
_DECORATION = lazy_pattern(r"[\s()\[\].,·^_°˚]")


@lru_cache(maxsize=1024)
def find_unit(spelling: str, dimension: Dimension) -> Unit | None:
    """The unit of ``dimension`` that is spelled so, or None.

    >>> find_unit("bar(a)", Dimension.PRESSURE).to_si(5)
    500000.0
    >>> find_unit("℃", Dimension.TEMPERATURE).to_si(20)
    293.15
    """
    plain = unicodedata.normalize("NFKC", spelling.replace("º", "°").replace("˚", "°"))
    plain = plain.replace("\N{DIVISION SLASH}", "/").replace("′′", '"').replace("”", '"').replace("−", "-")
    if dimension is Dimension.VAPOUR_PRESSURE and (at := _AT.fullmatch(plain)):
        unit, degrees = find_unit(at[1], dimension), find_unit(at[3], Dimension.TEMPERATURE)
        at_k = degrees.to_si(float(at[2].replace(",", "."))) if degrees else 0.0
        return unit._replace(basis=StatedAs.AT_TEMPERATURE, at_k=at_k) if unit and 1 < at_k < 2000 else None
    if dimension is Dimension.ANGLE and plain.strip("()[] ") == "°":
        return Unit(1.0)
    parts = [part for part in _DECORATION.split(plain.casefold()) if part]
    # A unit said twice, in a header and again in the row below it, must not turn "(m) m" into mm.
    return _UNITS[dimension].get(parts[0] if len(set(parts)) == 1 else "".join(parts))

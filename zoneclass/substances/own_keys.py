"""The keys of an own substance's definition, and how each one's value is read."""

import re
from collections.abc import Mapping
from functools import cache
from math import inf
from typing import Any

from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.terms import GasGroup
from zoneclass.inputs.glossary import FIELDS, Cautious, Field
from zoneclass.inputs.row import Unreadable
from zoneclass.inputs.values.cells import GAUGE_ASSUMED, read_value, spelling_key
from zoneclass.inputs.values.units import Dimension
from zoneclass.physics.constants import ATMOSPHERE_PA


def _key(names: str, dimension: Dimension | None = None, unit: str = "", **more: Any) -> Field:
    """A key from its name and its other spellings, separated by |."""
    name, *spellings = names.split("|")
    return Field(name, name, dimension=dimension, unit=unit, spellings=tuple(spellings), **more)


def _temperature(names: str, cautious: Cautious | None = None) -> Field:
    return _key(names, Dimension.TEMPERATURE, "°C", limits=(-270, 1000), cautious=cautious)


KEYS = {
    field.name: field
    for field in (
        _key("like|유사물질|based on|기준물질"),
        _key("composition|조성|mixture|성분"),
        *(FIELDS[name] for name in ("molar_mass", "lfl", "gamma", "liquid_density", "autoignition", "gas_group")),
        _key(
            "ufl|폭발상한|uel|upper flammable limit",
            Dimension.FRACTION,
            "vol%",
            limits=(0, 100),
            cautious=Cautious.HIGH,
        ),
        _temperature("boiling_point|끓는점|initial boiling point|비점", Cautious.LOW),
        _temperature("flash_point|인화점", Cautious.LOW),
        _key(
            "vapour_pressure|증기압|vapor pressure",
            Dimension.PRESSURE,
            "kPa",
            limits=(-inf, 5e4),
            cautious=Cautious.HIGH,
        ),
        _temperature("vapour_pressure_at|증기압 온도|vapor pressure at"),
        _temperature("critical_temperature|임계온도"),
        _key("critical_pressure|임계압력", Dimension.PRESSURE, "bar", limits=(0, 500)),
        _key("latent_heat|증발잠열", Dimension.NUMBER, limits=(10, 5000)),
        _key("liquid_heat_capacity|액체 비열", Dimension.NUMBER, limits=(0.1, 20)),
        _key("heat_of_combustion|연소열|lower heating value|저위발열량", Dimension.NUMBER, limits=(0.5, 150)),
        _key("flammable|인화성"),
        _key("varying_composition|조성 변동"),
        _key("stored_liquid|액화"),
        _key("cas|CAS 번호|cas no|cas number"),
        _key("source|출처|reference|remarks|notes|비고"),
    )
}

ATTRIBUTES = {
    **{key: key for key in ("molar_mass", "lfl", "ufl", "gamma", "gas_group", "varying_composition", "stored_liquid")},
    **{key: f"{key}_k" for key in ("boiling_point", "flash_point", "autoignition", "critical_temperature")},
    **{key: f"{key}_j_kg" for key in ("latent_heat", "heat_of_combustion")},
    "critical_pressure": "critical_pressure_pa",
    "liquid_heat_capacity": "liquid_heat_capacity_j_kg_k",
}
"""By key, the attribute of ``Substance`` that it sets."""

_HEATS = {"latent_heat": ("kJ/kg", 1e3), "liquid_heat_capacity": ("kJ/kg/K", 1e3), "heat_of_combustion": ("MJ/kg", 1e6)}
_FLAGS = ("flammable", "varying_composition", "stored_liquid")
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1", "1.0", "예"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "0.0", "아니오", "아니요"), False
)
_HEADER = re.compile(r"(?P<key>.*?)\s*(?:[(\[](?P<unit>.+)[)\]])?", re.DOTALL)


@cache
def _by_spelling() -> dict[str, Field]:
    return {spelling_key(text): key for key in KEYS.values() for text in key.titles}


def key_of(header: str) -> tuple[str, str | None]:
    """The name of the key that a header stands for, and the unit that the header gives.

    >>> key_of("LFL (vol%)")
    ('lfl', 'vol%')
    """
    match = _HEADER.fullmatch(str(header).strip())
    if match and (key := _by_spelling().get(spelling_key(match["key"]))):
        return key.name, match["unit"]
    offer = suggestion(match["key"] if match else header, KEYS)
    raise InputError(Message("unknown key {header!r}{suggestion}", header=header, suggestion=offer))


def read_definition(definition: Mapping[str, object]) -> dict[str, Any]:
    """A definition's values by key, in SI units.

    >>> read_definition({"LFL (vol%)": 1.5, "인화점": "-40 °F", "vapor pressure": 12})["vapour_pressure"]
    12000.0
    """
    values: dict[str, Any] = {}
    for header, cell in definition.items():
        name, unit = key_of(header)
        key = KEYS[name]
        try:
            value = _read(key, cell, unit)
        except InputError as error:
            raise InputError(Message("{header}: {error}", header=header, error=error)) from error
        if value is not None:
            if key.name in values:
                raise InputError(Message("{name} is given twice", name=key.name))
            values[key.name] = value
    return values


def _read(key: Field, cell: object, unit: str | None) -> Any:
    if isinstance(cell, Unreadable):
        raise InputError(cell.cause)
    if key.name == "gas_group":
        group = read_value(key, cell).value
        return group and GasGroup(str(group))
    if key.dimension is None:
        return _read_words(key, cell, unit)
    scale = 1.0
    if key.name in _HEATS:
        expected, scale = _HEATS[key.name]
        if unit and re.sub(r"\W", "", unit).casefold() != re.sub(r"\W", "", expected).casefold():
            raise InputError(Message("give it in {expected}", expected=expected))
        cell, unit = cell.removesuffix(expected) if isinstance(cell, str) else cell, None
    reading = read_value(key, cell, unit)
    if not isinstance(reading.value, float):
        return None
    if key.dimension is not Dimension.PRESSURE:
        return reading.value * scale
    # A property's pressure is absolute unless it says gauge; a register's is the other way round.
    pascals = reading.value - ATMOSPHERE_PA * any(note.kind is GAUGE_ASSUMED for note in reading.notes)
    if pascals < 1e-6:
        raise InputError(Message("must be more than 0, not {cell}", cell=cell))
    return pascals


def _read_words(key: Field, cell: object, unit: str | None) -> str | bool | None:
    if key.name == "composition" and unit and not re.fullmatch(r"(?i)\s*(?:vol|mol|v/v)?\s*%?\s*", unit):
        raise InputError(Message("write the basis with each share, as in 'ethanol 40 wt%, water 60 wt%'"))
    if key.name == "composition" and isinstance(cell, Mapping):
        return "; ".join(f"{name}: {share}" for name, share in cell.items())
    text = "" if cell is None else str(cell).strip()
    if text in ("", "-"):
        return None
    if key.name not in _FLAGS:
        return text
    if text.casefold() not in _ANSWERS:
        raise InputError(Message("{text!r} is not yes or no", text=text))
    return _ANSWERS[text.casefold()]

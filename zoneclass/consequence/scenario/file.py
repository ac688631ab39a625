"""Read and check a scenario file."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum
from math import cos, inf, radians, sin
from os import PathLike
from pathlib import Path
from typing import Any

from zoneclass.consequence.blast.overpressure import checked_strength
from zoneclass.consequence.common.checks import checked_heat, positive, term, within
from zoneclass.consequence.common.profile import Threshold
from zoneclass.consequence.common.quantities import PPM, read
from zoneclass.consequence.common.weather import DEFAULT_AMBIENT_K, Terrain, Weather
from zoneclass.consequence.harm.probit import ProbitSet, checked_constants
from zoneclass.consequence.scenario.earth import Position
from zoneclass.consequence.scenario.release import Vessel
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Phase
from zoneclass.core.toml_files import check_keys, read_toml
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.values.cells import read_value
from zoneclass.substances.catalogue import Catalogue

SCENARIO_VERSION = 1

KEYS = {
    "release": (
        *("substance", "mass", "hole", "pressure", "temperature", "phase", "cd", "height", "liquid_head"),
        *("liquid_density", "duration", "bund_area", "heat_of_combustion"),
    ),
    "site": ("latitude", "longitude", "terrain"),
    "weather": ("name", "wind", "stability", "temperature", "humidity", "wind_from"),
    "toxic": ("endpoints", "probit", "exposure"),
    "explosion": ("model", "mass", "efficiency", "strength", "cloud_volume"),
    "receptors": ("name", "distance", "bearing", "latitude", "longitude"),
}
_COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905


class Hazard(StrEnum):
    TOXIC = "toxic"
    FLASH_FIRE = "flash-fire"
    JET_FIRE = "jet-fire"
    POOL_FIRE = "pool-fire"
    FIREBALL = "fireball"
    EXPLOSION = "explosion"


class BlastModel(StrEnum):
    TNT = "tnt"
    MULTI_ENERGY = "multi-energy"


@dataclass(frozen=True)
class WeatherCase:
    """``wind_from_deg`` is where the wind comes from, clockwise from north; None stands for any direction."""

    name: str
    weather: Weather
    wind_from_deg: float | None


@dataclass(frozen=True)
class Receptor:
    """A place ``distance_m`` from the source, at a bearing clockwise from north or, with none, straight downwind."""

    name: str
    distance_m: float
    bearing_deg: float | None

    def in_wind(self, wind_from_deg: float | None) -> tuple[float, float]:
        """Its distances downwind and to the side. Where either direction is open, it is straight downwind."""
        if self.bearing_deg is None or wind_from_deg is None:
            return self.distance_m, 0.0
        off_wind = radians(self.bearing_deg - wind_from_deg - 180)
        return self.distance_m * cos(off_wind), -self.distance_m * sin(off_wind)


@dataclass(frozen=True)
class Toxicity:
    """What the user says of the toxic hazard, in place of our tables and the cloud's own passage.

    An endpoint may be just the name of one in our table.
    """

    endpoints: tuple[Threshold | str, ...] = ()
    probit: str | tuple[float, float, float] | None = None
    exposure_s: float | None = None


@dataclass(frozen=True)
class Explosion:
    """How the cloud explodes. With neither a mass nor a volume, all of the vapour takes part."""

    model: BlastModel = BlastModel.TNT
    mass_kg: float | None = None
    efficiency: float | None = None
    strength: int | None = None
    cloud_volume_m3: float | None = None


@dataclass(frozen=True)
class Scenario:
    """One release under several weathers. ``hazards`` is None where the release itself decides them."""

    name: str
    vessel: Vessel
    cases: tuple[WeatherCase, ...]
    receptors: tuple[Receptor, ...]
    position: Position | None
    hazards: tuple[Hazard, ...] | None
    toxicity: Toxicity | None
    explosion: Explosion | None
    notes: tuple[Note, ...]


@contextmanager
def placed(place: str) -> Iterator[None]:
    """Put the place in front of the message of any ``InputError``."""
    try:
        yield
    except InputError as error:
        raise InputError(Message("{place}: {error}", place=place, error=error)) from error


def read_scenario(path: str | PathLike[str], config: str | PathLike[str] | None = None) -> Scenario:
    """The scenario in a TOML file. ``config`` is a site config, for the user's own substances."""
    path = Path(path)
    content, catalogue = read_toml(path, SCENARIO_VERSION), Catalogue(load_settings(config).substances)
    check_keys(content, ("version", "name", "hazards", *KEYS), str(path))
    notes: list[Note] = []
    with placed(str(path)):
        with _section(content, "release") as table:
            vessel = _vessel(table, catalogue, notes)
        with _section(content, "site") as table:
            position, terrain = _position(table), term(Terrain, table.get("terrain", Terrain.RURAL), "terrain")
        with _section(content, "toxic") as table:
            toxicity = _toxicity(table) if table else None
        with _section(content, "explosion") as table:
            explosion = _explosion(table) if table else None
        cases, receptors = [], []
        for name, table in _named(content, "weather").items():
            with placed(f"[[weather]] {name!r}"):
                cases.append(_case(name, table, terrain))
        for name, table in _named(content, "receptors").items():
            with placed(f"[[receptors]] {name!r}"):
                receptors.append(_receptor(name, table, position))
        if not cases:
            raise InputError(
                Message("it has no weather case; add one, headed [[weather]], with a wind and a stability")
            )
        name, hazards = _name(content.get("name", path.stem)), _hazards(content.get("hazards"))
    return Scenario(name, vessel, tuple(cases), tuple(receptors), position, hazards, toxicity, explosion, tuple(notes))


@contextmanager
def _section(content: Mapping[str, Any], key: str) -> Iterator[dict[str, Any]]:
    table = content.get(key, {})
    if not isinstance(table, dict):
        raise InputError(Message("{key} must be one table, headed [{key}]", key=key))
    check_keys(table, KEYS[key], f"[{key}]")
    with placed(f"[{key}]"):
        yield table


def _named(content: Mapping[str, Any], key: str) -> dict[str, dict[str, Any]]:
    tables = content.get(key, [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(Message("each of the {key} must be a table, headed [[{key}]]", key=key))
    named = {}
    for number, table in enumerate(tables, 1):
        check_keys(table, KEYS[key], f"[[{key}]] {number}")
        name = _name(table.get("name", f"{key.removesuffix('s')} {number}"))
        if name in named:
            raise InputError(Message("two [[{key}]] are named {name!r}", key=key, name=name))
        named[name] = table
    return named


def _name(value: object) -> str:
    """A name on one line, without the control characters that XML can't hold and terminals obey."""
    if isinstance(value, str | int) and (
        name := " ".join(re.sub("[\0-\x1f\x7f-\x9f\ufffe\uffff]", " ", str(value)).split())
    ):
        return name
    raise InputError(Message("a name must be text, not {value!r}", value=value))


def _required(table: Mapping[str, Any], *keys: str) -> None:
    for key in keys:
        if key not in table:
            raise InputError(Message("{key} is missing", key=key))


def _amount(table: Mapping[str, Any], key: str, unit: str, high: float = 1e12) -> float | None:
    return positive(read(table[key], unit, key), key, high=high) if key in table else None


def _vessel(table: Mapping[str, Any], catalogue: Catalogue, notes: list[Note]) -> Vessel:
    _required(table, "substance", "mass", "hole")
    fields: dict[str, Any] = {}
    for key in ("hole", "pressure", "temperature", "phase", "cd", "height", "liquid_density"):
        with placed(key):
            reading = read_value(FIELDS[key], table.get(key))
            if key in table and (reading.value is None or reading.other_end):
                raise InputError(Message("one value is needed, not {table!r}", table=table[key]))
        fields[key] = reading.value
        notes += reading.notes
    heat = _amount(table, "heat_of_combustion", "MJ/kg")
    return Vessel(
        substance=catalogue.resolve(_name(table["substance"])),
        mass_kg=positive(read(table["mass"], "kg", "mass"), "mass", "kg"),
        hole_m=fields["hole"],
        pressure_pa=None if fields["pressure"] is None else positive(fields["pressure"], "the absolute pressure"),
        temperature_k=fields["temperature"],
        phase=fields["phase"] and Phase(fields["phase"]),
        cd=fields["cd"] or 1.0,
        height_m=fields["height"] or 0.0,
        liquid_head_m=within(read(table.get("liquid_head", 0), "m", "liquid_head"), "liquid_head", "m", 0, 100),
        liquid_density_kg_m3=fields["liquid_density"],
        duration_s=_amount(table, "duration", "s"),
        bund_area_m2=_amount(table, "bund_area", "m2") or inf,
        heat_of_combustion_j_kg=heat and checked_heat(heat),
    )


def _position(table: Mapping[str, Any]) -> Position | None:
    if "latitude" not in table and "longitude" not in table:
        return None
    _required(table, "latitude", "longitude")
    return Position(
        within(table["latitude"], "latitude", "", -85, 85), within(table["longitude"], "longitude", "", -180, 180)
    )


def _direction(table: Mapping[str, Any], key: str) -> float | None:
    value = table.get(key)
    if isinstance(value, str):
        if value.strip().upper() not in _COMPASS:
            raise InputError(
                Message(
                    '{key} must be degrees from north or a point of the compass such as "SW", not {value!r}',
                    key=key,
                    value=value,
                )
            )
        return _COMPASS.index(value.strip().upper()) * 360 / len(_COMPASS)
    return None if value is None else within(value, key, "degrees", 0, 360)


def _case(name: str, table: Mapping[str, Any], terrain: Terrain) -> WeatherCase:
    _required(table, "wind", "stability")
    temperature = read(table["temperature"], "°C", "temperature") if "temperature" in table else DEFAULT_AMBIENT_K
    humidity = read(table["humidity"], "%", "humidity") if "humidity" in table else Weather.humidity
    weather = Weather(read(table["wind"], "m/s", "wind"), table["stability"], temperature, humidity, terrain)
    return WeatherCase(name, weather, _direction(table, "wind_from"))


def _receptor(name: str, table: Mapping[str, Any], source: Position | None) -> Receptor:
    position = _position(table)
    if position is None:
        _required(table, "distance")
        return Receptor(
            name, positive(read(table["distance"], "m", "distance"), "distance", "m"), _direction(table, "bearing")
        )
    if "distance" in table or "bearing" in table:
        raise InputError(Message("give a distance and a bearing, or a latitude and a longitude, not both"))
    if source is None:
        raise InputError(Message("a latitude and a longitude need those of the source, under [site]"))
    distance, bearing = source.towards(position)
    return Receptor(name, 1e3 * within(distance / 1e3, "its distance from the source", "km", 0, 100), bearing)


def _hazards(names: object) -> tuple[Hazard, ...] | None:
    if names is None:
        return None
    if not isinstance(names, list) or not names:
        raise InputError(Message('hazards must be a list such as ["toxic", "jet-fire"], not {names!r}', names=names))
    return tuple(dict.fromkeys(term(Hazard, name, "a hazard") for name in names))


def _toxicity(table: Mapping[str, Any]) -> Toxicity:
    levels, probit = table.get("endpoints", {}), table.get("probit")
    endpoints: list[Threshold | str]
    if isinstance(levels, list) and all(isinstance(name, str) and name.strip()[:1].isalpha() for name in levels):
        endpoints = list(dict.fromkeys(map(_name, levels)))
    elif isinstance(levels, dict):
        endpoints = [
            Threshold(_name(key), positive(read(level, "ppm", key), key, "ppm", PPM)) for key, level in levels.items()
        ]
    else:
        raise InputError(
            Message(
                'endpoints must be names such as ["AEGL-2", "AEGL-3"], or names and concentrations in ppm, such as { '
                '"AEGL-2" = 160 }'
            )
        )
    if probit is not None:
        probit = term(ProbitSet, probit, "probit") if isinstance(probit, str) else checked_constants(probit)
    return Toxicity(
        endpoints=tuple(endpoints),
        probit=probit,
        exposure_s=_amount(table, "exposure", "min"),
    )


def _explosion(table: Mapping[str, Any]) -> Explosion:
    model = term(BlastModel, table.get("model", BlastModel.TNT), "model")
    for key in ("strength", "cloud_volume") if model is BlastModel.TNT else ("efficiency",):
        if key in table:
            raise InputError(Message("{key} doesn't apply to the {model} model", key=key, model=model))
    if model is BlastModel.MULTI_ENERGY:
        _required(table, "strength")
    if "mass" in table and "cloud_volume" in table:
        raise InputError(Message("give a mass or a cloud_volume, not both"))
    mass, volume = _amount(table, "mass", "kg"), _amount(table, "cloud_volume", "m3")
    strength = checked_strength(table["strength"]) if "strength" in table else None
    return Explosion(model, mass, _amount(table, "efficiency", "-", 1), strength, volume)

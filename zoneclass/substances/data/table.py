"""The shipped compounds and blends, and their names."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from zoneclass.core.data import read_table
from zoneclass.core.terms import GasGroup
from zoneclass.substances.data.cautions import lower_autoignition, recalled_values, unconfirmed
from zoneclass.substances.mixtures.equilibrium import PureEquilibrium, Rackett, Wagner
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.substance import Substance

_NUMBERS = (
    "molar_mass",
    "lfl",
    "ufl",
    "flash_point_k",
    "autoignition_k",
    "boiling_point_k",
    "gamma",
    "critical_temperature_k",
    "critical_pressure_pa",
    "acentric_factor",
    "latent_heat_j_kg",
    "liquid_heat_capacity_j_kg_k",
    "heat_of_combustion_j_kg",
)
_SOURCED = (*_NUMBERS, "vapour_pressure", "liquid_density")
_VALUES = (*_SOURCED, "lower_autoignition_k")
COLUMNS = ("name", "cas", "formula", *_VALUES, *(f"{column}_source" for column in _VALUES))

_CONFIDENCE = {"A": "confirmed", "B": "one source", "D": "sources disagree", "R": "unconfirmed"}
_SEVERAL_CARBONS = re.compile(r"C\d")
_UMLAUT = re.compile("[äöüÄÖÜ]")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"})


class ShippedSubstance(NamedTuple):
    """One shipped substance: its names, and its row of ``substances.csv`` or ``substances/blends.csv``."""

    name: str
    korean: str
    synonyms: tuple[str, ...]
    row: Mapping[str, str]

    @property
    def spellings(self) -> list[str]:
        """Every name that means this substance and no other."""
        formula = self.row.get("formula", "")
        identifiers = (
            self.row.get("cas"),
            not (_SEVERAL_CARBONS.match(formula) or vague(formula.casefold())) and formula,
        )
        synonyms = (name for name in self.synonyms if not name.startswith("~"))
        return [name for name in (self.name, self.korean, *synonyms, *identifiers) if name]


class Vague(NamedTuple):
    """A word such as "solvent" that names no single substance. ``mixed`` says that it means a mixture."""

    advice: str
    mixed: bool


@cache
def entries() -> tuple[ShippedSubstance, ...]:
    values = {row["cas"]: row for row in read_table("substances/substances")}
    rows = [values[names["cas"]] | names for names in read_table("substances/names")] + read_table("substances/blends")
    foreign = {row.pop("name"): "|".join(row.values()) for row in read_table("substances/translations")}
    return tuple(
        ShippedSubstance(row["name"], row["korean"], _split(f"{row['synonyms']}|{foreign.get(row['name'], '')}"), row)
        for row in rows
    )


def _split(names: str) -> tuple[str, ...]:
    """The names of a cell, each also with ae, oe and ue for its umlauts."""
    listed = [name for name in names.split("|") if name]
    return (*listed, *(name.translate(_UMLAUTS) for name in listed if not name.isascii() and _UMLAUT.search(name)))


@cache
def _by_vague_name() -> dict[str, Vague]:
    rows = read_table("substances/vague_names")
    return {
        name_key(name): Vague(row["advice"], row["mixed"] == "yes") for row in rows for name in _split(row["names"])
    }


def vague(key: str) -> Vague | None:
    """The advice for a word that names no single substance, or None for any other word."""
    return _by_vague_name().get(key)


@cache
def _by_name() -> dict[str, ShippedSubstance]:
    return {name_key(entry.name): entry for entry in entries()}


@cache
def _by_spelling() -> dict[str, ShippedSubstance]:
    return {name_key(spelling): entry for entry in entries() for spelling in entry.spellings}


@cache
def _by_usual_spelling() -> dict[str, ShippedSubstance]:
    return {name_key(name[1:]): entry for entry in entries() for name in entry.synonyms if name.startswith("~")}


def find(key: str) -> ShippedSubstance | None:
    """The shipped substance that has a spelling with this ``name_key``."""
    return _by_name().get(key) or _by_spelling().get(key)


def liquefied(key: str) -> ShippedSubstance | None:
    """The shipped gas whose liquefied form has a spelling with this key."""
    return _by_spelling().get(f"{key}(l)")


def usual_meaning(key: str) -> ShippedSubstance | None:
    """The shipped substance that an ambiguous formula or abbreviation usually means."""
    return _by_usual_spelling().get(key)


def isomers(key: str) -> list[ShippedSubstance]:
    """The shipped compounds that have this formula."""
    return _by_formula().get(key, [])


@cache
def _by_formula() -> dict[str, list[ShippedSubstance]]:
    found: dict[str, list[ShippedSubstance]] = {}
    for entry in entries():
        if formula := entry.row.get("formula"):
            found.setdefault(formula.casefold(), []).append(entry)
    return found


def as_text(values: Mapping[str, Any]) -> dict[str, str]:
    """A compound's values as the cells of its row."""

    def cell(value: Any) -> str:
        if isinstance(value, tuple):
            return " ".join(map(cell, value))
        return value if isinstance(value, str) else f"{float(f'{value:.6g}'):.10g}"

    return {column: cell(values.get(column, "")) for column in COLUMNS}


@cache
def _gas_groups() -> dict[str, dict[str, str]]:
    return {row["cas"]: row for row in read_table("substances/gas_groups")}


def compound(row: Mapping[str, str]) -> Substance:
    """The substance of a row of ``substances.csv``."""
    numbers: dict[str, Any] = {column: float(row[column]) if row[column] else None for column in _NUMBERS}
    sources = {column: row[f"{column}_source"] for column in _SOURCED if row[column]}
    critical_k = numbers["critical_temperature_k"]
    curve = Wagner(critical_k, numbers["critical_pressure_pa"], *map(float, row["vapour_pressure"].split()))
    density, at_k, z = map(float, row["liquid_density"].split())
    group = _gas_groups().get(row["cas"])
    if group:
        sources["gas_group"] = f"{group['source']} ({_CONFIDENCE[group['confidence']]})"
    substance = Substance(
        name=row["name"],
        korean_name=row.get("korean"),
        cas=row["cas"],
        formula=row["formula"] or None,
        gas_group=GasGroup(group["gas_group"]) if group else None,
        equilibrium=PureEquilibrium(curve, critical_k, Rackett(density, at_k, critical_k, z)),
        oxidiser=row.get("burns") == "oxidiser",
        sources=sources,
        **numbers,
    )
    notes = unconfirmed(
        substance, recalled_values(substance) + ["gas_group"] * bool(group and group["confidence"] == "R")
    )
    if lower := row["lower_autoignition_k"]:
        notes.append(lower_autoignition(substance.name, float(lower), row["lower_autoignition_k_source"]))
    return replace(substance, notes=tuple(notes))

"""A name with a strength: "IPA 70%" is a solution in water, and "toluene 99.5%" is toluene."""

import re
from dataclasses import replace
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.patterns import lazy_pattern
from zoneclass.substances.data.shipped import shipped
from zoneclass.substances.mixtures.activity import WATER, dissolves_in_water
from zoneclass.substances.mixtures.composition import BY_MASS, BY_MOLE, BY_VOLUME, UNIT, Composition, mole_fractions
from zoneclass.substances.mixtures.equilibrium import is_gas
from zoneclass.substances.mixtures.mixture import TWO_PHASES, mix
from zoneclass.substances.substance import Substance

IN_WATER = NoteKind(
    "solution-in-water",
    Message("{typed!r} was taken as {share:.4g}% of {name} in water, {basis}. Give the composition if it differs."),
)

_ALCOHOL = r"(?:%\s?)?ABV\b|proof\b|[°度도](?:\s?GL)?(?![CF])"
_STRENGTH = lazy_pattern(
    rf"(?:(?P<least>[>≥]=?|\bmin\b\.?)|[<≤~]=?|\b(?:à|al?|de)\b)?\s?(?<![\d.,])(?<!\d-)(?P<number>\d+(?:[.,]\d+)?)\s?"
    rf"(?:(?P<alcohol>{_ALCOHOL})|(?!ppm)(?P<unit>{UNIT})(?:-?ige?[rs]?\b)?|[/:](?P<water>\d+)\b)",
    re.IGNORECASE,
)
_PROOF = 2  # degrees US proof to each percent by volume


class Strength(NamedTuple):
    """A text such as "IPA 70%", split into its name and its share. ``at_least`` marks a lower bound."""

    name: str
    share: float
    by_volume: bool
    by_mole: bool
    at_least: bool


def read_strength(text: str) -> Strength | None:
    """The one strength that tidy text states; None if it states none or several.

    >>> read_strength("Ethanol (190 proof)")[:3], read_strength("25% ammonia solution")[:3]
    (('Ethanol', 0.95, True), ('ammonia solution', 0.25, False))
    """
    matches = list(_STRENGTH.finditer(text))
    if len(matches) != 1:
        return None
    match = matches[0]
    percent, unit = float(match["number"].replace(",", ".")), match["unit"] or ""
    if "proof" in (match["alcohol"] or "").casefold():
        percent /= _PROOF
    if not 0 < percent <= 100 or (match["water"] and percent + int(match["water"]) != 100):
        return None
    name = re.sub(r"[(\[]\s*[)\]]", " ", f"{text[: match.start()]} {text[match.end() :]}")
    by_volume = bool(match["alcohol"] or (BY_VOLUME.search(unit) and not BY_MASS.search(unit)))
    name = " ".join(name.split()).strip(" ,-:")
    return Strength(name, percent / 100, by_volume, bool(BY_MOLE.search(unit)), bool(match["least"]))


def solute_of(substance: Substance) -> Substance | None:
    """The compound that is dissolved in water: the substance itself, or formaldehyde for formalin."""
    solutes = [part for part, _ in substance.components if part.cas != WATER] or [substance]
    return solutes[0] if len(solutes) == 1 and dissolves_in_water(solutes[0]) else None


def dissolve(typed: str, solute: Substance, strength: Strength) -> Substance:
    """The solution in water. A bare share is by mass, which for a light solvent is the stronger reading."""
    by_volume = strength.by_volume and not is_gas(solute)
    by_mass = not (by_volume or strength.by_mole)
    shares = [(solute, strength.share), (shipped("water"), 1 - strength.share)]
    parts, _ = mole_fractions(shares, Composition([], by_mass, 1.0, by_volume))
    unit = "wt" if by_mass else "vol" if by_volume else "mol"
    basis = {"wt": Message("by mass"), "vol": Message("by volume"), "mol": Message("by mole")}[unit]
    percent = strength.share * 100
    solution = mix(f"{solute.name} {percent:.4g} {unit}% in water", parts)
    note = IN_WATER(typed=typed, share=percent, name=solute.name, basis=basis)
    return replace(solution, notes=(note, *(each for each in solution.notes if each.kind is not TWO_PHASES)))

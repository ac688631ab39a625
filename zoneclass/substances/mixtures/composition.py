"""Read a mixture's composition as people type it."""

import re
from math import inf
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.patterns import lazy_pattern
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.mixtures.activity import water_share
from zoneclass.substances.mixtures.equilibrium import is_gas
from zoneclass.substances.names.spelling import tidy
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Parts, Substance

_LOCANT = r"\d(?:,\d)*\s?-\s?[^\W\d]"  # the 1,3- of 1,3-butadiene
_START = rf"(?:(?<![A-Za-z\d.-])|(?<=[a-z]{{3}}))(?!{_LOCANT})"
_NUMBER = rf"(?:\d+(?:\.\d+|,(?!{_LOCANT})\d+)?|\.\d+)"
_MASS = r"wt|weight|mass|gew|w/w|m/m|중량|질량|무게"
_BASIS = rf"(?:{_MASS}|vol|volume|v/v|mol|mole|부피|체적|몰)\b\.?"
UNIT = rf"(?:(?:{_BASIS}|v|w)[\s-]?%|%(?:\s?(?:by )?{_BASIS}|\s?\({_BASIS}\)|[vw]\b)?|ppm[vw]?\b|percent\b)"
_SHARE = lazy_pattern(rf"{_START}(?P<number>{_NUMBER})\s?(?P<unit>(?i:{UNIT}))")
_BARE_SHARE = lazy_pattern(rf"{_START}(?P<number>{_NUMBER})(?P<unit>)(?![\w-]|\.\d)")
BY_MASS = lazy_pattern(rf"{_MASS}|w\s?%|%w|ppmw", re.IGNORECASE)
BY_VOLUME = lazy_pattern(r"(?<!ppm)v|부피|체적", re.IGNORECASE)
BY_MOLE = lazy_pattern("mol|몰", re.IGNORECASE)
_REST = r"(?:balance|bal\b\.?|rest|remainder|나머지|잔량)"
_BALANCE = lazy_pattern(
    rf"(?P<others>.+)(?:(?:\sin|[,;+/ ]{_REST}:?)\s(?P<after>[^%;+]+)"
    rf"|(?:[;+/]|(?<!\d),|,\s)(?P<before>[^%;+]+?)[ :(]+{_REST}\)?)",
    re.IGNORECASE,
)
_RATIO = lazy_pattern(rf"(?P<names>.+?)[ (=]+(?P<shares>{_NUMBER}(?:\s?[/:]\s?{_NUMBER})+)\s?(?P<unit>(?i:{UNIT}))?\)?")
_OLEFIN = lazy_pattern(r"(?<![a-hj-mo-z])C[2-6]==?", re.IGNORECASE)
_JOINER = lazy_pattern(r"^(?:[\s,;:+/&=)|]|-(?=\s)|(?:and|with|of|및)\s)+|(?:[\s,;:+/&=(|.]|(?<=\s)-|\s(?:and|및))+$")


class Composition(NamedTuple):
    """Names with fractions that add up to 1, and their total as typed.

    ``by_volume`` means that the text says so, and nowhere says mol%. With neither basis, the shares are by mole.
    """

    parts: list[tuple[str, float]]
    by_mass: bool
    total: float
    by_volume: bool = False


def read_composition(text: str) -> Composition | None:
    """The composition that tidy text states; None if it doesn't have the form of one.

    >>> read_composition("1,3-butadiene 87,5%; N2 12,5%").parts
    [('1,3-butadiene', 0.875), ('N2', 0.125)]
    """
    text, rest = _with_olefins_kept(text), None
    if (balance := _BALANCE.fullmatch(text)) and _terms(balance["others"]):
        text, rest = balance["others"], _JOINER.sub("", balance["after"] or balance["before"])
    terms = _ratio_terms(text) or _terms(text)
    if not terms or (len(terms) == 1 and not terms[0].unit and not rest):
        return None
    bases = {bool(BY_MASS.search(term.unit)) for term in terms if term.unit not in ("", "%")}
    if len(bases) > 1:
        raise InputError(Message("some shares are by mass and some by volume; use one basis"))
    fractions = not any(term.unit for term in terms) and sum(term.number for term in terms) < 2
    if fractions and rest:
        raise InputError(Message("write each share with a % sign"))
    parts = [
        (term.name, term.number / (1 if fractions else 1e6 if "ppm" in term.unit.casefold() else 100)) for term in terms
    ]
    total = sum(share for _, share in parts)
    if rest and total < 1:
        parts, total = [*parts, (rest, 1 - total)], 1.0
    if abs(total - 1) > RULES.share_tolerance + 1e-9:
        advice = Message("; name the rest") if total < 1 else ""
        raise InputError(
            Message("the fractions add up to {total:.6g}%, not 100%{advice}", total=total * 100, advice=advice)
        )
    units = " ".join(term.unit for term in terms)
    by_volume = True not in bases and bool(BY_VOLUME.search(units)) and not BY_MOLE.search(units)
    return Composition([(tidy(name), share / total) for name, share in parts], True in bases, total, by_volume)


def _with_olefins_kept(text: str) -> str:
    """The text with the "=" of an olefin such as C3= protected, so that it isn't read as "name = share"."""
    if "=" in _OLEFIN.sub("", text):
        return text
    if doubtful := re.search(rf"{_OLEFIN.pattern}(?=[\d.])", text, re.IGNORECASE):
        raise InputError(
            Message(
                "{doubtful!r} could be an olefin or begin a share; write the name, or a space after it",
                doubtful=doubtful[0],
            )
        )
    return _OLEFIN.sub(lambda match: match[0].replace("=", "\uff1d"), text)


def mole_fractions(shares: Parts, composition: Composition) -> tuple[Parts, bool]:
    """The mole fractions of substances with these shares, and whether the shares were volumes of liquid.

    A volume is one of liquid if most of the mixture is liquid, and any gas in it is liquefied, not dissolved in water.
    """
    gases = [(part, share) for part, share in shares if is_gas(part)]
    densities = [_liquid_density(part) for part, _ in shares] if composition.by_volume else [0.0]
    liquid = all(densities) and sum(share for _, share in gases) < 0.5 and not (gases and water_share(shares))
    if liquid:
        shares = [(part, share * density) for (part, share), density in zip(shares, densities, strict=True)]
    if liquid or composition.by_mass:
        shares = [(part, mass / part.molar_mass) for part, mass in shares]
    total = sum(share for _, share in shares)
    return [(part, share / total) for part, share in shares if share], liquid


def _liquid_density(substance: Substance) -> float:
    """The density as a liquid at room temperature; 0 if it can't be one."""
    room_k, liquid = RULES.gas_below_c + ZERO_CELSIUS_K, substance.equilibrium
    if liquid is None or liquid.vapour_pressure_pa(room_k) == inf:
        return 0.0
    density = liquid.liquid_density_kg_m3(room_k)
    if density is None and not is_gas(substance):
        raise InputError(
            Message("the liquid density of {name} is unknown; give it, or write wt% or mol%", name=substance.name)
        )
    return density or 0.0


class _Term(NamedTuple):
    name: str
    number: float
    unit: str


def _term(name: str, number: str, unit: str | None) -> _Term:
    if unit and "ppm" in unit.casefold() and re.fullmatch(r"[1-9]\d*[.,]\d{3}", number):
        raise InputError(
            Message(
                "{number} ppm could be a decimal or a number of thousands; write it without a separator", number=number
            )
        )
    return _Term(name, float(number.replace(",", ".")), unit or "")


def _terms(text: str) -> list[_Term] | None:
    """The terms of "A 90%, B 10%" or "90% A + 10% B"."""
    shares = list(_SHARE.finditer(text)) or list(_BARE_SHARE.finditer(text))
    if not shares:
        return None
    edges = [0, *(edge for share in shares for edge in share.span()), len(text)]
    gaps = [_JOINER.sub("", text[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    names = gaps[1:] if not gaps[0] else gaps[:-1] if not gaps[-1] else [""]
    if not all(names):
        return None
    closed = [name + ")" * (name.count("(") - name.count(")")) for name in names]
    return [_term(name, share["number"], share["unit"]) for name, share in zip(closed, shares, strict=True)]


def _ratio_terms(text: str) -> list[_Term] | None:
    """The terms of "A/B 90/10"."""
    match = _RATIO.fullmatch(text)
    if match is None:
        return None
    names, numbers = re.split(r"\s?[/:+]\s?", match["names"]), re.split(r"\s?[/:]\s?", match["shares"])
    if len(names) != len(numbers):
        return None
    return [_term(name, number, match["unit"]) for name, number in zip(names, numbers, strict=True)]

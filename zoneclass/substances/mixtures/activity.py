"""How much vapour each compound gives off from a liquid mixture, where Raoult's law is not enough."""

from functools import cache
from math import exp, inf, log
from typing import NamedTuple

from zoneclass.core.data import read_table
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Parts, Substance

WATER = "7732-18-5"


class _Limits(NamedTuple):
    """A row of ``substances/activities.csv``."""

    in_water: float
    in_water_25c: float
    asymmetry: float
    in_hydrocarbon: float


@cache
def _limits() -> dict[str | None, _Limits]:
    rows = read_table("substances/activities")
    return {row["cas"]: _Limits(*(float(row[column]) for column in _Limits._fields)) for row in rows}


def water_share(parts: Parts) -> float:
    return sum(share for part, share in parts if part.cas == WATER)


def dissolves_in_water(compound: Substance) -> bool:
    return compound.cas in _limits()


def _is_hydrocarbon(compound: Substance) -> bool:
    return set(compound.formula or "?") <= set("CH0123456789")


def activities(parts: Parts, likely: bool = False) -> list[float]:
    """Each compound's partial pressure over the liquid as a share of its own vapour pressure.

    Raoult's law makes that the mole fraction x. Unlike liquids give off more: x γ∞^(u²), where u is the share of the
    unlike liquid (Margules), or for water w / (w + r (1 - w)) with an asymmetry r (van Laar). What doesn't dissolve in
    water floats on it, undiluted. The values err high, unless the ``likely`` ones in water are asked for.
    """
    limits, unlisted = _limits(), _Limits(inf, inf, 1.0, RULES.activity_in_hydrocarbon)
    water = water_share(parts)
    dry = [(part, share / (1 - water)) for part, share in parts if part.cas != WATER]
    found = []
    for compound, share in parts:
        if compound.cas == WATER:
            found.append(share)
            continue
        unlike = [(other, x) for other, x in dry if _is_hydrocarbon(other) != _is_hydrocarbon(compound)]
        exponent = sum(
            x * log(limits.get((other if _is_hydrocarbon(compound) else compound).cas, unlisted).in_hydrocarbon)
            for other, x in unlike
        )
        coefficient = exp(exponent * sum(x for _, x in unlike))
        own = limits.get(compound.cas, unlisted)
        wet = water / (water + own.asymmetry * (1 - water))
        dissolved = share * (own.in_water_25c if likely else own.in_water) ** (wet * wet)
        found.append(min(coefficient * min(share / (1 - water), dissolved), 1.0))
    return found

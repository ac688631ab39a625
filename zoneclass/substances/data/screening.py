"""Choose among the listed flammable limits, flash points and autoignition temperatures of a compound."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from zoneclass.core.messages import Message
from zoneclass.physics.constants import ATMOSPHERE_PA, ZERO_CELSIUS_K
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.mixtures.equilibrium import Curve, temperature_at
from zoneclass.substances.rules import RULES

IEC = "IEC 60079-20-1:2010"
PARTLY_PREDICTED = "DIPPR"  # its flash point of benzene is -20 °C, where the standards have -11 °C
LFL_ESTIMATE = "estimated from the stoichiometric concentration"
FLASH_ESTIMATE = "the temperature at which the vapour pressure reaches the LFL"

_HALOGENS = ("F", "Cl", "Br", "I")
_OXYGEN_PER_ATOM = {"C": 1, "H": 0.25, "S": 1, "Si": 1, "P": 1.25, "O": -0.5} | dict.fromkeys(_HALOGENS, -0.25)
_OXYGEN_IN_AIR = 0.2095


class MissingDataError(Exception):
    """The library lacks something that a classification needs; the message says what."""


class Listed(NamedTuple):
    """A value and its source. ``standard`` marks one from a fire-safety standard."""

    value: Any
    source: str
    standard: bool = False


def stoichiometric_fraction(atoms: Mapping[str, int]) -> float:
    """The volume fraction in air that uses all its oxygen; 1 for a compound that needs none.

    >>> round(stoichiometric_fraction({"C": 1, "H": 4}), 3)
    0.095
    """
    oxygen = sum(_OXYGEN_PER_ATOM.get(element, 0) * count for element, count in atoms.items())
    return 1 / (1 + max(oxygen, 0) / _OXYGEN_IN_AIR)


def highest_sensible_lfl(atoms: Mapping[str, int]) -> float:
    has_halogen = any(element in atoms for element in _HALOGENS)
    most = RULES.lfl_most_of_stoichiometric_halogen if has_halogen else RULES.lfl_most_of_stoichiometric
    return min(most * stoichiometric_fraction(atoms), 0.5)


def screen_fire_data(
    listed: Mapping[str, Sequence[Listed]], atoms: Mapping[str, int], boiling_k: float, vapour_pressure: Curve
) -> dict[str, Listed]:
    """The most cautious plausible value of each flammable limit, flash point and autoignition temperature.

    A standard's limit wins over any other's, and IEC's autoignition temperature over all. The flash point, which can
    make a liquid non-hazardous, is the lowest that any source has measured.
    """
    highest = highest_sensible_lfl(atoms)
    lfl = _cautious(listed["lfl"], min, lambda value: 0.001 <= value <= highest, _percent) or _estimate(atoms)
    chosen = {
        "lfl": lfl,
        "ufl": _cautious(listed["ufl"], max, lambda value: lfl.value < value <= 1, _percent),
        **_autoignition(listed["autoignition_k"]),
    }
    if boiling_k > RULES.gas_below_c + ZERO_CELSIUS_K:
        limit_k = temperature_at(vapour_pressure, lfl.value * ATMOSPHERE_PA)
        low, high = limit_k - RULES.flash_point_below_k, limit_k + RULES.flash_point_above_k
        credible = [each for each in listed["flash_point_k"] if low <= each.value <= high]
        credible = [each for each in credible if not each.source.startswith(PARTLY_PREDICTED)] or credible
        lowest = min(credible, key=lambda each: (round(each.value - ZERO_CELSIUS_K), not each.standard), default=None)
        chosen["flash_point_k"] = _beside(lowest, credible, _celsius) if lowest else Listed(limit_k, FLASH_ESTIMATE)
    return {column: value for column, value in chosen.items() if value}


def _autoignition(values: Sequence[Listed]) -> dict[str, Listed]:
    """The autoignition temperature, and the lowest listed where that is of another temperature class."""
    kept = [each for each in values if RULES.lowest_autoignition_c + ZERO_CELSIUS_K <= each.value <= 1100]
    if not kept:
        return {}
    best = min(kept, key=lambda each: (not each.source.startswith(IEC), not each.standard, each.value))
    lowest = min(kept, key=lambda each: each.value)
    found = {"autoignition_k": _beside(best, kept, _celsius)}
    if temperature_class(lowest.value) != temperature_class(best.value):
        found["lower_autoignition_k"] = Listed(lowest.value, _short(lowest.source))
    return found


def _estimate(atoms: Mapping[str, int]) -> Listed:
    # Hydrogen, carbon disulfide and the silanes burn at a far smaller share of the stoichiometric concentration.
    if not {"C", "H"} <= set(atoms) <= {"C", "H", "O", "N", *_HALOGENS}:
        raise MissingDataError(Message("no sound LFL"))
    return Listed(RULES.lfl_estimate_of_stoichiometric * stoichiometric_fraction(atoms), LFL_ESTIMATE)


def _cautious(
    values: Sequence[Listed],
    pick: Callable[..., Listed],
    sensible: Callable[[float], bool],
    show: Callable[[float], str],
) -> Listed | None:
    kept = [listed for listed in values if sensible(listed.value)]
    kept = [listed for listed in kept if listed.standard] or kept
    return _beside(pick(kept, key=lambda listed: listed.value), kept, show) if kept else None


def _beside(best: Listed, values: Sequence[Listed], show: Callable[[float], str]) -> Listed:
    """The chosen value. Its source text also names the listed values that differ from it."""
    others = [
        f"; {_short(other.source)} has {show(other.value)}" for other in values if show(other.value) != show(best.value)
    ]
    return Listed(best.value, best.source + "".join(others))


def _short(source: str) -> str:
    return source.removesuffix(", via chemicals")


def _percent(fraction: float) -> str:
    return f"{fraction * 100:.3g}%"


def _celsius(kelvin: float) -> str:
    return f"{kelvin - ZERO_CELSIUS_K:.0f} °C"

"""What a place asks of equipment."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.terms import GasGroup
from zoneclass.equipment.terms import CLASS_LIMITS_C, EPLS, Ambient, Surface
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.substance import Substance

Range = tuple[float, float]

_HYDROGEN = "1333-74-0"
_ANY_SURFACE = Surface(math.inf, "")
_COOLEST = Surface(CLASS_LIMITS_C["T6"], "T6")
_JUST_BELOW = 1e-6


class Need(NamedTuple):
    """The level, group, class and ambient range that the known sources require of equipment.

    level: the zone's number. group: the area's gas group.
    covered_by: the lowest group of equipment that may suit the area, which is IIB+H2 for hydrogen.
    surface: the hottest surface allowed, with the area's class. ambient: the range of the air, in °C.
    open_group: the highest group that an unknown gas may need. open_class: whether a gas's class is unknown.
    """

    level: int
    group: str = ""
    covered_by: str = ""
    surface: Surface = _ANY_SURFACE
    ambient: Range = (math.inf, -math.inf)
    open_group: str = ""
    open_class: bool = False

    def at_worst(self) -> "Need":
        """The need with an unknown group taken as IIC, and an unknown class as T6."""
        return self._replace(
            group=max(self.group, self.open_group),
            covered_by=max(self.covered_by, self.open_group),
            surface=min(self.surface, _COOLEST) if self.open_class else self.surface,
        )

    def least_marking(self) -> str | None:
        """The lowest marking that passes, in any type of protection. None for a gas that even T6 would ignite.

        >>> stated_need(1, "IIB", "T3")._replace(ambient=(-30, 35)).least_marking()
        'Ex IIB T3 Gb, Ta -30 to +40 °C'
        """
        worst, standard = self.at_worst(), Ambient().rated()
        if not worst.surface.name:
            return None
        low, high = math.floor(min(self.ambient[0], standard[0])), math.ceil(max(self.ambient[1], standard[1]))
        ambient = f", Ta {low:+} to {high:+} °C" * ((low, high) != standard)
        return f"Ex {worst.covered_by} {worst.surface.name} {EPLS[self.level]}{ambient}"


@lru_cache(maxsize=4096)
def worst_of(needs: frozenset[Need]) -> Need:
    """The need that covers all of these. Its zone, group, class and ambient may each come from a different one."""
    levels, groups, covers, surfaces, ambients, open_groups, open_classes = zip(*needs, strict=True)
    return Need(
        min(levels), max(groups), max(covers), min(surfaces), span(ambients), max(open_groups), any(open_classes)
    )


def celsius(kelvin: float) -> float:
    """A temperature in °C, without the noise of the conversion, which would put 40 °C beyond a rating of 40 °C."""
    return round(kelvin - ZERO_CELSIUS_K, 6)


def span(ranges: Iterable[Range]) -> Range:
    """The smallest range that contains all of these."""
    lows, highs = zip(*ranges, strict=True)
    return min(lows), max(highs)


def stated_need(level: int, group: str | None, class_name: str | None) -> Need:
    """What a list says of a place. An area stated as IIC may or may not hold only hydrogen."""
    return Need(
        level,
        group or "",
        "IIB+H2" if group == "IIC" else group or "",
        Surface(CLASS_LIMITS_C[class_name], class_name) if class_name else _ANY_SURFACE,
        open_group=group or "IIC",
        open_class=not class_name,
    )


def need_of(result: Result, level: int, air: Range) -> Need:
    """What one source asks for in one of its zones."""
    substance = result.basis.substance if result.basis else None
    return _need_of(level, air, result.gas_group, result.temperature_class, substance)


@lru_cache(maxsize=4096)
def _need_of(
    level: int, air: Range, group: GasGroup | None, class_name: str | None, substance: Substance | None
) -> Need:
    need = stated_need(level, group and group.value, class_name)._replace(ambient=air)
    if substance is None:
        return need
    if group is GasGroup.IIC:
        covered_by = "IIB+H2" if _only_hydrogen_is_iic(substance) else "IIC"
        need = need._replace(covered_by=covered_by, open_group=covered_by)
    ignites_k = substance.autoignition_k
    if ignites_k is not None and temperature_class(ignites_k) == class_name:
        # The gas's own temperature lets a T2D or "230 °C" item pass where the whole class T2 would not.
        allowed = Surface(ignites_k - ZERO_CELSIUS_K - _JUST_BELOW, class_name or "")
        need = need._replace(surface=allowed, open_class=False)
    return need


def _only_hydrogen_is_iic(substance: Substance) -> bool:
    onerous = {part.cas for part in _compounds(substance) if part.flammable and part.gas_group in (None, GasGroup.IIC)}
    return onerous == {_HYDROGEN}


def _compounds(substance: Substance) -> Iterator[Substance]:
    if not substance.components:
        yield substance
    for part, _ in substance.components:
        yield from _compounds(part)

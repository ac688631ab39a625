"""The levels, groups, classes and types of protection that a marking is made of."""

import math
from typing import NamedTuple

from zoneclass.core.data import constants, read_table

EPLS = ("Ga", "Gb", "Gc")
"""A level is an index into this tuple. It is also the number of the most hazardous zone that the EPL suits."""

GROUPS = ("IIA", "IIB", "IIB+H2", "IIC")
"""The groups of equipment, each of which covers those before it. They sort in the same order as text."""

GAS, DUST, MINES = "g", "d", "m"

CLASS_LIMITS_C = {
    row["temperature_class"]: float(row["limit_c"])
    for table in ("substances/temperature_classes", "equipment/temperature_codes")
    for row in read_table(table)
}


class Surface(NamedTuple):
    """A temperature class, or a temperature marked in place of one. The hottest is the greatest."""

    limit_c: float
    name: str


class Ambient(NamedTuple):
    """A range of air temperature in °C; None for an end that is not given."""

    low: float | None = None
    high: float | None = None

    def rated(self) -> tuple[float, float]:
        """The range of equipment so marked: an end that is not marked is the standard one."""
        standard = constants("equipment/constants")
        return (
            standard["ambient_min_c"] if self.low is None else self.low,
            standard["ambient_max_c"] if self.high is None else self.high,
        )


ANY_AIR = Ambient(-math.inf, math.inf)
"""Stands for a range that the marking leaves to the certificate."""


def common_range(*ranges: Ambient) -> Ambient:
    """The temperatures that lie within every one of the ranges.

    >>> common_range(Ambient(-40, 60), Ambient(None, 50))
    Ambient(low=-40, high=50)
    """
    return Ambient(
        max((each.low for each in ranges if each.low is not None), default=None),
        min((each.high for each in ranges if each.high is not None), default=None),
    )


class Protection(NamedTuple):
    """A row of ``tables/equipment/protections.csv``."""

    code: str
    name: str
    alone: int | None
    highest: int | None
    use: str
    needs_subgroup: bool
    joins: bool

    @property
    def intrinsic(self) -> bool:
        return self.name == "intrinsic safety"


def _level(epl: str) -> int | None:
    return EPLS.index(epl) if epl else None


PROTECTIONS = {
    row["code"]: Protection(
        row["code"],
        row["name"],
        _level(row["alone"]),
        _level(row["highest"]),
        row["use"],
        bool(row["subgroup"]),
        bool(row["joins"]),
    )
    for row in read_table("equipment/protections")
}

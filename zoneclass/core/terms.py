"""The closed sets of terms. Each value is the word that JSON and the command line use."""

from enum import StrEnum
from typing import Self


class Term(StrEnum):
    """A closed set of words that users see. The catalogue of each language translates the values."""


class Ranked(Term):
    """A closed set whose members are ordered by how onerous they are.

    >>> max(Zone.ZONE_2, Zone.ZONE_1, key=Zone.severity), Grade.CONTINUOUS.severity() > Grade.PRIMARY.severity()
    (<Zone.ZONE_1: '1'>, True)
    """

    _severity: int

    def __new__(cls, word: str, severity: int = 0) -> Self:
        member = str.__new__(cls, word)
        member._value_, member._severity = word, severity
        return member

    def severity(self) -> int:
        """A number that is higher for the more onerous member. The mildest has 0."""
        return self._severity


class Phase(Term):
    GAS = "gas"
    LIQUID = "liquid"


class Grade(Ranked):
    CONTINUOUS = "continuous", 2
    PRIMARY = "primary", 1
    SECONDARY = "secondary", 0


class HoleBasis(Term):
    STABLE = "stable"
    ERODING = "eroding"
    SEVERE = "severe"


class HoleRange(Term):
    """Where in the range of Table B.1 an item's hole lies."""

    LOW = "low"
    MIDDLE = "middle"
    HIGH = "high"


class ReleaseType(Term):
    JET = "jet"
    DIFFUSIVE = "diffusive"
    HEAVY = "heavy"


class Direction(Term):
    """Where a leak points."""

    LEVEL = "level"
    UP = "up"
    DOWN = "down"
    ANY = "any"


class VentilationKind(Term):
    NATURAL = "natural"
    FORCED = "forced"


class BatteryType(Term):
    VENTED = "vented"
    VRLA = "vrla"
    NICD = "nicd"


class Charge(Term):
    FLOAT = "float"
    BOOST = "boost"


class Location(Term):
    OUTDOOR = "outdoor"
    INDOOR = "indoor"


class Availability(Ranked):
    GOOD = "good", 0
    FAIR = "fair", 1
    POOR = "poor", 2


class Dilution(Ranked):
    HIGH = "high", 0
    MEDIUM = "medium", 1
    LOW = "low", 2


class GasGroup(Ranked):
    IIA = "IIA", 0
    IIB = "IIB", 1
    IIC = "IIC", 2


class Zone(Ranked):
    """``"0+1"`` is Zone 0 surrounded by Zone 1."""

    ZONE_0 = "0", 4
    ZONE_0_IN_1 = "0+1", 6
    ZONE_0_IN_2 = "0+2", 5
    ZONE_1 = "1", 2
    ZONE_1_IN_2 = "1+2", 3
    ZONE_2 = "2", 1
    NON_HAZARDOUS = "non-hazardous", 0

    @property
    def inner(self) -> "Zone":
        """The zone at the source: Zone 1 for ``"1+2"``, and the zone itself for a single one."""
        return Zone(self.partition("+")[0])

    @property
    def outer(self) -> "Zone | None":
        """The surrounding zone: Zone 2 for ``"1+2"``, and None for a single one."""
        outer = self.partition("+")[2]
        return Zone(outer) if outer else None


class Status(Term):
    OK = "ok"
    ACCEPTED = "accepted"
    REVIEW = "review"
    ERROR = "error"


class Method(Term):
    AUTO = "auto"
    THREE_STEP = "three-step"
    IEC = "iec"
    SURROGATE = "surrogate"
    JET = "jet"


class Edition(Term):
    """The edition of IEC 60079-10-1."""

    E2020 = "2020"
    E2015 = "2015"

"""Refuse the arguments that no model can use."""

from enum import StrEnum
from numbers import Real
from typing import TypeVar

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.substances.substance import Substance

# Far outside any release, and far enough inside a float's range that no formula overflows.
_SMALLEST, _LARGEST = 1e-12, 1e12

_Term = TypeVar("_Term", bound=StrEnum)


def within(value: object, name: str, unit: str = "", low: float = -_LARGEST, high: float = _LARGEST) -> float:
    """The value, if it is a number from ``low`` to ``high``."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(Message("{name} must be a number, not {value!r}", name=name, value=value))
    number = float(value)
    if not low <= number <= high:
        raise InputError(
            Message(
                "{name} must be from {low:g} to {high}, not {number:g}",
                name=name,
                low=low,
                high=f"{high:g} {unit}".strip(),
                number=number,
            )
        )
    return number


def positive(value: object, name: str, unit: str = "", high: float = _LARGEST) -> float:
    """The value, if it is a number above 0 and at most ``high``."""
    if isinstance(value, Real) and float(value) <= 0:
        raise InputError(
            Message("{name} must be more than 0, not {value}", name=name, value=f"{float(value):g} {unit}".strip())
        )
    return within(value, name, unit, _SMALLEST, high)


def checked_heat(heat_j_kg: object) -> float:
    """A heat of combustion that a fuel can have (hydrogen's is the highest), which catches a slip of the unit."""
    return 1e6 * within(within(heat_j_kg, "heat of combustion", "J/kg") / 1e6, "heat of combustion", "MJ/kg", 0.1, 150)


def term(kind: type[_Term], value: object, name: str) -> _Term:
    """The member of ``kind`` that is spelled so, in either case."""
    for member in kind:
        if member.casefold() == str(value).strip().casefold():
            return member
    raise InputError(
        Message("{name} must be one of {names}, not {value!r}", name=name, names=", ".join(kind), value=value)
    )


def as_substance(substance: Substance | str) -> Substance:
    """The substance itself, or the one of that name."""
    if isinstance(substance, Substance):
        return substance
    if not isinstance(substance, str):
        raise InputError(Message("substance must be a name, not {substance!r}", substance=substance))
    from zoneclass.substances.catalogue import Catalogue

    return Catalogue().resolve(substance)


def known(value: float | None, what: str, substance: Substance, remedy: str = "") -> float:
    """A property that the model can't do without."""
    if value is None:
        raise InputError(
            Message(
                "the {what} of {name} is not known; {remedy}",
                what=what,
                name=substance.name,
                remedy=remedy or Message("add it in a site config"),
            )
        )
    return value

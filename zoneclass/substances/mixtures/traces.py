"""A mixture's gas group and autoignition temperature: those of its worst component that is more than a trace."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from zoneclass.core.data import read_table
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import GasGroup
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.mixtures.activity import activities
from zoneclass.substances.mixtures.equilibrium import is_gas
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Parts, Substance

RULE = Message("the most onerous of the components' that are more than a trace")

TRACE_GROUP = NoteKind(
    "gas-group-trace",
    Message("The mixture holds too little {names} to raise its gas group above {rating}."),
)
TRACE_CLASS = NoteKind(
    "temperature-class-trace",
    Message("The mixture holds too little {names} to need a stricter temperature class than {rating}."),
)
TRACE_NOTES = (TRACE_GROUP, TRACE_CLASS)

_HYDROGEN = "1333-74-0"
_ROUNDING = 1e-9
_DISSOLVED_GAS_PA = 3e7  # stands for the vapour pressure of a gas above its critical temperature


class MixtureRating(NamedTuple):
    """A mixture's gas group and autoignition temperature, each None if unknown, and the notes on them."""

    gas_group: GasGroup | None
    autoignition_k: float | None
    notes: tuple[Note, ...]


def rate(parts: Parts) -> MixtureRating:
    """The rating of a mixture by mole, or for a liquid that of its vapour where this is stricter."""
    if not any(part.flammable for part, _ in parts):
        return MixtureRating(None, None, tuple(note for part, _ in parts for note in part.notes))
    forms = [parts, *_vapour(parts)]
    groups = [_group(_fuels(form, "gas_group")) for form in forms]
    known = [group for group in groups if group]
    group = max(known) if GasGroup.IIC in known or None not in groups else None
    kelvin = min(_autoignition_k(_fuels(form, "autoignition_k")) or 0.0 for form in forms) or None
    return MixtureRating(group, kelvin, (*_inherited(parts, kelvin), *_traces(parts, group, kelvin)))


@cache
def _thresholds() -> dict[str, float]:
    return {row["rating"]: float(row["share"]) + _ROUNDING for row in read_table("substances/traces")}


def _class(kelvin: float | None) -> str:
    """The temperature class of an autoignition temperature; the strictest class if it is below them all."""
    return temperature_class(kelvin) or "T6"


def _vapour(parts: Parts) -> Iterator[Parts]:
    """The vapour at room temperature, if the mixture is mostly liquid."""
    if sum(share for part, share in parts if is_gas(part)) >= 0.5:
        return
    room_k = RULES.gas_below_c + ZERO_CELSIUS_K
    pressures = [
        (part, activity * min(part.equilibrium.flammable_pressure_pa(room_k), _DISSOLVED_GAS_PA))
        for (part, _), activity in zip(parts, activities(parts), strict=True)
        if part.flammable and part.equilibrium
    ]
    if total := sum(pressure for _, pressure in pressures):
        yield [(part, pressure / total) for part, pressure in pressures]


def _flattened(parts: Parts, attribute: str) -> Iterator[tuple[Substance, float]]:
    """The flammable components. A blend is split into its own components unless it states this attribute."""
    for part, share in parts:
        if part.flammable and part.components and part.sources.get(attribute, RULE).endswith(RULE):
            yield from _flattened([(each, share * x) for each, x in part.components], attribute)
        elif part.flammable:
            yield part, share


def _fuels(parts: Parts, attribute: str) -> Parts:
    """Each fuel's share of the flammable part. A few percent of inerts, as in natural gas, count towards that part."""
    fuels = list(_flattened(parts, attribute))
    total = min(sum(share for _, share in fuels) * (1 + RULES.inerts_in_fuel), 1.0)
    return [(part, share / total) for part, share in fuels]


def _group(fuels: Parts) -> GasGroup | None:
    hydrogen = sum(share for part, share in fuels if part.cas == _HYDROGEN)
    unknown, iib, iic = (
        sum(share for part, share in fuels if part.gas_group == group and part.cas != _HYDROGEN)
        for group in (None, GasGroup.IIB, GasGroup.IIC)
    )
    in_iia, in_iib = RULES.hydrogen_most_in_iia + _ROUNDING, RULES.hydrogen_most_in_iib + _ROUNDING
    raised = iib + iic > _thresholds()["IIB"]
    # Hydrogen adds to what is IIB already: in a fuel that is all IIB, its first threshold is the one for IIC.
    most_hydrogen = in_iib - (in_iib - in_iia) * iib / (1 - hydrogen) if raised else in_iib
    if iic > _thresholds()["IIC"] or hydrogen > most_hydrogen:
        return GasGroup.IIC
    if unknown + iic > _thresholds()["IIC"]:
        return None
    return GasGroup.IIB if raised or hydrogen > in_iia else GasGroup.IIA


def _autoignition_k(fuels: Parts) -> float | None:
    """The lowest autoignition temperature in the strictest temperature class that is more than a trace."""
    passed = 0.0
    ordered = sorted(fuels, key=lambda fuel: fuel[0].autoignition_k or 0.0)
    for rating, members in groupby(ordered, key=lambda fuel: _class(fuel[0].autoignition_k)):
        alike = list(members)
        passed += sum(share for _, share in alike)
        if passed > _thresholds()[rating]:
            return alike[0][0].autoignition_k
    return None


def _inherited(parts: Parts, kelvin: float | None) -> Iterator[Note]:
    """The components' notes, without those on an autoignition temperature that can't change the class."""
    flammable = sum(share for part, share in parts if part.flammable)
    for part, share in parts:
        for note in part.notes:
            if isinstance(lower_k := note.values.get("lower_k"), float):
                stricter = _class(lower_k) > _class(kelvin) or temperature_class(lower_k) is None
                if stricter and share / flammable > _thresholds()[_class(lower_k)]:
                    yield note
            elif note.kind not in TRACE_NOTES:
                yield note


def _traces(parts: Parts, group: GasGroup | None, kelvin: float | None) -> Iterator[Note]:
    """Notes that name each trace component whose rating is stricter than the mixture's, or unknown."""
    fuels = [part for part, _ in parts if part.flammable]
    if group and (names := [part.name for part in fuels if (part.gas_group or GasGroup.IIC) > group]):
        yield TRACE_GROUP(names=", ".join(names), rating=group, about="gas_group")
    if kelvin and (names := [part.name for part in fuels if _class(part.autoignition_k) > _class(kelvin)]):
        yield TRACE_CLASS(names=", ".join(names), rating=_class(kelvin), about="autoignition_k")

"""A row's own flash point, boiling point and vapour pressure. One that is more cautious than ours is used.

Each is a point on a vapour-pressure curve. A liquid that reaches a pressure at a lower temperature than ours does is
taken to be ours at a temperature that is higher in the same ratio, which keeps Trouton's rule. Between two stated
points the ratio is interpolated.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.working import OUR_RULE, Formula, Stage, Working
from zoneclass.inputs.rules import STATED
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import ATMOSPHERE_PA, ZERO_CELSIUS_K
from zoneclass.substances.mixtures.equilibrium import Clausius, temperature_at
from zoneclass.substances.own import define
from zoneclass.substances.substance import Equilibrium, Substance

MORE_VOLATILE = NoteKind(
    "stated-used",
    Message("The {field} given, {given}, is more cautious than our {table}, and was used."),
)
LESS_VOLATILE = NoteKind(
    "stated-laxer",
    Message(
        "The {field} given, {given}, would make the zone smaller than our {table}, which was used instead. "
        "If yours is right, define it as your own substance."
    ),
)
MUCH_LESS_VOLATILE = replace(LESS_VOLATILE, review=True)
BURNS = NoteKind(
    "stated-flammable",
    Message(
        "A flash point is given, but we take {name} as not flammable. If it burns, define it as your own substance."
    ),
    review=True,
)

_AS_IF = Formula(
    Stage.RELEASE,
    "T′",
    "K",
    "{r} × {T}",
    OUR_RULE,
    Message("Temperature at which the listed liquid is as volatile as stated"),
)

_DATA_SHEET_K = STATED.data_sheet_c + ZERO_CELSIUS_K


@dataclass(frozen=True)
class _Warmer:
    """The listed liquid's curves, read at a higher temperature.

    Each of ``points`` pairs a real temperature with the one at which the curves are read, coolest first.

    Where the liquid condenses is left alone: a higher vapour pressure must not turn a liquid leak into a gas leak.
    ``floor`` is the least pressure of the flammable vapour.
    """

    listed: Equilibrium
    points: tuple[tuple[float, float], ...]
    floor: Clausius | None

    def as_if(self, temperature_k: float) -> float:
        for (cool, cool_as), (warm, warm_as) in pairwise(self.points):
            if cool <= temperature_k < warm:
                return cool_as + (warm_as - cool_as) * (temperature_k - cool) / (warm - cool)
        stated, listed = self.points[0 if temperature_k < self.points[0][0] else -1]
        return temperature_k * listed / stated

    def vapour_pressure_pa(self, temperature_k: float) -> float:
        return self.listed.vapour_pressure_pa(self.as_if(temperature_k))

    def flammable_pressure_pa(self, temperature_k: float) -> float:
        pressure = self.listed.flammable_pressure_pa(self.as_if(temperature_k))
        return max(pressure, self.floor(temperature_k)) if self.floor else pressure

    def condensation_pressure_pa(self, temperature_k: float) -> float:
        return self.listed.condensation_pressure_pa(temperature_k)

    def liquid_density_kg_m3(self, temperature_k: float) -> float | None:
        return self.listed.liquid_density_kg_m3(temperature_k)

    def vapour_over_liquid(self, temperature_k: float) -> Substance | None:
        return self.listed.vapour_over_liquid(temperature_k)


class _Point(NamedTuple):
    """The stated liquid at ``stated_k`` is like the listed one at ``listed_k``."""

    stated_k: float
    listed_k: float
    note: Note | None


def with_volatility(
    source: ReleaseSource, substance: Substance, temperature_k: float, work: Working, notes: list[Note]
) -> Substance:
    """The substance as volatile as the source states. A vapour pressure holds at ``temperature_k`` unless it says."""
    at = None if source.vapour_pressure is None else source.vapour_pressure_at or temperature_k
    stated = source.flash_point, source.boiling_point, source.vapour_pressure
    substance, remarks = _restated(substance, *stated, at, source.vapour_pressure_at is None)
    notes += remarks
    if work.kept and isinstance(substance.equilibrium, _Warmer):
        as_if = substance.equilibrium.as_if(temperature_k)
        work.step(_AS_IF, as_if, r=as_if / temperature_k, T=temperature_k)
    return substance


@lru_cache(maxsize=1024)
def _restated(
    listed: Substance,
    flash_k: float | None,
    boiling_k: float | None,
    pressure_pa: float | None,
    at_k: float | None,
    at_assumed: bool,
) -> tuple[Substance, tuple[Note, ...]]:
    if not listed.flammable:
        return listed, () if flash_k is None else (BURNS(name=listed.name),)
    curves = listed.equilibrium
    if curves is None:
        return _defined(listed, flash_k, boiling_k, pressure_pa, at_k), ()
    points = list(_fixed_points(listed, curves, flash_k, boiling_k))
    if pressure_pa is not None and at_k is not None:
        if math.isinf(curves.vapour_pressure_pa(at_k)):
            return _restated(listed, flash_k, boiling_k, None, None, False)
        points.append(_pressure_point(curves, pressure_pa, at_k, at_assumed))
    notes = tuple(point.note for point in points if point.note)
    if all(point.listed_k <= point.stated_k for point in points):
        return listed, notes
    pairs, warmest = [], 0.0
    for point in sorted(points, key=lambda point: point.stated_k):
        warmest = max(warmest, point.listed_k, point.stated_k)
        pairs.append((point.stated_k, warmest))
    # A much lower flash point alone says that this is another liquid: it gets an own substance's cautious curve too.
    floor = None
    if flash_k and len(points) == 1 and points[0].listed_k - flash_k > STATED.review_k:
        floor = Clausius.through([(flash_k, _flashing_pa(listed, curves, flash_k))])
    warmer = _Warmer(curves, tuple(pairs), floor)
    changes: dict[str, float] = {}
    for attribute, stated in (("flash_point_k", flash_k), ("boiling_point_k", boiling_k)):
        if (ours := getattr(listed, attribute)) is not None:
            shifted = min(temperature_at(warmer.as_if, ours), ours)
            changes[attribute] = shifted if stated is None else min(stated, ours)
    sources = dict.fromkeys(
        [*changes, "vapour_pressure"], "from the flash point, boiling point or vapour pressure given"
    )
    return replace(
        listed,
        equilibrium=warmer,
        flash_point_k=changes.get("flash_point_k"),
        boiling_point_k=changes.get("boiling_point_k"),
        sources={**listed.sources, **sources},
        notes=listed.notes_without(["flash_point_k"] * (flash_k is not None)),
    ), notes


def _defined(
    listed: Substance, flash_k: float | None, boiling_k: float | None, pressure_pa: float | None, at_k: float | None
) -> Substance:
    """A substance with no vapour pressure of its own gets one from what is stated."""
    values = {
        "flash_point": min(filter(None, (flash_k, listed.flash_point_k)), default=None),
        "boiling_point": min(filter(None, (boiling_k, listed.boiling_point_k)), default=None),
        "vapour_pressure": pressure_pa,
        "vapour_pressure_at": pressure_pa and at_k,
    }
    given = {key: value for key, value in values.items() if value}
    return define(listed.name, {"like": listed.name, "source": "given", **given}, lambda _: listed)


def _flashing_pa(listed: Substance, curves: Equilibrium, flash_k: float) -> float:
    """The partial pressure at which the vapour is at its own LFL, which for a solution is far below the liquid's."""
    lfl = (curves.vapour_over_liquid(flash_k) or listed).lfl
    assert lfl is not None
    return lfl * ATMOSPHERE_PA


def _fixed_points(
    listed: Substance, curves: Equilibrium, flash_k: float | None, boiling_k: float | None
) -> Iterator[_Point]:
    if flash_k is not None:
        limit_k = temperature_at(curves.flammable_pressure_pa, _flashing_pa(listed, curves, flash_k))
        ours = listed.flash_point_k or limit_k
        # A gas has no flash point to speak of, and the figures that tables print for one differ widely.
        is_gas = listed.flash_point_k is None and curves.vapour_pressure_pa(_DATA_SHEET_K) > ATMOSPHERE_PA
        if not is_gas or flash_k > (listed.boiling_point_k or 0):
            # At a flash point the vapour is at its LFL. Our own may lie below that; the gap closes without a step.
            gap = max(min(limit_k - ours, ours - flash_k), 0.0)
            yield _fixed_point("flash_point", flash_k, ours)._replace(listed_k=ours + gap)
    if boiling_k is not None:
        ours = listed.boiling_point_k or temperature_at(curves.vapour_pressure_pa, ATMOSPHERE_PA)
        yield _fixed_point("boiling_point", boiling_k, ours)


def _fixed_point(field: str, stated_k: float, listed_k: float) -> _Point:
    kind = _verdict(stated_k - listed_k, STATED.rounding_k, STATED.review_k)
    return _Point(
        stated_k, listed_k, kind(field=field, given=_celsius(stated_k), table=_celsius(listed_k)) if kind else None
    )


def _pressure_point(curves: Equilibrium, pressure_pa: float, at_k: float, at_assumed: bool) -> _Point:
    def shortfall(temperature_k: float) -> float:
        return 1 - pressure_pa / max(curves.vapour_pressure_pa(temperature_k), 1e-30)

    if at_assumed and abs(shortfall(_DATA_SHEET_K)) <= STATED.review_share < shortfall(at_k):
        at_k = _DATA_SHEET_K  # It is the data sheet's figure, not that of the warmer process.
    kind = _verdict(shortfall(at_k), STATED.rounding_share, STATED.review_share)
    given, table = f"{pressure_pa / 1e3:.4g} kPa ({_celsius(at_k)})", f"{curves.vapour_pressure_pa(at_k) / 1e3:.4g} kPa"
    listed_k = temperature_at(curves.vapour_pressure_pa, pressure_pa)
    return _Point(at_k, listed_k, kind(field="vapour_pressure", given=given, table=table) if kind else None)


def _verdict(laxer_by: float, rounding: float, review: float) -> NoteKind | None:
    if abs(laxer_by) <= rounding:
        return None
    return MORE_VOLATILE if laxer_by < 0 else MUCH_LESS_VOLATILE if laxer_by > review else LESS_VOLATILE


def _celsius(temperature_k: float) -> str:
    return f"{round(temperature_k - ZERO_CELSIUS_K, 1):g} °C"

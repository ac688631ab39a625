"""Where the surrogate applies, and the notes that say why it doesn't."""

from functools import lru_cache
from math import inf
from typing import NamedTuple

from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Phase
from zoneclass.methods.surrogate.features import RULES, Leak
from zoneclass.methods.surrogate.model import Fit
from zoneclass.physics.constants import ZERO_CELSIUS_K


def _outside(english: str, korean: str) -> NoteKind:
    return NoteKind(
        "surrogate-not-applicable",
        f"The surrogate doesn't apply {english}.",
        f"대리 모델은 {korean} 적용되지 않습니다.",
    )


def _beyond(english: str, korean: str, unit: str) -> NoteKind:
    span = f"{{low:.4g}} to {{high:.4g}}{unit}", f"{{low:.4g}}~{{high:.4g}}{unit}"
    return _outside(
        f"to {english} of {{value:.4g}}{unit}: its range for a {{phase}} is {span[0]}",
        f"{korean} {{value:.4g}}{unit}(범위 {span[1]})에",
    )


NO_HOLE = _outside("without a hole and a pressure", "누출공과 압력이 없으면")
NO_RUNS = _outside("to a {phase}: this model was fitted on no such runs", "학습 자료에 없는 상태({phase})에")
NO_FLASH = _outside("to a liquid that doesn't flash", "플래시 증발하지 않는 액체에")
HIGH_WIND = _outside("in a wind of {wind:g} m/s", "풍속 {wind:g} m/s에")
HOLE = _beyond("a hole", "누출공", " mm")
PRESSURE = _beyond("a pressure", "압력", " barg")
TEMPERATURE = _beyond("a temperature", "온도", " °C")
LFL = _beyond("an LFL", "폭발하한", "%")
MOLAR_MASS = _beyond("a molar mass", "분자량", " kg/kmol")
BOILING_POINT = _beyond("a boiling point", "끓는점", " °C")

SLACK = 1 + RULES["tolerance"]
_SLACK_K = 0.01
_Span = tuple[float, float]


def within(value: float, low: float, high: float) -> bool:
    """Whether a positive quantity is in a range, give or take a unit conversion."""
    return low <= value * SLACK and value <= high * SLACK


def within_celsius(value: float, low: float, high: float) -> bool:
    """The same for a temperature."""
    return low - _SLACK_K <= value <= high + _SLACK_K


def boils_off(leak: Leak) -> bool:
    """Whether a liquid flashes, or is a liquefied gas that the air will boil."""
    return leak.boiling_point_c < max(leak.temperature_c, leak.ambient_k - ZERO_CELSIUS_K)


class Reach(NamedTuple):
    """The conditions to which one phase's general fit applies."""

    hole_mm: _Span
    pressure_barg: _Span
    temperature_c: _Span
    lfl_pct: _Span
    molar_mass: _Span
    boiling_point_c: _Span

    def unlike(self, leak: Leak, own: Fit | None) -> Note | None:
        """Why the runs say nothing of this leak: it is another kind of fluid, or milder than any of them."""
        if leak.phase is Phase.LIQUID:
            boiling = leak.boiling_point_c
            was_run = own is not None and within_celsius(leak.temperature_c, *own.ranges["temperature_c"])
            if leak.temperature_c <= boiling and not was_run:
                return NO_FLASH()
            if not within_celsius(boiling, *self.boiling_point_c):
                return _note(BOILING_POINT, leak, boiling, self.boiling_point_c)
        for molar_mass in (leak.molar_mass, leak.substance.molar_mass):
            if not within(molar_mass, *self.molar_mass):
                return _note(MOLAR_MASS, leak, molar_mass, self.molar_mass)
        if leak.lfl_pct > self.lfl_pct[1] * SLACK:
            return _note(LFL, leak, leak.lfl_pct, self.lfl_pct)
        if leak.hole_mm * SLACK < self.hole_mm[0]:
            return _note(HOLE, leak, leak.hole_mm, self.hole_mm)
        if leak.pressure_barg * SLACK < self.pressure_barg[0]:
            return _note(PRESSURE, leak, leak.pressure_barg, self.pressure_barg)
        return None

    def past(self, leak: Leak) -> Note | None:
        """Why a leak that is not ``unlike`` the runs is past their range, so that its edge is only a floor."""
        if leak.hole_mm > self.hole_mm[1] * SLACK:
            return _note(HOLE, leak, leak.hole_mm, self.hole_mm)
        if leak.pressure_barg > self.pressure_barg[1] * SLACK:
            return _note(PRESSURE, leak, leak.pressure_barg, self.pressure_barg)
        if not within_celsius(leak.temperature_c, *self.temperature_c):
            return _note(TEMPERATURE, leak, leak.temperature_c, self.temperature_c)
        if leak.lfl_pct * SLACK < self.lfl_pct[0]:
            return _note(LFL, leak, leak.lfl_pct, self.lfl_pct)
        return None

    def edge(self, leak: Leak) -> Leak:
        """The nearest leak within reach."""
        return leak.at(
            held(leak.hole_mm, self.hole_mm),
            held(leak.pressure_barg, self.pressure_barg),
            held(leak.temperature_c, self.temperature_c),
            held(leak.lfl_pct, self.lfl_pct),
        )


@lru_cache(maxsize=16)
def reach_of(phase: Phase, general: Fit) -> Reach:
    """The fitted ranges, widened for the substance's properties and, for a gas, for its conditions."""

    def extended(name: str) -> _Span:
        low, high = general.ranges[name]
        if phase is Phase.LIQUID:
            return low, high
        return min(low, RULES[f"gas_least_{name}"]), max(high, RULES[f"gas_greatest_{name}"])

    def scaled(name: str, factor: float) -> _Span:
        low, high = general.ranges[name]
        return low / factor, high * factor

    coldest, hottest = general.ranges.get("boiling_point_c", (-inf, inf))
    return Reach(
        extended("hole_mm"),
        extended("pressure_barg"),
        extended("temperature_c"),
        scaled("lfl_pct", RULES["lfl_reach"]),
        scaled("molar_mass", RULES["molar_mass_reach"]),
        (coldest - RULES["boiling_point_reach_k"], hottest + RULES["boiling_point_reach_k"]),
    )


def held(value: float, limits: _Span) -> float:
    """The value, or the nearer limit."""
    low, high = limits
    return low if value < low else high if value > high else value


def _note(kind: NoteKind, leak: Leak, value: float, limits: _Span) -> Note:
    return kind(value=value, low=limits[0], high=limits[1], phase=leak.phase)

"""Where the surrogate applies, and the notes that say why it doesn't."""

from functools import lru_cache
from math import inf
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Phase
from zoneclass.methods.surrogate.features import RULES, Leak
from zoneclass.methods.surrogate.model import Fit
from zoneclass.physics.constants import ZERO_CELSIUS_K

NO_HOLE = NoteKind("surrogate-not-applicable", Message("The surrogate doesn't apply without a hole and a pressure."))
NO_RUNS = NoteKind(
    "surrogate-not-applicable",
    Message("The surrogate doesn't apply to a {phase}: this model was fitted on no such runs."),
)
NO_FLASH = NoteKind("surrogate-not-applicable", Message("The surrogate doesn't apply to a liquid that doesn't flash."))
HIGH_WIND = NoteKind("surrogate-not-applicable", Message("The surrogate doesn't apply in a wind of {wind:g} m/s."))
HOLE = NoteKind(
    "surrogate-not-applicable",
    Message(
        "The surrogate doesn't apply to a hole of {value:.4g} mm: its range for a {phase} is {low:.4g} to "
        "{high:.4g} mm."
    ),
)
PRESSURE = NoteKind(
    "surrogate-not-applicable",
    Message(
        "The surrogate doesn't apply to a pressure of {value:.4g} barg: its range for a {phase} is {low:.4g} "
        "to {high:.4g} barg."
    ),
)
TEMPERATURE = NoteKind(
    "surrogate-not-applicable",
    Message(
        "The surrogate doesn't apply to a temperature of {value:.4g} °C: its range for a {phase} is "
        "{low:.4g} to {high:.4g} °C."
    ),
)
LFL = NoteKind(
    "surrogate-not-applicable",
    Message(
        "The surrogate doesn't apply to an LFL of {value:.4g}%: its range for a {phase} is {low:.4g} to {high:.4g}%."
    ),
)
MOLAR_MASS = NoteKind(
    "surrogate-not-applicable",
    Message(
        "The surrogate doesn't apply to a molar mass of {value:.4g} kg/kmol: its range for a {phase} is "
        "{low:.4g} to {high:.4g} kg/kmol."
    ),
)
BOILING_POINT = NoteKind(
    "surrogate-not-applicable",
    Message(
        "The surrogate doesn't apply to a boiling point of {value:.4g} °C: its range for a {phase} is "
        "{low:.4g} to {high:.4g} °C."
    ),
)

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

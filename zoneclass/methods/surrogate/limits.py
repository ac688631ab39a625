"""Where the surrogate applies, and the notes that say why it doesn't."""

from functools import lru_cache
from math import inf
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Phase
from zoneclass.methods.surrogate.features import Leak
from zoneclass.methods.surrogate.model import Fit
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.physics.rules import SURROGATE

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

SLACK = 1 + SURROGATE.tolerance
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


class ValidRange(NamedTuple):
    """The conditions to which one phase's general fit applies."""

    hole_mm: _Span
    pressure_barg: _Span
    temperature_c: _Span
    lfl_pct: _Span
    molar_mass: _Span
    boiling_point_c: _Span

    def unknown_fluid(self, leak: Leak) -> Note | None:
        """Why the runs say nothing of this fluid, under any conditions."""
        if leak.phase is Phase.LIQUID and not within_celsius(leak.boiling_point_c, *self.boiling_point_c):
            return _note(BOILING_POINT, leak, leak.boiling_point_c, self.boiling_point_c)
        for molar_mass in (leak.molar_mass, leak.substance.molar_mass):
            if not within(molar_mass, *self.molar_mass):
                return _note(MOLAR_MASS, leak, molar_mass, self.molar_mass)
        if leak.lfl_pct > self.lfl_pct[1] * SLACK:
            return _note(LFL, leak, leak.lfl_pct, self.lfl_pct)
        return None

    def outside(self, leak: Leak) -> Note | None:
        """Which of the conditions of a known fluid is outside the range."""
        if not within(leak.hole_mm, *self.hole_mm):
            return _note(HOLE, leak, leak.hole_mm, self.hole_mm)
        if not within(leak.pressure_barg, *self.pressure_barg):
            return _note(PRESSURE, leak, leak.pressure_barg, self.pressure_barg)
        if not within_celsius(leak.temperature_c, *self.temperature_c):
            return _note(TEMPERATURE, leak, leak.temperature_c, self.temperature_c)
        if leak.lfl_pct * SLACK < self.lfl_pct[0]:
            return _note(LFL, leak, leak.lfl_pct, self.lfl_pct)
        return None

    def nearest(self, leak: Leak) -> Leak:
        """The nearest leak within the range."""
        return leak.at(
            clamp(leak.hole_mm, self.hole_mm),
            clamp(leak.pressure_barg, self.pressure_barg),
            clamp(leak.temperature_c, self.temperature_c),
            clamp(leak.lfl_pct, self.lfl_pct),
        )


@lru_cache(maxsize=16)
def valid_range(phase: Phase, general: Fit) -> ValidRange:
    """The fitted ranges, widened for the substance's properties and, for a gas, for its conditions."""

    def extended(name: str, least: float, greatest: float) -> _Span:
        low, high = general.ranges[name]
        return (low, high) if phase is Phase.LIQUID else (min(low, least), max(high, greatest))

    def scaled(name: str, factor: float) -> _Span:
        low, high = general.ranges[name]
        return low / factor, high * factor

    coldest, hottest = general.ranges.get("boiling_point_c", (-inf, inf))
    return ValidRange(
        extended("hole_mm", SURROGATE.gas_least_hole_mm, SURROGATE.gas_greatest_hole_mm),
        extended("pressure_barg", SURROGATE.gas_least_pressure_barg, SURROGATE.gas_greatest_pressure_barg),
        extended("temperature_c", SURROGATE.gas_least_temperature_c, SURROGATE.gas_greatest_temperature_c),
        scaled("lfl_pct", SURROGATE.lfl_reach),
        scaled("molar_mass", SURROGATE.molar_mass_reach),
        (coldest - SURROGATE.boiling_point_reach_k, hottest + SURROGATE.boiling_point_reach_k),
    )


def clamp(value: float, limits: _Span) -> float:
    """The value, or the nearer limit if it is outside them."""
    low, high = limits
    return low if value < low else high if value > high else value


def _note(kind: NoteKind, leak: Leak, value: float, limits: _Span) -> Note:
    return kind(value=value, low=limits[0], high=limits[1], phase=leak.phase)

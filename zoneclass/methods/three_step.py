"""The three-step tables of Seo, Kim, Hwang and Chon (2018), Table 23: distance = step 1 × step 2 × step 3."""

from collections.abc import Sequence

from zoneclass.core.data import TRAINING_DATA, read_table
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Location, Phase
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.methods.base import Context, MethodAnswer
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, HYDROGEN_CAS, ZERO_CELSIUS_K
from zoneclass.physics.rules import THREE_STEP
from zoneclass.release.record import Release

LIQUID = NoteKind("three-step-not-applicable", Message("The three-step tables don't apply to liquids."))
NO_HOLE = NoteKind(
    "three-step-not-applicable", Message("The three-step tables don't apply without a hole and a pressure.")
)
HYDROGEN = NoteKind("three-step-not-applicable", Message("The three-step tables don't apply to hydrogen."))
DENSITY = NoteKind(
    "three-step-not-applicable", Message("The three-step tables don't apply to a vapour density of {density:.2f}.")
)
LARGE_HOLE = NoteKind(
    "three-step-not-applicable", Message("The three-step tables don't apply to holes over {top:g} mm.")
)
HIGH_PRESSURE = NoteKind("three-step-not-applicable", Message("The three-step tables don't apply above {top:g} barg."))
HIGH_WIND = NoteKind(
    "three-step-not-applicable", Message("The three-step tables don't apply in wind over {top:g} m/s.")
)
COLD = NoteKind("three-step-not-applicable", Message("The three-step tables don't apply below {least:g} °C."))
LOW_LFL = NoteKind(
    "three-step-not-applicable", Message("The three-step tables don't apply to an LFL below {least:g}%.")
)
HOT = NoteKind(
    "three-step-hot",
    Message("The three-step tables were set at up to {top:g} °C; hotter gas reaches less far, so they were used."),
)

_FOR_LIQUID, _WITHOUT_HOLE, _FOR_HYDROGEN = (
    MethodAnswer(None, other_kind=why()) for why in (LIQUID, NO_HOLE, HYDROGEN)
)

WORST = Message("worst")
_CLAUSE = Message("Seo et al. (2018), Table 23")
_STEP_1 = Formula(Stage.THREE_STEP, "s1", "m", "", _CLAUSE, Message("Step 1: base distance"))
_STEP_2 = Formula(Stage.THREE_STEP, "s2", "", "", _CLAUSE, Message("Step 2: substance weight"))
_STEP_3 = Formula(Stage.THREE_STEP, "s3", "", "", _CLAUSE, Message("Step 3: ventilation weight"))
_PRODUCT = "{s1} × {s2} × {s3}"
_DISTANCE = Formula(Stage.THREE_STEP, "r", "m", _PRODUCT, _CLAUSE, Message("Distance"))
_FLOOR = Formula(Stage.THREE_STEP, "r", "m", _PRODUCT, _CLAUSE, Message("Distance at the tables' edge"))

_SLACK = 1 + THREE_STEP.tolerance
_LEAST_GOVERNING_PA = ATMOSPHERE_PA + THREE_STEP.least_governing_barg * 1e5 / _SLACK
_BASE = {
    (float(r["hole_mm"]), float(r["pressure_barg"])): float(r["distance_m"]) for r in read_table("three_step/step_1")
}
_HOLES, _PRESSURES = (sorted(set(column)) for column in zip(*_BASE, strict=True))
_WEIGHTS = {(row["vapour_density"], row["lfl"]): float(row["weight"]) for row in read_table("three_step/step_2")}
_BY_WIND, _BY_AIR_CHANGES = (
    {
        float(row["ventilation"]): float(row["weight"])
        for row in read_table("three_step/step_3")
        if row["location"] == where
    }
    for where in (Location.OUTDOOR, Location.INDOOR)
)
_WINDS, _AIR_CHANGES = sorted(_BY_WIND), sorted(_BY_AIR_CHANGES)
_STUDIED = {
    row["cas"]: (float(row["lfl_pct"]), float(row["vapour_density"])) for row in read_table("substances", TRAINING_DATA)
}


def _next_larger(entries: Sequence[float], value: float) -> float:
    """The first entry that isn't below ``value``, or the last."""
    for entry in entries:
        if value <= entry * _SLACK:
            return entry
    return entries[-1]


def base_distance(hole_mm: float, pressure_barg: float) -> float:
    """Step 1, in m, at the next larger hole and pressure. Past the table it is the last value.

    >>> base_distance(2, 4)
    1.5
    """
    return _BASE[_next_larger(_HOLES, hole_mm), _next_larger(_PRESSURES, pressure_barg)]


def substance_weight(vapour_density: float, lfl_pct: float) -> float:
    """Step 2, for a vapour density relative to air and an LFL in vol%."""
    density = _band(vapour_density, THREE_STEP.density_lower_break, THREE_STEP.density_upper_break)
    return _WEIGHTS[density, _band(lfl_pct, THREE_STEP.lfl_lower_break_pct, THREE_STEP.lfl_upper_break_pct)]


def _band(value: float, lower_break: float, upper_break: float) -> str:
    if value <= lower_break + 1e-9:
        return "low"
    return "high" if value >= upper_break - 1e-9 else "middle"


def wind_weight(wind_m_s: float | None) -> float:
    """Step 3 outdoors, at the next larger wind. For an unknown wind, or past the table, it is the worst."""
    return _BY_WIND[_WINDS[-1] if wind_m_s is None else _next_larger(_WINDS, wind_m_s)]


def wind_in_range(wind_m_s: float | None) -> bool:
    """Whether the study's runs cover this wind."""
    return wind_m_s is None or wind_m_s <= _WINDS[-1] * _SLACK


def air_change_weight(ach: float | None) -> float:
    """Step 3 indoors, at the next smaller air-change rate. For an unknown rate it is the worst."""
    reached = [entry for entry in _AIR_CHANGES if ach is not None and ach * _SLACK >= entry]
    return _BY_AIR_CHANGES[reached[-1] if reached else _AIR_CHANGES[0]]


def counts_under_auto(release: Release) -> bool:
    """Whether a leak's pressure is near enough to the tables' first entry, 1 barg, for them to count."""
    return (release.pressure_pa or 0.0) >= _LEAST_GOVERNING_PA


def distance(release: Release, context: Context, work: Working) -> MethodAnswer:
    """The tables' distance.

    A release that is more onerous than the tables' range has none, but their last value counts under ``auto``.
    """
    if release.phase is Phase.LIQUID:
        return _FOR_LIQUID
    if release.hole_m is None or release.pressure_pa is None:
        return _WITHOUT_HOLE
    if release.substance.fraction_of(HYDROGEN_CAS) > THREE_STEP.hydrogen_fraction:
        return _FOR_HYDROGEN
    lfl_pct, density = _as_studied(release)
    if not THREE_STEP.least_density - THREE_STEP.density_rounding <= density <= THREE_STEP.greatest_density * _SLACK:
        return MethodAnswer(None, (DENSITY(density=density),))

    hole_mm, pressure_barg = release.hole_m * 1e3, (release.pressure_pa - ATMOSPHERE_PA) / 1e5
    step_1, step_2 = base_distance(hole_mm, pressure_barg), substance_weight(density, lfl_pct)
    wind = release.source.wind if context.outdoors else None
    step_3 = wind_weight(wind) if context.outdoors else air_change_weight(context.ach)

    metres, celsius = step_1 * step_2 * step_3, release.temperature_k - ZERO_CELSIUS_K
    past = _past_the_range(hole_mm, pressure_barg, wind, celsius, lfl_pct)
    if work.kept:
        name, value = ("wind", wind) if context.outdoors else ("air_changes", context.ach)
        work.step(_STEP_1, step_1, hole_mm=hole_mm, pressure_barg=pressure_barg)
        work.step(_STEP_2, step_2, vapour_density=density, LFL_pct=lfl_pct)
        work.step(_STEP_3, step_3, **{name: WORST if value is None else value})
        work.step(_DISTANCE if past is None else _FLOOR, metres, s1=step_1, s2=step_2, s3=step_3)
    if past is not None:
        return MethodAnswer(None, (past,), beyond_range_m=metres)
    hottest = THREE_STEP.greatest_temperature_c
    return MethodAnswer(metres, (HOT(top=hottest),) if celsius > hottest * _SLACK else ())


def _as_studied(release: Release) -> tuple[float, float]:
    """The LFL in vol% and the vapour density: the user's, else the study's, on which the weights were set."""
    ours = release.lfl * 100, release.molar_mass / AIR_MOLAR_MASS
    studied = _STUDIED.get(release.substance.cas or "", ours)
    return (
        studied[0] if release.source.lfl is None else ours[0],
        studied[1] if release.source.molar_mass is None else ours[1],
    )


def _past_the_range(hole_mm: float, barg: float, wind: float | None, celsius: float, lfl_pct: float) -> Note | None:
    if hole_mm > _HOLES[-1] * _SLACK:
        return LARGE_HOLE(top=_HOLES[-1])
    if barg > _PRESSURES[-1] * _SLACK:
        return HIGH_PRESSURE(top=_PRESSURES[-1])
    if not wind_in_range(wind):
        return HIGH_WIND(top=_WINDS[-1])
    if celsius < THREE_STEP.least_temperature_c - 1e-6:
        return COLD(least=THREE_STEP.least_temperature_c)
    if lfl_pct * _SLACK < THREE_STEP.least_lfl_pct:
        return LOW_LFL(least=THREE_STEP.least_lfl_pct)
    return None

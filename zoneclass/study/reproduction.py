"""Recompute the study's tables from its own runs, and compare each figure with the published one."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd

from zoneclass.core.data import constants, read_table
from zoneclass.methods.three_step import base_distance, substance_weight
from zoneclass.physics.rules import THREE_STEP
from zoneclass.study.dataset import Table, load
from zoneclass.study.stepwise import StepwiseRegression

_TEXT = constants("study/constants")
_PROPERTIES = [
    "flash_point_c",
    "autoignition_c",
    "lfl_pct",
    "ufl_pct",
    "vapour_density",
    "vapour_pressure_mmhg",
    "mesg_mm",
    "molar_mass",
    "gamma",
]
_CONDITIONS = ["temperature_c", "pressure_barg", "hole_mm", "volume_m3"]
_SUMMARY = {"mean": "mean", "minimum": "min", "maximum": "max"}

# What the runs' rounding to 0.01 m can account for.
_R2_TOLERANCE, _F_TOLERANCE, _P_TOLERANCE = 0.003, 0.02, 0.001
_ROUNDING = 0.005
_SUMMARY_TOLERANCE = 0.02


class PublishedFigure(NamedTuple):
    """A published figure beside ours. Either is None where that side has no entry."""

    row: str
    column: str
    published: float | str | None
    recomputed: float | str | None
    agrees: bool


class StudyTable(NamedTuple):
    """One of the study's tables. ``remark`` says how it was recomputed, and what is behind any difference."""

    name: str
    title: str
    remark: str
    figures: list[PublishedFigure]
    decimals: int = 2

    @property
    def differing(self) -> list[PublishedFigure]:
        return [figure for figure in self.figures if not figure.agrees]


def reproduce() -> list[StudyTable]:
    """Every table of the study that can be recomputed."""
    return [_table_13(), _table_14(), _table_15(), _table_16(), *_weather(), _claims()]


def _figure(row: str, column: str, published: Any, recomputed: Any, tolerance: float) -> PublishedFigure:
    theirs = None if published in ("", None) else float(published)
    ours = None if recomputed is None or math.isnan(recomputed) else float(recomputed)
    if theirs is None or ours is None:
        return PublishedFigure(
            row, column, theirs, ours, not theirs and not ours
        )  # A blank and a 0 both mean no distance.
    return PublishedFigure(row, column, theirs, ours, abs(theirs - ours) <= float(tolerance) + 1e-9)


def _regression(
    frame: pd.DataFrame, names: list[str], published: list[dict[str, str]], label: str
) -> Iterator[PublishedFigure]:
    steps = StepwiseRegression(f_enter=_TEXT["f_to_enter"]).fit(frame[names], frame.distance_m).steps_
    for index in range(max(len(steps), len(published))):
        row = f"{label}step {index + 1}"
        theirs = published[index] if index < len(published) else {}
        ours = steps[index]._asdict() if index < len(steps) else {}
        change = f"{'' if ours['entered'] else 'removed '}{names[ours['column']]}" if ours else None
        yield PublishedFigure(row, "entered", theirs.get("entered"), change, change == theirs.get("entered"))
        f_tolerance = _F_TOLERANCE * float(theirs.get("f", 0))
        tolerances = {"r2": _R2_TOLERANCE, "adjusted_r2": _R2_TOLERANCE, "f": f_tolerance, "p": _P_TOLERANCE}
        yield from (_figure(row, key, theirs.get(key), ours.get(key), within) for key, within in tolerances.items())


def _table_13() -> StudyTable:
    substances = load("substances", corrected=False)
    complete = substances.dropna(subset=_PROPERTIES)
    remark = (
        f"Fitted on the {len(complete)} of {len(substances)} substances that have all nine properties. "
        "That keeps the two liquids, which the paper says it left out."
    )
    figures = list(_regression(complete, _PROPERTIES, read_table("study/table_13"), ""))
    return StudyTable("Table 13", "stepwise regression on the substance's properties", remark, figures, 3)


def _table_14() -> StudyTable:
    runs, published, figures = load(corrected=False), read_table("study/table_14"), list[PublishedFigure]()
    for name in dict.fromkeys(row["substance"] for row in published):
        own = [row for row in published if row["substance"] == name]
        figures += _regression(runs[runs.substance == name], _CONDITIONS, own, f"{name}, ")
    remark = "Fitted on each substance's 108 runs, as printed."
    return StudyTable("Table 14", "stepwise regression on the operating conditions", remark, figures, 3)


def _summary(row: str, published: Mapping[str, str], values: pd.Series) -> Iterator[PublishedFigure]:
    for column, statistic in _SUMMARY.items():
        yield _figure(row, column, published[column], values.agg(statistic), _SUMMARY_TOLERANCE)


def _table_15() -> StudyTable:
    vapour, figures = load().query("phase == 'V'"), list[PublishedFigure]()
    for row in read_table("study/table_15"):
        cases = vapour[
            (vapour.hole_mm == float(row["hole_mm"])) & (vapour.pressure_barg == float(row["pressure_barg"]))
        ]
        figures += _summary(f"{row['hole_mm']} mm, {row['pressure_barg']} barg", row, cases.distance_m)
    remark = (
        "From the corrected vapour cases. The printed rows are shifted: the least and greatest distances under 0.25, "
        "1 and 2.5 mm are those of 1, 2.5 and 5 mm, and the 0.25 mm row is lost. The means are high even so."
    )
    return StudyTable("Table 15", "distance in m by hole and pressure", remark, figures)


def _vapours() -> pd.DataFrame:
    """The 13 substances behind steps 2 and 3."""
    return load("substances").query("phase == 'V' and substance != 'Hydrogen'").set_index("substance")


def _bands(values: pd.Series, lower: float, upper: float) -> pd.Series:
    return values.map(lambda value: "low" if value <= lower else "high" if value >= upper else "middle")


def _table_16() -> StudyTable:
    vapours, figures = _vapours(), list[PublishedFigure]()
    density = _bands(vapours.vapour_density, THREE_STEP.density_lower_break, THREE_STEP.density_upper_break)
    lfl = _bands(vapours.lfl_pct, THREE_STEP.lfl_lower_break_pct, THREE_STEP.lfl_upper_break_pct)
    for row in read_table("study/table_16"):
        weights = (
            vapours.distance_m[(density == row["vapour_density"]) & (lfl == row["lfl"])] / _TEXT["base_distance_m"]
        )
        figures += _summary(f"{row['vapour_density']} density, {row['lfl']} LFL", row, weights)
    remark = (
        f"Table 8's distances without hydrogen, over the paper's {_TEXT['base_distance_m']} m. The printed table "
        "counts 1,3-butadiene, whose vapour density is 1.9, among those of 2 or more, and is about 1% lower throughout."
    )
    return StudyTable("Table 16", "weight by vapour density and LFL", remark, figures)


class _Weights:
    """The wind or indoor runs, each over its substance's distance outdoors at 1 m/s, by substance and rate."""

    def __init__(self, table: Table, rate: str, unit: str) -> None:
        base = load("wind_runs").query("wind_m_s == 1").set_index("substance").distance_m
        self.unit = unit
        self.ratios = load(table).pivot(index="substance", columns=rate, values="distance_m").div(base, axis="index")
        self.rounding = (1 + self.ratios.fillna(0)).div(base, axis="index") * _ROUNDING + _ROUNDING

    def beside(self, published: str) -> list[PublishedFigure]:
        figures = []
        for row in read_table(published):
            name = row["substance"]
            for rate in self.ratios.columns:
                column = self.ratios[rate]
                ours = column.agg(_SUMMARY[name]) if name in _SUMMARY else column[name]
                tolerance = self.rounding[rate].get(name, _SUMMARY_TOLERANCE)
                figures.append(_figure(name, f"{rate:g} {self.unit}", row[f"{rate:g}"], ours, tolerance))
        return figures

    def greatest(self, location: str) -> Iterator[PublishedFigure]:
        for row in read_table("three_step/step_3"):
            if row["location"] == location:
                rate = float(row["ventilation"])
                column, name = self.ratios[rate], f"{location}, {rate:g} {self.unit}"
                yield _figure(
                    name, "weight", row["weight"], column.max(), self.rounding[rate].loc[str(column.idxmax())]
                )


def _weather() -> list[StudyTable]:
    wind, changes = _Weights("wind_runs", "wind_m_s", "m/s"), _Weights("indoor_runs", "air_changes_per_h", "ACH")
    over = "Each run over its distance outdoors at 1 m/s. Ethane's runs are printed as a copy of dimethylamine's."
    zeros = " The printed summary counts some runs with no distance as 0."
    derived = "The greatest ratio at each rate. At 1 air change an hour, methane reaches farther than it does outdoors."
    weights = [*wind.greatest("outdoor"), *changes.greatest("indoor")]
    return [
        StudyTable("Table 19", "weight by wind", over, wind.beside("study/table_19")),
        StudyTable("Table 21", "weight by air changes an hour", over + zeros, changes.beside("study/table_21")),
        StudyTable("Step 3", "the weights of Tables 20 and 22", derived, weights),
    ]


def _claims() -> StudyTable:
    printed, vapours = load(corrected=False).query("phase == 'V'"), _vapours()
    cases = load().query("phase == 'V'").join(vapours[["vapour_density", "lfl_pct"]], on="substance", how="inner")
    step_1 = list(map(base_distance, cases.hole_mm, cases.pressure_barg))
    excess = (
        pd.Series(map(substance_weight, cases.vapour_density, cases.lfl_pct), cases.index) * step_1 - cases.distance_m
    )
    base = load().query("phase == 'V' and hole_mm == 2.5 and pressure_barg == 1").distance_m
    ours = {
        "vapour_runs": ("vapour runs in the appendix", len(printed), 0.0),
        "base_distance_m": ("mean distance at 1 barg and 2.5 mm, m", base.mean(), _ROUNDING),
        "checked_cases": ("cases on which steps 1 and 2 were checked", len(cases), 0.0),
        "greatest_excess_m": ("greatest excess of steps 1 and 2, m", excess.max(), _ROUNDING),
        "least_excess_m": ("least excess, m", excess.min(), _ROUNDING),
        "mean_excess_m": ("mean excess, m", excess.mean(), _ROUNDING),
        "excess_over_1_m": ("cases with an excess of 1 m or more", (excess >= 1).sum(), 0.0),
    }
    figures = [_figure(row, "value", _TEXT[name], value, within) for name, (row, value, within) in ours.items()]
    remark = "The excess is over the corrected vapour cases without hydrogen. The paper doesn't list the cases it used."
    return StudyTable("Text", "figures in sections 3.3 and 5.1", remark, figures, 3)

"""Score each distance method against reference runs."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import exp, log
from statistics import fmean, median
from typing import NamedTuple

from zoneclass.classification.engine import classify_rows
from zoneclass.classification.result import METHODS, Result
from zoneclass.core.messages import joined
from zoneclass.core.terms import Method, Status
from zoneclass.inputs.entry import shown
from zoneclass.study.runs import Run, Runs

SCORED = (*METHODS, Method.AUTO)

_CONDITIONS = {
    "pressure": "barg",
    "hole": "mm",
    "hole_area": "mm²",
    "release_rate": "kg/s",
    "pool_area": "m²",
    "temperature": "°C",
    "height": "m",
    "wind": "m/s",
    "ach": "1/h",
}


class Pair(NamedTuple):
    """One method's distance for one run; None where the method doesn't apply."""

    method: Method
    place: str
    tag: str | None
    substance: str
    phase: str
    conditions: str
    reference_m: float
    distance_m: float | None

    @property
    def ratio(self) -> float | None:
        return None if self.distance_m is None else self.distance_m / self.reference_m

    @property
    def short(self) -> bool:
        return self.ratio is not None and self.ratio < 1 - 1e-9


class Score(NamedTuple):
    """One method over a group of runs; a ``phase`` or ``substance`` of None means all of them.

    A ratio is the method's distance over the reference, so below 1 is unsafe. The figures are over the ``cases`` to
    which the method applies, of ``runs`` in all. ``fac2`` is the share of ratios from 0.5 to 2, the geometric bias
    is exp(mean ln ratio), and the geometric variance exp(mean (ln ratio)²).
    """

    method: Method
    phase: str | None
    substance: str | None
    runs: int
    cases: int
    short: int
    worst_ratio: float | None = None
    median_ratio: float | None = None
    fac2: float | None = None
    geometric_bias: float | None = None
    geometric_variance: float | None = None


def compare(runs: Runs, methods: Sequence[Method] = SCORED) -> tuple[list[Pair], list[str]]:
    """Each method's distance for each run, through the whole classification, and the runs that are in error."""
    settings = replace(runs.settings, method=Method.AUTO)
    results = classify_rows([run.row for run in runs.runs], settings, keep_working=False)
    errors, good = list(runs.errors), []
    for run, result in zip(runs.runs, results, strict=True):
        if result.status is Status.ERROR:
            errors.append(joined("; ", result.notes))
        else:
            good.append((run, result))
    return [_pair(method, run, result) for method in methods for run, result in good], errors


def _pair(method: Method, run: Run, result: Result) -> Pair:
    assert result.basis is not None
    given = {name: getattr(result.basis.source, name) for name in _CONDITIONS}
    conditions = [f"{shown(name, value):.4g} {_CONDITIONS[name]}" for name, value in given.items() if value is not None]
    metres = result.distance_m if method is Method.AUTO else result.distances_m[method]
    substance, phase = str(result.substance), str(result.phase)
    return Pair(method, run.place, result.tag, substance, phase, ", ".join(conditions), run.distance_m, metres)


def scores(pairs: Sequence[Pair]) -> list[Score]:
    """Each method over all runs, by phase, and by phase and substance."""
    groups: dict[tuple[Method, str | None, str | None], list[Pair]] = defaultdict(list)
    for pair in pairs:
        for group in ((None, None), (pair.phase, None), (pair.phase, pair.substance)):
            groups[(pair.method, *group)].append(pair)
    ordered = sorted(groups, key=lambda key: (SCORED.index(key[0]), key[1] or "", (key[2] or "").casefold()))
    return [_score(key, groups[key]) for key in ordered]


def _score(group: tuple[Method, str | None, str | None], pairs: Sequence[Pair]) -> Score:
    ratios = [pair.ratio for pair in pairs if pair.ratio is not None]
    score = Score(*group, len(pairs), len(ratios), sum(pair.short for pair in pairs))
    if not ratios:
        return score
    fac2 = fmean(0.5 <= ratio <= 2 for ratio in ratios)
    score = score._replace(worst_ratio=min(ratios), median_ratio=median(ratios), fac2=fac2)
    if min(ratios) == 0:  # A run that we call harmless has no logarithm.
        return score
    logs = [log(ratio) for ratio in ratios]
    variance = exp(min(fmean(value**2 for value in logs), 700))
    return score._replace(geometric_bias=exp(fmean(logs)), geometric_variance=variance)

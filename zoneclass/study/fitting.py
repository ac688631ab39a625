"""Fit the surrogate's laws on runs, with scikit-learn's quantile regression."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from sklearn.linear_model import QuantileRegressor

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.terms import Phase
from zoneclass.core.working import NO_WORKING
from zoneclass.methods.surrogate.features import Leak, features_of
from zoneclass.methods.surrogate.method import predict
from zoneclass.methods.surrogate.model import COEFFICIENT_LIMITS, RANGES, Fit, Law, LawTerm, Model, PhaseModel
from zoneclass.physics.rules import SURROGATE
from zoneclass.study.runs import Case

_SHORT = round(math.log(SURROGATE.short_jet_m), 4)
_JET, _CLOUD, _PRESSURE = LawTerm("jet", 0), LawTerm("cloud", 0), LawTerm("pressure", 0)
_BENT_JET = (LawTerm("jet", 0, low=_SHORT), LawTerm("jet", 0, high=_SHORT))

# The terms of each general law: those of the leak, and the features of the substance, which need several substances.
_ESTIMATE = {Phase.GAS: ((*_BENT_JET, _PRESSURE), ("lightness", "lfl")), Phase.LIQUID: ((_CLOUD, _PRESSURE), ())}
_BOUND = {Phase.GAS: ((_JET,), ("saturation", "gamma", "lfl")), Phase.LIQUID: ((_CLOUD, _PRESSURE), ())}

_DECIMALS = 4
_LEAST_SPREAD = 1.2
_LEAST_CORRELATION = 0.3
_LEAST_SHARE = 0.03


class FitSummary(NamedTuple):
    """One fit of a model, and how near it is to the runs that it was fitted on."""

    phase: Phase
    name: str
    runs: int
    hole_mm: tuple[float, float]
    pressure_barg: tuple[float, float]
    median_error: float  # of the best estimate, as a fraction of the reference
    median_ratio: float  # of the bound


def fit_model(cases: Sequence[Case], source: str) -> tuple[Model, list[Message]]:
    """The model of these runs, and why any phase of theirs was left out of it. If all are, ``InputError``."""
    phases, refusals = {}, []
    for phase in Phase:
        own = [case for case in cases if case.leak.phase is phase]
        if own and (cause := why_unfittable(own)):
            refusals.append(Message("the {phase} runs can't be fitted: {cause}", phase=phase, cause=cause))
        elif own:
            phases[phase] = fit_phase(own)
    if not phases:
        raise InputError(joined("; ", refusals) or Message("there is no run that the surrogate can be fitted on"))
    return Model(source, phases), refusals


def fit_phase(cases: Sequence[Case]) -> PhaseModel:
    """The general fit of one phase's runs, and the own fit of each substance that was run often enough."""
    general = fit_general(cases)
    own = {
        key: _fit_own(runs, general)
        for key, runs in sorted(_by_substance(cases).items())
        if _has_own_fit(runs, general)
    }
    return PhaseModel(general, own)


def _has_own_fit(cases: Sequence[Case], general: Fit) -> bool:
    """A liquid isn't scaled past the edge of its runs, so they must span the holes that its law will serve."""
    if cases[0].leak.phase is Phase.LIQUID and _ranges(cases)["hole_mm"] != general.ranges["hole_mm"]:
        return False
    return not why_unfittable(cases, SURROGATE.least_own_runs, varied=("hole_mm",))


def fit_general(cases: Sequence[Case]) -> Fit:
    """The fit for substances that were not run. Its margin covers every run of each one that was, left out in turn."""
    groups = _by_substance(cases)
    several = len(groups) >= SURROGATE.least_substances
    margin = SURROGATE.unlearnt_margin
    if several:
        shortfalls = []
        for key, left_out in groups.items():
            fit = _fit_laws([case for case in cases if case.leak.key != key], 1.0, several, with_estimate=False)
            shortfalls += [case.distance_m / distances(fit, fit, case.leak)[1] for case in left_out]
        margin = max(*shortfalls, SURROGATE.least_margin)
    return _fit_laws(cases, margin, several)


def distances(fit: Fit, general: Fit, leak: Leak) -> tuple[float, float]:
    """The best estimate and the bound in m, at 1 m/s, whether or not the leak is in the surrogate's range."""
    estimate, bound, scale = predict(fit, general, leak)
    return min(estimate, bound) * scale, bound * scale


def summaries(model: Model, cases: Sequence[Case]) -> list[FitSummary]:
    """Each fit of a model against the runs that made it."""
    found = []
    for phase, part in model.phases.items():
        runs = [case for case in cases if case.leak.phase is phase]
        groups = _by_substance(runs)
        for fit, own in [(part.general, runs), *((fit, groups[key]) for key, fit in part.own.items())]:
            estimate, bound = np.array(
                [np.divide(distances(fit, part.general, leak), metres) for leak, metres in own]
            ).T
            spans = fit.ranges["hole_mm"], fit.ranges["pressure_barg"]
            medians = float(np.median(np.abs(estimate - 1))), float(np.median(bound))
            found.append(FitSummary(phase, fit.name, fit.runs, *spans, *medians))
    return found


def _fit_laws(cases: Sequence[Case], margin: float, several: bool, with_estimate: bool = True) -> Fit:
    sample = _Sample(cases)

    def terms(of_leak: tuple[LawTerm, ...], of_substance: tuple[str, ...]) -> list[LawTerm]:
        return [*of_leak, *(LawTerm(name, 0, *sample.span(name)) for name in of_substance if several)]

    bound = sample.law(terms(*_BOUND[sample.phase]), margin)
    estimate = sample.law(terms(*_ESTIMATE[sample.phase])) if with_estimate else bound
    return Fit("general", len(cases), _ranges(cases), estimate, bound)


def _fit_own(cases: Sequence[Case], general: Fit) -> Fit:
    """A substance's own level and slope. What its runs can't show is taken from the general laws."""
    sample, ranges = _Sample(cases), _ranges(cases)
    margin = SURROGATE.gas_own_margin if sample.phase is Phase.GAS else SURROGATE.liquid_own_margin
    if sample.phase is Phase.LIQUID:
        ranges["pressure_barg"] = general.ranges["pressure_barg"]
        estimate = sample.law([_CLOUD], fixed=_terms_in("pressure", general.estimate))
        bound = sample.law([_CLOUD], margin, _terms_in("pressure", general.bound))
    else:
        # Nearer to condensing than it was run, a gas lengthens as the general bound does.
        nearest = sample.span("saturation")[1]
        nearer = [term._replace(low=nearest) for term in _terms_in("saturation", general.bound) if term.high > nearest]
        # With Z at 1, the bound covers the runs whatever Z a user states.
        ideal = _Sample([Case(case.leak._replace(z=1.0), case.distance_m) for case in cases])
        estimate, bound = sample.law(_BENT_JET), ideal.law(_BENT_JET, margin, nearer)
    return Fit(cases[0].leak.substance.name, len(cases), ranges, estimate, bound)


def _terms_in(feature: str, law: Law) -> list[LawTerm]:
    return [term for term in law.terms if term.feature == feature]


class _Sample:
    """The features and log distances of some runs of one phase."""

    def __init__(self, cases: Sequence[Case]) -> None:
        rows = [features_of(case.leak, NO_WORKING) for case in cases]
        self.phase = cases[0].leak.phase
        self.features = {name: np.array([row[name] for row in rows]) for name in rows[0]}
        self.target = np.log([case.distance_m for case in cases])

    def span(self, feature: str) -> tuple[float, float]:
        values = self.features[feature]
        return round(float(values.min()), _DECIMALS), round(float(values.max()), _DECIMALS)

    def column(self, term: LawTerm) -> np.ndarray:
        return np.asarray(np.clip(self.features[term.feature], term.low, term.high))

    def residuals(self, terms: Sequence[LawTerm]) -> np.ndarray:
        return np.asarray(self.target - sum(term.coefficient * self.column(term) for term in terms))

    def law(self, free: Sequence[LawTerm], margin: float | None = None, fixed: Sequence[LawTerm] = ()) -> Law:
        """The median law or, given a margin, the tightest law that is that factor above every run.

        A coefficient that comes out past its limits is held at the limit, and the others are fitted again.
        """
        limits, terms = COEFFICIENT_LIMITS[self.phase], list(fixed)
        # Above 1 - 1/n, the quantile's line leaves no point above it.
        quantile = 0.5 if margin is None else 1 - 0.1 / len(self.target)
        # The runs say nothing of a feature that they don't vary. A jet then scales as a free jet.
        idle = [term for term in free if np.ptp(self.column(term)) < 0.05]
        terms += [term._replace(coefficient=1.0) for term in idle if term.feature == "jet"]
        free = [term for term in free if term not in idle]
        while free:
            columns = np.column_stack([self.column(term) for term in free])
            found = QuantileRegressor(quantile=quantile, alpha=0).fit(columns, self.residuals(terms)).coef_
            allowed = [np.clip(value, *limits[term.feature]) for term, value in zip(free, found, strict=True)]
            fitted = [t._replace(coefficient=round(float(c), _DECIMALS)) for t, c in zip(free, allowed, strict=True)]
            excess = np.abs(found - allowed) * columns.std(axis=0)
            if excess.max() < 1e-9:
                terms += fitted
                break
            terms.append(fitted[worst := int(excess.argmax())])
            del free[worst]
        residuals = self.residuals(terms)
        intercept = np.median(residuals) if margin is None else residuals.max() + math.log(margin)
        order = list(limits)
        kept = sorted((term for term in terms if term.coefficient), key=lambda t: (order.index(t.feature), t.low))
        return Law(round(float(intercept), _DECIMALS), tuple(kept))


def _ranges(cases: Sequence[Case]) -> dict[str, tuple[float, float]]:
    columns = {name: [getattr(case.leak, name) for case in cases] for name in RANGES[cases[0].leak.phase]}
    return {name: (round(min(values), 9), round(max(values), 9)) for name, values in columns.items()}


def _by_substance(cases: Sequence[Case]) -> Mapping[str, list[Case]]:
    groups = defaultdict(list)
    for case in cases:
        groups[case.leak.key].append(case)
    return groups


def why_unfittable(
    cases: Sequence[Case], least: float = SURROGATE.least_runs, varied: Sequence[str] = ("hole_mm", "pressure_barg")
) -> Message | None:
    """Why these runs of one phase are too few or too alike to fit."""
    distinct = len({(leak.key, leak.hole_mm, leak.pressure_barg, leak.temperature_c) for leak, _ in cases})
    if distinct < least:
        return Message("too few distinct runs ({count}; at least {least:g} are needed)", count=distinct, least=least)
    ranges = _ranges(cases)
    for name in varied:
        low, high = ranges[name]
        if high < low * _LEAST_SPREAD:
            field, unit = name.split("_")
            return Message(
                "they all have the same {field}, or nearly ({low:g} to {high:g} {unit}); run a wider range",
                field=field,
                low=low,
                high=high,
                unit=unit,
            )
    sample = _Sample(cases)
    # The logarithm of a length in m that a distance is normally a few times.
    size = sample.features["jet"] if sample.phase is Phase.GAS else sample.features["cloud"] / 2
    if np.median(sample.target - size) < math.log(_LEAST_SHARE):
        return Message("their distances are far too short for leaks of that size; check the units")
    spread = min(np.ptp(sample.target), np.ptp(size))
    if spread < math.log(_LEAST_SPREAD) or np.corrcoef(size, sample.target)[0, 1] < _LEAST_CORRELATION:
        return Message("their distances don't grow with the size of the leak; check the distance column and the units")
    return None

"""How the surrogate fares on runs that it was not fitted on."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from zoneclass.core.terms import Phase
from zoneclass.methods.surrogate.features import Leak
from zoneclass.methods.surrogate.method import own_fit
from zoneclass.methods.surrogate.model import PhaseModel
from zoneclass.study.fitting import distances, fit_general, fit_phase, why_unfittable
from zoneclass.study.runs import Case

_SPLITS: Mapping[str, Callable[[Leak], object]] = {
    "substance": lambda leak: leak.key,
    "hole": lambda leak: round(leak.hole_mm, 6),
    "pressure": lambda leak: round(leak.pressure_barg, 6),
}
_MOST_FOLDS = 20


class HeldOut(NamedTuple):
    """The predictions for runs left out by ``split``: those of one ``value``, or of each in turn for None."""

    phase: Phase
    split: str
    value: str | None
    cases: int
    median_error: float  # of the best estimate, as a fraction of the reference
    short: int  # this and the rest are of the bound
    coverage: float
    worst_ratio: float
    median_ratio: float
    longest_short_m: float | None  # the longest reference distance that the bound falls short of


def held_out(cases: Sequence[Case], splits: Sequence[str] = tuple(_SPLITS)) -> list[HeldOut]:
    """Leave out each substance, hole and pressure in turn, and fit everything again without it, margins too.

    Every left-out run is predicted, also where it is outside the range of the rest and ``lookup`` would decline.
    A split is skipped if leaving out one of its values leaves too little to fit.
    """
    scores = []
    for phase in Phase:
        runs = [case for case in cases if case.leak.phase is phase]
        for split in splits:
            folds = _folds(runs, split)
            rests = [[case for other, fold in folds.items() if other != name for case in fold] for name in folds]
            if not folds or any(why_unfittable(rest, varied=()) for rest in rests):
                continue
            found = [_predicted(rest, fold, split) for rest, fold in zip(rests, folds.values(), strict=True)]
            scores.append(_score(phase, split, None, np.concatenate(found)))
            scores += [_score(phase, split, name, rows) for name, rows in zip(folds, found, strict=True)]
    return scores


def _folds(cases: Sequence[Case], split: str) -> dict[str, list[Case]]:
    """The runs by the split's value. Where there are many values, neighbours share a fold."""
    of = _SPLITS[split]
    values = sorted({of(case.leak) for case in cases})  # type: ignore[type-var]
    size, folds = max(-(-len(values) // _MOST_FOLDS), 1), {}
    for start in range(0, len(values), size):
        chosen = values[start : start + size]
        fold = [case for case in cases if of(case.leak) in chosen]
        if split == "substance":
            name = ", ".join(dict.fromkeys(case.leak.substance.name for case in fold))
        else:
            ends = dict.fromkeys((chosen[0], chosen[-1]))
            name = " to ".join(f"{end:g}" for end in ends) + (" mm" if split == "hole" else " barg")
        folds[name] = fold
    return folds


def _predicted(fitted_on: Sequence[Case], left_out: Sequence[Case], split: str) -> np.ndarray:
    """The reference, the estimate and the bound for each left-out run."""
    part = PhaseModel(fit_general(fitted_on), {}) if split == "substance" else fit_phase(fitted_on)
    general = part.general
    return np.array([(metres, *distances(own_fit(part, leak) or general, general, leak)) for leak, metres in left_out])


def _score(phase: Phase, split: str, value: str | None, predicted: np.ndarray) -> HeldOut:
    reference, estimate, bound = predicted.T
    ratios, missed = bound / reference, reference[bound < reference]
    return HeldOut(
        phase,
        split,
        value,
        cases=len(reference),
        median_error=float(np.median(np.abs(estimate / reference - 1))),
        short=len(missed),
        coverage=1 - len(missed) / len(reference),
        worst_ratio=float(ratios.min()),
        median_ratio=float(np.median(ratios)),
        longest_short_m=float(missed.max()) if len(missed) else None,
    )

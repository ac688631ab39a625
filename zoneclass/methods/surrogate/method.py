"""The distance to the LFL from a model fitted on dispersion runs: a best estimate and an upper bound.

The laws are evaluated at the nearest conditions that were fitted, and scaled from there as a free jet would be.
Both parts grow with hole and pressure, and meet at the edge, so the distance is monotonic and has no jump.
"""

from collections.abc import Mapping
from functools import lru_cache
from math import exp, inf, sqrt

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Location, Phase, ReleaseType
from zoneclass.core.working import NO_WORKING, OUR_RULE, Formula, Working
from zoneclass.methods.base import Context, MethodAnswer
from zoneclass.methods.surrogate import limits as surrogate_range
from zoneclass.methods.surrogate.features import SYMBOLS, Leak, features_of, formula, jet_length, leak_of
from zoneclass.methods.surrogate.limits import SLACK, clamp, valid_range, within, within_celsius
from zoneclass.methods.surrogate.model import Fit, Law, PhaseModel
from zoneclass.methods.three_step import WORST, wind_in_range, wind_weight
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.physics.discharge import gas_rate
from zoneclass.physics.rules import SURROGATE
from zoneclass.release.record import Release

SCALED = NoteKind(
    "extrapolated",
    Message(
        "The surrogate is extrapolated: it is scaled as a free jet from the nearest fitted conditions, "
        "{hole:.4g} mm and {barg:.4g} barg."
    ),
)
COLDER = NoteKind(
    "extrapolated",
    Message(
        "The surrogate is extrapolated: its runs go down to {edge:.4g} °C, and colder gas is taken to reach farther."
    ),
)
HOTTER = NoteKind(
    "extrapolated",
    Message(
        "The surrogate is extrapolated: its runs go up to {edge:.4g} °C; hotter gas reaches less far, so "
        "that temperature was used."
    ),
)
LEANER = NoteKind(
    "extrapolated",
    Message(
        "The surrogate is extrapolated: its runs end at {edge:.3g} vol%, and the distance was lengthened to "
        "reach {target:.3g} vol%."
    ),
)
NOT_A_JET = NoteKind(
    "extrapolated",
    Message("The surrogate is extrapolated: its runs are unobstructed jets, and this release is stated to be {kind}."),
)

_FIT = formula("fit", "", "", Message("Fit used"))
_EDGE = formula("L0", "m", "", Message("Jet length at the edge of the runs"))
_JET_SCALE = formula("fs", "", "{L} / {L0}", Message("Free-jet scaling"))
_LFL_SCALE = formula("fs", "", "{LFL0} / {LFL}", Message("Scaling to a lower LFL"))
_WEIGHT = formula("s3", "", "", Message("Wind weight"), Message("Seo et al. (2018), Table 23"))
_ESTIMATE = formula("re", "m", "min({e0}, {u0}) × {fs} × {s3}", Message("Best estimate"))
_BOUND = formula("r", "m", "{u0} × {fs} × {s3}", Message("Distance (upper bound)"))
_FLOOR = formula("r", "m", "{u0} × {fs} × {s3}", Message("Distance at the edge of the range"))
_BEYOND = formula("G", "m", "{r} × sqrt({rate_ratio}) × {LFL0} / {LFL}", Message("Continued past the range"), OUR_RULE)
_LAWS = {"e0": Message("Fitted estimate"), "u0": Message("Fitted upper bound")}

_WITHOUT_HOLE = MethodAnswer(None, other_kind=surrogate_range.NO_HOLE())
_WITHOUT_FLASHING = MethodAnswer(None, other_kind=surrogate_range.NO_FLASH())


def distance(release: Release, context: Context, work: Working) -> MethodAnswer:
    """The upper bound and the best estimate, each times the wind weight.

    Outside the range there is no distance, but the jet takes the value at the edge, scaled by the square root of
    the mass rate. The discharge coefficient is not used, since the runs have their own. Only a stated ``k`` is:
    the general bound already allows for a blend.
    """
    if release.hole_m is None:
        return _WITHOUT_HOLE
    phase, boiling_k = release.phase, release.substance.boiling_point_k or inf
    part = context.model.phases.get(phase)
    if part is None:
        return MethodAnswer(None, (surrogate_range.NO_RUNS(phase=phase),))
    valid, below_boiling = valid_range(phase, part.general), release.spray and release.temperature_k <= boiling_k
    stays_liquid = below_boiling and release.ambient_k <= boiling_k
    if stays_liquid and not within_celsius(boiling_k - ZERO_CELSIUS_K, *valid.boiling_point_c):
        return _WITHOUT_FLASHING
    leak = leak_of(release)
    assert leak is not None
    if unknown := valid.unknown_fluid(leak):
        return MethodAnswer(None, (unknown,))
    own, outside, other_kind = own_fit(part, leak), None, None
    if below_boiling and not (own and within_celsius(leak.temperature_c, *own.ranges["temperature_c"])):
        outside = surrogate_range.NO_FLASH()
        if stays_liquid:  # The jet needs its figure only as that of a liquid that is close to flashing.
            other_kind, work = outside, NO_WORKING

    source, outdoors = release.source, context.outdoors
    outside = outside or valid.outside(leak)
    if outside is None and outdoors and not wind_in_range(source.wind):
        outside = surrogate_range.HIGH_WIND(wind=source.wind)
    fit, k, weight = own or part.general, source.k or 1.0, wind_weight(source.wind) if outdoors else 1.0
    edge = valid.nearest(leak) if outside else leak
    estimate, bound, scale = predict(fit, part.general, edge, k, work)
    metres, estimate_m = bound * scale * weight, min(estimate, bound) * scale * weight
    if work.kept:
        work.step(
            _WEIGHT, weight, wind=(WORST if source.wind is None else source.wind) if outdoors else Location.INDOOR
        )
        if outside is None:
            work.step(_ESTIMATE, estimate_m, e0=estimate, u0=bound, fs=scale, s3=weight)
        work.step(_BOUND if outside is None else _FLOOR, metres, u0=bound, fs=scale, s3=weight)
    if outside:
        ratio = _rate_ratio(leak, edge)
        beyond = metres * sqrt(ratio) * edge.lfl_pct / leak.lfl_pct
        if work.kept:
            work.step(_BEYOND, beyond, r=metres, rate_ratio=ratio, LFL0=edge.lfl_pct, LFL=leak.lfl_pct)
        return MethodAnswer(None, () if other_kind else (outside,), beyond, other_kind=other_kind)
    notes = _extrapolations(fit, part.general, leak, k)
    if source.release_type and source.release_type is not ReleaseType.JET and phase is Phase.GAS:
        notes += (NOT_A_JET(kind=source.release_type),)
    return MethodAnswer(metres, notes, estimate_m=estimate_m)


def _rate_ratio(leak: Leak, edge: Leak) -> float:
    """The mass rate of a leak over that of the same fluid at the edge of the range."""
    areas = (leak.hole_mm / edge.hole_mm) ** 2
    if leak.phase is Phase.LIQUID:
        return areas * sqrt(leak.pressure_barg / edge.pressure_barg)
    flux, at_edge = (
        gas_rate(1.0, each.pressure_pa, each.temperature_c + ZERO_CELSIUS_K, each.molar_mass, each.substance.gamma)
        for each in (leak, edge)
    )
    return areas * flux / at_edge


def own_fit(part: PhaseModel, leak: Leak) -> Fit | None:
    """The substance's own fit, if it has one and its molar mass hasn't been overridden."""
    own, same = part.own.get(leak.key), SURROGATE.same_molar_mass
    if own is None:
        return None
    lightest, heaviest = own.ranges["molar_mass"]
    return own if lightest / same <= leak.molar_mass <= heaviest * same else None


def predict(
    fit: Fit, general: Fit, leak: Leak, k: float = 1.0, work: Working = NO_WORKING
) -> tuple[float, float, float]:
    """The estimate and the bound in m at the nearest fitted conditions, and the factor that takes them to the leak's.

    Nothing is taken off for a gas hotter than the runs', or for an LFL above that of a substance's own runs.
    """
    ranges = fit.ranges
    lfl = leak.lfl_pct if fit is general else min(leak.lfl_pct, ranges["lfl_pct"][1])
    celsius = min(leak.temperature_c, general.ranges["temperature_c"][1])
    hole, pressure = clamp(leak.hole_mm, ranges["hole_mm"]), clamp(leak.pressure_barg, ranges["pressure_barg"])
    edge = leak.at(hole, pressure, celsius, max(lfl, ranges["lfl_pct"][0]))
    if work.kept:
        work.step(_FIT, fit.name, runs=fit.runs, hole_mm=hole, pressure_barg=pressure, LFL_pct=edge.lfl_pct)
    features = features_of(edge, work)
    estimate, bound, scale = fit.estimate.at(features), fit.bound.at(features), 1.0
    if work.kept:
        _record(work, "e0", fit.estimate, estimate, features)
        _record(work, "u0", fit.bound, bound, features)
    if hole != leak.hole_mm or pressure != leak.pressure_barg or edge.lfl_pct != lfl * k:
        if leak.phase is Phase.GAS:
            at_edge = exp(features["jet"])
            if work.kept:
                work.step(_EDGE, at_edge, hole_mm=hole, pressure_barg=pressure, LFL_pct=edge.lfl_pct)
            length = jet_length(leak.at(leak.hole_mm, leak.pressure_barg, celsius, lfl * k), work)
            scale = length / at_edge
            if work.kept:
                work.step(_JET_SCALE, scale, L=length, L0=at_edge)
        else:
            scale = edge.lfl_pct / (lfl * k)
            work.step(_LFL_SCALE, scale, LFL0=edge.lfl_pct, LFL=lfl * k)
    return estimate, bound, scale


def _extrapolations(fit: Fit, general: Fit, leak: Leak, k: float) -> tuple[Note, ...]:
    notes: tuple[Note, ...] = ()
    holes, pressures, leanest = fit.ranges["hole_mm"], fit.ranges["pressure_barg"], fit.ranges["lfl_pct"][0]
    if not (within(leak.hole_mm, *holes) and within(leak.pressure_barg, *pressures)):
        notes += (SCALED(hole=clamp(leak.hole_mm, holes), barg=clamp(leak.pressure_barg, pressures)),)
    if not within_celsius(leak.temperature_c, *general.ranges["temperature_c"]):
        edge = clamp(leak.temperature_c, general.ranges["temperature_c"])
        notes += ((COLDER if leak.temperature_c < edge else HOTTER)(edge=edge),)
    if leak.lfl_pct * k * SLACK < leanest:
        notes += (LEANER(edge=leanest, target=leak.lfl_pct * k),)
    return notes


def _record(work: Working, symbol: str, law: Law, value: float, features: Mapping[str, float]) -> None:
    operands = {SYMBOLS[term.feature]: features[term.feature] for term in law.terms}
    work.step(_formula_of(symbol, law), value, **operands)


@lru_cache(maxsize=256)
def _formula_of(symbol: str, law: Law) -> Formula:
    text = f"{law.intercept:g}"
    for feature, coefficient, low, high in law.terms:
        operand = f"{{{SYMBOLS[feature]}}}"
        operand = operand if low == -inf else f"max({operand}, {low:g})"
        operand = operand if high == inf else f"min({operand}, {high:g})"
        text += f" {'-' if coefficient < 0 else '+'} {abs(coefficient):g} × {operand}"
    return formula(symbol, "m", f"exp({text})", _LAWS[symbol])

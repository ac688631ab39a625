"""The surrogate against Phast, fitted and held out, and against measurements."""

import math
import random
from statistics import median

import pytest

import zoneclass
from zoneclass.core.terms import Method, Phase
from zoneclass.methods.surrogate.method import own_fit
from zoneclass.methods.surrogate.model import load_model
from zoneclass.study import dataset, held_out
from zoneclass.study.fitting import distances, fit_general, fit_model
from zoneclass.study.validation import compare


def ratios(frame, **more):
    return [
        zoneclass.lookup(
            substance=run.substance,
            pressure=run.pressure_barg,
            temperature=run.temperature_c,
            hole=run.hole_mm,
            wind=run.wind_m_s,
            **more,
        ).distances_m["surrogate"]
        / run.distance_m
        for run in frame.itertuples()
    ]


@pytest.mark.parametrize(("phase", "count", "target"), [("V", 335, 1.25), ("L", 166, 2.0)])
def test_the_bound_covers_every_case_closely(phase, count, target):
    found = ratios(dataset.load().query("phase == @phase").assign(wind_m_s=1))
    assert len(found) == count
    assert min(found) >= 1
    assert median(found) <= target


def test_the_bound_covers_the_wind_runs():
    found = ratios(dataset.load("wind_runs").assign(**dataset.BASE_CASE))
    assert len(found) == 52
    assert min(found) >= 1


def test_a_stated_cd_z_or_higher_lfl_leaves_the_bound_above_the_runs():
    runs = dataset.load().query("substance == 'Propane'").assign(wind_m_s=1)
    assert min(ratios(runs, cd=0.5, z=1, lfl=2.1)) >= 1


def test_with_each_substance_left_out_the_targets_hold(cases):
    gas, liquid = (score for score in held_out.held_out(cases, ["substance"]) if score.value is None)
    assert (gas.cases, liquid.cases) == (335, 166)
    assert gas.median_error <= 0.15
    assert gas.coverage == liquid.coverage == 1
    assert gas.median_ratio <= 1.7  # What covering every run costs; covering 99% of them takes 1.6.


def test_a_left_out_substance_has_no_part_in_its_own_prediction(cases):
    def ammonia(runs):
        return next(s for s in held_out.held_out(runs, ["substance"]) if s.value == "ammonia")

    liquids = [case for case in cases if case.leak.phase is Phase.LIQUID]
    longer = [c._replace(distance_m=c.distance_m * 3) if c.leak.substance.name == "ammonia" else c for c in liquids]
    assert ammonia(longer).worst_ratio == pytest.approx(ammonia(liquids).worst_ratio / 3)


def test_the_margin_grows_when_one_substance_is_unlike_the_rest(cases):
    def clearance(runs):
        fit = fit_general(runs)
        return min(distances(fit, fit, leak)[1] / metres for leak, metres in runs)

    liquids = [case for case in cases if case.leak.phase is Phase.LIQUID]
    odd = [c._replace(distance_m=c.distance_m * 2) if c.leak.substance.name == "vinyl chloride" else c for c in liquids]
    assert clearance(liquids) < 1.05
    assert clearance(odd) > 1.5


def test_the_bound_covers_hans_hydrogen_jets(shared, refit_script):
    pairs, _ = compare(refit_script["hydrogen_runs"](shared("reference/h2_han2013_distance.csv")), [Method.SURROGATE])
    assert len(pairs) == 12
    assert min(pair.ratio for pair in pairs) >= 1


def assert_same(model, other, cases):
    """Another platform's solver may differ in a last decimal, which moves a distance by far less than 0.5%."""
    for phase, part in model.phases.items():
        assert part.own.keys() == other.phases[phase].own.keys()
    for leak, _ in cases:
        ours, theirs = model.phases[leak.phase], other.phases[leak.phase]
        for a, b in ((ours.general, theirs.general), (own_fit(ours, leak), own_fit(theirs, leak))):
            if a is not None:
                assert all(map(math.isclose, sum(a.ranges.values(), ()), sum(b.ranges.values(), ())))
                assert distances(a, ours.general, leak) == pytest.approx(distances(b, theirs.general, leak), rel=0.005)


def test_fit_regenerates_the_shipped_model(run, tmp_path, cases):
    """If this fails after a change of data, run scripts/refit_surrogate.py."""
    assert run("fit", "-o", tmp_path / "again.json").exit_code == 0
    assert_same(load_model(tmp_path / "again.json"), load_model(None), cases)


def test_the_order_of_the_runs_does_not_matter(cases):
    assert_same(fit_model(random.Random(0).sample(cases, len(cases)), "")[0], load_model(None), cases)


def test_the_docs_have_the_current_scores(refit_script):
    """If this fails, run scripts/refit_surrogate.py."""
    page = refit_script["PAGE"].read_text(encoding="utf-8")
    assert refit_script["with_blocks"](page, refit_script["study_blocks"]()) == page

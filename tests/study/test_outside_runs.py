"""The distances against runs and measurements from outside the study."""

import pytest

from zoneclass.core.terms import Method
from zoneclass.inputs.config.settings import Settings
from zoneclass.study.runs import read_runs
from zoneclass.study.validation import compare, scores


@pytest.fixture(scope="module")
def elevated(shared):
    pairs, errors = compare(read_runs(shared("reference/phast_elevated.csv"), Settings()))
    assert errors == []
    return {(score.method, score.phase): score for score in scores(pairs) if score.substance is None}


def test_auto_answers_every_elevated_run(elevated):
    assert elevated["auto", None].cases == 237


@pytest.mark.parametrize(
    ("method", "phase", "median"),
    [("auto", "gas", 2.15), ("auto", "liquid", 2.45), ("jet", "gas", 1.8), ("jet", "liquid", 1.7)],
)
def test_no_elevated_run_is_short_and_the_median_is_moderate(elevated, method, phase, median):
    assert elevated[method, phase].short == 0
    assert elevated[method, phase].median_ratio <= median


def test_every_liquid_at_low_pressure_is_answered_and_none_is_short(shared):
    pairs, errors = compare(
        read_runs(shared("reference/phast_low_pressure.csv"), Settings()), [Method.AUTO, Method.JET]
    )
    assert (errors, len(pairs)) == ([], 2 * 29)
    assert min(pair.ratio for pair in pairs) >= 1


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("han2013_distance", 12),
        ("molkov2012_points", 42),
        ("xiao2011_axis", 49),
        ("ruggles2012_axis", 33),
        ("houf2008_vertical", 29),
    ],
)
def test_clear_of_the_ground_the_jet_covers_measured_hydrogen(shared, refit_script, name, count):
    runs = refit_script["hydrogen_runs"](shared(f"reference/h2_{name}.csv"), **refit_script["CLEAR_OF_THE_GROUND"])
    ratios = [pair.ratio for pair in compare(runs, [Method.JET])[0]]
    assert len(ratios) == count
    for run, ratio in zip(runs.runs, ratios, strict=True):
        assert ratio >= (1 if float(run.row.values["hole"]) <= 50 else 1 / 1.36)  # A larger hole is reviewed.
    assert "han" not in name or max(ratios) <= 2.1


def test_the_docs_have_the_current_scores(shared, refit_script):
    """If this fails, run scripts/refit_surrogate.py."""
    page = refit_script["PAGE"].read_text(encoding="utf-8")
    assert refit_script["with_blocks"](page, refit_script["outside_blocks"](shared("reference"))) == page

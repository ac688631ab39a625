"""Properties of the distance under ``auto``, over seeded random sources of every kind."""

import math
import random

import pytest

from zoneclass.classification.engine import classify_rows
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row

GASES = [
    "methane",
    "hydrogen",
    "ethylene",
    "propane",
    "ammonia",
    "natural gas",
    "carbon monoxide",
    "n-butane",
    "ethane",
]
LIQUIDS = ["toluene", "acetone", "gasoline", "LPG", "methanol", "n-hexane 50%, toluene 50%", "pentane", "LNG"]
SIZES = ("hole", "pressure", "release_rate", "fill_rate", "pool_area")


def random_source(draw):
    def between(low, high):
        return math.exp(draw.uniform(math.log(low), math.log(high)))

    leak = {"substance": draw.choice(GASES + LIQUIDS), "pressure": between(0.005, 1500), "hole": between(0.02, 80)}
    vent = {"substance": draw.choice(GASES), "phase": "gas", "release_rate": between(1e-4, 10)}
    liquid = {"substance": draw.choice(LIQUIDS)}
    kinds = [leak] * 10 + [vent | {"hole": between(3, 300)}] * 3 + [vent, vent | {"pressure": between(0.001, 50)}]
    kinds += [liquid | {"fill_rate": between(1, 5000)}, liquid | {"pool_area": between(0.1, 5000)}]
    optional = {
        "height": (0.8, between(0.02, 30)),
        "direction": (0.6, draw.choice(["level", "up", "up", "down"])),
        "location": (0.15, "indoor"),
        "wind": (0.2, draw.uniform(0, 14)),
        "k": (0.2, draw.uniform(0.5, 1)),
        "availability": (0.2, "poor"),
        "grade": (0.3, "primary"),
    }
    temperature = draw.uniform(*draw.choice([(-170, 0), (-70, 60), (0, 60), (0, 300)]))
    return (
        draw.choice(kinds)
        | {"temperature": temperature, "mist": "yes"}
        | {name: value for name, (chance, value) in optional.items() if draw.random() < chance}
    )


def classified(sources, keep_working=False):
    return classify_rows([Row(source) for source in sources], Settings(), keep_working=keep_working)


@pytest.fixture(scope="module")
def samples():
    draw = random.Random(20)
    sources = [random_source(draw) for _ in range(1500)]
    return list(zip(sources, classified(sources), strict=True))


def changed(samples, field, change):
    """Each source with the field, its result, and its result after the change, where both are in one phase."""
    chosen = [(source, result) for source, result in samples if field in source and result.distance_m]
    after = classified(source | {field: change(source[field])} for source, _ in chosen)
    pairs = [
        (*each, new) for each, new in zip(chosen, after, strict=True) if new.distance_m and new.phase == each[1].phase
    ]
    assert len(pairs) > 30
    return pairs


def is_a_documented_step(field, source, before, after):
    if field in ("hole", "pressure"):
        return "three-step" in (before.governing_method, after.governing_method)
    if field == "height":  # The air speed over an open surface comes from Table C.1.
        return before.release_rate_kg_s != after.release_rate_kg_s
    critical_k = before.basis.substance.critical_temperature_k or math.inf
    return field == "temperature" and before.phase == "liquid" and before.basis.temperature_k > critical_k - 15


@pytest.mark.parametrize("field", [*SIZES, "height", "temperature"])
def test_one_percent_or_one_kelvin_moves_a_distance_by_under_ten_percent(samples, field):
    for source, before, after in changed(samples, field, lambda x: x + 1 if field == "temperature" else x * 1.01):
        if not is_a_documented_step(field, source, before, after):
            assert 1 / 1.1 < after.distance_m / before.distance_m < 1.1, source


@pytest.mark.parametrize("field", SIZES)
def test_a_larger_release_never_gets_a_shorter_distance_or_a_milder_zone(samples, field):
    for source, before, after in changed(samples, field, lambda x: x * 1.2):
        if "release_rate" in source and field != "release_rate":
            continue  # For a stated rate, a wider bore or a higher pressure changes the speed and not the size.
        assert after.distance_m >= before.distance_m * (1 - 1e-6), source
        assert before.zone is None or after.zone.severity() >= before.zone.severity(), source


@pytest.mark.parametrize("lower", [lambda height: height / 2, lambda height: None])
def test_a_lower_or_unknown_height_never_shortens_a_distance(samples, lower):
    for source, high, low in changed(samples, "height", lower):
        assert "pool_area" in source or low.distance_m >= high.distance_m * (1 - 1e-9), source


def test_whatever_has_a_release_rate_has_a_distance_and_a_named_rule(samples):
    released = [result for _, result in samples if result.release_rate_kg_s is not None]
    assert all(result.distance_m >= 1 and result.governing_rule for result in released)
    assert len({result.governing_rule for result in released}) >= 11


def test_every_figure_that_is_longer_than_the_distance_says_why(samples):
    longer = [
        (figure, result)
        for _, result in samples
        for figure in result.basis.distances.figures
        if figure.metres and figure.metres > result.distance_m + 0.01
    ]
    assert longer
    for figure, result in longer:
        assert (figure.remark.code, figure.remark in result.notes) == ("not-counted", True)
        assert figure.remark.values.get("height") != 0


def test_the_worst_reach_covers_the_extents(samples):
    for _, result in samples:
        assert result.basis.worst_reach_m >= max(result.extent_m or 0, result.outer_extent_m or 0)


def test_keeping_the_working_never_changes_a_result(samples):
    for (source, without), kept in zip(samples, classified((source for source, _ in samples), True), strict=True):
        assert kept.working.steps
        assert kept.to_dict() == without.to_dict(), source


def test_the_governing_distance_is_the_value_of_a_step_in_its_chain(samples):
    for result in classified((source for source, _ in samples[:500]), True):
        if result.governing_rule not in (None, "open-liquid"):
            chain = result.basis.distances.chain(result.working)
            assert result.distance_m in [step.value for step in chain if step.formula.stage == result.governing_method]

"""The models against measurements and ALOHA, with a factor of 2 as the target."""

import re
from itertools import chain
from statistics import geometric_mean

import pytest


@pytest.fixture(scope="module")
def grass(measurements, shared):
    return measurements.prairie_grass(shared("reference/prairie_grass_subset.csv"))


@pytest.fixture(scope="module")
def lng(measurements, shared):
    return measurements.lng_trials(shared("reference/lng_dispersion_arcmax.csv"))


@pytest.fixture(scope="module")
def lng_distances(measurements, shared):
    return measurements.lng_distances(shared("reference/lng_dispersion_arcmax.csv"))


@pytest.fixture(scope="module")
def dense(measurements, shared):
    return measurements.dense_trials(shared("reference/dense_trials.csv"))


@pytest.fixture(scope="module")
def aloha(measurements, shared):
    return measurements.aloha_distances(shared("reference/aloha_distances.csv"))


def test_the_fireballs_the_jet_fire_and_the_ammonia_distances_are_within_the_target(measurements):
    points = [*measurements.fireballs(), *measurements.jet_fire(), *measurements.ammonia_lorry()[0]]
    assert len(points) == 15
    assert measurements.share_within_two(points) == 1


@pytest.mark.xfail(strict=True, reason="16 of 23 arcs, one short of the target")
def test_prairie_grass_is_within_the_target(measurements, grass):
    assert measurements.share_within_two(grass) >= 0.7


def test_the_lng_trials_are_within_the_target(measurements, lng, lng_distances):
    assert (len(lng), len(lng_distances)) == (42, 10)
    assert measurements.share_within_two(lng) >= 0.65
    assert measurements.share_within_two(lng_distances) == 1


def test_the_dense_trials_and_alohas_chlorine_are_within_the_target(measurements, dense, aloha):
    assert (len(dense), len(aloha["ALOHA chlorine"])) == (24, 16)
    assert measurements.share_within_two(dense) >= 0.75
    assert measurements.share_within_two(aloha["ALOHA chlorine"]) >= 0.75


def test_no_upper_estimate_is_under_half_of_jack_rabbit_aloha_or_an_lng_arc(lng, dense, aloha):
    points = [*lng, *(point for point in dense if point.group.startswith("JR")), *chain(*aloha.values())]
    assert len(points) == 42 + 6 + 51
    assert min(point.upper for point in points) >= 0.5


def test_the_docs_give_each_score_as_it_is_today(measurements, grass, lng, lng_distances, dense, aloha, root):
    page = (root / "docs/consequences/validation.md").read_text(encoding="utf-8")
    others = [point for name, points in aloha.items() if name != "ALOHA chlorine" for point in points]
    fires = measurements.fireballs(), measurements.jet_fire()
    lorry = measurements.ammonia_lorry()[0]
    scores = [
        (
            f"{sum(0.5 <= point.ratio <= 2 for point in points)} of {len(points)}",
            f"{geometric_mean(point.ratio for point in points):.2f}",
            str(sum(point.ratio < 0.5 for point in points)),
            str(sum((point.upper or point.ratio) < 0.5 for point in points)),
        )
        for points in (grass, lng, lng_distances, dense, aloha["ALOHA chlorine"], others, lorry, *fires)
    ]
    assert re.findall(r"\| (\d+ of \d+) \| (\S+) \| (\d+) \| (\d+) \|", page) == scores

"""When Zone 0 can reach a pit that is declared Zone 1, and what a pit keeps of its own."""

import pytest

from zoneclass import classify, lookup
from zoneclass.decisions.pits import unsettled

PIT = {"x": 0, "y": 0, "footprint_diameter": 6, "footprint_depth": 1.5}
DECLARED = PIT | {"substance": "hexane", "declared_zone": 1}
VAPOUR = {"substance": "hexane", "declared_zone": 2, "declared_extent": 3, "x": 5, "y": 0}  # IIA T3
ZONE_0 = VAPOUR | {"declared_zone": 0}
FAR = ZONE_0 | {"x": 100}
SIGNED = {"reason": "The sump is covered.", "decided_by": "Site engineer"}


@pytest.mark.parametrize(("x", "zone"), [(10.9, "0"), (11.1, "1")])
def test_zone_0_is_measured_from_its_own_footprint_to_the_edge_of_the_pit(x, zone):
    """They touch at 3 + 3 + 5 = 11 m."""
    assert classify([DECLARED, ZONE_0 | {"x": x, "footprint_diameter": 10}])[0].zone.inner == zone


@pytest.mark.parametrize(
    ("pit", "source", "in_question"),
    [
        (DECLARED, FAR, False),
        (DECLARED, FAR | {"location": "indoor"}, True),
        (DECLARED, FAR | {"x": None}, True),
        (DECLARED, FAR | {"y": None}, True),
        (DECLARED | {"x": None}, FAR, True),
        (DECLARED | {"y": None}, FAR, True),
        (DECLARED, ZONE_0 | SIGNED | {"x": 10, "pool_area": 100}, True),  # A pool of 5.6 m radius, and 3 m beyond it.
        (
            DECLARED,
            {"substance": "propane", "pressure": 5, "hole": 20, "method": "three-step", "grade": "continuous"}
            | {"x": 100, "y": 0},
            True,
        ),
    ],
    ids=["far", "indoors", "no x", "no y", "pit has no x", "pit has no y", "a wide pool", "no distance"],
)
def test_a_zone_1_pit_is_settled_only_if_zone_0_is_known_to_be_out_of_reach(pit, source, in_question):
    assert unsettled([0], [lookup(**pit), lookup(**source)]) == ([0] if in_question else [])


def test_a_pit_that_vapour_reaches_keeps_its_own_more_onerous_group_and_class():
    pit, _ = classify([PIT | {"substance": "carbon disulfide"}, VAPOUR])
    assert (pit.zone, pit.gas_group, pit.temperature_class) == ("1", "IIC", "T6")


def test_one_unknown_vapour_leaves_the_pits_group_and_class_unknown():
    pit, *_ = classify([PIT, VAPOUR, VAPOUR | {"substance": None}])
    assert (pit.zone, pit.gas_group, pit.temperature_class) == ("1", None, None)


def test_vapour_from_outside_does_not_decide_the_zone_of_a_pits_own_undecided_leak():
    pit, _ = classify([PIT | {"substance": "hexane", "hole": 1, "pressure": 0}, VAPOUR])
    assert (pit.zone, pit.status) == (None, "review")


@pytest.mark.parametrize("x", [5, 100])
def test_a_pit_with_no_substance_keeps_the_doubts_about_its_own_row(x, codes):
    pit, _ = classify([PIT | {"pool_aera": 4}, VAPOUR | {"x": x}])
    assert (pit.status, codes(pit)[0]) == ("review", "input-unused")


def test_a_pit_names_five_of_the_sources_that_reach_it_and_counts_the_rest():
    pit, *_ = classify([PIT, *[VAPOUR] * 7])
    assert pit.notes[-1].values["sources"] == "#2, #3, #4, #5, #6 (+2)"

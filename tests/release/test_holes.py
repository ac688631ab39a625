"""Hole sizes. Expected values are the tops of the ranges in IEC 60079-10-1, Table B.1."""

import pytest

from zoneclass import InputError, lookup

GAS = {"substance": "methane", "pressure": 5}


@pytest.mark.parametrize(
    ("item", "areas"),
    [
        ("flange", (0.25, 2.5, None)),
        ("Flange (spiral wound gasket)", (0.025, 0.25, None)),
        ("RTJ", (0.1, 0.25, 0.5)),
        ("small-bore connection", (0.1, 0.25, 1.0)),
        ("valve stem", (0.25, 2.5, 2.5)),
        ("pump seal", (5, 5, 5)),
        ("relief valve", (None, None, None)),
    ],
)
def test_every_cell_of_the_hole_table(item, areas):
    for basis, area in zip(("stable", "eroding", "severe"), areas, strict=True):
        if area is None:
            with pytest.raises(InputError, match=r"Table B.1 has no hole .* give .*hole_area"):
                lookup(**GAS, item=item, hole_basis=basis)
        else:
            assert lookup(**GAS, item=item, hole_basis=basis).basis.hole_area_m2 == pytest.approx(area * 1e-6)


@pytest.mark.parametrize("item", ["플랜지", "FLANGES", '2" flange', "Flange DN50", "밸브"])
def test_usual_names_and_the_eroding_default(item):
    assert lookup(**GAS, item=item).basis.hole_area_m2 == pytest.approx(2.5e-6)


def test_a_least_value_for_a_severe_failure_is_reviewed(codes):
    assert codes(lookup(**GAS, item="compressor seal", hole_basis="severe"))[0] == "hole-from-maker"


def test_a_given_hole_wins_over_any_item():
    assert lookup(**GAS, item="sight glass", hole_area=7).basis.hole_area_m2 == pytest.approx(7e-6)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        (GAS | {"item": "flang"}, "did you mean 'flange'"),
        (GAS | {"item": "vent"}, "give its release_rate"),
        (GAS | {"hole": 2, "hole_area": 2}, "disagrees"),
        (GAS, "give hole, hole_area, item, release_rate or pool_area"),
        (GAS | {"pool_area": 2}, "forms no pool"),
        ({"substance": "methane", "hole": 1}, "needs a pressure"),
        ({"hole": 1}, "no substance"),
    ],
)
def test_what_is_missing_or_contradictory_is_named(fields, cause):
    with pytest.raises(InputError, match=cause):
        lookup(**fields)

"""A field that plays no part in a row's result is named, so that nobody believes that it was counted."""

import pytest

from zoneclass import lookup

GAS = {"substance": "methane", "pressure": 4, "hole": 1}
LIQUID = {"substance": "toluene", "pressure": 4, "hole": 1}
LOUVRES = GAS | {"room_volume": 100, "inlet_area": 1, "outlet_area": 1}
STACK = {"stack_height": 2, "ambient_temperature": 20, "outside_temperature": 10}


@pytest.mark.parametrize(
    ("row", "names"),
    [
        (GAS | {"grade": "primary", "quantity": 2}, {"quantity"}),
        (GAS | {"grade": "primary", "quantity": 1}, set()),
        (GAS | {"grade": "primary", "quantity": 2, "room_volume": 100, "ach": 6}, set()),
        (GAS | {"quantity": 2}, set()),
        (GAS | {"vapour_pressure": 10}, {"vapour_pressure"}),
        (GAS | {"wind": 3}, set()),
        (LIQUID | {"pool_area": 2}, set()),
        (LIQUID | {"pool_area": 2, "evaporating_fraction": 0.1}, {"pool_area"}),
        (LIQUID | {"substance": "propane", "pressure": 12, "pool_area": 2}, {"pool_area"}),
        (LIQUID | {"substance": "diesel", "mist": "yes"}, set()),
        (LOUVRES | STACK, set()),
        (LOUVRES | STACK | {"pressure_coefficient": 0.5}, {"pressure_coefficient"}),
        (LOUVRES | {"ach": 6}, {"inlet_area", "outlet_area"}),
    ],
)
def test_exactly_the_fields_that_were_not_counted_are_named(row, names, unused):
    assert unused(lookup(**row)) == names


@pytest.mark.parametrize(("location", "status"), [("outdoor", "review"), ("indoor", "accepted")])
def test_a_declared_zone_that_is_outdoors_but_has_a_room_is_for_review(location, status):
    result = lookup(substance="methane", declared_zone=2, declared_extent=3, room_volume=100, location=location)
    assert result.status == status

"""No part of the result for a range is milder than that of either end."""

import pytest

from zoneclass import lookup
from zoneclass.decisions.shapes import shapes_of

PAIR = {"grade": "primary", "availability": "fair"}  # Zone 1+2 with medium dilution, and Zone 2 with high.


def test_the_worse_zone_stands_where_both_ends_reach_as_far():
    """0.1 g/s of methane needs 14 × 0.0034 = 0.048 m/s for high dilution. 2 m³/s gives 0.08 and 0.02 m/s."""
    vent = {"substance": "methane", "release_rate": "0.1 g/s", "air_flow": 2} | PAIR
    assert [lookup(**vent, room_volume=volume).zone for volume in (125, 1000, "125 to 1000")] == ["2", "1+2", "1+2"]


def test_an_end_whose_zone_is_undecided_keeps_the_other_ends_zone_under_review():
    """Below the 25 °C outside, nothing drives air through the openings."""
    room = {"room_volume": 68, "inlet_area": 0.3, "outlet_area": 0.3, "stack_height": 2.4, "outside_temperature": 25}
    result = lookup(substance="natural gas", pressure=0.35, item="fitting", **room, ambient_temperature="20 to 40")
    assert (result.zone, result.status) == ("2", "review")


def test_of_ends_with_the_same_zone_and_distance_the_larger_rate_is_given():
    """Colder gas is denser, so more of it leaks. Both ends have the chart's shortest distance, 1 m."""
    leak = {"substance": "methane", "pressure": 2, "hole": 0.2, "availability": "poor", "method": "iec"}
    cold, hot, both = (lookup(**leak, temperature=each) for each in (0, 200, "0 to 200"))
    assert both.release_rate_kg_s == cold.release_rate_kg_s > hot.release_rate_kg_s


def test_the_longer_distance_is_given_even_where_it_rounds_to_the_same_extent():
    """The pool's Qc is 0.0663 × 0.5^0.78 = 0.0386 m³/s, so the air flow must be 0.77 m³/s. More air evaporates more."""
    pool = {"substance": "hexane", "pool_area": 1, "room_volume": 20, "room_section": 1.545}
    slow, fast, both = (lookup(**pool, air_flow=each) for each in (0.76, 0.79, "0.76 to 0.79"))
    assert (slow.whole_room, fast.whole_room, slow.extent_m) == (True, False, fast.extent_m)
    assert both.distance_m == fast.distance_m > slow.distance_m


def test_the_outer_zone_is_that_of_the_end_where_it_is_longer():
    leak = {"substance": "propane", "pressure": 3, "height": 1} | PAIR
    large, both = (lookup(**leak, hole=each) for each in (5, "3 to 5"))
    assert both.outer_extent_m == large.outer_extent_m > large.extent_m


def test_the_outer_zone_never_ends_inside_an_inner_zone_from_the_other_end():
    """Slow air gives the pair of zones, and fast air the most vapour."""
    pool = {"substance": "hexane", "pool_area": 1.2, "method": "iec"} | PAIR
    slow, fast, both = (lookup(**pool, air_speed=each) for each in (0.1, 5, "0.1 to 5"))
    assert (slow.zone, fast.zone, both.zone) == ("1+2", "2", "1+2")
    assert both.outer_extent_m == fast.extent_m > slow.outer_extent_m


def test_a_vents_outer_cylinder_holds_those_of_both_ends():
    vent = {"substance": "hydrogen", "release_rate": "10 g/s", "height": 8, "direction": "up"} | PAIR
    narrow, wide, both = (shapes_of(lookup(**vent, hole=bore))[1] for bore in (15, 60, "15 to 60"))
    assert (both.zone, both.form) == ("2", "upright")
    assert (both.extent_m, both.up_m) == (max(narrow.extent_m, wide.extent_m), max(narrow.up_m, wide.up_m))


@pytest.mark.parametrize(
    "leak", [{"pressure": 5, "hole": 1}, {"pressure": 0.2, "hole": 0.05, "release_type": "diffusive"}]
)
def test_a_mist_at_the_cold_end_stays_in_doubt_if_the_warm_ends_zone_is_shorter(leak, codes):
    """The chart counts only the vapour of the warm liquid, and not its spray."""
    result = lookup(substance="diesel", **leak, temperature="20 to 90", method="iec")
    assert (result.status, codes(result)[0]) == ("review", "mist")

"""What the rows of a room share, and what each adds to its total.

By hand: 1 g/s of methane is 1.4994e-3 m³/s at 20 °C, and its LFL is 4.4%.
"""

import pytest

from zoneclass import classify, lookup

GRAM = 1.4994e-3
METHANE = {"substance": "methane", "release_rate": "1 g/s", "room": "A"}
ROOM = {"room": "A", "room_volume": 1000, "air_flow": 10, "mixing_factor": 1}
STACK = {"room": "A", "room_volume": 100, "inlet_area": 1, "outlet_area": 1, "stack_height": 2}


def test_of_figures_that_differ_by_rounding_the_cautious_one_counts():
    rows = [METHANE | ROOM, METHANE | {"air_flow": 9.97, "mixing_factor": 1.004}]
    assert [r.background_fraction for r in classify(rows)] == pytest.approx([1.004 * GRAM / 9.97] * 2, rel=2e-4)


def test_the_widest_range_that_any_row_gives_holds_for_the_room():
    """10 m³/s over 10 m² is 1 m/s, the fastest air that the pool can have."""
    pool = {"substance": "hexane", "pool_area": 1}
    results = classify([pool | ROOM | {"room_section": span} for span in ("40 to 50", "10 to 50")])
    assert [result.extent_m for result in results] == [lookup(**pool, **ROOM, air_speed=1).extent_m] * 2


@pytest.mark.parametrize(
    ("ambients", "whole_room"), [((30, 20), True), ((20, 30), True), ((25, "20 to 40"), True), ((25, 30), False)]
)
def test_a_row_with_no_ambient_takes_the_draught_of_the_coolest_row(ambients, whole_room):
    """0.36 g/s needs 5 × 0.36 × 1.4994e-3 / (0.25 × 0.044) = 0.245 m³/s at 20 °C, and 0.254 at 30 °C.

    The draught is 0.4 × sqrt(9.81 × 2 × 10 / (293.15 + 283.15)) = 0.233 m³/s at 20 °C, and 0.285 at 25 °C.
    """
    vent = METHANE | {"release_rate": "0.36 g/s"}
    others = [vent | {"ambient_temperature": each} for each in ambients]
    assert classify([vent | STACK | {"outside_temperature": 10}, *others])[0].whole_room is whole_room


def test_a_row_keeps_its_own_ambient_beside_a_cooler_one():
    """Diesel is far below its flash point at 20 °C, but not at 50 °C."""
    pool = {"substance": "diesel", "flash_point": 55, "pool_area": 1, "outside_temperature": 10} | STACK
    warm, cool = classify([pool | {"ambient_temperature": each} for each in (50, 20)])
    assert (warm.zone == "non-hazardous", cool.zone == "non-hazardous") == (False, True)


def test_rows_in_error_and_rows_with_no_rate_are_both_missing_from_the_total():
    no_rate = {"substance": "methane", "hole": 1, "pressure": 0, "room": "A"}
    result, *_ = classify([METHANE | ROOM, METHANE | {"release_rate": "TBD"}, no_rate])
    assert (result.status, result.notes[0].code, result.notes[0].values["count"]) == ("review", "room-incomplete", 2)


@pytest.mark.parametrize(
    ("ranges", "worst"),
    [
        ({"temperature": "-20 to 200"}, {"temperature": -20}),
        ({"temperature": "-20 to 200", "hole": "1 to 2"}, {"temperature": -20, "hole": 2}),
        ({"pressure": "0 to 2"}, {"pressure": 2}),
    ],
)
def test_a_row_with_a_range_adds_its_largest_release_to_the_room(ranges, worst):
    """Colder gas is denser, so more of it leaks."""
    leak = {"substance": "methane", "pressure": 2, "hole": 1, "grade": "primary", "room": "A"}
    ranged, at_worst = (classify([METHANE | ROOM, leak | each])[0] for each in (ranges, worst))
    assert ranged.background_fraction == pytest.approx(at_worst.background_fraction)
    assert ranged.status == "ok"


def test_a_row_that_is_harmless_at_only_one_end_and_has_no_rate_leaves_the_total_in_doubt(codes):
    diesel = {"substance": "diesel", "hole": 1, "pressure": 0, "temperature": "20 to 90", "room": "A"}
    assert "room-incomplete" in codes(classify([METHANE | ROOM, diesel])[0])


def test_a_sources_part_in_its_rooms_total_has_no_safety_factor():
    assert lookup(**METHANE | ROOM, k=0.5).basis.rate_at_lfl_m3_s == pytest.approx(GRAM / 0.044, rel=1e-3)


def test_the_sites_default_room_holds_every_source_that_is_not_outdoors():
    """Two primary sources of 1 g/s in 10 m³/s, and one in the open."""
    row = {"substance": "methane", "release_rate": "1 g/s", "grade": "primary"}
    *inside, outside = classify([row, row, row | {"location": "outdoor"}], defaults=ROOM)
    assert [result.background_fraction for result in inside] == pytest.approx([2 * GRAM / 10] * 2, rel=1e-3)
    assert outside.background_fraction is None


@pytest.mark.parametrize(("section", "refused"), [(0.9, True), (1.1, False)])
def test_a_section_under_a_hundredth_of_a_face_of_the_room_is_refused(section, refused):
    """A cube of 1,000 m³ has faces of 100 m². Too small a section would flatter the air speed."""
    [result] = classify([METHANE | ROOM | {"room_section": section}])
    assert (result.status == "error") is refused

"""The degree of dilution where the room is partly known, or near a boundary.

By hand: 1 g/s of methane is 1.4994e-3 m³/s at 20 °C. Its LFL is 4.4%, so its Qc is 0.034077 m³/s.
"""

import pytest

from zoneclass import classify, lookup

METHANE = {"substance": "methane", "release_rate": "1 g/s"}
QC = 0.034077


@pytest.mark.parametrize(
    ("over_qc", "zone", "whole_room", "status"),
    [(0.04, "1", True, "ok"), (1, None, None, "review"), (20, None, None, "review")],
)
def test_without_an_air_flow_the_chart_can_only_show_that_dilution_is_low(over_qc, zone, whole_room, status):
    result = lookup(**METHANE, location="indoor", air_speed=over_qc * QC)
    assert (result.zone, result.whole_room, result.status) == (zone, whole_room, status)


@pytest.mark.parametrize(("grade", "warned"), [("secondary", True), ("primary", True), ("continuous", False)])
def test_zone_1_by_low_dilution_warns_that_it_may_be_zone_0(grade, warned, codes):
    assert ("may-be-zone-0" in codes(lookup(**METHANE, grade=grade, room_volume=100, ach=1))) is warned


@pytest.mark.parametrize(("share", "near"), [(0.85, False), (0.95, True), (1.05, True), (1.15, False)])
def test_a_source_within_a_tenth_of_low_dilution_says_so(share, near, codes):
    """Dilution is low below an air speed of 0.05 Qc, or an air flow of 5 Qc / 0.25."""
    by_chart = lookup(**METHANE, room_volume=1000, air_flow=10, air_speed=0.05 * QC * share)
    by_background = lookup(**METHANE, room_volume=100, air_flow=20 * QC / share)
    assert ["near-boundary" in codes(result) for result in (by_chart, by_background)] == [near, near]


@pytest.mark.parametrize(("air_speed", "dilution", "opposed"), [(None, "high", True), (0.05, "high", False)])
def test_wind_against_buoyancy_slows_the_air_unless_its_speed_is_stated(air_speed, dilution, opposed, codes):
    """Wind: 0.4 × 2.5 × sqrt(0.05) = 0.2236 m³/s. Buoyancy: 0.4 × sqrt(9.81 × 2 × 10 / 576.3) = 0.2334 m³/s.

    Opposed, they leave 0.067 m³/s. Over 10 m² the speed falls from 0.023 to 0.0067 m/s, and 14 Qc is 0.0095 m/s.
    The background stays at 5 × 0.00068 / 0.067 = 5% of the LFL.
    """
    room = {"room_volume": 30, "room_section": 10, "inlet_area": 1, "outlet_area": 1, "air_speed": air_speed}
    drives = {"outside_wind": 2.5, "stack_height": 2, "ambient_temperature": 20, "outside_temperature": 10}
    result = lookup(substance="methane", release_rate="0.02 g/s", **room, **drives)
    assert (result.dilution, "ventilation-opposed" in codes(result)) == (dilution, opposed)


@pytest.mark.parametrize(
    ("own", "site", "zone"),
    [({}, 1, "2"), ({"air_flow": 100}, 0.01, "2"), ({"air_speed": 1}, 0.01, "non-hazardous")],
    ids=["the room is slower", "the site is slower", "the row states its own"],
)
def test_a_sites_air_speed_counts_indoors_only_if_it_is_slower_than_the_rooms(own, site, zone):
    """High dilution needs 14 × 0.0034 = 0.048 m/s. Over 100 m², 1 m³/s is 0.01 m/s, and 100 m³/s is 1 m/s."""
    row = {"substance": "methane", "release_rate": "0.1 g/s", "room_volume": 1000, "air_flow": 1}
    [result] = classify([row | own], defaults={"air_speed": site})
    assert result.zone == zone


@pytest.mark.parametrize(("given", "asked"), [("inlet_area", "outlet_area"), ("outlet_area", "inlet_area")])
def test_a_room_with_one_opening_is_asked_for_the_other(given, asked):
    result = lookup(**METHANE, room_volume=100, outside_wind=2, **{given: 1})
    assert (result.zone, result.notes[0].values["field"]) == (None, asked)

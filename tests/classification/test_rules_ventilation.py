"""The air at a source is never taken to be better than the row shows."""

import pytest

from zoneclass import classify, lookup

METHANE = {"substance": "methane", "release_rate": "0.1 g/s"}
LOUVRES = {"room_volume": 100, "inlet_area": 1, "outlet_area": 1}


def test_a_rooms_section_is_a_face_of_a_cube_of_its_volume():
    """1,000 m³ has faces of 100 m², so 2 m³/s moves at 0.02 m/s. High dilution needs 14 × 0.0034 = 0.048 m/s."""
    result = lookup(**METHANE, room_volume=1000, ach=7.2)
    assert (result.basis.ventilation.air_speed_m_s, result.dilution) == (pytest.approx(0.02), "medium")


@pytest.mark.parametrize(("air_flow", "status"), [(0.095, "ok"), (0.085, "error"), (0.2, "error")])
def test_a_small_air_flow_must_agree_with_the_air_changes_to_a_tenth(air_flow, status):
    """3.6 changes an hour of 100 m³ are 0.1 m³/s."""
    assert classify([METHANE | {"room_volume": 100, "ach": 3.6, "air_flow": air_flow}])[0].status == status


@pytest.mark.parametrize(("air_flow", "limited"), [(1, True), (0.1, False), (None, False)])
def test_openings_that_pass_less_than_the_stated_flow_say_so(air_flow, limited, codes):
    """0.4 × 1 × 2 × sqrt(0.1 / 2) = 0.179 m³/s."""
    assert ("openings-limit-flow" in codes(lookup(**METHANE, **LOUVRES, outside_wind=2, air_flow=air_flow))) is limited


def test_one_opening_makes_the_ventilation_natural_and_so_never_good():
    result = lookup(**METHANE, grade="primary", room_volume=100, air_flow=0.5, inlet_area=1, availability="good")
    assert result.zone == "1+2"


def test_a_raised_open_surface_evaporates_in_the_faster_air_of_its_height():
    """Table C.1 gives 0.3 m/s at the ground and 1 m/s above 5 m, and the rate goes as the speed to the power 0.78."""
    low, high = (lookup(substance="hexane", pool_area=1, height=each).release_rate_kg_s for each in (0, 6))
    assert high / low == pytest.approx((1 / 0.3) ** 0.78)


@pytest.mark.parametrize(
    "openings",
    [{"inlet_area": 1}, {"outlet_area": 1}, {"inlet_area": 1, "outlet_area": 1, "ventilation": "forced"}],
    ids=["no outlet", "no inlet", "a fan of unknown flow"],
)
def test_only_a_natural_inlet_and_outlet_stand_in_for_a_batterys_air_flow(openings, codes):
    result = lookup(cells=100, capacity=100, room_volume=50, **openings)
    assert (result.zone, "battery-not-ventilated" in codes(result)) == (None, True)

"""Tank vents and relief valves."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass import InputError, lookup


def test_filling_pushes_out_saturated_vapour():
    """Benzene has 10.0 kPa at 20 °C: 50 / 3600 × 10,000 × 78.11 / (8314 × 293.15) = 4.45 g/s.

    Annex E's breather valve, at 4.5 g/s, is Zone 1 to 1.5 m on the diffusive line.
    """
    result = lookup(substance="benzene", fill_rate=50, release_type="diffusive")
    assert result.release_rate_kg_s == pytest.approx(4.45e-3, rel=0.01)
    assert (result.zone, result.extent_m, result.status, result.basis.grade) == ("1", 1.5, "ok", "primary")


def test_a_small_vent_is_zoned_within_15_k_of_the_flash_point():
    """n-Nonane flashes at 31 °C."""
    near, far = (lookup(substance="n-nonane", fill_rate=20, ambient_temperature=air, height=6) for air in (20, 10))
    assert [(each.zone, each.extent_m, each.status) for each in (near, far)] == [
        ("1", 1.5, "ok"),
        ("non-hazardous", 0, "ok"),
    ]


def test_a_tank_below_its_flash_point_has_no_zone():
    assert lookup(substance="n-dodecane", fill_rate=100, temperature=20).zone == "non-hazardous"


@pytest.mark.parametrize(
    "fields",
    [{"substance": "LPG"}, {"substance": "propane", "pressure": 9}, {"substance": "pentane", "temperature": 45}],
)
def test_a_boiling_liquid_needs_its_vent_rate(fields):
    result = lookup(fill_rate=20, **fields)
    assert (result.zone, result.status) == (None, "review")
    assert "release_rate" in result.notes[0].text


def test_a_stated_rate_wins_over_the_fill_but_is_reviewed_if_it_is_lower(codes):
    low, high = (lookup(substance="benzene", fill_rate=50, release_rate=rate) for rate in (1e-3, 1e-2))
    assert (low.release_rate_kg_s, codes(low)[0]) == (1e-3, "rate-below-computed")
    assert (high.status, "input-unused" in codes(high)) == ("ok", True)


def test_the_hole_of_a_vent_is_its_bore_and_no_rival_to_its_rate(codes):
    source = {"substance": "hydrogen", "pressure": 30, "release_rate": 0.01, "hole": 25, "height": 8, "direction": "up"}
    assert (lookup(**source, item="vent stack").status, codes(lookup(**source))[0]) == ("ok", "rate-below-computed")


def test_a_fill_rate_on_a_leaks_row_does_not_hide_the_leak(codes):
    assert codes(lookup(substance="hexane", fill_rate=1, pressure=6, item="pump seal"))[0] == "rate-below-computed"
    assert lookup(substance="hexane", fill_rate=50, item="tank vent").status == "ok"


@given(st.sampled_from(["toluene", "gasoline", "ethanol"]), st.floats(0.01, 500), st.floats(1, 10), st.booleans())
def test_a_faster_fill_never_improves_a_zone(substance, rate, factor, indoors):
    room = {"room_volume": 500, "ach": 12} if indoors else {}
    slow, fast = (lookup(substance=substance, fill_rate=each, **room) for each in (rate, rate * factor))
    assert fast.release_rate_kg_s == pytest.approx(factor * slow.release_rate_kg_s)
    assert (fast.whole_room, fast.zone.severity()) >= (slow.whole_room, slow.zone.severity())
    assert fast.extent_m is None or fast.extent_m >= slow.extent_m


def test_a_relief_valve_leaks_through_a_tenth_of_its_orifice():
    source = {"substance": "methane", "pressure": 8}
    valve = lookup(**source, item="relief valve", relief_orifice=71)
    assert valve.distances_m == pytest.approx(lookup(**source, hole_area=7.1).distances_m)
    assert lookup(**source, relief_orifice=71, hole_area=20).basis.hole_area_m2 == pytest.approx(20e-6)
    with pytest.raises(InputError, match="relief_orifice"):
        lookup(**source, item="relief valve")


def test_a_relief_orifice_does_not_hide_an_items_larger_hole():
    """Table B.1 gives a seal 5 mm², and the orifice leaks through 1 mm²."""
    result = lookup(substance="methane", pressure=8, relief_orifice=10, item="compressor seal")
    assert result.basis.hole_area_m2 == pytest.approx(5e-6)


def test_an_open_tank_s_surface_counts_beside_a_leak_on_its_row():
    tank = {"substance": "hexane", "item": "open tank", "pool_area": 40, "grade": "continuous"}
    assert lookup(**tank, pressure=0.3, hole=1).extent_m == lookup(**tank).extent_m


def test_a_tank_vent_that_is_sized_by_a_hole_is_never_negligible():
    assert lookup(substance="methanol", item="tank vent", pressure=0.02, hole=0.5).zone == "2"


def test_a_tank_vent_s_bore_is_no_liquid_leak():
    vent = {"substance": "gasoline", "item": "tank vent", "fill_rate": 500, "height": 12}
    with_bore = lookup(**vent, hole=200, pressure="20 mbarg")
    assert (with_bore.status, with_bore.extent_m) == ("ok", lookup(**vent).extent_m)

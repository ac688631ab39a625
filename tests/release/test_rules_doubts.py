"""Releases that must keep their zone, their review or their error."""

import pytest
from pytest import approx

from zoneclass import InputError, lookup


@pytest.mark.parametrize("leak", [{"hole": 2}, {"hole_area": 3}, {"item": "flange"}])
def test_a_leak_on_the_row_of_a_tank_below_its_flash_point_may_be_a_mist(codes, leak):
    result = lookup(substance="n-dodecane", fill_rate=50, pressure=5, **leak)
    assert result.status == "review"
    assert "mist" in codes(result)


@pytest.mark.parametrize(
    "fields",
    [
        {"pool_area": 5, "temperature": 15.5},
        {"release_rate": 0.01},
        {"pressure": 5, "hole": 2, "evaporating_fraction": 0.5},
        {"pool_area": 5, "lfl": 0.15},
    ],
    ids=["within 15 K", "a stated rate", "a stated fraction", "vapour above the stated LFL"],
)
def test_a_cool_liquid_keeps_its_zone_where_the_row_says_that_it_gives_off_vapour(fields):
    """n-Nonane flashes at 30 °C. At 10 °C it has 0.22 kPa, which is 0.22% of the air."""
    cool = {"substance": "n-nonane", "temperature": 10, "ambient_temperature": 10}
    assert lookup(**cool, pool_area=5).zone == "non-hazardous"
    assert lookup(**cool | fields).zone == "2"


def test_the_least_vapour_from_a_chilled_liquid_is_zoned_as_a_tank_vent():
    """Butane boils at -0.5 °C, so at -10 °C it stands in an open tank."""
    result = lookup(substance="n-butane", temperature=-10, release_rate=1e-6)
    assert (result.zone, result.extent_m) == ("2", 1.5)


def test_a_low_stated_rate_names_the_field_that_would_give_more():
    result = lookup(substance="methane", release_rate=1e-5, pressure=10, hole_area=20)
    assert [note.values["field"] for note in result.notes if note.code == "rate-below-computed"] == ["hole_area"]


def test_a_liquefied_gas_far_above_its_vapour_pressure_is_reviewed_if_stated_as_gas(codes):
    """Propane has 37.6 bar at 90 °C. The lower boiling point takes its curve past the critical point."""
    result = lookup(substance="liquefied propane", phase="gas", temperature=90, pressure=60, hole=1, boiling_point=-55)
    assert "phase-conflict" in codes(result)


def test_a_plain_volume_rate_is_reviewed_at_half_a_bar(codes):
    assert "rate-basis" in codes(lookup(substance="methane", release_rate="10 m3/h", pressure=0.5))


@pytest.mark.parametrize(
    ("fields", "words"),
    [({"item": "widget", "pressure": 5}, "no hole size is known"), ({"item": "flange"}, "a leak needs a pressure")],
)
def test_a_pool_doesn_t_stand_in_for_a_leak_that_can_t_be_sized(fields, words):
    with pytest.raises(InputError, match=words):
        lookup(substance="hexane", pool_area=1, **fields)


@pytest.mark.parametrize(("grade", "noted"), [("primary", True), ("secondary", False)])
def test_a_hole_from_table_b1_is_noted_for_another_grade_than_secondary(codes, grade, noted):
    assert ("hole-for-secondary" in codes(lookup(substance="methane", item="flange", pressure=5, grade=grade))) is noted


def hydrogen(cells, milliamperes_per_ah):
    """The kg/s from cells of 100 Ah: 0.42 l for each Ah, at 0.0899 kg/m³."""
    return approx(cells * milliamperes_per_ah * 100 / 1000 * 0.42e-3 * 0.0899 / 3600, rel=1e-3)


def test_a_battery_just_over_40_degrees_is_reviewed(codes):
    assert "battery-too-warm" in codes(lookup(cells=6, capacity=100, temperature=40.5))


def test_cells_that_two_blocks_could_share_are_reviewed():
    result = lookup(cells=12, blocks=2, strings=3, capacity=100)
    assert [note.values["total"] for note in result.notes if note.code == "battery-cells-ambiguous"] == [72]


def test_without_blocks_the_cells_are_those_of_each_string():
    assert lookup(cells=12, cells_per_vent=6, strings=2, capacity=100).release_rate_kg_s == hydrogen(24, 20)


def test_the_ten_cells_of_a_block_share_a_vent():
    """d = 28.8 × (10 × 50 × 100)^(1/3) mm."""
    result = lookup(cells=10, blocks=3, capacity=100, battery_type="nicd")
    [metres] = [each.value for each in result.working.steps if each.formula.name == "Safety distance"]
    assert metres == approx(1.061, abs=1e-3)


@pytest.mark.parametrize(("cells", "noted"), [(1, False), (2, True)])
def test_a_shared_vent_is_noted_where_it_was_assumed(codes, cells, noted):
    assert ("battery-vent-assumed" in codes(lookup(cells=cells, capacity=100))) is noted


def test_a_nickel_cadmium_battery_is_known_by_its_description_beside_an_lfl_by_mass():
    result = lookup(substance="hydrogen", description="NiCd battery", cells=10, capacity=100, lfl="3.3 g/m3")
    assert result.release_rate_kg_s == hydrogen(10, 50)


def test_a_capacity_alone_asks_for_the_cells():
    with pytest.raises(InputError, match="a battery needs both"):
        lookup(substance="hydrogen", capacity=100)


def test_a_stated_rate_is_not_taken_for_hydrogen_where_the_substance_is_blank():
    with pytest.raises(InputError, match="substance"):
        lookup(cells=6, capacity=100, release_rate=0.01)

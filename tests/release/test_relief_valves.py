"""Relief valves. API 526 gives the orifice D 0.110 in² (71.0 mm²) and J 1.287 in² (830 mm²)."""

import pytest

from zoneclass import lookup

VALVE = {"substance": "methane", "pressure": 8, "relief_orifice": "D", "height": 6}


def test_the_lift_counts_where_its_rate_is_given(register, codes):
    [valve] = register("relief_rate.csv")
    assert valve.release_rate_kg_s == pytest.approx(450 / 3600)
    assert valve.extent_m > lookup(**VALVE).extent_m
    assert "relief-lift" in codes(valve)


@pytest.mark.parametrize("valve", [VALVE, {"substance": "methane", "pressure": 8, "item": "PSV", "hole": 2}])
def test_without_a_rate_a_note_says_that_the_lift_does_not_count(valve, codes):
    assert "relief-lift-not-counted" in codes(lookup(**valve))


@pytest.mark.parametrize("field", ["relief_rate", "release_rate"])
def test_a_small_rate_does_not_hide_the_seats_leak(field, unused):
    both = lookup(**VALVE, **{field: "1 kg/h"})
    assert (both.extent_m, both.zone, unused(both)) == (lookup(**VALVE).extent_m, "2", set())


def test_a_rate_by_volume_needs_neither_an_orifice_nor_a_pressure():
    """A normal cubic metre of methane is 16.043 / 22.414 kg."""
    valve = lookup(substance="methane", item="PSV", relief_rate="3600 Nm3/h")
    assert valve.release_rate_kg_s == pytest.approx(16.043 / 22.414, rel=1e-3)


def test_letters_under_orifice_size_are_a_relief_valves(register):
    areas = [each.basis.hole_area_m2 for each in register("relief_orifice.csv")]
    assert areas == pytest.approx([7.10e-6, 83.0e-6], rel=2e-3)


@pytest.mark.parametrize(("title", "value"), [("Orifice area (mm2)", 78.54), ("Orifice diameter (mm)", 10)])
def test_an_orifice_column_is_a_relief_orifice_only_on_a_relief_valves_row(register, title, value):
    lines = (f"{tag},methane,{item},10,{value}" for tag, item in (("a", "PSV"), ("PSV-2", ""), ("c", "flange")))
    results = register(f"Tag,Fluid,Item,Pressure (barg),{title}", *lines)
    assert [each.basis.hole_area_m2 for each in results] == pytest.approx([7.854e-6, 7.854e-6, 78.54e-6], rel=1e-4)

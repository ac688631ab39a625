"""What a result tells the equipment check and the plant: its class, its grade, its reach and whether it sinks."""

import pytest

from zoneclass import classify, lookup

LEAK = {"substance": "methane", "pressure": 4, "hole": 2}
DECLARED = {"declared_zone": 2, "declared_extent": 3}


def test_a_substance_that_even_t6_equipment_can_ignite_is_for_review():
    """T6 needs an autoignition temperature above 85 °C."""
    result = lookup(**LEAK, autoignition=80)
    assert (result.temperature_class, result.status) == (None, "review")
    assert "T6" in result.notes[0].text


def test_a_fluid_at_exactly_its_autoignition_temperature_is_for_review():
    result = lookup(**LEAK, temperature=250, autoignition=250)
    assert (result.status, result.notes[0].code) == ("review", "above-autoignition")
    assert "250 °C" in result.notes[0].text


def test_the_furthest_that_a_source_could_reach_includes_its_outer_zone():
    result = lookup(**LEAK, grade="primary", availability="fair")
    assert result.basis.worst_reach_m >= result.outer_extent_m > result.extent_m


@pytest.mark.parametrize(
    ("substance", "heavy", "light"),
    [
        ("methanol", True, False),  # A liquid, though its relative density is only 32 / 29 = 1.1.
        ("LNG", True, False),
        ("ethane", False, False),  # 30 / 29 lies between 0.8 and 1.2.
        ("methane", False, True),
    ],
)
def test_a_declared_zone_sinks_or_rises_with_its_substance(substance, heavy, light):
    basis = lookup(substance=substance, **DECLARED).basis
    assert (basis.heavy, basis.light) == (heavy, light)


@pytest.mark.parametrize(("given", "grade"), [("continuous", "continuous"), (None, "secondary")])
def test_a_row_with_no_leak_keeps_its_grade(given, grade):
    assert lookup(substance="methane", grade=given, **DECLARED).basis.grade == grade


def test_a_row_with_no_leak_keeps_the_doubts_about_its_own_cells(codes):
    [result] = classify([{"substance": "methane", "temprature": 600} | DECLARED])
    assert (result.status, codes(result)[0]) == ("review", "input-unused")


def test_the_working_tells_a_rows_own_values_from_the_sites():
    [result] = classify([LEAK], defaults={"height": 3})
    origins = {each.field: each.origin for each in result.working.inputs}
    assert (origins["hole"], origins["height"], origins["location"]) == ("given", "site", "default")

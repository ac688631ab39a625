"""The chart and the tables for cold gas and for pools, and the reach of the outer zone and of a doubt."""

import pytest
from pytest import approx

from zoneclass import lookup


def heavy(qc):
    return 9.21 * qc**0.508


def diffusive(qc):
    return 4.22 * qc**0.506


@pytest.mark.parametrize(("celsius", "coldness"), [(-40, (20 / 40) ** 2), (-60, 1)])
def test_the_tables_count_for_a_high_leak_as_far_as_its_gas_is_cold(celsius, coldness):
    """Table 23 at 5 mm and 5 barg: 3.0 × 1.2 × 1.42 = 5.112 m. At 10 m up the ground has no weight."""
    result = lookup(substance="methane", hole=2.6, pressure=1.1, temperature=celsius, height=10, direction="level")
    [tables] = [step.value for step in result.working.steps if step.formula.name == "The tables, faded with height"]
    assert tables == approx(5.112 * coldness, rel=1e-3)
    assert result.distance_m >= tables


@pytest.mark.parametrize(("height", "share"), [(None, 0.5), (30, 0.5 * (10 / 40) ** 2)])
def test_cooling_gas_lies_between_the_diffusive_and_heavy_lines(height, share):
    """At -30 °C ethane is half way to heavy. Far above the ground only its coldness keeps that share."""
    result = lookup(substance="ethane", release_rate=0.1, temperature=-30, height=height)
    qc = result.release_characteristic_m3_s
    assert result.distance_m == approx(diffusive(qc) + share * (heavy(qc) - diffusive(qc)))


def test_the_pool_under_a_high_leak_keeps_the_heavy_line():
    """Pentane at 38 °C flashes 2.3 × 2 / 358 = 1.3%, and twice that stays in the air. The wide pool gives the rest."""
    leak = {"substance": "pentane", "temperature": 38, "pressure": 0.2, "hole": 10, "pool_area": 2000}
    result = lookup(**leak, height=30, direction="level")
    assert result.distance_m == approx(heavy(0.974 * result.release_characteristic_m3_s), rel=0.005)


def test_cold_boil_off_gains_nothing_from_height_though_its_source_is_liquid():
    vent = {"substance": "methane", "phase": "liquid", "temperature": -150, "release_rate": 0.1}
    result = lookup(**vent, height=30)
    assert result.distance_m == approx(heavy(result.release_characteristic_m3_s))


SURROUNDED = {"grade": "primary", "availability": "poor"}


def test_the_chart_s_outer_zone_is_read_at_twice_the_release_characteristic():
    result = lookup(substance="methane", pressure=50, hole=5, method="iec", **SURROUNDED)
    assert result.zone == "1+2"
    assert 0 <= result.outer_extent_m - 2.24 * (2 * result.release_characteristic_m3_s) ** 0.533 < 0.1


def test_an_outer_zone_past_the_chart_s_end_is_twice_the_inner():
    """Qc = 0.6 / (0.667 × 0.044) = 20.4 m³/s, so half the LFL is past the chart's 30."""
    result = lookup(substance="methane", release_rate=0.6, method="iec", air_speed=2, **SURROUNDED)
    assert 0 <= result.outer_extent_m - 2 * diffusive(20.45) < 0.11


def test_the_tables_outer_zone_is_that_of_auto_since_they_know_no_concentration():
    leak = {"substance": "methane", "pressure": 10, "hole": 5, **SURROUNDED}
    tables = lookup(**leak, method="three-step")
    assert tables.outer_extent_m == lookup(**leak).outer_extent_m > tables.extent_m


def test_a_release_past_the_chart_s_end_may_reach_as_far_as_its_line_continued():
    result = lookup(substance="methane", release_rate=20, pressure=50, release_type="heavy")
    continued = heavy(result.release_characteristic_m3_s)
    assert result.distance_m < continued <= result.basis.worst_reach_m < continued + 0.1

"""Liquids, pools and the phase. Expected values are hand calculations from the documented rules."""

import math

import pytest

from zoneclass import InputError, lookup


def steps(result):
    return {step.formula.symbol: step.value for step in result.working.steps}


@pytest.mark.parametrize(("pressure", "celsius", "phase"), [(5, 20, "gas"), (8, 20, "liquid"), (5, 0, "liquid")])
def test_propane_is_liquid_above_its_vapour_pressure(pressure, celsius, phase):
    """Propane boils at 4.7 bar absolute at 0 °C, and at 8.4 at 20 °C."""
    result = lookup(substance="propane", pressure=pressure, temperature=celsius, hole=1)
    assert (result.phase, result.status) == (phase, "ok")


def test_all_of_a_liquefied_gas_is_airborne():
    result = lookup(substance="propane", pressure=10, hole_area=1, liquid_density=500)
    assert result.release_rate_kg_s == pytest.approx(1e-6 * math.sqrt(2 * 500 * 10e5))


@pytest.mark.parametrize(
    ("fields", "phase", "code"),
    [
        ({"substance": "propane", "pressure": 7}, "gas", "phase-uncertain"),
        ({"substance": "propane", "pressure": 10, "phase": "gas"}, "gas", "phase-conflict"),
        ({"substance": "propane", "pressure": 2, "phase": "liquid"}, "liquid", "phase-conflict"),
        ({"substance": "liquefied propane", "pressure": 6}, "liquid", "phase-uncertain"),
        ({"substance": "LPG", "pressure": 0.03}, "gas", "phase-uncertain"),
        ({"substance": "propane", "pressure": 5, "temperature": "-10 to 40"}, "liquid", "phase-uncertain"),
    ],
)
def test_a_doubtful_phase_is_reviewed(fields, phase, code, codes):
    result = lookup(hole=1, **fields)
    assert (result.phase, result.status) == (phase, "review")
    assert code in codes(result)


def test_lng_with_no_temperature_is_not_taken_for_a_gas(codes):
    result = lookup(substance="LNG", pressure=3, hole=1)
    assert result.phase == "liquid"
    assert "temperature-assumed" in codes(result)


def test_a_cold_leak_forms_a_pool_1_cm_deep_for_ten_minutes():
    result = lookup(substance="toluene", pressure=2, hole_area=2.5, liquid_density=867)
    leak = 2.5e-6 * math.sqrt(2 * 867 * 2e5)
    area = leak * 600 / 867 / 0.01
    assert steps(result)["Ap"] == pytest.approx(area)
    # Toluene's vapour pressure at 20 °C is 2.9 kPa.
    evaporation = 18.3e-3 * 0.3**0.78 * area * 2900 * 92.14**0.667 / (8314 * 293.15)
    assert result.release_rate_kg_s == pytest.approx(evaporation, rel=0.02)


def test_a_pool_never_evaporates_faster_than_it_leaks():
    result = lookup(substance="acetone", pressure=1, hole=0.2, pool_area=500)
    assert result.release_rate_kg_s == pytest.approx(steps(result)["W"])


def test_a_superheated_liquid_flashes_and_sprays():
    """Toluene boils at 110.6 °C; with cp about 1.7-2.0 kJ/(kg K) and L 360 kJ/kg, 10 K flashes about 5%."""
    found = steps(lookup(substance="toluene", pressure=5, temperature=120.6, hole=1))
    assert 0.045 < found["xf"] < 0.058
    assert found["xa"] == pytest.approx(2 * found["xf"])
    assert found["pv"] == pytest.approx(101_325, rel=0.01)


@pytest.mark.parametrize(("edition", "rate"), [(2015, 1.67e-4), (2020, 4.66e-4)])
def test_an_open_surface_needs_only_its_area(edition, rate):
    """Benzene's vapour pressure at 20 °C is 10.0 kPa."""
    result = lookup(substance="benzene", pool_area=1, air_speed=0.25, edition=edition)
    assert result.release_rate_kg_s == pytest.approx(rate, rel=0.01)


def test_still_air_does_not_stop_a_pool_evaporating():
    result = lookup(substance="benzene", pool_area=1, room_volume=100, ach=0)
    assert result.release_rate_kg_s == pytest.approx(4.66e-4 * (0.1 / 0.25) ** 0.78, rel=0.01)
    assert (result.zone, result.whole_room, result.background_fraction) == ("1", True, 1)


def test_a_leak_from_high_up_is_diluted_where_its_pool_lies():
    assert lookup(substance="toluene", pressure=2, hole=1, height=10).basis.ventilation.air_speed_m_s == 0.3


def test_a_liquid_well_below_its_flash_point_is_non_hazardous(codes):
    sump, pump = lookup(substance="diesel", pool_area=10), lookup(substance="diesel", pressure=5, item="pump seal")
    assert (sump.zone, sump.extent_m, sump.status) == ("non-hazardous", 0, "ok")
    assert (pump.zone, pump.status) == ("non-hazardous", "review")
    assert "mist" in codes(pump)


def test_that_exemption_says_when_it_rests_on_an_assumed_temperature(codes):
    assumed = lookup(substance="diesel", pool_area=10)
    [text] = [note.text for note in assumed.notes if note.code == "temperature-assumed"]
    # Diesel's flash point is 52 °C, and the margin is 15 K.
    assert "ambient, 20 °C" in text
    assert "above 37 °C" in text
    assert "temperature-assumed" not in codes(lookup(substance="diesel", pool_area=10, temperature=20))


def test_a_negligible_leak_says_when_it_rests_on_an_assumed_temperature(codes):
    assumed, given, hot = (lookup(substance="xylene", pressure=2, hole=0.25, temperature=t) for t in (None, 20, 150))
    assert (assumed.zone, given.zone, hot.zone) == ("non-hazardous", "non-hazardous", "2")
    assert "temperature-assumed" in codes(assumed)
    assert "temperature-assumed" not in codes(given)


@pytest.mark.parametrize("warm", [{"temperature": 90}, {"ambient_temperature": 55}, {"temperature": "20-90"}])
def test_a_warm_liquid_or_warm_air_ends_that_exemption(warm, codes):
    result = lookup(substance="diesel", pool_area=10, **warm)
    assert result.release_rate_kg_s > 0
    assert "below-flash-point" not in codes(result)


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"substance": "acetone", "pressure": "ATM", "item": "flange"}, "no-overpressure"),
        ({"substance": "methane", "pressure": -0.2, "hole": 2}, "no-overpressure"),
        ({"substance": "propane", "pool_area": 2}, "boiling-surface"),
    ],
)
def test_a_source_with_no_computable_rate_is_undecided_and_never_non_hazardous(fields, code, codes):
    result = lookup(**fields)
    assert (result.zone, result.extent_m, result.status) == (None, None, "review")
    assert code in codes(result)


@pytest.mark.parametrize("substance", ["water", "steam", "nitrogen", "air"])
def test_known_non_flammables_are_non_hazardous(substance):
    result = lookup(substance=substance)
    assert (result.zone, result.extent_m, result.status) == ("non-hazardous", 0, "ok")


@pytest.mark.parametrize("celsius", [300, "100-300"])
def test_a_release_above_its_autoignition_temperature_has_a_note(celsius, codes):
    assert "above-autoignition" in codes(lookup(substance="n-hexane", pressure=10, temperature=celsius, hole=1))


def test_the_vapour_of_a_liquid_mixture_is_richer_in_its_lighter_part():
    """By Raoult's law, half the moles of pentane give half its evaporation; decane adds almost nothing."""
    pure, mixed = (lookup(substance=name, pool_area=1) for name in ("n-pentane", "n-pentane 50%, n-decane 50%"))
    assert 0.45 < mixed.release_characteristic_m3_s / pure.release_characteristic_m3_s < 0.7


def test_an_lfl_above_the_ufl_is_an_error():
    with pytest.raises(InputError, match=r"lfl: .* not below the UFL of methane"):
        lookup(substance="methane", pressure=1, hole=1, lfl=44)


def test_an_lfl_well_above_our_table_is_reviewed():
    assert [lookup(substance="propane", pressure=1, hole=3, lfl=lfl).status for lfl in (2.1, 5)] == ["ok", "review"]

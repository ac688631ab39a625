"""The rates of gas and liquid leaks, against hand calculations."""

from math import pi, sqrt

import pytest
from pytest import approx

from zoneclass import InputError, lookup

R = 8314.46


def step(result, symbol):
    return next(each.value for each in result.working.steps if each.formula.symbol == symbol)


def sonic_rate(hole_m, pressure_pa, molar_mass, gamma, z):
    """Equation B.4 at 20 °C."""
    choking = (2 / (gamma + 1)) ** ((gamma + 1) / (gamma - 1))
    return pi / 4 * hole_m**2 * pressure_pa * sqrt(gamma * molar_mass / (z * R * 293.15) * choking)


@pytest.fixture
def own(tmp_path):
    """Look up a source of an own substance with 88 kg/kmol, an LFL of 1.1% and these further keys."""

    def look_up(keys="", **fields):
        config = tmp_path / "site.toml"
        config.write_text(f"version = 1\n[substances.thinner]\nmolar_mass = 88\nlfl = 1.1\n{keys}", encoding="utf-8")
        return lookup(config=config, substance="thinner", **fields)

    return look_up


@pytest.mark.parametrize(("barg", "z"), [(7, 0.8455), (20, 0.838)])
def test_propane_gas_has_the_z_of_peng_and_robinson_and_at_least_that_of_its_saturated_vapour(barg, z):
    """With Tr = 0.7925 and ω = 0.152: A = 0.156 and B = 0.0185 at 8.01 bar; A = 0.163 and B = 0.0193 at 8.36 bar."""
    assert step(lookup(substance="propane", phase="gas", pressure=barg, hole=2), "Z") == approx(z, abs=0.002)


@pytest.mark.parametrize("keys", ["", "critical_temperature = 200"])
def test_a_gas_with_no_critical_point_leaks_as_an_ideal_one(own, keys):
    result = own(keys, phase="gas", pressure=5, hole=2, gamma=1.2)
    assert result.release_rate_kg_s == approx(sonic_rate(0.002, 601_325, 88, 1.2, 1), rel=1e-4)


def test_a_gas_with_no_acentric_factor_is_taken_as_a_simple_fluid(own):
    """With Tr = 1.542, Pr = 1.087 and ω = 0: A = 0.173 and B = 0.0549."""
    result = own("critical_temperature = -83\ncritical_pressure = '46 bara'", phase="gas", pressure="50 bara", hole=1)
    assert step(result, "Z") == approx(0.892, abs=0.002)


def test_the_rate_just_below_sonic_pressure_has_its_own_z_and_the_stated_k():
    """At γ = 1.13 propane chokes at 1.752 bar, where Z = 0.969. Its vapour has 1.833 kg/m³."""
    result = lookup(substance="propane", pressure=7, hole=15, gamma=1.13, k=0.5, method="iec")
    qc = sonic_rate(0.015, 175_200, 44.1, 1.13, 0.969) / (1.833 * 0.5 * 0.017)
    [note] = [note for note in result.notes if note.code == "longer-at-lower-pressure"]
    assert 0 <= note.values["metres"] - 9.21 * qc**0.508 < 0.1


@pytest.mark.parametrize(
    ("substance", "celsius", "light"), [("methane", -39, True), ("methane", -100, False), ("ethane", 200, False)]
)
def test_very_cold_gas_is_not_light_and_heat_makes_no_gas_light(substance, celsius, light):
    """Methane at -100 °C is 0.554 × 293 / 173 = 0.94 times as dense as air, and a light gas is below 0.8."""
    assert lookup(substance=substance, temperature=celsius, pressure=1, hole=1).basis.light is light


def test_a_gas_just_below_minus_40_has_the_density_of_its_own_temperature():
    """20 / 28.96 × 293.15 / 232.65 = 0.87."""
    assert not lookup(substance="methane", molar_mass=20, temperature=-40.5, pressure=1, hole=1).basis.light


def test_a_raised_surface_evaporates_in_the_air_at_its_height_and_a_spill_in_that_on_the_ground():
    """Table C.1 has 1 m/s above 5 m and 0.3 m/s on the ground. Evaporation goes as the speed to the power 0.78."""
    pool = {"substance": "toluene", "pool_area": 2, "height": 8}
    surface, spill = lookup(**pool), lookup(**pool, pressure=2, hole=5)
    assert surface.release_rate_kg_s / spill.release_rate_kg_s == approx((1 / 0.3) ** 0.78)


def test_a_pool_is_no_warmer_than_its_boiling_point():
    """Equation B.6 for 1 m² of hexane at 68.7 °C, where its vapour pressure is the atmosphere's."""
    result = lookup(substance="hexane", temperature=80, pressure=3, hole=5, pool_area=1, edition=2020)
    assert step(result, "We") == approx(18.3e-3 * 0.3**0.78 * 101_325 * 86.18**0.667 / (R * 341.85), rel=2e-3)


LIQUID = {"pressure": 3, "hole": 2, "liquid_density": 700}
LIQUID_RATE = pi / 4 * 0.002**2 * sqrt(2 * 700 * 3e5)  # Equation B.1


def test_a_wide_pool_and_its_spray_give_off_the_whole_leak_and_no_more():
    result = lookup(substance="hexane", temperature=80, pool_area=1000, **LIQUID)
    assert result.release_rate_kg_s == approx(LIQUID_RATE)


@pytest.mark.parametrize("keys", ["", "latent_heat = 330", "liquid_heat_capacity = 2.2"])
def test_a_boiling_liquid_that_lacks_heat_data_is_all_vapour(own, codes, keys):
    result = own(f"boiling_point = 70\n{keys}", temperature=80, pool_area=0.1, **LIQUID)
    assert result.release_rate_kg_s == approx(LIQUID_RATE)
    assert "all-airborne-assumed" in codes(result)


def test_a_liquid_with_no_vapour_pressure_is_all_vapour(own):
    assert own(phase="liquid", **LIQUID).release_rate_kg_s == approx(LIQUID_RATE)


def test_a_leak_with_no_vapour_pressure_needs_its_phase(own):
    with pytest.raises(InputError, match="state its phase"):
        own(**LIQUID)


def test_a_liquid_of_unknown_density_needs_it(own):
    with pytest.raises(InputError, match="give liquid_density"):
        own(phase="liquid", pressure=3, hole=2)


def test_a_stated_rate_with_no_vapour_pressure_is_a_jet_of_gas(own):
    result = own(release_rate=0.1, pressure=5)
    assert result.phase == "gas"
    assert result.distances_m["jet"] > 1


@pytest.mark.parametrize(
    ("mixture", "lfl", "molar_mass"),
    [
        ("methanol 50%, water 50%", 0.06, 32.04),  # the vapour's: only the methanol burns
        ("methanol 50%, toluene 50%", 1 / (0.5 / 0.06 + 0.5 / 0.01), 62.09),  # the whole liquid's, by Le Chatelier
    ],
)
def test_a_spill_of_a_mixture_takes_the_lfl_that_makes_more_cloud(mixture, lfl, molar_mass):
    result = lookup(substance=mixture, **LIQUID)
    kg_m3_at_lfl = lfl * 101_325 * molar_mass / (R * 293.15)
    assert result.release_rate_kg_s / result.release_characteristic_m3_s == approx(kg_m3_at_lfl, rel=2e-3)


def test_a_hole_and_an_area_that_agree_give_the_larger():
    """A hole of 2 mm has 3.14 mm²."""
    assert lookup(substance="methane", pressure=5, hole=2, hole_area=3.2).basis.hole_area_m2 == approx(3.2e-6)


def test_a_vent_at_no_gauge_pressure_has_the_jet_that_its_bore_gives():
    vent = {"substance": "methane", "release_rate": 0.05, "hole": 25}
    assert lookup(**vent, pressure=0).distances_m["jet"] == lookup(**vent).distances_m["jet"]


@pytest.mark.parametrize(("given", "density"), [({}, 879), ({"liquid_density": 500}, 500)])
def test_a_fill_rate_by_mass_is_that_volume_of_liquid(given, density):
    """Benzene has 879 kg/m³ and 10.0 kPa at 20 °C."""
    result = lookup(substance="benzene", fill_rate="10 kg/s", **given)
    assert result.release_rate_kg_s == approx(10 / density * 10_000 * 78.11 / (R * 293.15), rel=0.01)


@pytest.mark.parametrize(
    "other",
    [
        {"substance": "methane", "pressure": 10, "hole": 5},
        {"substance": "methane", "pressure": 10, "hole_area": 20},
        {"substance": "propane", "pressure": "saturated", "hole": 5},
        {"substance": "hexane", "pool_area": 50},
        {"substance": "hexane", "fill_rate": 500},
    ],
)
def test_a_small_lift_doesn_t_hide_the_row_s_other_release(other):
    assert lookup(**other, relief_rate=1e-6).release_rate_kg_s == lookup(**other).release_rate_kg_s


def test_a_lift_keeps_its_rate_beside_an_lfl_by_mass():
    assert lookup(substance="methane", relief_rate=2, lfl="29 g/m3").release_rate_kg_s == 2

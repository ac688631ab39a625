"""The reach of gas jets, vents and sprays, against hand calculations."""

from math import pi, sqrt

import pytest
from pytest import approx

from zoneclass import lookup

AIR = 1.204  # kg/m³ at 20 °C


def by_mass(lfl, molar_mass):
    return lfl * molar_mass / (lfl * molar_mass + (1 - lfl) * 28.96)


def step(result, symbol):
    """The last value of a symbol in the jet's working."""
    return [
        each.value for each in result.working.steps if (each.formula.stage, each.formula.symbol) == ("jet", symbol)
    ][-1]


def test_a_stated_k_takes_a_gas_jet_to_that_share_of_the_lfl():
    """F = dm (5.4 / Y + 3.1), and k doesn't change dm."""
    whole, half = (lookup(substance="methane", pressure=20, hole=2, k=k).jet_estimate_m for k in (1, 0.5))
    assert half / whole == approx((5.4 / by_mass(0.022, 16.04) + 3.1) / (5.4 / by_mass(0.044, 16.04) + 3.1), rel=1e-3)


def test_a_slow_jet_of_light_gas_keeps_its_true_speed():
    """2 g/s of methane (0.667 kg/m³) leave a 20 mm bore at 9.5 m/s, so dm = 0.02 × sqrt(0.667 / 1.204)."""
    result = lookup(substance="methane", release_rate=0.002, hole=20)
    free = 0.02 * sqrt(0.667 / AIR) * (5.4 / by_mass(0.044, 16.04) + 3.1)
    assert result.jet_estimate_m == approx(free, rel=0.01)


def test_the_vapour_of_a_liquefied_light_gas_gets_no_credit_for_rising():
    """Ammonia vapour has 0.708 kg/m³. On the ground, G = 4 E + 0.1 holds however short its plume would be."""
    result = lookup(substance="ammonia", phase="liquid", temperature=20, release_rate=0.1, hole=100)
    speed = 0.1 / (0.708 * pi / 4 * 0.1**2)
    free = 0.1 * sqrt(0.708 / AIR) * (5.4 / by_mass(0.15, 17.03) + 3.1)
    assert result.distances_m["jet"] == approx(4 * free * sqrt(speed / 50) + 0.1, rel=0.02)


def test_the_vent_of_a_gas_a_little_denser_than_air_reaches_the_ground():
    """Ethane is 1.04 times as dense as air, which is too little for the heavy line."""
    assert lookup(substance="ethane", release_rate=0.05, hole=25, height=12, direction="up").extent_down_m == 12


def spray_length(hole_m, density, lfl, molar_mass, share=1.0):
    """5.4 dm / Y. The speed cancels from dm = sqrt(4 W / (π ρair u)), since W = share × 0.6 × S × ρ × u."""
    return 5.4 * hole_m * sqrt(share * 0.6 * density / AIR) / by_mass(lfl, molar_mass)


HEXANE = {"substance": "hexane", "hole": 2, "pressure": 2, "liquid_density": 650, "lfl": 1}


def test_a_spray_leaves_at_bernoulli_s_speed():
    result, speed = lookup(**HEXANE), sqrt(2 * 2e5 / 650)
    assert (step(result, "uj"), step(result, "Wj")) == approx((speed, 0.6 * pi / 4 * 0.002**2 * 650 * speed))


def test_a_spray_breaks_up_further_as_more_of_it_flashes():
    """Hexane at 73 °C flashes about 3%, where 5% tears it wholly into drops."""
    result = lookup(**HEXANE, temperature=73)
    [flashed] = [each.value for each in result.working.steps if each.formula.symbol == "xf"]
    assert flashed == approx(2.4 * (73 - 68.7) / 335, rel=0.1)
    breakup = flashed / 0.05 + (1 - flashed / 0.05) * (2 / 50) ** 0.25
    assert result.jet_estimate_m == approx(breakup * spray_length(0.002, 650, 0.01, 86.18), rel=1e-3)


def test_a_spray_short_of_flashing_loses_6_percent_for_each_kelvin():
    """Hexane boils at 68.7 °C, and 5% flashes 0.05 × 335 / 2.4 = 7 K above that. Then G = (1.1 + 2.75) L + 0.1."""
    flashing = 3.85 * spray_length(0.002, 650, 0.01, 86.18) + 0.1
    assert lookup(**HEXANE, temperature=68).distances_m["jet"] == approx(flashing * 0.94**7.7, rel=0.03)


def test_the_part_of_a_mixture_that_evaporates_sprays_to_the_lfl_of_its_own_vapour():
    """The vapour over methanol in water is methanol: 6% and 32.04 kg/kmol."""
    leak = {"hole": 2, "pressure": 50, "liquid_density": 900, "evaporating_fraction": 0.3}
    result = lookup(substance="methanol 50%, water 50%", **leak)
    assert result.jet_estimate_m == approx(spray_length(0.002, 900, 0.06, 32.04, 0.3), rel=0.01)


def test_a_liquefied_gas_just_above_its_boiling_point_sprays_as_far_as_one_that_flashes_wholly():
    """Butane boils at -0.5 °C, which the air here doesn't reach. High above the ground, B = 1.1 L + 0.1."""
    leak = {"substance": "n-butane", "hole": 2, "pressure": 2, "liquid_density": 600, "temperature": 0}
    result = lookup(**leak, ambient_temperature=-10, height=50, direction="level")
    length = spray_length(0.002, 600, 0.014, 58.12) * sqrt(263.15 / 293.15)
    assert result.distances_m["jet"] == approx(1.1 * length + 0.1, rel=2e-3)


@pytest.mark.parametrize("heat_data", ["", "liquid_heat_capacity = 2.2"])
def test_a_boiling_liquid_with_no_latent_heat_is_wholly_torn_into_drops(tmp_path, heat_data):
    config = tmp_path / "site.toml"
    config.write_text(f"version = 1\n[substances.thinner]\nmolar_mass = 88\nlfl = 1.1\nboiling_point = 70\n{heat_data}")
    result = lookup(config=config, substance="thinner", hole=2, pressure=3, temperature=80, liquid_density=700)
    assert result.jet_estimate_m == approx(spray_length(0.002, 700, 0.011, 88), rel=1e-3)

"""What must hold of any cloud, whatever its size and weather."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from zoneclass.consequence import Cloud, Weather, run_scenario

X = np.geomspace(10, 50_000, 60)

weathers = st.builds(Weather, st.floats(1, 15), st.sampled_from("ABCDEF"), terrain=st.sampled_from(["rural", "urban"]))
amounts = st.floats(-3, 3).map(lambda power: 10**power)
durations = st.floats(0, 3.5).map(lambda power: 10**power)
factors = st.floats(1.01, 3)
sources = st.sampled_from(
    [
        *({"substance": name} for name in ("ammonia", "chlorine", "LNG", "methane", "butane", "benzene")),
        {"substance": "ammonia", "temperature_k": 255},
        {"substance": "hydrogen", "pressure_pa": 300e5},
        {"substance": "chlorine", "pressure_pa": 3e5},
    ]
)
quick = settings(max_examples=40)


def ppm(source, weather, **release):
    return Cloud(weather=weather, **source, **release).values(X)


@quick
@given(sources, weathers, amounts, st.none() | durations, factors)
def test_a_higher_rate_never_gives_less(source, weather, rate, duration, factor):
    less, more = (ppm(source, weather, rate_kg_s=q, duration_s=duration) for q in (rate, factor * rate))
    assert (more >= less * (1 - 1e-9)).all()


@quick
@given(sources, weathers, amounts, factors)
def test_a_greater_mass_never_gives_less(source, weather, mass, factor):
    assert (ppm(source, weather, mass_kg=factor * mass) >= ppm(source, weather, mass_kg=mass) * (1 - 1e-9)).all()


@quick
@given(sources, weathers, amounts, durations)
def test_a_release_that_lasts_a_little_longer_gives_a_little_more(source, weather, rate, duration):
    shorter, longer = (ppm(source, weather, rate_kg_s=rate, duration_s=time) for time in (duration, 1.001 * duration))
    assert (longer >= shorter * (1 - 1e-9)).all() and (longer <= 1.02 * shorter).all()


@quick
@given(sources, weathers, amounts)
def test_a_puff_is_the_limit_of_a_short_release_and_a_plume_of_a_long_one(source, weather, amount):
    short = ppm(source, weather, rate_kg_s=1e4 * amount, duration_s=1e-4)
    assert short == approx(ppm(source, weather, mass_kg=amount), rel=1e-3)
    long = ppm(source, weather, rate_kg_s=amount, duration_s=1e8)
    assert long == approx(ppm(source, weather, rate_kg_s=amount), rel=1e-3)


@quick
@given(sources, weathers, amounts, st.none() | durations, st.floats(0, 50))
def test_the_upper_estimate_is_nowhere_below_the_estimate(source, weather, rate, duration, height):
    cloud = Cloud(weather=weather, **source, rate_kg_s=rate, duration_s=duration, height_m=height)
    assert (cloud.upper.values(X, 20) >= cloud.values(X, 20)).all()


@quick
@given(weathers, amounts, durations, st.floats(10, 20_000))
def test_a_passive_release_brings_the_same_dose_however_it_is_drawn_out(weather, rate, duration, distance):
    ending, endless = (Cloud("CO", weather, rate_kg_s=rate / 1e3, duration_s=time) for time in (duration, None))
    assert ending.at(distance).value * ending.exposure_s(distance) == approx(endless.at(distance).value * duration)


@pytest.mark.parametrize("weather", [Weather(5, "D"), Weather(1.5, "F")], ids=["D5", "F1.5"])
@pytest.mark.parametrize(
    ("name", "coldest_k", "warmest_k"),
    [
        ("ammonia", 230, 285),  # from a pool to a spray
        ("ethylene", 265, 300),  # through the critical point, and to the density of air
        ("methane", 100, 200),
        ("hexane", 330, 385),  # boiling above the air's temperature
    ],
)
def test_nothing_jumps_with_the_storage_temperature(name, coldest_k, warmest_k, weather):
    """A step would keep its size as the steepest stretch is looked at ever more closely."""
    kelvins = np.linspace(coldest_k, warmest_k, 40)
    for _ in range(3):
        logs = np.log([Cloud(name, weather, rate_kg_s=5, temperature_k=k).values(X[10:40:5]) for k in kelvins])
        steps = np.abs(np.diff(logs, axis=0)).max(axis=1)
        kelvins = np.linspace(*kelvins[steps.argmax() :][:2], 12)
    assert steps.max() < 0.02


@pytest.mark.parametrize(("name", "coldest_c"), [("butane", -4), ("hydrogen fluoride", 17), ("ethylene oxide", 7)])
def test_nothing_jumps_as_the_air_warms_past_a_tanks_boiling_point(scenario, name, coldest_c):
    more = "".join(f'[[weather]]\nwind = 3\nstability = "E"\ntemperature = {coldest_c + up}\n' for up in range(12))
    hazard = "flash-fire" if name == "butane" else "toxic"
    changes = {
        '"chlorine"': f'"{name}"\nliquid_head = 3\nbund_area = 20',
        "[release]": f'hazards = ["{hazard}"]\n[release]',
    }
    reaches = [outcome.zones[0].reach.distance_m for outcome in run_scenario(scenario(changes, more)).outcomes[1:]]
    assert np.abs(np.diff(np.log(reaches))).max() < 0.15


def test_a_gas_jet_hands_its_whole_mass_on_to_the_cloud():
    """Here the jet ends where the dense cloud's curve is at its steepest."""
    source = {"substance": "chlorine", "pressure_pa": 3e5}
    far = [ppm(source, Weather(1, "A"), mass_kg=mass)[-1] for mass in np.linspace(1.2, 1.6, 9)]
    assert (np.diff(far) > 0).all()

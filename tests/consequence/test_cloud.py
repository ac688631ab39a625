from math import exp, pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from shapely import Point, Polygon

from zoneclass.consequence import Cloud, Weather, gaussian_plume, run_scenario, toxic_probit
from zoneclass.core.errors import InputError

weathers = st.builds(Weather, st.floats(1, 20), st.sampled_from("ABCDEF"), terrain=st.sampled_from(["rural", "urban"]))
amounts = st.floats(-3, 4).map(lambda power: 10**power)
releases = st.one_of(
    st.fixed_dictionaries({"rate_kg_s": amounts}),
    st.fixed_dictionaries({"rate_kg_s": amounts, "duration_s": st.floats(1, 3600)}),
    st.fixed_dictionaries({"mass_kg": amounts}),
)
names = st.sampled_from(["ammonia", "chlorine", "LNG", "methane", "propane", "benzene"])
clouds = st.builds(lambda name, weather, release: Cloud(name, weather, **release), names, weathers, releases)


def test_the_purple_books_example():
    grams = 1e3 * gaussian_plume(100, 5, 28.8, 10.3, height_m=1, receptor_height_m=1)
    assert grams == approx(21.3, rel=0.005)
    assert toxic_probit("carbon monoxide", grams / 1.1645 * 1e3, 30).probit == approx(5.97, abs=0.01)


def test_the_ccps_example_is_the_upper_estimate(answer):
    """The book's 360 m has the cold correction. Without it, 5% is at 10^β D on the 0.05 curve: q = 55.6 m³/s,
    g' = 4.77 m/s², α = -0.417, β = 2.16 + 0.36 α and D = 2.26 m, which is 231 m."""
    cloud = answer(
        "plume --substance LNG --rate 97.888 --wind 10.9 --stability D --ambient-temperature 24.85 --endpoint 50000"
    )
    assert (cloud["model"], cloud["upper_distance_m"]) == ("dense", approx(360, rel=0.1))
    assert cloud["distance_m"] == approx(231, rel=0.05)


def test_a_gaussian_plume_by_hand(answer):
    """Briggs's rural class D at 1 km; carbon monoxide weighs 1.1645 kg/m³ at 20 °C."""
    sigma_y, sigma_z = 80 / sqrt(1.1), 60 / sqrt(2.5)
    vertical = exp(-((18 / sigma_z) ** 2) / 2) + exp(-((22 / sigma_z) ** 2) / 2)
    expected = 2e6 / (2 * pi * 4 * sigma_y * sigma_z) * vertical * exp(-((50 / sigma_y) ** 2) / 2)
    cloud = answer(
        "plume --substance CO --rate 2 --wind 4 --stability D --height 20 --receptor-height 2 "
        "--distance 1000 --crosswind 50"
    )
    assert (cloud["model"], cloud["concentration_mg_m3"]) == ("gaussian", approx(expected))
    assert cloud["concentration_ppm"] == approx(expected / 1.1645, rel=1e-3)


def test_a_gaussian_puff_by_hand():
    """Class D at 500 m: Beals's σx = 0.04 × 500^1.14 = 47.74, and Briggs's σy = 39.04 and σz = 22.68."""
    cloud = Cloud("methane", Weather(3, "D"), mass_kg=100)
    assert cloud.mg_m3(cloud.at(500).value) == approx(2e8 / ((2 * pi) ** 1.5 * 47.74 * 39.04 * 22.68), rel=2e-3)
    assert cloud.exposure_s(500) == approx(sqrt(2 * pi) * 47.74 / 3, rel=1e-3)


def test_a_neutral_puffs_upper_estimate_covers_the_ccps_puff():
    """Its class D at 500 m has σx = σy = 0.06 × 500^0.92 = 18.25 and σz = 0.15 × 500^0.7 = 11.62."""
    cloud = Cloud("methane", Weather(3, "D"), mass_kg=100)
    assert 1 < cloud.mg_m3(cloud.at(500).upper) / (2e8 / ((2 * pi) ** 1.5 * 18.25**2 * 11.62)) < 2


def test_a_dense_puff_agrees_with_the_chart_for_puffs_which_the_model_does_not_use():
    """1,000 m³ of chlorine gas: g' = 14.2, α = log(14.2 × 10 / 5²) / 2 = 0.377, so Britter and McQuaid have 1% at
    10^(1.66 - 0.38 α) × 10 m."""
    cloud = Cloud("chlorine", Weather(5, "D"), mass_kg=2948, state="gas")
    assert cloud.distance_to(10_000).distance_m == approx(328.6, rel=0.25)


def test_a_gas_jet_by_hand(answer):
    """Methane at 100 barg and 62.13 g/s leaves at 643.5 m/s, so d* = 10.11 mm and 4.4% is at d* (5.4 / Y + 3.1)."""
    jet = answer("plume --substance methane --rate 0.06213 --pressure 100 --wind 2 --stability F --endpoint 4.4%")
    assert (jet["distance_m"], jet["upper_distance_m"]) == approx((2.226, 2.35 * 2.226), rel=0.01)


def test_a_flashing_jet_by_hand(codes):
    """Ammonia at 20 °C has 7.56 barg and 610 kg/m³, so it leaves at 49.8 m/s. At 50 kg/s d* = 1.03 m, and the LFL,
    9.4% by mass, is at 5.4 d* / Y."""
    reach = Cloud("ammonia", Weather(5), rate_kg_s=50).distance_to(150_000)
    assert reach.distance_m == approx(59.2, rel=0.02) and "level-only-in-jet" in codes(reach)


def test_a_burst_of_gas_runs_out_before_a_steady_jet_would():
    burst, steady = (Cloud("hydrogen", Weather(2), rate_kg_s=40, duration_s=s, pressure_pa=35e6) for s in (0.025, None))
    assert burst.distance_to(40_000).distance_m < steady.distance_to(40_000).distance_m / 5


def test_a_pressure_below_the_vapour_pressure_means_gas_and_a_pool_takes_none():
    states = [Cloud("chlorine", Weather(), rate_kg_s=1, pressure_pa=pa).source.state for pa in (2e5, 7e5)]
    assert states == ["gas", "flashing"]
    with pytest.raises(InputError, match="no jet"):
        Cloud("hexane", Weather(), rate_kg_s=1, pressure_pa=5e5)
    with pytest.raises(InputError, match="above the atmosphere"):
        Cloud("methane", Weather(), rate_kg_s=1, pressure_pa=9e4)


def test_a_steady_plume_in_open_country_shows_no_upper_estimate(run, answer):
    line = "plume --substance chlorine --rate 1 --wind 5 --stability D --distance 500 --endpoint 3"
    cloud = answer(line)
    assert cloud["upper_distance_m"] == cloud["distance_m"]
    assert "pper estimate" not in run("consequence", *line.split()).output


def test_the_wind_carries_all_that_is_released():
    cloud, y = Cloud("methane", Weather(3, "C"), rate_kg_s=5), np.linspace(-400, 400, 41)
    layers = [Cloud("methane", cloud.weather, rate_kg_s=5, receptor_height_m=z) for z in np.linspace(0, 250, 26)]
    ppm = [[layer.at(500, side).value for side in y] for layer in layers]
    assert 3 * cloud.mg_m3(np.trapezoid(np.trapezoid(ppm, y), dx=10)) / 1e6 == approx(5, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "source", "state", "model"),
    [
        ("ammonia", {}, "flashing", "dense"),
        ("ammonia", {"state": "gas"}, "gas", "gaussian"),
        ("ammonia", {"temperature_k": 238}, "boiling", "gaussian"),
        ("methane", {}, "gas", "gaussian"),
        ("methane", {"temperature_k": 111}, "boiling", "dense"),
        ("methane", {"model": "dense"}, "boiling", "dense"),
        ("LNG", {}, "boiling", "dense"),
        ("chlorine", {"model": "gaussian"}, "flashing", "gaussian"),
        ("hexane", {}, "evaporating", "dense"),
    ],
)
def test_the_choice_of_model(name, source, state, model):
    cloud = Cloud(name, Weather(3), rate_kg_s=10, **source)
    assert (cloud.source.state, cloud.model) == (state, model)
    assert "as dense as air" in cloud.reason


def test_a_heavy_gas_in_a_strong_wind_is_passive():
    assert Cloud("chlorine", Weather(15), rate_kg_s=0.001, state="gas").model == "gaussian"


def test_flashing_ammonia_balances_its_heat():
    """Ammonia's tables: at -69 °C its vapour pressure is about 0.12 atm, and that vapour has 1,360 - 290 kJ/kg
    more enthalpy than the liquid at 20 °C."""
    source = Cloud("ammonia", Weather(2), rate_kg_s=1).source
    air_per_kg = (1 - source.fraction) * 28.96 / (source.fraction * 17.03)
    assert (source.temperature_k, source.fraction) == (approx(204, abs=1), approx(0.12, abs=0.01))
    assert air_per_kg * 1.005 * (293.15 - source.temperature_k) == approx(1070, rel=0.05)


@settings(max_examples=100)
@given(clouds)
def test_on_the_ground_the_concentration_falls_without_a_step(cloud):
    """A step would keep its size as the steepest stretch is looked at ever more closely."""
    x = np.geomspace(0.01, cloud.limit_m, 4000)
    assert cloud.values(x).max() <= 1e6
    for _ in range(3):
        changes = np.diff(np.log(cloud.values(x)))
        assert changes.max() < 1e-12
        x = np.geomspace(*x[changes.argmin() :][:2], 100)
    assert changes.min() > -1e-3


@settings(max_examples=60)
@given(clouds, st.floats(10, 40_000))
def test_the_distance_to_a_concentration_is_where_it_is_found(cloud, distance):
    ppm = cloud.at(distance).value
    found = cloud.distance_to(ppm).distance_m
    assert found >= distance * (1 - 1e-6)
    assert cloud.at(found).value == approx(ppm, rel=1e-6)


@settings(max_examples=60)
@given(names, weathers, amounts, st.floats(1, 3600), st.floats(10, 10_000))
def test_a_release_that_ends_gives_no_more_than_one_that_does_not(name, weather, rate, duration, distance):
    ending, endless = (Cloud(name, weather, rate_kg_s=rate, duration_s=time) for time in (duration, None))
    assert ending.at(distance).value <= endless.at(distance).value * (1 + 1e-9)
    assert ending.exposure_s(distance) >= duration


def test_a_stacks_endpoint_is_the_far_crossing():
    cloud = Cloud("CO", Weather(3, "D"), rate_kg_s=5, height_m=40)
    far = cloud.distance_to(cloud.at(300).value).distance_m
    assert far > 1000 and cloud.at(far).value == approx(cloud.at(300).value)


@settings(max_examples=25)
@given(clouds, st.floats(30, 5000))
def test_the_outline_holds_the_places_above_its_level_and_no_others(cloud, reach):
    level = cloud.at(reach).value
    reach = cloud.distance_to(level).distance_m
    zone = Polygon(cloud.outline(level, reach))
    assert zone.is_valid and zone.exterior.is_ccw and zone.bounds[2] == approx(reach)
    left, _, _, width = zone.bounds
    for x, y in np.random.default_rng(0).uniform((1.3 * left - 1, 0), (1.2 * reach, 1.3 * width), (12, 2)):
        if zone.exterior.distance(Point(x, y)) > 0.03 * width and level < 0.99 * cloud.at(0.01).value:
            assert zone.contains(Point(x, y)) == (cloud.at_point(x, y).value >= level)


def test_a_dense_cloud_slumps_upwind_and_a_passive_one_does_not():
    dense, passive = (Cloud("chlorine", Weather(2), mass_kg=20_000, model=model) for model in ("dense", "gaussian"))
    assert dense.at_point(-50, 0).value > 1000 and passive.at_point(-50, 0).value == 0


@pytest.mark.parametrize(
    ("release", "status", "words"),
    [
        ("--rate 0.01 --height 80 --endpoint 500", "not-reached", "never reached"),
        ("--rate 500 --endpoint 1", "beyond-range", "more than 50,000 m"),
    ],
)
def test_an_endpoint_out_of_reach_is_said_in_words(answer, release, status, words):
    cloud = answer(f"plume --substance CO --wind 2 --stability D {release}")
    assert (cloud["distance_m"], cloud["distance_status"]) == (None, status)
    assert any(words in note["text"] for note in cloud["notes"])


def test_each_limit_is_named(codes):
    plume = Cloud("CO", Weather(3), rate_kg_s=10)
    assert ["outside-model-range" in codes(plume.at(x)) for x in (50, 500, 20_000)] == [True, False, True]
    assert "cloud-undiluted" in codes(plume.at(1))
    assert "outside-model-range" in codes(Cloud("chlorine", Weather(1), mass_kg=1e5))
    assert "dense-at-ground" in codes(Cloud("chlorine", Weather(2), rate_kg_s=5, height_m=20))
    assert "dispersion-blended" in codes(Cloud("ethane", Weather(2), rate_kg_s=5, state="gas"))
    assert "level-only-in-jet" in codes(Cloud("ammonia", Weather(2), rate_kg_s=5).distance_to(150_000))
    assert "gaussian-gives-more" in codes(Cloud("chlorine", Weather(2, "F"), rate_kg_s=5).at(300))
    with pytest.raises(InputError, match="at least 1 m/s"):
        Cloud("CO", Weather(0.5), rate_kg_s=1)
    with pytest.raises(InputError, match="heavier than air"):
        Cloud("ammonia", Weather(2), rate_kg_s=1, state="gas", model="dense")


@pytest.mark.parametrize("liquid", ["hydrochloric acid", "bromine 5%, hexane 95%"])
def test_a_toxic_vapour_that_the_liquids_model_leaves_out_is_not_passed_over(liquid):
    with pytest.raises(InputError, match="toxic part alone"):
        Cloud(liquid, Weather(), rate_kg_s=1)


def test_endpoints_by_name_and_of_a_mixture():
    ammonia, sour = (Cloud(name, Weather(), rate_kg_s=1) for name in ("ammonia", "methane 98%, hydrogen sulfide 2%"))
    assert [ammonia.threshold(name).level for name in ("erpg-2", "LFL", "half LFL", "0.1 %")] == [
        150,
        150e3,
        75e3,
        1000,
    ]
    assert sour.threshold("ERPG-3").level == approx(100 / 0.02)


def hydrogen_fluoride(celsius, **more):
    """8 kg/s for ten minutes in air at 33 °C, as it is 500 m downwind."""
    weather = Weather(5, "D", 306.15)
    return Cloud("HF", weather, rate_kg_s=8, duration_s=600, temperature_k=celsius + 273.15, **more).at(500)


def test_a_toxic_liquid_well_above_its_boiling_point_is_a_spray():
    """None of the Goldfish trials' hydrogen fluoride rained out, at some 20 K above its boiling point."""
    assert hydrogen_fluoride(36).value == approx(hydrogen_fluoride(36, state="flashing").value)
    assert hydrogen_fluoride(36).value > 4 * hydrogen_fluoride(36, state="boiling").value


@pytest.mark.parametrize("celsius", [10, 19, 21, 28])
def test_a_volatile_toxic_liquid_under_pressure_is_a_spray(celsius):
    assert hydrogen_fluoride(celsius, pressure_pa=9e5).value == approx(hydrogen_fluoride(36).value, rel=0.1)


def test_a_scenario_s_pumped_cold_ammonia_is_a_spray(scenario):
    path = scenario({'"chlorine"': '"ammonia"\ntemperature = -33\npressure = 5'})
    assert run_scenario(path).outcomes[0].cloud.source.state == "flashing"


@pytest.mark.parametrize(
    ("name", "celsius", "other"),
    [("HF", 27, "boiling"), ("ammonia", -26, "boiling"), ("butane", 15, "boiling"), ("ethylene", 5, "gas")],
)
def test_the_upper_estimate_of_a_blend_is_the_worse_of_its_two_sources(name, celsius, other):
    def cloud(**more):
        return Cloud(name, Weather(3, "E", 303.15), rate_kg_s=5, temperature_k=celsius + 273.15, **more)

    assert 0 < cloud().source.weight < 1
    for distance in (50, 500, 3000):
        worse = max(cloud(state=state).at(distance).upper for state in ("flashing", other))
        assert cloud().at(distance).upper >= worse * (1 - 1e-9)


def test_the_outline_of_undiluted_gas_runs_from_the_source():
    outline = Cloud("methane", Weather(1, "A"), rate_kg_s=100).outline(1e6, 30)
    assert outline[:, 0].min() < 0.1 and outline[:, 0].max() == 30

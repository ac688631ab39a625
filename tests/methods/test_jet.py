"""The jet method: its check values, how height blends it with the ground, and upward vents."""

import math
from itertools import pairwise

import pytest

from zoneclass import InputError, classify, lookup

CLEAR = {"height": 400, "direction": "level"}


def steps(result, stage="jet"):
    return {step.formula.symbol: step.value for step in result.working.steps if step.formula.stage == stage}


def codes(result):
    return [note.code for note in result.notes]


def jet(**source):
    return lookup(**source).distances_m["jet"]


# From an independent calculation of the same equations by bisection: g/s, m/s, mm, and the free jet in m.
@pytest.mark.parametrize(
    ("gas", "barg", "hole", "expected"),
    [
        ("hydrogen", 700, 1, (32.61, 2238, 3.926, 7.343)),
        ("hydrogen", 10, 1, (0.5393, 1888, 0.5496, 1.028)),
        ("methane", 100, 2, (62.13, 643.5, 10.11, 2.226)),
        ("methane", 0.05, 10, (6.398, 120.5, 7.494, 1.651)),
        ("propane", 5, 5, (33.03, 376.8, 9.628, 2.056)),
        ("ammonia", 5, 2.5, (5.336, 600.3, 3.066, 0.1856)),
    ],
)
def test_the_free_jet_and_its_bound_clear_of_the_ground(gas, barg, hole, expected):
    result = lookup(substance=gas, pressure=barg, hole=hole, **CLEAR)
    found = steps(result)
    figures = found["Wj"] * 1e3, found["uj"], found["dm"] * 1e3, result.jet_estimate_m
    assert figures == pytest.approx(expected, rel=0.01)
    assert result.distances_m["jet"] == pytest.approx(1.25 * expected[-1] + 0.1, rel=0.01)


# From an independent prototype of the rule, at 20 °C and 1 m up: F or L, B, G, and r for level and for any.
@pytest.mark.parametrize(
    ("substance", "barg", "hole", "expected"),
    [
        ("hydrogen", 700, 1, (7.343, 9.28, 31.13, 9.58, 26.15)),
        ("methane", 100, 2, (2.226, 2.88, 7.87, 2.89, 4.14)),
        ("propane", 5, 5, (2.056, 2.67, 6.04, 2.67, 3.31)),
        ("propane", 10, 2, (6.648, 7.41, 24.20, 7.46, 20.0)),
        ("toluene", 0.3, 2, (7.211, 2.31, 2.87, 2.31, 2.40)),
        ("toluene", 4, 2, (7.211, 4.32, 6.36, 4.32, 5.47)),
        ("methanol", 3, 2, (3.253, 1.87, 2.67, 1.87, 1.87)),
    ],
)
def test_the_check_values(substance, barg, hole, expected):
    source = {"substance": substance, "pressure": barg, "hole": hole, "height": 1}
    found = steps(lookup(**source))
    figures = found.get("F") or found["L"], found["B"], found["G"], jet(**source, direction="level"), jet(**source)
    assert figures == pytest.approx(expected, rel=0.01)


# From the same prototype, at 20 °C: the speed, F, P, and the reach sideways and above.
@pytest.mark.parametrize(
    ("gas", "kg_s", "bore", "expected"),
    [
        ("hydrogen", 0.01, 25, (241.4, 12.38, 7.24, 6.19, 9.05)),
        ("hydrogen", 0.001, 50, (6.1, 24.67, 2.88, 6.49, 3.60)),
        ("methane", 0.1, 50, (75.8, 8.23, 8.68, 4.11, 10.28)),
        ("methane", 2, 50, (627.6, 12.79, 28.77, 6.40, 15.99)),
        ("propane", 0.1, 50, (27.3, 13.30, 9.93, 8.64, 12.41)),
    ],
)
def test_the_check_values_of_upward_vents(gas, kg_s, bore, expected):
    result = lookup(substance=gas, release_rate=kg_s, hole=bore, height=8, direction="up", method="jet")
    found, cylinder = steps(result), result.basis.distances.cylinder
    assert (found["uj"], found["F"], found["P"], *cylinder[:2]) == pytest.approx(expected, rel=0.01)
    assert result.extent_m == max(result.extent_side_m, result.extent_up_m) >= result.distances_m["jet"]
    assert result.extent_down_m == (8 if gas == "propane" else 1)


@pytest.mark.parametrize(
    "change",
    [
        {"direction": None},
        {"direction": "level"},
        {"height": None},
        {"obstructed": "yes"},
        {"location": "indoor"},
        {"release_type": "diffusive"},
        {"temperature": -100},
        {"hole": None},
        {"method": "iec"},
    ],
)
def test_a_vent_is_a_cylinder_only_if_it_points_up_into_open_air(change):
    vent = {"substance": "methane", "release_rate": 0.1, "hole": 50, "height": 8, "direction": "up"}
    assert lookup(**vent).extent_up_m
    result = lookup(**vent | change)
    assert result.extent_side_m is result.extent_up_m is result.extent_down_m is None


def test_a_tip_near_the_ground_widens_the_cylinder_into_the_sphere():
    vent = {"substance": "methane", "release_rate": 0.1, "hole": 50, "direction": "up", "method": "jet"}
    ground, low, clear = (lookup(**vent, height=height) for height in (0, 0.001, 1))
    assert low.extent_side_m == pytest.approx(ground.extent_m, rel=0.01)
    assert ground.distance_m == pytest.approx(2.25 * 8.68, rel=0.01)
    assert clear.extent_side_m == 4.2


def test_cold_gas_from_an_upward_vent_reaches_further_down():
    vent = {"substance": "methane", "release_rate": 0.1, "hole": 50, "height": 30, "direction": "up"}
    warm, cool = (lookup(**vent, temperature=celsius).extent_down_m for celsius in (-20, -50))
    assert (warm, cool > 10) == (1, True)


def test_the_ground_has_half_its_weight_at_a_times_the_length():
    """By hand from F = 2.226, B = 2.88 and G = 7.87: a F is 0.0356 m, and 0.3 F is 0.668 m."""
    source = {"substance": "methane", "pressure": 100, "hole": 2}
    halves = jet(**source, direction="level", height=0.0356), jet(**source, direction="down", height=0.668)
    assert halves == pytest.approx([(2.88 + 7.87) / 2] * 2, rel=0.01)


@pytest.mark.parametrize(
    "hindrance", [{"location": "indoor"}, {"obstructed": "yes"}, {"release_type": "diffusive"}, {"temperature": -60}]
)
def test_height_earns_nothing_where_the_jet_may_run_along_a_surface(hindrance):
    source = {"substance": "hydrogen", "pressure": 200, "hole": 1, **hindrance}
    unknown = lookup(**source)
    assert lookup(**source, **CLEAR).distance_m == pytest.approx(unknown.distance_m)
    assert unknown.distance_m >= 4 * unknown.jet_estimate_m * 0.7
    assert "height-assumed" not in codes(unknown)


def test_buoyancy_limits_only_a_light_gas_that_is_outdoors_and_not_cold():
    source = {"substance": "hydrogen", "pressure": 700, "hole": 1}
    assert (lookup(**source).governing_rule, jet(**source)) == ("plume", pytest.approx(26.15, rel=0.01))
    for change in (
        {"location": "indoor"},
        {"temperature": -60},
        {"release_type": "heavy"},
        {"substance": "ethylene", "temperature": 50},
    ):
        result = lookup(**source | change)
        assert result.distances_m["jet"] == pytest.approx(result.distances_m["surrogate"])


def test_without_a_height_a_note_gives_the_height_that_would_help_and_by_how_much():
    for source in (
        {"substance": "hydrogen", "pressure": 350, "item": "tube fitting"},
        {"substance": "gasoline", "fill_rate": 200},
    ):
        [note] = [note for note in lookup(**source).notes if note.code == "height-assumed"]
        raised = lookup(**source, height=note.values["height"])
        assert raised.extent_m == note.values["metres"] < 2 / 3 * lookup(**source).extent_m
        assert "height-assumed" not in codes(raised) + codes(lookup(**source, height=0))


def test_a_height_that_would_cut_little_gets_no_note():
    assert "height-assumed" not in codes(lookup(substance="toluene", pressure=1, hole=1))


def test_a_sprays_length_by_hand():
    """dm = 2 mm × sqrt(0.6 × 800 / 1.204) = 39.93 mm; Y = 0.0311 for 1% of M 92.14; L = 5.4 dm / Y = 6.93 m."""
    source = {"substance": "toluene", "lfl": 1, "liquid_density": 800, "hole": 2}
    for barg, breakup in ((50 / 256, 0.25), (50 / 16, 0.5), (50, 1), (400, 1)):
        assert lookup(**source, pressure=barg).jet_estimate_m == pytest.approx(6.93 * breakup, rel=0.005)
    low, clear = jet(**source, pressure=50), jet(**source, pressure=50, **CLEAR)
    assert (low, clear) == pytest.approx((2.1 * 6.93 + 0.1, 1.1 * 6.93 + 0.1), rel=0.005)
    for quarter in ({"evaporating_fraction": 0.25}, {"cd": 0.15}):
        assert lookup(**source, pressure=50, **quarter).jet_estimate_m == pytest.approx(6.93 / 2, rel=0.005)
    assert lookup(**source, pressure=50, k=0.5).jet_estimate_m == pytest.approx(2 * 6.93, rel=0.02)


def test_a_fluid_that_the_surrogate_does_not_know_has_the_jets_own_bound_on_the_ground():
    lng, vent = lookup(substance="LNG", pressure=5, hole=2), lookup(substance="propane", release_rate=0.03, pressure=3)
    assert lng.distances_m["jet"] == pytest.approx((1.1 + 1 + 1.75) * lng.jet_estimate_m + 0.1)
    assert vent.distances_m["jet"] == pytest.approx((1.25 + 2.75) * vent.jet_estimate_m + 0.1)


def test_past_the_surrogates_range_the_ground_grows_as_the_root_of_the_rate():
    """A liquid's rate goes as the square of the hole and the root of the pressure."""
    edge = lookup(substance="propane", pressure=10, hole=5, liquid_density=500)
    past = lookup(substance="propane", pressure=160, hole=15, liquid_density=500)
    assert past.distances_m["jet"] == pytest.approx(3 * 2 * edge.distances_m["surrogate"])
    assert ["jet-extrapolated" in codes(each) for each in (edge, past)] == [False, True]


def test_a_spray_below_the_runs_says_so():
    dribble, slow = (lookup(substance="toluene", pressure=barg, hole=2) for barg in (0.05, 0.1))
    assert ["jet-extrapolated" in codes(each) for each in (dribble, slow)] == [True, False]


@pytest.mark.parametrize(("substance", "boils_c"), [("toluene", 110), ("pentane", 36), ("acetaldehyde", 20)])
@pytest.mark.parametrize("height", [0, 2, 30])
def test_a_spray_has_no_step_at_the_boiling_point(substance, boils_c, height):
    source = {"substance": substance, "pressure": 2, "hole": 2, "height": height, "ambient_temperature": 10}
    metres = [
        each.distances_m["jet"] for each in classify([source | {"temperature": boils_c + k} for k in range(-25, 16)])
    ]
    assert metres[-1] > 1.5 * metres[0]
    assert all(0.99 < warmer / cooler < 1.1 for cooler, warmer in pairwise(metres))


def test_a_vent_has_the_free_jet_of_the_leak_with_its_rate():
    leak = lookup(substance="methane", pressure=20, hole=8, **CLEAR)
    for known in ({"pressure": 20}, {"hole": 8}):
        vent = lookup(substance="methane", release_rate=steps(leak)["Wj"], **known, **CLEAR)
        assert vent.jet_estimate_m == pytest.approx(leak.jet_estimate_m, rel=1e-4)


def test_with_both_a_bore_and_a_pressure_the_slower_jet_counts():
    vent = {"substance": "propane", "release_rate": 0.05}
    assert jet(**vent, hole=20, pressure=5) == jet(**vent, hole=20) > jet(**vent, pressure=5)
    assert jet(**vent, hole=5, pressure=0.1) == jet(**vent, pressure=0.1) > jet(**vent, hole=5)


@pytest.mark.parametrize(
    ("source", "asks"),
    [
        ({"substance": "methane", "release_rate": 0.01}, True),
        ({"substance": "benzene", "release_rate": 0.0045, "pressure": 0.02}, False),
        ({"substance": "acetone", "pool_area": 2}, False),
    ],
)
def test_what_is_no_jet_keeps_the_chart_and_only_a_gas_vent_is_asked_for_its_bore(source, asks):
    result = lookup(**source)
    assert (result.distances_m["jet"], result.jet_estimate_m, result.governing_method) == (None, None, "iec")
    assert any("bore" in note.text for note in result.notes) == asks


def test_a_slow_vent_of_a_gas_that_is_not_light_reaches_as_far_as_the_root_of_its_flow():
    small, large = (lookup(substance="ethane", release_rate=rate, hole=100).jet_estimate_m for rate in (0.001, 0.004))
    assert large / small == pytest.approx(math.sqrt(4), rel=1e-4)


def test_a_vent_of_a_gas_as_dense_as_air_has_no_plume_to_limit_it():
    result = lookup(substance="ethane", molar_mass=28.96, release_rate=0.01, hole=50, height=5, direction="up")
    free = steps(result)["F"]
    assert result.basis.distances.cylinder[:2] == pytest.approx((0.65 * free, 1.25 * free))


@pytest.mark.parametrize(("field", "value"), [("height", -1), ("direction", "sideways and up")])
def test_a_bad_height_or_direction_is_that_rows_error(field, value):
    source = {"substance": "methane", "pressure": 5, "hole": 2}
    assert [each.status for each in classify([source | {field: value}, source])] == ["error", "ok"]
    with pytest.raises(InputError, match=field):
        lookup(**source, **{field: value})

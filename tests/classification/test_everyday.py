"""Everyday sources, and what an engineer expects of each."""

import pytest

from zoneclass import classify, lookup
from zoneclass.classification import engine


def test_a_liquid_that_does_not_flash_still_sprays():
    """Phast gives 10.1 m."""
    assert 10.1 <= lookup(substance="nonane", pressure=7.5, temperature=45, hole=7.1, height=1.5).extent_m < 30


def test_a_hydrogen_fitting_clear_of_the_ground_is_a_free_jet():
    result = lookup(substance="hydrogen", pressure=350, item="tube fitting", height=2)
    assert (result.extent_m, result.jet_estimate_m) == pytest.approx((1.25 * 3.07 + 0.1, 3.07), rel=0.02)


def test_a_liquefied_gas_high_up_reaches_less_far_than_on_the_ground():
    ground, high = (lookup(substance="propane", pressure=15, hole=2, height=height) for height in (0, 20))
    assert high.extent_m < ground.extent_m / 2


@pytest.mark.parametrize(("substance", "barg", "item"), [("LPG", 8, "pump seal"), ("hydrogen", 350, "flange")])
def test_a_secondary_leak_in_the_open_is_never_zone_1(substance, barg, item, codes):
    result = lookup(substance=substance, pressure=barg, item=item)
    assert (result.zone, result.dilution, result.status, result.whole_room) == ("2", "medium", "review", False)
    assert "low-dilution-outdoors" in codes(result)


def test_a_trace_leak_in_slow_air_is_highly_diluted_but_not_in_no_air():
    source = {"substance": "natural gas", "release_rate": 1e-8, "grade": "continuous", "room_volume": 100}
    slow, still = lookup(**source, ach=0.5), lookup(**source, ach=0)
    assert (slow.dilution, slow.whole_room) == ("high", False)
    assert (still.dilution, still.zone, still.whole_room) == ("low", "0", True)


@pytest.mark.parametrize("gas", ["natural gas", "biogas"])
@pytest.mark.parametrize("mbarg", [5, 21, 75, 450])
@pytest.mark.parametrize("item", ["flange", "threaded joint", "spiral wound gasket"])
def test_the_tables_neither_govern_nor_dispute_below_half_a_bar(gas, mbarg, item, codes):
    result = lookup(substance=gas, pressure=f"{mbarg} mbarg", item=item)
    assert result.distances_m["three-step"] > 1
    assert result.governing_method != "three-step"
    assert "never-negligible" not in codes(result) or result.distances_m["jet"] > 1


def test_the_tables_still_dispute_where_they_are_the_chosen_method(codes):
    result = lookup(substance="natural gas", pressure="21 mbarg", item="threaded joint", method="three-step")
    assert "negligible-disputed" in codes(result)


def test_clear_of_the_ground_the_tables_step_is_gone():
    source = {"substance": "propane", "pressure": 10, "temperature": 40}
    ground, high = (
        lookup(**source, hole_area=5, height=height).distance_m / lookup(**source, hole=2.5, height=height).distance_m
        for height in (0, 3)
    )
    assert ground > 1.5
    assert high == pytest.approx(2.523 / 2.5, rel=0.01)


def test_the_tables_fade_with_the_rest_of_the_ground(codes):
    source = {"substance": "propane", "pressure": 10, "temperature": 40, "hole_area": 5}
    ground, low = lookup(**source, height=0), lookup(**source, height=0.1)
    assert low.distances_m["jet"] < low.distance_m < ground.distance_m == low.distances_m["three-step"]
    assert low.distance_m == pytest.approx(ground.distance_m * (1 - 0.1 / (0.6 * low.jet_estimate_m)))
    assert (low.governing_rule, "not-counted" in codes(low)) == ("tables", True)


def test_a_relief_valve_past_the_chart_has_a_distance():
    result = lookup(substance="methane", release_rate=1, pressure=5)
    assert (result.distances_m["iec"], result.governing_method) == (None, "jet")
    assert result.extent_m > 4.22 * 30**0.506


@pytest.mark.parametrize(
    ("substance", "barg", "edition", "status"),
    [("methane", 30, 2015, "review"), ("hydrogen", 5, 2020, "review"), ("hydrogen", 5, 2015, "review"),
     ("hydrogen", 2, 2020, "ok"), ("methane 80%, hydrogen 20%", 5, 2020, "ok"), ("methane", 5, 2015, "ok")],
)  # fmt: skip
def test_a_negligible_extent_is_trusted_only_up_to_a_pressure(substance, barg, edition, status):
    result = lookup(substance=substance, pressure=barg, hole_area=0.025, edition=edition)
    assert (result.zone, result.status) == ("non-hazardous", status)


@pytest.mark.parametrize("place", [{}, {"room_volume": 30000, "ach": 6}])
def test_no_advice_asks_for_a_gale(place):
    notes = lookup(substance="hexane", pool_area=687, **place).notes
    assert not any({"speed", "flow"} & set(note.values) for note in notes)


def test_a_mist_has_the_reach_of_its_spray():
    cold, hot = (
        lookup(substance="n-dodecane", pressure=60, hole=1, temperature=t, liquid_density=750) for t in (20, 80)
    )
    [metres] = [note.values["metres"] for note in cold.notes if note.code == "mist" and note.values]
    assert (cold.zone, cold.status) == ("non-hazardous", "review")
    assert metres == pytest.approx(hot.distances_m["jet"], abs=0.1)


def test_the_outer_zone_reaches_half_the_lfl_outdoors_and_fills_a_room():
    source = {"substance": "methane", "release_rate": 0.02, "grade": "primary", "availability": "fair"}
    outdoors, indoors = lookup(**source), lookup(**source, room_volume=1e4, ach=10)
    assert (outdoors.zone, indoors.zone) == ("1+2", "1+2")
    assert outdoors.outer_extent_m == lookup(**source, k=0.5).extent_m > outdoors.extent_m
    assert indoors.outer_extent_m is lookup(**source | {"availability": "good"}).outer_extent_m is None


def test_a_quantity_adds_up_like_that_many_rows_unless_it_is_secondary():
    row = {"substance": "methane", "release_rate": 1e-6, "room": "A", "room_volume": 30, "ach": 2}
    for grade, times in (("continuous", 40), ("primary", 40), ("secondary", 1)):
        [counted], [one] = (classify([row | {"grade": grade, "quantity": count}]) for count in (40, 1))
        assert counted.background_fraction == pytest.approx(times * one.background_fraction)
        assert counted.zone == classify([row | {"grade": grade}] * 40)[0].zone


def test_a_failure_in_one_row_never_stops_the_rest(monkeypatch):
    def conclude(in_air, *rest, real=engine.conclude):
        return real(in_air, *rest) if in_air.assessment.source.tag != "B" else {}["lost"]

    monkeypatch.setattr(engine, "conclude", conclude)
    results = classify([{"tag": tag, "substance": "methane", "pressure": 5, "hole": 2} for tag in "ABC"])
    assert [each.status for each in results] == ["ok", "error", "ok"]
    assert "row 2" in results[1].notes[0].text

"""Sources that once had a wrong distance or a wrong zone, each standing for its kind."""

import math

import pytest

from zoneclass import classify, lookup

HYDROGEN_VENT = {
    "substance": "hydrogen",
    "release_rate": "10 g/s",
    "hole": 25,
    "height": 8,
    "direction": "up",
    "grade": "primary",
}
DIESEL_FLANGE = {"substance": "diesel", "pressure": 50, "item": "flange", "height": 1}


def heavy_line(qc):
    return 9.21 * qc**0.508


def diffusive_line(qc):
    return 4.22 * qc**0.506


@pytest.mark.parametrize(
    ("source", "zone"),
    [
        ({"substance": "methanol", "item": "open tank", "pool_area": 4, "grade": "continuous"}, "0"),
        ({"substance": "methanol", "pool_area": 0.1, "grade": "continuous", "availability": "fair"}, "0+2"),
        ({"substance": "toluene", "fill_rate": 30, "height": 6}, "1"),
        ({"substance": "toluene", "fill_rate": 1, "release_type": "diffusive"}, "1"),
        ({"substance": "toluene", "release_rate": 1e-5, "item": "breather valve", "height": 6}, "2"),
        ({"substance": "toluene", "release_rate": 5e-4, "grade": "primary", "height": 8}, "1"),
        ({"substance": "toluene", "release_rate": 5e-4, "temperature": 120, "height": 8}, "2"),
        ({"substance": "ethanol", "pressure": 0.1, "hole": 0.1, "pool_area": 1}, "2"),
        ({"substance": "methane", "release_rate": 1e-5, "pool_area": 1}, "2"),
    ],
)
def test_a_tank_vent_an_open_surface_or_a_pool_is_never_negligible(source, zone, codes):
    result, standard = lookup(**source), lookup(**source, method="iec")
    assert (result.zone, result.dilution, result.extent_m, result.status) == (zone, "medium", 1.5, "ok")
    assert (standard.dilution, standard.status, codes(standard)[0]) == ("high", "review", "negligible-vent")


def test_a_spray_sets_a_zone_to_its_own_distance(codes):
    source = {"substance": "toluene", "pressure": 3, "item": "flange", "height": 1}
    result, standard = lookup(**source), lookup(**source, method="iec")
    assert (result.zone, result.status, result.governing_rule) == ("2", "ok", "jet")
    assert result.extent_m == math.ceil(result.distances_m["jet"] * 10) / 10 > 4
    assert (standard.zone, standard.extent_m, codes(standard)[0]) == ("non-hazardous", 0, "negligible-disputed")
    assert standard.basis.worst_reach_m == result.extent_m


def test_a_spray_of_up_to_1_m_stays_negligible():
    results = classify([{"substance": "toluene", "pressure": 3, "hole": hole / 100} for hole in range(20, 45)])
    assert {(each.distances_m["jet"] > 1, each.zone, each.status) for each in results} == {
        (False, "non-hazardous", "ok"),
        (True, "2", "ok"),
    }


def test_a_source_that_is_zoned_anyway_needs_no_assessment_for_its_pressure():
    result = lookup(substance="toluene", pressure=15, item="flange")
    assert (result.zone, result.status) == ("2", "ok")


def test_a_liquid_at_low_pressure_covers_phast():
    assert lookup(substance="nonane", pressure=0.4, temperature=45, hole=5.1, height=1.5).extent_m >= 3.5


def test_an_upward_hydrogen_vent_is_a_cylinder_with_the_chart_as_its_floor():
    """The diffusive line gives 4.22 × 2.98^0.506 = 7.34 m, and the plume 1.25 × 7.24 = 9.05 m."""
    found = lookup(**HYDROGEN_VENT).to_dict()
    assert [found[f"extent{key}_m"] for key in ("_side", "_up", "_down", "")] == [7.4, 9.1, 1, 9.1]
    assert (found["zone"], found["governing_rule"], found["status"]) == ("1", "upward-vent", "ok")


def test_the_outer_zone_of_a_vent_is_the_cylinder_to_half_the_lfl():
    result, half = lookup(**HYDROGEN_VENT, availability="fair"), lookup(**HYDROGEN_VENT, k=0.5)
    assert result.basis.outer_cylinder == (half.extent_side_m, half.extent_up_m, 1)
    assert result.outer_extent_m == half.extent_m


@pytest.mark.parametrize(
    ("source", "field", "values", "ratio"),
    [
        (HYDROGEN_VENT, "release_rate", ("0.4 g/s", "0.5 g/s"), 1.25**0.5),
        (HYDROGEN_VENT, "hole", (120, 125), 125 / 120),
        ({"substance": "propane", "hole": 2}, "pressure", (10, 10.1), 1.01),
        ({"substance": "n-butane", "pressure": 9, "hole": 1}, "temperature", (50, 51), 1.02),
    ],
)
def test_the_old_cliffs_are_gone(source, field, values, ratio):
    before, after = (lookup(**source | {field: value}) for value in values)
    assert before.zone == after.zone != "non-hazardous"
    assert 1 / ratio < after.distance_m / before.distance_m < ratio


def test_a_high_tank_vent_takes_the_diffusive_line_and_has_a_distance_past_the_chart(codes):
    vent, huge = (lookup(substance="gasoline", fill_rate=rate, height=12) for rate in (500, 3000))
    for result in (vent, huge):
        low, high = (line(result.release_characteristic_m3_s) for line in (diffusive_line, heavy_line))
        assert result.distance_m == pytest.approx(low + (1 - 12 / low) * (high - low))
    assert (vent.extent_m, vent.status, vent.governing_rule) == (pytest.approx(14, abs=0.5), "ok", "chart-faded")
    assert (huge.status, huge.governing_rule, "past-chart" in codes(huge)) == ("review", "chart-extended", True)


@pytest.mark.parametrize(
    "source",
    [
        {"substance": "gasoline", "fill_rate": 500, "obstructed": "yes"},
        {"substance": "gasoline", "fill_rate": 500, "location": "indoor"},
        {"substance": "gasoline", "fill_rate": 500, "release_type": "heavy"},
        {"substance": "gasoline", "pool_area": 20},
        {"substance": "gasoline", "pressure": 0.2, "hole": 1, "pool_area": 20},
        {"substance": "propane", "release_rate": 0.2, "pool_area": 20},
        {"substance": "methane", "release_rate": 0.1, "temperature": -150},
    ],
)
def test_the_heavy_line_does_not_fade_for_vapour_that_lies_on_a_surface(source):
    result = lookup(**source, height=30)
    assert result.distance_m == pytest.approx(heavy_line(result.release_characteristic_m3_s))


def test_the_result_names_its_rule_and_a_longer_figure_says_why_it_does_not_count():
    result = lookup(substance="propane", pressure=8, item="flange", height=1)
    [longer] = [each for each in result.basis.distances.figures if (each.metres or 0) > result.distance_m]
    assert (result.governing_rule, longer.method) == ("jet", "surrogate")
    assert longer.remark in result.notes
    assert "on the ground" in longer.remark.text


@pytest.mark.parametrize(("height", "reason"), [(0, "rises"), (2, "on the ground")])
def test_a_light_gas_is_given_the_reason_that_binds(height, reason):
    notes = lookup(substance="hydrogen", pressure=700, hole=1, height=height).notes
    assert [reason in note.text for note in notes if note.code == "not-counted"] == [True]


def test_the_working_names_the_winning_rule_and_its_figure_is_the_distance(run):
    result = lookup(substance="propane", pressure=5, hole=1, height=2)
    assert (result.governing_rule, result.distance_m) == ("chart", result.distances_m["iec"])
    chain = result.basis.distances.chain(result.working)
    assert {step.formula.stage for step in chain} == {"release", "dilution", "iec", "result"}
    text = run("lookup", "--substance", "propane", "--pressure", 5, "--hole", 1, "--height", 2, "--explain").stdout
    assert "rule = the IEC chart" in text


def test_a_method_for_another_kind_of_source_is_na_in_the_working_and_no_note(codes):
    result = lookup(substance="acetone", pool_area=20)
    assert codes(result) == []
    assert [step.formula.stage for step in result.working.steps if step.value == "n/a"] == [
        "three-step",
        "surrogate",
        "jet",
    ]
    assert codes(lookup(substance="acetone", pool_area=20, method="jet")) == ["no-distance", "jet-not-applicable"]


def test_the_default_cd_that_is_shown_is_the_one_that_is_used():
    source = {"substance": "toluene", "pressure": 3, "hole": 2}
    default = lookup(**source)
    [shown] = [each.value for each in default.working.inputs if each.field == "cd"]
    assert lookup(**source, cd=shown).to_dict() == default.to_dict()
    assert lookup(**source, cd=0.75).distance_m <= default.distance_m


@pytest.mark.parametrize(
    ("source", "reviewed"),
    [
        ({"substance": "methane", "pressure": 0.01, "hole": 50}, False),
        ({"substance": "methane", "pressure": 0.01, "hole": 51}, True),
        ({"substance": "toluene", "pressure": 1, "hole": 80}, True),
        ({"substance": "methane", "release_rate": 5, "hole": 80}, True),
        ({"substance": "methane", "release_rate": 0.05, "hole": 80}, False),
    ],
)
def test_a_hole_over_50_mm_has_a_distance_and_is_reviewed_but_a_slow_vents_bore_is_not(source, reviewed, codes):
    result = lookup(**source)
    assert ("large-hole" in codes(result)) == reviewed
    assert result.extent_m > 0
    assert not reviewed or (result.status, result.basis.worst_reach_m >= 1.35 * result.distances_m["jet"]) == (
        "review",
        True,
    )


def test_the_field_mist_settles_a_liquid_below_its_flash_point():
    unsaid, yes, no = (lookup(**DIESEL_FLANGE, mist=mist) for mist in (None, "yes", "no"))
    assert [(each.zone, each.status) for each in (unsaid, yes, no)] == [
        ("non-hazardous", "review"),
        ("2", "ok"),
        ("non-hazardous", "ok"),
    ]
    assert unsaid.basis.worst_reach_m == yes.extent_m > 10
    assert (no.basis.worst_reach_m, unsaid.basis.heavy) == (0, True)


def test_a_mist_that_is_to_be_zoned_is_zoned_however_small():
    assert lookup(substance="diesel", pressure=0.2, hole=0.1, mist="yes").zone == "2"


def test_mist_no_clears_no_liquid_that_is_near_its_flash_point():
    assert lookup(**DIESEL_FLANGE, mist="no", temperature=45).extent_m > 10


@pytest.mark.parametrize("source", [{"pool_area": 10}, {"fill_rate": 100, "pressure": 0.02, "item": "tank vent"}])
@pytest.mark.parametrize("mist", [None, "yes"])
def test_a_sump_or_a_tank_below_its_flash_point_has_no_mist(source, mist):
    result = lookup(substance="diesel", mist=mist, **source)
    assert (result.zone, result.status) == ("non-hazardous", "ok")


def test_a_mist_that_nothing_sizes_stays_open():
    unsaid, yes = (lookup(substance="diesel", pressure=5, pool_area=4, mist=mist) for mist in (None, "yes"))
    assert [(each.status, each.basis.worst_reach_m) for each in (unsaid, yes)] == [("review", math.inf)] * 2


@pytest.mark.parametrize(
    ("source", "worse"),
    [
        ({"substance": "propane", "pressure": 7, "hole": 2}, {"phase": "liquid"}),
        ({"substance": "propane", "pressure": 10, "hole": 2, "phase": "gas"}, {"phase": "liquid"}),
        ({"substance": "methane", "pressure": 30, "hole": 3, "release_rate": 1e-4}, {"release_rate": None}),
        ({"substance": "propane", "pressure": 1, "hole": 10, "lfl": 5}, {"lfl": None}),
        (
            {"substance": "LNG", "pressure": 9, "temperature": -135, "hole": 2, "evaporating_fraction": 0.01},
            {"evaporating_fraction": None},
        ),
    ],
)
def test_a_row_under_review_could_reach_as_far_as_its_worse_reading(source, worse):
    result = lookup(**source)
    assert result.status == "review"
    assert result.basis.worst_reach_m == lookup(**source | worse).extent_m > result.extent_m


@pytest.mark.parametrize(
    ("source", "heavy"),
    [
        ({"substance": "methane", "temperature": -140, "pressure": 0.7}, True),
        ({"substance": "methane", "temperature": -140, "pressure": 1.0}, True),
        ({"substance": "ammonia", "pressure": 12}, True),
        ({"substance": "propane", "pressure": 3}, True),
        ({"substance": "methane", "pressure": 3, "release_type": "heavy"}, True),
        ({"substance": "ammonia", "pressure": 3}, False),
        ({"substance": "methane", "temperature": -100, "pressure": 1}, False),
    ],
)
def test_cold_flashing_and_dense_releases_are_heavy_at_any_speed(source, heavy):
    """At -140 °C, methane is 16.04 / 28.96 × 293 / 133 = 1.22 times as dense as air."""
    assert lookup(**source, hole=8, height=12).basis.heavy is heavy


def test_hot_air_brings_a_liquid_near_its_flash_point():
    """Kerosene flashes at 38 °C: 18 K above the liquid, but only 3 K above the air."""
    source = {"substance": "kerosene", "fill_rate": 100, "temperature": 20}
    assert [lookup(**source, ambient_temperature=air).zone for air in (20, 35)] == ["non-hazardous", "1"]


def test_hot_air_warms_a_pool():
    """By Antoine's equation toluene has 7.89 kPa at 40 °C, and equation B.6 gives the rate."""
    result = lookup(substance="toluene", pool_area=10, temperature=0, ambient_temperature=40, air_speed=0.3)
    by_hand = 18.3e-3 * 0.3**0.78 * 10 * 7890 * 92.14**0.667 / (8314 * 313.15)
    assert result.release_rate_kg_s == pytest.approx(by_hand, rel=0.02)


def test_the_outer_zone_scales_the_charts_value_below_sonic_pressure():
    """Half the LFL doubles Qc, which lengthens the heavy line by 2^0.508."""
    result = lookup(
        substance="pentane",
        temperature=80,
        pressure=1,
        hole=15,
        height=0.5,
        direction="level",
        grade="primary",
        availability="fair",
    )
    assert (result.zone, result.governing_rule) == ("1+2", "chart-below-sonic")
    assert result.outer_extent_m == pytest.approx(result.distance_m * 2**0.508, rel=0.02)

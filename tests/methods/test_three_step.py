"""The three-step tables. Expected values are Table 23 of Seo et al. (2018)."""

import pytest

from zoneclass import lookup
from zoneclass.methods.three_step import air_change_weight, base_distance, substance_weight, wind_weight

STEP_1 = {0.25: (0.20, 0.30, 0.40), 1: (0.70, 0.85, 1.20), 2.5: (1.30, 1.50, 2.00), 5: (2.30, 3.00, 3.80)}
METHANE = {"substance": "methane", "pressure": 5, "hole": 1, "wind": 1}


def tables(**fields):
    return lookup(**METHANE | fields).distances_m["three-step"]


@pytest.mark.parametrize("hole", STEP_1)
def test_every_cell_of_step_1(hole):
    assert tuple(base_distance(hole, pressure) for pressure in (1, 5, 10)) == STEP_1[hole]


@pytest.mark.parametrize(
    ("hole", "pressure", "metres"),
    [
        (0.01, 0.01, 0.20),
        (0.2502, 1.0009, 0.20),
        (0.251, 1, 0.70),
        (1.002, 1, 1.30),
        (2.51, 1, 2.30),
        (1, 1.002, 0.85),
        (1, 5.004, 0.85),
        (1, 5.01, 1.20),
    ],
)
def test_between_entries_the_next_larger_counts_after_a_thousandth(hole, pressure, metres):
    assert base_distance(hole, pressure) == metres


@pytest.mark.parametrize(
    ("densities", "weights"),
    [((0.6, 1.0), (1.5, 1.2, 0.4)), ((1.001, 1.999), (1.3, 0.9, 0.4)), ((2.0, 2.2), (1.2, 0.7, 0.4))],
)
def test_every_cell_of_step_2_at_both_its_edges(densities, weights):
    for density in densities:
        for lfls, weight in zip(((1.9, 3.0), (3.001, 9.999), (10.0, 15.0)), weights, strict=True):
            assert [substance_weight(density, lfl) for lfl in lfls] == [weight, weight]


def test_step_3_outdoors_takes_the_next_larger_wind():
    winds = {0: 1.0, 1: 1.0, 1.01: 1.27, 3: 1.27, 3.01: 1.39, 5: 1.39, 5.01: 1.42, 10: 1.42, None: 1.42}
    assert {wind: wind_weight(wind) for wind in winds} == winds


def test_step_3_indoors_takes_the_next_smaller_air_change_rate():
    rates = {None: 1.0, 0: 1.0, 1: 1.0, 1.49: 1.0, 1.5: 0.68, 1.99: 0.68, 2: 0.41, 2.99: 0.41, 3: 0.22, 50: 0.22}
    assert {ach: air_change_weight(ach) for ach in rates} == rates


def test_the_distance_is_the_product_of_the_steps():
    assert tables(wind=3) == pytest.approx(0.85 * 1.2 * 1.27)
    assert tables(air_flow="90 m3/h", room_volume=45) == pytest.approx(0.85 * 1.2 * 0.41)


def test_the_studys_substances_keep_its_properties_unless_the_user_gives_others():
    """Ethane's density is 1.04, which the study rounds to 1.0; propane's IEC LFL, 1.7%, is outside the tables."""
    assert tables(substance="ethane") == pytest.approx(0.85 * 1.5)
    assert tables(substance="ethane", molar_mass=30.07) == pytest.approx(0.85 * 1.3)
    assert tables(substance="propane") == pytest.approx(0.85 * 1.3)
    assert tables(lfl=3) == pytest.approx(0.85 * 1.5)


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ({"hole": 5}, {"hole": 5.01}),
        ({"pressure": "145.04 psig"}, {"pressure": 10.02}),
        ({"wind": 10}, {"wind": 10.02}),
        ({"temperature": "32 °F"}, {"temperature": -0.1}),
        ({"lfl": 1.9}, {"lfl": 1.89}),
        ({"molar_mass": 16.04}, {"molar_mass": 15.5}),
        ({"molar_mass": 63.7}, {"molar_mass": 64}),
        ({"substance": "propane"}, {"substance": "propane", "pressure": 9}),
        ({"substance": "methane 96%, hydrogen 4%", "molar_mass": 17}, {"substance": "hydrogen"}),
        ({"substance": "ethane 96%, hydrogen 4%"}, {"substance": "ethane 70%, hydrogen 30%"}),
        ({}, {"release_rate": 0.001}),
    ],
)
def test_outside_their_limits_the_tables_give_null_and_say_why(inside, outside):
    assert tables(**inside) > 0
    result = lookup(**METHANE | outside)
    assert result.distances_m["three-step"] is None
    other_kind = result.phase == "liquid" or "release_rate" in outside or "hydrogen" in result.substance
    assert result.basis.distances.figures[0].remark.code == "three-step-not-applicable"
    assert ("three-step-not-applicable" in [note.code for note in result.notes]) != other_kind


def test_hot_gas_is_inside_with_a_note():
    result = lookup(**METHANE, temperature=80)
    assert result.distances_m["three-step"] == pytest.approx(0.85 * 1.2)
    assert "three-step-hot" in [note.code for note in result.notes]

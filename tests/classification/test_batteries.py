"""Stationary batteries, to IEC 62485-2."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass import InputError, classify, lookup

BANK = {"cells": 24, "capacity": 2500, "battery_type": "vrla"}  # It needs 0.055 × 24 × 8 × 2.5 = 26.4 m³/h.
ROOM = {"room": "Battery room", "room_volume": 50}


@pytest.fixture
def battery(run):
    def figures(cells, capacity, kind, charge, *more):
        options = ("--cells", cells, "--capacity", capacity, "--type", kind, "--charge", charge)
        return json.loads(run("battery", *options, *more, "--json").stdout)

    return figures


@pytest.mark.parametrize(
    ("given", "flow", "opening"),
    [
        ((108, 50, "vrla", "float"), 0.27, 7.56),
        ((12, 48, "vrla", "float"), 0.029, 0.8),
        ((24, 2500, "vrla", "boost"), 24, 672),
    ],
)
def test_the_published_cases(battery, given, flow, opening):
    """From two makers' catalogues and a course, all with the factor 0.05."""
    printed, default = battery(*given, "--uncorrected"), battery(*given)
    assert (printed["air_flow_m3_h"], printed["opening_cm2"]) == pytest.approx((flow, opening), rel=0.01)
    assert default["air_flow_m3_h"] == pytest.approx(1.1 * printed["air_flow_m3_h"])


@pytest.mark.parametrize(
    ("given", "metres"),
    [
        ((1, 100, "vrla", "float"), 0.134),
        ((1, 100, "vented", "boost"), 0.363),
        ((6, 100, "vrla", "boost"), 0.486),
        ((108, 100, "vrla", "boost"), 0.486),
        ((108, 100, "vrla", "float", "--cells-per-vent", 1), 0.134),
        ((24, 2500, "vrla", "boost"), 0.782),
    ],
)
def test_the_safety_distance_by_hand(battery, given, metres):
    """28.8 mm × (N × Igas × C)^(1/3). Small cells are taken to come in blocks of six, and large ones singly."""
    assert battery(*given)["safety_distance_m"] == pytest.approx(metres, abs=0.0006)


def test_the_defaults_are_the_vented_cell_on_boost_and_are_printed(run):
    text = run("battery", "--cells", 10, "--capacity", 100, "--explain").stdout
    assert "1.1 m³/h" in text
    assert "battery_type vented, charge boost" in text


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--cells", 10), "capacity"),
        (("--cells", 2.5, "--capacity", 10), "whole number"),
        (("--cells", 0, "--capacity", 10), "cells"),
        (("--cells", 10, "--capacity", 100, "--type", "lithium"), "release_rate"),
    ],
)
def test_bad_input_says_what_to_give(run, options, said):
    result = run("battery", *options)
    assert (result.exit_code, said in result.stderr) == (2, True)


@pytest.mark.parametrize(
    "air", [{"air_flow": "26.4 m3/h"}, {"ach": 1}, {"inlet_area": "740 cm2", "outlet_area": "740 cm2"}]
)
def test_with_the_required_air_only_the_safety_distance_is_zoned(air):
    result = lookup(**BANK, **ROOM, **air)
    assert (result.zone, result.extent_m, result.whole_room, result.status) == ("1", 0.8, False, "ok")
    assert (result.gas_group, result.temperature_class) == ("IIC", "T1")


def test_without_it_the_room_is_classified_as_a_release_of_hydrogen(codes):
    """480 A make 480 / (2 × 96,485) mol of hydrogen a second, which is 5.01e-6 kg/s."""
    result = lookup(**BANK, **ROOM, air_flow="26 m3/h")
    assert result.release_rate_kg_s == pytest.approx(5.01e-6, rel=0.01)
    assert (result.zone, result.whole_room, codes(result)[0]) == ("0", True, "battery-not-ventilated")
    assert "26.4 m³/h" in result.notes[0].text


def test_a_battery_is_indoors_unless_it_is_said_not_to_be():
    unknown, outdoors = lookup(**BANK), lookup(**BANK, location="outdoor")
    assert (unknown.zone, unknown.status) == (None, "review")
    assert (outdoors.zone, outdoors.extent_m, outdoors.status) == ("1", 0.8, "ok")


def test_the_batteries_of_a_room_need_their_air_together():
    row = BANK | ROOM | {"air_flow": "40 m3/h"}
    assert [each.whole_room for each in classify([row])] == [False]
    assert [each.whole_room for each in classify([row, row]) + classify([row | {"quantity": 2}])] == [True] * 3


def test_a_battery_that_names_its_acid_is_not_passed_as_harmless():
    with pytest.raises(InputError, match="gives off hydrogen"):
        lookup(**BANK, substance="water")


@pytest.mark.parametrize("doubt", [{"ambient_temperature": 45}, {"availability": "poor"}])
def test_a_hot_room_or_an_unreliable_fan_is_reviewed(doubt):
    assert lookup(**BANK, **ROOM, ach=2, **doubt).status == "review"


@given(
    st.integers(1, 300), st.integers(0, 300), st.floats(5, 3000), st.floats(0.05, 6), st.floats(1, 5),
    st.sampled_from(["good", "fair", "poor"]),
)  # fmt: skip
def test_more_cells_never_improve_a_zone(cells, more, capacity, ach, mixing, availability):
    room = ROOM | {"capacity": capacity, "ach": ach, "mixing_factor": mixing, "availability": availability}
    few, many = (lookup(cells=count, **room) for count in (cells, cells + more))
    assert many.zone[0] <= few.zone[0]
    assert many.whole_room >= few.whole_room
    assert many.extent_m >= few.extent_m


def test_cells_on_a_leaks_row_do_not_hide_the_leak(codes):
    assert codes(lookup(**BANK, **ROOM, ach=5, pressure=200, item="flange"))[0] == "rate-below-computed"


def air_needed(result):
    return next(note.values["flow"] for note in result.notes if note.code.endswith("ventilated"))


def test_a_battery_with_too_little_air_is_never_only_zone_2(codes):
    """It needs 0.66 m³/h and has 0.6. As a secondary release of hydrogen, well mixed, it would be Zone 2."""
    room = {"room_volume": 1, "air_flow": "0.6 m3/h", "air_speed": 0.0002, "mixing_factor": 1, "grade": "secondary"}
    result = lookup(cells=6, capacity=100, **room)
    assert lookup(substance="hydrogen", release_rate=result.release_rate_kg_s, **room).zone == "2"
    assert (result.zone, result.whole_room, codes(result)[0]) == ("1", False, "battery-not-ventilated")


def test_blocks_multiply_the_cells(register):
    [battery] = register("battery_blocks.csv")
    assert (air_needed(battery), battery.status) == (pytest.approx(0.055 * 40 * 6 * 8 * 200 / 1000), "review")


@pytest.mark.parametrize(
    ("counts", "cells", "status"),
    [
        ({"cells": 6, "blocks": 18, "strings": 2}, 216, "ok"),
        ({"cells": 108, "strings": 2}, 216, "ok"),
        ({"cells_per_vent": 6, "blocks": 18}, 108, "ok"),
        ({"cells": 108, "blocks": 18, "cells_per_vent": 6}, 108, "ok"),
        ({"cells": 216, "blocks": 18, "strings": 2, "cells_per_vent": 6}, 216, "ok"),
        ({"cells": 24, "blocks": 4}, 96, "review"),
    ],
)
def test_cells_blocks_and_strings_give_the_total(counts, cells, status):
    result = lookup(**counts, capacity=100, room_volume=100, ach=5)
    assert (air_needed(result), result.status) == (pytest.approx(0.055 * cells * 20 * 100 / 1000), status)


def test_a_column_of_any_title_gives_the_chemistry_and_lithium_is_an_error(register):
    nicd, lithium = register("battery_type.csv")
    assert air_needed(nicd) == pytest.approx(0.055 * 180 * 50 * 300 / 1000)
    assert (lithium.status, "lithium" in lithium.notes[0].text) == ("error", True)


@pytest.mark.parametrize(
    ("words", "current"),
    [
        ({"battery_type": "OGiV"}, 8),
        ({"battery_type": "SMF"}, 8),
        ({"battery_type": "Tubular"}, 20),
        ({"substance": "Ni-Cd battery"}, 50),
        ({"description": "110 V NiCd bank"}, 50),
    ],
)
def test_the_chemistry_sets_the_gassing_current(words, current):
    result = lookup(cells=10, capacity=100, room_volume=100, ach=5, **words)
    assert air_needed(result) == pytest.approx(0.055 * current)


def test_lithium_in_the_description_is_not_taken_for_lead():
    [result] = classify([{"description": "UPS, Li-ion rack", "cells": 10, "capacity": 100}])
    assert (result.status, "lithium" in result.notes[0].text) == ("error", True)

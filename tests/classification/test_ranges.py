"""A range is worked out at each of its ends, and the worse zone and the longer distance stand."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from zoneclass import InputError, classify, lookup

FAN = {"room": "A", "room_volume": 120, "ach": 10}
LOUVRES = {"room": "A", "room_volume": 68, "inlet_area": 0.3, "outlet_area": 0.3}
STACK = LOUVRES | {"stack_height": 2.4, "outside_temperature": 25}
FITTING = {"substance": "natural gas", "pressure": 0.35, "item": "fitting"}


def onerousness(result):
    return bool(result.whole_room), result.zone.severity()


def test_a_temperature_range_has_the_distance_of_its_worse_end():
    cold, hot, both = (lookup(substance="n-butane", pressure=9, hole=1, temperature=t) for t in (20, 60, "20 to 60"))
    assert both.extent_m == max(cold.extent_m, hot.extent_m) > min(cold.extent_m, hot.extent_m)


def test_the_warm_end_of_a_range_invents_no_draught(register):
    ranged, control = register("room_range.csv")
    assert (ranged.zone, ranged.whole_room) == (control.zone, control.whole_room) == ("1", True)
    assert lookup(**FITTING, **STACK, ambient_temperature=40).zone != "1"


@pytest.mark.parametrize("ambient", ["-25 to 45 °C", 45])
def test_a_sites_ambient_never_drives_buoyancy(ambient, codes):
    [result] = classify([FITTING | STACK], defaults={"ambient_temperature": ambient})
    assert (result.zone, result.status, codes(result)[0]) == (None, "review", "ventilation-missing")


def test_an_upper_limit_of_the_ambient_drives_no_buoyancy_either():
    assert lookup(**FITTING, **STACK, ambient_temperature="max 40").zone is None


def test_a_rooms_range_holds_for_the_rows_that_leave_it_blank(tmp_path):
    config = tmp_path / "site.toml"
    config.write_text('version = 1\n[rooms.A]\nambient_temperature = "26 to 40"', encoding="utf-8")
    [_, by_neighbour] = classify([FITTING | STACK | {"ambient_temperature": "26 to 40"}, FITTING | {"room": "A"}])
    assert by_neighbour.whole_room
    assert lookup(**FITTING, **STACK, config=config).whole_room


def test_the_zone_and_the_distance_may_come_from_different_ends():
    """Slow air dilutes least, and fast air evaporates most."""
    sump = {"substance": "hexane", "pool_area": 1, "room_volume": 200}
    slow, fast, both = (lookup(**sump, ach=ach) for ach in (1, 900, "1 to 900"))
    assert (slow.whole_room, fast.whole_room, both.whole_room) == (True, False, True)
    assert both.extent_m == fast.extent_m > slow.extent_m


@pytest.mark.parametrize("pressure", ["FV / 10", "ATM - 10", "0 to 10"])
def test_the_end_at_which_nothing_leaks_raises_no_doubt(pressure):
    ranged, top = (lookup(substance="toluene", hole=1, pressure=each) for each in (pressure, 10))
    assert (ranged.status, ranged.zone, ranged.extent_m) == ("ok", top.zone, top.extent_m)


def test_what_needs_review_at_the_milder_end_is_kept(codes):
    """Hot gas is lighter and leaks less, but only that end is above hexane's autoignition temperature."""
    cool, both = (lookup(substance="hexane", pressure=2, hole=2, temperature=t) for t in (150, "150 to 300"))
    assert (cool.status, both.status, codes(both)[0]) == ("ok", "review", "above-autoignition")
    assert both.release_rate_kg_s == cool.release_rate_kg_s


def test_a_mist_at_the_cold_end_is_no_doubt_where_the_warm_end_zones_the_spray():
    leak = {"substance": "diesel", "pressure": 5, "hole": 1}
    both = lookup(**leak, temperature="20 to 90")
    assert (both.status, lookup(**leak, temperature=20).status) == ("ok", "review")
    assert both.extent_m >= lookup(**leak, temperature=20, mist="yes").extent_m


def test_a_vents_cylinder_holds_those_of_both_ends():
    vent = {"substance": "hydrogen", "release_rate": "10 g/s", "height": 8, "direction": "up"}
    narrow, wide, both = (lookup(**vent, hole=bore) for bore in (15, 60, "15 to 60"))
    assert both.extent_side_m == max(narrow.extent_side_m, wide.extent_side_m)
    assert both.extent_up_m == max(narrow.extent_up_m, wide.extent_up_m)


@pytest.mark.parametrize("open_ended", [{"temperature": "> 60"}, {"air_speed": "< 0.5"}])
def test_a_limit_that_leaves_the_onerous_end_open_is_refused(open_ended):
    with pytest.raises(InputError, match="leaves the cautious end open"):
        lookup(substance="toluene", pool_area=1, **open_ended)


def test_too_many_ranges_are_refused_by_name():
    ranges = dict.fromkeys(("pressure", "hole", "temperature", "height", "wind", "air_speed"), "1-2")
    with pytest.raises(InputError, match=r"cd are all ranges"):
        lookup(substance="methane", **ranges, cd="0.6-0.9")


SOURCES = [
    {"substance": "methane", "pressure": 2, "hole": 1},
    {"substance": "n-butane", "pressure": 9, "hole": 1},
    {"substance": "toluene", "pressure": 3, "hole": 1},
    {"substance": "hexane", "pool_area": 2},
    {"substance": "kerosene", "pool_area": 20},
    {"substance": "gasoline", "fill_rate": 50},
    {"substance": "hydrogen", "release_rate": 0.002, "hole": 20, "direction": "up", "height": 6},
]
PLACES = [
    {},
    {"height": 3},
    FAN,
    FAN | {"ach": None, "air_flow": 2},
    STACK | {"ambient_temperature": 35, "outside_wind": 1},
]
SPANS = {
    "temperature": (-20, 120),
    "ambient_temperature": (-25, 50),
    "pressure": (0.1, 40),
    "hole": (0.2, 30),
    "height": (0, 12),
    "air_speed": (0.02, 3),
    "wind": (1, 10),
    "cd": (0.5, 1),
    "k": (0.25, 1),
    "lfl": (0.7, 3),
    "pool_area": (0.1, 40),
    "release_rate": (0.0001, 0.5),
    "fill_rate": (1, 900),
    "room_volume": (30, 3000),
    "room_section": (5, 90),
    "ach": (0.5, 200),
    "inlet_area": (0.05, 5),
    "outside_wind": (0.2, 4),
    "outside_temperature": (-10, 30),
    "mixing_factor": (1, 5),
}


@given(
    st.sampled_from(SOURCES),
    st.sampled_from(SOURCES[:4]),
    st.sampled_from(PLACES),
    st.sampled_from(["continuous", "primary", "secondary"]),
    st.dictionaries(st.sampled_from(sorted(SPANS)), st.tuples(*[st.integers(0, 20)] * 2), min_size=1, max_size=2),
)
def test_a_range_is_never_milder_than_either_end(source, neighbour, place, grade, steps):
    def results(values):
        rows = [source | place | {"grade": grade} | values, neighbour | {"room": place.get("room")}]
        return classify(rows)

    ends = {
        name: [round(low + (high - low) * (step / 20) ** 2, 4) for step in pair]
        for name, pair in steps.items()
        for low, high in [SPANS[name]]
    }
    ranged = results({name: f"{one} to {other}" for name, (one, other) in ends.items()})
    assume(all(result.status != "error" for result in ranged))
    for side in (0, 1):
        for both, end in zip(ranged, results({name: pair[side] for name, pair in ends.items()}), strict=True):
            if end.zone not in (None, "non-hazardous"):
                assert onerousness(both) >= onerousness(end)
                assert both.extent_m >= end.extent_m
            elif end.zone is None:
                assert both.status == "review"


def test_a_range_of_temperature_keeps_the_doubt_of_a_leak_with_no_pressure():
    leak = {"substance": "diesel", "hole": 1, "pressure": 0}
    assert lookup(**leak, temperature=90).status == lookup(**leak, temperature="20 to 90").status == "review"


@pytest.mark.parametrize(
    "row",
    [
        {"substance": "methane", "pressure": 5, "method": "three-step", "hole": "4 to 20"},
        {"substance": "natural gas", "pressure": 0.35, "item": "fitting", "room_volume": 68, "stack_height": 2.4}
        | {"inlet_area": 0.3, "outlet_area": 0.3, "outside_temperature": 25, "ambient_temperature": "20 to 40"},
    ],
    ids=["no extent", "no zone"],
)
def test_a_range_with_an_unsettled_end_can_be_declared_but_not_accepted(row):
    signed = row | {"reason": "Assessed on site", "decided_by": "Process engineer"}
    assert lookup(**signed).status == "review"
    assert lookup(**signed, declared_zone=1, declared_extent=30).status == "accepted"

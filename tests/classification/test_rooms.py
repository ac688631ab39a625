"""Rooms. By hand: 1 g/s of methane is 1.4994e-3 m³/s at 20 °C."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass import classify, lookup

GRAM = 1.4994e-3
ROOM = {"room": "A", "room_volume": 1000, "air_flow": 10, "mixing_factor": 1}


def vent(grams, grade="secondary", **fields):
    return {"substance": "methane", "release_rate": grams / 1000, "grade": grade} | ROOM | fields


def test_releases_add_up_by_grade():
    rows = [vent(1, "continuous"), vent(2, "continuous"), vent(4, "primary"), vent(8, "primary"), vent(16), vent(32)]
    grams = [result.background_fraction * 10 / GRAM for result in classify([*rows, vent(64, room="B")])]
    assert grams == pytest.approx([3, 3, 15, 15, 47, 47, 64], rel=1e-3)


def test_different_gases_add_as_shares_of_their_own_lfl():
    """Each is at 15% of its LFL (4.4% and 1.7%), so only together do they pass 25%."""
    methane = vent(0.15 * 0.044 * 10 / GRAM, "primary")
    propane = vent(0.15 * 0.017 * 10 * 1833, "primary", substance="propane")
    assert [classify([row])[0].dilution for row in (methane, propane)] == ["medium", "medium"]
    assert [(r.dilution, r.whole_room) for r in classify([methane, propane])] == [("low", True)] * 2


def test_one_row_may_describe_the_room_for_all():
    first, second = classify([{"substance": "methane", "release_rate": 0.001, "room": " a"}, vent(1)])
    assert first.to_dict() == second.to_dict()
    assert first.background_fraction == pytest.approx(GRAM / 10, rel=1e-3)


@pytest.mark.parametrize("other", [{"room_volume": 900}, {"availability": "poor"}, {"location": "outdoor"}])
def test_conflicting_data_is_an_error_for_the_whole_room(other):
    results = classify([vent(1, availability="good"), vent(1, **other), vent(1, room="B")])
    assert [result.status == "error" for result in results] == [True, True, False]
    assert all(word in results[0].notes[0].text for word in (*other, "row 1", "row 2"))


def test_air_changes_and_air_flow_must_agree():
    assert [classify([vent(1, ach=ach)])[0].status for ach in (36, 6)] == ["ok", "error"]


def test_a_row_in_error_puts_the_rest_of_its_room_under_review(codes):
    good, bad = classify([vent(1), vent(1, release_rate="TBD")])
    assert (good.status, bad.status) == ("review", "error")
    assert "room-incomplete" in codes(good)


@pytest.mark.parametrize(
    ("room", "missing"),
    [({"ach": 6}, "room_volume"), ({"room_volume": 99}, "ach or air_flow"), ({"air_flow": 9}, "room_section")],
)
def test_an_undecided_zone_keeps_its_distances_and_names_the_missing_field(room, missing):
    result = lookup(substance="methane", pressure=5, hole=1, **room)
    assert (result.zone, result.whole_room, result.status) == (None, None, "review")
    assert result.distance_m >= 1
    assert missing in result.notes[0].text


def test_an_outdoor_row_with_a_ventilation_rate_is_reviewed(codes):
    assert "location-conflict" in codes(lookup(**vent(1, location="outdoor")))


@pytest.mark.parametrize(
    "sources",
    [
        [{"substance": "methane", "pressure": 5, "hole": 2}],
        [{"substance": "methane", "pressure": 5, "hole": 2, "mixing_factor": 1, "room_section": 150}],
        [{"substance": "acetone", "pool_area": 4}, {"substance": "toluene", "pool_area": 9, "grade": "primary"}],
    ],
)
def test_the_advised_air_flow_gives_medium_dilution_and_a_little_less_does_not(sources):
    def first(flow):
        return classify([source | {"room": "A", "room_volume": 60, "air_flow": flow} for source in sources])[0]

    [advice] = [note for note in first(0.05).notes if note.code == "low-dilution"]
    assert first(advice.values["flow"]).dilution == "medium"
    assert first(advice.values["flow"] * 0.98).dilution == "low"


sources = st.builds(
    vent,
    st.floats(0.01, 50),
    st.sampled_from(["continuous", "primary", "secondary"]),
    substance=st.sampled_from(["methane", "hydrogen", "propane", "water"]),
    room=st.sampled_from("AB"),
    room_volume=st.sampled_from([None, 1000, 1001]),
)


@given(st.lists(sources, min_size=2, max_size=7), st.randoms(use_true_random=False))
def test_the_order_of_the_rows_changes_nothing(rows, random):
    order = random.sample(range(len(rows)), len(rows))
    results = classify(rows)
    assert [r.to_dict() for r in classify([rows[i] for i in order])] == [results[i].to_dict() for i in order]


def test_the_largest_secondary_leak_is_that_with_the_largest_share_of_its_lfl():
    """In 10 m³/s, methane is 0.066 m³/s and 15% of its LFL; propane is less, 0.051 m³/s, but 30% of its own."""
    methane, propane = vent(0.066 / GRAM), vent(0.051 * 1833, substance="propane")
    assert classify([methane])[0].zone == "2"
    assert [(each.zone, each.whole_room) for each in classify([methane, propane])] == [("1", True)] * 2


@pytest.mark.parametrize(
    ("one", "other", "sources"),
    [("Cell 11", "Cell 1-1", 1), ("Bay 1-12", "Bay 11-2", 1), ("Cell 1-1", "CELL 1 1", 2), ("Room 1", "room-1", 2)],
)
def test_room_names_match_whatever_their_spacing_but_numbers_stay_apart(one, other, sources):
    first, _ = classify([vent(1, "primary", room=one), vent(1, "primary", room=other)])
    assert first.background_fraction * 10 / GRAM == pytest.approx(sources, rel=1e-3)


def test_grades_are_read_by_their_values_whatever_their_title(register):
    results = register("grades_rev_a.xlsx")
    assert {each.basis.grade for each in results} == {"continuous", "primary", "secondary"}

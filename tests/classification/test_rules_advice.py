"""The air that a room with low dilution is told to get is enough.

By hand: 1 g/s of methane is 1.4994e-3 m³/s at 20 °C. Its LFL is 4.4%, so its Qc is 0.034077 m³/s.
"""

from zoneclass import lookup

METHANE = {"substance": "methane", "release_rate": "1 g/s"}


def advice(result):
    """The figures of all the notes on low dilution."""
    return {name: value for note in result.notes if note.code == "low-dilution" for name, value in note.values.items()}


def test_the_advised_flow_and_air_changes_are_rounded_up():
    """5 × 0.034077 / 0.25 = 0.6815 m³/s, which is 24.54 changes an hour of 100 m³."""
    assert advice(lookup(**METHANE, room_volume=100, ach=1)) == {"flow": 0.682, "ach": 24.6}


def test_a_need_just_over_a_round_figure_is_not_rounded_down_to_it():
    """5 × (0.0020001 / 0.04) / 0.25 = 1.00005 m³/s."""
    result = lookup(substance="methane", release_rate="0.0020001 m³/s", lfl=4, room_volume=100, ach=1)
    assert advice(result)["flow"] == 1.01


def test_a_stated_air_speed_that_is_too_slow_is_advised_on_by_itself():
    """The chart needs 0.05 × 0.034077 = 0.001704 m/s. The background needs 0.68 m³/s, which the room has."""
    assert advice(lookup(**METHANE, room_volume=1000, air_flow=5, air_speed=0.001)) == {"speed": 0.00171}


def test_the_advised_air_speed_allows_for_the_faster_evaporation_of_a_pool():
    room = {"substance": "hexane", "pool_area": 200, "room_volume": 1e6, "air_flow": 1000}
    speed = advice(lookup(**room, air_speed=0.01))["speed"]
    assert [lookup(**room, air_speed=speed * share).dilution for share in (0.98, 1)] == ["low", "medium"]


def test_the_advised_air_flow_allows_for_the_faster_evaporation_of_a_pool():
    room = {"substance": "hexane", "pool_area": 10, "room_volume": 100}
    flow = advice(lookup(**room, air_flow=0.1))["flow"]
    assert [lookup(**room, air_flow=flow * share).dilution for share in (0.98, 1)] == ["low", "medium"]


def test_a_room_whose_air_flow_is_unknown_is_told_both_the_speed_and_the_flow():
    assert advice(lookup(**METHANE, location="indoor", air_speed=0.001)) == {"speed": 0.00171, "flow": 0.682}

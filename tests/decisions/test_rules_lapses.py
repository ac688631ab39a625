"""A signed decision lapses with each way in which its calculation gets worse, and with no other."""

import pytest

from zoneclass import classify

OVERRULED = {"declared_zone": "non-hazardous", "reason": "The line is welded.", "decided_by": "Site engineer"}
# 1 g/s of methane has a Qc of 0.034 m³/s. It needs 5 × 0.034 / 0.25 = 0.68 m³/s of air for medium dilution.
ROOM = {"substance": "methane", "release_rate": "1 g/s", "room_volume": 100, "air_flow": 1, "availability": "good"}
PRIMARY = ROOM | {"grade": "primary"}
LEAK = {"substance": "methane", "pressure": 4, "hole": 2}
VENT = {"substance": "hydrogen", "release_rate": "10 g/s", "height": 8, "direction": "up", "hole": 15}


def after(row, edit):
    """The result of a row that was decided, and then edited."""
    [first] = classify([row | OVERRULED])
    assert first.status == "accepted"
    return classify([row | OVERRULED | edit | {"ZC Decided on": first.decided_on}])[0]


@pytest.mark.parametrize(
    ("row", "edit", "change"),
    [
        (PRIMARY, {"air_flow": 0.5}, "the zone now fills the room"),
        (PRIMARY, {"availability": "fair"}, "from 1 to 1+2"),
        (ROOM, {"air_flow": None}, "from 2 to undecided"),
        (PRIMARY | {"air_flow": None}, {"air_flow": 1}, "from undecided to 1"),
        (ROOM | {"air_speed": 1}, {"air_speed": 0.1}, "from non-hazardous to 2"),
        (LEAK, {"autoignition": 400}, "from IIA T1 to IIA T2"),
        (VENT, {"hole": 33}, "the sideways extent has grown"),
        (LEAK | {"pressure": 0, "hole": 0.1, "availability": "poor"}, {"pressure": 0.1}, "grown from 0 to 1 m"),
    ],
)
def test_a_decision_lapses_and_says_what_got_worse(row, edit, change):
    result = after(row, edit)
    assert (result.status, result.decision, result.notes[0].code) == ("review", None, "decision-lapsed")
    assert change in result.notes[0].text


@pytest.mark.parametrize(
    ("row", "edit"),
    [
        (PRIMARY | {"air_flow": 0.5}, {}),
        (ROOM | {"grade": "continuous"}, {"grade": "primary"}),
        (ROOM | {"air_flow": None}, {"air_flow": 1}),
        (LEAK, {"temperature": 60}),
        (VENT | {"direction": "any"}, {"direction": "up"}),
    ],
    ids=["the same full room", "a milder zone", "found to be Zone 2", "thinner gas", "a cylinder within the sphere"],
)
def test_a_decision_holds_while_nothing_gets_worse(row, edit):
    assert after(row, edit).status == "accepted"


def test_an_accepted_review_lapses_when_a_source_that_reached_nowhere_could_reach_a_metre():
    """The low autoignition temperature calls for review at any pressure. The chart's shortest distance is 1 m."""
    diesel = {"substance": "diesel", "hole": 0.05, "release_type": "diffusive", "autoignition": 80, "pressure": 0}
    result = after(diesel, {"pressure": 0.2})
    assert result.status == "review"
    assert "could reach has grown from 0 to 1 m" in result.notes[0].text

"""Leaving out a vent's bore never turns its zone into non-hazardous and ``ok``."""

import pytest

import zoneclass


@pytest.mark.parametrize(("substance", "rate"), [("hydrogen", "0.4 g/s"), ("methane", "3 g/s"), ("propane", "0.6 g/s")])
def test_a_vent_with_no_bore_is_not_cleared(substance, rate):
    vent = {"substance": substance, "release_rate": rate, "height": 8, "direction": "up", "grade": "primary"}
    assert zoneclass.lookup(**vent, hole=25).zone == "1"
    assert zoneclass.lookup(**vent).status == "review"


def test_a_trickle_stays_negligible():
    assert zoneclass.lookup(substance="methane", release_rate="0.01 g/s", height=8, direction="up").status == "ok"


@pytest.mark.parametrize("vent", [{"direction": "up"}, {"item": "vent"}])
def test_the_doubt_gives_the_reach_of_a_slow_plume(vent):
    """Q = 0.4e-3 / 0.0838 m³/s and g' = 9.13 m/s², so P = (9.35 Q^⅔ / (g'^⅓ × 0.04))^0.6 = 2.0 m, times 2.25."""
    result = zoneclass.lookup(substance="hydrogen", release_rate="0.4 g/s", height=8, grade="primary", **vent)
    assert result.status == "review" and result.notes[0].values["metres"] == pytest.approx(4.5, abs=0.02)

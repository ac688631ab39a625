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

"""A battery room's air. By hand: 100 vented cells of 100 Ah on boost need 0.055 × 100 × 20 × 0.1 = 11 m³/h."""

import pytest

from zoneclass import InputError, classify, lookup

BATTERY = {"cells": 100, "capacity": 100, "room": "A", "room_volume": 50}


def verdict(result):
    [step] = [step for step in result.working.steps if step.formula.symbol == "ventilation"]
    return step.value, dict(step.operands)


@pytest.mark.parametrize(("cm2", "met", "status"), [(615, "not met", "review"), (617, "met", "ok")])
def test_two_batteries_need_twice_the_openings(cm2, met, status):
    """2 × 28 × 11 = 616 cm²."""
    [result] = classify([BATTERY | {"quantity": 2, "inlet_area": cm2 / 1e4, "outlet_area": 1}])
    assert result.status == status
    assert verdict(result) == (met, pytest.approx({"ΣQ": 22, "A": cm2}))


@pytest.mark.parametrize(("m3_h", "met", "status"), [(10.999, "not met", "review"), (11, "met", "ok")])
def test_a_battery_needs_all_of_its_air_flow(m3_h, met, status):
    result = lookup(**BATTERY, air_flow=m3_h / 3600)
    assert result.status == status
    assert verdict(result) == (met, pytest.approx({"ΣQ": 11, "Q2": m3_h}))


@pytest.mark.parametrize(("given", "asked"), [("cells", "capacity"), ("capacity", "cells")])
def test_half_a_battery_is_asked_for_its_other_half(given, asked):
    with pytest.raises(InputError) as raised:
        lookup(**{given: 6})
    assert raised.value.field == asked


def test_the_furthest_that_a_small_battery_could_reach_is_its_whole_extent():
    """28.8 × (1 × 20 × 100)^(1/3) = 363 mm, rounded up."""
    result = lookup(**BATTERY, cells_per_vent=1, air_flow=1)
    assert (result.extent_m, result.basis.worst_reach_m) == (0.4, 0.4)

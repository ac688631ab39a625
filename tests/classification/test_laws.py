"""Properties that hold for any source."""

import json
import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from zoneclass import classify, lookup
from zoneclass.inputs.glossary import FIELDS

GASES = ["methane", "hydrogen", "ethylene", "propane", "ammonia", "natural gas", "carbon monoxide", "n-butane"]
LIQUIDS = ["toluene", "acetone", "gasoline", "LPG", "methanol", "n-hexane 50%, toluene 50%", "diesel", "LNG"]


def logarithmic(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


leaks = st.fixed_dictionaries(
    {
        "substance": st.sampled_from(GASES + LIQUIDS),
        "pressure": logarithmic(0.01, 500),
        "hole": logarithmic(0.03, 40),
        "temperature": st.floats(-40, 150),
    },
    optional={
        "wind": st.floats(0, 15),
        "cd": st.floats(0.5, 1),
        "k": st.floats(0.5, 1),
        "height": logarithmic(0.05, 30),
        "direction": st.sampled_from(["level", "up", "down", "any"]),
    },
)
rooms = st.just({}) | st.fixed_dictionaries({"room_volume": logarithmic(10, 1e4), "ach": st.floats(0.1, 60)})


@settings(max_examples=500)
@given(
    leaks,
    st.sampled_from(["hole", "pressure"]),
    st.floats(1.001, 3),
    st.sampled_from([None, None, None, "jet", "diffusive", "heavy"]),
)
def test_a_larger_hole_or_pressure_never_gives_a_smaller_rate_or_distance(leak, name, factor, line):
    small = lookup(**leak, release_type=line)
    large = lookup(**leak | {name: leak[name] * factor}, release_type=line)
    assume(small.release_rate_kg_s is not None and small.phase == large.phase)
    assert large.release_rate_kg_s >= small.release_rate_kg_s
    for method, metres in small.distances_m.items():
        if metres is not None and large.distances_m[method] is not None and (line or method != "iec"):
            assert large.distances_m[method] >= metres * (1 - 1e-9)
    if large.distance_m is None:
        assert large.status == "review"
    else:
        assert large.distance_m >= small.distance_m * (1 - 1e-9)


@pytest.mark.parametrize("substance", ["methane", "hydrogen", "pentane", "propane", "natural gas", "toluene"])
@pytest.mark.parametrize("place", [{"wind": 1}, {"height": 0.4}, {"height": 8}, {"location": "indoor"}])
def test_no_edge_of_any_methods_range_is_a_step_down(substance, place):
    holes = [edge * side for edge in (0.05, 0.25, 2.5, 5, 25) for side in (0.99, 1.01)]
    pressures = [edge * side for edge in (0.001, 0.05, 0.5, 0.7, 0.85, 1, 10, 1000) for side in (0.99, 1.01)]
    source = {"substance": substance, "temperature": 45, **place}
    grid = [classify([source | {"hole": hole, "pressure": barg} for barg in pressures]) for hole in holes]
    for line in (*grid, *zip(*grid, strict=True)):
        for phase in ("gas", "liquid"):
            metres = [round(each.distance_m, 8) for each in line if each.phase == phase and each.distance_m]
            assert metres == sorted(metres)


@settings(max_examples=300)
@given(leaks, st.floats(0, 20), logarithmic(0.01, 20))
def test_more_height_never_lengthens_a_distance(leak, height, more):
    unknown, low, high = (lookup(**leak | {"height": each}).distance_m for each in (None, height, height + more))
    assume(low is not None)
    assert high <= low * (1 + 1e-9) <= unknown * (1 + 2e-9)


@given(leaks)
def test_the_same_source_in_other_units_gives_the_same_result(leak):
    metric = lookup(**leak)
    other = {
        "pressure": f"{(leak['pressure'] + 1.01325) * 14.503773773020922!r} psia",
        "temperature": f"{leak['temperature'] * 1.8 + 32!r} °F",
        "hole": None,
        "hole_area": f"{math.pi / 4 * (leak['hole'] / 25.4) ** 2!r} in²",
    }
    converted = lookup(**leak | other)
    assert (converted.zone, converted.phase, converted.status) == (metric.zone, metric.phase, metric.status)
    assert converted.distances_m == pytest.approx(metric.distances_m)
    assert converted.release_rate_kg_s == pytest.approx(metric.release_rate_kg_s)


def on_a_calculator(text):
    python = text.replace("×", "*").replace("^", "**").replace("π", "pi")
    keys = {"sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "pi": math.pi, "min": min, "max": max}
    return eval(python, {"__builtins__": {}}, keys)


others = st.sampled_from(
    [
        {"substance": "hydrogen", "cells": 24, "capacity": 200},
        {"substance": "gasoline", "fill_rate": 40},
        {"substance": "methane", "release_rate": 0.02, "hole": 30, "height": 4},
        {"substance": "propane", "pressure": 5, "relief_orifice": 71},
    ]
)
OPENINGS = {"inlet_area": 0.5, "outlet_area": 0.25, "outside_wind": 1, "stack_height": 3, "outside_temperature": 15}


@given(leaks | others, rooms | st.just({**OPENINGS, "ambient_temperature": 22, "room_volume": 50}))
def test_each_printed_formula_gives_its_printed_value(leak, room):
    steps = [step for step in lookup(**leak, **room).working.steps if step.formula.expression]
    assert steps
    for step in steps:
        rounding = 1e-4 if step.formula.expression.startswith("ln(") else 1e-12  # The operands have five figures.
        assert on_a_calculator(step.in_numbers) == pytest.approx(step.value, rel=5e-3, abs=rounding), step


def any_value(field):
    if field.choices:
        return st.sampled_from(list(field.choices))
    low, high = field.limits
    return st.floats(low, high) | st.floats(max(low, 0), min(high, 30))


anything = st.fixed_dictionaries(
    {"substance": st.sampled_from([*GASES, *LIQUIDS, "water"]), "pressure": st.floats(-1, 5000)},
    optional={
        name: any_value(field)
        for name, field in FIELDS.items()
        if field.choices or field.dimension
        if name != "pressure"
    },
)
some_of_it = st.builds(
    lambda row, random: (
        {"item": "flange"} | {k: v for k, v in row.items() if k in ("substance", "pressure") or random.random() < 0.3}
    ),
    anything,
    st.randoms(use_true_random=False),
)


@settings(max_examples=300)
@given(some_of_it)
def test_any_input_within_limits_gives_a_sound_result_or_an_error(row):
    [result] = classify([row])
    json.dumps(result.to_dict(), allow_nan=False)
    assert not any("unforeseen" in note.text or "to calculate with" in note.text for note in result.notes)
    assert all(note.text and note.text_in("ko") for note in result.notes)
    if result.status == "ok":
        assert result.zone is not None
        assert result.extent_m == 0 if result.zone == "non-hazardous" else result.extent_m >= result.distance_m - 1e-9
    else:
        assert result.notes

"""No decision without both a reason and a name makes anything milder: a row, or any point of the plant."""

import random
from collections import Counter

import pytest

from zoneclass import classify
from zoneclass.core.terms import Zone
from zoneclass.decisions.typicals import shipped_typicals
from zoneclass.inputs.config.reading import load_settings
from zoneclass.plant import Place, Plant

CONFIG = """version = 1
[rooms.Hall]
outline = [[0, 0], [10, 0], [10, 8], [0, 8]]
room_height = 4
room_volume = 320
ach = {ach}
[[openings]]
room = "Hall"
type = "A"
x = 10
y = 4
width = 2
top = 2.5
"""
LEAKS = (
    {"substance": "propane", "pressure": 5, "hole": 0.5},
    {"substance": "methane", "pressure": 8, "hole": 2},
    {"substance": "methane", "pressure": 0.1, "hole": 0.3},
    {"substance": "hydrogen", "release_rate": 0.002, "hole": 25, "direction": "up"},
    {"substance": "gasoline", "fill_rate": 30},
    {"substance": "toluene", "pool_area": 6},
    {"substance": "diesel", "pressure": 6, "item": "flange"},
)
FOOTPRINTS = (
    *[{}] * 3,
    {"footprint_diameter": 2, "footprint_height": 1},
    {"footprint_length": 3, "footprint_width": 1, "footprint_angle": 30},
    {"footprint_length": 2, "footprint_width": 2, "footprint_depth": 1},
)
TYPICALS = tuple(shipped_typicals())


def random_row(draw):
    row = {"grade": draw.choice(["continuous", "primary", "secondary"]), "availability": "fair"}
    if draw.random() < 0.3:
        row |= {"room": "Hall", "x": draw.uniform(2, 8), "y": draw.uniform(2, 6), "height": draw.choice([0, 1, 2])}
    else:
        row |= {"x": draw.uniform(13, 30), "y": draw.uniform(-5, 12), "height": draw.choice([0, 1, 6])}
    return row | draw.choice(LEAKS) | draw.choice(FOOTPRINTS)


def unsigned_decision(draw):
    extent = draw.choice([0.3, 1, 2, 4, 8, 20])
    stated = {
        "typical": draw.choice(TYPICALS),
        "declared_zone": draw.choice([*Zone, "1", "2"]),
        "declared_extent": draw.choice([extent] * 4 + ["room"]),
    }
    decision = {name: value for name, value in stated.items() if draw.random() < 0.5}
    if "+" in decision.get("declared_zone", ""):
        decision["declared_outer_extent"] = extent * draw.choice([1, 2, 5])
    return decision | draw.choice([{}, {"reason": "It is fine."}, {"decided_by": "Engineer"}])


def rank(zone):
    return zone.inner.severity() if zone else 0


@pytest.mark.parametrize("seed", range(25))
def test_no_unsigned_decision_makes_a_row_or_a_point_milder(seed, tmp_path):
    draw, config = random.Random(seed), tmp_path / "site.toml"
    config.write_text(CONFIG.format(ach=draw.choice([3, 40])))
    settings, seen = load_settings(config), Counter()
    for _ in range(12):
        row, decision = random_row(draw), unsigned_decision(draw)
        [before], [after] = classify([row], config=config), classify([row | decision], config=config)
        seen[after.status] += 1
        if after.status == "error":
            continue
        assert rank(after.zone) >= rank(before.zone), (row, decision)
        assert after.status == "review" or before.status != "review", (row, decision)
        assert (after.calculated_zone, after.calculated_extent_m) == (before.zone, before.extent_m)
        reach = 1.3 * max(before.extent_m or 0, before.outer_extent_m or 0, 2)
        places = [
            Place(row["x"] + draw.uniform(-reach, reach), row["y"] + draw.uniform(-reach, reach), height)
            for height in (draw.uniform(-1, row["height"] + reach) for _ in range(150))
        ]
        exposures = (Plant([result], settings).exposures(places) for result in (before, after))
        for place, then, now in zip(places, *exposures, strict=True):
            assert rank(now.zone) >= rank(then.zone), (row, decision, place)
            assert now.answer.name != "CLEAR" or then.answer.name == "CLEAR", (row, decision, place)
    assert seen["error"] < 10

"""On seeded random plants, knowing less never reassures, and a larger leak never improves a verdict."""

import copy
import random
from collections import Counter

import pytest

from zoneclass.equipment.check import check_items
from zoneclass.equipment.items import Item
from zoneclass.equipment.nameplate import Nameplate
from zoneclass.inputs.config.layout import read_layout
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.records import rows_of
from zoneclass.jobs.rows import standing_results

SEEDS = range(10)
ROOMS = {"West": (0, 0, 10, 6, 3), "East": (10, 0, 16, 6, 4), "Hut": (30, 20, 34, 24, 2.5)}
DOORS = [("West", None, 0, 3), ("West", "East", 10, 2), ("East", None, 13, 6), ("Hut", None, 30, 22)]
FLUIDS = ("methane", "propane", "hydrogen", "ethylene", "toluene", "diesel", "diethyl ether")
MARKINGS = ("none", "none", "Ex ec IIB T3 Gc", "Ex ec IIC T6 Gc", "Ex db IIA T3 Gb", "Ex db IIC T6 Gb")
BETTER = {"fail": 0, "review": 1, "pass": 2, "outside": 2}


class RandomPlant:
    """Three rooms, a trench, a few sources, and items all about them."""

    def __init__(self, seed):
        draw = self.draw = random.Random(seed)
        self.shapes = {
            name: {"outline": [[x0, y0], [x1, y0], [x1, y1], [x0, y1]], "room_height": height}
            for name, (x0, y0, x1, y1, height) in ROOMS.items()
        }
        self.rooms = {
            name: {"room_volume": (x1 - x0) * (y1 - y0) * height, "ach": draw.choice([2, 30, 400])}
            for name, (x0, y0, x1, y1, height) in ROOMS.items()
        }
        self.openings = [
            {"room": room, "type": draw.choice("AABCD"), "x": x, "y": y, "width": 1, "top": 2}
            | ({"to": to} if to else {})
            for room, to, x, y in DOORS
        ]
        self.rows = [self._source(room) for room in [*draw.sample(sorted(ROOMS), 2), None, None]]
        trench = {"footprint_length": 25, "footprint_width": 2, "footprint_depth": 1.5}
        self.rows.append({"tag": "TRENCH", "x": 15, "y": 12} | trench)
        self.items = [self._item() for _ in range(300)]

    def _source(self, room):
        draw = self.draw
        x0, y0, x1, y1, roof = ROOMS[room] if room else (-8, 8, 28, 30, 14)
        row = {"substance": draw.choice(FLUIDS), "pressure": draw.choice([2, 9]), "hole": draw.choice([0.2, 0.5, 1])}
        row |= {"x": draw.uniform(x0, x1), "y": draw.uniform(y0, y1), "height": draw.uniform(0, roof), "room": room}
        return row | {
            "grade": draw.choice(["primary", "secondary", "secondary"]),
            "direction": draw.choice(["up", "any"]),
        }

    def _item(self):
        draw, room = self.draw, self.draw.choice([*ROOMS, *[None] * 6, "trench"])
        nameplate = Nameplate(draw.choice(MARKINGS))
        if room == "trench":
            return Item("E", nameplate, x=draw.uniform(3, 27), y=12, height=-1)
        x0, y0, x1, y1, roof = ROOMS[room] if room else (-12, -8, 40, 34, 14)
        x, y, height = draw.uniform(x0, x1), draw.uniform(y0, y1), roof * draw.random() ** (1 if room else 2)
        room = next((name for name, (a, b, c, d, h) in ROOMS.items() if a < x < c and b < y < d and height < h), None)
        if room and draw.random() < 0.2:
            return Item("E", nameplate, room=room)
        return Item("E", nameplate, x=x, y=y, height=height, room=room, outdoors=not room and draw.random() < 0.3)

    def verdicts(self):
        settings = Settings(rooms=self.rooms, layout=read_layout(self.shapes, self.openings, "site"))
        results = standing_results(rows_of(self.rows), settings, keep_working=False)
        return [item.verdict for item in check_items(self.items, results, settings)]

    def changed(self, **attributes):
        other = copy.copy(self)
        vars(other).update(attributes)
        return other

    def with_row(self, index, **fields):
        return self.changed(rows=[row | fields if at == index else row for at, row in enumerate(self.rows)])

    def blanked(self):
        """The plant with one thing left out, in every way."""
        for index in range(len(self.rows)):
            yield f"position {index}", self.with_row(index, x=None)
            yield f"height {index}", self.with_row(index, height=None)
        for field in ("x", "height"):
            yield f"items' {field}", self.changed(items=[item._replace(**{field: None}) for item in self.items])
        yield "openings", self.changed(openings=[])
        yield "outlines", self.changed(openings=[], shapes={})
        for room in ROOMS:
            others = [each for each in self.openings if room not in (each["room"], each.get("to"))]
            yield f"openings of {room}", self.changed(openings=others)
        # An opening needs an outline on both sides, so two rooms with a door between them lose theirs together.
        for kept in ({"Hut"}, {"West", "East"}):
            openings = [each for each in self.openings if each["room"] in kept]
            yield f"outlines but {kept}", self.changed(openings=openings, shapes={n: self.shapes[n] for n in kept})


@pytest.mark.parametrize("seed", SEEDS)
def test_leaving_something_out_never_turns_a_failure_into_outside_or_pass(seed):
    plant = RandomPlant(seed)
    before = plant.verdicts()
    for what, blanked in plant.blanked():
        pairs = zip(plant.items, before, blanked.verdicts(), strict=True)
        assert [
            (item.x, item.y, item.height, item.room)
            for item, old, new in pairs
            if old == "fail" and new in ("outside", "pass")
        ] == [], what


@pytest.mark.parametrize("seed", SEEDS)
def test_a_larger_leak_never_improves_a_verdict(seed):
    plant = RandomPlant(seed)
    if seed % 3:
        plant = plant.changed(openings=[], shapes=plant.shapes if seed % 3 == 1 else {})
    for index, row in enumerate(plant.rows[:-1]):
        before = plant.verdicts()
        for factor in (1.3, 3, 20):
            after = plant.with_row(index, hole=row["hole"] * factor).verdicts()
            pairs = zip(plant.items, before, after, strict=True)
            assert [item for item, old, new in pairs if BETTER[new] > BETTER[old]] == [], (row, factor)
            before = after


def test_the_random_plants_give_every_verdict():
    counts = Counter(verdict for seed in SEEDS for verdict in RandomPlant(seed).verdicts())
    assert min(counts[verdict] for verdict in BETTER) > 50

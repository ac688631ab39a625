"""Two invented but ordinary sites. A flag on every row is no flag, so few of their rows may need review."""

import pytest

from zoneclass import classify


def transfer(substance, barg, fill_rate, tank_height, **place):
    """The sources of a tank with its pump and its line."""
    leaks = [("pump seal", 0.5), ("flange", 1), ("spiral wound gasket", 4), ("valve", 1), ("instrument fitting", 1.5)]
    return [
        *(
            {"substance": substance, "item": item, "pressure": barg, "height": height, **place}
            for item, height in leaks
        ),
        {"substance": substance, "item": "flange", "pressure": tank_height / 12, "height": 0.5},
        {"substance": substance, "fill_rate": fill_rate, "height": tank_height},
        {"substance": substance, "item": "sump", "pool_area": 2, "grade": "primary"},
    ]


HALL = {"room": "Hall", "room_volume": 3000, "ach": 12}
SOLVENT_PLANT = [
    *(row for name in ("toluene", "acetone", "methanol", "xylene", "n-hexane") for row in transfer(name, 4, 30, 7)),
    *(row for name in ("ethanol", "ethyl acetate", "ethylene glycol") for row in transfer(name, 3, 10, 4, **HALL)),
    *(
        {"substance": "toluene", "item": item, "pressure": 0.3, "temperature": 125, "height": 9}
        for item in ("flange", "valve")
    ),
    *(
        {"substance": "natural gas", "item": item, "pressure": 0.3, "height": 1}
        for item in ("flange", "threaded joint")
    ),
]
FUEL_TERMINAL = [
    *(row for name in ("gasoline", "diesel", "kerosene") for row in transfer(name, 8, 400, 14)),
    *(row for name in ("gasoline", "diesel", "ethanol") for row in transfer(name, 4, 120, 4)),
]


@pytest.mark.parametrize("site", [SOLVENT_PLANT, FUEL_TERMINAL])
@pytest.mark.parametrize("mist", ["yes", "no"])
def test_with_mist_stated_under_a_tenth_of_the_rows_need_review(site, mist):
    statuses = [result.status for result in classify([row | {"mist": mist} for row in site])]
    assert "error" not in statuses
    assert statuses.count("review") < len(site) / 10

"""Items, the range of their holes (Table B.1), and rows that have no leak to calculate."""

import pytest

from zoneclass import InputError, lookup
from zoneclass.classification.engine import classify_rows
from zoneclass.core.data import read_table
from zoneclass.decisions.typicals import typicals_of
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.row import Row

GAS = {"substance": "methane", "pressure": 5}


def calculated(*rows, **options):
    return classify_rows([Row(row) for row in rows], load_settings(None, **options))


@pytest.mark.parametrize(
    ("item", "basis", "areas"),
    [
        ("flange", "eroding", (0.25, 0.625**0.5, 2.5)),
        ("flange", "stable", (0.025, 0.00625**0.5, 0.25)),
        ("fitting", "eroding", (0.1, 0.025**0.5, 0.25)),
        ("fitting", "stable", (0.025, 0.05, 0.1)),
        ("pump seal", "eroding", (1, 5**0.5, 5)),
        ("valve", "eroding", (2.5, 2.5, 2.5)),
    ],
)
def test_the_hole_lies_where_hole_range_says(item, basis, areas):
    found = [lookup(**GAS, item=item, hole_basis=basis, hole_range=where) for where in ("low", "middle", "high", None)]
    assert [each.basis.hole_area_m2 * 1e6 for each in found] == pytest.approx([*areas, areas[-1]])


@pytest.mark.parametrize(
    ("items", "nearest"),
    [
        (("canned pump", "Magnetic drive pump", "diaphragm compressor", "bellows valve", "sight glass"), "flange"),
        (("double mechanical seal", "agitator seal", "hose", "loading arm"), "pump seal"),
    ],
)
def test_an_item_that_the_table_lacks_takes_the_nearest_entry_and_says_so(items, nearest, codes):
    listed = lookup(**GAS, item=nearest)
    for result in (lookup(**GAS, item=item) for item in items):
        assert (result.basis.hole_area_m2, result.status) == (listed.basis.hole_area_m2, "ok")
        assert set(codes(result)) - set(codes(listed)) == {"hole-from-nearest"}


@pytest.mark.parametrize("substance", ["methane", "toluene", "propane"])
def test_the_default_cd_that_the_glossary_shows_is_the_one_used(substance):
    none, shown, sharp = (
        lookup(substance=substance, pressure=12, hole=2, height=1, cd=cd) for cd in (None, FIELDS["cd"].default, 0.75)
    )
    assert none.distances_m == shown.distances_m
    assert sharp.distance_m <= none.distance_m


def test_an_item_with_no_hole_suggests_a_typical_that_exists():
    table = read_table("inputs/item_typicals")
    results = calculated(*({"substance": "gasoline", "item": row["items"].split("|")[0]} for row in table))
    assert [result.notes[0].values["typical"] for result in results] == [row["typical"] for row in table]
    assert {row["typical"] for row in table} <= typicals_of(load_settings(None)).keys()


@pytest.mark.parametrize(
    "row",
    [
        {"declared_zone": 2, "declared_extent": 3},
        {"typical": "general/bund", "item": "bund", "substance": "gasoline"},
        {"typical": "us/lpg-pump-outdoor", "item": "pump", "substance": "LPG"},
        {"typical": "general/tank-interior", "substance": "toluene", "pressure": "ATM"},
        {"footprint_depth": 2, "footprint_diameter": 1},
    ],
)
def test_a_declaration_or_a_pit_needs_no_leak(row):
    [result] = calculated(row, defaults={"hole": 2})
    assert (result.status, result.zone, result.basis.source.has_leak, result.basis.heavy) == ("ok", None, False, True)


def test_a_declaration_does_not_switch_off_a_leak_or_hide_a_misspelt_item():
    declared = GAS | {"declared_zone": "non-hazardous"}
    by_item, by_default, misspelt = calculated(
        declared | {"item": "flange"}, declared, declared | {"item": "flnage"}, defaults={"hole": 2}
    )
    assert (by_item.zone, by_default.zone, misspelt.status) == ("2", "2", "error")


def test_a_declaration_is_not_missing_from_its_rooms_total():
    leak = GAS | {"hole": 0.5, "room": "A", "room_volume": 500, "ach": 12}
    assert calculated(leak, {"room": "A", "declared_zone": 1, "declared_extent": "room"})[0].status == "ok"


def test_a_row_with_a_leak_still_needs_its_substance():
    with pytest.raises(InputError, match="no substance"):
        lookup(pressure=5, hole=1, declared_zone=2, declared_extent=3)


def test_a_row_in_error_keeps_its_position():
    assert calculated({"substance": "methane", "hole": "TBD", "x": 3, "y": "400 cm"})[0].position == (3, 4)

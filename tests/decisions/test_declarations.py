"""Declared zones, typicals and footprints, through the public functions."""

import json

import pytest

import zoneclass
from zoneclass import InputError, lookup
from zoneclass.classification.standing import Form
from zoneclass.decisions.shapes import footprint_of, shapes_of
from zoneclass.decisions.typicals import shipped_typicals

PUMP = {"substance": "propane", "pressure": "8 barg", "item": "pump seal", "height": 1}
SIGNED = {"reason": "The seal has a throttle bush.", "decided_by": "Process safety engineer"}
TANK = {"substance": "gasoline", "footprint_diameter": 12, "footprint_height": 9}
VENT = {"substance": "hydrogen", "release_rate": "10 g/s", "hole": 25, "height": 8, "direction": "up"}
CALCULATED = lookup(**PUMP)


def codes(result):
    return [note.code for note in result.notes]


def test_a_row_with_no_decision_stands_as_calculated():
    assert (CALCULATED.status, CALCULATED.decision) == ("ok", None)
    assert (CALCULATED.calculated_zone, CALCULATED.calculated_extent_m) == ("2", CALCULATED.extent_m)


@pytest.mark.parametrize(
    ("declared", "zone", "extent"),
    [
        ({"declared_zone": 1}, "1", CALCULATED.extent_m),
        ({"declared_zone": "1+2", "declared_extent": 1}, "1+2", 1),
        ({"declared_extent": 60}, "2", 60),
        ({"declared_extent": "200 ft"}, "2", 60.96),
        ({"declared_zone": "1+2", "declared_extent": 1.5, "declared_outer_extent": 60}, "1+2", 1.5),
    ],
)
def test_a_more_onerous_declaration_needs_nothing_else(declared, zone, extent):
    result = lookup(**PUMP, **declared)
    assert (result.status, result.zone, result.extent_m) == ("accepted", zone, extent)
    assert (result.calculated_zone, result.calculated_extent_m) == ("2", CALCULATED.extent_m)
    assert result.to_dict()["decision"] == {"kind": "declared", "reason": None, "by": None}


MILDER = [
    {"declared_extent": 2},
    {"declared_zone": "non-hazardous"},
    {"declared_zone": 1, "declared_extent": 2},  # A worse zone that leaves out most of the calculated one.
    {"typical": "us/lpg-pump-outdoor"},
]


@pytest.mark.parametrize("declared", MILDER)
@pytest.mark.parametrize(
    "half",
    [{}, {"reason": "Because."}, {"decided_by": "Engineer"}, *(SIGNED | {"reason": text} for text in (" - ", ".", 0))],
)
def test_a_milder_declaration_without_a_reason_and_a_name_leaves_the_calculated_zone(declared, half):
    result = lookup(**PUMP, **declared, **half)
    assert (result.status, result.decision, codes(result)[0]) == ("review", None, "decision-unsigned")
    assert shapes_of(result) == shapes_of(CALCULATED) and result.extent_m == CALCULATED.extent_m


@pytest.mark.parametrize(
    ("declared", "stands"), list(zip(MILDER, [("2", 2), ("non-hazardous", 0), ("1", 2), ("2", 4.6)], strict=True))
)
def test_a_signed_declaration_stands_with_the_calculation_beside_it(declared, stands):
    result = lookup(**PUMP, **declared, **SIGNED)
    assert (result.status, result.zone, result.extent_m) == ("accepted", *stands)
    assert (result.calculated_extent_m, result.distances_m) == (CALCULATED.extent_m, CALCULATED.distances_m)
    assert (result.decision.reason, result.decision.by, result.decision.milder) == (*SIGNED.values(), True)


def test_a_declared_zone_of_heavy_vapour_still_goes_down_to_the_ground():
    heavy, light = (lookup(substance=name, declared_zone=2, declared_extent=3) for name in ("propane", "hydrogen"))
    assert [shape.to_ground for shape in (*shapes_of(heavy), *shapes_of(light))] == [True, False]


def test_a_declared_extent_keeps_a_vent_s_cylinder_and_must_cover_its_height():
    vent = lookup(**VENT, grade="primary")
    assert vent.extent_side_m < vent.extent_up_m
    assert lookup(**VENT, grade="primary", declared_extent=vent.extent_side_m).status == "review"
    wider = lookup(**VENT, grade="primary", declared_extent=20)
    assert (wider.extent_m, wider.extent_side_m, wider.extent_up_m) == (20, 20, 20)


def test_a_tank_s_interior_is_a_declaration_with_no_leak():
    result = lookup(**TANK, typical="General/Tank Interior", height=1)
    assert (result.status, result.zone, result.extent_m, result.calculated_zone) == ("accepted", "0", 0, None)
    assert (result.gas_group, result.decision.kind) == ("IIA", "typical")
    assert [shape.form for shape in shapes_of(result)] == [Form.INSIDE]
    assert footprint_of(result)[-2:] == (1, 10)


def test_a_tank_may_be_zone_0_inside_and_zone_2_around():
    result = lookup(**TANK, declared_zone="0+2", declared_outer_extent=3)
    assert [shape[:3] for shape in shapes_of(result)] == [("0", Form.INSIDE, 0), ("2", Form.ROUND, 3)]


def test_an_inerted_tank_keeps_zone_0_until_the_milder_zone_is_signed():
    inerted = TANK | {"typical": "general/tank-interior", "declared_zone": 2}
    unsigned, signed = lookup(**inerted), lookup(**inerted, **SIGNED)
    assert (unsigned.status, unsigned.zone, signed.status, signed.zone) == ("review", "0", "accepted", "2")


def test_non_hazardous_with_no_calculation_needs_a_reason_and_a_name():
    row = {"substance": "diesel", "declared_zone": "non-hazardous"}
    assert (lookup(**row).status, lookup(**row).zone) == ("review", None)
    assert (lookup(**row, **SIGNED).status, lookup(**row, **SIGNED).zone) == ("accepted", "non-hazardous")


@pytest.mark.parametrize("typical", ["general/tank-interior", "general/tank-shell", "general/pit"])
def test_a_body_with_no_height_stays_under_review_even_if_signed(typical):
    result = lookup(substance="gasoline", typical=typical, footprint_diameter=5, **SIGNED)
    assert (result.status, codes(result)[0]) == ("review", "decision-needs-height")


def test_a_room_can_be_declared_whole():
    result = lookup(substance="acetone", room="Drum store", declared_zone=2, declared_extent="room")
    assert (result.status, result.zone, result.whole_room) == ("accepted", "2", True)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"typical": "general/tank-interor"}, "did you mean 'general/tank-interior'"),
        ({"typical": "bund"}, "did you mean 'general/bund'"),
        ({"typical": "general/bund"}, "measured from a footprint"),
        ({"typical": "us/pump-indoor"}, "for a source indoors"),
        ({"typical": "us/lpg-pump-outdoor", "location": "indoor"}, "for a source outdoors"),
        ({"declared_zone": 2}, "has no size"),
        ({"declared_zone": 2, "declared_extent": 0}, "declared_extent"),
        ({"declared_zone": 2, "declared_extent": "room"}, "no room to fill"),
        ({"declared_zone": "1+2", "declared_extent": 3}, "give declared_outer_extent"),
        ({"declared_zone": "1+2", "declared_extent": 3, "declared_outer_extent": 2}, "lies inside the inner"),
        ({"declared_zone": 1, "declared_extent": 3, "declared_outer_extent": 5}, "pair of zones"),
        ({"declared_zone": "non-hazardous", "declared_extent": 3}, "has no extent"),
        ({"declared_zone": 21, "declared_extent": 3}, "dust"),
        ({"declared_zone": 2, "declared_extent": 3, "footprint_length": 4}, "footprint_width"),
        ({"declared_zone": 2, "footprint_diameter": 3, "footprint_length": 4, "footprint_width": 4}, "not both"),
    ],
)
def test_a_bad_declaration_is_that_row_s_error(fields, cause):
    row = {"substance": "gasoline", **fields, **SIGNED}
    bad, good = zoneclass.classify([row, PUMP])
    assert (bad.status, bad.zone, good.status) == ("error", None, "ok")
    assert "row 1" in bad.notes[0].text and cause in bad.notes[0].text
    with pytest.raises(InputError, match=cause):
        lookup(**row)


@pytest.mark.parametrize("item", ["tank interior", "bund", "floating roof", "pit", "dispenser", "drum store"])
def test_an_item_that_cannot_be_calculated_suggests_a_typical_that_exists(item):
    [result] = zoneclass.classify([{"substance": "gasoline", "item": item}])
    name = result.notes[0].values["typical"]
    assert name in shipped_typicals() and name in result.notes[0].text
    [declared] = zoneclass.classify([TANK | {"item": item, "typical": name}])
    assert declared.status == "accepted"


@pytest.mark.parametrize(
    ("name", "zones"),
    [  # 29 CFR 1910.110 gives 15 ft; 1910.106 gives 3 ft, and 18 in to 10 ft; the Polish annex gives metres.
        ("us/lpg-pump-outdoor", [{"zone": "2", "extent": 4.6, "to_ground": True}]),
        ("us/pump-outdoor", [{"zone": "2", "extent": 0.9}, {"zone": "2", "extent": 3.0, "layer_depth": 0.46}]),
        ("pl/flange", [{"zone": "2", "extent": 1.5, "up": 1, "down": 0, "to_ground": True}]),
        ("general/floating-roof", [{"zone": "1", "extent": "inside"}]),
    ],
)
def test_a_shipped_typical_has_the_zones_of_its_source(run, name, zones):
    [typical] = json.loads(run("typicals", name, "--json").stdout)
    assert list(typical) == ["name", "description", "source", "zones"] and typical["zones"] == zones


def test_every_shipped_typical_has_a_source_and_can_be_used():
    typicals = shipped_typicals().values()
    rows = []
    for each in typicals:
        indoors = each.location == "indoor" or any(shape.form is Form.ROOM for shape in each.shapes)
        rows.append(TANK | {"typical": each.name, "location": "indoor" if indoors else "outdoor"})
    for each, result in zip(typicals, zoneclass.classify(rows), strict=True):
        assert each.source and each.description
        assert (result.status, shapes_of(result)) == ("accepted", each.shapes), each.name


def config_with(tmp_path, text):
    path = tmp_path / "site.toml"
    path.write_text(f"version = 1\n{text}", encoding="utf-8")
    return path


def test_a_site_adds_its_own_typicals(run, tmp_path):
    config = config_with(
        tmp_path,
        '[typicals.sampler]\nzone = "1+2"\nextent = "3 ft"\nouter_extent = 3\nsource = "Company standard 12"\n'
        '[typicals."acme/pump"]\nzones = [{ zone = 2, extent = 3 }, { zone = 2, extent = 7.5, layer_depth = 0.6 }]',
    )
    sampler = lookup(substance="toluene", typical="sampler", config=config)
    assert (sampler.zone, sampler.extent_m, sampler.outer_extent_m) == ("1+2", 0.9144, 3)
    assert lookup(substance="toluene", typical="acme/pump", config=config).extent_m == 7.5
    listed = run("typicals", "sampler", "--config", config).stdout
    assert "Zone 2 to 3 m" in listed and "Company standard 12" in listed


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("zone = 2", "its extent"),
        ("zone = 22\nextent = 1", "dust"),
        ("zone = 2\nextnt = 1", "did you mean 'extent'"),
        ("zone = 2\nextent = -1", "negative"),
        ('zone = "1+2"\nextent = 3\nouter_extent = 1', "inside the inner"),
        ("zone = 2\nextent = 3\nup = 1\nlayer_depth = 1", "layer_depth"),
        ('zone = 2\nextent = 3\nto_ground = "no"', "true or false"),
        ("zones = 2", "list of tables"),
    ],
)
def test_a_bad_typical_in_the_config_is_refused_by_name(tmp_path, table, cause):
    with pytest.raises(InputError, match=rf"\[typicals.own\].*{cause}"):
        lookup(**PUMP, config=config_with(tmp_path, f"[typicals.own]\n{table}"))


def test_a_site_s_typical_cannot_hide_a_shipped_one(tmp_path):
    config = config_with(tmp_path, '[typicals."general/pit"]\nzone = 2\nextent = "inside"')
    with pytest.raises(InputError, match="another typical has this name"):
        lookup(**PUMP, config=config)


@pytest.mark.parametrize("half", [{"pressure": 8}, {"item": "pump seal"}])
def test_a_blank_hole_or_pressure_does_not_let_an_unsigned_declaration_pass(half):
    from zoneclass import classify

    row = {"substance": "propane", "declared_zone": 2, "declared_extent": 1} | half
    unsigned, signed = classify([row, row | {"reason": "Company rule", "decided_by": "Engineer"}])
    assert (unsigned.status, signed.status) == ("review", "accepted")

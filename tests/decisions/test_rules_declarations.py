"""What a declaration keeps of the calculation, when it is refused, and what the row then says."""

import pytest

from zoneclass import InputError, classify, lookup
from zoneclass.decisions.acceptance import idle_acceptances
from zoneclass.decisions.shapes import shapes_of
from zoneclass.inputs.config.reading import load_settings

SIGNED = {"reason": "A gas detector trips the supply.", "decided_by": "Site engineer"}
LEAK = {"substance": "methane", "pressure": 4, "hole": 2}
# 1 g/s of methane needs 5 × 0.034 / 0.25 = 0.68 m³/s of air for medium dilution.
ROOM = {"substance": "methane", "release_rate": "1 g/s", "room_volume": 100, "air_flow": 1}
NO_DISTANCE = LEAK | {"hole": 20, "method": "three-step"}  # The tables end at 5 mm.


def texts(result):
    return [note.text for note in result.notes]


def test_a_typical_goes_down_to_the_ground_where_the_calculated_vapour_does():
    [shape] = shapes_of(lookup(substance="hexane", fill_rate=10, height=9, typical="general/tank-vent", **SIGNED))
    assert (shape.extent_m, shape.to_ground) == (1.5, True)


def test_a_zone_2_around_a_calculated_zone_1_needs_a_size_of_its_own():
    with pytest.raises(InputError, match="the outer zone has no size"):
        lookup(**LEAK, grade="primary", declared_zone="1+2")


@pytest.mark.parametrize(("outer", "form"), [(None, "whole room"), (4, "round")])
def test_indoors_the_outer_zone_fills_the_room_unless_it_has_an_extent(outer, form):
    result = lookup(**ROOM, grade="primary", availability="good", declared_zone="1+2", declared_outer_extent=outer)
    assert [(shape.zone, shape.form) for shape in shapes_of(result)] == [("1", "round"), ("2", form)]


def test_a_zone_declared_over_an_unknown_distance_needs_an_extent():
    with pytest.raises(InputError, match="the declared zone has no size"):
        lookup(**NO_DISTANCE, declared_zone=1)


@pytest.mark.parametrize("row", [NO_DISTANCE, LEAK | {"location": "indoor"}], ids=["no distance", "no zone"])
def test_a_signature_on_a_zone_of_unknown_size_accepts_nothing_and_says_why(row, codes):
    signed = lookup(**row, **SIGNED)
    assert (signed.status, signed.decision) == ("review", None)
    assert "decision-needs-zone" in codes(signed)
    assert "decision-needs-zone" not in codes(lookup(**row, footprint_diameter=1))


@pytest.mark.parametrize(
    ("air_flow", "declared"), [(1, {"declared_extent": "room"}), (0.1, {"declared_zone": 0})], ids=["grown", "raised"]
)
def test_a_declared_zone_that_fills_its_room_needs_no_signature_and_keeps_the_leaks_reach(air_flow, declared):
    """The chart's diffusive line gives 4.22 × 0.034^0.506 = 0.76 m, and its shortest distance is 1 m."""
    result = lookup(**ROOM | {"air_flow": air_flow}, **declared)
    assert (result.status, result.whole_room, result.extent_m) == ("accepted", True, 1)


def test_a_heavy_vents_declared_cylinder_still_reaches_the_ground():
    vent = {"substance": "propane", "release_rate": "10 g/s", "hole": 20, "direction": "up", "height": 30}
    result = lookup(**vent, declared_extent=10)
    assert (result.status, result.extent_side_m, result.extent_down_m) == ("accepted", 10, 30)


@pytest.mark.parametrize(("extent", "status"), [(None, "review"), (3, "accepted")])
def test_a_zone_that_only_fills_a_footprint_with_no_height_is_for_review(extent, status):
    assert lookup(substance="hexane", declared_zone=0, declared_extent=extent, footprint_diameter=9).status == status


def test_a_decided_row_says_what_stands_and_what_was_calculated():
    assert texts(lookup(**ROOM, declared_zone="non-hazardous", **SIGNED))[:3] == [
        "Declared: non-hazardous.",
        "Calculated: Zone 2 to 1 m.",
        'Decided by Site engineer: "A gas detector trips the supply."',
    ]
    assert texts(lookup(**ROOM, typical="general/tank-vent"))[0] == "By the typical general/tank-vent: Zone 1 to 1.5 m."


def test_a_refused_declaration_says_what_it_would_replace():
    assert "would replace (Zone 2 to 1 m)" in texts(lookup(**ROOM, declared_extent=0.5))[0]


def test_the_site_is_credited_only_with_the_notes_that_it_accepts(tmp_path, codes):
    config = tmp_path / "site.toml"
    config.write_text('version = 1\n[[accepted]]\nnote = "mist"\nreason = "Every joint has a guard."\nby = "Site"\n')
    hot, mist = classify(
        [LEAK | {"autoignition": 80}, {"substance": "diesel", "pressure": 6, "hole": 1}], config=config
    )
    assert ["decided" in codes(result) for result in (hot, mist)] == [False, True]
    assert [len(idle_acceptances(load_settings(config), [result])) for result in (hot, mist)] == [1, 0]

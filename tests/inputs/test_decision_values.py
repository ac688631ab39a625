"""Declared zones and extents, areas given by their sides, and fill rates by mass."""

import pytest

from zoneclass import InputError, lookup
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.values.cells import read_value


def read(name, cell, unit=None):
    return read_value(FIELDS[name], cell, unit).value


@pytest.mark.parametrize(
    ("zone", "spellings"),
    [
        ("0", [0, 0.0, "Zone 0", "0종 장소"]),
        ("2", ["Z2", "ZONE-2", "2.0", "２"]),
        ("1+2", ["1+2", "Zone 1 + Zone 2", "1/2"]),
        ("non-hazardous", ["Non-hazardous", "NH", "safe area", "비위험"]),
    ],
)
def test_a_zone_is_read_in_its_usual_spellings(zone, spellings):
    assert {read("declared_zone", text) for text in spellings} == {zone}


@pytest.mark.parametrize(("text", "dust"), [(20, 20), ("Zone 21", 21), ("2/22", 22), ("1 + 21", 21), ("22종", 22)])
def test_a_dust_zone_is_refused_by_name(text, dust):
    with pytest.raises(InputError, match=f"Zone {dust} is a dust zone"):
        read("declared_zone", text)


@pytest.mark.parametrize("text", ["2 NE", "Zone 1 IIB T3", "2+1", "0+1+2", "3", "1.2", "Zone", "1 or 2", "-2", "no"])
def test_a_zone_is_understood_whole_or_refused(text):
    with pytest.raises(InputError, match="is not one of"):
        read("declared_zone", text)


def test_a_declared_extent_is_metres_or_the_room():
    assert [read("declared_extent", cell) for cell in (3, "15 ft", "Room", "whole room")] == [3, 4.572, "room", "room"]
    with pytest.raises(InputError, match="is a range"):
        read("declared_extent", "3-5")


def test_a_reason_is_kept_as_it_is_typed():
    assert read("reason", "Vendor's study (Note 2)") == "Vendor's study (Note 2)"


@pytest.mark.parametrize(
    ("cell", "unit"), [("600 x 400 mm", None), ("0.6m × 0.4m", "m2"), ("60 cm x 400 mm", None), ("600*400", "mm")]
)
def test_an_area_may_be_given_by_its_sides(cell, unit):
    assert read("inlet_area", cell, unit) == pytest.approx(0.24)


@pytest.mark.parametrize("cell", ["600 x 400", "2 x 600 x 400 mm", "600 x 400 kg", "-600 x -400 mm"])
def test_sides_are_understood_whole_or_refused(cell):
    with pytest.raises(InputError):
        read("inlet_area", cell, "m2")


def test_a_fill_rate_by_mass_is_divided_by_the_liquids_density():
    """Toluene has 867 kg/m³ at 20 °C."""
    assert lookup(substance="toluene", fill_rate="20 t/h").basis.source.fill_rate == pytest.approx(
        20 / 3.6 / 867, rel=0.01
    )
    stated = lookup(substance="toluene", fill_rate="20 t/h", liquid_density=800)
    assert stated.basis.source.fill_rate * 3600 == pytest.approx(25)
    assert "input-unused" not in [note.code for note in stated.notes]

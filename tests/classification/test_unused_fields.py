"""A field that is given and plays no part in a result is named."""

import pytest

from zoneclass import InputError, classify, lookup

GAS = {"substance": "methane", "pressure": 5, "hole": 2, "height": 1}
LIQUID = {"substance": "toluene", "pressure": 3, "hole": 2, "height": 1}
POOL = {"substance": "toluene", "pool_area": 9}
VENT = {"substance": "hydrogen", "release_rate": "10 g/s", "hole": 25, "height": 3}
FAN = {"room_volume": 200, "ach": 12}
LOUVRES = {"room_volume": 200, "inlet_area": 1, "outlet_area": 1, "outside_wind": 2}
FLANGE = {"substance": "propane", "pressure": 3, "item": "flange"}
TANK = {"substance": "gasoline", "fill_rate": 100, "height": 5}
VALUES = {
    **{"hole_basis": "stable", "hole_range": "low", "cd": 0.6, "gamma": 1.1, "z": 0.5, "liquid_density": 600},
    **{"evaporating_fraction": 0.9, "spill_duration": 1, "mist": "yes", "direction": "up", "obstructed": "yes"},
    **{"wind": 8, "air_speed": 0.01, "room_section": 90, "mixing_factor": 1, "stack_height": 3, "opening_cd": 0.6},
    **{"outside_temperature": 0, "pressure_coefficient": 1, "strings": 2, "charge": "float", "item": "pump"},
}


@pytest.mark.parametrize(
    ("source", "field"),
    [
        *((GAS, name) for name in ("liquid_density", "spill_duration", "evaporating_fraction", "mist", "hole_range")),
        *((GAS, name) for name in ("item", "hole_basis", "charge", "strings", "room_section", "opening_cd")),
        *((LIQUID, name) for name in ("gamma", "z", "mist", "wind")),
        *((POOL, name) for name in ("cd", "direction", "spill_duration", "liquid_density")),
        *((GAS | FAN, name) for name in ("obstructed", "wind", "stack_height")),
        *((GAS | LOUVRES, name) for name in ("stack_height", "outside_temperature")),
        (TANK, "cd"),
    ],
)
def test_a_field_that_does_not_apply_is_named(source, field, unused):
    assert unused(lookup(**source)) == set()
    assert unused(lookup(**source, **{field: VALUES[field]})) == {field}


@pytest.mark.parametrize(
    "source", [GAS, LIQUID, POOL | {"pressure": 0}, VENT, FLANGE, TANK, GAS | FAN, LIQUID | LOUVRES]
)
def test_a_field_that_is_named_changes_no_figure(source, unused):
    def figures(result):
        return result.to_dict() | {"notes": None, "status": None}

    plain, named = figures(lookup(**source)), 0
    for field in VALUES.keys() - source.keys():
        result = lookup(**source, **{field: VALUES[field]})
        if field in unused(result):
            named += 1
            assert figures(result) == plain, field
    assert named >= 8


@pytest.mark.parametrize("field", [{"room_section": 20}, {"mixing_factor": 2}])
def test_a_rooms_field_on_a_source_with_no_location_is_reviewed(field, unused):
    assumed, stated = lookup(**GAS, **field), lookup(**GAS, **field, location="outdoor")
    assert (assumed.status, stated.status) == ("review", "ok")
    assert unused(assumed) == unused(stated) == field.keys()


def test_natural_ventilation_with_no_location_is_named(unused):
    assert unused(lookup(**GAS, ventilation="natural")) == {"ventilation"}
    assert unused(lookup(**GAS, ventilation="natural", location="outdoor")) == set()


def test_a_sites_default_is_not_named_where_it_does_not_apply(unused):
    [result] = classify([GAS], defaults={"mixing_factor": 3, "spill_duration": 5, "mist": "no"})
    assert (result.status, unused(result)) == ("ok", set())


@pytest.mark.parametrize(
    ("field", "value"), [("outlet_area", 150), ("room_section", 900), ("room_section", 0.01), ("stack_height", 180)]
)
def test_a_value_that_cannot_fit_its_room_is_an_error(field, value):
    with pytest.raises(InputError, match="can't fit a room of 20 m³") as error:
        lookup(**GAS | LOUVRES | {"room_volume": 20, field: value})
    assert error.value.field == field


def test_louvres_in_cm2_and_an_air_flow_in_m3_per_hour_do_not_pass_as_si(register):
    [louvres] = register("room_openings_cm2.csv")
    [fan] = classify([GAS | {"room_volume": 100, "air_flow": 1200}])
    assert [(each.status, "can't fit" in each.notes[0].text) for each in (louvres, fan)] == [("error", True)] * 2

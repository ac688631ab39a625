"""Natural ventilation from a room's openings."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass import classify, lookup

LEAK = {"substance": "methane", "release_rate": 2e-4, "room_volume": 40}
OPENINGS = {"inlet_area": 0.5, "outlet_area": 0.25, "opening_cd": 0.6}
WIND = {"outside_wind": 1, "pressure_coefficient": 0.2}
WARM = {"stack_height": 3, "ambient_temperature": "298 K", "outside_temperature": "293 K"}
ORDER = ["non-hazardous", "2", "1", "1+2", "0", "0+2", "0+1"]


def flow(**fields):
    return lookup(**LEAK | fields).basis.ventilation.air_flow_m3_s


def test_the_published_wind_case():
    """A cross-ventilation guide prints 3825 m³/h from unrounded inputs."""
    fields = {"inlet_area": 1.5, "outlet_area": 1.5, "opening_cd": 0.62, "outside_wind": 1.82}
    assert flow(**fields, pressure_coefficient=0.79) * 3600 == pytest.approx(3830, rel=0.002)


def test_wind_and_buoyancy_by_hand():
    """Ae = 0.3162 m². Together they give the larger flow, not the sum."""
    flows = flow(**OPENINGS, **WIND), flow(**OPENINGS, **WARM), flow(**OPENINGS, **WIND, **WARM)
    assert flows == pytest.approx((0.0600, 0.0947, 0.0947), rel=0.001)


def test_the_defaults_are_a_louvre_on_a_sheltered_building():
    assert flow(inlet_area=1, outlet_area=1, outside_wind=1) == pytest.approx(0.4 * (0.1 / 2) ** 0.5)


def test_the_temperature_difference_is_inside_less_outside():
    colder = WARM | {"ambient_temperature": "293 K", "outside_temperature": "298 K"}
    assert flow(**OPENINGS, **colder) is None
    assert flow(**OPENINGS, **colder, **WIND) == pytest.approx(0.06, rel=0.001)


def test_the_pressure_coefficient_has_no_part_in_buoyancy():
    assert flow(**OPENINGS, **WARM, pressure_coefficient=1) == flow(**OPENINGS, **WARM, pressure_coefficient=0.1)


def test_the_wind_formula_is_not_used_for_a_fan(codes):
    fan = lookup(**LEAK, **OPENINGS, **WIND, ventilation="forced", air_flow=2, availability="good")
    assert (fan.basis.ventilation.air_flow_m3_s, fan.basis.ventilation.availability) == (2, "good")
    assert "input-unused" in codes(fan)
    assert lookup(**LEAK, **OPENINGS, **WIND, ventilation="forced").zone is None


def test_the_gas_density_is_not_rounded():
    """Hydrogen at 20 °C is 0.0838 kg/m³; 0.08 would be 5% out."""
    result = lookup(substance="hydrogen", release_rate=1e-6, room_volume=40, **OPENINGS, **WIND)
    assert result.background_fraction == pytest.approx(5 * 1e-6 / 0.08381 / 0.06, rel=0.001)


def test_the_air_speed_at_the_source_is_the_flow_over_the_section_and_not_the_wind():
    air = lookup(**LEAK, **OPENINGS, **WIND, room_section=12).basis.ventilation
    assert air.air_speed_m_s == pytest.approx(0.06 / 12, rel=0.001)


@pytest.mark.parametrize("natural", [OPENINGS | WIND, {"ventilation": "natural", "ach": 6}])
def test_its_availability_is_never_good_indoors(natural, codes):
    result = lookup(**LEAK, **natural, availability="good")
    assert result.basis.ventilation.availability == "fair"
    assert "availability-lowered" in codes(result)


def test_natural_ventilation_in_the_open_is_good():
    air = lookup(substance="methane", release_rate=1e-3, ventilation="natural").basis.ventilation
    assert (air.location, air.availability) == ("outdoor", "good")


def test_the_lesser_of_a_stated_flow_and_the_openings_counts():
    assert [flow(**OPENINGS, **WIND, air_flow=given) for given in (0.01, 1)] == pytest.approx([0.01, 0.06], rel=0.001)


@pytest.mark.parametrize(
    ("fields", "asked"),
    [
        (OPENINGS, "outside_wind"),
        (OPENINGS | {"outside_wind": 0}, "stack_height"),
        (OPENINGS | {"stack_height": 3, "outside_temperature": 0}, "ambient_temperature"),
        ({"inlet_area": 1, "outside_wind": 2}, "outlet_area"),
    ],
)
def test_openings_with_nothing_to_drive_air_say_what_to_give(fields, asked):
    result = lookup(**LEAK, **fields)
    assert (result.zone, result.status) == (None, "review")
    assert asked in result.notes[0].text
    assert result.distance_m >= 1


def test_wind_that_could_cancel_the_buoyancy_is_reviewed(codes):
    """The two flows are 0.0947 and 0.0949 m³/s, and the leak needs 0.068."""
    source = LEAK | OPENINGS | WARM | {"release_rate": 1e-4, "pressure_coefficient": 0.5}
    balanced, windy = lookup(**source, outside_wind=1), lookup(**source, outside_wind=3)
    assert (balanced.dilution, codes(balanced)[0]) == ("medium", "ventilation-opposed")
    assert (windy.dilution, windy.status) == ("medium", "ok")


@pytest.mark.parametrize("drive", [WIND, WARM])
def test_the_advised_openings_give_medium_dilution_and_a_little_less_does_not(drive):
    [area] = [note.values["area"] for note in lookup(**LEAK, **OPENINGS, **drive).notes if note.code == "low-dilution"]
    sized = (OPENINGS | {"inlet_area": each, "outlet_area": each} for each in (area, 0.98 * area))
    assert [lookup(**LEAK, **each, **drive).dilution for each in sized] == ["medium", "low"]


def test_one_row_describes_the_room_for_all():
    rows = [LEAK | OPENINGS | WARM | {"room": "A"}, {"substance": "methane", "release_rate": 1e-5, "room": "A"}]
    assert [each.basis.ventilation.air_flow_m3_s for each in classify(rows)] == pytest.approx([0.0947] * 2, rel=0.001)


def test_the_site_config_describes_the_room(tmp_path):
    lines = [f"{name} = {value!r}" for name, value in (OPENINGS | WARM).items()]
    (tmp_path / "site.toml").write_text("\n".join(["version = 1", "[rooms.A]", *lines]), encoding="utf-8")
    assert flow(room="A", config=tmp_path / "site.toml") == pytest.approx(0.0947, rel=0.001)


@given(
    st.sampled_from(
        [{"substance": "methane", "pressure": 0.3, "hole": 1}, {"substance": "acetone", "pool_area": 0.05}]
    ),
    st.sampled_from(["continuous", "primary", "secondary"]),
    st.sampled_from([WIND, WARM, WIND | WARM]),
    st.fixed_dictionaries({"inlet_area": st.floats(0.01, 2), "outlet_area": st.floats(0.01, 2)}),
    st.sampled_from(["inlet_area", "outlet_area"]),
    st.floats(1, 11),
)
def test_a_larger_opening_never_worsens_a_zone(source, grade, drive, areas, name, factor):
    room = source | drive | {"grade": grade, "room_volume": 40}
    small, large = lookup(**room, **areas), lookup(**room, **areas | {name: areas[name] * factor})
    assert (large.whole_room, ORDER.index(large.zone)) <= (small.whole_room, ORDER.index(small.zone))
    assert large.background_fraction <= small.background_fraction * (1 + 1e-9)


@pytest.mark.parametrize(("place", "status"), [({}, "review"), ({"location": "outdoor"}, "ok")])
def test_a_drive_without_openings_is_named_and_reviewed_if_the_source_may_be_in_a_room(place, status, codes):
    result = lookup(substance="methane", pressure=50, hole=2, outside_wind=2, **place)
    assert (result.status, "input-unused" in codes(result)) == (status, True)

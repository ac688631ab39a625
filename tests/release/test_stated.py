"""What a row states of its own fluid. Expected values are hand calculations with the ideal gas law, or laws."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import zoneclass
from zoneclass import InputError
from zoneclass.inputs.entry import read_row
from zoneclass.inputs.headers.titles import match_header
from zoneclass.inputs.row import Row

POOL = {"substance": "toluene", "pool_area": 10, "method": "iec"}
PROPANE = {"substance": "propane", "temperature": 27, "hole": 4, "method": "iec"}


def codes(result):
    return {note.code for note in result.notes}


def rate(**fields):
    return zoneclass.lookup(**fields).release_rate_kg_s


def step(result, name):
    return next(each.value for each in result.working.steps if each.formula.name == name)


@pytest.mark.parametrize(
    ("written", "cubic_metres_a_second", "kelvin"),
    [
        ("0.30 cfm", 0.3 * 0.3048**3 / 60, 293.15),
        ("36 m³/h", 0.01, 293.15),
        ("60 L/min", 0.001, 293.15),
        ("36 Nm³/h", 0.01, 273.15),
        ("36 m3(n)/h", 0.01, 273.15),
        ("36 N㎥/hr", 0.01, 273.15),
        ("60 slpm", 0.001, 273.15),
        ("600 sccm", 1e-5, 273.15),
        ("36 Sm3/h", 0.01, 288.15),
        ("10 scfm", 10 * 0.3048**3 / 60, 288.706),
        ("30-36 SCFH", 0.01 * 0.3048**3, 288.706),
    ],
)
def test_a_rate_by_volume_becomes_a_mass(written, cubic_metres_a_second, kelvin):
    result = zoneclass.lookup(substance="hydrogen", release_rate=written)
    expected = cubic_metres_a_second * 101325 * 2.016 / (8314.46 * kelvin)
    assert result.release_rate_kg_s == pytest.approx(expected, rel=1e-3)
    assert step(result, "Release rate from its volume") == result.release_rate_kg_s


def test_an_actual_volume_is_at_the_sources_temperature():
    assert rate(substance="hydrogen", release_rate="0.30 cfm", temperature=25) == pytest.approx(1.17e-5, abs=5e-8)


def test_only_a_marked_volume_is_at_the_lines_pressure_and_an_unmarked_one_is_reviewed():
    line = {"substance": "methane", "pressure": "10.1325 bara"}
    unmarked = zoneclass.lookup(**line, release_rate="5 m3/h")
    assert rate(**line, release_rate="5 Am3/h") == pytest.approx(10 * unmarked.release_rate_kg_s)
    assert "rate-basis" in codes(unmarked)
    assert "rate-basis" not in codes(zoneclass.lookup(**line, release_rate="5 Nm3/h"))


def test_a_volume_that_may_be_of_liquid_is_reviewed_or_refused():
    assert zoneclass.lookup(substance="toluene", release_rate="2 L/min").status == "review"
    with pytest.raises(InputError, match="gpm"):
        zoneclass.lookup(substance="toluene", release_rate="2 gpm")


@pytest.mark.parametrize(("written", "kg_m3"), [("0.038 kg/m3", 0.038), ("40 g/m3", 0.04), ("30 mg/L", 0.03)])
def test_an_lfl_by_mass_gives_the_characteristic_that_it_defines(written, kg_m3):
    result = zoneclass.lookup(substance="propane", release_rate=0.01, lfl=written)
    assert result.release_characteristic_m3_s == pytest.approx(0.01 / kg_m3, rel=1e-4)


def test_an_lfl_by_mass_is_judged_like_any_other():
    assert "lfl-above-table" in codes(zoneclass.lookup(substance="propane", release_rate=0.01, lfl="60 g/m3"))
    with pytest.raises(InputError, match="vol%"):
        zoneclass.lookup(substance="propane", release_rate=0.01, lfl="40 kg/m3")


@pytest.mark.parametrize("word", ["saturated", "Sat.", "vapor pressure", "포화"])
def test_a_saturated_fluid_is_at_its_vapour_pressure(word):
    """Propane's is 10.0 bar at 27 °C (NIST)."""
    result = zoneclass.lookup(**PROPANE, pressure=word)
    assert step(result, "Saturation pressure") == pytest.approx(10.0e5, rel=0.01)
    assert result.phase == "liquid"
    assert result.release_rate_kg_s > rate(**PROPANE, pressure=word, phase="gas")


@pytest.mark.parametrize("substance", ["propane", "LPG", "ammonia", "propane 60%, n-butane 40%"])
def test_saturated_vapour_is_ordinary(substance):
    result = zoneclass.lookup(**PROPANE | {"substance": substance}, pressure="saturated", phase="gas")
    assert (result.phase, "phase-conflict" in codes(result)) == ("gas", False)


def test_gas_is_in_conflict_only_well_above_its_vapour_pressure():
    assert zoneclass.lookup(**PROPANE, pressure="10.03 bara", phase="gas").status == "ok"
    assert "phase-conflict" in codes(zoneclass.lookup(**PROPANE, pressure="13 bara", phase="gas"))


def test_what_is_never_liquid_cannot_be_saturated():
    with pytest.raises(InputError, match="give its temperature"):
        zoneclass.lookup(substance="methane", pressure="saturated", hole=1)
    assert zoneclass.lookup(substance="methane", pressure="saturated", temperature=-140, hole=1).phase == "liquid"


def test_such_values_serve_as_defaults_and_in_headers():
    [by_default] = zoneclass.classify([{"substance": "propane", "hole": 1}], defaults={"pressure": "saturated"})
    assert by_default.release_rate_kg_s == rate(substance="propane", hole=1, pressure="saturated")
    [by_header] = zoneclass.classify([{"substance": "methane", "Vent rate (Nm3/h)": 5.0}])
    assert by_header.release_rate_kg_s == rate(substance="methane", release_rate="5 Nm3/h")


def test_a_higher_vapour_pressure_raises_evaporation_in_proportion():
    """Equation B.6 is linear in it."""
    assert rate(**POOL, vapour_pressure="12 kPa") == pytest.approx(2 * rate(**POOL, vapour_pressure=6), rel=1e-3)
    assert step(zoneclass.lookup(**POOL, vapour_pressure=6), "Vapour pressure over the pool") == pytest.approx(
        6e3, 1e-3
    )


@pytest.mark.parametrize("written", ["60 mbar", "0.06 bara", "-95.325 kPag", "45 mmHg", "6 kPa at 20 °C", "6 (68 °F)"])
def test_a_vapour_pressure_is_absolute_unless_marked_gauge(written):
    assert rate(**POOL, vapour_pressure=written) == pytest.approx(rate(**POOL, vapour_pressure=6), rel=1e-3)


def test_a_vapour_pressure_holds_at_its_own_temperature():
    warm = POOL | {"temperature": 50}
    assert rate(**warm, vapour_pressure="6 kPa @ 20°C") > 1.5 * rate(**warm)
    assert zoneclass.lookup(**warm, vapour_pressure=6).status == "review"
    assert not codes(zoneclass.lookup(**warm, vapour_pressure=2.9)) - codes(zoneclass.lookup(**warm))


@pytest.mark.parametrize("laxer", [{"flash_point": 60}, {"boiling_point": 180}, {"vapour_pressure": 0.5}])
def test_a_laxer_figure_is_reviewed_and_shrinks_nothing(laxer):
    result = zoneclass.lookup(**POOL, **laxer)
    assert (result.status, result.release_rate_kg_s) == ("review", rate(**POOL))


def test_the_data_sheets_own_figures_raise_no_flag():
    result = zoneclass.lookup(**POOL, flash_point="4 °C (c.c.)", boiling_point=111, vapour_pressure=2.9)
    assert (result.status, result.release_rate_kg_s) == ("ok", pytest.approx(rate(**POOL), rel=0.03))


def test_a_liquid_above_its_stated_boiling_point_flashes():
    leak = {"substance": "toluene", "pressure": 5, "temperature": 90, "hole": 1}
    assert step(zoneclass.lookup(**leak, boiling_point=60), "Flash fraction") > 0.1


def test_a_higher_vapour_pressure_never_turns_a_liquid_leak_into_gas():
    assert zoneclass.lookup(**PROPANE, pressure=11, vapour_pressure="14 bar").phase == "liquid"


@pytest.mark.parametrize(("substance", "status"), [("gasoline", "ok"), ("diesel", "review")])
def test_a_flash_point_below_a_limit_is_reviewed_unless_ours_agrees(substance, status):
    result = zoneclass.lookup(**POOL | {"substance": substance, "pool_area": 30}, flash_point="<21")
    assert (result.zone, result.status) == ("2", status)


@pytest.mark.parametrize("written", ["Gas", "Flammable gas", "n.d.", -188])
def test_a_gas_may_have_anything_for_a_flash_point(written):
    assert zoneclass.lookup(substance="methane", pressure=4, hole=2, flash_point=written).status == "ok"


def test_a_flash_point_on_what_we_think_does_not_burn_is_reviewed():
    assert zoneclass.lookup(substance="water", pool_area=2, flash_point=30).status == "review"


@settings(max_examples=40)
@given(
    st.sampled_from(["toluene", "diesel", "ethanol", "kerosene"]),
    st.sampled_from(["flash_point", "boiling_point"]),
    st.floats(-30, 250),
    st.floats(0, 40),
)
def test_a_lower_flash_or_boiling_point_never_gives_less_vapour(substance, field, celsius, lower_by):
    leak = {"substance": substance, "pressure": 3, "hole": 1, "temperature": 45, "method": "iec"}
    listed, higher, lower = (rate(**leak, **{field: value}) or 0 for value in (None, celsius, celsius - lower_by))
    assert listed * 0.999 <= higher <= lower * 1.001


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Vapour pressure 20 °C [kPa]", ("vapour_pressure", "kPa at 20 °C")),
        ("Vapor pressure (mmHg @ 25°C)", ("vapour_pressure", "mmHg at 25°C")),
        ("RVP (psi)", ("vapour_pressure", "psi at 100 °F")),
        ("증기압(20℃, kPa)", ("vapour_pressure", "kPa at 20°C")),
        ("Flash pt. (closed cup) °F", ("flash_point", "°F")),
        ("Flashpoint [°C]", ("flash_point", "°C")),
        ("IBP (°C)", ("boiling_point", "°C")),
        ("LEL g/m³", ("lfl", "g/m3")),
        ("Q'ty (EA)", ("quantity", "EA")),
        ("No. of valves", ("quantity", None)),
        ("Grade of release a", ("grade", None)),
    ],
)
def test_titles_of_the_stated_fields(title, expected):
    assert match_header(title) == expected


@pytest.mark.parametrize("written", ["J", "j", "2J3", '3" J 4"', "J orifice", "1.287 in2"])
def test_a_relief_orifice_by_its_letter(written):
    assert read_row(Row({"relief_orifice": written})).values["relief_orifice"] == pytest.approx(830e-6, rel=1e-3)


@pytest.mark.parametrize(
    ("field", "written", "cause"),
    [
        ("relief_orifice", "S", "API 526"),
        ("quantity", 2.5, "whole number"),
        ("battery_type", "Li-ion", "does not cover lithium.*release_rate of the vent gas"),
        ("battery_type", "LiFePO4", "does not cover lithium"),
        ("release_rate", "1 kg/h - 2 Nm3/h", "different kinds of unit"),
    ],
)
def test_what_cannot_be_used_says_why(field, written, cause):
    with pytest.raises(InputError, match=cause):
        zoneclass.lookup(substance="methane", **{field: written})

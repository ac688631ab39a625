"""The cell parser. Expected values are hand conversions with 1 psi = 6894.757 Pa and 1 kgf/cm² = 98,066.5 Pa."""

import datetime
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass import InputError
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.row import Unreadable
from zoneclass.inputs.source import ReleaseSource
from zoneclass.inputs.values.cells import Reading, read_value
from zoneclass.inputs.values.columns import column_reader

ATM = 101_325


def read(name, cell, *args, **kwargs):
    return read_value(FIELDS[name], cell, *args, **kwargs)


@pytest.mark.parametrize(
    ("name", "cell", "si"),
    [
        ("pressure", 5, 5e5 + ATM),
        ("pressure", "5 barg", 5e5 + ATM),
        ("pressure", "5 bar(a)", 5e5),
        ("pressure", "5 bar abs", 5e5),
        ("pressure", "500 kPa(g)", 5e5 + ATM),
        ("pressure", "0.5MPaG", 5e5 + ATM),
        ("pressure", "200000 Pa(a)", 2e5),
        ("pressure", "100 psig", 689_475.7 + ATM),
        ("pressure", "100 PSIA", 689_475.7),
        ("pressure", "2 kg/㎠G", 196_133 + ATM),
        ("pressure", "2 kgf/cm².a", 196_133),
        ("pressure", "50 mbarg", 5000 + ATM),
        ("pressure", "500 mmH2O(g)", 4903.325 + ATM),
        ("pressure", "ATM", ATM),
        ("pressure", "상압", ATM),
        ("pressure", "FV / 10", 10e5 + ATM),
        ("pressure", "ATM ~ 3 barg", 3e5 + ATM),
        ("pressure", "4-6", 6e5 + ATM),
        ("pressure", "6 – 4", 6e5 + ATM),
        ("pressure", "-0.5 to 2 barg", 2e5 + ATM),
        ("pressure", "2 kg/cm2g / 3 kg/cm2g", 294_199.5 + ATM),
        ("pressure", "5 (Note 3)", 5e5 + ATM),
        ("pressure", "5*", 5e5 + ATM),
        ("pressure", "5 (주1)", 5e5 + ATM),
        ("pressure", "max. 5", 5e5 + ATM),
        ("pressure", "≤ 5", 5e5 + ATM),
        ("pressure", "approx. 5", 5e5 + ATM),
        ("pressure", "５．５ ｂａｒｇ", 5.5e5 + ATM),
        ("pressure", "5,5", 5.5e5 + ATM),
        ("pressure", "1,013.25 kPaa", 1_013_250),
        ("pressure", "1.013,25 kPaa", 1_013_250),
        ("pressure", "1\u00a0500 kPaa", 1.5e6),
        ("pressure", "1'500 kPaa", 1.5e6),
        ("pressure", "1,200,000 Pa(a)", 1.2e6),
        ("temperature", "25 ℃", 298.15),
        ("temperature", "77°F", 298.15),
        ("temperature", "300 K", 300),
        ("temperature", "(-)40", 233.15),
        ("temperature", "−40", 233.15),
        ("temperature", "25 deg C", 298.15),
        ("hole", "1 mm", 1e-3),
        ("hole", ".5", 0.5e-3),
        ("hole", "Ø2", 2e-3),
        ("height", "6 (m) m", 6),
        ("hole", "0.1 inch", 2.54e-3),
        ("hole", '1/8"', 3.175e-3),
        ("hole", "1½ in", 38.1e-3),
        ("hole_area", "0.25 mm²", 0.25e-6),
        ("hole_area", "2,5 ㎟", 2.5e-6),
        ("release_rate", "4.5E-3", 4.5e-3),
        ("release_rate", "4.5 × 10⁻³", 4.5e-3),
        ("release_rate", "36 kg/h", 0.01),
        ("evaporating_fraction", "2%", 0.02),
        ("lfl", "4.4 %", 0.044),
        ("lfl", 4.4, 0.044),
        ("air_flow", "3600 m³/h", 1),
        ("ach", "6-12", 6),
        ("ach", "min 6", 6),
    ],
)
def test_a_cell_is_read_in_si_units(name, cell, si):
    assert read(name, cell).value == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "cell", "cause"),
    [
        ("pressure", "TBD", "not a value"),
        ("pressure", "#REF!", "not a value"),
        ("pressure", Unreadable("a formula with no value"), "formula"),
        ("pressure", "5 mm", "not a unit of pressure"),
        ("pressure", "high", "not a number"),
        ("pressure", "(Note 1)", "not a number"),
        ("pressure", "> 5", "cautious end"),
        ("pressure", "1,500", "1,5000 or 1500"),
        ("pressure", "1,2,3", "not a number"),
        ("pressure", "10²", "not a number"),
        ("pressure", "5 6", "not a number"),
        ("pressure", "5\n600", "not a number"),
        ("pressure", "-2", "must be from"),
        ("pressure", "1e999", "finite"),
        ("pressure", math.inf, "not a number"),
        ("pressure", True, "not a number"),
        ("pressure", datetime.date(2026, 4, 6), "not a number"),
        ("temperature", "-300", "must be from"),
        ("hole", 0, "more than 0"),
        ("hole", "-1", "more than 0"),
        ("hole", "1/2", "fraction or two values"),
        ("cd", 1.2, "must be from 0 to 1"),
        ("molar_mass", "16-20", "is a range"),
        ("grade", "tertiary", "continuous, primary, secondary"),
        ("grade", "P/S", "not one of"),
        ("substance", "TBD", "not a value"),
    ],
)
def test_a_bad_cell_names_its_cause_and_field(name, cell, cause):
    with pytest.raises(InputError, match=cause) as error:
        read(name, cell)
    assert error.value.field == name


@pytest.mark.parametrize("cell", [None, "", "  ", "-", "–", "N/A", math.nan])
def test_blanks_and_dashes_are_no_value(cell):
    assert read("hole", cell).value is None


def test_a_unit_in_the_value_wins_over_the_columns():
    assert read("pressure", "2 bara", "psig").value == 2e5


def test_an_unmarked_pressure_is_gauge_with_a_note():
    for reading in (read("pressure", "5 bar"), read("pressure", 5.0, "bar")):
        assert reading.value == 5e5 + ATM
        assert [note.code for note in reading.notes] == ["gauge-assumed"]


def test_a_register_needs_a_unit_for_a_number_but_not_for_a_word():
    with pytest.raises(InputError, match="has no unit"):
        read("pressure", 5.0, unit_required=True)
    assert read("pressure", "ATM", unit_required=True).value == ATM


def test_the_files_decimal_mark_settles_three_digits_after_a_comma():
    assert read("room_volume", "1,500", decimal=",").value == 1.5
    assert read("room_volume", "1,500", decimal=".").value == 1500
    with pytest.raises(InputError, match="thousands"):
        read("room_volume", "1.500", decimal=",")
    assert read("room_volume", 1.125, decimal=",").value == 1.125


def test_a_range_has_a_note_and_a_temperature_keeps_both_ends():
    reading = read("temperature", "-10 ~ 40")
    assert (reading.other_end, reading.value) == pytest.approx((263.15, 313.15))
    assert [note.code for note in reading.notes] == ["range"]


@pytest.mark.parametrize(
    ("name", "cell", "value"),
    [
        ("grade", "2차", "secondary"),
        ("grade", " P ", "primary"),
        ("grade", "Secondary (2차)", "secondary"),
        ("availability", "양호", "fair"),
        ("availability", "우수", "good"),
        ("location", "OUTDOORS", "outdoor"),
        ("obstructed", True, "yes"),
        ("gas_group", "ⅡB", "IIB"),
        ("tag", 101.0, "101"),
        ("tag", "N/A", "N/A"),
    ],
)
def test_words(name, cell, value):
    assert read(name, cell).value == value


def test_the_source_record_has_exactly_the_glossarys_fields():
    assert set(ReleaseSource._fields) == {
        *FIELDS,
        "stated",
        "height_range_m",
        "room_temperature",
        "vapour_pressure_at",
        "indoors",
        "has_leak",
        "ambient_range_k",
    }


PIECES = [*"0123456789.,-+~/ ()*<>%'\"e^½²５٣", "bar", "g", "a", "mm", "°C", "FV", "AMB", "Note ", "to", "max", "x10"]


@given(
    st.sampled_from(list(FIELDS)),
    st.one_of(st.lists(st.sampled_from(PIECES)).map("".join), st.text(), st.floats(), st.integers()),
    st.sampled_from([None, ".", ","]),
)
def test_any_cell_gives_a_value_or_a_clear_error(name, cell, decimal):
    try:
        value = read(name, cell, None, decimal).value
    except InputError as error:
        assert error.field == name
        assert str(error)
    else:
        assert value is None or isinstance(value, str) or math.isfinite(value)


@given(st.integers(1, 10**9), st.sampled_from([(",", "."), (".", ","), (" ", ","), ("'", "."), ("", ",")]))
def test_every_way_to_write_a_number_reads_the_same(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans({",": marks[0], ".": marks[1]}))
    assert read("room_volume", text).value == pytest.approx(hundredths / 100)


@given(
    st.sampled_from([("pressure", "psig"), ("pressure", "bar"), ("hole", None), ("temperature", "K"), ("tag", None)]),
    st.floats() | st.floats(-5, 3000) | st.from_regex(r"-?[0-9]{1,4}([.,][0-9]{1,4})?", fullmatch=True) | st.text(),
    st.sampled_from([None, ".", ","]),
)
def test_the_quick_column_reader_agrees_with_the_full_parser(column, cell, decimal):
    def outcome(reader):
        try:
            found = reader()
        except InputError as error:
            return str(error)
        return found if isinstance(found, Reading) else Reading(found)

    name, unit = column
    full = outcome(lambda: read(name, cell, unit, decimal, unit_required=name in ("pressure", "hole")))
    assert outcome(lambda: column_reader(name, unit, decimal, True).read(cell)) == full

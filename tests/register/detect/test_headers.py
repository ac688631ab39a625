"""Header spellings, finding the header, and choosing the columns. Expectations are what an engineer would read."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS, Field
from zoneclass.inputs.headers.titles import match_header
from zoneclass.inputs.values.units import Dimension
from zoneclass.register import read_register

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"]
SOURCE = ["A-1", "methane", 4, 2]


def mapping(register):
    return {name: (mapped.at, mapped.unit) for name, mapped in register.columns.fields.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("OPER. PRESS. [bar(a)]", ("pressure", "bar(a)")),
        ("Pressure (operating), barg", ("pressure", "barg")),
        ("Pressure\n(barg) (Note 1)", ("pressure", "barg")),
        ("pressure_psia", ("pressure", "psia")),
        ("Absolute pressure (kPa)", ("pressure", "kPa abs")),
        ("압력(MPa)\nPressure", ("pressure", "MPa")),
        ("운전압력(kg/㎠G)", ("pressure", "kg/cm2G")),
        ("Ｔｅｍｐ ℉", ("temperature", "°F")),
        ("Temperature (R)", ("temperature", "R")),
        ("Temperature (ambient)", ("ambient_temperature", None)),
        ("Hole in mm", ("hole", "mm")),
        ("Hole (in)", ("hole", "in")),
        ("Leak size (mm²)", ("hole_area", "mm2")),
        ("Ventilation rate (m3/h)", ("air_flow", "m3/h")),
        ("Ventilation rate (1/h)", ("ach", "1/h")),
        ("release_rate_kg_h", ("release_rate", "kg/h")),
        ("Grade (C/P/S)", ("grade", None)),
        ("Spill duration (min)", ("spill_duration", "min")),
    ],
)
def test_a_header_gives_its_field_and_unit(text, expected):
    assert match_header(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Design pressure (barg)",
        "Pressure (design)",
        "Pressure (barg) design",
        "설계압력(MPa)",
        "Max working pressure",
        "Min pressure",
        "Set pressure",
        "Pressure drop",
        "Temperature (min)",
        "Material",
        "ID (mm)",
        "°F",
        "ZC Release rate (kg/s)",
    ],
)
def test_a_lookalike_is_no_field(text):
    assert match_header(text) is None


@pytest.mark.parametrize("field", FIELDS.values(), ids=FIELDS)
def test_every_name_and_label_is_its_own_field(field):
    for name in (field.name, field.label, next(title for title in field.titles if re.search("[가-힣]", title))):
        assert match_header(name) == (field.name, None)
        if not (field.everyday_name and name == field.name):
            assert match_header(f"{name.upper()} ({field.unit or 'optional'})")[0] == field.name


@given(st.lists(st.sampled_from(["pressure", "abs", "압력", "(", ")", "]", " ", "mm", "*"]) | st.text(max_size=3)))
def test_any_header_is_a_field_or_none(pieces):
    match = match_header("".join(pieces))
    assert match is None or match[0] in FIELDS


@pytest.mark.parametrize(
    ("header", "pressure", "temperature"),
    [
        ("Tag,Fluid,Design,,Operating,,Hole\n,,Press.,Temp.,Press.,Temp.,\n,,barg,C,psig,F,mm", 4, 5),
        (",,Design,,Operating,,\nTag,Fluid,Press. barg,Temp. C,Press. psig,Temp. F,Hole mm", 4, 5),
        ("Tag,Fluid,Pressure (psig),,Temperature (F),,Hole (mm)\n,,Design,Operating,Design,Operating,", 3, 5),
        (
            "Tag,Fluid,Design,Design,Operating,Operating,Hole\nNo.,,press,temp,press,temp,size\n-,-,barg,C,psig,F,mm",
            4,
            5,
        ),
        ("Tag,Fluid,Pressure,Temperature,a,b,Hole\n,,P,T,,,d\n,,[psig],[F],,,[mm]", 2, 3),
        ("Tag,Fluid,Pressure,Temperature,a,b,Hole\nunit,,psig,F,,,mm", 2, 3),
        ("Tag,Fluid,Pressure,Temperature,Cd,ACH,Hole\ne.g. P-1,any gas,psig,F,-,1/h,mm", 2, 3),
        (",,psig,F,,,mm\nTag,Fluid,Pressure,Temperature,a,b,Hole", 2, 3),
        ("Design basis,,,,,,\nTag,Fluid,Pressure psig,Temperature F,a,b,Hole mm", 2, 3),
        ("Site:,Ulsan,Design by:,JK,,,\nTag,Fluid,Pressure psig,Temperature F,a,b,Hole mm", 2, 3),
        ("Location,Ulsan\nFluid,all\n\nTag,Fluid,Pressure psig,Temperature F,a,b,Hole mm", 2, 3),
    ],
)
def test_headers_of_several_rows(text_file, read, header, pressure, temperature):
    register = read(text_file(f"{header}\nA-1,methane,1,2,3,4,5\n"))
    found = {name: (at, unit and unit.strip("[]")) for name, (at, unit) in mapping(register).items()}
    assert (found["pressure"], found["temperature"], found["hole"]) == (
        (pressure, "psig"),
        (temperature, "F"),
        (6, "mm"),
    )
    assert len(register.rows) == 1


def test_a_merged_title_is_no_group(workbook, read):
    assert read(workbook(["Design review of the site"], HEADER, SOURCE, merges=["A1:D1"])).header.rows == range(2, 3)


def test_a_first_source_without_numbers_is_not_taken_for_units(text_file, read):
    assert read(text_file("Fluid,Pressure (barg),Temperature,Item\nmethane,ATM,AMB,flange\n")).numbers == [2]


def test_a_design_pressure_alone_is_refused(workbook, refusal):
    path = workbook([None, None, "Design"], HEADER, SOURCE)
    assert "--column pressure=HEADER" in refusal(path)


def test_two_columns_for_one_field_are_settled_by_an_option(workbook, refusal, read):
    path = workbook([*HEADER, "Max. operating pressure (psig)"], [*SOURCE, 90])
    assert "C ('Pressure (barg)') and E ('Max. operating pressure (psig)') fit pressure" in refusal(path)
    for choice in ("E", "max. operating pressure", "Max. operating pressure (psig)"):
        assert mapping(read(path, columns={"pressure": choice}))["pressure"] == (4, "psig")


@pytest.mark.parametrize("title", ["Temperature (R)", "Temperature (mm)"])
def test_an_unknown_unit_never_becomes_the_default(workbook, refusal, read, title):
    path = workbook([*HEADER, title], [*SOURCE, 530])
    assert "--unit temperature=" in refusal(path)
    assert read(path, units={"temperature": "K"}).rows[0].units["temperature"] == "K"
    assert "temperature" not in read(path, columns={"temperature": ""}).rows[0].values


def test_an_unknown_unit_in_a_units_row_is_refused(text_file, refusal):
    assert "'degR'" in refusal(text_file("Fluid,Pressure,Hole,Temp\n,barg,mm,degR\nmethane,4,2,530\n"))


def test_a_pressure_with_no_unit_names_the_setting_and_in_the_terminal_the_option(text_file, results, run):
    [result] = results(path := text_file("Fluid,Pressure,Hole (mm)\nmethane,4,2\n"))
    assert '[units] pressure = "barg"' in result["notes"][0]["text"]
    assert "--unit pressure=barg" in run("classify", path).output


def test_an_assumed_unit_is_reported(workbook, read):
    assert "temperature was read in °C" in read(workbook([*HEADER, "Temp"], [*SOURCE, 68])).remarks()[0]


def test_of_two_columns_the_one_with_a_fitting_unit_is_used(workbook, read):
    register = read(workbook([*HEADER, "LFL (kg/m3)", "LFL (vol%)"], [*SOURCE, 0.03, 4.4]))
    assert (register.rows[0].values["lfl"], register.remarks()[0][:8]) == (4.4, "Column E")


def test_tables_that_are_passed_over_are_reported(workbook, read):
    wide = [[*HEADER, "Grade", "Location", "Cd"], SOURCE]
    remarks = read(workbook(HEADER, SOURCE, [], *wide, Draft=[HEADER[:3], SOURCE[:3]])).remarks()
    assert [remark[:25] for remark in remarks] == ["Row 1 looks like a header", "The sheet 'Draft' may lis"]


def test_a_column_of_units_applies_row_by_row(text_file, read):
    register = read(text_file("Fluid,Pressure,Unit,Temp,,Hole (mm)\nmethane,4,barg,20,C,2\nmethane,58,psig,68,F,2\n"))
    assert [(row.units["pressure"], row.units["temperature"]) for row in register.rows] == [
        ("barg", "C"),
        ("psig", "F"),
    ]


def test_material_is_the_fluid_only_if_it_holds_no_steel(workbook, read, refusal):
    header = ["Tag", "Material", "Pressure (barg)", "Hole (mm)"]
    assert mapping(read(workbook(header, SOURCE)))["substance"] == (1, None)
    assert "--column substance=" in refusal(workbook(header, ["A-1", "CS", 4, 2]))


@pytest.mark.parametrize(
    ("title", "value"),
    [("Location", "Tank farm"), ("Item", 17), ("Grade", "316L"), ("State", "Spare"), ("Z (m)", 3), ("Temprature", 9)],
)
def test_a_column_that_is_not_used_is_named(workbook, read, title, value):
    register = read(workbook([*HEADER, title], [*SOURCE, value]))
    assert set(mapping(register)) == {"tag", "substance", "pressure", "hole"}
    assert f"Column E ({title!r}) was not used" in register.remarks()[0]


@pytest.mark.parametrize(("title", "value"), [("Location", "indor"), ("Grade", "1"), ("Grade", "Primär")])
def test_a_misspelled_choice_is_an_error_not_another_kind_of_column(workbook, results, title, value):
    assert results(workbook([*HEADER, title], [*SOURCE, value]))[0]["status"] == "error"


def test_a_place_that_sounds_indoors_is_flagged(workbook, read):
    rows = read(workbook([*HEADER, "Location"], [*SOURCE, "Compressor house"], [*SOURCE, "Jetty"])).rows
    assert [[note.code for note in row.notes] for row in rows] == [["maybe-indoor"], []]


def test_item_numbers_serve_as_tags(workbook, read):
    assert read(workbook(["Item", *HEADER[1:]], SOURCE)).rows[0].values["tag"] == "A-1"


def test_required_fields_may_come_from_settings_or_be_needless(text_file, results, refusal):
    path = text_file("Tag,Pressure (barg)\nA-1,4\n")
    assert "no column for substance" in refusal(path)
    assert "no column for hole" in refusal(path, "--set", "substance=methane")
    assert results(path, "--set", "substance=methane", "--set", "hole=2")[0]["zone"] == "2"
    assert results(text_file("Fluid,Release rate (kg/s)\nmethane,0.01\n"))[0]["release_rate_kg_s"] == 0.01


def test_headers_in_another_language_can_all_be_named(text_file, read):
    columns = {"substance": "Stoff", "pressure": "Druck", "hole": "Loch"}
    register = read(text_file("Liste\nStoff;Druck [barg];Loch\n;;mm\nmethane;4;2\n"), columns=columns)
    assert mapping(register) == {"substance": (0, None), "pressure": (1, "barg"), "hole": (2, "mm")}
    assert register.numbers == [4]


def test_extra_fields_are_read(workbook):
    distance = Field("distance", "Distance", dimension=Dimension.LENGTH, unit="m")
    [row] = read_register(workbook([*HEADER, "Distance (ft)"], [*SOURCE, 9]), Settings(), extra=[distance]).rows
    assert (row.values["distance"], row.units["distance"]) == (9, "ft")


def test_several_registers_need_a_choice(workbook, refusal, read):
    path = workbook(HEADER, SOURCE, Cover=[["Substance", "LFL"], ["methane", 4.4]], Other=[HEADER, SOURCE])
    assert "('Register', 'Other')" in refusal(path)
    assert read(path, sheet="other").sheet_name == "Other"
    assert "only 'Register', 'Cover', 'Other'" in refusal(path, "--sheet", "Third")


def test_the_template_is_read_as_it_is(run, read, tmp_path):
    run("template", tmp_path / "new.xlsx")
    register = read(tmp_path / "new.xlsx")
    assert (register.sheet_name, register.remarks(), register.own_substances) == ("Register", [], {})
    assert len(register.columns.fields) == register.header.width

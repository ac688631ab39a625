"""Columns that are unread, ignored or read by their values, and the remedies that messages offer for them."""

import random
import re

import pytest

import zoneclass
from zoneclass import InputError
from zoneclass.cli.remedies import for_terminal
from zoneclass.core.data import read_table
from zoneclass.core.remedies import Action, remedies_in, suggested_values
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.headers.places import sign_of, signs_of
from zoneclass.register import read_register

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"]
SOURCE = ["A-1", "methane", 4, 2]


@pytest.fixture
def with_column(workbook):
    return lambda title, *cells: workbook([*HEADER, title], *([*SOURCE, cell] for cell in cells))


def test_the_unread_columns_are_those_that_hold_something_and_are_not_ignored(workbook):
    header = [*HEADER, "P&ID", "Spare", None, "Remarks", "Height", "Temperature (°C)"]
    path = workbook(header, [*SOURCE, "D-12", None, "x7", "none", 2, 90])
    register = read_register(path, Settings())
    assert [fact[:2] for fact in register.unread_columns()] == [("E", "P&ID"), ("G", ""), ("H", "Remarks")]
    assert [fact[:3] for fact in register.assumed_units()] == [("I", "Height", "height")]
    settled = read_register(
        path, Settings(ignore_columns=("p&id", "G", "Remarks", "Temperature"), units={"height": "m"})
    )
    assert (settled.unread_columns(), settled.assumed_units()) == ([], [])
    assert "it fits temperature, but ignore_columns names it" in settled.remarks()[0]
    assert "temperature" not in settled.columns.fields


def test_a_mapping_wins_over_ignoring(with_column):
    settings = Settings(ignore_columns=("Elev",), columns={"height": "Elev"})
    assert read_register(with_column("Elev", 3), settings).rows[0].values["height"] == 3


def test_ignoring_a_column_never_puts_a_source_outdoors(with_column):
    path = with_column("Area", "Pump house", "Unit 200")
    assert [fact.title for fact in read_register(path, Settings()).unread_columns()] == ["Area"]
    assert read_register(path, Settings(ignore_columns=("Area",))).rows[0].values["location"] == "indoor"
    assert read_register(with_column("Area", "Indoor", "Outdoor"), Settings()).unread_columns() == []


@pytest.mark.parametrize("suffix", ["", " (m)"])
def test_a_registers_own_zone_and_sizes_decide_nothing(workbook, results, suffix):
    plain = results(workbook(HEADER, SOURCE))
    own = {"Zone": "non-hazardous", "Reason": "legacy", "By": "ABC", "Typical": "Y"}
    own |= {title + suffix: 0.1 for title in ("Extent", "Diameter", "Length", "Width", "Depth", "Radius", "Angle")}
    assert results(path := workbook([*HEADER, *own], [*SOURCE, *own.values()])) == plain
    [from_python] = zoneclass.classify([dict(zip(HEADER, SOURCE, strict=True)) | own])
    assert (from_python.extent_m, from_python.status) == (plain[0]["extent_m"], "ok")
    mapping = [f"--column={pair}" for pair in ("declared_zone=Zone", "reason=Reason", "decided_by=By")]
    assert results(path, *mapping)[0]["zone"] == "non-hazardous"


def test_a_declaration_is_a_source_though_its_tag_reads_like_a_heading(workbook):
    path = workbook([*HEADER, "Declared zone", "Declared extent"], SOURCE, ["Area 3", None, None, None, "1", "room"])
    assert read_register(path, Settings()).numbers == [2, 3]


def test_a_column_named_reason_is_offered_beside_decided_by(workbook, run, results):
    path = workbook([*HEADER, "Declared zone", "Reason", "Decided by"], [*SOURCE, "non-hazardous", "legacy", "ABC"])
    assert results(path)[0]["zone"] == "2"
    assert "--column reason=F" in run("classify", path).output


@pytest.mark.parametrize("title", ["Release Cat.", "Rel. class", "Emission frequency", "누출 구분"])
@pytest.mark.parametrize("cells", ["PCS", ("Primary", "cont.", "2차")])
def test_grades_under_a_title_about_releases_are_read(with_column, results, title, cells):
    assert [each["zone"][0] for each in results(with_column(title, *cells))] == ["1", "0", "2"]
    rows = [dict(zip([*HEADER, title], [*SOURCE, cell], strict=True)) for cell in cells]
    assert [each.zone.inner for each in zoneclass.classify(rows)] == ["1", "0", "2"]


@pytest.mark.parametrize(
    ("title", "cells", "flagged"),
    [
        ("Cat.", "PCS", [True, True, False]),
        ("Release Cat.", ["P", "S", "P/S"], [True, False, True]),
        ("Release Cat.", ["P", "rare", "often"], [True, True, True]),
        ("Rev", "ABC", [False] * 3),
        ("Rev", "CCC", [False] * 3),
    ],
)
def test_grades_in_doubt_put_their_rows_under_review_until_the_column_is_ignored(with_column, title, cells, flagged):
    path = with_column(title, *cells)
    assert [bool(row.notes) for row in read_register(path, Settings()).rows] == flagged
    assert not any(row.notes for row in read_register(path, Settings(ignore_columns=(title,))).rows)


def test_a_blank_in_the_grades_column_does_not_hide_a_grade_elsewhere(workbook):
    path = workbook([*HEADER, "Grade", "Cat."], [*SOURCE, "primary", "P"], [*SOURCE, None, "C"])
    assert [bool(row.notes) for row in read_register(path, Settings()).rows] == [False, True]


@pytest.mark.parametrize("title", ["Area", "Ventilation", "Remarks", "History", "Indoor?", "Building no.", ""])
def test_a_long_column_is_judged_as_each_of_its_cells_would_be(title):
    draw = random.Random(title)
    phrases = [each.replace("*", "x") for row in read_table("inputs/place_words") for each in row["words"].split("|")]
    texts = [
        draw.choice(("{}", "{}", "P-7 {}", "{}/2 north")).format(draw.choice((each, each.upper()))) for each in phrases
    ]
    for start in range(0, len(texts), 25):
        column = [*texts[start : start + 25], *(f"Unit {number}" for number in range(20))]
        assert signs_of(title, column) == {text: sign for text in column if (sign := sign_of(title, text))}


@pytest.mark.parametrize(
    ("header", "actions", "option"),
    [
        (HEADER[:3], [Action.MAP_COLUMN, Action.GIVE_DEFAULT], "--column hole=HEADER"),
        ([*HEADER[:3], "Hole (kg)"], [Action.GIVE_UNIT, Action.LEAVE_OUT], "--unit hole=UNIT"),
        (["Hole (mm)", *HEADER[1:]], [Action.MAP_COLUMN], "--column hole=A"),
    ],
)
def test_a_refusal_has_its_remedies_as_data_and_only_the_terminal_names_options(workbook, header, actions, option):
    with pytest.raises(InputError) as refused:
        read_register(workbook(header, [1, *SOURCE[1 : len(header)]]), Settings())
    assert [(each.action, each.field) for each in remedies_in(refused.value)] == [
        (action, "hole") for action in actions
    ]
    assert option in for_terminal(refused.value) and option in for_terminal(refused.value, "ko")
    assert "--" not in refused.value.text_in("ko") and "] hole = " in str(refused.value)


def test_a_suggestion_survives_into_a_rows_error():
    [result] = zoneclass.classify([{"substance": "methane", "pressure": 4, "item": "flnage"}])
    assert suggested_values(result.notes[0])[0] == "flange"


def test_no_message_of_the_library_names_an_option_for_reading_a_register(root):
    sources = [path for path in (root / "zoneclass").rglob("*.py") if {"cli", "consequence"}.isdisjoint(path.parts)]
    option = re.compile(r"(?<![\w`])--(?:list-)?(?:column|unit|set|sheet)\b(?!-)")
    assert [path.name for path in sources if option.search(path.read_text("utf-8"))] == []

"""``zoneclass check``, the count of open points, and the terminal's languages."""

import json
import re

import pytest

HEADER = "Tag,Substance,Pressure (barg),Hole (mm),Grade,Location,X (m),Y (m),Height (m)"
CLEAN = f"{HEADER}\nF-1,methane,40,2,secondary,outdoor,0,0,1\n"
HANGUL = re.compile("[가-힣]")


@pytest.fixture
def check(run, tmp_path):
    def points(register, *options, config="", equipment=None):
        (tmp_path / "register.csv").write_text(register, encoding="utf-8")
        (tmp_path / "site.toml").write_text(f"version = 1\n{config}", encoding="utf-8")
        if equipment:
            (tmp_path / "list.csv").write_text(equipment, encoding="utf-8")
            options += ("--equipment", tmp_path / "list.csv")
        outcome = run("check", tmp_path / "register.csv", "--config", tmp_path / "site.toml", "--json", *options)
        found = json.loads(outcome.stdout)
        assert outcome.exit_code == (1 if found else 0)
        assert all(list(point) == ["code", "tag", "text"] and point["text"] for point in found)
        return [(point["code"], point["tag"]) for point in found]

    return points


def test_a_finished_register_has_no_open_point_and_nothing_is_written(check, run, tmp_path):
    assert check(CLEAN) == []
    assert run("check", tmp_path / "register.csv").stdout == "No open points.\n"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["register.csv", "site.toml"]


def test_rows_in_error_come_before_rows_under_review(check):
    rows = "F-2,diesel,6,1,secondary,outdoor,50,0,1\nF-3,methane,4,wide,secondary,outdoor,90,0,1\n"
    assert check(CLEAN + rows) == [("row-error", "F-3"), ("row-review", "F-2")]


def test_an_unread_column_is_open_until_it_is_ignored(check, run, tmp_path):
    register = f"{HEADER},Drawing\nF-1,methane,40,2,secondary,outdoor,0,0,1,PID-7\n"
    assert check(register) == [("column-unused", None)]
    assert "1 open point; 'zoneclass check'" in run("classify", tmp_path / "register.csv").stdout
    assert "1 open point" in run("classify", tmp_path / "register.csv", "--json").stderr
    assert check(register, config='ignore_columns = ["Drawing"]') == []


def test_an_assumed_unit_is_open_until_it_is_stated(check):
    register = CLEAN.replace("Height (m)", "Height")
    assert check(register) == [("unit-assumed", None)]
    assert check(register, "--unit", "height=m") == []


@pytest.mark.parametrize(("field", "value"), [("grade", "secondary"), ("location", "outdoor")])
def test_a_grade_or_a_location_that_nobody_gave_is_open(check, field, value):
    blank_cell = CLEAN + CLEAN.splitlines()[1].replace("F-1", "F-2").replace(value, "")
    no_column = CLEAN.replace(f"{field.title()},", "").replace(f"{value},", "")
    for register in (blank_cell, no_column):
        assert check(register) == [(f"{field}-assumed", None)]
        assert check(register, config=f'[defaults]\n{field} = "{value}"') == []


def test_equipment_that_fails_or_is_in_doubt_is_open(check):
    items = (
        "Tag,Ex marking,X (m),Y (m),Height (m)\nGOOD,II 2G Ex db IIC T6 Gb,0.2,0,1\nFAR,none,80,0,1\n"
        "BARE,none,0.2,0,1\nLOST,none,,,\n"
    )
    assert check(CLEAN, equipment=items) == [("equipment-fail", "BARE"), ("equipment-review", "LOST")]
    assert len(check(CLEAN, config='[equipment]\nfile = "list.csv"')) == 2


def test_a_misspelt_site_acceptance_is_named(run, tmp_path, check):
    config = '[[accepted]]\nnote = "mists"\nreason = "Guards."\nby = "Site engineer"'
    assert check(CLEAN + "F-2,diesel,6,1,secondary,outdoor,50,0,1\n", config=config) == [("row-review", "F-2")]
    assert "did you mean 'mist'" in run("check", tmp_path / "register.csv", "--config", tmp_path / "site.toml").stdout


def test_a_remedy_is_worded_as_an_option(run, tmp_path):
    (tmp_path / "register.csv").write_text("Substance,Pressure (barg),Hole (mm)\nmethane,4,1\n")
    assert "--set grade=secondary" in run("check", tmp_path / "register.csv").stdout


def test_the_terminal_speaks_korean_in_its_errors_too(run, tmp_path):
    register = tmp_path / "register.csv"
    register.write_text(CLEAN.replace("secondary", "") + "F-2,methane,4,wide,secondary,outdoor,90,0,1\n")
    for arguments in (
        ("lookup", "--substance", "propane", "--pressure", "5", "--hole", "1"),
        ("lookup", "--substance", "propane", "--declared-zone", "2"),
        ("classify", register),
        ("check", register),
        ("typicals", "general/bund"),
        ("typicals", "no-such"),
    ):
        english, korean = run(*arguments), run(*arguments, "--lang", "ko")
        assert english.exit_code == korean.exit_code
        assert HANGUL.search(korean.output) and not HANGUL.search(english.output)
        assert not re.search(r"\b(the|is|was|give|Error|open point)\b", korean.output.replace(str(tmp_path), ""))

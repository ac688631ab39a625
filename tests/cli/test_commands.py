"""``lookup``, ``template``, the example and the Python interface, as a user meets them."""

import json
import os
import runpy
import subprocess
import sys

import openpyxl
import pandas as pd
import pytest

import zoneclass
from zoneclass.inputs.glossary import FIELDS

PROPANE = ("lookup", "--substance", "propane", "--pressure", "5 barg", "--hole", "1 mm")
PROMISED_KEYS = {
    *("governing_rule", "extent_side_m", "extent_up_m", "extent_down_m"),
    *("calculated_zone", "calculated_extent_m", "decision"),
    *("tag", "description", "substance", "phase", "status", "zone", "distances_m", "distance_m", "governing_method"),
    *("extent_m", "whole_room", "surrogate_estimate_m", "release_rate_kg_s", "release_characteristic_m3_s"),
    *("dilution", "background_fraction", "gas_group", "temperature_class", "notes"),
    *("jet_estimate_m", "outer_extent_m"),
}


def test_lookup_prints_a_summary(run):
    """0.85 × 1.3 × 1.42 = 1.57 m, by the three-step tables."""
    lines = [" ".join(line.split()) for line in run(*PROPANE).stdout.splitlines()]
    assert {"Zone Zone 2", "Extent 1.6 m", "Equipment IIA T2"} <= set(lines)


def test_json_has_the_promised_keys_and_matches_python(run):
    printed = json.loads(run(*PROPANE, "--json").stdout)
    assert set(printed) == PROMISED_KEYS
    assert list(printed["distances_m"]) == ["three-step", "iec", "surrogate", "jet"]
    assert printed == zoneclass.lookup(substance="propane", pressure=5, hole=1).to_dict()


def test_explain_shows_origins_and_clauses(run):
    text = run(*PROPANE, "--explain", "--set", "cd=0.8").stdout
    assert all(part in text for part in ("(given)", "(default)", "0.8  (site)", "[B.4]", "[Table D.1]", "Table 23"))
    working = json.loads(run(*PROPANE, "--explain", "--json").stdout)["working"]
    assert {"field": "hole", "value": 1, "unit": "mm", "origin": "given", "source": ""} in working["inputs"]
    assert "B.4" in [step["clause"] for step in working["steps"]]


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        (("--substance", "propanne"), "propane"),
        (("--pressure", "5 mm"), "pressure: 'mm'"),
        (("--set", "colour=red"), "unknown key 'colour'"),
        (("--config", "nowhere.toml"), "nowhere.toml"),
        (("--model", "nowhere.json"), "nowhere.json"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(run, extra, cause):
    outcome = run(*PROPANE, "--json", *extra)
    assert (outcome.exit_code, outcome.stdout, len(outcome.stderr.splitlines())) == (2, "", 1)
    assert cause in outcome.stderr


@pytest.mark.parametrize("code_page", ["cp949", "cp1252", "ascii"])
def test_output_survives_a_legacy_console(code_page):
    command = [sys.executable, "-m", "zoneclass", *PROPANE, "--explain", "--tag", "펌프 é"]
    done = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": code_page}, capture_output=True, check=True)
    assert b"Zone 2" in done.stdout
    assert b"?" not in done.stdout


def test_lookup_and_classify_import_no_heavy_library(root, tmp_path):
    script = (
        "import sys, zoneclass; zoneclass.lookup(substance='LPG', pressure=8, hole=1);"
        "zoneclass.classify_file(sys.argv[1], output=sys.argv[2]); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, root / "examples/register.xlsx", tmp_path / "out.xlsx"]
    loaded = set(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split())
    assert "zoneclass.methods.surrogate.method" in loaded
    assert loaded.isdisjoint({"pandas", "numpy", "scipy", "sklearn", "matplotlib", "chemicals"})


def test_the_template_classifies_as_it_is_and_has_drop_downs_and_help(run, tmp_path):
    path = tmp_path / "new.xlsx"
    assert run("template", path).exit_code == 0
    outcome = run("classify", path, "--json")
    assert [result["status"] for result in json.loads(outcome.stdout)] == ["ok"] * 8
    assert outcome.stderr == ""
    book = openpyxl.load_workbook(path)
    assert book["Register"].max_column == len(FIELDS)
    assert '"continuous,primary,secondary"' in [
        rule.formula1 for rule in book["Register"].data_validations.dataValidation
    ]
    assert {field.help for field in FIELDS.values()} <= {cell.value for cell in book["Help"]["E"]}


def test_the_template_does_not_replace_a_register(run, tmp_path):
    path = tmp_path / "mine.xlsx"
    path.write_bytes(b"a year of work")
    assert run("template", path).exit_code == 2
    assert path.read_bytes() == b"a year of work"


def test_the_example_plant_has_no_errors_and_few_reviews(run, root):
    results = json.loads(run("classify", root / "examples/register.xlsx", "--json").stdout)
    statuses = [result["status"] for result in results]
    assert len(results) >= 30
    assert "error" not in statuses
    assert statuses.count("review") < len(results) / 5
    rows = runpy.run_path(root / "examples/make_register.py")["rows"]()
    assert results == [result.to_dict() for result in zoneclass.classify(rows)]


def test_the_example_s_only_open_points_are_the_equipment_faults_that_it_is_meant_to_have(run, root):
    examples = root / "examples"
    check = ("check", examples / "register.xlsx", "--config", examples / "site.toml", "--json")
    assert (run(*check).exit_code, json.loads(run(*check).stdout)) == (0, [])
    made = runpy.run_path(examples / "make_equipment.py")
    meant = {row[0]: "equipment-fail" for row in made["FAULTY"]} | {
        row[0]: "equipment-review" for row in made["DOUBTFUL"]
    }
    points = json.loads(run(*check, "--equipment", examples / "equipment.xlsx").stdout)
    assert sorted((point["tag"], point["code"]) for point in points) == sorted(meant.items())


def test_classify_takes_a_dataframe_with_headers_and_missing_values():
    frame = pd.DataFrame(
        {"Fluid": ["methane"] * 2, "pressure (psig)": [60, 60], "hole": [2, None], "Owner": ["a", "b"]}
    )
    good, bad = zoneclass.classify(frame.convert_dtypes())
    assert good.to_dict() == zoneclass.lookup(substance="methane", pressure="60 psig", hole=2).to_dict()
    assert (bad.status, bad.zone, bad.distance_m) == ("error", None, None)
    assert bad.notes[0].text.startswith("row 2: hole: ")


def test_a_misspelt_field_is_never_ignored_silently():
    leak = {"substance": "methane", "pressure": 4, "hole": 2, "grde": "primary"}
    with pytest.raises(zoneclass.InputError, match="did you mean 'grade'"):
        zoneclass.lookup(**leak)
    [result] = zoneclass.classify([leak])
    assert (result.status, result.notes[0].code) == ("review", "input-unused")

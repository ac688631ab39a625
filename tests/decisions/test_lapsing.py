"""A decision lapses on changes that the calculated zone doesn't show."""

import json

import pytest

from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.jobs.rows import standing_results

SIGNED = {"reason": "It was assessed.", "decided_by": "Process safety engineer"}
TANK = {"substance": "diesel", "declared_zone": "non-hazardous", "footprint_diameter": 5, "footprint_height": 5}
MIST = {"substance": "diesel", "pressure": 50, "hole": 1, "grade": "secondary"}
UNDECIDED = MIST | {"substance": "propane", "pressure": 8, "location": "indoor", "declared_zone": 2}


@pytest.mark.parametrize(
    ("row", "worse"),
    [
        (TANK, {"flash_point": 10}),
        (TANK, {"ambient_temperature": 55}),
        (MIST, {"grade": "continuous"}),
        (UNDECIDED, {"grade": "continuous"}),
    ],
)
def test_a_worse_grade_or_a_liquid_nearer_its_flash_point_lapses_a_decision(row, worse):
    [first] = standing_results([Row(row | SIGNED)], Settings())
    rows = [Row(row | SIGNED | change)._replace(decided_on=first.decided_on) for change in ({}, worse)]
    assert [each.status for each in standing_results(rows, Settings())] == ["accepted", "review"]


def test_check_says_that_a_decision_is_not_yet_recorded(run, tmp_path):
    path = tmp_path / "register.csv"
    path.write_text("Tag,Fluid,Pressure (barg),Hole (mm),Decision reason,Decided by\nA,diesel,9,1,Guarded,Engineer\n")
    assert "can't lapse" in run("check", path).output
    run("classify", path)
    assert "can't lapse" not in run("check", path).output


@pytest.mark.parametrize(("barg", "changes"), [(8, []), (16, ["worse"])])
def test_a_decision_lapses_in_a_new_revision_only_if_its_calculation_is_worse(run, tmp_path, barg, changes):
    header = "Tag,Fluid,Pressure (barg),Hole (mm),Height (m),Declared extent (m),Decision reason,Decided by"
    for name, pressure in (("a", 8), ("b", barg)):
        (tmp_path / f"{name}.csv").write_text(f"{header}\nP,propane,{pressure},1,1,1,Shielded,Engineer\n")
    run("classify", tmp_path / "a.csv")
    compared = run("compare", tmp_path / "a.classified.csv", tmp_path / "b.csv", "--json")
    assert [each["change"] for each in json.loads(compared.stdout)] == changes

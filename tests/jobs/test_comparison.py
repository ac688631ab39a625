"""``zoneclass compare``, and ``report --since``."""

import csv
import json
import shutil
from pathlib import Path

import lxml.html
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass.core.terms import Status, Zone
from zoneclass.jobs.comparison import change_of_zone
from zoneclass.report.changes import Outcome

SAMPLES = Path(__file__).parents[1] / "data/registers"
LEAK = {"substance": "propane", "pressure (barg)": 5, "hole (mm)": 2, "grade": "secondary", "location": "outdoor"}


def write(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def leaks(**changes):
    return [{"tag": tag} | LEAK | change for tag, change in changes.items()]


@pytest.fixture
def compare(run, tmp_path):
    """Compare two files or lists of rows; give the changes by tag, and the run."""

    def changes(old, new, *options):
        named = {"old.csv": old, "new.csv": new}
        paths = [write(tmp_path / name, each) if isinstance(each, list) else each for name, each in named.items()]
        outcome = run("compare", *paths, "--json", *options)
        return {change["tag"]: change for change in json.loads(outcome.stdout)}, outcome

    return changes


def kinds(changes):
    return {tag: change["change"] for tag, change in changes.items()}


def test_a_zone_whose_footprint_grows_is_worse_even_if_its_extent_shrinks(compare):
    point = {"tag": "A", "substance": "gasoline", "declared_zone": 2, "declared_extent (m)": 3}
    tank = {"tag": "B", "substance": "gasoline", "declared_zone": 0, "footprint_diameter": 5, "footprint_height": 5}
    wide = {"footprint_diameter": 30}
    changes, _ = compare([point, tank], [point | wide | {"declared_extent (m)": 2}, tank | wide])
    assert kinds(changes) == {"A": "worse", "B": "worse"}


def test_each_kind_of_change_is_found_whatever_the_order_of_the_rows(compare):
    old = leaks(A={}, B={}, C={}, D={}, E={}, F={})
    new = leaks(G={}, E={"description": "pump"}, D={"grade": "primary"}, C={"hole (mm)": 1}, B={"hole (mm)": 4}, A={})
    changes, outcome = compare(old, new)
    assert kinds(changes) == {"D": "worse", "B": "worse", "G": "added", "C": "milder", "F": "removed", "E": "inputs"}
    assert (list(changes), outcome.exit_code) == (["D", "B", "G", "C", "F", "E"], 0)
    assert (changes["G"]["before"], changes["F"]["after"]) == (None, None)
    before, after = changes["B"]["before"], changes["B"]["after"]
    assert (before["inputs"], after["inputs"]) == ({"hole": "2 mm"}, {"hole": "4 mm"})
    assert after["extent_m"] > before["extent_m"]
    assert (changes["D"]["before"]["zone"], changes["D"]["after"]["zone"]) == ("2", "1")


def test_another_unit_or_spelling_is_no_change_but_the_same_number_in_another_unit_is(compare):
    row = {"tag": "A", "Fluid": "Propane", "hole (mm)": "2.0", "grade": "Secondary", "location": "outdoor"}
    assert compare(leaks(A={}), [row | {"pressure (kPag)": 500}])[0] == {}
    changes, _ = compare(leaks(A={}), [row | {"pressure (psig)": 5}])
    assert changes["A"]["after"]["inputs"] == {"pressure": "5 psig"}


def test_duplicate_and_missing_tags_are_named_and_never_paired(compare):
    old = [*leaks(A={}, B={}), *leaks(A={"hole (mm)": 1}), LEAK]
    changes, outcome = compare(old, [*leaks(A={"hole (mm)": 9}, B={"hole (mm)": 9}), LEAK | {"hole (mm)": 9}])
    assert (kinds(changes), outcome.exit_code) == ({"B": "worse"}, 1)
    assert "old.csv: rows 2, 4 share the tag A" in outcome.stderr
    assert "old.csv: there is no tag in row 5" in outcome.stderr
    assert "new.csv: there is no tag in row 4" in outcome.stderr


def test_a_row_that_falls_into_error_is_worse_and_never_milder(compare):
    changes, outcome = compare(leaks(A={}), leaks(A={"hole (mm)": "wide"}))
    assert (changes["A"]["change"], changes["A"]["after"]["status"], outcome.exit_code) == ("worse", "error", 1)


def test_a_source_gets_worse_through_another_in_its_room(compare):
    room = {
        "substance": "methane",
        "hole (mm)": 0.3,
        "location": "indoor",
        "room": "Hall",
        "room_volume": 200,
        "ach": 12,
    }
    changes, _ = compare(leaks(A=room), leaks(A=room, B=room | {"hole (mm)": 8, "grade": "primary"}))
    assert (kinds(changes), changes["A"]["after"]["inputs"]) == ({"A": "worse", "B": "added"}, {})


def test_a_classified_register_counts_with_the_results_that_it_holds(compare, run, tmp_path):
    register, issued = write(tmp_path / "a.csv", leaks(A={})), tmp_path / "issued.xlsx"
    run("classify", register, "-o", issued)
    assert compare(issued, register)[0] == {}
    assert compare(register, register, "--set", "k=0.25")[0] == {}
    changes, outcome = compare(issued, register, "--set", "k=0.25")
    assert (kinds(changes), "those that issued.xlsx holds" in outcome.stderr) == ({"A": "worse"}, True)


def test_a_result_that_was_raised_by_hand_counts_and_is_named(compare, run, tmp_path):
    register, issued = write(tmp_path / "a.csv", leaks(A={})), tmp_path / "issued.xlsx"
    run("classify", register, "-o", issued)
    book = openpyxl.load_workbook(issued)
    next(cell for cell in book.active[1] if cell.value == "ZC Extent (m)").offset(1).value = 99
    book.save(issued)
    changes, outcome = compare(issued, register)
    assert (changes["A"]["change"], changes["A"]["before"]["extent_m"]) == ("milder", 99)
    assert "changed by hand" in outcome.stderr


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.glob("classified_v*")))
def test_the_results_of_an_earlier_version_are_read_from_its_file(compare, name):
    old = SAMPLES / name
    if name.endswith(".csv"):
        text = old.read_text(encoding="utf-8-sig")
        rows = list(csv.reader(text.splitlines(), delimiter=";" if ";ZC Zone" in text else ","))
    else:
        sheets = (list(sheet.values) for sheet in openpyxl.load_workbook(old))
        rows = next(rows for rows in sheets if any("ZC Zone" in row for row in rows))
    header = next(row for row in rows if "ZC Zone" in row)
    held = [str(row[header.index("ZC Extent (m)")] or 0).replace(",", ".") for row in rows[rows.index(header) + 1 :]]
    changes, _ = compare(old, leaks(OTHER={}))
    removed = [change["before"]["extent_m"] for change in changes.values() if change["change"] == "removed"]
    assert [extent for extent in removed if extent] == [float(extent) for extent in held if float(extent)]
    assert any(removed)


def outcome_of(zone, extent=3.0, outer=None, room=False, group="IIA", t_class="T1", *cylinder):
    return Outcome(zone and Zone(zone), extent, outer, room, Status.OK, group, t_class, *cylinder)


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        (("2", 10.0), ("1", 2.0), "worse"),  # Zone 1 where there was Zone 2.
        (("1", 2.0), ("2", 10.0), "worse"),  # Zone 2 where there was none.
        (("1", 3.0), ("2", 3.0), "milder"),
        (("1+2", 2.0, 5.0), ("1+2", 2.0, 6.0), "worse"),
        (("1+2", 2.0, 5.0), ("1+2", 2.0, None), "worse"),  # The outer zone now fills a room.
        (("1+2", 2.0, None), ("1+2", 2.0, 5.0), None),  # Version 0.1 wrote no outer extent.
        (("1+2", 2.0, 5.0), ("2", 5.0), "milder"),
        (("2", 30.0), ("2", 1.0, None, True), "worse"),
        (("2", 3.0), ("2", None), "worse"),
        (("2", 3.0), ("2", 2.0, None, False, "IIC"), "worse"),
        (("2", 3.0), ("2", 3.0, None, False, "IIA", "T3"), "worse"),
        (("2", 9.0), ("2", 9.0, None, False, "IIA", "T1", 7.0, 9.0, 1.0), "milder"),
        (("non-hazardous", 0.0), ("2", 0.0), "worse"),  # A zone inside a pit has no extent.
        (("non-hazardous", 0.0), ("non-hazardous", 0.0, None, False, "IIC"), None),
        (("non-hazardous", 0.0), (None,), "worse"),
        ((None,), ("2",), "worse"),
    ],
)
def test_a_zone_is_worse_if_any_place_or_equipment_faces_more(before, after, expected):
    assert change_of_zone(outcome_of(*before), outcome_of(*after)) == expected


OUTCOMES = st.builds(
    outcome_of,
    st.sampled_from(Zone),
    st.sampled_from([1.0, 2.0]),
    st.sampled_from([3.0, 4.0]),
    st.booleans(),
    st.sampled_from(["IIA", "IIC", None]),
    st.sampled_from(["T1", "T4", None]),
)


@given(OUTCOMES, OUTCOMES)
def test_undoing_a_milder_change_is_worse(one, other):
    assert change_of_zone(one, one) is None
    assert change_of_zone(one, other) != "milder" or change_of_zone(other, one) == "worse"


def test_an_old_register_with_other_headers_is_still_read(compare):
    row = {"tag": "A", "substance": "propane", "pressure (barg)": 5, "Up": "3 m"}
    options = ("--column", "height=Up", "--column", "hole=Leak size")
    changes, outcome = compare([row | {"hole (mm)": 2}], [row | {"Leak size": "4 mm"}], *options)
    assert (kinds(changes), changes["A"]["before"]["inputs"]) == ({"A": "worse"}, {"hole": "2 mm"})
    assert "by its own headers" in outcome.stderr


def test_the_report_lists_the_changes_and_keeps_the_old_register(run, tmp_path):
    old = write(tmp_path / "old.csv", [*leaks(A={}), *leaks(**{"<b>B": {}}), LEAK])
    new = write(tmp_path / "new.csv", leaks(A={"hole (mm)": 4}))
    assert "1 worse, 0 added, 0 milder, 1 removed" in run("report", new, "--since", old).stdout
    section = lxml.html.parse(tmp_path / "new.report.html").getroot().get_element_by_id("changes")
    rows = [[cell.text_content() for cell in row] for row in section.xpath(".//tbody/tr")]
    assert [(*row[:2], row[-1]) for row in rows] == [
        ("A", "worse", "Hole diameter: 2 mm → 4 mm"),
        ("<b>B", "removed", ""),
    ]
    assert "no tag in row 4" in section.text_content()
    kept = shutil.copy(old, tmp_path / "old.xlsx")
    assert run("report", new, "--since", kept, "--datasheets", kept).exit_code == 2


def test_a_decision_that_the_earlier_revision_has_too_lapses_if_the_calculation_is_worse(compare, run, tmp_path):
    signed = {"declared_extent (m)": 1, "reason": "A wall screens it", "decided_by": "Process safety engineer"}
    changes, _ = compare(leaks(A=signed, B=signed), leaks(B=signed, A=signed | {"hole (mm)": 4}))
    assert (kinds(changes), changes["A"]["after"]["status"]) == ({"A": "worse"}, "review")
    options = ("--since", tmp_path / "old.csv", "--package", tmp_path / "new.zip", "--json")
    results = json.loads(run("report", tmp_path / "new.csv", *options).stdout)
    assert [each["status"] for each in results] == ["accepted", "review"]

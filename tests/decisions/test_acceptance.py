"""Accepting a review, for a row and for the site, and the lapse of a decision."""

import csv
import json

import openpyxl
import pytest

import zoneclass
from zoneclass import InputError, lookup

MIST = {"substance": "diesel", "pressure": "6 barg", "item": "flange", "height": "1 m"}
NO_AIR = {"substance": "methane", "pressure": "4 barg", "hole": "1 mm", "location": "indoor"}
SIGNED = {"reason": "The flange has a spray guard.", "decided_by": "Process safety engineer"}
SITE = 'version = 1\n[[accepted]]\nnote = "{}"\nreason = "Every joint has a guard."\nby = "Site engineer"\n'
MEMORY = "ZC Decided on"


def test_a_reason_and_a_name_accept_a_review_and_change_no_zone():
    before, after = lookup(**MIST), lookup(**MIST, **SIGNED)
    assert (before.status, after.status) == ("review", "accepted")
    assert (after.zone, after.extent_m) == (before.zone, before.extent_m)
    assert after.to_dict()["decision"] == {"kind": "accepted", "reason": SIGNED["reason"], "by": SIGNED["decided_by"]}
    assert {note.text for note in before.notes} <= {note.text for note in after.notes}


@pytest.mark.parametrize("field", SIGNED)
def test_half_a_signature_accepts_nothing(field):
    result = lookup(**MIST, **{field: SIGNED[field]})
    assert (result.status, result.decision) == ("review", None)
    assert any("give both reason and decided_by" in note.text for note in result.notes)


@pytest.mark.parametrize("given", [SIGNED, {"reason": "Old study."}, {"decided_by": "Engineer"}])
def test_a_row_that_needs_no_decision_stays_ok_and_says_that_its_reason_decides_nothing(given):
    result = lookup(substance="methane", pressure=4, hole=1, **given)
    assert (result.status, result.decision, result.notes[0].code) == ("ok", None, "input-unused")


def test_a_more_onerous_declaration_does_not_close_a_review():
    result = lookup(**MIST, declared_zone=2, declared_extent=1)
    assert (result.status, result.zone, result.extent_m) == ("review", "2", 1)


def test_an_undecided_zone_cannot_be_accepted_but_can_be_declared():
    undecided = lookup(**NO_AIR, **SIGNED)
    assert (undecided.status, undecided.zone) == ("review", None)
    assert lookup(**NO_AIR, declared_zone=2).zone is None
    declared = lookup(**NO_AIR, **SIGNED, declared_zone=2)
    assert (declared.status, declared.zone, declared.extent_m) == ("accepted", "2", undecided.extent_m)


@pytest.fixture
def site(tmp_path):
    def config(code):
        (tmp_path / "site.toml").write_text(SITE.format(code))
        return tmp_path / "site.toml"

    return config


def test_the_site_accepts_one_kind_of_note_on_every_row(site):
    rows = [MIST, MIST | {"pressur": 3}, NO_AIR]
    mist, with_another_cause, other = zoneclass.classify(rows, config=site("mist"))
    assert (mist.status, mist.decision.kind, mist.decision.by) == ("accepted", "site", "Site engineer")
    assert (with_another_cause.status, with_another_cause.decision, other.status) == ("review", None, "review")


def test_the_site_cannot_accept_an_undecided_zone_an_error_or_an_unsigned_declaration(site):
    assert lookup(**NO_AIR, config=site(lookup(**NO_AIR).notes[0].code)).status == "review"
    for code in ("error", "decision-unsigned", "decision-lapsed"):
        with pytest.raises(InputError, match="row by row"):
            lookup(**MIST, config=site(code))


class Sheet:
    """A one-row register as a CSV file, which is edited between runs as a spreadsheet program would."""

    def __init__(self, path, row):
        self.path = path
        self.write({"tag": "P-1", **row})

    def write(self, row):
        with self.path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([row, row.values()])

    def cells(self):
        with self.path.open(newline="", encoding="utf-8-sig") as file:
            return next(csv.DictReader(file))

    def classify(self, **edits):
        self.write(self.cells() | edits)
        return zoneclass.classify_file(self.path, in_place=True)[0]


LEAK = {"substance": "propane", "pressure": "5 barg", "hole": "2 mm", "grade": "secondary", "temperature": "20 °C"}


@pytest.fixture
def overruled(tmp_path):
    sheet = Sheet(tmp_path / "register.csv", LEAK | SIGNED | {"declared_extent": "1.5 m"})
    assert sheet.classify().status == "accepted"
    return sheet


@pytest.mark.parametrize(
    ("edit", "change"),
    [
        ({"hole": "3 mm"}, "the extent has grown from"),
        ({"grade": "primary"}, "the zone has gone from 2 to 1"),
        ({"substance": "ethylene", "pressure": "3 barg"}, "from IIA T2 to IIB T2"),
        ({"temperature": "480 °C"}, "new cause for review (above-autoignition)"),
    ],
)
def test_a_milder_decision_lapses_when_the_calculation_gets_worse_and_stays_lapsed(overruled, edit, change):
    memory = overruled.cells()[MEMORY]
    for result in (overruled.classify(**edit), overruled.classify()):
        assert (result.status, result.decision, result.extent_m) == ("review", None, result.calculated_extent_m)
        assert result.notes[0].code == "decision-lapsed" and change in result.notes[0].text
    assert overruled.cells()[MEMORY] == memory


def test_a_decision_outlasts_a_milder_calculation_and_the_way_back(overruled):
    assert [overruled.classify(hole=hole).status for hole in ("1.5 mm", "2 mm")] == ["accepted", "accepted"]


@pytest.mark.parametrize("renewal", [{"reason": "The guard still holds at 3 mm."}, {MEMORY: ""}])
def test_a_lapsed_decision_is_renewed_by_a_new_reason_or_a_cleared_memory(overruled, renewal):
    assert overruled.classify(hole="3 mm").status == "review"
    assert overruled.classify(**renewal).status == "accepted"
    assert overruled.classify(hole="6 mm").status == "review"


def test_the_memory_survives_a_run_in_which_the_row_was_in_error(overruled):
    assert overruled.classify(hole="big").status == "error"
    assert overruled.classify(hole="3 mm").status == "review"


@pytest.mark.parametrize("text", ["checked", "v2 zone=2 decision=12345678", "v1 zone=2 extent=nan decision=1"])
def test_a_memory_that_cannot_be_read_is_not_trusted(overruled, text):
    result = overruled.classify(**{MEMORY: text})
    assert (result.status, result.extent_m) == ("review", result.calculated_extent_m)


def test_an_accepted_mist_lapses_when_it_could_reach_further(tmp_path):
    sheet = Sheet(tmp_path / "register.csv", MIST | SIGNED)
    assert [sheet.classify(pressure=f"{barg} barg").status for barg in (6, 40)] == ["accepted", "review"]


def test_a_declaration_that_still_covers_the_calculation_does_not_lapse(tmp_path):
    sheet = Sheet(tmp_path / "register.csv", LEAK | SIGNED | {"declared_extent": "15 m"})
    assert [sheet.classify(hole=f"{mm} mm").status for mm in (1, 2, 20)] == ["accepted", "accepted", "review"]


def test_a_decision_lapses_when_the_original_is_edited_and_only_its_classified_copy_remembers(run, tmp_path):
    path, book = tmp_path / "register.xlsx", openpyxl.Workbook()
    row = {"tag": "P-1", "location": "outdoor"} | LEAK | SIGNED | {"declared_extent": "1.5 m"}
    book.active.append(list(row))
    book.active.append(list(row.values()))
    book.save(path)
    assert run("classify", path).exit_code == 0 == run("check", path).exit_code
    book.active.cell(2, list(row).index("hole") + 1, "3 mm")
    book.save(path)
    for _ in range(2):
        [point] = json.loads(run("check", path, "--json").stdout)
        assert (point["code"], point["tag"]) == ("row-review", "P-1") and "lapsed" in point["text"]
        assert zoneclass.classify_file(path)[0].status == "review"


def test_the_memory_is_read_from_python_rows_too(overruled):
    assert zoneclass.classify([overruled.cells() | {"hole": "3 mm"}])[0].notes[0].code == "decision-lapsed"


def test_a_register_s_own_zone_and_reason_columns_decide_nothing(tmp_path):
    own = {"Zone": "non-hazardous", "Extent": 0, "Reason": "Old study", "By": "A. Surveyor"}
    with pytest.warns(UserWarning, match="Zone"):
        result = Sheet(tmp_path / "register.csv", MIST | own).classify()
    assert (result.status, result.decision) == ("review", None)


@pytest.mark.parametrize("edit", [{"substance": "gasoline"}, {"temperature": "70 °C"}])
def test_a_tank_that_was_declared_clear_lapses_when_its_contents_change(tmp_path, edit):
    tank = {"substance": "diesel", "temperature": "20 °C", "declared_zone": "non-hazardous"}
    sheet = Sheet(tmp_path / "register.csv", tank | SIGNED)
    assert [sheet.classify().status, sheet.classify().status] == ["accepted", "accepted"]
    result = sheet.classify(**edit)
    assert (result.status, result.zone) == ("review", None)


def test_memories_that_were_stored_in_the_first_format_still_hold_their_decisions(root, tmp_path):
    stored = (root / "tests/data/decisions/decided_v1.csv").read_text("utf-8-sig")
    worse = stored.replace("propane,5,2,", "propane,5,6,").replace("diesel,6,1,", "diesel,60,3,")
    (tmp_path / "register.csv").write_text(worse.replace("T-1,diesel", "T-1,gasoline"), "utf-8")
    results = zoneclass.classify_file(tmp_path / "register.csv")
    assert [result.notes[0].code for result in results] == [*["decision-lapsed"] * 3, "declared"]

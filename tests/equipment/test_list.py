"""Lists against registers, from file to file. Items stand at a source or far from it, so no distance is pinned."""

import json
import runpy

import pytest
from openpyxl import Workbook, load_workbook

from zoneclass.jobs.equipment_lists import check_equipment

HEADER = "tag,substance,pressure (barg),hole (mm),grade,x (m),y (m),height (m)"
SOURCES = (
    "H2,hydrogen,10,2,secondary,0,0,1",
    "C2H2,acetylene,1,3,secondary,200,0,1",
    "VENT,propane,5,2,primary,400,0,1",
    "ETHER,diethyl ether,5,2,secondary,400,0,1",
    "HIGH,methane,20,5,secondary,600,0,40",
)
ITEMS = "tag,marking,x (m),y (m),height (m)"
BEST = "Ex ia IIC T6 Ga"


@pytest.fixture
def files(tmp_path):
    def write(name, *lines):
        (tmp_path / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def check(run, files):
    def check(*items, header=ITEMS, sources=(HEADER, *SOURCES), options=(), status=0):
        register = ("--register", files("register.csv", *sources)) if sources else ()
        done = run("equipment", files("list.csv", header, *items), *register, "--json", *options)
        assert done.exit_code == status, done.output
        return json.loads(done.stdout)

    return check


def verdicts(items):
    return " ".join(item["verdict"] for item in items)


def said(item):
    return " ".join(note["text"] for note in item["notes"])


def test_an_item_is_held_to_the_worst_of_each_source_that_reaches_it(check):
    """The zone comes from the propane vent; the group and class from ether (IIB, ignites at 160 to 175 °C)."""
    [found] = check("A,Ex db IIA T2 Gb,400,0,1")
    notes = found.pop("notes")
    assert found == {
        "tag": "A",
        "verdict": "fail",
        "zone": "1",
        "required_epl": "Gb",
        "gas_group": "IIB",
        "temperature_class": "T4",
        "sources": ["VENT", "ETHER"],
    }
    assert [note["code"] for note in notes[:3]] == ["group-too-low", "too-hot", "governing-sources"]
    assert "the group by ETHER" in notes[2]["text"]


def test_iib_plus_h2_suits_hydrogen_but_not_acetylene(check):
    found = check("A,Ex db IIB+H2 T4 Gb,0,0,1", "B,Ex db IIB+H2 T4 Gb,200,0,1", "C,Ex db IIB T4 Gb,0,0,1")
    assert verdicts(found) == "pass fail fail"


def test_a_marked_temperature_is_compared_with_the_gas_not_its_class(check):
    sources = (f"{HEADER},autoignition (°C)", "S,propane,5,2,secondary,0,0,1,250")
    markings = [f"A,Ex db IIB {surface} Gb,0,0,1" for surface in ("T3", "T2C", "250°C", "T2B")]
    assert verdicts(check(*markings, sources=sources)) == "pass pass fail fail"


def test_height_counts_and_an_item_with_none_has_every_height(check):
    found = check("A,none,600,0,1", "B,none,600,0,40", "C,none,600,0,", "D,none,900,0,")
    assert verdicts(found) == "outside fail fail outside"
    assert "no height" in said(found[2])


def test_an_item_with_no_place_is_for_review(check):
    assert verdicts(check(f"A,{BEST},,,", f"B,{BEST},5,,1")) == "review review"
    assert verdicts(check(f"A,{BEST},0,0,1", sources=None)) == "review"
    [found] = check(f"A,{BEST},Attic", header="tag,marking,room")
    assert found["verdict"] == "review"
    assert "'Attic'" in said(found)


@pytest.mark.parametrize("lost", ["LOST,hydrogen,10,2,secondary,,,1", "LOST,hydrogen,ten,2,secondary,800,0,1"])
def test_a_source_that_may_be_anywhere_is_named_on_every_item(check, lost):
    found = check("A,none,900,0,1", "B,Ex db IIB T4 Gb,400,0,1", f"C,{BEST},400,0,1", sources=(HEADER, *SOURCES, lost))
    assert verdicts(found) == "review review pass"
    assert all("LOST may reach it" in said(item) for item in found)


def test_an_item_in_a_room_has_the_worst_of_that_room(check):
    sources = (
        "tag,substance,pressure (barg),hole (mm),room,room volume (m3),ach",
        "S,ethylene,10,2,Pump house,100,2",
    )
    found = check("A,Ex db IIA T4 Gb,pump house", f"B,{BEST},Pump house", header="tag,marking,room", sources=sources)
    assert verdicts(found) == "fail pass"


def test_an_item_near_a_filled_room_with_no_outline_may_be_in_it_or_at_its_door(check):
    sources = (
        "tag,substance,pressure (barg),hole (mm),room,room volume (m3),ach,x (m),y (m)",
        "S,ethylene,10,3,Pump house,400,1,0,0",
    )
    items = [f"A,none,20,0,1,{room}" for room in ("", "Pump hose", "Pump house", "outdoor")]
    assert verdicts(check(*items, header=f"{ITEMS},room", sources=sources)) == "review review fail review"


def test_a_stated_zone_needs_no_register(check):
    found = check(
        "A,Ex db IIB T4 Gb,1,IIB,T4",
        "B,Ex db IIB T4 Gb,Zone 0,IIB,T4",
        "C,Ex db IIB T3 Gb,Zone 2 IIB T4,,",
        "D,Ex ec IIB T4 Gc,1+2,IIB,T4",
        "E,,non-hazardous,,",
        "F,Ex db IIB T4 Gb,21,,",
        "G,Ex db IIB T4 Gb,2종,IIA,T1",
        "H,Ex db IIA T4 Gb,2.0,IIA/IIB,T1",
        "I,none,Zone 2 NE,IIA,T1",
        header="Tag No.,Ex marking,Zone,Gas group,T class",
        sources=None,
    )
    assert verdicts(found) == "pass fail fail fail outside review pass fail outside"


def test_the_worse_of_a_stated_zone_and_the_register_holds(check):
    items = ("A,Ex ec IIC T6 Gc,400,0,1,2", "B,Ex ec IIC T6 Gc,0,0,1,1", "C,none,0,0,1,safe")
    found = check(*items, header=f"{ITEMS},zone")
    assert [(item["verdict"], item["zone"]) for item in found] == [("fail", "1"), ("fail", "1"), ("fail", "2")]


@pytest.mark.parametrize(("air", "expected"), [("40", "pass pass"), ("45", "fail pass"), ("-30 to 35", "fail pass")])
def test_the_ambient_comes_from_the_site_the_sources_or_the_list(check, air, expected):
    items = ("A,Ex db IIC T6 Gb,0,0,1", "B,Ex db IIC T6 Gb Ta -40 to 60°C,0,0,1")
    assert verdicts(check(*items, options=("--set", f"ambient_temperature={air}"))) == expected
    assert verdicts(check(*items, sources=(f"{HEADER},ambient temperature (°C)", f"{SOURCES[0]},{air}"))) == expected
    assert verdicts(check(*(f"{item},{air}" for item in items), header=f"{ITEMS},site ambient (°C)")) == expected


def test_the_certificate_and_the_rated_ambient_may_have_their_own_columns(check):
    found = check(
        "A,Ex eb IIC T6 Gb,PTB 98 ATEX 3129 U,-40 to 60,1",
        "B,Ex eb IIC T6 Gb,PTB 98 ATEX 3129 X,-40 to 60,1",
        "C,Ex eb IIC T6 Gb,,,1",
        header="tag,marking,Certificate No.,Ta,zone",
        sources=None,
        options=("--set", "ambient_temperature=50"),
    )
    assert verdicts(found) == "fail pass fail"


def test_a_cell_that_cannot_be_read_is_an_error_for_its_row(check):
    found = check(f"A,{BEST},east,0,1,", f"B,{BEST},0,0,1,3", "C,TBD,0,0,1,", header=f"{ITEMS},zone", status=1)
    assert verdicts(found) == "error error review"
    assert "C2: x: 'east' is not a number" in said(found[0])
    assert "F3: zone: '3'" in said(found[1])


def test_each_file_has_its_own_columns_and_units(check):
    options = ("--column", "marking=Code", "--list-unit", "x=mm", "--list-column", "x=East", "--column", "hole=D")
    [found] = check("A,none,400000,0,1", header="tag,Code,East,y (m),height (m)", options=options)
    assert found["zone"] == "1"


def test_the_verdicts_go_into_the_users_workbook_and_are_replaced_on_the_next_run(run, files, tmp_path):
    book, path = Workbook(), tmp_path / "list.xlsx"
    for row in (["Ex register"], [], [*ITEMS.split(","), "Cost"], ["A", "Ex ec IIB T4 Gc", 400, 0, 1, "=2*3"]):
        book.active.append(row)
    book.save(path)
    register, checked = files("register.csv", HEADER, *SOURCES), tmp_path / "list.checked.xlsx"
    assert "1 item: 0 pass, 1 fail" in run("equipment", path, "--register", register).stdout
    book = load_workbook(checked)
    row = dict(zip(*book.active.iter_rows(min_row=3, values_only=True), strict=True))
    assert (row["Cost"], row["ZC Verdict"], row["ZC Least marking"]) == ("=2*3", "fail", "Ex IIB T4 Gb")
    assert row["ZC Reason"].startswith("Zone 1 needs EPL Gb; it has Gc.")

    book.active["B4"] = row["ZC Least marking"]
    book.save(checked)
    with pytest.warns(UserWarning, match="No ambient temperature is given"):
        assert [item.verdict for item in check_equipment(checked, register, in_place=True)] == ["pass"]
    again = dict(zip(*load_workbook(checked).active.iter_rows(min_row=3, values_only=True), strict=True))
    assert (list(again), again["ZC Verdict"]) == (list(row), "pass")


def test_the_register_is_never_written_over(run, files):
    register = files("register.csv", HEADER, *SOURCES)
    before = register.read_bytes()
    done = run("equipment", files("list.csv", ITEMS, "A,none,0,0,1"), "--register", register, "-o", register)
    assert (done.exit_code, register.read_bytes()) == (2, before)


def test_a_list_with_no_marking_is_refused(run, files):
    done = run("equipment", files("list.csv", "tag,x (m),y (m)", "A,0,0"))
    assert done.exit_code == 2
    assert "--list-column marking=" in done.output


def test_a_list_on_another_grid_is_remarked_on(run, files):
    done = run(
        "equipment", files("list.csv", ITEMS, "A,none,400000,0,1"), "--register", files("r.csv", HEADER, *SOURCES)
    )
    assert "same origin and units" in done.stdout


def test_the_example_has_the_faults_that_its_maker_lists(run, root):
    examples = root / "examples"
    made = runpy.run_path(examples / "make_equipment.py")
    options = ("--register", examples / "register.xlsx", "--config", examples / "site.toml", "--json")
    found = {
        item["tag"]: item["verdict"]
        for item in json.loads(run("equipment", examples / "equipment.xlsx", *options).stdout)
    }
    for name, expected in (("SOUND", {"pass", "outside"}), ("FAULTY", {"fail"}), ("DOUBTFUL", {"review"})):
        assert {found[row[0]] for row in made[name]} == expected


def test_a_row_with_a_marking_is_an_item_though_it_reads_like_a_heading(check):
    items = ("unit heater,Ex nA IIC T4,Zone 1", "sum pump,none,Zone 2", ",Ex d IIC T4 Gb Ta -20 to 60 °C,", "Notes,,")
    assert verdicts(check(*items, header="tag,marking,zone", sources=None)) == "fail fail review"

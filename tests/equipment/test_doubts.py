"""No item is outside, and none passes, while a doubt that could change that is open."""

import json

import pytest

ITEMS = "tag,marking,x (m),y (m),height (m),room"
DIESEL = ("tag,substance,pressure (barg),hole (mm),x (m),y (m),height (m),reason,decided_by", "D1,diesel,50,1,0,0,1,,")
HUT = "[rooms.Hut]\noutline = [[-2, -2], [2, -2], [2, 2], [-2, 2]]\nroom_height = 2.5\n"


@pytest.fixture
def check(run, tmp_path):
    def check(items, sources, config=""):
        files = {"list.csv": (ITEMS, *items), "register.csv": sources, "site.toml": ("version = 1", config)}
        for name, lines in files.items():
            (tmp_path / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
        options = ("--register", tmp_path / "register.csv", "--config", tmp_path / "site.toml", "--json")
        done = run("equipment", tmp_path / "list.csv", *options)
        assert done.exit_code == 0, done.output
        return json.loads(done.stdout)

    return check


def verdicts(items):
    return " ".join(item["verdict"] for item in items)


def said(item):
    return " ".join(note["text"] for note in item["notes"])


def test_the_sample_plants(run, root):
    data = root / "tests" / "data" / "equipment"
    near = run("equipment", data / "near_items.csv", "--register", data / "near_sources.csv", "--json")
    assert verdicts(json.loads(near.stdout)) == "fail fail fail"
    options = ("--register", data / "hut_sources.csv", "--config", data / "hut.toml", "--json")
    inside, at_louvre = json.loads(run("equipment", data / "hut_items.csv", *options).stdout)
    assert (inside["verdict"], at_louvre["verdict"]) == ("fail", "review")
    assert "openings are not placed" in said(at_louvre)


def test_a_mist_under_review_casts_a_doubt_as_far_as_it_would_reach(check):
    found = check(
        ["A,none,0.3,0,1,", "B,none,60,0,1,", "C,Ex ec IIA T3 Gc,0.3,0,1,", "D,Ex ec IIA T1 Gc,0.3,0,1,"], DIESEL
    )
    assert verdicts(found) == "review outside pass review"
    assert "D1 may reach it, being under review" in said(found[0])
    assert found[2]["zone"] is None


def test_a_review_that_is_accepted_casts_none(check):
    signed = (DIESEL[0], "D1,diesel,50,1,0,0,1,Spray guards,Process safety engineer")
    assert verdicts(check(["A,none,0.3,0,1,"], signed)) == "outside"
    site = '[[accepted]]\nnote = "mist"\nreason = "Spray guards"\nby = "Process safety engineer"'
    assert verdicts(check(["A,none,0.3,0,1,"], DIESEL, site)) == "outside"


def test_an_item_passes_under_a_review_only_if_it_suits_what_that_leaves_open(check):
    """The row's gas group is below hydrogen's own."""
    sources = ("tag,substance,pressure (barg),hole (mm),gas_group,x (m),y (m),height (m)", "S,hydrogen,10,2,IIA,0,0,1")
    assert verdicts(check(["A,Ex db IIA T1 Gb,0,0,1,", "B,Ex db IIC T6 Gb,0,0,1,"], sources)) == "review pass"


def test_a_room_with_no_outline_may_stand_in_an_outdoor_zone(check):
    sources = ("tag,substance,pressure (barg),hole (mm),x (m),y (m),height (m)", "S,propane,8,2,0,0,1")
    found = check(["A,none,,,,Cabin", "B,none,500,0,1,Cabin"], sources, "[rooms.Cabin]\nach = 5")
    assert verdicts(found) == "review outside"
    assert "S may reach it, since its room has no outline" in said(found[0])


@pytest.mark.parametrize("air_changes", [1, 500])
def test_an_item_marked_outdoor_at_an_indoor_source(check, air_changes):
    header = "tag,substance,pressure (barg),hole (mm),room,room volume (m3),ach,x (m),y (m),height (m)"
    found = check(
        ["A,none,0,0,1,outdoor", "B,none,500,0,1,outdoor"], (header, f"S,methane,10,2,Hut,400,{air_changes},0,0,1")
    )
    assert verdicts(found) == "review outside"


def test_an_item_above_a_source_with_no_height(check):
    sources = ("tag,substance,pressure (barg),hole (mm),x (m),y (m)", "S,methane,10,2,0,0")
    assert verdicts(check(["A,none,0,0,30,", "B,none,30,0,30,"], sources)) == "review outside"


@pytest.mark.parametrize("barg", [0.7, 1.0])
def test_cold_methane_sinks_on_either_side_of_sonic_pressure(check, barg):
    header = "tag,substance,pressure (barg),temperature (°C),hole (mm),x (m),y (m),height (m)"
    assert verdicts(check(["A,none,0,0,0.5,"], (header, f"S,methane,{barg},-140,8,0,0,12"))) == "fail"


def test_a_large_indoor_leak_reaches_only_so_far_from_its_door(check):
    header = "tag,substance,pressure (barg),hole (mm),room,room volume (m3),ach,x (m),y (m),height (m)"
    door = '[[openings]]\nroom = "Hut"\ntype = "A"\nx = 2\ny = 0\nwidth = 1\n'
    found = check([f"A,none,{x},0,1," for x in (10, 100, 500)], (header, "S,propane,10,10,Hut,40,5,0,0,1"), HUT + door)
    assert verdicts(found) == "fail review outside"


def test_one_source_with_no_known_class_leaves_the_class_open(check):
    sources = (
        "tag,substance,pressure (barg),hole (mm),x (m),y (m),height (m)",
        "KNOWN,methane,10,2,0,0,1",
        "OWN,process gas,10,2,0,0,1",
    )
    own = '[substances."process gas"]\nmolar_mass = 20\nlfl = 4\ngamma = 1.3\nboiling_point = -160\ngas_group = "IIA"'
    found = check(["A,Ex db IIC T4 Gb,0,0,1,", "B,Ex db IIC T6 Gb,0,0,1,"], sources, own)
    assert verdicts(found) == "review pass"
    assert [note["code"] for note in found[0]["notes"]] == ["area-class-unknown"]


def test_an_item_in_a_pit_needs_the_rating_of_zone_1(check):
    sources = (
        "tag,substance,pressure (barg),hole (mm),x (m),y (m),height (m),footprint_diameter,footprint_depth",
        "S,propane,8,1,0,0,1,,",
        "PIT,,,,3,0,,2,2",
    )
    found = check(["A,Ex ec IIA T3 Gc,3,0,-1,", "B,Ex db IIA T3 Gb,3,0,-1,", "C,Ex ec IIA T3 Gc,0,3,-1,"], sources)
    assert verdicts(found) == "fail pass review"


def test_an_item_marked_outdoor_gets_no_shelter_from_the_room_that_its_position_is_in(check):
    sources = ("tag,substance,pressure (barg),hole (mm),x (m),y (m),height (m)", "S,propane,8,2,4,0,1")
    sealed = HUT + '[[openings]]\nroom = "Hut"\ntype = "D"\nx = 2\ny = 0\nwidth = 1\n'
    assert verdicts(check(["A,none,0,0,1,Hut", "B,none,0,0,1,outdoor"], sources, sealed)) == "outside review"

"""The site config's sections on the project, and changing a config without losing its comments."""

import tomllib

import pytest

from zoneclass import InputError
from zoneclass.inputs.config.editing import edited_config
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.writing import config_text

FULL = """\
# Our site
version = 1  # required
ignore_columns = ["P&ID", "K"]

[rooms."Pump room"]  # by the gate
ach = 12  # measured
room_volume = 400

[project]
title = "Terminal <B>"
number = 4711
conclusions = ["First.", "Second."]

[[revisions]]
id = 0
date = 2026-03-01  # as issued

[[revisions]]
id = "A"

[[accepted]]
note = "mist"
reason = "Spray guards are fitted"
by = "Process safety engineer"

[typicals."own/drum"]
zones = [{ zone = "2", extent = 1 }]

[plot_plan]
file = "plans/site.pdf"
page = 2
points = [{ plan = [35, 260.5], grid = [0, 0] }, { plan = [385, 260.5], grid = [100, 0] }]

[equipment]
file = "list.xlsx"
ignore_columns = ["Maker"]
columns = { marking = "Plate" }
"""


@pytest.fixture
def load(tmp_path):
    def write_and_load(text):
        (tmp_path / "site.toml").write_text(text, encoding="utf-8")
        return load_settings(tmp_path / "site.toml")

    return write_and_load


def test_every_section_is_read_and_written_back(load, tmp_path):
    settings = load(FULL)
    assert (settings.project.number, settings.project.conclusions) == ("4711", "First.\n\nSecond.")
    assert [(each.id, each.date) for each in settings.revisions] == [("0", "2026-03-01"), ("A", "")]
    assert (settings.plot_plan.file, settings.plot_plan.points[1].grid) == (tmp_path / "plans/site.pdf", (100, 0))
    for_list = settings.for_equipment_list()
    assert (for_list.columns, for_list.ignore_columns) == ({"marking": "Plate"}, ("Maker",))
    assert load(config_text(settings, tmp_path)) == settings


def test_a_config_that_version_0_2_saved_opens_whole(root, load):
    text = (root / "tests/data/configs/site-0.2.toml").read_text("utf-8")
    assert tomllib.loads(config_text(load(text))) == tomllib.loads(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ignore_columns = 'Remarks'", "must list titles"),
        ("[defaults]\nignore_columns = ['Remarks']", r"stands under \[defaults\]; move it above"),
        ("[[revisions]]\nid = 1\nignore_columns = ['Remarks']", r"stands under \[revisions\]; move it above"),
        ("[project]\ntitel = 'A'", "did you mean 'title'"),
        ("[project]\ntitle = { a = 1 }", "title must be text"),
        ("[revisions]\nid = 'A'", r"headed \[\[revisions\]\]"),
        ("[[revisions]]\nid = 'A'\n[[revisions]]\nid = 'A'", "two revisions have the id 'A'"),
        ("[[accepted]]\nnote = 'mist'\nreason = ' '", "1: give reason, by"),
        ("[plot_plan]\npage = 1", "give file"),
        ("[plot_plan]\nfile = 'a.pdf'\npage = 0", "whole number from 1"),
        ("[plot_plan]\nfile = 'a.dxf'\nunit = 'yd'", "one of mm"),
        ("[plot_plan]\nfile = 'a.pdf'\npoints = [{ plan = [0, 0], grid = [0, 0] }]", "two points"),
        ("[plot_plan]\nfile = 'a'\npoints = [{plan=[0,nan],grid=[0,0]}, {plan=[1,1],grid=[1,1]}]", "two points"),
        ("[equipment]\ncolumns = 3", "must be a table"),
    ],
)
def test_a_bad_section_names_the_file_and_the_cause(load, text, cause):
    with pytest.raises(InputError, match=f"site.toml.*{cause}"):
        load(f"version = 1\n{text}")


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_changed_value_is_the_only_change(newline):
    text = FULL.replace("\n", newline)
    changes = {("rooms", "Pump room"): {"ach": 20, "room_volume": 400}, ("revisions", 1, "id"): "B"}
    assert edited_config(text, changes) == text.replace("ach = 12", "ach = 20").replace('id = "A"', 'id = "B"')


@pytest.mark.parametrize(
    "start", [FULL, None, "version = 1\n[defaults]\nk = 1 # no line end", "version = 1\nrooms.Hut.ach = 1\n"]
)
def test_new_keys_tables_and_entries_are_read_back_and_every_comment_stays(load, start):
    outline, count = [[0, 0], [4, 0], [4, 3]], len(load(start or "version = 1").revisions)
    changes = {
        ("sheet",): "Sources",
        ("ignore_columns",): ["Remarks"],
        ("rooms", "Hut"): {"outline": outline, "room_height": 3},
        ("openings", 0): {"room": "Hut", "type": "A", "x": 1, "y": 0, "width": 1, "to": None},
        ("revisions", count): {"id": "C", "description": 'Two "lines"\n[project]'},
        ("equipment", "columns", "tag"): "번호",
        ("plot_plan",): {"file": "a.png", "points": [{"plan": (n, 1), "grid": (n, 2)} for n in (0, 9)]},
    }
    text = edited_config(start, changes)
    settings = load(text)
    assert (settings.sheet, settings.ignore_columns, settings.equipment.columns["tag"]) == (
        "Sources",
        ("Remarks",),
        "번호",
    )
    assert (settings.layout.openings[0].room, settings.plot_plan.points[1]) == ("Hut", ((9, 1), (9, 2)))
    assert settings.revisions[-1].description == 'Two "lines"\n[project]'
    assert all(line.partition("#")[2] in text for line in (start or "").splitlines())


def test_deleting_the_last_entry_takes_its_empty_table_away():
    text = edited_config(FULL, {("rooms", "Pump room"): None, ("accepted", 0): None, ("columns", "hole"): None})
    assert tomllib.loads(FULL).keys() - tomllib.loads(text).keys() == {"rooms", "accepted"}


def test_a_config_that_cant_be_changed_is_refused():
    for text in ("version = [", "version = 1\nrooms = 3"):
        with pytest.raises(InputError, match="edit it by hand"):
            edited_config(text, {("rooms", "Hut", "ach"): 2})

"""A room that only the list names has no outline, and is in doubt as any such room is."""

import pytest

import zoneclass


@pytest.mark.filterwarnings("ignore")
def test_a_zone_may_enter_a_room_that_only_the_list_names(tmp_path):
    register, items = tmp_path / "register.csv", tmp_path / "items.csv"
    register.write_text(
        "tag,substance,pressure (barg),hole (mm),direction,x (m),y (m),height (m)\nS,propane,10,1,level,1.3,-4,0.3\n"
    )
    items.write_text("tag,marking,x (m),y (m),height (m),room\nL,none,5.5,5.5,0.5,A\nFar,none,500,0,0.5,B\n")
    assert [item.verdict for item in zoneclass.check_equipment(items, register)] == ["review", "outside"]


@pytest.mark.filterwarnings("ignore")
def test_the_outline_of_another_room_settles_nothing_about_it(tmp_path):
    register, items, config = (tmp_path / name for name in ("register.csv", "items.csv", "site.toml"))
    register.write_text("tag,substance,pressure (barg),hole (mm),x (m),y (m),height (m)\nS,methane,10,1,0,0,1\n")
    items.write_text("tag,marking,x (m),y (m),height (m),room\nL,none,10,0,1,Kiosk\n")
    config.write_text("version = 1\n[rooms.Store]\noutline = [[90, 0], [95, 0], [95, 5], [90, 5]]\nroom_height = 3\n")
    assert zoneclass.check_equipment(items, register, config=config)[0].verdict == "review"

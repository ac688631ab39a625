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

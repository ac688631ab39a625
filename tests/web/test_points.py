"""The open points, each closed by its own control, and the forms of the Project tab."""

import tomllib

import pytest

HEADER = "Tag,Substance,Pressure (barg),Hole (mm),Grade,Location,Height (m)\n"
MISTS = HEADER + "".join(f"D-{n},diesel,10,1,secondary,outdoor,1\n" for n in (1, 2, 3))
SIGNED = {"reason": "The flanges have spray guards", "decided_by": "Process safety engineer"}


def codes(visitor):
    return [str(point.code) for point in visitor.project.open_points]


def config(visitor):
    return tomllib.loads(visitor.saved()["site.toml"].decode())


def test_a_review_is_accepted_for_one_row_and_then_for_all_of_its_kind(visitor, as_the_commands):
    visitor.add({"r.csv": MISTS})
    assert visitor.press("/points", "Accept", reason="Guards")["field"] == "decided_by"
    visitor.press("/points", "Accept", **SIGNED)
    assert [result.status for result in visitor.project.results] == ["accepted", "review", "review"]
    assert SIGNED["reason"].encode() in visitor.saved()["r.csv"]
    assert visitor.press("/points", "Accept for the whole site")["field"] == "reason"
    visitor.press("/points", "Accept for the whole site", **SIGNED)
    assert [each["by"] for each in config(visitor)["accepted"]] == [SIGNED["decided_by"]]
    assert visitor.page("/points").xpath("//h1/text()") == ["No open points"]
    as_the_commands(visitor.project)
    visitor.press("/points", "Withdraw")
    assert codes(visitor) == ["row-review"] * 2


def test_a_review_is_not_accepted_from_a_tab_that_shows_an_earlier_result(visitor):
    visitor.add({"r.csv": MISTS})
    stale = visitor.page("/points")
    visitor.edit("D-1", pressure="80")
    assert "stale" in visitor.press(stale, "Accept", **SIGNED)["error"]
    visitor.submit("/source#source", tag="D-4", substance="diesel", pressure="90")
    assert "stale" in visitor.press(stale, "Accept for the whole site", **SIGNED)["error"]


def test_a_decision_lapses_when_its_row_gets_worse_and_can_be_made_again(visitor, visit, as_the_commands):
    visitor.add({"r.csv": HEADER + "P-1,propane,8,2,secondary,outdoor,1\n"})
    calculated = visitor.result("P-1").extent_m

    def decide(**fields):
        return visitor.press(f"/sheet/{visitor.key('P-1')}", "Save the decision", **fields)

    decide(declared_zone="2", declared_extent="1")
    assert (visitor.result("P-1").status, visitor.result("P-1").extent_m) == ("review", calculated)
    decide(**SIGNED)
    assert (visitor.result("P-1").status, visitor.result("P-1").extent_m) == ("accepted", 1)
    visitor.edit("P-1", hole="4")
    for project in (visitor.project, visit(visitor.project.folder).project):
        assert project.results[0].status == "review" and project.results[0].extent_m > calculated
    decide()
    assert (visitor.result("P-1").status, visitor.result("P-1").extent_m) == ("accepted", 1)
    as_the_commands(visitor.project)
    visitor.press(f"/sheet/{visitor.key('P-1')}", "Withdraw the decision")
    assert visitor.result("P-1").decision is None and visitor.result("P-1").extent_m > calculated


def test_a_decision_that_was_typed_in_excel_lapses_too(visitor):
    decided = "Declared zone,Declared extent (m),Decision reason,Decided by\n"
    visitor.add({"r.csv": f"{HEADER[:-1]},{decided}P-1,propane,8,2,secondary,outdoor,1,2,1,Screened,Engineer\n"})
    assert visitor.result("P-1").status == "accepted"
    visitor.edit("P-1", hole="4")
    assert visitor.result("P-1").status == "review"


def test_an_item_that_has_no_hole_leads_to_its_typical(visitor, as_the_commands):
    visitor.add({"r.csv": "Tag,Substance,Pressure (barg),Item\nT-1,toluene,,tank interior\n"})
    [link] = visitor.page("/points").xpath("//a[starts-with(., 'Choose the typical')]/@href")
    assert "measured from a footprint" in visitor.press(link, "Save the decision")["error"]
    visitor.press(link, "Save the decision", footprint_diameter="8", footprint_height="6")
    assert (visitor.result("T-1").zone, visitor.result("T-1").status) == ("0", "accepted")
    as_the_commands(visitor.project)


def test_columns_units_and_defaults_are_settled_from_the_list(visitor, as_the_commands):
    visitor.add(
        {"r.csv": "Tag,Substance,Pressure (barg),Hole (mm),Temperature,Q7,Owner,Cost\nA,methane,5,2,68,3,Ops,9\n"}
    )
    visitor.add(
        {"e.csv": "Tag,Marking,Zone,Gas group,T class,W2,Maker\nM-1,Ex db IIC T6 Gb,1,IIA,T1,Pump motor,Acme\n"},
        "equipment",
    )
    assert codes(visitor).count("column-unused") == 5

    def form_of(box):
        return visitor.page("/points").xpath("//form[.//select[@name=$box]]", box=box)[-1]

    visitor.submit(form_of("field-F"), {"field-F": "description"})
    visitor.submit(form_of("field-F"), {"field-F": "height"})
    visitor.submit(form_of("unit-E"), {"unit-E": "°F"})
    visitor.submit(form_of("unit-F"))
    for button in ("Ignore all 2", "Ignore: Maker", "All secondary", "All outdoor"):
        assert "error" not in visitor.press("/points", button)
    assert codes(visitor) == []
    source = visitor.result("A").basis.source
    assert (source.temperature, source.height) == (pytest.approx(293.15), 3)
    assert visitor.project.checked.items[0].description == "Pump motor"
    assert (config(visitor)["ignore_columns"], config(visitor)["equipment"]["ignore_columns"]) == (
        ["Owner", "Cost"],
        ["Maker"],
    )
    as_the_commands(visitor.project)
    visitor.submit("/columns#columns", {"field-G": "description"})
    assert (config(visitor)["ignore_columns"], visitor.result("A").description) == (["Cost"], "Ops")


def test_the_project_and_its_revisions_reach_the_report(visitor):
    visitor.add({"r.csv": MISTS})
    visitor.submit("/project#details", title="North terminal", scope='Tanks.\r\n\r\nNot the "jetty".')
    for description in ("For comment", "For use"):
        visitor.submit("/project/revisions#revision", description=description)
    assert visitor.submit("/project/revisions#revision", id="A")["field"] == "id"
    visitor.submit("/project/revisions?edit=1#revision", approved="Site manager")
    assert config(visitor)["project"] == {"title": "North terminal", "scope": 'Tanks.\n\nNot the "jetty".'}
    assert [(each["id"], each.get("approved")) for each in config(visitor)["revisions"]] == [
        ("A", None),
        ("B", "Site manager"),
    ]
    assert all(text in visitor.download("report") for text in (b"North terminal", b"For comment", b"Site manager"))
    stale = visitor.page("/project/revisions?edit=0")
    visitor.press("/project/revisions?edit=0", "Remove")
    assert "stale" in visitor.press(stale, "Remove")["error"]
    assert [each["id"] for each in config(visitor)["revisions"]] == ["B"]


def test_a_rooms_value_goes_where_it_stands_already_and_else_into_the_config(visitor, as_the_commands):
    rows = "A,methane,5,1,primary,indoor,1,Shed,100\nB,methane,5,1,primary,indoor,1,shed,\n"
    visitor.add({"r.csv": f"{HEADER[:-1]},Room,Room volume (m3)\n{rows}"})
    before = visitor.saved()
    assert visitor.submit("/project/rooms#room", ach="often")["field"] == "ach" and visitor.saved() == before
    visitor.submit("/project/rooms#room", room_volume="200", ach="12")
    assert config(visitor)["rooms"] == {"Shed": {"ach": 12}}
    assert visitor.saved()["r.csv"] == before["r.csv"].replace(b"Shed,100", b"Shed,200")
    assert visitor.result("B").basis.source.room_volume == 200
    visitor.submit("/project/rooms#room", air_flow="2")
    assert config(visitor)["rooms"] == {"Shed": {"air_flow": 2}}
    as_the_commands(visitor.project)


def test_a_substance_of_ones_own_mends_its_rows_and_cannot_be_taken_from_them(visitor, as_the_commands):
    visitor.add({"r.csv": HEADER + "A,Thinner 9,3,1,secondary,outdoor,1\n", "site.toml": "version = 1\n"})
    form, before = "/project/substances#substance", visitor.saved()
    assert visitor.submit(form, name="Thinner 9", like="toluene", lfl="lots")["field"] == "lfl"
    assert "tolune" in visitor.submit(form, name="Thinner 9", like="tolune")["error"]
    assert visitor.saved() == before
    visitor.submit(form, name="Thinner 9", like="toluene", flash_point="-4")
    assert visitor.result("A").basis.substance.flash_point_k == pytest.approx(269.15)
    assert "in error" in visitor.press("/project/substances?name=Thinner 9", "Remove")["error"]
    as_the_commands(visitor.project)


def test_a_substance_that_was_written_by_hand_opens_in_its_units(visitor):
    visitor.add({"site.toml": 'version = 1\n[substances.Mix]\nlike = "toluene"\n"Flash point (°F)" = 32\n'})
    form = visitor.page("/project/substances?name=Mix").get_element_by_id("substance")
    assert form.fields["flash_point"] == "32 °F"
    visitor.submit(form, flash_point="5")
    assert config(visitor)["substances"]["Mix"] == {"like": "toluene", "flash_point": 5}

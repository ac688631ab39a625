"""Columns judged by their values: words for the place, lookalike titles, and what is left unused."""

import pytest
from openpyxl.worksheet.table import Table

import zoneclass
from zoneclass.inputs.entry import read_row

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"]
SOURCE = ["A-1", "methane", 4, 2]


def outcome(row):
    """A row's location, and whether its reading asks for review."""
    entry = read_row(row)
    assert not entry.errors
    return entry.values.get("location"), any(note.kind.review for note in entry.notes)


@pytest.fixture
def with_column(text_file, read):
    def make(title, *cells, **options):
        lines = [[*HEADER, title], *([*SOURCE, cell] for cell in cells)]
        return read(text_file("".join("\t".join(map(str, line)) + "\n" for line in lines)), **options)

    return make


@pytest.mark.parametrize(
    ("name", "indoor"), [("korean_location.csv", 2), ("english_area.csv", 2), ("enclosed_min.csv", 3)]
)
def test_rows_that_another_column_puts_indoors_are_undecided(samples, results, name, indoor):
    found = [(result["zone"], result["status"]) for result in results(samples / name)]
    assert found[:indoor] == [(None, "review")] * indoor
    assert all(zone for zone, _ in found[indoor:])


def test_a_quantity_adds_up(samples, results):
    assert [(each["zone"], each["whole_room"]) for each in results(samples / "fugitive_qty.csv")] == [("0", True)] * 2


def test_a_stated_flash_point_makes_diesel_hazardous(samples, results, tmp_path):
    """An own substance of the same data reaches 2.8 m. The row also keeps diesel's own, steeper, curve."""
    config = tmp_path / "site.toml"
    config.write_text('version = 1\n[substances.cut]\nlike = "diesel"\nflash_point = 21', encoding="utf-8")
    own = zoneclass.lookup(substance="cut", temperature=30, pool_area=20, config=config)
    [result] = results(samples / "flashpoint_column.csv")
    assert (result["zone"], own.zone, own.extent_m) == ("2", "2", 2.8)
    assert own.distance_m <= result["distance_m"] <= 1.03 * own.distance_m


def test_a_solution_at_its_stated_flash_point_gives_the_vapour_that_ours_does_at_our_own():
    def rate(celsius, **stated):
        result = zoneclass.lookup(substance="ethanol 10 wt%, water 90 wt%", temperature=celsius, pool_area=1, **stated)
        return result.release_rate_kg_s, result.basis.substance.flash_point_k - 273.15

    ours = rate(40)[1]
    assert rate(30, flash_point=30)[0] == pytest.approx(rate(ours)[0], rel=0.1)


def test_an_ei15_schedule_is_read(samples, results):
    found = results(samples / "ei15_schedule.csv")
    assert [result["substance"] for result in found if result["status"] == "error"] == ["Condensate"]
    assert [result["zone"] for result in (found[0], *found[3:])] == ["2", None, None]


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        *[("Anything", word) for word in ("INDOORS", "Enclosed", "옥내", "室内", "屋内", "Intérieur", "в помещении")],
        ("Aufstellung", "innen"),
        ("Ambiente", "Chiuso"),
        ("Ubicación", "Interior"),
        ("Environment", "Indoor (heated)"),
        ("Location", "Indoor - compressor house"),
        ("설치장소", "실내(2층)"),
        ("", "Indoor"),
        ("Indoor?", "Y"),
        ("Enclosed (Y/N)", "x"),
        ("Outdoor", "No"),
        ("Ventilation", "AG"),
        ("Ventilation", "Mechanical, 12 ACH"),
    ],
)
def test_a_word_for_indoors_sets_the_location(with_column, title, cell):
    assert outcome(with_column(title, cell).rows[0]) == ("indoor", False)


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Area", "Pump house 2"),
        ("Unit", "Analyser shelter"),
        ("Place", "Valve pit"),
        ("Bereich", "Verdichterhalle"),
        ("구역", "압축기동"),
        ("区域", "压缩机房"),
        ("Building", "B-12"),
        ("Ventilation", "Poor"),
        ("Ventilation adequacy", "Not adequate"),
        ("Ventilated?", "No"),
        ("Ventilation (Y/N)", "N"),
        ("Lüftung", "keine"),
        ("환기상태", "불량"),
        ("Class", "Poorly ventilated"),
    ],
)
def test_a_building_or_poor_ventilation_is_indoors_and_reviewed(with_column, title, cell):
    assert outcome(with_column(title, cell).rows[0]) == ("indoor", True)


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Area", "Outside compressor house"),
        ("Area", "Indoor/outdoor"),
        ("Ventilation", "Sheltered"),
        ("Exposure", "Semi-enclosed"),
        ("Line to", "Boiler house"),
        ("Air", "Inadequate"),
        ("Remarks", "Indoor"),
    ],
)
def test_a_word_that_leaves_the_place_in_doubt_is_reviewed(with_column, title, cell):
    assert outcome(with_column(title, cell).rows[0]) == (None, True)


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Area", "Tank farm"),
        ("Area", "Inside battery limits"),
        ("Remarks", "Seen from the control room"),
        ("Checked by", "J. House"),
        ("Part", "Filter housing"),
        ("Maintenance", "In-house"),
        ("Valve position", "Closed"),
        ("Drain", "Closed"),
        ("Condition", "Poor"),
        ("Insulation", "None"),
        ("조작", "자동"),
        ("Storage", "Room temperature"),
        ("Indoor?", "N"),
        ("Building", "N/A"),
        ("Forced ventilation", "No"),
        ("Ventilation", "N"),
        ("Ventilation", "Adequate"),
        ("Ventilation", "Open, no obstruction"),
        ("Ventilation", "Natural (no fans)"),
    ],
)
def test_an_innocent_word_changes_nothing(with_column, title, cell):
    assert outcome(with_column(title, cell).rows[0]) == (None, False)


def test_a_rows_own_location_stands_but_a_contradiction_is_reviewed(workbook, read):
    rows = [[*SOURCE, "Outdoor", area] for area in ("Compressor house", "Enclosed")]
    found = read(workbook([*HEADER, "Location", "Area"], *rows)).rows
    assert list(map(outcome, found)) == [("outdoor", False), ("outdoor", True)]


def test_a_room_called_outdoor_is_a_stated_location(workbook, read):
    [row] = read(workbook([*HEADER, "Room", "Area"], [*SOURCE, "Outdoor", "Pump house"])).rows
    assert outcome(row) == ("outdoor", False)


def test_the_sites_default_location_hides_no_word(with_column):
    rows = with_column("Area", "Indoor", "Pump house", defaults={"location": "outdoor"}).rows
    assert list(map(outcome, rows)) == [("indoor", False), (None, True)]


def test_a_place_holds_down_a_merge_a_ditto_and_a_section(workbook, read):
    rows = [[*SOURCE, area] for area in ("Indoor", None, '"', "Jetty")]
    path = workbook(
        [*HEADER, "Area"], *rows, ["Area 2: compressor house"], SOURCE, ["Area 3: flare"], SOURCE, merges=["E2:E3"]
    )
    assert list(map(outcome, read(path).rows)) == [("indoor", False)] * 3 + [(None, False), (None, True), (None, False)]


def test_a_word_far_down_a_column_is_found(with_column):
    assert outcome(with_column("Area", *["Yard"] * 400, "Indoor").rows[-1]) == ("indoor", False)


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Capacity (m3/h)", [120, 80]),
        ("Capacity", [120, 80]),
        ("Capacity (Ah)", [120, 80]),
        ("Cells", [4, 6]),
        ("Charge", ["12 kg", "40 kg"]),
        ("Ventilation", ["Good", "Adequate"]),
        ("Direction", ["North", "SW"]),
        ("Quantity (kg)", [500, 20]),
        ("Quantity", ["500 kg", "2 t"]),
        ("Quantity", [0.5, 12.5]),
        ("Fill rate (%)", [80, 95]),
        ("Stack height (m)", [30, 45]),
        ("Inlet area (mm2)", [300, 450]),
        ("Outdoor temperature", [35, 35]),
        ("Orifice", [12.5, 8]),
        ("Flash point", ["Low", "High"]),
    ],
)
def test_an_unrelated_column_with_a_fields_title_is_named_and_changes_nothing(with_column, title, cells):
    register = with_column(title, *cells)
    assert list(register.columns.fields) == ["tag", "substance", "pressure", "hole"]
    assert f"Column E ({title!r}) was not used" in register.remarks()[0]
    leak = {"substance": "methane", "pressure": 4, "hole": 2}
    found = zoneclass.classify([leak | {title: cell} for cell in cells])
    assert [(each.status, each.extent_m) for each in found] == [("ok", zoneclass.lookup(**leak).extent_m)] * 2


def test_a_quantity_with_a_column_of_units_is_an_inventory(workbook, read):
    assert "quantity" not in read(workbook([*HEADER, "Quantity", "Unit"], [*SOURCE, 500, "kg"])).columns.fields


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *[("quantity", value) for value in (0, -3, 2.5, "many")],
        ("direction", "diagonal"),
        ("ventilation", "magic"),
        ("flash_point", "lowish"),
        ("battery_type", "zinc"),
        ("battery_type", "Li-ion"),
        ("charge", "fast"),
        ("capacity", "big"),
    ],
)
def test_a_value_that_is_merely_wrong_is_an_error_even_if_it_is_the_only_one(text_file, results, field, value):
    battery = field in ("battery_type", "charge", "capacity")
    row = {"cells": 12, "capacity": 100} if battery else {"substance": "methane", "pressure": "4 barg", "hole": "2 mm"}
    row[field] = value
    [from_file] = results(text_file(f"{','.join(row)}\n{','.join(map(str, row.values()))}\n"))
    for result in (from_file, zoneclass.classify([row])[0].to_dict()):
        assert result["status"] == "error"
        assert f"{field}: " in result["notes"][0]["text"]


@pytest.mark.parametrize("substance", [None, "Battery", "Lead-acid", "VRLA", "NiCd", "축전지"])
def test_a_battery_gives_off_hydrogen(substance):
    row = {"substance": substance, "cells": 12, "capacity": 100}
    [result] = zoneclass.classify([row], defaults={"substance": "propane", "pressure": 5, "hole": 2})
    assert (result.status != "error", result.gas_group) == (True, "IIC")


def test_one_bad_quantity_is_an_error_in_its_row(with_column):
    assert [bool(read_row(row).errors) for row in with_column("Qty", 4, "2 pcs", "many").rows] == [False, False, True]


def test_a_mixed_column_gives_what_it_can_and_names_the_rest(with_column):
    register = with_column("Direction", "Up", "North")
    assert [row.values["direction"] for row in register.rows] == ["Up", None]
    assert "'North' gave no direction" in register.remarks()[0]


def test_a_tables_declared_totals_are_no_source_in_any_language(workbook, read):
    def add_table(sheet):
        sheet.add_table(Table(displayName="Sources", ref="A1:D3", totalsRowCount=1))

    register = read(workbook(HEADER, SOURCE, ["Ergebnis", 1, 4, 2], edit=add_table))
    assert (register.numbers, register.skipped[0].reason) == ([2], "the table's totals")


def test_every_column_is_used_or_named(workbook, run):
    path = workbook([*HEADER, "P&ID", "Spare", None, "Remarks"], [*SOURCE, "D-12", None, "x7", "none"])
    assert "Columns not used: E ('P&ID'), F ('Spare'), G (no title), H ('Remarks')." in run("classify", path).output


@pytest.mark.parametrize(
    ("title", "cells"),
    [("Temperatura [°C]", [20, 130]), ("Outlet temp (°F)", [68, 200]), ("Leak class", ["Secondary", "Continuous"])],
)
def test_an_unused_column_that_seems_to_be_the_temperature_or_grade_is_reviewed(with_column, title, cells):
    assert [outcome(row)[1] for row in with_column(title, *cells).rows] == [False, True]
    assert not outcome(with_column(title, *cells, columns={"temperature": "", "grade": ""}).rows[1])[1]


@pytest.mark.parametrize(
    ("title", "cell"), [("Design temp (°C)", 200), ("Pour point (°C)", -9), ("Duty", "Continuous")]
)
def test_other_temperatures_and_duties_are_not(with_column, title, cell):
    assert not outcome(with_column(title, cell).rows[0])[1]


@pytest.mark.parametrize(
    "text",
    [
        "Tag,No. of cells,Capacity (Ah),Battery type,Charge\nB1,108,50,VRLA,float\n",
        "Tank,Product,Filling rate (m3/h)\nT-1,toluene,50\n",
        "Tag,Fluid,Pressure (barg),Orifice\nPSV-1,methane,10,2J3\n",
    ],
)
def test_a_table_of_batteries_vents_or_relief_valves_is_a_register(text_file, results, text):
    plain, with_default = results(text_file(text)), results(text_file(text), "--set", "hole=50")
    assert plain[0]["status"] != "error"
    assert with_default == plain


def test_a_relief_orifice_from_python_has_the_fields_unit():
    valve = {"substance": "methane", "pressure": 24, "relief_orifice": 71}
    assert zoneclass.classify([valve])[0].release_rate_kg_s == zoneclass.lookup(**valve).release_rate_kg_s > 0


def test_python_rows_are_judged_by_their_words_too():
    leak = {"substance": "ammonia", "pressure": 3, "hole_area": 2.5}
    found = zoneclass.classify([leak | {"Area": area} for area in ("Indoor", "Tank farm")])
    assert [(result.zone is None, result.status) for result in found] == [(True, "review"), (False, "ok")]

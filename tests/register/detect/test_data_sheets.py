"""The data sheets of IEC 60079-10-1, Annex A."""

import csv

import openpyxl
import pytest

import zoneclass


@pytest.fixture
def edited(samples, tmp_path):
    """The two data sheets, with some cells of Part I and Part II changed."""

    def make(substances=None, sources=None, names=("Part I", "Part II")):
        book = openpyxl.load_workbook(samples / "annexA_reference.xlsx")
        for sheet, cells, name in zip(book, (substances, sources), names, strict=True):
            sheet.title = name
            for place, value in (cells or {}).items():
                sheet[place] = value
        book.save(tmp_path / "sheets.xlsx")
        return tmp_path / "sheets.xlsx"

    return make


@pytest.mark.parametrize("name", ["annexA_names_rate.xlsx", "annexA_reference.xlsx"])
def test_the_sheets_are_read_as_they_are(samples, results, name):
    found = results(samples / name)
    assert [(each["tag"], each["phase"], each["zone"], each["status"]) for each in found] == [
        ("1", "liquid", "2", "ok"),
        ("2", "gas", "1", "ok"),
        ("3", "gas", "2", "ok"),
        ("4", "liquid", None, "review"),
        ("5", "liquid", None, "review"),
    ]
    assert [each["substance"].casefold() for each in found] == ["benzene", "benzene", "propane", "benzene", "propane"]
    assert [each["release_rate_kg_s"] for each in found] == [0.00385, 0.0045, 0.00557, 0.00385, 0.001]


def test_part_two_is_read_without_its_merges_too(samples, read, tmp_path):
    with (tmp_path / "sheet.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(openpyxl.load_workbook(samples / "annexA_names_rate.xlsx").active.values)
    merged, plain = read(samples / "annexA_names_rate.xlsx"), read(tmp_path / "sheet.csv")
    assert "item" not in merged.columns.fields
    assert {name: (each.at, each.unit) for name, each in plain.columns.fields.items()} == {
        name: (each.at, each.unit) for name, each in merged.columns.fields.items()
    }


def test_the_sheets_can_be_classified_again(edited, run, results):
    path = edited()
    before = results(path)
    run("classify", path, "--in-place")
    assert results(path) == before


@pytest.mark.parametrize("names", [("Part I", "Part II"), ("Substances", "Sources"), ("Sheet1", "Sheet2")])
def test_the_lists_figures_are_used(edited, results, names):
    """Qc = Wg / (ρ LFL), with benzene's vapour at 3.247 kg/m³."""
    first = results(edited({"A1": None, "K6": 0.6}, names=names))[0]
    assert first["release_characteristic_m3_s"] == pytest.approx(0.00385 / (3.247 * 0.006), rel=1e-3)


@pytest.mark.parametrize("cells", [{"K6": 3}, {"G6": 40}, {"J6": 1}, {"N6": "T3"}])
def test_a_listed_figure_that_we_would_not_give_is_reviewed(edited, results, cells):
    assert [each["status"] for each in results(edited(cells))[:3]] == ["review", "review", "ok"]


@pytest.mark.parametrize("missing", [{}, {"D6": None}, {"K6": None, "K7": None}])
def test_a_substance_that_we_do_not_know_is_defined_by_the_list(edited, results, missing):
    first = results(edited({"B6": "Solvent KX-7", "C6": None, "M6": "IIB", **missing}))[0]
    assert (first["substance"], first["gas_group"], first["status"]) == ("Solvent KX-7", "IIB", "ok")
    assert first["release_characteristic_m3_s"] == pytest.approx(0.00385 / 0.039, rel=0.01)


def test_a_faulty_sheet_of_own_substances_leaves_the_list_in_force(edited, results):
    path = edited({"B6": "Solvent KX-7"})
    book = openpyxl.load_workbook(path)
    book.create_sheet("Substances").append(["Stock", "Drums"])
    book.save(path)
    assert results(path)[0]["status"] == "ok"


def test_group_and_class_may_share_a_column_as_in_the_first_edition(edited, results):
    first = results(edited({"M5": "Group and temperature class", "M6": "IIB T1", "N5": "Other"}))[0]
    assert (first["gas_group"], first["status"]) == ("IIB", "ok")


def test_a_listed_composition_is_used(edited, results):
    blank = dict.fromkeys(f"{letter}7" for letter in "DEFGHIJKLMN")
    third = results(edited({**blank, "B7": "Natural gas", "C7": "methane 40%, hydrogen 60%"}))[2]
    assert (
        third["gas_group"] == zoneclass.lookup(substance="methane 40%, hydrogen 60%", release_rate=1).gas_group != "IIA"
    )


@pytest.mark.parametrize(
    ("substances", "sources", "cause"),
    [
        ({}, {"G7": 9}, "has the number 9"),
        ({}, {"G7": "1, 2"}, "several substances"),
        ({"K6": "TBD"}, {}, "Part I!K6"),
        ({"B6": "Solvent KX-7", "K6": None}, {}, "needs lfl"),
    ],
)
def test_a_fault_is_an_error_only_in_the_rows_that_it_touches(edited, results, substances, sources, cause):
    found = results(edited(substances, sources))
    assert (found[0]["status"], found[2]["status"]) == ("error", "ok")
    assert cause in found[0]["notes"][0]["text"]


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_our_own_data_sheets_are_refused_by_name(samples, run, refusal, tmp_path, lang):
    sheets = tmp_path / "sheets.xlsx"
    run("report", samples / "clean.csv", "-o", tmp_path / "report.html", "--datasheets", sheets, "--lang", lang)
    assert "--datasheets" in refusal(sheets)

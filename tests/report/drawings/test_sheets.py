"""The drawing sheets, read back from the PDF and from the DXF's layouts."""

import ctypes
import datetime
import random
import re
from pathlib import Path

import ezdxf
import numpy as np
import pypdfium2
import pytest
import shapely
from matplotlib import font_manager
from PIL import ImageFilter

import zoneclass
from zoneclass.core.terms import Status, Zone
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.report.changes import ChangeKind, Comparison, Outcome, SourceChange
from zoneclass.report.document import Document
from zoneclass.report.drawings.marks import Lines, Text
from zoneclass.report.drawings.paper import PAPER_MM
from zoneclass.report.drawings.pdf import fonts_for
from zoneclass.report.drawings.scene import Scene
from zoneclass.report.drawings.sheets import PANEL_MM, SheetSet
from zoneclass.report.drawings.writing import write_drawings
from zoneclass.report.phrases import Phrases

VENT = {"substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}  # 2.5 m by the chart.
PAIR = [VENT | {"tag": "WEST"}, VENT | {"tag": "EAST", "x": 40}]
PROJECT = r"""version = 1
[project]
title = 'Cost $5 to $6 \P{\H9;x} %%c'
client = "A client"
site = "A site"
number = "HAC-7"
[[revisions]]
id = "C"
date = "2026-02-03"
description = "Issued for use"
prepared = "Process engineer"
checked = "Electrical engineer"
approved = "Plant manager"
"""


def document_of(rows, lang="en", settings=None, **more):
    results = zoneclass.classify(rows, method="iec")
    return Document(
        results, settings or Settings(), Path("r.csv"), Phrases(lang), date=datetime.date(2026, 1, 1), **more
    )


def written(document, folder, **options):
    warnings = write_drawings(document, sheets=folder / "s.pdf", dxf=folder / "s.dxf", **options)
    return pypdfium2.PdfDocument((folder / "s.pdf").read_bytes()), ezdxf.readfile(folder / "s.dxf"), warnings


def layouts_of(drawing):
    return [drawing.paperspace(name) for name in drawing.layout_names_in_taborder()[1:]]


def text_of(page):
    return page.get_textpage().get_text_range()


def viewports(layout):
    return layout.query("VIEWPORT[status>1]")


def texts_in(sheet):
    every = [*sheet.marks, *(mark for window in sheet.windows for mark in window.on_paper())]
    return [mark for mark in every if isinstance(mark, Text)]


@pytest.mark.parametrize(("paper", "asked", "expected"), [("A1", None, 75), ("A3", None, 200), ("A3", 500, 500)])
def test_a_known_distance_measures_true_at_the_stated_scale(tmp_path, paper, asked, expected):
    pdf, drawing, _ = written(document_of(PAIR), tmp_path, paper=paper, scale=asked)
    assert set(re.findall(r"1:(\d+)", text_of(pdf[0]).replace("10-1:2020", ""))) == {str(expected)}
    assert [side * 25.4 / 72 for side in pdf[0].get_size()] == pytest.approx(PAPER_MM[paper])

    # The only black that is 0.6 mm thick on the plan is that of the two sources' dots.
    page, middle = pdf[0].render(scale=5 * 25.4 / 72).to_pil().convert("L"), (PAPER_MM[paper][1] - 14) / 2
    strip = page.crop((5 * 25, 5 * (middle - 1), 5 * (PAPER_MM[paper][0] - PANEL_MM[paper] - 15), 5 * (middle + 1)))
    dots_mm = np.flatnonzero((np.asarray(strip.filter(ImageFilter.MaxFilter(3))) < 60).any(axis=0)) / 5
    assert dots_mm[-1] - dots_mm[0] == pytest.approx(40_000 / expected, abs=1)

    layout = layouts_of(drawing)[0]
    (viewport,) = viewports(layout)
    west, east = viewport.get_transformation_matrix().transform_vertices([(0, 0, 0), (40, 0, 0)])
    assert east.x - west.x == pytest.approx(40_000 / expected)
    assert f"1:{expected}" in [text.dxf.text for text in layout.query("TEXT")]
    assert (layout.dxf.paper_width, layout.dxf.paper_height) == PAPER_MM[paper]


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheets")
    (folder / "site.toml").write_text(PROJECT, encoding="utf-8")
    document = document_of(PAIR, settings=load_settings(folder / "site.toml"), open_points=[object()] * 3)
    return written(document, folder, paper="A3")


def test_every_sheet_has_the_title_block_the_legend_and_the_count_of_open_points(issued):
    pdf, drawing, _ = issued
    in_dxf = (" ".join(text.dxf.text for text in layout.query("TEXT")) for layout in layouts_of(drawing))
    for number, texts in enumerate(zip(map(text_of, pdf), in_dxf, strict=True), 1):
        for text in texts:
            for part in ("A client", "A site", "HAC-7", "2026-02-03", "Issued for use", "Plant manager", "Zone 0"):
                assert part in text
            assert f"{number} of 2" in text
            assert re.search(r"DRAFT\D*3\b", text)


def test_a_sheet_with_no_open_point_is_no_draft():
    sheets = SheetSet(Scene(document_of(PAIR))).sheets
    assert [sheet.title for sheet in sheets] == ["Plan", "Elevations"]
    assert not any("DRAFT" in text.text for sheet in sheets for text in texts_in(sheet))


def test_project_text_stays_text(issued):
    pdf, drawing, _ = issued
    assert r"Cost $5 to $6 \P{\H9;x} %%c" in text_of(pdf[0])
    assert r"Cost $5 to $6 \P{\H9;x} %%%%%%c" in [text.dxf.text for text in layouts_of(drawing)[0].query("TEXT")]
    assert not drawing.query("MTEXT")


def test_no_text_is_under_two_and_a_half_millimetres(issued):
    pdf, drawing, _ = issued
    size = ctypes.c_float()
    for text in (each for page in pdf for each in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT])):
        pypdfium2.raw.FPDFTextObj_GetFontSize(text, size)
        assert size.value * 25.4 / 72 * 0.729 >= 2.5  # The capitals of DejaVu Sans are 0.729 of its size.
    for layout in layouts_of(drawing):
        assert min(text.dxf.height for text in layout.query("TEXT")) >= 2.5
        for viewport in viewports(layout):
            frame = shapely.box(*viewport.get_modelspace_limits())
            seen = [t for t in drawing.modelspace().query("TEXT") if frame.contains(shapely.Point(t.dxf.insert.vec2))]
            assert min(text.dxf.height for text in seen) * viewport.get_scale() >= 2.5


@pytest.mark.parametrize("paper", PAPER_MM)
def test_long_project_text_and_lists_stay_on_the_paper_and_nothing_is_lost(tmp_path, paper):
    config = re.sub("A client|A site|Issued for use|Plant manager", "Very long words " * 40, PROJECT)
    (tmp_path / "site.toml").write_text(config, encoding="utf-8")
    rows = [*PAIR, *(VENT | {"tag": f"LOST-{n}", "x": None} for n in range(90))]
    sheets = SheetSet(Scene(document_of(rows, settings=load_settings(tmp_path / "site.toml"))), paper).sheets
    texts = [(sheet, text) for sheet in sheets for text in texts_in(sheet)]
    assert all(20 < text.x < sheet.size[0] - 10 and 10 < text.y < sheet.size[1] - 10 for sheet, text in texts)
    assert sum(text.text.startswith("LOST-") for _, text in texts) == 90


def test_the_extents_are_dimensioned_with_their_own_length():
    vent = {"substance": "hydrogen", "release_rate": 0.01, "hole": 25, "height": 8, "direction": "up", "x": 0, "y": 0}
    drums = {"substance": "toluene", "declared_zone": "2", "declared_extent": 1.5, "x": 30, "y": 0}
    drums |= {"footprint_length": 8, "footprint_width": 4, "footprint_angle": 20, "footprint_height": 1}
    pit = {"typical": "general/pit", "footprint_diameter": 3, "footprint_depth": 2.2, "x": 50, "y": 0}
    document = Document(zoneclass.classify([vent, drums, pit]), Settings(), Path("r.csv"), Phrases("en"))
    cylinder = document.results[0]
    plan, south, _ = (
        {mark.text for mark in view.words if isinstance(mark, Text) and mark.pen.layer == "DIMENSIONS"}
        for view in SheetSet(Scene(document)).views
    )
    assert plan == {f"R{cylinder.extent_side_m:.1f}", "1.5"}
    assert south == {f"{cylinder.extent_up_m:.1f}", f"{cylinder.extent_down_m:.1f}", "1.5", "2.2"}


def test_an_edge_that_is_hidden_in_a_larger_zone_is_stated_in_the_schedule():
    sheet = SheetSet(Scene(document_of([VENT, VENT | {"release_rate": 0.1}]))).sheets[0]
    assert "R2.5" not in [text.text for text in texts_in(sheet)]
    assert "2.5" in [mark.text for mark in sheet.marks if isinstance(mark, Text)]


@pytest.mark.parametrize(("width", "depth"), [(8, 3), (37, 30), (140, 20), (30, 150), (230, 200)])
def test_the_plan_fills_its_sheet(width, depth):
    scene = Scene(document_of([VENT, VENT | {"x": width, "y": depth}]))
    (window,) = SheetSet(scene).sheets[0].windows
    spans = [(scene.bounds[axis + 2] - scene.bounds[axis]) / window.view.metres_per_mm for axis in (0, 1)]
    assert 0.7 < max(span / side for span, side in zip(spans, window.size, strict=True)) < 1


@pytest.mark.parametrize("seed", range(3))
def test_a_large_plant_gets_a_key_plan_and_tiles_that_hold_all_of_it_once(seed):
    draw = random.Random(seed)
    rows = [VENT | {"tag": f"V-{n}", "x": draw.uniform(0, 900), "y": draw.uniform(0, 400)} for n in range(25)]
    document = document_of(rows)
    key, *others = SheetSet(Scene(document)).sheets
    plans = {number: sheet.windows[0].view for number, sheet in enumerate(others, 2) if sheet.title == "Plan"}
    assert (key.title, len(others)) == ("Key plan", 2 * len(plans))
    assert {str(number) for number in plans} <= {text.text for text in texts_in(key)}
    assert sorted(point.text for view in plans.values() for point, label in view.tags if label) == sorted(
        row["tag"] for row in rows
    )
    covered = shapely.union_all([shapely.box(*view.frame) for view in plans.values()]).buffer(1e-6)
    assert all(covered.contains(area.shape) for area in document.areas(None))
    assert {sheet.scale for sheet in others if sheet.title == "Plan"} == {500}


def test_a_source_with_a_mistyped_position_adds_one_tile_and_not_thousands():
    sheets = SheetSet(Scene(document_of([VENT, VENT | {"x": 500_000, "y": 4_000_000}]))).sheets
    assert [sheet.title for sheet in sheets].count("Plan") <= 2


@pytest.mark.parametrize(
    ("options", "advice"),
    [({"scale": 1}, "One sheet holds it at 1:"), ({"scale": 0}, "such as 200"), ({"paper": "B9"}, "A0")],
)
def test_a_scale_or_paper_that_cannot_be_drawn_is_refused_before_anything_is_written(tmp_path, options, advice):
    with pytest.raises(zoneclass.InputError, match=advice):
        written(document_of([VENT | {"release_rate": 0.5}]), tmp_path, **options)
    assert not list(tmp_path.iterdir())


def test_a_register_with_no_positions_gets_a_sheet_that_lists_its_sources(tmp_path):
    pdf, drawing, warnings = written(document_of([VENT | {"tag": "V-1", "x": None}]), tmp_path, paper="A4")
    assert "V-1: Zone 2, 2.5 m: no position" in text_of(pdf[0])
    assert (len(pdf), len(layouts_of(drawing)), "can't be drawn" in warnings[0]) == (1, 1, True)


def test_changed_areas_are_clouded_where_they_are_and_where_they_were():
    def outcome(x, extent):
        return Outcome(Zone.ZONE_2, extent, None, False, Status.OK, x=x, y=0.0)

    changes = [
        SourceChange("WEST", ChangeKind.MILDER, outcome(0, 6), outcome(0, 2.5), number=1),
        SourceChange("GONE", ChangeKind.REMOVED, outcome(20, 3), None),
        SourceChange("EAST", ChangeKind.INPUTS, outcome(40, 2.5), outcome(40, 2.5), number=2),
    ]
    sheet = SheetSet(Scene(document_of(PAIR, comparison=Comparison("old.xlsx", changes, [], [])))).sheets[0]
    (clouds,) = (mark for mark in sheet.windows[0].view.over if isinstance(mark, Lines) and mark.pen.layer == "CHANGES")
    clouded = shapely.union_all([shapely.Polygon(ring) for ring in clouds.shapes])
    assert [clouded.contains(shapely.Point(x, 0)) for x in (-5.9, 22.9, 12, 40)] == [True, True, False, False]
    assert {"GONE removed", "Changed since old.xlsx"} <= {text.text for text in texts_in(sheet)}


def test_korean_prints(tmp_path):
    if fonts_for(set("펌프"))[1]:
        pytest.skip("no installed font has Korean")
    pdf, drawing, warnings = written(document_of([VENT | {"tag": "펌프-1"}], "ko"), tmp_path, paper="A3")
    assert warnings == []
    assert all(words in text_of(pdf[0]) for words in ("펌프", "평면도"))
    assert drawing.styles.get("ZONECLASS").dxf.font == "malgun.ttf"


def test_with_no_font_for_korean_the_warning_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(font_manager, "findSystemFonts", list)
    pdf, _, warnings = written(document_of([VENT | {"tag": "펌프-1"}]), tmp_path, paper="A3")
    assert (len(pdf), "펌 프" in warnings[0], "fonts-noto-cjk" in warnings[0]) == (2, True, True)

"""The user's plot plan under the plan."""

import builtins
import io
import os
import re
from pathlib import Path

import ezdxf
import lxml.html
import pytest
import shapely
from ezdxf import units
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.recorder import PathRecord, Recorder
from ezdxf.xclip import XClip

import zoneclass
from zoneclass import InputError
from zoneclass.inputs.config.settings import Settings
from zoneclass.report.document import Document
from zoneclass.report.drawings import plot_dxf
from zoneclass.report.drawings.plot_plan import read_plot_plan
from zoneclass.report.drawings.scene import Scene
from zoneclass.report.drawings.sheets import SheetSet
from zoneclass.report.phrases import Phrases

VENT = {"substance": "methane", "release_rate": 0.01, "x": 10, "y": 10, "height": 1}


def fence(unit=units.M, per_metre=1.0, version="R2013"):
    drawing = ezdxf.new(version)
    drawing.header["$INSUNITS"] = unit
    drawing.modelspace().add_line((0, 0), (30 * per_metre, 20 * per_metre))
    return drawing


def saved(drawing, tmp_path):
    drawing.saveas(tmp_path / "plot.dxf")
    return tmp_path / "plot.dxf"


@pytest.mark.parametrize(("unit", "per_metre"), [(units.M, 1), (units.MM, 1000), (units.FT, 1 / 0.3048)])
def test_a_plan_is_scaled_to_metres(tmp_path, unit, per_metre):
    assert read_plot_plan(saved(fence(unit, per_metre), tmp_path)).bounds == pytest.approx((0, 0, 30, 20))


@pytest.mark.parametrize("drawing", [fence(0), fence(units.MI), fence(version="R12")])
def test_a_plan_with_no_fitting_unit_is_refused_until_one_is_given(tmp_path, drawing):
    with pytest.raises(InputError, match="give --plot-plan-unit"):
        read_plot_plan(saved(drawing, tmp_path))
    assert read_plot_plan(tmp_path / "plot.dxf", "cm").bounds == pytest.approx((0, 0, 0.3, 0.2))


@pytest.mark.parametrize(("unit", "per_metre"), [(units.MM, 1), (units.M, 1000)])
def test_a_plan_that_states_the_wrong_unit_gets_a_warning(documents, tmp_path, unit, per_metre):
    outcome, folder = documents([VENT], "--plot-plan", saved(fence(unit, per_metre), tmp_path))
    assert "Check its origin, and its unit" in outcome.stdout
    assert "Check its origin, and its unit" in (folder / "r.html").read_text(encoding="utf-8")


def test_blocks_and_text_are_drawn_hidden_layers_are_not_and_what_is_left_out_is_named(documents, tmp_path):
    drawing = fence(units.MM, 1000)
    space = drawing.modelspace()
    drawing.blocks.new("TANK").add_circle((0, 0), 1000)
    space.add_blockref("TANK", (12000, 10000), {"xscale": 3, "yscale": 3})
    space.add_mtext("<b>Tank\\P%%c 6 m", {"insert": (12000, 10000), "char_height": 500})
    drawing.layers.add("OLD").off()
    space.add_line((0, 0), (9e4, 9e4), {"layer": "OLD"})
    drawing.add_xref_def("elsewhere.dxf", "OTHER")
    space.add_blockref("OTHER", (0, 0))
    outcome, folder = documents([VENT], "--plot-plan", saved(drawing, tmp_path))
    assert "aren't drawn: 1 external reference." in outcome.stdout
    lines = ezdxf.readfile(folder / "r.dxf").modelspace().query('LWPOLYLINE[layer=="PLOT_PLAN"]')
    bounds = [shapely.LineString(line.vertices()).bounds for line in lines]
    assert bounds == [pytest.approx((0, 0, 30, 20)), pytest.approx((9, 7, 15, 13), abs=0.01)]
    page = lxml.html.fromstring((folder / "r.html").read_bytes())
    assert page.xpath("//*[@class='plot']/text/text()") == ["<b>Tank", "Ø 6 m"]


def test_a_block_that_contains_itself_is_refused(tmp_path):
    drawing = fence()
    drawing.blocks.new("LOOP").add_blockref("LOOP", (1, 0))
    drawing.modelspace().add_blockref("LOOP", (0, 0))
    with pytest.raises(InputError, match="contains itself"):
        read_plot_plan(saved(drawing, tmp_path))


@pytest.mark.parametrize(
    "content", [b"", b"AC1032\x00\x00binary DWG", b"0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nten\n0\nEOF\n"]
)
def test_a_file_that_is_no_drawing_is_refused_by_name(tmp_path, content):
    (tmp_path / "plot.dxf").write_bytes(content)
    with pytest.raises(InputError, match=r"plot\.dxf"):
        read_plot_plan(tmp_path / "plot.dxf")


def test_the_drawing_never_replaces_the_plot_plan(run, root, tmp_path):
    plan = saved(fence(), tmp_path)
    outcome = run(
        "report", root / "examples/register.xlsx", "-o", tmp_path / "r.html", "--dxf", plan, "--plot-plan", plan
    )
    assert (outcome.exit_code, "is the input itself" in outcome.stderr) == (2, True)


def test_a_binary_plan_is_read_and_one_that_is_cut_short_is_refused(tmp_path):
    fence().saveas(tmp_path / "binary.dxf", fmt="bin")
    assert read_plot_plan(tmp_path / "binary.dxf").bounds == (0, 0, 30, 20)
    plan = saved(fence(), tmp_path)
    plan.write_bytes(plan.read_bytes()[:-200])
    with pytest.raises(InputError, match="cut short"):
        read_plot_plan(plan)


def as_ezdxf_draws(path):
    backend, drawing = Recorder(), ezdxf.readfile(path)
    Frontend(RenderContext(drawing), backend).draw_layout(drawing.modelspace())
    parts = [
        record.path.flattening(0.001) if isinstance(record, PathRecord) else record.points.vertices()
        for record, _ in backend.player().recordings()
    ]
    return shapely.MultiLineString([[tuple(point) for point in part] for part in parts])


@pytest.mark.parametrize("name", ["plan_clipped.dxf", "plan_layer0_frozen.dxf"])
def test_clipped_blocks_and_a_frozen_layer_0_show_as_ezdxf_draws_them(root, name):
    path = root / "tests/data/plans" / name
    ours = shapely.MultiLineString(read_plot_plan(path).lines)
    assert shapely.hausdorff_distance(ours, as_ezdxf_draws(path), densify=0.1) < 0.02


def test_a_block_on_a_frozen_layer_is_hidden_whole_and_text_is_clipped_with_its_block(tmp_path):
    drawing = fence()
    block = drawing.blocks.new("SHED")
    block.add_line((0, 0), (90, 0), {"layer": "WALLS"})
    for text, x in (("KEPT", 1), ("CUT", 50)):
        block.add_text(text).set_placement((x, 0))
    drawing.layers.add("DEMOLISHED").freeze()
    drawing.modelspace().add_blockref("SHED", (0, 99), {"layer": "DEMOLISHED"})
    XClip(drawing.modelspace().add_blockref("SHED", (0, 5))).set_wcs_clipping_path([(-1, 0), (10, 10)])
    plan = read_plot_plan(saved(drawing, tmp_path))
    assert (plan.bounds, [text.text for text in plan.texts]) == ((-1, 0, 30, 20), ["KEPT"])


def test_the_unit_and_size_are_always_told_and_millimetres_that_say_inches_are_warned_of(root):
    path, sources = root / "tests/data/plans/plan_mm_says_inch.dxf", [(8, 8), (12, 9)]
    told, warned = read_plot_plan(path).warnings(sources)
    assert re.search(r"read in inches and measures [\d,.]+ by [\d,.]+ m", told)
    assert "Check its origin, and its unit" in warned
    (told,) = read_plot_plan(path, "mm").warnings(sources)
    assert "read in mm" in told


def test_the_zones_set_the_sheet_however_large_the_plan_is(root):
    document = Document(zoneclass.classify([VENT, VENT | {"x": 40}]), Settings(), Path("r.csv"), Phrases("en"))
    plan = read_plot_plan(root / "tests/data/plans/plan_3km.dxf")
    bare, over = (SheetSet(Scene(document, each)).sheets for each in (None, plan))
    assert [sheet.scale for sheet in over] == [sheet.scale for sheet in bare]
    assert len(plan.warnings([(10, 10), (40, 10)])) == 1


def test_no_path_that_a_plan_names_is_followed(tmp_path, monkeypatch):
    names = [tmp_path / f"named.{suffix}" for suffix in ("png", "dxf", "ctb", "ttf", "pdf")]
    drawing = fence()
    space = drawing.modelspace()
    space.add_image(drawing.add_image_def(str(names[0]), (9, 9)), (0, 0), (9, 9))
    drawing.add_xref_def(str(names[1]), "OTHER")
    space.add_blockref("OTHER", (0, 0))
    space.dxf_layout.dxf.current_style_sheet = str(names[2])
    drawing.styles.add("OWN", font=str(names[3]))
    space.add_text("T", dxfattribs={"style": "OWN"})
    space.add_underlay(drawing.add_underlay_def(str(names[4]), "pdf", "1"))
    path, touched = saved(drawing, tmp_path), []
    for name in names:
        name.write_bytes(b"")

    def watched(function):
        return lambda file, *more, **options: (touched.append(str(file)), function(file, *more, **options))[1]

    for module, name in ((builtins, "open"), (io, "open"), (os, "stat")):
        monkeypatch.setattr(module, name, watched(getattr(module, name)))
    left_out = read_plot_plan(path).file.left_out
    assert (str(path) in touched, [name for name in touched if "named" in name]) == (True, [])
    assert left_out == {"IMAGE": 1, "external reference": 1, "PDFUNDERLAY": 1}


def test_blocks_that_multiply_past_the_limit_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(plot_dxf, "_MOST_ENTITIES", 500)
    drawing = fence()
    drawing.blocks.new("EMPTY")
    drawing.modelspace().add_blockref("EMPTY", (0, 0)).grid((30_000, 30_000), (1, 1))
    with pytest.raises(InputError, match="more than 500 entities"):
        read_plot_plan(saved(drawing, tmp_path))


def test_two_known_points_turn_and_move_a_dxf_whatever_its_unit(tmp_path):
    plan = read_plot_plan(saved(fence(0), tmp_path), points=[((0, 0), (100, 100)), ((30, 0), (100, 160))])
    assert list(plan.lines[0].coords) == [pytest.approx((100, 100)), pytest.approx((60, 160))]
    a, b, c, d, e, f = plan.image_to_grid
    across, down = plan.file.image_point(30, 20)
    assert (a * across + c * down + e, b * across + d * down + f) == pytest.approx((60, 160))

"""The user's plot plan under the plan."""

import ezdxf
import lxml.html
import pytest
import shapely
from ezdxf import units

from zoneclass import InputError
from zoneclass.report.drawings.plot_plan import read_plot_plan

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

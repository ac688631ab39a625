"""The plan and the elevations: their labels, what is overhead, the cautions, and the equipment that fails."""

import random
from pathlib import Path

import ezdxf
import lxml.html
import pytest
import shapely

import zoneclass
from zoneclass.inputs.config.settings import Settings
from zoneclass.report.document import Document
from zoneclass.report.drawings.scene import Scene
from zoneclass.report.drawings.sheets import SheetSet
from zoneclass.report.page import drawings_html
from zoneclass.report.phrases import Phrases

VENT = {"substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}  # 2.5 m by the chart.


def views(rows):
    document = Document(zoneclass.classify(rows, method="iec"), Settings(), Path("r.csv"), Phrases("en"))
    return SheetSet(Scene(document)).views


def words(view):
    return sorted(" / ".join(label.lines) for _, label in view.areas)


@pytest.mark.parametrize("spread", [0, 3, 200])
def test_no_label_overlaps_another_or_leaves_the_frame(spread):
    draw = random.Random(spread)
    places = ({"x": 5e5 + draw.uniform(0, spread), "y": 4e6 + draw.uniform(0, spread)} for _ in range(80))
    tags = ("WM-1000-W", "i", "펌프 1호기 토출측", "X" * 300)
    for view in views([VENT | place | {"tag": draw.choice(tags), "height": draw.uniform(0, 9)} for place in places]):
        boxes = [shapely.box(*label.bounds) for label in view.labels]
        assert len(view.tags) == 80
        assert shapely.STRtree(boxes).query(boxes, "intersects").shape[1] == len(boxes)
        assert shapely.box(*view.frame).contains(boxes).all()


def test_a_label_on_a_leader_stands_on_no_zone_but_a_milder_one():
    draw = random.Random(1)
    grades = ("continuous", "primary", "secondary")
    plan = views(
        [VENT | {"x": draw.uniform(0, 25), "y": draw.uniform(0, 25), "grade": draw.choice(grades)} for _ in range(60)]
    )[0]
    outside = [(area, shapely.box(*label.bounds).centroid) for area, label in plan.areas if label and label.leader]
    assert outside
    for area, middle in outside:
        assert all(
            other.zone.severity() < area.zone.severity() for other, _ in plan.areas if other.shape.contains(middle)
        )


def test_the_reports_labels_print_at_seven_points_or_more(walled):
    """The figure prints across A4 less its margins, which is 184 mm."""
    for svg in lxml.html.fromstring((walled / "r.html").read_bytes()).xpath("//figure[@data-view]/svg"):
        millimetres = 184 / float(svg.get("viewbox").split()[2])
        assert min(map(float, svg.xpath(".//text/@font-size"))) * millimetres * 72 / 25.4 >= 7


def test_a_crowded_figure_says_how_many_tags_it_leaves_out():
    rows = [VENT | {"tag": f"FLANGE-{n:04}", "x": 9 * (n % 20), "y": 9 * (n // 20)} for n in range(240)]
    document = Document(zoneclass.classify(rows, method="iec"), Settings(), Path("r.csv"), Phrases("en"))
    page = lxml.html.fromstring(str(drawings_html(document, elevations=False)))
    left_out = 240 - len(page.xpath("//a//text"))
    assert left_out > 0
    assert f"no room at this scale: {left_out}." in page.findtext(".//figcaption")
    assert len(page.xpath("//a[title]//circle")) == 240


def test_a_vent_high_up_is_overhead_on_the_plan_and_clear_of_the_ground_in_the_elevations():
    plan, south, east = views([VENT | {"x": 10, "y": 20, "height": 9}])
    assert words(plan) == ["Zone 2 IIA T1 / 6.5 to 11.5 m up"]
    assert south.areas[0][0].shape.bounds == pytest.approx((7.5, 6.5, 12.5, 11.5), abs=0.01)
    assert east.areas[0][0].shape.bounds == pytest.approx((17.5, 6.5, 22.5, 11.5), abs=0.01)


def test_an_overhead_zone_names_the_zone_beneath_it():
    plan = views([VENT | {"release_rate": 0.1}, VENT | {"height": 12, "grade": "primary"}])[0]
    assert words(plan) == ["Zone 1 IIA T1 / 9.5 to 14.5 m up / over Zone 2", "Zone 2 / IIA T1"]


def test_where_two_gases_overlap_the_area_takes_the_worse_group_and_the_worse_class():
    plan = views([VENT | {"substance": "hydrogen", "release_rate": 0.002}, VENT | {"substance": "n-hexane", "x": 5}])[0]
    assert words(plan) == ["Zone 2 / IIA T3", "Zone 2 / IIC T1", "Zone 2 / IIC T3"]


def test_an_outer_zone_outdoors_is_drawn_to_half_the_lfl():
    """Twice the Qc gives 4.22 × 0.682^0.506 = 3.48 m."""
    plan = views([VENT | {"grade": "primary", "availability": "fair"}])[0]
    assert {area.zone: area.shape.bounds[2] for area, _ in plan.areas} == pytest.approx({"1": 2.5, "2": 3.5}, abs=0.01)


def test_the_drawing_says_what_it_takes_on_trust(documents, tmp_path):
    config = tmp_path / "site.toml"
    config.write_text("version = 1\n[rooms.Hut]\noutline = [[8, 0], [9, 0], [9, 1]]\nroom_height = 2", encoding="utf-8")
    rows = [VENT | {"tag": "V-1", "height": None}, VENT | {"room": "Hall", "room_volume": 900, "ach": 90}]
    page = lxml.html.fromstring((documents(rows, "--config", config)[1] / "r.html").read_bytes())
    texts = page.xpath("//*[@class='cautions']/li/text()")
    assert [text.partition(": ")[2].partition(".")[0] for text in texts] == ["Hall", "Hut", "V-1"]


def test_a_source_outside_its_room_is_refused_before_anything_is_written(documents, root):
    row = VENT | {"tag": "AT-9", "room": "Analyser house"}
    outcome, folder = documents([row], "--config", root / "examples/site.toml")
    assert (outcome.exit_code, "AT-9 at (0, 0) is" in outcome.stderr) == (2, True)
    assert [path.name for path in folder.iterdir()] == ["register.csv"]


def test_equipment_that_fails_is_listed_and_marked(documents, tmp_path):
    items = tmp_path / "items.csv"
    lines = ["tag,marking,x,y,height", "<b>M-1,Ex ec IIC T4 Gc,1,0,1", "M-2,Ex db IIC T4 Gb,0,1,1", "M-3,,0,0,1"]
    items.write_text("\n".join(lines), encoding="utf-8")
    outcome, folder = documents([VENT | {"grade": "primary"}], "--equipment", items)
    page = lxml.html.fromstring((folder / "r.html").read_bytes())
    assert (outcome.exit_code, "3 items:" in outcome.stdout) == (0, True)
    assert page.xpath("//*[@id='equipment']//b/text()") == ["<b>M-1", "M-3"]
    assert "<b>M-1" in page.xpath("//*[@data-view='plan']//*[@class='failure']/text/text()")
    assert "M-2" not in page.get_element_by_id("plan").text_content()
    crosses = ezdxf.readfile(folder / "r.dxf").modelspace().query('LWPOLYLINE[layer=="EQUIPMENT"]')
    assert shapely.LineString(crosses[0].vertices()).centroid.coords[0] == pytest.approx((1, 0))

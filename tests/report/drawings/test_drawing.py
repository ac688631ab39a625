"""The DXF drawing: its geometry against the extents, and what it lists."""

import math

import ezdxf
import pytest
import shapely
from ezdxf.tools.text import plain_text
from shapely.geometry import Point, Polygon


def areas_of(folder):
    """Each zone's hatched area, read back from the file."""
    space, areas = ezdxf.readfile(folder / "r.dxf").modelspace(), {}
    for zone in "012":
        hatches = space.query(f'HATCH[layer=="ZONE_{zone}"]')
        rings = [[[vertex[:2] for vertex in path.vertices] for path in hatch.paths] for hatch in hatches]
        areas[zone] = shapely.union_all([Polygon(outer, holes) for outer, *holes in rings])
    return areas


def texts_on(folder, layer):
    return [text.dxf.text for text in ezdxf.readfile(folder / "r.dxf").modelspace().query(f'TEXT[layer=="{layer}"]')]


def test_the_drawing_is_in_metres_and_passes_the_audit(walled, hostile):
    for folder in (walled, hostile[1]):
        drawing = ezdxf.readfile(folder / "r.dxf")
        audit = drawing.audit()
        assert (audit.errors, audit.fixes, drawing.units) == ([], [], ezdxf.units.M)


def test_every_extent_lies_within_its_own_zone_or_a_more_onerous_one(example):
    results, folder = example
    areas = areas_of(folder)
    centres = ezdxf.readfile(folder / "r.dxf").modelspace().query('CIRCLE[layer=="SOURCES"]')
    for result, centre in zip(results, centres, strict=True):
        if result["extent_m"] and not result["whole_room"]:
            cover = shapely.union_all([area.buffer(1e-6) for zone, area in areas.items() if zone <= result["zone"][0]])
            assert cover.contains(
                Point(centre.dxf.center.vec2).buffer(result["extent_side_m"] or result["extent_m"], quad_segs=100)
            )
    assert [areas[a].intersection(areas[b]).area for a, b in ("01", "02", "12")] == pytest.approx([0] * 3, abs=1e-6)


def test_zones_merge_and_the_more_onerous_wins(documents):
    """By the heavy-gas line, 9.21 Qc^0.508, rates of 30 and 3 g/s give extents of 9.1 m and 2.9 m."""
    vent = {"substance": "propane", "release_rate": 0.03, "y": 5}
    small = vent | {"release_rate": 0.003, "grade": "primary"}
    areas = areas_of(documents([vent | {"x": 100}, vent | {"x": 109.1}, small | {"x": 100}], "--method", "iec")[1])
    lens = 9.1**2 * (2 * math.pi / 3 - math.sqrt(3) / 2)
    assert areas["1"].bounds == pytest.approx((97.1, 2.1, 102.9, 7.9), abs=0.01)
    assert areas["2"].geom_type == "Polygon"
    assert areas["2"].area == pytest.approx(2 * math.pi * 9.1**2 - lens - math.pi * 2.9**2, rel=0.002)


def test_the_extent_of_an_open_surface_counts_from_its_edge(documents):
    """By hand: 2.2 g/s evaporates, Qc is 0.057 m³/s, and the heavy-gas line gives 2.16 m. The radius is 2 m."""
    sump = {"substance": "toluene", "pool_area": math.pi * 4, "grade": "continuous", "x": 0, "y": 0}
    assert areas_of(documents([sump], "--method", "iec")[1])["0"].bounds[2] == pytest.approx(2 + 2.2, abs=0.01)


def test_whatever_is_not_drawn_is_listed(documents):
    vent = {"substance": "methane", "release_rate": 0.01, "x": 1, "y": 1}
    rows = {
        "NO-Y: Zone 2, 2.5 m: no position": {"y": ""},
        "ROOM: Zone 1 fills the room Shed": {"room": "Shed", "room_volume": 20, "ach": 1},
        "UNDECIDED: zone undecided": {"location": "indoor"},
        "HUGE: Zone 2, extent not determined": {"release_rate": 9},
        "BAD: in error, not classified": {"release_rate": "TBD"},
    }
    _, folder = documents([{"tag": line.split(":")[0]} | vent | row for line, row in rows.items()], "--method", "iec")
    assert texts_on(folder, "NOTES")[1:] == list(rows)
    drawn = areas_of(folder)  # The zone that fills the shed is at least as large as its own extent.
    assert (drawn["0"].is_empty, drawn["1"].bounds[2], drawn["2"].is_empty) == (True, pytest.approx(3.5, abs=0.1), True)


def test_tags_stay_text(hostile):
    texts, folder = hostile
    tags = texts_on(folder, "TAGS")
    assert [plain_text(tag) for tag in tags[:3]] == texts[:3]
    assert tags[3] == "{{ 7*7 }} %%%%%%c ^ J \\U+005CU+0041"

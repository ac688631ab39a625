"""On random plants, the DXF files and the equipment check agree on which zone a point is in.

The drawings are read back from their files, and the check goes through its own list.
"""

import csv
import random
import re
from collections import Counter
from types import SimpleNamespace

import ezdxf
import numpy as np
import pytest
import shapely
from shapely.geometry import Point, Polygon

from zoneclass.inputs.config.reading import load_settings
from zoneclass.jobs.equipment_lists import check_list
from zoneclass.jobs.standing import classify_site
from zoneclass.report.document import Document
from zoneclass.report.drawings.writing import write_drawings
from zoneclass.report.phrases import Phrases

ROOMS = {
    "Ell": ([[0, 0], [12, 0], [12, 5], [6, 5], [6, 10], [0, 10]], 3, (0.5, 5.5, 0.5, 9.5)),
    "Next door": ([[12, 0], [18, 0], [18, 5], [12, 5]], 5, (12.5, 17.5, 0.5, 4.5)),
    "Skewed": ([[12, 12], [18, 10], [20, 16], [14, 18]], 2.5, (14, 18, 12, 16)),
}
DOORS = [("Ell", None, 0, 4), ("Ell", None, 9, 5), ("Ell", "Next door", 12, 2), ("Next door", None, 18, 2)]
FLUIDS = ("methane", "propane", "hydrogen", "ethylene", "diethyl ether")
EDGE_M = 0.02  # A polygon stands just outside its circle.


def write_rows(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)


def random_plant(draw):
    config = 'version = 1\nmethod = "iec"\n'
    for name, (outline, height, _) in ROOMS.items():
        config += f'[rooms."{name}"]\noutline = {outline}\nroom_height = {height}\n'
        config += f"room_volume = 200\nmixing_factor = 1\nair_flow = {draw.choice([0.2, 20, 20])}\n"
    for room, to, x, y in DOORS:
        config += f'[[openings]]\nroom = "{room}"\ntype = "{draw.choice("ABCD")}"\nx = {x}\ny = {y}\nwidth = 1\n'
        config += "top = 2\n" + (f'to = "{to}"\n' if to else "")
    rows = []
    for room in [*draw.sample(sorted(ROOMS), 2), *[None] * 7]:
        left, right, near, far = ROOMS[room][2] if room else (-8, 28, -8, 26)
        row = {"substance": draw.choice(FLUIDS), "release_rate": round(draw.uniform(0.001, 0.004), 4), "room": room}
        row |= {"grade": draw.choice(["continuous", "primary", "secondary", "secondary"])}
        row |= {"x": round(draw.uniform(left, right), 2), "y": round(draw.uniform(near, far), 2)}
        row |= {
            "height": draw.choice([0, 1, 2] if room else [0, 1, 4, 8]),
            "availability": draw.choice(["good", "fair"]),
        }
        rows.append(row)
    return config, rows + random_shapes(draw)


def random_shapes(draw):
    """A vent's cylinder, a tank with its inside, a turned bund, a declared zone, a low layer, and a pit."""

    def size(low, high):
        return round(draw.uniform(low, high), 1)

    def rectangle():
        return {"footprint_length": size(3, 8), "footprint_width": size(2, 4), "footprint_angle": size(0, 180)}

    vent = {"substance": "hydrogen", "release_rate": 0.002, "hole": "25 mm", "direction": "up", "height": size(4, 7)}
    tank = {"footprint_diameter": size(2, 5), "footprint_height": size(2, 5)}
    shapes = [
        vent | {"grade": "primary"},
        tank | {"typical": "general/tank-interior"},
        rectangle() | {"typical": "general/bund", "footprint_height": size(0.5, 1.5)},
        rectangle() | {"declared_zone": "1+2", "declared_extent": 1, "declared_outer_extent": 2, "height": size(0, 3)},
        {"typical": "pl/pig-trap", "height": 1},
        rectangle() | {"typical": "general/pit", "footprint_depth": size(1, 3)},
    ]
    common = {"substance": "gasoline", "location": "outdoor"}
    return [common | {"x": size(-6, 26), "y": size(22, 26)} | shape for shape in shapes]


@pytest.fixture(scope="module", params=range(4))
def case(request, tmp_path_factory):
    draw, folder = random.Random(request.param), tmp_path_factory.mktemp("plant")
    config, rows = random_plant(draw)
    (folder / "site.toml").write_text(config, encoding="utf-8")
    write_rows(folder / "register.csv", rows)
    settings = load_settings(folder / "site.toml")
    results = classify_site(folder / "register.csv", settings).results
    document = Document(results, settings, folder / "register.csv", Phrases("en"))
    write_drawings(document, dxf=folder / "flat.dxf", dxf_3d=folder / "solid.dxf")

    def check(heights, over=None):
        left, near, right, far = over.bounds if over else (-10, -10, 30, 32)
        points = [(draw.uniform(left, right), draw.uniform(near, far), height) for height in heights]
        points = [point for point in points if over is None or over.contains(Point(point[:2]))]
        items = [{"tag": "E", "marking": "Ex db IIC T6 Gb", "x": x, "y": y, "height": z} for x, y, z in points]
        write_rows(folder / "items.csv", items)
        return zip(points, check_list(folder / "items.csv", results, settings).items, strict=True)

    pit = document.plant.footprints[-1]
    assert not [result.notes for result in results if result.status == "error"]
    return SimpleNamespace(
        flat=ezdxf.readfile(folder / "flat.dxf").modelspace(),
        solid=ezdxf.readfile(folder / "solid.dxf").modelspace(),
        document=document,
        on_plan=list(check([None] * 800)),
        in_space=[
            *check([draw.uniform(0, 3) ** 2 for _ in range(1200)]),
            *check([draw.uniform(pit.bottom, 0) for _ in range(40)], pit.outline),
        ],
    )


def hatched(space, prefix=""):
    found = []
    for zone in "012":
        for hatch in space.query(f'HATCH[layer=="{prefix}ZONE_{zone}"]'):
            outer, *holes = ([vertex[:2] for vertex in path.vertices] for path in hatch.paths)
            found.append((zone, Polygon(outer, holes)))
    return found


def test_the_plan_has_the_zone_group_and_class_of_the_check(case):
    areas, seen = hatched(case.flat), Counter()
    edges = shapely.union_all([shape.boundary for _, shape in areas])
    for (x, y, _), item in case.on_plan:
        if edges.distance(Point(x, y)) > EDGE_M:
            assert [zone for zone, shape in areas if shape.contains(Point(x, y))] == list(item.zone or ""), (x, y)
            ratings = [area.rating for area in case.document.areas(None) if area.shape.contains(Point(x, y))]
            assert ratings == [(item.gas_group, item.temperature_class)] * bool(item.zone)
            seen[item.zone] += 1
    assert len(seen) >= 3


def test_the_south_elevation_never_shows_less_than_the_check_finds(case):
    areas = hatched(case.flat, "ELEVATION_")
    first = case.document.results[0].basis.source
    ground = case.flat.query('CIRCLE[layer=="ELEVATION_SOURCES"]')[0].dxf.center.y - first.height
    for (x, _, height), item in case.in_space:
        if item.zone:
            drawn = [zone for zone, shape in areas if shape.dwithin(Point(x, ground + height), 1e-6)]
            assert min(drawn, default="none") <= item.zone


def heights_over(mesh, points):
    """For each point on the plan, the lowest and the highest of the mesh's faces over it."""
    corners = np.array(list(mesh.vertices))
    fans = [corners[[face[0], face[n], face[n + 1]]] for face in mesh.faces for n in range(1, len(face) - 1)]
    triangles = np.array([each for each in fans if Polygon(each[:, :2]).area > 1e-10])
    low, high = np.full(len(points), np.inf), np.full(len(points), -np.inf)
    index = shapely.STRtree(shapely.polygons(triangles[:, :, :2]))
    for point, found in index.query(shapely.points(points), "intersects").T:
        triangle = triangles[found]
        weights = np.linalg.solve(np.vstack([triangle[:, :2].T, np.ones(3)]), [*points[point], 1])
        height = weights @ triangle[:, 2]
        low[point], high[point] = min(low[point], height), max(high[point], height)
    return low, high


def test_the_solids_hold_the_zone_of_the_check_and_little_more(case):
    points = np.array([point for point, _ in case.in_space])
    drawn = np.full(len(points), 3)
    for mesh in case.solid.query("MESH"):
        low, high = heights_over(mesh, points[:, :2])
        inside = (low <= points[:, 2]) & (points[:, 2] <= high)
        drawn[inside] = np.minimum(drawn[inside], int(re.sub(r"\D", "", mesh.dxf.layer)))
    checked = np.array([int(item.zone or 3) for _, item in case.in_space])
    assert (drawn <= checked).all()
    # The meshes stand up to 1.7% outside their spheres, which is 5% of the volume.
    assert (drawn < checked).sum() <= 0.08 * (checked < 3).sum()


def test_each_solid_is_closed(case):
    for mesh in case.solid.query("MESH"):
        edges = Counter((face[n - 1], face[n]) for face in mesh.faces for n in range(len(face)))
        assert edges == Counter({(end, start): count for (start, end), count in edges.items()})

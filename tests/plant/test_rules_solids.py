"""The solid of a zone is closed, and holds all of the zone and little more. Volumes are from school geometry."""

from collections import Counter
from math import pi

import numpy as np
import pytest
import shapely
from shapely.affinity import rotate

from zoneclass.plant.solids import mesh_of

SIGNED = {"reason": "Site practice", "decided_by": "Process safety engineer"}
GAS = {"substance": "methane", "x": 20, "y": 30, "height": 0} | SIGNED
ROUNDING_M = 1e-6  # Of the corners of a mesh.
TANK = {"footprint_diameter": 10, "footprint_height": 8}
LAYER = '[typicals.own]\nsource = "Own"\ndescription = "Own"\nzones = [{zone = "2", extent = 9, layer_depth = 0.5}]\n'


def ball(extent, **more):
    return GAS | {"declared_zone": "2", "declared_extent": extent} | more


def sealed(name, outline, height=3):
    (x, y), room = outline[0], f"[rooms.{name}]\noutline = {outline}\nroom_height = {height}\n"
    return room + f'[[openings]]\nroom = "{name}"\ntype = "D"\nx = {x + 1}\ny = {y}\nwidth = 1\n'


def rectangle(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def cap(radius, height):
    return pi * height**2 * (radius - height / 3)


def middles_of(piece):
    vertices, faces = mesh_of(piece, 24)
    return np.array([np.mean([vertices[index] for index in face], axis=0) for face in faces])


def held_by(mesh):
    """The volume of a mesh, which must be closed. A face is taken as a fan of triangles, as a viewer draws it."""
    edges = Counter((face[n - 1], face[n]) for face in mesh.faces for n in range(len(face)))
    assert edges == Counter({(end, start): count for (start, end), count in edges.items()})
    fans = [(face[0], face[n], face[n + 1]) for face in mesh.faces for n in range(1, len(face) - 1)]
    return np.linalg.det(np.array(mesh.vertices)[fans]).sum() / 6


@pytest.mark.parametrize(
    ("row", "config", "exact"),
    [
        (ball(3, height=6), "", 4 / 3 * pi * 27),
        (ball(0.5, height=6), "", 4 / 3 * pi / 8),
        (ball(3, height=0.7), "", cap(3, 3.7)),
        # The drum out to 8 m, the disc over the roof and, by Pappus, the quarter ring about the rim.
        (ball(3, **TANK), "", pi * 64 * 8 + pi * 25 * 3 + pi * 9 / 4 * 2 * pi * (5 + 4 / pi)),
        (GAS | TANK | {"typical": "general/tank-interior"}, "", pi * 25 * 8),
        (GAS | {"typical": "own"}, LAYER, pi * 81 * 0.5),
        (ball(3, height=1, room="Hall"), sealed("Hall", rectangle(10, 20, 30, 40)), cap(3, 4) - cap(3, 1)),
    ],
)
def test_a_solid_holds_a_little_more_than_its_zone(plant_of, row, config, exact):
    [piece] = plant_of([row], config).pieces
    assert exact <= held_by(mesh_of(piece, 24)) <= 1.05 * exact


@pytest.mark.parametrize(("extent", "height"), [(3, 6), (3, 0.7), (3, 2.2), (0.5, 0.3), (10, 6)])
def test_no_face_cuts_inside_a_sphere_but_the_ground_and_the_roof(plant_of, extent, height):
    roof = height + 0.8 * extent
    config = sealed("Hall", rectangle(0, 10, 40, 50), roof)
    [piece] = plant_of([ball(extent, height=height, room="Hall")], config).pieces
    middles = middles_of(piece)
    curved = middles[(middles[:, 2] > 1e-6) & (middles[:, 2] < roof - 1e-6)]
    assert np.linalg.norm(curved - (20, 30, height), axis=1).min() >= extent - ROUNDING_M


def test_no_face_cuts_inside_the_zone_about_a_tank(plant_of):
    [piece] = plant_of([ball(1, height=2, **TANK)]).pieces
    x, y, z = middles_of(piece).T
    assert np.hypot(np.maximum(np.hypot(x - 20, y - 30) - 5, 0), np.maximum(abs(z - 6) - 4, 0)).min() >= 1 - ROUNDING_M


def test_the_solid_over_a_roof_stands_on_it(plant_of):
    [piece] = plant_of([ball(3, height=4)], sealed("Hall", rectangle(10, 20, 30, 40))).pieces
    assert cap(3, 4) <= held_by(mesh_of(piece, 24)) <= 1.05 * cap(3, 4)


@pytest.mark.parametrize(
    ("row", "config"),
    [
        (ball("room", room="Hall"), sealed("Hall", [[15, 25], [25, 25], [25, 32], [21, 32], [21, 35], [15, 35]])),
        (
            GAS | {"typical": "own"},
            LAYER + sealed("A", rectangle(22, 29, 25, 32)) + sealed("B", rectangle(15, 27.5, 18, 30.5)),
        ),
    ],
)
def test_the_top_of_a_solid_follows_an_inner_corner_and_leaves_out_each_building(plant_of, row, config):
    [piece] = plant_of([row], config).pieces
    vertices, faces = mesh = mesh_of(piece, 24)
    tops = [shapely.Polygon([vertices[n][:2] for n in face]) for face in faces if all(vertices[n][2] for n in face)]
    assert (shapely.union_all(tops) ^ piece.footprint).area < 1e-3
    assert all(top.area == pytest.approx(top.convex_hull.area) for top in tops)
    assert held_by(mesh) == pytest.approx(piece.footprint.area * piece.ceiling)


@pytest.mark.parametrize("angle", [0, 30])
def test_no_face_cuts_inside_the_zone_about_a_rectangle(plant_of, angle):
    skid = {"footprint_length": 8, "footprint_width": 2, "footprint_height": 1, "footprint_angle": angle}
    [piece] = plant_of([ball(1, height=2, **skid)]).pieces
    x, y, z = middles_of(piece).T
    across = shapely.distance(rotate(shapely.box(16, 29, 24, 31), angle), shapely.points(x, y))
    assert np.hypot(across, np.maximum(abs(z - 2.5) - 0.5, 0)).min() >= 1 - ROUNDING_M


@pytest.mark.parametrize("height", [3.4, 4, 5.2])
def test_no_face_cuts_inside_a_sphere_where_it_meets_a_roof(plant_of, height):
    [piece] = plant_of([ball(3, height=height)], sealed("Hall", rectangle(10, 20, 30, 40))).pieces
    middles = middles_of(piece)
    curved = middles[middles[:, 2] > 3 + ROUNDING_M]
    assert np.linalg.norm(curved - (20, 30, height), axis=1).min() >= 3 - ROUNDING_M

"""A site's own typical gives exactly the zones that it states, and only where it applies."""

import pytest

from zoneclass import InputError, lookup
from zoneclass.decisions.shapes import shapes_of


@pytest.fixture
def by_typical(tmp_path):
    def result(keys, **fields):
        config = tmp_path / "site.toml"
        config.write_text(f"version = 1\n[typicals.own]\n{keys}", encoding="utf-8")
        return lookup(substance="hexane", typical="own", config=config, **fields)

    return result


@pytest.mark.parametrize(
    ("keys", "shapes"),
    [
        ("zone = 2\nextent = 3", [("2", "round", 3, 0, 0)]),
        ("declared_zone = 2\ndeclared_extent = 3", [("2", "round", 3, 0, 0)]),
        ("zone = 2\nextent = 3\nup = 5", [("2", "upright", 3, 5, 0)]),
        ("zone = 2\nextent = 0\nlayer_depth = 1", [("2", "layer", 0, 1, 0)]),
        ('zone = "1+2"\nextent = "inside"\nouter_extent = 0.5', [("1", "inside", 0, 0, 0), ("2", "round", 0.5, 0, 0)]),
        ('zone = 2\nextent = "room"', [("2", "whole room", None, 0, 0)]),
        ("zone = 1\nextent = 1\nzones = [{zone = 2, extent = 3}]", [("1", "round", 1, 0, 0), ("2", "round", 3, 0, 0)]),
    ],
)
def test_a_typical_has_every_zone_and_size_that_it_states(by_typical, keys, shapes):
    result = by_typical(keys, location="indoor", footprint_diameter=2, footprint_height=2)
    assert [shape[:5] for shape in shapes_of(result)] == shapes


def test_a_declared_extent_resizes_the_most_onerous_zone_of_a_typical(by_typical):
    keys = "zones = [{zone = 2, extent = 5}, {zone = 1, extent = 1}]"
    result = by_typical(keys, declared_extent=2)
    assert (result.status, result.zone, result.extent_m, result.outer_extent_m) == ("accepted", "1+2", 2, 5)


@pytest.mark.parametrize(
    ("keys", "fields", "error"),
    [
        ("zone = 2\nextent = 3\nneeds_footprint = true", {}, "measured from a footprint"),
        ('zone = 0\nextent = "inside"', {}, "measured from a footprint"),
        ('zone = 2\nextent = 3\nlocation = "outdoor"', {"location": "indoor"}, "for a source outdoors"),
        ('zone = 2\nextent = 3\nlocation = "indoor"', {}, "for a source indoors"),
        ("zone = 2\nextent = 3\nlayer_depth = 0", {}, "more than 0 m"),
        ('zone = "1+2"\nextent = 0.5\nouter_extent = "inside"', {"footprint_diameter": 2}, "inside the inner"),
        ('zone = "1+2"\nextent = 2\nouter_extent = 3\nzones = [{zone = 0, extent = 1}]', {}, "at most two"),
    ],
)
def test_a_typical_that_makes_no_sense_or_does_not_fit_the_row_is_refused(by_typical, keys, fields, error):
    with pytest.raises(InputError, match=error):
        by_typical(keys, **fields)

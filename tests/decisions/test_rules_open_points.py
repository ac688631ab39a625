"""Every assumption and every review is an open point that names its row."""

from zoneclass import classify
from zoneclass.decisions.open_points import assumption_points, row_points

LEAK = {"substance": "methane", "pressure": 4, "hole": 2}
MIST = {"substance": "diesel", "pressure": 6, "hole": 1}


def test_each_leak_with_an_assumed_grade_or_location_is_named():
    rows = [
        {"tag": "ERROR"},
        {"tag": "DECLARED", "substance": "methane", "declared_zone": 2, "declared_extent": 1},
        {"tag": "BATTERY", "cells": 6, "capacity": 50},
        LEAK | {"tag": "NO-GRADE", "room_volume": 100, "ach": 6},
        LEAK | {"tag": "NO-PLACE", "grade": "secondary"},
        LEAK,
        LEAK | {"tag": "STATED", "grade": "secondary", "location": "outdoor"},
    ]
    grade, location = assumption_points(classify(rows), range(2, 9))
    assert (grade.code, location.code) == ("grade-assumed", "location-assumed")
    assert "2 of the rows (NO-GRADE, row 7)" in grade.text
    assert "2 of the rows (NO-PLACE, row 7)" in location.text


def test_a_row_under_review_goes_by_its_tag_or_else_its_number():
    points = row_points(classify([MIST | {"tag": "P-1"}, MIST]), [2, 3])
    assert [point.line().partition(": ")[0] for point in points] == ["P-1", "Row 3"]

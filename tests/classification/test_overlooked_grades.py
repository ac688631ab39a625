"""A column of grades is read, or its rows are for review."""

import pytest

import zoneclass


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("title", "primary", "secondary"),
    [
        ("Source type", "primary", "secondary"),
        ("Source of release", "Primary", "Secondary"),
        ("Release Cat.", "Primary grade", "Secondary grade"),
        ("Release Cat.", "Primary (sampling)", "Secondary (flange)"),
        ("Release Cat.", "P/S", "S"),
        ("Release Cat.", "1", "2"),
        ("누출원 구분", "1차 누출원", "2차 누출원"),
        ("Freisetzungsgrad", "primär", "sekundär"),
        ("释放源等级", "一级", "二级"),
    ],
)
def test_a_primary_source_is_never_zone_2_and_ok(tmp_path, title, primary, secondary):
    path = tmp_path / "register.csv"
    rows = [f"Tag,Fluid,Pressure (barg),Hole (mm),{title}", f"A,methane,10,2,{primary}", f"B,methane,10,2,{secondary}"]
    path.write_text("\n".join(rows), encoding="utf-8")
    first, second = zoneclass.classify_file(path)
    assert first.zone == "1" or first.status == "review"
    assert second.zone == "2"

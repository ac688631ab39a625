"""A battery's count or a relief valve's rate, under a title that we don't know, is never left out with ``ok``."""

import pytest

import zoneclass

pytestmark = pytest.mark.filterwarnings("ignore")


def _result(tmp_path, *lines):
    (tmp_path / "register.csv").write_text("\n".join(lines), encoding="utf-8")
    return zoneclass.classify_file(tmp_path / "register.csv")[0]


@pytest.mark.parametrize(
    ("title", "status"),
    [
        *((title, "review") for title in ("No. of units", "Number of jars", "Blocs", "Batteries/string", "Sets")),
        ("Floor", "ok"),
    ],
)
def test_a_count_of_blocks(tmp_path, title, status):
    header = f"Tag,{title},Cells,Capacity (Ah),Battery type,Room volume (m3),Air flow (m3/h)"
    assert _result(tmp_path, header, "A,40,6,200,VRLA,30,10").status == status


@pytest.mark.parametrize("title", ["Rated capacity (kg/h)", "Required capacity (kg/h)", "Discharge rate (lb/h)"])
def test_a_relieving_rate(tmp_path, title):
    header = f"Tag,Fluid,Pressure (barg),Orifice,{title},Height (m)"
    assert _result(tmp_path, header, "PSV-1,methane,8,D,450,6").status == "review"

"""A result as ``lookup`` prints it."""

import re
import subprocess
import sys

import zoneclass
from zoneclass.report.text import summary, working

PROPANE = {"substance": "propane", "pressure": 8, "item": "flange", "height": 1}


def test_the_rule_is_named_and_a_longer_figure_says_why_once():
    result = zoneclass.lookup(**PROPANE)
    text = " ".join(summary(result).split())
    assert result.distances_m["surrogate"] > result.distance_m
    assert f"Governed by {result.basis.distances.rule.name} Distances three-step n/a," in text
    assert text.count(f"The {result.distances_m['surrogate']:.2f} m of the surrogate") == 1


def test_a_declared_zone_has_its_calculation_beside_it():
    calculated = zoneclass.lookup(**PROPANE).extent_m
    text = summary(zoneclass.lookup(**PROPANE, declared_zone=2, declared_extent=3, reason="Shroud", decided_by="Role"))
    assert re.search(rf"Extent +3.0 m\n.*Shroud\n.*Role\n +By calculation +Zone 2, {calculated} m\n", text, re.DOTALL)


def test_a_vent_gives_its_three_extents():
    result = zoneclass.lookup(substance="hydrogen", release_rate="10 g/s", hole=25, height=8, direction="up")
    assert f"{result.extent_side_m} m sideways, {result.extent_up_m} m above, 1.0 m below" in summary(result)


def test_korean_text_has_no_english_word_and_its_values_line_up():
    result = zoneclass.lookup(**PROPANE)
    lines = summary(result, "ko").splitlines()[1:]
    assert re.findall("[a-z]{4,}", "\n".join(lines)) == []
    labels = [re.match(r" *(?:\S+(?: \S+)*  +)?", line)[0] for line in lines]
    assert len({len(label) + len(re.findall("[가-힣]", label)) for label in labels}) == 1
    assert len(working(result.working, "ko").splitlines()) == len(working(result.working).splitlines())


def test_it_imports_nothing_that_only_the_documents_need():
    code = "import sys, zoneclass.report.text; print({'jinja2', 'shapely', 'openpyxl', 'numpy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"

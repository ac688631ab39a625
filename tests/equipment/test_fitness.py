"""A marking against a stated zone. Expected verdicts follow IEC 60079-14's rules of selection, worked by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass.equipment.check import check_items
from zoneclass.equipment.items import Item
from zoneclass.equipment.nameplate import Nameplate
from zoneclass.equipment.terms import GROUPS
from zoneclass.inputs.config.settings import Settings

CLASSES = ("T1", "T2", "T3", "T4", "T5", "T6")
BY_AMBIENT = "Ex ia IIC T6 (-40°C ≤ Ta ≤ 40°C), T4 (-40°C ≤ Ta ≤ 85°C) Ga"
HORN = "Ex db IIC T4 Gb Ta -50 to +55°C; Ex db IIB T4 Gb Ta -50 to +70°C"
RANGE_FIRST = "Ex db IIC T6...T4 Gb, -40 to +40°C (T6), -40 to +55°C (T5)"
CLASS_FIRST = "Ex db IIC T6...T5 Gb, T6: Ta -40 to +40°C, T5: Ta -40 to +55°C"
WITH_DUST = "Ex db IIC T6 Gb; Ex tb IIIC T135°C Db (-40°C ≤ Ta ≤ +85°C)"
TWO_WAYS = "II 1G Ex ia IIC T4 Ga; II 3G Ex nA IIC T4 Gc"


def check(marking, zone, group, class_name, air=None):
    item = Item("A", Nameplate(marking), zone=zone, gas_group=group, temperature_class=class_name, ambient_c=air)
    return check_items([item], None, Settings())[0]


@pytest.mark.parametrize(
    ("marking", "place", "verdict", "code"),
    [
        ("Ex db IIB T3 Gb", (1, "IIB", "T3"), "pass", "suitable"),
        ("Ex ec IIC T4 Gc", (1, "IIA", "T1"), "fail", "epl-too-low"),
        ("Ex ia IIC T6 Gb", (0, "IIA", "T1"), "fail", "epl-too-low"),
        ("II 1/2G Ex ia IIC T6 Ga/Gb", (0, "IIA", "T1"), "fail", "epl-too-low"),
        ("Ex ia IIC T6", (0, "IIA", "T1"), "review", "ga-inferred"),
        ("Ex ia IIC T6", (1, "IIA", "T1"), "pass", "suitable"),
        ("II 1G EEx ia IIC T6", (0, "IIC", "T6"), "pass", "suitable"),
        ("Ex db IIB T6 Gb", (2, "IIC", "T1"), "fail", "group-too-low"),
        ("Ex db IIB+H2 T6 Gb", (2, "IIC", "T1"), "review", "hydrogen-only"),
        ("Ex db IIB+H2 T6 Gb", (2, "IIB+H2", "T1"), "pass", "suitable"),
        ("Ex db IIB/IIC T6 Gb", (2, "IIC", "T1"), "review", "rating-depends"),
        ("EEx e II T3", (1, "IIC", "T3"), "pass", "plain-group"),
        ("EEx d II T3", (1, "IIA", "T3"), "review", "no-group-marked"),
        ("Ex db IIC T3 Gb", (2, "IIA", "T4"), "fail", "too-hot"),
        ("AEx db IIC T3C Gb", (2, "IIA", "T3"), "pass", "suitable"),
        ("AEx db IIC T3C Gb", (2, "IIA", "T4"), "fail", "too-hot"),
        ("Ex db IIC T5...T3 Gb", (1, "IIA", "T3"), "pass", "suitable"),
        ("Ex db IIC T5...T3 Gb", (1, "IIA", "T4"), "review", "rating-depends"),
        ("Ex db IIC T5...T3 Gb", (1, "IIA", "T6"), "fail", "too-hot"),
        ("Ex eb IIC Gb", (1, "IIA", "T1"), "review", "no-class-marked"),
        ("Ex db IIC T6 Gb", (1, "IIA", "T1", (-20, 40)), "pass", "suitable"),
        ("Ex db IIC T6 Gb", (1, "IIA", "T1", (0, 41)), "fail", "ambient-out-of-range"),
        ("Ex db IIC T6 Gb Ta ≤ 60°C", (1, "IIA", "T1", (-21, 30)), "fail", "ambient-out-of-range"),
        (BY_AMBIENT, (0, "IIC", "T6", (0, 40)), "pass", "suitable"),
        (BY_AMBIENT, (0, "IIC", "T4", (0, 60)), "pass", "suitable"),
        (BY_AMBIENT, (0, "IIC", "T6", (0, 60)), "fail", None),
        (HORN, (1, "IIC", "T4", (0, 50)), "pass", "suitable"),
        (HORN, (1, "IIB", "T4", (0, 65)), "pass", "suitable"),
        (HORN, (1, "IIC", "T4", (0, 65)), "fail", None),
        (RANGE_FIRST, (1, "IIC", "T6", (0, 40)), "pass", "suitable"),
        (RANGE_FIRST, (1, "IIC", "T6", (0, 50)), "fail", None),
        (RANGE_FIRST, (1, "IIC", "T5", (0, 50)), "pass", "suitable"),
        (RANGE_FIRST, (1, "IIC", "T4", (0, 60)), "review", "ambient-unclear"),
        (CLASS_FIRST, (1, "IIC", "T6", (0, 40)), "pass", "suitable"),
        (CLASS_FIRST, (1, "IIC", "T6", (0, 50)), "fail", None),
        (WITH_DUST, (1, "IIC", "T6", (0, 40)), "pass", "suitable"),
        (WITH_DUST, (1, "IIC", "T6", (0, 60)), "review", "ambient-unclear"),
        (WITH_DUST, (1, "IIC", "T6", (0, 90)), "fail", "ambient-out-of-range"),
        ("Ex db IIC T6 Gb Ex tb IIIC T135°C Db Ta -40 to 85°C", (1, "IIC", "T6", (0, 60)), "review", None),
        ("Ex db IIC T6 Gb; Ex tb IIIC T85°C Db Ta -5 to 60°C", (1, "IIC", "T6", (-10, 30)), "review", None),
        ("Ex db IIC T6 Gb; Ex tb IIIC T85°C Db; Ta -40 to 60°C", (1, "IIC", "T6", (0, 60)), "pass", None),
        ("II 2GD c IIC T6 to 450°C", (1, "IIA", "T3"), "review", "rating-depends"),
        (TWO_WAYS, (2, "IIC", "T4"), "pass", "suitable"),
        (TWO_WAYS, (1, "IIC", "T4"), "review", "several-ratings"),
        ("Ex db IIC T6 Gb / Ex db IIB T4 Gb", (1, "IIC", "T4"), "review", "several-ratings"),
        ("Class I Div 1 Groups A-D T6", (1, "IIA", "T1"), "review", "division-marking"),
        ("Class I Div 2 Groups A-D T6", (1, "IIA", "T1"), "fail", "epl-too-low"),
        ("Class I Div 1 Groups B-D T5; Ex db IIC T5 Gb", (1, "IIB", "T4"), "pass", "suitable"),
        ("[Ex ia Ga] IIC", (2, "IIA", "T1"), "fail", "associated-apparatus"),
        ("Ex tb IIIC T85°C Db", (2, "IIA", "T1"), "fail", "dust-only"),
        ("Ex db IIC T6 Gb U", (2, "IIA", "T1"), "fail", "component"),
        ("Ex db IIC T6 Gb?", (2, "IIA", "T1"), "review", "marking-unread"),
        ("", (2, "IIA", "T1"), "review", "no-marking"),
        ("Ex db IIB T6 Gb", (1, None, "T3"), "review", "area-group-unknown"),
        ("Ex db IIC T5 Gb", (1, "IIA", None), "review", "area-class-unknown"),
        ("Ex db IIC T6 Gb", (1, None, None), "pass", "suitable"),
        ("Ex ec IIC T6 Gc", (1, None, None), "fail", "epl-too-low"),
    ],
)
def test_the_verdict(marking, place, verdict, code):
    found = check(marking, *place)
    assert found.verdict == verdict
    assert code is None or code in [note.code for note in found.notes]
    assert found.reason() != found.reason("ko")


def test_every_fault_is_named():
    found = check("Ex ec IIA T2 Gc", 1, "IIB", "T4", (-30, 45))
    assert found.reason() == (
        "Zone 1 needs EPL Gb; it has Gc. The gas is of group IIB; it is rated for IIA. "
        "The gas needs T4; it is T2, and may reach 300 °C. The air reaches -30 °C; it is rated for -20 to +40 °C. "
        "The air reaches +45 °C; it is rated for -20 to +40 °C."
    )
    assert found.least_marking == "Ex IIB T4 Gb, Ta -30 to +45 °C"


def one_of(text):
    return st.sampled_from(text.split("|"))


BLOCKS = st.tuples(
    one_of("|II 1G|II 2G|II 3G|II 1/2G"),
    one_of("Ex ia|Ex db eb|Ex nA [ia]|Ex h|[Ex ia]|Class I Div 1"),
    one_of("IIA|IIB|IIB+H2|IIC|IIC|II|IIB/IIC"),
    one_of("T1|T3|T4|T6|T6|T6...T3|T3C|"),
    one_of("|Ga|Gb|Gc"),
    one_of("|Ta -40 to 60°C|Ta -10 to 45°C"),
).map(" ".join)
MARKINGS = st.lists(BLOCKS, min_size=1, max_size=2).map("; ".join)
AIR = st.tuples(st.floats(-60, 20), st.floats(20, 70))
PLACES = st.tuples(st.integers(0, 2), st.sampled_from(GROUPS), st.sampled_from(CLASSES), AIR)


@given(MARKINGS, PLACES, PLACES)
def test_a_stricter_place_never_gives_a_better_verdict(marking, place, other):
    air = min(place[3][0], other[3][0]), max(place[3][1], other[3][1])
    stricter = min(place[0], other[0]), max(place[1], other[1]), max(place[2], other[2]), air
    order = ["fail", "review", "pass"]
    assert order.index(check(marking, *stricter).verdict) <= order.index(check(marking, *place).verdict)


@given(PLACES)
def test_the_least_marking_passes_and_one_step_less_does_not(place):
    least = check("none", *place).least_marking
    assert check(least, *place).verdict == "pass"
    zone, group, class_name, air = place
    for scale, needed in ((("Gc", "Gb", "Ga"), "G" + "abc"[zone]), (GROUPS, group), (CLASSES, class_name)):
        if step := scale.index(needed):
            assert check(least.replace(needed, scale[step - 1]), zone, group, class_name, air).verdict != "pass"

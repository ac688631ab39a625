"""Markings that give more than one rating, against a stated Zone 1."""

import pytest

from zoneclass.equipment.check import check_items
from zoneclass.equipment.items import Item
from zoneclass.equipment.nameplate import Nameplate
from zoneclass.inputs.config.settings import Settings


def check(marking, group, class_name):
    item = Item("A", Nameplate(marking), zone=1, gas_group=group, temperature_class=class_name)
    return check_items([item], None, Settings())[0]


@pytest.mark.parametrize(
    ("marking", "group", "class_name", "said"),
    [
        ("Ex db IIA/IIB/IIC T6 Gb", "IIB", "T3", "It is marked from IIA to IIC, and IIB is needed"),
        ("Ex db IIC T6/T5/T3 Gb", "IIB", "T4", "It is marked from T3 to T6, and T4 is needed"),
    ],
)
def test_a_rating_that_depends_on_the_variant_is_given_from_end_to_end(marking, group, class_name, said):
    item = check(marking, group, class_name)
    assert item.verdict == "review"
    assert said in item.reason()


def test_approvals_that_give_different_verdicts_are_pointed_out():
    item = check("Ex ia IIC T6 Ga; Ex db IIB/IIC T6 Gb", "IIC", "T4")
    assert (item.verdict, [note.code for note in item.notes]) == ("review", ["several-ratings", "rating-depends"])


def test_a_division_marking_that_falls_short_is_named_as_it_is_marked():
    item = check("Class I, Division 2, Groups A, B, C, D T4", "IIA", "T1")
    assert item.verdict == "fail"
    assert "Zone 1 needs EPL Gb; it has Division 2." in item.reason()

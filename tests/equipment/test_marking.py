"""Markings are read as IEC 60079-0, the ATEX directive and NEC 500 lay them out. Expected values are model-labelled."""

import csv
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass.equipment.marking import read_marking
from zoneclass.equipment.summary import describe_marking


def codes(text):
    return {note.code for note in describe_marking(text).notes}


def test_the_reference_markings_are_read_as_labelled(shared):
    with shared("reference/ex_markings.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) >= 64
    barred = {"dust": "dust-only", "mining": "mining-only", "associated": "associated-apparatus"}
    for row in rows:
        text = row["marking"]
        found, marking = describe_marking(text), read_marking(text)
        notes = {note.code: note.values for note in found.notes}
        level = {code: "G" + "abc"[values["zone"]] for code, values in notes.items() if "zone" in values}
        read = {
            "gas_epl": found.epl,
            "gas_group": found.gas_group,
            "t_class": found.temperature_class,
            "t_class_best": min((s for each in marking.ratings for s in each.surfaces), default=(0, ""))[1],
            "zones": " ".join(found.zones),
            "ta_min_c": found.ambient_min_c and f"{found.ambient_min_c:g}",
            "ta_max_c": found.ambient_max_c and f"{found.ambient_max_c:g}",
            "nec_division": "".join(str(each.division or "") for each in marking.ratings),
            "suffix": "X" * ("conditions-of-use" in notes),
            "process_side_epl": level.get("boundary-equipment"),
            "circuit_epl": level.get("circuit-rating"),
        }
        assert {key: value or "" for key, value in read.items()} == {key: row[key] for key in read}, text
        assert [note.code for note in marking.bars] == [barred[row["kind"]]] if row["kind"] in barred else found.zones
        assert not marking.doubts, text


@pytest.mark.parametrize(
    ("text", "rating"),
    [
        ("II 2G Ex db eb IIB T3 Gb", "Gb IIB T3"),
        ("EEx de IIC T4", "Gb IIC T4"),
        ("EEx md IIC T5", "Gb IIC T5"),
        ("EEx nA II T3", "Gc IIC T3"),
        ("II2GExdeIICT4", "Gb IIC T4"),
        ("ExdIIBT4", "Gb IIB T4"),
        ("dIIBT4", "Gb IIB T4"),
        ("iaⅡCT6", "Ga IIC T6"),
        ("e II T3", "Gb IIC T3"),
        ("ex d iic t4 gb", "Gb IIC T4"),
        ("EX DB IIC T4 GB", "Gb IIC T4"),
        ("Ex d IIB + H₂ T6", "Gb IIB+H2 T6"),
        ("KCs 19-KA4BO-0123X 내압방폭 Ex d ⅡC T6 IP66", "Gb IIC T6"),
        ("CE 0081 EX II 2 G/D EEx c IIC T3", "Gb IIC T3"),
        ("II 2 G c k IIB T4 X", "Gb IIB T4"),
        ("Ex e II 160°C (T3)", "Gb IIC T3"),
        ("Ex db IIB 230°C Gb", "Gb IIB 230 °C"),
        # The weakest part decides.
        ("II 2G Ex nA IIC T4", "Gc IIC T4"),
        ("Ex d IIC T4 Ga", "Gb IIC T4"),
        ("Ex db ec IIC T4 Gb", "Gc IIC T4"),
        ("II 3G Ex ia IIC T4 Ga", "Gc IIC T4"),
        ("Ex ia IIC T4 II 3G", "Gc IIC T4"),
        ("Ex d IIC T6, Zone 2", "Gc IIC T6"),
        ("Ga/Gb Ex ia IIC T6 X", "Gb IIC T6"),
        ("Ex ec IIC T4 Gc; Class I, Division 2, Groups A, B, C, D", "Gc IIC T4"),
        ("Ex db IIC T4 Gb; Class I, Division 2, Groups C, D T4", "Gc IIB T4"),
        ("2Ex e II T3", "Gc IIC T3"),
        ("II 3G/2D Ex h IIB T4", "Gc IIB T4"),
        ("II 2/3G Ex h IIB T3 Gb/Gc", "Gc IIB T3"),
        ("II -/2G Ex h IIB T4 Gb", "Gb IIB T4"),
        ("Ex d IIB/IIC T4/5/6", "Gb IIB T4"),
        ("II 1G Ex ia IIC T4 Ga; II 3G Ex nA IIB T6 Gc", "Gc IIB T4"),
        # What is in brackets, or is for dust or mines, lends nothing.
        ("Ex db [ia IIC Ga] IIB T4 Gb", "Gb IIB T4"),
        ("II (1)3G Ex nA [ia] IIC T4", "Gc IIC T4"),
        ("II (1)G [Ex ia Ga] IIC; II 3G Ex ec IIB T4 Gc; I (M1) [Ex ia Ma] I", "Gc IIB T4"),
        ("Ex ec IIB T3 Gc Ex ta IIIC T85°C Da", "Gc IIB T3"),
        ("II 2GD Ex d IIC T6 T95°C IP66", "Gb IIC T6"),
        ("II 2GD Ex d IIC T6...450°C", "Gb IIC 450 °C"),
        ("II 2GD c IIC T6 to 450°C", "Gb IIC 450 °C"),
        ("II 2GD c IIC T6 - T300°C", "Gb IIC 300 °C"),
        ("II 2GD c IIC 450°C...T6", "Gb IIC 450 °C"),
        ("II 2GD c IIC T6, 450°C", "Gb IIC 450 °C"),
        ("II 2GD Ex h IIC T6/450°C", "Gb IIC 450 °C"),
        ("II 1G c IIC T4 (i); II 3G c IIB T3 (o)", "Gc IIB T3"),
        ("inside: II 3G Ex h IIB T3 Gc outside: II 2G Ex h IIC T4 Gb", "Gb IIC T4"),
        ("EEx d (i) IIC T4", "Gb IIC T4"),
        ("I M1 Ex ia I Ma / II 2G Ex ib IIB T4 Gb", "Gb IIB T4"),
        ("Ex ia IIC T4 Gc 11ATEX1234X", "Gc IIC T4"),
    ],
)
def test_a_rating_for_gas(text, rating):
    found = describe_marking(text)
    assert f"{found.epl} {found.gas_group} {found.temperature_class}" == rating
    assert "".join(found.zones) == {"Ga": "012", "Gb": "12", "Gc": "2"}[found.epl]


@pytest.mark.parametrize(
    ("text", "zones", "group"),
    [
        ("IS Class I, Division 1, Groups A,B,C&D T4", "012", "IIC"),
        ("XP/I/1/BCD/T6", "12", "IIB+H2"),
        ("Class I Div 1 Groups C and D T3C", "12", "IIB"),
        ("IS CL I DIV 2 GP A-D T4", "2", "IIC"),
        ("NI/I/2/ABCD/T4 Ta=60°C; AIS/I,II,III/1/ABCDEFG", "2", "IIC"),
        ("Class I Div 2 Group D T3; Class II Div 1 Groups E, F, G", "2", "IIA"),
        ("Class I Div 1 Group B T4", "12", None),
    ],
)
def test_a_division_marking_has_zones_but_no_epl(text, zones, group):
    found = describe_marking(text)
    assert (found.epl, "".join(found.zones), found.gas_group) == (None, zones, group)
    assert "division-marking" in codes(text)


NO_ZONE = {
    "associated-apparatus": [
        "Ex [ia Ga] IIC",
        "(Ex ia) IIC",
        "[Ex ia] IIC Ga",
        "II (1)G Ex ia IIC",
        "II (1G) Ex ia IIC",
        "Associated apparatus for Class I, Div 1, Groups A,B,C,D",
        "Class I, Div 1, Groups A-D; Class II, Div 1, Groups E-G [Ex ia]",
    ],
    "component": [
        "Ex eb IIC T6 Gb ABC 11ATEX0001-U",
        "Ex eb IIC T6 Gb ABC 11ATEX0001(U)",
        "Ex eb IIC Gb U",
        "DEMKO 14 ATEX 1353U II 3 G Ex ec IIC Gc",
        "IECEx BAS 09.0031U Ex nA nL IIC T4",
    ],
    "dust-only": ["Ex tD A21 IP66 T85°C", "Ex iaD 20 T135°C", "II 2 DT90°C IP64", "Ex h tb IIIC T135 °C Db"],
    "mining-only": ["I M1 Ex ia I Ma", "Ex db eb I Mb", "Ex d I T4"],
    "inside-only": [
        "II 2/-G Ex h IIB T4 Gb/-",
        "II 3G/- Ex h IIC T3 Gc",
        "II 3 G / – c IIC T3",
        "II 2GD/- Ex h IIC T3",
        "II 2G c IIC T4 (i)",
        "II 2G (i) c IIC T4",
        "II 2G c (i) IIC T4",
        "II 2G (i)/- (o) c IIC T4",
        "II 2G Ex h IIB T4 Gb (inside only)",
        "II 2G Ex h IIB T4 Gb, internal",
    ],
    "not-ex": ["none", "Non-Ex", "General purpose", "비방폭"],
    "no-marking": ["", "ATEX", "IP66"],
    "no-epl-marked": ["Ex h IIB T4", "Ex i IIC T4", "Class I, Groups C, D"],
    "marking-unclear": [
        "Zone 1 IIB T3",
        "IIB T3 Gb",
        "Ex ia",
        "II 2G (i) c T4 II -(o)",
        "Ex tb IIC T4 Gb",
        "II 2D Ex d IIC T4",
        "Ex ia IIIC T4 Ga",
        "II 2GD Ex tb IIIC T85°C Db",
        "II 3(1)G [Ex ia] IIC T4",
        "Ex d IIC T4 Gb, safe area only",
    ],
    "marking-unread": [
        "Ex d IIC T44",
        "Ex d IIC T7",
        "Ex d IID T4",
        "Ex dx IIC T4",
        "Ex ia IIC T4 Gx",
        "Ex ia] IIC",
        "Ex d IIC T6 60°C",
        "Ex d IIC T6/T5 Ta = 40°C/55°C",
        "Ex d IIC T4 Gb (certificate expired)",
        "Provides intrinsically safe outputs to Class I, Div 1, Groups A-D",
        "Ex d IIC T4 " * 500,
    ],
}


@pytest.mark.parametrize("code", NO_ZONE)
def test_what_may_stand_in_no_zone_says_why(code):
    for text in NO_ZONE[code]:
        found = describe_marking(text)
        assert (found.zones, found.epl) == ((), None), text
        assert code in codes(text), text


@pytest.mark.parametrize(
    ("text", "ambient"),
    [
        ("Ex d IIC T6", (None, None)),
        ("Ex d IIC T6 -5°C to +40°C", (-5, 40)),
        ("Ex d IIC T6 Ta=60°C", (None, 60)),
        ("Ex d IIC T6 Ta: 0-50°C", (0, 50)),
        ("Ex d IIC T6 Ta -20°C - +60°C", (-20, 60)),
        ("Ex d IIC T6 Tamb -40°F to 140°F", (-40, 60)),
        ("Ex ia IIC T6 (-60°C ≤ Ta ≤ +40°C), T4 (-50°C ≤ Ta ≤ +85°C)", (-50, 85)),
        ("Ex db IIC T4 Gb Ex tb IIIC T135°C Db Ta -40 to +60 °C", (-40, 60)),
        ("Ex db IIC T4 Gb Ta -40 to +50 °C Ex tb IIIC T135°C Db Ta -40 to +90 °C", (-40, 50)),
        ("Ex db IIC T6 Gb; Ex ia IIC T4 Ga Ta -40 to +70 °C", (-20, 40)),
    ],
)
def test_the_ambient_range_is_that_of_the_hottest_class(text, ambient):
    found = describe_marking(text)
    assert (found.ambient_min_c, found.ambient_max_c) == ambient


PARTS = (
    "II|2G|3G|(1)G|2D|1/2G|I|M2|Ex|EEx|ia|db|nA|tb|h|[|]|(|)|[ia Ga]|IIC|IIB|IIIC|T4|T6...T1|T85°C|Ga|Gb|Gc|Db|X|U|"
    "Ta -20 to 60°C|Class I|Div 1|Groups C, D|Zone 1|IS|/|-|,|\n|°|7"
)


@given(st.one_of(st.text(), st.lists(st.sampled_from(PARTS.split("|")), max_size=14).map(" ".join)))
def test_any_text_is_read_and_has_zones_or_a_reason(text):
    found = describe_marking(text)
    assert found.zones or found.notes
    assert all(note.text and note.text_in("ko") for note in found.notes)


@given(st.sampled_from(["II 3G Ex ec IIC T4 Gc", "Ex nA [ia Ga] IIB T3"]), st.lists(st.sampled_from(PARTS.split("|"))))
def test_nothing_written_after_a_zone_2_marking_raises_it(marking, more):
    assert describe_marking(" ".join([marking, *more])).zones in ((), ("2",))


def test_the_command_gives_the_promised_keys(run):
    found = json.loads(run("marking", "II 2G Ex db IIB T4 Gb -40°C ≤ Ta ≤ 55°C", "--json").stdout)
    assert found == {
        "epl": "Gb",
        "gas_group": "IIB",
        "temperature_class": "T4",
        "zones": ["1", "2"],
        "ambient_min_c": -40,
        "ambient_max_c": 55,
        "notes": [],
    }


def test_the_command_says_where_the_item_may_go(run):
    shown = run("marking", "Ex", "ec", "IIB", "T3", "Gc", "-30°C", "to", "50°C").stdout
    assert shown.startswith("May be installed in Zone 2 only.")
    assert "ignite above 200 °C" in shown
    assert "-30 to +50 °C" in shown
    assert run("marking", "[Ex ia] IIC").stdout.startswith("May not be installed in any gas zone.")
    assert run("marking", " ").exit_code == 2

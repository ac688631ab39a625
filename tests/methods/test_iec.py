"""IEC 60079-10-1: its charts and tables, the examples of its Annex E (2015), and others' mistakes."""

import pytest

from zoneclass import lookup
from zoneclass.classification.dilution import chart_dilution
from zoneclass.classification.ventilation import table_air_speed
from zoneclass.classification.zones import zone_of
from zoneclass.core.terms import Availability, Dilution, Grade
from zoneclass.substances.data.ratings import temperature_class


def example(**fields):
    result = lookup(method="iec", edition=2015, ambient_temperature="293 K", **fields)
    return result, {step.formula.symbol: step.value for step in result.working.steps}


BENZENE_PUMP = {"substance": "benzene", "lfl": 1.2, "liquid_density": 876.5, "pressure": 15, "hole_area": 5}
BENZENE_PUMP |= {"cd": 0.75, "evaporating_fraction": 0.02}


def test_annex_e_example_1_benzene_pump_outdoors():
    result, steps = example(**BENZENE_PUMP, air_speed=0.3)
    assert steps["W"] == pytest.approx(0.192, rel=0.005)
    assert result.release_rate_kg_s == pytest.approx(3.85e-3, rel=0.005)
    assert steps["ρg"] == pytest.approx(3.25, rel=0.005)
    assert result.release_characteristic_m3_s == pytest.approx(0.10, abs=0.005)
    assert (result.dilution, result.zone, result.phase) == ("medium", "2", "liquid")
    assert result.distance_m == pytest.approx(3, rel=0.06)


def test_annex_e_example_2_benzene_pump_indoors():
    result, steps = example(**BENZENE_PUMP, room_volume=150, room_section=30, air_flow=0.085, mixing_factor=5, k=0.5)
    assert result.release_characteristic_m3_s == pytest.approx(0.20, abs=0.005)
    assert steps["uw"] == pytest.approx(0.085 / 30)
    assert result.background_fraction == pytest.approx(0.07, abs=0.005)
    assert (result.dilution, result.zone, result.whole_room) == ("low", "1", True)


@pytest.mark.parametrize(
    ("grade", "rate", "qc", "zone", "metres"),
    [("primary", 4.5e-3, 0.12, "1", 1.5), ("secondary", 4.95e-2, 1.27, "2", 5)],
)
def test_annex_e_example_3_breather_valve(grade, rate, qc, zone, metres):
    result, steps = example(substance="benzene", release_rate=rate, grade=grade, release_type="diffusive", height=6)
    assert steps["ρg"] == pytest.approx(3.25, rel=0.005)
    assert result.release_characteristic_m3_s == pytest.approx(qc, abs=0.005)
    assert (result.dilution, result.zone, result.status) == ("medium", zone, "ok")
    assert result.distance_m == pytest.approx(metres, rel=0.06)


@pytest.mark.parametrize(("release_type", "metres"), [(None, 1), ("diffusive", 2)])
def test_annex_e_example_4_propane_valve(release_type, metres):
    gas = {"substance": "propane", "phase": "gas", "lfl": 1.7, "gamma": 1.1, "z": 1, "temperature": "288 K"}
    result, steps = example(**gas, pressure=10, hole_area=2.5, cd=0.75, k=0.8, air_speed=0.3, release_type=release_type)
    assert steps["pc"] == pytest.approx(101_325 * 1.05**11)
    assert result.release_rate_kg_s == pytest.approx(5.57e-3, rel=0.005)
    assert steps["ρg"] == pytest.approx(1.83, rel=0.005)
    assert result.release_characteristic_m3_s == pytest.approx(0.22, abs=0.005)
    assert (result.dilution, result.zone) == ("medium", "2")
    assert result.distance_m == pytest.approx(metres, rel=0.05)
    assert (result.status, result.notes[0].code) == ("review", "phase-conflict")


def test_annex_e_example_5_natural_gas_in_a_room():
    gas = {"substance": "natural gas", "molar_mass": 20, "lfl": 4, "gamma": 1.3, "z": 1, "temperature": "288 K"}
    room = {"room_volume": 21.9, "room_section": 8.75, "air_flow": 0.074, "mixing_factor": 3}
    result, steps = example(**gas, **room, pressure=5, hole_area=2.5, cd=0.75, k=0.5)
    assert result.release_rate_kg_s == pytest.approx(2.18e-3, rel=0.005)
    assert steps["ρg"] == pytest.approx(0.832, rel=0.005)
    assert steps["Qg"] == pytest.approx(2.18e-3 / 0.832, rel=0.005)
    assert steps["uw"] == pytest.approx(0.074 / 8.75)
    assert result.release_characteristic_m3_s == pytest.approx(0.13, abs=0.005)
    # The summary that we read prints 0.103; its own figures give 3 × 2.18e-3 / 0.832 / 0.074 = 0.106.
    assert result.background_fraction == pytest.approx(0.106, rel=0.005)
    assert (result.dilution, result.zone, result.whole_room) == ("low", "1", True)


NONE = "non-hazardous"
TABLE_D1 = {
    "continuous": (NONE, "2", "1", "0", "0+2", "0+1", "0"),
    "primary": (NONE, "2", "2", "1", "1+2", "1+2", "1"),
    "secondary": (NONE, NONE, "2", "2", "2", "2", "1"),
}


@pytest.mark.parametrize("grade", TABLE_D1)
def test_all_21_cells_of_the_zone_table(grade):
    """Qc is 0.034 m³/s, so the three air speeds give high, medium and low dilution; the background is slight."""
    source = {"substance": "methane", "release_rate": 1e-3, "air_flow": 100}
    zones = [
        lookup(**source, grade=grade, air_speed=speed, availability=availability).zone
        for speed in (2, 0.1, 0.0012)
        for availability in ("good", "fair", "poor")
    ]
    assert zones == [*TABLE_D1[grade], TABLE_D1[grade][-1], TABLE_D1[grade][-1]]


def test_only_high_dilution_has_a_zone_of_negligible_extent():
    for grade, inner in zip(Grade, "012", strict=True):
        assert zone_of(grade, Dilution.HIGH, Availability.GOOD)[1] == inner
        assert zone_of(grade, Dilution.MEDIUM, Availability.GOOD)[1] is None


@pytest.mark.parametrize(
    ("qc", "speed", "degree"),
    [
        (1, 14.01, "high"),
        (1, 14, "medium"),
        (1, 0.05, "medium"),
        (1, 0.0499, "low"),
        (1e-6, 0.0009, "high"),
        (1e-6, 0, "low"),
    ],
)
def test_the_boundaries_of_the_dilution_chart(qc, speed, degree):
    assert chart_dilution(qc, speed) == degree


@pytest.mark.parametrize(
    ("release", "obstructed", "speeds"),
    [
        ("light", "no", (0.5, 1, 2)),
        ("light", "yes", (0.5, 0.5, 1)),
        ("heavy", "no", (0.3, 0.6, 1)),
        ("heavy", "yes", (0.15, 0.3, 1)),
        ("pool", "no", (0.25, 0.25, 0.25)),
        ("pool", "yes", (0.1, 0.1, 0.1)),
    ],
)
def test_outdoor_air_speed_rises_with_height(release, obstructed, speeds):
    """Another implementation swapped the height bands of Table C.1."""
    for heights, speed in zip(((0, 2), (2.01, 5), (5.01, 100)), speeds, strict=True):
        assert [table_air_speed(release, obstructed == "yes", height) for height in heights] == [speed, speed]


@pytest.mark.parametrize(("substance", "speed"), [("methane", 1), ("ethylene", 0.6), ("propane", 0.6)])
def test_only_a_gas_below_a_relative_density_of_08_is_light(substance, speed):
    assert lookup(substance=substance, release_rate=0.01, height=3).basis.ventilation.air_speed_m_s == speed


@pytest.mark.parametrize(
    ("line", "at_1", "at_10", "shortest"),
    [("heavy", 9.21, 29.67, 1.5), ("diffusive", 4.22, 13.53, 1), ("jet", 2.24, 7.64, 1)],
)
def test_the_distance_lines_are_straight_on_log_axes(line, at_1, at_10, shortest):
    """Interpolating linearly, another implementation read 3.2 m for the heavy line's 9.2 m."""
    per_qc = 1 / lookup(substance="methane", release_rate=1).release_characteristic_m3_s
    results = [
        lookup(substance="methane", release_rate=qc * per_qc, release_type=line) for qc in (1, 10, 1e-4, 29.99, 30.01)
    ]
    metres = [result.distances_m["iec"] for result in results]
    assert metres[:3] == pytest.approx([at_1, at_10, shortest], abs=0.005)
    assert metres[3] > 0
    assert metres[4] is None


@pytest.mark.parametrize(
    ("fields", "line"),
    [
        ({"substance": "propane", "pressure": 2}, "jet"),
        ({"substance": "propane", "pressure": 0.5}, "heavy"),
        ({"substance": "ethylene", "pressure": 0.5}, "diffusive"),
        ({"substance": "methane", "pressure": 0.5, "temperature": -150}, "heavy"),
        ({"substance": "ammonia", "pressure": 12}, "heavy"),
        ({"substance": "methane", "pressure": 20, "release_rate": 0.1}, "diffusive"),
    ],
)
def test_the_default_line(fields, line):
    assert lookup(hole=1, **fields).basis.release_type == line


def test_a_hole_area_below_1_mm2_is_still_converted():
    small, large = (lookup(substance="methane", pressure=5, hole_area=area).release_rate_kg_s for area in (0.25, 2.5))
    assert small == pytest.approx(large / 10)


def test_the_background_test_is_not_skipped_indoors():
    """The chart alone gives high dilution at 2 m/s, but Xb = 5 × 1.5e-3 / 0.1 is above 0.25 × 4.4%."""
    result = lookup(substance="methane", release_rate=1e-3, air_speed=2, air_flow=0.1)
    assert result.background_fraction == pytest.approx(0.075, rel=0.005)
    assert (result.dilution, result.zone, result.whole_room) == ("low", "1", True)


@pytest.mark.parametrize(
    ("edition", "barg", "dilution", "code"),
    [
        (2020, 10, "high", None),
        (2020, 10.1, "high", "negligible-at-pressure"),
        (2020, 20, "high", "negligible-at-pressure"),
        (2020, 20.1, "medium", "negligible-not-allowed"),
        (2015, 10, "high", None),
        (2015, 50, "high", "negligible-at-pressure"),
    ],
)
def test_negligible_extent_at_pressure(edition, barg, dilution, code):
    result = lookup(substance="methane", pressure=barg, hole=0.1, edition=edition)
    assert result.dilution == dilution
    assert (result.zone, result.extent_m == 0) == ((NONE, True) if dilution == "high" else ("2", False))
    assert {note.code for note in result.notes} & {"negligible-at-pressure", "negligible-not-allowed"} == {code} - {
        None
    }


def test_a_point_near_a_boundary_has_a_note():
    near, far = (lookup(substance="methane", release_rate=1e-3, air_speed=speed) for speed in (0.5, 0.6))
    assert ["near-boundary" in [note.code for note in r.notes] for r in (near, far)] == [True, False]


def test_a_temperature_class_needs_an_autoignition_temperature_strictly_above_its_limit():
    classes = ["T1", "T2", "T3", "T4", "T5", "T6", None]
    for index, limit in enumerate((450, 300, 200, 135, 100, 85)):
        assert [temperature_class(limit + extra + 273.15) for extra in (0.1, 0)] == classes[index : index + 2]

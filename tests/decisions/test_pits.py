"""What heavy vapour makes of a pit's own row."""

import pytest

import zoneclass
from zoneclass import classify
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.jobs.rows import standing_results, with_row_changed

PIT = {"tag": "PIT", "x": 0, "y": 0, "footprint_length": 2, "footprint_width": 2, "footprint_depth": 1.5}
SIGNED = {"reason": "The pit has a monitored fan.", "decided_by": "Process safety engineer"}


def source(x, substance="diethyl ether", zone=2):
    """A zone of 3 m, whose edge touches the pit when x is 4."""
    row = {"tag": "P-1", "substance": substance, "declared_zone": zone, "declared_extent": 3}
    return row | {"x": x, "y": 0, "height": 0.5}


@pytest.mark.parametrize(("zone", "in_pit"), [(2, "1"), (1, "1"), (0, "0")])
def test_a_pit_that_heavy_vapour_reaches_is_zone_1_and_takes_that_vapour_s_rating(zone, in_pit):
    pit, _ = classify([PIT, source(3.5, zone=zone)])
    assert (pit.status, pit.zone, pit.gas_group, pit.temperature_class) == ("ok", in_pit, "IIB", "T4")
    assert "P-1" in next(note.text for note in pit.notes if note.code == "pit-reached")


@pytest.mark.parametrize("far_or_light", [source(30), source(3.5, "hydrogen")])
def test_a_pit_is_clear_of_distant_and_of_light_gas(far_or_light):
    pit, _ = classify([PIT, far_or_light])
    assert (pit.status, pit.zone) == ("ok", "non-hazardous")


@pytest.mark.parametrize(
    "rows",
    [
        [PIT, source(5)],
        [PIT, source(None) | {"y": None}],
        [PIT | {"x": None, "y": None}, source(30)],
        [PIT | {"substance": "gasoline"}, source(30)],
        [PIT, source(3.5) | {"substance": "no such thing"}],
    ],
    ids=["near", "unplaced source", "unplaced pit", "holds gasoline", "beside a row in error"],
)
def test_a_pit_is_not_called_clear_while_in_doubt(rows):
    assert classify(rows)[0].status == "review"


def test_a_pit_that_is_declared_zone_1_is_in_no_doubt():
    pit, _ = classify([PIT | {"typical": "general/pit"}, source(5)])
    assert (pit.status, pit.zone) == ("accepted", "1")


def test_a_pit_declared_zone_2_is_zone_1_when_reached_unless_that_is_signed():
    ventilated = PIT | {"typical": "us/pit-ventilated"}
    unsigned, signed = (classify([ventilated | more, source(3.5)])[0] for more in ({}, SIGNED))
    assert (unsigned.zone.inner, signed.zone, signed.calculated_zone, signed.status) == ("1", "2", "1", "accepted")


def test_a_signed_pit_lapses_when_vapour_comes_to_reach_it():
    ventilated = PIT | SIGNED | {"typical": "us/pit-ventilated"}
    memory = classify([ventilated, source(30)])[0].decided_on
    pit, _ = standing_results([Row(ventilated, decided_on=memory), Row(source(3.5))], Settings())
    assert (pit.status, pit.zone.inner, pit.notes[0].code) == ("review", "1", "decision-lapsed")


def test_a_heavy_leak_in_a_pit_fills_it():
    [pit] = classify([PIT | {"substance": "propane", "pressure": "5 barg", "hole": "1 mm"}])
    assert pit.zone == "1+2" and pit.outer_extent_m > 0


def test_changing_one_row_gives_the_results_of_a_whole_run():
    room = {"substance": "methane", "room_volume": 100, "ach": 6, "grade": "primary", "release_rate": 2e-4}
    rows = [Row(each) for each in (PIT, source(30), room | {"room": "A"}, room | {"room": "a"}, room | {"room": "B"})]
    results = standing_results(rows, Settings())
    for index, changed in [(1, source(3.5)), (2, room | {"room": "B"}), (5, room | {"room": "A"}), (1, source(30))]:
        earlier, before = rows[index] if index < len(rows) else None, results
        rows[index : index + 1] = [Row(changed)]
        results = with_row_changed(rows, results, index, earlier, Settings())
        assert results == standing_results(rows, Settings()) != before


@pytest.mark.parametrize(("x", "zone"), [(3.5, "0"), (30, "1")])
def test_a_pit_that_is_declared_zone_1_is_raised_only_by_zone_0(x, zone):
    pit, _ = classify([PIT | {"typical": "general/pit", "substance": "gasoline"}, source(x, zone=0)])
    assert pit.zone.inner == zone


@pytest.mark.parametrize(
    "milder", [{"declared_zone": "non-hazardous"}, {"declared_zone": 2}, {"typical": "us/pit-ventilated"}]
)
def test_an_unsigned_milder_zone_in_a_reached_pit_stays_under_review(milder):
    pit, _ = classify([PIT | milder, source(3.5)])
    assert (pit.status, pit.zone, pit.decision) == ("review", "1", None)


@pytest.mark.parametrize(("grade", "zone", "status"), [("secondary", "1", "ok"), ("primary", "1", "review")])
def test_a_pit_that_holds_a_primary_source_may_be_zone_0(grade, zone, status):
    sump = {"substance": "gasoline", "pool_area": 1, "footprint_diameter": 1.2, "footprint_depth": 1, "x": 0, "y": 0}
    [result] = zoneclass.classify([sump | {"grade": grade, "height": 0}])
    assert (result.zone.inner, result.status) == (zone, status)


def test_a_list_of_tanks_may_state_their_pressures(register):
    header = "Tag,Substance,Pressure (mbarg),Typical,Footprint diameter (m),Footprint height (m)"
    assert register(header, "TK-1,gasoline,20,general/tank-interior,10,8")[0].zone == "0"

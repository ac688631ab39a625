"""Which distance governs, and when a row is reviewed."""

import pytest

from zoneclass import lookup


def test_auto_takes_the_largest_and_rounds_its_extent_up():
    """The tables give 1.5 × 1.2 × 1.42 = 2.556 m."""
    result = lookup(substance="methane", pressure=4, hole=2)
    assert result.distance_m == max(result.distances_m.values()) == pytest.approx(2.556)
    assert (result.governing_method, result.extent_m, result.status) == ("three-step", 2.6, "ok")


def test_a_chosen_method_governs_but_a_longer_one_is_mentioned(codes):
    result = lookup(substance="methane", pressure=4, hole=2, method="iec")
    assert (result.governing_method, result.distance_m) == ("iec", 1)
    assert "other-method-longer" in codes(result)


def test_a_chosen_method_that_does_not_apply_gives_no_distance():
    result = lookup(substance="hydrogen", pressure=4, hole=2, method="three-step")
    assert (result.zone, result.distance_m, result.extent_m, result.status) == ("2", None, None, "review")


def test_past_the_tables_their_last_value_is_a_floor(codes):
    result = lookup(substance="methane", pressure=11, hole=1.1)
    assert result.distances_m["three-step"] is None
    assert (result.distance_m, result.governing_method) == (pytest.approx(2.0 * 1.2 * 1.42), "three-step")
    assert "floor" in codes(result)


def test_past_the_chart_its_last_value_is_a_floor_and_the_row_is_reviewed(codes):
    result = lookup(substance="methane", pressure=100, hole=10, release_type="heavy")
    assert result.distances_m["iec"] is None
    assert result.distance_m >= 9.21 * 30**0.508
    assert result.status == "review"
    assert "past-chart" in codes(result)


def test_past_the_chart_a_vent_with_no_jet_goes_on_along_its_line():
    result = lookup(substance="propane", release_rate=5)
    assert result.distance_m == pytest.approx(9.21 * result.release_characteristic_m3_s**0.508)
    assert (result.governing_rule, result.status) == ("chart-extended", "review")


def test_a_negligible_source_that_another_method_gives_over_1_m_is_zoned(codes):
    zoned, agreed = (lookup(substance="methane", pressure=2, hole=hole) for hole in (0.5, 0.1))
    assert (zoned.zone, zoned.extent_m, zoned.status, codes(zoned)[0]) == ("2", 1.5, "ok", "never-negligible")
    assert (agreed.zone, agreed.status) == ("non-hazardous", "ok")


@pytest.mark.parametrize(("barg", "z"), [(100, 0.83), (200, 0.81)])
def test_real_methane_leaks_faster_than_an_ideal_gas(barg, z):
    """The rate goes as 1/sqrt(Z). Methane's Z at 20 °C is recalled from compressibility charts."""
    real, ideal = (lookup(substance="methane", pressure=barg, hole=1, z=given).release_rate_kg_s for given in (None, 1))
    assert real / ideal == pytest.approx(z**-0.5, rel=0.03)


def test_z_is_never_above_1():
    real, ideal = (lookup(substance="hydrogen", pressure=700, hole=0.5, z=z) for z in (None, 1))
    assert real.release_rate_kg_s == ideal.release_rate_kg_s
    assert real.distance_m > 0


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"gas_group": "IIA"}, "rating-below-table"),
        ({"autoignition": 500}, "rating-below-table"),
        ({"release_rate": 0.004}, "rate-below-computed"),
        ({"gas_group": "IIC", "autoignition": 150, "release_rate": 0.006}, None),
    ],
)
def test_a_given_value_that_is_less_cautious_than_ours_is_reviewed(fields, code):
    """Ethylene is IIB T2, and by equation B.4 this hole leaks about 4.9 g/s."""
    result = lookup(substance="ethylene", pressure=6, hole=2, **fields)
    assert [note.code for note in result.notes if note.kind.review] == ([code] if code else [])


@pytest.mark.parametrize(("substance", "temperature", "hole"), [("pentane", 80, 15), ("vinyl chloride", 20, 11)])
def test_the_charts_longer_distance_below_sonic_pressure_is_a_floor_under_auto(substance, temperature, hole, codes):
    fields = {"substance": substance, "temperature": temperature, "hole": hole, "height": 0}
    slow, sonic = lookup(pressure=0.6, **fields, method="iec"), lookup(pressure=1, **fields, method="iec")
    assert sonic.extent_m < slow.extent_m
    [note] = [note for note in sonic.notes if note.code == "longer-at-lower-pressure"]
    # Both gases turn sonic between 0.6 and 0.85 barg, and the distance grows about as the root of the rate.
    assert slow.extent_m <= note.values["metres"] <= 1.15 * slow.extent_m
    assert note.code not in codes(slow)
    assert note.code not in codes(lookup(pressure=1, release_type="jet", method="iec", **fields))
    automatic = lookup(pressure=1, **fields)
    assert automatic.extent_m >= note.values["metres"]
    assert automatic.distances_m["iec"] == sonic.distance_m


def test_a_jet_that_outreaches_its_slower_leak_has_no_such_note(codes):
    assert "longer-at-lower-pressure" not in codes(lookup(substance="propane", pressure=5, hole=2.5))

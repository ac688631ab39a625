"""A liquid that a row states to be more volatile than ours."""

from math import exp, log

import pytest
from pytest import approx

from zoneclass import lookup


def step(symbol, celsius, **fields):
    """A step for the vapour that filling pushes out of a tank, with the liquid and the air equally warm."""
    result = lookup(fill_rate=10, temperature=celsius, ambient_temperature=celsius, **fields)
    return next(each.value for each in result.working.steps if each.formula.symbol == symbol)


@pytest.mark.parametrize(
    ("celsius", "kelvin"),
    [(-5, 268.15), (47, (277.15 + 383.75) / 2), (100, 373.15 * 383.75 / 363.15)],
    ids=["below", "half way", "above"],
)
def test_the_curve_is_stretched_between_a_stated_flash_point_and_boiling_point(celsius, kelvin):
    """Toluene flashes at 4 °C, as stated, and boils at 110.6 °C, not 90 °C."""
    assert step("T′", celsius, substance="toluene", flash_point=4, boiling_point=90) == approx(kelvin, abs=0.02)


def test_above_a_stated_boiling_point_that_point_sets_the_ratio():
    """n-Dodecane boils at 216.3 °C."""
    as_if = step("T′", 65, substance="n-dodecane", flash_point=10, boiling_point=60)
    assert as_if == approx(338.15 * 489.45 / 333.15, abs=0.02)


def test_at_a_much_lower_stated_flash_point_the_vapour_is_at_its_lfl():
    pressure = step("pv", 40, substance="n-dodecane", flash_point=40, boiling_point=216.3)
    assert pressure == approx(0.006 * 101_325, rel=1e-3)


def test_below_a_much_lower_flash_point_the_vapour_pressure_falls_only_by_trouton_s_rule():
    slope = 313.15 * (10.6 + log(1 / 0.006))
    expected = 0.006 * 101_325 * exp(slope * (1 / 313.15 - 1 / 303.15))
    assert step("pv", 30, substance="n-dodecane", flash_point=40) == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "flash_c"),
    [("", 0), ("boiling_point = 150", 0), ("boiling_point = 15\nflash_point = -60", -85)],
    ids=["no curve", "no flash point", "boils in the air"],
)
def test_an_own_liquid_reaches_its_lfl_at_the_row_s_flash_point(tmp_path, keys, flash_c):
    config = tmp_path / "site.toml"
    config.write_text(f"version = 1\n[substances.thinner]\nmolar_mass = 88\nlfl = 1.1\n{keys}", encoding="utf-8")
    result = lookup(config=config, substance="thinner", flash_point=flash_c, release_rate=0.01)
    assert result.basis.substance.equilibrium.flammable_pressure_pa(flash_c + 273.15) >= 0.011 * 101_325 * 0.999


@pytest.mark.parametrize(("field", "celsius"), [("flash_point", -10), ("boiling_point", 90)])
def test_an_open_ended_point_below_ours_is_used_as_that_point(field, celsius):
    open_ended, plain = (step("pv", 20, substance="toluene", **{field: cell}) for cell in (f"< {celsius}", celsius))
    assert open_ended == plain > 2_920  # Toluene's own is 2.9 kPa.


def test_a_more_volatile_figure_is_noted_as_used(codes):
    assert "stated-used" in codes(lookup(substance="toluene", pool_area=5, flash_point=-10))

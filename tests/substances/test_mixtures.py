"""Compositions as typed, and the properties of mixtures against hand calculations."""

from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass.core.errors import InputError
from zoneclass.substances.data import table

ROOM = 293.15
NAMES = [entry.name for entry in table.entries()]


def shares(substance):
    return {part.name: pytest.approx(share) for part, share in substance.components}


@pytest.mark.parametrize(
    "text",
    [
        "methane 90%, ethane 10%",
        "90% methane + 10% ethane",
        "CH4 90 vol%; C2H6 10 vol%",
        "CH4 90 mol% / C2H6 10 mol%",
        "methane:90, ethane:10",
        "methane=90;ethane=10",
        "methane 90,0%, ethane 10,0%",
        "90% CH4,10% C2H6",
        "메탄90%,에탄10%",
        "methane 0.9, ethane 0.1",
        "methane/ethane 90/10",
        "methane (90%) and ethane (10%)",
        "methane (CH4) 90%\nethane (C2H6) 10%",
        "74-82-8 90%, 74-84-0 10%",
        "10% ethane in methane",
        "ethane 100000 ppm, balance methane",
        "ethane 10%, methane balance",
        "fuel gas (methane 90%, ethane 10%)",
        "methane 90%, ethane 10%, propane 0%",
        "C1 90%, C2 10%",
        "C1=90, C2=10",
        "Methan 90 Vol.-%, Ethan 10 Vol.-%",
        "ethane 10%, balance methane (CH4)",
    ],
)
def test_the_forms_of_a_composition(resolve, text):
    assert shares(resolve(text)) == {"methane": 0.9, "ethane": 0.1}


@pytest.mark.parametrize(
    "text", ["1,3-butadiene 12,5%, methane 87,5%", "methane:87.5,1,3-butadiene:12.5", "87,5% CH4,12,5% 1,3-butadiene"]
)
def test_a_name_with_commas_and_digits_in_a_composition(resolve, text):
    assert shares(resolve(text)) == {"methane": 0.875, "1,3-butadiene": 0.125}


def test_shares_by_mass_become_mole_fractions(resolve):
    moles = 50 / 2.016, 50 / 16.043
    assert resolve("H2 50 wt%, CH4 50 wt%").fraction_of("1333-74-0") == pytest.approx(moles[0] / sum(moles), rel=1e-3)


def test_an_olefins_sign_is_part_of_its_name(resolve):
    assert shares(resolve("C2= 90%, C2 10%")) == {"ethylene": 0.9, "ethane": 0.1}


def test_a_liquids_volume_share_is_by_volume_of_liquid(resolve, notes_of):
    moles = 2 * 790 / 58.08, 98 * 749 / 170.3  # densities at 20 °C, recalled
    mixture = resolve("acetone 2 vol%, dodecane 98 vol%")
    assert mixture.fraction_of("67-64-1") == pytest.approx(moles[0] / sum(moles), rel=0.01)
    assert notes_of(mixture)["shares-by-liquid-volume"] is False
    for text in ("acetone 2%, dodecane 98%", "acetone 2 mol%, dodecane 98 mol%", "acetone 2 vol%, nitrogen 98 vol%"):
        assert resolve(text).fraction_of("67-64-1") == pytest.approx(0.02)


def test_rounded_shares_are_scaled_with_a_note(resolve, notes_of):
    mixture = resolve("methane 33%, ethane 33%, propane 33%")
    assert mixture.fraction_of("74-82-8") == pytest.approx(1 / 3)
    assert notes_of(mixture) == {"shares-scaled": False}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("methane 90%, ethane 20%", "add up to 110%"),
        ("toluene 60%", "add up to 60%, not 100%; name the rest"),
        ("nitrogen 95%", "name the rest"),
        ("C2=90%, C3=10%", "could be an olefin"),
        ("methane 90%, ethane -10%", "give each share"),
        ("methane 85-95%, ethane 5-15%", "give each share"),
        ("methane 100%, ethane", "give each share"),
        ("methane, ethane", "give each share"),
        ("methane 90%, etane 10%", "did you mean 'ethane'"),
        ("methane 90%, CH4 10%", "methane twice"),
        ("methane 90 vol%, ethane 10 wt%", "one basis"),
        ("H2S 5,000 ppm in methane", "thousands"),
    ],
)
def test_a_bad_composition_names_its_cause(resolve, text, message):
    with pytest.raises(InputError, match=message):
        resolve(text)


def test_le_chatelier(resolve):
    mixture = resolve("methane 90%, ethane 10%")
    assert mixture.lfl == pytest.approx(1 / (0.9 / 0.044 + 0.1 / 0.024))
    assert mixture.molar_mass == pytest.approx(0.9 * 16.043 + 0.1 * 30.07, rel=1e-3)


def test_an_inert_counts_as_air_and_a_noble_gas_as_less(resolve):
    assert resolve("methane 50%, nitrogen 50%").lfl == pytest.approx(0.088)
    assert resolve("methane 50%, CO2 50%").lfl == pytest.approx(0.088)
    assert 0.044 < resolve("methane 50%, argon 50%").lfl < 0.087
    assert resolve("nitrogen 79%, oxygen 21%").lfl is None


def test_a_mostly_inert_mixture_stays_flammable_for_review(resolve, notes_of):
    mixture = resolve("hydrogen 2%, nitrogen 98%")
    assert (mixture.lfl, notes_of(mixture)) == (0.5, {"mostly-inert": True})


def test_an_oxidiser_and_a_gas_over_a_liquid_are_for_review(resolve, notes_of):
    assert notes_of(resolve("hydrogen 60%, oxygen 40%")) == {"oxidiser-in-mixture": True}
    assert notes_of(resolve("hydrogen 60%, n-decane 40%"))["gas-with-liquid"] is True
    assert notes_of(resolve("ammonia 25%, water 75%"))["gas-with-liquid"] is True
    assert not resolve("methane 95%, water 5%").notes


def test_the_most_onerous_component_sets_group_and_autoignition(resolve):
    mixture = resolve("methane 89%, hydrogen sulfide 1%, nitrogen 10%")
    assert (mixture.gas_group, mixture.autoignition_k) == ("IIB", resolve("H2S").autoignition_k)
    assert resolve("methane 90%, silane 10%").gas_group is None
    assert resolve("hydrogen 90%, silane 10%").gas_group == "IIC"


@pytest.mark.parametrize(
    ("text", "barg", "celsius", "liquid"),
    [
        ("natural gas", 250, 15, False),
        ("biogas", 200, 0, False),
        ("methane 98%, water 2%", 70, 20, False),
        ("hydrogen sulfide 95%, water 5%", 2, 20, False),
        ("LPG", 8, 20, True),
        ("LPG", 0.03, 20, False),
        ("LNG", 3, -160, True),
        ("gasoline", 0, 40, True),
        ("hydrogen 60%, diesel 40%", 50, 150, True),
        ("ammonia 25%, water 75%", 0, 20, True),
    ],
)
def test_the_phase_of_a_mixture(resolve, text, barg, celsius, liquid):
    assert (barg * 1e5 + 101_325 > resolve(text).equilibrium.condensation_pressure_pa(celsius + 273.15)) == liquid


def test_like_liquids_follow_raoults_law(resolve):
    pentane, octane = (resolve(name).equilibrium.vapour_pressure_pa(ROOM) for name in ("pentane", "octane"))
    liquid = resolve("pentane 20%, octane 80%").equilibrium
    total = 0.2 * pentane + 0.8 * octane
    assert liquid.flammable_pressure_pa(ROOM) == pytest.approx(total)
    assert liquid.condensation_pressure_pa(ROOM) == pytest.approx(1 / (0.2 / pentane + 0.8 / octane))
    assert liquid.vapour_over_liquid(ROOM).fraction_of("109-66-0") == pytest.approx(0.2 * pentane / total)


@pytest.mark.parametrize(
    ("text", "measured_kpa"),  # at 20 °C, recalled from vapour-liquid data
    [("ethanol 10%, water 90%", 2.0), ("acetone 10%, water 90%", 11.5), ("ammonia 25%, water 75%", 46)],
)
def test_a_solution_in_water_gives_off_no_less_than_is_measured(resolve, text, measured_kpa):
    assert measured_kpa < resolve(text).equilibrium.flammable_pressure_pa(ROOM) / 1e3 < 2 * measured_kpa


def test_toluene_floats_on_water_undiluted(resolve):
    mixture, toluene = resolve("toluene 1%, water 99%"), resolve("toluene")
    assert mixture.equilibrium.flammable_pressure_pa(ROOM) == pytest.approx(
        toluene.equilibrium.vapour_pressure_pa(ROOM)
    )
    assert mixture.equilibrium.vapour_over_liquid(ROOM).lfl == pytest.approx(toluene.lfl)
    assert mixture.flash_point_k <= toluene.flash_point_k


def test_a_dissolved_inert_gas_does_not_chill_a_pool(resolve):
    assert resolve("toluene 98%, CO2 2%").boiling_point_k == pytest.approx(resolve("toluene").boiling_point_k, abs=2)


@given(st.lists(st.sampled_from(NAMES), min_size=2, max_size=4, unique=True), st.data())
def test_any_mixture_is_consistent_and_cautious(resolve, names, data):
    weights = [data.draw(st.integers(1, 100)) for _ in names]
    terms = [f"{name} {weight / sum(weights):.6%}" for name, weight in zip(names, weights, strict=True)]
    mixture, kelvin = resolve("; ".join(terms)), data.draw(st.floats(100, 600))
    assert mixture.lfl == pytest.approx(resolve("; ".join(reversed(terms))).lfl)
    liquid, fuels = mixture.equilibrium, [(part, share) for part, share in mixture.components if part.flammable]
    assert liquid.condensation_pressure_pa(kelvin) <= liquid.vapour_pressure_pa(kelvin)
    assert liquid.flammable_pressure_pa(kelvin) <= liquid.vapour_pressure_pa(kelvin) * (1 + 1e-12)
    assert liquid.vapour_pressure_pa(kelvin) <= liquid.vapour_pressure_pa(kelvin + 1)
    assert 0 < liquid.liquid_density_kg_m3(kelvin) < inf
    assert mixture.flammable == bool(fuels)
    for part, share in fuels:
        assert mixture.lfl * share <= part.lfl * (1 + 1e-9), "no component passes its own LFL first"
        if share > 0.06 and mixture.autoignition_k and not part.components:
            assert mixture.autoignition_k <= part.autoignition_k, "more than a trace"
        if mixture.flash_point_k and not mixture.fraction_of("7732-18-5"):
            assert mixture.flash_point_k <= part.flash_point_k
    if fuels:
        assert all(part.flammable for part, _ in liquid.vapour_over_liquid(kelvin).components)

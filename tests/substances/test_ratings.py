"""Gas groups and temperature classes, of compounds and of mixtures."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass.substances.catalogue import Catalogue
from zoneclass.substances.data.ratings import temperature_class


def rating(substance):
    return f"{substance.gas_group} {temperature_class(substance.autoignition_k)}"


def lower_figure(substance):
    return next((note.text for note in substance.notes if note.code == "autoignition-lower-elsewhere"), None)


@pytest.mark.parametrize(
    ("name", "expected", "nfpa"),
    [("n-butane", "T2", 288), ("LPG", "T2", 288), ("ethyl acetate", "T1", 427), ("1,4-dioxane", "T2", 180)],
)
def test_the_class_is_iecs_and_a_lower_figure_is_noted(resolve, notes_of, name, expected, nfpa):
    substance = resolve(name)
    assert temperature_class(substance.autoignition_k) == expected
    assert f"{nfpa} °C (NFPA 497" in lower_figure(substance)
    assert not any(notes_of(substance).values())


def test_hydrazine_is_noted_to_ignite_on_rust(resolve):
    assert temperature_class(resolve("hydrazine").autoignition_k) == "T3"
    assert "24 °C" in lower_figure(resolve("hydrazine")) and "rust" in lower_figure(resolve("hydrazine"))


@pytest.mark.parametrize("name", ["hydrogen", "natural gas", "gasoline"])
def test_a_lower_figure_that_leaves_the_class_alone_has_no_note(resolve, name):
    assert lower_figure(resolve(name)) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2% H2 in NG", "IIA T1"),
        ("10% H2 in NG", "IIA T1"),
        ("11% H2 in NG", "IIB T1"),
        ("25% H2 in NG", "IIB T1"),
        ("26% H2 in NG", "IIC T1"),
        ("H2S 4 ppm, balance methane", "IIA T1"),
        ("H2S 2%, balance methane", "IIB T3"),
        ("H2 5%, N2 95%", "IIC T1"),  # all that burns is hydrogen
        ("H2S 0.5%, CO2 99.5%", "IIB T3"),
        ("H2 20%, ethylene 80%", "IIC T2"),  # Le Chatelier on MESGs of 0.29 and 0.65 mm gives 0.52 mm
        ("H2 20%, ethylene 10%, methane 70%", "IIB T2"),
        ("ethylene 0.6%, H2S 0.6%, balance methane", "IIB T1"),  # traces add up
        ("acetylene 0.5%, balance methane", "IIC T1"),
        ("diethyl ether 0.5%, balance toluene", "IIB T4"),
        ("n-pentane 0.5%, balance toluene", "IIA T3"),  # it is 9% of the vapour
        ("H2 8%, balance R410A", "IIC T1"),
    ],
)
def test_a_mixture_takes_the_rating_of_what_is_more_than_a_trace(resolve, text, expected):
    assert rating(resolve(text)) == expected


def test_a_trace_is_named_in_a_note(resolve, notes_of):
    mixture = resolve("H2S 4 ppm, balance methane")
    assert notes_of(mixture) == {"gas-group-trace": False, "temperature-class-trace": False}
    assert all("hydrogen sulfide" in note.text for note in mixture.notes)
    assert "hydrogen" in resolve("2% H2 in NG").notes[-1].text


@pytest.mark.parametrize("name", ["natural gas", "LNG", "LPG", "biogas", "naphtha"])
def test_a_blend_typed_out_has_the_blends_rating(resolve, name):
    typed = "; ".join(f"{part.name} {share:.4%}" for part, share in resolve(name).components)
    assert rating(resolve(typed)) == rating(resolve(name))
    assert rating(resolve("natural gas")) == "IIA T1"


def test_hydrogen_in_a_component_counts_with_the_rest():
    catalogue = Catalogue({"grid": {"composition": "H2 8%, CH4 92%"}, "tested": {"like": "grid", "gas_group": "IIB"}})
    assert [catalogue.resolve(text).gas_group for text in ("grid", "grid 95%, H2 5%")] == ["IIA", "IIB"]
    assert catalogue.resolve("tested 50%, methane 50%").gas_group == "IIB"


@given(st.sampled_from(["hydrogen", "H2S", "ethylene", "acetylene", "CS2"]), st.floats(1e-4, 45), st.floats(1, 2))
def test_more_of_a_worse_component_never_lowers_the_rating(resolve, name, percent, factor):
    less, more = (resolve(f"{name} {share:.5f}%, balance methane") for share in (percent, percent * factor))
    assert more.gas_group >= less.gas_group and more.autoignition_k <= less.autoignition_k

"""From typed text to one substance, or to an error that says what to do."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.substances.catalogue import Catalogue
from zoneclass.substances.data import table
from zoneclass.substances.names.suggestions import suggest

SPELLINGS = {
    "methane": ["CH4", "ch4", "CH₄", "ＣＨ４", "메탄(CH4)", "74-82-8", "CAS No. 000074-82-8", " Methane\u00a0gas "],
    "propane": [
        "Propane (C3H8)",
        "C3H8 (propane)",
        "propane gas",
        "액화 프로판",
        "Propane, liquefied",
        "propane (99.5%)",
    ],
    "hydrogen sulfide": ["H2S", "Hydrogen Sulphide", "황화수소", "hydrogen_sulfide"],
    "ethylene": ["ethene", "C2H4", "에틸렌가스"],
    "ethanol": ["ethanol (C2H6O)", "C2H5OH", "에틸알콜"],
    "1,3-butadiene": ["1,3-Butadiene", "1,3 butadiene", "부타디엔"],
    "n-hexane": ["normal hexane", "노르말헥산", "n–hexane"],
    "isobutane": ["iso-butane", "C4H10 (isobutane)"],
    "o-xylene": ["liquid o-xylene"],
    "carbon monoxide": ["CO"],
    "ammonia": ["NH3", "ammonia (anhydrous)"],
    "methyl ethyl ketone": ["MEK"],
    "2-propanol": ["IPA"],
    "tetrahydrofuran": ["THF"],
    "methyl tert-butyl ether": ["MTBE"],
    "vinyl chloride": ["VCM", "C2H3Cl"],
    "ethylene oxide": ["EO"],
    "LPG": ["lpg", "L.P.G.", "LPG가스", "액화석유가스"],
    "natural gas": ["NG", "도시가스", "natural gas (NG)"],
}


@pytest.mark.parametrize(("text", "name"), [(text, name) for name, texts in SPELLINGS.items() for text in texts])
def test_a_spelling_means_its_substance(resolve, notes_of, text, name):
    assert resolve(text).name == name
    assert not any(notes_of(resolve(text)).values())


@pytest.mark.parametrize(
    "text",
    ["water", "steam", "N2", "air", "CO2", "argon", "He", "O2", "instrument air", "Cooling Water", "질소", "NaOH"],
)
def test_what_does_not_burn_has_no_lfl(resolve, text):
    assert resolve(text).lfl is None


def test_a_name_may_say_that_the_fluid_is_liquid(resolve):
    for text in (
        "LPG",
        "LNG",
        "LH2",
        "liquid ammonia",
        "액화 프로판",
        "propane (l)",
        "LPG (butane)",
        "LPG (C3H8 100%)",
        "Flüssigwasserstoff",
        "液氨",
        "UN 1966",
    ):
        assert resolve(text).stored_liquid, text
    for text in ("propane", "natural gas", "LPG vapour", "CNG"):
        assert not resolve(text).stored_liquid, text


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("C4H10", "n-butane"),
        ("MMA", "methyl methacrylate"),
        ("Solvent (toluene)", "toluene"),
        ("Oil, crude", "crude oil"),
    ],
)
def test_a_usual_meaning_is_stated(resolve, notes_of, text, name):
    assert resolve(text).name == name
    assert notes_of(resolve(text))["name-taken-as"] is False


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("C2H6O", "'ethanol' or 'dimethyl ether'"),
        ("propanne", "did you mean 'propane'"),
        ("mehtane", "did you mean 'methane'"),
        ("nitrogn", "did you mean 'nitrogen'"),
        ("톨루앤", "did you mean 'toluene'"),
        ("DEA", "'diethylamine' or 'diethanolamine'"),
        ("Pétrole", "'crude oil' or 'kerosene'"),
        ("D2", "'deuterium' or 'diesel'"),
        ("oil, gas", "doesn't name one substance"),
        ("UN 1993", "covers many"),
        ("ammonia recycle gas", "unknown substance"),
        ("unobtainium", "define it as your own"),
        ("", "unknown substance"),
        ("x" * 2000, "too long"),
        ("methane (hydrogen)", "different substances"),
        ("water (solvent)", "unknown substance"),
        *((word, "composition varies") for word in ("gas", "Fuel Gas", "water gas", "연료가스")),
        *((word, "doesn't name one substance") for word in ("oil", "solvent", "HC", "natural gas liquid")),
        *((word, "material of construction") for word in ("CS", "SS", "SUS 304", "carbon steel")),
        ("L-alanine", "no flammable limit or flash point"),
        ("sodium chloride", "flammable = no"),
        ("cymene", "write 99-87-6"),
    ],
)
def test_a_doubtful_name_is_refused_with_advice(resolve, text, message):
    for _ in range(2):  # the second answer comes from the cache
        with pytest.raises(InputError, match=message) as caught:
            resolve(text)
        assert caught.value.field == "substance"


@pytest.mark.parametrize("text", ["1-heptanol", "111-70-6"])
def test_an_uncommon_compound_comes_from_the_library_for_review(resolve, notes_of, text):
    substance = resolve(text)
    assert notes_of(substance) == {"substance-from-library": True}
    assert "1-heptanol (CAS 111-70-6" in substance.notes[0].text
    assert substance.molar_mass == pytest.approx(7 * 12.011 + 16 * 1.008 + 15.999, abs=0.02)


def test_a_fit_that_overflows_gives_way_to_the_next_vapour_pressure(resolve):
    diacetate = resolve("542-10-9")
    assert diacetate.equilibrium.vapour_pressure_pa(diacetate.boiling_point_k) == pytest.approx(101_325, rel=0.1)


def test_an_estimated_lfl_says_so(resolve, notes_of):
    substance = resolve("hexanal")  # C6H12O needs 8.5 O2: 2.41% is stoichiometric
    assert notes_of(substance)["lfl-estimated"] is True
    assert substance.lfl == pytest.approx(0.4 * 0.0241, rel=0.01)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *[("C3", "propane"), ("C3=", "propylene"), ("Sales gas", "natural gas"), ("ULSD", "diesel")],
        *[("JP-8", "kerosene"), ("E85", "E85"), ("TEG", "triethylene glycol"), ("MDEA", "methyldiethanolamine")],
        *[("2-MeTHF", "2-methyltetrahydrofuran"), ("Turpentine", "turpentine"), ("EMC", "ethyl methyl carbonate")],
        *[("Trichlorosilane", "trichlorosilane"), ("UN1203", "gasoline"), ("86290-81-5", "gasoline")],
        *[("Wasserstoff", "hydrogen"), ("Gas natural", "natural gas"), ("Essence", "gasoline")],
        *[("甲醇", "methanol"), ("水素", "hydrogen"), ("Sewage gas", "biogas"), ("Jet B", "Jet B")],
        *[("Benzin", "gasoline"), ("Benzol", "benzene"), ("benzina", "gasoline"), ("gasolio", "diesel")],
        *[("無水酢酸", "acetic anhydride"), ("无水乙酸", "acetic acid"), ("Ammoniaque", "aqueous ammonia")],
    ],
)
def test_trade_and_foreign_names(resolve, notes_of, text, name):
    assert resolve(text).name == name
    assert not any(notes_of(resolve(text)).values())


def means(substance, meaning, resolve):
    if meaning == "refused":
        return any(note.kind.review for note in substance.notes)
    if meaning == "inert":
        return not substance.flammable
    if meaning.endswith(" in water"):
        return {part.name for part, _ in substance.components} == {meaning.removesuffix(" in water"), "water"}
    return substance.name == resolve(meaning).name


def test_nearly_all_names_from_registers_resolve_and_none_wrongly(resolve):
    rows = read_table("register_names", Path(__file__).parent)
    names = [(text, row["meaning"]) for row in rows for text in row["names"].split("|")]
    wrong, missed = [], []
    for text, meaning in names:
        try:
            wrong += [] if means(resolve(text), meaning, resolve) else [text]
        except InputError:
            missed += [] if meaning == "refused" else [text]
    assert wrong == []
    assert len(missed) <= 0.01 * len(names), missed


def test_the_commonest_substances_have_names_in_each_language():
    rows = read_table("substances/translations")
    for language in ("de", "es", "zh", "ja"):  # French, Italian and Portuguese share many with English or Spanish
        assert sum(bool(row[language]) for row in rows) >= 40
    assert {row["name"] for row in rows} <= {entry.name for entry in table.entries()}


def test_the_usual_refrigerants(resolve):
    assert (resolve("R1234yf").lfl, resolve("HFO-1234yf").molar_mass) == (0.062, pytest.approx(114, abs=0.1))
    assert resolve("R454B").flammable and not resolve("R410A").flammable
    for name, molar_mass in (("R454B", 62.61), ("R410A", 72.6), ("R404A", 97.6), ("R448A", 86.28)):  # ASHRAE 34
        assert resolve(name).molar_mass == pytest.approx(molar_mass, abs=0.05)


@pytest.mark.parametrize(
    "text",
    [
        *["Syngas (CO)", "Coke oven gas (methane)", "Sour gas (methane)", "Sour gas (methane 95%)"],
        *["Thinner (xylene)", "Crude oil (dodecane)", "Stream 12 (propane)"],
    ],
)
def test_a_bracket_that_may_leave_out_the_worst_component_is_for_review(resolve, notes_of, text):
    assert notes_of(resolve(text))["name-taken-as"] is True


@pytest.mark.parametrize(("text", "milder"), [("TEA", "water"), ("OX", "oxygen")])
def test_an_abbreviation_gets_its_meanings_and_no_suggestion(resolve, text, milder):
    with pytest.raises(InputError, match="it can mean") as caught:
        resolve(text)
    assert milder not in str(caught.value) and "did you mean" not in str(caught.value)


@pytest.mark.parametrize(
    "text", ["stream", "Jet C", "JP-7", "R1234zf", "pentyne", "dodecene", "chloride", "sewer gas", "s-propyl acetate"]
)
def test_a_name_near_a_milder_one_gets_no_suggestion(text):
    assert suggest(text) == []


def test_no_shipped_fuel_would_suggest_what_does_not_burn(resolve):
    for entry in table.entries():
        if resolve(entry.name).flammable:
            assert all(resolve(name).flammable for text in entry.spellings for name in suggest(text)), entry.name


def test_an_own_substance_is_suggested_too():
    with pytest.raises(InputError, match="did you mean 'wash solvent'"):
        Catalogue({"wash solvent": {"like": "toluene"}}).resolve("wash solvnet")


def test_the_meanings_offered_for_a_vague_name_resolve(resolve):
    for row in read_table("substances/vague_names"):
        for text in re.findall(r"(?<![a-z])'(.+?)'(?![a-z])", row["advice"]):
            assert resolve(text).molar_mass > 0


WORDS = st.sampled_from([*"()[]%,;:+/-. 019", "CH4", "N2", "LPG", "물", "gas", "90", "10", " in ", "bal", "ppm", "wt%"])
WORDS |= st.sampled_from(["IPA", "C3=", "vol%", "solution", "ammonia", "proof", "water", "100%", "UN", "R"])


@given(st.lists(WORDS, max_size=12).map("".join) | st.text(max_size=12))
def test_any_text_gives_a_substance_or_an_input_error(resolve, text):
    try:
        assert resolve(text).molar_mass > 0
    except InputError as error:
        assert error.field == "substance"


@pytest.mark.parametrize(
    ("text", "plain", "liquid"),
    [("liquefied propane", "propane", True), ("LPG vapour", "LPG", False), ("수소가스", "수소", False)],
)
def test_a_word_for_the_state_sets_only_whether_it_is_stored_as_a_liquid(text, plain, liquid):
    stated, listed = (Catalogue({}).resolve(name) for name in (text, plain))
    assert (stated.molar_mass, stated.stored_liquid) == (listed.molar_mass, liquid)


@pytest.mark.parametrize(
    ("text", "name"),
    [("二乙醚", "diethyl ether"), ("呋喃", "furan"), ("丙烯醛", "acrolein"), ("氯乙烷", "ethyl chloride")],
)
def test_a_less_common_compound_is_known_by_its_chinese_name(text, name):
    assert Catalogue().resolve(text).name == name

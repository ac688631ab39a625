"""Every row of the shipped tables, screened for sense against physical rules and handbook values."""

import csv
import re
import runpy
import subprocess
import sys
from collections import Counter
from itertools import pairwise
from math import inf, log

import chemicals
import pytest

from zoneclass.core.data import TABLES, TRAINING_DATA, read_table
from zoneclass.substances.catalogue import shipped
from zoneclass.substances.data import library, table
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.mixtures.equilibrium import temperature_at
from zoneclass.substances.names.spelling import name_key

ATMOSPHERE = 101_325
COMPOUNDS = [entry.name for entry in table.entries() if "cas" in entry.row]
FLAMMABLES = [name for name in COMPOUNDS if shipped(name).flammable]
BLENDS = [entry.name for entry in table.entries() if "cas" not in entry.row]
SUBLIMING = {"carbon dioxide", "acetylene", "sulfur hexafluoride"}
# Their vapours pair up, so Clapeyron's equation with the formula's molar mass doesn't hold.
ASSOCIATING = {"formic acid", "acetic acid", "acrylic acid", "hydrogen fluoride", "nitrogen dioxide"}
ASSOCIATING |= {"propionic acid", "methacrylic acid"}
PYROPHORIC = {"silane", "disilane", "dichlorosilane", "phosphine", "diborane", "germane"}


def test_there_are_130_flammables_or_more():
    assert len(FLAMMABLES) >= 130


@pytest.mark.parametrize("name", COMPOUNDS)
def test_physical_values_agree_with_each_other(name):
    substance = shipped(name)
    liquid, boiling, critical = substance.equilibrium, substance.boiling_point_k, substance.critical_temperature_k
    digits = [int(digit) for digit in reversed(substance.cas.replace("-", ""))]
    assert sum(place * digit for place, digit in enumerate(digits)) % 10 == digits[0], "the CAS check digit"
    assert re.search("[가-힣]", substance.korean_name)
    assert 1.02 < substance.gamma < 1.67
    assert 0.55 < boiling / critical < 0.82, "Guldberg's rule"

    temperatures = [critical * step / 200 for step in range(20, 201)]
    assert all(low < high for low, high in pairwise(map(liquid.vapour_pressure_pa, temperatures)))
    assert all(cool > hot for cool, hot in pairwise(map(liquid.liquid_density_kg_m3, temperatures)))
    assert liquid.vapour_pressure_pa(critical) == pytest.approx(substance.critical_pressure_pa)
    assert liquid.vapour_pressure_pa(critical + 0.1) == inf
    assert 30 < liquid.liquid_density_kg_m3(2000) < liquid.liquid_density_kg_m3(boiling) < 3200
    assert 400 < substance.liquid_heat_capacity_j_kg_k < 16_000
    if name not in SUBLIMING:
        assert temperature_at(liquid.vapour_pressure_pa, ATMOSPHERE) == pytest.approx(boiling, abs=3)
    if name not in SUBLIMING | ASSOCIATING | {"helium"}:
        slope = log(liquid.vapour_pressure_pa(boiling + 0.5) / liquid.vapour_pressure_pa(boiling - 0.5))
        clapeyron = 0.96 * 8314 * boiling**2 * slope / substance.molar_mass
        assert substance.latent_heat_j_kg == pytest.approx(clapeyron, rel=0.15)
    known = [key for key in table.COLUMNS if isinstance(getattr(substance, key, None), float)]
    assert all(substance.sources[key] for key in (*known, "vapour_pressure", "liquid_density"))


@pytest.mark.parametrize("name", FLAMMABLES)
def test_fire_values_make_sense(name):
    substance = shipped(name)
    assert 0.004 <= substance.lfl <= 0.18
    assert substance.lfl < (substance.ufl or 1) <= 1
    assert ("estimated" in substance.sources["lfl"]) == (name in ("sulfolane", "vinylene carbonate"))
    if name != "fluoromethane":  # none is listed
        assert (273 if name in PYROPHORIC else 358) < substance.autoignition_k < 1000
    # Burgess and Wheeler: a mole of limit mixture releases about 45 kJ; less for reactive fuels, more for sluggish.
    formula = substance.formula
    kilojoules = substance.lfl * substance.heat_of_combustion_j_kg * substance.molar_mass / 1e6
    reactive = name in ("hydrogen", "deuterium", "carbon disulfide", "hydrazine") or re.search("Si|P|As|Ge|B2", formula)
    assert (
        (4 if reactive else 20) < kilojoules < (85 if "F4" in formula else 75 if re.search("Cl|Br|F", formula) else 62)
    )
    if substance.boiling_point_k > 293.15:
        limit = temperature_at(substance.equilibrium.vapour_pressure_pa, substance.lfl * ATMOSPHERE)
        assert limit - 30 <= substance.flash_point_k <= limit + 10


@pytest.mark.parametrize("name", BLENDS)
def test_a_blend_states_itself_and_its_flash_point_fits_its_vapour(name, notes_of):
    blend = shipped(name)
    assert notes_of(blend)["representative-blend"] is False
    assert table.find(name_key(name)).row["composition"] in blend.notes[0].text
    assert not any(notes_of(blend).values()), "a shipped name alone never asks for review"
    assert blend.varying_composition == blend.flammable
    if blend.flammable:
        assert (blend.gas_group or name == "hydrazine hydrate") and blend.autoignition_k
    if blend.flash_point_k:
        limit = blend.equilibrium.limit_temperature_k()
        assert blend.flash_point_k == pytest.approx(limit, abs=10)


@pytest.mark.parametrize(
    ("name", "percent"),
    [("methane", 4.4), ("propane", 1.7), ("benzene", 1.2), ("1-octanol", 0.9), ("sec-amyl acetate", 1.1)],
)
def test_lfls_are_the_iec_ones_without_the_librarys_misprints(resolve, name, percent):
    assert resolve(name).lfl == pytest.approx(percent / 100)


@pytest.mark.parametrize(
    ("name", "celsius", "kilopascals", "density"),  # recalled from steam and refrigerant tables
    [("water", 20, 2.339, 998), ("propane", 20, 836, 500), ("ammonia", 0, 429, 639), ("methane", -161.5, 101, 422)],
)
def test_saturated_liquids_match_their_tables(resolve, name, celsius, kilopascals, density):
    liquid = resolve(name).equilibrium
    assert liquid.vapour_pressure_pa(celsius + 273.15) == pytest.approx(kilopascals * 1e3, rel=0.01)
    assert liquid.liquid_density_kg_m3(celsius + 273.15) == pytest.approx(density, rel=0.02)


def test_the_studys_substances_have_its_molar_masses_and_the_groups_of_its_mesgs(resolve):
    for row in read_table("substances", TRAINING_DATA):
        substance = resolve(row["substance"])
        assert substance is resolve(row["cas"])
        assert substance.molar_mass == pytest.approx(float(row["molar_mass"]), abs=0.02)
        if mesg := float(row["mesg_mm"] or 0):
            assert substance.gas_group == ("IIC" if mesg <= 0.5 else "IIB" if mesg <= 0.9 else "IIA")


def test_gas_groups_keep_their_confidence(resolve, notes_of):
    assert "(confirmed)" in resolve("hydrogen").sources["gas_group"] and not resolve("hydrogen").notes
    assert notes_of(resolve("furfural")) == {"gas-group-unconfirmed": False}
    assert resolve("silane").gas_group is None


def test_the_other_tables_name_the_same_compounds(resolve):
    for row in read_table("substances/gas_groups") + read_table("substances/activities"):
        assert resolve(row["name"]).cas == row["cas"]
    for row in read_table("substances/nec_groups"):
        assert resolve(row["name"]).nec_group == row["nec_group"]


def test_no_spelling_has_two_meanings():
    meanings = {(name_key(name), entry.name) for entry in table.entries() for name in entry.spellings}
    meanings |= {(name_key(n[1:]), f"~{e.name}") for e in table.entries() for n in e.synonyms if n.startswith("~")}
    meanings |= {
        (name_key(n), "vague") for row in read_table("substances/vague_names") for n in row["names"].split("|")
    }
    assert [key for key, count in Counter(key for key, _ in meanings).items() if count > 1] == []


def test_a_standards_row_goes_by_its_name_where_the_library_misfiles_it(resolve):
    # NFPA's row for MIBK (1.2%, 440 °C) is under mesityl oxide's number, and that one's (1.4%) under a third.
    assert "NFPA 497 (2008) has 440 °C" in resolve("MIBK").sources["autoignition_k"]
    assert resolve("mesityl oxide").lfl == pytest.approx(0.014)
    assert "Mesityl Oxide" not in library.listed_names("141-97-9")


@pytest.mark.parametrize(("name", "celsius"), [("white spirit", 21), ("1-butanol", 29)])  # ICSC
def test_a_flash_point_is_the_lowest_credible(resolve, name, celsius):
    assert resolve(name).flash_point_k == pytest.approx(celsius + 273.15)


def test_each_recalled_fire_value_has_a_note(notes_of):
    codes = {"lfl": "lfl", "flash_point_k": "flash-point", "autoignition_k": "autoignition", "gas_group": "gas-group"}
    for substance in map(shipped, FLAMMABLES + BLENDS):
        for attribute, code in codes.items():
            source = substance.sources.get(attribute, "")
            if "recalled" in source and "disagree" not in source:
                assert notes_of(substance)[f"{code}-unconfirmed"] is False


def is_laxer(substance, kind, value):
    """Whether our value would give a smaller zone or a lesser rating. Flash points are listed to the degree."""
    if kind == "mesg_mm":
        kind, value = "gas_group", "IIC" if float(value) <= 0.5 else "IIB" if float(value) <= 0.9 else "IIA"
    return {
        "lfl_pct": lambda: substance.lfl * 100 > float(value) + 1e-6,
        "flash_point_c": lambda: (substance.flash_point_k or 0) - 273.15 > float(value) + 0.5,
        "autoignition_c": lambda: substance.autoignition_k - 273.15 > float(value) + 1e-6,
        "gas_group": lambda: substance.gas_group < value,
        "temperature_class": lambda: temperature_class(substance.autoignition_k) < value,
        "nec_group": lambda: substance.nec_group > value,
    }[kind]()


def test_the_docs_list_each_value_that_is_laxer_than_an_outside_one(shared, root, resolve, notes_of):
    path = shared("reference/substance_values.csv")
    laxer = set()
    for row in read_table(path.stem, path.parent):
        substance = resolve(row["name"])
        if is_laxer(substance, row["property"], row["value"]):
            laxer.add((substance.name, {"lfl_pct": "LFL", "autoignition_c": "Autoignition"}.get(row["property"])))
            if row["property"] == "autoignition_c":
                other_class = temperature_class(float(row["value"]) + 273.15) != temperature_class(
                    substance.autoignition_k
                )
                assert not other_class or "autoignition-lower-elsewhere" in notes_of(substance), row
    page = (root / "docs/methods/substance-data.md").read_text(encoding="utf-8")
    lists = re.findall(r"\*\*(LFL|Autoignition), \S+\*\* ([^*]+)", " ".join(page.split()))
    assert laxer == {(re.match(r"(.+) [\d.]+ \(", each)[1], kind) for kind, text in lists for each in text.split("; ")}


def test_every_toxic_of_the_probit_tables_is_shipped(shared):
    with shared("coefficients/toxic_probits.csv").open(encoding="utf-8") as file:
        assert {row["substance"].replace("_", " ") for row in csv.DictReader(file)} <= set(COMPOUNDS)


def test_the_table_is_what_its_script_writes(root):
    if f"chemicals {chemicals.__version__} " not in (TABLES / "substances/substances.csv").read_text(encoding="utf-8"):
        pytest.skip("the table was made with another version of chemicals")
    made = runpy.run_path(str(root / "scripts" / "make_substance_table.py"))["rows"]()
    for fresh, stored in zip(made, read_table("substances/substances"), strict=True):
        fitted = [[float(number) for number in row.pop("vapour_pressure").split()] for row in (fresh, stored)]
        assert fresh == stored
        assert fitted[0] == pytest.approx(fitted[1], abs=1e-3)


def test_no_listed_name_imports_a_numerical_library():
    code = (
        "import sys, zoneclass; from zoneclass.substances.data import table;"
        "from zoneclass.substances.catalogue import Catalogue; resolve = Catalogue().resolve;"
        "[resolve(name.lstrip('~')) for entry in table.entries() for name in (*entry.spellings, *entry.synonyms)];"
        "[resolve(text) for text in ('CH4 90%, N2 10%', 'IPA 70%', 'liquid propane', 'Solvent (toluene)')];"
        "from zoneclass.cli import cli;"
        "cli(['lookup', '--substance', 'Wasserstoff', '--pressure', '5', '--hole', '1'], standalone_mode=False);"
        "sys.exit(len({'numpy', 'scipy', 'chemicals', 'pandas'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False, capture_output=True).returncode == 0

from math import log

import pytest
from pytest import approx

from zoneclass.consequence import blast_probits, thermal_probit, toxic_probit
from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.substances.catalogue import Catalogue

# Lim, Choi and Lee (2022), Tables 6 and 8: ppm for 10 minutes, and the fatality in per cent.
AMMONIA = {
    **{148_000: 100, 157_000: 100, 152_000: 100, 142_000: 100, 282_000: 100},
    **{32_600: 97, 34_200: 98, 33_000: 97, 31_300: 95, 59_100: 100},
    **{7850: 0, 8180: 0, 7930: 0, 7590: 0},
}


@pytest.mark.parametrize(("ppm", "percent"), AMMONIA.items())
def test_the_papers_ammonia_table(answer, ppm, percent):
    """The paper prints whole per cents, and rounds the 96.49% at 32,600 ppm up."""
    fraction = answer("probit --substance ammonia --minutes 10 --concentration", ppm)["fatality_fraction"]
    assert 100 * fraction == approx(percent, abs=0.52)


def test_the_papers_erratum():
    """It prints no deaths at 12,300 ppm, where its own formula gives a probit of 3.2."""
    assert toxic_probit("ammonia", 12_300, 10).fraction == approx(0.036, abs=0.001)


def test_each_set_of_constants_has_its_own_unit(answer):
    line = "probit --substance chlorine --concentration 100 --minutes 30 --probit-set"
    assert answer(line, "lees")["probit"] == approx(-8.29 + 0.92 * log(100**2 * 30))
    assert answer(line, "purple-book")["probit"] == approx(-6.35 + 0.5 * log(294.8**2.75 * 30), abs=1e-3)


def test_a_substance_without_a_probit_asks_for_one(answer):
    with pytest.raises(InputError, match="give its constants"):
        toxic_probit("propane", 100, 10)
    own = answer("probit --substance propane --concentration 100 --minutes 10 --constants -5 1 2")
    assert own["probit"] == approx(-5 + log(1e5))


def test_the_thermal_and_blast_probits_meet_their_published_points():
    """The Purple Book has 1% at 9.8 kW/m² for 20 s. The HSE has half at 0.9 bar, and Eisenberg half of lungs at
    145 kPa, of eardrums at 43.5 kPa, of structures at 19.3 kPa and of windows at 3.9 kPa."""
    assert thermal_probit(9.8, 20).fraction == approx(0.01, abs=0.001)
    halves = [blast_probits(kpa)[harm].fraction for harm, kpa in enumerate((90, 145, 43.5, 19.3, 3.9))]
    assert halves == approx([0.5] * 5, abs=0.02)


@pytest.mark.parametrize("kpa", [20, 150, 200, 500])
def test_death_from_all_causes_includes_that_from_the_lungs(kpa):
    death, lung, *_ = blast_probits(kpa)
    assert death.harm == "death" and death.fraction >= lung.fraction


@pytest.mark.parametrize(
    "table", ["consequences/probit_toxic", "consequences/toxic_endpoints", "consequences/fire_fuels"]
)
def test_each_tabulated_substance_is_found_under_its_name(table):
    for row in read_table(table):
        substance = Catalogue().resolve(row["substance"])
        assert substance.cas == row["cas"] if row["cas"] else substance.name == row["substance"]

"""A register in any language: columns by letter, its own words, and the config that keeps both."""

from dataclasses import replace

import pytest

import zoneclass
from zoneclass import InputError
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.config.writing import config_text
from zoneclass.register.detect.survey import survey

LETTERS = ("--column", "substance=B", "--column", "pressure=C", "--column", "hole_area=E")
COLUMNS = {"substance": "B", "pressure": "C", "hole": "D"}
UNITS = {"pressure": "barg", "hole": "mm"}


@pytest.fixture
def config(text_file):
    return lambda text: text_file(f"version = 1\n{text}", name="site.toml")


def test_an_italian_register_runs_by_letter(samples, results):
    found = results(samples / "italian_en_names.csv", *LETTERS)
    assert [(each["zone"], each["status"]) for each in found] == [(None, "review")] * 2


@pytest.mark.parametrize("words", ['Primo = "primary"', 'primary = ["PRIMO", "1°"]', 'primary = "Primo"'])
def test_its_words_can_be_mapped(samples, results, config, words):
    site = config(
        f'[columns]\ngrade = "F"\nlocation = "Ambiente"\n[values.grade]\n{words}\n[values.location]\nChiuso = "outdoor"'
    )
    found = results(samples / "italian_en_names.csv", *LETTERS, "--config", site, "--set", "air_speed=0.001")
    assert [each["zone"] for each in found] == ["1", "0"]


def test_words_stand_for_substances_numbers_and_blanks_in_python_too(config):
    site = config('[values.substance]\nGN = "methane"\n[values.pressure]\nMP = "4 barg"\n[values.hole]\n"k.A." = ""')
    [result] = zoneclass.classify(
        [{"substance": "gn", "pressure": "MP", "hole": "k.A.", "item": "flange"}], config=site
    )
    assert (
        result.release_rate_kg_s == zoneclass.lookup(substance="methane", pressure=4, item="flange").release_rate_kg_s
    )


def test_a_word_for_the_place_holds_in_any_column(text_file, read, config):
    path = text_file("Fluid,Pressure (barg),Hole (mm),Area\nmethane,4,2,U-200\nmethane,4,2,Gate house\n")
    rows = read(path, config=config('[values.location]\nU-200 = "indoor"\n"Gate house" = "outdoor"')).rows
    assert [row.values["location"] for row in rows] == ["indoor", "outdoor"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[values.grde]\nx = "primary"', "did you mean 'grade'"),
        ('[values.grade]\nPrimo = "first"', "'Primo'.*'first' is not one of"),
        ('[values.grade]\nprimary = ["X"]\nsecondary = ["x"]', "two values"),
        ("[values.grade.Primo]\nx = 1", "must be a word or a number"),
    ],
)
def test_bad_words_are_refused(config, text, cause):
    with pytest.raises(InputError, match=cause):
        load_settings(config(text))


@pytest.mark.parametrize(
    ("above", "first"),
    [
        ("Nr;Stoff;Druck;Loch\n", 2),
        ("Anlage:;Werk 2;Stand:;2024\nListe\n\nNr;Stoff;Druck;Loch\n;;bar;mm\n", 6),
        ("1;2;3;4\n番号;物質;圧力;孔径\n", 3),
        ("Nr;Stoff;Druck;Loch\n1;2;3;4\n", 3),
        (";Betrieb;;\nNr;Stoff;Druck;Loch\nVerdichtung\n", 4),
        ("\n", 2),
        ("", 1),
    ],
)
def test_no_source_is_lost_to_a_header_that_is_not_recognised(text_file, read, above, first):
    path = text_file(f"{above}Q1;methane;4;2\nQ2;propane;ATM;1,5\nQ3;ethane;7;1\n")
    register = read(path, columns=COLUMNS, units=UNITS)
    assert register.numbers == [first, first + 1, first + 2]
    assert [register.rows[0].values[name] for name in COLUMNS] == ["methane", "4", "2"]


def test_a_value_that_looks_like_a_title_is_no_header(text_file, read):
    path = text_file("Nr;Stoff;Druck;Loch;Art\nQ1;methane;4;2;V\nQ2;methane;4;2;F\nQ3;methane;4;2;V\n")
    assert read(path, columns=COLUMNS, units=UNITS).numbers == [2, 3, 4]


def test_ticks_among_the_values_are_no_titles(text_file):
    found = survey(text_file("Ref,Stuff,P1,D,Seen\nF-1,methane,500,3,x\nF-2,propane,400,2,y\n"), Settings())
    assert [column.title for column in found.columns] == ["Ref", "Stuff", "P1", "D", "Seen"]


def test_a_refused_register_can_still_be_surveyed(samples):
    found = survey(samples / "italian_en_names.csv", Settings(columns={"pressure": "C"}))
    assert (found.header_row, len(found.columns), "substance" in found.problem) == (1, 7, True)
    assert found.columns[2][:4] == ("C", "Pressione relativa [bar]", "pressure", "bar")
    assert (found.columns[1].field, found.columns[1].samples) == (None, ["CH4", "Toluene"])


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("italian_en_names.csv", LETTERS),
        ("annexA_reference.xlsx", ()),
        ("title_block.xlsx", ("--edition", "2015", "--set", "height=3")),
        ("korean_cp949.csv", ("--method", "iec", "--column", "temperature=")),
        ("semicolon_cp1252.csv", ()),
        ("ei15_schedule.csv", ()),
    ],
)
def test_a_saved_config_gives_the_same_results(samples, results, tmp_path, name, options):
    first = results(samples / name, *options, "--save-config", tmp_path / "site.toml")
    assert results(samples / name, "--config", tmp_path / "site.toml") == first


def test_a_config_is_saved_even_for_a_refused_register_and_lists_what_is_left(samples, run, tmp_path):
    done = run(
        "classify", samples / "italian_en_names.csv", "--column", "grade=F", "--save-config", tmp_path / "s.toml"
    )
    text = (tmp_path / "s.toml").read_text(encoding="utf-8")
    assert done.exit_code == 2
    assert '# FIELD = "Sostanza"' in text
    assert '# "Primo" = "VALUE"' in text


@pytest.mark.parametrize("name", ["examples/site.toml", "tests/data/configs/site-v1.toml"])
def test_all_of_a_config_survives(root, tmp_path, name):
    settings = replace(
        load_settings(root / name), model=tmp_path / "fits" / "own.json", values={"grade": {'1° "a"': "primary"}}
    )
    (tmp_path / "site.toml").write_text(config_text(settings, tmp_path), encoding="utf-8")
    assert load_settings(tmp_path / "site.toml") == settings


def test_an_earlier_config_is_kept(samples, results, config, refusal, tmp_path):
    site = config("# Ours.\n")
    results(samples / "clean.csv", "--config", site, "--save-config", site)
    assert (tmp_path / "site.toml.bak").read_text() == "version = 1\n# Ours.\n"
    assert ".toml" in refusal(samples / "clean.csv", "--save-config", tmp_path / "register.csv")

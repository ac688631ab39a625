"""The site config and --set."""

import pytest

import zoneclass
from zoneclass import InputError
from zoneclass.inputs.config.reading import load_settings

LEAK = {"substance": "methane", "pressure": 4, "hole": 1}


def given_inputs(result):
    return {each.field: (each.value, each.origin) for each in result.working.inputs}


@pytest.fixture
def config(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "site.toml"
        path.write_text(text, encoding=encoding)
        return path

    return write


def test_a_version_1_config_opens_whole(root):
    path = root / "tests/data/configs/site-v1.toml"
    settings = load_settings(path)
    assert (settings.method, settings.edition, settings.sheet) == ("iec", "2015", "Sources")
    assert (settings.columns, settings.units) == ({"pressure": "P1 normal"}, {"pressure": "psig"})
    result = zoneclass.lookup(substance="Fuel gas", pressure=2, hole=0.5, room="analyser HOUSE", config=path)
    inputs = given_inputs(result)
    assert inputs["ambient_temperature"] == (30, "site")
    assert inputs["room_volume"] == (45, "room")
    assert result.gas_group == "IIC"


def test_the_example_config_is_valid(root):
    assert zoneclass.lookup(**LEAK | {"substance": "Thinner 12"}, config=root / "examples/site.toml").phase == "liquid"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_config_saved_by_notepad_opens(config, encoding):
    assert load_settings(config('version = 1\nsheet = "누출원"', encoding)).sheet == "누출원"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("method = 'iec'", "no version"),
        ("version = 2", "upgrade"),
        ("version = 1\nmetod = 'iec'", "unknown key 'metod'; did you mean 'method'"),
        ("version = 1\nedition = 2008", "2020, 2015"),
        ("version = 1\n[defaults]\npresure = 1", r"\[defaults\]: unknown key 'presure'"),
        ("version = 1\n[defaults]\ncd = 2", "cd: must be from 0 to 1"),
        ("version = 1\n[rooms.A]\nhole = 2", "unknown key 'hole'"),
        ("version = 1\n[rooms]\nach = 2", "must be a table"),
        ("version = 1\n[units]\npressure = 'mm'", "not a unit of pressure"),
        ("version = 1\n[defaults", "not valid TOML"),
    ],
)
def test_a_bad_config_names_the_file_and_the_cause(config, text, cause):
    with pytest.raises(InputError, match=f"site.toml.*{cause}"):
        load_settings(config(text))


def test_a_row_wins_over_an_option_and_an_option_over_the_config(config):
    path = config("version = 1\n[defaults]\ncd = 0.6\nk = 0.6\nwind = 3")
    [result] = zoneclass.classify([LEAK | {"cd": 0.9}], config=path, defaults={"cd": 0.7, "k": 0.7})
    inputs = given_inputs(result)
    assert [inputs[name] for name in ("cd", "k", "wind")] == [(0.9, "given"), (0.7, "site"), (3, "site")]


@pytest.mark.parametrize(
    ("row", "default"),
    [
        ({"substance": "methane", "pressure": 4, "item": "pump seal"}, {"hole": 0.1}),
        ({"substance": "acetone", "pool_area": 20}, {"hole": 0.01, "pressure": 1}),
        (LEAK | {"room": "A", "room_volume": 50, "ach": 1}, {"location": "outdoor"}),
        (LEAK | {"room_volume": 5000, "ach": 12}, {"air_speed": 2}),
        (LEAK | {"temperature": "AMB"}, {"temperature": 200}),
    ],
)
def test_a_default_never_displaces_what_the_row_says_another_way(row, default):
    [plain], [with_default] = zoneclass.classify([row]), zoneclass.classify([row], defaults=default)
    assert plain.status != "error"
    assert with_default.to_dict() == plain.to_dict()

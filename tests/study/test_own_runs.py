"""``fit`` and ``validate`` on a user's runs, and model files."""

import json
import math

import openpyxl
import pytest

import zoneclass
from zoneclass.methods.surrogate.model import SHIPPED, load_model


def bound(model, **source):
    return zoneclass.lookup(**{"substance": "methane", "wind": 1, **source}, model=model).distances_m["surrogate"]


def test_a_fitted_model_follows_the_users_runs(run, runs_file, methane_lines, tmp_path):
    runs, model = runs_file(methane_lines), tmp_path / "ours.json"
    assert run("fit", runs, "-o", model).exit_code == 0
    assert 1 <= bound(model, pressure=50, hole=3) / (0.5 * 3 * 51.01**0.5) <= 1.25
    assert bound(model, substance="hydrogen", pressure=50, hole=3) is None
    assert bound(model, substance="propane", pressure=9, hole=3) is None
    scored = json.loads(run("validate", runs, "--model", model, "--method", "surrogate", "--held-out", "--json").stdout)
    assert (scored["scores"][0]["cases"], scored["short_cases"]) == (12, [])


def test_a_blend_gets_a_wide_margin_from_a_model_of_one_substance(run, runs_file, methane_lines, tmp_path):
    run("fit", runs_file(methane_lines), "-o", model := tmp_path / "ours.json")
    assert bound(model, substance="methane 99%, ethane 1%", pressure=30, hole=2) >= 1.45 * 0.5 * 2 * 31.01**0.5


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["methane,5,1,0.6", "methane,10,2,1.5"], "too few distinct runs (2;"),
        (["methane,5,1,0.6"] * 30, "too few distinct runs (1;"),
        ([f"methane,{p},1,{p**0.5}" for p in range(1, 13)], "same hole"),
        ([f"methane,5,{d},{d}" for d in range(1, 13)], "same pressure"),
        ([f"methane,{n},{n},2" for n in range(1, 13)], "don't grow"),
        ([f"methane,{n},{n},{20 / n}" for n in range(1, 13)], "don't grow"),
        ([f"methane,{n},{n},{n} mm" for n in range(1, 13)], "far too short"),
        ([f"toluene,{n},{n},{n}" for n in range(1, 13)], "doesn't flash"),
        ([f"methane,{n},{n},{n - 1}" for n in range(1, 13)], "D2: distance: must be more than 0"),
        ([f"methane,{n},{n},{n}" for n in range(1, 13)] + ["methane,high,1,1"], "B14"),
    ],
)
def test_fit_refuses_runs_that_cannot_make_a_model(run, runs_file, tmp_path, lines, cause):
    result = run("fit", runs_file(lines), "-o", tmp_path / "ours.json")
    assert result.exit_code == 2
    assert cause in result.output
    assert not (tmp_path / "ours.json").exists()


def test_fit_says_what_it_left_out(run, runs_file, methane_lines, tmp_path):
    lines = [*(f"{line}," for line in methane_lines), "propane,9,1,3,", "nitrogen,5,1,1,", "methane,10,1,0.1,6"]
    runs = runs_file(lines, "substance,pressure (barg),hole (mm),distance (m),ach")
    remarks = " ".join(json.loads(run("fit", runs, "-o", tmp_path / "ours.json", "--json").stdout)["remarks"])
    for part in ("liquid runs can't be fitted", "not a flammable leak", "indoors", "taken at 1 m/s"):
        assert part in remarks


def test_fit_never_writes_over_the_runs(run, runs_file, methane_lines):
    runs = runs_file(methane_lines)
    before = runs.read_bytes()
    assert run("fit", runs, "-o", runs).exit_code == 2
    assert runs.read_bytes() == before


def test_validate_scores_match_a_hand_calculation(run, runs_file):
    """Table 23 gives methane 0.85 × 1.2 = 1.02 m at 5 barg and 1 mm, so the ratios are 0.8, 1.5 and 3."""
    runs = runs_file(["methane,5,1,1.275", "methane,5,1,0.68", "methane,5,1,0.34", "hydrogen,5,1,1"])
    scored = json.loads(run("validate", runs, "--method", "three-step", "--json").stdout)
    squares = sum(math.log(ratio) ** 2 for ratio in (0.8, 1.5, 3))
    figures = {"worst_ratio": 0.8, "median_ratio": 1.5, "fac2": 2 / 3, "geometric_bias": 3.6 ** (1 / 3)}
    expected = {"runs": 4, "cases": 3, "short": 1, "geometric_variance": math.exp(squares / 3), **figures}
    assert {key: scored["scores"][0][key] for key in expected} == pytest.approx(expected)
    assert [(s["phase"], s["substance"]) for s in scored["scores"][1:]] == [
        ("gas", None),
        ("gas", "hydrogen"),
        ("gas", "methane"),
    ]
    assert [case["reference_m"] for case in scored["short_cases"]] == [1.275]


def test_a_runs_wind_is_1_m_s_unless_it_is_given(run, runs_file):
    def worst(*options):
        runs = runs_file(["methane,5,1,1.02"])
        return json.loads(run("validate", runs, "--json", *options).stdout)["scores"][0]["worst_ratio"]

    assert (worst(), worst("--set", "wind=5")) == pytest.approx((1, 1.39))


def test_validate_reads_a_workbook_in_other_units_and_draws_the_plot(run, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Tag", "Fluid", "Pressure (psig)", "Hole (mm)", "LFL distance (ft)"], ["[b]R1", "methane", 70, 1, 10]):
        book.active.append(row)
    book.save(tmp_path / "runs.xlsx")
    result = run("validate", tmp_path / "runs.xlsx", "--plot", tmp_path / "parity.png")
    assert result.exit_code == 0
    assert any("[b]R1" in line and "3.05" in line for line in result.output.splitlines())
    assert (tmp_path / "parity.png").read_bytes().startswith(b"\x89PNG")


def test_validate_names_bad_rows_and_scores_the_rest(run, runs_file):
    result = run("validate", runs_file(["methane,5,1,0.5", "methane,5,1,", "unobtainium,5,1,1"]), "--json")
    scored = json.loads(result.stdout)
    assert (result.exit_code, scored["scores"][0]["runs"]) == (1, 1)
    assert ["D3" in scored["errors"][0], "A4" in scored["errors"][1]] == [True, True]


def test_runs_need_a_distance_column(run, runs_file):
    result = run("validate", runs_file(["methane,5,1"], "substance,pressure (barg),hole (mm)"))
    assert (result.exit_code, "distance (m)" in result.output) == (2, True)


def test_a_version_1_model_still_gives_the_same_distance(root):
    """The file's own methane bound is exp(ln 2) × L. By hand, L is 0.25240 m for this leak."""
    source = {"pressure": 5, "hole": 1, "lfl": 4.4, "molar_mass": 16, "gamma": 1.3, "z": 1}
    assert bound(root / "tests/data/models/version_1.json", **source) == pytest.approx(2 * 0.25240, rel=1e-3)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "upgrade zoneclass"),
        ('"version": 1', '"version": "1"', "its version"),
        ("zoneclass-surrogate", "other", "not a model"),
        ("}", "", "not valid JSON"),
        ('"bound"', '"limit"', "'bound' is missing"),
        ('"jet"', '"colour"', "'colour' is missing or unknown"),
        ('"coefficient": ', '"coefficient": -', "coefficient of jet"),
        ('"intercept": ', '"intercept": NaN, "was": ', "an intercept"),
        ('"hole_mm": [', '"hole_mm": [1,', "damaged"),
    ],
)
def test_a_bad_model_file_is_refused_with_its_cause(tmp_path, old, new, cause):
    path = tmp_path / "model.json"
    path.write_text(SHIPPED.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")
    with pytest.raises(zoneclass.InputError, match=cause):
        load_model(path)


def test_a_missing_model_file_is_refused(tmp_path):
    with pytest.raises(zoneclass.InputError, match="can't read the model"):
        load_model(tmp_path / "none.json")

"""The surrogate, with a model so simple that its distances can be worked out by hand."""

import json
from math import exp

import pytest
from pytest import approx

from zoneclass import InputError, lookup
from zoneclass.core.terms import Phase
from zoneclass.methods.surrogate.features import Leak
from zoneclass.methods.surrogate.limits import boils_off
from zoneclass.methods.surrogate.method import predict
from zoneclass.methods.surrogate.model import load_model, save_model

RANGES = {
    "hole_mm": [0.25, 5],
    "pressure_barg": [1, 10],
    "temperature_c": [-10, 50],
    "lfl_pct": [1, 15],
    "molar_mass": [2, 120],
}
JET = {"feature": "jet", "coefficient": 1}
METHANE = {"substance": "methane", "hole": 2, "pressure": 5, "wind": 1}


def fit(*terms, intercept=0, **ranges):
    law = {"intercept": intercept, "terms": list(terms or [JET])}
    return {"name": "general", "runs": 1, "ranges": RANGES | ranges, "estimate": law, "bound": law}


def content(general=None, own=None, **changes):
    phases = {"gas": {"general": general or fit(), "own": own or {}}}
    return {"format": "zoneclass-surrogate", "version": 1, "source": "by hand", "phases": phases} | changes


@pytest.fixture
def stored(tmp_path):
    def store(model):
        path = tmp_path / f"model-{len(list(tmp_path.iterdir()))}.json"
        path.write_text(json.dumps(model), encoding="utf-8")
        return path

    return store


def metres(model, **fields):
    return lookup(model=model, **METHANE | fields).distances_m["surrogate"]


def by_mass(lfl):
    return lfl * 16.04 / (lfl * 16.04 + (1 - lfl) * 28.96)


def test_the_model_given_is_the_one_used(stored):
    """At 6.013 bar and γ = 1.3, the hole has 3.282 bar and 3.958 × 0.6276 = 2.484 kg/m³, and the thrust divides that
    by 1.532. So L = 5.4 × 0.002 × sqrt(1.622 / 1.204) / 0.02486 = 0.504 m."""
    assert metres(stored(content(fit(intercept=1))), gamma=1.3, z=1) == approx(exp(1) * 0.504, rel=2e-3)


def test_a_z_above_1_takes_nothing_off():
    assert metres(None, z=1.3) == metres(None, z=1)


def test_colder_air_takes_nothing_off():
    assert metres(None, temperature=20, ambient_temperature=-30) == metres(None, temperature=20)


def test_a_mixture_condenses_by_raoult_s_law(stored):
    """By Trouton's rule at 20 °C, methane has 717 bar and propane 9.56 bar: the dew pressure is 18.9 bar."""
    plain, saturating = (
        stored(content(fit(JET, *more))) for more in ([], [{"feature": "saturation", "coefficient": 1}])
    )
    mixture = {"substance": "methane 50%, propane 50%"}
    dew = 1 / (0.5 / 717 + 0.5 / 9.56)
    assert metres(saturating, **mixture) / metres(plain, **mixture) == approx(exp(6.013 / dew), rel=2e-3)


def test_the_general_law_is_read_at_the_gas_s_own_lfl(stored):
    plain, falling = (stored(content(fit(JET, *more))) for more in ([], [{"feature": "lfl", "coefficient": -0.1}]))
    assert metres(falling) / metres(plain) == approx(exp(-0.44))


def test_an_lfl_above_that_of_a_substance_s_own_runs_takes_nothing_off():
    assert metres(None, lfl=5.5) == metres(None, lfl=4.4)


def test_a_stated_k_lengthens_the_jet_past_the_leanest_run(stored):
    """The runs end at 5%, and the jet is followed to 0.8 × 4% = 3.2%. Its length goes as 1 / Y."""
    model = stored(content(fit(lfl_pct=[5, 15])))
    result = lookup(model=model, **METHANE, lfl=4, k=0.8)
    assert result.distances_m["surrogate"] / metres(model, lfl=5) == approx(by_mass(0.05) / by_mass(0.032), rel=1e-3)
    assert [note.values["target"] for note in result.notes if note.code == "extrapolated"] == [approx(3.2)]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"release_type": "diffusive"}, "stated to be diffusive"),
        ({"temperature": -15}, "colder gas"),
        ({"temperature": 90}, "hotter gas"),
    ],
)
def test_a_gas_unlike_the_runs_is_marked_as_extrapolated(fields, words):
    [note] = [note for note in lookup(**METHANE, **fields).notes if note.code == "extrapolated"]
    assert words in note.text


def leak(substance, phase, celsius):
    """2 mm at 5 barg, in air at 20 °C."""
    fluid = lookup(substance=substance, release_rate=1).basis.substance
    return Leak(fluid, phase, 2, 5, celsius, fluid.lfl * 100, fluid.molar_mass, 1, 293.15, 600)


def test_a_run_within_the_fitted_range_is_not_scaled():
    general = load_model(None).phases[Phase.GAS].general
    assert predict(general, general, leak("methane", Phase.GAS, 20))[2] == 1


@pytest.mark.parametrize(
    ("name", "celsius", "boils"), [("hexane", 20, False), ("hexane", 80, True), ("butane", -9, True)]
)
def test_a_liquid_boils_off_if_it_or_the_air_is_above_its_boiling_point(name, celsius, boils):
    assert boils_off(leak(name, Phase.LIQUID, celsius)) is boils


def test_a_saved_model_gives_the_same_distance(stored, tmp_path):
    first, second = (
        stored(content(fit(JET, {"feature": "lfl", "coefficient": -0.1, "high": 3}))),
        tmp_path / "again.json",
    )
    save_model(load_model(first), second)
    assert metres(second) == metres(first)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        ([], "is not a model"),
        (content(format="other"), "is not a model"),
        (content(version=2), "upgrade zoneclass"),
        (content(version=0), "its version is 0"),
        (content(version="1"), "its version is '1'"),
        (content(phases={}), "it has no phase"),
        (content(phases={"gas": {}}), "'general' is missing"),
        (content(fit(hole_mm=[-1, 5])), "hole_mm must be a number"),
        (content(fit(lfl_pct=[1, 100.5])), "lfl_pct must be a number"),
        (content(fit(temperature_c=[-273.5, 50])), "temperature_c must be a number"),
        (content(fit(intercept=-100.5)), "an intercept must be a number"),
        (content(fit(intercept=True)), "an intercept must be a number"),
        (content(fit(intercept="1")), "an intercept must be a number"),
        (content(fit(JET | {"coefficient": -1})), "the coefficient of jet must be a number"),
        (content(fit(JET | {"high": -100.5})), "the high of jet must be a number"),
        (content(fit({"feature": "pressure", "coefficient": 1})), "doesn't depend on the size of the leak"),
    ],
)
def test_a_damaged_model_is_refused(stored, model, words):
    with pytest.raises(InputError, match=words):
        metres(stored(model))

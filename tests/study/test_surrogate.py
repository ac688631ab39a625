"""The surrogate's range, scaling and monotonicity."""

import math
import random
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zoneclass
from zoneclass.classification.engine import release_of
from zoneclass.core.working import NO_WORKING, Stage, Working
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.methods.base import Context
from zoneclass.methods.surrogate import method as surrogate
from zoneclass.methods.surrogate.model import load_model
from zoneclass.physics import free_jet
from zoneclass.physics.discharge import critical_pressure, gas_rate
from zoneclass.study.fitting import fit_model

SHIPPED = load_model(None)
GASES = ["hydrogen", "methane", "ethylene", "natural gas", "acetylene", "propane", "n-butane", "ammonia", "LPG"]


def answer(substance="methane", pressure=5, hole=1, model=SHIPPED, work=NO_WORKING, **more):
    values = {"substance": substance, "pressure": pressure, "hole": hole, "wind": 1, **more}
    return surrogate.distance(
        release_of(Row(values), Settings()),
        Context("ach" not in values and values.get("location") != "indoor", None, model),
        work,
    )


def codes(found):
    return {note.code for note in found.notes}


def reach(found):
    return found.contribution_m or 0.0


def logs(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@pytest.fixture(scope="module")
def models(cases):
    """The shipped model, and some fitted on runs that are noisy, too steep, and shorter at higher pressure."""
    noise = random.Random(3)
    distortions = (
        lambda leak: noise.lognormvariate(0, 0.8),
        lambda leak: leak.hole_mm * leak.pressure_barg,
        lambda leak: leak.lfl_pct**2 / leak.pressure_barg,
    )
    distorted = ([c._replace(distance_m=c.distance_m * factor(c.leak)) for c in cases] for factor in distortions)
    return [SHIPPED, *(fit_model(runs, "")[0] for runs in distorted)]


@pytest.mark.parametrize("barg", [0.2, 5, 300])
def test_the_equivalent_jet_has_the_leaks_mass_flow_and_thrust(barg):
    """A plain jet of area A has W² / J = ρ A. The leak's thrust J is W u + (pe - pa) A."""
    pressure, gamma, area = barg * 1e5 + 101_325, 1.3, 1e-6
    rate, exit_pa = gas_rate(area, pressure, 290, 16, gamma), free_jet.exit_pressure(pressure, gamma)
    speed = math.sqrt(2 * gamma / (gamma - 1) * 8314 * 290 / 16 * (1 - (exit_pa / pressure) ** (1 - 1 / gamma)))
    thrust = rate * speed + (exit_pa - 101_325) * area
    assert free_jet.source_density(pressure, 290, 16, gamma) == pytest.approx(rate**2 / thrust / area)


@given(
    which=st.integers(0, 3),
    substance=st.sampled_from(GASES),
    phase=st.sampled_from(["gas", "liquid"]),
    celsius=st.floats(-70, 120),
    pressure=logs(0.02, 1500),
    hole=logs(0.02, 40),
    growth=st.tuples(logs(1, 3), logs(1, 3)),
)
def test_a_bigger_leak_never_gets_less_in_any_model(models, which, substance, phase, celsius, pressure, hole, growth):
    same = {"model": models[which], "phase": phase, "temperature": celsius, "liquid_density": 600}
    before = answer(substance, pressure, hole, **same)
    for after in (
        answer(substance, pressure * growth[0], hole, **same),
        answer(substance, pressure, hole * growth[1], **same),
    ):
        assert reach(after) >= reach(before) * (1 - 1e-9)
        if before.metres and after.metres:
            assert after.metres >= after.estimate_m >= before.estimate_m * (1 - 1e-9)


@pytest.mark.parametrize("substance", ["hydrogen", "ethylene", "natural gas"])
def test_the_bound_rises_with_no_jump_at_any_joint(models, substance):
    gamma = release_of(Row({"substance": substance, "pressure": 1, "hole": 1}), Settings()).substance.gamma
    sonic = critical_pressure(gamma) / 1e5 - 1.01325
    joints = [*(("pressure", barg) for barg in (sonic, 1, 10, 1000)), *(("hole", mm) for mm in (0.25, 5, 25))]
    for model in models:
        for name, value in joints:
            steps = [reach(answer(substance, model=model, **{name: value * f})) for f in (0.998, 1, 1.0005, 1.002)]
            assert steps == pytest.approx(sorted(steps), rel=1e-9)
            assert steps[-1] < steps[0] * 1.01


@pytest.mark.parametrize("substance", ["propane", "n-butane", "ammonia", "vinyl chloride", "LPG", "dimethyl ether"])
@pytest.mark.parametrize("hole", [0.25, 5])
def test_the_bound_keeps_rising_as_the_gas_condenses(substance, hole):
    steps = [reach(answer(substance, 1 + step / 2, hole, temperature=25)) for step in range(24)]
    assert steps == sorted(steps)


def test_beyond_its_runs_the_bound_scales_as_a_free_jet():
    """A sonic free jet's length goes as the hole, and nearly as the root of the absolute pressure."""
    assert answer(hole=20).metres == pytest.approx(4 * answer(hole=5).metres)
    assert answer(hole=0.05).metres == pytest.approx(answer(hole=0.25).metres / 5)
    assert answer("hydrogen", 799).metres == pytest.approx(2 * answer("hydrogen", 199).metres, rel=0.005)
    assert codes(answer(hole=20)) == codes(answer(pressure=0.05)) == {"extrapolated"}
    assert codes(answer(hole=5, pressure="145.04 psig")) == set()


def test_cold_hydrogen_at_700_barg_gets_an_answer():
    warm, cold = answer("hydrogen", 700, temperature=15), answer("hydrogen", 700, temperature=-40)
    assert cold.metres > warm.metres > answer("hydrogen", 10).metres
    assert codes(cold) == {"extrapolated"}


def test_hot_gas_is_taken_at_the_hottest_run():
    assert answer(temperature=200, z=1).metres == answer(temperature=50, z=1).metres


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ({"substance": "toluene"}, "doesn't flash"),
        ({"substance": "n-butane", "temperature": -5}, "doesn't flash"),
        ({"substance": "methane", "temperature": -150}, "boiling point"),
        ({"substance": "pentane", "temperature": 50}, "boiling point"),
        ({"substance": "toluene", "temperature": 200, "pressure": 1}, "molar mass"),
        ({"substance": "carbon monoxide 40%, nitrogen 60%"}, "LFL"),
        ({"pressure": 0.02}, "pressure"),
        ({"hole": 0.02}, "hole"),
        ({"substance": "propane", "pressure": 9, "hole": 0.1}, "hole"),
        ({"hole": None, "release_rate": 0.01}, "without a hole"),
    ],
)
def test_it_declines_what_is_unlike_its_runs(source, cause):
    found = answer(**source)
    assert (found.metres, found.estimate_m) == (None, None)
    [note] = found.notes or [found.other_kind]
    assert (note.code, note.kind.review) == ("surrogate-not-applicable", False)
    assert cause in note.text
    assert "적용되지 않습니다" in note.text_in("ko")


@pytest.mark.parametrize(
    ("past", "edge", "factor"),
    [
        ({"hole": 40}, {"hole": 25}, 40 / 25),
        (
            {"substance": "hydrogen", "pressure": 1200},
            {"substance": "hydrogen", "pressure": 1000},
            (1201.01325 / 1001.01325) ** 0.5,
        ),
        (
            {"substance": "propane", "pressure": 15, "hole": 8},
            {"substance": "propane", "pressure": 10, "hole": 5},
            8 / 5 * 1.5**0.25,
        ),
        ({"temperature": -80, "z": 1}, {"temperature": -60, "z": 1}, (213.15 / 193.15) ** 0.25),
        ({"lfl": 0.5}, {"lfl": 1.12}, 1.12 / 0.5),
        ({"wind": 15}, {"wind": 10}, 1),
    ],
)
def test_past_its_range_the_edge_is_scaled_by_the_root_of_the_rate(past, edge, factor):
    found = answer(**past)
    assert (found.metres, codes(found)) == (None, {"surrogate-not-applicable"})
    assert found.beyond_range_m == pytest.approx(answer(**edge).metres * factor)


@pytest.mark.parametrize(("substance", "pressure"), [("methane", 5), ("natural gas", 5), ("propane", 9), ("LPG", 9)])
def test_a_lower_lfl_or_a_stated_k_lengthens_it_and_cd_does_nothing(substance, pressure):
    plain = answer(substance, pressure).metres
    assert answer(substance, pressure, lfl=1.3).metres > plain * 1.05
    assert answer(substance, pressure, k=0.5).metres == pytest.approx(2 * plain, rel=0.02)
    assert answer(substance, pressure, cd=0.6).metres == plain


def test_the_wind_weight_applies_only_outdoors():
    """The weights are those of Table 23."""
    calm = answer().metres
    assert [answer(wind=wind).metres / calm for wind in (3, 4, None)] == pytest.approx([1.27, 1.39, 1.42])
    assert answer(wind=None, ach=12).metres == calm


def test_an_overridden_molar_mass_makes_it_another_substance():
    def fit_used(**more):
        answer(work=(work := Working()), **more)
        return work.steps[0].value

    assert [fit_used(molar_mass=16), fit_used(molar_mass=20)] == ["methane", "general"]


@pytest.mark.parametrize(
    "source",
    [
        {},
        {"substance": "hydrogen", "pressure": 700, "temperature": -40, "wind": None},
        {"substance": "natural gas", "pressure": 0.2, "hole": 0.1, "k": 0.5},
        {"substance": "LPG", "pressure": 12, "lfl": 1.3},
    ],
)
def test_a_calculator_can_follow_the_working(source):
    found = answer(work=(work := Working()), **source)
    names = {"ln": math.log, "exp": math.exp, "sqrt": math.sqrt, "π": math.pi}
    for step in work.steps:
        assert step.formula.stage is Stage.SURROGATE
        if step.formula.expression:
            by_calculator = eval(step.in_numbers.replace("×", "*").replace("^", "**"), names)
            assert by_calculator == pytest.approx(step.value, rel=1e-3, abs=1e-4)
    assert work.steps[-1].value == reach(found)


def test_lookup_gives_both_figures_without_scikit_learn():
    result = zoneclass.lookup(substance="methane", pressure=5, hole=1, wind=1)
    assert (result.distances_m["surrogate"], result.surrogate_estimate_m) == (answer().metres, answer().estimate_m)
    code = (
        "import sys, zoneclass; zoneclass.lookup(substance='methane', pressure=5, hole=1);"
        "print({'sklearn', 'numpy', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"

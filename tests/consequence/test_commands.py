"""What every command and every public function has in common."""

import re
import shlex
import subprocess
import sys
from math import inf, nan

import pytest

from zoneclass import consequence as c
from zoneclass.cli.consequence import command
from zoneclass.core.errors import InputError

PLUME = "plume --substance ammonia --rate 10 --wind 2 --stability E"
LINES = [
    "spill --volume 10 --radius 1 --evaporation 4.2e-4",
    "spill --rate 0.1 --duration 60 --evaporation 4.2e-4 --surface water --density 420",
    "spill --rate 0.1 --evaporation 4.2e-4 --bund-area 300 --least-depth 0.002",
    f"{PLUME} --distance 500 --endpoint 150",
    "plume --substance chlorine --mass 500 --wind 2 --stability E",
    "probit --substance ammonia --concentration 32600 --minutes 10",
    "probit --flux 12.5 --seconds 20",
    "probit --overpressure 35",
    "fire --kind pool --substance benzene --diameter 40 --distance 100 --flux 5",
    "fire --kind jet --substance methane --rate 8 --distance 20",
    "fire --kind fireball --substance propane --mass 1000 --distance 100",
    "blast --model tnt --mass 50400 --heat-of-combustion 46.2 --efficiency 0.1 --distance 300",
    "blast --model multi-energy --cloud-volume 10000 --strength 7 --overpressure 20",
    "return-period --mass 1000 --ignition 0.3375",
    "return-period --years 10000 --ignition 0.3375",
]


@pytest.mark.parametrize("line", LINES)
def test_each_result_says_that_it_is_a_screening_estimate_and_can_be_plotted(run, answer, line, tmp_path):
    assert "screening estimate" in run("consequence", *line.split()).output
    result = answer(line, "--plot", tmp_path / "curve.svg")
    assert result["screening_estimate"] is True and result["notes"][0]["code"] == "screening-estimate"
    assert "screening estimate" in (tmp_path / "curve.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("line", LINES)
def test_no_number_may_be_zero_negative_or_not_finite(run, line):
    words = line.split()
    for place in (place for place, word in enumerate(words) if word[0].isdigit()):
        for bad in ("0", "-1", "nan", "inf", "1e999", "1e300", "five", ""):
            if (words[0], words[place - 1], bad) == ("fire", "--distance", "-1"):
                continue  # That is upwind.
            result = run("consequence", *words[:place], bad, *words[place + 1 :])
            assert (result.exit_code, result.stdout) == (2, ""), (words[place - 1], bad)


@pytest.mark.parametrize("bad", [0, -1, nan, inf, "5", True])
@pytest.mark.parametrize(
    "call",
    [
        lambda x: c.spread_pool(x, rate_m3_s=1),
        lambda x: c.spread_pool(1e-4, volume_m3=x, radius_m=1),
        lambda x: c.spread_pool(1e-4, rate_m3_s=1, least_depth_m=x),
        lambda x: c.Weather(temperature_k=x),
        lambda x: c.Cloud("CO", c.Weather(x), rate_kg_s=1),
        lambda x: c.Cloud("CO", c.Weather(), rate_kg_s=x),
        lambda x: c.Cloud("CO", c.Weather(), rate_kg_s=1, duration_s=x),
        lambda x: c.Cloud("CO", c.Weather(), mass_kg=1).at(x),
        lambda x: c.Cloud("CO", c.Weather(), mass_kg=1).distance_to(x),
        lambda x: c.gaussian_plume(1, 1, x, 1),
        lambda x: c.toxic_probit("ammonia", x, 10),
        lambda x: c.toxic_probit("ammonia", 10, x),
        lambda x: c.thermal_probit(x, 10),
        c.blast_probits,
        c.time_to_burn_s,
        c.damage_at,
        lambda x: c.PoolFire("hexane", x),
        lambda x: c.JetFire("methane", x),
        lambda x: c.Fireball("propane", 10, radiative_fraction=x),
        lambda x: c.TntBlast(x, 46e6),
        lambda x: c.TntBlast(10, x),
        lambda x: c.MultiEnergyBlast(x, 5),
        lambda x: c.MultiEnergyBlast(10, x),
        c.ExplosionRisk,
        lambda x: c.ExplosionRisk(0.1).of_mass(x),
        lambda x: c.ExplosionRisk(0.1).of_years(x),
        lambda x: c.fit_records([*range(1, 20), x]),
    ],
)
def test_the_python_api_refuses_them_too(call, bad):
    with pytest.raises(InputError):
        call(bad)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("spill --rate 1 --evaporation 1e-4 --surface water", "needs --density"),
        ("spill --rate 1 --evaporation 1e-4 --plot pool.bmp", "must end in .png"),
        (f"{PLUME} --mass 5", "either a rate"),
        (f"{PLUME} --endpoint IDLH", "no endpoint 'IDLH'"),
        (f"{PLUME} --distance '5 kg'", "not a unit of length"),
        ("plume --substance nitrogen --rate 1 --wind 2 --stability D", "give one in ppm with --endpoint"),
        ("probit --substance ammonia --concentration 10", "--minutes"),
        ("probit --substance ammonia --concentration 2e6 --minutes 1", "1e+06 ppm"),
        ("fire --kind jet --substance methane --mass 5", "needs --rate"),
        ("fire --kind jet --substance methane --rate 5 --diameter 3", "--diameter doesn't apply"),
        ("blast --model tnt --mass 5", "needs --heat-of-combustion"),
        ("blast --model tnt --mass 5 --heat-of-combustion 46200", "150 MJ/kg"),
        ("blast --model tnt --mass 5 --substance propane --efficiency 10", "efficiency"),
        ("return-period --mass 5 --years 5000 --ignition 0.1", "--years doesn't apply"),
        ("return-period --ignition 0.1 --records none.csv", "none.csv: there is no such file"),
        ("scenario none.toml", "can't read"),
    ],
)
def test_a_bad_request_names_its_cause(run, line, cause):
    result = run("consequence", *shlex.split(line))
    assert result.exit_code == 2 and cause in result.output


def test_values_may_carry_their_own_unit(answer):
    bare = answer("blast --model tnt --mass 2000 --heat-of-combustion 46 --efficiency 0.05 --overpressure 30")
    own = answer(
        "blast --model tnt --mass '2 t' --heat-of-combustion '46000 kJ/kg' --efficiency 5% --overpressure '0.3 bar'"
    )
    assert own["distance_m"] == pytest.approx(bare["distance_m"])


def test_the_examples_in_the_help_and_the_docs_run(run, root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "leaks.csv").write_text("\n".join(str(2**power) for power in range(12)), encoding="utf-8")
    texts = [sub.help for sub in (command, *command.commands.values())]
    texts.append((root / "docs/consequences/models.md").read_text(encoding="utf-8"))
    lines = [re.findall(r"(?m)^\s*zoneclass (consequence .*)", text) for text in texts]
    assert all(lines)
    for line in {re.sub(r" -o \w+", "", line) for found in lines for line in found}:
        words = [root / word if word.startswith("examples/") else word for word in shlex.split(line)]
        assert run(*words).exit_code == 0, line


def test_a_command_imports_no_heavy_library_that_it_does_not_use():
    script = (
        "import sys; from zoneclass.cli import cli\n"
        f"for line in {[line for line in LINES if not line.startswith('spill')]}:\n"
        "    cli(['consequence', *line.split()], standalone_mode=False)\n"
        "sys.exit(' '.join({'scipy', 'matplotlib', 'folium', 'pandas', 'chemicals'} & set(sys.modules)) or 0)"
    )
    result = subprocess.run([sys.executable, "-X", "utf8", "-c", script], capture_output=True, check=False)
    assert (result.returncode, result.stderr) == (0, b"")

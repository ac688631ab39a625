"""The documented steps for adding a distance method, applied to a copy of the package."""

import json
import shutil
import subprocess
import sys

METHOD = """
from zoneclass.core.messages import Message
from zoneclass.core.working import OUR_RULE, Formula, Stage
from zoneclass.methods.base import MethodAnswer

_DISTANCE = Formula(Stage.COMPANY, "r", "m", "30 × sqrt({Qc})", OUR_RULE, Message("Distance"))


def distance(release, context, work):
    metres = 30 * release.qc**0.5
    work.step(_DISTANCE, metres, Qc=release.qc)
    return MethodAnswer(metres)
"""
COMMANDS = """
import json
from click.testing import CliRunner
from zoneclass.cli import cli

leak = "lookup --substance methane --pressure 20 --hole 3"
commands = [f"{leak} --json", f"{leak} --explain", f"{leak} --json --method company", "classify runs.csv -o out.csv",
            "report runs.csv -o report.html --datasheets sheets.xlsx --lang ko", "validate runs.csv --json"]
done = [CliRunner().invoke(cli, command.split(), catch_exceptions=False) for command in commands]
print(json.dumps([(each.exit_code, each.stdout, each.stderr) for each in done]))
"""


def insert_before(path, line, new):
    text = path.read_text(encoding="utf-8")
    assert text.count(line) == 1
    path.write_text(text.replace(line, f"{new}\n{line}"), encoding="utf-8")


def test_a_new_method_reaches_every_output(root, tmp_path):
    for folder in ("zoneclass", "tables", "training_data"):
        shutil.copytree(root / folder, tmp_path / folder)
    package, catalogue = tmp_path / "zoneclass", tmp_path / "zoneclass/methods/catalogue.py"
    insert_before(package / "core/terms.py", '    SURROGATE = "surrogate"', '    COMPANY = "company"')
    insert_before(package / "core/working.py", "    RESULT = ", '    COMPANY = "company", Message("By the company")')
    (package / "methods/company.py").write_text(METHOD, encoding="utf-8")
    insert_before(catalogue, "from zoneclass.methods.base", "from zoneclass.methods import company")
    listing = '    Method.COMPANY: DistanceMethod(company.distance, Rule("company", Message("the company rule"))),'
    insert_before(catalogue, "    Method.JET: ", listing)
    (tmp_path / "runs.csv").write_text("tag,substance,pressure (barg),hole (mm),distance (m)\nA,methane,20,3,2\n")

    done = subprocess.run([sys.executable, "-c", COMMANDS], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    codes, (auto, explained, chosen, _, _, scores), errors = zip(*json.loads(done.stdout), strict=True)
    assert not any(codes), errors
    for result in map(json.loads, (auto, chosen)):
        assert (result["governing_method"], result["governing_rule"]) == ("company", "company")
        assert (
            result["distance_m"]
            == result["distances_m"]["company"]
            == 30 * result["release_characteristic_m3_s"] ** 0.5
        )
    assert "By the company" in explained
    assert "ZC Company (m)" in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    assert "the company rule" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "company" in {score["method"] for score in json.loads(scores)["scores"]}

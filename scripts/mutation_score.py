"""Run mutmut over the code that decides a zone or a verdict, and print the share of its mutants that the tests notice.

    python scripts/mutation_score.py FOLDER [MUTANTS ...]

The checkout is copied into FOLDER, where the tests find no outside data, and a second run goes on from the first.
MUTANTS are mutmut's patterns, such as ``"zoneclass.plant.*"``. The survivors' changes are written to
``FOLDER/survivors.diff``. A whole run takes the better part of an hour, so CI leaves it out.
"""

import json
import os
import shutil
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("release", "methods", "classification", "decisions", "plant")
VERDICTS = ("check", "fitness", "needs", "area_sources")
TESTS = (*PACKAGES[1:], "equipment", "inputs/test_stated.py", "study/test_surrogate.py")
COPIED = ("zoneclass", "tests", "tables", "training_data", "examples")
CONFIG = {
    "source_paths": ["zoneclass"],
    "only_mutate": [
        *(f"zoneclass/{name}/*" for name in PACKAGES),
        *(f"zoneclass/equipment/{name}.py" for name in VERDICTS),
    ],
    "also_copy": ["tables", "training_data", "examples"],
    "pytest_add_cli_args_test_selection": [f"tests/{name}" for name in TESTS],
    "pytest_add_cli_args": [
        "--hypothesis-profile=mutants",
        "--tb=no",
        "--ignore=tests/methods/test_adding_a_method.py",
    ],
    # A message's wording and the passing of None for an argument are not rules; mypy refuses the latter.
    "disable_mutation_types": ["string.lower", "string.upper", "string.wrap", "argument", "assignment"],
    # Each mutant starts with empty caches, which would otherwise hide it.
    "process_isolation": "forkserver",
    "timeout_multiplier": 2.0,
    "timeout_constant": 5.0,
    "use_git_change_detection": False,
}
SURVIVED = (0, 5, 33)  # mutmut's exit codes for a mutant that every test passed, or that no test reached


def prepare(folder: Path) -> None:
    for name in COPIED:
        shutil.copytree(ROOT / name, folder / name, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__pycache__"))
    settings = "".join(f"{key} = {json.dumps(value)}\n" for key, value in CONFIG.items())
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    (folder / "pyproject.toml").write_text(f"{project}\n[tool.mutmut]\n{settings}", encoding="utf-8")


def exit_codes() -> dict[str, int]:
    """The outcome of each mutant that has been tried, by its name."""
    found = {}
    for path in sorted(Path("mutants").rglob("*.py.meta")):
        found |= json.loads(path.read_text(encoding="utf-8"))["exit_code_by_key"]
    return {name: code for name, code in found.items() if code is not None}


def report() -> None:
    from mutmut.mutation.diff_apply import get_diff_for_mutant

    codes, counts = exit_codes(), defaultdict(Counter)
    for name, code in codes.items():
        for group in (name.split(".")[1], "all"):
            counts[group][code not in SURVIVED] += 1
    for group, count in sorted(counts.items(), key=lambda pair: pair[0] == "all"):
        print(f"{group:<15} {count[True]:>5} of {count.total():>5} noticed, {count[True] / count.total():.1%}")
    with Path("survivors.diff").open("w", encoding="utf-8") as file:
        file.writelines(f"# {name}\n{get_diff_for_mutant(name)}\n" for name in codes if codes[name] in SURVIVED)


if __name__ == "__main__":
    if not sys.argv[1:]:
        sys.exit(__doc__)
    prepare(Path(sys.argv[1]))
    os.chdir(sys.argv[1])
    subprocess.run([sys.executable, "-m", "mutmut", "run", *sys.argv[2:]], check=True, stdout=subprocess.DEVNULL)
    report()

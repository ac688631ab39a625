"""Print the share of mutmut's mutants that the tests notice, in the code that decides a zone or a verdict.

    python scripts/mutation_score.py FOLDER

The checkout is copied into FOLDER, where the tests find no outside data. mutmut writes the mutants there and finds the
tests that reach each. Its own runner would take hours, since it collects the tests anew for each mutant, so this script
collects them once and forks. A mutant meets its quickest tests for two seconds, and counts as a survivor if it passes
those. The survivors' changes are written to ``FOLDER/survivors.diff``.
"""

import gc
import importlib
import json
import os
import pkgutil
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from itertools import filterfalse
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("release", "methods", "classification", "decisions", "plant")
VERDICTS = ("check", "fitness", "needs", "area_sources")
TESTS = [f"tests/{name}" for name in (*PACKAGES, "equipment", "study/test_surrogate.py")]
OPTIONS = ["--hypothesis-profile=mutants", "--ignore=tests/methods/test_adding_a_method.py"]
DATA = ["tables", "training_data", "examples"]
SECONDS_OF_TESTS, SECONDS_TO_HANG = 2, 30
SLOW_FIXTURES = {"models", "samples"}
CONFIG = {
    "source_paths": ["zoneclass"],
    "only_mutate": [
        *(f"zoneclass/{name}/*" for name in PACKAGES),
        *(f"zoneclass/equipment/{name}.py" for name in VERDICTS),
    ],
    "also_copy": DATA,
    "pytest_add_cli_args_test_selection": TESTS,
    "pytest_add_cli_args": OPTIONS,
    # These change a message's wording, or drop an argument or a value, which mypy refuses. They change no rule.
    "disable_mutation_types": ["string.lower", "string.upper", "string.wrap", "argument", "assignment"],
    "use_git_change_detection": False,
}


def write_mutants(folder: Path) -> None:
    """Copy the checkout. Running mutmut on one small function writes every mutant and maps the tests."""
    shutil.rmtree(folder / "mutants", ignore_errors=True)
    for name in ("zoneclass", "tests", *DATA):
        shutil.rmtree(folder / name, ignore_errors=True)
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    settings = "".join(f"{key} = {json.dumps(value)}\n" for key, value in CONFIG.items())
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    (folder / "pyproject.toml").write_text(f"{project}\n[tool.mutmut]\n{settings}", encoding="utf-8")
    with (folder / "mutmut.log").open("w", encoding="utf-8") as log:
        command = [sys.executable, "-m", "mutmut", "run", "*.x_extent_of__mutmut_1"]
        subprocess.run(command, cwd=folder, check=True, stdout=log)


def mutant_files() -> dict[str, Path]:
    """The source file of each mutant, by the mutant's name."""
    return {
        name: path.relative_to("mutants").with_suffix("")
        for path in sorted(Path("mutants").rglob("*.py.meta"))
        for name in json.loads(path.read_text(encoding="utf-8"))["exit_code_by_key"]
    }


class Forker:
    """A pytest plugin that runs the collected tests once for each mutant, in a forked process."""

    def __init__(self, mutants: list[str]) -> None:
        self.mutants, self.noticed = mutants, set[str]()

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        stats = json.loads(Path("mutmut-stats.json").read_text(encoding="utf-8"))
        seconds, items, running = stats["duration_by_test"], {item.nodeid: item for item in session.items}, {}
        for module in pkgutil.walk_packages(["zoneclass"], "zoneclass."):  # Once here, rather than in every fork.
            importlib.import_module(module.name)
        gc.freeze()
        for mutant in self.mutants:
            reaching = stats["tests_by_mangled_function_name"].get(mutant.partition("__mutmut_")[0], ())
            tests = sorted(
                reaching, key=lambda test: (bool(SLOW_FIXTURES & {*items[test].fixturenames}), seconds[test])
            )
            if len(running) == os.cpu_count():
                self._reap(running)
            if pid := os.fork():
                running[pid] = mutant
            else:
                self._try(mutant, [items[test] for test in tests], session)
        while running:
            self._reap(running)
        return True

    def _reap(self, running: dict[int, str]) -> None:
        pid, status = os.wait()
        mutant = running.pop(pid)
        if status:
            self.noticed.add(mutant)
        print(mutant, "noticed" if status else "survived", file=sys.__stderr__, flush=True)

    @staticmethod
    def _try(mutant: str, items: list[pytest.Item], session: pytest.Session) -> None:
        from mutmut.mutation.trampoline import set_mutant_under_test

        signal.alarm(SECONDS_TO_HANG)
        set_mutant_under_test(mutant)
        with tempfile.TemporaryDirectory(dir="..") as scratch:
            os.environ["PYTEST_DEBUG_TEMPROOT"] = str(Path(scratch).resolve())
            for item, following in zip(items, [*items[1:], None], strict=False):
                item.config.hook.pytest_runtest_protocol(item=item, nextitem=following)
                if session.testsfailed or time.process_time() > SECONDS_OF_TESTS:
                    break
        os._exit(session.testsfailed)


def noticed_of(mutants: list[str]) -> set[str]:
    """The mutants that fail a test. The last is no mutant, and checks that the tests pass by themselves."""
    os.chdir("mutants")
    sys.path.insert(0, str(Path.cwd()))
    forker = Forker([*mutants, control := "zoneclass.classification.conclusion.x_conclude__mutmut_0"])
    status = pytest.main(
        [*TESTS, *OPTIONS, "-qq", "--capture=sys", "--tb=no", "-p", "no:cacheprovider"], plugins=[forker]
    )
    os.chdir("..")
    if status or control in forker.noticed:
        sys.exit("The tests don't pass without a mutant.")
    return forker.noticed


def main(folder: Path) -> None:
    write_mutants(folder)
    os.chdir(folder)
    from mutmut.mutation.diff_apply import get_diff_for_mutant

    files = mutant_files()
    noticed = noticed_of(list(files))
    with Path("survivors.diff").open("w", encoding="utf-8") as diffs:
        for name in filterfalse(noticed.__contains__, files):
            print(f"# {name}", get_diff_for_mutant(name, path=files[name]), sep="\n", file=diffs)
    counts = defaultdict(Counter)
    for name in files:
        for group in (name.split(".")[1], "all"):
            counts[group][name in noticed] += 1
    for group, count in sorted(counts.items(), key=lambda pair: pair[0] == "all"):
        print(f"{group:<15} {count[True]:>5} of {count.total():>5} noticed, {count[True] / count.total():.1%}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve()) if sys.argv[1:] else sys.exit(__doc__)

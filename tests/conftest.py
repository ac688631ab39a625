"""Fixtures for all tests."""

import os
import runpy
import shutil
import warnings
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import Phase, settings

from zoneclass import classify_file
from zoneclass.cli import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
# Mutation tests run thousands of times, and need only the first failure, not its smallest example.
settings.register_profile(
    "mutants", settings.get_profile("seeded"), max_examples=25, phases=[Phase.explicit, Phase.generate]
)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

# Every workbook that any test writes is checked against the rules that Excel would repair it for.
_EXCEL_RULES = runpy.run_path(str(ROOT / "tests" / "excel_rules.py"))
written_workbooks_keep_excel_s_rules = _EXCEL_RULES["written_workbooks_keep_excel_s_rules"]


@pytest.fixture(scope="session")
def root():
    """The top of the checkout."""
    return ROOT


@pytest.fixture(scope="session")
def shared():
    """Find a path under ``../shared``, which holds data that we may not redistribute, or skip the test."""

    def find(relative):
        path = ROOT.parent / "shared" / relative
        if not path.exists():
            pytest.skip(f"needs ../shared/{relative}")
        return path

    return find


@pytest.fixture(scope="session")
def run():
    """Run the command line in this process. A crash fails the test."""

    def invoke(*args):
        result = CliRunner().invoke(cli, [str(arg) for arg in args], catch_exceptions=False)
        assert "unforeseen failure (" not in result.stderr
        return result

    return invoke


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium. Without one the test skips, except in CI."""
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def codes():
    """The codes of a result's notes."""
    return lambda result: [note.code for note in result.notes]


@pytest.fixture(scope="session")
def unused():
    """The fields that a result names as unused."""
    return lambda result: {
        name for note in result.notes if note.code == "input-unused" for name in note.values["fields"].split(", ")
    }


@pytest.fixture
def register(root, tmp_path):
    """The results of a register in ``tests/data/sources``, or of the lines of a CSV file."""

    def classify(*lines):
        path = root / "tests" / "data" / "sources" / lines[0]
        if len(lines) > 1:
            path = tmp_path / "register.csv"
            path.write_text("\n".join(lines), encoding="utf-8")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            return classify_file(path, tmp_path / f"classified{path.suffix}")

    return classify

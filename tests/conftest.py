"""Fixtures for all tests."""

import os
import runpy
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import Phase, settings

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

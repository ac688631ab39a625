"""Fixtures for the study's tests."""

import runpy
from itertools import product

import pytest

from zoneclass.inputs.config.settings import Settings
from zoneclass.study.runs import cases_of, study_runs

HEADER = "substance,pressure (barg),hole (mm),distance (m)"


@pytest.fixture(scope="session")
def cases():
    """The 501 corrected cases."""
    return cases_of(study_runs(Settings()))[0]


@pytest.fixture(scope="session")
def refit_script(root):
    """The names in scripts/refit_surrogate.py."""
    return runpy.run_path(str(root / "scripts" / "refit_surrogate.py"))


@pytest.fixture
def runs_file(tmp_path):
    """Write lines under a header as a CSV file of runs."""

    def write(lines, header=HEADER):
        path = tmp_path / "runs.csv"
        path.write_text("\n".join([header, *lines]) + "\n", encoding="utf-8")
        return path

    return write


@pytest.fixture
def methane_lines():
    """Invented runs that follow 0.5 × hole × sqrt(absolute pressure), from 1 to 10 mm and 10 to 80 barg."""
    return [f"methane,{p},{d},{0.5 * d * (p + 1.01325) ** 0.5:.4f}" for p, d in product((10, 30, 80), (1, 2, 5, 10))]

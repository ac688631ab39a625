"""Two invented but ordinary sites, taken from an Excel register to no open point by columns and the config alone."""

import csv
import json
import shutil
from pathlib import Path

import openpyxl
import pytest

from zoneclass.inputs.config.reading import load_settings
from zoneclass.jobs.standing import classify_site
from zoneclass.plant import Place, Plant

DATA = Path(__file__).parents[1] / "data" / "decisions"
SITES = ("fuel-terminal", "solvent-plant")
DECIDING = ("Typical", "Declared", "Decision", "Decided")


def workbook(site, folder, decided=True):
    """The site's register as a workbook. Undecided, it has no decision columns, nor the rows that only declare."""
    with (DATA / f"{site}.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    if not decided:
        sizes = ("Pressure", "Release rate", "Fill rate", "Pool area")
        rows = [row for row in rows if any(cell for title, cell in row.items() if title.startswith(sizes))]
        rows = [{title: cell for title, cell in row.items() if not title.startswith(DECIDING)} for row in rows]
    book = openpyxl.Workbook()
    book.active.append(list(rows[0]))
    for row in rows:
        book.active.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in row.values()])
    book.save(folder / "register.xlsx")
    return folder / "register.xlsx", shutil.copy(DATA / f"{site}.toml", folder)


@pytest.mark.parametrize("site", SITES)
def test_with_mist_stated_under_a_tenth_of_the_rows_need_review_before_any_decision(site, tmp_path):
    register, config = workbook(site, tmp_path, decided=False)
    for mist in ("yes", "no"):
        statuses = [
            each.status for each in classify_site(register, load_settings(config, defaults={"mist": mist})).results
        ]
        assert len(statuses) > 20 and set(statuses) <= {"ok", "review"}
        assert statuses.count("review") < len(statuses) / 10


@pytest.mark.parametrize("site", SITES)
def test_the_site_comes_to_no_open_point_and_stays_there_once_classified(run, site, tmp_path):
    register, config = workbook(site, tmp_path)
    for _ in range(2):
        outcome = run("check", register, "--config", config, "--json")
        assert (json.loads(outcome.stdout), outcome.exit_code) == ([], 0)
        assert "No open points." in run("classify", register, "--config", config, "--in-place").stdout


def test_the_terminal_s_mists_can_be_accepted_for_the_whole_site_instead(run, tmp_path):
    register, config = workbook("fuel-terminal", tmp_path)
    unstated = Path(config).read_text("utf-8").replace('mist = "no"', "")
    Path(config).write_text(unstated, "utf-8")
    points = json.loads(run("check", register, "--config", config, "--json").stdout)
    assert {"T-3-F", "P-3A", "P-3B", "M-3", "LA-2"} <= {point["tag"] for point in points}
    accepted = '[[accepted]]\nnote = "mist"\nreason = "Diesel joints and seals have guards."\nby = "Site engineer"'
    Path(config).write_text(unstated + accepted, "utf-8")
    assert run("check", register, "--config", config).exit_code == 0


@pytest.mark.parametrize(
    ("site", "zones"),
    [
        (
            "fuel-terminal",
            {
                (20, 70, 13): "1",  # above the floating roof
                (52, 70, 5): "0",  # in the ethanol tank
                (59.9, 70, 5): "2",  # 2.9 m from its shell
                (60.1, 70, 5): None,
                (62, 84, 1.4): "2",  # in a corner of the bund
                (62, 84, 1.6): None,
                (27, 35, -1): "1",  # in the valve pit
                (128, 12, -0.5): None,  # in a trench that nothing reaches
                (71.9, 13, 0.9): "2",  # in the low layer round a coupler
                (71.9, 13, 1.1): None,
            },
        ),
        (
            "solvent-plant",
            {
                (6, 40, 5.5): "0",  # in the toluene tank
                (13.4, 40.5, 5.5): "1",  # in the inerted one
                (37, 39, -0.5): "1",  # in the sump
                (42, 16, 2.5): "2",  # in the drum store
                (53, 30, 0.45): "2",  # just above the bund of the drum yard
                (53, 30, 0.6): None,
            },
        ),
    ],
)
def test_each_declared_zone_lies_where_its_row_puts_it(site, zones):
    standing = classify_site(DATA / f"{site}.csv", load_settings(DATA / f"{site}.toml"))
    exposures = Plant(standing.results, standing.settings).exposures([Place(*point) for point in zones])
    assert dict(zip(zones, (exposure.zone for exposure in exposures), strict=True)) == zones

import csv
import json
from functools import cache

import pytest
import tomli_w

HOSTILE = [
    "=1+1",
    "<script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    "{{ 7*7 }} %%c ^J \\U+0041",
    "@SUM(A1)\x07",
]
PROJECT = {
    "title": '"; } </style><script>alert(1)</script>',
    "number": "R&D \\ 7",
    "scope": "<i>One.</i>\n\nTwo:\n- a\n- b",
}


@pytest.fixture(scope="session")
def documents(run, tmp_path_factory):
    """Run ``report`` on a register or on rows; give the run and the folder of r.html, r.xlsx and r.dxf."""

    def write(register, *options):
        folder = tmp_path_factory.mktemp("report")
        if isinstance(register, list):
            with (folder / "register.csv").open("w", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, list(dict.fromkeys(key for row in register for key in row)))
                writer.writeheader()
                writer.writerows(register)
            register = folder / "register.csv"
        outputs = ("-o", folder / "r.html", "--datasheets", folder / "r.xlsx", "--dxf", folder / "r.dxf")
        return run("report", register, *outputs, *options), folder

    return write


@pytest.fixture(scope="session")
def example(documents, root):
    """The example's results, and the folder of its documents."""
    outcome, folder = documents(root / "examples/register.xlsx", "--json")
    assert outcome.exit_code == 0
    return json.loads(outcome.stdout), folder


@pytest.fixture(scope="session")
def walled(documents, root):
    """The folder of the example's documents, with its rooms."""
    examples = root / "examples"
    outcome, folder = documents(examples / "register.xlsx", "--config", examples / "site.toml")
    assert outcome.exit_code == 0
    return folder


@pytest.fixture(scope="session")
def issued(documents, root):
    """The folder of the example's documents in a language, with its site config and the equipment that fails."""
    examples = root / "examples"
    options = ("--config", examples / "site.toml", "--equipment", examples / "equipment.xlsx")
    return cache(lambda lang: documents(examples / "register.xlsx", *options, "--lang", lang)[1])


@pytest.fixture(scope="session")
def hostile(documents, tmp_path_factory):
    """Tags that would be formulas, markup or CAD codes, and the folder of their documents. The last row is in error."""
    leak = {"substance": "methane", "pressure (barg)": 4, "hole (mm)": 2, "y": 0}
    rows = [leak | {"tag": text, "description": text, "x": 10 * index} for index, text in enumerate(HOSTILE)]
    config = tmp_path_factory.mktemp("config") / "site.toml"
    config.write_text(tomli_w.dumps({"version": 1, "project": PROJECT, "revisions": [{"id": "=A1&P"}]}))
    bad = leak | {"tag": "BAD-1", "substance": "<b>unobtainium</b>"}
    outcome, folder = documents([*rows, bad], "--config", config)
    assert outcome.exit_code == 1
    return [text.replace("\x07", " ") for text in HOSTILE], folder

"""Make small registers, and read them."""

import json
import runpy
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest

from zoneclass.classification.result import Result
from zoneclass.core.terms import Status, Zone
from zoneclass.inputs.config.reading import load_settings
from zoneclass.register import read_register
from zoneclass.register.write.layout import Placement
from zoneclass.register.write.result_columns import COLUMNS, REGISTER_COLUMNS
from zoneclass.register.write.xlsx.write_back import add_results

_RULES = runpy.run_path(str(Path(__file__).parents[1] / "excel_rules.py"))


@pytest.fixture(scope="session")
def faults():
    """What Excel would repair in a workbook."""
    return _RULES["faults"]


@pytest.fixture
def case(root, tmp_path):
    """A copy of one of the files that are hard to write back."""
    return lambda name: shutil.copyfile(root / "tests" / "data" / "files" / name, tmp_path / name)


@pytest.fixture(scope="session")
def convert():
    """Have LibreOffice open files and save them in a folder, or skip the test."""

    def save_as(folder, kind, *paths):
        soffice = shutil.which("soffice") or pytest.skip("needs LibreOffice")
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [soffice, profile, "--headless", "--convert-to", kind, "--outdir", folder, *paths]
        subprocess.run(command, check=True, capture_output=True, timeout=240)

    return save_as


@pytest.fixture(scope="session")
def append():
    """Add our columns to a sheet that is no register, with its first row as the header."""

    def add(book, name, output):
        sheet = book.sheet(name)
        first, *others = sheet.rows
        areas = [*sheet.merges, *book.tables(name)]
        width = max([*map(len, sheet.rows.values()), *(area.right + 1 for area in areas)])
        columns = dict(enumerate(range(len(COLUMNS)), width))
        results = dict.fromkeys(others, Result("A-1", "methane", Status.OK, zone=Zone.ZONE_2))
        placement = Placement(
            range(first, first + 1), first, range(width), columns, list(columns), results, REGISTER_COLUMNS
        )
        return add_results(book, sheet, placement, {"version": "1"}, output)

    return add


@pytest.fixture(scope="session")
def samples(root):
    return root / "tests" / "data" / "registers"


@pytest.fixture
def text_file(tmp_path):
    def make(text, encoding="utf-8", name="register.csv"):
        path = tmp_path / name
        path.write_bytes(text.encode(encoding))
        return path

    return make


@pytest.fixture
def workbook(tmp_path):
    """A workbook whose sheet Register has these rows; ``edit`` gets that sheet before it is saved."""

    def make(*rows, edit=None, merges=(), **other_sheets):
        book = openpyxl.Workbook()
        book.active.title = "Register"
        for name, its_rows in {"Register": rows, **other_sheets}.items():
            sheet = book[name] if name in book else book.create_sheet(name)
            for row in its_rows:
                sheet.append(row)
        for merge in merges:
            book.active.merge_cells(merge)
        if edit:
            edit(book.active)
        book.save(tmp_path / "register.xlsx")
        return tmp_path / "register.xlsx"

    return make


@pytest.fixture(scope="session")
def parts():
    """The content of each part of a zip."""

    def read(path):
        with zipfile.ZipFile(path) as archive:
            return {name: archive.read(name) for name in archive.namelist()}

    return read


@pytest.fixture(scope="session")
def rewrite(parts):
    """Change the text of one part of a workbook."""

    def change(path, edit, part="xl/worksheets/sheet1.xml"):
        content = parts(path)
        new = edit(content[part].decode())
        assert new != content[part].decode()
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, data in (content | {part: new}).items():
                archive.writestr(name, data)
        return path

    return change


@pytest.fixture(scope="session")
def read():
    return lambda path, **options: read_register(path, load_settings(**options))


@pytest.fixture(scope="session")
def results(run):
    """What ``classify --json`` prints."""

    def classify(path, *options):
        done = run("classify", path, "--json", *options)
        assert done.exit_code < 2, done.output
        return json.loads(done.stdout)

    return classify


@pytest.fixture(scope="session")
def refusal(run):
    """The one line with which ``classify`` refuses a file."""

    def classify(path, *options):
        done = run("classify", path, *options)
        assert done.exit_code == 2, done.output
        [line] = done.output.splitlines()
        assert "unforeseen" not in line
        return line

    return classify

"""The page in this process for quick tests, and as the real command in headless Chromium."""

import io
import json
import os
import re
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import lxml.html
import pytest

from zoneclass.web.app import create_app


class Visitor:
    """A browser. ``send`` asks as the page's script does, and all else as a browser with no script."""

    def __init__(self, private, folder=None):
        self.app = create_app(private, "TOKEN", 8000, folder)
        self.app.testing = True
        self.client = self.app.test_client()

    def open(self, path, data=None, **options):
        method = "GET" if data is None else "POST"
        path = path.removeprefix("/TOKEN").partition("#")[0]
        response = self.client.open(f"/TOKEN{path}", "http://127.0.0.1:8000", method=method, data=data, **options)
        return self.open(response.location) if response.location else response

    def page(self, path, data=None, **options):
        return lxml.html.fromstring(self.open(path, data, **options).text)

    def send(self, path, data):
        return self.open(path, data, headers={"X-Part": ""}).json

    def add(self, files, role="register", **more):
        """Upload files, given as text or bytes by name."""
        raw = {name: content.encode() if isinstance(content, str) else content for name, content in files.items()}
        return self.page("/files", {role: [(io.BytesIO(content), name) for name, content in raw.items()], **more})

    def submit(self, form, changes=None, **more):
        """Send a form as it stands, but for the changes. It is an element, or an address and an id as ``/page#id``."""
        if isinstance(form, str):
            form = self.page(form).get_element_by_id(form.partition("#")[2])
        return self.send(form.get("action"), dict(form.form_values()) | (changes or {}) | more)

    def press(self, page, text, changes=None, **more):
        """Send the form of the first button that starts with this text."""
        page = self.page(page) if isinstance(page, str) else page
        button = page.xpath("//form//button[starts-with(normalize-space(), $text)]", text=text)[0]
        own = {button.get("name"): button.get("value")} if button.get("name") else {}
        return self.submit(next(button.iterancestors("form")), own | (changes or {}), **more)

    def key(self, tag):
        """The key with which the plan's script names a source or an item."""
        return next(mark["key"] for mark in self.open("/plan/scene").json["marks"] if mark["name"] == tag)

    def edit(self, tag, /, table="register", **fields):
        return self.send(f"/rows/{table}", {"row": self.key(tag), **fields})

    def draw(self, what, fields):
        """Send one of the plan's forms."""
        return self.send(f"/plan/{what}", {"seen": self.open("/plan/scene").json["seen"], **fields})

    def undo(self):
        return self.submit("/#undo")

    def download(self, kind):
        with self.open(f"/downloads/{kind}", {}) as response:
            assert response.headers.get("Content-Disposition", "").startswith("attachment"), response.text
            return response.data

    @property
    def project(self):
        return self.app.extensions["workspace"].current()

    def result(self, tag):
        return next(result for result in self.project.results if result.tag == tag)

    def saved(self):
        """The content of every file of the project, by name."""
        folder = self.project.folder
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def visit(tmp_path):
    """Start the page in this process, on a folder or on none."""
    return lambda folder=None: Visitor(Path(tempfile.mkdtemp(dir=tmp_path, prefix="private")), folder)


@pytest.fixture
def visitor(visit):
    return visit()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "plant").mkdir()
    return tmp_path / "plant"


@pytest.fixture
def as_the_commands(run):
    """Check that ``classify`` and ``check`` give, from a project's saved files, what the page shows."""

    def check(project):
        register, config = project.folder / project.files.register, project.files.config
        options = ["--config", project.folder / config] if config else []
        with tempfile.TemporaryDirectory() as scratch:
            printed = run("classify", register, *options, "--json", "-o", Path(scratch, register.name)).stdout
        assert json.loads(printed) == [result.to_dict() for result in project.results]
        points = json.loads(run("check", register, *options, "--json").stdout)
        assert [(each["code"], each["tag"]) for each in points] == [
            (each.code, each.tag) for each in project.open_points
        ]

    return check


@pytest.fixture(scope="session")
def pdf_plan():
    """An A3 page at 1:250: a fence of 100 by 60 m whose south-west corner is 10 mm from the left and 270 mm down."""
    from matplotlib.figure import Figure
    from matplotlib.patches import Circle, Rectangle

    figure = Figure(figsize=(420 / 25.4, 297 / 25.4))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-2.5, 102.5), ylim=(-6.75, 67.5))
    axes.set_axis_off()
    for shape in (Rectangle((0, 0), 100, 60), Rectangle((60, 10), 12, 8), Circle((25, 40), 6)):
        axes.add_patch(shape).set(fill=False)
    for x, y, text in ((21, 47, "TANK T-1"), (61, 7, "PUMP HOUSE"), (40, -4, "FENCE 100 m x 60 m")):
        axes.text(x, y, text, size=13)
    content = io.BytesIO()
    figure.savefig(content, format="pdf")
    return content.getvalue()


class Served(NamedTuple):
    process: subprocess.Popen
    address: str
    temporary: Path


@pytest.fixture(scope="session")
def serve(root):
    """Start the command, with a temporary folder of its own."""

    @contextmanager
    def start(*options):
        command = [sys.executable, "-m", "zoneclass", "serve", "--no-browser", *map(str, options)]
        with tempfile.TemporaryDirectory() as folder:
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
            with subprocess.Popen(command, cwd=root, env=os.environ | {"TMPDIR": folder}, **pipes) as process:
                try:
                    line = process.stdout.readline()
                    assert line, process.stderr.read()
                    yield Served(process, re.search(r"http://\S+", line)[0], Path(folder))
                finally:
                    process.terminate()

    return start


@pytest.fixture
def window(browser, serve):
    """A laptop's window on a new server. Any console message, script error, dialog or outside request fails."""

    @contextmanager
    def start(*options):
        viewport = {"width": 1366, "height": 768}
        with serve(*options) as served, browser.new_context(viewport=viewport, locale="en-GB") as context:
            page, events = context.new_page(), []
            for kind in ("console", "pageerror", "dialog"):
                page.on(kind, lambda event: events.append(str(event)))
            context.on("request", lambda request: request.url.startswith(served.address) or events.append(request.url))
            page.goto(served.address)
            yield page
            assert events == []

    return start


@pytest.fixture
def page(window):
    with window() as page:
        yield page

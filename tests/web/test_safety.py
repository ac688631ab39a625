"""Who may reach the page, which files it touches, and how it starts and stops."""

import io
import json
import random
import socket
import stat
import sys
import threading
import time
import tomllib
import urllib.request
import zipfile
from contextlib import suppress
from http.client import HTTPException
from urllib.parse import urlencode, urlsplit

import pytest
from openpyxl import Workbook, load_workbook

from zoneclass.web.workspace import MAX_BYTES

GOOD = "Tag,Substance,Pressure (barg),Hole (mm)\nF-1,methane,5,1\n"
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/TOKEN/", {}, 200),
        ("/TOKEN/", {"Host": "localhost:8000", "Origin": "http://localhost:8000"}, 200),
        ("/", {}, 403),
        ("/schedule", {}, 403),
        ("/TOKE/", {}, 403),
        ("/TOKENS/", {}, 403),
        ("/토큰/", {}, 403),
        ("/TOKEN/", {"Host": "plant.example:8000"}, 403),
        ("/TOKEN/", {"Host": "127.0.0.1:8001"}, 403),
        ("/TOKEN/", {"Origin": "http://plant.example"}, 403),
        ("/TOKEN/", {"Origin": "http://127.0.0.1:8001"}, 403),
        ("/TOKEN/", {"Origin": "null"}, 403),
    ],
)
def test_only_our_host_origin_and_token_get_in(visitor, path, headers, status):
    response = visitor.client.get(path, "http://127.0.0.1:8000", headers=headers)
    assert response.status_code == status
    assert "default-src 'none'" in response.headers["Content-Security-Policy"]
    assert ("TOKEN" in response.text) == (status == 200)


def test_a_post_from_another_origin_changes_nothing(visitor):
    assert visitor.open("/example", {}, headers={"Origin": "http://plant.example"}).status_code == 403
    assert visitor.project.register is None


@pytest.mark.parametrize("name", ["../../out.csv", "..\\..\\out.csv", "{folder}/out.csv"])
def test_a_name_is_never_a_place(visitor, tmp_path, name):
    visitor.add({name.format(folder=tmp_path): GOOD})
    assert list(tmp_path.rglob("*.csv")) == [visitor.project.folder / "out.csv"]


@pytest.mark.parametrize("path", ["/assets/sheet.html", "/assets/..%2Fapp.py", "/downloads/report", "/plan/image"])
def test_only_listed_things_are_served(visitor, path):
    assert visitor.open(path).status_code == 404


def test_a_model_is_added_and_never_read_by_the_path_in_a_config(visitor, root):
    [model] = (root / "training_data").glob("surrogate*.json")
    config = f"version = 1\nmodel = '{model}'\n"
    page = visitor.add({"r.csv": GOOD, "site.toml": config})
    assert model.name in page.find_class("bad")[0].text
    assert visitor.project.register is None
    visitor.add({"r.csv": GOOD, "site.toml": config, model.name: model.read_bytes()})
    assert visitor.project.settings.model == visitor.project.folder / model.name


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("zoneclass.toml", 'register = "../outside.csv"'),
        ("site.toml", '[equipment]\nfile = "../outside.csv"'),
        ("site.toml", '[plot_plan]\nfile = "../outside.csv"'),
        ("site.toml", 'model = "../outside.csv"'),
    ],
)
def test_no_file_of_the_folder_leads_the_page_out_of_it(visit, folder, name, text):
    (folder.parent / "outside.csv").write_text(GOOD.replace("F-1", "OUTSIDE"), encoding="utf-8")
    (folder / "r.csv").write_text(GOOD, encoding="utf-8")
    visitor = visit(folder)
    visitor.edit("F-1", hole="2")
    visitor.draw("room", {"room": "Hut", "room_height": "3", "outline": "0, 0; 4, 4"})
    (folder / name).write_text(f"version = 1\n{text}\n", encoding="utf-8")
    for path in ("/schedule", "/equipment", "/plan"):
        shown = visitor.open(path).text
        assert "not inside the project" in shown and "OUTSIDE" not in shown
    assert "error" in visitor.send("/downloads/package", {})


@pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")
def test_a_link_in_the_folder_is_neither_read_nor_written_through(visit, folder):
    outside = folder.parent / "outside.csv"
    outside.write_text(GOOD, encoding="utf-8")
    (folder / "r.csv").symlink_to(outside)
    visitor = visit(folder)
    assert visitor.project.register is None
    assert "not inside the project" in visitor.add({"r.csv": GOOD.replace("5", "6")}).text_content()
    assert outside.read_text(encoding="utf-8") == GOOD


@pytest.mark.parametrize("member", ["../outside.csv", "huge.csv"])
def test_a_dropped_zip_can_neither_leave_the_folder_nor_swell(visit, folder, tmp_path, monkeypatch, member):
    monkeypatch.setattr("zoneclass.jobs.package.MOST_BYTES", 10_000)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("zoneclass.toml", 'version = 1\nregister = "r.csv"\n')
        package.writestr("r.csv", GOOD)
        package.writestr(member, "0" * (20_000 if member == "huge.csv" else 1))
    assert visit(folder).add({"p.zip": content.getvalue()}).find_class("bad")
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def test_killing_the_server_during_saves_leaves_every_file_whole(serve, visit, folder):
    book = Workbook()
    for row in [
        ["Tag", "Substance", "Pressure (barg)", "Hole (mm)"],
        *([f"F-{n}", "methane", 5, 1] for n in range(150)),
    ]:
        book.active.append(row)
    book.save(folder / "r.xlsx")
    draw, confirmed = random.Random(24), []

    def keep_saving(address):
        """Give the first source's X, and then a room's height, the next number."""

        def ask(path, fields=None):
            request = urllib.request.Request(address + path, fields and urlencode(fields).encode(), {"X-Part": "json"})
            with DIRECT.open(request) as response:
                return json.load(response)

        with suppress(OSError, HTTPException, json.JSONDecodeError):
            while True:
                scene, number = ask("plan/scene"), len(confirmed) + 1
                room = {"seen": scene["seen"], "room": "Hut", "room_height": number, "outline": "0, 0; 4, 4"}
                answers = ask("rows/register", {"row": scene["marks"][0]["key"], "x": number}), ask("plan/room", room)
                confirmed.append(answers)

    for _ in range(4):
        with serve(folder) as served:
            saving, before = threading.Thread(target=keep_saving, args=(served.address,)), len(confirmed)
            saving.start()
            while saving.is_alive() and len(confirmed) == before:
                time.sleep(0.01)
            time.sleep(draw.uniform(0, 0.1))
            while saving.is_alive() and not any(path.name.startswith(".zoneclass-") for path in folder.iterdir()):
                pass  # Until a file is half written.
            served.process.kill()
            saving.join()
        assert len(confirmed) > before and not any("error" in answer for pair in confirmed for answer in pair)
        rows = list(load_workbook(folder / "r.xlsx").active.values)
        assert [row[:4] for row in rows[1:]] == [(f"F-{n}", "methane", 5, 1) for n in range(150)]
        height = tomllib.loads((folder / "site.toml").read_text(encoding="utf-8"))["rooms"]["Hut"]["room_height"]
        assert {rows[1][4], height} <= {len(confirmed), len(confirmed) + 1}
        project = visit(folder).project
        assert (len(project.results), project.problems) == (150, {})
        for leftover in folder.glob(".zoneclass-*"):
            leftover.unlink()


def test_the_limit_is_stated_and_held(visitor):
    assert "up to 50 MB" in visitor.page("/").text_content()
    visitor.add({"r.csv": GOOD})
    data = {"register": (io.BytesIO(b"x"), "big.csv")}
    page = visitor.page("/files", data, environ_overrides={"CONTENT_LENGTH": str(MAX_BYTES + 10**6)})
    assert "limit of 50 MB" in page.text_content()
    assert visitor.project.files.register == "r.csv"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions and signals")
def test_uploads_are_private_and_go_when_it_stops(serve):
    with serve() as served:
        assert urlsplit(served.address).hostname == "127.0.0.1"
        DIRECT.open(f"{served.address}example", b"").close()
        [folder] = served.temporary.iterdir()
        assert stat.S_IMODE(folder.stat().st_mode) == 0o700
        assert list(folder.rglob("register.xlsx"))
        served.process.terminate()
        assert (served.process.wait(30), served.process.stderr.read()) == (0, "")
        assert list(served.temporary.iterdir()) == []


def test_a_port_in_use_gets_another_and_says_so(serve):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with serve("--port", port) as served:
            assert f"Port {port} is in use" in served.process.stderr.readline()
            assert urlsplit(served.address).port != port
            with DIRECT.open(served.address) as response:
                assert response.status == 200
    with serve("--port", port) as again:
        assert urlsplit(again.address).port == port
        assert urlsplit(again.address).path != urlsplit(served.address).path

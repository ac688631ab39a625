"""``report --package``, and unpacking."""

import json
import shlex
import shutil
import stat
import struct
import zipfile

import pytest

from zoneclass.core.errors import InputError
from zoneclass.jobs import package
from zoneclass.jobs.package import unpack

MANIFEST = {"zoneclass.toml": 'version = 1\nregister = "r.csv"\n', "r.csv": "tag"}
REGISTER = (
    "tag,substance,pressure,Leak size,grade,location,x (m),y (m)\n"
    "A,propane,80,2,secondary,outdoor,5,5\n"
    "B,methane,60,1,primary,outdoor,9,5\n"
)


def results_again(run, archive, folder, monkeypatch):
    """Unzip with none of our code, and run the command that the manifest gives."""
    with zipfile.ZipFile(archive) as file:
        file.extractall(folder)
    monkeypatch.chdir(folder)
    lines = (folder / "zoneclass.toml").read_text(encoding="utf-8").splitlines()
    command = next(line for line in lines if "zoneclass report" in line)
    return run(*shlex.split(command.lstrip("# "))[1:], "--json")


def test_a_package_gives_the_same_results_elsewhere_with_its_options_and_its_far_files(
    run, root, tmp_path, monkeypatch
):
    home = tmp_path / "home"
    (home / "site").mkdir(parents=True)
    for name in ("new.csv", "old.csv"):
        (home / name).write_text(REGISTER.replace("80", "40") if name == "old.csv" else REGISTER)
    (home / "site/new.csv").write_text("tag,marking,x (m),y (m),height (m)\nL-1,Ex ec IIA T3 Gc,9,5,0\n")
    shutil.copy(root / "training_data/surrogate.json", home)
    shutil.copy(root / "examples/plot-plan.dxf", home)
    (home / "site/site.toml").write_text(
        'version = 1  # ours\nmodel = "../surrogate.json"\n[defaults]\nk = 1\n[plot_plan]\nfile = "../plot-plan.dxf"\n'
    )
    first = run(
        *("report", home / "new.csv", "--config", home / "site/site.toml", "--json", "--package", tmp_path / "p.zip"),
        *("--since", home / "old.csv", "--equipment", home / "site/new.csv", "--method", "iec", "--edition", "2015"),
        *("--set", "k=0.25", "--column", "hole=Leak size", "--unit", "hole=mm", "--unit", "pressure=psig"),
    )
    shutil.rmtree(home)
    again = results_again(run, tmp_path / "p.zip", tmp_path / "elsewhere", monkeypatch)
    results = json.loads(first.stdout)
    assert [result["governing_method"] for result in results] == ["iec", "iec"]
    assert json.loads(again.stdout) == results
    assert json.loads((tmp_path / "elsewhere/documents/results.json").read_bytes()) == results
    for said in ("1 items: 1 fail", "1 worse"):
        assert (said in first.stderr, said in again.stderr) == (True, True)
    assert "# ours" in (tmp_path / "elsewhere/site.toml").read_text()
    made = {path.name for path in (tmp_path / "elsewhere/documents").iterdir()}
    assert made >= {"report.html", "datasheets.xlsx", "sheets.pdf", "zones.dxf", "_new.checked.csv"}
    files = unpack(tmp_path / "p.zip", tmp_path / "page")
    assert (files.register, files.equipment, files.previous) == ("new.csv", "_new.csv", "previous/old.csv")


def test_a_decision_that_has_lapsed_is_still_lapsed_in_the_package(run, tmp_path, monkeypatch):
    rows = "tag,substance,pressure (barg),hole (mm),declared_zone,declared_extent,reason,decided_by\n"
    rows += "A,propane,5,{},2,1 m,Shrouded,Process engineer\n"
    register = tmp_path / "r.csv"
    register.write_text(rows.format(2))
    run("classify", register)
    assert json.loads(run("report", register, "--json").stdout)[0]["extent_m"] == 1
    register.write_text(rows.format(8))
    run("report", register, "--package", tmp_path / "p.zip")
    [result] = json.loads(results_again(run, tmp_path / "p.zip", tmp_path / "elsewhere", monkeypatch).stdout)
    assert (result["status"], result["extent_m"] > 1) == ("review", True)


def zipped(path, members, compression=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", compression) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return path


def refusal(archive):
    """Why a package is refused, once it is seen that nothing was left behind."""
    before = set(archive.parent.rglob("*"))
    folder = archive.parent / "out"
    with pytest.raises(InputError) as error:
        unpack(archive, folder)
    assert set(archive.parent.rglob("*")) - before <= {folder}
    return str(error.value)


@pytest.mark.parametrize("name", ["../x.txt", "a/../../x.txt", "{tmp}/x.txt", "..\\x.txt", "C:x.txt", "NUL", "a/./b"])
def test_a_name_that_could_leave_the_folder_is_refused(tmp_path, name):
    assert "not a plain file" in refusal(zipped(tmp_path / "p.zip", MANIFEST | {name.format(tmp=tmp_path): "x"}))


def test_a_link_is_refused(tmp_path):
    link = zipfile.ZipInfo("link")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    assert "not a plain file" in refusal(zipped(tmp_path / "p.zip", MANIFEST | {link: ".."}))


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"r.csv": "tag"}, "not one of our packages"),
        (MANIFEST | {"zoneclass.toml": "version = 99"}, "upgrade zoneclass"),
        (MANIFEST | {"zoneclass.toml": 'version = 1\nregister = "../p.zip"'}, "not inside"),
        (MANIFEST | {"zoneclass.toml": 'version = 1\nregister = "gone.csv"'}, "lacks gone.csv"),
        (MANIFEST | {"R.CSV": "other"}, "twice"),
        (MANIFEST | {"r.csv/x": "under a file"}, "can't be unpacked"),
        (MANIFEST | {f"{number}.txt": "" for number in range(package.MOST_FILES)}, "at most 200 files"),
    ],
)
def test_a_bad_package_is_refused_with_its_cause(tmp_path, members, cause):
    assert cause in refusal(zipped(tmp_path / "p.zip", members))


def test_a_package_cannot_swell_past_the_limit_even_if_it_understates_its_size(tmp_path, monkeypatch):
    monkeypatch.setattr(package, "MOST_BYTES", 10_000)
    archive = zipped(tmp_path / "p.zip", MANIFEST | {"big": bytes(1_000_003)})
    assert "at most" in refusal(archive)
    archive.write_bytes(archive.read_bytes().replace(struct.pack("<I", 1_000_003), struct.pack("<I", 100)))
    assert "damaged" in refusal(archive)
    assert "unusual way" in refusal(zipped(archive, MANIFEST, zipfile.ZIP_BZIP2))


def test_a_file_that_was_cut_short_is_refused(tmp_path):
    archive = zipped(tmp_path / "p.zip", MANIFEST)
    archive.write_bytes(archive.read_bytes()[:-30])
    assert "damaged" in refusal(archive)


def test_a_folder_with_files_in_it_is_left_alone(tmp_path):
    with pytest.raises(InputError, match="not an empty folder"):
        unpack(zipped(tmp_path / "p.zip", MANIFEST), tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["p.zip"]


def test_a_project_folder_that_was_zipped_by_hand_opens(tmp_path):
    members = {f"Plant/{name}": content for name, content in MANIFEST.items()} | {"__MACOSX/Plant/._r.csv": ""}
    assert unpack(zipped(tmp_path / "p.zip", members), tmp_path / "out").register == "r.csv"
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["r.csv", "zoneclass.toml"]


def test_a_package_of_format_1_opens_with_its_settings_and_its_earlier_revision(run, root, tmp_path):
    files = unpack(root / "tests/data/packages/package-v1.zip", tmp_path)
    options = ("--config", tmp_path / files.config, "--json")
    [change] = json.loads(run("compare", tmp_path / files.previous, tmp_path / files.register, *options).stdout)
    [issued] = json.loads((tmp_path / "documents/results.json").read_bytes())
    assert (change["change"], change["after"]["extent_m"]) == ("worse", issued["extent_m"])

"""A file that another program holds or has saved meanwhile is never replaced."""

import os
import shutil

import pytest

from zoneclass.core.errors import InputError
from zoneclass.core.files import replacing
from zoneclass.inputs.config.reading import load_settings
from zoneclass.jobs.registers import write_results
from zoneclass.jobs.standing import classify_site
from zoneclass.register.write.writing import output_path

LOCKS = ["~${}", ".~lock.{}#"]


@pytest.fixture(params=["clean.csv", "title_block.xlsx"])
def path(request, samples, tmp_path):
    return shutil.copyfile(samples / request.param, tmp_path / request.param)


@pytest.fixture
def classify(read):
    """Classify a file, and do something between reading and writing."""

    def run(path, output, meanwhile):
        register, settings = read(path), load_settings()
        target = output_path(register, output, output is None)
        results = classify_site(register, settings).results
        meanwhile()
        write_results(register, results, settings, target)

    return run


def test_a_register_saved_during_the_run_is_kept(path, classify):
    before = path.read_bytes()
    with pytest.raises(InputError, match="changed by another program"):
        classify(path, None, lambda: os.utime(path, (1e9, 1e9)))
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])


def test_a_register_moved_away_during_the_run_is_not_made_again(path, classify):
    with pytest.raises(InputError, match="changed by another program"):
        classify(path, None, lambda: path.rename(path.with_stem("moved")))
    assert not path.exists()


def test_an_output_saved_during_the_run_is_kept(path, classify):
    output = path.with_stem("out")
    with pytest.raises(InputError, match="changed by another program"):
        classify(path, output, lambda: output.write_bytes(b"mine"))
    assert output.read_bytes() == b"mine"


def test_our_own_earlier_output_is_no_change_by_another_program(path, read):
    register, settings = read(path), load_settings()
    results = classify_site(register, settings).results
    for _ in range(2):
        assert write_results(register, results, settings, output_path(register, None, False)).path.exists()


@pytest.mark.parametrize("lock", LOCKS)
def test_a_register_opened_during_the_run_is_kept(path, classify, lock):
    before = path.read_bytes()
    with pytest.raises(InputError, match="open in Excel"):
        classify(path, None, path.with_name(lock.format(path.name)).touch)
    assert path.read_bytes() == before


@pytest.mark.parametrize("lock", LOCKS)
def test_a_link_leads_to_the_lock_of_its_file_and_stays_a_link(path, run, refusal, lock):
    link, lock = path.parent / "desk" / f"link{path.suffix}", path.with_name(lock.format(path.name))
    link.parent.mkdir()
    link.symlink_to(path)
    lock.touch()
    before = path.read_bytes()
    assert "open in Excel" in refusal(link, "--in-place")
    lock.unlink()
    run("classify", link, "--in-place")
    assert link.is_symlink()
    assert path.read_bytes() != before


@pytest.mark.parametrize("touched", ["any.dxf", ".~lock.any.dxf#"])
def test_every_output_is_checked_after_it_has_been_written(tmp_path, touched):
    with pytest.raises(InputError), replacing(tmp_path / "any.dxf") as temporary:
        temporary.write_bytes(b"ours")
        (tmp_path / touched).write_bytes(b"theirs")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"theirs"]


def test_open_data_sheets_stop_a_report_before_anything_is_written(samples, tmp_path, run):
    sheets = tmp_path / "sheets.xlsx"
    sheets.write_bytes(b"mine")
    (tmp_path / "~$sheets.xlsx").touch()
    done = run("report", samples / "clean.csv", "-o", tmp_path / "report.html", "--datasheets", sheets)
    assert (done.exit_code, sheets.read_bytes(), (tmp_path / "report.html").exists()) == (2, b"mine", False)
    assert "open in Excel" in done.stderr

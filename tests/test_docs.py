"""The docs agree with the code."""

import re
import runpy
import shlex

import pytest


@pytest.fixture(scope="module")
def reference(root):
    return runpy.run_path(root / "scripts/make_reference.py")


@pytest.mark.parametrize("name", ["commands.md", "fields.md", "notes.md"])
def test_a_generated_page_is_fresh(reference, root, name):
    """If this fails, run scripts/make_reference.py. Line breaks are left out, since click's may change."""
    assert (root / "docs/reference" / name).read_text(encoding="utf-8").split() == reference["PAGES"][name]().split()


def test_every_note_has_a_kebab_case_code(reference):
    kinds = reference["note_kinds"]() + reference["note_kinds"]("equipment")
    assert len(kinds) > 40
    assert [kind.code for kind in kinds if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", kind.code)] == []


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_between_the_docs_leads_to_a_file_and_a_heading(root):
    links = [
        (page.parent / target if target else page, anchor)
        for page in (root / "README.md", *root.glob("docs/**/*.md"))
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 15
    assert [
        (path, anchor) for path, anchor in links if not path.exists() or (anchor and anchor not in anchors(path))
    ] == []


def test_the_guide_s_commands_print_what_it_shows(root, run, tmp_path, monkeypatch):
    """Each block of CSV or TOML is saved under the file name that the text before it gave last."""
    monkeypatch.chdir(tmp_path)
    guide, commands = (root / "docs/guide/README.md").read_text("utf-8"), 0
    for before, kind, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", guide, re.S):
        if kind in ("csv", "toml"):
            (tmp_path / re.findall(rf"`([\w-]+\.{kind})`", before)[-1]).write_text(block, encoding="utf-8")
        for command, shown in re.findall(r"\$ zoneclass (.*)\n([^$]*)", block):
            answer = run(*shlex.split(command))
            printed = [line.split() for line in answer.output.splitlines()]
            assert answer.exit_code in (0, 1), answer.output
            assert [line for line in shown.splitlines() if line.split() not in printed] == [], command
            commands += 1
    assert commands >= 12 and (tmp_path / "rev-a.zip").exists()


def test_each_source_file_that_the_developers_pages_name_exists(root):
    text = "".join(page.read_text(encoding="utf-8") for page in root.glob("docs/development/*.md"))
    paths = set(re.findall(r"`([\w/]+/\w+\.py)`", text))
    assert len(paths) > 15
    assert [path for path in paths if not (root / path).exists() and not (root / "zoneclass" / path).exists()] == []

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


def test_every_link_between_the_docs_leads_to_a_file(root):
    links = [
        page.parent / target
        for page in (root / "README.md", *root.glob("docs/**/*.md"))
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 15
    assert [link for link in links if not link.exists()] == []


def test_each_worked_example_prints_what_the_page_shows(root, run):
    blocks = re.findall(
        r"```console\n\$ zoneclass (.*?)\n(.*?)```", (root / "docs/guide/examples.md").read_text("utf-8"), re.S
    )
    assert len(blocks) >= 8
    for command, shown in blocks:
        printed = [line.split() for line in run(*shlex.split(command)).stdout.splitlines()]
        assert [line for line in shown.splitlines() if line.split() not in printed] == [], command

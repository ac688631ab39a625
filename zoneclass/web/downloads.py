"""Make each download, with the functions that its command calls.

A table is read afresh for each, since writing may change the book that was read.
"""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from zoneclass.classification.engine import classify_rows
from zoneclass.jobs.equipment_lists import check_list, write_list
from zoneclass.jobs.registers import collector_paused, write_results
from zoneclass.register import read_register
from zoneclass.register.write.writing import output_path
from zoneclass.report.documents import write_documents
from zoneclass.web.uploads import Folder
from zoneclass.web.work import Work


class Made(NamedTuple):
    """A file, and what its command would say of it."""

    path: Path
    remarks: list[str]


Maker = Callable[[Work, str, Folder], Made]


def _workbook(work: Work, lang: str, folder: Folder) -> Made:
    assert work.files.register is not None
    register = read_register(work.files.register, work.settings)
    target = folder.new(output_path(register, None, False).name)
    return Made(target, write_results(register, list(work.results), work.settings, target).remarks)


def _document(output: str, ending: str) -> Maker:
    def make(work: Work, lang: str, folder: Folder) -> Made:
        with collector_paused():
            results = classify_rows(work.rows, work.row_settings)  # With the working this time.
        document, files = replace(work.full_document(lang), results=results), work.files
        target = folder.new(document.register.stem + ending)
        options: dict[str, Any] = {output: target, "plot_plan": files.plot_plan, "plot_plan_unit": files.plot_plan_unit}
        return Made(target, write_documents(document, **options))

    return make


def _checked_list(work: Work, lang: str, folder: Folder) -> Made:
    assert work.files.equipment is not None
    checked = check_list(work.files.equipment, work.results if work.register else None, work.settings)
    said = len(checked.remarks)
    target = write_list(checked, folder.new(output_path(checked.table, None, False, label="checked").name))
    return Made(target, checked.remarks[said:])


def _template(work: Work, lang: str, folder: Folder) -> Made:
    from zoneclass.register.write.template import write_template

    target = folder.new("register.xlsx")
    write_template(target)
    return Made(target, [])


def _config(work: Work, lang: str, folder: Folder) -> Made:
    assert work.files.config is not None
    return Made(work.files.config, [])


class Download(NamedTuple):
    """``needs`` is the role of the file without which it can't be made."""

    needs: str | None
    make: Maker

    def is_possible(self, work: Work) -> bool:
        return self.needs is None or getattr(work.files, self.needs) is not None


DOWNLOADS = {
    "workbook": Download("register", _workbook),
    "report": Download("register", _document("page", ".report.html")),
    "datasheets": Download("register", _document("datasheets", ".datasheets.xlsx")),
    "drawing": Download("register", _document("dxf", ".zones.dxf")),
    "volumes": Download("register", _document("dxf_3d", ".zones-3d.dxf")),
    "equipment": Download("equipment", _checked_list),
    "config": Download("config", _config),
    "template": Download(None, _template),
}

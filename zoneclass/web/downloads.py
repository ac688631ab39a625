"""The Downloads tab. Each file is made from the project's saved files, by the job that its command calls."""

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from flask import Blueprint, abort, redirect, send_file, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.jobs.equipment_lists import check_list, write_list
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.jobs.registers import collector_paused, write_results
from zoneclass.jobs.reports import Inputs, Outputs, write_report
from zoneclass.register import read_register
from zoneclass.register.write.writing import output_path
from zoneclass.report.drawings.paper import PAPERS
from zoneclass.web.keys import StalePageError
from zoneclass.web.rendering import is_part, language, render, typed, words, workspace
from zoneclass.web.scene import placed_plan

views = Blueprint("downloads", __name__)


class Made(NamedTuple):
    """A file, and what its command would say of it."""

    path: Path
    remarks: Sequence[str] = ()


Maker = Callable[[OpenProject], Made]


def _workbook(found: OpenProject) -> Made:
    register = read_register(found.paths[Role.REGISTER], found.settings)  # Writing may change the book that was read.
    target = workspace().private_path(output_path(register, None, False).name)
    points = sum(not point.in_equipment_list for point in found.open_points)
    return Made(target, write_results(register, list(found.results), found.settings, target, points).remarks)


def _document(output: str, ending: str) -> Maker:
    def make(found: OpenProject) -> Made:
        paths = found.paths
        if output not in ("datasheets", "dxf_3d"):
            placed_plan(found)  # The command would send the user to the site config for the scale.
        target = workspace().private_path(paths[Role.REGISTER].stem + ending)
        inputs = Inputs(paths[Role.REGISTER], paths.get(Role.CONFIG), paths.get(Role.EQUIPMENT), found.previous)
        outputs: dict[str, Any] = {output: target, **_sheet_options()}
        with collector_paused():
            return Made(target, write_report(inputs, Outputs(**outputs), language()).remarks)

    return make


def _sheet_options() -> dict[str, object]:
    scale = typed("scale").removeprefix("1:").strip()
    if scale and not (scale.isascii() and scale.isdigit() and 0 < int(scale[:10]) <= 100_000):
        raise InputError(Message("Give a scale such as 1:200, or leave it blank."), "scale")
    return {"scale": int(scale) if scale else None} | ({"paper": typed("paper")} if typed("paper") in PAPERS else {})


def _checked_list(found: OpenProject) -> Made:
    checked = check_list(found.paths[Role.EQUIPMENT], found.results if found.register else None, found.row_settings)
    said = len(checked.remarks)
    name = output_path(checked.table, None, False, label="checked").name
    target = write_list(checked, workspace().private_path(name), open_points=len(found.open_points))
    return Made(target, checked.remarks[said:])


def _template(found: OpenProject) -> Made:
    from zoneclass.register.write.template import write_template

    target = workspace().private_path("register.xlsx")
    write_template(target)
    return Made(target)


def _config(found: OpenProject) -> Made:
    path = found.paths[Role.CONFIG]
    return Made(Path(shutil.copyfile(path, workspace().private_path(path.name))))


class Download(NamedTuple):
    """``needs`` is the file without which it can't be made."""

    needs: Role | None
    make: Maker

    def is_possible(self, found: OpenProject) -> bool:
        return self.needs is None or (self.needs in found.paths and (self.needs is Role.CONFIG or not found.problems))


DOWNLOADS = {
    "package": Download(Role.REGISTER, _document("package", ".zip")),
    "workbook": Download(Role.REGISTER, _workbook),
    "report": Download(Role.REGISTER, _document("page", ".report.html")),
    "sheets": Download(Role.REGISTER, _document("sheets", ".sheets.pdf")),
    "datasheets": Download(Role.REGISTER, _document("datasheets", ".datasheets.xlsx")),
    "drawing": Download(Role.REGISTER, _document("dxf", ".zones.dxf")),
    "volumes": Download(Role.REGISTER, _document("dxf_3d", ".zones-3d.dxf")),
    "equipment": Download(Role.EQUIPMENT, _checked_list),
    "config": Download(Role.CONFIG, _config),
    "template": Download(None, _template),
}


@views.get("/downloads")
def show() -> ResponseReturnValue:
    return render("downloads", downloads=DOWNLOADS, papers=PAPERS)


@views.post("/downloads/<kind>")
def make(kind: str) -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        if kind not in DOWNLOADS or not DOWNLOADS[kind].is_possible(found):
            raise StalePageError
        space.report(Message("Writing the file…"))
        path, remarks = DOWNLOADS[kind].make(found)
        if len(list(path.parent.iterdir())) > 1:  # A DXF over a picture needs that picture beside it.
            path = Path(shutil.make_archive(str(space.private_path(path.stem)), "zip", path.parent))
        space.made[kind] = path
    address = url_for("downloads.take", kind=kind)
    said = "\n".join(map(words, [Message("{name} is on its way to your downloads.", name=path.name), *remarks]))
    return {"file": address, "said": said} if is_part() else redirect(address, 303)


@views.get("/downloads/<kind>")
def take(kind: str) -> ResponseReturnValue:
    path = workspace().made.get(kind) or abort(404)
    return send_file(path, "application/octet-stream", as_attachment=True, conditional=False, etag=False)

"""Write the documents of a register, from file to file. The ``report`` command and the page both come through here."""

import json
from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.files import check_output, real_path, replacing
from zoneclass.core.messages import ENGLISH, Message, joined
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.sections import PlotPlanSettings
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.comparison import compare_with, earlier_decisions
from zoneclass.jobs.equipment_lists import write_list
from zoneclass.jobs.project_files import ProjectFiles
from zoneclass.jobs.registers import collector_paused, write_results
from zoneclass.jobs.standing import Standing, classify_site
from zoneclass.register import read_register
from zoneclass.register.write.hand_edits import hand_edits
from zoneclass.register.write.writing import output_path
from zoneclass.report.document import Document
from zoneclass.report.documents import Outputs, write_documents
from zoneclass.report.phrases import Phrases

__all__ = ["Inputs", "Issued", "Outputs", "write_report"]

_SUFFIXES = {
    "page": (".html", ".htm"),
    "datasheets": (".xlsx",),
    "dxf": (".dxf",),
    "dxf_3d": (".dxf",),
    "sheets": (".pdf",),
    "package": (".zip",),
}
_IN_PACKAGE = {
    "page": "report.html",
    "datasheets": "datasheets.xlsx",
    "dxf": "zones.dxf",
    "dxf_3d": "zones-3d.dxf",
    "sheets": "sheets.pdf",
}


class Inputs(NamedTuple):
    """The files that the documents are made from. An equipment list or a plot plan here replaces the site config's.

    since: an earlier revision of the register.
    options: the keywords of ``load_settings``, which win over the site config.
    """

    register: Path
    config: Path | None = None
    equipment: Path | None = None
    since: Path | None = None
    plot_plan: Path | None = None
    plot_plan_unit: str | None = None
    options: Mapping[str, Any] = {}


class Issued(NamedTuple):
    """What was written about, and all that the user should know of the reading and the writing."""

    document: Document
    remarks: list[str]


def write_report(inputs: Inputs, outputs: Outputs, lang: str = ENGLISH) -> Issued:
    """Classify a register, and write each document that has a path. The inputs are never changed."""
    settings = _settings_of(inputs)
    _check_outputs(outputs, inputs, settings)
    with collector_paused():
        document, standing = _gathered(inputs, settings, lang)
        warnings = write_documents(document, outputs)
        if outputs.package:
            warnings += _write_package(inputs, standing, document, outputs)
    return Issued(document, list(dict.fromkeys([*document.remarks, *warnings])))


def _settings_of(inputs: Inputs) -> Settings:
    """The site config with the options, which include the equipment list and the plot plan."""
    settings = load_settings(inputs.config, **inputs.options)
    plan = settings.plot_plan
    # The config's page, unit and known points are those of its own file.
    if inputs.plot_plan and not (plan and real_path(plan.file) == real_path(inputs.plot_plan)):
        plan = PlotPlanSettings(inputs.plot_plan)
    if inputs.plot_plan_unit:
        if plan is None:
            raise InputError(Message("--plot-plan-unit needs --plot-plan"))
        plan = replace(plan, unit=inputs.plot_plan_unit)
    equipment = replace(settings.equipment, file=inputs.equipment or settings.equipment.file)
    return replace(settings, plot_plan=plan, equipment=equipment)


def _check_outputs(outputs: Outputs, inputs: Inputs, settings: Settings) -> None:
    """Refuse, before any work is done, an output that can't be written or would replace another of the run's files."""
    paths = {name: path for name in _SUFFIXES if (path := getattr(outputs, name))}
    plot_plan = settings.plot_plan.file if settings.plot_plan else None
    read = (inputs.register, inputs.since, settings.equipment.file, plot_plan)
    for name, path in paths.items():
        for source in filter(None, read):
            check_output(path, _SUFFIXES[name], source)
    for one, other in combinations(paths.values(), 2):
        if real_path(one) == real_path(other):
            raise InputError(Message("two outputs both name {path}; give each a file of its own", path=one))


def _gathered(inputs: Inputs, settings: Settings, lang: str) -> tuple[Document, Standing]:
    """Classify the register with its working, check any equipment, and compare with any earlier revision."""
    earlier = earlier_decisions(inputs.since, settings)
    standing = classify_site(inputs.register, settings, settings.equipment.file, earlier=earlier)
    register, results, checked = standing.register, standing.results, standing.equipment
    points = {point.text for point in standing.open_points}
    remarks = [*hand_edits(register, results), *standing.remarks()]
    if checked:
        remarks += [joined(": ", (checked.table.path.name, each)) for each in checked.remarks if each not in points]
    document = Document(
        results,
        settings,
        inputs.register,
        Phrases(lang),
        sheet=register.sheet_name,
        config=inputs.config,
        remarks=remarks,
        items=checked and checked.items,
        equipment_list=settings.equipment.file,
        open_points=standing.open_points,
        comparison=compare_with(inputs.since, register, results, settings) if inputs.since else None,
    )
    return document, standing


def _write_package(inputs: Inputs, standing: Standing, original: Document, outputs: Outputs) -> list[Message]:
    """Copy the inputs to a folder, make every document again from those copies, and zip it all.

    So a package is proved to give its own results before it is written.
    """
    from zoneclass.jobs.package import pack
    from zoneclass.jobs.package_inputs import copy_inputs

    assert outputs.package is not None
    with TemporaryDirectory() as name:
        folder, made = Path(name), Path(name, "documents")
        flags = {"--lang": original.say.lang, "--paper": outputs.paper, "--scale": outputs.scale}
        files = copy_inputs(folder, inputs.register, inputs.config, inputs.since, original.settings, flags)
        copies = _inputs_in(folder, files)
        settings = _settings_of(copies)
        # The classified register lies beside the register, as that is where a decision's history is looked for.
        register = read_register(copies.register, settings)
        if register.numbers == standing.register.numbers:
            classified = output_path(register, None, False)
            write_results(register, standing.results, settings, classified, len(standing.open_points))
        document, again = _gathered(copies, settings, original.say.lang)
        results = [result.to_dict() for result in again.results]
        if results != [result.to_dict() for result in standing.results]:
            raise InputError(Message("an input changed during this run, so no package was written; run again"))
        made.mkdir()
        paths: dict[str, Any] = {name: made / file for name, file in _IN_PACKAGE.items()}
        warnings = write_documents(document, outputs._replace(package=None, **paths))
        if again.equipment:
            checked = made / output_path(again.equipment.table, None, False, "checked").name
            write_list(again.equipment, checked, open_points=len(again.open_points))
        with replacing(made / "results.json") as temporary:
            temporary.write_text(json.dumps(results, indent=2, ensure_ascii=False), encoding="utf-8")
        return warnings + pack(folder, outputs.package)


def _inputs_in(folder: Path, files: ProjectFiles) -> Inputs:
    assert files.register is not None
    config, equipment, since = (
        folder / name if name else None for name in (files.config, files.equipment, files.previous)
    )
    return Inputs(folder / files.register, config, equipment, since)

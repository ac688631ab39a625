"""``zoneclass report``: the calculation report, the data sheets and the drawings of a register."""

from pathlib import Path
from typing import Any

import click

from zoneclass.cli.console import echo_json
from zoneclass.cli.options import FILE, json_option, method_options, register_options
from zoneclass.core.errors import InputError
from zoneclass.core.files import check_output
from zoneclass.core.messages import Message, languages


@click.command(name="report")
@click.argument("register", type=FILE)
@click.option(
    "-o", "--output", type=FILE, help="The report (HTML). The default is NAME.report.html beside the register."
)
@click.option("--datasheets", type=FILE, help="Also write the lists of substances and of sources (xlsx).")
@click.option("--dxf", type=FILE, help="Also write the plan and the elevations as a CAD drawing, in metres.")
@click.option("--dxf-3d", type=FILE, help="Also write the zones as solids in a CAD drawing, in metres.")
@click.option("--plot-plan", type=FILE, help="Your own plot plan (DXF), to go under the plan.")
@click.option(
    "--plot-plan-unit",
    type=click.Choice(["mm", "cm", "m", "in", "ft"]),
    help="The plot plan's unit, where the file states none or a wrong one.",
)
@click.option("--equipment", type=FILE, help="An equipment list, whose failures are listed and marked on the plan.")
@click.option("--lang", type=click.Choice(languages()), default="en", show_default=True, help="The language.")
@register_options
@method_options
@json_option
def command(
    register: Path,
    output: Path | None,
    datasheets: Path | None,
    dxf: Path | None,
    dxf_3d: Path | None,
    plot_plan: Path | None,
    plot_plan_unit: str | None,
    equipment: Path | None,
    lang: str,
    as_json: bool,
    **options: Any,
) -> None:
    """Write the documents of a classification. The register itself is not changed.

    \b
    Example:
      zoneclass report register.xlsx -o report.html --datasheets sheets.xlsx --dxf zones.dxf
    """
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.jobs.registers import classify_register, collector_paused
    from zoneclass.report.document import Document
    from zoneclass.report.documents import write_documents
    from zoneclass.report.phrases import Phrases

    output = output or register.with_name(f"{register.stem}.report.html")
    outputs = ((output, (".html", ".htm")), (datasheets, (".xlsx",)), (dxf, (".dxf",)), (dxf_3d, (".dxf",)))
    for path, suffixes in outputs:
        for source in filter(None, (register, plot_plan, equipment)):
            if path is not None:
                check_output(path, suffixes, source)
    if dxf and dxf_3d and dxf.resolve() == dxf_3d.resolve():
        raise InputError(Message("--dxf and --dxf-3d both name {dxf}; give each a file of its own", dxf=dxf))
    if plot_plan_unit and not plot_plan:
        raise InputError(Message("--plot-plan-unit needs --plot-plan"))
    settings = load_settings(**options)
    with collector_paused():
        table, results = classify_register(register, settings)
        items, remarks = None, table.remarks()
        if equipment:
            from zoneclass.jobs.equipment_lists import check_list

            checked = check_list(equipment, results, settings)
            items, remarks = checked.items, [*remarks, *(f"{equipment.name}: {text}" for text in checked.remarks)]
        document = Document(
            results, settings, register, Phrases(lang), table.sheet_name, options["config"], remarks,
            items=items, equipment_list=equipment,
        )  # fmt: skip
        warnings = write_documents(
            document, page=output, datasheets=datasheets, dxf=dxf, dxf_3d=dxf_3d,
            plot_plan=plot_plan, plot_plan_unit=plot_plan_unit,
        )  # fmt: skip

    say = Phrases("en")
    lines = [say("{total} sources: {ok} ok, {review} to review, {error} in error.", **document.status_counts)]
    lines += (
        [
            say(
                "{total} items: {fail} fail, {review} to review, {error} in error, {pass} pass, {outside} outside "
                "the zones.",
                **document.verdict_counts,
            )
        ]
        if equipment
        else []
    )
    lines += [*remarks, *warnings, *(f"Wrote {path}" for path, _ in outputs if path)]
    click.echo("\n".join(lines), err=as_json)
    if as_json:
        echo_json([result.to_dict() for result in results])
    if document.status_counts["error"] or document.verdict_counts["error"]:
        raise SystemExit(1)

"""``zoneclass report``: the calculation report, the data sheets, the drawings and the package of a register."""

from pathlib import Path
from typing import Any

import click

from zoneclass.cli.console import echo, echo_json
from zoneclass.cli.options import FILE, json_option, lang_option, method_options, register_options
from zoneclass.cli.summary import echo_open_points
from zoneclass.core.messages import Message
from zoneclass.core.terms import Status
from zoneclass.inputs.config.sections import PLAN_UNITS
from zoneclass.report.drawings.paper import PAPERS


@click.command(name="report")
@click.argument("register", type=FILE)
@click.option(
    "-o", "--output", type=FILE, help="The report (HTML). The default is NAME.report.html beside the register."
)
@click.option("--datasheets", type=FILE, help="Also write the lists of substances and of sources (xlsx).")
@click.option("--sheets", type=FILE, help="Also write the drawing sheets (PDF).")
@click.option("--dxf", type=FILE, help="Also write the plan and the elevations as a CAD drawing, in metres.")
@click.option("--dxf-3d", type=FILE, help="Also write the zones as solids in a CAD drawing, in metres.")
@click.option("--package", type=FILE, help="Also write every document, with its inputs, as one zip file.")
@click.option(
    "--paper",
    type=click.Choice(PAPERS, case_sensitive=False),
    metavar=f"[{'|'.join(PAPERS)}]",
    default="A1",
    show_default=True,
    help="The size of the drawing sheets.",
)
@click.option(
    "--scale",
    type=click.IntRange(1, 1_000_000),
    metavar="N",
    help="Draw the sheets at 1:N. The default is a round scale that suits the plant.",
)
@click.option("--since", type=FILE, metavar="OLD", help="An earlier register. The documents show what has changed.")
@click.option("--plot-plan", type=FILE, help="Your own plot plan, to go under the plan, instead of the site config's.")
@click.option(
    "--plot-plan-unit",
    type=click.Choice(PLAN_UNITS),
    help="The unit of a DXF plot plan, where the file states none or a wrong one.",
)
@click.option("--equipment", type=FILE, help="An equipment list, whose failures are listed and marked on the plan.")
@lang_option
@register_options
@method_options
@json_option
def command(register: Path, output: Path | None, lang: str, as_json: bool, **options: Any) -> None:
    """Write the documents of a classification. The register itself is not changed.

    While any point is open, every page says DRAFT: 'zoneclass check' lists the points.

    \b
    Examples:
      zoneclass report register.xlsx -o report.html --datasheets sheets.xlsx --sheets zones.pdf
      zoneclass report register.xlsx --config site.toml --since rev-a.xlsx --package rev-b.zip
    """
    from zoneclass.equipment.checked import Verdict
    from zoneclass.jobs.reports import Inputs, Outputs, write_report

    options["page"] = output or register.with_name(f"{register.stem}.report.html")
    outputs = Outputs(**{name: options.pop(name) for name in Outputs._fields})
    files = {name: options.pop(name) for name in Inputs._fields if name in options}
    document, remarks = write_report(Inputs(register, **files, options=options), outputs, lang)

    lines: list[str] = [
        document.status_sentence,
        *([document.verdict_sentence] if document.equipment_list else []),
        *remarks,
    ]
    if comparison := document.comparison:
        lines += [comparison.summary, *comparison.remarks, *comparison.unpaired]
    lines += [Message("Wrote {path}", path=path) for path in outputs if isinstance(path, Path)]
    for line in lines:
        echo(line, err=as_json)
    echo_open_points(document.open_points, err=as_json)
    if document.is_draft:
        echo(Message("Until they are closed, every page says DRAFT."), err=as_json)
    if as_json:
        echo_json([result.to_dict() for result in document.results])
    if any(result.status is Status.ERROR for result in document.results) or document.with_verdict(Verdict.ERROR):
        raise SystemExit(1)

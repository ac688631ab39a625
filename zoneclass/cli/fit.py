"""``zoneclass fit``."""

from pathlib import Path
from typing import Any

import click

from zoneclass.cli.console import echo, echo_json, echo_table, worded
from zoneclass.cli.options import FILE, config_option, json_option, register_options, set_option
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined


@click.command("fit")
@click.argument("path", metavar="[RUNS]", type=FILE, required=False)
@click.option("-o", "--output", type=FILE, required=True, metavar="MODEL.json", help="The model to write.")
@register_options
@config_option
@set_option
@json_option
def command(path: Path | None, output: Path, as_json: bool, **options: Any) -> None:
    """Fit a surrogate on dispersion runs, for use with --model.

    RUNS is a register of outdoor leaks with a 'distance (m)' column: the distance to the LFL. A phase needs at
    least 10 distinct runs, over more than one hole and pressure. Without RUNS, the shipped model is made again.

    \b
    Example:
      zoneclass fit our-runs.xlsx -o ours.json
    """
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.methods.surrogate.model import save_model
    from zoneclass.study.fitting import fit_model, summaries
    from zoneclass.study.runs import cases_of, read_runs, study_runs

    if output.suffix.lower() != ".json":
        raise InputError(
            Message("a model is a JSON file, so its name must end in .json, not {name!r}", name=output.name)
        )
    if path is None and any(options.values()):
        raise click.UsageError("--sheet, --column, --unit, --config and --set describe RUNS, and none is given")
    settings = load_settings(**options)
    runs = read_runs(path, settings) if path else study_runs(settings)
    cases, unused = cases_of(runs)
    try:
        model, refusals = fit_model(cases, runs.source)
    except InputError as error:
        raise InputError(
            joined("\n", [Message("{place}: {cause}.", place=runs.source, cause=error), *unused])
        ) from error
    save_model(model, output)

    left_out = [Message("Left out: {why}.", why=why) for why in refusals]
    fits, remarks = summaries(model, cases), [worded(each) for each in (*runs.remarks, *unused, *left_out)]
    if as_json:
        echo_json(
            {"model": str(output), "source": model.source, "fits": [fit._asdict() for fit in fits], "remarks": remarks}
        )
        return
    headers = ["Phase", "Fit", "Runs", "Hole, mm", "Pressure, barg", "Estimate's median error", "Bound's median ratio"]
    rows = [
        [
            *(fit.phase, fit.name, fit.runs),
            *(f"{low:.4g} to {high:.4g}" for low, high in (fit.hole_mm, fit.pressure_barg)),
            *(f"{fit.median_error:.1%}", f"{fit.median_ratio:.2f}"),
        ]
        for fit in fits
    ]
    echo_table(headers, rows, f"Fitted on {model.source}")
    click.echo("These figures are for the runs that were fitted; 'validate --held-out' scores runs that were not.")
    for line in (*remarks, Message("Wrote {path}.", path=output)):
        echo(line)

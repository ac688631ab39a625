"""``zoneclass validate``."""

import sys
from pathlib import Path
from typing import Any

import click

from zoneclass.cli.console import echo, echo_json, echo_table, worded
from zoneclass.cli.options import FILE, json_option, method_options, register_options
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.terms import Method

_KEY = """\
A ratio is the method's distance over the reference; Short counts those below 1. FAC2 is the share from 0.5 to 2.
Bias and Variance are geometric: exp(mean ln ratio) and exp(mean (ln ratio)²)."""


@click.command("validate")
@click.argument("path", metavar="[RUNS]", type=FILE, required=False)
@click.option(
    "--study",
    type=click.Choice(["appendix", "wind", "indoor"]),
    help="Which of the study's runs to use without RUNS. The default is the appendix.",
)
@click.option("--plot", type=FILE, help="Draw a parity plot in this PNG, SVG or PDF file.")
@click.option("--held-out", is_flag=True, help="Also fit surrogates without each substance, hole and pressure.")
@register_options
@method_options
@json_option
def command(
    path: Path | None, study: str | None, plot: Path | None, held_out: bool, as_json: bool, **options: Any
) -> None:
    """Score each method, and auto, against dispersion runs.

    RUNS is a register with a 'distance (m)' column; a run with no wind is taken at 1 m/s. Without RUNS, the
    study's are used; the shipped surrogate was fitted on those, so see --held-out too. --method scores only one.

    \b
    Examples:
      zoneclass validate --plot parity.png
      zoneclass validate our-runs.xlsx --model ours.json
    """
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.study import held_out as refitting
    from zoneclass.study import tables, validation
    from zoneclass.study.runs import cases_of, read_runs, study_runs

    if path and study:
        raise click.UsageError("give RUNS or --study, not both")
    settings = load_settings(**options)
    runs = read_runs(path, settings) if path else study_runs(settings, study or "appendix")
    pairs, errors = validation.compare(runs, [Method(options["method"])] if options["method"] else validation.SCORED)
    if not pairs:
        raise InputError(joined("\n  ", [Message("{source}: every run is in error:", source=runs.source), *errors]))
    scores = validation.scores(pairs)
    short = [pair for pair in pairs if pair.short]
    unseen = refitting.held_out(cases_of(runs)[0]) if held_out else None
    if plot:
        from zoneclass.study.plot import draw_parity

        draw_parity(pairs, plot)

    if as_json:
        echo_json(
            {
                "source": runs.source,
                "scores": [score._asdict() for score in scores],
                "short_cases": [pair._asdict() | {"ratio": pair.ratio} for pair in short],
                "held_out": None if unseen is None else [score._asdict() for score in unseen],
                "errors": list(map(worded, errors)),
                "remarks": list(map(worded, runs.remarks)),
            }
        )
    else:
        if short:
            echo_table(*tables.short_table(short), "Shorter than the reference")
        echo_table(*tables.score_table(s for s in scores if s.substance and s.cases), "\nBy substance")
        echo_table(*tables.score_table(s for s in scores if not s.substance), f"\nAgainst {runs.source}")
        click.echo(_KEY)
        if unseen:
            echo_table(*tables.held_out_table(unseen), "\nSurrogates fitted without the runs that they are scored on")
        elif held_out:
            click.echo("There are too few runs to leave any out.")
        elif not path and settings.model is None:
            click.echo("The surrogate was fitted on the appendix; --held-out scores it on runs that it hasn't seen.")
        for line in (*runs.remarks, *(Message("Error: {error}", error=error) for error in errors)):
            echo(line)
        if plot:
            echo(Message("Drew {path}.", path=plot))
    if errors:
        sys.exit(1)

"""``zoneclass compare``: what changed between two revisions of a register."""

from pathlib import Path
from typing import Any

import click

from zoneclass.cli.console import echo, echo_json, echo_table
from zoneclass.cli.options import FILE, json_option, lang_option, method_options, register_options
from zoneclass.cli.summary import echo_open_points
from zoneclass.core.terms import Status


@click.command(name="compare")
@click.argument("old", type=FILE)
@click.argument("new", type=FILE)
@lang_option
@register_options
@method_options
@json_option
def command(old: Path, new: Path, lang: str, as_json: bool, **options: Any) -> None:
    """List the sources that were added or removed, the zones that got worse or milder, and the inputs that changed.

    Sources are paired by tag. If OLD is a classified register, it counts with the results that it holds. Nothing is
    written. The exit status is 1 if a source can't be paired, or a row of NEW is in error.

    \b
    Example:
      zoneclass compare rev-a.classified.xlsx rev-b.xlsx --config site.toml
    """
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.jobs.comparison import compare_with, earlier_decisions
    from zoneclass.jobs.registers import collector_paused
    from zoneclass.jobs.standing import classify_site
    from zoneclass.report.phrases import Phrases

    settings, say = load_settings(**options), Phrases(lang)
    with collector_paused():
        standing = classify_site(new, settings, keep_working=False, earlier=earlier_decisions(old, settings))
        comparison = compare_with(old, standing.register, standing.results, settings)
    if as_json:
        echo_json([change.to_dict() for change in comparison.changes])
    elif comparison.changes:
        titles = (say.field("tag"), say("Change"), say("Before"), say("After"), say("Inputs that changed"))
        rows = (
            (each.tag, say.text(each.kind), say.rated(each.before), say.rated(each.after), "\n".join(say.inputs(each)))
            for each in comparison.changes
        )
        echo_table(titles, rows)
    for line in (comparison.summary, *comparison.remarks, *comparison.unpaired, *standing.remarks()):
        echo(line, err=as_json)
    echo_open_points(standing.open_points, err=as_json)
    if comparison.unpaired or any(result.status is Status.ERROR for result in standing.results):
        raise SystemExit(1)

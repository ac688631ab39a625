"""``zoneclass lookup``: classify one source."""

from typing import Any

import click

from zoneclass.cli.console import echo_json
from zoneclass.cli.options import json_option, lang_option, method_options
from zoneclass.cli.remedies import for_terminal
from zoneclass.inputs.glossary import FIELDS, Field


def field_option(field: Field, *other_flags: str) -> click.Option:
    """The option that gives a field."""
    unit = f" Unit: {field.unit}." if field.unit else ""
    default = f" Default: {field.default}." if field.default and not field.default.startswith("required") else ""
    metavar = f"[{'|'.join(field.choices)}]" if field.choices else "VALUE" if field.dimension else "TEXT"
    return click.Option(
        [*other_flags, f"--{field.name.replace('_', '-')}", field.name],
        metavar=metavar,
        help=field.help + unit + default,
    )


@click.command(name="lookup", params=[field_option(field) for field in FIELDS.values()])
@method_options
@click.option("--explain", is_flag=True, help="Show every input with its origin, and every step with its clause.")
@lang_option
@json_option
def command(explain: bool, lang: str, as_json: bool, **options: Any) -> None:
    """Classify one source of release.

    Any value may carry its own unit.

    \b
    Example:
      zoneclass lookup --substance propane --pressure "5 barg" --hole "1 mm"
    """
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.inputs.row import Row
    from zoneclass.jobs.sources import lookup_row
    from zoneclass.report.text import summary, working

    row = Row({name: options.pop(name) for name in FIELDS})
    result = lookup_row(row, load_settings(**options))
    if as_json:
        echo_json(result.to_dict() | ({"working": result.working.to_dict()} if explain else {}))
    else:
        if explain:
            click.echo(working(result.working, lang) + "\n")
        click.echo(summary(result, lang, for_terminal))

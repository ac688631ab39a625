"""``zoneclass check``: what is still to be mended or decided before a classification can be issued."""

import sys
from pathlib import Path
from typing import Any

import click

from zoneclass.cli.options import FILE, json_option, lang_option, method_options, register_options
from zoneclass.core.messages import Message


@click.command("check")
@click.argument("path", metavar="REGISTER", type=FILE)
@click.option("--equipment", type=FILE, metavar="LIST", help="An equipment list to check too. The config may name one.")
@register_options
@method_options
@lang_option
@json_option
def command(path: Path, equipment: Path | None, lang: str, as_json: bool, **options: Any) -> None:
    """List the open points of a register. Nothing is written.

    They are rows in error or under review, columns that are neither read nor in ignore_columns, assumed
    units, an assumed grade or location, and equipment that fails or is in doubt. The exit status is 0 if
    there is none, and otherwise 1.

    \b
    Example:
      zoneclass check register.xlsx --config site.toml --equipment equipment.xlsx
    """
    from zoneclass.cli.console import echo, echo_json, worded
    from zoneclass.cli.summary import echo_list
    from zoneclass.decisions.open_points import TITLES, count_text
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.jobs.registers import collector_paused
    from zoneclass.jobs.standing import classify_site
    from zoneclass.register.write.hand_edits import hand_edits

    settings = load_settings(**options)
    with collector_paused():
        site = classify_site(path, settings, equipment or settings.equipment.file, keep_working=False)
    points = site.open_points
    remarks = [*hand_edits(site.register, site.results), *site.remarks_beside_points(), *site.unrecorded_decisions()]
    if as_json:
        echo_json([point.to_dict() | {"text": worded(point.text)} for point in points])
        echo_list(Message("Remarks:"), remarks, err=True)
    else:
        echo_list(Message("Remarks:"), remarks)
        for code, title in TITLES.items():
            echo_list(Message("{title}:", title=title), [point.line() for point in points if point.code is code])
        echo(Message("{count}.", count=count_text(points)))
    sys.exit(1 if points else 0)

"""``zoneclass typicals``: the named declarations that a row can take."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from zoneclass.cli.options import config_option, json_option, lang_option
from zoneclass.core.messages import Message

if TYPE_CHECKING:
    from zoneclass.decisions.typicals import Typical


@click.command("typicals")
@click.argument("name", required=False)
@config_option
@lang_option
@json_option
def command(name: str | None, config: Path | None, lang: str, as_json: bool) -> None:
    """List the typicals: fixed zones from the law or from practice, and those of the site config.

    NAME is one typical, or a part of several names. A row takes a typical by naming it in the column Typical.

    \b
    Examples:
      zoneclass typicals us/lpg-pump-outdoor
      zoneclass typicals bund --config site.toml
    """
    from zoneclass.cli.console import echo_json
    from zoneclass.cli.summary import echo_list
    from zoneclass.decisions.typicals import find_typical, typicals_of
    from zoneclass.inputs.config.reading import load_settings

    known = typicals_of(load_settings(config))
    chosen = [each for each in known.values() if (name or "").casefold() in each.name.casefold()]
    if name and (name in known or not chosen):
        chosen = [find_typical(name, known)]
    if as_json:
        echo_json([each.to_dict() for each in chosen])
        return
    for each in chosen:
        echo_list(each.name, _lines(each))


def _lines(typical: "Typical") -> list[str]:
    from zoneclass.decisions.wording import shape_text

    lines = [typical.description, *map(shape_text, typical.shapes)]
    if typical.needs_footprint:
        lines.append(Message("The row must give a footprint."))
    if typical.source:
        lines.append(Message("Source: {source}", source=typical.source))
    return list(filter(None, lines))

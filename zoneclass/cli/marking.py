"""``zoneclass marking``: read one Ex marking."""

import click

from zoneclass.cli.console import echo, echo_json, padded, worded
from zoneclass.cli.options import json_option, lang_option
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message


# A marking that is not quoted has words such as -40°C, which are no options.
@click.command("marking", context_settings={"ignore_unknown_options": True, "help_option_names": ["--help", "-h"]})
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@json_option
@lang_option
def command(words: tuple[str, ...], as_json: bool, lang: str) -> None:
    """Read an Ex marking, and say where the item may go.

    TEXT is an IECEx, ATEX, EEx, KCs or North American marking, as on the nameplate. No zone is given unless all
    of it is understood.

    \b
    Example:
      zoneclass marking "II 2G Ex db IIB+H2 T4 Gb, Ta -40 to +60 °C"
    """
    from zoneclass.equipment.summary import describe_marking, in_plain_words

    if option := next((word for word in words if word.startswith("--")), None):
        raise click.NoSuchOption(option)
    text = " ".join(words)
    if not text.strip():
        raise InputError(Message("the marking is empty"))
    if as_json:
        echo_json(describe_marking(text).to_dict())
        return
    headline, ratings, notes = in_plain_words(text)
    echo(headline)
    for facts in ratings:
        click.echo("".join(f"\n  {padded(worded(label), 19)}{worded(words)}" for label, words in facts))
    if notes:
        click.echo("".join(f"\n{worded(note)}" for note in notes))

"""Options that several commands share. Their names are the arguments of ``load_settings``."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from zoneclass.cli.console import LANGUAGE
from zoneclass.core.messages import ENGLISH, languages
from zoneclass.core.terms import Edition, Method

_Command = TypeVar("_Command", bound=Callable[..., Any])

FILE = click.Path(dir_okay=False, path_type=Path)

json_option = click.option("--json", "as_json", is_flag=True, help="Print only JSON.")
config_option = click.option("--config", type=FILE, help="A site config (TOML).")


def _keep_language(ctx: click.Context, param: click.Parameter, lang: str) -> str:
    ctx.meta[LANGUAGE] = lang
    return lang


# The command gets ``lang``. Its errors, and all that it prints through ``console.echo``, follow by themselves.
lang_option = click.option(
    "--lang",
    type=click.Choice(languages()),
    default=ENGLISH,
    show_default=True,
    callback=_keep_language,
    help="The language.",
)


def _pairs(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    pairs = {}
    for text in values:
        name, equals, value = text.partition("=")
        if not equals:
            raise click.BadParameter(f"{text!r} is not of the form {param.metavar}")
        pairs[name.strip()] = value.strip()
    return pairs


def pair_option(flag: str, name: str, metavar: str, help_: str) -> Callable[[_Command], _Command]:
    return click.option(flag, name, multiple=True, metavar=metavar, callback=_pairs, help=help_)


set_option = pair_option("--set", "defaults", "FIELD=VALUE", "A value for every source that leaves FIELD blank.")


def _apply(command: _Command, *options: Callable[[_Command], _Command]) -> _Command:
    for option in reversed(options):
        command = option(command)
    return command


def method_options(command: _Command) -> _Command:
    """Add ``method``, ``edition``, ``model``, ``config`` and ``defaults``."""
    return _apply(
        command,
        click.option(
            "--method",
            type=click.Choice([method.value for method in Method]),
            help="The method that gives the distance. The default, auto, takes the largest.",
        ),
        click.option(
            "--edition",
            type=click.Choice([edition.value for edition in Edition]),
            help="The edition of IEC 60079-10-1. The default is 2020.",
        ),
        click.option("--model", type=FILE, help="A surrogate from 'zoneclass fit', instead of the shipped one."),
        config_option,
        set_option,
    )


def register_options(command: _Command) -> _Command:
    """Add ``sheet``, ``columns`` and ``units``."""
    return _apply(
        command,
        click.option("--sheet", metavar="NAME", help="The sheet that holds the table."),
        pair_option("--column", "columns", "FIELD=HEADER", "The column that holds FIELD."),
        pair_option("--unit", "units", "FIELD=UNIT", "The unit of FIELD's column."),
    )

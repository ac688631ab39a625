"""Print to any console, also one whose code page lacks some of our characters."""

import codecs
import json
import unicodedata
from collections.abc import Iterable, Sequence

import click

from zoneclass.cli.remedies import for_terminal
from zoneclass.core.messages import ENGLISH
from zoneclass.core.plain_text import in_ascii

ERROR_HANDLER = "zoneclass-plain"
LANGUAGE = "zoneclass.lang"  # The key under which --lang leaves its value in the context of click.


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(in_ascii, error.object[error.start : error.end])), error.end


codecs.register_error(ERROR_HANDLER, _spell_out)


def worded(text: object) -> str:
    """A message, note or error in the running command's language, with options as its remedies."""
    context = click.get_current_context(silent=True)
    return for_terminal(text, context.meta.get(LANGUAGE, ENGLISH) if context else ENGLISH)


def echo(text: object, err: bool = False) -> None:
    """Print a message, note or error as ``worded`` gives it."""
    click.echo(worded(text), err=err)


def padded(text: str, width: int) -> str:
    """The text with spaces up to a width in the terminal, where a Korean letter takes two columns."""
    return text.ljust(width - sum(unicodedata.east_asian_width(letter) in "WF" for letter in text))


def echo_json(data: object) -> None:
    """Print JSON in ASCII, which every console and pipe carries unchanged."""
    click.echo(json.dumps(data, indent=2, allow_nan=False))


def echo_table(headers: Sequence[str], rows: Iterable[Sequence[object]], title: str | None = None) -> None:
    """Print a table. Cells are plain text, never markup."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for header in headers:
        table.add_column(Text(worded(header)), overflow="fold")
    for row in rows:
        table.add_row(*(Text("" if cell is None else worded(cell)) for cell in row))
    if title:
        echo(title)
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = 160
    with console.capture() as captured:
        console.print(table)
    click.echo("\n".join(line.rstrip() for line in captured.get().splitlines()))

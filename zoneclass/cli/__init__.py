"""The ``zoneclass`` command. Each subcommand is a module that parses, calls the library and prints."""

import gc
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import IO, Any

import click

from zoneclass.cli.console import ERROR_HANDLER, worded
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.version import __version__

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_COMMANDS = (
    "lookup",
    "classify",
    "check",
    "typicals",
    "report",
    "compare",
    "equipment",
    "marking",
    "battery",
    "serve",
    "template",
    "substances",
    "validate",
    "fit",
    "reproduce",
    "consequence",
)


class _Refusal(click.ClickException):
    """A failure, worded while the command's language is still known."""

    exit_code = 2

    def __init__(self, cause: object) -> None:
        super().__init__(worded(Message("Error: {cause}", cause=cause)))

    def show(self, file: IO[Any] | None = None) -> None:
        click.echo(self.message, file, err=True)


@contextmanager
def _one_line_failures(debug: bool) -> Iterator[None]:
    """Whatever stops a command is one line with exit status 2, never the 1 that means a finished run."""
    try:
        yield
    except InputError as error:
        raise _Refusal(error) from error
    except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
        raise
    except Exception as error:
        if debug:
            import traceback

            traceback.print_exc()
        what = " ".join(f"{type(error).__name__}: {error}".split())[:300]
        what = Message("out of memory") if isinstance(error, MemoryError) else what
        advice = "" if debug else Message("; --debug shows the trace")
        raise _Refusal(Message("unforeseen failure ({what}){advice}", what=what, advice=advice)) from error


class _LazyGroup(click.Group):
    """Imports a subcommand (the ``command`` of its module) only when it is run, to start quickly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"zoneclass.cli.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """``--debug`` is ours wherever it stands, so that it can be added to the end of a line that failed."""
        end = args.index("--") if "--" in args else len(args)
        options = sorted(args[:end], key=lambda argument: argument != "--debug")
        with _one_line_failures("--debug" in options):
            return super().parse_args(ctx, options + args[end:])

    def invoke(self, ctx: click.Context) -> Any:
        with _one_line_failures(ctx.params["debug"]):
            return super().invoke(ctx)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="zoneclass")
@click.option("--debug", is_flag=True, help="Show the trace of an unforeseen failure. It may follow the command.")
def cli(debug: bool) -> None:
    """Classify hazardous areas to IEC 60079-10-1, and screen the consequences of a large release.

    Exit status: 0 done; 1 some rows are in error and the rest are classified, or 'check' found open points;
    2 nothing could be done.
    """


def main() -> None:
    """Run the command line."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=ERROR_HANDLER)
    if "--debug" not in sys.argv:
        # A library's half-written file fails again as it is thrown away, after the failure has been told.
        sys.unraisablehook = lambda _: None
    # Starting up makes no garbage and exiting frees everything, so looking for it at either time only slows a command.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        # click would take the brackets of register[1].xlsx for a wildcard.
        cli(prog_name="zoneclass", windows_expand_args=False)
    finally:
        gc.freeze()

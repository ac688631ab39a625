"""``zoneclass classify``: a zone and an extent on every row of a register."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from zoneclass.cli.console import echo, worded
from zoneclass.cli.options import FILE, json_option, lang_option, method_options, register_options
from zoneclass.core.messages import Message
from zoneclass.core.terms import Status

if TYPE_CHECKING:
    from zoneclass.inputs.config.settings import Settings

_Stage = Callable[[str, int | None], Callable[[int], None] | None]


@click.command("classify")
@click.argument("path", metavar="REGISTER", type=FILE)
@click.option("-o", "--output", type=FILE, help="The file to write. The default is NAME.classified.EXT.")
@click.option("--in-place", is_flag=True, help="Write the results into the register itself.")
@click.option(
    "--save-config",
    type=FILE,
    metavar="SITE.toml",
    help="Write the settings and the columns that were used as a site config, to edit and pass as --config.",
)
@register_options
@method_options
@lang_option
@json_option
def command(
    path: Path, output: Path | None, in_place: bool, save_config: Path | None, lang: str, as_json: bool, **options: Any
) -> None:
    """Classify every source in a register, and write it back with the results.

    REGISTER is an xlsx, xlsm, xls, xlsb, ods, CSV or TSV file. --column takes a header or a column letter;
    with nothing after the =, FIELD is read from no column. With --json, a file is written only if -o or
    --in-place is given.

    \b
    Examples:
      zoneclass classify register.xlsx
      zoneclass classify lines.csv --column substance=Service --unit pressure=kPag --set hole=1mm
    """
    from zoneclass.cli.summary import echo_json_array, echo_open_points, echo_remarks, echo_summary
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.jobs.registers import collector_paused, write_results
    from zoneclass.jobs.standing import classify_site
    from zoneclass.register import read_register
    from zoneclass.register.write.writing import output_path

    settings = load_settings(**options)
    if save_config:
        _save_config(save_config, path, settings, err=as_json)
    with collector_paused(), _progress_bar() as stage:
        stage(Message("Reading"), None)
        register = read_register(path, settings, output=output)
        target = output_path(register, output, in_place) if output or in_place or not as_json else None
        progress = stage(Message("Classifying"), len(register.rows))
        site = classify_site(register, settings, keep_working=False, progress=progress, keep_rows=False)
        stage(Message("Writing"), None)
        written = write_results(register, site.results, settings, target, len(site.open_points)) if target else None
    if written and not as_json:
        echo_summary(site, written)
    else:
        echo_json_array(site.results)
        echo_remarks(site, written, err=True)
        if site.open_points:
            echo_open_points(site.open_points, err=True)
    if any(result.status is Status.ERROR for result in site.results):
        sys.exit(1)


def _save_config(target: Path, register: Path, settings: "Settings", err: bool) -> None:
    """It comes first, since a register that is refused for its titles is the one that most needs a config."""
    from zoneclass.core.files import check_output
    from zoneclass.register.detect.survey import survey
    from zoneclass.register.write.saved_config import save_config

    check_output(target, [".toml"], register)
    kept = save_config(target, survey(register, settings), settings)
    wrote = Message("Wrote {path}", path=target)
    echo(Message("{wrote}; the earlier one is now {name}", wrote=wrote, name=kept.name) if kept else wrote, err)


@contextmanager
def _progress_bar() -> Iterator[_Stage]:
    """Give a function that starts a stage and returns what to call with its rows done. Only a terminal sees it."""
    if not sys.stderr.isatty():
        yield lambda name, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:

        def stage(name: str, total: int | None) -> Callable[[int], None]:
            for finished in bar.task_ids:
                bar.remove_task(finished)
            task = bar.add_task(worded(name), total=total)
            return lambda done: bar.update(task, completed=done)

        yield stage

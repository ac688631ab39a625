"""``zoneclass reproduce``."""

from textwrap import fill
from typing import TYPE_CHECKING

import click

from zoneclass.cli.console import echo_json, echo_table
from zoneclass.cli.options import json_option

if TYPE_CHECKING:
    from zoneclass.study.reproduction import PublishedFigure, StudyTable


@click.command("reproduce")
@json_option
def command(as_json: bool) -> None:
    """Recompute the three-step study's tables from its runs.

    Each figure of Seo et al. (2018) is printed beside ours, and a summary says what does not reproduce.

    \b
    Example:
      zoneclass reproduce
    """
    from zoneclass.study.reproduction import reproduce

    comparisons = reproduce()
    if as_json:
        echo_json({"tables": [_plain(comparison) for comparison in comparisons]})
        return
    click.echo("Each cell is published / recomputed. A * marks a difference beyond the tolerance for rounding.\n")
    for comparison in comparisons:
        rows: dict[str, list[str]] = {}
        for figure in comparison.figures:
            rows.setdefault(figure.row, [figure.row]).append(_cell(figure, comparison.decimals))
        columns = dict.fromkeys(figure.column for figure in comparison.figures)
        echo_table(["", *columns], rows.values(), f"{comparison.name}: {comparison.title}")
        click.echo(fill(comparison.remark, 100) + "\n")
    click.echo(f"Reproduces: {', '.join(each.name for each in comparisons if not each.differing)}.")
    click.echo("Does not reproduce:")
    for each in comparisons:
        if each.differing:
            where = "; ".join(dict.fromkeys(figure.row for figure in each.differing))
            line = f"{each.name}, {len(each.differing)} of {len(each.figures)} figures: {where}."
            click.echo(fill(line, 100, initial_indent="  ", subsequent_indent="    "))


def _cell(figure: "PublishedFigure", decimals: int) -> str:
    def shown(value: float | str | None) -> str:
        if isinstance(value, float):
            return f"{value:.{0 if value > 20 and value.is_integer() else decimals}f}"
        return value or "-"

    return f"{shown(figure.published)} / {shown(figure.recomputed)}{'' if figure.agrees else ' *'}"


def _plain(comparison: "StudyTable") -> dict[str, object]:
    return {
        "name": comparison.name,
        "title": comparison.title,
        "reproduces": not comparison.differing,
        "remark": comparison.remark,
        "figures": [figure._asdict() for figure in comparison.figures],
    }

"""``zoneclass equipment``: check each item of a list against its zone."""

import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from zoneclass.cli.console import echo
from zoneclass.cli.options import FILE, json_option, lang_option, method_options, pair_option, register_options
from zoneclass.core.messages import Message, joined
from zoneclass.equipment.checked import CheckedItem, Verdict

if TYPE_CHECKING:
    from zoneclass.jobs.equipment_lists import CheckedList

_MOST_ROWS = 20
_TITLES = {Verdict.FAIL: Message("Failed:"), Verdict.REVIEW: Message("To review:"), Verdict.ERROR: Message("Errors:")}


@click.command("equipment")
@click.argument("path", metavar="LIST", type=FILE)
@click.option("--register", type=FILE, help="The register of sources, for items that state no zone.")
@click.option("-o", "--output", type=FILE, help="The file to write. The default is NAME.checked.EXT.")
@click.option("--in-place", is_flag=True, help="Write the verdicts into the list itself.")
@click.option("--list-sheet", metavar="NAME", help="The sheet that holds the list.")
@pair_option("--list-column", "list_columns", "FIELD=HEADER", "The list's column that holds FIELD.")
@pair_option("--list-unit", "list_units", "FIELD=UNIT", "The unit of FIELD's column in the list.")
@register_options
@method_options
@json_option
@lang_option
def command(
    path: Path, register: Path | None, output: Path | None, in_place: bool, as_json: bool, lang: str, **options: Any
) -> None:
    """Check the Ex marking of every item in a list against its zone, and write the list back with the verdicts.

    LIST has the columns tag and marking, and either x, y and height, or room, or zone, gas_group and
    temperature_class. --sheet, --column and --unit are for the register if there is one. With --json, a file is
    written only if -o or --in-place is given. An item that fails is an answer, and leaves the exit status 0.

    \b
    Example:
      zoneclass equipment equipment.xlsx --register register.xlsx --config site.toml
    """
    from zoneclass.cli.summary import echo_json_array, echo_list, echo_open_points
    from zoneclass.jobs.equipment_lists import check_files, write_list
    from zoneclass.jobs.registers import collector_paused

    target = None
    with collector_paused():
        checked, points = check_files(path, register, **options)
        if output or in_place or not as_json:
            target = write_list(checked, output, in_place=in_place, register=register, open_points=len(points))
    if as_json:
        echo_json_array(checked.items)
        echo_list(Message("Check:"), checked.remarks, err=True)
        echo_open_points(points, err=True)
    else:
        _echo_summary(checked)
        echo_open_points(points)
        echo(Message("Wrote {path}", path=target))
    if any(item.verdict is Verdict.ERROR for item in checked.items):
        sys.exit(1)


def _echo_summary(checked: "CheckedList") -> None:
    from zoneclass.cli.summary import echo_list, mapping, more, origin
    from zoneclass.inputs.config.settings import Settings

    items, table = checked.items, checked.table
    echo_list(Message("Read {origin}:", origin=origin(table)), mapping(table, Settings()))
    echo_list(Message("Check:"), checked.remarks)
    for verdict, title in _TITLES.items():
        rows = [(number, item) for number, item in zip(table.numbers, items, strict=True) if item.verdict is verdict]
        lines = [_line(number, item) for number, item in rows[:_MOST_ROWS]]
        echo_list(title, lines + more(len(rows) - _MOST_ROWS, Message("; filter the column ZC Verdict")))
    counts = Counter(item.verdict for item in items)
    total = Message("1 item") if len(items) == 1 else Message("{count:,} items", count=len(items))
    each = (Message("{count:,} {status}", count=counts[verdict], status=verdict) for verdict in Verdict)
    echo(joined(": ", [total, joined(", ", each)]))


def _line(number: int, item: CheckedItem) -> str:
    notes: list[object] = list(item.notes)
    if item.verdict is Verdict.FAIL and item.least_marking:
        notes.append(Message("Least marking: {marking}", marking=item.least_marking))
    said = joined(" | " if item.verdict is Verdict.ERROR else " ", notes)
    return Message("{tag} (row {number}): {notes}", tag=item.tag or Message("no tag"), number=number, notes=said)

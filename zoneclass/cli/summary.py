"""What the commands print about a register: how it was read, what came out, and what needs attention."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol

import click

from zoneclass.classification.result import Result
from zoneclass.cli.console import echo, padded, worded
from zoneclass.core.messages import Message, joined
from zoneclass.core.terms import Status, Zone
from zoneclass.decisions.open_points import OpenPoint, PointCode, count_text
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.registers import Written
from zoneclass.jobs.standing import Standing
from zoneclass.register import Register
from zoneclass.register.detect.mapping import Mapped
from zoneclass.register.formats.grid import column_letters
from zoneclass.register.formats.text_file import TextFile
from zoneclass.register.write.changes import Change

_MOST_ROWS = 20
_MOST_CHANGES = 200
_CONTROLS = dict.fromkeys([*range(32), *range(127, 160)], " ")
_ROW_TITLES = {PointCode.ROW_REVIEW: Message("To review:"), PointCode.ROW_ERROR: Message("Errors:")}


class _Serialisable(Protocol):
    def to_dict(self) -> Mapping[str, object]: ...


def echo_summary(site: Standing, written: Written) -> None:
    """All that ``classify`` says of a register that it has written."""
    register = site.register
    echo_list(Message("Read {origin}:", origin=origin(register)), mapping(register, site.settings))
    echo_remarks(site, written)
    for code, title in _ROW_TITLES.items():
        points = [point for point in site.open_points if point.code is code]
        lines = [_row_line(point, register.numbers) for point in points[:_MOST_ROWS]]
        echo_list(title, lines + more(len(points) - _MOST_ROWS, Message("; filter the column ZC Status")))
    if written.changes is not None:
        _echo_changes(written.changes)
    _echo_counts(site.results, site.settings)
    echo_open_points(site.open_points)
    echo(Message("Wrote {path}", path=written.path))


def echo_open_points(points: Sequence[OpenPoint], err: bool = False) -> None:
    """How many points are open. Every command that reads a register ends with it."""
    hint = Message("{count}; 'zoneclass check' lists them.", count=count_text(points))
    echo(hint if points else Message("{count}.", count=count_text(points)), err)


def echo_json_array(results: Sequence[_Serialisable]) -> None:
    """One result to a line, so that a long register's JSON is never all in memory."""
    click.echo("[", nl=False)
    for index, result in enumerate(results):
        click.echo(f"{',' if index else ''}\n{json.dumps(result.to_dict(), allow_nan=False)}", nl=False)
    click.echo("\n]" if results else "]")


def echo_remarks(site: Standing, written: Written | None, *, err: bool = False) -> None:
    """The remarks on the files. Those on the writing come first, since they tell of hand edits that were replaced."""
    echo_list(Message("Check:"), [*(written.remarks if written else ()), *site.remarks()], err)


def echo_list(title: str, lines: Iterable[object], err: bool = False) -> None:
    """Messages, notes or errors under a title, in the command's language. Nothing is printed if there are none."""
    if texts := [worded(line).translate(_CONTROLS) for line in lines]:
        click.echo("\n  ".join([worded(title).translate(_CONTROLS), *texts]) + "\n", err=err)


def origin(register: Register) -> Message:
    """The file, the sheet or encoding, and the header's rows."""
    book, rows = register.book, register.header.rows
    where = Message("sheet {name!r}", name=register.sheet_name)
    if isinstance(book, TextFile):
        where = Message("{encoding}, separator {separator!r}", encoding=book.encoding.upper(), separator=book.separator)
    header = Message("no header")
    if len(rows) == 1:
        header = Message("header in row {row}", row=rows[0])
    elif rows:
        header = Message("header in rows {first}-{last}", first=rows[0], last=rows[-1])
    return Message("{path} ({where}, {header})", path=register.path, where=where, header=header)


def mapping(register: Register, settings: Settings) -> list[str]:
    """For each field, the column or the default that gives it."""
    sources = {name: _column(mapped) for name, mapped in register.columns.fields.items()}
    for name, value in settings.defaults.items():
        if name in sources:
            sources[name] = Message("{column}; {value} where blank", column=sources[name], value=value)
        else:
            sources[name] = Message("set to {value}", value=value)
    width = max(map(len, sources), default=0)
    lines: list[str] = [joined("  ", (name.ljust(width), source)) for name, source in sources.items()]
    if register.own_substances:
        names = ", ".join(register.own_substances)
        lines.append(
            Message("Own substances from the sheet {sheet!r}: {names}", sheet=register.substances_sheet, names=names)
        )
    return lines


def more(count: int, hint: str = "") -> list[str]:
    """The last line of a list that was cut short by ``count`` lines, if it was."""
    return [Message("... and {count:,} more{hint}", count=count, hint=hint)] if count > 0 else []


def _column(mapped: Mapped) -> Message:
    parts = [Message("column {letters} {title!r}", letters=column_letters(mapped.at), title=mapped.title)]
    if mapped.unit and mapped.unit != "-":
        parts.append(Message("in {unit}", unit=mapped.unit))
    if mapped.unit_column:
        parts.append(Message("with units in column {letters}", letters=column_letters(mapped.unit_column)))
    return joined(", ", parts)


def _row_line(point: OpenPoint, numbers: Sequence[int]) -> str:
    assert point.index is not None
    notes = joined(" | " if point.code is PointCode.ROW_ERROR else " ", point.notes)
    tag = point.tag or Message("no tag")
    return Message("{tag} (row {number}): {notes}", tag=tag, number=numbers[point.index], notes=notes)


def _echo_changes(changes: Sequence[Change]) -> None:
    if not changes:
        click.echo(worded(Message("No zone or extent has changed since the last run.")) + "\n")
    lines: list[str] = [
        Message("{source}: {before} -> {after}", source=source, before=before, after=after)
        for source, before, after in changes[:_MOST_CHANGES]
    ]
    echo_list(Message("Changed since the last run:"), lines + more(len(changes) - _MOST_CHANGES))


def _echo_counts(results: Sequence[Result], settings: Settings) -> None:
    statuses = Counter(result.status for result in results)
    zones = Counter(result.zone for result in results if result.status is not Status.ERROR)
    names: dict[Zone | None, str] = {zone: Message("Zone {zone}", zone=str(zone)) for zone in Zone}
    names |= {Zone.NON_HAZARDOUS: Message("Non-hazardous"), None: Message("No zone")}
    shown = [status for status in Status if statuses[status] or status is not Status.ACCEPTED]
    title = Message(
        "{sources} to IEC 60079-10-1:{edition}, method {method}: {statuses}",
        sources=Message("1 source") if len(results) == 1 else Message("{count:,} sources", count=len(results)),
        edition=str(settings.edition),
        method=str(settings.method),
        statuses=joined(", ", (Message("{count:,} {status}", count=statuses[each], status=each) for each in shown)),
    )
    lines = [f"{padded(worded(name), 14)}{zones[zone]:>7,}" for zone, name in names.items() if zones[zone]]
    echo_list(title, lines or [Message("Nothing was classified.")])

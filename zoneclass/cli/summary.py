"""What ``zoneclass classify`` prints: how the register was read, what came out, and what needs attention."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Protocol

import click

from zoneclass.classification.result import Result
from zoneclass.core.terms import Status, Zone
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.registers import Written
from zoneclass.register import Register
from zoneclass.register.detect.mapping import Mapped
from zoneclass.register.formats.grid import column_letters
from zoneclass.register.formats.text_file import TextFile
from zoneclass.register.write.changes import Change
from zoneclass.register.write.result_columns import notes_text

_MOST_ROWS = 20
_MOST_CHANGES = 200
_CONTROLS = dict.fromkeys([*range(32), *range(127, 160)], " ")


class _Serialisable(Protocol):
    def to_dict(self) -> Mapping[str, object]: ...


def echo_summary(register: Register, results: Sequence[Result], settings: Settings, written: Written) -> None:
    echo_list(f"Read {origin(register)}:", mapping(register, settings))
    echo_remarks(register, written)
    rows = list(zip(register.numbers, results, strict=True))
    for status, title in ((Status.REVIEW, "To review:"), (Status.ERROR, "Errors:")):
        flagged = [row for row in rows if row[1].status is status]
        lines = [_attention(*row) for row in flagged[:_MOST_ROWS]]
        echo_list(title, lines + more(len(flagged) - _MOST_ROWS, "; filter the column ZC Status"))
    if written.changes is not None:
        _echo_changes(written.changes)
    statuses = Counter(result.status for result in results)
    zones = Counter(result.zone for result in results if result.status is not Status.ERROR)
    names = {zone: f"Zone {zone}" for zone in Zone} | {Zone.NON_HAZARDOUS: "Non-hazardous", None: "No zone"}
    echo_list(
        f"{len(results):,} source{'s' * (len(results) > 1)} to IEC 60079-10-1:{settings.edition}, method "
        f"{settings.method}: {', '.join(f'{statuses[status]:,} {status}' for status in Status)}",
        [f"{name:<14}{zones[zone]:>7,}" for zone, name in names.items() if zones[zone]] or ["Nothing was classified."],
    )
    click.echo(f"Wrote {written.path}")


def echo_json_array(results: Sequence[_Serialisable]) -> None:
    """One result to a line, so that a long register's JSON is never all in memory."""
    for index, result in enumerate(results):
        click.echo(f"{',' if index else '['}\n{json.dumps(result.to_dict(), allow_nan=False)}", nl=False)
    click.echo("\n]")


def echo_remarks(register: Register, written: Written | None, *, err: bool = False) -> None:
    echo_list("Check:", register.remarks() + (written.remarks if written else []), err)


def echo_list(title: str, lines: Sequence[str], err: bool = False) -> None:
    if lines:
        click.echo("\n  ".join(line.translate(_CONTROLS) for line in (title, *lines)) + "\n", err=err)


def origin(register: Register) -> str:
    book, rows = register.book, register.header.rows
    where = f"sheet {register.sheet_name!r}"
    if isinstance(book, TextFile):
        where = f"{book.encoding.upper()}, separator {book.separator!r}"
    if not rows:
        return f"{register.path} ({where}, no header)"
    header = f"row {rows[0]}" if len(rows) == 1 else f"rows {rows[0]}-{rows[-1]}"
    return f"{register.path} ({where}, header in {header})"


def mapping(register: Register, settings: Settings) -> list[str]:
    sources = {name: _column(mapped) for name, mapped in register.columns.fields.items()}
    for name, value in settings.defaults.items():
        sources[name] = f"{sources[name]}; {value} where blank" if name in sources else f"set to {value}"
    width = max(map(len, sources), default=0)
    lines = [f"{name:<{width}}  {source}" for name, source in sources.items()]
    if register.own_substances:
        lines.append(
            f"Own substances from the sheet {register.substances_sheet!r}: {', '.join(register.own_substances)}"
        )
    return lines


def _column(mapped: Mapped) -> str:
    unit = f", in {mapped.unit}" if mapped.unit and mapped.unit != "-" else ""
    if mapped.unit_column:
        unit += f", with units in column {column_letters(mapped.unit_column)}"
    return f"column {column_letters(mapped.at)} {mapped.title!r}{unit}"


def _attention(number: int, result: Result) -> str:
    notes = [note for note in result.notes if note.kind.review or result.status is Status.ERROR]
    return f"{result.tag or 'no tag'} (row {number}): {notes_text(notes, result.status)}"


def _echo_changes(changes: Sequence[Change]) -> None:
    if not changes:
        click.echo("No zone or extent has changed since the last run.\n")
    lines = [f"{source}: {before} -> {after}" for source, before, after in changes[:_MOST_CHANGES]]
    echo_list("Changed since the last run:", lines + more(len(changes) - _MOST_CHANGES))


def more(count: int, hint: str = "") -> list[str]:
    return [f"... and {count:,} more{hint}"] if count > 0 else []

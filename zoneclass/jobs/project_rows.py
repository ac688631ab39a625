"""Edit the rows of an open project: classify what an edit touches, refuse a bad value, and save the cells."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.files import real_path
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Status
from zoneclass.equipment.items import read_item
from zoneclass.inputs.glossary import DECISION_FIELDS
from zoneclass.inputs.row import Row
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.jobs.rows import standing_results, with_row_changed
from zoneclass.register import Register
from zoneclass.register.edit import edit_table, save_table
from zoneclass.register.formats.grid import is_blank

Edits = Mapping[int, Mapping[str, str | None]]
"""By a row's index, the text for each field; None blanks it. The index past the last row adds one."""

_MOST_ONE_BY_ONE = 20


def with_edits(
    project: OpenProject, role: Role, edits: Edits, replace_formulas: bool, decided_on: Mapping[int, str | None]
) -> OpenProject:
    """The project as it would be with these cells. Nothing is written."""
    table = project.tables[role]
    numbers = [*table.numbers, table.next_row]
    cells = {numbers[index]: fields for index, fields in edits.items()}
    edited = edit_table(table, cells, project.settings_for(role), replace_formulas=replace_formulas)
    tables = {**project.tables, role: edited}
    if role is Role.EQUIPMENT:
        return replace(project, tables=tables)
    # A decision is made anew when one of its cells is written. Any other keeps what it was made on, so it can lapse.
    basis = {number: result.decided_on for number, result in zip(numbers, project.results, strict=False)}
    basis |= {number: None for number, fields in cells.items() if not fields.keys().isdisjoint(DECISION_FIELDS)}
    basis |= {numbers[index]: made_on for index, made_on in decided_on.items()}
    rows = [_deciding_on(row, basis.get(number)) for number, row in zip(edited.numbers, edited.rows, strict=True)]
    results = _results_of(rows, project) if edited.numbers[: len(table.numbers)] == table.numbers else None
    if results is None:
        results = standing_results(rows, project.row_settings, keep_working=False)
    return replace(project, tables=tables | {role: replace(edited, rows=rows)}, results=results)


def filled(row: Row) -> dict[str, object]:
    """A row's cells that are not blank, by field."""
    return {name: cell for name, cell in row.values.items() if not is_blank(cell)}


def _deciding_on(row: Row, decided_on: str | None) -> Row:
    return row if row.decided_on == decided_on else row._replace(decided_on=decided_on)


def _results_of(rows: Sequence[Row], project: OpenProject) -> Sequence[Result] | None:
    """The results with only the changed rows and their rooms worked again; None where too many have changed."""
    current, results = list(project.rows), project.results
    changed = [
        index for index, row in enumerate(rows) if index >= len(current) or not _reads_alike(row, current[index])
    ]
    if len(changed) > _MOST_ONE_BY_ONE:
        return None
    for index in changed:
        earlier = current[index] if index < len(current) else None
        current[index : index + 1] = [rows[index]]
        results = with_row_changed(current, results, index, earlier, project.row_settings)
    return results


def _reads_alike(row: Row, other: Row) -> bool:
    """A new column gives every row a blank, which changes no result."""

    def given(each: Row) -> dict[str, object]:
        return {name: (cell, each.units.get(name), each.decimal.get(name)) for name, cell in filled(each).items()}

    return row is other or (
        (row.notes, row.decided_on) == (other.notes, other.decided_on) and given(row) == given(other)
    )


def refuse_new_errors(earlier: OpenProject, project: OpenProject, edits: Mapping[Role, Edits]) -> None:
    """Raise the error of an edited cell, or of a row that had none. A row in error may be mended a cell at a time."""
    if project.layout_fault and not earlier.layout_fault:
        raise project.layout_fault
    if project.register is not None and earlier.register is not None:
        before = dict(zip(earlier.register.numbers, earlier.results, strict=True))
        edited = _by_number(earlier, Role.REGISTER, edits)
        pairs = zip(project.register.numbers, project.results, strict=True)
        in_error = [(number, result) for number, result in pairs if result.status is Status.ERROR]
        for number, result in sorted(in_error, key=lambda pair: pair[0] not in edited):
            was_in_error = number in before and before[number].status is Status.ERROR
            _refuse(result.notes, edited.get(number), was_in_error)
    if Role.EQUIPMENT in edits:
        table, edited = project.tables[Role.EQUIPMENT], _by_number(earlier, Role.EQUIPMENT, edits)
        for number, row in zip(table.numbers, table.rows, strict=True):
            if number in edited:
                _refuse(read_item(row).errors, edited[number], was_in_error=True)


def _by_number(project: OpenProject, role: Role, edits: Mapping[Role, Edits]) -> dict[int, Mapping[str, str | None]]:
    if role not in edits:
        return {}
    numbers = [*project.tables[role].numbers, project.tables[role].next_row]
    return {numbers[index]: fields for index, fields in edits[role].items()}


def _refuse(notes: Sequence[Note], edited: Mapping[str, str | None] | None, was_in_error: bool) -> None:
    for note in notes:
        field = str(note.values.get("field") or "") or None
        if note.code == "error" and (not was_in_error or field in (edited or ())):
            if edited is None:
                raise InputError(Message("That would put a row in error: {error}", error=note), field)
            raise InputError(Message("{cause}", cause=note.values["cause"]), field)


def saved(earlier: OpenProject, project: OpenProject, role: Role) -> tuple[OpenProject, list[Message]]:
    """Write a table's edits, and our own columns in the rows whose results differ from the ``earlier`` project's."""
    results = _results_to_write(earlier, project.tables[role], project.results) if role is Role.REGISTER else {}
    table, remarks = save_table(project.tables[role], results)
    stamps = {**project.stamps, table.path: table.book.seen[real_path(table.path)]}
    return replace(project, tables={**project.tables, role: table}, stamps=stamps), list(remarks)


def _results_to_write(earlier: OpenProject, register: Register, results: Sequence[Result]) -> dict[int, Result | None]:
    assert earlier.register is not None
    before = dict(zip(earlier.register.numbers, zip(earlier.rows, earlier.results, strict=True), strict=True))
    removed: dict[int, Result | None] = dict.fromkeys(before.keys() - register.numbers)
    return removed | {
        number: result
        for number, result in zip(register.numbers, results, strict=True)
        if number not in before or result is not before[number][1] or result.decided_on != before[number][0].decided_on
    }

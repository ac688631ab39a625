"""Write a register back with its results, in the kind of file that it came from where we can."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.files import Stamp, check_not_open, real_path, replacing
from zoneclass.core.messages import Message, joined
from zoneclass.register.earlier import earlier_output
from zoneclass.register.formats.grid import Book, Cells
from zoneclass.register.formats.text_file import TextFile
from zoneclass.register.formats.xlsx.package import Package, refusing_damage
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.table import Register
from zoneclass.register.write.hand_edits import edits_in, edits_in_copy
from zoneclass.register.write.layout import Item, Placement, ResultColumns
from zoneclass.register.write.placing import place_results
from zoneclass.register.write.result_columns import REGISTER_COLUMNS
from zoneclass.register.write.xlsx.write_back import add_results

_TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".tab")


def is_copied(book: Book, output: Path) -> bool:
    """Whether the output is a new workbook with the values alone."""
    return output.suffix.lower() == ".xlsx" if isinstance(book, TextFile) else not isinstance(book, Workbook)


def output_path(register: Register, output: Path | None, in_place: bool, label: str = "classified") -> Path:
    """Where the results go: by default NAME.LABEL.EXT. A name that doesn't suit, or an open file, is refused."""
    path, book = register.path, register.book
    if isinstance(book, TextFile):
        suffixes = [*_TEXT_SUFFIXES, ".xlsx"]
    else:
        suffixes = [book.suffix if isinstance(book, Workbook) else ".xlsx"]
    if in_place and output:
        raise InputError(Message("the results go either to an output or in place, not both"))
    if in_place:
        output = path
    elif output is None:
        suffix = path.suffix if path.suffix.lower() in suffixes else suffixes[0]
        output = path.with_name(f"{path.stem}.{label}{suffix}")
    if output.exists() and output.samefile(path):
        if is_copied(book, output):
            raise InputError(
                Message("{path} can't be changed in place; its results can only go to a new xlsx", path=path)
            )
    elif output.suffix.lower() not in suffixes:
        raise InputError(
            Message(
                "the results of {name} can't go to {output}; end its name in {names}",
                name=path.name,
                output=output.name,
                names=joined(Message(" or "), suffixes),
            )
        )
    check_not_open(output)
    if real_path(output) != real_path(path):
        book.seen[real_path(output)] = Stamp.of(output)
    return output


def write_register(
    register: Register,
    results: Sequence[Result],
    output: Path,
    record: Mapping[str, str],
    open_points: int | None = None,
) -> list[Message]:
    """Write a register with its results, and give any remarks on the file."""
    return write_table(register, REGISTER_COLUMNS, results, output, record, open_points)


def write_table(
    table: Register,
    layout: ResultColumns[Item],
    items: Sequence[Item],
    output: Path,
    record: Mapping[str, str],
    open_points: int | None = None,
) -> list[Message]:
    """Write a table with one of ``items`` on each row that was read, and give any remarks: hand edits come first.

    ``record`` is what a workbook keeps of the run. ``open_points`` is their number, which stands on every row.
    """
    book, copied = table.book, is_copied(table.book, output)
    rows: dict[int, Item | None] = dict.fromkeys(layout.filled_rows(table.sheet, table.header.rows))
    rows.update(zip(table.numbers, items, strict=True))
    placement = place_results(table, layout, rows, copied=copied)._replace(
        open_points=open_points, is_for_print=table.kind.for_list
    )
    remarks = edits_in(table, layout, rows)
    if layout.advice and (copy := earlier_output(table, output)):
        remarks += edits_in_copy(copy, table, layout, items)
    with replacing(output, book.seen.get(real_path(output))) as temporary:
        if isinstance(book, TextFile) and not copied:
            book.save(temporary, _records(book, placement, table))
            return remarks
        sheet = table.sheet
        if not isinstance(book, Workbook):
            book, sheet_name, on_copy = values_as_workbook(table, output)
            sheet, remarks = replace(sheet, name=sheet_name), remarks + on_copy
        with refusing_damage():
            return remarks + add_results(book, sheet, placement, record, temporary)


def values_as_workbook(table: Register, output: Path) -> tuple[Workbook, str, list[Message]]:
    """A new workbook with the values of a table's file, the name of the table's sheet in it, and remarks."""
    from zoneclass.register.write.new_workbook import copy_values

    content, names = copy_values(table.book)
    remarks = [Message("{name} is a new workbook with the values alone: no formulas or formatting.", name=output.name)]
    if not table.sheet.separator and table.header.ours:
        remarks.append(
            Message(
                "Any figure that a formula had worked out from the earlier results is now out of date in {name}. To "
                "keep such formulas at work, save the file as xlsx and use that.",
                name=output.name,
            )
        )
    remarks += [
        Message("Excel would not accept the sheet name {old!r}, so it is now {new!r}.", old=old, new=new)
        for old, new in names.items()
        if old and old != new
    ]
    return Workbook(Package(content)), names[table.sheet_name], remarks


def _records(book: TextFile, placement: Placement, register: Register) -> Iterator[Cells]:
    """Each line with our cells. Cells beyond the header stay last, so that their line is still seen to be too long."""
    width, decimal = register.header.width, register.decimal
    if not placement.header_rows:
        yield [*[""] * width, *(placement.column(column).title for column in placement.added)]
    for number, record in enumerate(book.records, 1):
        if number not in placement.results and number not in placement.header_rows:
            yield record
            continue
        cells = record[:width] + [""] * (max(width - len(record), 0) + len(placement.added))
        if number in placement.results:
            values = [book.own_cell(value, decimal) for value in placement.values(number)]
            for column, index in placement.columns.items():
                cells[column] = values[index]
        elif number == placement.title_row:
            for column in placement.added:
                cells[column] = placement.column(column).title
        yield cells + record[width:]

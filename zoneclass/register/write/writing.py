"""Write a register back with its results, in the kind of file that it came from where we can."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.files import Stamp, check_not_open, real_path, replacing
from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import LAST_COLUMN, Area, Book, Cells
from zoneclass.register.formats.text_file import TextFile
from zoneclass.register.formats.xlsx.package import Package, refusing_damage
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.reading import Register
from zoneclass.register.write.result_columns import REGISTER_COLUMNS, Item, Placement, ResultColumns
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
        raise InputError(Message("give either an output (-o) or --in-place, not both"))
    if in_place:
        output = path
    elif output is None:
        suffix = path.suffix if path.suffix.lower() in suffixes else suffixes[0]
        output = path.with_name(f"{path.stem}.{label}{suffix}")
    if output.exists() and output.samefile(path):
        if is_copied(book, output):
            raise InputError(
                Message("{path} can't be changed in place; without --in-place the results go to a new xlsx", path=path)
            )
    elif output.suffix.lower() not in suffixes:
        raise InputError(
            Message(
                "the results of {name} can't go to {name2}; end its name in {names}",
                name=path.name,
                name2=output.name,
                names=" or ".join(suffixes),
            )
        )
    check_not_open(output)
    if real_path(output) != real_path(path):
        book.seen[real_path(output)] = Stamp.of(output)
    return output


def write_register(register: Register, results: Sequence[Result], output: Path, record: Mapping[str, str]) -> list[str]:
    """Write a register with its results, and give any remarks on the file."""
    return write_table(register, REGISTER_COLUMNS, results, output, record)


def write_table(
    register: Register, layout: ResultColumns[Item], items: Sequence[Item], output: Path, record: Mapping[str, str]
) -> list[str]:
    """Write a table with one of ``items`` on each row that was read, and give any remarks on the file.

    ``record`` is what a workbook keeps of the run.
    """
    book, copied = register.book, is_copied(register.book, output)
    placement = _place(register, layout, items, copied)
    with replacing(output, book.seen.get(real_path(output))) as temporary:
        if isinstance(book, TextFile) and not copied:
            book.save(temporary, _records(book, placement, register))
            return []
        remarks, sheet = [], register.sheet
        if not isinstance(book, Workbook):
            from zoneclass.register.write.new_workbook import copy_values

            content, names = copy_values(book)
            book, sheet = Workbook(Package(content)), replace(sheet, name=names[sheet.name])
            remarks.append(f"{output.name} is a new workbook with the values alone: no formulas or formatting.")
            if not register.sheet.separator and len(placement.columns) > len(placement.added):
                remarks.append(
                    "Any figure that a formula had worked out from the earlier results is now out of date in "
                    f"{output.name}. To keep such formulas at work, save the file as xlsx and use that."
                )
            remarks += [
                f"Excel would not accept the sheet name {old!r}, so it is now {new!r}."
                for old, new in names.items()
                if old and old != new
            ]
        with refusing_damage():
            return remarks + add_results(book, sheet, placement, record, temporary)


def _place(register: Register, layout: ResultColumns[Item], items: Sequence[Item], copied: bool) -> Placement:
    header = register.header
    if not header.rows and (copied or not register.sheet.separator):
        raise InputError(
            Message("{path}: insert an empty row above the table, for the results' titles", path=register.path)
        )
    ours = layout.find(register.sheet, header.rows)
    rows: dict[int, Item | None] = dict.fromkeys(layout.filled_rows(register.sheet, header.rows))
    rows.update(zip(register.numbers, items, strict=True))
    titled = {column.at for column in header.columns} - ours.keys()
    inputs = [
        at for mapped in register.columns.fields.values() for at in (mapped.at, mapped.unit_column) if at is not None
    ]
    right = max(inputs, default=0)
    while right + 1 in titled:
        right += 1
    missing = [index for index in range(len(layout.columns)) if index not in ours.values()]
    start = _free_columns(register, max([right, *ours]) + 1, len(missing), copied) if missing else 0
    added = dict(enumerate(missing, start))
    table = range(min(titled), right + 1)
    columns = dict(sorted((ours | added).items()))
    _refuse_merged_results(register, columns)
    return Placement(header.rows, _title_row(register, table), table, columns, list(added), rows, layout, inputs)


def _tables(register: Register) -> list[Area]:
    return list(register.book.tables(register.sheet_name)) if isinstance(register.book, Workbook) else []


def _title_row(register: Register, columns: range) -> int:
    """The row of the user's own titles; in an Excel table, the one that it takes its column names from."""
    tops = (area.top for area in _tables(register) if area.left < columns.stop and columns.start <= area.right)
    return next((top for top in tops if top in register.header.rows), register.header.names_row)


def _refuse_merged_results(register: Register, columns: Mapping[int, int]) -> None:
    """A merge would hide a result behind another."""
    numbers = set(register.numbers)
    for merge in register.sheet.merges:
        if any(column in merge.columns for column in columns) and not numbers.isdisjoint(merge.rows):
            raise InputError(
                Message(
                    "{path}: the merged cells {merge} would hide a result; unmerge them, or change that column's title "
                    "to keep it as your own",
                    path=register.path,
                    merge=merge,
                )
            )


def _free_columns(register: Register, start: int, count: int, copied: bool) -> int:
    """The first of ``count`` columns in a row that hold nothing of the user's, from the header down."""
    sheet, header = register.sheet, register.header
    if sheet.separator and not copied:
        return header.width
    used = {
        index
        for number, cells in sheet.rows.items()
        if number >= header.rows.start and len(cells) > start
        for index in range(start, len(cells))
        if cells[index] is not None and (cells[index] or not sheet.separator)
    }
    written = {*header.rows, *register.numbers}
    for area in (*sheet.merges, *_tables(register)):
        if area.right >= start and not written.isdisjoint(area.rows):
            used.update(area.columns)
    while clash := used.intersection(range(start, start + count)):
        start = max(clash) + 1
    if start + count > LAST_COLUMN + 1:
        raise InputError(Message("the sheet has no {count} free columns to the right of the table", count=count))
    return start


def _records(book: TextFile, placement: Placement, register: Register) -> Iterator[Cells]:
    """Each line with our cells. Those of the user that overrun the header stay last, where they are seen to."""
    width, decimal = register.header.width, register.decimal
    values_of, blanks = placement.layout.values_of, [""] * len(placement.layout.columns)
    if not placement.header_rows:
        yield [*[""] * width, *(placement.column(column).title for column in placement.added)]
    for number, record in enumerate(book.records, 1):
        if number not in placement.results and number not in placement.header_rows:
            yield record
            continue
        cells = record[:width] + [""] * (max(width - len(record), 0) + len(placement.added))
        if number in placement.results:
            item = placement.results[number]
            values = blanks if item is None else [book.own_cell(value, decimal) for value in values_of(item)]
            for column, index in placement.columns.items():
                cells[column] = values[index]
        elif number == placement.title_row:
            for column in placement.added:
                cells[column] = placement.column(column).title
        yield cells + record[width:]

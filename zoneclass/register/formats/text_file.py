"""CSV and TSV: find the encoding and the separator, and write the file back so that Excel opens it."""

import codecs
import csv
import io
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice, pairwise
from pathlib import Path

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.plain_text import in_ascii
from zoneclass.inputs.headers.titles import match_header
from zoneclass.register.formats.encoding import KEEP_BYTES, carried, find_encoding, readable, wide_encoding
from zoneclass.register.formats.grid import LAST_COLUMN, LAST_ROW, MAX_CELLS, MAX_ROWS, Book, Cells, Sheet, check_size

_SEPARATORS = ",;\t|"
_START = 200_000


class TextFile(Book):
    """One sheet with no name. ``records`` are all its lines, the blank ones too, as they are to be written back."""

    names = ("",)

    def __init__(self, content: bytes) -> None:
        self._whole_content = content
        self._content = content if wide_encoding(content) else content.rstrip(b"\x1a")
        _check_size(content)
        self.encoding, self._in_doubt, self._is_exact = find_encoding(self._content)
        if self._in_doubt:
            self.remarks = [
                Message(
                    "The encoding is in doubt and was guessed to be {encoding}. Text that is not English may be "
                    "shown wrongly, but a CSV output keeps its bytes. Save the file as CSV UTF-8 to settle it.",
                    encoding=self.encoding,
                )
            ]
        start = _open(content, self.encoding).read(_START).lstrip("\ufeff")
        if len(re.findall(r"[\x01-\x08]", start)) > len(start) / 100 or self._has("\x00"):
            raise InputError(Message("it is neither a workbook nor a text file, or it is damaged"))
        if re.match(r"\s*<(?:[?!]|html|table)", start, re.IGNORECASE):
            raise InputError(Message("it is a web page or XML, not a workbook; open it in Excel and save it as xlsx"))
        declared = re.match(r'"?sep=(.)"?[^\w\r\n]*(?:\r\n?|\n)', start, re.IGNORECASE)
        self._declares_separator = bool(declared)
        self.separator = declared[1] if declared else _find_separator(start)
        self._last_lines: list[int] = []  # Of each record, which may have several.
        self.records = self._parse(padded=self._has(f'{self.separator} "'))

    def sheet(self, name: str, first_rows: int | None = None) -> Sheet:
        rows = {number: record for number, record in enumerate(self.records, 1) if any(record)}
        if not self._is_exact:
            rows = {number: [readable(str(cell), self.encoding) for cell in record] for number, record in rows.items()}
        return Sheet(name, rows, separator=self.separator)

    def own_cell(self, value: str | float | None, decimal: str) -> str:
        """One of our values as a cell. If the code page is in doubt, a sign that the file lacks is spelled in ASCII."""
        text = csv_cell(value, decimal)
        if not self._in_doubt or text.isascii():
            return text
        return "".join(each if each.isascii() or each in self._characters else in_ascii(each) for each in text)

    def save(self, path: Path, records: Iterable[Sequence[object]]) -> None:
        """Write records with this file's separator.

        Excel needs a byte-order mark to read UTF-8, ignores that mark after a ``sep=`` line, and splits a
        .csv file at tabs only if it is UTF-16. An encoding in doubt is kept, so that a wrong guess spoils no text.
        """
        tabs = self.separator == "\t" and (path.suffix.lower() == ".csv" or self.encoding.startswith("utf-16"))
        encoding = "utf-16" if tabs or self._declares_separator else "utf-8-sig"
        if self._in_doubt:
            encoding = "utf-8-sig" if self._content.startswith(codecs.BOM_UTF8) else self.encoding
        with path.open("w", encoding=encoding, errors=KEEP_BYTES if self._in_doubt else "replace", newline="") as file:
            if self._declares_separator:
                file.write(f"sep={self.separator}\r\n")
            csv.writer(file, delimiter=self.separator).writerows(records)

    def save_as_it_is(self, path: Path) -> None:
        path.write_bytes(self._whole_content)

    def with_records(self, changed: Mapping[int, Sequence[object]]) -> "TextFile":
        """A copy with these records, by row number, in place of its own or after them. The others keep their bytes."""
        lines, ends = list(self._lines()), [0, *self._last_lines]
        texts = ["".join(lines[start:stop]) for start, stop in pairwise(ends)]
        newline = next((line[len(line.rstrip("\r\n")) :] for line in lines if line.endswith(("\r", "\n"))), "\r\n")
        if (missing := max(changed, default=0) - len(texts)) > 0:
            texts[-1] += "" if texts[-1].endswith(("\r", "\n")) else newline
            texts += [newline] * missing
        for number, record in changed.items():
            line, old = io.StringIO(), texts[number - 1]
            csv.writer(line, delimiter=self.separator).writerow(record)
            texts[number - 1] = line.getvalue().removesuffix("\r\n") + old[len(old.rstrip("\r\n")) :]
        declaration = _open(self._content, self.encoding).readline().lstrip("\ufeff") * self._declares_separator
        book = TextFile(self._encoded(declaration + "".join(texts)))
        book.seen, book.earlier_outputs = self.seen, self.earlier_outputs
        return book

    def _encoded(self, text: str) -> bytes:
        """Text in this file's encoding; or, if that lacks a character, in one that Excel reads rightly."""
        is_marked = self._content.startswith(codecs.BOM_UTF8)
        if self._in_doubt:
            if new := next((each for each in text if not each.isascii() and each not in self._characters), None):
                raise InputError(
                    Message(
                        "the file's encoding is in doubt, so {new!r} can't be put in it; save it as CSV UTF-8", new=new
                    )
                )
            return codecs.BOM_UTF8 * is_marked + text.encode(self.encoding, KEEP_BYTES)
        if text.isascii() or not self._content.isascii():
            with suppress(UnicodeEncodeError):
                return codecs.BOM_UTF8 * is_marked + text.encode(self.encoding)
        return text.encode(
            "utf-16" if self._declares_separator or wide_encoding(self._content) else "utf-8-sig", "replace"
        )

    @cached_property
    def _characters(self) -> set[str]:
        return {each for line in self._lines() if not line.isascii() for each in line}

    def _has(self, text: str) -> bool:
        return any(text in line for line in _open(self._content, self.encoding))

    def _lines(self) -> Iterator[str]:
        lines: Iterator[str] = _open(self._content, self.encoding)
        if not self._is_exact:
            lines = (carried(line, self.encoding) for line in self._content.splitlines(keepends=True))
        first = next(lines, "").lstrip("\ufeff")
        return lines if self._declares_separator else chain([first], lines)

    def _parse(self, padded: bool, strict: bool = True) -> list[Cells]:
        """The file's records. A stray quotation mark is tolerated, unless it would swallow the lines after it."""
        separator = self.separator
        reader = csv.reader(self._lines(), delimiter=separator, strict=strict, skipinitialspace=padded)
        records: list[Cells] = []
        blanks: dict[int, Cells] = {}
        line = 0
        try:
            for record in reader:
                if reader.line_num > line + 1 and (
                    not strict or any(cell.startswith(separator) and re.search("[\r\n]", cell) for cell in record)
                ):
                    raise csv.Error
                cells: Cells = list(map(sys.intern, record))
                records.append(cells if any(record) else blanks.setdefault(len(cells), cells))
                self._last_lines.append(line := reader.line_num)
        except csv.Error as error:
            if strict:
                records.clear()
                self._last_lines.clear()
                return self._parse(padded, strict=False)
            if error.args and reader.line_num == line + 1:
                limit = csv.field_size_limit()
                raise InputError(
                    Message(
                        "line {line} has a cell of more than the limit of {limit:,} characters",
                        line=line + 1,
                        limit=limit,
                    )
                ) from error
            raise InputError(
                Message('line {line} opens a quotation mark (") that is not closed', line=line + 1)
            ) from error
        return records


def csv_cell(value: str | float | None, decimal: str) -> str:
    """One of our values as a cell that Excel doesn't take for a formula.

    >>> csv_cell("=A1", "."), csv_cell(0.25, ",")
    ("'=A1", '0,25')
    """
    if isinstance(value, str):
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if value is None else f"{value:.6g}".replace(".", decimal)


def _open(content: bytes, encoding: str) -> io.TextIOWrapper:
    """The content as a stream of text. As one string, a single emoji would make it four times the file's size."""
    return io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")


def _check_size(content: bytes) -> None:
    """Refuse a long file before any work is spent on it. Lines of empty cells don't count as rows."""
    if len(content) <= MAX_CELLS and max(content.count(b"\n"), content.count(b"\r")) < MAX_ROWS:
        return
    encoding = wide_encoding(content) or "latin-1"  # Separators, quotes and line ends are ASCII in any other.
    separator = _find_separator(_open(content, encoding).read(_START))
    lines, rows, cells = _open(content, encoding), 0, 0
    for number, line in enumerate(lines, 1):
        if number > LAST_ROW:
            raise InputError(Message("it has more than the limit of {last_row:,} lines", last_row=LAST_ROW))
        if (width := line.count(separator) + 1) > LAST_COLUMN + 1:
            raise InputError(
                Message(
                    "line {number} has more than the limit of {last_column:,} columns",
                    number=number,
                    last_column=LAST_COLUMN + 1,
                )
            )
        if '"' in line:
            with suppress(csv.Error):  # Parsing names the line.
                width = len(next(csv.reader(chain([line], lines), delimiter=separator)))
        if line.strip(f'{separator}"\r\n'):
            rows, cells = rows + 1, cells + width
            check_size("", rows, cells)


def _find_separator(sample: str) -> str:
    """The separator that gives a row with the most known headers, or else the most rows of one length."""

    def merit(separator: str) -> tuple[int, int]:
        try:
            records = list(islice(csv.reader(io.StringIO(sample, newline=""), delimiter=separator), 100))
        except csv.Error:
            return 0, 0
        records = [record for record in records if len(record) > 1]
        headers = max((sum(bool(match_header(cell)) for cell in record[:200]) for record in records), default=0)
        return headers, max(Counter(map(len, records)).values(), default=0)

    present = [separator for separator in _SEPARATORS if separator in sample] or [","]
    return max(present, key=merit) if len(present) > 1 else present[0]

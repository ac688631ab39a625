"""Stream a worksheet with our cells set in its rows. All other markup passes through as it is."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, count

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import LAST_COLUMN, CellRange, column_index, column_letters, place
from zoneclass.register.formats.xlsx.markup import LONGEST_TEXT, SheetMarkup, attributes_of, cut, inline_string
from zoneclass.register.write.layout import Placement, ResultColumn, Value
from zoneclass.register.write.xlsx.printing import with_room_for_text
from zoneclass.register.write.xlsx.styles import OurStyles

_SPANS = re.compile(r"""\sspans\s*=\s*["'][^"']*["']|/$""")
_ROW = "\0"  # No text of a workbook has this character.
_MOST_KEPT = 1000


class _ColumnMarkup(dict[Value, str]):
    """The markup of a result column's cell by its value, with ``_ROW`` for the row. Most values recur."""

    def __init__(self, prefix: str, at: int, column: ResultColumn, styles: OurStyles) -> None:
        start = f'<{prefix}c r="{column_letters(at)}{_ROW}" s='
        self._prefix, self._start = prefix, f'{start}"{styles.body[column.look]}"'
        self[None] = f"{self._start}/>"
        for word, tone in column.words.items():
            if tone:
                self[word] = f'{start}"{styles.tones[tone]}"{inline_string(word, prefix)}'

    def __missing__(self, value: str | float) -> str:
        p = self._prefix
        if isinstance(value, str):
            markup = self._start + inline_string(cut(value.strip(), LONGEST_TEXT), p)
        else:
            markup = f"{self._start}><{p}v>{value:.12g}</{p}v></{p}c>"
        if len(self) < _MOST_KEPT:
            self[value] = markup
        return markup


class SheetWriter:
    """Gives the text of one worksheet with the results of a placement."""

    def __init__(self, markup: SheetMarkup, name: str, placement: Placement, styles: OurStyles) -> None:
        self._markup, self._name, self._placement, self._styles = markup, name, placement, styles
        p = self._p = markup.prefix
        self._first = min(placement.columns)
        # Our columns run without a gap from the first up to this one.
        self._end = next(column for column in count(self._first) if column not in placement.columns)
        self._last_cell = re.compile(rf'<{p}c r="([A-Z]{{1,3}})\d').match
        self._columns = [
            (_ColumnMarkup(p, at, placement.column(at), styles), index) for at, index in placement.columns.items()
        ]

    def text(self, edit_tail: Callable[[str], str]) -> Iterator[str]:
        markup, placement = self._markup, self._placement
        done, last, unwritten = 0, max(chain(placement.header_rows, placement.results)), list(placement.header_rows)
        yield with_new_columns(markup.head, self._p, placement, last)
        for run in markup.runs():
            if done >= last:
                yield run
                continue
            pieces = []
            for done, attributes, content in markup.rows(run):
                while unwritten and unwritten[0] <= done:
                    if (number := unwritten.pop(0)) < done:  # An empty row has no markup.
                        pieces.append(self._row(number, f' r="{number}"', ""))
                if done in placement.results or done in placement.header_rows:
                    pieces.append(self._row(done, attributes, content))
                else:
                    pieces.append(f"{markup.row_start}{attributes}>{content}")
            yield "".join(pieces)
        yield edit_tail(markup.tail)

    def _row(self, number: int, attributes: str, content: str) -> str:
        cells, rest = self._markup.split_row(content)
        if number in self._placement.header_rows:
            cells = self._merged(number, cells, self._header_cells(number))
        else:
            cells = self._with_result(number, cells)
            if self._placement.is_for_print:
                attributes = with_room_for_text(without_spans(attributes), self._placement, number)
        return f"<{self._p}row{without_spans(attributes)}>{cells}{rest}"

    def _with_result(self, number: int, cells: str) -> str:
        """A row's cells with its result. Ours nearly always come last, and the user's then need not be parsed."""
        p, values = self._p, self._placement.values(number)
        is_cleared = self._placement.results[number] is None
        ours = [""] * len(self._columns) if is_cleared else [markup[values[index]] for markup, index in self._columns]
        last = self._last_cell(cells, max(cells.rfind(f"<{p}c"), 0))
        last_column = column_index(last[1]) if last else LAST_COLUMN + 1
        if last_column < self._first:
            cells += "".join(ours)
        elif last_column < self._end and 0 <= (
            start := cells.find(f'<{p}c r="{place("", number, self._first)}"')
        ) > cells.rfind(f"<{p}f"):
            cells = cells[:start] + "".join(ours)
        else:
            cells = self._merged(number, cells, dict(zip(self._placement.columns, ours, strict=True)))
        return cells.replace(_ROW, str(number))

    def _merged(self, number: int, cells: str, by_column: dict[int, str]) -> str:
        """The user's cells and ours in the order of their columns."""
        for column, cell in self._markup.cells(number, cells):
            if column not in by_column:
                by_column[column] = cell
            elif self._markup.has_formula(cell):
                raise InputError(
                    Message(
                        "{place} is in a result column but holds a formula; move the "
                        "formula, or change that column's title "
                        "to keep it as your own",
                        place=place(self._name, number, column),
                    )
                )
        return "".join([by_column[column] for column in sorted(by_column)])

    def _header_cells(self, number: int) -> dict[int, str]:
        """The header cells of the new columns. An existing title stays, since an Excel table holds a copy of it."""
        placement = self._placement
        return {
            at: f'<{self._p}c r="{place("", number, at)}" s="{self._styles.header[placement.column(at).look]}"'
            + (inline_string(placement.column(at).title, self._p) if number == placement.title_row else "/>")
            for at in placement.added
        }


def without_spans(attributes: str) -> str:
    """A row's attributes without the hint of which columns it has, and without the slash of an empty row."""
    return _SPANS.sub("", attributes)


def with_new_columns(head: str, prefix: str, placement: Placement, last_row: int) -> str:
    """The markup before a sheet's cells, with the sheet's new size and the widths of the new columns."""
    return _with_widths(_with_dimension(head, prefix, placement, last_row), prefix, placement)


def _with_dimension(head: str, p: str, placement: Placement, last_row: int) -> str:
    def grown(match: re.Match[str]) -> str:
        area = CellRange.parse(match[2])
        right = max([area.right, *placement.columns])
        return f"{match[1]}{area._replace(bottom=max(area.bottom, last_row), right=right)}"

    return re.sub(rf"""(<{p}dimension\s+ref=["'])([A-Z\d:$]+)""", grown, head)


def _with_widths(head: str, p: str, placement: Placement) -> str:
    """Give each new column its width, cutting it out of any run of columns that it was in."""
    added = placement.added
    if not added:
        return head
    columns = {}
    for found in re.findall(rf"<{p}col(\s[^>]*)>", head):
        old = attributes_of(found)
        low, high = int(old["min"]), int(old["max"])
        for start, stop in ((low, min(high, added[0])), (max(low, added[-1] + 2), high)):
            if start <= stop:
                others = " ".join(f'{key}="{value}"' for key, value in old.items() if key not in ("min", "max"))
                columns[start] = f'<{p}col min="{start}" max="{stop}" {others}/>'
    for column in added:
        width = placement.column(column).width
        columns[column + 1] = f'<{p}col min="{column + 1}" max="{column + 1}" width="{width}" customWidth="1"/>'
    head = re.sub(rf"(?s)<{p}cols\s*(?:/>|>.*?</{p}cols\s*>)", "", head).removesuffix(f"<{p}sheetData>")
    return f"{head}<{p}cols>{''.join(columns[start] for start in sorted(columns))}</{p}cols><{p}sheetData>"

"""Find the header of a sheet, below any title block, and what each of its columns is called."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from zoneclass.inputs.headers.titles import HeaderMatcher, Match, is_other_condition, is_unit, split_unit
from zoneclass.register.formats.grid import CellRange, Cells, Sheet, Struck, text_of
from zoneclass.register.write.layout import ResultColumns

SEARCHED_ROWS = 100
_MOST_ROWS_EACH_WAY = 3
_NUMERIC = re.compile(r"[-+<>~(]*\s*[\d.,]*\d")
_BOTH_CONDITIONS = re.compile(r"(?i)temp\S* (?:and|&) press|press\S* (?:and|&) temp")
_RESULT = re.compile(r"ZC\s")
_OUTPUTS = re.compile(r"(?i)\b(?:results?|outputs?)\b|결과")


class Column(NamedTuple):
    """One titled column. ``at`` is its index, ``title`` joins the header's rows, and ``match`` is the field it names.

    The match is ``doubtful`` if it holds only when part of the title is ignored.
    """

    at: int
    title: str
    match: Match | None
    doubtful: bool = False


@dataclass(frozen=True)
class Header:
    """The rows of titles above a table.

    names_row: the one of ``rows`` that names most fields.
    columns: the user's titled columns.
    ours: by sheet column, the index of each of our result columns that the sheet has.
    rivals: rows further up that look like headers too.
    """

    rows: range
    names_row: int
    columns: list[Column]
    ours: dict[int, int]
    width: int
    rivals: list[int]

    @property
    def fields(self) -> set[str]:
        return {column.match[0] for column in self.columns if column.match}


def find_header(sheet: Sheet, matcher: HeaderMatcher, results: ResultColumns[Any]) -> Header | None:
    """The block of rows that names most fields."""
    field_of = cache(matcher.match)  # The rows of data repeat their words.
    scores = {number: _score(cells, field_of) for number, cells in islice(sheet.rows.items(), SEARCHED_ROWS)}
    anchor = max(scores, key=scores.__getitem__, default=None)
    if anchor is None or not scores[anchor]:
        return None
    # A later, wider header is a second table; the first one with nearly as much is where the register starts.
    enough = min(scores[anchor], max(3, scores[anchor] - 2))
    anchor = next(number for number, score in scores.items() if score >= enough)
    return _Block(sheet, matcher, anchor).header(results, [number for number, score in scores.items() if score > 2])


def _score(cells: Cells, field_of: Callable[[str], Match | None]) -> int:
    """How many fields a row names. In a row that has numbers, X and Y are a tick and a yes, not coordinates."""
    shortest = 3 if any(_is_plain_number(text_of(cell)) for cell in cells) else 1
    titles = (cell for cell in cells if isinstance(cell, str) and len(cell.strip()) >= shortest)
    return len({match[0] for match in map(field_of, titles) if match})


def _is_plain_number(text: str) -> bool:
    return bool(_NUMERIC.fullmatch(text))


def header_at(sheet: Sheet, matcher: HeaderMatcher, results: ResultColumns[Any], anchor: int) -> Header:
    """The block of rows around one that is known to hold titles."""
    return _Block(sheet, matcher, anchor).header(results, [])


def is_numbering(cells: Cells) -> bool:
    """Whether a row only numbers the columns, 1, 2, 3..., as the standard's data sheets do."""
    texts = (text.strip("()") for text in map(text_of, cells) if text)
    count = 0
    for count, text in enumerate(texts, 1):
        if text != str(count):
            return False
    return count > 3


class _Block:
    """The header's rows, grown up and down from the row that names most fields."""

    def __init__(self, sheet: Sheet, matcher: HeaderMatcher, anchor: int) -> None:
        self.sheet, self.matcher, self.anchor = sheet, matcher, anchor
        near = CellRange(anchor - _MOST_ROWS_EACH_WAY, 0, anchor + _MOST_ROWS_EACH_WAY, 1 << 20)
        self.merges = [merge for merge in sheet.merges if merge.overlaps(near)]
        self.width = max(len(sheet.rows.get(row, ())) for row in range(near.top, near.bottom + 1))
        self.top = self.bottom = anchor
        while self.bottom < near.bottom and self._continues_below():
            self.bottom += 1
        while self.top > near.top and self._continues_above():
            self.top -= 1

    def header(self, results: ResultColumns[Any], candidates: list[int]) -> Header:
        rows = range(self.top, self.bottom + 1)
        ours = results.find(self.sheet, rows)
        columns = [column for column in self._columns(rows) if column.at not in ours]
        width = max(len(self.sheet.rows.get(row, ())) for row in rows)
        return Header(rows, self.anchor, columns, ours, width, [row for row in candidates if row < self.top])

    def _texts(self, row: int) -> dict[int, str]:
        cells = enumerate(self.sheet.rows.get(row, ()))
        return {
            index: f"struck-out {text}" if isinstance(cell, Struck) else text
            for index, cell in cells
            if (text := text_of(cell))
        }

    def _matches(self, top: int, bottom: int) -> dict[int, Match]:
        return {c.at: c.match for c in self._columns(range(top, bottom + 1)) if c.match and not c.doubtful}

    def _joined(self, upper: int) -> bool:
        return any(merge.top <= upper < merge.bottom and self.sheet.cell(*merge[:2]) for merge in self.merges)

    def _continues_below(self) -> bool:
        """Whether the next row holds units or the second half of names, and is not the first source."""
        row = self.bottom + 1
        texts = self._texts(row)
        now = self._matches(self.top, self.bottom)
        numeric = {index for index, (name, _) in now.items() if self.matcher.fields[name].dimension}
        under_numbers = [texts[index] for index in numeric & texts.keys() if texts[index] != "-"]
        if any(_NUMERIC.match(text) and not is_unit(text) for text in under_numbers):
            return False
        if not under_numbers and any(map(_is_plain_number, texts.values())):
            return False
        units = [text for text in under_numbers if _is_real_unit(text)]
        if any(unit.casefold() not in ("atm", "none") for unit in units):
            return True
        subjects = {index for index, (name, _) in now.items() if name in ("tag", "substance", "marking")}
        if any(len(texts.get(index, "")) > 1 and not self._is_header_word(texts[index]) for index in subjects):
            return False
        if units or self._joined(self.bottom):
            return True
        return any(now.get(index) != match for index, match in self._matches(self.top, row).items()) or any(
            is_other_condition(now[index][0], texts[index]) for index in numeric & texts.keys()
        )

    def _is_header_word(self, text: str) -> bool:
        return bool(re.fullmatch(r"(?i)\W*(?:no|number|name|units?|text|단위|번호|명)?\W*|[(\[].*[)\]]", text)) or bool(
            self.matcher.match(text)
        )

    def _continues_above(self) -> bool:
        """Whether the row above groups the columns, and so changes what one of them means."""
        row = self.top - 1
        if row not in self.sheet.rows:
            return False
        texts = self._texts(row).values()
        if self._joined(row) or any(map(_RESULT.match, texts)):
            return True
        return self._matches(row, self.bottom) != self._matches(self.top, self.bottom)

    def _columns(self, rows: range) -> Iterator[Column]:
        lines = [self._spread(row, rows) for row in rows]
        for index in range(self.width):
            if parts := list(dict.fromkeys(line[index] for line in lines if index in line)):
                yield Column(index, " ".join(parts), *_match(parts, self.matcher))

    def _spread(self, row: int, rows: range) -> dict[int, str]:
        """A row's texts, with each group's name over all of its columns, merged or not."""
        texts = self._texts(row)
        merged = {merge.left: merge for merge in self.merges if merge.top == row and merge.right > merge.left}
        below: dict[int, str] = {}
        for lower in reversed(range(row + 1, rows.stop)):
            below |= self._texts(lower)
        spread = {}
        for start, text in texts.items():
            if row < self.anchor and _is_title(text, merged.get(start), below):
                continue
            spread[start] = text
            if start in merged:
                spread |= {index: text for index in merged[start].columns if index in below}
            elif _BOTH_CONDITIONS.search(text) and start + 1 not in texts and start + 1 in below:
                spread[start + 1] = text
            elif not is_unit(text) and self._may_share_group(text, below.get(start)):
                index = start + 1
                while index not in texts and self._may_share_group(text, below.get(index)):
                    spread[index] = text
                    index += 1
        return spread

    def _may_share_group(self, group: str, name: str | None) -> bool:
        """Whether a group's name, in an unmerged cell further left, may also cover the column with this name."""
        if name is None or (is_unit(name) and not _is_minimum(name)):
            return False
        match = self.matcher.match(name)
        return not match or match[0] in ("pressure", "temperature") or bool(self.matcher.match(f"{group} {name}"))


def _is_title(text: str, merge: CellRange | None, names: dict[int, str]) -> bool:
    """Whether text above the names belongs to the title block."""
    if merge:
        return merge.left <= min(names, default=0) and len(merge.columns) > len(names) / 2
    return bool(re.search(r"(?i):|\b(?:by|no|basis)\b", text))


def _is_minimum(text: str) -> bool:
    """Whether a sub-title is "Min", which under a pressure or a temperature does not mean minutes."""
    return text.casefold().startswith("min")


def _is_real_unit(text: str) -> bool:
    return bool(text.strip("-()[] ")) and is_unit(text)


def _match(parts: list[str], matcher: HeaderMatcher) -> tuple[Match | None, bool]:
    """The field and unit that a column's header rows name, and whether that is doubtful.

    All the rows are tried together first, and then without the group above or the remark below.
    """
    parts = [part for part in parts if part.strip("-–—()[] ")]
    if any(map(_RESULT.match, parts)):
        return None, False
    spans = [(start, stop) for stop in range(len(parts), 0, -1) for start in range(stop)]
    for start, stop in spans:
        match = matcher.match(" ".join(parts[start:stop]))
        if not match or (start and stop == start + 1 and is_unit(parts[start])):
            continue
        (name, unit), above, below = match, parts[:start], parts[stop:]
        others = [part for part in above + below if not is_unit(part) or _is_minimum(part)]
        if any(is_other_condition(name, part) for part in others) or any(map(_OUTPUTS.search, above)):
            break
        if not matcher.fields[name].dimension and any(_is_real_unit(split_unit(part)[1] or part) for part in below):
            break  # It is a number under a group such as "Source of release".
        if matcher.fields[name].dimension and unit is None:
            bracketed = [inner for part in above for inner in (part, *re.findall(r"[(\[](.*)[)\]]", part))]
            units = [text for text in (*reversed(below), *bracketed) if is_unit(text)]
            unit = next(iter(units + below[-1:]), None)
        return (name, unit), any(not is_unit(part) for part in below)
    return None, False

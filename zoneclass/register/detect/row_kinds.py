"""Tell a source from the other rows of a table: headings, notes, repeated headers, struck-out rows.

In doubt a row is a source, since an error on a heading is seen at once and a skipped source may not be.
"""

import re
from collections.abc import Mapping

from zoneclass.core.messages import Message
from zoneclass.inputs.glossary import DECLARING_FIELDS
from zoneclass.inputs.headers.titles import HeaderMatcher, is_unit
from zoneclass.inputs.values.cells import spelling_key
from zoneclass.register.detect.header import Header
from zoneclass.register.detect.mapping import Mapped
from zoneclass.register.formats.grid import Formatted, Sheet, Struck, text_of
from zoneclass.register.kinds import LABELS, TableKind

STRUCK_OUT = Message("struck out")
NOTE = Message("a heading or a note")

_HEADING = re.compile(
    r"(?i)(?:notes?|remarks?|legend|area|unit|section|plant|source)\b(?![-_/]\w)"
    r"|[*※#]|\(?\d{1,2}[.)]\s|(?:주|비고|범례)(?![가-힣])"
)
_FOOTER = re.compile(
    r"(?i)(?:(?:sub|grand )?-?totals?|sum|count|prepared|checked|reviewed|approved|rev|revision|page|end of|generated"
    r"|printed|exported)\b(?![-_/]\w)|합계|소계|총계|작성|검토|승인"
)
_TAG = re.compile(r"(?=.*\d)(?=.*[^\W\d])\S{1,24}(?: \S{1,8})?")


def is_number(cell: object) -> bool:
    """Whether a cell is a number, or text that starts with one. The unit 1/h is none."""
    if type(cell) is str:
        return cell[:1].isdigit() and cell[1:3] != "/h"
    return isinstance(cell, float | Formatted)


class RowKinds:
    """Judges the rows under a header, from the top down.

    ``other_header`` is the row of a second header with other columns or units, for as long as the rows are under it.
    """

    def __init__(
        self, sheet: Sheet, header: Header, mapped: Mapping[str, Mapped], matcher: HeaderMatcher, kind: TableKind
    ) -> None:
        self._subject, self._is_subject = kind.subject, kind.is_subject
        self._header, self._mapped, self._matcher = header, mapped, matcher
        self._header_keys = {
            row: {name: spelling_key(text_of(sheet.cell(row, column.at))) for name, column in mapped.items()}
            for row in header.rows
        }
        self.numeric = [name for name in mapped if matcher.fields[name].dimension]
        self.other_header: int | None = None

    def is_plainly_source(self, cells: Mapping[str, object]) -> bool:
        """Whether a row has its subject, such as a substance, and a number."""
        if cells.get(self._subject) or self._subject not in self._mapped:
            for name in self.numeric:
                if is_number(cells.get(name)):
                    return True
        return False

    def why_no_source(self, number: int, own: Mapping[str, object], from_above: bool, spans: bool) -> str | None:
        """Why a row is no source; None if it is one.

        ``own`` has its filled cells by field. ``from_above`` says that it shares a merged tag or substance
        with the row above, and ``spans`` that one of its cells is merged across several fields.
        """
        data = {name: cell for name, cell in own.items() if name not in LABELS}
        texts = [text_of(cell) for cell in own.values()]
        if all(re.fullmatch(r"[\s=_*.-]+", text) for text in texts):
            return Message("no input")
        if all(isinstance(cell, Struck) for name, cell in own.items() if name != "description" or not data):
            return STRUCK_OUT
        if self._is_header(number, own):
            return Message("a repeated header")
        if self._is_subject and self._is_subject(text_of(own.get(self._subject))):
            return None
        if len(own) == 1 and spans:
            return NOTE
        is_declaration = len(own) > 1 and not own.keys().isdisjoint(DECLARING_FIELDS)
        if data and (from_above or is_declaration or self.is_plainly_source(own)):
            return None
        first_is_text = isinstance(next(iter(own.values())), str)
        described = (self._subject in own and len(data) > 1) or any(is_number(own.get(name)) for name in self.numeric)
        if first_is_text and (_FOOTER.match(texts[0]) or (_HEADING.match(texts[0]) and not described)):
            return NOTE
        if not data:
            is_source = bool(_TAG.fullmatch(text_of(own.get("tag"))))
        elif len(own) > 1:
            is_source = True
        elif self._subject in own:
            is_source = ":" not in texts[0] and len(texts[0].split()) < 5
        else:
            is_source = is_number(texts[0]) or not first_is_text
        return None if is_source else NOTE

    def _is_header(self, number: int, own: Mapping[str, object]) -> bool:
        texts = {name: cell for name, cell in own.items() if isinstance(cell, str)}
        if len(texts) < len(own) or any(is_number(texts.get(name)) for name in self.numeric):
            return False
        for row, keys in self._header_keys.items():
            if all(spelling_key(text) == keys[name] for name, text in texts.items()):
                if row == self._header.names_row and len(texts) > 1:
                    self.other_header = None
                return True
        matches = {name: self._matcher.match(text) for name, text in texts.items() if len(text) > 1}
        units = {
            name: texts[name] for name in self.numeric if texts.get(name, "").strip("- ").casefold() not in ("", "atm")
        }
        if sum(map(bool, matches.values())) >= max(2, min(3, len(self._mapped) - 1)):
            same = all(match == (name, self._mapped[name].unit) for name, match in matches.items())
            self.other_header = None if same else number
        elif units and all(map(is_unit, units.values())) and self._subject not in own:
            same = all(
                spelling_key(unit) == spelling_key(self._mapped[name].unit or "") for name, unit in units.items()
            )
            self.other_header = self.other_header if same else number
        else:
            return False
        return True

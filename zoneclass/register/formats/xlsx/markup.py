"""The markup of a worksheet, cut into rows and cells with patterns: several times quicker than a tree.

``Package.check`` has made sure that the text is well-formed and plain.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import check_bytes, column_index, place

LONGEST_TEXT = 32_767  # in one of Excel's cells
_LONGEST_ROW = 20_000_000
_REFERENCE = re.compile(r"\sr\s*=")
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ESCAPE = re.compile(r"&#x([0-9a-fA-F]+);|_x([0-9a-fA-F]{4})_|&#(\d+);|&(amp|lt|gt|quot|apos);")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_UNSAFE = re.compile(r"[&<>\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9a-fA-F]{4}_)")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_ROW_NUMBER = re.compile(r"""\sr\s*=\s*["'](\d+)""")


class SheetMarkup:
    """A worksheet as ``head``, runs of whole rows, and ``tail``, which is known once the runs are read."""

    def __init__(self, blocks: Iterable[str]) -> None:
        self._blocks = iter(blocks)
        text = ""
        for block in self._blocks:
            text += block
            check_bytes(Message("the start of a sheet, unpacked,"), len(text), _LONGEST_ROW)
            if start := re.search(r"<(\w+:|)sheetData\b[^>]*?(/?)>", text):
                break
        else:
            raise ValueError("a sheet has no sheetData")
        p = self.prefix = start[1]
        self.head = f"{text[: start.start()]}<{self.prefix}sheetData>"
        self.tail = ""
        self.row_start = f"<{self.prefix}row"
        self._end = f"</{self.prefix}sheetData"
        self._rest = (f"{self._end}>" if start[2] else "") + text[start.end() :]
        self._number = 0
        self._cells = re.compile(
            rf'(<{p}c(?: r="([A-Z]{{1,3}})\d+")?((?:\s[^>]*?)?)(?:/>|>(?:[^<]++|<(?!/{p}c\s*>))*+</{p}c\s*>))'
        ).findall

    def runs(self) -> Iterator[str]:
        text = self._rest
        while (end := text.find(self._end)) < 0:
            if (last := text.rfind(self.row_start)) > 0:
                yield text[:last]
                text = text[last:]
            check_bytes(Message("a row, unpacked,"), len(text), _LONGEST_ROW)
            block = next(self._blocks, None)
            if block is None:
                raise ValueError("a sheet is cut short")
            text += block
        self.tail = text[end:] + "".join(self._blocks)
        yield text[:end]

    def rows(self, run: str) -> Iterator[tuple[int, str, str]]:
        """Each row's number, its attributes, and all that follows its start tag."""
        for row in run.split(self.row_start)[1:]:
            attributes, _, content = row.partition(">")
            number = _ROW_NUMBER.search(attributes)
            self._number = int(number[1]) if number else self._number + 1
            yield self._number, attributes, content

    def split_row(self, content: str) -> tuple[str, str]:
        """What follows a row's start tag, as its cells and the rest, which closes it."""
        p = self.prefix
        end = content.rfind(f"</{p}row")
        if (extension := content.rfind(f"<{p}extLst")) > content.rfind(f"</{p}c>"):
            end = extension
        return (content[:end], content[end:]) if end >= 0 else ("", f"</{p}row>{content}")

    def cells(self, number: int, content: str) -> Iterator[tuple[int, str]]:
        """The column and the markup of each cell of a row. A cell without a reference is given one."""
        column, start = -1, f"<{self.prefix}c"
        for whole, letters, attributes in self._cells(content):
            column = column_index(letters) if letters else column_of(attributes, column)
            named = letters or _REFERENCE.search(attributes)
            yield column, whole if named else f'{start} r="{place("", number, column)}"{whole[len(start) :]}'

    def skip(self, run: str) -> None:
        """Keep count of rows that are not looked at."""
        last = run[max(run.rfind(self.row_start), 0) :]
        for _ in self.rows(last if _ROW_NUMBER.search(last.partition(">")[0]) else run):
            pass

    def has_content(self, text: str) -> bool:
        return any(f"<{self.prefix}{name}" in text for name in ("v", "is", "f"))

    def has_formula(self, text: str) -> bool:
        return f"<{self.prefix}f" in text


@lru_cache(maxsize=4096)
def attributes_of(text: str) -> dict[str, str]:
    return {name: double or single for name, double, single in _ATTRIBUTE.findall(text)}


def column_of(attributes: str, previous: int) -> int:
    """A cell's column: the one that it names, or else the next."""
    reference = attributes_of(attributes).get("r")
    if reference and not re.fullmatch(r"[A-Z]{1,3}\d+", reference):
        raise ValueError(f"{reference[:20]!r} is not a cell")
    return column_index(reference.rstrip("0123456789")) if reference else previous + 1


def unescape(text: str) -> str:
    """
    >>> unescape("a &lt; b_x000A_")
    'a < b\\n'
    """
    if "&" not in text and "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda m: _ENTITIES[m[4]] if m[4] else chr(int(m[3]) if m[3] else int(m[1] or m[2], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def cut(text: str, limit: int) -> str:
    """The start of a text, within a limit of Excel's, which counts an emoji or a rare Chinese character as two."""
    return (
        text
        if 2 * len(text) <= limit
        else text.encode("utf-16-le", "replace")[: 2 * limit].decode("utf-16-le", "ignore")
    )


def inline_string(text: str, p: str = "") -> str:
    """The end of a cell that holds text, from its last attribute on. Such a string is never a formula or an error."""
    space = ' xml:space="preserve"' if text != text.strip() or "\n" in text else ""
    return f' t="inlineStr"><{p}is><{p}t{space}>{escape(text)}</{p}t></{p}is></{p}c>'


def escape(text: str) -> str:
    """Any text as the content of an element; what XML can't hold is spelled as Excel does."""
    if text.isprintable() and "&" not in text and "<" not in text and ">" not in text and "_x" not in text:
        return text
    return _UNSAFE.sub(
        lambda unsafe: _ESCAPES.get(unsafe[0]) or f"_x{ord(unsafe[0]):04X}_", _LIKE_AN_ESCAPE.sub("_x005F_", text)
    )

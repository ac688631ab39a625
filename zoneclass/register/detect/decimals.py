"""Which decimal mark a file's numbers use, where the numbers themselves show it."""

import re
import unicodedata
from collections.abc import Collection, Mapping

from zoneclass.register.formats.grid import Cells

# A mark is a decimal one if it follows the other mark, or if it can't be grouping thousands.
_EVIDENCE = {
    mark: re.compile(
        rf"(?<![\d.,])(?:\d+\{mark}(?:\d{{1,2}}|\d{{4,}})|(?:0|\d{{4,}})\{mark}\d+"
        rf"|\d+(?:[\{other} ]\d{{3}})+\{mark}\d+)(?![\d.,])"
    )
    for mark, other in (".,", ",.")
}
_REMARKS = re.compile(r"(?im)[(\[][^)\]\n]*[)\]]|(?:note|주).*")


def decimal_marks(rows: Collection[Cells], columns: Mapping[str, int], separator: str) -> tuple[str, dict[str, str]]:
    """The mark to write with, and the mark of each field that has evidence: in its column, or else in the file."""
    found: dict[str, set[str]] = {}
    dotted = set()
    for name, index in columns.items():
        texts = {cell for cells in rows if index < len(cells) and type(cell := cells[index]) is str}
        text = _REMARKS.sub("", unicodedata.normalize("NFKC", "\n".join(texts)))
        found[name] = {mark for mark, evidence in _EVIDENCE.items() if mark in text and evidence.search(text)}
        dotted |= {name} if "." in text else set()
    in_file = set[str]().union(*found.values())
    if in_file == {"."}:
        return ".", dict.fromkeys(columns, ".")
    # With a comma as the mark, 1.500 is refused as ambiguous; with no mark, 1,500 is.
    semicolons = separator == ";"
    comma_is_sure = in_file == {","} or (semicolons and "," in in_file)
    marks = {
        name: ","
        for name, own in found.items()
        if "," in own or (not own and (comma_is_sure or (name in dotted and (semicolons or in_file))))
    }
    return "," if comma_is_sure or semicolons else ".", marks

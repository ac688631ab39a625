"""Run python-calamine in a process of its own, because a damaged file can make it abort the interpreter."""

import io
import pickle
import re
import subprocess
import sys

from zoneclass.core.messages import Message

Merge = tuple[tuple[int, int], tuple[int, int]]
SheetValues = tuple[str, bool, list[list[object]] | None, list[Merge]]
"""A sheet's name, whether it is hidden, its rows (None for a chart or a macro sheet), and its merges."""


def read_sheets(content: bytes) -> list[SheetValues]:
    """Every sheet of an xls, xlsb or ods file. A file that can't be read is a ``ValueError``."""
    from zoneclass.core.errors import InputError  # The other process needs none of zoneclass.

    done = subprocess.run([sys.executable, "-P", __file__], input=content, capture_output=True, check=False)
    if done.returncode and re.search(rb"MemoryError|memory allocation", done.stderr):
        raise InputError(Message("it is damaged, or there is not enough memory for its cells; save it as xlsx"))
    if done.returncode:
        last_line = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ValueError(last_line.partition("Error: ")[2] or "its cells can't be read")
    sheets: list[SheetValues] = pickle.loads(done.stdout)
    return sheets


def _main() -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for each in book.sheets_metadata:
        sheet = book.get_sheet_by_name(each.name) if each.typ == SheetTypeEnum.WorkSheet else None
        rows, merges = (sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges) if sheet else (None, None)
        sheets.append((each.name, each.visible != SheetVisibleEnum.Visible, rows, merges or []))
    pickle.dump(sheets, sys.stdout.buffer)


if __name__ == "__main__":
    _main()

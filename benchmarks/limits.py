"""Time the refusal of files that are past the size limits, with the memory capped. Needs Linux.

Run: python benchmarks/limits.py [PART OF A CASE'S NAME]
"""

import os
import resource
import struct
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable
from itertools import chain, repeat
from pathlib import Path

from zoneclass.register.formats.grid import column_letters

CAP_BYTES, TARGET_SECONDS = 1_500_000_000, 10
SAMPLES = Path(__file__).resolve().parents[1] / "tests" / "data"
HEADER = ("Tag", "Substance", "Pressure (barg)", "Hole (mm)")


def text(path: Path, rows: int, columns: int, cell: str = "12", encoding: str = "utf-8") -> None:
    with path.open("w", encoding=encoding) as file:
        file.write(",".join(HEADER) + "\n")
        file.writelines(repeat(",".join([cell] * columns) + "\n", rows))


def with_part(path: Path, sample: str, part: str, start: bytes, end: bytes, body: Iterable[bytes]) -> None:
    """A sample with all that lies between the first ``start`` and ``end`` of one part replaced."""
    with (
        zipfile.ZipFile(SAMPLES / sample) as old,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            content = old.read(name)
            with new.open(name, "w") as file:
                pieces = [content]
                if name == part:
                    pieces = chain([content[: content.index(start)]], body, [content[content.index(end) :]])
                for piece in pieces:
                    file.write(piece)


def xlsx(path: Path, rows: int, columns: Iterable[int]) -> None:
    row = '<row r="#">' + "".join(f'<c r="{column_letters(at)}#"><v>1</v></c>' for at in columns) + "</row>"
    body = (row.replace("#", str(number)).encode() for number in range(2, rows + 2))
    with_part(path, "files/filter_side_cells.xlsx", "xl/worksheets/sheet1.xml", b'<row r="2"', b"</sheetData>", body)


def ods(path: Path, rows: int, columns: int, repeats: int = 1) -> None:
    repeated = f' table:number-columns-repeated="{repeats}"' * (repeats > 1)
    cell = (
        f'<table:table-cell{repeated} office:value-type="float" office:value="1"><text:p>1</text:p></table:table-cell>'
    )
    body = repeat(f"<table:table-row>{cell * columns}</table:table-row>".encode(), rows)
    with_part(path, "files/long_names.ods", "content.xml", b"<table:table-row", b"</table:table>", body)


def xlsb(path: Path, rows: int, columns: Iterable[int]) -> None:
    """As much of [MS-XLSB] as is read before the size is known."""
    cells = b"".join(b"\x02\x0c" + struct.pack("<III", at, 0, 6) for at in columns)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        new.writestr("xl/workbook.bin", b"\x9c\x01\x0e" + struct.pack("<III", 0, 1, 1) + "r".encode("utf-16-le"))
        new.writestr("xl/_rels/workbook.bin.rels", '<Relationships><Relationship Id="r" Target="s"/></Relationships>')
        with new.open("xl/s", "w") as file:
            for number in range(rows):
                file.write(b"\x00\x19" + struct.pack("<I21x", number) + cells)


def padded(path: Path, sample: str, size: int) -> None:
    path.write_bytes((SAMPLES / sample).read_bytes())
    os.truncate(path, size)


CASES = {
    "260,000 rows.csv": lambda path: text(path, 260_000, 15),
    "26 million cells.csv": lambda path: text(path, 200_000, 130),
    "26 million cells, 180 MB, with emoji.csv": lambda path: text(path, 200_000, 130, "1😀2"),
    "26 million cells, CP1250.csv": lambda path: text(path, 200_000, 130, "główny", "cp1250"),
    "26 million cells on one line.csv": lambda path: text(path, 1, 26_000_000),
    "100 million empty lines.csv": lambda path: text(path, 100, 1, "\n" * 1_000_000),
    "300 MB.csv": lambda path: text(path, 100_000, 30, "x" * 99),
    "260,000 rows.xlsx": lambda path: xlsx(path, 260_000, range(15)),
    "26 million cells.xlsx": lambda path: xlsx(path, 200_000, range(130)),
    "26 million cells, nearly all blank.xlsx": lambda path: xlsx(path, 20_000, [0, 16_000]),
    "over 1,000 MB unpacked.xlsx": lambda path: xlsx(path, 240_000, range(160)),
    "260,000 rows.ods": lambda path: ods(path, 260_000, 7),
    "26 million cells.ods": lambda path: ods(path, 240_000, 5, 21),
    "300 MB unpacked.ods": lambda path: ods(path, 100_000, 32),
    "260,000 rows.xlsb": lambda path: xlsb(path, 260_000, range(50)),
    "26 million cells.xlsb": lambda path: xlsb(path, 200_000, range(130)),
    "300 MB.xls": lambda path: padded(path, "registers/merged_and_error.xls", 300_000_000),
}


def refuse(path: Path) -> tuple[bool, str]:
    """Whether the file is refused as it should be, and the figures."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "zoneclass", "classify", path],
        stderr=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES)),
    )
    message = process.stderr.read().strip().replace(f"Error: {path}: ", "")
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode, seconds = os.waitstatus_to_exitcode(status), time.perf_counter() - start
    good = process.returncode == 2 and "limit of" in message and "\n" not in message and seconds < TARGET_SECONDS
    return good, f"{seconds:5.1f} {usage.ru_utime + usage.ru_stime:5.1f} {usage.ru_maxrss * 1024 / 1e6:5.0f}  {message}"


def main() -> None:
    print(f"Target: one line that names the limit, within {TARGET_SECONDS} s, under a cap of {CAP_BYTES / 1e9} GB")
    print(f"{'':49}{'s':>5} {'CPU s':>5} {'MB':>5}")
    missed = False
    for name, make in CASES.items():
        if all(part in name for part in sys.argv[1:]):
            with tempfile.TemporaryDirectory() as folder:
                make(path := Path(folder, name))
                good, figures = refuse(path)
            print(f"{name:42} {'ok' if good else 'MISS':5} {figures}", flush=True)
            missed |= not good
    sys.exit(missed)


if __name__ == "__main__":
    main()

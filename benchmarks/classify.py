"""Time the whole ``zoneclass classify`` beside pandas reading and writing the same workbook.

Run: python benchmarks/classify.py
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from openpyxl import Workbook

HEADER = (
    "Tag", "Description", "Fluid", "Operating pressure (barg)", "Operating temperature (°C)", "Hole (mm)", "Grade",
    "Location", "Height (m)", "Room", "Room volume (m³)", "Air changes (1/h)", "X (m)", "Y (m)", "P&ID",
)  # fmt: skip
FLUIDS = ("methane", "propane", "hydrogen", "ethylene", "ammonia", "n-butane", "toluene", "methanol", "n-hexane")
REMARKS = {
    "Line number": "{size}-P-{number:05}-A1A",
    "Service": "{thing} {words}",
    "Area": "Unit {unit}",
    "Line material": "{material}",
    "Design pressure (barg)": "{design}",
    "History": "{words}",
    "Drawing": "GA-{number:05} rev {revision}",
    "Last inspected": "20{size:02}-0{revision}-1{revision}",
    "Remarks": "{thing} checked against data sheet {number}; {words} {more_words}",
    "Action": "{action}; {more_words}",
}
THINGS = ("Flange", "Control valve", "Drain", "Pump seal", "Sample point", "Strainer", "Level gauge")
ACTIONS = ("none", "replace the gasket", "confirm the rating with the vendor", "retighten at the next stop")
WORDS = (
    *("after", "before", "bolts", "bypass", "cooler", "downstream", "filter", "gasket", "header", "heater", "loop"),
    *("manifold", "meter", "new", "north", "painted", "recycle", "replaced", "return", "spare", "suction", "tested"),
)
PANDAS = """
import sys, pandas
frame = pandas.read_excel(sys.argv[1], engine="openpyxl")
for number in range(15):
    frame[f"result {number}"] = frame.iloc[:, 3] * number if number % 2 else "text"
frame.to_excel(sys.argv[2], index=False, engine="openpyxl")
"""
REPEATS = 3


def make_register(path: Path, rows: int, remarks: bool = False) -> None:
    """Distinct rows of gases and liquids. A fifth are indoors, about ten to a room.

    With ``remarks``, there are ten more columns that give no field. Four are free text, different in each row.
    """
    draw, draw_remarks = random.Random(rows), random.Random(0)
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Register")
    sheet.append((*HEADER, *REMARKS) if remarks else HEADER)
    for number in range(rows):
        room = number // 50
        indoors = (f"Room {room}", 200 + room % 900, 6 + room % 20) if draw.random() < 0.2 else (None,) * 3
        numbers = [round(draw.uniform(*limits), 3) for limits in ((0.2, 40), (5, 80), (0.3, 4))]
        sheet.append(
            (
                *(f"FL-{number:06}", f"Flange on line {number}", draw.choice(FLUIDS), *numbers),
                draw.choices(("secondary", "primary", "continuous"), (90, 8, 2))[0],
                *("indoor" if indoors[0] else "outdoor", round(draw.uniform(0, 12), 1), *indoors),
                *(round(draw.uniform(0, 900), 2), round(draw.uniform(0, 600), 2), f"PID-{number // 40:04}"),
                *(remarks_of(number, draw_remarks) if remarks else ()),
            )
        )
    book.save(path)


def remarks_of(number: int, draw: random.Random) -> list[str]:
    words = {
        "thing": draw.choice(THINGS),
        "action": draw.choice(ACTIONS),
        "material": draw.choice(("CS", "SS316", "Duplex")),
        "words": " ".join(draw.sample(WORDS, 4)),
        "more_words": " ".join(draw.sample(WORDS, 3)),
        "design": draw.randrange(50, 99),
        "size": draw.randrange(2, 25),
        "revision": draw.randrange(1, 9),
    }
    return [text.format(number=number, unit=number // 250, **words) for text in REMARKS.values()]


def measure(output: Path, *arguments: object) -> tuple[float, float | None]:
    """The seconds that a new Python process takes, and its peak memory in MB where the system tells it."""
    output.unlink(missing_ok=True)
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments), str(output)], stdout=subprocess.DEVNULL)
    megabytes = None
    if hasattr(os, "wait4"):
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    if process.wait():
        sys.exit(f"{arguments} ended with status {process.returncode}")
    return time.perf_counter() - start, megabytes


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        names = ("small", "wide", "large", "output", "again")
        small, wide, large, output, again = (Path(folder, f"{name}.xlsx") for name in names)
        make_register(wide, 10_000, remarks=True)
        make_register(small, 10_000)
        make_register(large, 100_000)

        def classify(register: Path, target: Path = output) -> tuple[float, float | None]:
            return measure(target, "-m", "zoneclass", "classify", register, "-o")

        rounds = [
            (
                measure(output, "-c", PANDAS, wide),
                classify(wide),
                measure(output, "-c", PANDAS, small),
                classify(large),
                classify(small),
                classify(output, again),
            )
            for _ in range(REPEATS)
        ]
    best = map(min, zip(*rounds, strict=True))
    (pandas_wide, _), (remarks, _), (pandas, _), (long, memory), (short, _), (second, _) = best
    print(f"Best of {REPEATS}, each in a new process")
    print(f"pandas, read and write 10,000 rows  {pandas:6.2f} s")
    print(f"classify, 10,000 rows               {short:6.2f} s  {short / pandas:.2f} of pandas (target 0.35)")
    print(f"classify, its own output again      {second:6.2f} s  {second / pandas:.2f} of pandas")
    print(f"pandas, with ten columns of remarks {pandas_wide:6.2f} s")
    print(f"classify, with those columns        {remarks:6.2f} s  {remarks / pandas_wide:.2f} of pandas (target 0.30)")
    print(f"classify, 100,000 rows              {long:6.2f} s  {long / short:.1f} times 10,000 rows (target 12)")
    print(f"peak memory, 100,000 rows           {f'{memory:6.0f} MB' if memory else 'not measured'}  (target 500)")


if __name__ == "__main__":
    main()

"""Time the plan and the drawing sheets of a large plant beside ``classify``.

Run: python benchmarks/drawings.py [SOURCES]

Each time is that of a whole process, which also reads and classifies the register.
"""

import sys
import tempfile
from pathlib import Path

from classify import make_register
from timing import best_seconds

DRAW = """
import sys
from pathlib import Path
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.registers import collector_paused
from zoneclass.jobs.standing import classify_site
from zoneclass.report.document import Document
from zoneclass.report.drawings.writing import write_drawings
from zoneclass.report.page import drawings_html
from zoneclass.report.phrases import Phrases

register, kind = Path(sys.argv[1]), sys.argv[2]
with collector_paused():
    site = classify_site(register, Settings(), keep_working=False)
    document = Document(site.results, site.settings, register, Phrases("en"))
    if kind == "plan":
        assert drawings_html(document, elevations=False)
    else:
        write_drawings(document, sheets=register.with_suffix(".pdf"))
"""

if __name__ == "__main__":
    sources = int(sys.argv[1]) if sys.argv[1:] else 10_000
    with tempfile.TemporaryDirectory() as folder:
        register = Path(folder, "in.xlsx")
        make_register(register, sources)
        commands = {
            "classify": ("-m", "zoneclass", "classify", register, "-o", Path(folder, "out.xlsx")),
            "the plan": ("-c", DRAW, register, "plan"),
        }
        seconds = best_seconds(commands, repeats=3)
        seconds |= best_seconds({"the sheets": ("-c", DRAW, register, "sheets")}, repeats=1)
    for name, taken in seconds.items():
        print(f"{name:12} {taken:6.2f} s  {taken / seconds['classify']:.1f} times classify")
    print(f"That is for {sources:,} sources. The target for the plan of 10,000 is 3 times classify.")

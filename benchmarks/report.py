"""Time and weigh ``zoneclass report`` beside ``classify``, and time the opening of a long report in Chromium.

Run: python benchmarks/report.py [CHECKOUT]

CHECKOUT is a folder with another release, whose report of the same register is opened for comparison.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from classify import make_register
from playwright.sync_api import sync_playwright
from timing import best_seconds

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PAINTED = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def writing(folder):
    register, output, page, sheets, drawing = (
        folder / name for name in ("in.xlsx", "out.xlsx", "report.html", "sheets.xlsx", "zones.dxf")
    )
    make_register(register, 1000)
    report = ("-m", "zoneclass", "report", register, "-o", page)
    commands = {
        "classify": ("-m", "zoneclass", "classify", register, "-o", output),
        "report": report,
        "report, data sheets, drawing": (*report, "--datasheets", sheets, "--dxf", drawing),
    }
    seconds = best_seconds(commands, repeats=5)
    for name, taken in seconds.items():
        print(f"{name:30} {taken:5.2f} s  {taken / seconds['classify']:.1f} times classify")
    print(f"The report of 1,000 sources has {page.stat().st_size / 1e6:.1f} MB. Targets: 5 times classify, 15 MB.")


def seconds_to_open(pages, repeats=3):
    """The shortest time from navigation until each page has loaded and been painted."""
    times = {page: [] for page in pages}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        for page in pages * repeats:
            tab = browser.new_page()
            start = time.perf_counter()
            tab.goto(page.as_uri(), timeout=0)
            tab.evaluate(PAINTED)
            times[page].append(time.perf_counter() - start)
            tab.close()
    return [min(times[page]) for page in pages]


def opening(folder, checkouts):
    register, pages = folder / "long.xlsx", [folder / f"long-{number}.html" for number in range(len(checkouts))]
    make_register(register, 2000)
    for checkout, page in zip(checkouts, pages, strict=True):
        command = [sys.executable, "-m", "zoneclass", "report", register, "-o", page]
        subprocess.run(command, cwd=checkout, stdout=subprocess.DEVNULL, check=True)
    own, *others = seconds_to_open(pages)
    print(f"The report of 2,000 sources opens in {own:.2f} s.")
    for other in others:
        print(f"That is {own / other:.2f} of the other release's {other:.2f} s (target 0.25 of release 0.1).")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        writing(Path(name))
        opening(Path(name), [Path(__file__).parents[1], *sys.argv[1:2]])

"""Time the page in headless Chromium, beside the commands that it stands in for.

Run: python benchmarks/serve.py
"""

import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from classify import make_register
from playwright.sync_api import Browser, Page, sync_playwright
from timing import best_seconds

REPEATS = 3
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]

# The seconds from a changed hole until the result, and then the charts, are in the page.
CHANGE = """async (value) => {
  const filled = (id) => new Promise((done) => new MutationObserver(() => done(performance.now()))
    .observe(document.getElementById(id), { childList: true }));
  const waits = [filled("result"), filled("charts")], input = document.getElementById("f-hole");
  const start = performance.now();
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  return (await Promise.all(waits)).map((end) => (end - start) / 1000);
}"""


@contextmanager
def new_page(browser: Browser, folder: Path) -> Iterator[Page]:
    """The first page of a server that has just started."""
    command = [sys.executable, "-m", "zoneclass", "serve", "--no-browser", str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process, browser.new_page() as page:
        try:
            page.goto(re.search(r"http://\S+", process.stdout.readline())[0])
            yield page
        finally:
            process.terminate()


def schedule_seconds(page: Page, register: Path) -> tuple[float, float]:
    """From choosing the file until the schedule shows, and until its plan does."""
    start = time.perf_counter()
    page.set_input_files("[name=register]", register)
    page.wait_for_url("**/schedule", wait_until="commit", timeout=0)
    page.wait_for_function("document.querySelector('.pager')")
    shown = time.perf_counter() - start
    page.wait_for_selector(".zones path[d^=M]", timeout=0)
    return shown, time.perf_counter() - start


def change_seconds(page: Page) -> list[float]:
    """The median of 20 changes, each to a new value."""
    page.wait_for_load_state()
    times = [page.evaluate(CHANGE, f"{1 + step / 10:.1f}") for step in range(1, 21)]
    return [statistics.median(each) for each in zip(*times, strict=True)]


def edit_seconds(page: Page, schedule: str) -> list[float]:
    """From pressing Save until the workbook is written and the row's new sheet shows: the first time, and the median.

    Each of five rows gets another pressure. They are spread over the register, and the first three are in rooms.
    """
    times = []
    for step, wanted in enumerate(("Room 7", "Room 95", "Room 180", "FL-000500", "FL-009500")):
        page.goto(f"{schedule}?q={wanted}&sort=number", wait_until="domcontentloaded")
        page.locator(".edit").first.click()
        page.fill("#f-pressure", f"{2.5 + step}")
        page.wait_for_load_state("networkidle", timeout=0)
        times.append(page.evaluate("Date.now()"))
        page.evaluate("document.querySelector('#source .primary').click()")
        page.wait_for_url("**/sheet/*", timeout=0)
        shown = page.evaluate(
            "performance.timeOrigin + performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd"
        )
        times[-1] = (shown - times[-1]) / 1000
    return [times[0], statistics.median(times)]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        register, output = Path(folder, "register.xlsx"), Path(folder, "out.xlsx")
        make_register(register, 10_000)
        commands = {
            "classify": ("-m", "zoneclass", "classify", register, "-o", output),
            "lookup": ("-m", "zoneclass", "lookup", "--substance", "propane", "--pressure", "5", "--hole", "1"),
        }
        rounds = []
        for number in range(REPEATS):
            output.unlink(missing_ok=True)
            seconds = best_seconds(commands, repeats=1)
            with new_page(browser, Path(folder, f"project {number}")) as page:
                shown = schedule_seconds(page, register)
                edits = edit_seconds(page, page.url)
                page.click("nav a[href$='/source']")
                page.wait_for_selector("#f-hole")
                rounds.append((*seconds.values(), *shown, *edits, *change_seconds(page)))
    classify, lookup, schedule, plan, first, edit, result, charts = map(min, zip(*rounds, strict=True))
    print(f"Best of {REPEATS}, each on a new server")
    print(f"classify, 10,000 rows   {classify:6.3f} s")
    print(f"the schedule shows      {schedule:6.3f} s  {schedule / classify:.2f} times classify (target 1.5)")
    print(f"and then its plan       {plan:6.3f} s  {plan / classify:.2f} times classify")
    print(f"an edit, saved          {edit:6.3f} s  {edit / classify:.2f} of classify (target 0.25)")
    print(f"the first edit          {first:6.3f} s  {first / classify:.2f} of classify")
    print(f"lookup                  {lookup:6.3f} s")
    print(f"a change: the result    {result:6.3f} s  {result / lookup:.2f} of lookup (target 0.2)")
    print(f"and then the charts     {charts:6.3f} s  {charts / lookup:.2f} of lookup")


if __name__ == "__main__":
    main()

"""Run the main commands of the installed zoneclass outside the checkout, so that each dependency is put to work.

Run: python scripts/main_commands.py
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

ROOT = Path(__file__).resolve().parents[1]
ZONECLASS = [sys.executable, "-m", "zoneclass"]
COMMANDS = (
    "lookup --substance propane --pressure 5 --hole 1 --explain",
    "lookup --substance 1-octyne --pressure 2 --hole 1",  # from the chemicals package
    "substances acet",
    "template new.xlsx",
    "classify new.xlsx --in-place --save-config saved.toml",
    "classify clean.csv -o clean.xlsx",
    "classify korean_cp949.csv",
    "classify hebrew.csv",  # for charset-normalizer
    "classify long_names.ods",
    "classify register.xlsx --config site.toml",
    "report register.xlsx --config site.toml --datasheets sheets.xlsx --dxf zones.dxf --dxf-3d solids.dxf",
    "report register.xlsx --plot-plan zones.dxf --equipment equipment.xlsx --lang ko",
    "report register.xlsx --config site.toml --sheets zones.pdf --since register.classified.xlsx --package all.zip",
    "report register.xlsx --config over-pdf.toml --sheets over.pdf --dxf over.dxf --lang ko",
    "check register.xlsx --config site.toml",
    "compare register.classified.xlsx register.xlsx --config site.toml",
    "typicals",
    "marking 'II 2G Ex db IIB T4 Gb'",
    "equipment equipment.xlsx --register register.xlsx",
    "battery --cells 24 --capacity 200 --type vented --charge boost",
    "validate --plot parity.png",
    "fit -o model.json",
    "reproduce",
    "consequence probit --substance ammonia --concentration 32600 --minutes 10",
    "consequence scenario ammonia-lorry.toml -o lorry",
)
PDF_PLAN = """
[plot_plan]
file = "zones.pdf"
points = [{ plan = [30, 500], grid = [0, 0] }, { plan = [630, 500], grid = [90, 0] }]
"""
WITH_A_ROW_IN_ERROR = ("classify merged_and_error.xls",)


def run(command: str, folder: str, status: int) -> bool:
    done = subprocess.run([*ZONECLASS, "--debug", *shlex.split(command)], cwd=folder, capture_output=True, check=False)
    good = done.returncode == status and b"Traceback" not in done.stderr and b"unforeseen" not in done.stdout
    print(f"{'ok' if good else 'FAILED':6} zoneclass {command}", flush=True)
    if not good:
        print((done.stdout[-2000:] + done.stderr[-4000:]).decode(errors="replace"))
    return good


def serve(folder: str) -> bool:
    """Fetch the page from the address that the command prints."""
    with subprocess.Popen([*ZONECLASS, "serve", "--no-browser"], cwd=folder, stdout=subprocess.PIPE) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\S+", server.stdout.readline().decode())
            opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
            good = bool(address) and b"zoneclass" in opener.open(address[0], timeout=60).read()
        finally:
            server.terminate()
    print(f"{'ok' if good else 'FAILED':6} zoneclass serve")
    return good


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for samples in ("examples", "tests/data/registers", "tests/data/files"):
            shutil.copytree(ROOT / samples, folder, dirs_exist_ok=True)
        Path(folder, "hebrew.csv").write_text("Tag,Fluid,Pressure (barg),Hole (mm)\nאוגן משאבה,methane,4,2\n", "cp1255")
        site = Path(folder, "site.toml").read_text(encoding="utf-8")
        Path(folder, "over-pdf.toml").write_text(site + PDF_PLAN, encoding="utf-8")
        outcomes = [run(command, folder, 0) for command in COMMANDS]
        outcomes += [run(command, folder, 1) for command in WITH_A_ROW_IN_ERROR]
        outcomes.append(serve(folder))
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()

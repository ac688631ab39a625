"""Fit the shipped surrogate again, and rewrite the figures and the plot of docs/methods/validation.md.

Run it after a change to the substance table, the training data or any distance method:

    python scripts/refit_surrogate.py

Outside runs and measurements can't be redistributed. Their blocks are rewritten only with ../shared/reference.
"""

import csv
import re
from dataclasses import replace
from pathlib import Path

from zoneclass.core.terms import Method
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.methods.surrogate.model import SHIPPED, save_model
from zoneclass.physics.constants import HYDROGEN_MOLAR_MASS
from zoneclass.physics.discharge import gas_density
from zoneclass.study.fitting import fit_model
from zoneclass.study.held_out import held_out
from zoneclass.study.plot import draw_parity
from zoneclass.study.runs import Run, Runs, cases_of, read_runs, study_runs
from zoneclass.study.tables import Table, held_out_table, score_table
from zoneclass.study.validation import SCORED, compare, scores

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "methods" / "validation.md"
REFERENCE = ROOT.parent / "shared" / "reference"
HYDROGEN = {
    "Han et al. (2013)": "h2_han2013_distance.csv",
    "Molkov (2012), six studies": "h2_molkov2012_points.csv",
    "Xiao et al. (2011), mostly cold": "h2_xiao2011_axis.csv",
    "Ruggles and Ekoto (2012), near the nozzle": "h2_ruggles2012_axis.csv",
    "Houf and Schefer (2008), slow": "h2_houf2008_vertical.csv",
}
CLEAR_OF_THE_GROUND = {"height": 100, "direction": "level"}


def scored(sets: dict[str, Runs]) -> Table:
    """A row for each phase of each set of runs: every method's median ratio, and how many of its answers are short."""
    rows = []
    for name, runs in sets.items():
        pairs, errors = compare(runs)
        assert not errors, errors
        found = {(score.phase, score.method): score for score in scores(pairs) if score.phase and not score.substance}
        for phase in sorted({phase for phase, _ in found}):
            own = [found[phase, method] for method in SCORED]
            cells = [f"{s.median_ratio:.2f} ({s.short}/{s.cases})" if s.cases else "-" for s in own]
            rows.append([f"{name}, {phase}", *cells, f"{found[phase, Method.AUTO].worst_ratio:.2f}"])
    return ["Runs", *SCORED, "auto's worst"], rows


def study_blocks() -> dict[str, Table]:
    """The scores of the shipped model and the other methods on the study's runs."""
    return {"study": scored({name: study_runs(Settings(), name) for name in ("appendix", "wind", "indoor")})}


def with_no_direction(runs: Runs) -> Runs:
    """The same runs as most registers would give them."""
    rows = (run.row._replace(values={**run.row.values, "direction": None}) for run in runs.runs)
    return replace(runs, runs=[run._replace(row=row) for run, row in zip(runs.runs, rows, strict=True)])


def hydrogen_runs(path: Path, **place: object) -> Runs:
    """Measured distances to a share of hydrogen, which stands in for the LFL. Han's are those to 4 vol%."""
    with path.open(encoding="utf-8", newline="") as file:
        lines = [{key.lower(): text for key, text in line.items()} for line in csv.DictReader(file)]
    runs = []
    for line in lines:
        share = float(line["mole_frac"])
        if "disagree" in line.get("note", "") or ("han" in path.name and share != 0.04):
            continue
        row = {"substance": "hydrogen", "wind": 1, "hole": line["d_mm"], "temperature": f"{line['t_k']} K", **place}
        if "flow_slm" in line:
            row["release_rate"] = float(line["flow_slm"]) / 60e3 * gas_density(HYDROGEN_MOLAR_MASS, float(line["t_k"]))
        else:
            row["pressure"] = f"{line.get('p_bar') or line['p_bar_abs']} bara"
        row |= {"lfl": share * 100, "cd": 0.979 if "ruggles" in path.name else None}
        runs.append(Run(Row(row), float(line["distance_m"]), path.name))
    return Runs(path.name, runs, Settings())


def outside_blocks(folder: Path) -> dict[str, Table]:
    """The scores on other people's Phast runs, and the jet method's on measured hydrogen."""
    rows = []
    for name, file in HYDROGEN.items():
        pairs, errors = compare(hydrogen_runs(folder / file, **CLEAR_OF_THE_GROUND), [Method.JET])
        assert not errors, errors
        headers, [cells] = score_table(scores(pairs)[:1])
        rows.append([name, *cells[3:7]])
    level, low, half = (
        read_runs(folder / f"phast_{name}.csv", Settings()) for name in ("elevated", "low_pressure", "half_lfl")
    )
    phast = {"Level": level, "No direction": with_no_direction(level), "Low pressure": low, "Half the LFL": half}
    on_the_ground = {"Han, no height": hydrogen_runs(folder / "h2_han2013_distance.csv")}
    return {"outside": scored(phast | on_the_ground), "hydrogen": (["Measurements", *headers[3:7]], rows)}


def with_blocks(page: str, blocks: dict[str, Table]) -> str:
    """The page with each table between its ``<!-- name -->`` and ``<!-- end -->``."""
    for name, (headers, rows) in blocks.items():
        table = "".join(f"| {' | '.join(cells)} |\n" for cells in (headers, *rows))
        table = table.replace("\n", f"\n{'|---' * len(headers)}|\n", 1)
        page, found = re.subn(rf"(?s)(<!-- {name} -->\n).*?(<!-- end -->)", rf"\g<1>{table}\g<2>", page)
        assert found == 1, name
    return page


def main() -> None:
    runs = study_runs(Settings())
    cases, _ = cases_of(runs)
    save_model(fit_model(cases, runs.source)[0], SHIPPED)
    blocks = study_blocks() | {"held-out": held_out_table(score for score in held_out(cases) if score.value is None)}
    if REFERENCE.exists():
        blocks |= outside_blocks(REFERENCE)
    PAGE.write_text(with_blocks(PAGE.read_text(encoding="utf-8"), blocks), encoding="utf-8", newline="\n")
    draw_parity(compare(runs)[0], ROOT / "docs" / "images" / "parity.png")


if __name__ == "__main__":
    main()

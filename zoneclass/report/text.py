"""One result as plain text, for a terminal."""

import textwrap
from collections.abc import Iterable
from math import ceil

from zoneclass.classification.result import Result
from zoneclass.core.notes import Note
from zoneclass.core.terms import Zone
from zoneclass.core.working import Working, figure
from zoneclass.release.battery import Battery
from zoneclass.report.phrases import Phrases

_SAY = Phrases("en")
_WIDTH = 110


def summary(result: Result) -> str:
    """The zone and extent, what they rest on, and the notes."""
    name = " ".join(filter(None, (result.tag, f"{result.substance}, {result.phase}")))
    rows = [("Zone", _SAY.zone(result.zone))]
    if result.zone is not Zone.NON_HAZARDOUS:
        rows.append(("Extent", _SAY.extent(result)))
    if result.outer_extent_m is not None:
        rows.append(("Outer extent", f"{result.outer_extent_m:.1f} m"))
    if result.distance_m and result.governing_method is None:
        rows.append(("Governed by", "the safety distance of IEC 62485-2"))
    elif result.release_rate_kg_s is not None and result.release_characteristic_m3_s is not None:
        distances = (f"{method} {'n/a' if m is None else f'{m:.2f} m'}" for method, m in result.distances_m.items())
        rows += [
            ("Governed by", result.governing_method or "none"),
            ("Distances", ", ".join(distances)),
            ("Release rate", f"{figure(result.release_rate_kg_s, 3)} kg/s"),
            ("Qc", f"{figure(result.release_characteristic_m3_s, 3)} m³/s"),
            ("Dilution", result.dilution or "undecided"),
        ]
    if result.background_fraction is not None:
        rows.append(("Background", f"{figure(result.background_fraction * 100, 3)} vol%"))
    if result.gas_group or result.temperature_class:
        rows.append(
            ("Equipment", f"{result.gas_group or 'group unknown'} {result.temperature_class or 'class unknown'}")
        )
    rows.append(("Status", result.status))
    rows += _note_rows(result.notes)
    return "\n".join((name, *_aligned(rows)))


def battery_summary(battery: Battery, work: Working, notes: Iterable[Note], uncorrected: bool) -> str:
    """What a battery needs, and the defaults that went into it."""
    defaults = [f"{each.field} {figure(each.value, 2)}" for each in work.inputs]
    rows = [
        ("Air flow", f"{figure(battery.air_flow_m3_h, 3)} m³/h, for hydrogen at {0 if uncorrected else 25} °C"),
        ("Openings", f"{figure(battery.opening_cm2, 3)} cm² each for inlet and outlet, if ventilation is natural"),
        ("Safety distance", f"{ceil(battery.safety_distance_m * 100) / 100:.2f} m from each vent"),
        *([("Assumed", ", ".join(defaults))] if defaults else []),
        *_note_rows(notes),
    ]
    return "\n".join(("Stationary battery, to IEC 62485-2", *_aligned(rows)))


def _note_rows(notes: Iterable[Note]) -> list[tuple[str, str]]:
    return [("Review" if note.kind.review else "Note", note.text) for note in notes]


def working(work: Working) -> str:
    """Every input with its origin, and every step with its clause."""
    inputs = [
        (each.field, f"{figure(each.value)} {each.unit}".strip() + f"  ({'; '.join(filter(None, each[3:]))})")
        for each in work.inputs
    ]
    lines = ["Inputs", *_aligned(inputs)] if inputs else []
    for stage, steps in work.by_stage():
        lines += ["", _SAY(f"stage.{stage}")]
        for step in steps:
            formula, value = step.formula, f"{figure(step.value)} {step.formula.unit}".strip()
            lines.append(f"  {formula.name} [{formula.clause}]")
            if formula.expression:
                indent = " " * len(formula.symbol)
                lines.append(f"    {formula.symbol} = {step.in_symbols}")
                lines.append(f"    {indent} = {step.in_numbers} = {value}")
            else:
                lines.append(f"    {formula.symbol} = {value}  ({step.in_numbers})")
    return "\n".join(lines)


def _aligned(rows: Iterable[tuple[str, str]]) -> list[str]:
    rows = list(rows)
    width = max(len(label) for label, _ in rows) + 4
    return [
        textwrap.fill(str(text), _WIDTH, initial_indent=f"  {label}".ljust(width), subsequent_indent=" " * width)
        for label, text in rows
    ]

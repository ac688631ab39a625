"""Results as plain text, for a terminal. Each function takes the language, and how to word a note in it."""

import textwrap
import unicodedata
from collections.abc import Callable, Iterable
from math import ceil

from zoneclass.classification.result import Result
from zoneclass.core.messages import ENGLISH, localised
from zoneclass.core.notes import Note
from zoneclass.core.terms import Zone
from zoneclass.core.working import Working, figure
from zoneclass.decisions.wording import zones_text
from zoneclass.methods.distances import Figure
from zoneclass.release.battery import Battery
from zoneclass.report.phrases import Phrases

_WIDTH = 110
_OF_A_DECISION = ("declared", "calculated", "decided")
_Rows = list[tuple[str, str]]
_Wording = Callable[[Note, str], object]


def summary(result: Result, lang: str = ENGLISH, worded: _Wording = localised) -> str:
    """The zone and extent, any decision, what the calculation rests on, and the notes."""
    say = Phrases(lang)
    fluid = ", ".join(filter(None, (say.substance_of(result), say.word(result.phase))))
    rows = [*_zone_rows(result, say), *_decision_rows(result, say), *_calculation_rows(result, say)]
    if result.gas_group or result.temperature_class:
        rating = f"{result.gas_group or say('group unknown')} {result.temperature_class or say('class unknown')}"
        rows.append((say("Equipment"), rating))
    rows += [(say("Status"), say.word(result.status)), *_note_rows(other_notes(result), say, worded)]
    return "\n".join((" ".join(filter(None, (result.tag, fluid))), *_aligned(rows))).lstrip("\n")


def other_notes(result: Result) -> list[Note]:
    """A result's notes, less those shown beside a method's figure or as its decision. One to review always stays."""
    beside = [each.remark for each in result.basis.distances.figures if each.metres] if result.basis else []
    return [note for note in result.notes if note.kind.review or not (note in beside or note.code in _OF_A_DECISION)]


def _zone_rows(result: Result, say: Phrases) -> _Rows:
    rows = [(say("Zone"), say.zone(result.zone))]
    if result.zone is not Zone.NON_HAZARDOUS:
        rows.append((say("Extent"), say.extent(result)))
    if result.declared_shapes:
        rows.append((say("Shape"), say.text(zones_text(result))))
    elif cylinder := say.cylinder(result):
        rows.append((say("Shape"), cylinder))
    if outer := say.outer_extent(result):
        rows.append((say("Outer extent"), outer))
    return rows


def _decision_rows(result: Result, say: Phrases) -> _Rows:
    rows, decision = [], result.decision
    if decision:
        rows.append((say("Decision"), say.decision(decision)))
        rows += [
            (say.field(name), text) for name, text in (("reason", decision.reason), ("decided_by", decision.by)) if text
        ]
    if result.calculation:
        rows.append((say("By calculation"), say.calculated(result)))
    return rows


def _calculation_rows(result: Result, say: Phrases) -> _Rows:
    rows = [(say("Governed by"), say.rule(result))] if say.rule(result) else []
    figures = result.basis.distances.figures if result.basis else ()
    if any(each.metres is not None for each in figures):
        rows.append((say("Distances"), ", ".join(_figure(each, say) for each in figures)))
        rows += [("", say.text(each.remark)) for each in figures if each.metres and each.remark]
    if result.release_rate_kg_s is not None and result.release_characteristic_m3_s is not None:
        rows += [
            (say("Release rate"), f"{figure(result.release_rate_kg_s, 3)} kg/s"),
            ("Qc", f"{figure(result.release_characteristic_m3_s, 3)} m³/s"),
        ]
    if result.dilution:
        rows.append((say("Dilution"), say.word(result.dilution)))
    if result.background_fraction is not None:
        rows.append((say("Background"), f"{figure(result.background_fraction * 100, 3)} vol%"))
    return rows


def _figure(each: Figure, say: Phrases) -> str:
    return f"{say.text(each.method)} {say('n/a') if each.metres is None else f'{each.metres:.2f} m'}"


def battery_summary(
    battery: Battery,
    work: Working,
    notes: Iterable[Note],
    uncorrected: bool,
    lang: str = ENGLISH,
    worded: _Wording = localised,
) -> str:
    """The air flow, openings and safety distance that a battery needs, and the defaults that went into them."""
    say = Phrases(lang)
    flow, area = figure(battery.air_flow_m3_h, 3), figure(battery.opening_cm2, 3)
    distance = ceil(battery.safety_distance_m * 100) / 100
    defaults = [f"{each.field} {figure(each.value, 2)}" for each in work.inputs]
    rows = [
        (
            say("Air flow"),
            say("{flow} m³/h, for hydrogen at {celsius} °C", flow=flow, celsius=0 if uncorrected else 25),
        ),
        (say("Openings"), say("{area} cm² each for inlet and outlet, if ventilation is natural", area=area)),
        (say("Safety distance"), say("{metres:.2f} m from each vent", metres=distance)),
        *([(say("Assumed"), ", ".join(defaults))] if defaults else []),
        *_note_rows(notes, say, worded),
    ]
    return "\n".join((say("Stationary battery, to IEC 62485-2"), *_aligned(rows)))


def _note_rows(notes: Iterable[Note], say: Phrases, worded: _Wording) -> _Rows:
    return [(say("Review") if note.kind.review else say("Note"), str(worded(note, say.lang))) for note in notes]


def working(work: Working, lang: str = ENGLISH) -> str:
    """Every input with its origin, and every step with its clause."""
    say = Phrases(lang)
    inputs = [
        (each.field, f"{say.value_of(each)}  ({'; '.join(filter(None, map(say.word, (each.origin, each.source))))})")
        for each in work.inputs
    ]
    lines = [say("Inputs"), *_aligned(inputs)] if inputs else []
    for stage, steps in work.by_stage():
        lines += ["", say.text(stage.heading)]
        for step in steps:
            formula = step.formula
            value = (
                say.word(step.value) if isinstance(step.value, str) else f"{figure(step.value)} {formula.unit}".strip()
            )
            lines.append(f"  {say.text(formula.name)} [{say.word(formula.clause)}]")
            if formula.expression:
                lines.append(f"    {formula.symbol} = {step.in_symbols}")
                lines.append(f"    {' ' * len(formula.symbol)} = {step.in_numbers} = {value}")
            else:
                lines.append(f"    {say.word(formula.symbol)} = {value}  {say.entered_with(step)}".rstrip())
    return "\n".join(lines)


def _aligned(rows: _Rows) -> list[str]:
    """Each text after its label, wrapped so that the texts form one column."""
    indent = max(_columns(label) for label, _ in rows) + 4
    lines = []
    for label, text in rows:
        letters = (_WIDTH - indent) * len(text) // max(_columns(text), 1)
        first, *rest = textwrap.wrap(text, max(letters, 1)) or [""]
        lines += [f"  {label}{' ' * (indent - 2 - _columns(label))}{first}", *(" " * indent + line for line in rest)]
    return lines


def _columns(text: str) -> int:
    """The width of a text in a terminal, where a Korean or Chinese letter takes two columns."""
    return len(text) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)

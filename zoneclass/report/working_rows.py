"""The inputs and the steps of a working, as rows of HTML.

A large report has tens of thousands of these rows, so they are joined from parts that are prepared once, and
not by a template.
"""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from html import escape

from markupsafe import Markup

from zoneclass.classification.result import Result
from zoneclass.core.notes import Note
from zoneclass.core.working import Formula, Input, Origin, Step, figure
from zoneclass.report.document import Source
from zoneclass.report.phrases import Phrases

_figure = lru_cache(maxsize=8192)(figure)
_LONG_FORMULA = 32  # A longer one takes a second line for its numbers.
_LETTERS_IN_A_LINE = 120
_MOST_LINES = {"": 37, "close": 50, "dense": 62}
_SHOWN_ELSEWHERE = frozenset({"tag", "description", "reason", "decided_by"})


def input_rows(result: Result, say: Phrases) -> Markup:
    """The name, value and origin of each input. Of a row with no leak, only what the user gave plays a part."""
    inputs = [each for each in result.working.inputs if each.field not in _SHOWN_ELSEWHERE]
    if result.basis and not result.basis.source.has_leak:
        inputs = [each for each in inputs if each.origin not in (Origin.DEFAULT, Origin.TABLE)]
    return Markup("".join([_input_row(each, say) for each in inputs]))


@lru_cache(maxsize=4096)
def _input_row(given: Input, say: Phrases) -> str:
    name, value, origin = map(escape, (say.field(given.field), say.value_of(given), say.origin(given)))
    return f'<div><dt>{name}</dt><dd>{value}</dd><dd class="{given.origin}">{origin}</dd></div>'


def split_working(result: Result) -> tuple[list[Step], list[Step]]:
    """The steps of the chain that governs, and those of the other methods."""
    if result.basis is None or not result.basis.source.has_leak:
        return [], []
    chain = result.basis.distances.chain(result.working)
    shown = set(map(id, chain))
    return chain, [step for _, steps in result.working.by_stage() for step in steps if id(step) not in shown]


def density(source: Source, chain: list[Step], notes: list[Note]) -> str:
    """The class of a sheet that needs smaller type to fit one printed page, from an estimate of its lines."""
    result = source.result
    lines = (
        len(chain)
        + 3 * (source.number == 1)  # The section's heading.
        + sum([len(step.formula.expression) > _LONG_FORMULA for step in chain])
        + len(result.working.inputs) / 3
        + sum([1 + len(note.text) // _LETTERS_IN_A_LINE for note in notes])
    )
    if result.decision or result.calculation:
        lines += 5 + len((result.decision and result.decision.reason) or "") // _LETTERS_IN_A_LINE
    return next((name for name, most in _MOST_LINES.items() if lines <= most), "densest")


def step_rows(steps: Iterable[Step], say: Phrases) -> Markup:
    """A row for each step, under a heading for each stage."""
    rows, stage = [], None
    for step in steps:
        if step.formula.stage is not stage:
            stage = step.formula.stage
            rows.append(f'<tr><th colspan="4">{escape(say.text(stage.heading))}</th></tr>')
        rows.append(_row_writer(step.formula, say)(step))
    return Markup("\n".join(rows))


@lru_cache(maxsize=1024)
def _row_writer(formula: Formula, say: Phrases) -> Callable[[Step], str]:
    symbols = re.sub("[{}]", "", formula.expression)
    left = f"{formula.symbol} = {symbols}" if symbols else say.word(formula.symbol)
    start = f"<tr><td>{escape(say.text(formula.name))}</td><td>{escape(left)} <span>"
    unit, end = f" {escape(formula.unit)}", f"</td><td>{escape(say.word(formula.clause))}</td></tr>"

    def write(step: Step) -> str:
        numbers = f"= {step.in_numbers}" if symbols else say.entered_with(step)
        value = escape(say.word(step.value)) if isinstance(step.value, str) else _figure(step.value) + unit
        return f"{start}{escape(numbers, quote=False)}</span></td><td>{value}{end}"

    return write

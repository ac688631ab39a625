"""The words of the documents, in one language."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from zoneclass.classification.result import Result
from zoneclass.classification.standing import Decision, DecisionKind
from zoneclass.core.messages import Message, fill, localised, translate
from zoneclass.core.terms import Location, Method, Status, Zone
from zoneclass.core.working import Input, Step, figure
from zoneclass.inputs.glossary import FIELDS
from zoneclass.substances.substance import Substance

if TYPE_CHECKING:
    from zoneclass.report.changes import Outcome, SourceChange

ASSETS = Path(__file__).parent / "assets"

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_UNNUMBERED = {
    Zone.NON_HAZARDOUS: Message("Non-hazardous"),
    None: Message("Undecided"),
    "undecided": Message("Undecided"),
    "error": Message("Error"),
}
_DECISIONS = {
    DecisionKind.ACCEPTED: Message("Review accepted"),
    DecisionKind.DECLARED: Message("Zone declared"),
    DecisionKind.SITE: Message("Accepted for the whole site"),
}


def printable(text: str) -> str:
    """Text without the control characters that XML and DXF can't hold."""
    return _CONTROL.sub(" ", text)


def one_line(text: str) -> str:
    """Printable text with no line breaks."""
    return " ".join(printable(text).split())


@dataclass(frozen=True)
class Phrases:
    """Call it with a literal English template, which Babel extracts, and the values that the template takes."""

    lang: str

    def __call__(self, template: str, /, **values: object) -> str:
        return fill(template, values, self.lang)

    say = __call__  # Babel finds a template by this name.

    def text(self, value: object) -> str:
        """A message, note, error or term in this language, and any other value as it is."""
        return str(localised(value, self.lang))

    def word(self, term: object) -> str:
        """One of our own words, such as a grade or a clause, even if it is a plain ``str``. Nothing for None."""
        if term is None:
            return ""
        if isinstance(term, Message):
            return term.text_in(self.lang)
        return "IEC" if term == Method.IEC else translate(str(term), self.lang)

    def field(self, name: str) -> str:
        """The label of a field of the glossary."""
        return self.text(FIELDS[name].label)

    def substance(self, substance: Substance) -> str:
        return substance.name_in(self.lang)

    def substance_of(self, result: Result) -> str:
        """The name of a result's substance, as it was typed if the row is in error."""
        return self.substance(result.basis.substance) if result.basis and result.substance else result.substance or ""

    def value_of(self, given: Input) -> str:
        """An input's value with its unit. A coordinate keeps all of its digits."""
        if isinstance(given.value, str):
            return self.word(given.value) if FIELDS[given.field].choices else given.value
        return f"{figure(given.value, 9 if given.field in ('x', 'y') else 5)} {given.unit}".rstrip()

    def origin(self, given: Input) -> str:
        """Where an input came from. A table of the standard is named; a substance's sources are listed elsewhere."""
        return self.word(given.source if given.source.startswith("Table ") else given.origin)

    def entered_with(self, step: Step) -> str:
        """What a table was entered with, in brackets. Nothing if the step has no operands."""
        pairs = [
            f"{self.word(name.replace('_', ' '))} = {self.word(value) if isinstance(value, str) else figure(value)}"
            for name, value in step.operands.items()
        ]
        return f"({', '.join(pairs)})" if pairs else ""

    def zone(self, zone: str | None) -> str:
        """A zone in words, such as ``Zone 1 + 2``. It also takes ``undecided`` or None, and ``error``."""
        if zone in _UNNUMBERED:
            return self.text(_UNNUMBERED[zone])
        return self.say("Zone {number}", number=str(zone).replace("+", " + "))

    def extent(self, result: Result | Outcome) -> str:
        """The extent in words: the longest, if the zone is not the same in all directions."""
        if result.whole_room:
            return self.say("whole room")
        if result.extent_m == 0 and result.zone is not Zone.NON_HAZARDOUS:
            return self.say("inside")
        return self.say("not determined") if result.extent_m is None else metres(result.extent_m)

    def cylinder(self, result: Result | Outcome) -> str:
        """The extents of an upward vent's cylinder in words. Nothing for any other zone."""
        side, up, down = result.extent_side_m, result.extent_up_m, result.extent_down_m
        if side is None:
            return ""
        return self.say("{side:.1f} m sideways, {up:.1f} m above, {down:.1f} m below", side=side, up=up, down=down)

    def outer_extent(self, result: Result) -> str:
        """The extent of the outer zone of a pair such as 1 + 2, in words. Nothing for a single zone."""
        air = result.basis and result.basis.ventilation
        if air is None or not (result.zone and result.zone.outer):
            return ""
        if result.outer_extent_m is not None:
            return metres(result.outer_extent_m)
        return self.say("whole room") if air.location is Location.INDOOR else self.say("not determined")

    def outcome(self, result: Result | Outcome) -> str:
        """A zone with all of its extents, such as ``Zone 1 + 2, 1.5 m, outer zone: 3.0 m``."""
        parts = [self.zone("error" if result.status is Status.ERROR else result.zone)]
        if result.whole_room or (result.zone and result.zone is not Zone.NON_HAZARDOUS):
            parts.append(self.cylinder(result) or self.extent(result))
        if result.outer_extent_m is not None:
            parts.append(self.say("outer zone: {extent}", extent=metres(result.outer_extent_m)))
        return ", ".join(parts)

    def rated(self, outcome: Outcome | None) -> str:
        """One side of a change: the zone with its extents, gas group and class. A dash where there was no source."""
        if outcome is None:
            return "–"
        is_rated = outcome.zone is not Zone.NON_HAZARDOUS and rating(outcome)
        return f"{self.outcome(outcome)}, {rating(outcome)}" if is_rated else self.outcome(outcome)

    def inputs(self, change: SourceChange) -> list[str]:
        """A line for each input that changed, or else for what made the zone change."""
        if change.before and change.after and not change.inputs:
            return [self.say("None: the change comes from another row, the settings or the version.")]
        blank = self.say("blank")
        return [f"{self.field(name)}: {before or blank} → {after or blank}" for name, before, after in change.inputs]

    def grade(self, result: Result) -> str:
        """The grade of release. A row that only declares a zone has none, unless it states one."""
        basis = result.basis
        return self.word(basis and (basis.grade if basis.source.has_leak else basis.source.grade))

    def rule(self, result: Result) -> str:
        """The name of the rule that gave the calculated distance. Nothing if there is none."""
        rule = result.basis and result.basis.distances.rule
        return self.text(rule.name) if rule else ""

    def method(self, result: Result) -> str:
        """In one word, what gave the extent that stands: a decision or a method. Nothing if neither did."""
        if result.calculation:
            return self.word(result.decision and result.decision.kind)
        return self.word(result.governing_method) if result.extent_m and not result.whole_room else ""

    def calculated(self, result: Result) -> str:
        """The calculated zone with its extents, whatever was decided."""
        if result.basis and not result.basis.source.has_leak:
            return self.say("no leak to calculate")
        return self.outcome(result.calculation or result)

    def decision(self, decision: Decision) -> str:
        """What kind of decision was made, in a few words."""
        if decision.kind is DecisionKind.TYPICAL:
            return self.say("Typical {name}", name=decision.typical)
        return self.text(_DECISIONS[decision.kind])


def metres(length_m: float) -> str:
    """An extent with its unit. A declared one keeps any second decimal, so that it is never shown shorter.

    >>> metres(3), metres(4.57)
    ('3.0 m', '4.57 m')
    """
    return f"{length_m:.2f}".removesuffix("0") + " m"


def rating(result: Result | Outcome) -> str:
    """The gas group and the temperature class, with ``?`` for one that isn't known. Nothing if neither is."""
    if not (result.gas_group or result.temperature_class):
        return ""
    return f"{result.gas_group or '?'} {result.temperature_class or '?'}"

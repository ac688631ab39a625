"""The words of the documents, in one language."""

import re
from pathlib import Path

from zoneclass.classification.result import Result
from zoneclass.core.messages import fill, localised, translate
from zoneclass.core.terms import Location
from zoneclass.core.working import Formula, Input, Step, figure
from zoneclass.inputs.glossary import FIELDS
from zoneclass.report.keyed import KEYED
from zoneclass.substances.substance import Substance

ASSETS = Path(__file__).parent / "assets"

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Text without the control characters that XML and DXF can't hold."""
    return _CONTROL.sub(" ", text)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


class Phrases:
    """Call it with a literal English template, which Babel extracts, and the values that the template takes."""

    def __init__(self, lang: str) -> None:
        self.lang = lang

    def __call__(self, template: str, /, **values: object) -> str:
        return fill(KEYED.get(template, template), values, self.lang)

    def text(self, value: object) -> str:
        """A message, note, error or term in this language, and any other value as it is."""
        return str(localised(value, self.lang))

    def each(self, section: str) -> list[str]:
        """Every phrase of a section."""
        return [self(key) for key in KEYED if key.startswith(f"{section}.")]

    def word(self, term: object) -> str:
        """One of our own terms, such as a grade or a clause; nothing for None."""
        return "" if term is None else "IEC" if term == "iec" else translate(str(term), self.lang)

    def field(self, name: str) -> str:
        return self.text(FIELDS[name].label)

    def label(self, formula: Formula) -> str:
        return self.text(formula.name)

    def substance(self, substance: Substance) -> str:
        return (substance.korean_name if self.lang == "ko" else None) or substance.name

    def substance_of(self, result: Result) -> str:
        return self.substance(result.basis.substance) if result.basis else result.substance or ""

    def origin(self, given: Input) -> str:
        """Where an input came from. A table of the standard is named; a substance's sources are listed elsewhere."""
        if not given.source.startswith("Table "):
            return self.word(given.origin)
        return given.source if self.lang == "en" else self.word(given.source.partition(":")[0])

    def entered_with(self, step: Step) -> str:
        """What a table was entered with."""
        pairs = step.operands.items()
        return ", ".join(f"{self.word(name.replace('_', ' '))} = {self.word(figure(value))}" for name, value in pairs)

    def zone(self, zone: str | None) -> str:
        """A zone in words (``Zone 1 + 2``), or ``undecided`` or ``error``."""
        if zone is None or not zone[0].isdigit():
            return self(f"zone.{zone or 'undecided'}")
        return self("zone.numbered", number=zone.replace("+", " + "))

    def extent(self, result: Result) -> str:
        """The extent in words."""
        if result.whole_room:
            return self("zone.whole_room")
        return self("zone.no_extent") if result.extent_m is None else f"{result.extent_m:.1f} m"

    def outer_extent(self, result: Result) -> str:
        """The extent of the outer zone of a pair such as 1 + 2, in words; nothing for a single zone."""
        air = result.basis and result.basis.ventilation
        if air is None or "+" not in (result.zone or ""):
            return ""
        if result.outer_extent_m is not None:
            return f"{result.outer_extent_m:.1f} m"
        return self("zone.whole_room" if air.location is Location.INDOOR else "zone.no_extent")

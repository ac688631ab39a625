"""The outcome of the check of one item."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from zoneclass.core.notes import Note
from zoneclass.core.terms import Term

if TYPE_CHECKING:
    from zoneclass.plant import Doubt


class Verdict(Term):
    PASS = "pass"
    FAIL = "fail"
    REVIEW = "review"
    OUTSIDE = "outside"
    ERROR = "error"


class DoubtfulSource(NamedTuple):
    """A source that may reach an item: its index in the results, its name, the cause, and the room concerned."""

    source: int
    name: str
    cause: "Doubt"
    room: str | None


@dataclass(frozen=True, slots=True)
class CheckedItem:
    """One item and its verdict. ``zone`` to ``temperature_class`` are what its place asks for, not what it has.

    sources: the tags of the sources that reach it.
    notes: the reasons, those that decide the verdict first.
    least_marking: the least that would pass there.
    x, y, height: in m, as far as the list gives them.
    doubts: the sources that its notes name as possibly reaching it.
    """

    tag: str | None
    verdict: Verdict
    zone: str | None = None
    required_epl: str | None = None
    gas_group: str | None = None
    temperature_class: str | None = None
    sources: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    least_marking: str | None = None
    marking: str | None = None
    description: str | None = None
    x: float | None = None
    y: float | None = None
    height: float | None = None
    room: str | None = None
    doubts: tuple[DoubtfulSource, ...] = ()

    def reason(self, lang: str = "en") -> str:
        """The notes on one line, in ``"en"`` or ``"ko"``."""
        return (" | " if self.verdict is Verdict.ERROR else " ").join([note.text_in(lang) for note in self.notes])

    def to_dict(self) -> dict[str, Any]:
        """The item as plain data, the same as ``--json`` prints."""
        return {
            "tag": self.tag,
            "verdict": self.verdict.value,
            "zone": self.zone,
            "required_epl": self.required_epl,
            "gas_group": self.gas_group,
            "temperature_class": self.temperature_class,
            "sources": list(self.sources),
            "notes": [{"code": note.code, "text": note.text} for note in self.notes],
        }

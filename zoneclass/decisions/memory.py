"""What a decision was made on. It is kept as one line of text in a result column, which any spreadsheet preserves."""

import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from operator import attrgetter
from typing import NamedTuple, Self

from zoneclass.classification.result import Result
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import GasGroup, Grade, Zone
from zoneclass.inputs.row import Row
from zoneclass.inputs.source import ReleaseSource

_VERSION = "v1"
_UNKNOWN = "none"
_DISTANCES = {
    "extent": Message("the extent has grown from {before:g} to {now:g} m"),
    "outer": Message("the outer extent has grown from {before:g} to {now:g} m"),
    "side": Message("the sideways extent has grown from {before:g} to {now:g} m"),
    "reach": Message("the furthest that it could reach has grown from {before:g} to {now:g} m"),
}
# Stored checksums depend on this order.
_decision_cells = attrgetter(
    "reason", "decided_by", "typical", "declared_zone", "declared_extent", "declared_outer_extent"
)
_CLASSES = ("T1", "T2", "T3", "T4", "T5", "T6")


class Memory(NamedTuple):
    """A calculation as it was when the engineer decided on it.

    decision: a checksum of the cells that hold the decision. When they change, the decision is a new one.
    causes: the codes of the notes that called for review.
    fluid: for a row with no leak, whose zone no calculation follows, a checksum of its substance and temperature.
    over_flash_k: for such a row, how far its liquid is above its flash point.
    grade: of a leak under review, whose zone may not show it.
    """

    decision: str
    zone: Zone | None
    whole_room: bool
    distances_m: Mapping[str, float]
    gas_group: GasGroup | None
    temperature_class: str | None
    causes: tuple[str, ...]
    fluid: str | None
    over_flash_k: float | None = None
    grade: Grade | None = None

    @classmethod
    def of(cls, calculation: Result, source: ReleaseSource) -> Self:
        causes = sorted(note.code for note in calculation.notes if note.kind.review)
        reach = calculation.basis.worst_reach_m if causes and calculation.basis else None
        distances = (calculation.extent_m, calculation.outer_extent_m, calculation.extent_side_m, reach)
        basis = calculation.basis
        flash_k = basis.substance.flash_point_k if basis and not source.has_leak else None
        return cls(
            _checksum(*_decision_cells(source)),
            calculation.zone,
            bool(calculation.whole_room),
            {name: round(metres, 1) for name, metres in zip(_DISTANCES, distances, strict=True) if metres},
            calculation.gas_group,
            calculation.temperature_class,
            tuple(causes),
            None if source.has_leak else _checksum(calculation.substance, source.temperature),
            round(basis.temperature_k - flash_k, 1) if basis and flash_k else None,
            basis.grade if basis and causes and source.has_leak else None,
        )

    @classmethod
    def read(cls, text: str) -> Self:
        """The memory in a cell. Raises ``ValueError`` if the text was altered, or comes from a later version.

        >>> text = "v1 zone=2 extent=4.6 group=IIA class=T1 causes=mist decision=0a1b2c3d"
        >>> Memory.read(text).distances_m, Memory.read(text).text() == text
        ({'extent': 4.6}, True)
        """
        version, *words = text.split()
        parts = dict(word.split("=") for word in words)
        if version != _VERSION or not {"zone", "decision"} <= parts.keys() or len(parts["decision"]) != 8:
            raise ValueError(text)
        return cls(
            parts["decision"],
            None if parts["zone"] == _UNKNOWN else Zone(parts["zone"]),
            "room" in parts,
            {name: float(parts[name]) for name in _DISTANCES if name in parts},
            GasGroup(parts["group"]) if "group" in parts else None,
            parts.get("class"),
            tuple(parts["causes"].split("+")) if "causes" in parts else (),
            parts.get("fluid"),
            float(parts["flash"]) if "flash" in parts else None,
            Grade(parts["grade"]) if "grade" in parts else None,
        )

    def text(self) -> str:
        parts = {
            "zone": self.zone or _UNKNOWN,
            "room": self.whole_room and "whole",
            **{name: f"{metres:.12g}" for name, metres in self.distances_m.items()},
            "group": self.gas_group,
            "class": self.temperature_class,
            "causes": "+".join(self.causes),
            "fluid": self.fluid,
            "flash": self.over_flash_k is not None and f"{self.over_flash_k:g}",
            "grade": self.grade and self.grade.value,
            "decision": self.decision,
        }
        return " ".join([_VERSION, *(f"{name}={value}" for name, value in parts.items() if value)])

    def new_causes(self, notes: Iterable[Note]) -> Iterator[Message]:
        """What calls for review now, and did not then."""
        for code in Counter(note.code for note in notes if note.kind.review) - Counter(self.causes):
            yield Message("there is a new cause for review ({code})", code=code)

    def worsenings(self, now: "Memory") -> Iterator[Message]:
        """Each way in which the calculation is worse now. What is unknown counts as the worst."""
        if self.zone is not now.zone and _is_worse(self.zone, now.zone):
            before, after = (zone or Message("undecided") for zone in (self.zone, now.zone))
            yield Message("the zone has gone from {before} to {now}", before=before, now=after)
        if self.grade and now.grade and now.grade.severity() > self.grade.severity():
            yield Message("the grade of release has gone from {before} to {now}", before=self.grade, now=now.grade)
        hotter = self.over_flash_k is not None and (now.over_flash_k or 0.0) > self.over_flash_k
        if now.fluid and self.fluid and (now.fluid != self.fluid or hotter):
            yield Message("the substance or its temperature has changed")
        if now.whole_room and not self.whole_room:
            yield Message("the zone now fills the room")
        for name, text in _DISTANCES.items():
            before_m, now_m = self.distances_m.get(name, 0.0), now.distances_m.get(name, 0.0)
            if name in ("side", "reach"):  # A sphere that was in no doubt has neither.
                before_m = before_m or self.distances_m.get("extent", 0.0)
            if not now_m <= before_m:
                yield Message(text.template, before=before_m, now=now_m)
                break
        if any(after > before for before, after in zip(self._demands(), now._demands(), strict=True)):
            yield Message(
                "the gas group and class have gone from {before} to {now}", before=self._rating(), now=now._rating()
            )

    def _demands(self) -> tuple[int, int]:
        rank = _CLASSES.index(self.temperature_class) if self.temperature_class in _CLASSES else len(_CLASSES)
        return (self.gas_group or GasGroup.IIC).severity(), rank

    def _rating(self) -> str:
        return f"{self.gas_group or '?'} {self.temperature_class or '?'}"


def carried_over(earlier: Sequence[Result], rows: Sequence[Row], results: Sequence[Result]) -> dict[int, str]:
    """By index, what a decision was made on in an earlier revision, where the row has it with no memory of its own."""
    before = dict(_decisions(earlier))
    pairs = ((i, before.get(key)) for key, i in _decisions(results) if not rows[i].decided_on) if before else ()
    return {
        index: made_on
        for index, old in pairs
        if old is not None and (made_on := earlier[old].decided_on) and made_on != results[index].decided_on
    }


def _decisions(results: Sequence[Result]) -> Iterator[tuple[tuple[str, str], int]]:
    """The tag and the checksum of each signed decision that no other row shares, with its index."""
    found: dict[tuple[str, str], list[int]] = {}
    for index, result in enumerate(results):
        if result.decided_on and result.tag:
            with suppress(ValueError):
                found.setdefault((result.tag, Memory.read(result.decided_on).decision), []).append(index)
    return ((key, indexes[0]) for key, indexes in found.items() if len(indexes) == 1)


def _is_worse(before: Zone | None, now: Zone | None) -> bool:
    """A zone that was undecided is worse once it is known to be Zone 0 or 1, which the engineer has not seen."""
    if before is None or now is None:
        return now is None or now.severity() > Zone.ZONE_2.severity()
    return now.severity() > before.severity()


def _checksum(*cells: object) -> str:
    """A short digest of some values, which their spacing and the rounding of a spreadsheet don't change."""
    text = "|".join(f"{cell:.6g}" if isinstance(cell, float) else str(cell or "") for cell in cells)
    return f"{zlib.crc32(''.join(unicodedata.normalize('NFKC', text).split()).encode(errors='replace')):08x}"

"""The content that the report, the data sheets and the drawings share, gathered from the results."""

import datetime
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from zoneclass.classification.air import Ventilation
from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.core.messages import Message
from zoneclass.core.terms import Location, Status, Zone
from zoneclass.decisions.open_points import OpenPoint
from zoneclass.decisions.typicals import Typical, typicals_of
from zoneclass.equipment.checked import CheckedItem, Verdict
from zoneclass.inputs.config.sections import Project, Revision
from zoneclass.inputs.config.settings import Settings
from zoneclass.plant import Plant
from zoneclass.plant.areas import Area, elevation_areas, plan_areas
from zoneclass.report.changes import Comparison
from zoneclass.report.phrases import Phrases
from zoneclass.report.substance_data import substance_key
from zoneclass.substances.substance import Substance
from zoneclass.version import __version__


class Source(NamedTuple):
    """A result with its number in the register, from 1."""

    number: int
    result: Result

    @property
    def name(self) -> str:
        return self.result.tag or f"#{self.number}"


class RoomSummary(NamedTuple):
    """A room's ventilation, and the sources in it."""

    air: Ventilation
    sources: list[Source]

    @property
    def background_of_lfl(self) -> float | None:
        """The highest background concentration that any of the sources meets, as a share of its LFL."""
        shares = [s.result.basis.background_of_lfl for s in self.sources if s.result.basis]
        return max((share for share in shares if share is not None), default=None)

    @property
    def worst(self) -> Result:
        """The result with the most onerous zone; an undecided one comes first, since it may be any."""
        return max(
            (source.result for source in self.sources),
            key=lambda r: (r.zone.inner.severity(), bool(r.whole_room), r.zone.severity()) if r.zone else (len(Zone),),
        )


@dataclass(frozen=True)
class Document:
    """The results of one register, and what they were computed from.

    remarks: what the user should know of how the files were read.
    items: the checked items of the equipment list, if there is one.
    comparison: the changes since an earlier revision, if one was given.
    """

    results: Sequence[Result]
    settings: Settings
    register: Path
    say: Phrases
    sheet: str | None = None
    config: Path | None = None
    remarks: Sequence[str] = ()
    date: datetime.date = field(default_factory=datetime.date.today)
    items: Sequence[CheckedItem] | None = None
    equipment_list: Path | None = None
    open_points: Sequence[OpenPoint] = ()
    comparison: Comparison | None = None

    @property
    def project(self) -> Project:
        return self.settings.project

    @property
    def revisions(self) -> Sequence[Revision]:
        return self.settings.revisions

    @property
    def revision(self) -> Revision | None:
        """The revision that is being issued: the last in the site config."""
        return self.revisions[-1] if self.revisions else None

    @property
    def title(self) -> str:
        return self.project.title or self.say("Hazardous-area classification")

    @property
    def is_draft(self) -> bool:
        return bool(self.open_points)

    @property
    def standing(self) -> str:
        """The line on every page that says whether the document can be issued."""
        if self.is_draft:
            return self.say("DRAFT. Open points: {count:,}", count=len(self.open_points))
        return self.say("No open points")

    @cached_property
    def plant(self) -> Plant:
        """The zones in space. A layout that contradicts itself or the register raises ``InputError``."""
        return Plant(self.results, self.settings)

    def areas(self, axis: int | None) -> list[Area]:
        """The zones on the plan (None), or in the elevation along x (0) or y (1)."""
        if axis not in self._areas:
            pieces = self.plant.pieces
            self._areas[axis] = plan_areas(pieces) if axis is None else elevation_areas(pieces, axis)
        return self._areas[axis]

    @cached_property
    def _areas(self) -> dict[int | None, list[Area]]:
        return {}

    def with_verdict(self, verdict: Verdict) -> list[tuple[int, CheckedItem]]:
        """The items of equipment that have this verdict, each with its number in the list, from 1."""
        return [(number, item) for number, item in enumerate(self.items or (), 1) if item.verdict is verdict]

    @property
    def failures(self) -> list[tuple[int, CheckedItem]]:
        return self.with_verdict(Verdict.FAIL)

    @property
    def item_attention(self) -> list[tuple[int, CheckedItem]]:
        """The items that fail, then those in error, then those to review."""
        return self.failures + self.with_verdict(Verdict.ERROR) + self.with_verdict(Verdict.REVIEW)

    @property
    def verdict_sentence(self) -> Message:
        """A sentence that counts the items of equipment by their verdict."""
        return Message(
            "{total} items: {fail} fail, {review} to review, {error} in error, {pass} pass, {outside} outside the "
            "zones.",
            total=len(self.items or ()),
            **{each.value: len(self.with_verdict(each)) for each in Verdict},
        )

    @cached_property
    def sources(self) -> list[Source]:
        return [Source(number, result) for number, result in enumerate(self.results, 1)]

    @property
    def status_sentence(self) -> Message:
        """A sentence that counts the sources by their status."""
        found = Counter(result.status for result in self.results)
        counts = {"total": len(self.results)} | {status.value: found[status] for status in Status}
        if counts[Status.ACCEPTED]:
            return Message(
                "{total} sources: {ok} ok, {accepted} accepted, {review} to review, {error} in error.", **counts
            )
        return Message("{total} sources: {ok} ok, {review} to review, {error} in error.", **counts)

    @property
    def zone_counts(self) -> dict[str, int]:
        """By ``outcome_key``, most onerous first. The plain zones are always there."""
        counts = Counter(map(outcome_key, self.results))
        always = (Zone.ZONE_0, Zone.ZONE_1, Zone.ZONE_2, Zone.NON_HAZARDOUS)
        return {str(key): counts[key] for key in (*Zone, "undecided", "error") if counts[key] or key in always}

    @cached_property
    def substances(self) -> dict[tuple[object, ...], Substance]:
        """Each substance once, by ``substance_key``. A row that only declares a zone may name none."""
        return {substance_key(r.basis.substance): r.basis.substance for r in self.results if r.basis and r.substance}

    @property
    def typicals(self) -> list[Typical]:
        """The typicals that stand for any source."""
        used = {result.decision.typical for result in self.results if result.decision}
        return [each for each in typicals_of(self.settings).values() if each.name in used] if any(used) else []

    @cached_property
    def rooms(self) -> list[RoomSummary]:
        """Each named room, and each indoor source that names none."""
        rooms: dict[str | int, RoomSummary] = {}
        for source in self.sources:
            air = source.result.basis and source.result.basis.ventilation
            if air is not None and air.location is Location.INDOOR:
                key = room_key(air.room) if air.room else source.number
                rooms.setdefault(key, RoomSummary(air, [])).sources.append(source)
        return list(rooms.values())

    @property
    def standard(self) -> str:
        return f"IEC 60079-10-1:{self.settings.edition}"

    @property
    def byline(self) -> str:
        """One line that says what a sheet or a drawing was made from."""
        return f"{self.register.name}; {self.standard}; zoneclass {__version__}; {self.date.isoformat()}"

    @property
    def reference(self) -> str:
        """The document's number and revision, as the foot of each page gives them. Empty if it has neither."""
        revision = self.say("Rev. {id}", id=self.revision.id) if self.revision else ""
        return ", ".join(filter(None, (self.project.number, revision)))


def outcome_key(result: Result) -> str:
    """The zone, or ``undecided`` or ``error``."""
    return "error" if result.status is Status.ERROR else result.zone or "undecided"

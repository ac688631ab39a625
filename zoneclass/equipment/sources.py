"""What the sources that reach an item, or that may reach it, ask of it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.data import constants
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.equipment.items import ambient_range, celsius
from zoneclass.equipment.needs import Need, Range, need_of, worst_of
from zoneclass.plant import Doubt, Exposure, Volume

IN_ERROR = NoteKind(
    "may-be-reached",
    Message("{sources} may reach it, being in error in the register."),
    review=True,
)
NO_ZONE = NoteKind(
    "may-be-reached",
    Message("{sources} may reach it, having no zone decided."),
    review=True,
)
NO_EXTENT = NoteKind(
    "may-be-reached",
    Message("{sources} may reach it, having no known extent."),
    review=True,
)
NO_POSITION = NoteKind(
    "may-be-reached",
    Message("{sources} may reach it, having no position."),
    review=True,
)
NO_OUTLINE = NoteKind(
    "may-be-reached",
    Message(
        "{sources} may reach it: the zone fills a room with no outline. Give that, or the item's room (or outdoor)."
    ),
    review=True,
)
NO_HEIGHT = NoteKind(
    "source-height-assumed",
    Message("{sources} would reach it from higher up: with no height given, the source was put on the ground."),
)
SET_BY_ONE = NoteKind("governing-sources", Message("It is in the zone of {source}."))
SET_BY = NoteKind(
    "governing-sources",
    Message("The zone is set by {zone}, the group by {group} and the class by {surface}."),
)

USUAL_AIR = (constants("iec/constants")["default_ambient_c"],) * 2

_DOUBTS = {
    Doubt.ERROR: IN_ERROR,
    Doubt.UNDECIDED: NO_ZONE,
    Doubt.NO_EXTENT: NO_EXTENT,
    Doubt.NO_POSITION: NO_POSITION,
    Doubt.NO_OUTLINE: NO_OUTLINE,
    Doubt.NO_HEIGHT: NO_HEIGHT,
}
_MOST_NAMED = 5


class Doubts(NamedTuple):
    """The worst that the sources which may reach a place would ask for, and the notes that name them."""

    need: Need | None
    notes: tuple[Note, ...]


NO_DOUBTS = Doubts(None, ())


class Sources:
    """Keeps what each source asks for. ``air`` is the site's ambient range, if the config gives one."""

    def __init__(self, air: Range | None) -> None:
        self.air = air
        self._needs: dict[tuple[int, str | None], Need] = {}
        self._unbounded: dict[tuple[int, bool], Doubts] = {}

    def need(self, volume: Volume) -> Need:
        """What one zone of a source asks for. A source with no zone may have any."""
        key = volume.source, volume.zone
        if (need := self._needs.get(key)) is None:
            air = _air_at(volume.result) or self.air or USUAL_AIR
            need = self._needs[key] = need_of(volume.result, int(volume.zone or 0), air)
        return need

    def doubts_at(self, exposure: Exposure, outdoors: bool) -> Doubts:
        """What may reach a place. One that is said to be outdoors is in no room, wherever that room's walls are."""
        key = id(exposure.unbounded), outdoors
        if (anywhere := self._unbounded.get(key)) is None:
            anywhere = self._unbounded[key] = self._sum_up(exposure.unbounded, outdoors, NO_DOUBTS)
        return self._sum_up(exposure.doubts, outdoors, anywhere) if exposure.doubts else anywhere

    def governing(self, volumes: Sequence[Volume], need: Need) -> Note:
        """Which source sets each part of ``need``."""
        setters: dict[str, Volume] = {}
        for volume in volumes:
            own = self.need(volume)
            for part in ("level", "covered_by", "surface"):
                if getattr(own, part) == getattr(need, part):
                    setters.setdefault(part, volume)
        zone, group, surface = (
            f"{setters[part].name} ({setters[part].result.substance})" if part in setters else "the list"
            for part in ("level", "covered_by", "surface")
        )
        if zone == group == surface:
            return SET_BY_ONE(source=zone)
        return SET_BY(zone=zone, group=group, surface=surface)

    def _sum_up(self, volumes: Sequence[Volume], outdoors: bool, others: Doubts) -> Doubts:
        """A height that is left blank is an ordinary default, so it is named but asks for nothing."""
        if outdoors:
            volumes = [volume for volume in volumes if volume.doubt is not Doubt.NO_OUTLINE]
        by_doubt: dict[Doubt | None, list[Volume]] = {}
        for volume in volumes:
            by_doubt.setdefault(volume.doubt, []).append(volume)
        needs = [self.need(volume) for volume in volumes if volume.doubt is not Doubt.NO_HEIGHT]
        needs += filter(None, [others.need])
        notes = (kind(sources=names_of(by_doubt[doubt])) for doubt, kind in _DOUBTS.items() if doubt in by_doubt)
        return Doubts(worst_of(frozenset(needs)) if needs else None, (*others.notes, *notes))


def names_of(volumes: Sequence[Volume]) -> str:
    """The first few of their sources."""
    distinct = list({volume.source: volume for volume in volumes}.values())
    more = len(distinct) - _MOST_NAMED
    return ", ".join([volume.name for volume in distinct[:_MOST_NAMED]]) + (f" (+{more:,})" if more > 0 else "")


def _air_at(result: Result) -> Range | None:
    """The ambient given for a source. Of a range it keeps only the warm end, so the cold one is read from its note."""
    if result.basis is None or result.basis.source.ambient_temperature is None:
        return None
    warm = celsius(result.basis.source.ambient_temperature)
    for note in result.notes:
        if note.code == "range" and note.values.get("field") == "ambient_temperature":
            for unit in ("°C", "°F", "K"):
                with suppress(InputError):
                    if (both := ambient_range(note.values["text"], unit)) and both[1] == warm:
                        return both
    return warm, warm

"""What the sources that reach an item, or that may reach it, ask of it."""

from collections.abc import Sequence
from typing import NamedTuple

from zoneclass.core.data import constants
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.equipment.checked import DoubtfulSource
from zoneclass.equipment.needs import Need, Range, celsius, need_of, worst_of
from zoneclass.plant import Doubt, Exposure, Volume


def _may_reach(text: Message) -> NoteKind:
    return NoteKind("may-be-reached", text, review=True)


IN_ERROR = _may_reach(Message("{sources} may reach it, being in error in the register."))
NO_ZONE = _may_reach(Message("{sources} may reach it, having no zone decided."))
NO_EXTENT = _may_reach(Message("{sources} may reach it, having no known extent."))
NO_POSITION = _may_reach(Message("{sources} may reach it, having no position."))
NO_OUTLINE = _may_reach(Message("{sources} may reach it: the zone fills a room with no outline. Give the room one."))
NO_OPENINGS = _may_reach(
    Message("{sources} may reach it through a room whose openings are not placed. List them in the site config.")
)
NEAR_PIT = _may_reach(Message("The heavy vapour of {sources} ends close to this pit, and may collect in it."))
BELOW_GROUND = _may_reach(
    Message("It is below the ground, where the vapour of {sources} may collect. Give the pit a row in the register.")
)
UNKNOWN_ROOM = _may_reach(
    Message("{sources} may reach it, since its room has no outline. Give the room one, with its openings.")
)
NO_HEIGHT = NoteKind(
    "source-height-assumed",
    Message("{sources} may reach it from another height than was taken. Give the source its height."),
    review=True,
)
UNDER_REVIEW = NoteKind(
    "source-to-review", Message("{sources} may reach it, being under review in the register."), review=True
)
SET_BY_ONE = NoteKind("governing-sources", Message("It is in the zone of {source}."))
SET_BY = NoteKind(
    "governing-sources", Message("The zone is set by {zone}, the group by {group} and the class by {surface}.")
)

USUAL_AIR = (constants("iec/constants")["default_ambient_c"],) * 2

_NOTE_ON = {
    Doubt.ERROR: IN_ERROR,
    Doubt.UNDECIDED: NO_ZONE,
    Doubt.NO_EXTENT: NO_EXTENT,
    Doubt.UNDER_REVIEW: UNDER_REVIEW,
    Doubt.NO_POSITION: NO_POSITION,
    Doubt.NO_OUTLINE: NO_OUTLINE,
    Doubt.NO_OPENINGS: NO_OPENINGS,
    Doubt.NO_HEIGHT: NO_HEIGHT,
    Doubt.NEAR_PIT: NEAR_PIT,
    Doubt.BELOW_GROUND: BELOW_GROUND,
    Doubt.UNKNOWN_ROOM: UNKNOWN_ROOM,
}
_MOST_NAMED = 5


class Doubts(NamedTuple):
    """The worst that the sources which may reach a place would ask for, the notes on them, and those named there."""

    need: Need | None
    notes: tuple[Note, ...] = ()
    sources: tuple[DoubtfulSource, ...] = ()


NO_DOUBTS = Doubts(None)


class SourceNeeds:
    """Keeps what each source asks for. ``air`` is the site's ambient range, if the config gives one."""

    def __init__(self, air: Range | None) -> None:
        self.air = air
        self._needs: dict[tuple[int, str | None, bool], Need] = {}
        self._shared: dict[int, Doubts] = {}
        self._by_exposure: dict[int, tuple[Exposure, Doubts]] = {}

    def need(self, volume: Volume) -> Need:
        """What one zone of a source asks for. A source with no zone may have any."""
        key = volume.source, volume.zone, volume.any_gas
        if (need := self._needs.get(key)) is None:
            basis = volume.result.basis
            given = basis and basis.source.ambient_range_k
            air = (celsius(given[0]), celsius(given[1])) if given else self.air or USUAL_AIR
            need = need_of(volume.result, int(volume.zone or 0), air)
            need = self._needs[key] = need._replace(open_group="IIC", open_class=True) if volume.any_gas else need
        return need

    def doubts_at(self, exposure: Exposure) -> Doubts:
        """What may reach a place."""
        if (anywhere := self._shared.get(id(exposure.unbounded))) is None:
            anywhere = self._shared[id(exposure.unbounded)] = self._sum_up(exposure.unbounded, NO_DOUBTS)
        if not exposure.doubts:
            return anywhere
        if id(exposure) not in self._by_exposure:  # All the items of a room share one exposure.
            # A doubt that asks for no more than its own source's zones do there changes nothing, and isn't named.
            known = {(volume.source, self.need(volume)) for volume in exposure.volumes}
            doubts = [volume for volume in exposure.doubts if (volume.source, self.need(volume)) not in known]
            self._by_exposure[id(exposure)] = exposure, self._sum_up(doubts, anywhere)
        return self._by_exposure[id(exposure)][1]

    def governing(self, volumes: Sequence[Volume], need: Need) -> Note:
        """Which source sets each part of ``need``."""
        zone = group = surface = None
        for volume in reversed(volumes):
            own = self.need(volume)
            zone = volume if own.level == need.level else zone
            group = volume if own.covered_by == need.covered_by else group
            surface = volume if own.surface == need.surface else surface
        names = [_with_substance(volume) if volume else Message("the list") for volume in (zone, group, surface)]
        if len(set(names)) == 1:
            return SET_BY_ONE(source=names[0])
        return SET_BY(zone=names[0], group=names[1], surface=names[2])

    def _sum_up(self, volumes: Sequence[Volume], others: Doubts) -> Doubts:
        if not volumes:
            return others
        by_doubt: dict[Doubt | None, dict[int, Volume]] = {}
        for volume in volumes:
            by_doubt.setdefault(volume.doubt, {}).setdefault(volume.source, volume)
        notes, sources = list(others.notes), list(others.sources)
        for doubt, kind in _NOTE_ON.items():
            if doubt in by_doubt:
                distinct = list(by_doubt[doubt].values())
                notes.append(kind(sources=names_of(distinct)))
                sources += [DoubtfulSource(v.source, v.name, doubt, _room_of(v)) for v in distinct[:_MOST_NAMED]]
        needs = frozenset([*map(self.need, volumes), *filter(None, [others.need])])
        return Doubts(worst_of(needs), tuple(notes), tuple(sources))


def names_of(volumes: Sequence[Volume]) -> str:
    """The names of the first few of their sources."""
    distinct = list({volume.source: volume for volume in volumes}.values())
    more = len(distinct) - _MOST_NAMED
    return ", ".join([volume.name for volume in distinct[:_MOST_NAMED]]) + (f" (+{more:,})" if more > 0 else "")


def _with_substance(volume: Volume) -> str:
    return f"{volume.name} ({volume.result.substance})" if volume.result.substance else volume.name


def _room_of(volume: Volume) -> str | None:
    """The room that a doubt is over: the one that it fills or has left, or else its source's."""
    room, basis = volume.within or volume.around, volume.result.basis
    return room.name if room and not room.is_pit else basis and basis.source.room

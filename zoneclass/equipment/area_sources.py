"""What the sources that reach an item, or that may reach it, ask of it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.equipment.checked import DoubtfulSource
from zoneclass.equipment.needs import Need, Range, celsius, need_of, worst_of
from zoneclass.physics.rules import IEC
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

USUAL_AIR = (IEC.default_ambient_c,) * 2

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
_ORDER = list(_NOTE_ON)
_MOST_NAMED = 5


class Doubts(NamedTuple):
    """The worst that the sources which may reach a place would ask for, the notes on them, and those named there."""

    need: Need | None
    notes: tuple[Note, ...] = ()
    sources: tuple[DoubtfulSource, ...] = ()


NO_DOUBTS = Doubts(None)


class SourceNeeds:
    """Keeps what each source asks for. ``air`` is the site's ambient range, if the config gives one.

    An item may have a hundred doubts, so what is worked out for a volume or a tuple of them is kept by its ``id``.
    The exposures that hold those must therefore outlive this record.
    """

    def __init__(self, air: Range | None) -> None:
        self.air = air
        self._needs: list[Need] = []
        self._number_of_need: dict[Need, int] = {}
        self._number_of_volume: dict[int, int] = {}
        self._named: dict[int, DoubtfulSource] = {}
        self._summed: dict[int, Doubts] = {}

    def need(self, volume: Volume) -> Need:
        """What one zone of a source asks for."""
        return self._needs[self._number(volume)]

    def _number(self, volume: Volume) -> int:
        """The place of a volume's need among the distinct ones. A source with no zone may have any."""
        if (number := self._number_of_volume.get(id(volume))) is None:
            given = volume.result.basis and volume.result.basis.source.ambient_range_k
            air = (celsius(given[0]), celsius(given[1])) if given else self.air or USUAL_AIR
            need = need_of(volume.result, int(volume.zone or 0), air)
            if volume.any_gas:
                need = need._replace(open_group="IIC", open_class=True)
            number = self._number_of_volume[id(volume)] = self._number_of_need.setdefault(need, len(self._needs))
            if number == len(self._needs):
                self._needs.append(need)
        return number

    def doubts_at(self, exposure: Exposure) -> Doubts:
        """What may reach a place. A doubt that asks for what its own source's zone there does is left out."""
        shared, doubts = exposure.unbounded, exposure.doubts
        if id(shared) not in self._summed:
            self._summed[id(shared)] = self._sum_up(shared, NO_DOUBTS)
        if not doubts:
            return self._summed[id(shared)]
        if id(doubts) not in self._summed:  # All the items that name only a room share its exposure.
            reaching = {volume.source for volume in exposure.volumes}
            known = {(volume.source, self._number(volume)) for volume in exposure.volumes}
            others = [v for v in doubts if v.source not in reaching or (v.source, self._number(v)) not in known]
            self._summed[id(doubts)] = self._sum_up(others, self._summed[id(shared)])
        return self._summed[id(doubts)]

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
        by_doubt: defaultdict[Doubt | None, dict[int, Volume]] = defaultdict(dict)
        for volume in volumes:
            by_doubt[volume.doubt][volume.source] = volume
        notes, sources = list(others.notes), list(others.sources)
        for doubt in sorted(filter(None, by_doubt), key=_ORDER.index):
            named = [self._doubtful(volume) for volume in islice(by_doubt[doubt].values(), _MOST_NAMED)]
            notes.append(_NOTE_ON[doubt](sources=_listed([each.name for each in named], len(by_doubt[doubt]))))
            sources += named
        numbers = set(map(self._number_of_volume.get, map(id, volumes)))
        if None in numbers:
            numbers = set(map(self._number, volumes))
        needs = [self._needs[number] for number in numbers if number is not None]
        return Doubts(worst_of(frozenset([*needs, *filter(None, [others.need])])), tuple(notes), tuple(sources))

    def _doubtful(self, volume: Volume) -> DoubtfulSource:
        if id(volume) not in self._named:
            assert volume.doubt is not None
            self._named[id(volume)] = DoubtfulSource(volume.source, volume.name, volume.doubt, _room_of(volume))
        return self._named[id(volume)]


def names_of(volumes: Sequence[Volume]) -> str:
    """The names of the first few of their sources."""
    distinct = list({volume.source: volume for volume in volumes}.values())
    return _listed([volume.name for volume in distinct[:_MOST_NAMED]], len(distinct))


def _listed(names: Sequence[str], count: int) -> str:
    return ", ".join(names) + (f" (+{count - len(names):,})" if count > len(names) else "")


def _with_substance(volume: Volume) -> str:
    return f"{volume.name} ({volume.result.substance})" if volume.result.substance else volume.name


def _room_of(volume: Volume) -> str | None:
    """The room that a doubt is over: the one that it fills or has left, or else its source's."""
    room, basis = volume.within or volume.around, volume.result.basis
    return room.name if room and not room.is_pit else basis and basis.source.room

"""A summary of a marking, as data and in plain words. Where it has several ratings, the weakest counts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from zoneclass.core.messages import Message, joined
from zoneclass.core.notes import Note, NoteKind
from zoneclass.equipment.marking import Marking, read_marking
from zoneclass.equipment.ratings import Rating, approvals
from zoneclass.equipment.terms import EPLS, Ambient, common_range

NO_LEVEL = NoteKind(
    "no-epl-marked",
    Message("The marking gives no EPL or category."),
    review=True,
)
NO_GROUP = NoteKind(
    "no-group-marked",
    Message("The marking does not give the group as IIA, IIB or IIC."),
    review=True,
)
NO_CLASS = NoteKind(
    "no-class-marked",
    Message("The marking gives no temperature class: it may be a component, or depend on the process."),
    review=True,
)
INFERRED_GA = NoteKind(
    "ga-inferred",
    Message("Ga is inferred from the type of protection; for Zone 0, the certificate must confirm it."),
    review=True,
)
DIVISION = NoteKind(
    "division-marking",
    Message(
        "A Division marking is no IEC, ATEX or Korean approval, and it groups some gases otherwise (butadiene is B)."
    ),
    review=True,
)
SEVERAL = NoteKind(
    "several-ratings",
    Message("The marking has several ratings; which of them holds depends on the variant and on how it is installed."),
    review=True,
)
OTHER_AMBIENT = NoteKind(
    "ambient-unclear",
    Message("The marking does not show which ambient range goes with this rating for gas; the certificate says."),
    review=True,
)
STANDARD_AMBIENT = NoteKind(
    "standard-ambient",
    Message("No ambient range is marked, so it is {low:+g} to {high:+g} °C."),
)

_ZONES = (Message("Zones 0, 1 and 2"), Message("Zones 1 and 2"), Message("Zone 2 only"))
_GASES = {
    "IIA": Message("gases of group IIA, such as propane"),
    "IIB": Message("gases of groups IIA and IIB, such as propane and ethylene"),
    "IIB+H2": Message("gases of groups IIA and IIB, and hydrogen; not acetylene or carbon disulfide"),
    "IIC": Message("gases of every group, hydrogen and acetylene too"),
}


class PlainWords(NamedTuple):
    """A marking in words: where the item may go, the labelled facts of each of its ratings, and the notes."""

    headline: str
    ratings: list[list[tuple[str, str]]]
    notes: list[str]


@dataclass(frozen=True, slots=True)
class MarkingSummary:
    """A marking's rating for gas. The attributes that ``to_dict`` gives are the JSON keys.

    ``zones`` is empty, and ``epl`` None, unless all of the marking is understood. An end of the ambient range is None
    unless it is marked.
    """

    epl: str | None
    gas_group: str | None
    temperature_class: str | None
    zones: tuple[str, ...]
    ambient_min_c: float | None
    ambient_max_c: float | None
    notes: tuple[Note, ...]

    def to_dict(self) -> dict[str, Any]:
        """The summary as plain data, the same as ``--json`` prints."""
        plain = {key: getattr(self, key) for key in self.__dataclass_fields__}
        return plain | {"zones": list(self.zones), "notes": [{"code": n.code, "text": n.text} for n in self.notes]}


def describe_marking(text: str) -> MarkingSummary:
    """Where equipment with this Ex marking may go.

    >>> found = describe_marking("II 1/2G Ex ia IIC T6...T4 Ga/Gb")
    >>> found.epl, found.gas_group, found.temperature_class, found.zones
    ('Gb', 'IIC', 'T4', ('1', '2'))
    """
    marking = read_marking(text)
    ratings, notes = marking.ratings, _notes(marking)
    if not ratings:
        return MarkingSummary(None, marking.group, None, (), *marking.ambient, notes)
    level = _level(marking)
    return MarkingSummary(
        None if level is None or all(rating.division for rating in ratings) else EPLS[level],
        min(rating.groups[0] if rating.groups else "" for rating in ratings) or None,
        max(rating.surfaces[-1] for rating in ratings).name if all(each.surfaces for each in ratings) else None,
        () if level is None else tuple(map(str, range(level, len(EPLS)))),
        *_ambient(ratings),
        notes,
    )


def in_plain_words(text: str) -> PlainWords:
    """What ``zoneclass marking`` prints."""
    marking = read_marking(text)
    if (level := _level(marking)) is not None:
        headline = Message("May be installed in {zones}.", zones=_ZONES[level])
    elif marking.bars and not marking.doubts:
        headline = Message("May not be installed in any gas zone.")
    elif marking.ratings:
        headline = Message("No zone can be given from this marking. As far as it was read:")
    else:
        headline = Message("No zone can be given from this marking.")
    notes: list[str] = [
        Message("Check: {note}", note=note) if note.kind.review else Message("Note: {note}", note=note)
        for note in _notes(marking)
    ]
    return PlainWords(headline, [list(_facts(rating)) for rating in marking.ratings], notes)


def gaps_in(rating: Rating) -> list[Note]:
    """A note for each thing that the check needs and the rating lacks."""
    lacks = ((NO_LEVEL, rating.level is None), (NO_GROUP, not rating.groups), (NO_CLASS, not rating.surfaces))
    return [kind() for kind, lacking in lacks if lacking]


def _level(marking: Marking) -> int | None:
    levels = [rating.level for rating in marking.ratings if rating.level is not None]
    return None if marking.doubts or len(levels) < len(marking.ratings) else max(levels, default=None)


def _ambient(ratings: Sequence[Rating]) -> Ambient:
    """The range that goes with the hottest class: the widest of each approval, and what those have in common."""
    widest = [max((each.ambient for each in same), key=lambda each: each.rated()[1]) for same in approvals(ratings)]
    if len(set(widest)) == 1:
        return widest[0]
    return common_range(*(Ambient(*each.rated()) for each in widest))


def _notes(marking: Marking) -> tuple[Note, ...]:
    ratings = marking.ratings
    notes = [*marking.doubts, *marking.bars, *(note for rating in ratings for note in gaps_in(rating))]
    if _level(marking) == 0 and not all(rating.stated for rating in ratings):
        notes.append(INFERRED_GA())
    if ratings and not any(rating.iec for rating in ratings):
        notes.append(DIVISION())
    if len(approvals(ratings)) > 1:
        notes.append(SEVERAL())
    if any(rating.other_ambient for rating in ratings):
        notes.append(OTHER_AMBIENT())
    notes += marking.remarks
    if any(rating.ambient == Ambient() and not rating.other_ambient for rating in ratings):
        low, high = Ambient().rated()
        notes.append(STANDARD_AMBIENT(low=low, high=high))
    return tuple({note.text: note for note in notes}.values())


def _facts(rating: Rating) -> Iterator[tuple[str, str]]:
    if rating.protections:
        named = (Message("{name} ({code})", name=Message(each.name), code=each.code) for each in rating.protections)
        yield Message("Protection"), joined(", ", named)
    if rating.level is not None:
        name = f"Division {rating.division}" if rating.division else f"EPL {EPLS[rating.level]}"
        yield Message("Protection level"), joined(": ", (name, _ZONES[rating.level]))
    if rating.groups:
        group, best = rating.groups[0], rating.groups[-1]
        shown = group if group == best else Message("{group} ({best} in some variants)", group=group, best=best)
        yield Message("Gas group"), joined(": ", (shown, _GASES[group]))
    if rating.surfaces:
        hottest, coolest = rating.surfaces[-1], rating.surfaces[0]
        shown = hottest.name
        if coolest != hottest:
            shown = Message("{hottest} ({coolest} where its certificate allows)", hottest=shown, coolest=coolest.name)
        gases = Message("gases that ignite above {celsius:g} °C", celsius=hottest.limit_c)
        yield Message("Temperature class"), joined(": ", (shown, gases))
    low, high = rating.ambient.rated()
    yield Message("Rated ambient"), Message("{low:+g} to {high:+g} °C", low=low, high=high)

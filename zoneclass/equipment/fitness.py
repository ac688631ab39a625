"""Whether a marking suits a place: its EPL, group, temperature class and ambient range."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.equipment.checked import Verdict
from zoneclass.equipment.marking import Marking
from zoneclass.equipment.needs import Need, span
from zoneclass.equipment.ratings import Rating, approvals
from zoneclass.equipment.summary import DIVISION, INFERRED_GA, OTHER_AMBIENT, SEVERAL, gaps_in
from zoneclass.equipment.terms import EPLS, Ambient

EPL_TOO_LOW = NoteKind(
    "epl-too-low",
    Message("Zone {zone} needs EPL {needed}; it has {marked}."),
)
GROUP_TOO_LOW = NoteKind(
    "group-too-low",
    Message("The gas is of group {needed}; it is rated for {marked}."),
)
TOO_HOT = NoteKind(
    "too-hot",
    Message("The gas needs {needed}; it is {marked}, and may reach {limit:g} °C."),
)
AMBIENT_BEYOND = NoteKind(
    "ambient-out-of-range",
    Message("The air reaches {air:+g} °C; it is rated for {low:+g} to {high:+g} °C."),
)
DEPENDS = NoteKind(
    "rating-depends",
    Message("It is marked from {least} to {most}, and {needed} is needed; the certificate says which holds here."),
    review=True,
)
GROUP_UNKNOWN = NoteKind(
    "area-group-unknown",
    Message("The gas group here is not known in full, so only IIC is sure to do; give gas_group."),
    review=True,
)
HYDROGEN_ONLY = NoteKind(
    "hydrogen-only",
    Message("IIB+H2 suits a IIC area only if hydrogen is its one IIC gas; if so, state the area's group as IIB+H2."),
    review=True,
)
CLASS_UNKNOWN = NoteKind(
    "area-class-unknown",
    Message(
        "The temperature class here is not known in full, so only T6 is sure to do; give it, or the gas's autoignition."
    ),
    review=True,
)

Finding = tuple[Verdict, tuple[Note, ...]]

_BEST_FIRST = (Verdict.PASS, Verdict.REVIEW, Verdict.FAIL)


@lru_cache(maxsize=8192)
def judge(marking: Marking, need: Need) -> Finding:
    """Pass, fail or review, and the reasons for the last two."""
    found = [min((_judge(rating, need) for rating in same), key=_rank) for same in approvals(marking.ratings)]
    verdicts = {verdict for verdict, _ in found}
    notes = [*marking.doubts, *marking.bars, *(note for _, notes in found for note in notes)]
    if marking.doubts:
        return Verdict.REVIEW, _once(notes)
    if marking.bars or verdicts == {Verdict.FAIL}:
        return Verdict.FAIL, _once(notes)
    if len(verdicts) > 1:
        notes.insert(0, SEVERAL())
    if not any(rating.iec for rating in marking.ratings):
        notes.append(DIVISION())
    return Verdict.REVIEW if notes else Verdict.PASS, _once(notes)


def _rank(finding: Finding) -> tuple[int, int]:
    return _BEST_FIRST.index(finding[0]), len(finding[1])


def _once(notes: Iterable[Note]) -> tuple[Note, ...]:
    return tuple({note.text: note for note in notes}.values())


def _judge(rating: Rating, need: Need) -> Finding:
    if faults := tuple(_faults(rating, need)):
        return Verdict.FAIL, faults
    doubts = (*gaps_in(rating), *_doubts(rating, need))
    return Verdict.REVIEW if doubts else Verdict.PASS, doubts


def _faults(rating: Rating, need: Need) -> Iterator[Note]:
    """The reasons to fail: the rating falls short of the known need, even on its most favourable reading."""
    if rating.level is not None and rating.level > need.level:
        marked = f"Division {rating.division}" if rating.division else EPLS[rating.level]
        yield EPL_TOO_LOW(zone=need.level, needed=EPLS[need.level], marked=marked)
    if rating.groups and rating.groups[-1] < need.covered_by:
        yield GROUP_TOO_LOW(needed=need.group, marked=rating.groups[-1])
    if rating.surfaces and (coolest := rating.surfaces[0]).limit_c > need.surface.limit_c:
        yield TOO_HOT(needed=_class(need), marked=coolest.name, limit=coolest.limit_c)
    (low, high), (coldest, warmest) = span(each.rated() for each in _ranges(rating)), need.ambient
    if coldest < low:
        yield AMBIENT_BEYOND(air=coldest, low=low, high=high)
    if warmest > high:
        yield AMBIENT_BEYOND(air=warmest, low=low, high=high)


def _doubts(rating: Rating, need: Need) -> Iterator[Note]:
    """The reasons for review: the rating's least favourable reading falls short of what an unknown gas may need."""
    groups, surfaces, worst = rating.groups, rating.surfaces, need.at_worst()
    if need.level == 0 and rating.level == 0 and not rating.stated:
        yield INFERRED_GA()
    if groups and groups[0] < need.covered_by:
        yield DEPENDS(least=groups[0], most=groups[-1], needed=need.group)
    elif groups and groups[0] < worst.covered_by:
        yield HYDROGEN_ONLY() if need.group == "IIC" else GROUP_UNKNOWN()
    if surfaces and surfaces[-1].limit_c > need.surface.limit_c:
        yield DEPENDS(least=surfaces[-1].name, most=surfaces[0].name, needed=_class(need))
    elif surfaces and surfaces[-1].limit_c > worst.surface.limit_c:
        yield CLASS_UNKNOWN()
    if any(span([each.rated(), need.ambient]) != each.rated() for each in _ranges(rating)):
        yield OTHER_AMBIENT()


def _ranges(rating: Rating) -> list[Ambient]:
    """The ambient ranges that may be the rating's."""
    return [rating.ambient, *filter(None, [rating.other_ambient])]


def _class(need: Need) -> str:
    return need.surface.name or f"< {need.surface.limit_c:.0f} °C"

"""Check items against the zones that reach them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from zoneclass.classification.result import Result
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Status
from zoneclass.equipment.area_sources import NO_DOUBTS, USUAL_AIR, Doubts, SourceNeeds, names_of
from zoneclass.equipment.checked import CheckedItem, Verdict
from zoneclass.equipment.fitness import judge
from zoneclass.equipment.items import SAFE_AREA, Item, ambient_range
from zoneclass.equipment.needs import Need, Range, span, stated_need, worst_of
from zoneclass.equipment.terms import EPLS
from zoneclass.inputs.config.settings import Settings
from zoneclass.plant import Exposure, Place, Plant, Volume

SUITS = NoteKind("suitable", Message("It suits Zone {zone} {needs}."))
OUTSIDE = NoteKind("outside-zones", Message("No zone reaches it."))
STATED_SAFE = NoteKind("outside-zones", Message("The list states a non-hazardous area."))
NO_PLACE = NoteKind(
    "no-position",
    Message("Its zone is not known: give x and y, a room of the register, or the zone."),
    review=True,
)
NO_REGISTER = NoteKind(
    "no-register",
    Message("Its zone is not known: state it, or give the register of sources."),
    review=True,
)
DUST_AREA = NoteKind("dust-zone", Message("It is in a dust zone, which is not checked."), review=True)
UNKNOWN_ROOM = NoteKind(
    "unknown-room",
    Message("Neither the register nor the site config has the room {room!r}."),
)
MISPLACED = NoteKind(
    "outside-its-room",
    Message("Its position is outside the room {room!r}; the zones of both were taken."),
    review=True,
)
NOT_OUTDOORS = NoteKind(
    "outside-its-room", Message("It is marked outdoor, but its position is inside a room."), review=True
)
EVERY_HEIGHT = NoteKind(
    "item-height-unknown",
    Message("It has no height, so the zones above and below it count too."),
)
STATED_LOWER = NoteKind(
    "stated-zone-lower",
    Message("The list states a lesser zone than the register's Zone {zone}, which was used."),
)
SOURCE_TO_REVIEW = NoteKind(
    "source-to-review",
    Message("The register marks {sources} for review."),
)
WHOSE_AMBIENT = NoteKind(
    "ambient-unclear",
    Message(
        "The list doesn't say whether its ambient temperatures are the item's rating or the site's air. Title their "
        "columns Rated ambient or Site ambient."
    ),
    review=True,
)
SUITS_ANYWAY = NoteKind("suitable", Message("It would pass even so."))


def check_items(items: Sequence[Item], results: Sequence[Result] | None, settings: Settings) -> list[CheckedItem]:
    """The verdict on each item. ``results`` are the register's, or None where the list states the zones."""
    sources = SourceNeeds(ambient_range(settings.defaults.get("ambient_temperature")))
    if results is None:
        return [_check(item, None, None, sources) for item in items]
    plant = Plant(results, settings)
    places = {index: place for index, item in enumerate(items) if (place := _place(item, plant))}
    exposures = dict(zip(places, plant.exposures(list(places.values())), strict=True))
    return [_check(item, plant, exposures.get(index), sources) for index, item in enumerate(items)]


def _place(item: Item, plant: Plant) -> Place | None:
    """Where an item is; None if it has neither a position nor a known room. An unknown room may be misspelt."""
    room = item.room if item.room and plant.knows_room(item.room) else None
    if item.errors or (room is None and (item.x is None or item.y is None)):
        return None
    return Place(item.x, item.y, item.height, item.room, item.outdoors)


def _check(item: Item, plant: Plant | None, exposure: Exposure | None, sources: SourceNeeds) -> CheckedItem:
    """The verdict on an item. It is for review if the row can be read in two ways that give different ones."""
    checked = _check_reading(item, plant, exposure, sources)
    if item.otherwise and _check_reading(item.otherwise, plant, exposure, sources).verdict is not checked.verdict:
        notes = [note for note in checked.notes if note.code != "suitable"]
        return replace(checked, verdict=Verdict.REVIEW, notes=(WHOSE_AMBIENT(), *notes))
    return checked


def _check_reading(item: Item, plant: Plant | None, exposure: Exposure | None, sources: SourceNeeds) -> CheckedItem:
    if item.errors:
        return _checked(item, Verdict.ERROR, item.errors)
    volumes, doubts = (exposure.volumes, sources.doubts_at(exposure)) if exposure else ((), NO_DOUBTS)
    remarks = [*item.notes, *_remarks(item, plant, exposure)]
    if exposure is None and item.zone is None and not item.in_dust:
        remarks.insert(0, NO_PLACE() if plant else NO_REGISTER())
    to_review = any(note.kind.review for note in remarks)
    in_zone = bool(volumes) or item.zone in range(len(EPLS))
    if not in_zone and doubts.need is None:
        if to_review:
            return _checked(item, Verdict.REVIEW, remarks)
        return _checked(item, Verdict.OUTSIDE, [OUTSIDE() if exposure else STATED_SAFE(), *remarks])

    reached = bool(volumes) or not in_zone
    stated = _stated(item.zone, item.gas_group, item.temperature_class, item.ambient_c, sources.air, reached)
    need, marking = worst_of(frozenset([stated, *map(sources.need, volumes)])), item.nameplate.read()
    at_worst = worst_of(frozenset([need, doubts.need])) if doubts.need else need
    if not to_review and judge(marking, at_worst)[0] is Verdict.PASS:
        notes = [_suits(need if in_zone else at_worst), *doubts.notes, *[SUITS_ANYWAY()] * bool(doubts.need)]
        return _checked(
            item, Verdict.PASS, [*notes, *remarks, *marking.remarks], need if in_zone else None, volumes, doubts
        )
    if not in_zone:
        return _checked(item, Verdict.REVIEW, [*doubts.notes, *remarks], doubts=doubts)

    verdict, reasons = judge(marking, need)
    governing = [sources.governing(volumes, need)] if verdict is Verdict.FAIL and volumes else []
    notes = [*reasons, *governing, *doubts.notes, *remarks, *marking.remarks]
    return _checked(item, Verdict.FAIL if verdict is Verdict.FAIL else Verdict.REVIEW, notes, need, volumes, doubts)


def _suits(need: Need) -> Note:
    """The note on a pass. Where the area's group or class is unknown, the item has the highest."""
    return SUITS(zone=need.level, needs=f"{need.group or 'IIC'} {need.surface.name or 'T6'}")


@lru_cache(maxsize=1024)
def _stated(
    zone: int | None, group: str | None, class_name: str | None, air: Range | None, site: Range | None, reached: bool
) -> Need:
    """What the list and the site config ask for. Where sources reach the item, they fill in what is left blank."""
    need = stated_need(min(len(EPLS) - 1, SAFE_AREA if zone is None else zone), group, class_name)
    need = need._replace(ambient=span(filter(None, (air, site, need.ambient if air or site or reached else USUAL_AIR))))
    return need._replace(open_group=group or "", open_class=False) if reached else need


def _remarks(item: Item, plant: Plant | None, exposure: Exposure | None) -> Iterator[Note]:
    if item.in_dust:
        yield DUST_AREA()
    if item.room and plant and not plant.knows_room(item.room):
        yield UNKNOWN_ROOM(room=item.room)
    if exposure is None:
        return
    if exposure.misplaced:
        yield NOT_OUTDOORS() if item.outdoors else MISPLACED(room=item.room)
    if exposure.zone and item.zone is not None and int(exposure.zone) < item.zone:
        yield STATED_LOWER(zone=exposure.zone.value)
    if item.height is None and item.x is not None and not all(volume.fills for volume in exposure.volumes):
        yield EVERY_HEIGHT()
    if flagged := [volume for volume in exposure.volumes if volume.result.status is Status.REVIEW]:
        yield SOURCE_TO_REVIEW(sources=names_of(flagged))


def _checked(
    item: Item,
    verdict: Verdict,
    notes: Sequence[Note],
    need: Need | None = None,
    volumes: Sequence[Volume] = (),
    doubts: Doubts = NO_DOUBTS,
) -> CheckedItem:
    return CheckedItem(
        tag=item.tag,
        verdict=verdict,
        zone=need and str(need.level),
        required_epl=need and EPLS[need.level],
        gas_group=(need and need.group) or None,
        temperature_class=(need and need.surface.name) or None,
        sources=tuple({volume.source: volume.name for volume in volumes}.values()),
        notes=tuple(notes),
        least_marking=need and need.least_marking(),
        marking=item.nameplate.shown() or None,
        description=item.description,
        x=item.x,
        y=item.y,
        height=item.height,
        room=item.room,
        doubts=doubts.sources,
    )

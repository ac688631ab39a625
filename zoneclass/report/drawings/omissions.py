"""What the drawings leave out or take on trust, in words."""

from collections.abc import Iterable

from zoneclass.core.messages import Message
from zoneclass.core.terms import Zone
from zoneclass.plant import Doubt, Volume
from zoneclass.report.document import Document, Source
from zoneclass.report.phrases import Phrases

HOW_PLAN_IS_DRAWN = Message(
    "Coordinates and dimensions are in metres. The plan shows the most onerous zone, gas group and temperature class "
    "at any height over each point; ? is one that isn't known."
)
HOW_ELEVATION_IS_DRAWN = Message(
    "An elevation looks through all that is on its plan, walls included. Each area has the most onerous group and "
    "class of the zones that make it up."
)
NO_CERTIFICATION = Message("This supports a competent person's classification. It is not a certification.")

_MOST_NAMED = 8


def omitted(document: Document) -> list[tuple[Source, str]]:
    """Each source that the drawings don't show in full, and why."""
    say, plant, reasons = document.say, document.plant, dict[int, dict[str, None]]()
    hidden = [volume for volume in plant.doubts if volume.doubt and volume.doubt.hides_zone]
    at_source = {volume.source for volume in hidden if volume.own}
    for volume in hidden:
        if volume.own or volume.source not in at_source:
            reasons.setdefault(volume.source, {})[_why(volume, say)] = None
    for index, result in enumerate(document.results):
        given = result.basis and result.basis.source
        if given and index not in reasons and (given.x is None or given.y is None):
            harmless = result.zone is Zone.NON_HAZARDOUS
            why = (
                say("non-hazardous; no position")
                if harmless
                else say("no position; its zone is drawn, as it fills the room")
            )
            reasons[index] = {why: None}
    return [(document.sources[index], "; ".join(reasons[index])) for index in sorted(reasons)]


def _why(volume: Volume, say: Phrases) -> str:
    result = volume.result
    if volume.doubt is Doubt.ERROR:
        return say("in error, not classified")
    if volume.zone is None:
        return say("zone undecided")
    zone = say.zone(volume.zone)
    if volume.opening is not None:
        return say("{zone} beyond {opening}, extent not determined", zone=zone, opening=volume.opening.name)
    if volume.doubt is Doubt.NO_OUTLINE:
        room = result.basis and result.basis.source.room
        return say("{zone} fills the room {room}", zone=zone, room=room or "").strip()
    if volume.doubt is Doubt.NO_EXTENT:
        return say("{zone}, extent not determined", zone=zone)
    extent = result.outer_extent_m if result.zone and volume.zone is result.zone.outer else result.extent_m
    if extent and result.zone and volume.zone in (result.zone.inner, result.zone.outer):
        return say("{zone}, {extent:.1f} m: no position", zone=zone, extent=extent)
    return say("{zone}: no position", zone=zone)


def cautions(document: Document) -> list[str]:
    """What was assumed in drawing the zones, each with the input that would settle it."""
    plant, say = document.plant, document.say
    own = [(v, v.result.basis.source) for v in plant.volumes if v.result.basis and v.own and not v.fills]
    shapeless = (each for each in document.rooms if each.air.room and not plant.room_named(each.air.room))
    texts = []
    if names := _some((each.air.room or "" for each in shapeless if each.worst.zone is not Zone.NON_HAZARDOUS), say):
        texts.append(
            say(
                "Rooms with no outline, whose zones are neither clipped nor filled in: {names}. Give outline and "
                "room_height in the site config.",
                names=names,
            )
        )
    if names := _some((room.name for room in plant.rooms.values() if not room.keeps_out), say):
        texts.append(
            say(
                "Rooms with no openings listed: {names}. No zone is drawn out of them, and zones from outside are "
                "drawn through their walls. List their doors and vents under [[openings]].",
                names=names,
            )
        )
    bodies = {footprint.source for footprint in plant.footprints}
    if names := _some((v.name for v, given in own if given.height is None and v.source not in bodies), say):
        texts.append(say("Sources with no height, drawn on the ground: {names}.", names=names))
    if names := _some((volume.name for volume, _ in own if volume.through_walls), say):
        texts.append(
            say(
                "Sources that stand inside a room which they don't name, and are drawn through its walls: {names}. "
                "Give the room, or the height.",
                names=names,
            )
        )
    return texts


def _some(every: Iterable[str], say: Phrases) -> str:
    """The first few names, and how many more there are."""
    names = list(dict.fromkeys(every))
    text = ", ".join(names[:_MOST_NAMED])
    return say("{names} and {count} more", names=text, count=len(names) - _MOST_NAMED) if names[_MOST_NAMED:] else text

"""What the drawings leave out or take on trust, in words."""

from collections.abc import Iterable

from zoneclass.core.terms import Zone
from zoneclass.plant import Doubt, Volume
from zoneclass.report.document import Document, Source
from zoneclass.report.phrases import Phrases

_MOST_NAMED = 8


def omitted(document: Document) -> list[tuple[Source, str]]:
    """Each source that the drawings don't show in full, and why."""
    say, reasons = document.say, dict[int, dict[str, None]]()
    doubted = {volume.source for volume in document.plant.doubts if volume.opening is None}
    for volume in document.plant.doubts:
        if volume.opening is None or volume.source not in doubted:
            reasons.setdefault(volume.source, {})[_why(volume, say)] = None
    for index, result in enumerate(document.results):
        given = result.basis and result.basis.source
        if given and index not in reasons and (given.x is None or given.y is None):
            reasons[index] = {say("omitted.harmless" if result.zone is Zone.NON_HAZARDOUS else "omitted.mark"): None}
    return [(document.sources[index], "; ".join(reasons[index])) for index in sorted(reasons)]


def _why(volume: Volume, say: Phrases) -> str:
    result, zone = volume.result, say.zone(volume.zone)
    if volume.opening is not None:
        return say("{zone} beyond {opening}, extent not determined", zone=zone, opening=volume.opening.name)
    if volume.doubt is Doubt.NO_OUTLINE:
        return say(
            "{zone} fills the room {room}", zone=zone, room=result.basis and (result.basis.source.room or "")
        ).strip()
    extent = result.extent_m if volume.zone == str(result.zone)[0] else result.outer_extent_m
    return say(f"omitted.{volume.doubt}", zone=zone, extent=extent)


def cautions(document: Document) -> list[str]:
    """What was assumed in drawing the zones, each with the input that would settle it."""
    plant = document.plant
    own = [(v, v.result.basis.source) for v in plant.volumes if v.result.basis and not v.fills and not v.opening]
    shapeless = (each for each in document.rooms if each.air.room and not plant.room_named(each.air.room))
    names: dict[str, Iterable[str]] = {
        "no_outline": (each.air.room or "" for each in shapeless if each.worst.zone is not Zone.NON_HAZARDOUS),
        "no_openings": (room.name for room in plant.rooms.values() if not room.keeps_out),
        "no_height": (volume.name for volume, given in own if given.height is None),
        "through_walls": (volume.name for volume, _ in own if volume.through_walls),
    }
    listed = {key: list(dict.fromkeys(each)) for key, each in names.items()}
    return [document.say(f"caution.{key}", names=_some(each, document.say)) for key, each in listed.items() if each]


def _some(names: list[str], say: Phrases) -> str:
    text = ", ".join(names[:_MOST_NAMED])
    return say("{names} and {count} more", names=text, count=len(names) - _MOST_NAMED) if names[_MOST_NAMED:] else text

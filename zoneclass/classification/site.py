"""A run's settings, prepared once, and their use on each row."""

from functools import partial

from zoneclass.classification.placed import Placed
from zoneclass.classification.rooms import room_key
from zoneclass.classification.ventilation import check_location, location_of, pool_air_speed, ventilation_of
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import Location
from zoneclass.core.working import NO_WORKING, Origin, Working
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.entry import Entry, read_defaults, record
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.values.cells import Reading
from zoneclass.release.assess import Evaporation, assess
from zoneclass.substances.catalogue import Catalogue

PHASE_CHANGES = NoteKind(
    "phase-uncertain",
    Message(
        "The fluid changes phase within the temperature range given, and a temperature inside the range may "
        "give a larger zone than either end. Give each case a row."
    ),
    review=True,
)


class Site:
    """The substances, defaults and rooms that all rows of a run share."""

    def __init__(self, settings: Settings, keep_working: bool = False) -> None:
        self._edition = settings.edition
        self._keep_working = keep_working
        self._catalogue = Catalogue(settings.substances)
        self._defaults = read_defaults(settings.defaults)
        self._rooms: dict[str, dict[str, Reading]] = {}
        for name, fields in settings.rooms.items():
            if room_key(name) in self._rooms:
                raise InputError(Message("the site config defines the room {name!r} twice", name=name))
            self._rooms[room_key(name)] = read_defaults(fields)

    def room_of(self, entry: Entry) -> str | None:
        """The key of the row's room, which may be the site's default room."""
        if "room" in self._defaults and entry.values.get("location") is not Location.OUTDOOR:
            entry.fill({"room": self._defaults["room"]}, Origin.SITE)
        return room_key(entry.values["room"]) if "room" in entry.values else None

    def room_data(self, key: str) -> dict[str, Reading]:
        """What the site config says of a room."""
        return self._rooms.get(key, {})

    def place(self, entry: Entry) -> Placed:
        """What the row releases into which air. Of a temperature range, the end with the larger release counts."""
        if self._defaults:
            entry.fill({name: value for name, value in self._defaults.items() if name != "room"}, Origin.SITE)
            self._limit_default_air_speed(entry)
        ends: dict[str, float | str] = {}
        speeds = (entry.values["air_speed"], entry.other_ends["air_speed"]) if "air_speed" in entry.other_ends else ()
        if speeds:  # Slow air dilutes least, and fast air evaporates most.
            ends["air_speed"] = min(speeds)
        placed = self._place(entry, ends, max(speeds, default=0.0))
        if "temperature" in entry.other_ends:
            ends["temperature"] = entry.other_ends["temperature"]
            return _worse(placed, self._place(entry, ends, max(speeds, default=0.0)))
        return placed

    def _place(self, entry: Entry, ends: dict[str, float | str], fastest_air_m_s: float) -> Placed:
        source, notes = entry.source(**ends), list(entry.notes)
        work = Working() if self._keep_working else NO_WORKING
        if work.kept:
            for name in FIELDS:
                if (value := getattr(source, name)) is not None:
                    record(work, name, value, entry.origins.get(name, Origin.GIVEN))
        check_location(source, entry.origins, notes)
        pools = Evaporation(self._edition, partial(pool_air_speed, source, fastest_air_m_s))
        found = assess(source, self._catalogue.resolve(source.substance), pools, work)
        release = found.release
        air = release and ventilation_of(source, release.light, release.pools, work)
        if notes:
            found = found._replace(notes=(*notes, *found.notes))
        return Placed(found, air, work, found.fluid.temperature_k)

    @staticmethod
    def _limit_default_air_speed(entry: Entry) -> None:
        """A site's default air speed must not stand in for a room's own, if that is slower."""
        if entry.origins.get("air_speed") is Origin.SITE:
            source = entry.source()._replace(air_speed=None)
            if location_of(source) is Location.INDOOR:
                speed = ventilation_of(source, False, False, NO_WORKING).air_speed_m_s
                if speed is not None and speed < entry.values["air_speed"]:
                    del entry.values["air_speed"], entry.origins["air_speed"]
                    entry.other_ends.pop("air_speed", None)


def _worse(one: Placed, other: Placed) -> Placed:
    """The end of a temperature range with the larger release, and whatever needs review at the other end."""
    worse, lesser = sorted((one, other), key=_severity, reverse=True)
    found, notes = worse.found, worse.found.notes
    notes += tuple(note for note in lesser.found.notes if note.kind.review and note not in notes)
    if found.fluid.phase is not lesser.found.fluid.phase and found.fluid.substance.flammable:
        notes += (PHASE_CHANGES(),)
    return worse._replace(found=found._replace(notes=notes), hottest_k=max(one.hottest_k, other.hottest_k))


def _severity(placed: Placed) -> tuple[bool, float]:
    release = placed.found.release
    return (False, release.qc) if release else (not placed.found.harmless, 0.0)

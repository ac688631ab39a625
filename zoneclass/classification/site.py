"""A run's settings, prepared once, and their use on each row."""

from collections.abc import Collection, Mapping
from functools import partial

from zoneclass.classification.air import SourceInAir
from zoneclass.classification.no_leak import assess_without_leak, has_leak
from zoneclass.classification.room_size import check_fit
from zoneclass.classification.rooms import room_key
from zoneclass.classification.ventilation import pool_air_speed, room_air_speed, ventilation_of
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Location
from zoneclass.core.working import NO_WORKING, Origin, Working
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.entry import RowValues, read_defaults, read_row, record
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.row import Row
from zoneclass.inputs.source import ReleaseSource
from zoneclass.inputs.values.cells import Reading
from zoneclass.release.assess import Evaporation, assess
from zoneclass.release.battery import as_battery
from zoneclass.release.cases import release_cases, with_orifice
from zoneclass.substances.catalogue import Catalogue


class Site:
    """The substances, defaults and rooms that all rows of a run share."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._catalogue = Catalogue(settings.substances)
        self._defaults = read_defaults(settings.defaults)
        self._default_room = self._defaults.pop("room", None)
        self._rooms: dict[str, dict[str, Reading]] = {}
        for name, fields in settings.rooms.items():
            if room_key(name) in self._rooms:
                raise InputError(Message("the site config defines the room {name!r} twice", name=name))
            self._rooms[room_key(name)] = read_defaults(fields)

    def read(self, row: Row) -> RowValues:
        """A row's values. Unless it names a room or says that it is outdoors, it is in the site's default room."""
        values = read_row(row)
        if row.orifice_fields:
            values = with_orifice(values)
        if self._default_room and values.values.get("location") is not Location.OUTDOOR:
            return values.with_defaults({"room": self._default_room}, Origin.SITE)
        return values

    def room_of(self, row: Row) -> str | None:
        """The key of a row's room, or None. Only the rows with the same key affect the row's result."""
        return self.room_key_of(self.read(row))

    @staticmethod
    def room_key_of(row: RowValues) -> str | None:
        """The key of the room of a row that has been read, or None."""
        return room_key(row.values["room"]) if "room" in row.values else None

    def room_data(self, key: str) -> Mapping[str, Reading]:
        """What the site config says of a room."""
        return self._rooms.get(key, {})

    def with_defaults(self, row: RowValues) -> RowValues:
        """The row with the site's defaults for its blanks."""
        return row.with_defaults(self._defaults, Origin.SITE) if self._defaults else row

    def cases_of(self, row: RowValues, other_ends: Collection[str], keep_working: bool) -> list[SourceInAir]:
        """What a row releases into which air, with these ranges at their other end. A relief valve has two cases."""
        source, notes = row.source(other_ends), list(row.notes)
        if source.capacity or source.cells or source.blocks:
            source = as_battery(source)
        if not has_leak(source, row.origins):
            source = source._replace(has_leak=False)
            notes = [note for note in notes if note.values.get("field") not in row.origins]  # Defaults play no part.
        elif not source.substance:
            raise InputError(Message("no substance is given"), "substance")
        if source.indoors:
            check_fit(source)
            # A site's default air speed must not stand in for the room's own, if that is slower.
            if source.air_speed and row.origins.get("air_speed") is Origin.SITE:
                own_speed = room_air_speed(source._replace(air_speed=None))
                if own_speed is not None and own_speed < source.air_speed:
                    source = source._replace(air_speed=None)
        return [self._in_air(case, row, notes, keep_working) for case in release_cases(source, notes)]

    def _in_air(self, source: ReleaseSource, row: RowValues, notes: list[Note], keep_working: bool) -> SourceInAir:
        work = Working() if keep_working else NO_WORKING
        if keep_working:
            for name in FIELDS:
                if (value := getattr(source, name)) not in (None, ""):
                    implied = name not in row.values and name != "release_rate"
                    record(work, name, value, Origin.DEFAULT if implied else row.origins.get(name, Origin.GIVEN))
        substance = self._catalogue.resolve(source.substance) if source.substance else None
        if substance and source.has_leak:
            pools = Evaporation(self.settings.edition, partial(pool_air_speed, source))
            assessment = assess(source, substance, pools, work)
            release = assessment.release
            ventilation = release and ventilation_of(source, release.light, release.pools, work)
        else:
            assessment = assess_without_leak(source, substance, work)
            ventilation = ventilation_of(source, False, False, NO_WORKING)
        if notes:
            assessment = assessment._replace(notes=(*notes, *assessment.notes))
        return SourceInAir(assessment, ventilation, work)


_latest: list[Site] = []


def site_of(settings: Settings) -> Site:
    """The site of these settings. The latest is kept, so that classifying one room again costs only that room."""
    site = next((each for each in _latest if each.settings is settings), None) or Site(settings)
    _latest[:] = [site]
    return site

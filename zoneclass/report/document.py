"""The content that the page, the data sheets and the drawing share, gathered from the results."""

import datetime
import hashlib
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from zoneclass.classification.air import Ventilation
from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.core.terms import Location, Status, Zone
from zoneclass.equipment.checked import CheckedItem, Verdict
from zoneclass.inputs.config.settings import Settings
from zoneclass.physics.constants import AIR_MOLAR_MASS, ZERO_CELSIUS_K
from zoneclass.plant import Plant
from zoneclass.plant.areas import Area, elevation_areas, plan_areas
from zoneclass.report.changes import Comparison, SourceChange
from zoneclass.report.phrases import Phrases
from zoneclass.substances.substance import Substance
from zoneclass.version import __version__

PROPERTY_UNITS = {
    "molar_mass": "kg/kmol",
    "relative_density": "",
    "gamma": "",
    "boiling_point_k": "°C",
    "vapour_pressure": "kPa",
    "flash_point_k": "°C",
    "lfl": "vol%",
    "ufl": "vol%",
    "autoignition_k": "°C",
    "gas_group": "",
}


class Source(NamedTuple):
    """A result with its number in the register, from 1."""

    number: int
    result: Result

    @property
    def name(self) -> str:
        return self.result.tag or f"#{self.number}"


class RoomSummary(NamedTuple):
    air: Ventilation
    sources: list[Source]

    @property
    def background_of_lfl(self) -> float | None:
        shares = [s.result.basis.background_of_lfl for s in self.sources if s.result.basis]
        return max((share for share in shares if share is not None), default=None)

    @property
    def worst(self) -> Result:
        """The result with the most onerous zone; an undecided one comes first, since it may be any."""
        order = [None, *Zone]
        return min(
            (s.result for s in self.sources), key=lambda result: (order.index(result.zone), not result.whole_room)
        )


@dataclass(frozen=True)
class Document:
    """The results of one register, and what they were computed from. ``items`` are those of an equipment list."""

    results: Sequence[Result]
    settings: Settings
    register: Path
    say: Phrases
    sheet: str | None = None
    config: Path | None = None
    remarks: Sequence[str] = ()
    date: datetime.date = field(default_factory=datetime.date.today)
    items: Sequence[CheckedItem] | None = None
    equipment_list: Path | None = None
    open_points: Sequence[Any] = ()
    comparison: Comparison | None = None

    @property
    def project(self) -> Any:
        return getattr(self.settings, "project", None)

    @property
    def revisions(self) -> Sequence[Any]:
        return getattr(self.settings, "revisions", ())

    @property
    def revision(self) -> Any:
        """The revision that is being issued: the last in the site config."""
        return self.revisions[-1] if self.revisions else None

    @property
    def title(self) -> str:
        return (self.project and self.project.title) or self.say("Hazardous-area classification")

    @property
    def is_draft(self) -> bool:
        return bool(self.open_points)

    @property
    def standing(self) -> str:
        """The line on every page that says whether the document can be issued."""
        if self.is_draft:
            return self.say("DRAFT. Open points: {count:,}", count=len(self.open_points))
        return self.say("No open points")

    @property
    def drawn_changes(self) -> list[SourceChange]:
        """The changes since the earlier revision that the drawings mark."""
        return [each for each in self.comparison.changes if each.alters_drawing] if self.comparison else []

    @cached_property
    def plant(self) -> Plant:
        """The zones in space. A layout that contradicts itself or the register raises ``InputError``."""
        return Plant(self.results, self.settings)

    def areas(self, axis: int | None) -> list[Area]:
        """The zones on the plan (None), or in the elevation along x (0) or y (1)."""
        if axis not in self._areas:
            pieces = self.plant.pieces
            self._areas[axis] = plan_areas(pieces) if axis is None else elevation_areas(pieces, axis)
        return self._areas[axis]

    @cached_property
    def _areas(self) -> dict[int | None, list[Area]]:
        return {}

    def with_verdict(self, verdict: Verdict) -> list[tuple[int, CheckedItem]]:
        """The items of equipment that have this verdict, each with its number in the list, from 1."""
        return [(number, item) for number, item in enumerate(self.items or (), 1) if item.verdict is verdict]

    @property
    def failures(self) -> list[tuple[int, CheckedItem]]:
        return self.with_verdict(Verdict.FAIL)

    @property
    def item_attention(self) -> list[tuple[int, CheckedItem]]:
        """The items that fail, then those in error, then those to review."""
        return self.failures + self.with_verdict(Verdict.ERROR) + self.with_verdict(Verdict.REVIEW)

    @property
    def verdict_counts(self) -> dict[str, int]:
        return {"total": len(self.items or ())} | {str(each): len(self.with_verdict(each)) for each in Verdict}

    @cached_property
    def sources(self) -> list[Source]:
        return [Source(number, result) for number, result in enumerate(self.results, 1)]

    @cached_property
    def attention(self) -> list[Source]:
        """The rows in error, then those to review."""
        return [s for status in (Status.ERROR, Status.REVIEW) for s in self.sources if s.result.status is status]

    @property
    def status_counts(self) -> dict[str, int]:
        counts = Counter(result.status for result in self.results)
        return {"total": len(self.results)} | {str(status): counts[status] for status in Status}

    @property
    def zone_counts(self) -> dict[str, int]:
        """By ``outcome_key``, most onerous first. The plain zones are always there."""
        counts = Counter(map(outcome_key, self.results))
        always = (Zone.ZONE_0, Zone.ZONE_1, Zone.ZONE_2, Zone.NON_HAZARDOUS)
        return {str(key): counts[key] for key in (*Zone, "undecided", "error") if counts[key] or key in always}

    @cached_property
    def substances(self) -> dict[tuple[object, ...], Substance]:
        """Each substance once, by ``substance_key``; one with overrides counts as another."""
        return {substance_key(r.basis.substance): r.basis.substance for r in self.results if r.basis}

    @cached_property
    def rooms(self) -> list[RoomSummary]:
        """Each named room, and each indoor source that names none."""
        rooms: dict[str | int, RoomSummary] = {}
        for source in self.sources:
            air = source.result.basis and source.result.basis.ventilation
            if air is not None and air.location is Location.INDOOR:
                key = room_key(air.room) if air.room else source.number
                rooms.setdefault(key, RoomSummary(air, [])).sources.append(source)
        return list(rooms.values())

    @property
    def byline(self) -> str:
        """One line that says what a sheet or a drawing was made from."""
        edition = f"IEC 60079-10-1:{self.settings.edition}"
        return f"{self.register.name}; {edition}; zoneclass {__version__}; {self.date.isoformat()}"

    @property
    def basis(self) -> list[tuple[str, str]]:
        """The version, the input and the settings, as labelled lines."""
        say, settings = self.say, self.settings
        lines = {
            "software": f"zoneclass {__version__}",
            "standard": f"IEC 60079-10-1:{settings.edition}",
            "register": self.register.name,
            "sheet": self.sheet,
            "hash": _sha256(self.register),
            "method": say.word(settings.method),
            "model": _named(settings.model) or say("the one shipped with this version"),
            "config": _named(self.config),
            "equipment": _named(self.equipment_list),
            "defaults": _pairs(settings.defaults) or say("none"),
            "columns": _pairs(settings.columns),
            "units": _pairs(settings.units),
            "date": self.date.isoformat(),
        }
        return [(say(f"basis.{key}"), text) for key, text in lines.items() if text]


def outcome_key(result: Result) -> str:
    """The zone, or ``undecided`` or ``error``."""
    return "error" if result.status is Status.ERROR else result.zone or "undecided"


def substance_key(substance: Substance) -> tuple[object, ...]:
    s = substance
    return s.name, s.lfl, s.molar_mass, s.gamma, s.gas_group, s.autoignition_k


def properties(substance: Substance) -> dict[str, float | str | None]:
    """A substance's properties, in the units of ``PROPERTY_UNITS``."""
    values: dict[str, float | str | None] = {}
    for name, unit in PROPERTY_UNITS.items():
        value = getattr(substance, name, None)
        if value is not None and unit in ("°C", "vol%"):
            value = value - ZERO_CELSIUS_K if unit == "°C" else value * 100
        values[name] = value
    values["relative_density"] = substance.molar_mass / AIR_MOLAR_MASS
    pressure = substance.equilibrium.vapour_pressure_pa(ZERO_CELSIUS_K + 20) if substance.equilibrium else math.inf
    values["vapour_pressure"] = pressure / 1e3 if math.isfinite(pressure) else None
    return values


def composition(substance: Substance, say: Phrases) -> str:
    """The formula, or a mixture's components."""
    parts = (f"{say.substance(part)} {share * 100:.3g}%" for part, share in substance.components)
    return ", ".join(parts) or substance.formula or ""


def data_sources(substance: Substance, say: Phrases) -> list[tuple[str, str]]:
    """Each source of a substance's data, after the properties that came from it."""
    by_source: dict[str, list[str]] = {}
    for name, value in properties(substance).items():
        if value is not None and name in substance.sources:
            by_source.setdefault(say.word(substance.sources[name]), []).append(say(f"property.{name}"))
    return [(", ".join(names), source) for source, names in by_source.items()]


def _pairs(pairs: Mapping[str, object]) -> str:
    return "; ".join(f"{name} = {value}" for name, value in pairs.items())


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _named(path: Path | None) -> str | None:
    return f"{path.name} (SHA-256 {_sha256(path)})" if path else None

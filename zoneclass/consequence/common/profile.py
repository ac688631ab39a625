"""What clouds, fires and blasts share: an effect that varies with distance, and the distance to a level of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from zoneclass.consequence.common.checks import positive, within
from zoneclass.core.data import read_table
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.substances.substance import Substance

Array = NDArray[np.float64]

SCREENING = NoteKind(
    "screening-estimate",
    Message("This is a screening estimate from simple models, not a quantitative risk assessment."),
)
NOT_REACHED = NoteKind(
    "level-not-reached",
    Message("{level:,.6g} {unit} is never reached: the model's highest value is {peak:,.6g} {unit}."),
)
BEYOND_RANGE = NoteKind(
    "level-beyond-range",
    Message("The distance to {level:,.6g} {unit} is more than {limit:,.0f} m, where the model's range ends."),
)
STILL_RISING = NoteKind(
    "level-not-reached",
    Message(
        "{level:,.6g} {unit} is not reached within {limit:,.0f} m, where the model's range ends and the "
        "value still rises."
    ),
)
PAST_LIMIT = NoteKind(
    "outside-model-range",
    Message("The model's range ends at {limit:,.0f} m; the value farther out is extrapolated."),
)

_NEAREST_M = 1e-3
_SEARCH_POINTS, _CLOSER_POINTS = 1500, 48
APART = 1.05  # An upper estimate nearer to the estimate than this is not shown beside it.


class ReachStatus(StrEnum):
    REACHED = "reached"
    NOT_REACHED = "not-reached"
    BEYOND_RANGE = "beyond-range"


class Threshold(NamedTuple):
    """A level of concern, in the unit of the profile that it is for."""

    name: str
    level: float
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Effect:
    """A concentration, heat flux or overpressure at one place. ``upper`` is a cloud's upper estimate."""

    value: float
    unit: str
    notes: tuple[Note, ...]
    upper: float | None = None

    @property
    def upper_apart(self) -> float | None:
        """The upper estimate, if it is worth showing beside the estimate."""
        return self.upper if self.upper and self.upper > APART * self.value else None


@dataclass(frozen=True)
class Reach:
    """How far a level extends. ``distance_m`` is None if it is never reached, or still exceeded at ``limit_m``.

    ``upper`` is the same for a cloud's upper estimate.
    """

    distance_m: float | None
    status: ReachStatus
    limit_m: float
    notes: tuple[Note, ...]
    upper: "Reach | None" = None

    @property
    def upper_apart(self) -> "Reach | None":
        """The upper estimate, if it is worth showing beside the estimate."""
        if self.upper is None or self.upper.status is not self.status:
            return self.upper
        return self.upper if (self.upper.distance_m or 0) > APART * (self.distance_m or 0) else None

    @property
    def both_in_words(self) -> str:
        return self.in_words + (f", upper estimate {self.upper_apart.in_words}" if self.upper_apart else "")

    @property
    def in_words(self) -> str:
        if self.distance_m is not None:
            return f"{self.distance_m:,.{0 if self.distance_m >= 100 else 1 if self.distance_m >= 1 else 3}f} m"
        return "not reached" if self.status is ReachStatus.NOT_REACHED else f"more than {self.limit_m:,.0f} m"

    @property
    def extrapolated(self) -> bool:
        """Whether a model was taken outside its range to get here; the notes name the limit."""
        return any(note.code == PAST_LIMIT.code for note in self.notes)

    @property
    def drawn_m(self) -> float | None:
        """The distance to draw: up to the end of the model's range, or None if there is no zone."""
        return self.limit_m if self.status is ReachStatus.BEYOND_RANGE else self.distance_m

    def to_dict(self) -> dict[str, object]:
        own = {"distance_m": self.distance_m, "distance_status": self.status, "distance_limit_m": self.limit_m}
        upper = self.upper
        return {**own, "upper_distance_m": upper and upper.distance_m, "upper_distance_status": upper and upper.status}


class Profile(ABC):
    """An effect around a source at the origin, in a wind that blows along x.

    ``limit_m`` is the end of the model's range, and ``notes`` go on every result. ``upper`` is the upper estimate,
    for a model that has one.
    """

    quantity: ClassVar[str]
    unit: ClassVar[str]
    limit_m: float
    notes: tuple[Note, ...]
    upper: "Profile | None" = None

    @abstractmethod
    def values(self, x: Array, y: float = 0.0) -> Array:
        """The effect at each distance downwind and ``y`` to the side, unchecked and without notes."""

    def at(self, distance_m: float, crosswind_m: float = 0.0) -> Effect:
        """The effect this far downwind of the source, and this far to the side."""
        return self.at_point(positive(distance_m, "distance", "m"), crosswind_m)

    def at_point(self, x: float, y: float) -> Effect:
        """As ``at``, but upwind of the source too."""
        value = float(self.values(np.array([within(x, "distance", "m")]), within(y, "crosswind distance", "m"))[0])
        distance = float(np.hypot(x, y))
        past = (PAST_LIMIT(limit=self.limit_m),) if distance > self.limit_m else ()
        notes = (SCREENING(), *self.notes, *self._notes_at(distance, value), *past)
        effect = Effect(value, self.unit, notes, max(self.upper.at_point(x, y).value, value) if self.upper else None)
        return replace(effect, notes=(*notes, *self.upper.notes)) if self.upper and effect.upper_apart else effect

    def distance_to(self, level: float) -> Reach:
        """The farthest distance downwind at which the effect is at least ``level``."""
        reach = self._reach(positive(level, self.quantity, self.unit))
        if self.upper is None:
            return reach
        reach = replace(reach, upper=self.upper.distance_to(level))
        return replace(reach, notes=(*reach.notes, *self.upper.notes)) if reach.upper_apart else reach

    @cached_property
    def _survey(self) -> tuple[Array, Array]:
        x = np.geomspace(_NEAREST_M, self.limit_m, _SEARCH_POINTS)
        return x, self.values(x)

    def _reach(self, level: float) -> Reach:
        x, values = self._survey
        notes = (SCREENING(), *self.notes)
        if values[-1] > level * (1 + 1e-9):
            note = BEYOND_RANGE(level=level, unit=self.unit, limit=self.limit_m)
            return Reach(None, ReachStatus.BEYOND_RANGE, self.limit_m, (*notes, note))
        if values.max() < level * (1 - 1e-9):
            note = NOT_REACHED(level=level, unit=self.unit, peak=float(f"{values.max():.4g}"))
            if values.argmax() == len(x) - 1:  # A plume from a tall stack has yet to come down.
                note = STILL_RISING(level=level, unit=self.unit, limit=self.limit_m)
            return Reach(None, ReachStatus.NOT_REACHED, self.limit_m, (*notes, note))
        while True:
            last = np.flatnonzero(values >= level * (1 - 1e-9)).max(initial=0)
            distance, beyond = float(x[last]), x[min(last + 1, len(x) - 1)]
            if beyond <= distance * (1 + 1e-11):
                break
            x = np.linspace(distance, beyond, _CLOSER_POINTS)
            values = self.values(x)
        return Reach(distance, ReachStatus.REACHED, self.limit_m, (*notes, *self._notes_at(distance, level)))

    def meaning(self, threshold: Threshold) -> str:
        """What a level does to people or things, for a label."""
        return threshold.name

    def outline(self, level: float, reach_m: float) -> Array:
        """The (x, y) corners of the zone that extends ``reach_m`` downwind, anticlockwise."""
        return circle(reach_m)

    def _notes_at(self, distance_m: float, value: float) -> Iterable[Note]:
        return ()


def circle(radius: float) -> Array:
    """The (x, y) corners of a circle about the origin, anticlockwise."""
    angles = np.linspace(0, 2 * np.pi, 120, endpoint=False)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def bisect(holds: Callable[[float], object], low: float, high: float) -> float:
    """The last value between two positive ones for which ``holds`` is true, given that it is at ``low``.

    It stands in for scipy's root finders, whose import takes longer than the rest of a command, and it copes
    with the steps in a piecewise fit.

    >>> round(bisect(lambda x: x * x <= 2, 1, 10), 6)
    1.414214
    """
    while high > low * (1 + 1e-12):
        middle = (low * high) ** 0.5
        low, high = (middle, high) if holds(middle) else (low, middle)
    return float(low)


def read_thresholds(table: str) -> tuple[Threshold, ...]:
    """The levels of concern in a table."""
    return tuple(Threshold(row["name"], float(row["level"])) for row in read_table(table))


def substance_notes(substance: Substance) -> tuple[Note, ...]:
    """What a user should know of the substance's data, but for the ratings that only equipment needs."""
    return substance.notes_without(("gas_group", "autoignition_k"))


def distinct(notes: Iterable[Note]) -> tuple[Note, ...]:
    """The notes in order, each text once."""
    return tuple({note.text: note for note in notes}.values())


def note_dicts(notes: Iterable[Note]) -> list[dict[str, str]]:
    """The notes as JSON has them."""
    return [{"code": note.code, "text": note.text} for note in notes]

"""What every distance method takes, besides the release, and what it gives."""

from typing import NamedTuple

from zoneclass.core.notes import Note
from zoneclass.methods.surrogate.model import Model


class Context(NamedTuple):
    """Where a release is, and the run's surrogate. ``ach`` is the room's air changes per hour, where known."""

    outdoors: bool
    ach: float | None
    model: Model


class Blend(NamedTuple):
    """How a jet's reach passes from its value on the ground to its value clear of it."""

    weight: float  # of the ground: 1 on it, 0 clear of it
    least_m: float
    clear_m: float

    def of(self, ground_m: float) -> float:
        """The distance in m of a leak that reaches ``ground_m`` on the ground.

        >>> Blend(weight=0.25, least_m=3, clear_m=4).of(12)
        6.0
        """
        return max(self.least_m, self.weight * ground_m + (1 - self.weight) * min(ground_m, self.clear_m))


class Rise(NamedTuple):
    """What height does for a jet. From ``clear_height_m`` up it is ``clear``; that is None if it never can be."""

    ground_m: float
    here: Blend
    clear: Blend
    clear_height_m: float | None


class Distance(NamedTuple):
    """One method's answer.

    ``metres`` is None where the method doesn't apply, and ``notes`` then say why. Past the top of its range,
    ``floor_m`` is its last value, which stays under the other methods' distances. ``starts_at`` is the least hole
    in m and the least pressure in Pa of a fitted method that applies.
    """

    metres: float | None
    notes: tuple[Note, ...] = ()
    floor_m: float | None = None
    estimate_m: float | None = None
    starts_at: tuple[float, float] | None = None
    rise: Rise | None = None

    @property
    def at_least_m(self) -> float:
        """The distance, or else the floor, or else 0."""
        return self.metres or self.floor_m or 0.0

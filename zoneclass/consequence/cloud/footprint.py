"""A cloud on the ground: Gaussian across the wind, and at least as wide as a dense gas slumps."""

from abc import abstractmethod
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from zoneclass.consequence.cloud.track import Track, TrackInputs
from zoneclass.consequence.common.checks import within
from zoneclass.consequence.common.profile import Array, Profile
from zoneclass.consequence.common.rules import DISPERSION
from zoneclass.core.notes import Note

AT_SOURCE_M = 1e-6


class GroundCloud(Profile):
    """The highest concentration, in ppm, that a cloud brings to each place."""

    quantity = "concentration"
    unit = "ppm"
    limit_m = DISPERSION.farthest_m

    def __init__(self, track: Track) -> None:
        self._track = track

    @abstractmethod
    def axis(self, x: Array) -> tuple[Array, Array]:
        """The ppm under the centre line, and σy."""

    def exposure_s(self, distance_m: float) -> float | None:
        """How long the peak would have to last to bring the whole dose; None for a release that never ends."""
        x = np.array([max(within(distance_m, "distance", "m", 0), AT_SOURCE_M)])
        passage = float(self._passage_s(x)[0])
        return None if np.isinf(passage) else passage

    def values(self, x: Array, y: float = 0.0) -> Array:
        axis, sigma_y = self.axis(np.maximum(x, AT_SOURCE_M))
        ppm = np.where(x >= 0, axis * np.exp(-((y / sigma_y) ** 2) / 2), 0.0)
        if self._track.dense and (y or x.min() < 0):
            # A place gets at least the concentration of the first disc of slumping gas that covers it.
            fronts, radii = self._discs
            covered = np.hypot(x[:, None] - (fronts - radii), y) <= radii
            ppm = np.maximum(ppm, np.where(covered.any(axis=1), self.axis(fronts[covered.argmax(axis=1)])[0], 0.0))
        return np.minimum(ppm, self._track.richest_ppm)

    def outline(self, level: float, reach_m: float) -> Array:
        fronts = reach_m * (1 - np.cos(np.linspace(0, np.pi, 1000)[1:])) / 2
        radii = self._track.radius(fronts) * (self.axis(fronts)[0] >= level * (1 - 1e-6))
        tail = min((fronts - 2 * radii).min(), 0.0)
        x = tail + (reach_m - tail) * (1 - np.cos(np.linspace(0, np.pi, 121))) / 2
        axis, sigma_y = self.axis(np.maximum(x, AT_SOURCE_M))
        gaussian = np.where(x > 0, sigma_y * np.sqrt(2 * np.log(np.maximum(axis / level, 1.0))), 0.0)
        slumped = np.sqrt(np.maximum(radii**2 - (x[:, None] - (fronts - radii)) ** 2, 0.0)).max(axis=1)
        # Where the cloud is as rich as its source and the level is that too, the zone is the centre line alone.
        centre_line = 2e-6 * reach_m * ((x > 0) & (x < reach_m) & (axis >= level))
        half = np.max([gaussian, slumped, centre_line], axis=0)
        wide = half > 1e-6 * reach_m
        if not wide.any():
            wide[-2], half[-2] = True, 1e-6 * reach_m
        first = max(int(wide.argmax()) - 1, 0)
        side = np.column_stack([x, half])[wide]
        nose = [[reach_m, 0.0]] if not wide[-1] else np.empty((0, 2))
        return np.vstack([[[x[first], 0.0]], side * [1, -1], nose, side[::-1]])

    @cached_property
    def _discs(self) -> tuple[Array, Array]:
        fronts = np.geomspace(AT_SOURCE_M, 4 * self.limit_m, 20_000)
        return fronts, self._track.radius(fronts)

    def _passage_s(self, x: Array) -> Array:
        return self._track.passage_s(x)


class UpperEstimate(GroundCloud):
    """A cautious second estimate of a cloud, which is nowhere lower or narrower than the first.

    A source's upper estimate is the least of its ``upper_bounds``. A blend of two sources gets the highest of
    its own and those of each source alone.
    """

    def __init__(self, track: Track, setting: TrackInputs, notes: Iterable[Note]) -> None:
        super().__init__(track)
        self.notes = tuple(notes)
        self._alone = [Track(each) for each in setting.unblended()]
        self._bounds = [list(map(Track, each.upper_bounds())) for each in (setting, *setting.unblended())]

    def axis(self, x: Array) -> tuple[Array, Array]:
        ppm, sigma_y = self._track.axis(x)
        cautious = [np.min([bound.axis(x)[0] for bound in bounds], axis=0) for bounds in self._bounds]
        return np.max([ppm, *cautious, *(track.axis(x)[0] for track in self._alone)], axis=0), sigma_y

    def _passage_s(self, x: Array) -> Array:
        return self._bounds[0][-1].passage_s(x)

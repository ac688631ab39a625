"""A round pool that spreads under gravity and evaporates: dr/dt = sqrt(α h), dV/dt = β - ε π r², h = V / (π r²).

α is 2g on land and 2g (1 - ρ/ρw) on water, β the spill rate and ε the depth that evaporates each second.
"""

from dataclasses import dataclass
from math import inf, isinf, log, pi, sqrt
from typing import Any

import numpy as np

from zoneclass.consequence.common.checks import positive
from zoneclass.consequence.common.profile import SCREENING, Array
from zoneclass.consequence.common.rules import SPILL
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import GRAVITY

FRICTIONLESS = NoteKind(
    "pool-frictionless",
    Message(
        "The model has no friction, and this pool no least depth or bund to stop it, so it spreads until it "
        "is dry: too wide and too short-lived for a liquid that evaporates slowly. At half its volume it is "
        "{mm:.2g} mm deep."
    ),
)
DRIES_WHILE_FED = NoteKind(
    "pool-dries-while-fed",
    Message(
        "The pool dries although the spill goes on, because the model's pool can't shrink. A real one "
        "settles at a radius of {radius:.3g} m. Give a least depth to follow it there."
    ),
)
SETTLES = NoteKind(
    "pool-never-dries",
    Message("The pool never dries while the spill goes on; it settles at a radius of {radius:.3g} m."),
)
FILLS_BUND = NoteKind(
    "pool-never-dries",
    Message("The pool never dries while the spill goes on; it fills the bund, whose wall is taken to be high enough."),
)
SERIES_IS_FREE = NoteKind(
    "series-ignores-limits",
    Message("The first-order series knows no bund, least depth or end to the spill."),
)

_POINTS = 200  # in each stage of a history


@dataclass(frozen=True)
class PoolHistory:
    """A pool's radius and volume over time. ``peak_time_s`` is when its volume is greatest.

    A time is None if it never comes.
    """

    evaporation_time_s: float | None
    peak_time_s: float | None
    max_radius_m: float
    times_s: Array
    radii_m: Array
    volumes_m3: Array


@dataclass(frozen=True)
class Pool(PoolHistory):
    """The numerical solution, with the first-order series in ε beside it."""

    first_order: PoolHistory
    notes: tuple[Note, ...]


def spread_pool(
    evaporation_m_s: float,
    *,
    volume_m3: float | None = None,
    radius_m: float | None = None,
    rate_m3_s: float | None = None,
    duration_s: float | None = None,
    floating_density_kg_m3: float | None = None,
    bund_area_m2: float | None = None,
    least_depth_m: float | None = None,
) -> Pool:
    """Follow an instantaneous spill (a volume and its first radius) or a continuous one (a rate) until it is dry.

    With ``floating_density_kg_m3`` the liquid spreads on water. At its least depth a pool that is still fed
    grows or shrinks to keep that depth, and one that isn't keeps its area and dries out.

    >>> pool = spread_pool(4.2e-4, volume_m3=10, radius_m=1)
    >>> round(pool.evaporation_time_s, 1), round(pool.first_order.evaporation_time_s, 1)
    (32.6, 30.9)
    """
    evaporation = positive(evaporation_m_s, "evaporation", "m/s", 1)
    alpha = 2 * GRAVITY * _buoyancy(floating_density_kg_m3)
    bund = inf if bund_area_m2 is None else positive(bund_area_m2, "bund area", "m²")
    depth = 0.0 if least_depth_m is None else positive(least_depth_m, "least depth", "m", 1)
    if rate_m3_s is not None and volume_m3 is None and radius_m is None:
        rate, area, volume = positive(rate_m3_s, "rate", "m³/s"), 0.0, 0.0
        duration = inf if duration_s is None else positive(duration_s, "duration", "s")
        series = _continuous_series(rate, evaporation, alpha)
    elif rate_m3_s is None and duration_s is None and volume_m3 is not None and radius_m is not None:
        rate, duration = 0.0, 0.0
        area, volume = pi * positive(radius_m, "radius", "m") ** 2, positive(volume_m3, "volume", "m³")
        if area > bund * (1 + 1e-9):
            raise InputError(
                Message("a radius of {radius_m:g} m doesn't fit in a bund of {bund:g} m²", radius_m=radius_m, bund=bund)
            )
        series = _instantaneous_series(volume, radius_m, evaporation, alpha)
    else:
        raise InputError(Message("give either a volume and its first radius, or a rate (and its duration, if it ends)"))

    pool = _Solver(evaporation, alpha, bund, depth, area, volume, rate * series.times_s[-1] + volume)
    if rate:
        pool.feed(rate, duration, 2 * series.times_s[-1])
    if not (pool.dry or isinf(duration)):
        pool.dry_out()
    times, areas, volumes = np.hstack(pool.stages)
    notes = [SCREENING(), *pool.notes]
    if not depth and areas.max() < bund * (1 - 1e-6):
        half = np.flatnonzero(volumes >= volumes.max() / 2)[-1]
        notes.append(FRICTIONLESS(mm=1e3 * volumes[half] / areas[half]))
    if depth or bund < inf or 0 < duration < inf:
        notes.append(SERIES_IS_FREE())
    peak = int(volumes.argmax())
    return Pool(
        evaporation_time_s=float(times[-1]) if pool.dry else None,
        peak_time_s=float(times[peak]) if pool.dry or volumes[peak] > volumes[-1] * (1 + 1e-9) else None,
        max_radius_m=sqrt(areas.max() / pi),
        times_s=times,
        radii_m=np.sqrt(areas / pi),
        volumes_m3=volumes,
        first_order=series,
        notes=tuple(notes),
    )


def _buoyancy(density: float | None) -> float:
    if density is None:
        return 1.0
    water = SPILL.water_density_kg_m3
    if positive(density, "density", "kg/m³") >= water:
        raise InputError(
            Message(
                "a liquid of {density:g} kg/m³ sinks; to spread on water it must be under {water:g} kg/m³",
                density=density,
                water=water,
            )
        )
    return 1 - density / water


def _instantaneous_series(volume: float, radius: float, evaporation: float, alpha: float) -> PoolHistory:
    """With s = a + b t, r0 = sqrt(s) and V1 = -π (s² - a²) / (2b). The paper takes h1 = V1 / (π r0²), so
    dr1/dt = sqrt(α / h0) h1 / 2 integrates to r1 = -sqrt(α π / Vi) (r0⁵ - 5 ri⁴ r0 + 4 ri⁵) / (10 b²).
    """
    a, b = radius**2, 2 * sqrt(alpha * volume / pi)
    wetted = volume / (evaporation * pi)
    end = 2 * wetted / (a + sqrt(a * a + 2 * b * wetted))  # The root of V = 0, in the form that can't cancel.
    t = np.linspace(0, end, _POINTS)
    r0 = np.sqrt(a + b * t)
    quintic = (b * t / (r0 + radius)) ** 2 * (r0**3 + 2 * r0**2 * radius + 3 * r0 * a + 4 * radius**3)
    radii = r0 - evaporation * sqrt(alpha * pi / volume) * quintic / (10 * b * b)
    return PoolHistory(end, 0.0, float(radii.max()), t, radii, volume - evaporation * pi * (a * t + b * t * t / 2))


def _continuous_series(rate: float, evaporation: float, alpha: float) -> PoolHistory:
    scale = sqrt(rate / (pi * alpha)) / evaporation
    end, peak = (15 / 8 * scale) ** (2 / 3), (3 / 4 * scale) ** (2 / 3)
    t = np.linspace(0, end, _POINTS)
    r0 = (16 * alpha * rate / (9 * pi)) ** 0.25 * t**0.75
    radii = r0 - evaporation * 8 * sqrt(3) / 135 * (pi / rate) ** 0.25 * alpha**0.75 * t**2.25
    volumes = rate * t - evaporation * 8 / 15 * sqrt(pi * alpha * rate) * t**2.5
    return PoolHistory(end, peak, float(radii.max()), t, radii, volumes)


class _Solver:
    """Takes a pool through its stages. It follows the area, whose rate 2 sqrt(π α V) is finite from the start."""

    def __init__(
        self, evaporation: float, alpha: float, bund: float, depth: float, area: float, volume: float, size: float
    ) -> None:
        self.evaporation, self.alpha, self.bund, self.depth, self.size = evaporation, alpha, bund, depth, size
        self.time, self.area, self.volume = 0.0, area, volume
        self.spreading = area < bund and volume >= depth * area
        self.dry = False
        self.stages: list[Array] = []
        self.notes: list[Note] = []

    def feed(self, rate: float, duration: float, longest_spread: float) -> None:
        """Follow the pool until the spill ends, the pool dries or its fate is plain."""
        self._spread(rate, min(duration, longest_spread))
        steady = rate / self.evaporation
        if not (self.spreading or self.dry) and self.area >= self.bund * (1 - 1e-9) and self.area > steady:
            surplus = max(self.volume - self.depth * self.area, 0.0)
            drains = surplus / (self.evaporation * self.area - rate)
            self.dry = not self.depth and self.time + drains <= duration
            self._hold(rate, min(drains, duration - self.time))
        if self.dry:
            self.notes.append(DRIES_WHILE_FED(radius=sqrt(steady / pi)))
        elif not self.spreading:
            if (self.depth and self.area < self.bund * (1 - 1e-9)) or self.area > steady:
                self._keep_depth(steady, duration - self.time)
            if steady >= self.bund:
                self._hold(rate, self.time if isinf(duration) else duration - self.time)
            if isinf(duration):
                self.notes.append(FILLS_BUND() if steady >= self.bund else SETTLES(radius=sqrt(steady / pi)))

    def dry_out(self) -> None:
        """Follow a pool that is no longer fed."""
        if self.spreading:
            self._spread(0.0, 2 * self.volume / (self.evaporation * self.area))
        if not self.dry:
            self._hold(0.0, self.volume / (self.evaporation * self.area))
        self.dry = True

    def _spread(self, rate: float, span: float) -> None:
        """Integrate until the pool is dry, at its least depth or at the bund."""
        from scipy.integrate import solve_ivp

        # Scaled so that time, area and volume are all of the order of 1, whatever the size of the spill.
        size = min(self.size, self.volume + rate * span)
        span = min(span, 4 * sqrt(sqrt(size / (pi * self.alpha)) / self.evaporation)) if not rate else span
        area = self.area + 2 * sqrt(pi * self.alpha * size) * span

        def slopes(_: float, state: Array) -> list[float]:
            spreading = 2 * sqrt(pi * self.alpha * max(state[1], 0.0) * size)
            return [spreading * span / area, (rate - self.evaporation * state[0] * area) * span / size]

        events: list[Any] = [
            lambda _, state: state[1] * size - self.depth * state[0] * area if state[0] else 1.0,
            lambda _, state: 1 - state[0] * area / self.bund,
        ]
        for event in events:
            event.terminal, event.direction = True, -1
        start = [self.area / area, self.volume / size]
        solution = solve_ivp(slopes, (0, 1), start, events=events, dense_output=True, rtol=1e-9, atol=1e-14)
        t = np.linspace(0, solution.t[-1], _POINTS)
        areas, volumes = solution.sol(t)
        self._record(t * span, np.minimum(areas * area, self.bund), volumes * size)
        self.spreading = solution.status == 0
        self.dry = not self.depth and solution.t_events[0].size > 0

    def _hold(self, rate: float, span: float) -> None:
        t = np.linspace(0, span, _POINTS)
        self._record(t, np.full(_POINTS, self.area), self.volume + (rate - self.evaporation * self.area) * t)

    def _keep_depth(self, steady: float, span: float) -> None:
        """At its least depth, the area relaxes towards the one that evaporates what is spilt."""
        if span <= 0:
            return
        lag = self.depth / self.evaporation
        if steady > self.bund:
            span = min(span, lag * log((steady - self.area) / (steady - self.bund)))
        t = np.linspace(0, 12 * lag if isinf(span) else span, _POINTS)
        areas = self.area - (steady - self.area) * np.expm1(-t / lag)
        self._record(t, areas, areas * self.depth)

    def _record(self, t: Array, areas: Array, volumes: Array) -> None:
        self.stages.append(np.vstack([self.time + t, areas, np.maximum(volumes, 0.0)]))
        self.time, self.area, self.volume = map(float, self.stages[-1][:, -1])

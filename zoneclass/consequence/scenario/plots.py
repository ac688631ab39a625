"""Charts of the results that are curves. A file's suffix gives its format: png, svg or pdf."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from math import cos, hypot, radians, sin
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Any

import numpy as np

from zoneclass.consequence.blast.return_period import DesignLoad, ExplosionRisk
from zoneclass.consequence.common.profile import APART, SCREENING, Array, Profile, Threshold
from zoneclass.consequence.common.quantities import PPM
from zoneclass.consequence.harm.probit import Probit
from zoneclass.consequence.scenario.file import Hazard
from zoneclass.consequence.scenario.maps import COLOURS, coloured_zones, footprint, located_receptors
from zoneclass.consequence.scenario.results import Screening, ThreatZone
from zoneclass.consequence.spill import Pool
from zoneclass.core.errors import InputError
from zoneclass.core.files import replacing
from zoneclass.core.messages import Message

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FORMATS = (".png", ".svg", ".pdf")
_KOREAN_FONTS = ("Malgun Gothic", "Apple SD Gothic Neo", "Noto Sans CJK KR", "Noto Sans CJK JP", "NanumGothic")


def plot_pool(pool: Pool, path: Path) -> None:
    """The radius and the volume over time, by both solutions."""
    with _panels(path, "Spreading pool", 2) as (left, right):
        for history, label, line in ((pool, "Numerical", "-"), (pool.first_order, "First-order series", "--")):
            left.plot(history.times_s, history.radii_m, line, label=label)
            right.plot(history.times_s, history.volumes_m3, line)
        left.set(xlabel="Time (s)", ylabel="Radius (m)", xlim=0, ylim=0)
        right.set(xlabel="Time (s)", ylabel="Volume (m³)", xlim=0, ylim=0)
        _legend(left)


def plot_profile(
    profile: Profile, title: str, thresholds: Sequence[Threshold], place: tuple[float, float] | None, path: Path
) -> None:
    """An effect against distance, with its thresholds and the place (downwind, to the side) that was asked for."""
    with _panels(path, title, 1) as (axes,):
        x = _curves(axes, {"": profile}, thresholds, [hypot(*place)] if place else [])
        if place:
            if place[0] < 0:
                axes.plot(x, profile.values(-x), "C1", label="Upwind")
                axes.set_xlabel("Distance (m)")
            label = f"At {place[0]:,.6g} m" + f", {place[1]:,.6g} m to the side" * bool(place[1])
            axes.plot(hypot(*place), profile.at(*place).value, "ko", label=label)
        _legend(axes)


def plot_probit(harms: Callable[[float], Sequence[Probit]], asked: float, label: str, path: Path) -> None:
    """The share that comes to each harm, over the doses at which it changes and the one that was asked for."""
    doses = np.geomspace(1e-3, PPM, 600)
    probits = [harms(dose) for dose in doses]
    shares = np.array([[probit.fraction for probit in row] for row in probits])
    shown = [*doses[(shares.max(axis=1) > 1e-3) & (shares.min(axis=1) < 0.999)], asked]
    with _panels(path, "Dose and response", 1) as (axes,):
        for probit, curve in zip(probits[0], shares.T, strict=True):
            axes.plot(doses, 100 * curve, label=probit.harm.capitalize())
        axes.axvline(asked, color="black", linestyle=":", label=f"{asked:,.6g}")
        axes.set(xlabel=label, ylabel="Share harmed (%)")
        _logarithmic(axes, "x")
        axes.set_xlim(min(shown) / 3, max(shown) * 3)
        _legend(axes)


def plot_return_periods(risk: ExplosionRisk, asked: DesignLoad | None, path: Path) -> None:
    """The mass and the overpressure against the return period."""
    masses = [risk.sizes.least_kg, risk.sizes.most_kg, *([asked.mass_kg] if asked else [])]
    loads = [risk.of_mass(mass) for mass in np.geomspace(min(masses), max(masses), 120)]
    quantities = {"mass_kg": "Mass (kg)", "overpressure_kpa": f"Overpressure at {risk.distance_m:g} m (kPa)"}
    with _panels(path, f"Explosions at an ignition probability of {risk.ignition:g}", 2) as panels:
        for axes, (name, label) in zip(panels, quantities.items(), strict=True):
            axes.plot([load.years for load in loads], [getattr(load, name) for load in loads])
            if asked:
                axes.plot(asked.years, getattr(asked, name), "ko")
            axes.set(xlabel="Return period (years)", ylabel=label)
            _logarithmic(axes, "xy")


def plot_scenario(screening: Screening, path: Path) -> None:
    """Each hazard against the distance downwind, with a curve for each weather case."""
    receptors = [receptor.distance_m for receptor in screening.scenario.receptors if receptor.distance_m]
    with _panels(path, screening.scenario.name, len(screening.hazards)) as panels:
        for axes, hazard in zip(panels, screening.hazards, strict=True):
            zones = [(o.case.name, zone) for o in screening.outcomes for zone in o.zones if zone.hazard is hazard]
            thresholds = [zone.threshold for name, zone in zones if name == zones[0][0]]
            _curves(axes, {name: zone.profile for name, zone in zones}, thresholds, receptors)
            axes.set_title(hazard.replace("-", " ").capitalize())
            _legend(axes)


def plot_footprints(screening: Screening, hazard: Hazard, path: Path) -> None:
    """One hazard's zones in plan, north up, for each weather case."""
    legend_lines = len(coloured_zones(screening.outcomes[0], hazard)) + len(screening.scenario.receptors) + 2
    with _panels(path, f"{screening.scenario.name}: {hazard}", len(screening.outcomes), legend_lines) as panels:
        for axes, outcome in zip(panels, screening.outcomes, strict=True):
            wind_from = outcome.case.wind_from_deg
            zones = coloured_zones(outcome, hazard)
            for zone, colour in zones:
                apart = f" [{zone.upper.reach.in_words}]" if zone.upper else ""
                label = f"{zone.label}: {zone.reach.in_words}{apart}"
                _draw_zone(axes, zone, wind_from, facecolor=f"{colour}60", edgecolor=colour, label=label)
                _draw_zone(axes, zone.upper, wind_from, fill=False, edgecolor=colour, linestyle="--")
            if any(zone.upper for zone, _ in zones):
                axes.plot([], [], "--", color="dimgray", label="Upper estimate [in brackets]")
            axes.plot(0, 0, "k+", label="Source")
            harms = {e.receptor.name: e.in_words for e in outcome.exposures if e.hazard is hazard}
            for marker, (name, distance, bearing) in enumerate(located_receptors(outcome)):
                symbol = "k" + "os^vD<>p"[marker % 8]
                axes.plot(
                    *_east_north(distance, bearing), symbol, markersize=4, label=f"{name}, fatality: {harms[name]}"
                )
            wind = "any wind direction" if wind_from is None else f"wind from {wind_from:g}°"
            axes.set(title=fill(f"{outcome.case.name}, {wind}", 45), xlabel="East (m)", ylabel="North (m)")
            axes.locator_params(nbins=5)
            axes.set_aspect("equal", adjustable="datalim")
            _legend(axes, below=True)


def _draw_zone(axes: "Axes", zone: ThreatZone | None, wind_from_deg: float | None, **style: Any) -> None:
    """A zone that isn't reached is only in the legend."""
    if zone:
        corners = footprint(zone, wind_from_deg) if zone.reach.drawn_m else [(0.0, 0.0)]
        axes.fill(*zip(*(_east_north(*corner) for corner in corners), strict=True), **style)


@contextmanager
def _panels(path: Path, title: str, count: int, legend_lines: int = 0) -> Iterator[list["Axes"]]:
    """Axes to draw on, which are then saved. No text is read as mathtext."""
    if path.suffix.lower() not in _FORMATS:
        raise InputError(
            Message("a plot's name must end in {names}, unlike {path}", names=", ".join(_FORMATS), path=path)
        )
    from matplotlib import font_manager, rc_context
    from matplotlib.figure import Figure

    installed = {font.name for font in font_manager.fontManager.ttflist}
    fonts = ["DejaVu Sans", *(name for name in _KOREAN_FONTS if name in installed)]
    with rc_context({"text.parse_math": False, "font.family": fonts, "axes.grid": True, "grid.alpha": 0.3}):
        columns = count if count < 4 else 2 if count == 4 else 3
        rows = -(-count // columns)
        figure = Figure(
            figsize=(max(5.2 * columns, 7.5), (4.6 + 0.18 * legend_lines) * rows + 0.5), layout="constrained"
        )
        yield [figure.add_subplot(rows, columns, number + 1) for number in range(count)]
        figure.suptitle(fill(title, 60), fontsize="x-large")
        figure.supxlabel(SCREENING().text, fontsize="small", color="dimgray")
        with replacing(path) as temporary:
            figure.savefig(temporary, dpi=110)


def _curves(axes: "Axes", profiles: dict[str, Profile], thresholds: Sequence[Threshold], shown_m: list[float]) -> Array:
    """Draw profiles over the distances at which they cross the thresholds and over ``shown_m``, and return those."""
    reaches = [profile.distance_to(level.level) for profile in profiles.values() for level in thresholds]
    reaches += [reach.upper for reach in reaches if reach.upper]
    first = next(iter(profiles.values()))
    marks = [reach.drawn_m for reach in reaches if reach.drawn_m] + shown_m or [first.limit_m / 50]
    x = np.geomspace(min(marks) / 10, max(min(3 * max(marks), first.limit_m), max(marks)), 400)
    curves, apart = {name: profile.values(x) for name, profile in profiles.items()}, False
    for (name, values), profile in zip(curves.items(), profiles.values(), strict=True):
        (line,) = axes.plot(x, values, label=name or first.quantity.capitalize())
        if profile.upper and ((upper := profile.upper.values(x)) > APART * values).any():
            axes.plot(x, upper, ":", color=line.get_color())
            apart = True
    if apart:
        axes.plot([], [], ":", color="dimgray", label="Upper estimate")
    for rank, threshold in enumerate(thresholds):
        label = f"{first.meaning(threshold)} ({threshold.level:,.6g})"
        axes.axhline(threshold.level, color=COLOURS[rank % 3], linestyle=("--", "-.")[rank // 3 % 2], label=label)
    # An elevated plume falls to nothing near its stack, which would take the axis down with it.
    levels = [threshold.level for threshold in thresholds] + [max(values[-1], 1e-9) for values in curves.values()]
    top = max(*levels, *(values.max() for values in curves.values()))
    axes.set(xlabel="Distance downwind (m)", ylabel=f"{first.quantity.capitalize()} ({first.unit})")
    _logarithmic(axes, "xy")
    axes.set_ylim(min(levels) / 2, top * 2)
    return x


def _logarithmic(axes: "Axes", which: str) -> None:
    """Log scales with plain numbers, since matplotlib's own labels are mathtext."""
    for name in which:
        axes.set(**{f"{name}scale": "log"})
        axis = getattr(axes, f"{name}axis")
        axis.set_major_formatter(lambda value, _: f"{value:,.10g}")
        axis.set_minor_formatter(lambda value, _, axis=axis: _minor_label(value, *axis.get_view_interval()))


def _minor_label(value: float, low: float, high: float) -> str:
    """The 2s and 5s, on an axis too short to be read from its powers of ten."""
    return f"{value:,.10g}" if high < 300 * low and f"{value:.0e}"[0] in "25" else ""


def _legend(axes: "Axes", below: bool = False) -> None:
    """Every labelled artist, also one whose name starts with the underscore that matplotlib takes to mean none."""
    artists = [artist for artist in (*axes.patches, *axes.lines) if artist.get_label()]
    handles = [artist for artist in artists if not str(artist.get_label()).startswith("_child")]
    labels = [f" {artist.get_label()}" for artist in handles]
    if below:
        axes.legend(handles, labels, fontsize="small", loc="upper center", bbox_to_anchor=(0.5, -0.17))
    else:
        axes.legend(handles, labels, fontsize="small")


def _east_north(distance_m: float, bearing_deg: float) -> tuple[float, float]:
    return distance_m * sin(radians(bearing_deg)), distance_m * cos(radians(bearing_deg))

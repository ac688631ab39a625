"""``zoneclass consequence spill``."""

from pathlib import Path

import click

from zoneclass.cli.consequence.common import Printout, check_options, plot_option, quantity, shown
from zoneclass.cli.options import json_option


@click.command("spill")
@quantity("--volume", "m3", "The volume of an instantaneous spill.", "volume_m3")
@quantity("--radius", "m", "Its first radius.", "radius_m")
@quantity("--rate", "m3/s", "The rate of a continuous spill.", "rate_m3_s")
@quantity("--duration", "s", "How long that lasts, if it ends.", "duration_s")
@quantity("--evaporation", "m/s", "The depth that evaporates each second; LNG on concrete has 4.2e-4.", required=True)
@click.option("--surface", type=click.Choice(["land", "water"]), default="land", show_default=True)
@quantity("--density", "kg/m3", "The liquid's density, for a spill on water.", "floating_density_kg_m3")
@quantity("--bund-area", "m2", "The area of a bund that holds the pool.", "bund_area_m2")
@quantity("--least-depth", "m", "The depth at which the pool stops spreading; about 0.01 on land.", "least_depth_m")
@plot_option
@json_option
def command(evaporation: float, surface: str, plot: Path | None, as_json: bool, **spill: float | None) -> None:
    """A pool that spreads and evaporates.

    \b
    Examples:
      zoneclass consequence spill --volume 10 --radius 1 --evaporation 4.2e-4
      zoneclass consequence spill --rate 0.1 --evaporation 4.2e-4 --least-depth "1 cm" --plot pool.png
    """
    from zoneclass.consequence import spread_pool
    from zoneclass.consequence.scenario import plots

    check_options(f"a spill on {surface}", **{"needs" if surface == "water" else "refuses": ["--density"]})
    pool = spread_pool(evaporation, **spill)
    series = pool.first_order
    answer = Printout(f"Pool on {surface}, numerical solution", notes=list(pool.notes))
    for key, label in (("evaporation_time_s", "Dry after"), ("peak_time_s", "Greatest volume at")):
        time = getattr(pool, key)
        answer.add(key, time, label, "s", text="not while the spill goes on" if time is None else None)
    answer.add("max_radius_m", pool.max_radius_m, "Greatest radius", "m")
    figures = {key: getattr(series, key) for key in ("evaporation_time_s", "peak_time_s", "max_radius_m")}
    summary = "dry after {} s, greatest volume at {} s, radius {} m".format(*map(shown, figures.values()))
    answer.add("first_order", figures, "First-order series", text=summary)
    if plot:
        plots.plot_pool(pool, plot)
    answer.echo(as_json)

"""``zoneclass consequence plume``."""

from pathlib import Path
from typing import Any

import click

from zoneclass.cli.consequence.common import (
    Printout,
    ambient_option,
    check_options,
    plot_option,
    quantity,
    shown,
    substance_named,
)
from zoneclass.cli.options import config_option, json_option
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message


@click.command("plume")
@click.option("--substance", required=True, metavar="NAME", help="A name, formula, CAS number or mixture.")
@quantity("--rate", "kg/s", "The rate at which it enters the air.", "rate_kg_s")
@quantity("--duration", "s", "How long that lasts, if it ends.", "duration_s")
@quantity("--mass", "kg", "The mass of a sudden release, a puff, in place of a rate.", "mass_kg")
@quantity("--wind", "m/s", "The wind that carries the cloud, usually that at 10 m.", required=True)
@click.option("--stability", required=True, metavar="A-F", help="Pasquill's class, from unstable to stable.")
@click.option("--terrain", type=click.Choice(["rural", "urban"]), default="rural", show_default=True)
@ambient_option
@quantity("--height", "m", "The source's height.", "height_m", default="0")
@quantity("--receptor-height", "m", "The receptor's height.", "receptor_height_m", default="0")
@quantity("--distance", "m", "Give the concentration this far downwind.")
@quantity("--crosswind", "m", "And this far to the side.", default="0")
@click.option(
    "--endpoint", metavar="PPM", help="Give the distance to this: ppm, ERPG-1 to 3, AEGL-1 to 3, LFL or half-LFL."
)
@click.option(
    "--state",
    type=click.Choice(["gas", "flashing", "boiling", "evaporating"]),
    help="How it comes out. By default, whatever can be stored as a liquid is.",
)
@quantity("--temperature", "°C", "Its storage temperature, if not the air's.", "temperature_k")
@quantity("--pressure", "barg", "Its storage pressure. A gas that has one starts as a jet.", "pressure_pa")
@click.option("--model", type=click.Choice(["gaussian", "dense"]), help="Override the choice of model.")
@config_option
@plot_option
@json_option
def command(
    substance: str,
    wind: float,
    stability: str,
    terrain: str,
    ambient_temperature: float,
    distance: float | None,
    crosswind: float,
    endpoint: str | None,
    config: Path | None,
    plot: Path | None,
    as_json: bool,
    **release: Any,
) -> None:
    """The cloud downwind of a release, passive or dense.

    \b
    Examples:
      zoneclass consequence plume --substance ammonia --rate 10 --wind 2 --stability E --distance 500
      zoneclass consequence plume --substance LNG --rate 98 --wind 10.9 --stability D --endpoint "5 vol%"
    """
    from zoneclass.consequence import Cloud, Weather
    from zoneclass.consequence.scenario import plots

    weather = Weather(wind, stability, ambient_temperature, terrain=terrain)
    cloud = Cloud(substance_named(substance, config), weather, **release)
    name, thresholds = cloud.substance.name, cloud.thresholds()
    answer = Printout(f"{'Puff' if release['mass_kg'] else 'Plume'} of {name}, {wind:g} m/s, class {weather.stability}")
    answer.data |= {"substance": name, "model_reason": cloud.reason}
    answer.add("model", cloud.model, "Model")
    answer.add("state", cloud.source.state, "Source")
    if distance is not None:
        effect = cloud.at(distance, crosswind)
        answer.add("concentration_ppm", effect.value, f"At {distance:,.6g} m", "ppm")
        answer.add("concentration_mg_m3", cloud.mg_m3(effect.value), "", "mg/m³")
        upper = effect.upper or 0.0
        answer.data |= {"upper_concentration_ppm": upper, "upper_concentration_mg_m3": cloud.mg_m3(upper)}
        if effect.upper_apart:
            answer.lines += [("Upper estimate", f"{shown(upper)} ppm"), ("", f"{shown(cloud.mg_m3(upper))} mg/m³")]
        answer.notes += effect.notes
    else:
        check_options("a result without --distance", refuses=["--crosswind"])
        if endpoint is None and not thresholds:
            raise InputError(
                Message("no endpoint is known for {name}; give one in ppm with --endpoint, or a --distance", name=name)
            )
    if endpoint is not None:
        thresholds = (asked := cloud.threshold(endpoint),)
        answer.data["endpoint_ppm"] = asked.level
        answer.add_reach(cloud.distance_to(asked.level), f"{asked.level:,.6g} ppm")
        answer.notes += asked.notes
    elif distance is None:
        answer.add_thresholds(cloud, thresholds)
    if plot:
        plots.plot_profile(cloud, answer.title, thresholds, None if distance is None else (distance, crosswind), plot)
    answer.echo(as_json)

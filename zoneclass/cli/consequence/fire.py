"""``zoneclass consequence fire``."""

from pathlib import Path
from typing import Any

import click

from zoneclass.cli.consequence.common import (
    Printout,
    ambient_option,
    check_options,
    heat_option,
    plot_option,
    quantity,
    substance_named,
)
from zoneclass.cli.options import config_option, json_option

# Each kind's size, and then its other options.
_OWN = {
    "pool": ("--diameter", "--burning-rate", "--soot-fraction"),
    "jet": ("--rate", "--direction"),
    "fireball": ("--mass",),
}
_FIGURES = {
    "diameter_m": ("Diameter", "m"),
    "height_m": ("Height of the centre", "m"),
    "duration_s": ("Duration", "s"),
    "burning_rate_kg_m2_s": ("Burning rate", "kg/m²s"),
    "flame_length_m": ("Flame length", "m"),
    "tilt_deg": ("Tilt", "degrees"),
    "direction": ("Direction", ""),
    "radiative_fraction": ("Radiative fraction", ""),
    "emissive_power_kw_m2": ("Flux at the flame", "kW/m²"),
}


@click.command("fire")
@click.option("--kind", required=True, type=click.Choice(list(_OWN)))
@click.option("--substance", required=True, metavar="NAME", help="The fuel.")
@quantity("--diameter", "m", "A pool's diameter.", "diameter_m")
@quantity("--rate", "kg/s", "A jet's rate.", "rate_kg_s")
@quantity("--mass", "kg", "A fireball's mass.", "mass_kg")
@quantity(
    "--distance",
    "m",
    "Give the flux this far downwind of the pool's centre, the hole or the vessel; negative is upwind.",
)
@quantity("--crosswind", "m", "And this far to the side.", default="0")
@quantity("--flux", "kW/m2", "Give the distance to this flux.")
@quantity("--wind", "m/s", "The wind that tilts a pool's flame towards the receiver.", default="5")
@quantity("--humidity", "%", "The relative humidity.", default="50")
@ambient_option
@click.option(
    "--direction", type=click.Choice(["vertical", "horizontal"]), help="A jet's: up (the default) or downwind."
)
@heat_option
@quantity("--radiative-fraction", "-", "The share of the heat that is radiated.")
@quantity("--burning-rate", "kg/m2s", "A pool's, if not the fuel's own.", "burning_rate_kg_m2_s")
@quantity("--soot-fraction", "-", "The share of a pool's flame that smoke hides.")
@config_option
@plot_option
@json_option
def command(
    kind: str,
    substance: str,
    distance: float | None,
    crosswind: float,
    flux: float | None,
    wind: float,
    humidity: float,
    ambient_temperature: float,
    heat_of_combustion: float | None,
    config: Path | None,
    plot: Path | None,
    as_json: bool,
    **flame: Any,
) -> None:
    """The radiant heat of a pool fire, a jet fire or a fireball.

    \b
    Examples:
      zoneclass consequence fire --kind pool --substance benzene --diameter 42.4 --distance 100
      zoneclass consequence fire --kind fireball --substance propane --mass "10 t" --flux 5
    """
    from zoneclass.consequence import Fireball, JetFire, PoolFire, Weather, time_to_burn_s
    from zoneclass.consequence.scenario import plots

    others = [flag for other, flags in _OWN.items() if other != kind for flag in flags]
    check_options(f"--kind {kind}", needs=_OWN[kind][:1], refuses=others)
    fire = {"pool": PoolFire, "jet": JetFire, "fireball": Fireball}[kind](
        substance_named(substance, config),
        weather=Weather(wind, temperature_k=ambient_temperature, humidity=humidity),
        heat_of_combustion_j_kg=heat_of_combustion,
        **{name: value for name, value in flame.items() if value is not None},
    )
    title = f"{kind.capitalize()}{' fire' * (kind != 'fireball')} of {fire.substance.name}"
    answer = Printout(title, {"kind": kind, "substance": fire.substance.name})
    if distance is not None:
        effect = fire.at(distance, crosswind)
        answer.add("flux_kw_m2", effect.value, f"Flux at {distance:,.6g} m", "kW/m²")
        answer.add("time_to_burn_s", time_to_burn_s(max(effect.value, 1e-12)), "Second-degree burn after", "s")
        answer.notes += effect.notes
    else:
        check_options("a result without --distance", refuses=["--crosswind"])
    if flux is not None:
        answer.add_reach(fire.distance_to(flux), f"{flux:g} kW/m²")
        if distance is None:
            answer.add("time_to_burn_s", time_to_burn_s(flux), "Second-degree burn after", "s")
    for key, (label, unit) in _FIGURES.items():
        if hasattr(fire, key):
            answer.add(key, getattr(fire, key), label, unit)
    answer.add_thresholds(fire, fire.thresholds())
    if plot:
        plots.plot_profile(fire, title, fire.thresholds(), None if distance is None else (distance, crosswind), plot)
    answer.echo(as_json)

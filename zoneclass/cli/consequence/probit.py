"""``zoneclass consequence probit``."""

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from zoneclass.cli.consequence.common import (
    Printout,
    ambient_option,
    check_options,
    percent,
    plot_option,
    quantity,
    substance_named,
)
from zoneclass.cli.options import config_option, json_option
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message

_TOXIC = ("--substance", "--concentration", "--probit-set", "--constants")


@click.command("probit")
@click.option("--substance", metavar="NAME", help="A toxic substance.")
@click.option("--concentration", metavar="PPM", help="Its concentration, in ppm, vol%, mg/m3 or g/m3.")
@quantity("--minutes", "min", "How long the exposure lasts.")
@quantity("--seconds", "s", "The same, in seconds.")
@click.option("--probit-set", type=click.Choice(["purple-book", "lees"]), help="Whose toxic constants to use.")
@click.option("--constants", nargs=3, type=float, metavar="A B N", help="Your own, for ppm and minutes.")
@quantity("--flux", "kW/m2", "The heat flux of a fire.")
@quantity("--overpressure", "kPa", "The overpressure of a blast.")
@ambient_option
@config_option
@plot_option
@json_option
def command(
    substance: str | None,
    concentration: str | None,
    minutes: float | None,
    seconds: float | None,
    probit_set: str | None,
    constants: tuple[float, float, float] | None,
    flux: float | None,
    overpressure: float | None,
    ambient_temperature: float,
    config: Path | None,
    plot: Path | None,
    as_json: bool,
) -> None:
    """The share of people killed by a toxic gas, heat or a blast.

    \b
    Examples:
      zoneclass consequence probit --substance ammonia --concentration 32600 --minutes 10
      zoneclass consequence probit --flux 12.5 --seconds 20
      zoneclass consequence probit --overpressure 35
    """
    from zoneclass.consequence import Probit, blast_probits, thermal_probit, toxic_probit
    from zoneclass.consequence.common.checks import positive
    from zoneclass.consequence.common.quantities import read_ppm
    from zoneclass.consequence.common.weather import checked_ambient
    from zoneclass.consequence.scenario import plots
    from zoneclass.physics.discharge import gas_density

    def exposure_s() -> float:
        if (minutes is None) == (seconds is None):
            raise InputError(Message("give the length of the exposure, with either --minutes or --seconds"))
        return positive(seconds if minutes is None else minutes, "the exposure", "s")

    harms: Callable[[float], Sequence[Probit]]
    if overpressure is not None:
        check_options("a blast", refuses=[*_TOXIC, "--flux", "--minutes", "--seconds"])
        dose, label, harms = overpressure, "Overpressure (kPa)", blast_probits
    elif flux is not None:
        check_options("a fire", refuses=_TOXIC)
        dose, label = flux, f"Heat flux for {exposure_s():g} s (kW/m²)"
        harms = lambda value: [thermal_probit(value, exposure_s())]  # noqa: E731
    elif substance is not None and concentration is not None:
        check_options("your own constants", refuses=["--probit-set"] if constants else [])
        gas, time = substance_named(substance, config), exposure_s() / 60
        dose = read_ppm(
            concentration, gas_density(gas.molar_mass, checked_ambient(ambient_temperature)), "--concentration"
        )
        label = f"Concentration of {gas.name} for {time:g} min (ppm)"
        chosen = constants or probit_set
        harms = lambda ppm: [toxic_probit(gas, ppm, time, constants=chosen, temperature_k=ambient_temperature)]  # noqa: E731
    else:
        raise InputError(Message("give --substance and --concentration, or --flux, or --overpressure"))

    death, *others = harms(dose)
    answer = Printout(f"{label}: {dose:,.6g}", notes=list(death.notes))
    answer.add("probit", death.probit, "Probit")
    answer.add("fatality_fraction", death.fraction, "Fatality", text=percent(death.fraction))
    answer.add("constants", death.source, "Constants")
    if others:
        answer.data["other_harms"] = [{"harm": p.harm, "probit": p.probit, "fraction": p.fraction} for p in others]
        answer.lines += [(probit.harm.capitalize(), percent(probit.fraction)) for probit in others]
    if plot:
        plots.plot_probit(harms, dose, label, plot)
    answer.echo(as_json)

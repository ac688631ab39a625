"""``zoneclass consequence blast``."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from zoneclass.cli.consequence.common import (
    Printout,
    check_options,
    heat_option,
    plot_option,
    quantity,
    substance_named,
)
from zoneclass.cli.options import config_option, json_option

if TYPE_CHECKING:
    from zoneclass.consequence import TntBlast

_TNT = ("--mass", "--heat-of-combustion", "--substance", "--efficiency")
_MULTI_ENERGY = ("--cloud-volume", "--strength")


@click.command("blast")
@click.option("--model", required=True, type=click.Choice(["tnt", "multi-energy"]))
@quantity("--mass", "kg", "TNT: the mass of fuel.")
@click.option("--substance", metavar="NAME", help="TNT: the fuel, for its heat of combustion.")
@heat_option
@quantity("--efficiency", "-", "TNT: the share of the heat that goes into the blast; 0.1 if left out.")
@quantity("--cloud-volume", "m3", "Multi-energy: the volume of the congested, stoichiometric cloud.")
@click.option("--strength", type=int, metavar="N", help="Multi-energy: from 1, a flash fire, to 10, a detonation.")
@quantity("--distance", "m", "Give the overpressure this far from the centre.")
@quantity("--overpressure", "kPa", "Give the distance to this overpressure.")
@config_option
@plot_option
@json_option
def command(
    model: str, distance: float | None, overpressure: float | None, plot: Path | None, as_json: bool, **given: Any
) -> None:
    """The blast of a vapour cloud explosion.

    With neither a distance nor an overpressure, the TNT model prints its table of damage.

    \b
    Examples:
      zoneclass consequence blast --model tnt --mass 50400 --heat-of-combustion 46.2 --overpressure 6.9
      zoneclass consequence blast --model multi-energy --cloud-volume 10000 --strength 7 --distance 60
    """
    from zoneclass.consequence import MultiEnergyBlast, TntBlast, damage_at
    from zoneclass.consequence.fire.flames import heat_of_combustion
    from zoneclass.consequence.scenario import plots

    blast: TntBlast | MultiEnergyBlast
    if model == "tnt":
        check_options("--model tnt", needs=_TNT[: 1 if given["substance"] else 2], refuses=_MULTI_ENERGY)
        heat = given["heat_of_combustion"]
        if given["substance"]:
            heat = heat_of_combustion(substance_named(given["substance"], given["config"]), heat)
        blast = TntBlast(given["mass"], heat, given["efficiency"])
        answer = Printout(f"TNT equivalence, at an efficiency of {blast.efficiency:g}", {"model": model})
        answer.add("tnt_kg", blast.tnt_kg, "TNT", "kg")
    else:
        check_options("--model multi-energy", needs=_MULTI_ENERGY, refuses=_TNT)
        blast = MultiEnergyBlast(given["cloud_volume"], given["strength"])
        answer = Printout(f"TNO multi-energy, strength {blast.strength}", {"model": model})
        answer.add("cloud_radius_m", blast.cloud_radius_m, "Cloud radius", "m")

    if distance is not None:
        check_options("a result at a --distance", refuses=["--overpressure"])
        effect = blast.at(distance)
        answer.add("overpressure_kpa", effect.value, f"Overpressure at {distance:,.6g} m", "kPa")
        answer.notes += effect.notes
        if isinstance(blast, TntBlast):
            answer.add("kingery_bulmash_kpa", blast.kingery_bulmash_kpa(distance), "By Kingery-Bulmash", "kPa")
        overpressure = effect.value
    elif overpressure is not None:
        reach = blast.distance_to(overpressure)
        answer.add_reach(reach, f"{overpressure:g} kPa")
        if isinstance(blast, TntBlast):
            answer.add("kingery_bulmash_m", blast.kingery_bulmash_m(overpressure), "By Kingery-Bulmash", "m")
        distance = reach.distance_m
    elif isinstance(blast, TntBlast):
        _add_damage_table(answer, blast)
    if overpressure is not None:
        if isinstance(blast, MultiEnergyBlast):
            answer.add("duration_s", distance and blast.duration_s(distance), "Duration", "s")
        answer.add("damage", damage_at(overpressure), "Damage")
    answer.add_thresholds(blast, blast.thresholds())
    if plot:
        plots.plot_profile(blast, answer.title, blast.thresholds(), None if distance is None else (distance, 0.0), plot)
    answer.echo(as_json)


def _add_damage_table(answer: Printout, blast: "TntBlast") -> None:
    from zoneclass.consequence import damage_table

    records = [
        {
            **row._asdict(),
            "distance_m": blast.distance_to(row.from_kpa).distance_m,
            "kingery_bulmash_m": blast.kingery_bulmash_m(row.from_kpa),
        }
        for row in damage_table()
    ]
    headers = {"from_kpa": "From kPa", "to_kpa": "To kPa", "distance_m": "Within m"}
    answer.add_table("damage_table", records, headers | {"kingery_bulmash_m": "Kingery-Bulmash m", "damage": "Damage"})

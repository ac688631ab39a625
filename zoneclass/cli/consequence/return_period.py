"""``zoneclass consequence return-period``."""

from pathlib import Path
from typing import Any

import click

from zoneclass.cli.consequence.common import Printout, check_options, plot_option, quantity
from zoneclass.cli.options import FILE, json_option

_FIGURES = {
    "years": ("Return period", "years"),
    "mass_kg": ("Mass", "kg"),
    "cloud_volume_m3": ("Cloud volume", "m³"),
    "cloud_radius_m": ("Cloud radius", "m"),
    "overpressure_kpa": ("Overpressure", "kPa"),
    "duration_s": ("Duration", "s"),
}
_FIT = {
    "count": "Records",
    "log_mean": "Mean of log10(kg)",
    "log_deviation": "Its deviation",
    "ks_statistic": "Kolmogorov-Smirnov D",
    "ks_p_value": "Its p-value",
}


@click.command("return-period")
@quantity("--mass", "kg", "Give the return period of an explosion of more than this mass.")
@quantity("--years", "", "Give the explosion with this return period.")
@quantity("--ignition", "-", "The chance that a leak explodes; studies have 0.051, 0.228 and 0.3375.", required=True)
@quantity("--leaks-per-year", "", "The plant's leak frequency; 0.021 if left out.")
@quantity("--distance", "m", "Where the blast load is taken; 60 if left out.", "distance_m")
@click.option("--strength", type=int, metavar="N", help="The multi-energy strength; 8 if left out.")
@click.option("--records", type=FILE, help="Your own releases (CSV or a workbook), in place of the UK HSE's.")
@click.option("--column", metavar="HEADER", help="The column of the records that holds the masses.")
@click.option("--sheet", metavar="NAME", help="The sheet that holds the records.")
@click.option(
    "--fit", type=click.Choice(["normal", "kernel"]), default="normal", show_default=True, help="The law for log10(kg)."
)
@plot_option
@json_option
def command(
    mass: float | None,
    years: float | None,
    records: Path | None,
    column: str | None,
    sheet: str | None,
    fit: str,
    plot: Path | None,
    as_json: bool,
    **plant: Any,
) -> None:
    """How often an explosion of a given size comes, and the design blast loads.

    \b
    Examples:
      zoneclass consequence return-period --mass 1000 --ignition 0.3375
      zoneclass consequence return-period --years 10000 --ignition 0.228 --records leaks.csv
    """
    from zoneclass.consequence import ExplosionRisk, fit_records, read_records
    from zoneclass.consequence.blast.return_period import TOO_FREQUENT
    from zoneclass.consequence.scenario import plots

    answer = Printout(f"Vapour cloud explosions at an ignition probability of {plant['ignition']:g}")
    if records is None:
        check_options("a result without --records", refuses=["--column", "--sheet", "--fit"])
    else:
        masses, notes = read_records(records, column, sheet)
        fitted = fit_records(masses)
        plant["sizes"] = fitted.sizes(fit)
        answer.notes += notes
        answer.add_table("records", [{key: getattr(fitted, key) for key in _FIT}], _FIT)
        answer.data["records"] = {"fit": fit, **{key: getattr(fitted, key) for key in _FIT}}
    risk = ExplosionRisk(**plant)
    check_options("a result for a --mass", refuses=["--years"] if mass is not None else [])
    load = risk.of_mass(mass) if mass is not None else risk.of_years(years) if years is not None else None
    if load:
        for key, (label, unit) in _FIGURES.items():
            answer.add(key, getattr(load, key), label, unit)
        answer.notes += load.notes
    answer.add("reference_distance_m", risk.distance_m, "Blast taken at", "m")
    answer.add("strength", risk.strength, "Multi-energy strength")
    answer.data["shortest_years"] = risk.shortest_years

    loads = risk.design_loads()
    rows = [{key: getattr(found, key, None) for key in _FIGURES} | {"years": period} for period, found in loads.items()]
    answer.add_table(
        "design_loads", rows, {key: f"{label} ({unit})" for key, (label, unit) in _FIGURES.items()}, "Design loads"
    )
    answer.notes += [note for found in loads.values() if found for note in found.notes]
    answer.notes += [TOO_FREQUENT(years=risk.shortest_years)] if None in loads.values() else []
    if plot:
        plots.plot_return_periods(risk, load, plot)
    answer.echo(as_json)

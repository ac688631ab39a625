"""``zoneclass substances``: list and search the substances, and show each value's source."""

import math
from pathlib import Path
from typing import Any

import click

from zoneclass.cli.console import echo_json, echo_table
from zoneclass.cli.options import config_option, json_option
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.substance import Substance

# JSON key: label, unit, the attribute of Substance, and the scale and offset from SI.
_PROPERTIES = {
    "molar_mass_kg_kmol": ("Molar mass", "kg/kmol", "molar_mass", 1, 0),
    "lfl_pct": ("LFL", "vol%", "lfl", 100, 0),
    "ufl_pct": ("UFL", "vol%", "ufl", 100, 0),
    "flash_point_c": ("Flash point", "°C", "flash_point_k", 1, -ZERO_CELSIUS_K),
    "autoignition_c": ("Autoignition temperature", "°C", "autoignition_k", 1, -ZERO_CELSIUS_K),
    "boiling_point_c": ("Boiling point", "°C", "boiling_point_k", 1, -ZERO_CELSIUS_K),
    "vapour_pressure_kpa": ("Vapour pressure at 20 °C", "kPa", "vapour_pressure", 1e-3, 0),
    "liquid_density_kg_m3": ("Liquid density (1)", "kg/m³", "liquid_density", 1, 0),
    "gamma": ("Cp/Cv", "", "gamma", 1, 0),
    "critical_temperature_c": ("Critical temperature", "°C", "critical_temperature_k", 1, -ZERO_CELSIUS_K),
    "critical_pressure_bar": ("Critical pressure", "bar", "critical_pressure_pa", 1e-5, 0),
    "acentric_factor": ("Acentric factor", "", "acentric_factor", 1, 0),
    "latent_heat_kj_kg": ("Latent heat", "kJ/kg", "latent_heat_j_kg", 1e-3, 0),
    "liquid_heat_capacity_kj_kg_k": ("Liquid heat capacity", "kJ/(kg K)", "liquid_heat_capacity_j_kg_k", 1e-3, 0),
    "heat_of_combustion_mj_kg": ("Lower heating value", "MJ/kg", "heat_of_combustion_j_kg", 1e-6, 0),
}


@click.command("substances")
@click.argument("name", nargs=-1)
@config_option
@json_option
def command(name: tuple[str, ...], config: Path | None, as_json: bool) -> None:
    """List the substances, search them, or show one with the source of each value.

    NAME is anything that a register's substance column takes, or part of a name to search for.

    \b
    Examples:
      zoneclass substances acet
      zoneclass substances MEK
      zoneclass substances "methane 90%, ethane 10%" --json
    """
    from zoneclass.core.errors import InputError
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.substances.catalogue import Catalogue

    catalogue, text = Catalogue(load_settings(config).substances), " ".join(name)
    found, exact = catalogue.search(text), None
    if text:
        try:
            exact = catalogue.resolve(text)
        except InputError:
            if not found:
                raise
    if as_json:
        echo_json([_record(substance) for substance in ([exact] if exact else found)])
    elif exact:
        _show(_record(exact))
        if others := [substance.name for substance in found if substance.name != exact.name]:
            click.echo(f"Other names that hold {text!r}: {'; '.join(others)}")
    else:
        _list([_record(substance) for substance in found])


def _record(substance: Substance) -> dict[str, Any]:
    from zoneclass.substances.data.ratings import temperature_class

    room_k, liquid = ZERO_CELSIUS_K + 20, substance.equilibrium
    computed: dict[str, Any] = {
        "vapour_pressure": liquid and liquid.vapour_pressure_pa(room_k),
        "liquid_density": liquid and liquid.liquid_density_kg_m3(min(room_k, substance.boiling_point_k or room_k)),
    }
    values, sources = {}, {}
    for key, (_, _, attribute, scale, offset) in _PROPERTIES.items():
        value = computed[attribute] if attribute in computed else getattr(substance, attribute)
        values[key] = None if value is None or math.isinf(value) else float(f"{value * scale + offset:.5g}")
        if values[key] is not None:
            sources[key] = substance.sources[attribute]
    sources |= {key: substance.sources[key] for key in ("gas_group", "nec_group") if getattr(substance, key)}
    return {
        "name": substance.name,
        "korean_name": substance.korean_name,
        "cas": substance.cas,
        "formula": substance.formula,
        "flammable": substance.flammable,
        "composition_pct": {part.name: round(share * 100, 6) for part, share in substance.components} or None,
        "gas_group": substance.gas_group,
        "nec_group": substance.nec_group,
        "temperature_class": temperature_class(substance.autoignition_k),
        **values,
        "sources": sources,
        "notes": [{"code": note.code, "text": note.text} for note in substance.notes],
    }


def _figure(value: float | None) -> str:
    return "" if value is None else f"{float(f'{value:.4g}'):g}"


def _list(records: list[dict[str, Any]]) -> None:
    rows = (
        (
            *(record[key] for key in ("name", "korean_name", "cas")),
            _figure(record["lfl_pct"]) or "none",
            "" if record["flash_point_c"] is None else round(record["flash_point_c"]),
            record["gas_group"],
            record["temperature_class"],
        )
        for record in records
    )
    echo_table(("Name", "Korean", "CAS", "LFL, %", "Flash, °C", "Group", "Class"), rows)
    click.echo("'zoneclass substances NAME' shows every value with its source.")


def _show(record: dict[str, Any]) -> None:
    sources = record["sources"]
    rows = [
        (label, f"{_figure(record[key])} {unit}", sources[key])
        for key, (label, unit, *_) in _PROPERTIES.items()
        if key in sources
    ]
    if record["flammable"]:
        rows[1:1] = [
            ("Gas group", record["gas_group"] or "unknown", sources.get("gas_group")),
            ("Temperature class", record["temperature_class"] or "unknown", "the autoignition temperature"),
        ]
    if record["nec_group"]:
        rows.insert(3, ("NEC group (Class I)", record["nec_group"], sources["nec_group"]))
    names = [record["name"], record["korean_name"], record["formula"], record["cas"] and f"CAS {record['cas']}"]
    title = " | ".join(filter(None, [*names, None if record["flammable"] else "doesn't burn"]))
    echo_table(("Property", "Value", "Source"), rows, title)
    if "liquid_density_kg_m3" in sources:
        click.echo("(1) At 20 °C, or at the boiling point if that is lower.")
    for note in record["notes"]:
        click.echo(f"Note: {note['text']}")

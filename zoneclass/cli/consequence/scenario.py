"""``zoneclass consequence scenario``."""

from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from zoneclass.cli.consequence.common import check_options, echo_notes, plot_option, shown
from zoneclass.cli.console import echo_json, echo_table
from zoneclass.cli.options import FILE, config_option, json_option
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message

if TYPE_CHECKING:
    from zoneclass.consequence import Screening

_RELEASE = {
    "state": "State",
    "pressure_barg": "Pressure (barg)",
    "rate_kg_s": "Rate (kg/s)",
    "duration_s": "Duration (s)",
    "vapour_rate_kg_s": "Vapour (kg/s)",
    "pool_area_m2": "Pool (m²)",
}


@click.command("scenario")
@click.argument("file", type=FILE)
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder for the plots and, given coordinates, GeoJSON, KML and a map.",
)
@click.option(
    "--tiles",
    default="street",
    show_default=True,
    metavar="NAME|URL",
    help="The map's background: street, satellite, osm, none, or an address with {z}, {x} and {y}.",
)
@config_option
@plot_option
@json_option
def command(file: Path, output: Path | None, tiles: str, config: Path | None, plot: Path | None, as_json: bool) -> None:
    """One release, from its vessel and hole to threat zones and fatalities, in several weathers.

    \b
    Example:
      zoneclass consequence scenario examples/ammonia-lorry.toml -o lorry
    """
    from zoneclass.consequence import run_scenario
    from zoneclass.consequence.scenario import maps, plots

    maps.tile_source(tiles)
    check_options("a result without --output", refuses=[] if output else ["--tiles"])
    screening = run_scenario(file, config)
    written = []
    if plot:
        plots.plot_scenario(screening, plot)
        written.append(plot)
    if output:
        written += _write_all(screening, output, file.stem, tiles)
    if as_json:
        echo_json({**screening.to_dict(), "screening_estimate": True, "files": list(map(str, written))})
        return
    _echo_tables(screening)
    _echo_notes(screening)
    click.echo()
    for path in written:
        click.echo(f"Wrote {path}")
    if not output:
        click.echo("Add -o FOLDER for plots and maps.")
    elif screening.scenario.position is None:
        click.echo("For GeoJSON, KML and a map, give the latitude and longitude under [site].")


def _write_all(screening: "Screening", folder: Path, stem: str, tiles: str) -> list[Path]:
    from zoneclass.consequence.scenario import maps, plots

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            Message("can't make the folder {folder}: {strerror}", folder=folder, strerror=error.strerror)
        ) from error
    written = [folder / f"{stem}.png"]
    plots.plot_scenario(screening, written[-1])
    for hazard in screening.hazards:
        written.append(folder / f"{stem}-{hazard}.png")
        plots.plot_footprints(screening, hazard, written[-1])
    if screening.scenario.position is not None:
        written += [folder / f"{stem}.{suffix}" for suffix in ("geojson", "kml", "html")]
        maps.write_geojson(screening, written[-3])
        maps.write_kml(screening, written[-2])
        maps.write_map(screening, written[-1], tiles)
    return written


def _echo_tables(screening: "Screening") -> None:
    outcomes = screening.outcomes
    names = [outcome.case.name for outcome in outcomes]
    click.echo(f"{screening.scenario.name}: {screening.scenario.vessel.substance.name}\n")
    cases = [outcome.to_dict() for outcome in outcomes]
    rows = [[label, *(shown(case["release"][key]) for case in cases)] for key, label in _RELEASE.items()]
    echo_table(["Release", *names], [*rows, ["Dispersion", *(case["model"] for case in cases)]])

    zones: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    harms: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for name, outcome in zip(names, outcomes, strict=True):
        for zone in outcome.zones:
            zones[zone.hazard, zone.label][name] = zone.reach.in_words + "*" * zone.reach.extrapolated
            if any(other.upper for case in outcomes for other in case.zones if other.label == zone.label):
                zones[zone.hazard, f"{zone.threshold.name}, upper estimate"][name] = (
                    zone.reach.upper or zone.reach
                ).in_words
        for exposure in outcome.exposures:
            key = exposure.hazard, f"{exposure.receptor.name} ({shown(exposure.receptor.distance_m)} m)"
            harms[key][name] = exposure.in_words
    for title, heading, cells in (
        ("Threat distances (* outside a model's range; see the notes)", "Threshold", zones),
        ("Fatality in the open, if that hazard comes about [upper estimate]", "Receptor", harms),
    ):
        if cells:
            click.echo()
            echo_table(
                ["Hazard", heading, *names],
                [[*key, *(row.get(n, "-") for n in names)] for key, row in cells.items()],
                title,
            )


def _echo_notes(screening: "Screening") -> None:
    """Each note once, with the weather cases that it is for unless that is all of them."""
    from zoneclass.consequence.common.profile import BEYOND_RANGE, NOT_REACHED

    cases: dict[str, list[str]] = defaultdict(list)
    for outcome in screening.outcomes:
        for note in outcome.notes:
            if note.kind not in (BEYOND_RANGE, NOT_REACHED):  # The table says so itself.
                cases[note.text].append(outcome.case.name)
    everywhere = [text for text, names in cases.items() if len(names) == len(screening.outcomes)]
    some = [f"{', '.join(names)}: {text}" for text, names in cases.items() if text not in everywhere]
    echo_notes([*(note.text for note in screening.notes), *everywhere, *some])

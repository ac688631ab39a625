"""Dispersion runs, the study's or a user's, as rows for the classification with a reference distance each."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from zoneclass.classification.engine import release_of
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.terms import Phase
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import Field
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import read_value
from zoneclass.inputs.values.units import Dimension
from zoneclass.methods.surrogate.features import Leak, leak_of
from zoneclass.methods.surrogate.limits import boils_off
from zoneclass.register import read_register
from zoneclass.study import dataset

DISTANCE = Field(
    "distance",
    Message("Distance"),
    help=Message("The distance to the LFL that a dispersion model or a test gave."),
    dimension=Dimension.LENGTH,
    unit="m",
    limits=(0, 1e5),
    positive=True,
    spellings=(
        *(f"{word} distance" for word in ("lfl", "lel", "reference", "phast", "measured", "modelled", "hazardous")),
        *(
            "distance to lfl",
            "distance to lel",
            "reference",
            "거리",
            "lfl 거리",
            "lfl까지 거리",
            "도달거리",
            "확산거리",
        ),
    ),
)

STUDY_TABLES: Mapping[str, dataset.Table] = {"appendix": "phast_runs", "wind": "wind_runs", "indoor": "indoor_runs"}
_STUDY_FIELDS = {
    "substance": "substance",
    "temperature_c": "temperature",
    "pressure_barg": "pressure",
    "hole_mm": "hole",
    "wind_m_s": "wind",
    "air_changes_per_h": "ach",
}
_CALM_M_S = 1
_MOST_LISTED = 10


class Run(NamedTuple):
    """One run. ``place`` is its row in the user's file, or its number among the study's."""

    row: Row
    distance_m: float
    place: str


class Case(NamedTuple):
    """A run as the surrogate is fitted on it."""

    leak: Leak
    distance_m: float


@dataclass
class Runs:
    """Runs, and the settings to read them with. ``errors`` are the rows that have no usable distance."""

    source: str
    runs: list[Run]
    settings: Settings
    remarks: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def study_runs(settings: Settings, name: str = "appendix") -> Runs:
    """The study's corrected cases, its wind runs or its indoor runs. The phase is left to the classification."""
    frame = dataset.load(STUDY_TABLES[name]).dropna()
    conditions = {**dataset.BASE_CASE, "wind_m_s": _CALM_M_S}
    runs = []
    for number, record in enumerate(frame.to_dict("records"), 1):
        values = {_STUDY_FIELDS[key]: value for key, value in (conditions | record).items() if key in _STUDY_FIELDS}
        runs.append(Run(Row(values), record["distance_m"], Message("case {number}", number=number)))
    return Runs(f"Seo et al. (2018), Phast 7.21, {name} runs", runs, settings)


def read_runs(path: Path, settings: Settings) -> Runs:
    """A user's runs: a register with a distance column.

    A run with no wind is taken at 1 m/s. That is the strict reading: no method gets a weight to cover it with.
    """
    register = read_register(path, settings, extra=[DISTANCE])
    if DISTANCE.name not in register.columns.fields:
        raise InputError(
            Message("{path}: there is no column of distances to the LFL; head it 'distance (m)'", path=path)
        )
    calm = {"wind": _CALM_M_S, **settings.defaults}
    settings_used = replace(register.settings_with_substances(settings), defaults=calm)
    found = Runs(path.name, [], settings_used, list(register.remarks()))
    if "wind" not in settings.defaults and any(row.values.get("wind") in (None, "") for row in register.rows):
        found.remarks.append(
            Message("Runs that give no wind were taken at {wind} m/s, where the wind weight is 1.", wind=_CALM_M_S)
        )
    for row in register.rows:
        assert row.place is not None
        values = dict(row.values)
        try:
            cell, unit, decimal = (
                values.pop(DISTANCE.name),
                row.units.get(DISTANCE.name),
                row.decimal.get(DISTANCE.name),
            )
            metres = read_value(DISTANCE, cell, unit, decimal).value
            if not isinstance(metres, float):
                raise InputError(Message("it is blank"))
        except InputError as error:
            found.errors.append(joined(": ", (row.place(DISTANCE.name), DISTANCE.name, error)))
        else:
            found.runs.append(Run(row._replace(values=values), metres, row.place(None)))
    return found


def cases_of(runs: Runs) -> tuple[list[Case], list[str]]:
    """The runs that a surrogate can be fitted on, and a sentence for each kind that it can't.

    Any row in error raises, since a bound fitted without it might not cover it.
    """
    cases, errors, unused = [], list(runs.errors), dict[str, list[str]]()
    for run in runs.runs:
        try:
            release = release_of(run.row, runs.settings)
        except InputError as error:
            errors.append(error.message)
            continue
        leak = release and leak_of(release)
        if release is None or leak is None:
            unused.setdefault(Message("not a flammable leak from a hole"), []).append(run.place)
        elif release.source.indoors:
            unused.setdefault(Message("indoors, where ventilation shortens the distance"), []).append(run.place)
        elif leak.phase is Phase.LIQUID and not boils_off(leak):
            unused.setdefault(Message("a liquid that doesn't flash"), []).append(run.place)
        else:
            cases.append(Case(leak, run.distance_m))
    if errors:
        lines = joined("\n  ", _shortened(errors))
        raise InputError(
            Message(
                "{source}: nothing was fitted; correct or remove these runs:\n  {lines}",
                source=runs.source,
                lines=lines,
            )
        )
    return cases, [
        Message("Not fitted ({why}): {runs}.", why=why, runs=joined(", ", _shortened(places)))
        for why, places in unused.items()
    ]


def _shortened(items: list[str]) -> list[str]:
    rest = len(items) - _MOST_LISTED
    return [*items[:_MOST_LISTED], Message("and {count} more", count=rest)] if rest > 0 else items

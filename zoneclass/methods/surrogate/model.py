"""A fitted surrogate, and the versioned JSON in which it is stored."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from zoneclass.core.data import TRAINING_DATA
from zoneclass.core.errors import InputError
from zoneclass.core.files import replacing
from zoneclass.core.messages import Message
from zoneclass.core.terms import Phase

FORMAT = "zoneclass-surrogate"
VERSION = 1
SHIPPED = TRAINING_DATA / "surrogate.json"

COEFFICIENT_LIMITS: Mapping[Phase, Mapping[str, tuple[float, float]]] = {
    Phase.GAS: {
        "jet": (0.1, 1.0),
        "pressure": (0.0, 1.0),
        "saturation": (0.0, 2.0),
        "lfl": (-1.0, 0.0),
        "gamma": (-5.0, 5.0),
        "lightness": (-2.0, 2.0),
    },
    Phase.LIQUID: {"cloud": (0.1, 1.5), "pressure": (0.0, 1.0)},
}
"""Each phase's features. Within these limits a law grows with hole and pressure, and as the LFL falls."""

_RANGES = ("hole_mm", "pressure_barg", "temperature_c", "lfl_pct", "molar_mass")
RANGES = {Phase.GAS: _RANGES, Phase.LIQUID: (*_RANGES, "boiling_point_c")}


class LawTerm(NamedTuple):
    """A coefficient times a feature, which is first clamped between ``low`` and ``high``."""

    feature: str
    coefficient: float
    low: float = -math.inf
    high: float = math.inf


class Law(NamedTuple):
    """A distance whose logarithm is a sum of terms."""

    intercept: float
    terms: tuple[LawTerm, ...]

    def at(self, features: Mapping[str, float]) -> float:
        """The distance in m.

        >>> round(Law(math.log(2), (LawTerm("jet", 0.5),)).at({"jet": math.log(9)}), 6)
        6.0
        """
        total = self.intercept
        for feature, coefficient, low, high in self.terms:
            value = features[feature]
            total += coefficient * (low if value < low else high if value > high else value)
        return math.exp(total)


@dataclass(frozen=True, slots=True, eq=False)
class Fit:
    """The two laws fitted on some runs, and the least and greatest of each input in those runs."""

    name: str
    runs: int
    ranges: Mapping[str, tuple[float, float]]
    estimate: Law
    bound: Law


@dataclass(frozen=True, slots=True)
class PhaseModel:
    """The fit for any substance like the runs', and each well-run substance's own, by CAS number or name."""

    general: Fit
    own: Mapping[str, Fit]


@dataclass(frozen=True, slots=True)
class Model:
    """A surrogate. ``source`` says which runs it was fitted on; a phase with no runs is absent."""

    source: str
    phases: Mapping[Phase, PhaseModel]


def load_model(path: Path | None) -> Model:
    """The model in a file from ``zoneclass fit``, or the shipped one for None."""
    return _shipped() if path is None else _read(path)


@cache
def _shipped() -> Model:
    return _read(SHIPPED)


def save_model(model: Model, path: Path) -> None:
    """Write a model as JSON."""
    phases = {
        phase.value: {"general": _plain(part.general), "own": {key: _plain(fit) for key, fit in part.own.items()}}
        for phase, part in model.phases.items()
    }
    content = {"format": FORMAT, "version": VERSION, "source": model.source, "phases": phases}
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(content, indent=1, allow_nan=False) + "\n", encoding="utf-8", newline="\n")


def _plain(fit: Fit) -> dict[str, object]:
    def law(law: Law) -> dict[str, object]:
        terms = [{k: v for k, v in term._asdict().items() if v not in (-math.inf, math.inf)} for term in law.terms]
        return {"intercept": law.intercept, "terms": terms}

    laws = {"estimate": law(fit.estimate), "bound": law(fit.bound)}
    return {"name": fit.name, "runs": fit.runs, "ranges": dict(fit.ranges), **laws}


def _read(path: Path) -> Model:
    try:
        content = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(Message("can't read the model {path}: {cause}", path=path, cause=error.strerror)) from error
    except (ValueError, RecursionError) as error:
        raise InputError(
            Message(
                "{path} is not a model from 'zoneclass fit': it is not valid JSON ({error})", path=path, error=error
            )
        ) from error
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(Message("{path} is not a model from 'zoneclass fit'", path=path))
    version = content.get("version")
    if type(version) is int and version > VERSION:
        raise InputError(
            Message(
                "{path} has version {version}, and this zoneclass reads up to {newest}; upgrade zoneclass",
                path=path,
                version=version,
                newest=VERSION,
            )
        )
    try:
        if type(version) is not int or version < 1:
            raise ValueError(Message("its version is {version!r}", version=version))
        phases = {Phase(name): _phase_model(Phase(name), part) for name, part in content["phases"].items()}
        if not phases:
            raise ValueError(Message("it has no phase"))
        return Model(str(content["source"]), phases)
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        cause = Message("{key} is missing or unknown", key=error) if isinstance(error, KeyError) else error.args[0]
        raise InputError(
            Message("the model {path} is damaged: {cause}. Make it again with 'zoneclass fit'.", path=path, cause=cause)
        ) from error


def _phase_model(phase: Phase, content: Any) -> PhaseModel:
    return PhaseModel(_fit(phase, content["general"]), {key: _fit(phase, fit) for key, fit in content["own"].items()})


def _fit(phase: Phase, content: Any) -> Fit:
    ranges = {}
    for name in RANGES[phase]:
        low, high = content["ranges"][name]
        least, most = (-273, 1e4) if name.endswith("_c") else (1e-12, 100 if name == "lfl_pct" else 1e4)
        ranges[name] = (_number(name, low, least, most), _number(name, high, low, most))
    runs = int(_number("runs", content["runs"], 1, 1e9))
    return Fit(str(content["name"]), runs, ranges, _law(phase, content["estimate"]), _law(phase, content["bound"]))


def _law(phase: Phase, content: Any) -> Law:
    terms = tuple(LawTerm(**term) for term in content["terms"])
    for term in terms:
        _number(
            Message("the coefficient of {feature}", feature=term.feature),
            term.coefficient,
            *COEFFICIENT_LIMITS[phase][term.feature],
        )
        _number(Message("the low of {feature}", feature=term.feature), term.low, -math.inf, 100)
        _number(Message("the high of {feature}", feature=term.feature), term.high, max(term.low, -100), math.inf)
    if not any(term.feature in ("jet", "cloud") for term in terms):
        raise ValueError(Message("a law doesn't depend on the size of the leak"))
    return Law(_number(Message("an intercept"), content["intercept"], -100, 100), terms)


def _number(name: str, value: object, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise ValueError(
            Message(
                "{name} must be a number from {low:g} to {high:g}, not {value!r}",
                name=name,
                low=low,
                high=high,
                value=value,
            )
        )
    return float(value)

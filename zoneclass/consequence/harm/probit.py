"""The share of people that a dose harms: Φ(Y - 5), where the probit Y = a + b ln(dose)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from math import erfc, log, sqrt

from zoneclass.consequence.common.checks import as_substance, positive, within
from zoneclass.consequence.common.profile import SCREENING
from zoneclass.consequence.common.quantities import PPM
from zoneclass.consequence.common.weather import DEFAULT_AMBIENT_K, checked_ambient
from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.discharge import gas_density
from zoneclass.substances.substance import Substance

OTHER_SET = NoteKind(
    "probit-other-set",
    Message("Published probits differ: the {name} constants give a fatality of {percent:.3g}%."),
)
PART_OF_MIXTURE = NoteKind(
    "probit-of-mixture",
    Message("The fatality is that from the mixture's {name}, {share:.3g}% of it by volume; other parts are not added."),
)


class ProbitSet(StrEnum):
    PURPLE_BOOK = "purple-book"
    LEES = "lees"


@dataclass(frozen=True)
class Probit:
    """One harm, its probit, and the constants that it came from."""

    harm: str
    probit: float
    source: str
    notes: tuple[Note, ...] = (SCREENING(),)

    @property
    def fraction(self) -> float:
        """The share of those exposed who come to this harm."""
        return erfc((5 - self.probit) / sqrt(2)) / 2


def has_toxic_probit(substance: Substance) -> bool:
    """Whether we have constants for this substance, or for a part of it."""
    return any(substance.fraction_of(row["cas"]) for row in _table("consequences/probit_toxic"))


def toxic_probit(
    substance: Substance | str,
    concentration_ppm: float,
    minutes: float,
    *,
    constants: str | Sequence[float] | None = None,
    temperature_k: float = DEFAULT_AMBIENT_K,
) -> Probit:
    """Death from breathing a steady concentration: Y = a + b ln(Cⁿ t).

    ``constants`` is ``"purple-book"``, ``"lees"``, or your own (a, b, n) for ppm and minutes. The temperature
    converts ppm for a set that is in mg/m³. The concentration of a mixture is that of the whole, and its deadliest
    part counts; your own constants are for the whole.

    >>> round(toxic_probit("ammonia", 34_200, 10).fraction, 2)
    0.98
    """
    substance = as_substance(substance)
    ppm, time = positive(concentration_ppm, "concentration", "ppm", PPM), positive(minutes, "minutes")
    ambient_k = checked_ambient(temperature_k)

    def death(source: str, fit: Sequence[float], concentration: float) -> Probit:
        a, b, n = fit
        return Probit("death", a + b * (n * log(concentration) + log(time)), source)

    if constants is not None and not isinstance(constants, str):
        return death("given", checked_constants(constants), ppm)
    parts: dict[Substance, dict[str, Probit]] = {}
    compounds = {compound.cas: compound for compound in _compounds(substance)}
    for row in _table("consequences/probit_toxic"):
        if (part := compounds.get(row["cas"])) and (share := substance.fraction_of(row["cas"])):
            own = ppm * share * (1 if row["unit"] == "ppm" else gas_density(part.molar_mass, ambient_k))
            parts.setdefault(part, {})[row["set"]] = death(row["set"], [float(row[key]) for key in "abn"], own)
    if not parts:
        raise InputError(
            Message(
                "no toxic probit is known for {name}; give its constants a, b and n, for ppm and minutes "
                "(--constants A B N, or probit = [A, B, N] under a scenario's [toxic])",
                name=substance.name,
            )
        )
    known = dict.fromkeys(name for sets in parts.values() for name in sets)
    if constants is not None and constants not in known:
        raise InputError(
            Message(
                "{name} has no {constants} probit, only {names}",
                name=substance.name,
                constants=constants,
                names=" and ".join(known),
            )
        )
    # A part that lacks the set which was asked for still counts, by its own.
    chosen = {part: sets.pop(constants if constants in sets else next(iter(sets))) for part, sets in parts.items()}
    worst = max(chosen, key=lambda part: chosen[part].probit)
    notes = [OTHER_SET(name=name, percent=100 * other.fraction) for name, other in parts[worst].items()]
    if (share := substance.fraction_of(worst.cas or "")) < 1:
        notes.insert(0, PART_OF_MIXTURE(name=worst.name, share=100 * share))
    return replace(chosen[worst], notes=(SCREENING(), *notes))


def _compounds(substance: Substance) -> list[Substance]:
    return [compound for part, _ in substance.components for compound in _compounds(part)] or [substance]


def checked_constants(constants: object) -> tuple[float, float, float]:
    """A toxic probit's a, b and n, if the harm that they give grows with the dose."""
    if not isinstance(constants, Sequence) or len(constants) != 3:
        raise InputError(
            Message("a toxic probit has the three constants a, b and n, not {constants!r}", constants=constants)
        )
    return within(constants[0], "probit a"), positive(constants[1], "probit b"), positive(constants[2], "probit n")


def thermal_probit(flux_kw_m2: float, seconds: float) -> Probit:
    """Death from radiant heat on bare skin, by Tsao and Perry: Y = -36.38 + 2.56 ln(t q^(4/3)), q in W/m².

    The Purple Book has 1% for 20 s at 9.8 kW/m²:

    >>> round(thermal_probit(9.8, 20).fraction, 2)
    0.01
    """
    flux_w_m2 = 1e3 * positive(flux_kw_m2, "heat flux", "kW/m²")
    return _physical("heat", positive(seconds, "seconds") * flux_w_m2 ** (4 / 3))[0]


def blast_probits(overpressure_kpa: float) -> tuple[Probit, ...]:
    """Death, which is never less likely than death from lung haemorrhage, and then the particular harms."""
    death, lung, *others = _physical("blast", 1e3 * positive(overpressure_kpa, "overpressure", "kPa"))
    return (death if death.probit >= lung.probit else replace(lung, harm=death.harm)), lung, *others


def _physical(hazard: str, dose: float) -> tuple[Probit, ...]:
    rows = (row for row in _table("consequences/probit_physical") if row["hazard"] == hazard)
    return tuple(Probit(row["harm"], float(row["a"]) + float(row["b"]) * log(dose), row["source"]) for row in rows)


_table = cache(read_table)

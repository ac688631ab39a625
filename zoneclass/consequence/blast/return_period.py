"""How often a vapour cloud explosion of a given size is to be expected, and the blast load that goes with it.

Explosions a year = leaks a year × the share of leaks that exceed the mass × the ignition probability.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from math import erfc, log10, sqrt
from statistics import fmean, stdev

from zoneclass.consequence.blast.overpressure import MultiEnergyBlast, checked_strength
from zoneclass.consequence.common.checks import positive, term
from zoneclass.consequence.common.profile import bisect, distinct
from zoneclass.consequence.common.rules import RETURN_PERIOD
from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind

OUTSIDE_RECORDS = NoteKind(
    "outside-model-range",
    Message(
        "{mass:,.4g} kg is outside the recorded releases, {least:g} to {most:,.6g} kg; the fitted law is extrapolated."
    ),
)
NOT_LOG_NORMAL = NoteKind(
    "records-not-log-normal",
    Message(
        "The Kolmogorov-Smirnov test rejects a log-normal law for these records (p = {p:.2g}); compare the kernel fit."
    ),
)
KERNEL_TAIL = NoteKind(
    "kernel-tail",
    Message("A kernel estimate falls off quickly past the largest record, so it makes larger releases look too rare."),
)
TOO_FREQUENT = NoteKind(
    "no-explosion-that-frequent",
    Message(
        "No explosion, however small, comes more often than once in {years:,.0f} years, so a shorter period "
        "has no load."
    ),
)

_LEAST_KG, _MOST_KG = 1e-12, 1e10


class RecordLaw(StrEnum):
    NORMAL = "normal"
    KERNEL = "kernel"


@dataclass(frozen=True)
class ReleaseSizes:
    """The distribution of log10(kg) over leaks: an even mix of normal laws of one ``width``.

    A single centre is the normal law, and one centre for each record is the Gaussian kernel estimate.
    """

    centres: tuple[float, ...]
    width: float
    least_kg: float
    most_kg: float
    notes: tuple[Note, ...] = ()

    def exceedance(self, mass_kg: float) -> float:
        """The share of leaks that release more than this."""
        x = log10(positive(mass_kg, "mass", "kg"))
        return fmean(erfc((x - centre) / (self.width * sqrt(2))) / 2 for centre in self.centres)


@dataclass(frozen=True)
class RecordFit:
    """A log-normal law fitted to release records, its Kolmogorov-Smirnov test, and their kernel estimate."""

    count: int
    log_mean: float
    log_deviation: float
    ks_statistic: float
    ks_p_value: float
    normal: ReleaseSizes
    kernel: ReleaseSizes

    def sizes(self, fit: str) -> ReleaseSizes:
        """The ``"normal"`` or the ``"kernel"`` distribution."""
        return self.kernel if term(RecordLaw, fit, "fit") is RecordLaw.KERNEL else self.normal


def fit_records(masses_kg: Iterable[float]) -> RecordFit:
    """Fit the masses of recorded releases. The kernel's width follows Scott's rule.

    The p-value is Stephens's (1970) approximation. As in the paper, it makes no allowance for the law having been
    fitted to the same records, so it is too slow to reject.
    """
    from scipy.special import kolmogorov

    masses = sorted(positive(mass, f"the mass of record {number}", "kg") for number, mass in enumerate(masses_kg, 1))
    count = len(masses)
    if count < RETURN_PERIOD.least_records:
        raise InputError(
            Message(
                "a fit needs at least {least_records:g} release records, not {count}",
                least_records=RETURN_PERIOD.least_records,
                count=count,
            )
        )
    logs = tuple(map(log10, masses))
    mean, deviation = fmean(logs), stdev(logs)
    if deviation == 0:
        raise InputError(
            Message("every release record is {masses:g} kg, so there is no spread to fit", masses=masses[0])
        )
    law = ReleaseSizes((mean,), deviation, masses[0], masses[-1])
    gaps = [1 - law.exceedance(mass) - rank / count for rank, mass in enumerate(masses)]
    statistic = max(max(gaps), 1 / count - min(gaps))
    p = float(kolmogorov((sqrt(count) + 0.12 + 0.11 / sqrt(count)) * statistic))
    notes = (NOT_LOG_NORMAL(p=p),) if p < RETURN_PERIOD.significance else ()
    normal = ReleaseSizes((mean,), deviation, masses[0], masses[-1], notes)
    kernel = ReleaseSizes(logs, deviation * count**-0.2, masses[0], masses[-1], (KERNEL_TAIL(),))
    return RecordFit(count, mean, deviation, statistic, p, normal, kernel)


@dataclass(frozen=True)
class DesignLoad:
    """The explosion that is exceeded once in ``years``, and its blast at the reference distance."""

    years: float
    mass_kg: float
    cloud_volume_m3: float
    cloud_radius_m: float
    overpressure_kpa: float
    duration_s: float
    notes: tuple[Note, ...]


class ExplosionRisk:
    """The return periods of explosions at one plant. What is left out takes the paper's value.

    >>> round(ExplosionRisk(ignition=0.3375).of_mass(10).years)
    329
    """

    def __init__(
        self,
        ignition: float,
        *,
        sizes: ReleaseSizes | None = None,
        leaks_per_year: float | None = None,
        distance_m: float | None = None,
        strength: int | None = None,
    ) -> None:
        self.sizes = sizes or ReleaseSizes(
            (RETURN_PERIOD.log_mean,), RETURN_PERIOD.log_deviation, RETURN_PERIOD.least_kg, RETURN_PERIOD.most_kg
        )
        self.ignition = positive(ignition, "ignition probability", "", 1)
        self.leaks_per_year = positive(
            RETURN_PERIOD.leaks_per_year if leaks_per_year is None else leaks_per_year, "leaks a year"
        )
        self.distance_m = positive(RETURN_PERIOD.distance_m if distance_m is None else distance_m, "distance", "m")
        self.strength = int(RETURN_PERIOD.strength) if strength is None else checked_strength(strength)
        self.shortest_years = 1 / (self.leaks_per_year * self.ignition)

    def of_mass(self, mass_kg: float) -> DesignLoad:
        """The return period of an explosion of more than this mass."""
        share = self.sizes.exceedance(positive(mass_kg, "mass", "kg", _MOST_KG))
        if share < 1e-100:
            raise InputError(
                Message(
                    "{mass_kg:g} kg is too far above the largest recorded release, {most_kg:g} kg",
                    mass_kg=mass_kg,
                    most_kg=self.sizes.most_kg,
                )
            )
        return self._load(self.shortest_years / share, mass_kg)

    def of_years(self, years: float) -> DesignLoad:
        """The explosion that is exceeded once in this many years."""
        share = self.shortest_years / positive(years, "years")
        if share >= 1:
            raise InputError(
                Message(
                    "no explosion is as frequent as once in {years:g} years: with {leaks_per_year:g} leaks a year and "
                    "this ignition probability, the shortest return period is {shortest_years:.1f} years",
                    years=years,
                    leaks_per_year=self.leaks_per_year,
                    shortest_years=self.shortest_years,
                )
            )
        if self.sizes.exceedance(_MOST_KG) > share:
            raise InputError(
                Message(
                    "the release of once in {years:g} years is over {most_kg:g} kg, where the model ends",
                    years=years,
                    most_kg=_MOST_KG,
                )
            )
        return self._load(years, bisect(lambda mass: self.sizes.exceedance(mass) >= share, _LEAST_KG, _MOST_KG))

    def design_loads(self) -> dict[float, DesignLoad | None]:
        """The load for each of the paper's return periods; None where no explosion is that frequent."""
        periods = (float(row["years"]) for row in read_table("consequences/return_period_design"))
        return {years: self.of_years(years) if years > self.shortest_years else None for years in periods}

    def _load(self, years: float, mass_kg: float) -> DesignLoad:
        volume = RETURN_PERIOD.cloud_m3_per_kg * mass_kg
        blast, sizes = MultiEnergyBlast(volume, self.strength), self.sizes
        effect = blast.at(self.distance_m)
        notes = [*effect.notes, *sizes.notes]
        if not sizes.least_kg <= mass_kg <= sizes.most_kg:
            notes.append(OUTSIDE_RECORDS(mass=mass_kg, least=sizes.least_kg, most=sizes.most_kg))
        duration = blast.duration_s(self.distance_m)
        return DesignLoad(years, mass_kg, volume, blast.cloud_radius_m, effect.value, duration, distinct(notes))

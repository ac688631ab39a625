"""The blast of a vapour cloud explosion, by TNT equivalence and by the TNO multi-energy method."""

from collections.abc import Iterator
from functools import cache
from math import cbrt, exp, log, pi
from typing import NamedTuple

import numpy as np

from zoneclass.consequence.common.checks import checked_heat, positive, within
from zoneclass.consequence.common.profile import Array, Profile, Reach, Threshold, bisect, read_thresholds
from zoneclass.consequence.common.quantities import read
from zoneclass.consequence.common.rules import BLAST
from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import ATMOSPHERE_PA

SURFACE_BURST = NoteKind(
    "tnt-surface-burst",
    Message("Kingery and Bulmash's curve, for the same TNT on the ground, gives up to about 1.4 times the distance."),
)
ABOVE_TABLE = NoteKind(
    "outside-model-range",
    Message(
        "The TNT equation is tabulated up to {top:g} kPa; above that it is extrapolated, and held at {cap:,.0f} kPa."
    ),
)
INSIDE_CLOUD = NoteKind(
    "inside-cloud",
    Message("Within the cloud's radius of {radius:.3g} m, the blast is held at its value at the cloud's edge."),
)

_KPA_PER_PSI = read("1 psi", "kPa", "psi")


class Damage(NamedTuple):
    """Damage that sets in at ``from_kpa``, or between that and ``to_kpa``."""

    from_kpa: float
    to_kpa: float | None
    damage: str


@cache
def damage_table() -> tuple[Damage, ...]:
    """The damage that each overpressure does, from the least."""
    rows = read_table("consequences/blast_damage")
    return tuple(Damage(float(row["from_kpa"]), float(row["to_kpa"] or 0) or None, row["damage"]) for row in rows)


def damage_at(overpressure_kpa: float) -> str | None:
    """The worst damage that can set in at this overpressure; None below the table.

    >>> damage_at(7)
    'Houses are beyond repair'
    """
    level = positive(overpressure_kpa, "overpressure", "kPa")
    return next((row.damage for row in reversed(damage_table()) if row.from_kpa <= level), None)


def hemisphere_radius(volume_m3: float) -> float:
    """The radius of a cloud of this volume that lies on the ground."""
    return cbrt(3 * volume_m3 / (2 * pi))


def checked_strength(strength: object) -> int:
    """One of the multi-energy chart's curves."""
    if not (number := within(strength, "strength", "", 1, 10)).is_integer():
        raise InputError(Message("strength must be a whole number from 1 to 10, not {strength}", strength=strength))
    return int(number)


class Blast(Profile):
    """Peak side-on overpressure, in kPa, against the distance from the centre."""

    quantity = "overpressure"
    unit = "kPa"

    @staticmethod
    def thresholds() -> tuple[Threshold, ...]:
        return read_thresholds("consequences/blast_thresholds")


class TntBlast(Blast):
    """The blast of the TNT that holds a share of a fuel's heat of combustion.

    Lee et al., equations 4 and 5: W = η m ΔHc / (1,108 kcal/kg), and
    X = 0.3967 W^(1/3) exp(3.5031 - 0.7241 ln P + 0.0398 (ln P)²) with P in psi, from 0.14 to 69.9 kPa.

    >>> blast = TntBlast(50_400, 46.2e6, efficiency=0.1)
    >>> round(blast.tnt_kg), round(blast.distance_to(6.9).distance_m)
    (50194, 486)
    """

    def __init__(self, mass_kg: float, heat_of_combustion_j_kg: float, efficiency: float | None = None) -> None:
        heat = checked_heat(heat_of_combustion_j_kg)
        self.efficiency = BLAST.tnt_efficiency if efficiency is None else positive(efficiency, "efficiency", "", 1)
        self.tnt_kg = self.efficiency * positive(mass_kg, "mass", "kg") * heat / BLAST.tnt_heat_j_kg
        self._scale_m = BLAST.tnt_scale * cbrt(self.tnt_kg)
        self.limit_m = self._distance(damage_table()[0].from_kpa)
        self.notes = (SURFACE_BURST(),)

    def values(self, x: Array, y: float = 0.0) -> Array:
        c0, c1, c2, cap = BLAST.tnt_c0, BLAST.tnt_c1, BLAST.tnt_c2, BLAST.tnt_cap_kpa
        scaled = np.log(np.maximum(np.hypot(x, y), self._distance(cap)) / self._scale_m)
        return _KPA_PER_PSI * np.exp((-c1 - np.sqrt(c1 * c1 - 4 * c2 * (c0 - scaled))) / (2 * c2))

    def distance_to(self, level: float) -> Reach:
        positive(level, "for the TNT equation, overpressure", "kPa", BLAST.tnt_cap_kpa)
        return super().distance_to(level)

    def kingery_bulmash_kpa(self, distance_m: float) -> float | None:
        """The cross-check: the overpressure of the same TNT on the ground; None outside that curve's range."""
        z = positive(distance_m, "distance", "m") / cbrt(self.tnt_kg)
        for row in _rows("consequences/blast_kingery_bulmash"):
            if row["Zmin"] <= z <= row["Zmax"]:
                return exp(sum(row[name] * log(z) ** power for power, name in enumerate("ABCDE")))
        return None

    def kingery_bulmash_m(self, overpressure_kpa: float) -> float | None:
        """The distance to an overpressure by the same curve; None outside its range."""
        level, rows, scale = (
            positive(overpressure_kpa, "overpressure", "kPa"),
            _rows("consequences/blast_kingery_bulmash"),
            cbrt(self.tnt_kg),
        )

        def exceeded(distance_m: float) -> bool:
            return (self.kingery_bulmash_kpa(distance_m) or 0.0) >= level

        near, far = rows[0]["Zmin"] * scale * (1 + 1e-9), rows[-1]["Zmax"] * scale * (1 - 1e-9)
        return bisect(exceeded, near, far) if exceeded(near) and not exceeded(far) else None

    def _distance(self, overpressure_kpa: float) -> float:
        ln_p = log(overpressure_kpa / _KPA_PER_PSI)
        return self._scale_m * exp(BLAST.tnt_c0 + BLAST.tnt_c1 * ln_p + BLAST.tnt_c2 * ln_p**2)

    def _notes_at(self, distance_m: float, value: float) -> Iterator[Note]:
        if value > (top := damage_table()[-1].from_kpa):
            yield ABOVE_TABLE(top=top, cap=BLAST.tnt_cap_kpa)


class MultiEnergyBlast(Blast):
    """The blast of a stoichiometric hemisphere of gas, at a strength from 1 (a flash fire) to 10 (a detonation).

    Van den Berg (1985): E = 3.5 MJ/m³ × volume, and the chart gives P/pa against r = R (pa/E)^(1/3), up to
    r = 100. Strength 1 peaks at a hundredth of an atmosphere:

    >>> round(MultiEnergyBlast(1000, strength=1).at(5).value, 2)
    1.01
    """

    def __init__(self, cloud_volume_m3: float, strength: int) -> None:
        self.energy_j = BLAST.cloud_energy_j_m3 * positive(cloud_volume_m3, "cloud volume", "m³")
        self.strength = checked_strength(strength)
        self.cloud_radius_m = hemisphere_radius(cloud_volume_m3)
        self._scale_m = cbrt(self.energy_j / ATMOSPHERE_PA)
        self.limit_m = BLAST.multi_energy_farthest * self._scale_m
        self.notes = ()

    def values(self, x: Array, y: float = 0.0) -> Array:
        # Where two fits meet, the outer one can start just above the plateau.
        scaled = self._chart("consequences/blast_multi_energy_overpressure", "a", "b", np.append(np.hypot(x, y), 0.0))
        return ATMOSPHERE_PA / 1e3 * scaled[:-1].clip(max=float(scaled[-1]))

    def duration_s(self, distance_m: float) -> float:
        """How long the overpressure lasts at this distance."""
        scaled = self._chart(
            "consequences/blast_multi_energy_duration", "c", "d", np.array([positive(distance_m, "distance", "m")])
        )
        return float(scaled[0]) * self._scale_m / BLAST.sound_speed_m_s

    def _chart(self, table: str, factor: str, power: str, distances: Array) -> Array:
        r = np.maximum(distances, self.cloud_radius_m) / self._scale_m
        rows = [row for row in _rows(table) if row["strength"] == self.strength]
        return np.select([r <= row["r_max"] for row in rows], [row[factor] * r ** row[power] for row in rows])

    def _notes_at(self, distance_m: float, value: float) -> Iterator[Note]:
        if distance_m < self.cloud_radius_m:
            yield INSIDE_CLOUD(radius=self.cloud_radius_m)


@cache
def _rows(table: str) -> list[dict[str, float]]:
    return [{name: float(text) for name, text in row.items()} for row in read_table(table)]

"""What the rest of the package knows of a substance, pure or mixed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from zoneclass.core.notes import Note
from zoneclass.core.terms import GasGroup


class Equilibrium(Protocol):
    """How a substance divides between liquid and vapour. Temperatures in K, pressures in Pa absolute."""

    def vapour_pressure_pa(self, temperature_k: float) -> float:
        """The pressure at which the liquid boils (a mixture's bubble point); infinite if it can't be liquid."""

    def condensation_pressure_pa(self, temperature_k: float) -> float:
        """The pressure above which there is liquid (a mixture's dew point); infinite if there never is."""

    def liquid_density_kg_m3(self, temperature_k: float) -> float | None:
        """The saturated liquid's density, finite at any temperature; None if it is unknown."""

    def vapour_over_liquid(self, temperature_k: float) -> "Substance | None":
        """The flammable vapour that a liquid mixture gives off; None where that is the substance itself."""

    def flammable_pressure_pa(self, temperature_k: float) -> float:
        """The partial pressure of that vapour over the liquid; infinite if it can't be liquid."""


@dataclass(frozen=True, eq=False)
class Substance:
    """A substance's properties in SI units; None where one is unknown.

    ``lfl`` is None only for a substance that doesn't burn. ``equilibrium`` is None where nothing is known
    of the vapour pressure. ``sources`` has the source of each known property, by attribute name, and of
    ``"vapour_pressure"`` and ``"liquid_density"``. ``notes`` go on every result for this substance; one
    that is about a single property has that attribute's name as its ``about`` value.
    """

    name: str
    molar_mass: float  # kg/kmol
    gamma: float
    lfl: float | None  # volume fraction
    ufl: float | None = None
    korean_name: str | None = None
    cas: str | None = None
    formula: str | None = None
    boiling_point_k: float | None = None
    flash_point_k: float | None = None
    autoignition_k: float | None = None
    gas_group: GasGroup | None = None
    critical_temperature_k: float | None = None  # pseudo-critical for a mixture
    critical_pressure_pa: float | None = None
    acentric_factor: float | None = None
    latent_heat_j_kg: float | None = None  # at the boiling point
    liquid_heat_capacity_j_kg_k: float | None = None
    heat_of_combustion_j_kg: float | None = None  # lower heating value
    equilibrium: Equilibrium | None = None
    components: tuple[tuple["Substance", float], ...] = ()  # a mixture's, with mole fractions
    varying_composition: bool = False
    stored_liquid: bool = False  # the name says that it is a liquid: LPG, liquefied propane
    oxidiser: bool = False
    sources: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    nec_group: str | None = None  # A to D, of NEC Article 500

    @property
    def flammable(self) -> bool:
        return self.lfl is not None

    def name_in(self, lang: str) -> str:
        """The name to print in a language. The substance table has Korean names, and the English serves otherwise."""
        return {"ko": self.korean_name}.get(lang) or self.name

    def notes_without(self, attributes: Collection[str]) -> tuple[Note, ...]:
        """The notes that still hold once the user has given these attributes."""
        return tuple(note for note in self.notes if note.values.get("about") not in attributes)

    def fraction_of(self, cas: str) -> float:
        """The mole fraction of one compound in this substance."""
        if self.components:
            return sum(share * part.fraction_of(cas) for part, share in self.components)
        return float(self.cas == cas)


Parts = Sequence[tuple[Substance, float]]
"""The components of a mixture, each with its share."""

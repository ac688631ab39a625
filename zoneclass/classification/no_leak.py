"""A row that has no leak to calculate, because it only declares a zone or describes a pit."""

from collections.abc import Mapping

from zoneclass.classification.air import SourceInAir
from zoneclass.classification.basis import Basis
from zoneclass.classification.ranges import with_notes
from zoneclass.classification.rating import rating_of
from zoneclass.classification.result import Result
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Grade, Phase, Status
from zoneclass.core.working import Origin, Working
from zoneclass.inputs.glossary import LEAK_FIELDS
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA
from zoneclass.physics.rules import IEC
from zoneclass.release.fluid import fluid_of
from zoneclass.release.holes import may_have_a_hole
from zoneclass.release.record import Assessment
from zoneclass.release.substance_units import plain_source
from zoneclass.substances.substance import Substance

_UNNAMED = Substance(Message("unknown"), molar_mass=3 * AIR_MOLAR_MASS, gamma=1.1, lfl=0.01)
"""Stands in where a row names no substance. It burns and sinks, and its gas group and temperature class are unknown."""


def has_leak(source: ReleaseSource, origins: Mapping[str, Origin]) -> bool:
    """Whether there is a release to calculate. There must be one, unless the row states a zone or is a pit.

    On such a row, an item or a site's default size is a leak only if there is a pressure to drive it.
    """
    if not (source.declared_zone or source.typical or source.footprint_depth):
        return True
    stated = {each.field for each in source.stated}
    sizes = {name for name in LEAK_FIELDS if getattr(source, name) is not None or name in stated}
    if any(name != "item" and name not in origins for name in sizes):
        return True
    if "pressure" not in stated and (source.pressure or 0.0) <= ATMOSPHERE_PA:
        return False
    return may_have_a_hole(source.item) if source.item else bool(sizes)


def assess_without_leak(source: ReleaseSource, substance: Substance | None, work: Working) -> Assessment:
    """The fluid of a row with no leak, with the row's own gas group and autoignition temperature."""
    notes: list[Note] = []
    substance = substance or _UNNAMED
    if source.stated:
        source = plain_source(source, substance, work, notes)
    # Where the phase can't be worked out, it is taken as liquid, whose vapour sinks.
    phase = source.phase or (None if substance.equilibrium else Phase.LIQUID)
    fluid = fluid_of(source._replace(phase=phase, pressure=None), substance, work, notes)
    return Assessment(source, fluid, source.grade or Grade.SECONDARY, (*fluid.substance.notes, *notes))


def result_without_leak(case: SourceInAir) -> Result:
    """A result with no zone and no distance. It has what equipment needs in the zone that is declared later."""
    source, fluid, notes = case.assessment.source, case.assessment.fluid, list(case.assessment.notes)
    substance = fluid.substance
    rating = rating_of(substance, fluid.temperature_k, notes) if substance.flammable else None
    # The row may give no pressure, so a liquefied gas counts as heavy whatever its phase here.
    density = substance.molar_mass / AIR_MOLAR_MASS
    heavy = fluid.phase is Phase.LIQUID or substance.stored_liquid or density > IEC.heavy_gas_density
    basis = Basis(source, substance, case.assessment.grade, fluid.temperature_k, ventilation=case.ventilation)
    basis = basis._replace(heavy=heavy, light=not heavy and density < IEC.light_gas_density)
    result = Result(
        source.tag,
        substance.name if source.substance else None,
        Status.OK,
        source.description,
        gas_group=substance.gas_group if substance.flammable else None,
        temperature_class=rating,
        working=case.work,
        basis=basis,
    )
    return with_notes(result, notes)

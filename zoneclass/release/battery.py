"""A stationary battery on charge: the air and the distance that IEC 62485-2 asks for, and its hydrogen."""

from math import cbrt
from typing import NamedTuple

from zoneclass.core.data import constants, read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import BatteryType, Charge
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource
from zoneclass.inputs.values.phrases import BATTERY, NICKEL_CADMIUM, refuse_lithium
from zoneclass.physics.constants import HYDROGEN_MOLAR_MASS, ZERO_CELSIUS_K
from zoneclass.physics.discharge import gas_density

SHARED_VENT = NoteKind(
    "battery-vent-assumed",
    Message(
        "The safety distance is for blocks whose cells share a vent. For single cells it is {metres:.2f} m: "
        "give cells_per_vent."
    ),
)
CELLS_OR_TOTAL = NoteKind(
    "battery-cells-ambiguous",
    Message(
        "Each of the {blocks:g} blocks was taken to have {cells:g} cells, which makes {total:g} in all. If {cells:g} "
        "is their total, give the cells of one block instead."
    ),
    review=True,
)
TOO_WARM = NoteKind(
    "battery-too-warm",
    Message(
        "The gassing currents hold up to about {celsius:g} °C. A warmer battery gives off more: use the maker's figure."
    ),
    review=True,
)


def _step(symbol: str, unit: str, expression: str, name: Message) -> Formula:
    return Formula(Stage.BATTERY, symbol, unit, expression, "IEC 62485-2", name)


class _BatteryRules(NamedTuple):
    """``tables/batteries/constants.csv``, which has each one's meaning and source."""

    air_factor: float
    warm_air_factor: float
    hydrogen_m3_per_ah: float
    opening_cm2_per_m3_h: float
    distance_mm: float
    block_cells: float
    most_cells_in_a_block: float
    largest_block_ah: float
    warmest_c: float


_RULES = _BatteryRules(**constants("batteries/constants"))
_GASSING = {
    (row["battery_type"], row["charge"]): float(row["gassing_ma_per_ah"]) for row in read_table("batteries/gassing")
}
_HYDROGEN_KG_M3 = gas_density(HYDROGEN_MOLAR_MASS, ZERO_CELSIUS_K)

_CELLS = _step("n", "", "{cells} × {blocks} × {strings}", Message("Cells in all"))
_CURRENT = _step("Igas", "mA/Ah", "", Message("Gassing current"))
_AIR = _step("Q", "m³/h", "{f} × {n} × {Igas} × {C} / 1000", Message("Air flow required"))
_OPENING = _step("A", "cm²", f"{_RULES.opening_cm2_per_m3_h:g} × {{Q}}", Message("Inlet and outlet, each"))
_DISTANCE = _step(
    "d", "m", f"{_RULES.distance_mm:g} × ({{N}} × {{Igas}} × {{C}})^(1 / 3) / 1000", Message("Safety distance")
)
_HYDROGEN = _step("Wg", "kg/s", "{q} × {ρ} × {n} × {Igas} × {C} / 1000 / 3600", Message("Hydrogen given off"))


class Battery(NamedTuple):
    """What a battery needs and gives off."""

    air_flow_m3_h: float
    opening_cm2: float
    safety_distance_m: float
    hydrogen_kg_s: float


def battery_of(source: ReleaseSource, work: Working, notes: list[Note], *, warm_gas: bool = True) -> Battery:
    """The battery that a source describes. ``warm_gas`` takes its hydrogen at 25 °C, which asks for 10% more air.

    >>> source = ReleaseSource("hydrogen", cells=108, capacity=50, battery_type="vrla", charge="float")
    >>> round(battery_of(source, Working(), [], warm_gas=False).air_flow_m3_h, 2)
    0.27
    """
    capacity = source.capacity
    if capacity is None or source.cells is None:
        raise InputError(
            Message("a battery needs both its cells and one cell's capacity in Ah; a 12 V lead block has six cells"),
            "cells" if capacity else "capacity",
        )
    cells, per_block = _count_cells(source, work, notes)
    kind, charge = source.battery_type or BatteryType.VENTED, source.charge or Charge.BOOST
    current, factor = _GASSING[kind, charge], _RULES.warm_air_factor if warm_gas else _RULES.air_factor
    amperes, per_ah = cells * current * capacity / 1000, _RULES.hydrogen_m3_per_ah
    air, alone = factor * amperes, _RULES.distance_mm * cbrt(current * capacity) / 1000
    sharing = (
        source.cells_per_vent
        or per_block
        or max(min(cells, _RULES.block_cells, _RULES.largest_block_ah / capacity), 1.0)
    )
    battery = Battery(
        air, _RULES.opening_cm2_per_m3_h * air, alone * cbrt(sharing), per_ah * _HYDROGEN_KG_M3 * amperes / 3600
    )

    if source.cells_per_vent is None and per_block is None and sharing > 1:
        notes.append(SHARED_VENT(metres=alone))
    if max(source.temperature or 0.0, source.ambient_temperature or 0.0) > _RULES.warmest_c + ZERO_CELSIUS_K + 1e-6:
        notes.append(TOO_WARM(celsius=_RULES.warmest_c))
    for name, default in (("battery_type", kind), ("charge", charge), ("cells_per_vent", sharing)):
        if getattr(source, name) is None:
            record(work, name, default)
    work.step(_CURRENT, current, battery_type=kind, charge=charge)
    work.step(_AIR, air, f=factor, n=cells, Igas=current, C=capacity)
    work.step(_OPENING, battery.opening_cm2, Q=air)
    work.step(_DISTANCE, battery.safety_distance_m, N=sharing, Igas=current, C=capacity)
    work.step(_HYDROGEN, battery.hydrogen_kg_s, q=per_ah, ρ=_HYDROGEN_KG_M3, n=cells, Igas=current, C=capacity)
    return battery


def _count_cells(source: ReleaseSource, work: Working, notes: list[Note]) -> tuple[float, float | None]:
    """The cells in all blocks and strings, and the cells of one block if the row tells."""
    cells, blocks, strings = source.cells or 1.0, source.blocks or 1.0, source.strings or 1.0
    per_block = cells if source.blocks and cells <= _RULES.most_cells_in_a_block else None
    if blocks > 1 and source.cells_per_vent and cells / source.cells_per_vent in (blocks, blocks * strings):
        cells = per_block = source.cells_per_vent  # The row's cells are their total, and it agrees.
    if per_block is None and blocks > 1 and cells % blocks == 0:
        notes.append(CELLS_OR_TOTAL(cells=cells, blocks=blocks, total=cells * blocks * strings))
    if source.blocks or source.strings:
        work.step(_CELLS, cells * blocks * strings, cells=cells, blocks=blocks, strings=strings)
    return cells * blocks * strings, per_block


def as_battery(source: ReleaseSource) -> ReleaseSource:
    """A battery's row with hydrogen as its substance, and with the chemistry that its words name."""
    if source.release_rate is not None or any(each.field == "release_rate" for each in source.stated):
        return source
    for name in ("substance", "item", "description") if source.battery_type is None else ("substance",):
        text = getattr(source, name) or ""
        refuse_lithium(text, name)
        if source.battery_type is None and NICKEL_CADMIUM.search(text):
            source = source._replace(battery_type=BatteryType.NICD)
    if source.blocks and source.cells is None:
        source = source._replace(cells=source.cells_per_vent)
    if not source.substance or ((source.cells or source.blocks) and BATTERY.search(source.substance)):
        return source._replace(substance="hydrogen")
    return source

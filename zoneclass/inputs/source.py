"""A release source as the user described it, in SI units."""

from typing import Final, Literal, NamedTuple

from zoneclass.core.terms import (
    Availability,
    BatteryType,
    Charge,
    Direction,
    GasGroup,
    Grade,
    HoleBasis,
    HoleRange,
    Location,
    Phase,
    ReleaseType,
    VentilationKind,
    Zone,
)
from zoneclass.core.working import Origin
from zoneclass.inputs.values.units import StatedAs

WHOLE_ROOM: Final = "room"
"""The declared extent of a zone that fills its room."""


class Stated(NamedTuple):
    """A value that can't be converted to SI until the substance is known. It is in the unit of its ``basis``."""

    field: str
    basis: StatedAs
    value: float = 0.0
    at_k: float | None = None
    origin: Origin = Origin.GIVEN


class ReleaseSource(NamedTuple):
    """The glossary's fields, in SI units. None means that the user gave no value.

    A field that is in ``stated`` is None until ``release.substance_units.plain_source`` has converted it.
    """

    substance: str  # empty for a row that only declares a zone and names none
    tag: str | None = None
    description: str | None = None
    pressure: float | None = None  # Pa, absolute
    temperature: float | None = None  # K
    hole: float | None = None  # m
    hole_area: float | None = None  # m²
    item: str | None = None
    hole_basis: HoleBasis | None = None
    grade: Grade | None = None
    phase: Phase | None = None
    release_type: ReleaseType | None = None
    cd: float | None = None
    k: float | None = None
    release_rate: float | None = None  # kg/s
    evaporating_fraction: float | None = None
    pool_area: float | None = None  # m²
    spill_duration: float | None = None  # s
    location: Location | None = None
    height: float | None = None  # m
    obstructed: bool | None = None
    air_speed: float | None = None  # m/s
    wind: float | None = None  # m/s
    room: str | None = None
    room_volume: float | None = None  # m³
    room_section: float | None = None  # m²
    ach: float | None = None  # 1/h
    air_flow: float | None = None  # m³/s
    mixing_factor: float | None = None
    availability: Availability | None = None
    ambient_temperature: float | None = None  # K
    lfl: float | None = None  # volume fraction
    molar_mass: float | None = None  # kg/kmol
    gamma: float | None = None
    z: float | None = None
    liquid_density: float | None = None  # kg/m³
    gas_group: GasGroup | None = None
    autoignition: float | None = None  # K
    x: float | None = None  # m
    y: float | None = None  # m
    quantity: float | None = None
    direction: Direction | None = None
    flash_point: float | None = None  # K
    boiling_point: float | None = None  # K
    vapour_pressure: float | None = None  # Pa, absolute
    fill_rate: float | None = None  # m³/s of liquid
    relief_orifice: float | None = None  # m²
    ventilation: VentilationKind | None = None
    inlet_area: float | None = None  # m²
    outlet_area: float | None = None  # m²
    stack_height: float | None = None  # m
    outside_temperature: float | None = None  # K
    outside_wind: float | None = None  # m/s
    pressure_coefficient: float | None = None
    opening_cd: float | None = None
    cells: float | None = None
    cells_per_vent: float | None = None
    capacity: float | None = None  # Ah
    battery_type: BatteryType | None = None
    charge: Charge | None = None
    blocks: float | None = None
    strings: float | None = None
    relief_rate: float | None = None  # kg/s
    hole_range: HoleRange | None = None
    mist: bool | None = None
    footprint_diameter: float | None = None  # m
    footprint_length: float | None = None  # m
    footprint_width: float | None = None  # m
    footprint_angle: float | None = None  # degrees, anticlockwise from east
    footprint_height: float | None = None  # m above ``height``
    footprint_depth: float | None = None  # m below the ground
    declared_zone: Zone | None = None
    declared_extent: float | Literal["room"] | None = None  # m
    declared_outer_extent: float | None = None  # m
    typical: str | None = None
    reason: str | None = None
    decided_by: str | None = None
    # The rest follows from the fields above.
    indoors: bool = False  # as the location says, or else as the other fields imply
    has_leak: bool = True  # False for a row that only declares a zone or describes a pit
    ambient_range_k: tuple[float, float] | None = None  # the coldest and the warmest, where an ambient is given
    height_range_m: tuple[float, float] | None = None  # the lowest and the highest, where the height is a range
    room_temperature: float | None = None  # K; the ambient, where it is given for this row or its room
    vapour_pressure_at: float | None = None  # K; None for the source's own temperature
    stated: tuple[Stated, ...] = ()

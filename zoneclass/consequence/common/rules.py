"""The tables of constants as typed records. Each constant's meaning and source stand beside it in its table."""

from typing import NamedTuple

from zoneclass.core.data import constants


class DispersionRules(NamedTuple):
    """``tables/consequences/dispersion_constants.csv``."""

    least_wind_m_s: float
    briggs_nearest_m: float
    briggs_farthest_m: float
    farthest_m: float
    plume_dense_from: float
    plume_passive_below: float
    dense_from_excess: float
    plume_near_field: float
    plume_near_until: float
    puff_spread: float
    puff_drift: float
    plume_source_width: float
    plume_spread: float
    plume_upwind: float
    air_heat_capacity_j_kg_k: float
    longest_release_s: float
    upper_sigma_x_factor: float
    upper_sigma_x_power: float
    upper_stability_steps: float
    upper_jet_stretch: float
    jet_spread: float
    spray_from_superheat_k: float
    spray_whole_superheat_k: float
    toxic_spray_whole_superheat_k: float
    toxic_spray_whole_pump_pa: float
    toxic_volatile_within_k: float
    toxic_involatile_beyond_k: float
    burst_whole_superheat_k: float
    spray_critical_span_k: float
    spray_from_pump_pa: float
    spray_whole_pump_pa: float


class SpillRules(NamedTuple):
    """``tables/consequences/spill_constants.csv``."""

    water_density_kg_m3: float
    ground_effusivity: float
    ground_heat_span_s: float


class FireRules(NamedTuple):
    """``tables/consequences/fire_constants.csv``."""

    transmissivity_factor: float
    transmissivity_power: float
    thomas_factor: float
    thomas_burning_power: float
    thomas_wind_power: float
    tilt_factor: float
    tilt_froude_power: float
    tilt_reynolds_power: float
    air_viscosity_m2_s: float
    pool_radiative_fraction: float
    soot_cover: float
    soot_emission_kw_m2: float
    soot_growth_per_m: float
    burgess_factor_kg_m2_s: float
    pool_least_m: float
    pool_most_m: float
    jet_length_factor: float
    jet_length_power: float
    jet_least_mw: float
    jet_most_mw: float
    jet_radiative_fraction: float
    jet_flame_kw_m2: float
    fireball_diameter_factor: float
    fireball_height_ratio: float
    fireball_fast_factor: float
    fireball_slow_factor: float
    fireball_radiative_fraction: float
    burn_factor_s: float
    burn_power: float
    escape_time_s: float
    farthest_m: float


class BlastRules(NamedTuple):
    """``tables/consequences/blast_constants.csv``."""

    tnt_heat_j_kg: float
    tnt_efficiency: float
    tnt_scale: float
    tnt_c0: float
    tnt_c1: float
    tnt_c2: float
    tnt_cap_kpa: float
    cloud_energy_j_m3: float
    multi_energy_farthest: float
    sound_speed_m_s: float


class ReturnPeriodRules(NamedTuple):
    """``tables/consequences/return_period_constants.csv``."""

    log_mean: float
    log_deviation: float
    least_kg: float
    most_kg: float
    leaks_per_year: float
    cloud_m3_per_kg: float
    distance_m: float
    strength: float
    least_records: float
    significance: float


DISPERSION = DispersionRules(**constants("consequences/dispersion_constants"))
SPILL = SpillRules(**constants("consequences/spill_constants"))
FIRE = FireRules(**constants("consequences/fire_constants"))
BLAST = BlastRules(**constants("consequences/blast_constants"))
RETURN_PERIOD = ReturnPeriodRules(**constants("consequences/return_period_constants"))

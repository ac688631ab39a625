"""The tables of constants as typed records. Each constant's meaning and source stand beside it in its table."""

from typing import NamedTuple

from zoneclass.core.data import constants


class IecRules(NamedTuple):
    """``tables/iec/constants.csv``."""

    high_dilution_slope: float
    low_dilution_slope: float
    boundary_margin: float
    critical_background: float
    light_gas_density: float
    heavy_gas_density: float
    chart_top_qc: float
    evaporation_2015: float
    evaporation_2020: float
    evaporation_speed_exponent: float
    evaporation_mass_exponent: float
    pool_depth_m: float
    spray_factor: float
    spray_knee: float
    spray_whole: float
    flash_point_margin_k: float
    negligible_review_barg: float
    negligible_hydrogen_barg: float
    negligible_hydrogen_share: float
    negligible_limit_barg: float
    negligible_distance_m: float
    near_saturation: float
    named_liquid_saturation: float
    cold_gas_c: float
    practical_air_speed: float
    height_note_cut: float
    outer_lfl_share: float
    default_ambient_c: float
    default_spill_minutes: float
    default_mixing_factor: float
    default_k_blend: float
    lfl_review_ratio: float
    stated_rate_ratio: float
    default_opening_cd: float
    default_pressure_coefficient: float
    relief_leak_share: float
    heavy_onset_k: float


class JetRules(NamedTuple):
    """``tables/jet/constants.csv``."""

    decay: float
    core: float
    plume: float
    allowance_m: float
    gas_margin: float
    gas_ground_margin: float
    gas_clearance: float
    spray_margin: float
    flashing_ground_margin: float
    spray_clearance: float
    any_clearance: float
    bent_speed_m_s: float
    buoyant_molar_mass: float
    plume_margin: float
    least_plume_limit_m: float
    light_vent_side: float
    dense_vent_side: float
    below_vent_m: float
    cold_c: float
    warm_c: float
    spray_cd: float
    atomising_barg: float
    shattering_flash: float
    near_flashing_share: float
    spray_least_run_barg: float
    largest_hole_mm: float
    large_hole_excess: float


class SurrogateRules(NamedTuple):
    """``tables/surrogate/constants.csv``."""

    trouton: float
    least_ambient_c: float
    gas_least_hole_mm: float
    gas_greatest_hole_mm: float
    gas_least_pressure_barg: float
    gas_greatest_pressure_barg: float
    gas_least_temperature_c: float
    gas_greatest_temperature_c: float
    molar_mass_reach: float
    lfl_reach: float
    boiling_point_reach_k: float
    same_molar_mass: float
    tolerance: float
    short_jet_m: float
    least_runs: float
    least_own_runs: float
    least_substances: float
    least_margin: float
    unlearnt_margin: float
    gas_own_margin: float
    liquid_own_margin: float


class ThreeStepRules(NamedTuple):
    """``tables/three_step/limits.csv``."""

    density_lower_break: float
    density_upper_break: float
    lfl_lower_break_pct: float
    lfl_upper_break_pct: float
    least_lfl_pct: float
    least_density: float
    greatest_density: float
    least_temperature_c: float
    greatest_temperature_c: float
    density_rounding: float
    hydrogen_fraction: float
    tolerance: float
    least_governing_barg: float


IEC = IecRules(**constants("iec/constants"))
JET = JetRules(**constants("jet/constants"))
SURROGATE = SurrogateRules(**constants("surrogate/constants"))
THREE_STEP = ThreeStepRules(**constants("three_step/limits"))

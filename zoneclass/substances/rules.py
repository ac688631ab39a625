"""The tables of constants as typed records. Each constant's meaning and source stand beside it in its table."""

from typing import NamedTuple

from zoneclass.core.data import constants


class SubstanceRules(NamedTuple):
    """``tables/substances/rules.csv``."""

    lfl_most_of_stoichiometric: float
    lfl_most_of_stoichiometric_halogen: float
    lfl_estimate_of_stoichiometric: float
    flash_point_above_k: float
    flash_point_below_k: float
    lowest_autoignition_c: float
    gas_below_c: float
    share_tolerance: float
    highest_mixture_lfl: float
    noble_gas_equivalence: float
    oxidiser_share: float
    moisture_share: float
    activity_in_hydrocarbon: float
    trouton_slope: float
    steepest_slope: float
    flash_point_doubt_k: float
    default_gamma: float
    condensate_share: float
    critical_to_boiling: float
    main_component_share: float
    hydrogen_most_in_iia: float
    hydrogen_most_in_iib: float
    pure_share: float
    commercial_share: float
    mild_flash_point_c: float
    inerts_in_fuel: float


RULES = SubstanceRules(**constants("substances/rules"))

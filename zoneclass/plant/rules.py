"""The constants that bound a doubt."""

import math
from dataclasses import dataclass

from zoneclass.core.data import constants


@dataclass(frozen=True)
class Reaches:
    """The rows of ``tables/plant/constants.csv``."""

    error_reach_m: float
    unsized_reach_m: float
    least_reach_m: float
    opening_allowance_m: float
    pit_margin_m: float
    lowest_room_m: float
    length_over_width: float
    listed_room_m: float
    unknown_room_m3: float


RULES = Reaches(**constants("plant/constants"))


def room_length(volume_m3: float | None) -> float:
    """The longest, in m, that a room may be of which at most the volume is known.

    >>> room_length(80)
    20.0
    """
    return math.sqrt(RULES.length_over_width * (volume_m3 or RULES.unknown_room_m3) / RULES.lowest_room_m)

"""The constants of ``tables/inputs`` as typed records. Each one's meaning and source stand beside it in its table."""

from typing import NamedTuple

from zoneclass.core.data import constants


class StatedRules(NamedTuple):
    """How the values that a row states are converted and judged."""

    normal_c: float
    standard_c: float
    standard_foot_f: float
    data_sheet_c: float
    rounding_k: float
    review_k: float
    rounding_share: float
    review_share: float
    saturation_margin: float
    line_pressure_share: float


class RoomLimits(NamedTuple):
    """What can fit a room, in sides and faces of a cube of its volume."""

    opening_faces: float
    floor_faces: float
    least_section_faces: float
    length_sides: float
    air_speed_m_s: float


STATED = StatedRules(**constants("inputs/stated_rules"))
ROOM_LIMITS = RoomLimits(**constants("inputs/room_limits"))

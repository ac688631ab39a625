"""The rating of equipment that a substance asks for."""

from zoneclass.core.data import read_table
from zoneclass.physics.constants import ZERO_CELSIUS_K

_CLASSES = [(row["temperature_class"], float(row["limit_c"])) for row in read_table("substances/temperature_classes")]


def temperature_class(autoignition_k: float | None) -> str | None:
    """The hottest class whose limit is below the autoignition temperature; None if unknown or none is.

    >>> temperature_class(450 + 273.15)
    'T2'
    """
    if autoignition_k is not None:
        for name, limit in _CLASSES:
            if autoignition_k - ZERO_CELSIUS_K > limit + 1e-6:
                return name
    return None

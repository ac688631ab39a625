"""How much enters the air, for how long, and the rate at which it then passes a place."""

from math import erf, inf, sqrt
from typing import NamedTuple

import numpy as np

from zoneclass.consequence.common.checks import positive
from zoneclass.consequence.common.profile import Array
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message

_SUDDEN_S = 1e-6


class Emission(NamedTuple):
    """A steady rate. The duration is infinite for a plume, and next to nothing for a puff."""

    rate_kg_s: float
    duration_s: float = inf

    @classmethod
    def checked(cls, rate_kg_s: float | None, duration_s: float | None, mass_kg: float | None) -> "Emission":
        if rate_kg_s is not None and mass_kg is None:
            rate = positive(rate_kg_s, "rate", "kg/s")
            return cls(rate, inf if duration_s is None else positive(duration_s, "duration", "s"))
        if mass_kg is not None and rate_kg_s is None and duration_s is None:
            return cls(positive(mass_kg, "mass", "kg") / _SUDDEN_S, _SUDDEN_S)
        raise InputError(Message("give either a rate (and its duration, if it ends) or the mass of a sudden release"))

    @property
    def mass_kg(self) -> float:
        return self.rate_kg_s * self.duration_s

    def peak_rate(self, spread_s: Array) -> Array:
        """The most that passes each second, where the times of travel have this deviation σt: Q erf(T / (2√2 σt)).

        That is Q for a long release, and M / (√(2π) σt) for a short one.

        >>> Emission(10, 3600).peak_rate(np.array([20.0])), Emission(1000, 0.1).peak_rate(np.array([20.0])).round(2)
        (array([10.]), array([1.99]))
        """
        return self.rate_kg_s * np.array(list(map(erf, (self.duration_s / (2 * sqrt(2) * spread_s)).tolist())))

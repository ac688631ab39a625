"""The weather that carries a cloud, tilts a flame and absorbs its heat."""

from dataclasses import dataclass
from enum import StrEnum
from math import exp

from zoneclass.consequence.common.checks import term, within
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import AIR_MOLAR_MASS, ZERO_CELSIUS_K
from zoneclass.physics.discharge import gas_density

FRACTION_MEANT = NoteKind(
    "humidity-maybe-fraction",
    Message(
        "The humidity was read as {percent:g}%, which is drier than a desert. If {meant:g}% was meant, write {meant:g}."
    ),
)

DEFAULT_AMBIENT_K = ZERO_CELSIUS_K + 20
_COLDEST_C, _HOTTEST_C = -70, 60


class Stability(StrEnum):
    """Pasquill's classes, from very unstable to stable."""

    A = "A"
    B = "B"
    C = "C"
    D = "D"
    E = "E"
    F = "F"


class Terrain(StrEnum):
    RURAL = "rural"
    URBAN = "urban"


def checked_ambient(temperature_k: float) -> float:
    """The temperature, if air at ground level can have it."""
    celsius = within(temperature_k, "ambient temperature") - ZERO_CELSIUS_K
    if _COLDEST_C <= celsius - ZERO_CELSIUS_K <= _HOTTEST_C:
        raise InputError(
            Message(
                'an ambient temperature of {celsius:g} °C is too hot; if it is in kelvins, write "{celsius:g} K"',
                celsius=celsius,
            )
        )
    within(celsius, "ambient temperature", "°C", _COLDEST_C, _HOTTEST_C)
    return temperature_k


@dataclass(frozen=True)
class Weather:
    """Steady weather over flat ground. The wind is that at 10 m, and the humidity is relative, from 0 to 1."""

    wind_m_s: float = 5.0
    stability: str = Stability.D
    temperature_k: float = DEFAULT_AMBIENT_K
    humidity: float = 0.5
    terrain: str = Terrain.RURAL

    def __post_init__(self) -> None:
        within(self.wind_m_s, "wind", "m/s", 0, 60)
        checked_ambient(self.temperature_k)
        within(100 * within(self.humidity, "humidity"), "humidity", "%", 0, 100)
        object.__setattr__(self, "stability", term(Stability, self.stability, "stability"))
        object.__setattr__(self, "terrain", term(Terrain, self.terrain, "terrain"))

    @property
    def notes(self) -> tuple[Note, ...]:
        percent = 100 * self.humidity
        return (FRACTION_MEANT(percent=percent, meant=100 * percent),) if 0 < percent <= 1 else ()

    @property
    def air_density_kg_m3(self) -> float:
        return gas_density(AIR_MOLAR_MASS, self.temperature_k)

    @property
    def water_pressure_pa(self) -> float:
        """The partial pressure of water vapour, by the Magnus formula. Steam tables give 2,339 Pa at 20 °C:

        >>> round(Weather(humidity=1).water_pressure_pa, -2)
        2300.0
        """
        celsius = self.temperature_k - ZERO_CELSIUS_K
        return self.humidity * 610.94 * exp(17.625 * celsius / (celsius + 243.04))

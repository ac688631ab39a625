"""What the release stage hands on."""

from typing import NamedTuple

from zoneclass.core.notes import Note
from zoneclass.core.terms import Grade, Phase, ReleaseType
from zoneclass.inputs.source import ReleaseSource
from zoneclass.release.battery import Battery
from zoneclass.release.fluid import Fluid
from zoneclass.release.liquid_leak import Spray, VapourRate
from zoneclass.substances.substance import Substance


class Release(NamedTuple):
    """A flammable source with its defaults filled in and its rate worked out, in SI units."""

    source: ReleaseSource
    substance: Substance  # the process fluid, with the user's overrides
    grade: Grade
    phase: Phase
    pressure_pa: float | None  # absolute; None without a leak
    temperature_k: float
    ambient_k: float
    hole_m: float | None  # diameter; None for a stated rate or an open surface
    cd: float
    z: float
    k: float
    lfl: float  # of the gas or vapour that reaches the air, as a volume fraction
    molar_mass: float  # of the same, kg/kmol
    vapour_density_kg_m3: float  # of the same, at ambient temperature
    light: bool  # whether the gas rises
    heavy: bool  # whether it sinks: the vapour of any liquid, dense or very cold gas, or one stated to be heavy
    heaviness: float  # the share of the chart's heavy line in the default: 0 or 1, and between for cooling gas
    spray: Spray | None  # a liquid's leak
    battery: Battery | None
    emission: VapourRate  # the vapour's rate at any air speed
    vapour_rate_kg_s: float
    qc: float  # the release characteristic, m³/s
    release_type: ReleaseType
    subsonic_qc: float | None  # of a sonic leak, at the pressure where it turns sonic
    pool_share: float  # of the vapour, that which evaporates from a pool or an open surface
    open_liquid: bool  # whether the row states a tank vent, an open surface or a pool
    mist: bool  # whether the liquid is below its flash point, so that only its spray can burn
    gas_vent: bool  # whether it is a stated flow of gas
    vent_pressure_pa: float | None  # behind that flow, where its bore or its pressure is known

    @property
    def slow_type(self) -> ReleaseType:
        """The chart's line by default, below sonic speed."""
        return ReleaseType.HEAVY if self.heaviness == 1 else ReleaseType.DIFFUSIVE

    def to_share_of_lfl(self, share: float) -> "Release":
        """The same release, followed until it is diluted to a share of its LFL."""
        return self._replace(
            source=self.source._replace(k=(self.source.k or 1.0) * share),
            qc=self.qc / share,
            subsonic_qc=self.subsonic_qc and self.subsonic_qc / share,
        )

    @property
    def pools(self) -> bool:
        """Whether some of the leak falls to the ground."""
        return self.spray is not None and self.spray.airborne < 1


class Assessment(NamedTuple):
    """What a source releases, with the notes on its inputs.

    ``release`` is None for a ``harmless`` source, and for one whose rate can't be worked out. The notes say why.
    """

    source: ReleaseSource
    fluid: Fluid
    grade: Grade
    notes: tuple[Note, ...]
    harmless: bool = False
    hole_area_m2: float | None = None
    release: Release | None = None
    in_doubt: bool = False  # whether a note for review says that more may be released
    at_worst: Release | None = None  # that larger release, where the row says enough to size it

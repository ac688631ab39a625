"""The temperature class that a source asks of equipment, and the notes on it and on the gas group."""

from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.substance import Substance

ABOVE_AUTOIGNITION = NoteKind(
    "above-autoignition",
    "The fluid is at or above its autoignition temperature, {celsius:.0f} °C: a leak may ignite by itself, "
    "which zoning doesn't prevent.",
    "유체 온도가 발화온도 {celsius:.0f} °C 이상이므로 누출 시 스스로 발화할 수 있으며, "
    "위험장소 구분으로는 이를 막을 수 없습니다.",
    review=True,
)
NO_GAS_GROUP = NoteKind(
    "gas-group-unknown",
    "The gas group is unknown; give gas_group.",
    "가스 그룹을 알 수 없습니다. gas_group을 입력하십시오.",
)
NO_AUTOIGNITION = NoteKind(
    "temperature-class-unknown",
    "The autoignition temperature, and so the temperature class, is unknown; give autoignition.",
    "발화온도를 몰라 온도등급을 정할 수 없습니다. autoignition을 입력하십시오.",
)
BELOW_T6 = NoteKind(
    "temperature-class-unknown",
    "The autoignition temperature is too low for even T6 equipment.",
    "발화온도가 낮아 T6 기기도 적합하지 않습니다.",
    review=True,
)


def rating_of(substance: Substance, hottest_k: float, notes: list[Note]) -> str | None:
    """The temperature class of a flammable substance that is handled at up to ``hottest_k``."""
    autoignition = substance.autoignition_k
    if substance.gas_group is None:
        notes.append(NO_GAS_GROUP())
    rating = temperature_class(autoignition)
    if rating is None:
        notes.append(NO_AUTOIGNITION() if autoignition is None else BELOW_T6())
    if autoignition is not None and hottest_k >= autoignition:
        notes.append(ABOVE_AUTOIGNITION(celsius=autoignition - ZERO_CELSIUS_K))
    return rating

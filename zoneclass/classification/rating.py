"""The temperature class that a source asks of equipment, and the notes on it and on the gas group."""

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.substance import Substance

ABOVE_AUTOIGNITION = NoteKind(
    "above-autoignition",
    Message(
        "The fluid is at or above its autoignition temperature, {celsius:.0f} °C: a leak may ignite by "
        "itself, which zoning doesn't prevent."
    ),
    review=True,
)
NO_GAS_GROUP = NoteKind(
    "gas-group-unknown",
    Message("The gas group is unknown; give gas_group."),
)
NO_AUTOIGNITION = NoteKind(
    "temperature-class-unknown",
    Message("The autoignition temperature, and so the temperature class, is unknown; give autoignition."),
)
BELOW_T6 = NoteKind(
    "temperature-class-unknown",
    Message("The autoignition temperature is too low for even T6 equipment."),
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

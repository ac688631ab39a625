"""The notes on a shipped value that is recalled, or that another source puts lower."""

import re
from collections.abc import Collection

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.substance import Substance

GROUP_UNCONFIRMED = NoteKind(
    "gas-group-unconfirmed",
    Message("The gas group of {name}, {group}, is not confirmed; check it against ISO/IEC 80079-20-1."),
)
LFL_UNCONFIRMED = NoteKind(
    "lfl-unconfirmed",
    Message("The LFL of {name}, {value:.3g}%, is recalled or estimated; check it against the safety data sheet."),
)
FLASH_POINT_UNCONFIRMED = NoteKind(
    "flash-point-unconfirmed",
    Message(
        "The flash point of {name}, {value:.0f} °C, is recalled and not confirmed; check it against the "
        "safety data sheet."
    ),
)
AUTOIGNITION_UNCONFIRMED = NoteKind(
    "autoignition-unconfirmed",
    Message(
        "The autoignition temperature of {name}, {value:.0f} °C, is recalled and not confirmed; check it "
        "against the safety data sheet."
    ),
)
LOWER_AUTOIGNITION = NoteKind(
    "autoignition-lower-elsewhere",
    Message(
        "A lower autoignition temperature is reported for {name}: {celsius:.0f} °C ({source}), which "
        "{rating} would meet. Give autoignition to use it."
    ),
)

_UNCONFIRMED = re.compile("recalled|estimated")
_KINDS = {
    "lfl": (LFL_UNCONFIRMED, 100, 0.0),
    "flash_point_k": (FLASH_POINT_UNCONFIRMED, 1, -ZERO_CELSIUS_K),
    "autoignition_k": (AUTOIGNITION_UNCONFIRMED, 1, -ZERO_CELSIUS_K),
}
UNCONFIRMED_NOTES = (GROUP_UNCONFIRMED, *(kind for kind, _, _ in _KINDS.values()))


def recalled_values(substance: Substance) -> list[str]:
    """The attributes, of the LFL, flash point and autoignition temperature, that are recalled or estimated."""
    return [attribute for attribute in _KINDS if _UNCONFIRMED.search(substance.sources.get(attribute, ""))]


def unconfirmed(substance: Substance, attributes: Collection[object]) -> list[Note]:
    """The notes that say that these attributes are not confirmed."""
    notes = [
        kind(name=substance.name, value=value * scale + offset, about=attribute)
        for attribute, (kind, scale, offset) in _KINDS.items()
        if attribute in attributes and (value := getattr(substance, attribute))
    ]
    if "gas_group" in attributes and substance.gas_group:
        notes.append(GROUP_UNCONFIRMED(name=substance.name, group=substance.gas_group, about="gas_group"))
    return notes


def lower_autoignition(name: str, kelvin: float, source: str) -> Note:
    rating = temperature_class(kelvin)
    return LOWER_AUTOIGNITION(
        name=name,
        celsius=kelvin - ZERO_CELSIUS_K,
        source=source,
        rating=rating or Message("no class"),
        about="autoignition_k",
        lower_k=kelvin,
    )

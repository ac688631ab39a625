"""The kinds of table. One reader serves registers of sources, equipment lists and lists of substances."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from zoneclass.core.messages import Message
from zoneclass.inputs.glossary import DECLARING_FIELDS, FIELDS, Field
from zoneclass.inputs.headers.lookalikes import describe_battery
from zoneclass.register.write.layout import ResultColumns
from zoneclass.register.write.result_columns import REGISTER_COLUMNS

LABELS = ("tag", "description")
"""The fields that only name a row."""


@dataclass(frozen=True)
class TableKind:
    """One kind of table.

    name, rows, example: for messages, what the table and its rows are called, and some titles that it has.
    subject: the text field that every row has.
    missing: given the fields that are present, the first one without which no row could be used.
    last_resorts: by field, titles that may mean something else. One is used only if no other column holds the
        field, and the first wins.
    is_subject: whether a text can only be a subject, so that its row counts though it has no number.
    for_list: whether it is the equipment list, whose remedies name that list's own settings.
    choose_columns: for fields that a title alone doesn't settle. Given each column's title, its first texts and the
        field that the user named it for, it gives the position in that list of each field that it finds.
    """

    name: str
    rows: str
    fields: Mapping[str, Field]
    subject: str
    missing: Callable[[set[str]], str | None]
    example: str
    results: ResultColumns[Any] = REGISTER_COLUMNS
    last_resorts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    is_subject: Callable[[str], bool] | None = None
    for_list: bool = False
    choose_columns: Callable[[Sequence[tuple[str, list[str], str | None]]], Mapping[str, int]] | None = None


def _missing_from_register(present: set[str]) -> str | None:
    if describe_battery(present):
        return None
    if not present.isdisjoint((*DECLARING_FIELDS, "footprint_depth")) and present.isdisjoint(("hole", "hole_area")):
        return None  # Its rows may be declarations alone.
    if "substance" not in present:
        return "capacity" if present & {"cells", "blocks"} else "cells" if "battery_type" in present else "substance"
    if present & {"release_rate", "relief_rate", "pool_area", "fill_rate"}:
        return None
    if "pressure" not in present:
        return "pressure"
    return None if present & {"hole", "hole_area", "item", "relief_orifice"} else "hole"


SOURCES = TableKind(
    name=Message("register"),
    rows=Message("sources of release"),
    fields=FIELDS,
    subject="substance",
    missing=_missing_from_register,
    example=Message("substance, pressure (barg) and hole (mm)"),
    last_resorts={
        "substance": (
            *("gas", "product", "contents", "material", "service", "product name", "stream", "cas", "cas number"),
            *("가스", "가스명", "품명"),
        )
    },
)

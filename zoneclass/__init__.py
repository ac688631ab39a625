"""Hazardous-area classification of release sources, to IEC 60079-10-1.

Only the names in ``__all__`` here and in ``zoneclass.consequence`` are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from zoneclass.core.errors import InputError
from zoneclass.version import __version__

if TYPE_CHECKING:
    from zoneclass.classification.result import Result
    from zoneclass.equipment.checked import CheckedItem
    from zoneclass.equipment.summary import MarkingSummary, describe_marking
    from zoneclass.jobs.equipment_lists import check_equipment
    from zoneclass.jobs.registers import classify_file
    from zoneclass.jobs.sources import classify, lookup

__all__ = [
    "CheckedItem",
    "InputError",
    "MarkingSummary",
    "Result",
    "__version__",
    "check_equipment",
    "classify",
    "classify_file",
    "describe_marking",
    "lookup",
]

# Imported on first use, so that each command loads only what it needs.
_MODULES = {
    "CheckedItem": "equipment.checked",
    "MarkingSummary": "equipment.summary",
    "describe_marking": "equipment.summary",
    "check_equipment": "jobs.equipment_lists",
    "Result": "classification.result",
    "classify": "jobs.sources",
    "classify_file": "jobs.registers",
    "lookup": "jobs.sources",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

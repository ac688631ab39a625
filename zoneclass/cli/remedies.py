"""The terminal's words for a remedy: the option to pass."""

from zoneclass.core.messages import ENGLISH, Message
from zoneclass.core.remedies import Action, Remedy, reworded


def for_terminal(text: object, lang: str = ENGLISH) -> str:
    """An error, a remark or a note, with options as its remedies.

    >>> from zoneclass.core.remedies import give_unit
    >>> for_terminal(Message("4 has no unit; {remedy}", remedy=give_unit("pressure", "barg")))
    '4 has no unit; pass --unit pressure=barg'
    """
    return reworded(text, _as_option, lang)


def _as_option(remedy: Remedy) -> str | None:
    dashes, field = "--list-" if remedy.for_list else "--", remedy.field or "FIELD"
    offered = next(iter(remedy.values_offered), "")
    option = {
        Action.MAP_COLUMN: f"{dashes}column {field}={remedy.column or 'HEADER'}",
        Action.LEAVE_OUT: f"{dashes}column {field}=",
        Action.GIVE_UNIT: f"{dashes}unit {field}={offered or 'UNIT'}",
        Action.GIVE_DEFAULT: f'--set {field}="{offered}"' if " " in offered else f"--set {field}={offered or 'VALUE'}",
        Action.CHOOSE_SHEET: f"{dashes}sheet NAME",
    }.get(remedy.action)
    return option and Message("pass {option}", option=option)

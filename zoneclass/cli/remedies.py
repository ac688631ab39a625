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
    match remedy.action:
        case Action.MAP_COLUMN:
            option = f"{dashes}column {field}={remedy.column or 'HEADER'}"
        case Action.GIVE_UNIT:
            option = f"{dashes}unit {field}={offered or 'UNIT'}"
        case Action.CHOOSE_SHEET:
            option = f"{dashes}sheet NAME"
        case Action.LEAVE_OUT:
            return Message("leave the field out with {option}", option=f"{dashes}column {field}=")
        case Action.GIVE_DEFAULT:
            value = f'"{offered}"' if " " in offered else offered or "VALUE"
            return Message("give a value with {option}", option=f"--set {field}={value}")
        case _:
            return None
    return Message("pass {option}", option=option)

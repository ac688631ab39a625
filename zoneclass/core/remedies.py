"""What the user can do about an error or a remark, as data, so that each front can offer it in its own way.

A remedy is a message that stands as a value inside another. Its own words suit a Python caller, a workbook or a
report. The terminal words it as an option, and the page as one of its controls.

>>> error = Message("no column holds the hole; {remedy}", remedy=map_column("hole"))
>>> [(remedy.action.name, remedy.field) for remedy in remedies_in(error)]
[('MAP_COLUMN', 'hole')]
>>> reworded(error, lambda remedy: f"choose the {remedy.field} above")
'no column holds the hole; choose the hole above'
"""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import Enum, auto

from zoneclass.core.messages import ENGLISH, Message, fill, joined, localised


class Action(Enum):
    MAP_COLUMN = auto()  # Say which column holds `field`. `column` is a likely one, if any is known.
    LEAVE_OUT = auto()  # Read `field` from no column.
    IGNORE_COLUMN = auto()  # Declare that `column` holds no input. `values_offered` has its name for `ignore_columns`.
    GIVE_UNIT = auto()  # State the unit of the column of `field`. `values_offered` may have a likely one.
    GIVE_DEFAULT = auto()  # Give `field` a value for the whole site. `values_offered` may have an example.
    CHOOSE_SHEET = auto()  # Read another sheet, one of `values_offered`.
    LOOK_UP = auto()  # Find a value for `field` in our list of substances or typicals.
    USE_SUGGESTION = auto()  # Replace a misspelt value with one of `values_offered`.


class Remedy(Message):
    """One thing to do. Its text is a clause in the imperative, except for a suggestion, which ends a message.

    field: the field to act on, if it is known.
    column: a column's letter.
    for_list: whether it is about the equipment list, which has its own columns, units and sheet.
    """

    action: Action
    field: str | None
    column: str | None
    values_offered: tuple[str, ...]
    for_list: bool


def _remedy(
    text: Message,
    action: Action,
    field: str | None = None,
    column: str | None = None,
    offered: Iterable[str] = (),
    for_list: bool = False,
) -> Remedy:
    remedy = Remedy(text.template, **text.values)
    remedy.action, remedy.field, remedy.column = action, field, column
    remedy.values_offered, remedy.for_list = tuple(offered), for_list
    return remedy


def _setting(table: str, field: str, value: str, for_list: bool = False) -> str:
    """A line of the site config. Its table is named as the argument of ``classify_file`` is."""
    return f'[{"equipment." * for_list}{table}] {field} = "{value}"'


def map_column(field: str | None, column: str | None = None, for_list: bool = False) -> Remedy:
    setting = _setting("columns", field or "FIELD", column or "HEADER", for_list)
    text = Message("name the column ({setting})", setting=setting)
    return _remedy(text, Action.MAP_COLUMN, field, column, for_list=for_list)


def leave_out(field: str, for_list: bool = False) -> Remedy:
    text = Message("leave the field out ({setting})", setting=_setting("columns", field, "", for_list))
    return _remedy(text, Action.LEAVE_OUT, field, for_list=for_list)


def ignore_column(title: str, column: str, for_list: bool = False) -> Remedy:
    setting = f"{'[equipment] ' * for_list}ignore_columns = [{json.dumps(title or column, ensure_ascii=False)}]"
    text = Message("list it in the site config ({setting})", setting=setting)
    return _remedy(text, Action.IGNORE_COLUMN, column=column, offered=[title or column], for_list=for_list)


def give_unit(field: str, unit: str | None = None, for_list: bool = False) -> Remedy:
    text = Message("state the column's unit ({setting})", setting=_setting("units", field, unit or "UNIT", for_list))
    return _remedy(text, Action.GIVE_UNIT, field, offered=[unit] if unit else (), for_list=for_list)


def give_default(field: str, example: str | None = None) -> Remedy:
    text = Message(
        "give a value for the whole site ({setting})", setting=_setting("defaults", field, example or "VALUE")
    )
    return _remedy(text, Action.GIVE_DEFAULT, field, offered=[example] if example else ())


def choose_sheet(names: Iterable[str], for_list: bool = False) -> Remedy:
    text = Message("choose the sheet ({setting})", setting=f'{"[equipment] " * for_list}sheet = "NAME"')
    return _remedy(text, Action.CHOOSE_SHEET, offered=names, for_list=for_list)


def look_up(field: str, command: str) -> Remedy:
    return _remedy(Message("look it up with {command!r}", command=command), Action.LOOK_UP, field)


def did_you_mean(values: Iterable[str], field: str | None = None) -> str:
    """The end of a message that offers these values in place of the one given; empty if there are none."""
    if not (offered := tuple(values)):
        return ""
    text = Message("; did you mean {names}?", names=joined(Message(" or "), map(repr, offered)))
    return _remedy(text, Action.USE_SUGGESTION, field, offered=offered)


def remedies_in(text: object) -> Iterator[Remedy]:
    """The remedies in a message, a note or an error, in the order of its values."""
    if isinstance(text, Remedy):
        yield text
    elif parts := _parts(text):
        for value in parts[1].values():
            yield from remedies_in(value)


def suggested_values(text: object) -> tuple[str, ...]:
    """What "did you mean" offers in a message, a note or an error.

    >>> suggested_values(Message("unknown item{hint}", hint=did_you_mean(["flange"])))
    ('flange',)
    """
    return tuple(
        value for each in remedies_in(text) if each.action is Action.USE_SUGGESTION for value in each.values_offered
    )


def reworded(text: object, word: Callable[[Remedy], str | None], lang: str = ENGLISH) -> str:
    """A message, note or error in a language, with each remedy as ``word`` gives it. None keeps a remedy's own text."""
    return str(localised(_reworded(text, word, lang), lang))


def _reworded(text: object, word: Callable[[Remedy], str | None], lang: str) -> object:
    if isinstance(text, Remedy):
        return word(text) or text
    parts = _parts(text)
    if parts is None or not any(remedies_in(text)):
        return text
    template, values = parts
    return fill(template, {name: _reworded(value, word, lang) for name, value in values.items()}, lang)


def _parts(text: object) -> tuple[str, Mapping[str, object]] | None:
    """The template and the values of a message, of an error's message, or of a note."""
    text = getattr(text, "message", text)
    template = getattr(getattr(text, "kind", text), "template", None)
    return None if template is None else (template, getattr(text, "values", {}))

"""Columns whose everyday title means something other than our field: a pump's capacity, a steel's grade.

Only evidence in the unit or the values sets a column aside. It is then left unused, and named with the reason.
A value that is merely wrong is an error for its row.
"""

import re
from collections.abc import Collection, Mapping, Sequence

from zoneclass.core.errors import InputError, nearest_words
from zoneclass.core.messages import Message, joined
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import BATTERY_FIELDS, FIELDS, LEAK_FIELDS, OPENING_FIELDS, Field
from zoneclass.inputs.headers.places import speaks_of_air
from zoneclass.inputs.headers.titles import header_words, is_unit
from zoneclass.inputs.values.cells import read_value, says_nothing
from zoneclass.inputs.values.numbers import NUMBER
from zoneclass.inputs.values.phrases import PROPERTIES, refuse_lithium
from zoneclass.inputs.values.units import find_unit

CONSTRUCTION = re.compile(
    r"(?i)(?:lt|k)?c\.?s\.?|s\.?s\.?|.*\b(?:steel|alloy|duplex|inconel|monel|hastelloy|brass|copper|iron|astm|[hl]dpe"
    r"|pvc|ptfe|[fg]rp)\b.*|(?:ss|sus|sts|tp|f)?[ -]?3\d\d ?(?:l|h|ti)? ?(?:ss)?|s?a[ -]?\d{2,3}(?:\D.*)?|x\d\d|.*강"
    r"|(?:gr\.? ?)?[ab]|wcb|cf[38]m?|lf2"
)

MIXED = ("direction", "ventilation")
"""The fields whose columns often mix our words with those of another meaning. Their defaults are the cautious ones."""

FIRST_WILL_DO = (*PROPERTIES, *MIXED, "quantity")
"""The fields of which a second column is named as unused, and doesn't stop the run."""

BY_VALUES = ("grade", "battery_type")
"""The fields that a column may be known to hold by its values, whatever its title."""

DUTY = re.compile(r"(?i)duty|operat|mode|service|process|running|seal|운전")
"""The titles under which "continuous" tells how the plant runs, and is no grade of release."""

ABOUT_RELEASE = re.compile(r"(?i)releas|\brel\b|emis+i|freisetz|dégagement|escape|누출|释放|放出")
_TYPICAL_MARK = re.compile(
    r"(?i)y|n|yes|no|x|true|false|(?:typ(?:ical)?\.?)? ?(?:of|for|x)? ?[\d.]* ?(?:off|places|pcs|x)?"
)
_BEARING = re.compile(
    r"(?i)[nsew]{1,3}|.*\b(?:(?:north|south|east|west)\w*|in|out|inlet|outlet|\w+stream|suction|discharge|supply|return"
    r"|import|export|forward|reverse|(?:bi|uni)-?directional|left|right|c?cw|\w*clockwise|vertical|from|to)\b.*"
    r"|[-+]?[\d.]+ ?(?:°|deg)?|[동서남북]{1,3}[쪽측향]?|입구|출구|수직"
)
_AMOUNT = re.compile(r"(?i)small|medium|large|bulk|.*\d ?(?:tons?|gal|gallons|bbl|drums?|%)")
_EVERYDAY_CHOICES = ("location", "state", "상태", "phase")
_EVERYDAY_AMOUNTS = ("quantity", "capacity", "fill_rate", "inlet_area", "outlet_area", "relief_orifice")


def other_meaning(field: Field, title: str, unit: str | None, texts: Sequence[str]) -> str:
    """Why a column whose title fits ``field`` doesn't hold it; empty if it does. ``texts`` are its first cells."""
    word = (header_words(title) or [""])[-1]
    if field.name in _EVERYDAY_AMOUNTS:
        assert field.dimension is not None
        if unit and not find_unit(unit, field.dimension):
            return _wrong_unit(field, unit)
        if (
            texts
            and header_words(title) in (["orifice"], ["오리피스"])
            and all(re.fullmatch(NUMBER, text) for text in texts)
        ):
            return Message("it holds plain numbers, which may be diameters")
        foreign = [text for text in texts if not is_value(field, text, unit) and _is_other_amount(field, text, texts)]
        return _holds_no_value(field, foreign[0]) if len(foreign) > len(texts) / 2 else ""
    if field.name in PROPERTIES and field.dimension:
        if unit and is_unit(unit) and not find_unit(unit, field.dimension):
            return _wrong_unit(field, unit)
        if texts and all(re.fullmatch(r"(?i)low|medium|high|y|n|yes|no|x|class \w+", text) for text in texts):
            return Message("it holds {text!r}, not numbers", text=texts[0])
    if not texts:
        return ""
    if field.name == "item" and 2 * sum(len(t) > 2 and is_value(FIELDS["grade"], t) for t in texts) > len(texts):
        return _holds_no_value(field, texts[0])
    if field.name == "item" and word == "item":
        return Message("it holds numbers, not kinds of equipment") if all(map(is_serial, texts)) else ""
    if field.name == "typical" and title != field.name and all(map(_TYPICAL_MARK.fullmatch, texts)):
        return _holds_no_value(field, texts[0])
    if field.name == "grade" and word in ("grade", "등급"):
        is_foreign = sum(bool(CONSTRUCTION.fullmatch(text)) for text in texts) > len(texts) / 2
    elif field.name in MIXED:
        is_foreign = all(is_other_word(field, text) for text in set(texts))
    elif field.choices and word in _EVERYDAY_CHOICES:
        is_foreign = not any(_is_nearly_choice(field, text) for text in set(texts))
    else:
        return ""
    choices = joined(Message(" or "), map(str, field.choices))
    return Message("it holds {text!r}, not {choices}", text=texts[0], choices=choices) if is_foreign else ""


def _wrong_unit(field: Field, unit: str) -> Message:
    return Message("{unit} is not a unit of {dimension}", unit=unit, dimension=field.dimension)


def _holds_no_value(field: Field, text: str) -> Message:
    return Message("it holds {text!r}, which is no {field}", text=text, field=field.name)


def holds_by_values(field: Field, title: str, texts: Collection[str], present: Collection[str]) -> bool:
    """Whether a column whose title we don't know holds this field, as all of its values and its setting show.

    ``present`` are the fields that the table has columns for.
    """
    if field.name == "grade" and ABOUT_RELEASE.search(title) and not DUTY.search(title):
        return bool(texts) and all(is_value(field, text) for text in texts)
    if field.name == "battery_type" and "capacity" in present:
        return 2 * sum(len(text) > 2 and _is_battery_type(field, text) for text in texts) > len(texts)
    return False


def _is_battery_type(field: Field, text: str) -> bool:
    """A lithium battery counts, since its row must be refused."""
    try:
        refuse_lithium(text)
    except InputError:
        return True
    return is_value(field, text) and not says_nothing(text)


def is_other_word(field: Field, text: str) -> bool:
    """Whether a word is known to mean something other than the field: North as a direction, Adequate as ventilation."""
    if field.name not in MIXED or is_value(field, text):
        return False
    return bool(_BEARING.fullmatch(text)) if field.name == "direction" else speaks_of_air(text)


def _is_other_amount(field: Field, text: str, texts: Sequence[str]) -> bool:
    """Whether a cell has the unit of something else, or is a number that this field's column would not have."""
    number = re.fullmatch(rf"[~<> ]*{NUMBER}\s*(.*)", text)
    if _AMOUNT.fullmatch(text) or (number and number[1] and is_unit(number[1])):
        return not (number and field.dimension and find_unit(number[1], field.dimension))
    if field.name == "quantity":
        return bool(number) and len({each for each in texts if re.fullmatch(r"\d*[.,]\d+", each)}) > 1
    return False


def without_partner(fields: Collection[str], settings: Settings) -> dict[str, str]:
    """Those of a table's fields that mean something else for want of another one, each with the reason."""
    present = {*fields, *settings.defaults, *(name for room in settings.rooms.values() for name in room)}
    reasons: dict[str, str] = {}
    if not describe_battery(present) and not present.isdisjoint(LEAK_FIELDS.difference(BATTERY_FIELDS)):
        reasons |= dict.fromkeys(BATTERY_FIELDS, Message("a battery needs both cells and a capacity in Ah"))
    openings = present & {"inlet_area", "outlet_area"}
    if not (len(openings) == 2 or (openings and present & {"room", "room_volume", "location"})):
        reasons |= dict.fromkeys(
            OPENING_FIELDS, Message("it counts only for a room with an inlet_area and an outlet_area")
        )
    return {name: reason for name, reason in reasons.items() if name in fields}


def describe_battery(fields: Collection[str]) -> bool:
    """Whether these fields are enough for a battery: its capacity, and its cells or its blocks."""
    return "capacity" in fields and ("cells" in fields or "blocks" in fields)


def orifice_fields(titles: Mapping[str, str]) -> frozenset[str]:
    """Of the hole and its area, those whose title says "orifice". On a relief valve's row, that is the valve's own."""
    return frozenset(name for name in ("hole", "hole_area") if re.search("(?i)orifice|오리피스", titles.get(name, "")))


def is_serial(text: str) -> bool:
    """Whether the text is a number or a tag such as P-101."""
    return bool(re.fullmatch(r"[\w./-]*[ -]?\d[\w./-]*", text)) and not re.search(r"[a-z]{4}", text)


def is_value(field: Field, text: str, unit: str | None = None) -> bool:
    """Whether the text can be read as the field, or as a blank."""
    try:
        read_value(field, text, unit, ".", with_substance=True)
    except InputError:
        return False
    return True


def _is_nearly_choice(field: Field, text: str) -> bool:
    try:
        return read_value(field, text).value is not None
    except InputError:
        words = [word for value, others in field.choices.items() for word in (value, *others) if len(word) > 4]
        return bool(nearest_words(text, words, 0.8))

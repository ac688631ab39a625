"""Read one cell, option or keyword as the value of a field."""

import math
import re
import unicodedata
from numbers import Number
from typing import NamedTuple, SupportsFloat

from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.patterns import lazy_pattern
from zoneclass.core.remedies import give_unit
from zoneclass.inputs.glossary import FIELDS, FREE_TEXT, Cautious, Field
from zoneclass.inputs.row import Unreadable
from zoneclass.inputs.source import WHOLE_ROOM, Stated
from zoneclass.inputs.values.cleaning import NOTE_REFERENCE, is_blank, strip_remarks, tidy
from zoneclass.inputs.values.cleaning import says_nothing as says_nothing
from zoneclass.inputs.values.numbers import NUMBER, read_number
from zoneclass.inputs.values.phrases import (
    CLOSED_CUP,
    NO_PROPERTY,
    PROPERTIES,
    SATURATED,
    THE_WHOLE_ROOM,
    orifice_area_m2,
    read_zone,
    refuse_lithium,
    with_temperature_in_unit,
)
from zoneclass.inputs.values.units import Dimension, StatedAs, Unit, find_unit
from zoneclass.physics.constants import ATMOSPHERE_PA

GAUGE_ASSUMED = NoteKind(
    "gauge-assumed",
    Message("The pressure's unit says neither gauge nor absolute; it was read as gauge."),
)
RANGE = NoteKind(
    "range",
    Message("The {field} is given as {text}; its cautious end was used."),
)
LIMIT = NoteKind("range", Message("The {field} is given as {text}; that limit was used."))
BOTH_ENDS = NoteKind(
    "range",
    Message("The {field} is given as {text}. Both ends were worked out, and the worse zone and longer distance stand."),
)
SIDES = NoteKind(
    "area-from-sides",
    Message("The {field} is given as {text}, and all of that {area:.3g} m² was counted."),
)


class Reading(NamedTuple):
    """A value in SI units, or None for a blank.

    A process temperature may be the word ``AMBIENT``. ``other_end`` is set for a range of which both ends must be
    worked out. ``stated`` stands in for a value that can't be converted until the substance is known.
    """

    value: float | str | None
    notes: tuple[Note, ...] = ()
    other_end: float | str | None = None
    stated: Stated | None = None

    @property
    def is_limit(self) -> bool:
        """Whether the value was written as a limit, such as ``max 40``."""
        return any(note.kind is LIMIT for note in self.notes)


AMBIENT = "ambient"

_BLANK = Reading(None)
_INCH_FRACTION = lazy_pattern(r"(?:(\d{1,3})[ -])?(\d{1,2})/(2|4|8|16|32|64)(?!\d)\s*(.*)")

_WORDS: dict[Dimension, dict[str, float | str]] = {
    Dimension.PRESSURE: {
        **dict.fromkeys(("atm", "atmos", "atmospheric", "amb", "ambient", "상압", "대기압"), ATMOSPHERE_PA),
        **dict.fromkeys(("fv", "f.v", "full vacuum", "vacuum", "vac", "진공"), 0.0),
    },
    Dimension.TEMPERATURE: dict.fromkeys(("amb", "ambient", "atm", "상온", "대기온도"), AMBIENT),
}
_ALONE = lazy_pattern(rf"({NUMBER})\s*(.*)", re.DOTALL)
_SIDES = lazy_pattern(rf"({NUMBER})\s*([a-z\"']*)\s*[x×*]\s*({NUMBER})\s*([a-z\"']*)", re.IGNORECASE)
_SEPARATOR = lazy_pattern(r"\s*(?:~|\.{2,3}|\bto\b|/|-)\s*", re.IGNORECASE)
SMALLEST = 1e-30


def read_value(
    field: Field,
    cell: object,
    unit: str | None = None,
    decimal: str | None = None,
    *,
    unit_required: bool = False,
    with_substance: bool = False,
) -> Reading:
    """The value of ``cell``, or an ``InputError`` that names the cause.

    ``unit`` is the column's, for numbers that carry none; without it they have the field's own, unless
    ``unit_required``. ``decimal`` is the file's decimal mark, if known. A value whose conversion needs
    the substance, such as a rate by volume, is an error unless the caller reads it ``with_substance``.

    >>> from zoneclass.inputs.glossary import FIELDS
    >>> read_value(FIELDS["pressure"], "FV / 10 barg").value
    1101325.0
    """
    if isinstance(cell, Unreadable):
        raise InputError(cell.cause, field.name)
    if not isinstance(cell, str) and says_nothing(cell):
        return _BLANK
    try:
        if field.dimension is None:
            return _read_words(field, cell)
        reading = _read_quantity(field, cell, unit, decimal, unit_required)
        if reading.stated and not with_substance:
            raise InputError(
                Message("{cell!r} can't be used here; give one number in {unit}", cell=cell, unit=field.unit)
            )
        return reading
    except InputError as error:
        error.field = field.name
        raise


def read_quantity(cell: object, dimension: Dimension, unit: str, name: str) -> float:
    """One signed number with an optional unit, in SI units, for inputs that are not in the glossary.

    >>> read_quantity("25 t", Dimension.MASS, "kg", "mass")
    25000.0
    """
    field = Field(name, name, dimension=dimension, unit=unit, limits=(-math.inf, math.inf))
    try:
        value = read_value(field, cell).value
    except InputError as error:
        raise InputError(Message("{name}: {error}", name=name, error=error), name) from error
    if not isinstance(value, float):
        raise InputError(Message("{name}: a number is needed, not {cell!r}", name=name, cell=cell), name)
    return value


def unit_of(field: Field, spelling: str) -> Unit:
    """The unit with this spelling, or an error if it can't be a unit of this field."""
    if field.dimension is None:
        raise InputError(Message("this field takes no unit"))
    if unit := find_unit(spelling or "-", field.dimension):
        return unit
    problem = Message("{spelling!r} is not a unit of {dimension}", spelling=spelling, dimension=field.dimension)
    raise InputError(Message("{problem} such as {unit}", problem=problem, unit=field.unit) if field.unit else problem)


def spelling_key(text: str) -> str:
    """Text without its case, spacing and punctuation, for comparing spellings."""
    return re.sub(r"[\s_.()-]", "", unicodedata.normalize("NFKC", text)).casefold()


def word_key(text: str) -> str:
    """One of the user's own words, without its case and spacing."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def _read_words(field: Field, cell: object) -> Reading:
    text = (str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)).strip()
    if field.name in ("tag", "description") or not text:
        return Reading(text or None)
    if is_blank(text):
        return _BLANK
    if field.name in FREE_TEXT:
        return Reading(text)
    text, choices = NOTE_REFERENCE.sub("", text).strip() or text, field.choices
    if field.name == "declared_zone":
        return Reading(read_zone(text))
    if not choices:
        return Reading(text)
    known = {spelling_key(each): value for value, others in choices.items() for each in (value, *others)}
    for parts in ([text], re.split(r"[(/\n]", text)):  # It may be said twice, as in "Secondary (S)".
        meant = {known.get(spelling_key(part)) for part in parts}
        if len(meant) == 1 and None not in meant:
            return Reading(meant.pop())
    if field.name == "battery_type":
        refuse_lithium(text)
    hint = suggestion(text, map(str, choices), cutoff=0.75)
    raise InputError(Message("{text!r} is not one of {names}{hint}", text=text, names=", ".join(choices), hint=hint))


def _read_quantity(field: Field, cell: object, unit: str | None, decimal: str | None, required: bool) -> Reading:
    if not isinstance(cell, str):
        if isinstance(cell, bool | complex) or not (isinstance(cell, Number) and isinstance(cell, SupportsFloat)):
            raise InputError(Message("{cell} is not a number", cell=cell))
        cell, decimal = str(cell), "."
    text = tidy(cell)
    if is_blank(text):
        return _BLANK
    if field.name in PROPERTIES:
        if NO_PROPERTY.fullmatch(text):
            return _BLANK
        text = CLOSED_CUP.sub("", text)
    elif field.name == "pressure" and SATURATED.fullmatch(text):
        return Reading(None, stated=Stated(field.name, StatedAs.SATURATED))
    elif field.name == "declared_extent" and THE_WHOLE_ROOM.fullmatch(text):
        return Reading(WHOLE_ROOM)
    elif field.name == "relief_orifice" and (area := orifice_area_m2(text)):
        return Reading(area)
    text, inexact, below = strip_remarks(field, text)
    if field.dimension is Dimension.VAPOUR_PRESSURE:
        text, unit = with_temperature_in_unit(text, unit or field.unit)
    if field.dimension is Dimension.AREA and (sides := _SIDES.fullmatch(text)):
        area = _within_limits(field, _rectangle_m2(sides, unit, decimal), cell.strip(), None)
        return Reading(area, (SIDES(field=field.name, text=cell.strip(), area=area),))
    ends = _ends(field, text, unit, decimal)
    if ends is None:
        raise InputError(_why_not(field, cell.strip(), text))
    own_units = [end.unit for end in ends if end.unit]
    spelling = own_units[-1] if own_units else unit
    if not spelling and required and any(end.number is not None for end in ends):
        raise InputError(
            Message(
                "{cell} has no unit; put one in the header, or {remedy}",
                cell=cell.strip(),
                remedy=give_unit(field.name, field.unit),
            )
        )
    values: list[float | str] = []
    notes = []
    bases: set[tuple[StatedAs | None, float | None]] = set()
    for end in ends:
        if end.number is None:
            values.append(end.word_value)
            continue
        found = unit_of(field, end.unit or spelling or field.unit)
        if found.unmarked and unit and (column := unit_of(field, unit)).offset and not column.unmarked:
            found = found._replace(unmarked=False)  # The column says that it is gauge.
        if found.unmarked:
            notes = [GAUGE_ASSUMED()]
        if found.basis is None and unit and (column_unit := find_unit(unit, Dimension.VAPOUR_PRESSURE)):
            found = found._replace(basis=column_unit.basis, at_k=column_unit.at_k)
        bases.add((StatedAs.BELOW if below else found.basis, found.at_k))
        values.append(_within_limits(field, found.to_si(end.number), cell.strip(), found.basis))
    if len(values) == 1 and (below or not inexact):
        reading = Reading(values[0], tuple(notes))
    else:
        reading = _range(field, values, notes, cell.strip())
    if len(bases) > 1:
        raise InputError(Message("the ends of {cell!r} are in different kinds of unit", cell=cell.strip()))
    basis, at_k = bases.pop() if bases else (None, None)
    if basis and isinstance(reading.value, float):
        return Reading(None, reading.notes, stated=Stated(field.name, basis, reading.value, at_k))
    return reading


class _End(NamedTuple):
    """One end of a range: a number with its own unit, or a word such as ATM."""

    number: float | None
    unit: str = ""
    word_value: float | str = 0.0


def _ends(field: Field, text: str, unit: str | None, decimal: str | None) -> list[_End] | None:
    if field.dimension is Dimension.LENGTH and (match := _INCH_FRACTION.fullmatch(text)):
        if find_unit(match[4] or unit or "", Dimension.LENGTH) != find_unit("in", Dimension.LENGTH):
            raise InputError(Message("{text!r} could be a fraction or two values; write it as a decimal", text=text))
        return [_End(int(match[1] or 0) + int(match[2]) / int(match[3]), match[4])]
    if single := _end(field, text, decimal):
        return [single]
    for separator in _SEPARATOR.finditer(text, 1):
        first = _end(field, text[: separator.start()], decimal)
        second = first and _end(field, text[separator.end() :], decimal)
        if first and second:
            return [first, second]
    return None


def _end(field: Field, text: str, decimal: str | None) -> _End | None:
    assert field.dimension is not None
    words = _WORDS.get(field.dimension, {})
    if (word := text.casefold().rstrip(".")) in words:
        if words[word] == AMBIENT and field.name != "temperature":
            return None
        return _End(None, word_value=words[word])
    match = _ALONE.fullmatch(text)
    if match is None or (match[2] and (match[2] == "-" or find_unit(match[2], field.dimension) is None)):
        return None
    return _End(read_number(match[1], decimal), match[2])


def _why_not(field: Field, typed: str, text: str) -> str:
    match = _ALONE.fullmatch(text)
    if match and match[2] and not re.search(r"\d\s|^[\d\W]", match[2]):
        return Message(
            "{unit!r} in {text!r} is not a unit of {dimension}", unit=match[2], text=typed, dimension=field.dimension
        )
    if field.unit:
        return Message("{text!r} is not a number in a unit such as {unit}", text=typed, unit=field.unit)
    return Message("{text!r} is not a number", text=typed)


def _rectangle_m2(sides: re.Match[str], column_unit: str | None, decimal: str | None) -> float:
    """The area of a text such as ``600 x 400 mm``. A side with no unit has the other side's, or the column's."""
    first, first_unit, second, second_unit = sides.groups()
    area = 1.0
    for number, spelling in ((first, first_unit or second_unit), (second, second_unit or first_unit)):
        unit = find_unit(spelling or column_unit or "", Dimension.LENGTH)
        if unit is None:
            raise InputError(Message("the sides of {text!r} need a unit of length, as in 600 x 400 mm", text=sides[0]))
        area *= max(unit.to_si(read_number(number, decimal)), 0.0)
    return area


def _within_limits(field: Field, value: float, typed: str, basis: StatedAs | None) -> float:
    if basis is StatedAs.MASS:  # Its limits are checked once it is converted.
        return value
    if basis is StatedAs.LIQUID_MASS:
        return _within_limits(FIELDS["release_rate"], value, typed, None)
    low, high = field.limits
    shown = unit_of(field, field.unit).from_si(value)
    unit = " m³/s" if basis and field.dimension is Dimension.RELEASE_RATE else f" {field.unit}" if field.unit else ""
    if not math.isfinite(shown):
        raise InputError(Message("{typed!r} is not a finite number", typed=typed))
    if field.positive and shown <= SMALLEST:
        raise InputError(Message("must be more than 0, not {typed}", typed=typed))
    if field.dimension is Dimension.COUNT and not shown.is_integer():
        raise InputError(Message("must be a whole number, not {typed}", typed=typed))
    if not low - 1e-9 * abs(low) <= shown <= high + 1e-9 * abs(high):
        raise InputError(
            Message(
                "must be from {low:g} to {high:g}{unit}, not {shown:g}{unit}",
                low=low,
                high=high,
                unit=unit,
                shown=shown,
            )
        )
    return value


def _range(field: Field, ends: list[float | str], notes: list[Note], text: str) -> Reading:
    """A range with its cautious end first, or with one end a limit such as ``max 40``."""
    if field.cautious is None:
        raise InputError(Message("{cell!r} is a range; give one value", cell=text))
    numbers = sorted(end for end in ends if isinstance(end, float))
    if field.cautious is Cautious.EITHER or len(numbers) < len(ends):
        value, other = ends[-1], ends[0]
    else:
        value, other = (numbers[-1], numbers[0]) if field.cautious is Cautious.HIGH else (numbers[0], numbers[-1])
    if field.name == "pressure":  # Nothing leaks out of a vacuum, so that end is the same as atmospheric pressure.
        other = min(max(numbers[0], ATMOSPHERE_PA), numbers[-1])
    if field.one_way or other == value:
        return Reading(value, (*notes, (LIMIT if len(ends) == 1 else RANGE)(field=field.name, text=text)))
    return Reading(value, (*notes, BOTH_ENDS(field=field.name, text=text)), other)

"""What people write in place of a number in certain fields, or beside it."""

import re
import unicodedata
from functools import cache

from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.patterns import lazy_pattern
from zoneclass.core.terms import Zone
from zoneclass.inputs.values.units import Dimension, find_unit

PROPERTIES = ("flash_point", "boiling_point", "vapour_pressure")
"""The fields that are copied from a safety data sheet, with its phrases."""

NO_PROPERTY = lazy_pattern(
    r"(?i)\(?(?:(?:flam(?:mable|\.)? |liquefied )?gas(?:eous)?|none|nil|unknown|no data|n[./]?d\.?"
    r"|not (?:applicable|available|known)|(?:인화성 ?)?(?:가스|기체)|(?:자료 ?)?없음)\)?"
)
CLOSED_CUP = lazy_pattern(r"(?i)[\s,]*[(\[]?(?<![a-z°])(?:closed[ -]cup|c\.?c\.?|pmcc|tcc|abel|밀폐식)(?![a-z])[)\]]?")
SATURATED = lazy_pattern(
    r"(?i)sat(?:urated|uration|'?d)?\.?(?: pressure)?|p ?sat|(?:own )?vapou?r pressure"
    r"|포화(?: ?(?:압|압력|증기압))?|증기압"
)
THE_WHOLE_ROOM = lazy_pattern(
    r"(?i)(?:throughout )?(?:the )?(?:(?:whole|entire|full)[ _-]?)?(?:room|building|enclosure)|throughout"
    r"|(?:실|실내|방) ?전체|실내|실"
)

RELIEF_TAG = lazy_pattern(r"(?i)(?<![a-z])(?:p[sz]v|srv|t[sr]v|rv)(?![a-z])")  # As in PSV-101.
BATTERY = lazy_pattern(
    r"(?i)^(?!.*(?:lithium|\bli\b|리튬)).*(?:batter|lead.?acid|\bv?r?la\b|\bagm\b|\bni.?ca?d\b|cadmium|축전지|배터리)"
)
"""What a battery's row may have for its substance, which is hydrogen."""
NICKEL_CADMIUM = lazy_pattern(r"(?i)\bni.?ca?d\b|cadmium|카드뮴|니카드")

_SIZE = r'\d[\d./ -]*"?'
_ORIFICE = lazy_pattern(rf'(?i)(?:orifice |api )?(?:{_SIZE} ?x? ?([d-t]) ?x? ?{_SIZE}|"?([a-z])"?)(?:[ -]orifice)?')
_AT = lazy_pattern(r"(?i)(.+?)[\s,]*(?:\(?(?:@|\bat\b)|\()\s*(-?\d[\d.,]*\s*°?\s*[CFK])\)?")
_LITHIUM = lazy_pattern(r"(?i)lithium|\bli(?:[ -]?(?:ion|po))?\b|\b(?:lfp|lifepo4?|nmc|ncm|nca|lto|lib)\b|리튬")
_NON_HAZARDOUS = lazy_pattern(
    r"non[ _-]?haz(?:ardous|\.)?(?: area)?|not hazardous|nha?|safe(?: area)?|unclassified"
    r"|비(?:위험|방폭) ?(?:장소|지역|구역)?"
)
_ZONE_WORD = lazy_pattern(r"zone ?-?|z(?= ?\d)|종 ?(?:장소)?|(?<=\d)\.0\b")
_DUST_ZONE = lazy_pattern(r"(?<![\d.])2[012](?!\d)")


def read_zone(text: str) -> Zone:
    """The zone that the whole of a text names. A dust zone, alone or beside a gas zone, is an error.

    >>> read_zone("Zone 1 + Zone 2").value, read_zone("2종").value
    ('1+2', '2')
    """
    plain = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    if _NON_HAZARDOUS.fullmatch(plain):
        return Zone.NON_HAZARDOUS
    numbers = _ZONE_WORD.sub("", plain)
    if dust := _DUST_ZONE.search(numbers):
        raise InputError(Message("Zone {zone} is a dust zone, and dusts are not assessed", zone=dust[0]))
    try:
        return Zone("+".join(part.strip() for part in re.split(r"[+/&]|\band\b", numbers)))
    except ValueError:
        raise InputError(Message("{text!r} is not one of {names}", text=text, names=", ".join(Zone))) from None


@cache
def _orifices_m2() -> dict[str, float]:
    square_inch = find_unit("in2", Dimension.AREA)
    assert square_inch is not None
    return {row["letter"]: square_inch.to_si(float(row["area_in2"])) for row in read_table("inputs/relief_orifices")}


def orifice_area_m2(text: str) -> float | None:
    """The area of a relief valve's orifice, from its letter or from a size such as 2J3; None for any other text."""
    lettered = _ORIFICE.fullmatch(text)
    if not lettered or re.fullmatch(r"[\d.]+ ?m2", text):
        return None
    letter = (lettered[1] or lettered[2]).upper()
    if letter not in _orifices_m2():
        raise InputError(
            Message(
                "{letter!r} is no orifice letter of API 526, which has {names}",
                letter=letter,
                names=", ".join(_orifices_m2()),
            )
        )
    return _orifices_m2()[letter]


def with_temperature_in_unit(text: str, unit: str) -> tuple[str, str]:
    """A cell and its column's unit, with the cell's temperature moved to the unit.

    >>> with_temperature_in_unit("10 (25 °C)", "kPa at 20 °C")
    ('10', 'kPa at 25 °C')
    """
    at = _AT.fullmatch(text)
    return (at[1], f"{re.split('(?i)@| at ', unit)[0]} at {at[2]}") if at else (text, unit)


def refuse_lithium(text: str, field: str = "battery_type") -> None:
    """Raise an error that says what to give instead, if the text names a lithium battery."""
    if _LITHIUM.search(text):
        raise InputError(
            Message(
                "the method of IEC 62485-2 does not cover lithium batteries ({text!r}), which give off no gas in "
                "charging. Instead of cells, capacity and battery_type, give the substance and release_rate of the "
                "vent gas, from the maker's test of a thermal runaway",
                text=text,
            ),
            field,
        )

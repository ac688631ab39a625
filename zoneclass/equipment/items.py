"""The fields of an equipment list, and one row of it as an item."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from zoneclass.classification.engine import ERROR
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.equipment.needs import Range, celsius, span
from zoneclass.equipment.spelling import tidy
from zoneclass.equipment.terms import CLASS_LIMITS_C
from zoneclass.inputs.entry import NO_ROOM, read_cells
from zoneclass.inputs.glossary import FIELDS, Cautious, Field
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import read_value

SAFE_AREA, DUST_ZONE = 3, 20
"""What a stated zone may be besides 0, 1 and 2."""


def _split(text: str) -> tuple[str, ...]:
    return tuple(text.split("|"))


def _of_the_area(names: str) -> tuple[str, ...]:
    return tuple(f"{whose}{name}" for name in _split(names) for whose in ("", "area ", "zone ", "required "))


# fmt: off
_FIELDS = (
    replace(FIELDS["tag"], help="The item's identifier.",
            spellings=(*FIELDS["tag"].spellings, "instrument tag", "instrument number", "asset number", "계기번호")),
    replace(FIELDS["description"], help="What the item is."),
    Field("marking", "Ex marking", "방폭 표시", "The Ex marking, as on the nameplate.", "required",
          spellings=_split("markings|ex code|ex rating|ex protection|ex class|ex classification|ex designation"
                           "|atex marking|atex code|atex rating|iecex marking|atex/iecex marking|equipment marking"
                           "|nameplate marking|certification code|certification marking|protection marking"
                           "|explosion protection|hazardous area rating|ex kennzeichnung|방폭등급|방폭기호|방폭사양")),
    Field("certificate", "Certificate", "인증번호", "The certificate's number, for its X or U.",
          spellings=_split("certificate number|cert|cert number|ex certificate|ex certificate number|atex certificate"
                           "|iecex certificate|kcs number|인증서 번호|방폭 인증번호")),
    Field("rated_ambient", "Rated ambient", "사용 주위온도", "The item's own ambient range, if not in the marking.",
          spellings=_split("ta|tamb|ta range|tamb range|rated ambient temperature|ambient rating|certified ambient")),
    FIELDS["x"],
    FIELDS["y"],
    replace(FIELDS["height"], help="The item's height above the ground.", default="every height", limits=(-100, 500),
            cautious=None, spellings=_split("z|z coordinate|height above ground|mounting height|높이|설치 높이")),
    replace(FIELDS["room"], help="The room that it is in, as the register names it."),
    Field("zone", "Zone", "위험장소", "The zone that it is in, where that is known. Group and class may follow.",
          spellings=_split("area zone|ex zone|hazardous zone|hazardous area|hazardous area zone|zone classification"
                           "|area classification|hazardous area classification|폭발위험장소|위험장소 구분|종별")),
    Field("gas_group", "Gas group", "가스 그룹", "The area's group, not the item's.",
          spellings=_of_the_area("gas group|group"),
          choices={"IIA": ("2a",), "IIB": _split("2b|iia/iib|iia/b"), "IIB+H2": ("2b+h2",),
                   "IIC": _split("2c|iib/iic|iib/c|iia/iib/iic|iia/b/c")}),
    Field("temperature_class", "Temperature class", "온도등급", "The area's class, not the item's.",
          spellings=_of_the_area("temperature class|temp class|t class|t code"),
          choices=dict.fromkeys(CLASS_LIMITS_C, ())),
    replace(FIELDS["ambient_temperature"], help="The air at the item: one value, or a range such as -25 to 45.",
            limits=(-90, 200), cautious=Cautious.EITHER, spellings=_split("site ambient|area ambient|air temperature")),
)
# fmt: on

ITEM_FIELDS: Mapping[str, Field] = {each.name: each for each in _FIELDS}

_PLAIN_TEXT = ("marking", "certificate", "rated_ambient")
_SUFFIX = re.compile(r"\d[ /]?([XU])(?![a-z])", re.IGNORECASE)
_SAFE = re.compile(
    r"(?i)(?:non[- ]?haz(?:ardous)?|nh|safe|unclassified|non[- ]?ex)(?: area| zone)?"
    r"|(?:zone )?[012] ?NE|비위험.*|비방폭.*"
)
_AREA = re.compile(
    r"(?i)(?P<zones>(?:(?:zone|z)? ?(?:2[012]|[012]) ?(?:종(?: ?장소)?)?(?: ?[+/&,] ?|\b|(?=II)))+)"
    r"[ ,/-]*(?P<gas_group>IIB ?\+ ?H2|II[ABC])?[ ,/-]*(?P<temperature_class>T[1-6][A-D]?)?"
)


class Item(NamedTuple):
    """One row of a list. Lengths are in m. ``zone`` to ``ambient_c`` are what it states of the item's place."""

    tag: str | None = None
    marking: str = ""
    description: str | None = None
    x: float | None = None
    y: float | None = None
    height: float | None = None
    room: str | None = None
    outdoors: bool = False
    zone: int | None = None
    gas_group: str | None = None
    temperature_class: str | None = None
    ambient_c: Range | None = None
    notes: tuple[Note, ...] = ()
    errors: tuple[Note, ...] = ()


def read_item(row: Row) -> Item:
    """The item in a row. A cell that can't be read is one of its ``errors``, but a marking is taken as it is."""
    cells = dict(row.values)
    texts = {name: str(cells.pop(name)).strip() for name in _PLAIN_TEXT if isinstance(cells.get(name), str)}
    air = cells.pop("ambient_temperature", None)
    values, notes, errors = read_cells(row._replace(values=cells), ITEM_FIELDS)
    texts |= {name: values.pop(name) for name in _PLAIN_TEXT if name in values}
    try:
        values["ambient_c"] = ambient_range(air, *(of.get("ambient_temperature") for of in (row.units, row.decimal)))
    except InputError as error:
        errors.append(error)
    try:
        _take_zone(values)
    except InputError as error:
        errors.append(error)
    if values.get("room", "").casefold() in NO_ROOM:
        values |= {"room": None, "outdoors": True}
    faults = tuple(
        ERROR(
            place=f"{row.place(error.field)}: {error.field}: " if row.place else "", cause=str(error), field=error.field
        )
        for error in errors
    )
    return Item(**values, marking=_whole_marking(texts), notes=tuple(notes), errors=faults)


def ambient_range(cell: object, unit: str | None = None, decimal: str | None = None) -> Range | None:
    """Both ends of an ambient temperature, in °C.

    >>> ambient_range("-13 to 104 °F")
    (-25.0, 40.0)
    """
    reading = read_value(ITEM_FIELDS["ambient_temperature"], cell, unit, decimal)
    ends = [celsius(end) for end in (reading.value, reading.other_end) if isinstance(end, float)]
    return span((end, end) for end in ends) if ends else None


def _whole_marking(texts: Mapping[str, str]) -> str:
    """The marking, with what its neighbouring columns add to it."""
    parts = [texts.get("marking", "")]
    if parts[0]:
        parts += sorted(set(_SUFFIX.findall(texts.get("certificate", "").upper())))
        if re.search(r"\d", rated := texts.get("rated_ambient", "")):
            parts.append(rated if re.search(r"(?i)\bT ?a", rated) else f"Ta {rated}{' °C' * rated[-1].isdigit()}")
    return " ".join(parts)


def _take_zone(values: dict[str, Any]) -> None:
    """Read the zone's cell. A group or class that is given both there and in its own column counts at its worst."""
    if "zone" in values:
        values["zone"], group, class_name = _area(values.pop("zone"))
        values["gas_group"] = max(filter(None, (group, values.get("gas_group"))), default=None)
        classes = [name for name in (class_name, values.get("temperature_class")) if name]
        values["temperature_class"] = min(classes, key=CLASS_LIMITS_C.__getitem__, default=None)


@lru_cache(maxsize=256)
def _area(text: str) -> tuple[int, str | None, str | None]:
    if _SAFE.fullmatch(text):
        return SAFE_AREA, None, None
    match = _AREA.fullmatch(re.sub(r"^(\d+)[.,]0+$", r"\1", tidy(text).upper()[:80]))
    if not match or match["temperature_class"] not in (None, *CLASS_LIMITS_C):
        raise InputError(Message("{text!r} is not 0, 1, 2 or non-hazardous", text=text), "zone")
    zone = min(DUST_ZONE, *map(int, re.findall(r"2[012]|[012]", match["zones"])))
    return zone, match["gas_group"] and match["gas_group"].replace(" ", ""), match["temperature_class"]

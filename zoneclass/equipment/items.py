"""One row of an equipment list, as an item."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

from zoneclass.classification.engine import error_note
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.equipment.list_fields import ITEM_FIELDS
from zoneclass.equipment.nameplate import TEXTS, Nameplate, nameplate_of
from zoneclass.equipment.needs import Range, celsius, span
from zoneclass.equipment.spelling import tidy
from zoneclass.equipment.terms import CLASS_LIMITS_C, EPLS, GROUPS, Ambient
from zoneclass.inputs.entry import NO_ROOM, read_cells
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import read_value
from zoneclass.inputs.values.units import Dimension, find_unit

SAFE_AREA = 3
"""The level of a place that a list states to be non-hazardous. Those of the zones are 0, 1 and 2."""

RATED_AIR = ("rated_ambient", "rated_ambient_min", "rated_ambient_max")
SITE_AIR = ("ambient_temperature", "ambient_min", "ambient_max")

_SAFE = re.compile(
    r"(?i)(?:non[- ]?haz(?:ardous)?|nh|safe|unclassified|non[- ]?ex)(?: area| zone)?"
    r"|(?:zone )?[012] ?NE|비(?:위험|방폭) ?(?:장소|지역|구역)?"
)
_AREA = re.compile(
    r"(?i)(?P<zones>(?:(?:zones?|z)? ?(?:2[012]|[012]) ?(?:종(?: ?장소)?)?(?: ?(?:[+/&,;]|and) ?|\b|(?=II)))+)"
    r"[ ,/-]*(?P<gas_group>IIB ?\+ ?H2|II[ABC])?[ ,/-]*(?P<temperature_class>T[1-6][A-D]?)?"
)
_DUST_RATING = re.compile(r"(?i)[ ,;/+&]*(?:III ?[ABC]|T ?\d{2,3} ?°?C?)(?![a-z\d])")
_DUST_AREA = re.compile(
    rf"(?i)[ ,;/+&]*(?:and )?\(?(?:zone|z)? ?(?<!\d)2[012](?: ?종)?(?:{_DUST_RATING.pattern[4:]})*\)?$"
)


class Item(NamedTuple):
    """One row of a list. Lengths are in m. ``zone`` to ``ambient_c`` are what the list states of the item's place.

    ``otherwise`` is the item as it would be if a column that may be either were the site's air, and not its rating.
    """

    tag: str | None = None
    nameplate: Nameplate = Nameplate()
    description: str | None = None
    x: float | None = None
    y: float | None = None
    height: float | None = None
    room: str | None = None
    outdoors: bool = False
    zone: int | None = None
    in_dust: bool = False
    gas_group: str | None = None
    temperature_class: str | None = None
    ambient_c: Range | None = None
    notes: tuple[Note, ...] = ()
    errors: tuple[Note, ...] = ()
    otherwise: "Item | None" = None


def read_item(row: Row, unclear: bool = False) -> Item:
    """The item in a row. A cell that can't be read is one of its ``errors``, but a marking is taken as it is.

    ``unclear`` says that the columns of the rated ambient may hold the site's air instead.
    """
    cells = dict(row.values)
    texts = {
        name: str(cells.pop(name)).strip() for name in (*TEXTS, "rated_ambient") if isinstance(cells.get(name), str)
    }
    airs = {name: cells.pop(name) for name in (*SITE_AIR, *RATED_AIR) if name in cells}
    in_dust = _take_dust_ratings(cells)
    values, notes, errors = read_cells(row._replace(values=cells), ITEM_FIELDS)
    texts |= {name: values.pop(name) for name in TEXTS if name in values}

    ranges: dict[str, Range] = {}
    for name, cell in airs.items():
        with _noting(errors, name):
            if found := ambient_range(cell, row.units.get(name), row.decimal.get(name)):
                ranges[name] = found
    site = [ranges[name] for name in SITE_AIR if name in ranges]
    with _noting(errors, "rated_ambient"):
        values["nameplate"] = _nameplate(texts, ranges, row.units.get("rated_ambient"))
    with _noting(errors, "zone"):
        values["in_dust"] = _take_zone(values) or in_dust
    if values.get("room", "").casefold() in NO_ROOM:
        values |= {"room": None, "outdoors": True}

    faults = tuple(error_note(error, row) for error in errors)
    item = Item(**values, ambient_c=span(site) if site else None, notes=tuple(notes), errors=faults)
    return item._replace(otherwise=_as_site_air(item)) if unclear and item.nameplate.rated else item


def ambient_range(cell: object, unit: str | None = None, decimal: str | None = None) -> Range | None:
    """Both ends of an ambient temperature, in °C.

    >>> ambient_range("-13 to 104 °F")
    (-25.0, 40.0)
    """
    reading = read_value(ITEM_FIELDS["ambient_temperature"], cell, unit, decimal)
    ends = [celsius(end) for end in (reading.value, reading.other_end) if isinstance(end, float)]
    return span((end, end) for end in ends) if ends else None


@contextmanager
def _noting(errors: list[InputError], field: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        errors.append(InputError(error.message, field))


def _nameplate(texts: dict[str, str], ranges: dict[str, Range], unit: str | None) -> Nameplate:
    low, high = ranges.get("rated_ambient_min"), ranges.get("rated_ambient_max") or ranges.get("rated_ambient")
    ends = Ambient(low and low[1], high and high[0])
    if low and high and low[1] >= high[0]:
        raise InputError(Message("the lowest rated ambient is not below the highest"))
    if found := unit and find_unit(unit, Dimension.TEMPERATURE):
        unit = {0: "°C", 32: "°F"}.get(round(found.from_si(273.15)), unit)
    return nameplate_of(texts, texts.pop("rated_ambient", ""), unit, ends)


def _as_site_air(item: Item) -> Item:
    ends = [(end, end) for end in item.nameplate.rated or () if end is not None]
    air = span([*ends, *filter(None, [item.ambient_c])])
    return item._replace(nameplate=item.nameplate._replace(rated=None), ambient_c=air)


def _take_dust_ratings(cells: dict[str, object]) -> bool:
    """Take a dust's group or temperature out of the area's cells, as in "IIB / IIIC", and say if there was one."""
    group = cells.get("gas_group")
    if not (isinstance(group, str) and re.search(r"III ?[ABC]", tidy(group).upper())):
        return False
    for name in ("gas_group", "temperature_class"):
        if isinstance(text := cells.get(name), str):
            cells[name] = _DUST_RATING.sub("", tidy(text)).strip(" ,;/+&")
    return True


def _take_zone(values: dict[str, Any]) -> bool:
    """Read the zone's cells, and say whether they name a dust zone. What is given twice counts at its worst."""
    dust, epl = values.pop("dust_zone", None), values.pop("required_epl", None)
    in_dust = bool(dust) and not (_SAFE.fullmatch(dust) or dust.casefold() in ("no", "none"))
    levels = [EPLS.index(epl)] if epl else []
    if text := values.pop("zone", None):
        level, dusty, group, class_name = _area(text)
        levels, in_dust = levels + [level] * (level is not None), in_dust or dusty
        values["gas_group"] = max(filter(None, (group, values.get("gas_group"))), key=GROUPS.index, default=None)
        classes = filter(None, (class_name, values.get("temperature_class")))
        values["temperature_class"] = min(classes, key=CLASS_LIMITS_C.__getitem__, default=None)
    values["zone"] = min(levels, default=None)
    return in_dust


@lru_cache(maxsize=256)
def _area(text: str) -> tuple[Any, bool, str | None, str | None]:
    """The level of the worst gas zone in a cell, whether it has a dust zone, and the group and the class.

    >>> _area("Zone 2/22"), _area("Zone 1 IIB T3, Zone 21 IIIC"), _area("21")
    ((2, True, None, None), (1, True, 'IIB', 'T3'), (None, True, None, None))
    """
    whole = re.sub(r"^(\d+)[.,]0+$", r"\1", tidy(text).upper())
    gas = _DUST_AREA.sub("", whole) if len(whole) <= 80 else "?"
    if not gas or _SAFE.fullmatch(gas):
        return SAFE_AREA if gas else None, gas != whole, None, None
    match = _AREA.fullmatch(gas)
    if not match or match["temperature_class"] not in (None, *CLASS_LIMITS_C):
        raise InputError(Message("{text!r} is not 0, 1, 2 or non-hazardous", text=text))
    zones = [int(zone) for zone in re.findall(r"2[012]|[012]", match["zones"])]
    level = min((zone for zone in zones if zone < SAFE_AREA), default=None)
    group = match["gas_group"] and match["gas_group"].replace(" ", "")
    return level, gas != whole or max(zones) > SAFE_AREA, group, match["temperature_class"]

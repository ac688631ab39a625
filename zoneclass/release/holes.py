"""The size of a leak: as given, or from the kind of equipment (IEC 60079-10-1, Table B.1)."""

import re
from functools import cache, lru_cache
from math import sqrt

from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError, nearest_words, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Grade, HoleBasis, HoleRange
from zoneclass.core.working import OUR_RULE, Formula, Origin, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.discharge import circle_area, circle_diameter
from zoneclass.physics.rules import IEC

LEAST_HOLE = NoteKind(
    "hole-from-maker",
    Message(
        "For a severe failure of a {item}, Table B.1 asks for the maker's data. Its least value, {area:g} "
        "mm², was used."
    ),
    review=True,
)
NOT_SECONDARY = NoteKind(
    "hole-for-secondary",
    Message(
        "The hole comes from Table B.1, which is meant for secondary releases; give the real opening if it is known."
    ),
)
NEAREST_ENTRY = NoteKind(
    "hole-from-nearest",
    Message("Table B.1 has no entry for this item. By our own rule it takes the hole of the nearest one: {entry}."),
)

_RELIEF_SHARE = IEC.relief_leak_share
_RELIEF = Formula(
    Stage.RELEASE, "S", "m²", f"{_RELIEF_SHARE:g} × {{So}}", Message("Table B.1"), Message("Leak of a relief valve")
)
_LARGER = Formula(Stage.RELEASE, "S", "m²", "max({S1}, {S2})", OUR_RULE, Message("The larger of the two leaks"))
_AREA = Formula(Stage.RELEASE, "S", "m²", "π / 4 × {d}^2", Message("Annex B"), Message("Hole area"))

ITEMS = {row["item"]: row for row in read_table("iec/holes")}
_SIZE = re.compile(r"""\b(?:dn|nps|pn|cl|class)\s*\d+|#\s*\d+|[\d./-]+\s*(?:["”#]|(?:inch|in|mm|lb|a|b)\b)""")
_AGREEMENT = 0.05


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", _SIZE.sub("", text.casefold())).removesuffix("s")


_OURS = {text: item for item, row in ITEMS.items() for text in row["nearest_for"].split("|") if text}
_SPELLINGS = {text: item for item, row in ITEMS.items() for text in (item, *row["spellings"].split("|"))} | _OURS
_BY_KEY = {_key(text): item for text, item in _SPELLINGS.items()}
_OUR_KEYS = {_key(text) for text in _OURS}
_TYPICALS = {
    _key(text): row["typical"] for row in read_table("inputs/item_typicals") for text in row["items"].split("|")
}


@lru_cache(maxsize=1024)
def find_item(text: str) -> str | None:
    """The entry of Table B.1 that an item's name stands for, if there is one."""
    return _BY_KEY.get(_key(text))


def typical_for(text: str) -> str | None:
    """The name of the typical that may suit an item that has no hole, if there is one."""
    return _TYPICALS.get(_key(text))


def is_relief_valve(text: str) -> bool:
    """Whether an item's name is that of a relief valve."""
    return find_item(text) == "relief valve"


@lru_cache(maxsize=1024)
def may_have_a_hole(text: str) -> bool:
    """Whether Table B.1 has a hole for the item, or for one of which this looks like a misspelling."""
    near = [] if find_item(text) or typical_for(text) else nearest_words(text, _SPELLINGS, 0.8)[:1]
    item = _SPELLINGS[near[0]] if near else find_item(text)
    return item is not None and ITEMS[item][HoleBasis.ERODING] != "ask"


def hole_fields(source: ReleaseSource) -> tuple[str, ...]:
    """The fields that ``hole_area`` reads for this source."""
    if source.hole is not None or source.hole_area is not None:
        return ("hole", "hole_area", "relief_orifice")
    if source.item is not None and may_have_a_hole(source.item):
        return ("item", "hole_basis", "hole_range", "relief_orifice")
    return ("relief_orifice",)


def hole_area(source: ReleaseSource, work: Working, notes: list[Note]) -> float | None:
    """The leak's cross-section in m²; None for an open surface, which has a ``pool_area`` instead.

    A relief valve leaks past its seat, or through the row's own hole or item if that is larger.
    """
    given = _stated_area(source, work)
    if source.relief_orifice is not None:
        leak = _RELIEF_SHARE * source.relief_orifice
        work.step(_RELIEF, leak, So=source.relief_orifice)
        if given is None and source.item is not None and may_have_a_hole(source.item):
            given = _from_item(source, source.item, work, notes)
        if given:
            work.step(_LARGER, max(leak, given), S1=leak, S2=given)
        return max(leak, given or 0.0)
    if given is not None:
        return given
    if source.item is not None:
        return _from_item(source, source.item, work, notes)
    if source.pool_area is not None:
        return None
    raise InputError(
        Message(
            "nothing says how much leaks; give hole, hole_area, item, release_rate or pool_area, or a tank's fill_rate"
        ),
        "hole",
    )


def _stated_area(source: ReleaseSource, work: Working) -> float | None:
    if source.hole is not None:
        area = circle_area(source.hole)
        if source.hole_area is not None and abs(area / source.hole_area - 1) > _AGREEMENT:
            raise InputError(
                Message(
                    "a hole of {hole:.3g} mm disagrees with a hole_area of "
                    "{hole_area:.3g} mm² ({circle_diameter:.3g} mm "
                    "across); give one of them",
                    hole=source.hole * 1000.0,
                    hole_area=source.hole_area * 1000000.0,
                    circle_diameter=circle_diameter(source.hole_area) * 1000.0,
                ),
                "hole",
            )
        if area >= (source.hole_area or 0):
            work.step(_AREA, area, d=source.hole)
            return area
    return source.hole_area


def _from_item(source: ReleaseSource, text: str, work: Working, notes: list[Note]) -> float | None:
    item, basis = find_item(text), source.hole_basis or HoleBasis.ERODING
    if source.pool_area is not None and (item == "open surface" or (item is None and source.pressure is None)):
        return None
    if item is None or ITEMS[item][basis] == "ask":
        raise InputError(_why_no_hole(text, item), "item")
    listed = ITEMS[item][basis]
    area_mm2 = _within_range(listed.removesuffix("+"), source.hole_range or HoleRange.HIGH)
    if listed.endswith("+"):
        notes.append(LEAST_HOLE(item=Message(item), area=area_mm2))
    if source.grade not in (None, Grade.SECONDARY):
        notes.append(NOT_SECONDARY())
    if _is_ours(text):
        notes.append(NEAREST_ENTRY(entry=Message(item)))
    if work.kept:
        if source.hole_basis is None:
            record(work, "hole_basis", basis)
        if source.hole_range is None and "-" in listed:
            record(work, "hole_range", HoleRange.HIGH)
        cited = (
            Message("Table B.1: {item} (our choice)", item=Message(item))
            if _is_ours(text)
            else Message("Table B.1: {item}", item=Message(item))
        )
        record(work, "hole_area", area_mm2 * 1e-6, Origin.TABLE, cited)
    return area_mm2 * 1e-6


def _why_no_hole(text: str, item: str | None) -> Message:
    """Why an item gives no hole, and what to give instead."""
    typical = typical_for(text)
    if item is None:
        hint = ("" if typical else suggestion(text, _SPELLINGS)) or Message(
            "; give hole or hole_area, or an item such as flange, valve or pump seal"
        )
        problem = Message("no hole size is known for the item {text!r}{hint}", text=text, hint=hint)
    elif ITEMS[item][HoleBasis.ERODING] == "ask":
        problem = Message("Table B.1 has no hole for {text!r}; give {ask}", text=text, ask=Message(ITEMS[item]["ask"]))
    else:
        ask = Message(ITEMS[item]["ask"])
        problem = Message("Table B.1 has no hole for {text!r} in a severe failure; give {ask}", text=text, ask=ask)
    if typical:
        return Message("{problem}; or declare its zone, as with the typical {name}", problem=problem, name=typical)
    return problem


@lru_cache(maxsize=1024)
def _is_ours(text: str) -> bool:
    return _key(text) in _OUR_KEYS


@cache
def _within_range(listed: str, where: HoleRange) -> float:
    """A figure of Table B.1 in mm², or the point of its range that is asked for.

    >>> _within_range("1-4", HoleRange.MIDDLE), _within_range("0.25", HoleRange.LOW)
    (2.0, 0.25)
    """
    ends = [float(end) for end in listed.split("-")]
    return {HoleRange.LOW: ends[0], HoleRange.MIDDLE: sqrt(ends[0] * ends[-1]), HoleRange.HIGH: ends[-1]}[where]

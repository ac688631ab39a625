"""The size of a leak: as given, or from the kind of equipment (IEC 60079-10-1, Table B.1)."""

import re
from contextlib import suppress
from functools import lru_cache

from zoneclass.core.data import constants, read_table
from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Grade, HoleBasis
from zoneclass.core.working import Formula, Origin, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.discharge import circle_area, circle_diameter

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
LARGER_HOLE = NoteKind(
    "input-unused",
    Message(
        "Both the {other} and the relief_orifice size the leak. The {field} was not used, since it gives the "
        "smaller leak."
    ),
)

_RELIEF_SHARE = constants("iec/constants")["relief_leak_share"]
_RELIEF = Formula(
    Stage.RELEASE, "S", "m²", f"{_RELIEF_SHARE:g} × {{So}}", "Table B.1", Message("Leak of a relief valve")
)
_AREA = Formula(Stage.RELEASE, "S", "m²", "π / 4 × {d}^2", "Annex B", Message("Hole area"))

ITEMS = {row["item"]: row for row in read_table("iec/holes")}
_SIZE = re.compile(r"""\b(?:dn|nps|pn|cl|class)\s*\d+|#\s*\d+|[\d./-]+\s*(?:["”#]|(?:inch|in|mm|lb|a|b)\b)""")
_AGREEMENT = 0.05


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", _SIZE.sub("", text.casefold())).removesuffix("s")


_SPELLINGS = {text: item for item, row in ITEMS.items() for text in (item, *row["spellings"].split("|"))}
_BY_KEY = {_key(text): item for text, item in _SPELLINGS.items()}


@lru_cache(maxsize=1024)
def _find_item(text: str) -> str | None:
    return _BY_KEY.get(_key(text))


def hole_area(source: ReleaseSource, work: Working, notes: list[Note]) -> float | None:
    """The leak's cross-section in m²; None for an open surface, which has a ``pool_area`` instead."""
    given = _stated_area(source, work)
    if source.relief_orifice is not None:
        leak = _RELIEF_SHARE * source.relief_orifice
        work.step(_RELIEF, leak, So=source.relief_orifice)
        other, field = given, "hole"
        if other is None and source.item is not None:
            with suppress(InputError):  # The item is usually the relief valve itself, which has no listed hole.
                other, field = _from_item(source, source.item, work, notes), "item"
        if other:
            notes.append(LARGER_HOLE(other=field, field=field if leak > other else "relief_orifice"))
        return max(leak, other or 0.0)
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
    item, basis = _find_item(text), source.hole_basis or HoleBasis.ERODING
    if source.pool_area is not None and (item == "open surface" or (item is None and source.pressure is None)):
        return None
    if item is None:
        hint = suggestion(text, _SPELLINGS) or "; give hole or hole_area, or an item such as flange, valve or pump seal"
        raise InputError(Message("no hole size is known for the item {text!r}{hint}", text=text, hint=hint), "item")
    listed = ITEMS[item][basis]
    if listed == "ask":
        failure = "" if ITEMS[item][HoleBasis.ERODING] == "ask" else f" in a {basis} failure"
        raise InputError(
            Message(
                "Table B.1 has no hole for {text!r}{failure}; give {ask}",
                text=text,
                failure=failure,
                ask=ITEMS[item]["ask"],
            ),
            "item",
        )
    area_mm2 = float(listed.removesuffix("+"))
    if listed.endswith("+"):
        notes.append(LEAST_HOLE(item=item, area=area_mm2))
    if source.grade not in (None, Grade.SECONDARY):
        notes.append(NOT_SECONDARY())
    if source.hole_basis is None:
        record(work, "hole_basis", basis)
    record(work, "hole_area", area_mm2 * 1e-6, Origin.TABLE, f"Table B.1: {item}")
    return area_mm2 * 1e-6

"""Turn a block for gas into ratings: a level, groups and classes, for one range of ambient temperature each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.equipment.blocks import Block
from zoneclass.equipment.terms import ANY_AIR, CLASS_LIMITS_C, DUST, EPLS, Ambient, Protection, Surface, common_range
from zoneclass.equipment.tokens import NO_ZONE, Token

CONFLICT = NoteKind(
    "marking-conflict",
    Message("The parts of the marking claim different levels; the lowest, {epl}, is taken."),
)
BOUNDARY = NoteKind(
    "boundary-equipment",
    Message(
        "It is made to be fitted through a wall: only its process side may be in Zone {zone}. The housing is checked."
    ),
)
PLAIN_GROUP = NoteKind(
    "plain-group",
    Message("Group II with no letter covers IIA, IIB and IIC."),
)


class Rating(NamedTuple):
    """What equipment may stand in. An empty ``groups`` or ``surfaces``, or no ``level``, was not marked.

    level: the most hazardous zone that it suits. stated: it is marked, not inferred from the type of protection.
    groups, surfaces: from the least to the greatest; more than one where the marking lists several.
    division: that of a North American Division marking, which has no EPL.
    iec: it has "Ex" or an ATEX category. ``Class I, Zone 1, Group IIB`` has neither, and rests on a Division approval.
    other_ambient: a range that is marked too, and that may or may not be this rating's.
    """

    level: int | None
    stated: bool
    protections: tuple[Protection, ...]
    groups: tuple[str, ...]
    surfaces: tuple[Surface, ...]
    ambient: Ambient
    division: int | None
    iec: bool
    other_ambient: Ambient | None = None


def approvals(ratings: Sequence[Rating]) -> list[list[Rating]]:
    """The ratings, grouped by approval: one type of protection, in one or more ranges of ambient temperature.

    An approval suits a place if any of its ratings does. Which approval applies depends on the installation.
    """
    found: list[list[Rating]] = []
    for rating in ratings:
        for same in found:
            ranges = [each.other_ambient or each.ambient for each in (*same, rating)]
            if _kind(same[0]) == _kind(rating) and len({*ranges, Ambient()}) > len(ranges):
                same.append(rating)
                break
        else:
            found.append([rating])
    return found


def _kind(rating: Rating) -> tuple[object, ...]:
    return rating.level, rating.division, set(rating.protections)


def stated_levels(block: Block) -> list[int]:
    """The level of the housing by each EPL, category and zone."""
    claims = [claim for kind in ("epl", "category", "zone") for claim in block.parts[kind]]
    return [max(claim.levels) for claim in claims if claim.levels]


def ratings_of(block: Block, limits: Sequence[int], notes: list[Note]) -> list[Rating]:
    """The block's ratings. ``limits`` are levels stated elsewhere in the marking that hold for it too."""
    protections, division = tuple(dict.fromkeys(block.protections)), max(block.parts["division"], default=None)
    stated = stated_levels(block)
    if division:
        intrinsic = bool(protections) and all(each.intrinsic for each in protections)
        stated.append(0 if division == 1 and intrinsic else division)
    level = _level(stated, limits, block, notes)
    sides = [claim.levels for kind in ("epl", "category", "zone") for claim in block.parts[kind]]
    if inner := [levels[0] for levels in sides if levels and levels[0] < levels[-1] < NO_ZONE]:
        notes.append(BOUNDARY(zone=max(inner)))
    groups = _groups(block, notes)
    iec = not division and not block.kinds.isdisjoint(("prefix", "category"))
    return [
        Rating(level, bool(stated or limits), protections, groups, surfaces, ambient, division, iec, other)
        for surfaces, ambient, other in _by_ambient(block)
    ]


def _level(stated: Sequence[int], limits: Sequence[int], block: Block, notes: list[Note]) -> int | None:
    """The weakest level that any part of the block gives. A type of protection never raises a stated one."""
    protections = [each for each in block.protections if each.highest is not None]
    caps = [each.highest for each in protections if each.highest is not None]
    caps += [level for level in block.parts["prefix"] if level is not None]
    if not stated and (not protections or any(each.alone is None for each in protections)) and not limits:
        return None
    level = max(*stated, *limits, *caps, 0, 0)
    if level < NO_ZONE and min(stated, default=level) < level and not block.parts["division"]:
        notes.append(CONFLICT(epl=EPLS[level]))
    return level


def _groups(block: Block, notes: list[Note]) -> tuple[str, ...]:
    groups = set(block.parts["group"])
    if not block.kinds.isdisjoint(("lost_group", "named_gas")):
        return ()
    if groups == {"II"} and not any(each.needs_subgroup for each in block.protections):
        notes.append(PLAIN_GROUP())
        return ("IIC",)
    return tuple(sorted(groups - {"II"}))


def doubtful_degrees(block: Block) -> list[Token]:
    """Temperatures in a block for gas that may be a slip (T44) or an ambient (60 °C) and not the surface's."""
    if _degrees_are_for_dust(block):
        return []
    return [
        token
        for token in block.tokens
        if token.kind == "degrees" and (token.value.limit_c < CLASS_LIMITS_C["T6"] or token.text[-1].isdigit())
    ]


def _degrees_are_for_dust(block: Block) -> bool:
    """As in ``II 2GD Ex d IIC T6 T95°C``. With no T and no group for dust, a temperature may be the gas's too."""
    unmarked = [token.value for token in block.tokens if token.kind == "degrees" and token.text[0].isdigit()]
    if "dust_group" not in block.kinds and any(each.limit_c > CLASS_LIMITS_C["T4"] for each in unmarked):
        return False
    claims = [claim for kind in ("category", "epl", "zone") for claim in block.parts[kind]]
    for_dust = "dust_group" in block.kinds or any(DUST in claim.use for claim in claims)
    return for_dust and not block.kinds.isdisjoint(("surface", "no_surface"))


def _by_ambient(block: Block) -> Iterator[tuple[tuple[Surface, ...], Ambient, Ambient | None]]:
    """Each range of ambient temperature with its own classes, and the other range that may hold for those.

    A heading such as ``T6...T4`` may come before the pairs. A class that is only in the heading has a range that
    only the certificate gives.
    """
    kinds = ("surface", "no_surface", "ambient") + (() if _degrees_are_for_dust(block) else ("degrees",))
    tokens = [
        token for token in block.tokens if token.kind in kinds and not (token.bracketed and token.kind != "ambient")
    ]
    heading, tokens = _without_heading(tokens)
    if tokens and tokens[0].kind == "ambient" and tokens[-1].kind != "ambient":
        tokens.reverse()  # "Ta 40 °C: T6, Ta 60 °C: T5"
    runs: list[tuple[list[Surface | None], list[Ambient]]] = [([], [])]
    for token in tokens:
        if token.kind == "ambient":
            runs[-1][1].append(token.value)
        elif all(runs[-1]):
            runs.append(([token.value], []))
        else:
            runs[-1][0].append(token.value)
    for surfaces, ambients in runs:
        known = sorted({each.limit_c: each for each in sorted(filter(None, surfaces))}.values())
        yield () if None in surfaces else tuple(known), common_range(*ambients), None
    if heading and (hottest := max(heading)) > max(token.value for token in tokens if token.kind == "surface"):
        yield (hottest,), Ambient(), ANY_AIR


def _without_heading(tokens: list[Token]) -> tuple[list[Surface], list[Token]]:
    """The classes that only sum up the pairs of a class and a range after them, and the other tokens."""
    first_range = next((at for at, token in enumerate(tokens) if token.kind == "ambient"), 0)
    later = [token for token in tokens[first_range:] if token.kind != "ambient"]
    if not (first_range and later and all(token.kind in ("surface", "ambient") for token in tokens)):
        return [], tokens
    ranges_lead = tokens[-1].kind != "ambient"
    end = first_range if ranges_lead else first_range - 1
    heading = [token.value for token in tokens[:end]]
    paired = [token.value for token in tokens[end:] if token.kind == "surface"]
    within = bool(heading) and all(min(heading) <= surface <= max(heading) for surface in paired)
    if within or (ranges_lead and all("(" in token.gap for token in later)):
        return heading, tokens[end:]
    return [], tokens

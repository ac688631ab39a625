"""Read an Ex marking: IECEx, ATEX, the old EEx, KCs, EAC or North American.

The text is cut into parts (``tokens``), the parts are gathered into blocks (``blocks``), and each block for gas gives
ratings (``ratings``). This module decides which blocks those are.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.equipment.blocks import Block, gather
from zoneclass.equipment.ratings import Rating, doubtful_degrees, ratings_of, stated_levels
from zoneclass.equipment.terms import ANY_AIR, DUST, EPLS, GAS, MINES, Ambient, common_range
from zoneclass.equipment.tokens import NO_ZONE, Token, scan

UNREAD = NoteKind(
    "marking-unread",
    Message("Part of the marking was not understood: {text!r}."),
    review=True,
)
NO_MARKING = NoteKind("no-marking", Message("No Ex marking is given."), review=True)
UNCLEAR = NoteKind(
    "marking-unclear",
    Message("The marking does not show clearly that the item itself is rated for gas; check it against the nameplate."),
    review=True,
)
UNPROTECTED = NoteKind("not-ex", Message("It is not Ex equipment."))
COMPONENT = NoteKind(
    "component",
    Message("The U marks a component, which may be used only as part of certified equipment."),
)
ASSOCIATED = NoteKind(
    "associated-apparatus",
    Message("It is associated apparatus: it must stay in the safe area, and only its circuits may enter a zone."),
)
NOT_OUTSIDE = NoteKind(
    "inside-only",
    Message("Only its inside is rated; the item itself may stand in no zone."),
)
FOR_DUST = NoteKind("dust-only", Message("It is rated for dust, not for gas."))
FOR_MINES = NoteKind(
    "mining-only",
    Message("It is rated for mines (Group I), not for a surface plant."),
)
CIRCUIT = NoteKind(
    "circuit-rating",
    Message("Its circuits in brackets may run into Zone {zone}; that does not rate the item itself."),
)
CONDITIONS = NoteKind(
    "conditions-of-use",
    Message("The X means that the certificate has conditions of use, which were not checked."),
)

_LONGEST = 2000
_NOT_FOR_GAS = {DUST: FOR_DUST, MINES: FOR_MINES}
_SHOWS_GAS = frozenset({"group", "named_gas", "surface", "epl", "category", "nec_class"})
_SHOWS_APPROVAL = frozenset({"prefix", "category", "nec_class", "division"})


@dataclass(frozen=True, slots=True, eq=False)
class Marking:
    """A marking as read.

    ratings: those for gas. doubts: why the reading can't be relied on. bars: why it may stand in no gas zone.
    remarks: what else to know. ambient, group: as marked where there is no rating for gas, such as a barrier's.
    """

    text: str
    ratings: tuple[Rating, ...] = ()
    doubts: tuple[Note, ...] = ()
    bars: tuple[Note, ...] = ()
    remarks: tuple[Note, ...] = ()
    ambient: Ambient = Ambient()  # noqa: RUF009
    group: str | None = None


@lru_cache(maxsize=4096)
def read_marking(text: str, parts: str = "", rated: Ambient | None = None) -> Marking:
    """Read any text. What is not understood is a doubt, never an error.

    A list may keep some of the marking in other columns. Those ``parts``, and the ``rated`` ambient range, hold for
    every rating in the text.

    >>> [rating] = read_marking("II 3(1)G Ex nA [ia] IIC T4").ratings
    >>> EPLS[rating.level], rating.groups, rating.surfaces[0].limit_c
    ('Gc', ('IIC',), 135.0)
    """
    if len(text) + len(parts) > _LONGEST:
        return Marking(text, doubts=(UNREAD(text=f"{text[:40]}..."),))
    tokens = scan(text)
    blocks = gather(tokens)
    known = {token[:2] for token in tokens if not token.bracketed}
    added = [token for token in scan(parts) if token[:2] not in known] if parts else []
    for block in [block for block in blocks if GAS in _uses(block)] or blocks:
        for token in added:
            block.add(token)
    tokens += added
    remarks: list[Note] = []
    ratings, others, unread = _sort_out(blocks, tokens, remarks)
    suffixes = {token.value for token in tokens if token.kind == "suffix"}
    unprotected = any(token.kind == "unprotected" for token in tokens)
    unread = [token for token in tokens if token.kind == "unread"] + unread

    bars = [COMPONENT] * ("U" in suffixes) + [UNPROTECTED] * unprotected
    if any(rating.level == NO_ZONE for rating in ratings):
        bars.append(NOT_OUTSIDE)
    if not ratings:
        bars += [kind for kind in dict.fromkeys(others) if kind is not UNCLEAR]
    doubts = [UNREAD(text=" ".join(dict.fromkeys(token.text for token in unread))[:80])] if unread else []
    if UNCLEAR in others or (unprotected and ratings):
        doubts.append(UNCLEAR())
    if not (ratings or bars or doubts):
        doubts.append(NO_MARKING())
    if (circuit := _circuit_level(tokens)) is not None and (ratings or ASSOCIATED in bars):
        remarks.append(CIRCUIT(zone=circuit))
    if "X" in suffixes:
        remarks.append(CONDITIONS())

    ambient = common_range(*(token.value for token in tokens if token.kind == "ambient"))
    if ambient != Ambient() and all(rating.ambient == Ambient() for rating in ratings):
        ratings = [_with_range_of_another(rating, ambient, blocks) for rating in ratings]
    if rated is not None:
        ratings = [_limited_to(rating, rated) for rating in ratings]
    groups = [token.value for token in tokens if token.kind == "group" and token.value != "II"]
    return Marking(
        text,
        () if bars else tuple(dict.fromkeys(ratings)),
        tuple(doubts),
        tuple(kind() for kind in bars),
        tuple({note.text: note for note in remarks}.values()),
        ambient,
        min(groups, default=None),
    )


def _with_range_of_another(rating: Rating, ambient: Ambient, blocks: Sequence[Block]) -> Rating:
    """A rating for gas that has no ambient range, where another block of the marking, such as that for dust, has one.

    One range at the end of a nameplate is for all its ratings. It may be that block's alone if the punctuation ties
    the two, or if the block has a hotter surface than the class for gas allows.
    """
    for block in (block for block in blocks if "ambient" in block.kinds and not block.is_bare):
        gap = next(token.gap for token in block.tokens if token.kind == "ambient")
        tied = "(" in gap or (";" in block.tokens[0].gap and ";" not in gap)
        surfaces = block.parts["surface"] + block.parts["degrees"]
        as_cool = surfaces and rating.surfaces and max(surfaces).limit_c <= rating.surfaces[-1].limit_c
        if tied or not as_cool:
            return rating._replace(other_ambient=ambient)
    return rating._replace(ambient=ambient)


def _limited_to(rating: Rating, rated: Ambient) -> Rating:
    """A rating within the ambient range that a list gives the item. That range can't lengthen one that is marked."""
    if rating.other_ambient == ANY_AIR:
        return rating._replace(ambient=common_range(Ambient(*Ambient().rated()), rated), other_ambient=rated)
    return rating._replace(ambient=common_range(rating.ambient, rated), other_ambient=None)


def _sort_out(
    blocks: Sequence[Block], tokens: Sequence[Token], remarks: list[Note]
) -> tuple[list[Rating], list[NoteKind], list[Token]]:
    """The ratings for gas, the reason why each other block gives none, and any parts that make no sense there."""
    whole = [block for block in blocks if not block.is_bare] or [block for block in blocks if block.uses()]
    bare = [block for block in blocks if block not in whole]
    limits = [level for block in bare for level in stated_levels(block)]
    limits += [each.highest for block in bare for each in block.protections if each.highest]
    if any("inside" in block.kinds for block in bare):  # As in "II 2G (i), Ex d IIC T4".
        limits.append(NO_ZONE)
    ratings: list[Rating] = []
    others: list[NoteKind] = []
    unread: list[Token] = []
    heading: list[int] = []
    for block in whole:
        if "category" in block.kinds:  # A category holds for the blocks that follow it, up to the next.
            heading = [max(claim.levels) for claim in block.parts["category"] if claim.levels]
        if "inside" in block.kinds and not ("outside" in block.kinds and len(block.parts["category"]) > 1):
            others.append(UNCLEAR if "outside" in block.kinds else NOT_OUTSIDE)
        elif reason := _why_not_for_gas(block, tokens):
            others.append(reason)
        else:
            ratings += ratings_of(block, [*limits, *heading], remarks)
            unread += doubtful_degrees(block)
    # A Division approval beside an IEC one is another country's. It counts only if it is for a lesser zone.
    if iec := [rating.level or 0 for rating in ratings if rating.iec]:
        ratings = [rating for rating in ratings if rating.iec or (rating.level or 0) > max(iec)]
    promised = any(token.kind == "category" and token.value.levels and not token.bracketed for token in tokens)
    if promised and not ratings and NOT_OUTSIDE not in others:
        others.append(UNCLEAR)
    return ratings, others, unread


def _uses(block: Block) -> list[str]:
    return sorted({GAS, DUST, MINES}.intersection(*block.uses()))


def _why_not_for_gas(block: Block, tokens: Sequence[Token]) -> NoteKind | None:
    uses = _uses(block)
    if not uses:
        return UNCLEAR
    if GAS not in uses:
        return _NOT_FOR_GAS[uses[0]]
    if _feeds_a_zone(block, tokens):
        circuit = _circuit_level(tokens) or 0
        own = [*stated_levels(block), *(level for level in block.parts["division"] if level > 1)]
        protected = any(not each.intrinsic for each in block.protections)
        return UNCLEAR if protected or max(own, default=0) > circuit else ASSOCIATED
    if block.kinds.isdisjoint(_SHOWS_GAS) or block.kinds.isdisjoint(_SHOWS_APPROVAL):
        return UNCLEAR  # "Ex ia" may be for dust, and "Zone 1 IIB T3" describes a place.
    return None


def _feeds_a_zone(block: Block, tokens: Sequence[Token]) -> bool:
    """Whether the block rates the circuits of associated apparatus, and not the item."""
    categories = [claim for claim in block.parts["category"] if GAS in claim.use]
    if categories and not any(claim.levels for claim in categories):
        return True
    if not block.protections:
        return any(token.kind in ("circuit", "associated") for token in tokens)
    # The brackets of an intrinsically safe circuit are often lost in copying.
    elsewhere = [] if categories else [token.value for token in tokens if token.kind == "category"]
    said = any(token.kind == "associated" for token in tokens)
    said = said or any(claim.circuit is not None and not claim.levels for claim in elsewhere)
    in_words = "protection" not in block.kinds and any(token.kind == "circuit" for token in tokens)
    return (said or in_words) and all(each.intrinsic for each in block.protections)


def _circuit_level(tokens: Sequence[Token]) -> int | None:
    """The lowest level among what is in brackets."""
    levels: list[Any] = [token.value.circuit for token in tokens if token.kind == "category"]
    for token in tokens:
        if token.bracketed and token.kind == "epl":
            levels += token.value.levels
        elif token.bracketed and token.kind == "protection":
            levels.append(token.value.alone)
    return max((level for level in levels if level in range(len(EPLS))), default=None)

"""Gather the parts of a marking into blocks: one for gas, one for dust, one for each further approval."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from zoneclass.equipment.terms import DUST, GAS, MINES, Protection
from zoneclass.equipment.tokens import Token

_GROUP_USES = {"group": GAS, "lost_group": GAS + DUST, "named_gas": GAS, "dust_group": DUST, "mining_group": MINES}
_SURFACES = frozenset({"surface", "degrees", "no_surface"})
_TAIL = frozenset({*_GROUP_USES, *_SURFACES, "epl"})
_SIDES = ("inside", "outside")
_BODY = _TAIL | {"protection"}

# A part begins a new block if this one has any of these already.
_BEGINS_AFTER = {
    "category": _BODY | {"circuit", "division"},
    "atmosphere": _BODY,
    "word": _TAIL | {"division"},
    "nec_class": _TAIL | {"division", "zone"},
    "division": frozenset({"division", "zone", "epl"}),
    "zone": _BODY | {"division", "zone"},
    "prefix": _TAIL | {"division"},
    "protection": _TAIL,
    "dust_group": _SURFACES,
    "mining_group": _SURFACES,
    "circuit": frozenset({"epl"}),
}


class Block:
    """The parts of one rating. ``parts`` has them by kind, without those in the brackets of associated apparatus."""

    def __init__(self) -> None:
        self.tokens: list[Token] = []
        self.parts: defaultdict[str, list[Any]] = defaultdict(list)
        self.kinds: set[str] = set()

    def add(self, token: Token) -> None:
        self.tokens.append(token)
        if not token.bracketed or token.kind in ("circuit", "ambient"):
            self.parts[token.kind].append(token.value)
            self.kinds.add(token.kind)

    @property
    def protections(self) -> list[Protection]:
        """The codes after "Ex"; failing those, words such as "flameproof"."""
        return self.parts["protection"] or self.parts["word"]

    @property
    def is_bare(self) -> bool:
        """A lone category, zone or word, as in ``Ex d IIC T4, Zone 2``. It is a remark on the other blocks."""
        return self.kinds.isdisjoint(_BODY | {"circuit", "division"})

    def uses(self) -> list[set[str]]:
        """The atmospheres that each kind of part allows. They should have one in common."""
        said = [[claim.use for claim in self.parts[kind]] for kind in ("category", "nec_class", "zone", "epl")]
        said.append([claim.use for claim in self.parts["atmosphere"]])
        said.append([each.use for each in self.protections])
        said.append([use for kind, use in _GROUP_USES.items() if kind in self.kinds])
        return [set("".join(each)) for each in said if each]


def gather(tokens: Sequence[Token]) -> list[Block]:
    """The blocks, in order. One ends where a part that belongs at the start of a marking comes again."""
    blocks = [Block()]
    # "Inside" and "outside" either head their blocks or follow them, and the first of them shows which.
    sides_lead = bool(tokens) and tokens[0].kind in _SIDES
    for token in tokens:
        begins = (not token.bracketed or token.kind == "circuit") and _BEGINS_AFTER.get(token.kind)
        if token.kind in _SIDES and (sides_lead or {";", ","} & set(token.gap)) and token is not tokens[-1]:
            begins = _TAIL
        has = blocks[-1].kinds
        if has <= {"epl", "prefix"} and len(blocks) == 1:  # EAC puts the levels first: Ga/Gb Ex ia IIC T6.
            has = has - {"epl"}
        if begins and not begins.isdisjoint(has):
            blocks.append(Block())
        blocks[-1].add(token)
    return blocks

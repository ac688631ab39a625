"""Cut the text of a marking into its parts. Every character is part of one, or is reported as not read."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from zoneclass.equipment.spelling import CODE_WORD, LOST_NUMERAL, TOKEN, tidy
from zoneclass.equipment.terms import CLASS_LIMITS_C, DUST, GAS, MINES, PROTECTIONS, Ambient, Protection, Surface

NO_ZONE = 3
"""The level of the dash in ``2/-G``: that side may be in no zone."""


class Claim(NamedTuple):
    """What a category, an EPL, a zone or a class says.

    use: the atmospheres. levels: those for gas, two for equipment fitted through a wall.
    circuit: the level in brackets.
    """

    use: str
    levels: tuple[int, ...] = ()
    circuit: int | None = None


class Token(NamedTuple):
    """One part of a marking.

    bracketed: it is inside the brackets of associated apparatus. gap: the punctuation that comes before it.
    """

    kind: str
    value: Any
    text: str
    bracketed: bool = False
    gap: str = ""


_WORD_CODES = {
    **dict.fromkeys(("xp", "ex"), "XP"),
    **dict.fromkeys(("is", "i.", "int", "본질"), "IS"),
    **dict.fromkeys(("ni", "noni", "non-i", "non i"), "NI"),
    **dict.fromkeys(("dip", "dust"), "DIP"),
    **{"flame": "d", "내압": "d", "inc": "e", "안전증": "e", "압력": "p", "몰드": "m", "유입": "o", "충전": "q"},
    **{"non": "nA", "비점화": "n"},
}
_IEC_CODES = {code: each for code, each in PROTECTIONS.items() if not code.isupper()}
# The capital tells a dust code from two gas codes: mD is not m and d.
_ANY_CASE = {code.lower().replace(" ", ""): each for code, each in _IEC_CODES.items() if code[-1] != "D"}
_ANY_CASE["td"] = PROTECTIONS["tD"]
_JOINED = re.compile("|".join(sorted((code for code, each in _ANY_CASE.items() if each.joins), key=len, reverse=True)))
_EPL_WORD = re.compile(r"G[abc]|[DM][abc]|G[ABC]|Ta")
# Round brackets, too, mark associated apparatus if they hold a circuit's protection and no temperature class.
_ROUND_CIRCUIT = re.compile(r" ?(?:[AE]?Ex[ -]?)?(?:i[abc]?|nL|op is)(?=II|[^a-z])(?![^()]*T ?\d)", re.IGNORECASE)
_HOTTEST_AIR_C = 200


def scan(text: str) -> list[Token]:
    """The parts of a marking, in order. Gaps, and words that say nothing of the rating, are left out.

    >>> [(token.kind, token.text) for token in scan("ExdIIBT4 IP66 oops")]
    [('prefix', 'Ex'), ('protection', 'd'), ('group', 'IIB'), ('surface', 'T4'), ('unread', 'oops')]
    """
    text, at = tidy(text).strip(), 0
    tokens: list[Token] = []
    brackets: list[tuple[str, bool]] = []
    codes_may_follow, gap = False, ""
    while at < len(text):
        inside = any(circuit for _, circuit in brackets)
        if codes_may_follow:
            after_code = bool(tokens) and tokens[-1].kind == "protection"
            if after_code and (lost := LOST_NUMERAL.match(text, at)):
                tokens.append(Token("lost_group", None, lost[0].strip(), inside))
                at, codes_may_follow = lost.end(), False
                continue
            word = CODE_WORD.match(text, at)
            if word and not (after_code and _EPL_WORD.fullmatch(word[1])) and (codes := _protections(word[1])):
                tokens += [Token("protection", code, word[1], inside) for code in codes]
                at = word.end()
                continue
        match = TOKEN.match(text, at)
        assert match is not None and match.lastgroup is not None
        kind, at = match.lastgroup, match.end()
        part = match[kind]
        if kind == "inside" and part.lower() == "(i)" and _is_electrical(tokens):  # EEx d (i): a circuit.
            kind, part, at = "open", "(", match.start(kind) + 1
        gap += part * (kind in ("gap", "open"))
        if kind == "open":
            brackets.append((part, part == "[" or bool(_ROUND_CIRCUIT.match(text, at))))
            if brackets[-1][1]:
                tokens.append(Token("circuit", None, part, True))
                codes_may_follow = True
        elif kind == "close":
            if not brackets or brackets.pop()[0] + part not in ("()", "[]"):
                tokens.append(Token("unread", None, part))
        elif kind not in ("gap", "other", "issuer"):
            tokens += [Token(*each, part, inside, gap) for each in _meaning(kind, part)]
            gap = ""
            codes_may_follow = inside or kind in ("prefix", "category", "mining", "dust_code", "inside", "outside")
        if kind == "ambient" and part.count("(") > part.count(")"):
            brackets.append(("(", False))
    return tokens + [Token("unread", None, bracket) for bracket, _ in brackets]


def _is_electrical(tokens: list[Token]) -> bool:
    """Whether the last part is a type of protection for electrical equipment."""
    return bool(tokens) and tokens[-1].kind == "protection" and tokens[-1].value.alone is not None


@lru_cache(maxsize=1024)
def _protections(word: str) -> tuple[Protection, ...]:
    """The codes in one word; none unless all of it is codes, each once."""
    key = word.lower().replace(" ", "")
    dust_code = word[:-1].lower() + word[-1]
    if one := _IEC_CODES.get(dust_code) or _ANY_CASE.get(key):
        return (one,)
    codes = _JOINED.findall(key)
    if "".join(codes) != key or len(set(codes)) < len(codes):
        return ()
    return tuple(_ANY_CASE[code] for code in codes)


@lru_cache(maxsize=4096)
def _meaning(kind: str, text: str) -> tuple[tuple[str, Any], ...]:
    try:
        return tuple(_read(kind, text.upper()))
    except (KeyError, ValueError):
        return (("unread", None),)


def _read(kind: str, text: str) -> Iterator[tuple[str, Any]]:
    match kind:
        case "ambient":
            yield kind, _ambient(text)
        case "category":
            yield kind, _category(text)
        case "inside" if text.endswith("-"):
            yield "category", Claim(GAS, (NO_ZONE,))
        case "mining":
            yield "category", Claim(MINES)
        case "word":
            yield kind, next(PROTECTIONS[code] for start, code in _WORD_CODES.items() if text.lower().startswith(start))
        case "dust_code":
            yield "protection", PROTECTIONS["t"]
        case "atmosphere":
            yield kind, Claim(GAS if text[0] == "G" else DUST)
        case "nec_class":
            numerals = re.findall(r"I+|\d", text.removeprefix("CLASS").removeprefix("CL"))
            yield kind, Claim("".join(GAS if numeral in ("I", "1") else DUST for numeral in numerals))
        case "division":
            yield kind, _best(re.findall(r"\d", text), text)
            if letters := re.split(r"\d", text)[-1]:
                yield from _nec_groups(letters)
        case "nec_groups":
            yield from _nec_groups(re.sub(r"^(?:GROUPS?|GR?PS?|GR)", "", text))
        case "zone":
            zones = re.findall(r"\d+", text)
            gas = [zone for zone in zones if len(zone) == 1]
            levels = tuple(map(int, gas)) if "/" in text and len(gas) == 2 else (_best(gas, text),) if gas else ()
            yield kind, Claim(GAS * bool(gas) + DUST * (len(gas) < len(zones)), levels)
        case "certificate" | "suffix":
            if text[-1] in "XU":
                yield "suffix", text[-1]
        case "prefix":
            yield kind, int(text[0]) if text[0].isdigit() else None  # EAC's 0Ex, 1Ex and 2Ex
        case "group":
            for letter in re.findall("[ABC]", text) or [""]:
                yield kind, f"II{letter}{'+H2' * ('H' in text)}"
        case "surface":
            for name in re.findall(r"\d{3}|\d[A-D]?", text):
                yield kind, _degrees(name) if len(name) == 3 else Surface(CLASS_LIMITS_C[f"T{name}"], f"T{name}")
        case "degrees":
            yield kind, _degrees(re.findall(r"\d+", text)[0])
        case "epl":
            sides = re.findall(r"[GDM][ABC]|-", text)
            gas = [side for side in sides if side[0] in "G-"] if "G" in text else []
            levels = tuple(NO_ZONE if side == "-" else "ABC".index(side[1]) for side in gas)
            yield kind, Claim("".join(side[0] for side in sides).lower(), levels)
        case _:
            yield kind, None


def _degrees(number: str) -> Surface:
    return Surface(float(number), f"{int(number)} °C")


def _best(numbers: list[str], text: str) -> int:
    """ "1 and 2" suits both, but "1/2" may be two variants."""
    return int(max(numbers) if "/" in text and len(numbers) == 2 else min(numbers))


def _category(text: str) -> Claim:
    text = re.sub(r"^II ?(?:[-/](?!/))?|CAT(?:EGORY)?", "", text)
    use = GAS * ("G" in text) + DUST * ("D" in text)
    if GAS not in use:
        return Claim(use)
    bracket = re.search(r"[(\[].*[)\]]", text)
    own = re.findall(r"[\d-]", text.replace(bracket[0], "") if bracket else text)
    if own[:1] == ["-"] and own[1:]:  # "-/2G": no atmosphere inside, and category 2 outside.
        del own[0]
    circuit = int(max(re.findall(r"\d", bracket[0]))) - 1 if bracket else None
    return Claim(use, tuple(NO_ZONE if level == "-" else int(level) - 1 for level in own), circuit)


def _nec_groups(text: str) -> Iterator[tuple[str, Any]]:
    """Groups A to D cover IIC, B to D cover IIB+H2, C and D cover IIB, and D covers IIA."""
    text = re.sub(r" ?(?:\.{2,}|TO|THRU|THROUGH|-) ?", "-", text.replace("AND", ","))
    letters = set(re.findall("[A-G]", text))
    for first, last in re.findall("(?=([A-G])-([A-G]))", text):
        letters.update(map(chr, range(ord(first), ord(last))))
    if letters & set("EFG"):
        yield "dust_group", None
    if letters & set("ABCD"):
        covers = {"ABCD": "IIC", "BCD": "IIB+H2", "CD": "IIB", "D": "IIA"}
        group = next((group for needed, group in covers.items() if letters >= set(needed)), None)
        yield "group" if group else "lost_group", group


def _ambient(text: str) -> Ambient:
    # A dash straight after the first number is "to", as in 0-40 °C; a second one is the sign.
    signed = re.sub(r"(\d ?°?[CF]? ?)-(?= ?[\d+-])", r"\1~", text)
    numbers = [float(number.replace(" ", "")) for number in re.findall(r"(?:[+-] ?)?\d+(?:\.\d)?", signed)]
    units = set(re.findall(r"\d ?°?([CF])", text))
    if units == {"F"}:
        numbers = [round((number - 32) / 1.8, 1) for number in numbers]
    if len(units) > 1 or max(map(abs, numbers)) > (_HOTTEST_AIR_C if units else 100):
        raise ValueError(text)
    if len(numbers) == 1:
        lowest = ">" in text or "MIN" in text or (numbers[0] < 0 and "<" not in text)
        return Ambient(numbers[0], None) if lowest else Ambient(None, numbers[0])
    if numbers[0] >= numbers[1] or ("/" in text and numbers[0] > 0):  # 40/60 °C are two upper ends.
        raise ValueError(text)
    return Ambient(*numbers)

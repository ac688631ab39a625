"""Spellings of a substance's name."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache

from zoneclass.core.data import read_table
from zoneclass.core.patterns import lazy_pattern

_VARIANTS = {
    "sulph": "sulf",
    "vapor": "vapour",
    "liquified": "liquefied",
    "normal": "n",
    "노르말": "n",
    "노말": "n",
    "ノルマル": "n",
    "다이": "디",
    "트라이": "트리",
    "아이소": "이소",
    "사이클로": "시클로",
    "싸이클로": "시클로",
    "하이드로": "히드로",
    "알데하이드": "알데히드",
    "나이트": "니트",
    "알콜": "알코올",
}
_VARIANT = lazy_pattern("|".join(_VARIANTS))
_MARKS = str.maketrans(dict.fromkeys("−–—‐‑‒", "-") | dict.fromkeys("\u200b\ufeff\u00ad", None) | {"、": ",", "’": "'"})
_FILLER = lazy_pattern(r"[ _]|(?<!\d)[-.,]|[-.,](?!\d)")

_ACCENT = lazy_pattern("[\u0300-\u036f]")
_CAS = lazy_pattern(r"(?:CAS\s*(?:No\.?|Nr\.?|RN|#)?\s*:?\s*)?0*(\d{2,7}-\d\d-\d)", re.IGNORECASE)
_NUMBERED = {
    "un": re.compile(r"(?:un|onu)(?:no|nr|number|#)?:?(\d{4})"),
    "r": re.compile(r"(?:hfc|hcfc|cfc|hfo|hcfo|hc|freon|forane|genetron|suva|refrigerant)r?(\d{2,4}[a-z()]*)"),
}
_OCTANE = r"(?:RON ?)?(?:[89]\d|100)(?: ?(?:RON|octane|#|号))?"
_MARKS_BESIDE = tuple(
    (kind, re.compile(pattern, re.IGNORECASE))
    for kind, pattern in (
        ("grade", rf"(?P<name>.+?)[ ,(-]+{_OCTANE}\)?"),
        ("grade", rf"{_OCTANE}(?: |(?<=[#号]))(?P<name>.+)"),
        ("neutral", r"(?P<name>.+?)[ ,(-]+(?:[3-7]\.\d|N[3-7]\d)\)?"),
        ("liquid", r"(?P<name>.+?) ?\(l\)"),
        ("vapour", r"(?P<name>.+?) ?\([gv]\)"),
        ("liquid", r"L-?(?P<name>H2|N2|O2|CO2|NH3|CH4|Ar|He)"),
    )
)
_JOINED = lazy_pattern("[A-Za-z]{2}")
_MOST_WORDS, _LONGEST_WORD, _LONGEST_NAME = 4, 22, 120


def tidy(text: str) -> str:
    """The text with plain digits, dashes and spaces."""
    return " ".join(unicodedata.normalize("NFKC", text.replace("º", "°")).translate(_MARKS).split())


def name_key(text: str) -> str:
    """A key for comparing names, which ignores case, spacing and other differences of spelling.

    >>> name_key("Hydrogen Sulphide"), name_key("CH₄"), name_key("1,3 - Butadiene"), name_key("Hydrogène")
    ('hydrogensulfide', 'ch4', '1,3butadiene', 'hydrogene')
    """
    plain = " ".join(text.split()) if text.isascii() else _unaccented(tidy(text))
    return _VARIANT.sub(lambda match: _VARIANTS[match[0]], _FILLER.sub("", plain.casefold()))


def _unaccented(text: str) -> str:
    return unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFD", text)))


def cas_number(text: str) -> str | None:
    """The CAS number that the text is, with or without its label and leading zeros."""
    match = _CAS.fullmatch(text)
    return match[1] if match else None


def keys_of(text: str) -> Iterator[str]:
    """The name's key and, if it is a UN or refrigerant number, the key that the tables have for that.

    >>> list(keys_of("UN No. 1203")), list(keys_of("HFC-32"))
    (['unno1203', 'un1203'], ['hfc32', 'r32'])
    """
    key = name_key(cas_number(text) or text)
    yield key
    yield from (prefix + match[1] for prefix, pattern in _NUMBERED.items() if (match := pattern.fullmatch(key)))


@cache
def _words() -> dict[str, str]:
    """The kind of each word of ``substances/words.csv``, with and without its spaces."""
    rows = read_table("substances/words")
    kinds = {_spaced(_unaccented(word)): row["kind"] for row in rows for word in row["words"].split("|")}
    return kinds | {word.replace(" ", ""): kind for word, kind in kinds.items()}


def _spaced(text: str) -> str:
    return text.replace("-", " ").lower()


def _without_a_word(text: str) -> Iterator[tuple[str, str]]:
    """What is left of the text without a word at either end, and the kind of that word.

    A word may be joined to the name, as in Flüssigwasserstoff, unless it is as short as an abbreviation.
    """
    words, opened = _words(), text.removesuffix(")").rstrip()
    ends = [(opened, place, opened[place:], opened[:place]) for place in range(len(opened))[1:][-_LONGEST_WORD:]]
    starts = [(text, place, text[:place], text[place:]) for place in range(len(text))[_LONGEST_WORD:0:-1]]
    for whole, place, word, name in ends + starts:
        if (kind := words.get(_spaced(word))) and (len(word) > 2 or not _JOINED.match(whole, place - 1)):
            yield name.strip(" ,-").removesuffix("(").rstrip(), kind
    for kind, pattern in _MARKS_BESIDE:
        if match := pattern.fullmatch(text):
            yield match["name"], kind


@lru_cache(maxsize=64)
def shortenings(text: str) -> list[dict[str, frozenset[str]]]:
    """The text, then its forms with one qualifier such as "liquid" removed, then with two, and so on.

    Each comes with the kinds of the words that were left out.

    >>> [list(level) for level in shortenings("dry LPG vapour")]
    [['dry LPG vapour'], ['dry LPG', 'LPG vapour'], ['LPG']]
    """
    levels: list[dict[str, frozenset[str]]] = [{text: frozenset()}]
    while len(levels) <= _MOST_WORDS and len(text) <= _LONGEST_NAME:
        level = {
            shorter: kinds | {kind}
            for name, kinds in levels[-1].items()
            for shorter, kind in _without_a_word(name if name.isascii() else _unaccented(name))
        }
        if not level:
            break
        levels.append(level)
    return levels


def says_liquid(kinds: frozenset[str]) -> bool | None:
    """Whether qualifiers of these kinds describe a liquid, or None if they state no phase."""
    return False if "vapour" in kinds else True if "liquid" in kinds else None

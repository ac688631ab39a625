"""Words for indoors, an enclosure or poor ventilation, in a column that gives no field.

Outdoors is the default and by far the laxer case, so such a word sets the location or asks for review.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from enum import IntEnum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import Location
from zoneclass.inputs.entry import NO_ROOM
from zoneclass.inputs.glossary import FIELDS, ROOM_SIGNS
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import read_value, says_nothing

READ_AS_INDOOR = NoteKind(
    "location-inferred",
    Message("It was taken as indoor, from {text!r} in {where}."),
)
TAKEN_AS_INDOOR = NoteKind(
    "maybe-indoor",
    Message("{text!r} in {where} sounds indoors, so it was taken as indoor; give its location."),
    review=True,
)
MAYBE_INDOOR = NoteKind(
    "maybe-indoor",
    Message("{text!r} in {where} may mean indoors or still air, but it was taken as in the open; check its location."),
    review=True,
)
POORLY_VENTILATED = NoteKind(
    "poor-ventilation",
    Message(
        "{text!r} in {where} speaks of poor ventilation, so it was classified indoors; check the air that it gets."
    ),
    review=True,
)

_UNSPACED = re.compile(r"[\u3040-\u30ff\u4e00-\u9fff]")
_NO_PLACES = re.compile(r"\b(?:room temp\w*|in house|inside (?:battery limits?|bund|dike|dyke|fence))\b")
_WORD = re.compile(r"[^\W\d_]+")
_LETTERS_ONLY = bytes(code if code > 127 or chr(code).isalpha() else ord(" ") for code in range(256))  # In UTF-8.
_FEW_TEXTS = 20
_GIVE_NO_SIGN = ("yes", "no", "not", "beside", "aired", "open")  # They only qualify what other words say.
_MOST_WORDS = 8  # More make a cell free text.


class Sign(IntEnum):
    """What a cell says of where its source is. A later sign outweighs an earlier one."""

    NONE = 0
    OUTDOOR = auto()
    NAMES_BUILDING = auto()  # But perhaps not as the place of the source.
    IN_BUILDING = auto()
    MAYBE = auto()
    INDOOR = auto()
    POOR = auto()


class Clue(NamedTuple):
    """A cell that says something of where its source is. ``where`` names its column."""

    sign: Sign
    text: str
    where: str


@cache
def _words() -> dict[str, list[str]]:
    words: dict[str, list[str]] = {}
    for row in read_table("inputs/place_words"):
        words.setdefault(row["kind"], []).extend(row["words"].casefold().split("|"))
    return words


@cache
def _pattern(kind: str) -> re.Pattern[str]:
    spaced = "|".join(word.replace("*", r"\w*") for word in _words()[kind] if not _UNSPACED.search(word))
    return re.compile("|".join([rf"\b(?:{spaced})\b", *filter(_UNSPACED.search, _words()[kind])]))


@cache
def _key_words() -> tuple[frozenset[str], re.Pattern[str]]:
    """The longest word of each phrase that can give a cell a sign: those that stand alone, and those inside others."""
    kinds = (kind for kind in _words() if not kind.endswith("_title") and kind not in _GIVE_NO_SIGN)
    keys = {max(phrase.split(), key=len) for kind in kinds for phrase in _words()[kind]}
    inside = {key for key in keys if "*" in key or _UNSPACED.search(key)}
    return frozenset(keys - inside), re.compile("|".join(max(key.split("*"), key=len) for key in inside))


def _plain(text: str) -> str:
    return " ".join(_WORD.findall(unicodedata.normalize("NFKC", text).casefold()))


def _has(kind: str, words: str) -> bool:
    return bool(words and _pattern(kind).search(words))


def _is(kind: str, words: str) -> bool:
    return bool(_pattern(kind).fullmatch(words))


def sign_of(title: str, text: str) -> Sign:
    """What a cell says under its column's title.

    >>> [sign_of(*cell).name for cell in (("Area", "Pump house"), ("Lüftung", "keine"), ("Condition", "Poor"))]
    ['IN_BUILDING', 'POOR', 'NONE']
    """
    answer = text.strip().casefold()
    if answer in _words()["yes"] or answer in _words()["no"]:
        return _sign_of_answer(_plain(title), answer in _words()["yes"])
    return Sign.NONE if says_nothing(text) else _sign_of_words(_plain(title), _plain(text))


def signs_of(title: str, texts: Sequence[str]) -> dict[str, Sign]:
    """Those of a column's texts that have a sign."""
    return {text: sign for text in _worth_judging(title, texts) if (sign := sign_of(title, text))}


def _worth_judging(title: str, texts: Sequence[str]) -> Sequence[str]:
    """The texts that could have a sign: a yes or a no, and those with a key word.

    A long column of remarks has few different words, so its words are looked at first, and all at once.
    """
    folded = unicodedata.normalize("NFKC", "\0".join(texts)).casefold()
    if len(texts) < _FEW_TEXTS or _is_building_title(_plain(title)) or folded.count("\0") >= len(texts):
        return texts
    alone, inside = _key_words()
    tokens = set(folded.encode(errors="replace").translate(_LETTERS_ONLY).split())
    words = set(_WORD.findall(b" ".join(tokens).decode()))
    found = [word for word in words if word in alone or inside.search(word)]
    answers = {*_words()["yes"], *_words()["no"]}
    longest = max(map(len, answers))
    short = [text for text in texts if len(text) <= longest and text.casefold() in answers]
    if not found:
        return short
    has_key_word = re.compile("|".join(found)).search
    return short + [text for text, its in zip(texts, folded.split("\0"), strict=True) if has_key_word(its)]


def _is_building_title(title: str) -> bool:
    """Whether a column, such as "Building no.", names a building with whatever it holds."""
    return _is("building", title.removesuffix(" no").removesuffix(" name"))


@lru_cache(maxsize=256)
def _sign_of_answer(title: str, yes: bool) -> Sign:
    """The sign of a yes or a no under a title such as ``Indoor?``."""
    if _has("unventilated", title):
        return Sign.POOR if yes else Sign.NONE
    indoor, outdoor = (_has("indoor", title) or _has("inside", title)), _has("outdoor", title)
    if _has("air_title", title):
        if _has("forced", title):
            return Sign.INDOOR if yes else Sign.NONE
        return Sign.NONE if yes else Sign.POOR
    if indoor == outdoor:
        if yes and _has("sheltered", title):
            return Sign.MAYBE
        return Sign.IN_BUILDING if yes and _has("building", title) else Sign.NONE
    if outdoor:
        return Sign.OUTDOOR if yes else Sign.INDOOR
    return Sign.INDOOR if yes and (_has("indoor", title) or _is("inside", title)) else Sign.NONE


@lru_cache(maxsize=256)
def _kind_of_title(title: str) -> tuple[bool, bool, bool]:
    """Whether a column is free text, is about the air, and is about the place."""
    air, place = _has("air_title", title), _has("place_title", title)
    return _has("free_title", title) and not air and not place, air, place or not title


@lru_cache(maxsize=4096)
def _sign_of_words(title: str, words: str) -> Sign:
    free, air, place = _kind_of_title(title)
    words = _NO_PLACES.sub("", words).strip()
    if free or (words.count(" ") >= _MOST_WORDS and not air and not place):
        return Sign.MAYBE if _is("indoor", words) and not words.endswith("closed") else Sign.NONE
    here = air or place
    if _has("sheltered", words):
        return Sign.MAYBE
    if _has("unventilated", words) or (
        air and (_has("poor", words) or _has("inadequate", words) or _is("absent", words))
    ):
        return Sign.POOR
    outdoor = _has("outdoor", words) or _has("open", words)
    if _has("indoor", words) or (here and _has("inside", words)):
        sure = (here or _is("indoor", words)) and not outdoor and not _has("not", words)
        return Sign.INDOOR if sure else Sign.MAYBE
    if air and _has("forced", words) and not _has("not", words):
        return Sign.INDOOR
    if _is("inadequate", words) or (_is("inside", words) and words not in ("closed", "internal")):
        return Sign.MAYBE
    if _is("outdoor", words) or (here and _has("outdoor", words)):
        return Sign.OUTDOOR
    if _has("building", words) or (place and _has("building_here", words)):
        return Sign.IN_BUILDING if here and not outdoor and not _has("beside", words) else Sign.NAMES_BUILDING
    return Sign.IN_BUILDING if _is_building_title(title) and not outdoor else Sign.NONE


def speaks_of_air(text: str) -> bool:
    """Whether a cell under the title Ventilation says how good it is, or where the source is."""
    words, answers = _plain(text), _words()["yes"] + _words()["no"]
    if len(words) < 2 or words in answers or sign_of("ventilation", text):
        return True
    return any(_has(kind, words) for kind in ("aired", "open", "outdoor", "forced", "air_title"))


def located(row: Row, clues: Iterable[Clue], defaults: Mapping[str, object]) -> Row:
    """The row with the location that its weightiest clue gives, or with a note where that is in doubt.

    A location that the row states stands, and so does the site's against a mere name of a building.
    """
    sign, text, where = max(clues, key=lambda clue: clue.sign)
    stated = _location(row.values.get("location"))
    if not stated and str(row.values.get("room")).strip().casefold() in NO_ROOM:
        stated = Location.OUTDOOR
    indoors = stated == Location.INDOOR or (
        not stated and not all(says_nothing(row.values.get(name)) for name in ROOM_SIGNS)
    )
    location, note = None, None
    if sign is Sign.OUTDOOR:
        location = None if stated or indoors else Location.OUTDOOR
    elif stated == Location.OUTDOOR:
        note = MAYBE_INDOOR if sign >= Sign.MAYBE else None
    elif sign is Sign.POOR:
        location, note = Location.INDOOR, POORLY_VENTILATED
    elif indoors:
        location = Location.INDOOR if sign in (Sign.INDOOR, Sign.IN_BUILDING) else None
    elif sign is Sign.INDOOR:
        location, note = Location.INDOOR, READ_AS_INDOOR
    elif (site := _location(defaults.get("location"))) != Location.INDOOR:
        location, note = (
            (Location.INDOOR, TAKEN_AS_INDOOR) if sign is Sign.IN_BUILDING and not site else (None, MAYBE_INDOOR)
        )
    return row._replace(
        values={**row.values, "location": location} if location and _is_open_to_words(row, sign) else row.values,
        notes=(*row.notes, note(text=text, where=where)) if note else row.notes,
    )


def _location(cell: object) -> object:
    with suppress(InputError):
        return read_value(FIELDS["location"], cell).value
    return None


def _is_open_to_words(row: Row, sign: Sign) -> bool:
    """Whether the row's own location is blank or says the same. Any other text there stays, to be an error."""
    cell = row.values.get("location")
    if not isinstance(cell, str) or says_nothing(cell):
        return says_nothing(cell)
    own = sign_of("location", cell)
    return own is sign if Sign.OUTDOOR in (own, sign) else own >= Sign.IN_BUILDING

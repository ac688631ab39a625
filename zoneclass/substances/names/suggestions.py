"""The names that an unknown one may be a slip for. Spelling alone never leads to something milder than was meant."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from zoneclass.physics.constants import ZERO_CELSIUS_K
from zoneclass.substances.data import table
from zoneclass.substances.data.shipped import shipped
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Substance

_SHORTEST, _LONGEST, _SHORTEST_MILD = 5, 60, 6
_ENDING = 3  # -ane, -ene, -yne, -ol, -al, -ide and -ine tell compounds apart


def can_be_harmless(substance: Substance) -> bool:
    """Whether a substance can come out as non-hazardous, since it doesn't burn or has a high flash point."""
    return not substance.flammable or (substance.flash_point_k or 0) > RULES.mild_flash_point_c + ZERO_CELSIUS_K


def suggest(text: str, own: Iterable[Substance] = ()) -> list[str]:
    """Up to three names that are one slip from the text: a letter dropped, added, changed or swapped with the next.

    Abbreviations, numbers, the first letter (n-, i-) and a changed letter in the ending are never corrected. What can
    be harmless is offered only for a swap, a doubled letter, or a vowel too many or too few.

    >>> suggest("tolune"), suggest("nitrogn"), suggest("butyne"), suggest("stream")
    (['toluene'], ['nitrogen'], [], [])
    """
    typed = _letters(text)
    if not _SHORTEST <= len(typed) <= _LONGEST:
        return []
    near = {each for key in _shortened(typed) for each in _by_shortened().get(key, ())}
    candidates = [(spelling, shipped(name)) for spelling, name in sorted(near)]
    candidates += [(_letters(substance.name), substance) for substance in own]
    found = [substance for spelling, substance in candidates if _is_slip(typed, spelling, can_be_harmless(substance))]
    return list(dict.fromkeys(substance.name for substance in sorted(found, key=can_be_harmless)))[:3]


def _letters(name: str) -> str:
    """A name's key with Korean syllables split into letters, so that a slip of one letter is a near miss."""
    return unicodedata.normalize("NFD", name_key(name))


def _shortened(letters: str) -> Iterator[str]:
    yield letters
    yield from (letters[:place] + letters[place + 1 :] for place in range(len(letters)))


@cache
def _by_shortened() -> dict[str, list[tuple[str, str]]]:
    """An index for finding typing slips: each spelling, under itself and under each form that lacks one letter."""
    index = defaultdict(list)
    for entry in table.entries():
        for spelling in map(_letters, entry.spellings):
            for key in _shortened(spelling):
                index[key].append((spelling, entry.name))
    return dict(index)


def _is_slip(typed: str, spelling: str, harmless: bool) -> bool:
    if re.findall(r"\d+", typed) != re.findall(r"\d+", spelling):
        return False
    # In Chinese, one character is a whole part of a name.
    if len(re.findall("[a-z\u1100-\u11ff\u3040-\u30ff]", spelling)) < (_SHORTEST_MILD if harmless else _SHORTEST):
        return False
    if len(typed) != len(spelling):
        shorter, longer = sorted((typed, spelling), key=len)
        places = [place for place in range(1, len(longer)) if longer[:place] + longer[place + 1 :] == shorter]
        # One consonant tells Kohlenoxid from Kohlendioxid. A doubled letter has two places.
        return bool(places) and (not harmless or len(places) > 1 or longer[places[0]] in "aeiouy")
    changed = [place for place, pair in enumerate(zip(typed, spelling, strict=True)) if pair[0] != pair[1]]
    if len(changed) == 1:
        return not harmless and (0 < changed[0] < len(typed) - _ENDING or not typed.isascii())
    return len(changed) == 2 and changed[1] - changed[0] == 1 and sorted(typed) == sorted(spelling)

"""Which legacy code page a text is in. Nearly any bytes are valid in most, so each reading is judged as language."""

import io
import re
import unicodedata
from itertools import islice, pairwise
from typing import NamedTuple

from zoneclass.core.data import read_table

_SAMPLE_LINES, _SAMPLE_BYTES = 50_000, 30_000
_LIKELY, _POSSIBLE = 0.8, 0.5
_ASCII = bytes(range(128))
_SIGNS = "°±µ×·–—‘’‚“”„«»…€£§•™®©¼½¾Ø№\xa0"
_SIGN_IN_PLACE = re.compile(r"(?i)(?<![a-z])(?:[a-z]?m|ft|in)[²³][ga]?(?![^\W\d])|º[CF]\b|(?:\bn|(?<![a-z]))º")
_WORD = re.compile(f"[^\\x00-@\\[-`{{-\\x7f{_SIGNS}]+")
_INSIDE_A_WORD = re.compile(r"(?<=[^\W\d])[±«»£§©¼½¾](?=[a-z])")


class Guess(NamedTuple):
    encoding: str
    in_doubt: bool


def guess_code_page(content: bytes) -> Guess:
    """The likeliest code page. Only plainly Western or Korean text is free of doubt.

    >>> guess_code_page("Kühler, 20 °C".encode("cp1252")), guess_code_page("Zawór główny".encode("cp1250"))
    (Guess(encoding='cp1252', in_doubt=False), Guess(encoding='cp1250', in_doubt=True))
    """
    sample = _sample(content)
    readings = [_read(sample, row) for row in read_table("inputs/code_pages")]
    best = max(readings, key=lambda reading: reading.merit)
    rivals = [each.encoding for each in readings if each.merit == best.merit and each.text != best.text]
    if best.encoding == "cp1252" and best.share > _LIKELY:
        unseen = content.translate(None, _ASCII + bytes(set(sample)))
        return Guess(best.encoding, bool(best.share < 1 or rivals or unseen))
    if best.encoding == "cp949" and best.share > _LIKELY:
        return Guess(best.encoding, bool(rivals) or not best.words)
    if best.share > _POSSIBLE and (not rivals or best.encoding == "cp1252"):
        return Guess(best.encoding, True)
    from charset_normalizer import from_bytes

    found = from_bytes(sample, cp_isolation=[best.encoding, *rivals] if best.share > _POSSIBLE else None).best()
    if found and not found.encoding.startswith("utf") and _ASCII.decode(found.encoding, "replace") == _ASCII.decode():
        return Guess(found.encoding, True)
    return Guess(best.encoding if best.share else "cp1252", True)


class _Reading(NamedTuple):
    """``share`` is how much of the text is everyday writing, and ``words`` how many known words it has."""

    encoding: str
    text: str
    share: float
    words: int

    @property
    def merit(self) -> tuple[float, int]:
        return (1, self.words) if self.words and self.share > _POSSIBLE else (self.share, 0)


def _read(sample: bytes, row: dict[str, str]) -> _Reading:
    text = sample.decode(row["encoding"], "replace")
    words = sum(word in text for word in row["words"].split())
    return _Reading(row["encoding"], text, _share(text, row) * float(row["weight"]), words)


def _sample(content: bytes) -> bytes:
    """The distinct stretches of the text that aren't ASCII. No code page has a second byte below 0x40."""
    lines = islice((line for line in io.BytesIO(content) if not line.isascii()), _SAMPLE_LINES)
    pieces = (piece for line in lines for piece in re.findall(rb"[\x40-\xff]+", line[:1_000_000]))
    sample = b" ".join(dict.fromkeys(piece for piece in pieces if not piece.isascii()))
    return sample if len(sample) <= _SAMPLE_BYTES else sample[:_SAMPLE_BYTES].rpartition(b" ")[0]


def _share(text: str, row: dict[str, str]) -> float:
    """How much of what isn't ASCII is everyday writing in one language."""
    total = _foreign(text)
    if row["kind"] == "double":
        everyday = re.compile(row["everyday"].encode())
        rare = {each for each in set(text) if not everyday.fullmatch(each.encode(row["encoding"], "ignore"))}
        # Two bytes of a Western word are often a valid character, which then stands alone among its letters.
        lone = len(re.findall(r"(?<=[A-Za-z])[^\x00-\x7f](?=[a-z])", text))
        odd = sum(each in rare and not each.isascii() for each in text) + lone
    else:
        is_word = _is_latin_word if row["kind"] == "latin" else _is_script_word
        words = _WORD.findall(_SIGN_IN_PLACE.sub(" ", text))
        odd = sum(_foreign(word) for word in words if not word.isascii() and not is_word(word, row["everyday"]))
        odd += len(_INSIDE_A_WORD.findall(text))
    return max(1 - odd / total, 0) if total else 0


def _foreign(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))


def _is_latin_word(word: str, letters: str) -> bool:
    """It has a vowel, and few letters of its own, all from one alphabet."""
    own = [each for each in word if not each.isascii()]
    return (
        all(each in letters or each.lower() in letters for each in own)
        and (len(own) < len(word) or len(word) == 1)
        and bool(re.search("[aeiouyæøœı]", unicodedata.normalize("NFD", word.lower())))
        and not any(each.isupper() and not each.isascii() and before.islower() for before, each in pairwise(word))
    )


def _is_script_word(word: str, letter: str) -> bool:
    ordinary_case = word[1:] in (word[1:].lower(), word[1:].upper())
    return len(word) > 1 and ordinary_case and bool(re.fullmatch(f"{letter}+", word.lower()))

"""A text file's encoding. Where it is in doubt, the text is carried so that it can be written back byte for byte."""

import codecs
import re
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message

KEEP_BYTES = "zoneclass-keep-bytes"
"""An error handler: a byte that has no character is carried as a lone surrogate, and written as that byte again."""

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CARRIED = re.compile("[\udc00-\udcff]+")
_BLOCK = 1 << 20


class Encoding(NamedTuple):
    """``name`` is Python's. ``exact`` says that every byte has a character, and every character one spelling."""

    name: str
    in_doubt: bool = False
    exact: bool = True


def wide_encoding(content: bytes) -> str | None:
    """UTF-16 or UTF-32, in which even ASCII takes several bytes."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if marked is None and max(even, odd) > len(content[:2000]) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return marked


def find_encoding(content: bytes) -> Encoding:
    wide = wide_encoding(content)
    try:
        foreign, strays = _count(content, wide or "utf-8", "strict" if wide else "surrogateescape")
    except UnicodeError:
        raise InputError(Message("it is not a workbook, and its text is damaged; save it as CSV UTF-8")) from None
    if not strays:
        return Encoding(wide or "utf-8")
    if 4 * strays <= foreign or content.startswith(codecs.BOM_UTF8):
        return Encoding("utf-8", in_doubt=True, exact=False)  # into which a few Western bytes were pasted
    from zoneclass.register.formats.code_pages import guess_code_page

    guess = guess_code_page(content)
    exact = content.decode(guess.encoding, "replace").encode(guess.encoding, "replace") == content
    return Encoding(guess.encoding, guess.in_doubt or not exact, exact)


def _count(content: bytes, name: str, errors: str) -> tuple[int, int]:
    """The characters that aren't ASCII, and those of them that are bytes with no meaning."""
    decoder, foreign, strays = codecs.getincrementaldecoder(name)(errors), 0, 0
    for start in range(0, len(content), _BLOCK):
        text = decoder.decode(content[start : start + _BLOCK], start + _BLOCK >= len(content))
        if not text.isascii():
            foreign += len(text) - len(text.encode("ascii", "ignore"))
            strays += len(text.encode("utf-8", "replace")) - len(text.encode("utf-8", "ignore"))
    return foreign, strays


def carried(line: bytes, name: str) -> str:
    """Text that ``KEEP_BYTES`` encodes to these very bytes. Shift JIS, for one, has two spellings of 髙."""
    text = line.decode(name, KEEP_BYTES)
    if text.encode(name, KEEP_BYTES) == line:
        return text
    pieces, at = [], 0
    for character in text:
        usual = character.encode(name, KEEP_BYTES)
        found = line[at : (at := at + len(usual))]
        pieces.append(character if found == usual else _as_surrogates(found))
    return "".join(pieces)


def readable(text: str, name: str) -> str:
    """Carried text as it is shown. A byte with no meaning is taken to be Western."""

    def shown(found: re.Match[str]) -> str:
        data = found[0].encode(name, KEEP_BYTES)
        try:
            return data.decode(name)
        except UnicodeDecodeError:
            return data.decode("cp1252", "replace")

    return text if text.isascii() else _CARRIED.sub(shown, text)


def _as_surrogates(data: bytes) -> str:
    return "".join(chr(0xDC00 + byte) for byte in data)


def _keep_bytes(error: UnicodeError) -> tuple[str | bytes, int]:
    if isinstance(error, UnicodeDecodeError):
        return _as_surrogates(error.object[error.start : error.start + 1]), error.start + 1
    assert isinstance(error, UnicodeEncodeError)
    codes = map(ord, error.object[error.start : error.end])
    return bytes(code & 0xFF if code >> 8 == 0xDC else ord("?") for code in codes), error.end


codecs.register_error(KEEP_BYTES, _keep_bytes)

"""Text for users. The code holds the English, and ``locale/<language>.po`` holds each translation of it.

>>> message = Message("no substance is given")
>>> message == "no substance is given", message.text_in("ko") == message
(True, False)
"""

import gettext
import io
import os
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Self

from zoneclass.core.terms import Term

ENGLISH = "en"
LOCALE = Path(__file__).resolve().parents[1] / "locale"


class Message(str):
    """English text that can also be given in another language. It serves wherever a ``str`` does.

    ``template`` is a ``str.format`` template, and must be a literal so that Babel finds it. A value that is a
    message, a note, an error or a term is translated with it. Adding to a message, or putting it in an f-string,
    gives plain English: make it a value of another message, or use ``joined``.
    """

    template: str
    values: Mapping[str, object]

    def __new__(cls, template: str, /, **values: object) -> Self:
        message = super().__new__(cls, template.format_map(values) if values else template)
        message.template, message.values = template, values
        return message

    def text_in(self, lang: str) -> str:
        """The text in a language, such as ``"ko"``."""
        return fill(self.template, self.values, lang) if self.values else translate(self.template, lang)


def joined(separator: str, parts: Iterable[object]) -> Message:
    """The parts with a separator between them, as one message whose parts can still be translated.

    >>> joined("; ", [Message("no substance is given"), "{P-101}"])
    'no substance is given; {P-101}'
    """
    values = {f"part{index}": part for index, part in enumerate(parts)}
    return Message("{separator}".join(f"{{{name}}}" for name in values), separator=separator, **values)


def fill(template: str, values: Mapping[str, object], lang: str) -> str:
    """A template in a language, with its values put in."""
    if lang == ENGLISH:
        return template.format_map(values)
    return translate(template, lang).format_map({name: localised(value, lang) for name, value in values.items()})


def localised(value: object, lang: str) -> object:
    """A message, note, error or term in a language. Any other value, such as a user's text, comes back as it is."""
    if isinstance(value, Term):
        return translate(value.value, lang)
    text_in = getattr(value, "text_in", None)
    return value if text_in is None else text_in(lang)


def translate(english: str, lang: str) -> str:
    """The catalogue's text for an English one, or the English where the catalogue has none."""
    return str(english) if lang == ENGLISH or not english else _catalogue(lang).gettext(str(english))


@cache
def languages() -> tuple[str, ...]:
    """English, and then every language that has a catalogue."""
    return (ENGLISH, *sorted(path.stem for path in LOCALE.glob("*.po")))


@cache
def _catalogue(lang: str) -> gettext.NullTranslations:
    """A language's catalogue. It is compiled on first use and kept in ``__pycache__``, as Python does with a module."""
    if lang not in languages():
        return gettext.NullTranslations()
    source = (LOCALE / f"{lang}.po").read_bytes()
    compiled = LOCALE / "__pycache__" / f"{lang}.{zlib.crc32(source):08x}.mo"
    with suppress(OSError), compiled.open("rb") as file:
        return gettext.GNUTranslations(file)
    return gettext.GNUTranslations(io.BytesIO(_compile(source, compiled)))


def _compile(source: bytes, keep_at: Path) -> bytes:
    from babel.messages import mofile, pofile  # Babel is slow to import, and is needed only once.

    content = io.BytesIO()
    mofile.write_mo(content, pofile.read_po(io.BytesIO(source)))
    with suppress(OSError):  # An installation that can't be written to compiles again on each run.
        keep_at.parent.mkdir(exist_ok=True)
        unfinished = keep_at.with_suffix(f".{os.getpid()}.tmp")
        unfinished.write_bytes(content.getvalue())
        unfinished.replace(keep_at)
    return content.getvalue()

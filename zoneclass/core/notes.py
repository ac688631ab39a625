"""Notes on a result: a stable code, and a message.

A module declares the kinds of note that it can give as constants, and calls one to make a note:

>>> kind = NoteKind("example", Message("The hole is {mm:g} mm."))
>>> kind(mm=2.5).text
'The hole is 2.5 mm.'
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from zoneclass.core.messages import Message, fill


@dataclass(frozen=True, slots=True)
class NoteKind:
    """One kind of note. ``review`` means that an engineer must look at any row that carries it.

    Several wordings may share a code. ``template`` is a ``str.format`` template, filled when the note is shown.
    """

    code: str
    template: Message
    review: bool = False

    def __call__(self, **values: object) -> "Note":
        return Note(self, values)


class Note(NamedTuple):
    """A remark on one result."""

    kind: NoteKind
    values: Mapping[str, object]

    @property
    def code(self) -> str:
        return self.kind.code

    @property
    def text(self) -> str:
        """The text in English."""
        return self.kind.template.format_map(self.values)

    def __str__(self) -> str:
        return self.text

    def text_in(self, lang: str) -> str:
        """The text in a language, such as ``"ko"``."""
        return fill(self.kind.template, self.values, lang)

"""Accepting the notes that call for review: on one row, or for the whole site."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace

from zoneclass.classification.ranges import END_UNSETTLED
from zoneclass.classification.result import Result
from zoneclass.classification.standing import Form
from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.decisions.shapes import shapes_of
from zoneclass.inputs.config.sections import Acceptance
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.source import ReleaseSource

_OF_DECISIONS = "decision-"
_SAYS_NOTHING = ("", "0", "false", "no", "none")  # A formula gives 0 for an empty cell.


def is_signed(source: ReleaseSource) -> bool:
    """Whether a row has both a reason and a name."""
    cells = (source.reason, source.decided_by)
    return all("".join(filter(str.isalnum, cell or "")).casefold() not in _SAYS_NOTHING for cell in cells)


def can_accept(note: Note) -> bool:
    """Whether a note's kind may be accepted. An error can't be, nor can a fault in a decision."""
    return note.kind.review and _is_acceptable(note.code)


def can_accept_row(result: Result) -> bool:
    """Whether there is a zone of known size to accept. A row without one needs more input, or a declared zone."""
    if result.declared_shapes is None and any(note.kind is END_UNSETTLED for note in result.notes):
        return False
    return result.zone is not None and all(
        shape.form is Form.ROOM or shape.extent_m is not None for shape in shapes_of(result)
    )


def site_acceptances(settings: Settings) -> Mapping[str, Acceptance]:
    """The site's ``[[accepted]]``, by the note's code."""
    by_code = {each.note.casefold(): each for each in settings.accepted}
    for code in by_code:
        if not _is_acceptable(code):
            raise InputError(Message("the site config, [[accepted]]: {code!r} must be settled row by row", code=code))
    return by_code


def accepted(notes: Iterable[Note], codes: Container[str]) -> list[Note]:
    """The notes, of which those with these codes no longer call for review."""
    return [
        Note(replace(note.kind, review=False), note.values) if can_accept(note) and note.code in codes else note
        for note in notes
    ]


def idle_acceptances(settings: Settings, results: Sequence[Result]) -> list[Message]:
    """A remark on each of the site's ``[[accepted]]`` that no row has the note for, since it may be misspelt."""
    codes = {note.code for result in results for note in result.notes} if settings.accepted else set()
    return [
        Message(
            "No row has the note {code!r}, which the site config accepts{hint}",
            code=code,
            hint=suggestion(code, codes) or ".",
        )
        for code in site_acceptances(settings)
        if code not in codes
    ]


def _is_acceptable(code: str) -> bool:
    return code != "error" and not code.startswith(_OF_DECISIONS)

"""What changed between two revisions of a register. ``jobs.comparison`` finds it, and the documents show it."""

from typing import Any, NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.terms import Status, Term, Zone


class ChangeKind(Term):
    """``INPUTS`` is a source whose inputs changed, and whose zone is neither worse nor milder."""

    WORSE = "worse"
    ADDED = "added"
    MILDER = "milder"
    REMOVED = "removed"
    INPUTS = "inputs"


class Outcome(NamedTuple):
    """One source's result in one revision, as far as a classified register holds it, and the source's place."""

    zone: Zone | None
    extent_m: float | None
    outer_extent_m: float | None
    whole_room: bool
    status: Status | None
    gas_group: str | None = None
    temperature_class: str | None = None
    extent_side_m: float | None = None
    extent_up_m: float | None = None
    extent_down_m: float | None = None
    x: float | None = None
    y: float | None = None
    room: str | None = None


class InputChange(NamedTuple):
    """A field's value in each revision, with its unit. A blank is an empty text."""

    field: str
    before: str
    after: str


class SourceChange(NamedTuple):
    """``number`` is the source's place in the new register, from 1. A removed source has none."""

    tag: str
    kind: ChangeKind
    before: Outcome | None
    after: Outcome | None
    inputs: tuple[InputChange, ...] = ()
    number: int | None = None

    @property
    def alters_drawing(self) -> bool:
        """Whether a zone came, went, changed or moved."""
        reshaped = (each.field in _OUTLINE or each.field.startswith("footprint_") for each in self.inputs)
        return self.kind is not ChangeKind.INPUTS or any(reshaped)

    def to_dict(self) -> dict[str, Any]:
        """The change as plain data, the same as ``compare --json`` prints."""
        before = self.before and _plain(self.before, {each.field: each.before for each in self.inputs})
        after = self.after and _plain(self.after, {each.field: each.after for each in self.inputs})
        return {"tag": self.tag, "change": self.kind.value, "before": before, "after": after}


class Comparison(NamedTuple):
    """The changes since the file named ``earlier``, the worse zones first.

    unpaired: sentences that name the sources that could not be compared, such as those with no tag.
    remarks: sentences that say where the earlier results came from.
    """

    earlier: str
    changes: list[SourceChange]
    unpaired: list[Message]
    remarks: list[Message]

    @property
    def summary(self) -> Message:
        """The number of changes of each kind."""
        counts = {kind.value: sum(each.kind is kind for each in self.changes) for kind in ChangeKind}
        return Message(
            "Since {earlier}: {worse} worse, {added} added, {milder} milder, {removed} removed, "
            "{inputs} with changed inputs only.",
            earlier=self.earlier,
            **counts,
        )


_PLACE = ("x", "y", "room")
_OUTLINE = (*_PLACE, "height", "pool_area", "typical")


def _plain(outcome: Outcome, inputs: dict[str, str]) -> dict[str, Any]:
    results = {key: value for key, value in outcome._asdict().items() if key not in _PLACE}
    return results | {"inputs": {field: text or None for field, text in inputs.items()}}

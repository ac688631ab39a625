"""What every distance method takes, besides the release, and what it gives."""

from typing import NamedTuple

from zoneclass.core.notes import Note
from zoneclass.methods.distances import Candidate
from zoneclass.methods.jet.reach import JetReach
from zoneclass.methods.surrogate.model import Model


class Context(NamedTuple):
    """Where a release is, and the run's surrogate. ``ach`` is the room's air changes per hour, where known."""

    outdoors: bool
    ach: float | None
    model: Model


class MethodAnswer(NamedTuple):
    """One method's answer for one release.

    ``metres`` is None where the method doesn't apply. If the release is only outside the method's range, ``notes``
    say so, and ``beyond_range_m`` is what the method still contributes to ``auto``. If the method is for another
    kind of source altogether, ``other_kind`` says so, and the result gets no note.
    """

    metres: float | None
    notes: tuple[Note, ...] = ()
    beyond_range_m: float | None = None
    estimate_m: float | None = None  # the best estimate, where ``metres`` is an upper bound
    other_kind: Note | None = None
    jet: JetReach | None = None  # the jet method's reach at any height
    candidate: Candidate | None = None  # its reach at the source's own height

    @property
    def contribution_m(self) -> float | None:
        """The distance, or else what the method still contributes outside its range."""
        return self.metres or self.beyond_range_m

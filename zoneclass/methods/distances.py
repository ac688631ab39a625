"""What the distance methods hand on: each method's figure, and the one distance that governs."""

from math import ceil
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.core.terms import Method
from zoneclass.core.working import Step, Working


def extent_of(distance_m: float) -> float:
    """The distance rounded up to 0.1 m. The rounding noise of a product such as 1.5 × 1.2 doesn't count.

    >>> extent_of(1.81), extent_of(0.1 + 0.2)
    (1.9, 0.3)
    """
    return (ceil(distance_m * 10 - 1e-9) or 1) / 10


class Rule(NamedTuple):
    """A rule that can set the distance. ``code`` is the result's ``governing_rule``, and ``name`` is for people."""

    code: str
    name: Message


class Cylinder(NamedTuple):
    """The upright cylinder around an upward vent, measured from its tip."""

    side_m: float
    up_m: float
    down_m: float

    def rounded(self) -> "Cylinder":
        """The cylinder with each length rounded up as an extent."""
        return Cylinder(*map(extent_of, self))


class Candidate(NamedTuple):
    """A distance that may govern, with the rule and the method that give it. A vent's zone is its ``cylinder``."""

    metres: float
    rule: Rule
    method: Method
    cylinder: Cylinder | None = None


class Figure(NamedTuple):
    """One method's own distance, which is None where the method doesn't apply.

    ``remark`` says why the method doesn't apply, or why a figure longer than the governing distance doesn't count.
    """

    method: Method
    metres: float | None
    remark: Note | None = None


class Distances(NamedTuple):
    """The governing distance, with the rule and the method that give it, and every method's own figure."""

    metres: float | None = None
    rule: Rule | None = None
    method: Method | None = None
    cylinder: Cylinder | None = None
    own: tuple[tuple[Method, float | None, Note | None], ...] = ()  # the figures, as tuples that are quick to make
    candidates: tuple[Candidate, ...] = ()  # those of ``auto``, whatever method was chosen

    @property
    def figures(self) -> tuple[Figure, ...]:
        """Each method's own figure, in the order of the catalogue."""
        return tuple(Figure(*each) for each in self.own)

    def without_candidates(self) -> "Distances":
        """The same without the candidates, which a large register has no room to keep."""
        return Distances(self.metres, self.rule, self.method, self.cylinder, self.own)

    def chain(self, work: Working) -> list[Step]:
        """The steps that lead to the result: the whole working, less the methods that don't govern."""
        others = {figure.method.value for figure in self.figures if figure.method is not self.method}
        return [step for stage, steps in work.by_stage() if stage.value not in others for step in steps]

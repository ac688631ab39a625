"""The list of distance methods. The governing rule, the result columns, the report and ``validate`` follow it."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from zoneclass.core.terms import Method
from zoneclass.core.working import Working
from zoneclass.methods import iec, three_step
from zoneclass.methods.base import Context, Distance
from zoneclass.methods.jet import method as jet
from zoneclass.methods.surrogate import method as surrogate
from zoneclass.release.record import Release


class Listing(NamedTuple):
    """A method, and how ``auto`` treats it.

    distance: takes the release, the context, the working, and the answers of the methods that it ``builds_on``.
    on_ground: its evidence is of leaks that lie on the ground, so it fades as a leak rises.
    least_pa: below this pressure it is too coarse to count.
    """

    distance: Callable[..., Distance]
    builds_on: tuple[Method, ...] = ()
    on_ground: bool = False
    least_pa: float = 0.0


METHODS: Mapping[Method, Listing] = {
    Method.THREE_STEP: Listing(three_step.distance, on_ground=True, least_pa=three_step.LEAST_GOVERNING_PA),
    Method.IEC: Listing(iec.distance),
    Method.SURROGATE: Listing(surrogate.distance, on_ground=True),
    Method.JET: Listing(jet.distance, builds_on=(Method.SURROGATE,)),
}


def answers_for(release: Release, context: Context, work: Working) -> dict[Method, Distance]:
    """Each method's own answer."""
    answers: dict[Method, Distance] = {}
    for name, method in METHODS.items():
        answers[name] = method.distance(release, context, work, *map(answers.get, method.builds_on))
    return answers

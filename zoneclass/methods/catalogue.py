"""The list of distance methods. ``auto``, the result columns, the documents and ``validate`` follow it."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.terms import Method
from zoneclass.core.working import OUR_RULE, Formula, Stage, Working
from zoneclass.methods import iec, three_step
from zoneclass.methods.base import Context, MethodAnswer
from zoneclass.methods.distances import Rule
from zoneclass.methods.jet import method as jet
from zoneclass.methods.jet.reach import JET_RULE
from zoneclass.methods.surrogate import method as surrogate
from zoneclass.release.record import Release

NOT_APPLICABLE = Message("n/a")


class DistanceMethod(NamedTuple):
    """A distance method.

    distance: takes the release, the context, the working, and the answers of the methods that it ``builds_on``.
    rule: what a result names as its governing rule where this method's own figure governs.
    """

    distance: Callable[..., MethodAnswer]
    rule: Rule
    builds_on: tuple[Method, ...] = ()


METHODS: Mapping[Method, DistanceMethod] = {
    Method.THREE_STEP: DistanceMethod(three_step.distance, Rule("tables", Message("the three-step tables"))),
    Method.IEC: DistanceMethod(iec.distance, Rule("chart", Message("the IEC chart"))),
    Method.SURROGATE: DistanceMethod(surrogate.distance, Rule("surrogate", Message("the surrogate"))),
    Method.JET: DistanceMethod(jet.distance, JET_RULE, builds_on=(Method.SURROGATE,)),
}

_NO_DISTANCE = {method: Formula(Stage[method.name], "r", "", "", OUR_RULE, Message("Distance")) for method in METHODS}


def answers_for(release: Release, context: Context, work: Working) -> dict[Method, MethodAnswer]:
    """Each method's own answer. One that is for another kind of source is "n/a" in the working."""
    answers: dict[Method, MethodAnswer] = {}
    for method, listing in METHODS.items():
        earlier = [answers[other] for other in listing.builds_on] if listing.builds_on else ()
        answers[method] = answer = listing.distance(release, context, work, *earlier)
        if answer.other_kind and work.kept:
            work.step(_NO_DISTANCE[method], NOT_APPLICABLE, because=answer.other_kind.kind.template)
    return answers

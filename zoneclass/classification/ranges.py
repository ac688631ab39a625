"""A row that describes several cases, such as both ends of a range: the worse zone and the longer distance stand."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Status, Zone
from zoneclass.core.working import OUR_RULE, Formula, Stage
from zoneclass.inputs.entry import RowValues
from zoneclass.methods.distances import Cylinder
from zoneclass.physics.constants import ATMOSPHERE_PA

PHASE_CHANGES = NoteKind(
    "phase-uncertain",
    Message(
        "The fluid changes phase within the temperature range given, and a temperature inside the range may "
        "give a larger zone than either end. Give each case a row."
    ),
    review=True,
)
END_UNSETTLED = NoteKind(
    "range-unsettled",
    Message("At one end of the range, the zone or its extent could not be worked out. The result is the other end's."),
    review=True,
)

_LONGER = Formula(Stage.RESULT, "extent", "m", "", OUR_RULE, Message("Longest extent of all the row's cases"))

_MOST_RANGES = 6  # Each one doubles the work.
_DISTANCE_KEYS = (
    *("distances_m", "distance_m", "governing_method", "governing_rule", "extent_m"),
    *("surrogate_estimate_m", "jet_estimate_m"),
)


def choices_of_ends(ranges: Sequence[str]) -> list[tuple[str, ...]]:
    """Every way to take these ranges at their ends, as the names of those that are at their other end.

    >>> choices_of_ends(["hole", "pressure"])
    [(), ('hole',), ('pressure',), ('hole', 'pressure')]
    """
    if not ranges:
        return [()]
    if len(ranges) > _MOST_RANGES:
        raise InputError(
            Message(
                "{names} are all ranges, and at most {most} can be worked out together; give some as one value",
                names=", ".join(ranges),
                most=_MOST_RANGES,
            )
        )
    return [ends for count in range(len(ranges) + 1) for ends in combinations(ranges, count)]


def worst_result(results: Sequence[Result], row: RowValues) -> Result:
    """The result with the worst zone, made to reach as far as any, and with whatever needs review in the others."""
    # Nothing leaks at the atmospheric end of a range of pressures, and that leaves no doubt.
    if any(each.basis and (each.basis.source.pressure or 0.0) > ATMOSPHERE_PA for each in results):
        results = [each for each in results if all(note.code != "no-overpressure" for note in each.notes)] or results
    worst = max(results, key=_severity)
    worst = _reaching_as_far(worst, results)
    notes = list(worst.notes)
    for each in results:
        # A mist at the cold end is no doubt if the same spray is zoned as far at the warm end.
        is_covered = each.basis is not None and 0 < each.basis.worst_reach_m <= (worst.extent_m or 0.0)
        doubts = (note for note in each.notes if note.kind.review and not (is_covered and note.code == "mist"))
        notes += [note for note in doubts if all(note.kind is not other.kind for other in notes)]
    if _is_settled(worst) and not all(map(_is_settled, results)):
        notes.append(END_UNSETTLED())
    changes_phase = len({each.phase for each in results}) > 1 and worst.basis and worst.basis.substance.flammable
    if changes_phase and any(name.endswith("temperature") for name in row.ranges):
        notes.append(PHASE_CHANGES())
    return with_notes(worst, notes)


def with_notes(result: Result, notes: Sequence[Note]) -> Result:
    """A calculated result with these notes, those for review first, and the status that follows from them."""
    ordered = tuple(sorted(notes, key=lambda note: not note.kind.review))
    return replace(result, notes=ordered, status=Status.REVIEW if ordered and ordered[0].kind.review else Status.OK)


def _is_settled(result: Result) -> bool:
    """Whether a result has a zone of known size."""
    return result.zone is not None and bool(result.whole_room or result.extent_m is not None)


def _severity(result: Result) -> tuple[bool, float, float, float]:
    """A zone that fills its room is the worst. One that can't be decided is worse only than none."""
    zone = 0.5 if result.zone is None else result.zone.severity()
    return bool(result.whole_room), zone, result.distance_m or 0.0, result.release_characteristic_m3_s or 0.0


def _reaching_as_far(worst: Result, results: Sequence[Result]) -> Result:
    """The result with the worst zone, with the longest of all the results' distances in each direction."""
    assert worst.basis is not None
    zoned = [each for each in results if each.extent_m and each.zone is not Zone.NON_HAZARDOUS]
    longest = max([worst, *zoned], key=lambda each: (each.extent_m or 0.0, each.distance_m or 0.0))
    assert longest.basis is not None
    changes: dict[str, Any] = {key: getattr(longest, key) for key in _DISTANCE_KEYS}
    if longest.extent_m and longest.extent_m != worst.extent_m:
        worst.working.step(_LONGER, longest.extent_m, r=longest.distance_m or longest.extent_m)
    cylinder = _around_all([(each.extent_side_m, each.extent_up_m, each.extent_down_m) for each in zoned])
    changes["extent_side_m"], changes["extent_up_m"], changes["extent_down_m"] = cylinder or (None, None, None)
    outer_cylinder = None
    if worst.outer_extent_m is not None:
        outer = [each for each in zoned if each.outer_extent_m is not None]
        changes["outer_extent_m"] = max(longest.extent_m or 0.0, *(each.outer_extent_m or 0.0 for each in outer))
        outer_cylinder = cylinder and _around_all(
            [cylinder, *((each.basis and each.basis.outer_cylinder) or (None,) for each in outer)]
        )
    bases = [each.basis for each in results if each.basis]
    changes["basis"] = worst.basis._replace(
        heavy=any(basis.heavy for basis in bases),
        light=all(basis.light for basis in bases),
        distances=longest.basis.distances,
        outer_cylinder=outer_cylinder,
        worst_reach_m=max(basis.worst_reach_m for basis in bases),
    )
    return replace(worst, **changes)


def _around_all(cylinders: Sequence[Sequence[Any]]) -> Cylinder | None:
    """The upright cylinder that holds all of these; None unless every one of the zones is a cylinder."""
    if not cylinders or any(None in each for each in cylinders):
        return None
    return Cylinder(*map(max, zip(*cylinders, strict=True)))

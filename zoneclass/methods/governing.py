"""The distance that governs, under ``auto`` or a chosen method, and the notes that explain it."""

from collections.abc import Mapping
from math import inf

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Method, ReleaseType
from zoneclass.core.working import NO_WORKING, OUR_RULE, Formula, Stage, Working
from zoneclass.methods import auto, iec, three_step
from zoneclass.methods.base import Context, MethodAnswer
from zoneclass.methods.catalogue import METHODS, answers_for
from zoneclass.methods.distances import Candidate, Distances, extent_of
from zoneclass.methods.height import counted_height, hindrance
from zoneclass.methods.jet.method import has_large_hole
from zoneclass.methods.jet.reach import PLUME_RULE
from zoneclass.physics.rules import IEC, JET
from zoneclass.release.record import Release

CHOSEN_DOES_NOT_APPLY = NoteKind(
    "no-distance", Message("The chosen method, {method}, doesn't apply, so there is no distance."), review=True
)
ANOTHER_IS_LONGER = NoteKind(
    "other-method-longer",
    Message("The {method} method gives a longer distance, {metres:.2f} m, than the method chosen."),
)
FOR_THE_GROUND = NoteKind(
    "not-counted",
    Message(
        "The {metres:.2f} m of the {method} method is for a release on the ground, so it doesn't count in full "
        "{height:.3g} m above it."
    ),
)
RISES_FIRST = NoteKind(
    "not-counted",
    Message(
        "The {metres:.2f} m of the {method} method doesn't count: this gas is light, and rises before it gets so far."
    ),
)
BELOW_THE_TABLES = NoteKind(
    "not-counted",
    Message("The {metres:.2f} m of the three-step tables doesn't count: it is for 1 barg, over twice this pressure."),
)
FLOOR = NoteKind(
    "floor",
    Message(
        "The distance is the last value of the {method} method, whose range this source is past: a larger "
        "release doesn't get a smaller zone."
    ),
)
SLOWER_GOVERNS = NoteKind(
    "longer-at-lower-pressure",
    Message(
        "The distance is the {metres:.1f} m that the chart gives this hole just below sonic pressure. If the "
        "pressure can't fall that far, state release_type as jet."
    ),
)
LONGER_WHEN_SLOWER = NoteKind(
    "longer-at-lower-pressure",
    Message(
        "This sonic leak was taken as a free jet. Just below sonic pressure, the {line} line gives it about "
        "{metres:.1f} m. State release_type, as {line} if the pressure can fall that far."
    ),
)
HEIGHT_WOULD_HELP = NoteKind(
    "height-assumed",
    Message(
        "No height is given, so the source was taken to lie on the ground. From {height:.1f} m up, the extent "
        "would be {metres:.1f} m, {cut:.0%} less."
    ),
)

_LONGEST = Formula(Stage.RESULT, "r", "m", "", OUR_RULE, Message("Candidate distance"))
_DISTANCE = Formula(Stage.RESULT, "r", "m", "", OUR_RULE, Message("Governing distance"))
_SHOWN_M = 0.005  # Figures are shown to the centimetre.

Answers = Mapping[Method, MethodAnswer]


def govern(release: Release, answers: Answers, chosen: Method, work: Working, notes: list[Note]) -> Distances:
    """The governing distance and every method's figure. Only a chosen method that doesn't apply gives no distance."""
    automatic = chosen is Method.AUTO
    found = auto.candidates(release, answers, work if automatic else NO_WORKING)
    winner = auto.longest(found) if automatic else _winner(found, answers, chosen)
    if winner is None:
        notes += filter(None, (CHOSEN_DOES_NOT_APPLY(method=chosen), answers[chosen].other_kind))
    elif winner.rule is auto.BELOW_SONIC:
        notes.append(SLOWER_GOVERNS(metres=extent_of(winner.metres)))
    elif winner.rule is auto.CHART_END or winner.rule is auto.TABLES_EDGE:
        notes.append(FLOOR(method=winner.method))

    figures, longer_than = [], winner.metres + _SHOWN_M if winner else inf
    for method, answer in answers.items():
        own, remark = answer.metres, answer.other_kind
        notes += answer.notes
        if own is None and answer.notes:
            remark = answer.notes[0]
        elif own and own > longer_than:
            notes.append(remark := _why_not_counted(method, own, release, answers, chosen))
        figures.append((method, own, remark))
    if winner and work.kept:
        for each in found if automatic and len(found) > 1 else ():
            work.step(_LONGEST, each.metres, rule=each.rule.name)
        work.step(_DISTANCE, winner.metres, method=chosen, rule=winner.rule.name)
    metres, rule, by, cylinder = winner or (None, None, None, None)
    return Distances(metres, rule, by, cylinder, tuple(figures), tuple(found))


def _winner(found: list[Candidate], answers: Answers, chosen: Method) -> Candidate | None:
    if chosen is Method.AUTO:
        return auto.longest(found)
    if chosen is Method.JET:
        return next((each for each in found if each.method is chosen), None)
    metres = answers[chosen].metres
    return None if metres is None else Candidate(metres, METHODS[chosen].rule, chosen)


def _why_not_counted(method: Method, metres: float, release: Release, answers: Answers, chosen: Method) -> Note:
    if chosen is not Method.AUTO:
        return ANOTHER_IS_LONGER(method=method, metres=metres)
    if not three_step.counts_under_auto(release) and method is Method.THREE_STEP:
        return BELOW_THE_TABLES(metres=metres)
    jet = answers[Method.JET].candidate
    if jet and jet.rule is PLUME_RULE and method is Method.SURROGATE:
        return RISES_FIRST(method=method, metres=metres)
    return FOR_THE_GROUND(method=method, metres=metres, height=counted_height(release))


def advice_on(extent_m: float, release: Release, answers: Answers, chosen: Method) -> list[Note]:
    """Notes on the inputs that would change this extent much."""
    notes: list[Note] = []
    if chosen is Method.IEC and (slower := extent_of(auto.below_sonic(release, 0.0, NO_WORKING))) > extent_m:
        notes.append(LONGER_WHEN_SLOWER(line=release.slow_type, metres=slower))
    if release.source.height is None and chosen in (Method.AUTO, Method.JET) and not hindrance(release):
        jet = answers[Method.JET].jet
        faded_at = iec.LINES[ReleaseType.DIFFUSIVE].at(release.subsonic_qc or release.qc) if release.heavy else 0.0
        height = extent_of(max(jet.clear_height_m if jet else 0.0, faded_at))
        raised = _winner(auto.candidates(release, answers, NO_WORKING, height), answers, chosen)
        if raised and (cut := 1 - extent_of(raised.metres) / extent_m) >= IEC.height_note_cut - 1e-9:
            notes.append(HEIGHT_WOULD_HELP(height=height, metres=extent_of(raised.metres), cut=cut))
    return notes


def outer_reach(release: Release, context: Context, chosen: Method, inner: Distances) -> Candidate:
    """How far the surrounding zone reaches outdoors: to a share of the LFL.

    The tables know no concentration, so ``auto`` stands in for them. Where the chosen method doesn't reach that
    far, the concentration is taken to fall as 1 / distance.
    """
    assert inner.metres is not None and inner.rule and inner.method
    leaner = release.to_share_of_lfl(IEC.outer_lfl_share)
    answers = answers_for(leaner, context, NO_WORKING)
    found = auto.candidates(leaner, answers, NO_WORKING)
    outer = _winner(found, answers, Method.AUTO if chosen is Method.THREE_STEP else chosen)
    if outer is None:
        return Candidate(inner.metres / IEC.outer_lfl_share, inner.rule, inner.method)
    return outer._replace(metres=max(outer.metres, inner.metres))


def worst_reach(release: Release, distances: Distances) -> float:
    """The longest distance in m that the doubts about the methods leave open.

    That is ``auto``'s whatever method was chosen, the chart's lines past their end, and the excess of a large hole.
    """
    metres = distances.metres or 0.0
    for candidate in distances.candidates:
        if candidate.metres > metres:
            metres = candidate.metres
    if has_large_hole(release):
        metres *= JET.large_hole_excess
    return max(metres, iec.LINES[release.release_type].at(release.qc)) if release.qc > iec.TOP_QC else metres

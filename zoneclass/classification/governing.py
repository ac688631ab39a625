"""Which method's distance governs."""

import math
from collections.abc import Mapping
from operator import attrgetter
from typing import NamedTuple

from zoneclass.core.data import constants
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Method
from zoneclass.core.working import NO_WORKING, Formula, Stage, Working
from zoneclass.methods import iec
from zoneclass.methods.base import Blend, Context, Distance, Rise
from zoneclass.methods.catalogue import METHODS, answers_for
from zoneclass.release.record import Release

NONE_APPLIES = NoteKind(
    "no-distance",
    Message("No method applies, so there is no distance."),
    review=True,
)
CHOSEN_DOES_NOT_APPLY = NoteKind(
    "no-distance",
    Message("The chosen method, {method}, doesn't apply, so there is no distance."),
    review=True,
)
FLOOR = NoteKind(
    "floor",
    Message(
        "The distance is the last value of the {method} method, whose range this source is past: a larger "
        "release doesn't get a smaller zone."
    ),
)
ANOTHER_IS_LONGER = NoteKind(
    "other-method-longer",
    Message("The {method} method gives a longer distance, {metres:.2f} m, than the method chosen."),
)
SLOWER_GOVERNS = NoteKind(
    "longer-at-lower-pressure",
    Message(
        "The distance is the {metres:.1f} m that the chart's {line} line gives this hole just below sonic "
        "pressure. If the pressure can't fall that far, state release_type as jet."
    ),
)
LONGER_WHEN_SLOWER = NoteKind(
    "longer-at-lower-pressure",
    Message(
        "This sonic leak was taken as a free jet. Just below sonic pressure, the {line} line gives it about "
        "{metres:.1f} m. State release_type, as {line} if the pressure can fall that far."
    ),
)
GROUND_BLENDED = NoteKind(
    "ground-blended",
    Message(
        "The distance is longer than the jet's own, since it starts from the {metres:.2f} m of the {method} "
        "method on the ground and fades that with height."
    ),
)
HEIGHT_WOULD_HELP = NoteKind(
    "height-assumed",
    Message(
        "No height is given, so the leak was taken to lie on the ground. From {height:.1f} m up, the extent "
        "would be {metres:.1f} m, {cut:.0%} less."
    ),
)

_SLOWER = Formula(
    Stage.RESULT,
    "r",
    "m",
    "",
    "Figure D.1",
    Message("The chart just below sonic pressure"),
)
_FADED = Formula(
    Stage.RESULT,
    "r",
    "m",
    "max({r0}, {w} × {G} + (1 - {w}) × min({G}, {B}))",
    "Our rule",
    Message("The longest distance on the ground, faded with height"),
)
_DISTANCE = Formula(Stage.RESULT, "r", "m", "", "Our rule", Message("Governing distance"))

_RULES = constants("iec/constants")
_METRES = attrgetter("metres")
_Answers = Mapping[Method, Distance]


class Governing(NamedTuple):
    """A distance and the method that gives it. Under ``auto`` it may start from another's value on the ground."""

    metres: float
    method: Method
    faded_from: Method | None = None


def governing(
    release: Release, answers: _Answers, chosen: Method, work: Working, notes: list[Note]
) -> Governing | None:
    """The distance that governs, or None if the chosen method, or every method, doesn't apply."""
    found = _automatic(release, answers, work, notes) if chosen is Method.AUTO else _chosen(answers, chosen, notes)
    if found and work.kept:
        work.step(_DISTANCE, found.metres, setting=chosen, method=found.method)
    return found


def _automatic(release: Release, answers: _Answers, work: Working, notes: list[Note]) -> Governing | None:
    if not any(map(_METRES, answers.values())):
        notes.append(NONE_APPLIES())
        return None
    longest, slower = max(_candidates(release, answers, work), key=_METRES), _when_slower(release, work)
    if slower > longest.metres:
        notes.append(SLOWER_GOVERNS(line=release.slow_type, metres=extent_of(slower)))
        return Governing(slower, Method.IEC)
    if longest.faded_from:
        notes.append(GROUND_BLENDED(method=longest.faded_from, metres=answers[longest.faded_from].at_least_m))
    elif answers[longest.method].metres is None:
        notes.append(FLOOR(method=longest.method))
    return longest


def _chosen(answers: _Answers, chosen: Method, notes: list[Note]) -> Governing | None:
    metres = answers[chosen].metres
    if metres is None:
        notes.append(CHOSEN_DOES_NOT_APPLY(method=chosen))
        return None
    longest = max(answers, key=lambda method: answers[method].metres or 0.0)
    if (answers[longest].metres or 0.0) > metres:
        notes.append(ANOTHER_IS_LONGER(method=longest, metres=answers[longest].metres))
    return Governing(metres, chosen)


def _candidates(release: Release, answers: _Answers, work: Working, instead: Blend | None = None) -> list[Governing]:
    """What each method counts for under ``auto``, at the source's height or with another blend ``instead``."""
    rise, found = answers[Method.JET].rise, []
    blend = instead or (rise and rise.here)
    jet_m = blend.of(rise.ground_m) if rise and blend else 0.0
    for method, answer in answers.items():
        listing, metres = METHODS[method], answer.at_least_m
        if not metres or (release.pressure_pa or math.inf) < listing.least_pa:
            continue
        if answer.rise:
            found.append(Governing(jet_m, method))
        elif not (blend and listing.on_ground and blend.weight < 1):
            found.append(Governing(metres, method))
        elif (faded := blend.of(metres)) > jet_m:
            work.step(_FADED, faded, r0=blend.least_m, w=blend.weight, G=metres, B=blend.clear_m)
            found.append(Governing(faded, Method.JET, method))
    return found


def _when_slower(release: Release, work: Working) -> float:
    """The chart's distance just below sonic pressure, where the default line is not yet the jet's; else 0."""
    if release.subsonic_qc is None or release.source.release_type is not None:
        return 0.0
    metres = iec.LINES[release.slow_type].at(min(release.subsonic_qc, iec.TOP_QC))
    if work.kept:
        work.step(_SLOWER, metres, Qc=release.subsonic_qc, release_type=release.slow_type)
    return metres


def longest_off_the_chart(release: Release, answers: _Answers, chosen: Method) -> Governing | None:
    """The longest distance of the other methods that count, to set against a negligible extent."""
    found = _candidates(release, answers, NO_WORKING)
    if chosen in answers:
        found.append(Governing(answers[chosen].at_least_m, chosen))
    return max((each for each in found if each.method is not Method.IEC), key=_METRES, default=None)


def advice_on(extent_m: float, release: Release, answers: _Answers, chosen: Method) -> list[Note]:
    """Notes on the inputs that would change this extent much."""
    notes: list[Note] = []
    if chosen is Method.IEC and (slower := extent_of(_when_slower(release, NO_WORKING))) > extent_m:
        notes.append(LONGER_WHEN_SLOWER(line=release.slow_type, metres=slower))
    rise = answers[Method.JET].rise
    if rise and rise.clear_height_m and release.source.height is None and chosen in (Method.AUTO, Method.JET):
        clear = extent_of(_when_clear(release, answers, rise, chosen))
        if (cut := 1 - clear / extent_m) >= _RULES["height_note_cut"] - 1e-9:
            notes.append(HEIGHT_WOULD_HELP(height=extent_of(rise.clear_height_m), metres=clear, cut=cut))
    return notes


def _when_clear(release: Release, answers: _Answers, rise: Rise, chosen: Method) -> float:
    if chosen is Method.JET:
        return rise.clear.of(rise.ground_m)
    longest = max(_candidates(release, answers, NO_WORKING, rise.clear), key=_METRES)
    return max(longest.metres, _when_slower(release, NO_WORKING))


def outer_distance(release: Release, context: Context, chosen: Method, inner_m: float) -> float:
    """How far the surrounding zone reaches outdoors: to a share of the LFL.

    The tables know no concentration, so ``auto`` stands in for them. Where no method reaches that far, the
    concentration is taken to fall as 1 / distance.
    """
    share, source = _RULES["outer_lfl_share"], release.source
    leaner = release._replace(
        source=source._replace(k=(source.k or 1.0) * share),
        qc=release.qc / share,
        subsonic_qc=release.subsonic_qc and release.subsonic_qc / share,
    )
    method = Method.AUTO if chosen is Method.THREE_STEP else chosen
    found = governing(leaner, answers_for(leaner, context, NO_WORKING), method, NO_WORKING, [])
    return max(found.metres, inner_m) if found else inner_m / share


def extent_of(distance_m: float) -> float:
    """The distance rounded up to 0.1 m; the noise of a product such as 1.5 × 1.2 doesn't count.

    >>> extent_of(1.81), extent_of(0.1 + 0.2)
    (1.9, 0.3)
    """
    return max(math.ceil(distance_m * 10 - 1e-9), 1) / 10

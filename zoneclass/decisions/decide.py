"""From a calculated result to the one that stands.

A declaration stands if it covers the calculated zone, or if it is signed: it has a reason and a name. A signature
also closes the row's review. It lapses when the calculation gets worse than the one that it was given on.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.classification.standing import Decision, DecisionKind, Form
from zoneclass.core.messages import Message, joined
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Status
from zoneclass.decisions.acceptance import accepted, can_accept, can_accept_row, is_signed, site_acceptances
from zoneclass.decisions.declaration import check_footprint, declared_shapes, typical_shapes
from zoneclass.decisions.memory import Memory
from zoneclass.decisions.pits import ZONE_1_INSIDE, Pit, empty_pit
from zoneclass.decisions.shapes import Shapes, covers, footprint_of, shapes_of, with_shapes
from zoneclass.decisions.typicals import Typical, find_typical, typicals_of
from zoneclass.decisions.wording import shapes_text, zones_text
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import DECISION_FIELDS, FOOTPRINT_FIELDS
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import ATMOSPHERE_PA
from zoneclass.release.holes import may_have_a_hole

DECLARED = NoteKind("declared", Message("Declared: {zones}."))
BY_TYPICAL = NoteKind("declared", Message("By the typical {name}: {zones}."))
CALCULATED = NoteKind("calculated", Message("Calculated: {zones}."))
SIGNED = NoteKind("decided", Message('Decided by {by}: "{reason}"'))
SITE_ACCEPTED = NoteKind("decided", Message('The note {code} is accepted for the whole site by {by}: "{reason}"'))
NOTHING_TO_ACCEPT = NoteKind(
    "input-unused", Message("The reason or name on this row decides nothing, since no review is open.")
)
HALF_SIGNED = NoteKind("decision-unsigned", Message("To accept this row, give both reason and decided_by."))
MILDER = NoteKind(
    "decision-unsigned",
    Message(
        "The declaration ({zones}) does not cover what it would replace ({standing}), so it needs both a reason and "
        "decided_by."
    ),
    review=True,
)
UNSUPPORTED = NoteKind(
    "decision-unsigned",
    Message("The declaration ({zones}) rests on no calculation, so it needs both a reason and decided_by."),
    review=True,
)
LAPSED = NoteKind(
    "decision-lapsed",
    Message("The decision has lapsed: since it was made, {changes}. If it still holds, say so in a new reason."),
    review=True,
)
FORGOTTEN = NoteKind(
    "decision-lapsed",
    Message("The cell ZC Decided on was altered and can't be read. Clear it if the decision still holds."),
    review=True,
)
NO_ZONE_TO_ACCEPT = NoteKind(
    "decision-needs-zone",
    Message("There is no zone of known size to accept. Give the missing input, or declared_zone and its extent."),
    review=True,
)
FLAT = NoteKind(
    "decision-needs-height",
    Message("The footprint has no height, so the zone is too low; give footprint_height, or a pit's footprint_depth."),
    review=True,
)

_stated = attrgetter(*DECISION_FIELDS, *FOOTPRINT_FIELDS)
_NOTHING_STATED = (None,) * (len(DECISION_FIELDS) + len(FOOTPRINT_FIELDS))


class _Declaration(NamedTuple):
    """The zones of a row's typical, or those of its declared columns if ``typical`` is None."""

    shapes: Shapes
    typical: Typical | None = None


class Decider:
    """Applies each row's own decision, and those of the site config."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._site = site_acceptances(settings)
        if settings.typicals:
            typicals_of(settings)  # A fault in the config stops the run, whether or not a row names that typical.

    @cached_property
    def _typicals(self) -> Mapping[str, Typical]:
        return typicals_of(self._settings)

    def concerns(self, calculated: Result) -> bool:
        """Whether there is anything to decide. Most rows stand as they were calculated."""
        if calculated.basis is None:
            return False
        under_review = bool(self._site) and calculated.status is Status.REVIEW
        return under_review or _stated(calculated.basis.source) != _NOTHING_STATED

    def decide(self, calculated: Result, decided_on: str | None = None, pit: Pit | None = None) -> Result:
        """The result that stands. ``decided_on`` is the row's memory. A bad declaration raises ``InputError``."""
        assert calculated.basis is not None
        source, pit = calculated.basis.source, pit or Pit(calculated)
        check_footprint(source)
        declarations = list(self._declarations(calculated))
        calculation = _with_pit_in_doubt(pit, declarations)
        milder = bool(declarations) and _lowers(declarations, calculation)

        lapse = None
        if is_signed(source):
            open_notes = accepted(calculation.notes, self._site)
            decided_on, lapse = _recall(decided_on, Memory.of(calculation, source), open_notes, milder)
        else:
            decided_on = None
        signed = is_signed(source) and lapse is None

        result, standing, refusal = _apply(declarations, calculation, pit.shapes, signed)
        decision = standing and _decision(standing, source, signed and milder)
        notes = [fault] if (fault := lapse or refusal) else []
        if standing and _is_flat(result, declarations):
            notes.append(FLAT())
        if standing and not signed and not notes and self._has_half_a_leak(calculated):
            notes.append(UNSUPPORTED(zones=shapes_text(standing.shapes)))
        if can_accept_row(result):
            notes, decision = self._accept([*notes, *calculation.notes], decision, source if signed else None)
        else:
            notes += [*calculation.notes, *([NO_ZONE_TO_ACCEPT()] if signed else [])]

        still_open = [note for note in notes if note.kind.review]
        story = _story(result, calculation, decision, source, bool(still_open))
        return replace(
            result,
            status=Status.REVIEW if still_open else Status.ACCEPTED if decision else Status.OK,
            notes=(*still_open, *story, *(note for note in notes if not note.kind.review)),
            decision=decision,
            calculation=None if result is calculation else calculation,
            decided_on=decided_on,
        )

    def _has_half_a_leak(self, calculated: Result) -> bool:
        """Whether a blank pressure or hole is all that keeps a zone, declared about a point, from being checked."""
        assert calculated.basis is not None
        source = calculated.basis.source
        if source.has_leak or source.typical or footprint_of(calculated):
            return False
        if source.pressure is None:
            return bool(source.item and may_have_a_hole(source.item))
        return source.pressure > ATMOSPHERE_PA and "pressure" not in self._settings.defaults

    def _accept(
        self, notes: list[Note], decision: Decision | None, signed: ReleaseSource | None
    ) -> tuple[list[Note], Decision | None]:
        """Close the notes that the site accepts, and then, on a row that is signed, the rest."""
        by_site = [each for code, each in self._site.items() if any(n.code == code and can_accept(n) for n in notes)]
        notes = accepted(notes, self._site)
        notes += [SITE_ACCEPTED(code=each.note, by=each.by, reason=each.reason) for each in by_site]
        if signed and any(map(can_accept, notes)):
            notes = accepted(notes, {note.code for note in notes})
            decision = decision or Decision(DecisionKind.ACCEPTED, signed.reason, signed.decided_by)
        if by_site and decision is None and not any(note.kind.review for note in notes):
            names = ", ".join(dict.fromkeys(each.by for each in by_site))
            decision = Decision(DecisionKind.SITE, " ".join(each.reason for each in by_site), names)
        return notes, decision

    def _declarations(self, calculated: Result) -> Iterator[_Declaration]:
        """The row's typical, and then its declared columns, which alter the typical if it has one."""
        assert calculated.basis is not None
        source, shapes = calculated.basis.source, shapes_of(calculated)
        if source.typical:
            typical = find_typical(source.typical, self._typicals)
            shapes = typical_shapes(typical, source, shapes)
            yield _Declaration(shapes, typical)
        elif calculated.zone is None and calculated.extent_m and source.declared_zone:
            # The calculation has a distance, and the engineer gives the zone that it could not decide.
            shapes = shapes_of(replace(calculated, zone=source.declared_zone.inner))
        if (declared := declared_shapes(source, shapes, calculated.basis.heavy)) is not None:
            yield _Declaration(declared)


def _with_pit_in_doubt(pit: Pit, declarations: list[_Declaration]) -> Result:
    """The calculation, with the doubt that vapour reaches its pit, unless that is Zone 1 already."""
    calculation = pit.calculation
    if calculation.zone is None and not declarations and not _has_leak(calculation):
        calculation = empty_pit(calculation)
    shapes = declarations[-1].shapes if declarations else shapes_of(calculation)
    if pit.doubt and not covers(shapes, [ZONE_1_INSIDE]):
        return replace(calculation, notes=(pit.doubt, *calculation.notes))
    return calculation


def _has_leak(result: Result) -> bool:
    return result.basis is not None and result.basis.source.has_leak


def _apply(
    declarations: list[_Declaration], calculation: Result, in_pit: Shapes, signed: bool
) -> tuple[Result, _Declaration | None, Note | None]:
    """The result with the last declaration that may stand; that declaration; and the note on one that may not."""
    result, standing, refusal = calculation, None, None
    for declaration in declarations:
        shapes = declaration.shapes
        # A zone around the pit leaves its inside as calculated. One that speaks only of the inside contradicts that.
        if not (signed or covers(shapes, in_pit)) and any(shape.form is not Form.INSIDE for shape in shapes):
            shapes += in_pit
        if signed or not _is_milder(shapes, result):
            result, standing, refusal = with_shapes(calculation, shapes), declaration, None
        elif result.zone is None:
            refusal = UNSUPPORTED(zones=shapes_text(declaration.shapes))
        else:
            refusal = MILDER(zones=shapes_text(declaration.shapes), standing=zones_text(result))
    return result, standing, refusal


def _lowers(declarations: list[_Declaration], calculation: Result) -> bool:
    """Whether the row's last declaration is milder than the calculation, or than the typical that it alters."""
    shapes = declarations[-1].shapes
    return _is_milder(shapes, calculation) or not covers(shapes, declarations[0].shapes)


def _is_milder(shapes: Shapes, standing: Result) -> bool:
    """Whether declared zones may leave out something. An undecided leak could be anything, and so could no zone."""
    if standing.zone is None:
        return _has_leak(standing) or not shapes
    return not covers(shapes, shapes_of(standing))


def _recall(decided_on: str | None, now: Memory, notes: list[Note], milder: bool) -> tuple[str, Note | None]:
    """The memory to keep for a signed decision, and the note of its lapse if it has lapsed."""
    try:
        then = Memory.read(decided_on) if decided_on and decided_on.strip() else None
    except ValueError:
        return str(decided_on), FORGOTTEN()
    if then is None or then.decision != now.decision:
        return now.text(), None
    changes = list(then.new_causes(notes))
    if milder or then.causes:  # A declaration that covers the calculation, and closes no review, has taken no risk.
        changes[:0] = then.worsenings(now)
    return then.text(), LAPSED(changes=joined("; ", changes)) if changes else None


def _decision(declaration: _Declaration, source: ReleaseSource, milder: bool) -> Decision:
    kind, name = DecisionKind.DECLARED, None
    if declaration.typical:
        kind, name = DecisionKind.TYPICAL, declaration.typical.name
    return Decision(kind, source.reason, source.decided_by, name, milder)


def _is_flat(result: Result, declarations: list[_Declaration]) -> bool:
    """Whether a zone that fills or surrounds a body, such as a tank, was given only the body's outline."""
    footprint, forms = footprint_of(result), {shape.form for shape in result.declared_shapes or ()}
    if footprint is None or footprint.top_m > footprint.bottom_m:
        return False
    around_body = any(each.typical and each.typical.needs_footprint for each in declarations)
    return Form.INSIDE in forms or (around_body and Form.LAYER not in forms and bool(forms - {Form.ROOM}))


def _story(
    result: Result, calculation: Result, decision: Decision | None, source: ReleaseSource, under_review: bool
) -> Iterator[Note]:
    """The notes that tell what was decided, and what the calculation gave."""
    if decision and result is not calculation:
        zones = zones_text(result)
        yield BY_TYPICAL(name=decision.typical, zones=zones) if decision.typical else DECLARED(zones=zones)
        if calculation.zone is not None:
            yield CALCULATED(zones=zones_text(calculation))
    if not (source.reason or source.decided_by):
        return
    if under_review:
        if not is_signed(source):
            yield HALF_SIGNED()
    elif decision is None or decision.kind is DecisionKind.SITE:
        yield NOTHING_TO_ACCEPT()
    elif is_signed(source):
        yield SIGNED(by=source.decided_by, reason=source.reason)

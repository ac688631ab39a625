"""The Open points tab: each point with the control that closes it."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.decisions.acceptance import can_accept, can_accept_row
from zoneclass.decisions.open_points import OpenPoint, PointCode
from zoneclass.inputs.glossary import FIELDS
from zoneclass.jobs.project import TABLE_KINDS
from zoneclass.jobs.project_rows import filled
from zoneclass.web.columns import as_shown, groups_of, units_of
from zoneclass.web.lists import VERDICTS
from zoneclass.web.one_source import as_typed
from zoneclass.web.rendering import check_seen, done, project, render, typed, workspace

views = Blueprint("points", __name__)

_MOST_SHOWN = 25


class ReviewKind(NamedTuple):
    """The rows under review that have one kind of note, and the first such note."""

    note: Note
    points: list[OpenPoint]

    @property
    def rows(self) -> list[tuple[int | None, str | None]]:
        return [(point.index, point.tag) for point in self.points]


@views.get("/points")
def show() -> ResponseReturnValue:
    found = project()
    if not found.tables or found.problems:
        return redirect(url_for("lists.equipment" if found.register else "lists.schedule"), 303)
    points = found.open_points
    return render(
        "points",
        by_code={code: [point for point in points if point.code is code] for code in PointCode},
        kinds=review_kinds(points),
        unplaced=sum(not {"x", "y"} <= filled(row).keys() for row in found.rows),
        most=_MOST_SHOWN,
        can_accept=can_accept,
        can_accept_row=can_accept_row,
        cell_text=lambda index, name: as_typed(found.rows[index], FIELDS[name]),
        as_shown=as_shown,
        groups_of=groups_of,
        units_of=units_of,
        table_kinds=TABLE_KINDS,
        verdicts=VERDICTS,
    )


@views.post("/points/accept")
def accept() -> ResponseReturnValue:
    """Accept one kind of note for the whole site."""
    space, code = workspace(), request.form["note"]
    with space.busy() as found:
        kind = review_kinds(found.open_points).get(code)
        check_seen(kind and kind.rows)
        for box in ("reason", "decided_by"):
            if not typed(box):
                raise InputError(Message("A review is accepted with a reason and a name."), box)
        acceptance = {"note": code, "reason": typed("reason"), "by": typed("decided_by")}
        label = Message("accepting “{code}” for the whole site", code=code)
        return done(space.folder.change(label, {("accepted", len(found.settings.accepted)): acceptance}), "points.show")


@views.post("/points/withdraw/<int:index>")
def withdraw(index: int) -> ResponseReturnValue:
    space = workspace()
    with space.busy() as found:
        check_seen(index, found.settings.accepted)
        label = Message("withdrawing the acceptance of “{code}”", code=found.settings.accepted[index].note)
        return done(space.folder.change(label, {("accepted", index): None}), "points.show")


def review_kinds(points: Sequence[OpenPoint]) -> dict[str, ReviewKind]:
    """By note code, the commonest first. A row with two kinds of note is under both."""
    kinds: dict[str, ReviewKind] = {}
    for point in points:
        if point.code is PointCode.ROW_REVIEW:
            for note in {note.code: note for note in point.notes}.values():
                kinds.setdefault(note.code, ReviewKind(note, [])).points.append(point)
    return dict(sorted(kinds.items(), key=lambda pair: -len(pair[1].points)))

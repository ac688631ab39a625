"""The Schedule and Equipment tabs: two lists, filtered, sorted and paged by the query of the address."""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.messages import Message
from zoneclass.core.terms import Status, Zone
from zoneclass.decisions.acceptance import idle_acceptances
from zoneclass.equipment.checked import CheckedItem, Verdict
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.register.formats.grid import is_blank
from zoneclass.register.write.hand_edits import hand_edits
from zoneclass.report.document import Source, outcome_key
from zoneclass.report.phrases import Phrases
from zoneclass.web.rendering import language, project, render, workspace

views = Blueprint("lists", __name__)

PAGE_ROWS = 100
VERDICTS = {
    Verdict.ERROR: Message("error"),
    Verdict.FAIL: Message("fail"),
    Verdict.REVIEW: Message("review"),
    Verdict.PASS: Message("pass"),
    Verdict.OUTSIDE: Message("outside"),
}

_URGENCY = {Status.ERROR: 0, Status.REVIEW: 1}
_OUTCOMES = ("error", "undecided", *Zone)
_Row = TypeVar("_Row")


class Listing(NamedTuple, Generic[_Row]):
    """One page of the ``total`` rows that pass the filters. ``first`` is the place of its first row, from 1."""

    rows: Sequence[_Row]
    total: int
    first: int
    page: int
    pages: int
    sort: str
    descending: bool


@views.get("/schedule")
def schedule() -> ResponseReturnValue:
    found = project()
    if found.register is None:
        return redirect(url_for("columns.show" if Role.REGISTER in found.problems else "files.start"), 303)
    sources = [Source(number, result) for number, result in enumerate(found.results, 1)]
    zones = Counter(map(outcome_key, found.results))
    return render(
        "schedule",
        listing=_sources(sources, request.args, Phrases(language())),
        zones={key: zones[key] for key in (*Zone, "undecided", "error") if zones[key]},
        place_of=place_of,
        read_so=workspace().once("remarks", [found], lambda: _remarks(found)),
        has_plan=bool(found.settings.shapes) or any(not is_blank(row.values.get("x")) for row in found.rows),
    )


@views.get("/equipment")
def equipment() -> ResponseReturnValue:
    found = project()
    if Role.EQUIPMENT in found.problems and Role.EQUIPMENT not in found.missing:
        return redirect(url_for("columns.show", table="equipment"), 303)
    items = found.checked.items if found.checked else []
    counts = Counter(item.verdict for item in items)
    return render("equipment", listing=_items(items, request.args), counts=counts, verdicts=VERDICTS)


def _remarks(found: OpenProject) -> list[str]:
    """What the user should know of how the register was read. A result that was changed by hand comes first."""
    assert found.register is not None
    unused = idle_acceptances(found.settings, found.results)
    return [*hand_edits(found.register, found.results), *found.register.remarks(), *unused]


def _sources(sources: Sequence[Source], query: Mapping[str, str], say: Phrases) -> Listing[Source]:
    """Unless the query sorts otherwise, the rows in error come first, then those to review."""

    def words(source: Source) -> tuple[str | None, ...]:
        r = source.result
        return source.name, r.description, r.substance, say.substance_of(r), place_of(source, say)

    if zone := query.get("zone"):
        sources = [s for s in sources if outcome_key(s.result) == zone]
    if status := query.get("status"):
        sources = [s for s in sources if s.result.status == status]
    if code := query.get("note"):
        sources = [s for s in sources if any(note.code == code and note.kind.review for note in s.result.notes)]
    orders: dict[str, Callable[[Source], Any]] = {
        "status": lambda s: _URGENCY.get(s.result.status, 2),
        "number": lambda s: s.number,
        "tag": lambda s: _natural(s.name),
        "substance": lambda s: _natural(say.substance_of(s.result)),
        "zone": lambda s: _OUTCOMES.index(outcome_key(s.result)),
        "extent": lambda s: math.inf if s.result.whole_room else s.result.extent_m or 0.0,
        "equipment": lambda s: (s.result.gas_group or "", s.result.temperature_class or ""),
    }
    return _listing(sources, query, words, orders)


def _items(items: Sequence[CheckedItem], query: Mapping[str, str]) -> Listing[tuple[int, CheckedItem]]:
    """Each item with its index. Unless the query sorts otherwise, those in error come first, then those that fail."""

    def words(row: tuple[int, CheckedItem]) -> tuple[str | None, ...]:
        _, item = row
        return item.tag, item.description, item.marking, item.room, *item.sources

    rows = [(index, item) for index, item in enumerate(items) if query.get("verdict", "") in ("", item.verdict)]
    orders: dict[str, Callable[[tuple[int, CheckedItem]], Any]] = {
        "verdict": lambda row: list(VERDICTS).index(row[1].verdict),
        "tag": lambda row: _natural(row[1].tag),
        "zone": lambda row: row[1].zone or "~",
    }
    return _listing(rows, query, words, orders)


def place_of(source: Source, say: Phrases) -> str:
    """The room, or else indoor or outdoor."""
    air = source.result.basis and source.result.basis.ventilation
    return (air.room or say.word(air.location)) if air else ""


def _listing(
    rows: Sequence[_Row],
    query: Mapping[str, str],
    words: Callable[[_Row], Sequence[str | None]],
    orders: Mapping[str, Callable[[_Row], Any]],
) -> Listing[_Row]:
    """The first of ``orders`` is the default. A sort that starts with ``-`` descends."""
    if wanted := query.get("q", "").casefold().split():
        texts = (" ".join(filter(None, words(row))).casefold() for row in rows)
        rows = [row for row, text in zip(rows, texts, strict=True) if all(word in text for word in wanted)]
    asked = query.get("sort", "")
    sort = asked.removeprefix("-") if asked.removeprefix("-") in orders else next(iter(orders))
    descending = asked == f"-{sort}"
    rows = sorted(rows, key=orders[sort], reverse=descending)
    pages = max(math.ceil(len(rows) / PAGE_ROWS), 1)
    page = min(int(query["page"]), pages) if re.fullmatch("[1-9][0-9]{0,8}", query.get("page", "")) else 1
    start = (page - 1) * PAGE_ROWS
    return Listing(rows[start : start + PAGE_ROWS], len(rows), start + 1, page, pages, sort, descending)


def _natural(text: str | None) -> str:
    """A key by which P-9 comes before P-10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), (text or "").casefold())

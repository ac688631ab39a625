"""The pages. They only show; the query of the address holds every filter and every value of the form."""

from collections import Counter
from concurrent.futures import wait

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.errors import InputError
from zoneclass.core.terms import Edition, Method
from zoneclass.release.holes import ITEMS
from zoneclass.report.document import Source
from zoneclass.report.drawings.figures import figures_of
from zoneclass.report.drawings.omissions import cautions, omitted
from zoneclass.report.page import drawings_html
from zoneclass.report.phrases import Phrases, printable
from zoneclass.web import listing
from zoneclass.web.columns import HINTS, UNITS, own_words
from zoneclass.web.downloads import DOWNLOADS
from zoneclass.web.one_source import FIRST_SOURCE, GROUPS, OneSource, find_substances
from zoneclass.web.rendering import language, render, say, templates, workspace
from zoneclass.web.sweep import sweeps
from zoneclass.web.uploads import PLOT_PLAN_UNITS

views = Blueprint("page", __name__)

_PATIENCE_S = 1.0


@views.get("/")
def start() -> ResponseReturnValue:
    return render("start")


@views.get("/columns")
def columns() -> ResponseReturnValue:
    reading = workspace().reading()
    if reading is None:
        return _to_start()
    return render(
        "columns",
        reading=reading,
        groups=GROUPS,
        units=UNITS,
        hints=HINTS,
        own_words=own_words,
        methods=Method,
        editions=Edition,
    )


@views.get("/schedule")
def schedule() -> ResponseReturnValue:
    work = workspace().work
    if work.register is None:
        return _to_start()
    doc = work.document(language())
    rows = listing.schedule(doc.sources, request.args, doc.say)
    return render("schedule", work=work, doc=doc, listing=rows, place_of=listing.place_of)


@views.get("/plan")
def plan() -> ResponseReturnValue:
    work, lang = workspace().work, language()
    if work.register is None:
        return _to_start()
    drawings = work.drawn(f"all, {lang}", lambda: drawings_html(work.full_document(lang), plot_plan=work.plot_plan))
    return render("plan", work=work, drawings=drawings.result(), units=PLOT_PLAN_UNITS)


@views.get("/plan/small")
def small_plan() -> ResponseReturnValue:
    """The plan beside the schedule. A slow one is asked for again, so that no request waits long for it."""
    work, lang = workspace().work, language()
    if work.register is None:
        raise InputError(say("The files have changed since this page was shown. Reload it."))

    def draw() -> str:
        doc = work.full_document(lang)
        figures = figures_of(doc, work.plot_plan, elevations=False)
        template = templates(lang).get_template("pages/small_plan.html")
        return printable(template.render(figures=figures, omitted=omitted(doc), cautions=cautions(doc), link=link))

    link = url_for("page.plan")
    drawing = work.drawn(f"small, {lang}", draw)
    return drawing.result() if wait([drawing], _PATIENCE_S).done else ""


@views.get("/sheet/<int:number>")
def sheet(number: int) -> ResponseReturnValue:
    work = workspace().work
    if not 1 <= number <= len(work.results):
        abort(404)
    return render("sheet", work=work, source=Source(number, work.with_working(number)))


@views.get("/source")
def source() -> ResponseReturnValue:
    work, number = workspace().work, request.args.get("row", type=int)
    if number is not None and (request.args.get("of", type=int) != work.serial or not 1 <= number <= len(work.rows)):
        raise InputError(
            say("The register has been read again since this row was opened. Open it afresh from the schedule.")
        )
    form = OneSource(work, number, request.args if number or "substance" in request.args else FIRST_SOURCE)
    return render(
        "source",
        work=work,
        form=form,
        source=Source(number or 1, form.result),
        taken=form.taken(Phrases(language())),
        sweeps=lambda: sweeps(form.result, form.instead, 1 + len(form.neighbours)),
        groups=GROUPS,
        items=ITEMS,
    )


@views.get("/substances")
def substances() -> ResponseReturnValue:
    return render("substances", found=find_substances(workspace().work, request.args.get("q", "")))


@views.get("/equipment")
def equipment() -> ResponseReturnValue:
    work = workspace().work
    items = work.checked.items if work.checked else []
    counts = Counter(item.verdict for item in items)
    rows = listing.equipment(items, request.args)
    return render("equipment", work=work, listing=rows, counts={each: counts[each] for each in listing.VERDICTS})


@views.get("/downloads")
def downloads() -> ResponseReturnValue:
    work = workspace().work
    counts = work.document(language()).status_counts if work.register else {}
    return render("downloads", work=work, downloads=DOWNLOADS, counts=counts)


def _to_start() -> ResponseReturnValue:
    return redirect(url_for("page.start"), 303)

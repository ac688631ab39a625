"""The calculation report: one HTML file that needs no network."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from zoneclass.classification.rooms import CRITICAL_BACKGROUND
from zoneclass.core.files import replacing
from zoneclass.core.terms import Status
from zoneclass.core.working import figure
from zoneclass.decisions.open_points import TITLES
from zoneclass.decisions.wording import zones_text
from zoneclass.inputs.glossary import FIELDS
from zoneclass.report import basis, charts, substance_data
from zoneclass.report.conclusions import zone_summaries
from zoneclass.report.document import Document, outcome_key
from zoneclass.report.drawings.figures import figures_of
from zoneclass.report.drawings.omissions import cautions, omitted
from zoneclass.report.drawings.plot_plan import PlotPlan
from zoneclass.report.phrases import ASSETS, Phrases, metres, one_line, printable, rating
from zoneclass.report.text import other_notes
from zoneclass.report.working_rows import density, input_rows, split_working, step_rows


@cache
def environment(say: Phrases) -> jinja2.Environment:
    """What the templates in ``assets`` need, for any page that uses their macros."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ASSETS, encoding="utf-8"),
        autoescape=True,
        auto_reload=False,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: "" if value is None else value,
    )
    templates.filters["figure"] = lambda value, digits=5: "" if value is None else figure(value, digits)
    templates.globals |= {
        "say": say,
        "charts": charts,
        "fields": FIELDS,
        "statuses": list(Status),
        "rating": rating,
        "metres": metres,
        "zones_text": zones_text,
        "density": density,
        "input_rows": input_rows,
        "split_working": split_working,
        "step_rows": step_rows,
        "other_notes": other_notes,
        "outcome_key": outcome_key,
        "critical_background": CRITICAL_BACKGROUND,
    }
    return templates


def drawings_html(document: Document, elevations: bool = True, plot_plan: PlotPlan | None = None) -> Markup:
    """The plan, the elevations and what they leave out; nothing if nothing has a position."""
    figures = figures_of(document, plot_plan, elevations)
    if not figures:
        return Markup()
    template = environment(document.say).get_template("drawings.html")
    return Markup(
        template.render(doc=document, figures=figures, cautions=cautions(document), omitted=omitted(document))
    )


def write_page(document: Document, path: Path, plot_plan: PlotPlan | None = None, warnings: Sequence[str] = ()) -> None:
    """Write the report. The ``warnings`` are printed with the drawings."""
    style, script = "".join(map(_asset, ("report.css", "drawings.css", "print.css"))), _asset("report.js")
    template = environment(document.say).get_template("report.html")
    html = template.render(
        doc=document,
        zones=zone_summaries(document),
        drawings=drawings_html(document, plot_plan=plot_plan),
        warnings=warnings,
        basis=basis,
        substance_data=substance_data,
        point_titles=TITLES,
        css_text=_css_text,
        style=Markup(style),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode("utf-8")).digest()).decode("ascii"),
    )
    with replacing(path) as temporary:
        temporary.write_text(printable(html), encoding="utf-8", newline="\n")


def _asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def _css_text(text: str, longest: int = 90) -> Markup:
    r"""A user's text as a string in a style sheet, which it can't break out of. It is cut to fit a page's margin.

    >>> print(_css_text('A"</'))
    "A\000022\00003c\00002f"
    """
    text = one_line(text)
    text = text if len(text) <= longest else f"{text[: longest - 1]}…"
    return Markup('"' + "".join(each if each.isalnum() else f"\\{ord(each):06x}" for each in text) + '"')

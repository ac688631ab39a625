"""Fill the page's templates, which build on those of the report, and answer its forms."""

from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import jinja2
from babel import Locale, UnknownLocaleError
from flask import current_app, g, redirect, request, url_for
from flask.typing import ResponseReturnValue

from zoneclass.core.errors import InputError
from zoneclass.core.messages import ENGLISH, Message, languages
from zoneclass.core.remedies import Action, Remedy, remedies_in, reworded, suggested_values
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.jobs.project_folder import UndoStep
from zoneclass.report.page import environment
from zoneclass.report.phrases import Phrases, printable
from zoneclass.version import __version__
from zoneclass.web.keys import RowKeys, StalePageError, digest
from zoneclass.web.workspace import MAX_BYTES, Workspace

ASSETS = Path(__file__).parent / "assets"

TABLES = {"register": Role.REGISTER, "equipment": Role.EQUIPMENT}
"""The two tables, by their names in an address."""

_MOST_ROWS_TO_CHECK_AT_ONCE = 2000
_REMEDIES = {
    Action.MAP_COLUMN: Message("choose its field on the Columns tab"),
    Action.LEAVE_OUT: Message("set it to “not used” on the Columns tab"),
    Action.IGNORE_COLUMN: Message("ignore it under Open points"),
    Action.GIVE_UNIT: Message("choose its unit on the Columns tab"),
    Action.GIVE_DEFAULT: Message("give a default on the Columns tab"),
    Action.LOOK_UP: Message("choose one from the list in its box"),
    Action.CHOOSE_SHEET: Message("choose the sheet on the Columns tab"),
}


class UnconfirmedError(InputError):
    """A question to the user. The form is sent again with ``field`` set, if the answer is ``yes``."""

    def __init__(self, question: Message, field: str, yes: Message) -> None:
        super().__init__(question, field)
        self.yes = yes


def confirm(field: str, question: Message, yes: Message) -> None:
    """Go on only if the user has agreed."""
    if field not in request.form:
        raise UnconfirmedError(question, field, yes)


def check_seen(*shown: object) -> None:
    """Refuse a form that was made from anything other than ``shown``."""
    if request.form.get("seen") != digest(*shown):
        raise StalePageError


def typed(name: str) -> str:
    """What a box of the form holds, on one line."""
    return " ".join(printable(request.form.get(name, "")).split())


def workspace() -> Workspace:
    found: Workspace = current_app.extensions["workspace"]
    return found


def project() -> OpenProject:
    """The project as this request first found it."""
    if "project" not in g:
        g.project = workspace().current()
    found: OpenProject = g.project
    return found


def row_keys(role: Role = Role.REGISTER) -> RowKeys:
    return workspace().once(role, [project()], lambda: RowKeys(project(), role))


def language() -> str:
    """The language last chosen on the page, or else the browser's."""
    space = workspace()
    if request.args.get("lang") in languages():
        space.lang = request.args["lang"]
    return space.lang or request.accept_languages.best_match(languages()) or ENGLISH


def words(text: object) -> str:
    """A message, note or error in the page's language, with each remedy as the page's own control."""

    def control(remedy: Remedy) -> str | None:
        return _REMEDIES.get(remedy.action)

    return workspace().without_folders(reworded(text, control, language()))


def is_part() -> bool:
    """Whether the page's script asks, for a part to put in place or for where to go."""
    return "X-Part" in request.headers


def done(step: UndoStep | None, page: str, said: Message | None = None, **query: Any) -> ResponseReturnValue:
    """The answer to a form: what was done, and the page that shows it. A form that names ``back`` returns there."""
    back = request.form.get("back", "")
    address = back if back.startswith(f"{request.script_root}/") else url_for(page, **query)
    if not is_part():
        return redirect(address, 303)
    if step and not said:
        said = (
            Message("Saved: {change}", change=step.label)
            if workspace().is_kept
            else Message("Done: {change}", change=step.label)
        )
    remarks = [words(each) for each in step.remarks] if step else []
    return {"to": address, "said": "\n".join([words(said), *remarks]) if said else ""}


def render(page: str, /, part: str | None = None, **values: object) -> str:
    """A whole page, or only the block of it that ``part`` or the page's script names."""
    template, frame = (templates(language()).get_template(f"pages/{name}.html") for name in (page, "base"))
    values = {"space": workspace(), "project": project(), "here": page, "query": request.args} | values
    if block := (frame.blocks | template.blocks).get(part or request.headers.get("X-Part", "")):
        return printable("".join(block(template.new_context(values))))
    return printable(template.render(values))


@cache
def templates(lang: str) -> jinja2.Environment:
    shared = environment(Phrases(lang))
    assert shared.loader is not None
    own = jinja2.FileSystemLoader(ASSETS, encoding="utf-8")
    found = shared.overlay(loader=jinja2.ChoiceLoader([own, shared.loader]), auto_reload=False)
    found.filters = found.filters | {"thousands": "{:,}".format, "words": words}
    found.globals = found.globals | {
        "words": words,
        "suggested_values": suggested_values,
        "needs_columns": lambda text: any(remedy.action in _REMEDIES for remedy in remedies_in(text)),
        "digest": digest,
        "row_keys": row_keys,
        "open_count": _open_count,
        "Role": Role,
        "url_for": url_for,
        "url_with": _url_with,
        "max_bytes": MAX_BYTES,
        "version": __version__,
        "other_languages": {other: _own_name(other) for other in languages() if other != lang},
    }
    return found


def _open_count() -> int | None:
    """The number of open points, unless checking a large plant's equipment would hold every page up."""
    found = project()
    is_slow = Role.EQUIPMENT in found.tables and len(found.rows) > _MOST_ROWS_TO_CHECK_AT_ONCE
    return None if is_slow or found.problems or found.layout_fault or not found.tables else len(found.open_points)


def _own_name(lang: str) -> str:
    """A language's name in that language."""
    try:
        return Locale.parse(lang).display_name or lang
    except (ValueError, UnknownLocaleError):
        return lang


def _url_with(**changes: Any) -> str:
    """The present address with other values in its query. None takes one out."""
    query = {**request.args, "lang": None, **changes}
    return request.script_root + request.path + "?" + urlencode({k: v for k, v in query.items() if v is not None})

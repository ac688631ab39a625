"""Fill the page's templates, which build on those of the report."""

from functools import cache
from typing import Any
from urllib.parse import urlencode

import jinja2
from flask import current_app, request, url_for

from zoneclass.core.messages import ENGLISH, languages
from zoneclass.report.page import environment
from zoneclass.report.phrases import Phrases, printable
from zoneclass.version import __version__
from zoneclass.web.phrases import ASSETS, PagePhrases
from zoneclass.web.uploads import MAX_BYTES
from zoneclass.web.workspace import Workspace


def workspace() -> Workspace:
    found: Workspace = current_app.extensions["workspace"]
    return found


def language() -> str:
    """The language last chosen on the page, or else the browser's."""
    space = workspace()
    if request.args.get("lang") in languages():
        space.lang = request.args["lang"]
    return space.lang or request.accept_languages.best_match(languages()) or ENGLISH


def say(key: str, /, **values: object) -> str:
    return PagePhrases(language())(key, **values)


def is_part() -> bool:
    """Whether the page's script asks, for a part to put in place or for where to go."""
    return "X-Part" in request.headers


def render(name: str, part: str | None = None, **values: object) -> str:
    """A whole page, or only the block of it that ``part`` or the page's script names."""
    space = workspace()
    template = templates(language()).get_template(f"pages/{name}.html")
    values = {"space": space, "work": space.work, "here": name, "query": request.args} | values
    if block := template.blocks.get(part or request.headers.get("X-Part", "")):
        return printable("".join(block(template.new_context(values))))
    return printable(template.render(values))


@cache
def templates(lang: str) -> jinja2.Environment:
    shared = environment(Phrases(lang))
    assert shared.loader is not None
    own = jinja2.FileSystemLoader(ASSETS, encoding="utf-8")
    found = shared.overlay(loader=jinja2.ChoiceLoader([own, shared.loader]), auto_reload=False)
    found.filters = found.filters | {"thousands": "{:,}".format}
    found.globals = found.globals | {
        "t": PagePhrases(lang),
        "url_for": url_for,
        "url_with": _url_with,
        "max_bytes": MAX_BYTES,
        "version": __version__,
    }
    return found


def _url_with(**changes: Any) -> str:
    """The present address with other values in its query. None takes one out."""
    query = {**request.args, "lang": None, **changes}
    return request.script_root + request.path + "?" + urlencode({k: v for k, v in query.items() if v is not None})

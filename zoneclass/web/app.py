"""Put the page together: its views, its assets, its guard, and what happens when a request fails."""

import logging
from pathlib import Path

from flask import Flask, Response, abort, current_app, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from zoneclass.core.errors import InputError
from zoneclass.report import phrases as report_phrases
from zoneclass.web import actions, pages
from zoneclass.web.guard import HEADERS, guarded
from zoneclass.web.phrases import ASSETS
from zoneclass.web.rendering import is_part, render, say, workspace
from zoneclass.web.uploads import MAX_BYTES
from zoneclass.web.workspace import Workspace

# With their types, since the Windows registry may have others for these endings.
_ASSETS = {
    "report.css": (report_phrases.ASSETS, "text/css"),
    "page.css": (ASSETS, "text/css"),
    "page.js": (ASSETS, "text/javascript"),
    "source.js": (ASSETS, "text/javascript"),
    "columns.js": (ASSETS, "text/javascript"),
}


def create_app(folder: Path, token: str, port: int) -> Flask:
    """The page at ``http://127.0.0.1:PORT/TOKEN/``, which keeps its files in ``folder``."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MAX_BYTES + 100_000  # With room for the form around the files.
    app.extensions["workspace"] = Workspace(folder)
    app.register_blueprint(pages.views)
    app.register_blueprint(actions.views)
    app.add_url_rule("/assets/<name>", "asset", _asset)
    app.register_error_handler(Exception, _failed)
    app.after_request(_with_headers)
    app.wsgi_app = guarded(app.wsgi_app, token, port)  # type: ignore[method-assign,assignment]
    return app


def _asset(name: str) -> Response:
    if name not in _ASSETS:
        abort(404)
    folder, kind = _ASSETS[name]
    return Response((folder / name).read_bytes(), mimetype=kind)


def _with_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    return response


def _failed(error: Exception) -> ResponseReturnValue:
    """Bad input is an answer, shown on the page that the user is on. No failure shows a traceback."""
    status = 200
    if isinstance(error, RequestEntityTooLarge):
        message = say(
            "That is larger than the page's limit of {megabytes} MB. The command 'zoneclass classify' takes "
            "larger files.",
            megabytes=MAX_BYTES // 10**6,
        )
    elif isinstance(error, HTTPException):
        message, status = say("There is no such page."), error.code or 400
    elif isinstance(error, InputError):
        message = workspace().folder.unnamed_in(error)
    else:
        cause = workspace().folder.unnamed_in(f"{type(error).__name__}: {error}")
        message, status = say("zoneclass failed in a way that it shouldn't ({cause}).", cause=cause), 500
        logging.getLogger(__name__).error("%s", cause)
        if current_app.testing:
            raise error
    if request.method == "POST" and is_part():
        return {"error": message}, status
    return render("failure", part="failure" if is_part() else None, failure=message), status

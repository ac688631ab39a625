"""Put the page together: its views, its assets, its guard, and what happens when a request fails."""

import logging
from pathlib import Path

from flask import Flask, Response, abort, current_app, g, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.remedies import suggested_values
from zoneclass.report import phrases as report_phrases
from zoneclass.web import columns, downloads, files, lists, plan, points, rows, scene, site
from zoneclass.web.guard import HEADERS, guarded
from zoneclass.web.rendering import ASSETS, UnconfirmedError, is_part, render, words, workspace
from zoneclass.web.workspace import MAX_BYTES, Workspace

_TYPES = {".css": "text/css", ".js": "text/javascript"}  # The Windows registry may have others for these endings.
_ASSETS = {path.name: path for folder in (report_phrases.ASSETS, ASSETS) for path in folder.iterdir()}


def create_app(private: Path, token: str, port: int, folder: Path | None = None) -> Flask:
    """The page at ``http://127.0.0.1:PORT/TOKEN/`` for the project in ``folder``, or else for one in ``private``."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MAX_BYTES + 100_000  # With room for the form around the files.
    app.extensions["workspace"] = Workspace(private, folder)
    for module in (files, columns, lists, rows, plan, scene, points, site, downloads):
        app.register_blueprint(module.views)
    app.add_url_rule("/assets/<name>", "asset", _asset)
    app.add_url_rule("/progress", "progress", _progress)
    app.register_error_handler(Exception, _failed)
    app.after_request(_with_headers)
    app.wsgi_app = guarded(app.wsgi_app, token, port)  # type: ignore[method-assign,assignment]
    return app


def _asset(name: str) -> Response:
    if name not in _ASSETS or _ASSETS[name].suffix not in _TYPES:
        abort(404)
    return Response(_ASSETS[name].read_bytes(), mimetype=_TYPES[_ASSETS[name].suffix])


def _progress() -> ResponseReturnValue:
    doing, done, total = workspace().progress
    return {"text": words(doing), "done": done, "total": total}


def _with_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    if request.endpoint == "asset":  # It holds nothing of the user's, and its address is new at every start.
        response.headers["Cache-Control"] = "private, max-age=86400"
    return response


def _failed(error: Exception) -> ResponseReturnValue:
    """Bad input is an answer, shown on the page that the user is on. No failure shows a traceback."""
    status = 200
    message: object = error
    if isinstance(error, RequestEntityTooLarge):
        message = Message(
            "That is larger than the page's limit of {megabytes} MB. The command 'zoneclass classify' takes "
            "larger files.",
            megabytes=MAX_BYTES // 10**6,
        )
    elif isinstance(error, HTTPException):
        message, status = Message("There is no such page."), error.code or 400
    elif not isinstance(error, InputError):
        if current_app.testing:
            raise error
        failure = f"{type(error).__name__}: {error}"
        message, status = Message("zoneclass failed in a way that it shouldn't ({cause}).", cause=failure), 500
        logging.getLogger(__name__).error("%s", failure)
    if is_part() and (request.method == "POST" or request.headers["X-Part"] == "json"):
        answer = {"error": words(message), "field": getattr(error, "field", None), "offers": suggested_values(message)}
        return answer | ({"yes": words(error.yes)} if isinstance(error, UnconfirmedError) else {}), status
    g.project = workspace().folder.now  # Reading the files again may be what failed.
    return render("failure", part="failure" if is_part() else None, failure=words(message)), status

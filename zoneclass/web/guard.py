"""Let through only requests that come from our own page: by Host, by Origin and by token.

The token is the first part of every path. A cookie would be sent to every other server on this computer too.
"""

from collections.abc import Iterable
from secrets import compare_digest
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from zoneclass.core.messages import Message, languages

LOOPBACK = "127.0.0.1"

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "connect-src 'self'; img-src 'self' data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
"""For every answer. The browser is to load nothing from elsewhere, and to keep nothing on disk."""

_REFUSAL = Message("Open the whole address that 'zoneclass serve' printed. It is new at every start.")


def guarded(app: WSGIApplication, token: str, port: int) -> WSGIApplication:
    """``app``, mounted under ``/TOKEN``."""
    hosts = {name if port == 80 else f"{name}:{port}" for name in (LOOPBACK, "localhost")}

    def check(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        host = environ.get("HTTP_HOST", "").lower()
        given, _, path = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        own_origin = environ.get("HTTP_ORIGIN") in (None, f"http://{host}")
        if host in hosts and own_origin and compare_digest(given.encode(), token.encode()):
            return app(environ | {"SCRIPT_NAME": f"/{token}", "PATH_INFO": f"/{path}"}, start_response)
        start_response("403 Forbidden", [("Content-Type", "text/plain; charset=utf-8"), *HEADERS.items()])
        return [f"{_REFUSAL.text_in(lang)}\n".encode() for lang in languages()]

    return check

"""Run the page under waitress on the loopback address, with a private folder that goes when it stops."""

import logging
import secrets
import signal
import socket
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from waitress.server import create_server

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.web.app import create_app
from zoneclass.web.guard import LOOPBACK
from zoneclass.web.workspace import MAX_BYTES

_THREADS = 8
_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


class Server(NamedTuple):
    """``address`` carries the token. ``run`` answers requests until the process is told to stop."""

    port: int
    address: str
    run: Callable[[], None]


@contextmanager
def serving(port: int, project: Path | None = None) -> Iterator[Server]:
    """Listen on ``port``, or else on a free one. It takes over the process's signals and its temporary folder."""
    for name in _STOP_SIGNALS:  # Each that this system has, but for the one that nohup has turned off.
        if hasattr(signal, name) and not (
            name == "SIGHUP" and signal.getsignal(getattr(signal, name)) is signal.SIG_IGN
        ):
            signal.signal(getattr(signal, name), lambda *_: sys.exit(0))
    folder = tempfile.TemporaryDirectory(prefix="zoneclass-", ignore_cleanup_errors=True)
    with folder, _cleaned_if_console_closes(folder.cleanup), _listen(port) as listener:
        tempfile.tempdir = folder.name  # Waitress and Flask spool a large upload to a temporary file.
        logging.getLogger("waitress").setLevel(logging.ERROR)
        port, token = listener.getsockname()[1], secrets.token_urlsafe(18)
        server = create_server(
            create_app(Path(folder.name), token, port, project),
            sockets=[listener],
            threads=_THREADS,
            ident="zoneclass",
            max_request_body_size=4 * MAX_BYTES,  # Above ours, so that the page can say what the limit is.
        )
        try:
            yield Server(port, f"http://{LOOPBACK}:{port}/{token}/", server.run)
        finally:
            tempfile.tempdir = None


def _listen(port: int) -> socket.socket:
    with suppress(OSError):
        return socket.create_server((LOOPBACK, port))
    try:
        return socket.create_server((LOOPBACK, 0))
    except OSError as error:
        raise InputError(
            Message("can't listen on {loopback}: {strerror}", loopback=LOOPBACK, strerror=error.strerror)
        ) from error


@contextmanager
def _cleaned_if_console_closes(clean: Callable[[], None]) -> Iterator[None]:
    """Windows ends a process whose console is closed without running Python's signal handlers."""
    if sys.platform == "win32":
        import ctypes

        def on_event(event: int) -> bool:
            if event >= 2:  # Close, log off or shut down; not Ctrl+C or Ctrl+Break.
                clean()
            return False

        handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(on_event)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
    yield

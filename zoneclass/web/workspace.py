"""What one running page holds: the project's folder, and a private one for files on their way in or out."""

import operator
import os
import re
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from zoneclass.core.messages import Message
from zoneclass.jobs.project import OpenProject
from zoneclass.jobs.project_files import ProjectFiles, safe_name
from zoneclass.jobs.project_folder import ProjectFolder

MAX_BYTES = 50_000_000

_WORKING = (Message("Working…"), 0, 0)
_Made = TypeVar("_Made")


class Workspace:
    """Without a ``folder`` of the user's, the project lies in the private folder and goes with it.

    example: the example's files, while it is open.
    made: the last download of each kind.
    """

    def __init__(self, private: Path, folder: Path | None = None) -> None:
        self.private, self.is_kept = private, folder is not None
        self.lang: str | None = None
        self.progress: tuple[Message, int, int] = _WORKING
        self.example: ProjectFiles | None = None
        self.made: dict[str, Path] = {}
        self.folder = ProjectFolder(folder or Path(tempfile.mkdtemp(dir=private)), self.report)
        self._lock = threading.Lock()
        self._kept: dict[object, tuple[Sequence[object], Any]] = {}

    @contextmanager
    def busy(self) -> Iterator[OpenProject]:
        """One change or download at a time, on the files as they are saved now. Pages are served meanwhile."""
        with self._lock:
            try:
                self.folder.refresh()
                yield self.folder.now
            finally:
                self.progress = _WORKING

    def current(self) -> OpenProject:
        """The project, read again if another program has saved one of its files."""
        if not self._lock.locked() and not self.folder.now.is_current:
            with self.busy():
                pass
        return self.folder.now

    def report(self, doing: Message, done: int = 0, total: int = 0) -> None:
        self.progress = (doing, done, total)

    def once(self, key: object, basis: Sequence[object], make: Callable[[], _Made]) -> _Made:
        """What ``make`` gives, kept for as long as the ``basis`` is the very same objects."""
        kept = self._kept.get(key)
        if kept is None or len(kept[0]) != len(basis) or not all(map(operator.is_, kept[0], basis)):
            kept = self._kept[key] = basis, make()
        made: _Made = kept[1]
        return made

    def private_path(self, name: str) -> Path:
        """A place for a new file. Each has a subfolder to itself, so that it keeps its name."""
        return Path(tempfile.mkdtemp(dir=self.private)) / safe_name(name)

    def without_folders(self, text: str) -> str:
        """A message as the command would give it in the project's own folder."""
        text = text.replace(f"{self.folder.path}{os.sep}", "")
        text = re.sub(re.escape(f"{self.private}{os.sep}") + r"\w+[\\/]", "", text)
        draft_of = self.folder.now.files.config or "site.toml"
        return re.sub(r"\.zoneclass-\w+\.tmp\.toml", lambda _: draft_of, text)

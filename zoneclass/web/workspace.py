"""What one running page holds. A change that fails leaves the work as it was."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.inputs.config.settings import Settings
from zoneclass.register.detect.survey import Survey, survey, survey_of
from zoneclass.web.uploads import Files, Folder
from zoneclass.web.work import Work, classified, settings_of


class Reading(NamedTuple):
    """How the columns of a register are read. ``survey.problem`` says why it is refused, if it is."""

    files: Files
    settings: Settings
    survey: Survey

    @property
    def key(self) -> str:
        """It changes with the register or the config, so that a form left open in another tab can be told."""
        return "-".join(path.parent.name for path in (self.files.register, self.files.config) if path)


class Workspace:
    """``work`` is the last that succeeded. ``refused`` is a register whose columns the user may yet put right."""

    def __init__(self, folder: Path) -> None:
        self.folder = Folder(folder)
        self.work = Work()
        self.refused: Reading | None = None
        self.lang: str | None = None
        self.progress: tuple[str, int, int] = ("", 0, 0)
        self.made: dict[str, Path] = {}
        self._lock = threading.Lock()

    @contextmanager
    def busy(self) -> Iterator[None]:
        """One change or download at a time. Pages are served meanwhile, from the work as it was."""
        with self._lock:
            try:
                yield
            finally:
                self.progress = ("", 0, 0)

    def report(self, stage: str, done: int = 0, total: int = 0) -> None:
        self.progress = (stage, done, total)

    def reading(self) -> Reading | None:
        """What the page of columns shows."""
        work = self.work
        if self.refused or work.register is None:
            return self.refused
        return Reading(work.files, work.settings, survey_of(work.register))

    def add(self, added: dict[str, Path], plot_plan_unit: str | None) -> None:
        """Use new files. A site config or a model goes to the register that is waiting to be put right."""
        for_refused = self.refused if added.keys() <= {"config", "model"} else None
        files = (for_refused or self.work).files.with_added(added)
        self.use(replace(files, plot_plan_unit=plot_plan_unit) if "plot_plan" in added else files)

    def use(self, files: Files) -> None:
        """Classify these files. One that can't be opened raises ``InputError``; one with bad headers is kept apart."""
        earlier = self.work
        if files.deciding == earlier.files.deciding:
            work = replace(earlier, files=files)
        else:
            settings = settings_of(files)
            try:
                work = classified(files, self.report)
            except InputError as error:
                found = survey(files.register, settings) if files.register else None
                if found is None or not found.problem or not (found.columns or len(found.sheets) > 1):
                    raise error from None
                self.refused = Reading(files, settings, found)
                return
        if files.equipment != earlier.files.equipment:
            self.report("checking")
            _ = work.checked
        _ = work.plot_plan
        self.work, self.refused = work, None

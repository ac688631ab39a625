"""One set of files, classified: what the pages show. Whatever the schedule doesn't need is worked out when asked."""

import gc
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from threading import Thread

from zoneclass.classification.engine import classify_rows
from zoneclass.classification.result import Result
from zoneclass.classification.site import Site
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.entry import Entry
from zoneclass.inputs.row import Row
from zoneclass.jobs.equipment_lists import CheckedList, check_list
from zoneclass.jobs.registers import collector_paused, with_own_substances
from zoneclass.register import Register, read_register
from zoneclass.report.document import Document
from zoneclass.report.drawings.plot_plan import PlotPlan, read_plot_plan
from zoneclass.report.phrases import Phrases
from zoneclass.web.uploads import Files

Progress = Callable[[str, int, int], None]
"""Takes a stage, the rows done and the rows in all (0 if unknown)."""

_serials = count(1)


@dataclass(frozen=True)
class Work:
    """``row_settings`` are ``settings`` with the register's own substances. ``serial`` names this classification."""

    files: Files = field(default_factory=Files)
    settings: Settings = field(default_factory=Settings)
    row_settings: Settings = field(default_factory=Settings)
    register: Register | None = None
    results: Sequence[Result] = ()
    serial: int = 0
    _drawings: dict[str, Future[str]] = field(default_factory=dict, init=False)

    @property
    def rows(self) -> Sequence[Row]:
        return self.register.rows if self.register else ()

    @cached_property
    def has_plan(self) -> bool:
        """Whether a source or a room has a place."""
        return bool(self.settings.shapes) or any(r.basis and r.basis.source.x is not None for r in self.results)

    @cached_property
    def checked(self) -> CheckedList | None:
        """The equipment list with its verdicts. A bad one raises ``InputError``."""
        if self.files.equipment is None:
            return None
        return check_list(self.files.equipment, self.results if self.register else None, self.settings)

    @cached_property
    def plot_plan(self) -> PlotPlan | None:
        """The user's own drawing. A bad one raises ``InputError``."""
        return read_plot_plan(self.files.plot_plan, self.files.plot_plan_unit) if self.files.plot_plan else None

    @property
    def plot_plan_warnings(self) -> list[str]:
        sources = [result.basis.source for result in self.results if result.basis]
        places = [(each.x, each.y) for each in sources if each.x is not None and each.y is not None]
        return self.plot_plan.warnings(places) if self.plot_plan else []

    def drawn(self, key: str, draw: Callable[[], str]) -> Future[str]:
        """A drawing, made once and in the background, since that of a large plant takes seconds."""
        new: Future[str] = Future()

        def run() -> None:
            try:
                new.set_result(draw())
            except Exception as error:
                new.set_exception(error)

        if self._drawings.setdefault(key, new) is new:
            Thread(target=run, daemon=True).start()  # Not a pool's thread, for which stopping would have to wait.
        return self._drawings[key]

    def document(self, lang: str) -> Document:
        """The register alone."""
        assert self.register is not None
        register, config = self.register, self.files.config
        return Document(
            self.results, self.settings, register.path, Phrases(lang), register.sheet_name, config, register.remarks()
        )

    def full_document(self, lang: str) -> Document:
        """The register with any equipment list."""
        document, path = self.document(lang), self.files.equipment
        if path is None or self.checked is None:
            return document
        remarks = [*document.remarks, *(f"{path.name}: {text}" for text in self.checked.remarks)]
        return replace(document, remarks=remarks, items=self.checked.items, equipment_list=path)

    def with_working(self, number: int) -> Result:
        """The result of a row, from 1, classified again with its room."""
        numbers = self.sharing_room_with(self.rows[number - 1]) or [number]
        return classify_rows([self.rows[each - 1] for each in numbers], self.row_settings)[numbers.index(number)]

    def sharing_room_with(self, row: Row) -> list[int]:
        """The numbers, from 1, of the sources in the room of this row."""
        key = self._site.room_of(Entry(row))
        return self._rooms.get(key, []) if key else []

    @cached_property
    def _site(self) -> Site:
        return Site(self.row_settings)

    @cached_property
    def _rooms(self) -> dict[str | None, list[int]]:
        rooms: dict[str | None, list[int]] = {}
        for number, row in enumerate(self.rows, 1):
            rooms.setdefault(self._site.room_of(Entry(row)), []).append(number)
        return rooms


def settings_of(files: Files) -> Settings:
    """The settings of the site config. A fitted model is the one that was added, never a path that the config names."""
    settings = load_settings(files.config)
    if files.config and settings.model and not (files.model and files.model.name == settings.model.name):
        raise InputError(
            Message(
                "{name} names the model {name2}, and the page opens no file by its path; add the site config and the "
                "model together",
                name=files.config.name,
                name2=settings.model.name,
            )
        )
    return replace(settings, model=files.model)


def classified(files: Files, progress: Progress) -> Work:
    """Read and classify, as ``zoneclass classify`` does. The working, which takes time and memory, is not kept."""
    settings = settings_of(files)
    if files.register is None:
        classify_rows([], settings)  # A fault in an own substance or the model is found now, not at the first source.
        return Work(files, settings, settings, serial=next(_serials))
    gc.unfreeze()  # Or what is left of earlier runs would never be collected.
    with collector_paused():
        progress("reading", 0, 0)
        register = read_register(files.register, settings)
        own, total = with_own_substances(register, settings), len(register.rows)
        results = classify_rows(
            register.rows, own, keep_working=False, progress=lambda done: progress("classifying", done, total)
        )
    return Work(files, settings, own, register, results, next(_serials))

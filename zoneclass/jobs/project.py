"""A project folder's files, read and classified as the commands would. What few views need is worked out when asked."""

import gc
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path

from zoneclass.classification.result import Result
from zoneclass.classification.site import site_of
from zoneclass.core.errors import InputError
from zoneclass.core.files import Stamp
from zoneclass.core.messages import Message
from zoneclass.core.terms import Term
from zoneclass.decisions.open_points import OpenPoint
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.sections import EquipmentSettings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.jobs.comparison import compare_with
from zoneclass.jobs.equipment_lists import EQUIPMENT, CheckedList, check_table, read_list
from zoneclass.jobs.project_files import MANIFEST, TABLE_SUFFIXES, ProjectFiles, inside, loose_files, read_manifest
from zoneclass.jobs.registers import collector_paused
from zoneclass.jobs.rows import standing_results
from zoneclass.jobs.standing import equipment_points, open_points_of
from zoneclass.plant.rooms import check_sources, rooms_of
from zoneclass.register import Register, read_register
from zoneclass.register.detect.survey import Survey, survey, survey_of
from zoneclass.register.kinds import SOURCES, TableKind
from zoneclass.report.changes import Comparison
from zoneclass.report.drawings.plot_plan import PlanFile, open_plot_plan

Progress = Callable[[Message, int, int], None]
"""Takes what is being done, the rows done and the rows in all (0 if unknown)."""


class Role(Term):
    """What a file is to the project."""

    REGISTER = "Register"
    CONFIG = "Site config"
    MODEL = "Fitted model"
    EQUIPMENT = "Equipment list"
    PLOT_PLAN = "Plot plan"


TABLE_KINDS: Mapping[Role, TableKind] = {Role.REGISTER: SOURCES, Role.EQUIPMENT: EQUIPMENT}


@dataclass(frozen=True)
class OpenProject:
    """The state of a project at one moment.

    settings: the site config's. ``row_settings`` add the substances that the register defines.
    tables: the register and the equipment list, where they could be read.
    problems: why a file could not be used. Nothing is classified while the site config has one.
    stamps: the saved state of each file as it was read, by its path.
    """

    folder: Path
    files: ProjectFiles = field(default_factory=ProjectFiles)
    settings: Settings = field(default_factory=Settings)
    row_settings: Settings = field(default_factory=Settings)
    tables: Mapping[Role, Register] = field(default_factory=dict)
    results: Sequence[Result] = ()
    problems: Mapping[Role, InputError] = field(default_factory=dict)
    stamps: Mapping[Path, Stamp] = field(default_factory=dict)

    @property
    def register(self) -> Register | None:
        return self.tables.get(Role.REGISTER)

    @property
    def rows(self) -> Sequence[Row]:
        return self.register.rows if self.register else ()

    @cached_property
    def paths(self) -> dict[Role, Path]:
        """The files in use. An equipment list that the site config names wins over the manifest's."""
        files, settings = self.files, self.settings
        named = {
            Role.REGISTER: files.register,
            Role.CONFIG: files.config,
            Role.MODEL: settings.model,
            Role.EQUIPMENT: settings.equipment.file or files.equipment,
            Role.PLOT_PLAN: settings.plot_plan and settings.plot_plan.file,
        }
        return {role: inside(self.folder, name) for role, name in named.items() if name}

    @property
    def missing(self) -> list[Role]:
        """The files that are named but aren't there, as when a site config is added without its plot plan."""
        return [role for role, path in self.paths.items() if self.stamps.get(path) == Stamp()]

    @property
    def previous(self) -> Path | None:
        """The register's last revision."""
        return inside(self.folder, self.files.previous) if self.files.previous else None

    @property
    def is_current(self) -> bool:
        """Whether no other program has saved any of the files since they were read."""
        return all(Stamp.of(path) == stamp for path, stamp in self.stamps.items())

    def settings_for(self, role: Role) -> Settings:
        """The settings with which a table is read."""
        return self.settings.for_equipment_list() if role is Role.EQUIPMENT else self.settings

    def columns_of(self, role: Role) -> Survey:
        """How a table's columns are read, even if it is refused. A file that can't be opened raises ``InputError``."""
        if role in self.tables:
            return survey_of(self.tables[role])
        path, settings, kind = self.paths[role], self.settings_for(role), TABLE_KINDS[role]
        try:
            return survey(path, settings, kind)
        except InputError as error:  # A new revision may lack the sheet that the site config names.
            return replace(survey(path, replace(settings, sheet=None), kind), problem=error.message)

    @cached_property
    def layout_fault(self) -> InputError | None:
        """Why nothing can be drawn or checked, if rooms overlap or a source lies outside its room."""
        try:
            check_sources(self.results, rooms_of(self.settings.layout))
        except InputError as error:
            return error
        return None

    @cached_property
    def checked(self) -> CheckedList | None:
        """The equipment list with its verdicts."""
        table = None if self.layout_fault else self.tables.get(Role.EQUIPMENT)
        return check_table(table, self.results if self.register else None, self.row_settings) if table else None

    @cached_property
    def open_points(self) -> list[OpenPoint]:
        if self.register is None:
            return equipment_points(self.checked) if self.checked else []
        return open_points_of(self.register, self.results, self.row_settings, self.checked)

    @cached_property
    def comparison(self) -> Comparison | None:
        """What has changed since the register's last revision."""
        if self.previous is None or self.register is None:
            return None
        return compare_with(self.previous, self.register, self.results, self.settings)

    @property
    def plan_file(self) -> PlanFile | None:
        """The plot plan, not yet set to the grid. A bad one raises ``InputError``."""
        plan = self.settings.plot_plan
        return _plan_file(plan.file, plan.page, Stamp.of(plan.file)) if plan else None

    @cached_property
    def rooms(self) -> dict[str, list[int]]:
        """The indexes of the rows in each room, by the room's key."""
        rooms: dict[str, list[int]] = {}
        site = site_of(self.row_settings)
        for index, row in enumerate(self.rows):
            if key := site.room_of(row):
                rooms.setdefault(key, []).append(index)
        return rooms

    def sharing_room_with(self, row: Row) -> list[int]:
        """The indexes of the rows in the room of this row."""
        key = site_of(self.row_settings).room_of(row)
        return self.rooms.get(key, []) if key else []

    def with_working(self, index: int) -> Result:
        """A row's result with the working, which is not kept otherwise. A pit depends on the whole plant."""
        indexes = self.sharing_room_with(self.rows[index]) or [index]
        worked = standing_results([self.rows[each] for each in indexes], self.row_settings)[indexes.index(index)]
        basis = worked.basis
        return (
            replace(self.results[index], working=worked.working) if basis and basis.source.footprint_depth else worked
        )


@lru_cache(maxsize=1)
def _plan_file(path: Path, page: int, stamp: Stamp) -> PlanFile:
    return open_plot_plan(path, page)


def files_in(folder: Path) -> ProjectFiles:
    """The files that the manifest names. With no manifest, each file that is the only one to suit its role."""
    if (folder / MANIFEST).exists():
        return read_manifest(folder)
    names = loose_files(folder)
    configs = [name for name in names if name.lower().endswith(".toml")]
    config = configs[0] if len(configs) == 1 else None
    tables = [name for name in names if name.lower().endswith(TABLE_SUFFIXES)]
    lists = [name for name in tables if is_equipment_list(folder / name)]
    registers = [name for name in tables if name not in lists]
    if len(registers) > 1:
        registers = [name for name in registers if _reads_as(folder / name, SOURCES)]
    is_clear = len(registers) == 1 and len(configs) <= 1  # A register must never be shown without its site config.
    return ProjectFiles(registers[0] if is_clear else None, config, lists[0] if len(lists) == 1 else None)


def is_equipment_list(path: Path) -> bool:
    """Whether a table has the columns of an equipment list, and not those of a register."""
    return _reads_as(path, EQUIPMENT) and not _reads_as(path, SOURCES)


def _reads_as(path: Path, kind: TableKind) -> bool:
    with suppress(InputError):
        return not survey(path, Settings(), kind).problem
    return False


def open_project(
    folder: Path,
    files: ProjectFiles,
    progress: Progress,
    earlier: OpenProject | None = None,
    config: Path | None = None,
) -> OpenProject:
    """Read and classify the files. Whatever of ``earlier`` still holds is kept.

    ``config`` is a draft to read in place of the site config.
    """
    project = OpenProject(folder, files)
    stamps = {path: Stamp.of(path) for path in (folder / MANIFEST, *project.paths.values())}
    try:
        settings = load_settings(config or project.paths.get(Role.CONFIG))
        configured = replace(project, settings=settings, row_settings=settings)
        stamps |= {path: Stamp.of(path) for path in configured.paths.values()}
        standing_results([], settings)  # A fault in an own substance, a typical or the model is the config's.
    except InputError as error:
        return replace(project, problems={Role.CONFIG: error}, stamps=stamps)
    project = replace(configured, stamps=stamps)
    for role in TABLE_KINDS:
        try:
            project = _with_table(project, role, earlier, progress) if role in project.paths else project
        except InputError as error:
            project = replace(project, problems={**project.problems, role: error})
    return project


def _with_table(project: OpenProject, role: Role, earlier: OpenProject | None, progress: Progress) -> OpenProject:
    path, settings = project.paths[role], project.settings_for(role)
    if role is Role.EQUIPMENT:
        return replace(project, tables={**project.tables, role: read_list(path, project.settings)})
    if earlier and earlier.register and _basis_of(earlier) == _basis_of(project):
        register, results = earlier.register, earlier.results
        row_settings = register.settings_with_substances(settings)
    else:
        gc.unfreeze()  # Or what is left of earlier runs would never be collected.
        with collector_paused():
            progress(Message("Reading the register…"), 0, 0)
            register = read_register(path, settings, allow_empty=True)
            row_settings, total = register.settings_with_substances(settings), len(register.rows)

            def report(done: int) -> None:
                progress(Message("Classifying: {done:,} of {total:,} sources", done=done, total=total), done, total)

            results = standing_results(register.rows, row_settings, keep_working=False, progress=report)
    return replace(project, tables={**project.tables, role: register}, results=results, row_settings=row_settings)


def _basis_of(project: OpenProject) -> tuple[object, ...]:
    """All on which the register's results depend."""
    unused = Settings()
    settings = replace(
        project.settings, project=unused.project, revisions=(), plot_plan=None, equipment=EquipmentSettings()
    )
    paths = [project.paths[role] for role in (Role.REGISTER, Role.MODEL) if role in project.paths]
    return settings, paths, [project.stamps.get(path) for path in paths]

"""Change a project folder one step at a time. A step is saved whole or not at all, and can be undone."""

import codecs
import hashlib
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

from zoneclass.core.errors import FileChangedError, InputError
from zoneclass.core.files import Stamp, check_not_open, replacing
from zoneclass.core.messages import Message
from zoneclass.decisions.memory import carried_over
from zoneclass.inputs.config.editing import KeyPath, edited_config
from zoneclass.jobs.project import OpenProject, Progress, Role, files_in, open_project
from zoneclass.jobs.project_files import MANIFEST, ProjectFiles, free_name, inside
from zoneclass.jobs.project_rows import Edits, refuse_new_errors, saved, with_edits
from zoneclass.register.write.writing import is_copied

MOST_STEPS = 100
_MOST_UNDO_BYTES = 200_000_000

_numbers = count(1)


@dataclass
class UndoStep:
    """One change. ``files`` are those in use before it.

    before: the earlier content of each file that it wrote, or None for a new file.
    after: a digest of what it wrote.
    """

    label: Message
    files: ProjectFiles
    number: int = field(default_factory=lambda: next(_numbers))
    before: dict[Path, bytes | None] = field(default_factory=dict)
    after: dict[Path, bytes] = field(default_factory=dict)
    remarks: list[Message] = field(default_factory=list)

    @contextmanager
    def writing(self, path: Path) -> Iterator[None]:
        """For a block that writes the file whole, or else raises."""
        earlier = _content(path)
        yield
        self.before.setdefault(path, earlier)
        self.after[path] = _digest(path)

    def write(self, path: Path, content: bytes) -> None:
        with self.writing(path):
            _put(path, content)

    def take_back(self) -> None:
        """Put each file back, unless another program has any of them open or has saved it since."""
        for path, digest in self.after.items():
            check_not_open(path)
            if _digest(path) != digest:
                raise FileChangedError(
                    Message("{path} has been saved by another program since, so it is left as it is.", path=path)
                )
        for path, content in reversed(self.before.items()):
            _put(path, content)


class ProjectFolder:
    """``now`` is the project as it is saved, and ``steps`` are the changes that can be undone."""

    def __init__(self, path: Path, progress: Progress = lambda *_: None) -> None:
        self.path, self.progress = path, progress
        self.steps: list[UndoStep] = []
        try:
            path.mkdir(exist_ok=True)
            files = files_in(path)
        except OSError as error:
            raise InputError(
                Message("can't open the folder {path}: {strerror}", path=path, strerror=error.strerror)
            ) from error
        self.now = open_project(path, files, progress)

    def refresh(self) -> None:
        """Read whatever another program has saved. Undo ends there, since it would put that program's work back too."""
        if not self.now.is_current:
            self.steps.clear()
            self.reopen(files_in(self.path) if (self.path / MANIFEST).exists() else self.now.files)

    def reopen(self, files: ProjectFiles) -> None:
        self.now = open_project(self.path, files, self.progress, self.now)

    @contextmanager
    def step(self, label: Message) -> Iterator[UndoStep]:
        """The block writes through the step and sets ``now``. If it raises, every file is put back."""
        earlier = self.now
        step = UndoStep(label, earlier.files)
        try:
            yield step
            self._keep_decisions(step, earlier)
            manifest = inside(self.path, MANIFEST)
            if self.now.files != earlier.files or not manifest.exists():
                step.write(manifest, self.now.files.manifest_text().encode())
        except BaseException:
            self.now = earlier
            if step.before:
                step.take_back()
                self.reopen(earlier.files)
            raise
        written = (self.path / MANIFEST, self.now.paths.get(Role.CONFIG))  # A table has the stamp of its own saving.
        ours = {path: Stamp.of(path) for path in step.before if path in written}
        self.now = replace(self.now, stamps={**self.now.stamps, **ours})
        self.steps.append(step)
        while len(self.steps) > MOST_STEPS or (len(self.steps) > 1 and _size_of(self.steps) > _MOST_UNDO_BYTES):
            del self.steps[0]

    def _keep_decisions(self, step: UndoStep, earlier: OpenProject) -> None:
        """Write what the decisions were made on, where a new revision or new settings would make them afresh."""
        register = self.now.register
        if register is None or is_copied(register.book, register.path):
            return
        if made_on := carried_over(earlier.results, register.rows, self.now.results):
            self.apply(step, {}, {Role.REGISTER: {}}, may_add_errors=True, decided_on=made_on)

    def undo(self) -> UndoStep:
        """Put the files back as they were before the last step."""
        step = self.steps[-1]
        step.take_back()
        self.steps.pop()
        self.reopen(step.files)
        return step

    def change(self, label: Message, config: Mapping[KeyPath, object], *, may_add_errors: bool = False) -> UndoStep:
        """Set keys of the site config, as one step."""
        with self.step(label) as step:
            self.apply(step, config, may_add_errors=may_add_errors)
        return step

    def apply(
        self,
        step: UndoStep,
        config: Mapping[KeyPath, object],
        edits: Mapping[Role, Edits] = {},
        *,
        replace_formulas: bool = False,
        may_add_errors: bool = False,
        decided_on: Mapping[int, str | None] = {},
    ) -> None:
        """Set keys of the site config and cells of the tables. All is checked before anything is written.

        A change that would put a row in error is refused, unless it ``may_add_errors``. ``decided_on`` has, by index,
        what decisions that are copied from elsewhere were made on.
        """
        project = self.now
        with ExitStack() as unsaved:
            if config:
                files = replace(project.files, config=project.files.config or free_name(self.path, "site.toml"))
                path = inside(self.path, files.config or "")
                unsaved.enter_context(step.writing(path))
                draft = unsaved.enter_context(replacing(path, project.stamps.get(path)))
                draft.write_bytes(edited_config(config_text(_content(path), path), config).encode())
                project = open_project(self.path, files, self.progress, project, draft)
                for role, problem in project.problems.items():
                    if role is Role.CONFIG or not (may_add_errors or role in self.now.problems):
                        raise problem
            for role, cells in edits.items():
                project = with_edits(project, role, cells, replace_formulas, decided_on)
            if not may_add_errors:
                refuse_new_errors(self.now, project, edits)
            for role in edits:
                with step.writing(project.paths[role]):
                    project, remarks = saved(self.now, project, role)
                step.remarks += remarks
        self.now = project
        if edits and len({table.path for table in project.tables.values()}) < len(project.tables):
            self.now = open_project(self.path, project.files, self.progress)  # One workbook holds both tables.


def config_text(content: bytes | None, path: Path) -> str | None:
    """A site config's content as text, in any encoding that the commands read."""
    if content is None:
        return None
    try:
        return content.decode(
            "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
        )
    except UnicodeDecodeError as error:
        raise InputError(Message("{path}: the text is not UTF-8; save the file as UTF-8", path=path)) from error


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InputError(Message("can't read {path}: {strerror}", path=path, strerror=error.strerror)) from error


def _digest(path: Path) -> bytes:
    return hashlib.sha256(_content(path) or b"").digest()


def _put(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink(missing_ok=True)
        return
    with suppress(OSError):  # If the folder can't be made, writing the file says why.
        path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as temporary:
        temporary.write_bytes(content)


def _size_of(steps: list[UndoStep]) -> int:
    return sum(len(content or b"") for step in steps for content in step.before.values())

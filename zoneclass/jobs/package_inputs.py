"""Copy the inputs of a run into one folder, from which the same results can be made with no further options."""

import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path

from zoneclass.core.errors import InputError
from zoneclass.core.files import real_path, replacing
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import toml_text
from zoneclass.inputs.config.editing import KeyPath, edited_config
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.project_files import MANIFEST, ProjectFiles, portable_name
from zoneclass.version import __version__


class _Copies:
    """The files that have been copied into a folder. Each keeps its name, unless another file has that name."""

    def __init__(self, folder: Path, reserved: set[str]) -> None:
        self._folder, self._taken = folder, reserved
        self._names: dict[Path, str] = {}

    def free_name(self, wanted: str) -> str:
        name = portable_name(wanted)
        while name.casefold() in self._taken:
            name = f"_{name}"
        self._taken.add(name.casefold())
        return name

    def add(self, path: Path) -> str:
        """Copy a file, only once however often it is named, and give the copy's name."""
        if real_path(path) not in self._names:
            self._names[real_path(path)] = self.free_name(path.name)
            _copy(path, self._folder / self._names[real_path(path)])
        return self._names[real_path(path)]


def copy_inputs(
    folder: Path,
    register: Path,
    config: Path | None,
    since: Path | None,
    settings: Settings,
    flags: Mapping[str, object],
) -> ProjectFiles:
    """Fill an empty folder with the inputs, a site config that holds all of ``settings``, and the manifest.

    The manifest gives the command that makes the report again. ``flags`` are its options that change no result.
    """
    classified = {
        f"{portable_name(register.stem)}.classified{ending}".casefold() for ending in (register.suffix, ".xlsx")
    }
    copies = _Copies(folder, {MANIFEST, "documents", "previous", *classified})
    register_name = copies.add(register)
    equipment = copies.add(settings.equipment.file) if settings.equipment.file else None
    config_name = copies.free_name(config.name if config else "site.toml")
    changes = dict(_differences(load_settings(config), settings, copies))
    _write(folder / config_name, edited_config(toml_text(config) if config else None, changes))
    previous = f"previous/{portable_name(since.name)}" if since else None
    if since and previous:
        (folder / "previous").mkdir()
        _copy(since, folder / previous)
    files = ProjectFiles(register_name, config_name, equipment, previous)
    options = {"--config": config_name, "--equipment": equipment, "--since": previous, **flags}
    command = " ".join([f'zoneclass report "{register_name}"', *(f'{k} "{v}"' for k, v in options.items() if v)])
    heading = f"# Made by zoneclass {__version__}. To make the documents again, run this here:\n#   {command}\n"
    _write(folder / MANIFEST, heading + files.manifest_text())
    return files


def _differences(written: Settings, used: Settings, copies: _Copies) -> Iterator[tuple[KeyPath, object]]:
    """The keys to set in the site config as it is ``written``, so that it gives the settings that were ``used``."""
    for key in ("method", "edition", "sheet"):
        if getattr(used, key) != getattr(written, key):
            yield (key,), getattr(used, key)
    for key in ("defaults", "columns", "units"):
        yield from (((key, name), value) for name, value in getattr(used, key).items())
    if used.model:
        yield ("model",), copies.add(used.model)
    if written.equipment.file and used.equipment.file:
        yield ("equipment", "file"), copies.add(used.equipment.file)
    if plan := used.plot_plan:
        yield ("plot_plan", "file"), copies.add(plan.file)
        yield ("plot_plan", "unit"), plan.unit
        if written.plot_plan and written.plot_plan.file != plan.file:  # These were of the plan that was replaced.
            yield from ((("plot_plan", key), None) for key in ("page", "points"))


def _copy(source: Path, target: Path) -> None:
    try:
        shutil.copyfile(source, target)
    except OSError as error:
        raise InputError(
            Message("{path} can't be copied into the package: {cause}", path=source, cause=error.strerror)
        ) from error


def _write(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(text.encode())

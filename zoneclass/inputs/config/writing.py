"""Write settings as a site config that ``load_settings`` reads back."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

import tomli_w

from zoneclass.inputs.config.reading import CONFIG_VERSION
from zoneclass.inputs.config.settings import Settings


def config_text(settings: Settings, folder: Path | None = None, comments: Mapping[str, Sequence[str]] = {}) -> str:
    """All of the settings, as TOML. ``folder`` is where the file will be, from which it names other files.

    ``comments`` has lines to put at the end of a table, by its name, such as ``columns`` or ``values.grade``.
    """
    top: dict[str, object] = {
        "version": CONFIG_VERSION,
        "method": str(settings.method),
        "edition": str(settings.edition),
    }
    if settings.model:
        top["model"] = _path_from(folder, settings.model)
    if settings.sheet:
        top["sheet"] = settings.sheet
    if settings.ignore_columns:
        top["ignore_columns"] = settings.ignore_columns
    tables = {"columns": settings.columns, "units": settings.units, "defaults": settings.defaults}
    tables |= {f"values.{name}": words for name, words in settings.values.items()}
    blocks = [tomli_w.dumps(top)]
    for name in {**tables, **comments}:
        remarks = "".join(f"# {_one_line(line)}\n" for line in comments.get(name, ()))
        if body := tomli_w.dumps(tables.get(name, {})) + remarks:
            blocks.append(f"[{name}]\n{body}")
    rooms = {name: {**settings.rooms.get(name, {}), **shape} for name, shape in settings.shapes.items()}
    rest = {
        "rooms": {**settings.rooms, **rooms},
        "substances": settings.substances,
        "typicals": settings.typicals,
        "project": _given(asdict(settings.project), folder),
        "equipment": _given(asdict(settings.equipment), folder),
    }
    if plan := settings.plot_plan:
        rest["plot_plan"] = _given({**asdict(plan), "points": [point._asdict() for point in plan.points]}, folder)
    blocks += [tomli_w.dumps({name: content}) for name, content in rest.items() if content]
    lists = {
        "openings": settings.openings,
        "accepted": [asdict(each) for each in settings.accepted],
        "revisions": [_given(asdict(each), folder) for each in settings.revisions],
    }
    blocks += [f"[[{name}]]\n{tomli_w.dumps(table)}" for name, tables in lists.items() for table in tables]
    return "\n".join(blocks)


def _given(keys: Mapping[str, object], folder: Path | None) -> dict[str, object]:
    """The keys of a section that have a value."""
    return {
        key: _path_from(folder, value) if isinstance(value, Path) else value for key, value in keys.items() if value
    }


def _path_from(folder: Path | None, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder) if folder else path.resolve()).as_posix()
    except ValueError:  # On another drive.
        return path.resolve().as_posix()


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f]", " ", text)

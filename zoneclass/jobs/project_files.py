"""Which file of a project folder is which. An unpacked package is such a folder.

The folder holds the user's own files under their own names, and ``zoneclass.toml``, which only names them. The site
config names any plot plan and fitted model.
"""

from dataclasses import asdict, dataclass, fields
from pathlib import Path, PurePosixPath, PureWindowsPath

import tomli_w

from zoneclass.core.errors import InputError
from zoneclass.core.files import real_path
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import check_keys, read_toml

MANIFEST = "zoneclass.toml"
MANIFEST_VERSION = 1


@dataclass(frozen=True)
class ProjectFiles:
    """The names of a project's files, relative to its folder. ``previous`` is the register's last revision."""

    register: str | None = None
    config: str | None = None
    equipment: str | None = None
    previous: str | None = None

    def manifest_text(self) -> str:
        """The content of ``zoneclass.toml``."""
        return tomli_w.dumps({"version": MANIFEST_VERSION} | {key: name for key, name in asdict(self).items() if name})


def read_manifest(folder: Path) -> ProjectFiles:
    """The files that a folder's ``zoneclass.toml`` names. A name that leads out of the folder is refused."""
    content = read_toml(inside(folder, MANIFEST), MANIFEST_VERSION)
    check_keys(content, ("version", *(each.name for each in fields(ProjectFiles))), MANIFEST)
    names = {key: str(name) for key, name in content.items() if key != "version"}
    for name in names.values():
        inside(folder, name)
    return ProjectFiles(**names)


def inside(folder: Path, name: str | Path) -> Path:
    """The path of a file in the folder. One that lies elsewhere, through a symbolic link too, is refused."""
    path = folder / name
    rooted = isinstance(name, str) and (PureWindowsPath(name).anchor or PurePosixPath(name).anchor)
    if rooted or "\0" in str(name) or real_path(folder) not in real_path(path).parents:
        raise InputError(Message("{name} is not inside the project's folder, so it is not opened", name=name))
    return path

"""Which file of a project folder is which. An unpacked package is such a folder.

The folder holds the user's own files under their own names, and ``zoneclass.toml``, which only names them. The site
config names any plot plan and fitted model.
"""

import os
import re
import unicodedata
from dataclasses import asdict, dataclass, fields
from itertools import chain, count
from pathlib import Path, PurePosixPath, PureWindowsPath

import tomli_w

from zoneclass.core.errors import InputError
from zoneclass.core.files import real_path
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import check_keys, read_toml

MANIFEST = "zoneclass.toml"
MANIFEST_VERSION = 1
TABLE_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv", ".tsv", ".txt")

_NOT_IN_NAMES = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\ud800-\udfff]')
_DEVICE = re.compile(r"(?i)(?:con|conin\$|conout\$|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])\s*(?:\.|$)")
_LONGEST_STEM = 50  # At four bytes a letter, and with our endings, it still fits every file system.
_NOT_AN_INPUT = re.compile(r"^[.~]|\.(?:classified|checked|datasheets|report|sheets|zones|zones-3d)\.\w+$")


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
    names = {key: str(name) for key, name in content.items() if key != "version" and name != ""}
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


def portable_name(name: str) -> str:
    """A name that is a plain file's on every system: no folder, drive or device.

    >>> portable_name("rev: B.xlsx"), portable_name("NUL.csv"), portable_name("..")
    ('rev_ B.xlsx', '_NUL.csv', 'file')
    """
    plain = _NOT_IN_NAMES.sub("_", name).rstrip(". ") or "file"
    return f"_{plain}" if _DEVICE.match(plain) else plain


def safe_name(name: str) -> str:
    r"""The last part of a name that a browser gives, as a portable name that is neither hidden nor too long.

    >>> safe_name("..\\plant/../R&D: rev?.xlsx"), safe_name("NUL.csv"), safe_name("..")
    ('R&D_ rev_.xlsx', '_NUL.csv', 'file')
    """
    last = re.split(r"[\\/]", unicodedata.normalize("NFC", name))[-1]
    plain = Path(portable_name(last.lstrip(". ")))
    return portable_name(plain.stem[:_LONGEST_STEM] + plain.suffix[:6])


def free_name(folder: Path, name: str) -> str:
    """The name itself if the folder has no such file, or else the name with a number, as in ``site (2).toml``."""
    path = PurePosixPath(name)
    numbered = (str(path.with_stem(f"{path.stem} ({number})")) for number in count(2))
    return next(each for each in chain([name], numbered) if not os.path.lexists(folder / each))


def loose_files(folder: Path) -> list[str]:
    """The names of the folder's own files, but for hidden ones, lock files, links and what our commands write."""
    names = (path.name for path in folder.iterdir() if path.is_file() and not path.is_symlink())
    return sorted(name for name in names if name != MANIFEST and not _NOT_AN_INPUT.search(name))

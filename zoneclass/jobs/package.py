"""A package: a project's folder and its documents, as one zip file."""

import shutil
import stat
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from zoneclass.core.errors import InputError
from zoneclass.core.files import replacing
from zoneclass.core.messages import Message
from zoneclass.jobs.project_files import MANIFEST, ProjectFiles, inside, portable_name, read_manifest

MOST_FILES = 200
MOST_BYTES = 500_000_000  # Of all the files, unpacked.

_MOST_FOLDERS_DEEP = 4


def pack(folder: Path, archive: Path) -> list[Message]:
    """Write the files of a folder as a package, and give a warning if ``unpack`` would refuse its size."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    with (
        replacing(archive) as temporary,
        zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as package,
    ):
        for path in files:
            package.write(path, path.relative_to(folder).as_posix())
    if sum(path.stat().st_size for path in files) <= MOST_BYTES:
        return []
    return [
        Message(
            "{name} holds more than {most:,} MB, so the page won't take it. Unzip it, and serve that folder.",
            name=archive.name,
            most=MOST_BYTES // 1_000_000,
        )
    ]


def unpack(archive: Path, folder: Path) -> ProjectFiles:
    """Unpack a package into a new or empty folder, and give the names of its files.

    A package that is damaged, is past ``MOST_FILES`` or ``MOST_BYTES``, or has a link or a name that would lead out
    of the folder raises ``InputError``, and leaves the folder empty.
    """
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(Message("{folder} is not an empty folder, so nothing was unpacked there", folder=folder))
    with _refusing(archive, folder), zipfile.ZipFile(archive) as package:
        for name, member in _checked(package.infolist()).items():
            target = inside(folder, name)
            target.parent.mkdir(parents=True, exist_ok=True)
            # zipfile gives no more bytes than a member declares, so the declared sizes are binding.
            with package.open(member) as source, target.open("xb") as copy:
                shutil.copyfileobj(source, copy)
        files = read_manifest(folder)
        for name in filter(None, (files.register, files.config, files.equipment, files.previous)):
            if not inside(folder, name).is_file():
                raise InputError(Message("it lacks {name}, which its {manifest} names", name=name, manifest=MANIFEST))
        return files


@contextmanager
def _refusing(archive: Path, folder: Path) -> Iterator[None]:
    """Turn any failure into one error that names the package, and take away what was unpacked."""
    try:
        yield
    except (OSError, ValueError, EOFError, NotImplementedError, zipfile.BadZipFile, zlib.error) as error:
        for path in list(folder.iterdir()) if folder.is_dir() else ():
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        cause: object = Message("it is damaged, or is not a zip file")
        if isinstance(error, InputError):
            cause = error
        elif isinstance(error, OSError) and error.strerror:
            cause = error.strerror
        raise InputError(Message("{name} can't be unpacked: {cause}", name=archive.name, cause=cause)) from error


def _checked(members: Sequence[zipfile.ZipInfo]) -> dict[str, zipfile.ZipInfo]:
    """The project's files, by their names in its folder. A zip made by hand may hold the folder itself."""
    if len(members) > MOST_FILES or sum(member.file_size for member in members) > MOST_BYTES:
        raise InputError(
            Message(
                "a package may hold at most {files} files and {megabytes:,} MB",
                files=MOST_FILES,
                megabytes=MOST_BYTES // 1_000_000,
            )
        )
    files: dict[str, zipfile.ZipInfo] = {}
    for member in members:
        parts = member.filename.removesuffix("/").split("/")
        is_link = stat.S_ISLNK(member.external_attr >> 16)
        if is_link or len(parts) > _MOST_FOLDERS_DEEP or any(part != portable_name(part) for part in parts):
            raise InputError(Message("{name!r} is not a plain file inside the package", name=member.filename))
        # The other kinds of compression are inflated whole, whatever size they declare.
        if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(Message("{name!r} is encrypted, or compressed in an unusual way", name=member.filename))
        if not member.is_dir() and files.setdefault(member.filename.casefold(), member) is not member:
            raise InputError(Message("it holds {name!r} twice", name=member.filename))
    manifests = [each.filename for each in files.values() if each.filename.rpartition("/")[2] == MANIFEST]
    if not manifests:
        raise InputError(Message("it has no {manifest}, so it is not one of our packages", manifest=MANIFEST))
    top = min(manifests, key=len).removesuffix(MANIFEST)
    return {each.filename.removeprefix(top): each for each in files.values() if each.filename.startswith(top)}

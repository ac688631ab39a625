"""Write a file so that a failed or killed run, or one that meets another program, leaves what was there."""

import errno
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from zoneclass.core.errors import FileChangedError, InputError
from zoneclass.core.messages import Message, joined


class Stamp(NamedTuple):
    """What tells one saved state of a file from the next. All is zero for a file that isn't there."""

    modified_ns: int = 0
    size: int = 0
    inode: int = 0

    @classmethod
    def of(cls, path: Path) -> "Stamp":
        try:
            status = path.stat()
        except OSError:
            return cls()
        return cls(status.st_mtime_ns, status.st_size, status.st_ino)


def real_path(path: Path) -> Path:
    """Where a path leads, through any symbolic links."""
    return Path(os.path.realpath(path))


def check_output(path: Path, suffixes: Sequence[str], source: Path | None = None) -> None:
    """Refuse, before any work is done, an output that has the wrong kind of name, is open, or is its own source."""
    if source is not None and path.exists() and source.exists() and path.samefile(source):
        raise InputError(Message("{path} is the input itself; choose another name for the output", path=path))
    if path.suffix.lower() not in suffixes:
        raise InputError(
            Message(
                "{path}: this output's name must end in {names}", path=path, names=joined(Message(" or "), suffixes)
            )
        )
    if not path.parent.is_dir():
        raise InputError(Message("can't write {path}: its folder doesn't exist", path=path))
    check_not_open(path)


def check_not_open(path: Path) -> None:
    """Refuse a file that Excel or LibreOffice has marked as open, under this name or the one that it links to."""
    for file in (path, real_path(path)):
        for lock in (file.parent / f"~${file.name}", file.parent / f".~lock.{file.name}#"):
            if os.path.lexists(lock):
                raise FileChangedError(
                    Message(
                        "{path} is open in Excel or LibreOffice; close it, or delete "
                        "{lock} if it isn't. Nothing was changed.",
                        path=path,
                        lock=lock,
                    )
                )


@contextmanager
def replacing(path: Path, seen: Stamp | None = None) -> Iterator[Path]:
    """Yield a temporary path beside ``path``, and rename it to ``path`` once the block has written it.

    The rename is refused if ``path`` is open by then, or has been saved since it was ``seen`` (by default, now).
    The temporary name ends in the same suffix, for writers that take their format from it.
    """
    target = real_path(path)
    seen = seen or Stamp.of(target)
    temporary = target.with_name(f".zoneclass-{os.urandom(6).hex()}.tmp{target.suffix}")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        yield temporary
        with temporary.open("rb+") as file:
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        check_not_open(path)
        if Stamp.of(path) != seen:
            raise FileChangedError(
                Message(
                    "{path} was changed by another program during this run; run again. Nothing was written.", path=path
                )
            )
        temporary.replace(target)
    except Exception as error:
        if cause := _cause(error):
            raise InputError(
                Message("can't write {path}: {cause}. Nothing was changed.", path=path, cause=cause)
            ) from error
        raise
    finally:
        with suppress(OSError):
            temporary.unlink()


def _cause(error: Exception) -> str | None:
    """Why the system refused; None for an error that isn't the system's."""
    code = error.errno if isinstance(error, OSError) else None
    if str(error).startswith("IO_E"):  # lxml, which writes for openpyxl, has an error of its own: IO_ENOSPC.
        code = getattr(errno, str(error).removeprefix("IO_"), None)
    if code == errno.ENOSPC or "No usable temporary directory" in str(error):
        return Message("the disk is full (the output's, or the temporary folder's)")
    if isinstance(error, PermissionError):
        return Message("it is open in another program (close it in Excel), or it or its folder is read-only")
    if code == errno.ENOENT:
        return Message("its folder doesn't exist")
    return os.strerror(code) if code else str(error) if isinstance(error, OSError) else None

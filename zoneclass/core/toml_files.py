"""Read our own TOML formats, each of which states its version."""

import codecs
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message


def toml_text(path: Path) -> str:
    """The text of a file, in any of the encodings that Notepad saves it in."""
    try:
        raw = path.read_bytes()
        utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return raw.decode("utf-16" if utf16 else "utf-8-sig")
    except OSError as error:
        raise InputError(Message("can't read {path}: {strerror}", path=path, strerror=error.strerror)) from error
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise InputError(
            Message("{path}, line {line}: the text is not UTF-8; save the file as UTF-8", path=path, line=line)
        ) from error


def read_toml(path: Path, newest_version: int) -> dict[str, Any]:
    """The file's content, once its ``version`` is known to be one that this release reads."""
    import tomllib  # A lookup with no config starts sooner without it.

    try:
        content = tomllib.loads(toml_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(Message("{path} is not valid TOML: {error}", path=path, error=error)) from error
    version = content.get("version")
    if version is None:
        raise InputError(
            Message(
                "{path} has no version; put 'version = {newest_version}' on its first line",
                path=path,
                newest_version=newest_version,
            )
        )
    if type(version) is not int or version < 1:
        raise InputError(
            Message(
                "{path}: version must be a whole number such as {newest_version}, not {version!r}",
                path=path,
                newest_version=newest_version,
                version=version,
            )
        )
    if version > newest_version:
        raise InputError(
            Message(
                "{path} has version {version}, and this zoneclass reads up to {newest_version}; upgrade zoneclass",
                path=path,
                version=version,
                newest_version=newest_version,
            )
        )
    return content


def check_keys(keys: Iterable[str], known: Collection[str], place: str) -> None:
    """Refuse a key that isn't known, since a misspelt one would leave its default in force unseen."""
    for key in keys:
        if key not in known:
            raise InputError(
                Message(
                    "{place}: unknown key {key!r}{suggestion}", place=place, key=key, suggestion=suggestion(key, known)
                )
            )

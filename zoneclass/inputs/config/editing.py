"""Change some keys of a site config, and keep its comments, its order and everything else."""

from collections.abc import Mapping, Sequence
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Array, InlineTable

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.reading import CONFIG_VERSION

KeyPath = tuple[str | int, ...]


def edited_config(text: str | None, changes: Mapping[KeyPath, object]) -> str:
    """The text of a config with these values set. With no ``text``, a new config.

    A value of None deletes its key, and any table that this leaves empty. An index just past the end of a list
    appends. A table that replaces another is set key by key, so that the comments on the keys that remain are kept.

    >>> print(edited_config("version = 1  # ours\\n", {("project", "title"): "Terminal"}), end="")
    version = 1  # ours
    <BLANKLINE>
    [project]
    title = "Terminal"
    """
    text = text or f"version = {CONFIG_VERSION}\n"
    try:
        document = tomlkit.parse(text if text.endswith("\n") else f"{text}\n")
        for path, value in changes.items():
            _set(document, path, value)
        edited = tomlkit.dumps(document)
        if tomlkit.parse(edited).unwrap() != document.unwrap():
            raise ValueError("its tables are scattered")
    except (TOMLKitError, LookupError, TypeError, ValueError) as error:
        raise InputError(
            Message("the site config can't be changed here ({error}); edit it by hand", error=error)
        ) from error
    return edited.replace("\r\n", "\n").replace("\n", "\r\n") if "\r\n" in text else edited


def _set(container: Any, path: KeyPath, value: object) -> None:
    key, *rest = path
    exists = key < len(container) if isinstance(key, int) else key in container
    if rest and exists:
        _set(container[key], tuple(rest), value)
        if value is None and isinstance(key, str) and not container[key]:
            del container[key]
    elif value is None:
        if exists:
            del container[key]
    elif exists and isinstance(value, Mapping) and isinstance(container[key], Mapping):
        for name in [*container[key], *value]:
            _set(container[key], (name,), value.get(name))
    elif exists and _plain(value) == _unwrapped(container[key]):
        return
    else:
        for step in reversed(rest):
            value = [value] if isinstance(step, int) else {step: value}
        is_top = isinstance(container, tomlkit.TOMLDocument)
        item = _item(_plain(value), isinstance(container, Array | InlineTable), is_top)
        if isinstance(key, int) and not exists:
            container.append(item)
        else:
            container[key] = item


def _unwrapped(item: Any) -> object:
    return item.unwrap() if hasattr(item, "unwrap") else item


def _plain(value: object) -> Any:
    """A value as dicts and lists, without the keys that are None."""
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items() if each is not None}
    if isinstance(value, Sequence) and not isinstance(value, str):
        return [_plain(each) for each in value]
    return str(value) if isinstance(value, str) else value


def _item(value: Any, inline: bool, is_top: bool = False) -> Any:
    """A value as a person would write it: only a list of tables at the top gets ``[[headings]]``."""
    if isinstance(value, dict):
        only_tables = bool(value) and all(isinstance(each, dict) for each in value.values())
        table = tomlkit.inline_table() if inline else tomlkit.table(is_super_table=only_tables)
        table.update({key: _item(each, inline) for key, each in value.items()})
        return table
    if isinstance(value, list):
        headed = is_top and bool(value) and all(isinstance(each, dict) for each in value)
        items = tomlkit.aot() if headed else tomlkit.array()
        for each in value:
            items.append(_item(each, not headed))
        return items
    return tomlkit.item(value)

"""Classify a register from file to file: read it, classify its rows, write it back."""

import gc
import json
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.rows import standing_results
from zoneclass.register import Register, read_register
from zoneclass.register.write.changes import Change, changes_since
from zoneclass.register.write.writing import output_path, write_register
from zoneclass.substances.catalogue import Catalogue
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.own_keys import read_definition
from zoneclass.version import __version__

OWN_NOT_USED = NoteKind(
    "own-substance-not-used",
    Message("This substance is on the sheet {sheet!r}, which has a fault and was not used."),
    review=True,
)


class Written(NamedTuple):
    """``changes`` is None where there was no earlier run to compare with."""

    path: Path
    changes: list[Change] | None
    remarks: list[str]


def classify_file(
    path: str | PathLike[str],
    output: str | PathLike[str] | None = None,
    *,
    in_place: bool = False,
    method: str | None = None,
    edition: str | int | None = None,
    model: str | PathLike[str] | None = None,
    config: str | PathLike[str] | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    defaults: Mapping[str, object] | None = None,
) -> list[Result]:
    """Classify a register, write it with its results, and give them in row order.

    The arguments are the options of ``zoneclass classify``. With no ``output``, the file is
    ``NAME.classified.EXT`` beside the register. A row that can't be read has the status ``error``; a file
    that can't be read or written raises ``InputError``. Unused columns and skipped rows are given as one
    ``UserWarning``.
    """
    settings = load_settings(
        config,
        method=method,
        edition=edition,
        model=model,
        sheet=sheet,
        defaults=defaults,
        columns=columns,
        units=units,
    )
    register = read_register(path, settings)
    target = output_path(register, None if output is None else Path(output), in_place)
    results = classify_sources(register, settings)
    written = write_results(register, results, settings, target)
    if remarks := register.remarks() + written.remarks:
        warnings.warn("\n".join([f"{path}:", *remarks]), stacklevel=2)
    return results


def classify_register(
    path: str | PathLike[str],
    settings: Settings,
    *,
    keep_working: bool = True,
    progress: Callable[[int], None] | None = None,
) -> tuple[Register, list[Result]]:
    """A register and the result of each of its rows. Nothing is written."""
    register = read_register(path, settings)
    settings = with_own_substances(register, settings)
    return register, standing_results(register.rows, settings, keep_working=keep_working, progress=progress)


def classify_sources(
    register: Register, settings: Settings, *, keep_working: bool = True, progress: Callable[[int], None] | None = None
) -> list[Result]:
    """The results of a register that has been read. Its rows are used up."""
    settings = with_own_substances(register, settings)
    return standing_results(register.take_rows(), settings, keep_working=keep_working, progress=progress)


def write_results(
    register: Register, results: list[Result], settings: Settings, output: Path, open_points: int | None = None
) -> Written:
    """Write the results, and compare them with those in the register or else in the file that they replace."""
    changes = changes_since(register, register, results)
    if changes is None and output.is_file() and not output.samefile(register.path):
        with suppress(InputError):
            earlier = read_register(output, replace(settings, sheet=register.sheet_name or None))
            changes = changes_since(earlier, register, results)
    remarks = write_register(register, results, output, _record(settings))
    return Written(output, changes, remarks)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Nearly all that a run allocates lives to its end, so looking for garbage on the way only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if was_enabled:
            gc.enable()


def with_own_substances(register: Register, settings: Settings) -> Settings:
    """The settings with all of the register's own substances, or with none if one of them can't be used."""
    if register.listed_substances:
        settings = replace(settings, substances={**settings.substances, **register.listed_substances})
    own = register.own_substances
    if not own:
        return settings
    substances = {**settings.substances, **own}
    try:
        Catalogue(substances)
    except InputError as error:
        register.drop_own_substances(error)
        if _is_meant_as_definitions(own):
            _flag_rows(register, {name_key(name) for name in own})
        return settings
    register.other_remarks += [
        f"{name!r} was taken from the sheet {register.substances_sheet!r}, not from the site config."
        for name in own
        if name in settings.substances
    ]
    return replace(settings, substances=substances)


def _is_meant_as_definitions(substances: Mapping[str, Mapping[str, object]]) -> bool:
    """Whether most headers are keys of a definition, unlike those of a stock list that has the sheet's name."""
    headers, known = {header for cells in substances.values() for header in cells}, 0
    for header in headers:
        with suppress(InputError):
            read_definition({header: None})
            known += 1
    return known > 2 / 3 * len(headers)


def _flag_rows(register: Register, names: set[str]) -> None:
    """A name on the unused sheet may be a shipped one too, whose values would then stand in unseen."""
    note = OWN_NOT_USED(sheet=register.substances_sheet)
    for index, row in enumerate(register.rows):
        if name_key(str(row.values.get("substance"))) in names:
            register.rows[index] = row._replace(notes=(*row.notes, note))


def _record(settings: Settings) -> dict[str, str]:
    given = {
        name: getattr(settings, name) for name in ("defaults", "columns", "units", "values", "rooms", "substances")
    }
    given["model"] = settings.model and settings.model.name
    return {
        "version": __version__,
        "edition": f"IEC 60079-10-1:{settings.edition}",
        "method": settings.method,
        "settings": json.dumps(
            {name: value for name, value in given.items() if value}, ensure_ascii=False, default=str
        ),
        "date": datetime.now().astimezone().isoformat(timespec="seconds"),
    }

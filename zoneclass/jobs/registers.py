"""Classify a register from file to file: read it, classify its rows, write it back."""

import gc
import json
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.messages import Message
from zoneclass.decisions.open_points import count_text
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.standing import classify_site
from zoneclass.register import Register, read_register
from zoneclass.register.earlier import earlier_output
from zoneclass.register.write.changes import Change, changes_since
from zoneclass.register.write.writing import output_path, write_register
from zoneclass.version import __version__


class Written(NamedTuple):
    """A register that has been written. ``changes`` is None where there was no earlier run to compare with."""

    path: Path
    changes: list[Change] | None
    remarks: list[Message]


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
    copy = None if output is None else Path(output)
    register = read_register(path, settings, output=copy)
    target = output_path(register, copy, in_place)
    site = classify_site(register, settings, keep_rows=False)
    written = write_results(register, site.results, settings, target, len(site.open_points))
    if remarks := written.remarks + site.remarks():
        warnings.warn("\n".join([f"{path}:", *remarks, f"{count_text(site.open_points)}."]), stacklevel=2)
    return site.results


def write_results(
    register: Register, results: list[Result], settings: Settings, output: Path, open_points: int | None = None
) -> Written:
    """Write the results, and compare them with those in the register or else in the file that they replace."""
    changes = changes_since(register, register, results)
    if changes is None and (earlier := earlier_output(register, output)):
        changes = changes_since(earlier, register, results)
    remarks = write_register(register, results, output, _record(settings), open_points)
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


def _record(settings: Settings) -> dict[str, str]:
    """How the results were made, for the workbook's properties."""
    names = ("defaults", "columns", "units", "values", "rooms", "substances", "typicals", "ignore_columns")
    given = {name: getattr(settings, name) for name in names}
    given["accepted"] = [asdict(each) for each in settings.accepted]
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

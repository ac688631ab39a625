"""Classify sources from Python."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from zoneclass.classification.engine import error_from
from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.terms import Status
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.row import Row
from zoneclass.jobs.rows import standing_results

_File = str | PathLike[str] | None


def lookup(
    *,
    method: str | None = None,
    edition: str | int | None = None,
    model: _File = None,
    config: _File = None,
    **fields: object,
) -> Result:
    """Classify one source, described by the glossary's fields. Bad input raises ``InputError``.

    >>> result = lookup(substance="methane", pressure="4 barg", hole="2 mm")
    >>> str(result.zone), round(result.distances_m["three-step"], 3)
    ('2', 2.556)
    """
    for name in fields:
        if name not in FIELDS:
            raise InputError(
                Message("unknown field {name!r}{suggestion}", name=name, suggestion=suggestion(name, FIELDS))
            )
    return lookup_row(Row(fields), load_settings(config, method=method, edition=edition, model=model))


def lookup_row(row: Row, settings: Settings) -> Result:
    """The result that stands for a single source. Bad input raises ``InputError``."""
    [result] = standing_results([row], settings)
    if result.status is Status.ERROR:
        raise error_from(result.notes)
    return result


def classify(
    rows: Iterable[Mapping[str, object]] | Any,
    *,
    method: str | None = None,
    edition: str | int | None = None,
    model: _File = None,
    config: _File = None,
    defaults: Mapping[str, object] | None = None,
) -> list[Result]:
    """Classify mappings, or the rows of a pandas DataFrame, as one register: sources in a room add up.

    A key is a field's name, or a header such as ``pressure (psig)``. A row with bad input gets the status ``error``.

    >>> [str(r.status) for r in classify([{"substance": "ethane", "pressure (psig)": 60, "hole": 1}, {"hole": 1}])]
    ['ok', 'error']
    """
    from zoneclass.inputs.records import rows_of  # The tables of headers are slow to load, and lookup needs none.

    settings = load_settings(config, method=method, edition=edition, model=model, defaults=defaults)
    return standing_results(rows_of(rows, settings), settings)

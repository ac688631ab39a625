"""Classify sources from Python."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from zoneclass.classification.engine import classify_one, classify_rows
from zoneclass.classification.result import Result
from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.records import rows_of
from zoneclass.inputs.row import Row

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
    return classify_one(Row(fields), load_settings(config, method=method, edition=edition, model=model))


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
    settings = load_settings(config, method=method, edition=edition, model=model, defaults=defaults)
    return classify_rows(rows_of(rows, settings), settings)

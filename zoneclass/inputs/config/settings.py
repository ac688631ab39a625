"""The choices that hold for a whole run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from zoneclass.core.terms import Edition, Method
from zoneclass.inputs.config.layout import Layout


@dataclass(frozen=True)
class Settings:
    """The options and the site config together. Values are as typed; ``config.load_settings`` checks them.

    defaults: by field, for rows that leave it blank.
    columns, units: by field, the register's header and unit.
    values: by field, the value that each of the register's own words stands for.
    rooms: by room name, its fields.
    shapes, openings: the rooms' shapes and the openings in their walls, as typed. ``layout`` has them read.
    substances: by name, the properties of the user's own substances.
    """

    method: Method = Method.AUTO
    edition: Edition = Edition.E2020
    model: Path | None = None
    sheet: str | None = None
    defaults: Mapping[str, object] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    rooms: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    substances: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    layout: Layout = field(default_factory=Layout)
    shapes: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    openings: Sequence[Mapping[str, object]] = ()
    values: Mapping[str, Mapping[str, object]] = field(default_factory=dict)

"""The choices that hold for a whole run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from zoneclass.core.terms import Edition, Method
from zoneclass.inputs.config.layout import Layout
from zoneclass.inputs.config.sections import Acceptance, EquipmentSettings, PlotPlanSettings, Project, Revision


@dataclass(frozen=True)
class Settings:
    """The options and the site config together. Values are as typed; ``load_settings`` checks them.

    defaults: by field, for rows that leave it blank.
    columns, units: by field, the register's header and unit.
    values: by field, the value that each of the register's own words stands for.
    rooms: by room name, its fields.
    shapes, openings: the rooms' shapes and the openings in their walls, as typed. ``layout`` has them read.
    substances: by name, the properties of the user's own substances.
    ignore_columns: the titles or letters of the register's columns that are known to hold no input.
    accepted: the kinds of note that are accepted for the whole site.
    typicals: by name, the user's own typicals, as typed. The decisions stage reads and checks them.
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
    ignore_columns: tuple[str, ...] = ()
    accepted: tuple[Acceptance, ...] = ()
    typicals: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    project: Project = field(default_factory=Project)
    revisions: tuple[Revision, ...] = ()
    plot_plan: PlotPlanSettings | None = None
    equipment: EquipmentSettings = field(default_factory=EquipmentSettings)

    def for_equipment_list(self) -> "Settings":
        """The settings with which to read the equipment list: its own sheet, columns and units, and no defaults."""
        own = self.equipment
        return Settings(sheet=own.sheet, columns=own.columns, units=own.units, ignore_columns=own.ignore_columns)

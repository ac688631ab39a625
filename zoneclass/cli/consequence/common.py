"""The options that the consequence commands share, and the way they print."""

import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from zoneclass.cli.console import echo_json, echo_table
from zoneclass.cli.options import FILE
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note

if TYPE_CHECKING:
    from zoneclass.consequence.common.profile import Profile, Reach, Threshold
    from zoneclass.substances.substance import Substance


def quantity(flag: str, unit: str, help_: str, name: str = "", **settings: Any) -> Callable[[Any], Any]:
    """An option whose bare number is in ``unit``. The command gets what ``quantities.read`` makes of it."""

    def parse(ctx: click.Context, param: click.Parameter, text: str | None) -> float | None:
        from zoneclass.consequence.common.quantities import read

        return None if text is None else read(text, unit, flag)

    metavar = {"": "N", "-": "F", "%": "PERCENT", "°C": "C"}.get(unit, unit.upper().replace("/", "_"))
    names = (flag, name) if name else (flag,)
    return click.option(*names, metavar=metavar, callback=parse, help=help_, show_default=True, **settings)


plot_option = click.option("--plot", type=FILE, help="Draw the curve in this file (png, svg or pdf).")
ambient_option = quantity("--ambient-temperature", "°C", "The air's temperature.", default="20")
heat_option = quantity("--heat-of-combustion", "MJ/kg", "The fuel's, if not the substance's own.")


def substance_named(name: str, config: Path | None) -> "Substance":
    from zoneclass.inputs.config.reading import load_settings
    from zoneclass.substances.catalogue import Catalogue

    return Catalogue(load_settings(config).substances).resolve(name)


def check_options(case: str, needs: Sequence[str] = (), refuses: Sequence[str] = ()) -> None:
    """Refuse to go on without an option that this case needs, or with one that it would ignore."""
    context = click.get_current_context()
    given = {
        param.opts[0]
        for param in context.command.params
        if context.get_parameter_source(param.name or "") is click.core.ParameterSource.COMMANDLINE
    }
    if missing := [flag for flag in needs if flag not in given]:
        raise InputError(Message("{case} needs {names}", case=case, names=" and ".join(missing)))
    if extra := [flag for flag in refuses if flag in given]:
        raise InputError(Message("{extra} doesn't apply to {case}", extra=extra[0], case=case))


def shown(value: object) -> str:
    """A figure to the three digits that a screening estimate may claim, or to the unit.

    >>> shown(50194.2), shown(0.012345), shown(None)
    ('50,194', '0.0123', '-')
    """
    if isinstance(value, float):
        return f"{value:,.0f}" if 99.5 <= abs(value) < 1e12 else f"{value:.3g}"
    return "-" if value is None else str(value)


def percent(fraction: float | None) -> str:
    return "-" if fraction is None else f"{fraction:.1%}"


@dataclass
class Printout:
    """Collects a result once, for both the JSON and the text."""

    title: str
    data: dict[str, object] = field(default_factory=dict)
    lines: list[tuple[str, str]] = field(default_factory=list)
    tables: list[tuple[Sequence[str], list[Sequence[object]], str | None]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    def add(self, key: str, value: object, label: str, unit: str = "", text: str | None = None) -> None:
        self.data[key] = value
        self.lines.append((label, text or f"{shown(value)} {unit if value is not None else ''}".strip()))

    def add_table(
        self, key: str, records: Sequence[Mapping[str, object]], headers: Mapping[str, str], title: str | None = None
    ) -> None:
        """``headers`` has the heading of each key that the text shows."""
        self.data[key] = records
        rows: list[Sequence[object]] = [[shown(record[name]) for name in headers] for record in records]
        self.tables.append((list(headers.values()), rows, title))

    def add_reach(self, reach: "Reach", label: str) -> None:
        self.data |= reach.to_dict()
        self.lines.append((f"Distance to {label}", reach.both_in_words))
        self.notes += reach.notes

    def add_thresholds(self, profile: "Profile", thresholds: Iterable["Threshold"]) -> None:
        """The distance to each level of concern."""
        from zoneclass.consequence.common.profile import BEYOND_RANGE, NOT_REACHED

        records, rows, apart = [], list[Sequence[object]](), False
        for threshold in thresholds:
            (name, level, notes), meaning = threshold, profile.meaning(threshold)
            reach = profile.distance_to(level)
            records.append({"name": name, "level": level, "unit": profile.unit, "label": meaning, **reach.to_dict()})
            distance = reach.in_words + " (extrapolated)" * reach.extrapolated
            rows.append((meaning, f"{level:,.6g} {profile.unit}", distance, (reach.upper or reach).in_words))
            apart |= reach.upper_apart is not None
            # The table itself says which levels are out of reach.
            self.notes += [*notes, *(note for note in reach.notes if note.kind not in (BEYOND_RANGE, NOT_REACHED))]
        self.data["thresholds"] = records
        headers = ["Threshold", "Level", "Distance", *["Upper estimate"] * apart]
        self.tables += [(headers, [row[: len(headers)] for row in rows], None)] if rows else []

    def echo(self, as_json: bool) -> None:
        from zoneclass.consequence.common.profile import SCREENING, distinct, note_dicts

        notes = distinct([SCREENING(), *self.notes])
        if as_json:
            echo_json({**self.data, "screening_estimate": True, "notes": note_dicts(notes)})
            return
        click.echo(self.title)
        width = max((len(label) for label, _ in self.lines), default=0)
        for label, text in self.lines:
            click.echo(f"  {label:<{width}}  {text}")
        for headers, rows, title in self.tables:
            click.echo()
            echo_table(headers, rows, title)
        echo_notes(note.text for note in notes)


def echo_notes(texts: Iterable[str]) -> None:
    click.echo()
    for text in texts:
        click.echo(textwrap.fill(text, 110, initial_indent="- ", subsequent_indent="  "))

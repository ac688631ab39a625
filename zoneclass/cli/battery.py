"""``zoneclass battery``: the ventilation and safety distance of a stationary battery."""

from typing import Any

import click

from zoneclass.cli.console import echo_json
from zoneclass.cli.lookup import field_option
from zoneclass.cli.options import json_option
from zoneclass.core.messages import Message
from zoneclass.inputs.glossary import FIELDS

_FIELDS = ("cells", "blocks", "strings", "capacity", "battery_type", "charge", "cells_per_vent")
_FLAGS = {"battery_type": ("--type",)}


@click.command(name="battery", params=[field_option(FIELDS[name], *_FLAGS.get(name, ())) for name in _FIELDS])
@click.option("--uncorrected", is_flag=True, help="Use the factor 0.05, for hydrogen at 0 °C, instead of 0.055.")
@click.option("--explain", is_flag=True, help="Show every step.")
@json_option
def command(uncorrected: bool, explain: bool, as_json: bool, **fields: Any) -> None:
    """Give the air flow, openings and safety distance that IEC 62485-2 asks for a stationary battery.

    It covers lead and NiCd cells, not lithium. To classify the room too, give the same values to lookup, or as
    a row of a register.

    \b
    Example:
      zoneclass battery --cells 108 --capacity 50 --type vrla --charge float
    """
    from zoneclass.core.errors import InputError
    from zoneclass.core.working import Working
    from zoneclass.inputs.entry import read_row
    from zoneclass.inputs.row import Row
    from zoneclass.release.battery import battery_of
    from zoneclass.report import text

    row, work = read_row(Row({"substance": "hydrogen", **fields})), Working()
    notes = list(row.notes)
    try:
        if row.errors:
            raise row.errors[0]
        battery = battery_of(row.source(), work, notes, warm_gas=not uncorrected)
    except InputError as error:
        raise InputError(Message("{field}: {error}", field=error.field, error=error), error.field) from error
    if as_json:
        remarks = [{"code": note.code, "text": note.text} for note in notes]
        echo_json(battery._asdict() | {"notes": remarks} | ({"working": work.to_dict()} if explain else {}))
    else:
        summary = text.battery_summary(battery, work, notes, uncorrected)
        click.echo(f"{text.working(work)}\n\n{summary}" if explain else summary)

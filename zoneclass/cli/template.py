"""``zoneclass template``: an empty register."""

from pathlib import Path

import click

from zoneclass.cli.options import FILE
from zoneclass.core.errors import InputError
from zoneclass.core.files import check_output
from zoneclass.core.messages import Message


@click.command(name="template")
@click.argument("output", type=FILE)
@click.option("--force", is_flag=True, help="Replace OUTPUT if it exists.")
def command(output: Path, force: bool) -> None:
    """Write a register to fill in, with drop-downs, units, example rows and help.

    \b
    Example:
      zoneclass template register.xlsx
    """
    from zoneclass.register.write.template import write_template

    check_output(output, (".xlsx",))
    if output.exists() and not force:
        raise InputError(
            Message(
                "{output} exists, and may be a filled-in register; choose another name or pass --force", output=output
            )
        )
    write_template(output)
    click.echo(f"Wrote {output}")

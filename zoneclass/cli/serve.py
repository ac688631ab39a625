"""``zoneclass serve``: the page, on this computer."""

from pathlib import Path

import click


@click.command("serve")
@click.argument("folder", required=False, type=click.Path(file_okay=False, resolve_path=True, path_type=Path))
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=0,
    metavar="N",
    help="The port to listen on. The default, or if it is taken, is any free one.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(folder: Path | None, port: int, no_browser: bool) -> None:
    """Open a page on which to do the whole job: edit the register, place it on the plan, decide, and issue.

    With FOLDER, which is made if need be, it opens the project there and saves each change in it. Without one it keeps
    nothing. Only this computer can reach the page, and only by the printed address. Ctrl+C stops it.

    \b
    Examples:
      zoneclass serve
      zoneclass serve terminal
    """
    import threading
    import webbrowser

    from zoneclass.web.server import serving

    with serving(port, folder) as server:
        if port and server.port != port:
            click.echo(f"Port {port} is in use or not allowed, so {server.port} is used instead.", err=True)
        click.echo(f"Open {server.address}\nKeep this window open while you work. Ctrl+C stops the page.")
        if folder:
            click.echo(f"Each change is saved in {folder}")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.run()

"""`macs tak`, and the same gateway inside `macs serve`."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from macs.cli.startup import prepare
from macs.network import EVERY_ADDRESS, in_url

USUAL_PORT = 8089


@click.command()
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other devices connect."
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=USUAL_PORT,
    show_default=True,
    help="0 for any.",
)
def tak(host: str, port: int) -> None:
    """Run the TAK gateway by itself. For the server profile."""
    prepare()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), gateway(host, port) as thread:
        while thread.is_alive():
            thread.join(1)  # Windows does not interrupt a wait that has no limit.
        raise click.ClickException("The TAK gateway has stopped.")


@contextmanager
def gateway(host: str, port: int, option: str = "--port") -> Iterator[threading.Thread]:
    from incidents.tak.gateway.running import running
    from macs.cli import server

    listener, _ = server.listen(host, port, option=option)
    address = f"{in_url(host)}:{listener.getsockname()[1]}"
    with running(listener, [] if host in EVERY_ADDRESS else [host]) as thread:
        click.echo(
            f"The TAK gateway is on {address}. Add clients under an incident's Agencies, TAK."
        )
        yield thread

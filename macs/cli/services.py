"""The commands that keep running."""

import os
import sys
import tempfile
from contextlib import nullcontext

import click
from celery.signals import worker_ready
from django.conf import settings
from django.utils.module_loading import import_string

from macs.cli.startup import prepare

_port = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 for any."
)


@click.command()
@click.option(
    "--host",
    show_default="127.0.0.1, or 0.0.0.0 with --tls",
    help="0.0.0.0 lets other devices connect.",
)
@_port
@click.option(
    "--tls",
    is_flag=True,
    help="Serve HTTPS to the local network, as its own certificate authority.",
)
@click.option(
    "--tak-port",
    type=click.IntRange(0, 65535),
    help="Switch the TAK gateway on, at this port. TAK's usual one is 8089.",
)
def serve(host: str | None, port: int, tls: bool, tak_port: int | None) -> None:
    """Run MACS. Until it is set up, this prints a one-time set-up link."""
    prepare("macs.tls.settings" if tls else "macs.settings")
    from macs.agencies import welcomes
    from macs.cli import server
    from macs.cli.tls import Site

    if host is None:
        host = "0.0.0.0" if tls else "127.0.0.1"
    settings.MACS_HOST = host
    listener, local_url = server.listen(host, port, "https" if tls else "http")
    site = Site(host, listener.getsockname()[1]) if tls else None
    url = settings.MACS_URL or local_url
    click.echo(f"MACS is at {url}/ with its data in {settings.MACS_DATA}")
    if site:
        site.announce()
    if settings.MACS_REDIS_URL:
        click.echo("Timers fire while `macs worker` and `macs beat` are running too.")
    if welcomes.setup_needed():
        click.echo(f"Set it up with this link, which works once: {url}{welcomes.issue(None)}")
    gateway = import_string("incidents.tak.command.gateway")
    with nullcontext() if tak_port is None else gateway(host, tak_port, "--tak-port"):
        server.run(listener, site.server if site else None)


@click.command()
@_port
def demo(port: int) -> None:
    """Run the exercise on this machine. It touches no real data, and starts afresh each time."""
    with tempfile.TemporaryDirectory(prefix="macs-demo-", ignore_cleanup_errors=True) as directory:
        for variable in ("DATABASE_URL", "REDIS_URL", "MACS_URL", "MACS_SECRET_KEY"):
            os.environ.pop(variable, None)
        # Anyone may sign in to it as an administrator.
        for variable in ("MACS_SMTP_URL", "MACS_WEBHOOK_NETWORKS"):
            os.environ.pop(variable, None)
        os.environ["MACS_DATA"] = directory
        from macs.cli import server

        listener, url = server.listen("127.0.0.1", port)
        prepare("incidents.exercise.settings")
        with import_string("incidents.exercise.player.playing")():
            click.echo(f"The exercise is running; Ctrl-C stops it. Open {url}/")
            server.run(listener)


@click.command()
def worker() -> None:
    """Run background jobs. For the server profile."""
    from macs.celery import JOBS_AT_ONCE

    worker_ready.connect(_say_ready)
    # Long jobs and the polling of feeds can each fill their share, and still leave one for timers.
    processes = f"--concurrency={JOBS_AT_ONCE + 2}"
    _run_celery("worker", processes, "--without-gossip", "--without-mingle")


@click.command()
def beat() -> None:
    """Hand timers to the workers. For the server profile; run one."""
    _run_celery("beat", "--scheduler=celery.beat.Scheduler")


def _say_ready(**_: object) -> None:
    # Celery turns what is written to `sys.stdout` into warnings.
    click.echo("The worker is ready.", file=sys.__stdout__)


def _run_celery(*arguments: str) -> None:
    prepare()
    if not settings.MACS_REDIS_URL:
        raise click.ClickException(
            "REDIS_URL is not set. Without it, `macs serve` does this itself."
        )
    from macs.celery import app

    app.start([*arguments, "--loglevel=WARNING"])

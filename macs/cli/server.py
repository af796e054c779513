"""Runs the web and socket server in this process."""

import gc
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import nullcontext, suppress

import click
import uvicorn
from django.conf import settings
from django.urls import get_resolver

from macs import network
from macs.live.wire import Wire


def listen(
    host: str, port: int, scheme: str = "http", option: str = "--port"
) -> tuple[socket.socket, str]:
    """A bound socket and its URL. Port 0 takes any free one."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=4096)
    except OSError as error:
        raise click.ClickException(
            f"Cannot listen on {host}, port {port}: {error.strerror}. "
            f"Try another {option} or --host."
        ) from None
    shown = network.in_url(network.from_here(host))
    return listener, f"{scheme}://{shown}:{listener.getsockname()[1]}"


def run(
    listener: socket.socket, server: Callable[[uvicorn.Config], uvicorn.Server] | None = None
) -> None:
    """Serve until interrupted."""
    from macs.asgi import application
    from macs.embedded import scheduler

    _allow_many_sockets()
    get_resolver().url_patterns  # noqa: B018 - loaded now, so that no request waits for it.
    config = uvicorn.Config(
        application,
        ws=Wire,
        # Compression would cost memory for each socket, and rule out framing a message once.
        ws_per_message_deflate=False,
        ws_max_size=1024 * 1024,
        ws_ping_timeout=100,  # A ping may be queued behind a large frame on a slow link.
        lifespan="on",
        log_config=None,
        access_log=False,
        server_header=False,
        backlog=4096,
        timeout_keep_alive=75,
        timeout_graceful_shutdown=3,
    )
    gc.freeze()  # What has been imported is never garbage; scanning it would pause the sockets.
    # uvicorn raises the signal again once it has stopped; this lets the caller clean up after it.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    jobs = nullcontext() if settings.MACS_REDIS_URL else scheduler.running()
    with suppress(KeyboardInterrupt), jobs:
        (server or uvicorn.Server)(config).run([listener])


def _allow_many_sockets() -> None:
    """The usual limit of 1,024 open files, or 256 on macOS, would turn viewers away."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 65536 if hard == resource.RLIM_INFINITY else min(hard, 65536)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))

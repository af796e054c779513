"""Runs the gateway on a thread of its own, so that it shares no event loop with the screens."""

import asyncio
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from incidents.tak.gateway.listener import Gateway
from macs.tls.servers import ServerContext


@contextmanager
def running(listener: socket.socket, hosts: list[str]) -> Iterator[threading.Thread]:
    """`hosts` are any beyond this machine's usual ones that its certificate is to name."""
    gateway = Gateway(listener, ServerContext(hosts, clients=True))
    runner = asyncio.Runner(loop_factory=asyncio.new_event_loop)
    loop = runner.get_loop()
    serving = loop.create_task(gateway.serve())

    def run() -> None:
        with runner, suppress(asyncio.CancelledError):
            loop.run_until_complete(serving)

    thread = threading.Thread(target=run, name="tak", daemon=True)
    thread.start()
    try:
        yield thread
    finally:
        if thread.is_alive():
            loop.call_soon_threadsafe(serving.cancel)
        thread.join(timeout=5)

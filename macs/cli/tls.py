"""`macs serve --tls`: the server, and what it tells the person at the laptop."""

import asyncio
import io
import logging
import socket
import sys
from typing import Any
from urllib.parse import urlsplit

import click
import segno
import uvicorn
from django.conf import settings

from macs import network
from macs.tls import scope
from macs.tls.authority import authority
from macs.tls.door import Door
from macs.tls.servers import ServerContext
from macs.web.site import trust_page_of

logger = logging.getLogger(__name__)

_LOOK_EVERY = 5  # Seconds.


class Site:
    """Where this server can be reached, which changes as the laptop joins other networks."""

    def __init__(self, host: str, port: int) -> None:
        self._host, self._port = host, port
        self._named = [] if host in network.EVERY_ADDRESS else [host]
        self.context = ServerContext(self._named)
        self._hosts = network.reached_at(host)

    def server(self, config: uvicorn.Config) -> uvicorn.Server:
        return _Server(config, self)

    def follow(self) -> None:
        self.context.refresh()
        if (hosts := network.reached_at(self._host)) != self._hosts:
            self._hosts = hosts
            click.echo("\nThis machine's addresses have changed.")
            self.announce()

    def announce(self) -> None:
        own = authority()
        hosts = [named] if (named := urlsplit(settings.MACS_URL).hostname) else self._hosts
        urls = [settings.MACS_URL] if named else [self._url(each) for each in hosts]
        click.echo()
        if urls:
            click.echo(f"Other devices on this network use {' or '.join(f'{u}/' for u in urls)}")
        elif self._named:
            click.echo(f"No other device can connect, since --host is {self._host}.")
        else:
            click.echo("This machine is on no network yet. Join one, or start its hotspot.")
        for host in hosts:
            if not scope.permits(own.certificate, host):
                click.echo(
                    f"Devices will refuse {host}: it is not private, and was not this server's "
                    "when its authority was made. See docs/laptop.md."
                )
        page = trust_page_of(urls[0] if urls else self._url(network.from_here(self._host)))
        click.echo(f"Each device, this one too, must first trust this server. Open {page}")
        click.echo(_qr(page))
        pairs = own.fingerprint.split()
        click.echo(f"The device must show the same for the certificate {own.name}:")
        click.echo(f"  SHA-256     {' '.join(pairs[:16])}\n              {' '.join(pairs[16:])}")
        click.echo(f"  Thumbprint  {own.thumbprint} (on Windows)\n")

    def _url(self, host: str) -> str:
        return f"https://{network.in_url(host)}:{self._port}"


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, site: Site) -> None:
        super().__init__(config)
        self._site = site

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup([])
        door = Door(self._site.context.current, self._protocol)
        duties = [*map(door.attend, sockets or []), self._follow_the_network()]
        self._duties = [asyncio.create_task(each) for each in duties]

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        for duty in self._duties:
            duty.cancel()
        await asyncio.wait(self._duties)
        asyncio.get_running_loop().call_later(1, self._drop_those_closing)
        await super().shutdown(sockets)

    def _drop_those_closing(self) -> None:
        """A browser does not read an idle connection, so it never answers TLS's goodbye."""
        for connection in list(self.server_state.connections):
            if connection.transport.is_closing():
                connection.transport.abort()

    def _protocol(self, secure: bool) -> asyncio.Protocol:
        kind: Any = self.config.http_protocol_class
        protocol: asyncio.Protocol = kind(self.config, self.server_state, self.lifespan.state)
        if not secure:
            vars(protocol)["ws_protocol_class"] = None  # A socket's request is then refused too.
        return protocol

    async def _follow_the_network(self) -> None:
        while True:
            await asyncio.sleep(_LOOK_EVERY)
            try:
                await asyncio.to_thread(self._site.follow)
            except Exception as error:
                logger.error("The certificate could not be renewed: %s", error)


def _qr(text: str) -> str:
    """In its own colours, since not every phone reads a code that a light terminal has inverted."""
    drawn = io.StringIO()
    segno.make_qr(text).terminal(drawn, compact=True, border=2)
    try:
        drawn.getvalue().encode(sys.stdout.encoding)
    except UnicodeEncodeError:
        return "That page also shows a QR code."
    rows = drawn.getvalue().splitlines()
    return "".join(f"\n  {click.style(row, fg='bright_white', bg='black')}" for row in rows) + "\n"

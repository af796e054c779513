"""The addresses that this server gives out."""

from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port
from rest_framework.request import Request

from macs import network


def address_of(request: HttpRequest | Request) -> str:
    """Where others reach this server: MACS_URL, or else the address that the caller used.

    If that was loopback, which would lead a phone to itself, it is the address on the network.
    """
    if url := settings.MACS_URL:
        return str(url)
    host, port = split_domain_port(request.get_host())
    if network.is_loopback(host) and (others := network.reached_at(settings.MACS_HOST)):
        host = network.in_url(others[0])
    return f"{request.scheme}://{host}{f':{port}' if port else ''}"


def trust_address(request: HttpRequest | Request) -> str | None:
    """Where a device gets this server's own authority, if it has one, without meeting a warning."""
    return trust_page_of(address_of(request)) if settings.MACS_OWN_AUTHORITY else None


def trust_page_of(site: str) -> str:
    return f"{without_tls(site)}/trust/"


def without_tls(site: str) -> str:
    """`macs serve --tls` takes both on one port."""
    parts = urlsplit(site)
    port = ":443" if parts.scheme == "https" and not parts.port else ""
    return f"http://{parts.netloc}{port}"

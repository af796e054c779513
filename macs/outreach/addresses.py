"""Where a webhook may point. An agency's administrator has no right to the server's own network."""

import socket
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import NamedTuple
from urllib.parse import urlsplit

from django.conf import settings

from macs.outreach.failures import Hopeless

Address = IPv4Address | IPv6Address

# Clouds' metadata services that lie outside the link-local ranges.
_METADATA = frozenset(
    map(
        ip_address,
        ["100.100.100.200", "168.63.129.16", "192.0.0.192", "fd00:ec2::254", "fd20:ce::254"],
    )
)
_NAT64 = ip_network("64:ff9b::/96")
_NEVER = "The address is link-local, multicast or a metadata service's, which is never allowed."
_IN_THE_CLEAR = "Use https://. Plain HTTP is only for networks that MACS_WEBHOOK_NETWORKS lists."


class Target(NamedTuple):
    secure: bool
    host: str
    port: int
    path: str


def parse(url: str) -> Target:
    """It looks nothing up, so only an address written as numbers is judged here."""
    try:
        parts = urlsplit(url)
        host, secure = parts.hostname or "", parts.scheme == "https"
        port = parts.port or (443 if secure else 80)
        host.encode("idna")
    except ValueError:
        host = ""
    if not (host and parts.scheme in ("http", "https") and url.isascii() and " " not in url):
        raise Hopeless("Expected an address such as https://example.org/macs.")
    if "@" in parts.netloc:
        raise Hopeless("Leave out the user and password. Each request is signed instead.")
    try:
        why = objection(ip_address(host), secure=secure)
    except ValueError:
        why = "" if secure or settings.MACS_WEBHOOK_NETWORKS else _IN_THE_CLEAR
    if why:
        raise Hopeless(why)
    return Target(secure, host, port, (parts.path or "/") + (parts.query and f"?{parts.query}"))


def resolve(target: Target) -> list[str]:
    """The addresses that may be used. Connect to these, since the name could change its answer."""
    found = socket.getaddrinfo(target.host, target.port, type=socket.SOCK_STREAM)
    numbers = (str(each[4][0]) for each in found)
    objections = {each: objection(ip_address(each), secure=target.secure) for each in numbers}
    if all(objections.values()):
        raise Hopeless(next(iter(objections.values())))
    return [each for each, why in objections.items() if not why]


def objection(address: Address, *, secure: bool) -> str:
    """Blank if there is none."""
    address = _unwrapped(address)
    if address.is_link_local or address.is_multicast or address.is_unspecified:
        return _NEVER
    if address in _METADATA:
        return _NEVER
    if any(address in network for network in settings.MACS_WEBHOOK_NETWORKS):
        return ""
    site_local = isinstance(address, IPv6Address) and address.is_site_local
    if not address.is_global or address.is_reserved or site_local:
        return "The address is on a private network that MACS_WEBHOOK_NETWORKS does not list."
    return "" if secure else _IN_THE_CLEAR


def _unwrapped(address: Address) -> Address:
    """An IPv6 address that only stands for an IPv4 one is judged as that."""
    if isinstance(address, IPv4Address):
        return address
    if address in _NAT64:
        return IPv4Address(address.packed[-4:])
    return address.ipv4_mapped or address.sixtofour or IPv6Address(address.packed)

"""The names by which others reach this machine. Finding them sends no packet."""

import re
import socket
from ipaddress import IPv4Address, IPv6Address, ip_address

import psutil

LOOPBACK = ("localhost", "127.0.0.1", "::1")
EVERY_ADDRESS = ("0.0.0.0", "::", "")

# Containers, virtual machines and VPNs have addresses too, which a phone nearby cannot reach.
_VIRTUAL = re.compile(
    r"docker|br-|veth|virbr|vmnet|vmware|vbox|virtualbox|lx[cd]|cni|podman"
    r"|u?tun|tap|wg|zt|tailscale|ipsec|ppp",
    re.IGNORECASE,
)
_LABEL = re.compile(r"[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?")


def as_address(host: str) -> IPv4Address | IPv6Address | None:
    """None for a name."""
    try:
        return ip_address(host.strip("[]"))
    except ValueError:
        return None


def is_loopback(host: str) -> bool:
    """Whether it means another machine to each machine that uses it."""
    if address := as_address(host):
        return address.is_loopback or address.is_unspecified
    return host == "localhost" or host.endswith(".localhost")


def in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def lan_addresses() -> list[str]:
    """The IPv4 addresses of the interfaces that are up, the likeliest to reach a phone first."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (interface, IPv4Address(each.address))
        for interface, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if interface in up and each.family == socket.AF_INET and not is_loopback(each.address)
    ]
    found.sort(key=lambda each: (each[1].is_link_local, bool(_VIRTUAL.match(each[0]))))
    return list(dict.fromkeys(str(address) for _, address in found))


def reached_at(listening_on: str) -> list[str]:
    """The hosts by which other machines reach a listener."""
    if listening_on in EVERY_ADDRESS:
        return lan_addresses()
    return [] if is_loopback(listening_on) else [listening_on]


def from_here(listening_on: str) -> str:
    """The host by which this machine reaches a listener."""
    return {"0.0.0.0": "127.0.0.1", "": "127.0.0.1", "::": "::1"}.get(listening_on, listening_on)


def machine_name() -> str:
    """Its first label, or nothing if that could not be part of a DNS name."""
    label = socket.gethostname().lower().partition(".")[0]
    return label if _LABEL.fullmatch(label) else ""


def own_hosts() -> list[str]:
    """Every name and address of this machine, as it is now."""
    by_multicast_dns = [f"{name}.local"] if (name := machine_name()) else []
    return [*lan_addresses(), *by_multicast_dns, *LOOPBACK]

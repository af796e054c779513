"""What the authority may vouch for.

A crew's phone trusts it for years, and a laptop can be stolen. So its certificate limits it to
addresses and names that exist only on private networks, and its key cannot pose as anyone's bank.
"""

from collections.abc import Iterable
from ipaddress import ip_network

from cryptography import x509

from macs.network import as_address

PRIVATE_NETWORKS = (
    *("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "169.254.0.0/16"),
    *("127.0.0.0/8", "::1/128", "fc00::/7"),
)
PRIVATE_DOMAINS = ("localhost", "local", "lan", "internal", "home.arpa", "invalid")


def general_name(host: str) -> x509.GeneralName:
    address = as_address(host)
    return x509.IPAddress(address) if address else x509.DNSName(_ascii(host))


def constraints(also: Iterable[str]) -> x509.NameConstraints:
    """Whatever is private, and these hosts."""
    permitted: list[x509.GeneralName] = [
        *(x509.IPAddress(ip_network(each)) for each in PRIVATE_NETWORKS),
        *map(x509.DNSName, PRIVATE_DOMAINS),
        x509.RFC822Name("invalid"),  # A kind of name that is not listed would have no limit.
    ]
    for host in also:
        if not _among(permitted, host):
            address = as_address(host)
            permitted.append(x509.IPAddress(ip_network(address)) if address else general_name(host))
    return x509.NameConstraints(permitted, None)


def permits(authority: x509.Certificate, host: str) -> bool:
    limits = authority.extensions.get_extension_for_class(x509.NameConstraints).value
    return _among(limits.permitted_subtrees or [], host)


def _among(permitted: Iterable[x509.GeneralName], host: str) -> bool:
    if address := as_address(host):
        networks = (each.value for each in permitted if isinstance(each, x509.IPAddress))
        return any(address in ip_network(network) for network in networks)
    domains = (each.value for each in permitted if isinstance(each, x509.DNSName))
    return any(f".{_ascii(host)}".endswith(f".{domain}") for domain in domains)


def _ascii(name: str) -> str:
    return name.encode("idna").decode().lower().rstrip(".")

"""The authority and what it issues, judged by OpenSSL in real handshakes."""

import shutil
import socket
import ssl
import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace
from uuid import uuid4

import pytest
from cryptography.x509.oid import ExtendedKeyUsageOID
from django.core.exceptions import ImproperlyConfigured
from django.test import override_settings

from macs import network
from macs.cli.tls import Site
from macs.tls import clients, servers
from macs.tls.authority import authority, directory, issue, named
from macs.tls.identity import Identity

pytestmark = pytest.mark.embedded_profile


@pytest.fixture(scope="module")
def founded(tmp_path_factory):
    with override_settings(
        MACS_DATA=tmp_path_factory.mktemp("founded"), MACS_URL="https://macs.example.org"
    ):
        authority()
        return directory()


@pytest.fixture(autouse=True)
def lan(founded, settings, tmp_path, monkeypatch):
    settings.MACS_DATA, addresses = tmp_path, ["192.168.4.20"]
    shutil.copytree(founded, tmp_path / "tls")
    monkeypatch.setattr(network, "lan_addresses", addresses.copy)
    return addresses


def shake(server, host, identity=None):
    """The client's certificate as the server saw it. The two talk through memory."""
    client = ssl.create_default_context(cadata=authority().certificate_der)
    client.verify_flags |= ssl.VERIFY_X509_STRICT
    if identity:
        identity.write(directory() / "client.pem")
        client.load_cert_chain(directory() / "client.pem")
    up, down = ssl.MemoryBIO(), ssl.MemoryBIO()
    ends = client.wrap_bio(down, up, server_hostname=host), server.wrap_bio(up, down, True)
    for end in ends * 3:
        with suppress(ssl.SSLWantReadError):
            end.do_handshake()
    assert ends[0].version() and ends[1].version()
    return ends[1].getpeercert(binary_form=True)


def days_later(monkeypatch, days):
    clock = SimpleNamespace(now=lambda zone: datetime.now(zone) + timedelta(days=days))
    for module in ("authority", "servers"):
        monkeypatch.setattr(f"macs.tls.{module}.datetime", clock)


def test_those_who_start_together_make_one_authority_that_only_its_owner_reads():
    shutil.rmtree(directory())

    with ThreadPoolExecutor(3) as pool:
        made = set(pool.map(lambda _: authority().fingerprint, range(3)))

    assert len(made) == 1
    for path in (directory() / "authority.pem", servers.certificate_file()):
        assert stat.S_IMODE(path.stat().st_mode) == 0o600


def test_the_server_is_known_by_each_of_its_hosts_to_a_phone_with_a_slow_clock(settings):
    settings.MACS_URL = "https://macs.example.org"
    server = servers.ServerContext().current

    for host in ("192.168.4.20", "127.0.0.1", "localhost", "macs.example.org"):
        shake(server, host)
    certificate = Identity.read(servers.certificate_file()).certificate
    assert certificate.not_valid_before_utc < datetime.now(UTC) - timedelta(days=29)
    assert certificate.not_valid_after_utc - certificate.not_valid_before_utc < timedelta(days=397)


def test_a_listener_follows_the_laptop_to_another_network(lan):
    context = servers.ServerContext()
    listening_with = context.current
    lan[:] = ["10.1.2.3", "203.0.113.9"]
    with pytest.raises(ssl.SSLCertVerificationError, match="mismatch"):
        shake(listening_with, "10.1.2.3")

    context.refresh()

    shake(listening_with, "10.1.2.3")  # The public address is left out, and spoils nothing.


def test_the_certificate_is_kept_until_it_nears_its_end(monkeypatch):
    first = servers.certificate_file().read_bytes()
    days_later(monkeypatch, 300)
    assert servers.certificate_file().read_bytes() == first

    days_later(monkeypatch, 340)
    assert servers.certificate_file().read_bytes() != first


@pytest.mark.parametrize("host", ["bank.example.com", "notlocal", "203.0.113.9", "2001:db8::1"])
def test_the_authority_cannot_vouch_for_a_public_site(host, tmp_path):
    until, purpose = datetime.now(UTC) + timedelta(days=1), ExtendedKeyUsageOID.SERVER_AUTH
    issue(authority(), named("A"), hosts=[host], purpose=purpose, until=until).write(tmp_path / "a")
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(tmp_path / "a")

    with pytest.raises(ssl.SSLCertVerificationError, match="permitted subtree violation"):
        shake(server, host)


def test_a_client_is_known_by_its_id_whatever_its_name():
    server, own = servers.ServerContext(clients=True).current, uuid4()

    for name in ("Eng.11", "Équipe " * 20):
        assert clients.id_of(shake(server, "localhost", clients.issue_client(name, own))) == own
    with pytest.raises(ssl.SSLError, match="PEER_DID_NOT_RETURN_A_CERTIFICATE"):
        shake(server, "localhost")


def test_a_damaged_certificate_is_replaced_but_a_damaged_authority_never_is():
    servers.certificate_file().write_text("half a file")
    shake(servers.ServerContext().current, "localhost")

    (directory() / "authority.pem").write_text("half a file")
    with pytest.raises(ImproperlyConfigured, match=r"authority\.pem is damaged"):
        authority()


def test_a_clock_that_is_years_out_is_named(monkeypatch):
    days_later(monkeypatch, -4000)

    with pytest.raises(ImproperlyConfigured, match="Is the clock right"):
        authority()


def test_the_address_that_a_phone_can_reach_comes_first(monkeypatch):
    monkeypatch.undo()
    interfaces = {
        "lo": "127.0.0.1",
        "eth1": "169.254.3.3",
        "docker0": "172.17.0.1",
        "eth0": "10.0.0.7",
        "wlan0": "192.168.4.20",
    }
    addresses = {
        name: [SimpleNamespace(family=socket.AF_INET, address=address)]
        for name, address in interfaces.items()
    }
    states = {name: SimpleNamespace(isup=name != "eth0") for name in interfaces}
    monkeypatch.setattr("psutil.net_if_addrs", lambda: addresses)
    monkeypatch.setattr("psutil.net_if_stats", lambda: states)

    assert network.lan_addresses() == ["192.168.4.20", "172.17.0.1", "169.254.3.3"]


def test_the_terminal_says_where_the_laptop_is_now(lan, capsys):
    lan.clear()
    site = Site("0.0.0.0", 8000)
    site.announce()
    assert "on no network yet" in capsys.readouterr().out

    lan[:] = ["10.1.2.3", "203.0.113.9"]
    site.follow()
    site.follow()

    said = capsys.readouterr().out
    assert said.count("Open http://10.1.2.3:8000/trust/") == 1 and "█" in said
    assert "Devices will refuse 203.0.113.9" in said
    shake(site.context.current, "10.1.2.3")

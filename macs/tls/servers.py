"""This machine's certificate, which follows its addresses from one network to the next."""

import ssl
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.x509.oid import ExtendedKeyUsageOID
from filelock import FileLock

from macs.tls import scope
from macs.tls.authority import BACKDATING, authority, directory, hosts_of_this_server, issue, named
from macs.tls.identity import Identity

# Apple and Chrome refuse longer, and count both the first second and the last.
LIFE = timedelta(days=397, seconds=-1)
RENEWAL = timedelta(days=30)


def certificate_file(also: Iterable[str] = ()) -> Path:
    """A file with a certificate and key that are good now, for this server's hosts and `also`.

    A host that the authority may not vouch for is left out, since it would spoil the rest.
    """
    also = list(also)
    issuer, path = authority(also), directory() / "server.pem"
    wanted = dict.fromkeys([*also, *hosts_of_this_server()])
    hosts = [host for host in wanted if scope.permits(issuer.certificate, host)]
    with FileLock(path.with_suffix(".lock")):
        if not _will_do(path, issuer, hosts):
            issue(
                issuer,
                named("MACS server"),
                hosts=hosts,
                purpose=ExtendedKeyUsageOID.SERVER_AUTH,
                until=datetime.now(UTC).replace(microsecond=0) - BACKDATING + LIFE,
            ).write(path)
    return path


class ServerContext:
    """A listener's TLS settings. With `clients`, it admits only those that the authority issued."""

    def __init__(self, also: Iterable[str] = (), *, clients: bool = False) -> None:
        self._also, self._clients, self._loaded = list(also), clients, b""
        self.refresh()

    def refresh(self) -> None:
        """Renews the certificate if need be, for connections that use `current` from now on.

        It may take a second, so keep it out of the event loop.
        """
        path = certificate_file(self._also)
        if (pem := path.read_bytes()) == self._loaded:
            return
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        context.load_cert_chain(path)
        if self._clients:
            context.verify_mode = ssl.CERT_REQUIRED
            context.load_verify_locations(cadata=authority().certificate_der)
        # A listener that was given an earlier context is led on to the newest.
        context.sni_callback = self._switch
        self.current, self._loaded = context, pem

    def _switch(self, connection: ssl.SSLObject | ssl.SSLSocket, *_: object) -> None:
        connection.context = self.current


def _will_do(path: Path, issuer: Identity, hosts: list[str]) -> bool:
    try:
        certificate = Identity.read(path).certificate
        certificate.verify_directly_issued_by(issuer.certificate)
    except (FileNotFoundError, ValueError, InvalidSignature):
        return False
    names = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    now, end = datetime.now(UTC), certificate.not_valid_after_utc
    return (
        set(map(scope.general_name, hosts)) <= set(names)
        and certificate.not_valid_before_utc <= now
        and (now + RENEWAL < end or end == issuer.certificate.not_valid_after_utc)
    )

"""Certificates by which a device proves who it is."""

from datetime import UTC, datetime, timedelta
from uuid import UUID

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from macs.tls.authority import authority, issue, named
from macs.tls.identity import Identity

LIFE = timedelta(days=365)


def issue_client(name: str, id: UUID, until: datetime | None = None) -> Identity:
    """A new certificate and key, of which nothing is kept. To revoke it, stop accepting its id."""
    return issue(
        authority(),
        named(name.strip() or str(id), x509.NameAttribute(NameOID.SERIAL_NUMBER, str(id))),
        # Without a host, OpenSSL would take a name such as "Eng.11" for one, and out of scope.
        hosts=[f"{id}.invalid"],
        purpose=ExtendedKeyUsageOID.CLIENT_AUTH,
        until=until or datetime.now(UTC) + LIFE,
    )


def id_of(der: bytes) -> UUID:
    """The id in a client's certificate, as `getpeercert(binary_form=True)` gives it."""
    subject = x509.load_der_x509_certificate(der).subject
    return UUID(str(subject.get_attributes_for_oid(NameOID.SERIAL_NUMBER)[0].value))

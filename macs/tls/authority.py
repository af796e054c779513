"""Makes the authority, once, and signs with it."""

import secrets
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urlsplit

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock

from macs import network
from macs.tls import scope
from macs.tls.identity import Identity

# Certificates start in the past, for a device whose clock is slow.
BACKDATING = timedelta(days=30)
_LIFE = timedelta(days=3650)
_STARTING_AGAIN = "Delete it to make a new authority, which every device must then trust afresh."


def directory() -> Path:
    path: Path = settings.MACS_DATA / "tls"
    path.mkdir(mode=0o700, exist_ok=True)
    return path


def hosts_of_this_server() -> list[str]:
    public = urlsplit(settings.MACS_URL).hostname
    return [*([public] if public else []), *network.own_hosts()]


def authority(also: Iterable[str] = ()) -> Identity:
    """The installation's authority. The first call makes it, and fixes what it may vouch for:
    private addresses and names, this server's own, and the hosts in `also`."""
    path = directory() / "authority.pem"
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            _found([*hosts_of_this_server(), *also]).write(path)
    try:
        found = Identity.read(path)
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot read {path}: {error.strerror}") from None
    except ValueError:
        raise ImproperlyConfigured(
            f"{path} is damaged. Put back a copy if you have one. {_STARTING_AGAIN}"
        ) from None
    start, end = found.certificate.not_valid_before_utc, found.certificate.not_valid_after_utc
    if not start <= (now := datetime.now(UTC)) < end:
        raise ImproperlyConfigured(
            f"This machine's clock says {now:%Y-%m-%d}, and {path} is good from {start:%Y-%m-%d} "
            f"to {end:%Y-%m-%d}. Is the clock right? If so: {_STARTING_AGAIN}"
        )
    return found


def issue(
    issuer: Identity,
    subject: x509.Name,
    *,
    hosts: Iterable[str],
    purpose: x509.ObjectIdentifier,
    until: datetime,
) -> Identity:
    """A new key, and a certificate for it that can sign no others."""
    key = _new_key(2048)
    signer = x509.AuthorityKeyIdentifier.from_issuer_public_key(issuer.key.public_key())
    draft = (
        _draft(subject, key, min(until, issuer.certificate.not_valid_after_utc))
        .issuer_name(issuer.certificate.subject)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(_usage(signs_certificates=False), critical=True)
        .add_extension(x509.ExtendedKeyUsage([purpose]), critical=False)
        .add_extension(x509.SubjectAlternativeName(map(scope.general_name, hosts)), critical=False)
        .add_extension(signer, critical=False)
    )
    return Identity(draft.sign(issuer.key, hashes.SHA256()), key)


def named(common_name: str, *more: x509.NameAttribute) -> x509.Name:
    fitting = common_name.encode()[:64].decode(errors="ignore")
    return x509.Name(
        [
            x509.NameAttribute(NameOID.ORGANIZATION_NAME, "MACS"),
            *more,
            x509.NameAttribute(NameOID.COMMON_NAME, fitting),
        ]
    )


def _found(hosts: list[str]) -> Identity:
    key = _new_key(3072)
    # A phone may trust several laptops, and must be able to tell them apart in its list.
    words = ["MACS", network.machine_name()[:40], secrets.token_hex(3).upper()]
    name = named(" ".join(filter(None, words)))
    purposes = [ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH]
    draft = (
        _draft(name, key, datetime.now(UTC) + _LIFE)
        .issuer_name(name)
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(_usage(signs_certificates=True), critical=True)
        .add_extension(x509.ExtendedKeyUsage(purposes), critical=False)
        .add_extension(scope.constraints(hosts), critical=True)
    )
    return Identity(draft.sign(key, hashes.SHA256()), key)


def _new_key(bits: int) -> rsa.RSAPrivateKey:
    """RSA, since it is what TAK's own certificates use, and so what its clients are tried with."""
    return rsa.generate_private_key(public_exponent=65537, key_size=bits)


def _draft(subject: x509.Name, key: rsa.RSAPrivateKey, until: datetime) -> x509.CertificateBuilder:
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(datetime.now(UTC) - BACKDATING)
        .not_valid_after(until)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _usage(*, signs_certificates: bool) -> x509.KeyUsage:
    return x509.KeyUsage(
        digital_signature=True,
        key_encipherment=not signs_certificates,
        key_cert_sign=signs_certificates,
        crl_sign=signs_certificates,
        content_commitment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )

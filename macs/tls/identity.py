"""A certificate with its private key, and the file that holds both."""

import os
import tempfile
from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
from cryptography.x509.oid import NameOID


@dataclass(frozen=True)
class Identity:
    certificate: x509.Certificate
    key: RSAPrivateKey

    @property
    def name(self) -> str:
        return str(self.certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)[0].value)

    @property
    def certificate_pem(self) -> bytes:
        return self.certificate.public_bytes(serialization.Encoding.PEM)

    @property
    def certificate_der(self) -> bytes:
        return self.certificate.public_bytes(serialization.Encoding.DER)

    @property
    def key_pem(self) -> bytes:
        return self.key.private_bytes(
            serialization.Encoding.PEM,
            serialization.PrivateFormat.PKCS8,
            serialization.NoEncryption(),
        )

    @property
    def fingerprint(self) -> str:
        """SHA-256, in the pairs of digits that a phone shows."""
        return self.certificate.fingerprint(hashes.SHA256()).hex(" ").upper()

    @property
    def thumbprint(self) -> str:
        """SHA-1, which is all that Windows shows."""
        return self.certificate.fingerprint(hashes.SHA1()).hex(" ", 4).upper()

    @classmethod
    def read(cls, path: Path) -> "Identity":
        """Raises `ValueError` if the file is damaged."""
        pem = path.read_bytes()
        certificate = x509.load_pem_x509_certificate(pem)
        # The check is for keys from strangers, and takes a fifth of a second.
        key = serialization.load_pem_private_key(pem, None, unsafe_skip_rsa_key_validation=True)
        if not isinstance(key, RSAPrivateKey) or key.public_key() != certificate.public_key():
            raise ValueError("The key is not that of the certificate")
        return cls(certificate, key)

    def write(self, path: Path) -> None:
        """All at once or not at all, and readable only by its owner."""
        descriptor, draft = tempfile.mkstemp(dir=path.parent, suffix=".draft")
        with os.fdopen(descriptor, "wb") as file:
            file.write(self.certificate_pem + self.key_pem)
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)

"""The data package that sets up a client: where the gateway is, whom to trust, and its own key."""

import secrets
from io import BytesIO
from uuid import uuid4
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import (
    KeySerializationEncryption,
    PrivateFormat,
    pkcs12,
)

from incidents.tak.models import Client
from macs.tls.authority import authority
from macs.tls.clients import issue_client
from mapping.exports.elements import document, element, fit_for_xml
from mapping.exports.extracts import title_of


def make(client: Client, host: str, port: int) -> bytes:
    """A new key each time. Every file is at the top of the archive, where iTAK looks for them."""
    issuer = pkcs12.PKCS12Certificate(authority().certificate, b"MACS")
    own, password = issue_client(client.name, client.id, client.expires_at), secrets.token_hex(12)
    locked = _as_android_reads(password)
    # ATAK puts the certificates of every package in one folder.
    trust, identity = (f"macs-{client.id.hex[:12]}-{each}.p12" for each in ("trust", "client"))
    title = f"MACS: {title_of(client.operation)}"
    files = {
        "config.pref": _preferences(title, f"{host}:{port}:ssl", trust, identity, password),
        trust: pkcs12.serialize_key_and_certificates(None, None, None, [issuer], locked),
        identity: pkcs12.serialize_key_and_certificates(
            b"client", own.key, own.certificate, [issuer], locked
        ),
    }
    with ZipFile(packed := BytesIO(), "w") as archive:
        for name, content in {**files, "MANIFEST/manifest.xml": _manifest(title, *files)}.items():
            archive.writestr(name, content)
    return packed.getvalue()


def _as_android_reads(password: str) -> KeySerializationEncryption:
    """Many Android versions cannot open today's default of AES with SHA-256.

    The password lies beside the files, so a stronger cipher would protect nothing.
    """
    return (
        PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(2048)
        .key_cert_algorithm(pkcs12.PBES.PBESv1SHA1And3KeyTripleDESCBC)
        .hmac_hash(hashes.SHA1())
        .build(password.encode())
    )


def _preferences(title: str, address: str, trust: str, identity: str, password: str) -> bytes:
    """ATAK reads the certificates of one connection, and other clients only the general ones."""
    keys = {
        "caLocation": f"cert/{trust}",
        "caPassword": password,
        "certificateLocation": f"cert/{identity}",
        "clientPassword": password,
    }
    stream = {"description": title, "enabled": True, "connectString": address, **keys}
    streams = _group("cot_streams", count=1, **{f"{name}0": each for name, each in stream.items()})
    general = _group("com.atakmap.app_preferences", displayServerConnectionWidget=True, **keys)
    return document(element("preferences", streams, general))


def _group(name: str, **values: object) -> Element:
    def entry(key: str, value: object) -> Element:
        kind = {bool: "Boolean", int: "Integer"}.get(type(value), "String")
        written = str(value).lower() if kind == "Boolean" else str(value)
        return element("entry", written, key=key, **{"class": f"class java.lang.{kind}"})

    return element("preference", *map(entry, values, values.values()), version="1", name=name)


def _manifest(title: str, *files: str) -> bytes:
    parameters = {"uid": str(uuid4()), "name": fit_for_xml(title), "onReceiveDelete": "true"}
    configuration = (
        element("Parameter", name=name, value=each) for name, each in parameters.items()
    )
    contents = (element("Content", ignore="false", zipEntry=each) for each in files)
    parts = element("Configuration", *configuration), element("Contents", *contents)
    return document(element("MissionPackageManifest", *parts, version="2"))

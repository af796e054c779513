"""Reads the environment variables that configure MACS, and says what is wrong with a bad one."""

import os
import secrets
from dataclasses import dataclass, field
from email.utils import parseaddr
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit
from zoneinfo import available_timezones

import dj_database_url
import platformdirs
import tzlocal
from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock

_MAIL_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


@dataclass(frozen=True)
class MailServer:
    scheme: str
    host: str
    port: int
    username: str
    password: str = field(repr=False)
    sender_name: str
    sender: str


def data_directory() -> Path:
    """The directory that holds this installation's data, created if need be."""
    named = os.environ.get("MACS_DATA") or platformdirs.user_data_dir("macs", appauthor=False)
    directory = Path(named).expanduser().resolve()
    try:
        directory.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"MACS_DATA: cannot use {directory}: {error.strerror}") from None
    if not os.access(directory, os.W_OK):
        raise ImproperlyConfigured(f"MACS_DATA: {directory} is not writable")
    return directory


def secret_key(directory: Path) -> str:
    """The key that signs cookies and share links, made on first use."""
    if key := os.environ.get("MACS_SECRET_KEY"):
        return key
    path = directory / "secret.key"
    with FileLock(directory / "secret.lock"):
        if not path.exists() or not path.stat().st_size:
            path.touch(mode=0o600)
            with path.open("w") as file:
                file.write(secrets.token_urlsafe(48))
                file.flush()
                os.fsync(file.fileno())
        return path.read_text().strip()


def address(variable: str, *schemes: str, default: str = "") -> str:
    """The URL in `variable`, which must use one of `schemes`."""
    value = os.environ.get(variable, default).strip()
    if value and not value.startswith(tuple(f"{scheme}://" for scheme in schemes)):
        expected = " or ".join(f"{scheme}://" for scheme in schemes)
        raise ImproperlyConfigured(f"{variable} must start with {expected}")
    return value


def limit(variable: str) -> int | None:
    """None, for no limit, unless `variable` is set."""
    value = os.environ.get(variable, "").strip()
    if value and not (value.isdecimal() and int(value) > 0):
        raise ImproperlyConfigured(f"{variable} must be a whole number above zero")
    return int(value) if value else None


def networks(variable: str) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(each) for each in os.environ.get(variable, "").replace(",", " ").split()]
    except ValueError as error:
        raise ImproperlyConfigured(
            f"{variable} must list networks such as 10.20.0.0/16: {error}"
        ) from None


def mail_server() -> MailServer | None:
    if not (url := address("MACS_SMTP_URL", *_MAIL_PORTS)):
        return None
    try:
        parts = urlsplit(url)
        host, port = parts.hostname, parts.port or _MAIL_PORTS[parts.scheme]
    except ValueError:
        host = None
    if not host:
        raise ImproperlyConfigured(
            "MACS_SMTP_URL must be like smtps://USER:PASSWORD@HOST:PORT, "
            "with any punctuation in the password percent-encoded"
        )
    login = unquote(parts.username or ""), unquote(parts.password or "")
    if any(login) and parts.scheme == "smtp":
        raise ImproperlyConfigured(
            "MACS_SMTP_URL would send its password unencrypted. Use smtp+starttls:// or smtps://"
        )
    if not "".join(login).isascii():
        raise ImproperlyConfigured("MACS_SMTP_URL must have a user and a password in ASCII")
    name, sender = parseaddr(os.environ.get("MACS_MAIL_FROM", ""))
    if not (sender.isascii() and "@" in sender.strip("@")):
        raise ImproperlyConfigured(
            "With MACS_SMTP_URL, MACS_MAIL_FROM must be an address such as macs@example.org"
        )
    return MailServer(parts.scheme, host, port, *login, name or "MACS", sender)


def origin(url: str) -> str:
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc}" if url else ""


def time_zone() -> str:
    """The zone of an operation that is opened without one: this machine's, unless one is named."""
    if named := os.environ.get("MACS_TIME_ZONE"):
        if named not in available_timezones():
            raise ImproperlyConfigured("MACS_TIME_ZONE must be a zone such as America/Denver")
        return named
    try:
        local = tzlocal.get_localzone_name()
    except (LookupError, ValueError):  # The machine's own settings contradict each other.
        return "UTC"
    return local if local in available_timezones() else "UTC"


def database(directory: Path) -> dict[str, Any]:
    if url := address("DATABASE_URL", "postgres", "postgresql", "postgis"):
        try:
            parsed = dj_database_url.parse(
                url,
                engine="django.contrib.gis.db.backends.postgis",
                conn_max_age=None,
                conn_health_checks=True,
            )
        except ValueError as error:
            raise ImproperlyConfigured(f"DATABASE_URL: {error}") from None
        return dict(parsed)
    return {
        "ENGINE": "macs.embedded.sqlite",
        "NAME": directory / "macs.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # Taking the write lock at BEGIN is what stands in for PostgreSQL's row locks.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            # macOS only reaches the platter with fullfsync; elsewhere it changes nothing.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA fullfsync=ON",
        },
    }

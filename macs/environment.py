"""Reads the environment variables that configure MACS, and says what is wrong with a bad one."""

import os
import secrets
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import available_timezones

import dj_database_url
import platformdirs
import tzlocal
from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock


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

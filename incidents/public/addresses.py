"""Where things are, and what this server is called. No request's Host header has a say in it."""

from urllib.parse import urlsplit

from django.conf import settings
from django.utils.crypto import salted_hmac

from incidents.information.models import Publication

REAL, EXERCISES = "/public/", "/public/exercises/"


def home(exercise: bool) -> str:
    return EXERCISES if exercise else REAL


def of_release(publication: Publication) -> str:
    return f"/public/releases/{publication.release_id}/"


def in_full(path: str) -> str:
    """Without MACS_URL it stays a path, which a reader resolves against where it found it."""
    return f"{settings.MACS_URL}{path}"


def sender() -> str:
    if host := urlsplit(settings.MACS_URL).hostname:
        return f"macs@{host}"
    return f"macs-{salted_hmac(__name__, 'sender', algorithm='sha256').hexdigest()[:24]}"

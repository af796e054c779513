"""Issues, recognizes and revokes API tokens and browser sign-ins."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import auth
from django.contrib.sessions.backends.base import SessionBase
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone

from macs import doorbell
from macs.agencies.callers import HOLDINGS, Caller, caller_for, holders
from macs.agencies.models import Credential, CredentialKind, Person
from macs.prepared import prepared

_SESSION_KEY = "credential"
# Noting every use would add a disk write to every read.
_LAST_USE_PRECISION = timedelta(minutes=5)


@prepared
def _by_digest(digest: str) -> QuerySet[Credential, Any]:
    return HOLDINGS.filter(digest=digest)


@prepared
def _by_id(id_: UUID) -> QuerySet[Credential, Any]:
    return HOLDINGS.filter(id=id_)


def digest(secret: str) -> str:
    """A fast hash is enough for secrets that are 256 random bits."""
    return hashlib.sha256(secret.encode()).hexdigest()


def issue_token(person: Person, name: str) -> tuple[Credential, str]:
    """The secret is returned this once, and is stored nowhere."""
    secret = f"macs_{secrets.token_urlsafe(32)}"
    token = person.credentials.create(kind=CredentialKind.TOKEN, name=name, digest=digest(secret))
    return token, secret


def sign_in(request: HttpRequest, person: Person) -> Caller:
    sign_out(request)
    auth.login(request, person)
    expiry = timezone.now() + timedelta(seconds=settings.SESSION_COOKIE_AGE)
    browser = person.credentials.create(kind=CredentialKind.BROWSER, expires_at=expiry)
    request.session[_SESSION_KEY] = str(browser.id)
    return caller_for(person, browser.id)


def sign_out(request: HttpRequest) -> None:
    if credential_id := request.session.get(_SESSION_KEY):
        revoke(Credential.objects.filter(id=credential_id))
    request.session.flush()


def revoke(credentials: QuerySet[Credential]) -> None:
    credentials.delete()
    doorbell.ring(doorbell.ACCESS)


def token_holder(secret: str) -> Caller | None:
    return _holder(_by_digest(digest(secret)))


def session_holder(session: SessionBase) -> Caller | None:
    credential_id = session.get(_SESSION_KEY)
    return _holder(_by_id(UUID(credential_id))) if credential_id else None


def _holder(rows: list[Any]) -> Caller | None:
    for caller, last_used_at in holders(rows):
        now = timezone.now()
        if caller.credential_id and (not last_used_at or now - last_used_at > _LAST_USE_PRECISION):
            Credential.objects.filter(id=caller.credential_id).update(last_used_at=now)
        return caller
    return None

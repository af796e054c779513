"""Who is at the other end of a socket, at the handshake and ever after."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import urlsplit
from uuid import UUID

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.http import parse_cookie
from django.http.request import split_domain_port, validate_host

from macs.agencies import callers, credentials
from macs.agencies.authentication import bearer_secret
from macs.agencies.callers import Caller
from macs.journal.access import Access, access_among, audience_of
from macs.sharing import links

SUBPROTOCOL = "macs.v1"
# A browser cannot give a socket a header, so it offers its secret as a second subprotocol.
_BEARER_SUBPROTOCOL = "bearer."


def from_this_site(headers: Mapping[str, str]) -> bool:
    """Browsers send cookies with any site's sockets, and say in Origin which site it is."""
    host, origin = headers.get("host", "").lower(), headers.get("origin")
    if not validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS):
        return False
    if origin is None or origin in settings.CSRF_TRUSTED_ORIGINS:
        return True
    try:
        return urlsplit(origin).netloc.lower() == host
    except ValueError:
        return False


def identify(headers: Mapping[str, str], subprotocols: Sequence[str]) -> Caller | None:
    secret = bearer_secret(headers.get("authorization", ""))
    for offered in subprotocols:
        if offered.startswith(_BEARER_SUBPROTOCOL):
            secret = offered.removeprefix(_BEARER_SUBPROTOCOL)
    if secret is None:
        cookies = parse_cookie(headers.get("cookie", ""))
        return credentials.session_holder(SessionStore(cookies.get(settings.SESSION_COOKIE_NAME)))
    if secret.startswith(links.PREFIX):
        return links.holder(secret)
    return credentials.token_holder(secret)


@dataclass(frozen=True)
class Clearances:
    """What some callers and operations look like now. Its queries do not grow with their number."""

    callers: Mapping[UUID | None, Caller]  # By credential; a revoked one is absent.
    participants: Mapping[UUID, Mapping[str, str]]

    @classmethod
    def read(cls, known: Collection[Caller], operation_ids: Collection[UUID]) -> "Clearances":
        current: dict[UUID | None, Caller] = {}
        for kind, holders_of in (("person", callers.holders_of), ("link", links.holders_of)):
            ids = {each.credential_id for each in known if each.kind == kind and each.credential_id}
            current.update(holders_of(ids).items())
        return cls(current, audience_of(operation_ids))

    def access(self, caller: Caller, operation_id: UUID) -> Access | None:
        return access_among(caller, operation_id, self.participants.get(operation_id, {}))

"""A link's secret is its id, signed. So it is stored nowhere, and can still be shown again."""

from collections.abc import Collection
from uuid import UUID

from django.core.signing import BadSignature, Signer
from django.db.models import QuerySet
from django.utils import timezone

from macs.agencies.callers import Caller
from macs.prepared import prepared
from macs.sharing.models import ShareLink

PREFIX = "link_"


def secret_of(link: ShareLink) -> str:
    return PREFIX + _signer().sign(link.id.hex)


def path_of(link: ShareLink) -> str:
    """The secret rides in the fragment, which browsers keep out of logs and Referer headers."""
    return f"/view/{link.operation_id}#{secret_of(link)}"


def holder(secret: str) -> Caller | None:
    try:
        link_id = UUID(_signer().unsign(secret.removeprefix(PREFIX)))
    except BadSignature:
        return None
    return holders_of([link_id]).get(link_id)


def holders_of(link_ids: Collection[UUID]) -> dict[UUID, Caller]:
    """Expiry is checked here too, so that it holds even if no timer is running."""
    now = timezone.now()
    return {
        link.id: Caller(
            "link",
            link.id,
            link.label,
            credential_id=link.id,
            operation_id=link.operation_id,
            agency=link.acts_for_id or "",
            unit_id=link.unit,
        )
        for link in by_id(link_ids)
        if link.expires_at > now
    }


@prepared
def by_id(link_ids: Collection[UUID]) -> QuerySet[ShareLink]:
    return ShareLink.objects.filter(id__in=link_ids)


def _signer() -> Signer:
    return Signer(salt="macs.sharing", sep=".")

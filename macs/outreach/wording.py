"""What e-mail and webhooks say alike."""

from django.conf import settings

from macs.outreach.models import Delivery


def summary(delivery: Delivery) -> str:
    """On one line, whatever was typed."""
    where = f" ({delivery.operation.name})" if delivery.operation else ""
    return " ".join(f"{'[EXERCISE] ' if delivery.exercise else ''}{delivery.title}{where}".split())


def link(delivery: Delivery) -> str | None:
    """The Host header of whoever acted is no substitute for MACS_URL: it could name any site."""
    return settings.MACS_URL + delivery.path if settings.MACS_URL and delivery.path else None

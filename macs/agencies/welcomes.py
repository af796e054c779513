"""One-time links, for setting up a new server and for choosing a password.

The secret rides in the URL's fragment, which browsers keep out of logs and Referer headers.
"""

import secrets
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from macs.agencies import accounts, passwords
from macs.agencies.credentials import digest
from macs.agencies.models import Agency, Person, Role, Welcome
from macs.api.problems import NotFound

LIFETIME = timedelta(days=7)


def setup_needed() -> bool:
    return not Person.objects.filter(is_site_admin=True).exists()


@transaction.atomic
def issue(person: Person | None) -> str:
    """The path of a new link, which replaces any earlier one. None makes a set-up link."""
    secret = secrets.token_urlsafe(32)
    Welcome.objects.filter(person=person).delete()
    expiry = timezone.now() + LIFETIME
    Welcome.objects.create(digest=digest(secret), person=person, expires_at=expiry)
    return f"/welcome#{secret}" if person else f"/setup#{secret}"


@transaction.atomic
def choose_password(*, secret: str, password: str) -> Person:
    person = _spend(secret, for_setup=False)
    assert person
    passwords.change(person, password)
    return person


@transaction.atomic
def set_up(*, secret: str, agency: dict[str, Any], password: str, **account: str) -> Person:
    """Make the site administrator, and their agency unless the command line already has."""
    _spend(secret, for_setup=True)
    person = accounts.add_person(**account)
    person.is_site_admin = True
    person.save(update_fields=["is_site_admin"])
    passwords.change(person, password)
    home = Agency.objects.filter(code=agency["code"]).first() or accounts.add_agency(**agency)
    accounts.enrol(person, home, Role.ADMIN)
    return person


def _spend(secret: str, *, for_setup: bool) -> Person | None:
    unused = Welcome.objects.select_for_update().filter(expires_at__gt=timezone.now())
    welcome = unused.filter(digest=digest(secret), person__isnull=for_setup).first()
    if welcome is None or (for_setup and not setup_needed()):
        remedy = "`macs serve` prints a new one" if for_setup else "your administrator can make one"
        raise NotFound(f"This link has been used, replaced or has expired; {remedy}.")
    welcome.delete()
    return welcome.person

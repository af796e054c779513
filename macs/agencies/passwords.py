"""Checks and sets passwords, and slows down anyone who is guessing."""

import math
from datetime import timedelta

from django.contrib import auth
from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils import timezone

from macs.agencies import credentials
from macs.agencies.callers import Caller
from macs.agencies.models import CredentialKind, PasswordAttempt, Person
from macs.api.problems import Invalid, Throttled

WINDOW = timedelta(minutes=5)
# The tight limit is for one account at one address, so that a stranger's guesses at a
# commander's password do not easily lock the commander out.
MOST_FOR_ACCOUNT_AT_ADDRESS = 5
MOST_FOR_ADDRESS = 50
MOST_FOR_ACCOUNT = 100


def check(username: str, password: str, address: str) -> Person | None:
    """The person, if this is their password. Raises `Throttled` after too many wrong ones."""
    account = credentials.digest(Person.normalize_username(username))
    # Counted before it is checked, so that guesses sent together cannot all slip under the limit.
    attempt = PasswordAttempt.objects.create(account=account, address=address[:64])
    if seconds := _wait_before(attempt):
        attempt.delete()
        detail = f"Too many wrong passwords. Try again in {math.ceil(seconds / 60)} min."
        raise Throttled(detail, seconds=seconds)
    person = auth.authenticate(username=username, password=password)
    if person:
        PasswordAttempt.objects.filter(account=account, address=attempt.address).delete()
    return person


def hashed(password: str) -> str:
    """As it is stored, or `Invalid` if it is too weak."""
    try:
        validate_password(password)
    except ValidationError as error:
        raise Invalid({"password": error.messages}) from None
    return make_password(password)


def change(person: Person, password: str, *, keeping: Caller | None = None) -> None:
    """Set a password, and sign the person out of every browser but that of `keeping`."""
    person.password = hashed(password)
    person.save(update_fields=["password"])
    browsers = person.credentials.filter(kind=CredentialKind.BROWSER)
    if keeping and keeping.credential_id:
        browsers = browsers.exclude(id=keeping.credential_id)
    credentials.revoke(browsers)


def _wait_before(attempt: PasswordAttempt) -> int:
    earlier = PasswordAttempt.objects.filter(made_at__gt=attempt.made_at - WINDOW)
    earlier = earlier.exclude(id=attempt.id).order_by("-made_at")
    account, address = Q(account=attempt.account), Q(address=attempt.address)
    for scope, most in (
        (account & address, MOST_FOR_ACCOUNT_AT_ADDRESS),
        (address, MOST_FOR_ADDRESS),
        (account, MOST_FOR_ACCOUNT),
    ):
        for oldest in earlier.filter(scope)[most - 1 : most]:
            return max(1, math.ceil((oldest.made_at + WINDOW - timezone.now()).total_seconds()))
    return 0

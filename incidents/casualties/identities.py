"""Writing and reading who a casualty is, neither of which touches the journal."""

from collections.abc import Collection

from django.utils import timezone

from incidents.casualties.models import Casualty, Identity, Reading
from macs.agencies.callers import Caller
from macs.journal.access import Access
from macs.journal.act import Act
from macs.journal.models import Operation

_FACTS = ("name", "description", "kin")


def facts_of(casualty: Casualty) -> dict[str, str]:
    """Those that are not blank."""
    known = Identity.objects.filter(casualty=casualty).values(*_FACTS).first()
    return {name: str(value) for name, value in (known or {}).items() if value}


def record(act: Act, casualty: Casualty, **facts: str) -> set[str]:
    """Set these and leave the rest, and return the names of those that changed.

    The next of kin who were told are not those of someone with another name.
    """
    before = facts_of(casualty)
    after = {name: value for name, value in (before | facts).items() if value}
    changed = {name for name in _FACTS if before.get(name) != after.get(name)}
    if changed:
        Identity.objects.filter(casualty=casualty).delete()
        if after:
            Identity.objects.create(casualty=casualty, **after)
        if "name" in changed and "name" in after:
            casualty.kin_told_at, casualty.kin_told_by = None, ""
        act.update(casualty, named_at=act.occurred_at if after else None)
    return changed


def agencies_of(granted: Access) -> set[str]:
    """Those through which someone may read names. Watching, or overseeing, is not enough."""
    return {standing.agency for standing in granted.standings if standing.is_member}


def log_reading(
    operation: Operation, caller: Caller, read: Collection[Identity], means: str
) -> None:
    if read:
        Reading.objects.create(
            operation=operation,
            person_id=caller.id,
            casualties=[str(each.casualty_id) for each in read],
            means=means,
            at=timezone.now(),
        )

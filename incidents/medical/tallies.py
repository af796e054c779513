"""The counts, which are worked out from the patients and the quick count and never kept by hand."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid5

from django.db.models import Count, Q

from incidents.casualties.models import Group
from incidents.medical.models import Category, Patient, Place, QuickCount, Tally
from macs.journal.act import Act
from macs.journal.words import listed


def nobody() -> dict[str, int]:
    return dict.fromkeys(Category.values, 0)


def in_words(counts: Mapping[str, int]) -> str:
    """Such as "2 immediate and 1 minor". Blank for none."""
    parts = [f"{counts[each]} {each}" for each in Category.values if counts.get(each)]
    return listed(parts) if parts else ""


def of(operation: UUID) -> dict[str, dict[str, Any]]:
    """The fields of each group's tally, in two queries however many patients there are."""
    count = QuickCount.objects.filter(id=operation).first()
    groups: dict[str, dict[str, Any]] = {
        group: {"untagged": nobody(), "places": {place: nobody() for place in Place.values}}
        for group in Group.values
    }
    untagged = groups[Group.CIVILIAN]["untagged"] = dict(count.untagged) if count else nobody()
    rows = (
        Patient.objects.filter(operation=operation)
        .values_list("group", "place", "category", "entered_as")
        .annotate(Count("id"), later=Count("id", Q(entered_seq__gt=count.seq if count else 0)))
    )
    for group, place, category, entered_as, number, since_the_count in rows:
        groups[group]["places"][place][category] += number
        if group == Group.CIVILIAN:
            untagged[entered_as] = max(0, untagged[entered_as] - since_the_count)
    for fields in groups.values():
        parts = [fields["untagged"], *fields["places"].values()]
        fields["total"] = {each: sum(part[each] for part in parts) for each in Category.values}
    return groups


def refresh(act: Act) -> None:
    """A group has a tally only while it has a patient."""
    held = {each.group: each for each in Tally.objects.filter(operation=act.operation)}
    for group, fields in of(act.operation.id).items():
        tally = held.get(group)
        if not any(fields["total"].values()):
            act.discard_all([tally] if tally else [])
        elif tally is None:
            act.save(Tally(id=uuid5(act.operation.id, f"{group} patients"), group=group, **fields))
        elif any(getattr(tally, name) != value for name, value in fields.items()):
            act.update(tally, **fields)

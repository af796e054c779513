from collections.abc import Collection, Iterable, Iterator
from uuid import UUID

from incidents.casualties.models import Casualty, Harm
from incidents.casualties.names import Withheld
from incidents.centers.models import Desk
from incidents.command.clocks import command_of
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.information.authority import INFORMATION_OFFICER
from incidents.information.models import FINAL, TEXTS, Edit, FactSheet, Occupancy, Release
from incidents.medical.models import Tally
from incidents.organization import chart
from incidents.organization.models import Element, ElementKind
from incidents.scene.models import Incident, IncidentType
from macs.journal import oversight
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS
from macs.journal.models import Participant, Status
from macs.journal.records import find
from macs.journal.words import listed, ordinal

_BURNING_OR_LEAKING = (IncidentType.STRUCTURE_FIRE, IncidentType.WILDLAND_FIRE, IncidentType.HAZMAT)


def names_withheld(
    operations: Iterable[UUID],
    texts: Iterable[str],
    not_people: Collection[str] = (),
    *,
    warning: bool = False,
) -> Finding | None:
    """Its text repeats only the writer's own words."""
    withheld = Withheld(operations)
    mentions = filter(
        None, (withheld.mention_in(text, not_people, warning=warning) for text in texts)
    )
    if not (mention := max(mentions, key=lambda each: each.certain, default=None)):
        return None
    whom = "someone whose next of kin have not been told"
    if mention.certain:
        return Finding("names-withheld", f"“{mention.words}” names {whom}. Take it out.")
    remedy = "Take it out or, if it means something else here, list it as not a person."
    return Finding("names-withheld", f"“{mention.words}” may name {whom}. {remedy}")


def release_names_nobody(release: Release) -> Finding | None:
    concerned = [release.origin_id, *release.subjects]
    return names_withheld(
        concerned, _public_words(release), release.not_people, warning=release.life_safety
    )


def pio_needed(act: Act) -> Finding | None:
    """Until there is a command, there is nobody to name one."""
    if not command_of(act):
        return None
    post = chart.staff_position(act, INFORMATION_OFFICER)
    if (post and post.since) or not (cause := next(_draws_the_media(act), None)):
        return None
    text = f"{cause}, and there is no Public Information Officer."
    return Finding("pio-needed", text, remedy=Remedy.NAME_PIO)


def jic_represented(jic: Act) -> Finding | None:
    linked = Participant.objects.filter(
        operation__in=oversight.overseen_by(jic.operation.id), operation__status=Status.OPEN
    )
    staffed = Desk.objects.filter(operation=jic.operation, agency__isnull=False).values("agency")
    lacking = linked.exclude(agency__in=staffed).order_by("agency")
    if not (absent := dict(lacking.values_list("agency", "agency__name"))):
        return None
    text = f"{listed(absent.values())} {'has' if len(absent) == 1 else 'have'} nobody in the JIC."
    return Finding("jic-represented", text, remedy=Remedy.STAFF_JIC, suggestion=min(absent))


def _public_words(release: Release) -> Iterator[str]:
    shown = ("headline", "note") if release.change == Edit.RETRACTION else TEXTS
    yield from (release.issuer, release.contact, *(getattr(release, name) for name in shown))
    for translation in release.translations:
        yield from () if translation["outdated"] else (translation[name] for name in shown)
    for place in () if release.change in FINAL else release.places:
        yield from (place["name"], place["detail"])
    yield from (release.alert["event"], release.alert["area"]) if release.alert else ()


def _draws_the_media(act: Act) -> Iterator[str]:
    here = {"operation": act.operation}
    incident = Incident.objects.get(**here)
    sheet = find(FactSheet, act.operation, act.operation.id) or FactSheet()
    causes = {
        f"This is a {ordinal(incident.alarm)} alarm": incident.alarm > 1,
        "This is a mass casualty incident": incident.type == IncidentType.MASS_CASUALTY,
        "This is a technical rescue": incident.type == IncidentType.TECHNICAL_RESCUE,
        "This is at a school": sheet.occupancy == Occupancy.SCHOOL
        and incident.type in _BURNING_OR_LEAKING,
        "This is a water rescue with a victim": sheet.water_rescue,
        "The gas line is 3/4 inch or more": (sheet.gas_line_inches or 0) >= 0.75,
        "More than two homes are evacuated": sheet.homes_evacuated > 2,
    }
    yield from (cause for cause, applies in causes.items() if applies)
    hurt = Casualty.objects.filter(**here).exclude(harm=Harm.MISSING)
    if Tally.objects.filter(**here).exists() or hurt.exists():
        yield "Someone has been injured or killed"
    if incident.type == IncidentType.WILDLAND_FIRE:
        for team in Element.objects.filter(kind=ElementKind.TASK_FORCE, **here):
            if team.readers.takes_in(PARTICIPANTS):
                yield "A wildland task force is at work"

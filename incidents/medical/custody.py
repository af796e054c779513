"""Which agencies see patients one by one."""

from django.db.models import Q

from incidents.casualties.models import Casualty
from incidents.medical.models import Custody, Patient, Transport
from macs.agencies.models import AgencyKind
from macs.api.problems import Forbidden
from macs.journal.access import ANY_MEMBER, Authority
from macs.journal.act import Act, Summary
from macs.journal.models import OperationRecord, Participant, Participation
from macs.journal.records import find, type_of
from macs.journal.words import listed

CARING = (AgencyKind.HEALTH, AgencyKind.EMS)


def named(act: Act) -> Custody | None:
    return find(Custody, act.operation, act.operation.id)


def begin(act: Act) -> Custody:
    """The first patient names the usual agencies, unless some have been named already."""
    if custody := named(act):
        return custody
    with act.in_passing():
        return act.save(Custody(id=act.operation.id, agencies=usual(act)))


def usual(act: Act, without: str = "") -> list[str]:
    """Health and EMS, and fire where it has jurisdiction. Failing those, whoever has it."""
    taking_part = Participant.objects.filter(operation=act.operation).exclude(agency=without)
    ruling = Q(participation=Participation.JURISDICTIONAL)
    medical = taking_part.filter(
        Q(agency__kind__in=CARING) | ruling & Q(agency__kind=AgencyKind.FIRE)
    )
    return sorted(each.agency_id for each in medical or taking_part.filter(ruling) or taking_part)


def is_named(act: Act) -> bool:
    custody = named(act)
    return bool(custody and act.agency in custody.agencies)


def _require_named(act: Act) -> None:
    custody = named(act)
    if custody and act.agency not in custody.agencies:
        raise Forbidden(f"Only {listed(custody.agencies, 'or')} may do this. Others get counts.")


CUSTODIANS = Authority(
    "a member of an agency that is named for patients", ANY_MEMBER.allows, _require_named
)


def told(act: Act, named_agencies: str, others: str) -> Summary:
    """An entry's words for those who see the patients that it has changed, and for the rest."""
    for model in (Patient, Transport, Casualty):
        for id_, record in act.changes_to(model).items():
            act.aside.add((type_of(model).name, id_))
            if record:
                act.cite(record)
    return Summary(named_agencies, others)


def keep_within(act: Act, custody: Custody) -> None:
    """Give patients, their trips and their names to these agencies alone, whatever changed."""
    models: tuple[type[OperationRecord], ...] = (Patient, Transport)
    if act.touched(Custody):
        records = [
            each
            for model in models
            for each in model._default_manager.filter(operation=act.operation)
        ]
        for casualty in Casualty.objects.filter(operation=act.operation, tagged=True):
            if casualty.name_readers != set(custody.agencies):
                act.update(casualty, **readers_of_a_name(custody))
    else:
        records = [each for model in models for each in act.changes_to(model).values() if each]
    astray = [each for each in records if each.audience != custody.circle]
    for record in astray:
        record.audience = custody.circle
    for model in models:
        act.save_all([each for each in astray if isinstance(each, model)])


def readers_of_a_name(custody: Custody) -> dict[str, object]:
    first, *others = custody.agencies
    return {"agency_id": first, "name_shared_with": others, "audience": custody.circle}

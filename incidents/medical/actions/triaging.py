"""Counting patients, and then tagging them. The medic decides each category, never MACS."""

from operator import itemgetter
from typing import Any
from uuid import UUID, uuid4

from incidents.casualties.models import Group
from incidents.medical import custody, tallies, trips
from incidents.medical.custody import CUSTODIANS, told
from incidents.medical.inputs import PatientInput, Tag, how_many, needs_field
from incidents.medical.models import Category, Patient, QuickCount
from incidents.medical.tags import key_of
from incidents.scene.models import INCIDENT
from macs.api.inputs import Choice
from macs.api.problems import Invalid, Refusal
from macs.api.rendering import timestamp
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, require_a_change
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.words import listed, what_changed

_MOST_TRIAGES = 100
_HERE: dict[str, Any] = {"on": (INCIDENT,), "undoable": True}


class QuickCountInput(ActionInput):
    immediate = how_many(required=False)
    delayed = how_many(required=False)
    minor = how_many(required=False)
    deceased = how_many(required=False)


class TriageInput(NewRecordInput):
    tag = Tag(help_text="Case, punctuation and leading zeros make no difference.")
    category = Choice(Category.values)
    group = Choice(Group.values, required=False, help_text="A new patient is a civilian unless so.")
    needs = needs_field()


class EditPatientInput(PatientInput):
    tag = Tag(required=False)
    group = Choice(Group.values, required=False)
    needs = needs_field()


@action("patient.count", input=QuickCountInput, by=ANY_MEMBER, **_HERE)
def count_patients(act: Act, **counts: int) -> str:
    """Give the number of civilians in some categories, with those who are tagged or have left.

    Each that is tagged from now on is taken to be one of them. No count is ever below the tagged.
    """
    require_a_change(counts, listed(Category.values, "or"))
    count = find(QuickCount, act.operation, act.operation.id) or QuickCount(id=act.operation.id)
    at = timestamp(act.occurred_at)
    late = {each: n for each, n in counts.items() if at < count.times.get(each, "")}
    counts = {each: n for each, n in counts.items() if each not in late}
    if not counts:
        act.save(count)
        return f"Earlier patient count: {tallies.in_words(late) or 'none'}. A later count stands"
    now = tallies.of(act.operation.id)[Group.CIVILIAN]
    tagged = {each: now["total"][each] - now["untagged"][each] for each in Category.values}
    untagged = now["untagged"] | {each: max(0, n - tagged[each]) for each, n in counts.items()}
    stamp = {"seq": act.operation.seq, "counted_at": act.occurred_at, "counted_by": act.speaker}
    act.update(count, untagged=untagged, times=count.times | dict.fromkeys(counts, at), **stamp)
    total = {each: tagged[each] + untagged[each] for each in Category.values}
    return f"Patient count: {tallies.in_words(total) or 'none'}"


@action("patient.triage", input=TriageInput, by=ANY_MEMBER, previewed=False, **_HERE)
def triage_patient(
    act: Act, *, tag: str, category: str, id: UUID | None = None, **facts: Any
) -> Summary:
    """Enter a patient by their tag. If it is already in, this is a further triage of that patient.

    The latest by `occurred_at` gives the category. `needs` are added to any that they have.
    """
    triage = {"category": category, "at": timestamp(act.occurred_at), "by": act.speaker}
    circle = custody.begin(act).circle
    patient = Patient.objects.filter(operation=act.operation, key=key_of(tag)).first()
    if patient:
        return _triage_again(act, patient, triage, **facts)
    patient = Patient(
        id=id or uuid4(),
        audience=circle,
        tag=tag,
        category=category,
        triages=[triage],
        entered_as=category,
        entered_seq=act.operation.seq,
        since=act.occurred_at,
        **facts,
    )
    act.add(patient)
    if patient.group == Group.RESPONDER:
        neutral = f"An injured responder was triaged {category}"
        return told(
            act, f"Tag {tag}, a responder, triaged {category}: for the Medical Unit", neutral
        )
    return told(act, f"Tag {tag} triaged {category}", f"A patient was triaged {category}")


@action("patient.edit", input=EditPatientInput, by=CUSTODIANS, when_closed=True, **_HERE)
def edit_patient(act: Act, *, patient: Patient, **fields: Any) -> Summary:
    """Correct a patient's tag, their group, or the care that they need."""
    require_a_change(fields, "tag, group or needs")
    was = patient.tag
    others = Patient.objects.filter(operation=act.operation).exclude(id=patient.id)
    if "tag" in fields and others.filter(key=key_of(fields["tag"])).exists():
        raise Refusal(
            "patient-accounted",
            f"Tag {fields['tag']} is another patient's. If they are one person, remove one.",
        )
    changed = act.edit(patient, **fields)
    phrases = {
        "tag": f"is now tag {patient.tag}",
        "group": f"is a {patient.group}",
        "needs": f"needs {listed(patient.needs or ['no special'])} care",
    }
    return told(
        act, f"Tag {was} {what_changed(phrases, changed)}", "A patient's entry was corrected"
    )


@action("patient.remove", input=PatientInput, by=CUSTODIANS, when_closed=True, **_HERE)
def remove_patient(act: Act, *, patient: Patient) -> Summary:
    """For a tag entered in error, or a second tag on one person. Who they are is erased."""
    act.remove(patient)
    if patient.casualty:
        act.discard(patient.casualty)
        if patient.recorded_as:
            with act.in_passing():
                act.update(patient.recorded_as, found=False)
        act.final = True
    trips.end_if_empty(act, [patient.transport_id])
    return told(act, f"Tag {patient.tag} is no longer counted", "A patient's entry was removed")


def _triage_again(
    act: Act, patient: Patient, triage: dict[str, str], needs: Any = (), **facts: Any
) -> Summary:
    if len(patient.triages) >= _MOST_TRIAGES:
        raise Invalid({"tag": f"A patient can be triaged {_MOST_TRIAGES} times at most."})
    was, category = patient.category, triage["category"]
    triages = sorted([*patient.triages, triage], key=itemgetter("at"))
    now, needs = triages[-1]["category"], list(dict.fromkeys([*patient.needs, *needs]))
    act.update(patient, triages=triages, category=now, needs=needs, **facts)
    if triages[-1] is not triage:
        said = f"was triaged {category} earlier, and is still {now}"
    else:
        said = f"triaged again, and still {now}" if now == was else f"is now {now}, and was {was}"
    return told(act, f"Tag {patient.tag} {said}", f"A patient was triaged {category}")

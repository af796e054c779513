from typing import Any
from uuid import UUID

from incidents.centers import desks
from incidents.centers.models import FUNCTIONS, Desk, Handover, Holding
from incidents.command import officers
from incidents.organization import authority
from incidents.scene.models import CENTERS
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Choice, Flag, Id, Text
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action


class HolderFields(ActionInput):
    person = Id(required=False, help_text="An account, which then has the desk's authority.")
    holder = Text(150, required=False, help_text="A name, for someone with no account.")
    agency = KnownAgency(required=False, help_text="The account's own, or yours, unless given.")
    contact = Text(200, required=False, allow_blank=True)


class StaffDeskInput(NewRecordInput, HolderFields):
    function = Choice(list(FUNCTIONS))


class DeskInput(ActionInput):
    id = Reference(Desk, source="desk")


class HandOverInput(DeskInput, HolderFields):
    notes = Text(4000, multiline=True, required=False, allow_blank=True)
    accepted = Flag(required=False, help_text="The relief has been briefed, and takes over now.")


class HandoverInput(ActionInput):
    id = Reference(Handover, source="handover")


@action("desk.staff", input=StaffDeskInput, by=ANY_MEMBER, on=CENTERS)
def staff_desk(act: Act, *, function: str, id: UUID | None = None, **named: Any) -> str:
    """Put someone at an empty desk: yourself, unless another is named.

    An agency staffs desks with its own people. A desk that runs the center is given by those who
    run it already.
    """
    does = FUNCTIONS[function]
    if does.center != act.operation.kind:
        raise Invalid({"function": f"{act.operation.name} has no {does.title} desk."})
    if does.runs:
        authority.require_say_over(act, None)
    if not (named.get("person") or named.get("holder")):
        named["person"] = act.caller.id
    holder = {**_holder(act, **named), "since": act.occurred_at}
    same = Desk.objects.filter(operation=act.operation, function=function)
    desk = None if does.many else same.first()
    if desk and desk.since:
        raise Conflict("desk-taken", f"{desk.holder} holds {desk.title}. Hand it over instead.")
    if desk:
        act.update(desk, **holder)
    else:
        desk = act.add(Desk(function=function, **({"id": id} if id else {}), **holder))
    return f"{desk.title} staffed by {desk.holder}"


@action("desk.vacate", input=DeskInput, by=ANY_MEMBER, on=CENTERS)
def vacate_desk(act: Act, *, desk: Desk) -> str:
    """Leave a desk with no relief. Its tasks wait for its next holder."""
    _require_say_over(act, desk)
    said = f"{desk.holder} has left {desk.title}"
    desks.vacate(act, desk)
    return said


@action("desk.hand_over", input=HandOverInput, by=ANY_MEMBER, on=CENTERS)
def hand_over(
    act: Act, *, desk: Desk, notes: str = "", accepted: bool = False, **named: Any
) -> str:
    """Brief the next shift. The desk stays its holder's until the relief accepts."""
    _require_say_over(act, desk)
    if not (named.get("person") or named.get("holder")):
        raise Invalid({"holder": "Name the relief."})
    act.discard_all(list(Handover.objects.filter(desk=desk.id, accepted_at=None)))
    handover = Handover(
        desk=desk.id,
        title=desk.title,
        relieved=desk.holder,
        notes=notes,
        open_items=[item for listing in desks.OPEN_ITEMS for item in listing(act, desk)],
        offered_at=act.occurred_at,
        **_holder(act, **named),
    )
    act.save(handover)
    if accepted:
        return _take_over(act, handover, desk)
    return f"{desk.holder} is handing {desk.title} over to {handover.holder}"


@action("handover.accept", input=HandoverInput, by=ANY_MEMBER, on=CENTERS)
def accept_handover(act: Act, *, handover: Handover) -> str:
    """Take the desk over. Those who run the center may record that the relief has."""
    desk = _still_offered(act, handover)
    if not _is_theirs(act, handover):
        _require_say_over(act, desk)
    return _take_over(act, handover, desk)


@action("handover.cancel", input=HandoverInput, by=ANY_MEMBER, on=CENTERS)
def cancel_handover(act: Act, *, handover: Handover) -> str:
    """Call a handover off, or decline it."""
    desk = _still_offered(act, handover)
    if not _is_theirs(act, handover):
        _require_say_over(act, desk)
    act.remove(handover)
    return f"{desk.holder} keeps {desk.title}"


def _holder(
    act: Act,
    person: UUID | None = None,
    holder: str = "",
    agency: Agency | None = None,
    contact: str = "",
) -> dict[str, Any]:
    account, here = officers.account(act, person), participants_of([act.operation.id])
    possible = set(here[act.operation.id])
    if account:
        possible &= set(account.memberships.values_list("agency", flat=True))
    code = agency.code if agency else act.agency if act.agency in possible else min(possible)
    if code not in possible:
        cause = "This account is not of" if account else "First invite"
        raise Invalid({"agency": f"{cause} {code}."})
    if code != act.agency:
        authority.require_say_over(act, None)
    name = account.name if account else holder
    return {"holder": holder or name, "person": account, "agency_id": code, "contact": contact}


def _is_theirs(act: Act, held: Holding) -> bool:
    if held.person_id:
        return held.person_id == act.caller.id
    return act.acts_for(held.agency_id or "")


def _require_say_over(act: Act, desk: Desk) -> None:
    if desk.since is None:
        raise Invalid({"id": f"Nobody holds {desk.title}."})
    colleague = act.acts_for(desk.agency_id or "") and not desk.does.runs
    if not (desk.person_id == act.caller.id or colleague or authority.runs(act, None)):
        raise Forbidden(f"Only {desk.holder}, or those who run {act.operation.name}, may do this.")


def _still_offered(act: Act, handover: Handover) -> Desk:
    if handover.accepted_at:
        raise Conflict("handed-over", f"{handover.holder} has taken over already.")
    return act.get(Desk, handover.desk)


def _take_over(act: Act, handover: Handover, desk: Desk) -> str:
    relief = {name: getattr(handover, name) for name in ("holder", "person", "agency", "contact")}
    act.update(handover, accepted_at=act.occurred_at)
    act.update(desk, since=act.occurred_at, **relief)
    return f"{handover.holder} takes over {handover.title} from {handover.relieved}"

from typing import Any

from incidents.notifying.context import changes, in_charge, lines, screen
from incidents.requests import words
from incidents.requests.models import Holder, Priority, Request, RequestStatus
from macs.journal.act import Act
from macs.journal.words import sentences
from macs.outreach import outbox
from macs.outreach.outbox import News

TOPIC = "requests"


def announce(act: Act) -> None:
    """Each copy speaks only for its own operation, so nobody hears of one step twice."""
    here = act.operation.id
    for before, request in changes(act, Request):
        moved = _holder_in(before) != (request.holder, str(request.held_in_id), request.supplier_id)
        if request.held_in_id == here:
            if request.status == RequestStatus.WAITING and moved:
                _tell_its_holder(act, request, "request.received", "needs an answer")
            elif request.status == RequestStatus.CANCELLED != before.get("status"):
                _tell_its_holder(act, request, "request.cancelled", "is cancelled")
        if request.origin_id == here and before and _is_answered(before, request, moved=moved):
            news = _news(act, request, "request.answered", "has an answer")
            outbox.tell(act, news, [request.agency_id])


def _holder_in(shown: dict[str, Any]) -> tuple[Any, ...]:
    return tuple(shown.get(name) for name in ("holder", "held_in", "supplier"))


def _is_outside(holder: str, held_in: object, request: Request) -> bool:
    """Its own Command is watching the board, and dispatch is called."""
    return holder == Holder.AGENCY or str(held_in) != str(request.origin_id)


def _is_answered(before: dict[str, Any], request: Request, *, moved: bool) -> bool:
    if not _is_outside(before["holder"], before["held_in"], request):
        return False
    denied = request.status == RequestStatus.DENIED != before["status"]
    handed_back = moved and before["holder"] == Holder.AGENCY != request.holder
    return bool(denied or handed_back or request.outstanding < before["outstanding"])


def _tell_its_holder(act: Act, request: Request, event: str, state: str) -> None:
    if request.holder != Holder.DISPATCH and _is_outside(request.holder, act.operation.id, request):
        agencies = [request.supplier_id] if request.supplier_id else in_charge(act)
        outbox.tell(act, _news(act, request, event, state), agencies)


def _news(act: Act, request: Request, event: str, state: str) -> News:
    urgent = request.priority == Priority.URGENT
    noun = "Urgent request" if urgent else "Request"
    title = f"{noun} {request.title} for {words.wanted(request)} {state}"
    text = lines(
        sentences(request.trail[-1]["text"]),
        f"Asked for by {request.requested_by} ({request.agency_id}) at {request.origin_name}",
        f"Needed: {act.dated(request.needed_at)}",
        request.deliver_to and f"Report to: {request.deliver_to}",
        request.description and f"Description: {request.description}",
        request.substitutes and f"Substitutes or sources: {request.substitutes}",
    )
    return News(TOPIC, event, request, title, text, screen(act, "requests"), urgent)

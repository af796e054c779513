"""Turns a dispatch system's message into the ordinary actions that it amounts to."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Q

from incidents.dispatch.messages import DispatchMessageInput
from incidents.dispatch.models import Call
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.models import Unit
from incidents.scene.models import AREA_COMMAND, Incident
from macs.agencies.callers import Caller
from macs.api.problems import Invalid, Problem
from macs.journal import access, oversight, pipeline
from macs.journal.access import ANY_MEMBER
from macs.journal.locking import with_locks
from macs.journal.models import Operation, Participant, Participation, Status
from macs.journal.opening import open_operation, opening_standings
from macs.journal.registry import Action

_DESCRIBED = ("name", "type", "address", "description", "location", "time_zone", "exercise")
_COMING = {"en_route": "unit.dispatch", "on_scene": "unit.check_in"}
_MESSAGE = Action("dispatch", str, DispatchMessageInput, ANY_MEMBER)


def relay(caller: Caller, body: Mapping[str, Any]) -> dict[str, Any]:
    """One transaction. A unit that is refused is reported, and holds up none of the others."""
    request = pipeline.Request.read(_MESSAGE, body)
    agency = request.standing_among(opening_standings(caller)).agency
    meta = {**body.get("meta", {}), "agency": agency}
    meta.pop("was", None)

    def in_transaction(_: object) -> dict[str, Any]:
        call, opened = _call_for(caller, agency, request.fields["number"], {**body, "meta": meta})
        access.enter(caller, call.operation_id)
        sender = _Sender(caller, call, meta, request.meta.get("occurred_at"))
        sender.describe(body)
        sender.raise_alarm(request.fields.get("alarm", 1))
        units = zip(body.get("units", ()), request.fields.get("units", ()), strict=True)
        outcomes = [sender.report(sent, read) for sent, read in units]
        call.save()
        seq = Operation.objects.get(id=call.operation_id).seq
        return {"id": call.operation_id, "opened": opened, "seq": seq, "units": outcomes}

    return with_locks([], in_transaction)


def _call_for(
    caller: Caller, agency: str, number: str, body: Mapping[str, Any]
) -> tuple[Call, bool]:
    """An incident that someone opened by hand under this number is taken up, not opened again."""
    if call := Call.objects.select_for_update().filter(agency=agency, number=number).first():
        return call, False
    own = Participant.objects.filter(agency=agency, participation=Participation.JURISDICTIONAL)
    by_hand = Incident.objects.filter(number=number, id__in=own.values("operation")).first()
    if by_hand:
        return Call.objects.create(agency_id=agency, number=number, operation_id=by_hand.id), False
    if "location" not in body:
        raise Invalid({"location": f"No incident is numbered {number} yet, so give its location."})
    told = {name: body[name] for name in _DESCRIBED if name in body}
    name = body.get("address", "").strip() or f"Incident {number}"
    opening = {"kind": "incident", "number": number, "name": name, "meta": body["meta"], **told}
    opened = open_operation(caller, opening)
    return Call.objects.create(
        agency_id=agency, number=number, operation_id=opened, told=told
    ), True


@dataclass
class _Sender:
    caller: Caller
    call: Call
    meta: Mapping[str, Any]
    sent_at: datetime | None

    def perform(self, action: str, body: Mapping[str, Any], at: datetime | None = None) -> None:
        meta = {**self.meta, "occurred_at": at.isoformat()} if at else self.meta
        pipeline.perform(self.caller, self.call.operation_id, action, {**body, "meta": meta})

    def describe(self, body: Mapping[str, Any]) -> None:
        told = self.call.told
        if _lags(self.sent_at, told):
            return
        news = {
            name: body[name] for name in _DESCRIBED if name in body and body[name] != told.get(name)
        }
        if news:
            self.perform("incident.describe", news)
        told.update(news, **_stamp(self.sent_at))

    def raise_alarm(self, alarm: int) -> None:
        """Command calls an alarm before dispatch records it, so dispatch never lowers one."""
        if alarm > self.call.told.get("alarm", 1):
            self.call.told["alarm"] = alarm
            incident = Incident.objects.get(id=self.call.operation_id)
            if alarm > incident.alarm and incident.operation.status == Status.OPEN:
                self.perform("command.set_alarm", {"alarm": alarm})

    def report(self, sent: Mapping[str, Any], read: Mapping[str, Any]) -> dict[str, Any]:
        owner = read["agency"].code if "agency" in read else self.call.agency_id
        key = Unit.key_for(read["call_sign"], read.get("home", ""))
        told = self.call.units_told.setdefault(f"{owner} {key}", {})
        # Once it is known by its id, the board may call it something else.
        which = Q(unit=told["unit"]) if told.get("unit") else Q(agency=owner, unit__key=key)
        on_board = Commitment.objects.filter(which, operation=self.call.operation_id)
        at, refused = read.get("at", self.sent_at), None
        if not _lags(at, told):
            try:
                if told.get("status") != read["status"]:
                    self._apply(sent, on_board.first(), told.get("status"), at)
                    if (told.get("status"), read["status"]) == ("en_route", "released"):
                        self._turn_back_from_the_base(which, on_board.exists())
                told.update(status=read["status"], **_stamp(at))
            except Problem as problem:
                refused = problem.document()
        unit = on_board.first()
        told["unit"] = str(unit.unit_id) if unit else None
        return {"call_sign": read["call_sign"], "status": unit and unit.status, "refused": refused}

    def _turn_back_from_the_base(self, which: Q, on_board: bool) -> None:
        """Under an area command, a unit that dispatch sent here went there instead."""
        if on_board or not (area := oversight.overseer_of(self.call.operation_id, AREA_COMMAND)):
            return
        coming = Commitment.objects.filter(operation=area.overseer_id, status=UnitStatus.EN_ROUTE)
        for unit in coming.filter(which):
            body = {"id": unit.unit_id, "meta": self.meta}
            pipeline.perform(self.caller, area.overseer_id, "unit.release", body)

    def _apply(
        self, sent: Mapping[str, Any], unit: Commitment | None, was: str | None, at: datetime | None
    ) -> None:
        """The board may be ahead of dispatch, so a unit is never moved backwards."""
        status = sent["status"]
        described = {name: value for name, value in sent.items() if name not in ("status", "at")}
        if unit is None or unit.status == UnitStatus.RELEASED:
            # Without a time, a unit comes back only once dispatch has itself seen it leave.
            sent_again = unit is None or (at > unit.since if at else was not in _COMING)
            if status in _COMING and sent_again:
                self.perform(_COMING[status], described, at)
            return
        named = {"id": unit.unit_id}
        if unit.status == UnitStatus.EN_ROUTE and status == "on_scene":
            self.perform("unit.check_in", {**described, "call_sign": unit.call_sign}, at)
        elif status == "on_scene":
            if was == unit.status == UnitStatus.OUT_OF_SERVICE:
                self.perform("unit.set_status", {**named, "status": "available"}, at)
        elif status == "en_route":
            return
        elif status == "released" or unit.status == UnitStatus.EN_ROUTE:
            self.perform("unit.release", named, at)
        elif unit.status != UnitStatus.OUT_OF_SERVICE:
            self.perform("unit.set_status", {**named, "status": status}, at)


def _lags(at: datetime | None, told: Mapping[str, Any]) -> bool:
    """Whether dispatch has already sent something later."""
    return bool(at and "at" in told and at < datetime.fromisoformat(told["at"]))


def _stamp(at: datetime | None) -> dict[str, str]:
    return {"at": at.isoformat()} if at else {}

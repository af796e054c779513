from typing import Any
from uuid import UUID

from django.db.models import QuerySet, Subquery
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from incidents.resources import commitments
from incidents.resources.models import Commitment
from macs.agencies.callers import Caller
from macs.agencies.permissions import caller_of
from macs.api.inputs import Input, Moment, Number
from macs.api.problems import Forbidden, NotFound, Refusal
from macs.journal.access import NO_SUCH_OPERATION, UNIT_LINK, enter
from macs.prepared import prepared
from macs.sharing.models import ShareLink
from macs.web.lanes import Lane
from mapping.positions import views
from mapping.positions.fixes import MEASURES, Fix, Source
from mapping.positions.reporting import report

MOST_FIXES = 1000


def _measure(name: str, help_text: str) -> Number:
    least, most = MEASURES[name]
    return Number(
        min_value=least, max_value=most, required=False, allow_null=True, help_text=help_text
    )


class FixInput(Input):
    latitude = Number(min_value=-90, max_value=90)
    longitude = Number(min_value=-180, max_value=180)
    at = Moment(required=False, help_text="Now unless given.")
    accuracy = _measure("accuracy", "Metres.")
    speed = _measure("speed", "Metres a second.")
    course = _measure("course", "Degrees from true north.")
    altitude = _measure("altitude", "Metres.")


class FixesInput(Input):
    fixes = serializers.ListField(child=FixInput(), min_length=1, max_length=MOST_FIXES)


@prepared
def _name_and_readers(
    operation_id: UUID, unit_id: UUID, link_id: UUID
) -> QuerySet[Commitment, Any]:
    here = commitments.committed().filter(operation=operation_id, unit=unit_id)
    link = ShareLink.objects.filter(id=link_id)
    return here.values_list("call_sign", Subquery(link.values("position_audience")))


class Positions(views.Positions):
    lane = Lane.POSITIONS

    @extend_schema(operation_id="positions.report", request=FixesInput, responses={202: None})
    def post(self, request: Request, id: UUID) -> Response:
        """Say where the unit of this link is, or has been. The latest shows within two seconds."""
        caller = caller_of(request)
        unit_id = _unit_of(caller, id)
        fixes = FixesInput.read_often(request.data)["fixes"]
        name, readers = next(iter(_name_and_readers(id, unit_id, caller.id)), (None, None))
        if not readers:
            raise Refusal("unit-released", f"{caller.name} is no longer on this incident.")
        mover = {"id": unit_id, "name": name, "readers": readers}
        for fix in fixes:
            fix.setdefault("at", timezone.now())
            report(Fix(operation_id=id, source=Source.PHONE, **mover, **fix))
        return Response(status=202)


def _unit_of(caller: Caller, operation_id: UUID) -> UUID:
    if caller.unit_id is None:
        enter(caller, operation_id)
        raise Forbidden(f"Only {UNIT_LINK.who} may do this.")
    if caller.operation_id != operation_id:
        raise NotFound(NO_SUCH_OPERATION)
    return caller.unit_id

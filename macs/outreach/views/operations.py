"""Whoever is counting on someone having been told must learn that they were not."""

from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import caller_of
from macs.api.problems import Forbidden, NotFound
from macs.journal.access import ANY_MEMBER, enter
from macs.outreach import sending, shapes, sight
from macs.outreach.models import Delivery, State

_LATEST = 200


class Undelivered(APIView):
    @extend_schema(
        operation_id="undelivered.list", responses=shapes.UndeliveredSerializer(many=True)
    )
    def get(self, request: Request, id: UUID) -> Response:
        """E-mails and webhooks that are failing or stuck, about records that you may see."""
        caller = caller_of(request)
        enter(caller, id)
        stalled = Q(try_at__lt=timezone.now() - shapes.STALLED_AFTER)
        troubled = _unsent(id).filter(~Q(cause="") | stalled, dismissed=False)
        seen = sight.seen_by(caller, troubled.order_by("-created_at")[:_LATEST], id)
        return Response(shapes.UndeliveredSerializer(seen, many=True).data)


class OneUndelivered(APIView):
    @extend_schema(operation_id="undelivered.retry", request=None, responses={204: None})
    def post(self, request: Request, id: UUID, delivery: UUID) -> Response:
        """Try it again now."""
        sending.try_again(_in_hand(request, id, delivery))
        return Response(status=204)

    @extend_schema(operation_id="undelivered.dismiss", responses={204: None})
    def delete(self, request: Request, id: UUID, delivery: UUID) -> Response:
        """Take it off the list, once they have been told some other way. Retries go on."""
        Delivery.objects.filter(id=_in_hand(request, id, delivery).id).update(dismissed=True)
        return Response(status=204)


def _unsent(operation: UUID) -> QuerySet[Delivery]:
    here = Delivery.objects.filter(Q(operation=operation) | Q(origin=operation))
    return here.filter(state__in=[State.WAITING, State.FAILED]).defer("record", "text")


def _in_hand(request: Request, operation: UUID, id_: UUID) -> Delivery:
    caller = caller_of(request)
    if not any(each.is_member for each in enter(caller, operation)[1].standings):
        raise Forbidden(f"Only {ANY_MEMBER.who} may do this.")
    for found in sight.seen_by(caller, _unsent(operation).filter(id=id_), operation):
        return found
    raise NotFound("That is no longer waiting to be sent.")

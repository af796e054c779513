"""For an agency's administrators alone, since a webhook's address is often a secret itself."""

from uuid import UUID

from django.conf import settings
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import administered, caller_of
from macs.api.problems import Conflict, Invalid, NotFound, Refusal
from macs.outreach import outbox, sending, shapes, sight, webhooks
from macs.outreach.models import Channel, Delivery, Destination, State

_MOST_DESTINATIONS, _LATEST = 20, 50


class Destinations(APIView):
    @extend_schema(operation_id="destinations.list", responses=shapes.DestinationsSerializer)
    def get(self, request: Request, code: str) -> Response:
        """The e-mail addresses and webhooks at which an agency is told."""
        theirs = Destination.objects.filter(agency=administered(request, code))
        found = {
            "sends_email": bool(settings.MACS_MAIL),
            "sends_links": bool(settings.MACS_URL),
            "destinations": theirs.order_by("created_at"),
        }
        return Response(shapes.DestinationsSerializer(found).data)

    @extend_schema(
        operation_id="destinations.add",
        request=shapes.DestinationInput,
        responses={201: shapes.NewDestinationSerializer},
    )
    def post(self, request: Request, code: str) -> Response:
        """Add one. On its topics it is sent all that the agency may see, restricted or not."""
        agency, fields = administered(request, code), shapes.DestinationInput.read(request.data)
        if Destination.objects.filter(agency=agency).count() >= _MOST_DESTINATIONS:
            detail = f"An agency has at most {_MOST_DESTINATIONS} destinations. Remove one."
            raise Refusal("too-many-destinations", detail)
        fields["secret"] = webhooks.new_secret() if fields["channel"] == Channel.WEBHOOK else ""
        added, is_new = Destination.objects.get_or_create(
            agency=agency, address=fields["address"], defaults=fields
        )
        if not is_new:
            raise Invalid({"address": f"{agency.name} has this address already."})
        return Response(shapes.NewDestinationSerializer(added).data, status=201)


class OneDestination(APIView):
    @extend_schema(
        operation_id="destinations.edit",
        request=shapes.DestinationEditInput,
        responses=shapes.DestinationSerializer,
    )
    def patch(self, request: Request, code: str, destination: UUID) -> Response:
        """Change what it is sent. For another address, or a new secret, add another."""
        found = _destination(request, code, destination)
        fields = shapes.DestinationEditInput.read(request.data)
        Destination.objects.filter(id=found.id).update(**fields)
        edited = _destination(request, code, destination)
        return Response(shapes.DestinationSerializer(edited).data)

    @extend_schema(operation_id="destinations.remove", responses={204: None})
    def delete(self, request: Request, code: str, destination: UUID) -> Response:
        """Remove it, with its deliveries."""
        _destination(request, code, destination).delete()
        return Response(status=204)


class Trial(APIView):
    @extend_schema(
        operation_id="destinations.test", request=None, responses={202: shapes.OutgoingSerializer}
    )
    def post(self, request: Request, code: str, destination: UUID) -> Response:
        """Queue a test. How it went appears among the agency's deliveries."""
        queued = Delivery.objects.create(
            event="test",
            title="A test from MACS",
            text=f"{caller_of(request).name} is checking this address. There is no emergency.",
            path="/",
            **outbox.route_to(_destination(request, code, destination)),
        )
        return Response(shapes.OutgoingSerializer(queued).data, status=202)


class Deliveries(APIView):
    @extend_schema(operation_id="deliveries.list", responses=shapes.OutgoingSerializer(many=True))
    def get(self, request: Request, code: str) -> Response:
        """The latest 50 to its destinations, and the latest 50 that are unsent, newest first."""
        theirs = Delivery.objects.filter(agency=administered(request, code))
        theirs = theirs.exclude(destination=None).order_by("-created_at")
        unsent = theirs.filter(state__in=[State.WAITING, State.FAILED])
        latest = {*theirs[:_LATEST], *unsent[:_LATEST]}
        for hidden in latest.difference(sight.seen_by(caller_of(request), latest)):
            if hidden.record_id:
                hidden.title = ""
        in_order = sorted(latest, key=lambda each: each.created_at, reverse=True)
        return Response(shapes.OutgoingSerializer(in_order, many=True).data)


class Retry(APIView):
    @extend_schema(operation_id="deliveries.retry", request=None, responses={204: None})
    def post(self, request: Request, code: str, delivery: UUID) -> Response:
        """Try one again now."""
        theirs = Delivery.objects.filter(agency=administered(request, code))
        found = theirs.exclude(destination=None).filter(id=delivery).first()
        if found is None:
            raise NotFound("The agency has no such delivery.")
        if found.state in (State.SENT, State.WITHHELD):
            raise Conflict("delivery-ended", f"It has been {found.state} already.")
        sending.try_again(found)
        return Response(status=204)


def _destination(request: Request, code: str, id_: UUID) -> Destination:
    for found in Destination.objects.filter(agency=administered(request, code), id=id_):
        return found
    raise NotFound("The agency has no such destination.")

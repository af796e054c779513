"""Whoever has an account and sees a layer reads its plans. A share link never does."""

from uuid import UUID

import shapely
from django.db import transaction
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import caller_of
from macs.api.problems import Invalid, NotFound
from macs.journal.access import enter
from macs.web.lanes import Lane
from macs.web.uploads import A_FILE, UploadView
from mapping.layers import access, attachments, plans
from mapping.layers.inputs import FileQuery, PlaceQuery, PreplanEditInput, PreplanInput
from mapping.layers.models import Attachment, Plan
from mapping.layers.shapes import (
    AttachmentSerializer,
    ListedPreplanSerializer,
    NearbyPreplanSerializer,
    PreplanSerializer,
)
from mapping.layers.views.layers import feature_of


class Plans(APIView):
    @extend_schema(operation_id="preplans.list", responses=ListedPreplanSerializer(many=True))
    def get(self, request: Request, layer: UUID) -> Response:
        """A layer's pre-fire plans, the latest changed first."""
        written = access.seen_by(caller_of(request), layer).plans.order_by("-updated_at")
        return Response(ListedPreplanSerializer(written, many=True).data)

    @extend_schema(
        operation_id="preplans.write", request=PreplanInput, responses={201: PreplanSerializer}
    )
    def post(self, request: Request, layer: UUID) -> Response:
        """Give a building a pre-fire plan."""
        caller = caller_of(request)
        kept, facts = access.kept_by(caller, layer), PreplanInput.read(request.data)
        plan = plans.write(feature_of(kept, facts.pop("feature")), facts, by=caller.name)
        return Response(PreplanSerializer(plan).data, status=201)


class OnePlan(APIView):
    @extend_schema(operation_id="preplans.read", responses=PreplanSerializer)
    def get(self, request: Request, plan: UUID) -> Response:
        """One pre-fire plan."""
        return Response(PreplanSerializer(_read(request, plan)).data)

    @extend_schema(
        operation_id="preplans.edit", request=PreplanEditInput, responses=PreplanSerializer
    )
    def patch(self, request: Request, plan: UUID) -> Response:
        """Change the facts that are named. `feature` moves it to another building of its layer."""
        found, facts = _kept(request, plan), PreplanEditInput.read(request.data)
        building = feature_of(found.layer, facts.pop("feature")) if "feature" in facts else None
        plans.revise(found, facts, building, by=caller_of(request).name)
        return Response(PreplanSerializer(found).data)

    @extend_schema(operation_id="preplans.delete", responses={204: None})
    def delete(self, request: Request, plan: UUID) -> Response:
        """Delete a plan and its files."""
        _kept(request, plan).delete()
        return Response(status=204)


class NearbyPlans(APIView):
    @extend_schema(
        operation_id="preplans.nearby",
        parameters=[PlaceQuery],
        responses=NearbyPreplanSerializer(many=True),
    )
    def get(self, request: Request, id: UUID) -> Response:
        """The plans that you may see here of buildings within 50 m of a place, nearest first."""
        caller = caller_of(request)
        layers = access.layers_for(caller, enter(caller, id)[0])
        query = PlaceQuery.read(request.query_params.dict())
        place = shapely.Point(query["longitude"], query["latitude"])
        if not place.is_valid:
            raise Invalid({"longitude": "A position is two finite numbers."})
        found = [{"plan": plan, "metres": metres} for plan, metres in plans.beside(layers, place)]
        return Response(NearbyPreplanSerializer(found, many=True).data)


class Attachments(UploadView):
    body_limit = attachments.MOST_BYTES

    def admit(self, request: Request, plan: UUID) -> None:  # type: ignore[override]
        self.plan = _kept(request, plan)
        self.file_name = FileQuery.read(request.query_params.dict())["name"]

    @extend_schema(
        operation_id="preplans.attach",
        parameters=[FileQuery],
        request=A_FILE,
        responses={201: AttachmentSerializer},
    )
    def post(self, request: Request, plan: UUID) -> Response:
        """Attach a PDF, PNG, JPEG, GIF or WebP file of up to 20 MB, sent as the body."""
        content = self.file.read()
        with transaction.atomic():
            attached = attachments.attach(self.plan, self.file_name, content)
        return Response(AttachmentSerializer(attached).data, status=201)


class OneAttachment(APIView):
    lane = Lane.FILES

    @extend_schema(
        operation_id="preplans.attachment", responses={(200, "*/*"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request, plan: UUID, attachment: UUID) -> HttpResponse:
        """An attached file."""
        return attachments.served(_attached(_read(request, plan), attachment))

    @extend_schema(operation_id="preplans.detach", responses={204: None})
    def delete(self, request: Request, plan: UUID, attachment: UUID) -> Response:
        """Delete an attached file."""
        _attached(_kept(request, plan), attachment).delete()
        return Response(status=204)


def _read(request: Request, id_: UUID) -> Plan:
    try:
        plan = Plan.objects.get(id=id_)
        plan.layer = access.seen_by(caller_of(request), plan.layer_id)
    except (Plan.DoesNotExist, NotFound):
        raise NotFound("There is no such plan, or it is not shared with you.") from None
    return plan


def _kept(request: Request, id_: UUID) -> Plan:
    plan = _read(request, id_)
    access.kept_by(caller_of(request), plan.layer_id)
    return plan


def _attached(plan: Plan, id_: UUID) -> Attachment:
    for attachment in plan.attachments.filter(id=id_):
        return attachment
    raise NotFound("The plan has no such file.")

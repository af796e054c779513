from typing import Any
from uuid import UUID

from django.db import transaction
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.models import Role
from macs.agencies.permissions import administered, caller_of
from macs.api.problems import Forbidden
from macs.web.lanes import Lane
from macs.web.uploads import A_FILE, UploadView
from mapping.imports import pieces, uploads
from mapping.imports.inputs import (
    ImportLayerInput,
    ReplaceLayerInput,
    UploadEditInput,
    UploadQuery,
    take_choices,
)
from mapping.imports.models import Part
from mapping.imports.shapes import UploadPreviewSerializer, UploadSerializer
from mapping.layers.access import kept_by
from mapping.layers.models import Layer
from mapping.layers.shapes import ReferenceLayerSerializer


class Uploads(UploadView):
    body_limit = uploads.MOST_BYTES

    def admit(self, request: Request, **path: Any) -> None:
        caller = caller_of(request)
        if not (caller.is_site_admin or set(caller.roles.values()) - {Role.OBSERVER}):
            raise Forbidden("Only a member or an administrator of an agency may upload a file.")
        self.query = UploadQuery.read(request.query_params.dict())

    @extend_schema(
        operation_id="uploads.send",
        parameters=[UploadQuery],
        request=A_FILE,
        responses={202: UploadSerializer},
    )
    def post(self, request: Request) -> Response:
        """Send a map file of up to 200 MB as the body. Then ask after it until it has been read."""
        upload = uploads.receive(caller_of(request), file=self.file, **self.query)
        location = {"Location": f"{request.path}{upload.id}/"}
        return Response(UploadSerializer(upload).data, status=202, headers=location)


class OneUpload(APIView):
    @extend_schema(operation_id="uploads.read", responses=UploadSerializer)
    def get(self, request: Request, upload: UUID) -> Response:
        """How far one of your uploads has got."""
        return Response(UploadSerializer(uploads.of(caller_of(request), upload)).data)

    @extend_schema(
        operation_id="uploads.edit", request=UploadEditInput, responses={202: UploadSerializer}
    )
    def patch(self, request: Request, upload: UUID) -> Response:
        """State its coordinate system, and have it read again."""
        crs = UploadEditInput.read(request.data)["crs"]
        edited = uploads.read_again(caller_of(request), upload, crs)
        return Response(UploadSerializer(edited).data, status=202)

    @extend_schema(operation_id="uploads.discard", responses={204: None})
    def delete(self, request: Request, upload: UUID) -> Response:
        """Discard it, and cancel any layer that is being written from it."""
        uploads.discard(uploads.of(caller_of(request), upload))
        return Response(status=204)


class Preview(APIView):
    lane = Lane.FILES

    @extend_schema(operation_id="uploads.preview", responses=UploadPreviewSerializer)
    def get(self, request: Request, upload: UUID) -> HttpResponse:
        """What importing it would add, and all that would be left out."""
        found = uploads.of(caller_of(request), upload)
        uploads.require_read(found)
        return HttpResponse(b"".join(pieces.read(found, Part.PREVIEW)), "application/json")


class ImportLayer(APIView):
    @extend_schema(
        operation_id="layers.import",
        request=ImportLayerInput,
        responses={202: ReferenceLayerSerializer},
    )
    def post(self, request: Request, code: str) -> Response:
        """Make a layer from an upload. It appears on maps once it is whole."""
        agency, fields = administered(request, code), ImportLayerInput.read(request.data)
        choices = take_choices(fields)
        with transaction.atomic():
            upload = uploads.ready(caller_of(request), fields.pop("upload"), choices)
            layer = Layer.objects.create(agency=agency, **fields)
            uploads.write_into(layer, upload, choices)
        return Response(ReferenceLayerSerializer(layer).data, status=202)


class ReplaceLayer(APIView):
    @extend_schema(
        operation_id="layers.replace",
        request=ReplaceLayerInput,
        responses={202: ReferenceLayerSerializer},
    )
    def post(self, request: Request, layer: UUID) -> Response:
        """Replace a layer's features with an upload's, once all are written. Plans are kept."""
        caller = caller_of(request)
        kept, fields = kept_by(caller, layer), ReplaceLayerInput.read(request.data)
        choices = take_choices(fields)
        with transaction.atomic():
            uploads.write_into(kept, uploads.ready(caller, fields["upload"], choices), choices)
        return Response(ReferenceLayerSerializer(kept).data, status=202)

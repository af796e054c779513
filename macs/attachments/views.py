from uuid import UUID

from django.http import HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.api.inputs import Input, Text
from macs.api.problems import Forbidden, NotFound
from macs.attachments import storage
from macs.attachments.models import Attachment, File, Thumbnail
from macs.journal.access import ANY_MEMBER, UNIT_LINK, enter, in_position_since
from macs.journal.records import find
from macs.web.lanes import Lane
from macs.web.uploads import A_FILE, UploadView

_NEVER_A_PAGE = {"Content-Security-Policy": "default-src 'none'; sandbox"}


class StoreFileQuery(Input):
    name = Text(200)


class StoredFileSerializer(serializers.Serializer):
    id = serializers.UUIDField(help_text="For `attachment.add`, within a day.")
    name = serializers.CharField(help_text="With an ending that agrees with its content.")
    media_type = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()


class Files(UploadView):
    permission_classes = [IsPersonOrLink]
    body_limit = storage.MOST_BYTES

    def admit(self, request: Request, id: UUID) -> None:  # type: ignore[override]
        caller = caller_of(request)
        access = enter(caller, id)[1]
        standings = [each for each in access.standings if each.takes_part]
        acts = any(each.is_member or in_position_since(caller, id) for each in standings)
        if not (acts or access.proxy):
            raise Forbidden(f"Only {ANY_MEMBER.who}, or {UNIT_LINK.who}, may do this.")
        self.file_name = StoreFileQuery.read(request.query_params.dict())["name"]

    @extend_schema(
        operation_id="files.store",
        parameters=[StoreFileQuery],
        request=A_FILE,
        responses={201: StoredFileSerializer},
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Store a file of up to 25 MB, sent as the body. Nobody sees it until it is attached."""
        stored = storage.store(id, caller_of(request).id, self.file_name, self.file.read())
        return Response(StoredFileSerializer(stored).data, status=201)


class Download(APIView):
    permission_classes = [IsPersonOrLink]
    lane = Lane.FILES

    @extend_schema(operation_id="attachments.read", responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID, attached: UUID) -> HttpResponseBase:
        """An attachment's file, exactly as it was sent."""
        file = _file_of(request, id, attached)
        headers = {
            **_NEVER_A_PAGE,
            "Content-Disposition": content_disposition_header(True, file.name) or "attachment",
            "Content-Length": str(file.size),
        }
        pieces = storage.pieces_of(file)
        return StreamingHttpResponse(pieces, content_type=file.media_type, headers=headers)


class SmallPicture(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(
        operation_id="attachments.thumbnail", responses={(200, "image/jpeg"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request, id: UUID, attached: UUID) -> HttpResponse:
        """A picture, upright and at most 480 pixels a side."""
        for small in Thumbnail.objects.filter(file=_file_of(request, id, attached)):
            content = bytes(small.content)
            return HttpResponse(content, content_type="image/jpeg", headers=_NEVER_A_PAGE)
        raise NotFound("That file is not a picture, so it has no thumbnail.")


def _file_of(request: Request, id_: UUID, attached: UUID) -> File:
    operation, access = enter(caller_of(request), id_)
    found = find(Attachment, operation, attached)
    if found is None or found.removed or found.orphaned or not access.viewer.sees(found.readers):
        raise NotFound("That file has been removed, or is not in this operation.")
    return found.file

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.api.inputs import Moment
from macs.api.problems import Forbidden, NotFound
from macs.journal.access import JURISDICTION, enter
from macs.journal.records import AudienceSerializer, find
from macs.sharing import links
from macs.sharing.models import ShareLink
from macs.web.site import address_of


class LinkSecretSerializer(serializers.Serializer):
    url = serializers.URLField(help_text="Opens the live map in a browser.")
    secret = serializers.CharField(help_text="Works as a bearer token.")


class LinkSecret(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="share_links.secret", responses=LinkSecretSerializer)
    def get(self, request: Request, id: UUID, link: UUID) -> Response:
        """A share link's address, for those who may issue links."""
        operation, access = enter(caller_of(request), id)
        if not any(map(JURISDICTION.allows, access.standings)):
            raise Forbidden(f"Only {JURISDICTION.who} may hand out a link.")
        found = find(ShareLink, operation, link)
        if found is None:
            raise NotFound("That link has expired or been revoked.")
        site = address_of(request)
        return Response({"url": site + links.path_of(found), "secret": links.secret_of(found)})


class OwnLinkSerializer(serializers.Serializer):
    label = serializers.CharField()  # type: ignore[assignment]
    expires_at = Moment()
    unit = serializers.UUIDField(allow_null=True, help_text="The unit that it reports for.")
    position_audience = AudienceSerializer()


class OwnLink(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="share_links.own", responses=OwnLinkSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """The link that this request is made with."""
        caller = caller_of(request)
        found = find(ShareLink, enter(caller, id)[0], caller.id)
        if found is None:
            raise Forbidden("Only the holder of a share link may ask this.")
        return Response(OwnLinkSerializer(found).data)

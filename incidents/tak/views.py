from urllib.parse import urlsplit
from uuid import UUID

from django.conf import settings
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.tak import clients, package, stations
from incidents.tak.command import USUAL_PORT
from incidents.tak.models import Station
from macs.agencies.permissions import caller_of
from macs.api.problems import Forbidden
from macs.journal.access import enter
from macs.network import is_loopback
from macs.web.site import address_of


class TakConnectionSerializer(serializers.Serializer):
    client = serializers.UUIDField()
    call_sign = serializers.CharField(help_text="The device's own, once it has sent a position.")
    app = serializers.CharField()


class TakGatewaySerializer(serializers.Serializer):
    running = serializers.BooleanField()
    host = serializers.CharField(help_text="With `port`, where a package made now would connect.")
    port = serializers.IntegerField()
    only_here = serializers.BooleanField(help_text="No other device could reach that address.")
    command = serializers.CharField(help_text="What switches it on, in this profile.")
    connections = TakConnectionSerializer(many=True)


class Gateway(APIView):
    @extend_schema(operation_id="tak.gateway", responses=TakGatewaySerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Whether the TAK gateway is on, and which of this operation's clients are connected."""
        enter(caller_of(request), id)
        running = stations.running()
        host, port = _address(request, running)
        ours = {str(each.id) for each in clients.standing().filter(operation=id)}
        connections = (each for station in running for each in station.connections)
        command = "tak" if settings.MACS_REDIS_URL else "serve"
        option = "port" if settings.MACS_REDIS_URL else "tak-port"
        return Response(
            {
                "running": bool(running),
                "host": host,
                "port": port,
                "only_here": is_loopback(host) or any(each.only_here for each in running[:1]),
                "command": f"macs {command} --host 0.0.0.0 --{option} {USUAL_PORT}",
                "connections": [each for each in connections if each["client"] in ours],
            }
        )


class Package(APIView):
    @extend_schema(
        operation_id="tak.package", responses={(200, "application/zip"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request, id: UUID, client: UUID) -> HttpResponse:
        """A data package with a new key for a client, for the members of its own agency."""
        _, access = enter(caller_of(request), id)
        found = clients.get(client)
        if found.operation_id != id:
            raise clients.Revoked
        if not any(each.is_member and each.agency == found.agency_id for each in access.standings):
            raise Forbidden(
                f"Only a member of {found.agency_id} may hand out its client's package."
            )
        name = f"macs-{slugify(found.name) or 'client'}.zip"
        return HttpResponse(
            package.make(found, *_address(request, stations.running())),
            "application/zip",
            headers={
                "Content-Disposition": content_disposition_header(True, name),
                "Cache-Control": "no-store",
            },
        )


def _address(request: Request, running: list[Station]) -> tuple[str, int]:
    """The name by which this server was reached. A package may be made before the gateway is on."""
    host = urlsplit(address_of(request)).hostname or ""
    return host, running[0].port if running else USUAL_PORT

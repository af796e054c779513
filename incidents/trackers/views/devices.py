"""Where trackers report."""

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.trackers import forms, hearing
from macs.api.problems import Invalid, Problem
from macs.web.lanes import Lane

_MOST_BYTES = 256 * 1024  # Anyone may send one, and every vehicle waits while it is read.
_PARAMETERS = [
    OpenApiParameter(name, kind, description=description)
    for name, kind, description in (
        ("id", str, "The tracker's identifier. `deviceid` does as well."),
        ("lat", float, "Degrees."),
        ("lon", float, "Degrees."),
        ("location", str, "`LAT,LON`, in place of those two."),
        ("timestamp", str, "Seconds or milliseconds since 1970, or ISO 8601. Now unless given."),
        ("valid", bool, "False if the device has no fix."),
        ("accuracy", float, "Metres."),
        ("speed", float, "Knots."),
        ("speed_mps", float, "Metres a second, in place of `speed`."),
        ("bearing", float, "Degrees from true north. `heading` does as well."),
        ("altitude", float, "Metres."),
    )
]


class TrackerAnswerSerializer(serializers.Serializer):
    kept = serializers.IntegerField(help_text="How many positions.")
    detail = serializers.CharField(help_text="Why any was not, or blank.")


class Track(APIView):
    authentication_classes = []
    permission_classes = []
    lane = Lane.POSITIONS
    needs_tls = False  # Many apps and routers cannot be told to trust a laptop's authority.

    @extend_schema(
        operation_id="trackers.report", parameters=_PARAMETERS, responses=TrackerAnswerSerializer
    )
    def get(self, request: Request) -> Response:
        """Say where a vehicle is, in the OsmAnd form. Other parameters are ignored.

        A known tracker always gets 200, even for a report that is of no use. After anything else,
        Traccar Client sends the same report for ever, and none of those behind it.
        """
        if len(request.body) > _MOST_BYTES:
            raise Problem(f"A report is limited to {_MOST_BYTES >> 10} KB.", status=413)
        report = forms.read(request.META.get("QUERY_STRING", ""), request.body)
        if not report.identifier:
            raise Invalid({"id": "Send the tracker's identifier, as a parameter or in valid JSON."})
        kept, detail = hearing.hear(report)
        return Response({"kept": kept, "detail": detail})

    @extend_schema(
        operation_id="trackers.report_in_body",
        parameters=_PARAMETERS,
        request=dict.fromkeys(
            ("application/json", "application/x-www-form-urlencoded"), OpenApiTypes.OBJECT
        ),
        responses=TrackerAnswerSerializer,
    )
    def post(self, request: Request) -> Response:
        """The same, in the query, as a form, or as the JSON of Traccar Client 9."""
        return self.get(request)

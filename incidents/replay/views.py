from uuid import UUID

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from orjson import Fragment
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.replay import marks, moments
from macs.agencies.permissions import caller_of
from macs.api.inputs import Input, Moment
from macs.api.problems import Invalid
from macs.api.rendering import timestamp
from macs.journal.access import enter
from macs.journal.shapes import EntrySerializer, Records
from macs.web.thrift import compressed
from mapping.positions.views import FixSerializer


class ReplayMarkSerializer(serializers.Serializer):
    seq = serializers.IntegerField()
    at = Moment(help_text="When it was recorded.")
    kind = serializers.ChoiceField(marks.KINDS)
    title = serializers.CharField()


class TimelineSerializer(serializers.Serializer):
    starts_at = Moment()
    ends_at = Moment(help_text="Now or, once it is closed, the time of its last entry.")
    closed = serializers.BooleanField()
    marks = ReplayMarkSerializer(many=True)


class Timeline(APIView):
    @extend_schema(operation_id="replay.timeline", responses=TimelineSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """The span of a replay, with its alarms, benchmarks and changes of command."""
        operation, granted = enter(caller_of(request), id)
        closed = bool(operation.closed_at)
        ends_at = moments.time_of(id, operation.seq) if closed else timezone.now()
        span = {"starts_at": moments.time_of(id, 1), "ends_at": ends_at, "closed": closed}
        found = marks.marks_of(operation, granted.viewer)
        return Response(TimelineSerializer({**span, "marks": found}).data)


class ReplayQuery(Input):
    at = serializers.IntegerField(required=False, min_value=1, help_text="Just after this entry.")
    time = Moment(required=False, help_text="Or at this time. With neither, the last entry.")
    have = serializers.IntegerField(
        required=False, help_text="An entry whose `picture` you hold, which is then not sent again."
    )


class PastPictureSerializer(serializers.Serializer):
    records = Records()
    entries = EntrySerializer(many=True, help_text="The last few up to `seq`, oldest first.")
    earliest = serializers.IntegerField(help_text="The journal's `before`, for the ones before.")
    previous = serializers.IntegerField(allow_null=True, help_text="The `at` for a step back.")
    next = serializers.IntegerField(allow_null=True)


class PastMomentSerializer(serializers.Serializer):
    seq = serializers.IntegerField(help_text="The last entry that had been recorded by `time`.")
    time = Moment()
    positions = FixSerializer(many=True, help_text="The last of each, however old it then was.")
    picture = PastPictureSerializer(allow_null=True, help_text="Null if you `have` it.")


@compressed
class Replay(APIView):
    @extend_schema(
        operation_id="replay.moment", parameters=[ReplayQuery], responses=PastMomentSerializer
    )
    def get(self, request: Request, id: UUID) -> Response:
        """The records, the journal and the positions at one past moment."""
        operation, granted = enter(caller_of(request), id)
        query = ReplayQuery.read(request.query_params.dict())
        if time := query.get("time"):
            if "at" in query:
                raise Invalid({"time": "Give `at` or `time`, not both."})
            seq = moments.seq_at(operation, time)
        elif (seq := query.get("at", operation.seq)) <= operation.seq:
            time = moments.time_of(id, seq)
        else:
            raise Invalid({"at": f"The journal ends at entry {operation.seq}."})
        held = seq == query.get("have")
        return Response(
            {
                "seq": seq,
                "time": timestamp(time),
                "positions": list(map(Fragment, moments.positions_at(id, granted.viewer, time))),
                "picture": None if held else moments.picture_at(operation, granted.viewer, seq),
            }
        )

from collections.abc import Sequence
from dataclasses import replace
from inspect import getdoc
from typing import Any
from uuid import UUID

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.pagination import LimitOffsetPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from macs.agencies.callers import Caller
from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.api.inputs import Choice, Id, Input, Text
from macs.api.parsing import ForgivingParser, StrictJSONParser
from macs.api.problems import Invalid, NotFound
from macs.journal import access, history, oversight, pipeline, shapes, snapshots
from macs.journal.models import Operation, Status
from macs.journal.opening import open_operation
from macs.journal.records import type_of
from macs.journal.registry import ACTIONS, Action
from macs.journal.throttling import ActionRate
from macs.web.thrift import compressed

_KEY = OpenApiParameter(
    "Idempotency-Key",
    location=OpenApiParameter.HEADER,
    description="Send the same key with the same body to retry safely. Keys never expire.",
)


def _number(help_text: str, least: int = 0, most: int = 2**53) -> serializers.IntegerField:
    return serializers.IntegerField(
        required=False, min_value=least, max_value=most, help_text=help_text
    )


class OperationsQuery(Input):
    status = Choice(Status.values, required=False)
    limit = _number("50 unless given.", 1, 200)
    offset = _number("How many to skip.")


class SnapshotQuery(Input):
    at = _number("The picture just after this entry.")


class JournalQuery(Input):
    after = _number("Read forwards from this entry; 0 unless given.")
    before = _number("Read backwards from this entry instead. Each page is still oldest first.")
    limit = _number("How many entries to read; those hidden from you count.", 1, 1000)
    search = Text(200, required=False, help_text="Only entries that hold all of these words.")
    record = Id(required=False, help_text="Only entries that changed this record.")


class ActionQuery(Input):
    preview = serializers.BooleanField(
        required=False, help_text="Answer as the action would, and keep nothing."
    )


class OperationView(APIView):
    permission_classes = [IsPersonOrLink]


class Operations(OperationView):
    @extend_schema(
        operation_id="operations.list",
        parameters=[OperationsQuery],
        responses=shapes.OperationPageSerializer,
    )
    def get(self, request: Request) -> Response:
        """The operations that you may see: open ones first, then the newest."""
        caller, query = caller_of(request), OperationsQuery.read(request.query_params.dict())
        operations = access.operations_open_to(caller).order_by("-status", "-opened_at", "id")
        if "status" in query:
            operations = operations.filter(status=query["status"])
        pages = LimitOffsetPagination()
        pages.default_limit = 50
        page = pages.paginate_queryset(operations, request) or []
        return pages.get_paginated_response(_listed(caller, page))

    @extend_schema(
        operation_id="operations.open",
        parameters=[_KEY],
        request=shapes.AnyOpening,
        responses={201: shapes.OperationDetailSerializer},
    )
    def post(self, request: Request) -> Response:
        """Open an operation, with your agency as its first participant."""
        caller = caller_of(request)
        operation_id = open_operation(caller, dict(request.data), request.headers.get(_KEY.name))
        location = {"Location": f"{request.path}{operation_id}/"}
        return Response(_detail(caller, operation_id), status=201, headers=location)


class OneOperation(OperationView):
    @extend_schema(operation_id="operations.read", responses=shapes.OperationDetailSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """One operation, and what you may do in it."""
        return Response(_detail(caller_of(request), id))


@compressed
class Snapshot(OperationView):
    @extend_schema(
        operation_id="snapshot", parameters=[SnapshotQuery], responses=shapes.SnapshotSerializer
    )
    def get(self, request: Request, id: UUID) -> Response:
        """Every record that you may see, now or at a past entry."""
        operation, granted = access.enter(caller_of(request), id)
        seq = SnapshotQuery.read(request.query_params.dict()).get("at", operation.seq)
        if seq > operation.seq:
            raise Invalid({"at": f"The journal ends at entry {operation.seq}."})
        records = snapshots.records_at(id, granted.viewer, seq)
        return Response({"seq": seq, "epoch": granted.epoch(operation.epoch), "records": records})


class Overview(OperationView):
    @extend_schema(operation_id="overview", responses=shapes.GlanceSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """The main records of each operation that this one oversees. Subscribe from each `seq`."""
        caller = caller_of(request)
        access.enter(caller, id)
        return Response(oversight.overview(caller, id))


@compressed
class Journal(OperationView):
    @extend_schema(
        operation_id="journal", parameters=[JournalQuery], responses=shapes.JournalSerializer
    )
    def get(self, request: Request, id: UUID) -> Response:
        """A page of entries. Follow `next` until it is null, even past a page with none."""
        operation, granted = access.enter(caller_of(request), id)
        query = JournalQuery.read(request.query_params.dict())
        limit, url = query.get("limit", history.PAGE_ENTRIES), request.build_absolute_uri()
        if "before" in query:
            if "after" in query:
                raise Invalid({"before": "Give `after` or `before`, not both."})
            page = history.page_before(id, min(query["before"], operation.seq + 1), limit=limit)
            through, first = page.through(0), page.events[0].entry.seq if page.events else 0
            following = replace_query_param(url, "before", first) if first > 1 else None
        else:
            page = history.page_after(id, query.get("after", 0), until=operation.seq, limit=limit)
            through = page.through(operation.seq)
            more = through < operation.seq
            following = replace_query_param(url, "after", through) if more else None
        entries = [entry for entry in page.shown_to(granted.viewer) if _matches(entry, query)]
        return Response({"entries": entries, "through": through, "next": following})


def action_view(action: Action) -> type[APIView]:
    class Perform(OperationView):
        parser_classes = [ForgivingParser if action.never_refused else StrictJSONParser]
        throttle_classes = [] if action.urgent else [ActionRate]

        @extend_schema(
            operation_id=action.name,
            description=f"{getdoc(action.procedure)}\n\nOpen to {action.by.who}.",
            tags=["actions"],
            parameters=[_KEY, ActionQuery],
            request={StrictJSONParser.media_type: action.input},
            responses=shapes.EntrySerializer,
        )
        def post(self, request: Request, id: UUID) -> Response:
            caller, key = caller_of(request), request.headers.get(_KEY.name)
            if _is_a_preview(action, request):
                return Response(pipeline.preview(caller, id, action.name, dict(request.data)))
            return Response(pipeline.perform(caller, id, action.name, dict(request.data), key))

    return Perform


class UnknownAction(OperationView):
    @extend_schema(exclude=True)
    def post(self, request: Request, id: UUID, name: str) -> Response:
        raise NotFound(f"There is no action {name[:80]!r}. They are listed at /api/v1/schema/.")


def _is_a_preview(action: Action, request: Request) -> bool:
    try:
        # Most requests have no query, and are spared the building of a serializer.
        query = request.query_params and ActionQuery.read(request.query_params.dict())
    except Invalid:
        if action.never_refused:
            return False
        raise
    return bool(query.get("preview"))


def _matches(entry: dict[str, Any], query: dict[str, Any]) -> bool:
    """It looks only at the entry as it is shown, so a search cannot find what is withheld."""
    texts = (entry["summary"], entry["reason"], entry["recorded_for"], entry["actor"]["name"])
    said = " ".join(filter(None, texts)).casefold()
    return all(word in said for word in query.get("search", "").casefold().split()) and (
        "record" not in query or any(each["id"] == query["record"] for each in entry["changes"])
    )


def _listed(caller: Caller, operations: Sequence[Operation]) -> list[dict[str, Any]]:
    participants = access.audience_of([operation.id for operation in operations])
    viewers = {
        id_: granted.viewer
        for id_, agencies in participants.items()
        if (granted := access.access_among(caller, id_, agencies))
    }
    records = snapshots.listed_records(viewers)
    return [
        {**type_of(each).render(each), "seq": each.seq, "records": records[each.id]}
        for each in operations
        if each.id in viewers
    ]


def _detail(caller: Caller, operation_id: UUID) -> dict[str, Any]:
    operation, granted = access.enter(caller, operation_id)
    standings, suited = [], [action for action in ACTIONS.values() if action.suits(operation.kind)]
    for standing in granted.standings:
        allowed = [action for action in suited if action.by.allows(standing)]
        holder = replace(standing, in_position=True)
        standings.append(
            {
                "agency": standing.agency,
                "role": standing.role,
                "participation": standing.participation,
                "actions": [action.name for action in allowed],
                "actions_in_position": [
                    action.name for action in suited if action.by.allows(holder)
                ],
                "actions_when_closed": [action.name for action in allowed if action.when_closed],
            }
        )
    records = snapshots.listed_records({operation_id: granted.viewer})[operation_id]
    described = type_of(operation).render(operation)
    return {**described, "seq": operation.seq, "records": records, "standings": standings}

"""How far each person has followed an operation, and so each agency."""

from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.liaison.models import Bookmark
from macs.agencies.callers import Caller
from macs.agencies.permissions import caller_of
from macs.api.inputs import Flag, Input, Moment, Whole
from macs.api.problems import Invalid
from macs.journal.access import enter, participants_of

# An open screen reports every minute, so a longer silence means that its reader was away.
NEW_VISIT_AFTER = timedelta(minutes=3)


class BookmarkInput(Input):
    through = Whole(min_value=0, max_value=2**53, help_text="The last entry that you have had.")
    caught_up = Flag(required=False, help_text="Nothing up to there is news to you any more.")


class AgencyBookmarkSerializer(serializers.Serializer):
    agency = serializers.CharField()
    name = serializers.CharField(help_text="Whichever of its people has followed the furthest.")
    through = serializers.IntegerField()
    at = Moment()


class BookmarksSerializer(serializers.Serializer):
    news_after = serializers.IntegerField(help_text="Entries after this one are news to you.")
    agencies = AgencyBookmarkSerializer(many=True)


class Bookmarks(APIView):
    @extend_schema(operation_id="bookmarks.read", responses=BookmarksSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Where you left off, and how far each participating agency has followed."""
        caller = caller_of(request)
        enter(caller, id)
        return Response(_described(caller, id))

    @extend_schema(
        operation_id="bookmarks.move", request=BookmarkInput, responses=BookmarksSerializer
    )
    def put(self, request: Request, id: UUID) -> Response:
        """Say how far you have followed. It never moves back, and makes no entry."""
        caller, now = caller_of(request), timezone.now()
        operation, _ = enter(caller, id)
        fields = BookmarkInput.read(request.data)
        if fields["through"] > operation.seq:
            raise Invalid({"through": f"The journal ends at entry {operation.seq}."})
        with transaction.atomic():
            mark, _ = Bookmark.objects.select_for_update().get_or_create(
                operation=operation, person_id=caller.id, defaults={"at": now}
            )
            mark.before = max(
                _news_after(mark), fields["through"] if fields.get("caught_up") else 0
            )
            mark.through, mark.at = max(mark.through, fields["through"]), now
            mark.save()
        return Response(_described(caller, id))


def _news_after(mark: Bookmark) -> int:
    return mark.through if timezone.now() - mark.at > NEW_VISIT_AFTER else mark.before


def _described(caller: Caller, operation: UUID) -> dict[str, Any]:
    marks = Bookmark.objects.filter(operation=operation)
    own = marks.filter(person=caller.id).first()
    here = list(participants_of([operation])[operation])
    rows = marks.filter(person__memberships__agency__in=here).order_by("through", "at")
    columns = ("person__memberships__agency", "person__name", "through", "at")
    furthest = {
        agency: {"agency": agency, "name": name, "through": through, "at": at}
        for agency, name, through, at in rows.values_list(*columns)
    }
    agencies = [furthest[code] for code in sorted(furthest)]
    described = {"news_after": _news_after(own) if own else 0, "agencies": agencies}
    return dict(BookmarksSerializer(described).data)
